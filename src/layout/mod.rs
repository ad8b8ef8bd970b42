//! A project laid out on its page as a labeling problem. Both front ends go through here.
//!
//! Page coordinates are in points from the lower left corner, with y up.

mod advice;
mod areas;
mod arrangement;
mod baseline;
mod boxes;
mod draft;
mod feature;
mod fitter;
pub mod format1;
mod forms;
mod frame;
mod furniture;
mod ground;
mod keys;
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
mod sheet;
mod stress;
#[cfg(test)]
mod tests;
mod tier_plan;
mod tier_style;
mod type_size;
mod warnings;

use geo::Coord;

pub use self::advice::Advice;
pub use self::arrangement::{Arrangement, Coverage, SavedLabel};
pub use self::baseline::Baseline;
pub use self::forms::Form;
pub use self::frame::Frame;
pub use self::furniture::{Panel, arrange};
pub use self::ground::{Ground, Shapes};
pub use self::keys::KeyList;
pub use self::legend::{Key, Section, Swatch};
pub use self::network::NetworkLayout;
pub use self::plan::{PlanLayout, SiteLabel};
pub use self::sheet::MapSheet;
pub use self::stress::untangled;
pub use self::tier_plan::TierPlan;
pub use self::tier_style::TierStyle;
use crate::error::Diagnostic;
use crate::label::{Answer, Outcome, Problem, Reason};
use crate::project::{Page, PlaceKey};
use crate::words::{first_few, grouped};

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
    pub omission: Option<Omission>,
}

/// Why a feature's name takes no part in the problem.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    OutsideFrame,
    /// The frame shows only a corner of the area.
    BarelyInFrame,
    /// A pond or a brook at this scale.
    TooSmall,
    NoGeometry,
    /// Its cell holds something like NULL.
    Placeholder,
}

impl Entry {
    /// As the report gives it.
    pub fn kind(&self) -> &'static str {
        match PlaceKey::shape_of(self.key.point) {
            _ if self.omission == Some(Omission::NoGeometry) => "none",
            None => "point",
            Some((_, 0)) => "area",
            Some(_) => "line",
        }
    }

    /// Whether it is a point that the map has not left out.
    pub fn is_drawn(&self) -> bool {
        self.kind() == "point" && self.omission != Some(Omission::OutsideFrame)
    }

    /// Whether it has a name that is not on the map, and that the user has not hidden.
    pub fn lacks_label(&self, outcome: &Outcome) -> bool {
        match (self.omission, outcome) {
            (Some(omission), _) => omission != Omission::Placeholder,
            (None, Outcome::Unplaced { reason, .. }) => *reason != Reason::NoName,
            (None, Outcome::Placed(_)) => false,
        }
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

    /// The phrases of the status line. The last two are the proof and its time.
    pub fn summary(&self, answer: &Answer) -> Vec<String> {
        let mut phrases = answer.summary(&self.problem);
        if self.problem.places().iter().all(|place| place.label_size.is_none()) {
            return vec![
                "no labels".into(),
                "nothing to solve".into(),
                phrases.pop().unwrap_or_default(),
            ];
        }
        let numbered = KeyList::new(self, &answer.labeling).numbers.len();
        if numbered > 0 {
            phrases[0] += &format!(", {} by key number", grouped(numbered));
        }
        let is_outside = |entry: &&Entry| {
            matches!(entry.omission, Some(Omission::OutsideFrame | Omission::BarelyInFrame))
        };
        let outside = self.entries.iter().filter(is_outside).count();
        if outside > 0 {
            phrases.insert(1, format!("{} outside the frame", grouped(outside)));
        }
        phrases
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
        if let Some(omission) = entry.omission {
            return String::from(match omission {
                Omission::OutsideFrame => "it is outside the map's frame",
                Omission::BarelyInFrame => "too little of it is within the map's frame",
                Omission::TooSmall => "it is too small at this scale to be worth a name",
                Omission::NoGeometry => "the file gives it no position or shape",
                Omission::Placeholder => "its name is only a placeholder for a missing value",
            });
        }
        match reason {
            Reason::NoName if !entry.name.trim().is_empty() => "its label is hidden".into(),
            Reason::KeptOut => "its positions are under the furniture or in a kept-out area".into(),
            Reason::NoName => "it has no name".into(),
            Reason::NoRoom if entry.kind() == "line" => {
                "the line is too short or too winding for its name".into()
            }
            Reason::NoRoom => {
                "the area is too small for its name, and there is no free room beside it".into()
            }
            Reason::Obstructed => {
                "it is under the furniture, or every position meets a hard obstacle or a swarm of points".into()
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
