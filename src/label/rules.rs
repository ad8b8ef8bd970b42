//! What is to be labeled, and what a label may do to other places' symbols.

use kurbo::{Point, Rect, Size};

use super::geometry::spot;
use super::{Classes, LabelBox, Positions};

/// With [`Symbols::Labeled`], the room between a label and any other symbol, in line heights.
const CROWDING: f64 = 0.35;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Place {
    pub point: Point,
    /// `None` for a symbol that has no name.
    pub label_size: Option<Size>,
    pub symbol_radius: f64,
    /// 0 is the most important.
    pub tier: u8,
    /// Breaks ties between places of one tier. Larger is more important.
    pub priority: f64,
}

/// Which symbols are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Symbols {
    /// Every symbol, unless a more important label covers it
    All,
    /// Only those that get their label
    Labeled,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Rules {
    pub positions: Positions,
    pub symbols: Symbols,
    /// Labels stay inside this convex polygon, given anticlockwise. Empty for no edge.
    pub frame: Vec<Point>,
    pub classes: Classes,
}

impl Rules {
    /// The place's label at each position.
    pub fn boxes(&self, place: &Place) -> impl Iterator<Item = (u8, LabelBox)> {
        (0..self.positions.count()).filter_map(|at| Some((at, self.label_box(place, at)?)))
    }

    pub fn label_box(&self, place: &Place, position: u8) -> Option<LabelBox> {
        let size = place.label_size.filter(|_| position < self.positions.count())?;
        Some(self.positions.label_box(position, place.point, place.symbol_radius, size))
    }

    pub(super) fn is_in_frame(&self, label: &LabelBox) -> bool {
        let corners = label.corners();
        let mut edges = self.frame.iter().zip(self.frame.iter().cycle().skip(1));
        edges.all(|(&from, &to)| {
            corners.iter().all(|&corner| (to - from).cross(corner - from) >= 0.0)
        })
    }

    /// Whether the symbol is drawn only with its label.
    pub(super) fn is_optional(&self, place: &Place) -> bool {
        self.symbols == Symbols::Labeled && place.label_size.is_some()
    }

    /// Whether the label leaves no room for the other place's symbol.
    pub(super) fn displaces(&self, label: &LabelBox, other: &Place) -> bool {
        let room = if self.is_optional(other) { CROWDING * label.height() } else { 0.0 };
        label.is_within(other.symbol_radius + room, spot(other.point))
    }

    /// Whether two symbols are too close for both to be drawn.
    pub(super) fn symbols_clash(&self, a: &Place, b: &Place) -> bool {
        let closest = 1.5 * (a.symbol_radius + b.symbol_radius);
        self.is_optional(a) && self.is_optional(b) && a.point.distance(b.point) < closest
    }

    /// The label's clearance if this were the only other point.
    pub(super) fn clearance_from(&self, label: &LabelBox, point: Point) -> f64 {
        let squared = label.sight_points(self.positions).map(|sight| sight.distance_squared(point));
        squared.fold(f64::INFINITY, f64::min).sqrt() / label.height()
    }

    /// A region that meets the region of every place with which this label or its symbol interacts.
    pub(super) fn reach(&self, place: &Place, label: &LabelBox) -> Rect {
        let line_heights =
            if self.is_optional(place) { CROWDING.max(self.classes.clear_from()) } else { 0.0 };
        let (room, radius) = (line_heights * label.height(), 1.5 * place.symbol_radius);
        label.bounds().inflate(room, room).union(spot(place.point).inflate(radius, radius))
    }
}
