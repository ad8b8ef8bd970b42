//! The display list that the canvas and every export draw, in page points with y up.

mod backdrop;
mod diagram;
mod furniture;
mod graticule;
mod land;
mod locations;
mod network;
mod network_stage;
pub mod overlays;
mod places;
mod plan_stage;
mod plane;
mod stage;
mod text;

use std::sync::Arc;

use kurbo::{BezPath, Circle, Point, Rect, Shape, Size};

pub use self::locations::site_colors;
pub use self::network_stage::{NetworkMap, NetworkStage};
pub use self::plan_stage::{PlanMap, PlanStage};
pub use self::stage::Stage;
pub use self::text::{Side, Text};
use crate::color::Color;

pub struct Scene {
    pub page_pt: Size,
    pub title: String,
    pub paper: Color,
    /// From the bottom up.
    pub groups: Vec<Arc<Group>>,
}

pub struct Group {
    pub name: String,
    pub clip: Option<Rect>,
    pub items: Vec<Item>,
}

pub enum Item {
    /// Filled by the even-odd rule.
    Path {
        path: BezPath,
        bounds: Rect,
        paint: Paint,
    },
    Dot {
        circle: Circle,
        paint: Paint,
    },
    Text(Text),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paint {
    pub fill: Option<Color>,
    pub stroke: Option<Pen>,
}

/// Draws with round joins and ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pen {
    pub color: Color,
    pub width_pt: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes_pt: Option<[f64; 2]>,
}

impl Pen {
    fn solid(color: Color, width_pt: f64) -> Self {
        Self { color, width_pt, dashes_pt: None }
    }
}

impl Item {
    fn path(path: BezPath, paint: Paint) -> Self {
        Self::Path { bounds: path.bounding_box(), path, paint }
    }

    /// Holds everything that the item paints.
    pub fn bounds(&self) -> Rect {
        let (bounds, pen) = match self {
            Self::Path { bounds, paint, .. } => (*bounds, paint.stroke),
            Self::Dot { circle, paint } => (circle.bounding_box(), paint.stroke),
            Self::Text(text) => (text.bounds(), text.halo),
        };
        bounds.inset(pen.map_or(0.0, |pen| pen.width_pt))
    }
}

impl Paint {
    fn filled(color: Color) -> Self {
        Self { fill: Some(color), stroke: None }
    }

    fn stroked(color: Color, width_pt: f64) -> Self {
        Self { fill: None, stroke: Some(Pen::solid(color, width_pt)) }
    }
}

fn polyline(points: impl IntoIterator<Item = Point>, closed: bool) -> BezPath {
    let mut path = BezPath::new();
    for (index, point) in points.into_iter().enumerate() {
        if index == 0 { path.move_to(point) } else { path.line_to(point) }
    }
    if closed && !path.elements().is_empty() {
        path.close_path();
    }
    path
}
