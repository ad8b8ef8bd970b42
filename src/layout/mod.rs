//! A project laid out on its page as a labeling problem. Both front ends go through here.
//!
//! Page coordinates are in points from the lower left corner, with y up.

mod areas;
mod baseline;
mod boxes;
mod chains;
mod fitter;
mod forms;
mod frame;
mod furniture;
mod ground;
mod legend;
mod lines;
mod map;
mod namesakes;
mod network;
mod obstacles;
mod pins;
mod plan;
mod points;
mod shapes;
mod stress;
#[cfg(test)]
mod tests;
mod tier_style;
mod warnings;

use geo::Coord;

pub use self::baseline::Baseline;
pub use self::forms::Form;
pub use self::frame::Frame;
pub use self::furniture::{Panel, arrange};
pub use self::ground::{Ground, Shapes};
pub use self::legend::{Key, Section, Swatch};
pub use self::map::MapSheet;
pub use self::network::NetworkLayout;
pub use self::plan::{PlanLayout, SiteLabel};
pub use self::stress::untangled;
pub use self::tier_style::TierStyle;
use crate::error::Diagnostic;
use crate::label::{Problem, Reason};
use crate::project::{Page, PlaceKey};
use crate::words::first_few;

pub struct Layout {
    pub problem: Problem,
    /// One for each of the problem's places, in the order of the input.
    pub entries: Vec<Entry>,
    pub sheet: Sheet,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    /// In the data's coordinates.
    pub source: Coord,
    pub key: PlaceKey,
}

impl Entry {
    /// As the report gives it.
    pub fn kind(&self) -> &'static str {
        PlaceKey::shape_of(self.key.point)
            .map_or("point", |(_, label)| if label == 0 { "area" } else { "line" })
    }
}

pub enum Sheet {
    /// The problem is in page coordinates.
    Map(Box<MapSheet>),
    /// The problem is in the input's own units, and is scaled to this page only to be drawn.
    Plane(Page),
}

impl Layout {
    pub fn map_sheet(&self) -> Option<&MapSheet> {
        match &self.sheet {
            Sheet::Map(sheet) => Some(sheet),
            Sheet::Plane(_) => None,
        }
    }

    /// The place's index, if it is on the map.
    pub fn find(&self, key: PlaceKey) -> Option<usize> {
        let sheet = self.map_sheet()?;
        let layer = sheet.project.layers.iter().position(|layer| layer.id == key.layer)?;
        let own = sheet.places_of_layer[layer].clone();
        let found =
            self.entries[own.clone()].binary_search_by_key(&key.point, |entry| entry.key.point);
        found.ok().map(|index| own.start + index)
    }

    /// The first few of these places, by name.
    pub fn names(&self, places: &[usize]) -> String {
        let name =
            |&place: &usize| Some(self.entries[place].name.as_str()).filter(|it| !it.is_empty());
        first_few(places.iter().map(|place| name(place).unwrap_or("a point with no name")), 4)
    }

    /// Why a place has no label, in words.
    pub fn explain(&self, entry: &Entry, reason: &Reason) -> String {
        let names = |places| self.names(places);
        match reason {
            Reason::NoName if !entry.name.trim().is_empty() => "its label is hidden".into(),
            Reason::KeptOut => "its positions are under the furniture or in a kept-out area".into(),
            Reason::NoName => "it has no name".into(),
            Reason::NoRoom if entry.kind() == "line" => {
                "the line is too short or too winding for its name".into()
            }
            Reason::NoRoom => "the area is too small for its name".into(),
            Reason::Obstructed => {
                "it is under the furniture, or every position meets a hard obstacle".into()
            }
            Reason::OutsideFrame => "no position fits inside the map's frame".into(),
            Reason::CoversSymbols(places) => {
                format!("every position covers another point: {}", names(places))
            }
            Reason::BlockedBy(places) => format!("its positions are taken by {}", names(places)),
            Reason::NotInList(head) => {
                format!(
                    "it is at one spot with {}, and their list has no room",
                    self.names(&[*head])
                )
            }
            Reason::NotTried => {
                "a position is free, but the place was passed over in a crowd or the time ran out"
                    .into()
            }
        }
    }
}
