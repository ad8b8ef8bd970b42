//! All that one label takes up: a box or a chain of them, and perhaps a leader.

use std::sync::Arc;

use kurbo::{Line, Point, Rect, Size};

use super::geometry::MOST_RING_POSITIONS;
use super::{LabelBox, Positions};

/// The room that a leader takes, in line heights.
const LEADER_WIDTH: f64 = 0.2;

#[derive(Debug, Clone, PartialEq)]
pub struct Footprint {
    /// The text's box or, if it is curved, the middle one of its boxes.
    pub area: LabelBox,
    /// `None` for one line of text beside its symbol, as nearly all labels are.
    detail: Option<Arc<Detail>>,
}

#[derive(Debug, PartialEq)]
struct Detail {
    /// The leader's comes last.
    boxes: Vec<LabelBox>,
    bounds: Rect,
    leader: Option<Line>,
    line_height: f64,
    names_a_symbol: bool,
}

impl From<LabelBox> for Footprint {
    fn from(area: LabelBox) -> Self {
        Self { area, detail: None }
    }
}

impl Footprint {
    /// The label of a symbol, which a reader could take for that of another.
    pub fn of_symbol(area: LabelBox, line_height: f64, leader: Option<Line>) -> Self {
        Self::new(vec![area], line_height, leader, true)
    }

    /// The label of a line or an area. There is at least one box.
    pub fn of_shape(boxes: Vec<LabelBox>, line_height: f64, leader: Option<Line>) -> Self {
        Self::new(boxes, line_height, leader, false)
    }

    fn new(
        mut boxes: Vec<LabelBox>,
        line_height: f64,
        leader: Option<Line>,
        names_a_symbol: bool,
    ) -> Self {
        let area = boxes[boxes.len() / 2];
        boxes.extend(leader.map(|Line { p0, p1 }| {
            let size = Size::new(p0.distance(p1), LEADER_WIDTH * line_height);
            LabelBox::around(p0.midpoint(p1), size, (p1 - p0).angle().to_degrees())
        }));
        let bounds = boxes.iter().fold(area.bounds(), |all, it| all.union(it.bounds()));
        Self {
            area,
            detail: Some(Arc::new(Detail { boxes, bounds, leader, line_height, names_a_symbol })),
        }
    }

    pub fn boxes(&self) -> &[LabelBox] {
        self.detail.as_ref().map_or(std::slice::from_ref(&self.area), |it| &it.boxes)
    }

    pub fn text_boxes(&self) -> &[LabelBox] {
        &self.boxes()[..self.boxes().len() - usize::from(self.leader().is_some())]
    }

    /// From the feature to the text.
    pub fn leader(&self) -> Option<Line> {
        self.detail.as_ref()?.leader
    }

    pub fn line_height(&self) -> f64 {
        self.detail.as_ref().map_or(self.area.height(), |it| it.line_height)
    }

    pub fn bounds(&self) -> Rect {
        self.detail.as_ref().map_or_else(|| self.area.bounds(), |it| it.bounds)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.boxes().iter().any(|own| other.boxes().iter().any(|theirs| own.overlaps(theirs)))
    }

    /// As [`LabelBox::is_within`].
    pub fn is_within(&self, radius: f64, region: Rect) -> bool {
        self.boxes().iter().any(|it| it.is_within(radius, region))
    }

    /// Where a reader looks for the label's symbol. The name of a line or an area has none.
    pub fn sight_points(&self, positions: Positions) -> impl Iterator<Item = Point> {
        let names_a_symbol = self.detail.as_ref().is_none_or(|it| it.names_a_symbol);
        self.area.sight_points(positions).take(if names_a_symbol { MOST_RING_POSITIONS } else { 0 })
    }
}
