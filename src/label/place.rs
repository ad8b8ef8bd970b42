//! A point, line or area that is to be labeled.

use std::sync::Arc;

use kurbo::{Point, Rect, Size};

use super::geometry::{MOST_RING_POSITIONS, spot};
use super::{Footprint, Positions};

/// Those of the ring around a symbol come first, and the spots after them.
pub const MOST_POSITIONS: usize = u64::BITS as usize;
pub const FIRST_SPOT: u8 = MOST_RING_POSITIONS as u8;
pub const MOST_SPOTS: usize = MOST_POSITIONS - MOST_RING_POSITIONS;
/// The solver's whole numbers have room for no more.
pub const MOST_COST: u8 = 100;

#[derive(Debug, Clone, PartialEq)]
pub struct Place {
    pub point: Point,
    /// `None` for a symbol that has no name.
    pub label_size: Option<Size>,
    /// Where the label has several lines.
    pub line_height: Option<f64>,
    /// A line or an area has none, and so no ring of positions.
    pub has_symbol: bool,
    pub symbol_radius: f64,
    /// 0 is the most important.
    pub tier: u8,
    /// Breaks ties between places of one tier. Larger is more important.
    pub priority: f64,
    /// Where the user has put the label. It stays there, whatever rule that breaks.
    pub pin: Option<Footprint>,
    /// What each position of the ring costs.
    pub costs: [u8; MOST_RING_POSITIONS],
    /// Further positions, the preferred one first.
    pub spots: Option<Arc<[Spot]>>,
    /// A bit for each position that it may not take.
    pub closed: u64,
    /// A bit for each position that it takes only if it would otherwise go without. No such label
    /// costs its own tier a proper one.
    pub makeshifts: u64,
    pub namesake: Option<Namesake>,
    pub list_row: Option<ListRow>,
}

/// A place's row in a stacked list, which points at one spot share.
///
/// The place in row 0 has the list among its spots. The others have no positions or symbols of their
/// own, and are of its tier.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ListRow {
    /// The same for all the places of one list.
    pub list: u64,
    pub row: u8,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Spot {
    pub footprint: Footprint,
    /// In tenths of the largest class weight.
    pub cost: u8,
}

/// Of two places with the same name that are closer than this, only one is labeled.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Namesake {
    pub name: u32,
    pub distance: f64,
}

impl Place {
    /// A symbol of the top tier, with all its positions open.
    pub fn new(point: Point, label_size: Option<Size>, symbol_radius: f64) -> Self {
        Self {
            point,
            label_size,
            line_height: None,
            has_symbol: true,
            symbol_radius,
            tier: 0,
            priority: 0.0,
            pin: None,
            costs: [0; MOST_RING_POSITIONS],
            spots: None,
            closed: 0,
            makeshifts: 0,
            namesake: None,
            list_row: None,
        }
    }

    /// Whether its name stands in another place's list, or not at all.
    pub fn is_listed(&self) -> bool {
        self.list_row.is_some_and(|list_row| list_row.row > 0)
    }

    /// How many names its fullest position sets.
    pub(super) fn most_names(&self) -> usize {
        self.spots().iter().map(|spot| spot.footprint.name_count()).max().unwrap_or(1)
    }

    pub fn spots(&self) -> &[Spot] {
        self.spots.as_deref().unwrap_or_default()
    }

    /// Its label at each position, closed or not.
    pub fn labels(&self, positions: Positions) -> impl Iterator<Item = (u8, Footprint)> {
        let spots = FIRST_SPOT..FIRST_SPOT + self.spots().len() as u8;
        (0..positions.count())
            .chain(spots)
            .filter_map(move |at| Some((at, self.label_at(positions, at)?)))
    }

    pub fn label_at(&self, positions: Positions, position: u8) -> Option<Footprint> {
        let size = self.label_size?;
        if self.has_symbol && position < positions.count() {
            let area = positions.label_box(position, self.point, self.symbol_radius, size);
            return Some(
                self.line_height
                    .map_or(area.into(), |height| Footprint::of_symbol(area, height, None)),
            );
        }
        Some(self.spot_at(position)?.footprint.clone())
    }

    fn spot_at(&self, position: u8) -> Option<&Spot> {
        self.spots().get(usize::from(position.checked_sub(FIRST_SPOT)?))
    }

    pub fn cost_at(&self, position: u8) -> u8 {
        self.spot_at(position)
            .map_or_else(|| self.costs[usize::from(position)], |it| it.cost)
            .min(MOST_COST)
    }

    pub fn is_open_at(&self, position: u8) -> bool {
        self.closed >> position & 1 == 0
    }

    pub fn is_makeshift_at(&self, position: u8) -> bool {
        self.makeshifts >> position & 1 == 1
    }

    /// With the room that a symbol keeps from others, and a name from its namesakes.
    pub(super) fn symbol_bounds(&self) -> Rect {
        let room =
            (1.5 * self.symbol_radius).max(self.namesake.map_or(0.0, |it| it.distance / 2.0));
        spot(self.point).inflate(room, room)
    }
}
