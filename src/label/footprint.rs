//! All that one label takes up: a box or a chain of them, and perhaps a leader.

use std::sync::Arc;

use kurbo::{Line, Point, Rect, Size};

use super::geometry::{MOST_RING_POSITIONS, spot};
use super::{LabelBox, Positions};

/// The room that a leader takes, in line heights.
const LEADER_WIDTH: f64 = 0.1;
/// A leader may graze a symbol's light rim. It keeps off this share of the radius.
pub const SYMBOL_CORE: f64 = 0.7;

#[derive(Debug, Clone, PartialEq)]
pub struct Footprint {
    /// The text's box: the middle one if it is curved, and the first row of a stacked list.
    pub area: LabelBox,
    /// `None` for one line of text beside its symbol, as nearly all labels are.
    detail: Option<Arc<Detail>>,
}

#[derive(Debug, Clone, PartialEq)]
struct Detail {
    /// The leader's comes last.
    boxes: Vec<LabelBox>,
    bounds: Rect,
    leader: Option<Line>,
    line_height: f64,
    kind: LabelKind,
    clearance: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelKind {
    /// The name of a symbol, which a reader could take for that of another.
    Symbol,
    /// The names of the symbols at one spot, with a box for each.
    List,
    /// The name of a line or an area.
    Shape,
}

impl From<LabelBox> for Footprint {
    fn from(area: LabelBox) -> Self {
        Self { area, detail: None }
    }
}

impl Footprint {
    pub fn of_symbol(area: LabelBox, line_height: f64, leader: Option<Line>) -> Self {
        Self::new(LabelKind::Symbol, vec![area], line_height, leader)
    }

    pub fn of_shape(boxes: Vec<LabelBox>, line_height: f64, leader: Option<Line>) -> Self {
        Self::new(LabelKind::Shape, boxes, line_height, leader)
    }

    /// There must be at least one box.
    pub fn new(
        kind: LabelKind,
        mut boxes: Vec<LabelBox>,
        line_height: f64,
        leader: Option<Line>,
    ) -> Self {
        let area = boxes[if kind == LabelKind::List { 0 } else { boxes.len() / 2 }];
        boxes.extend(leader.map(|Line { p0, p1 }| {
            let size = Size::new(p0.distance(p1), LEADER_WIDTH * line_height);
            LabelBox::around(p0.midpoint(p1), size, (p1 - p0).angle().to_degrees())
        }));
        let bounds = boxes.iter().fold(area.bounds(), |all, it| all.union(it.bounds()));
        let detail = Detail { boxes, bounds, leader, line_height, kind, clearance: f64::INFINITY };
        Self { area, detail: Some(Arc::new(detail)) }
    }

    /// For the name of a line or an area that a reader could take for a neighbour's. The clearance is
    /// in line heights, and is classed like that of a symbol's label.
    pub fn with_clearance(mut self, clearance: f64) -> Self {
        if let Some(detail) = &mut self.detail {
            Arc::make_mut(detail).clearance = clearance;
        }
        self
    }

    /// Its clearance from other lines and areas, whatever symbols are around it.
    pub fn clearance(&self) -> f64 {
        self.detail.as_ref().map_or(f64::INFINITY, |detail| detail.clearance)
    }

    pub fn kind(&self) -> LabelKind {
        self.detail.as_ref().map_or(LabelKind::Symbol, |detail| detail.kind)
    }

    pub fn name_count(&self) -> usize {
        if self.kind() == LabelKind::List { self.text_boxes().len() } else { 1 }
    }

    /// The boxes of the place's own name, without the other rows of a list.
    pub fn name_boxes(&self) -> &[LabelBox] {
        if self.kind() == LabelKind::List { &self.boxes()[..1] } else { self.text_boxes() }
    }

    /// Whether its text or its leader runs over a symbol.
    pub fn covers(&self, centre: Point, radius: f64) -> bool {
        let (text, leader) = self.boxes().split_at(self.text_boxes().len());
        text.iter().any(|area| area.is_within(radius, spot(centre)))
            || leader.iter().any(|area| area.is_within(SYMBOL_CORE * radius, spot(centre)))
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
        let names_a_symbol = self.kind() != LabelKind::Shape;
        self.area.sight_points(positions).take(if names_a_symbol { MOST_RING_POSITIONS } else { 0 })
    }
}
