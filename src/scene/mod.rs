//! The display list that the canvas and every export draw, in page points with y up.

mod backdrop;
mod furniture;
mod locations;
pub mod overlays;
mod places;
mod plan_stage;
mod plane;

use std::sync::Arc;

use kurbo::{Affine, BezPath, Circle, Point, Rect, Shape, Size, Vec2};

pub use self::locations::site_colors;
pub use self::plan_stage::{PlanMap, PlanStage};
use crate::color::Color;
use crate::label::Labeling;
use crate::layout::{Layout, Sheet};
use crate::text::ShapedText;

pub struct Scene {
    pub page_pt: Size,
    pub title: String,
    /// From the bottom up, on white paper.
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

pub struct Text {
    pub shaped: Arc<ShapedText>,
    /// The left end of the baseline.
    pub origin: Point,
    /// The unit vector along the baseline.
    pub axis: Vec2,
    pub size_pt: f64,
    pub color: Color,
    /// Stroked under the letters.
    pub halo: Option<Pen>,
    /// The side that stays in place if someone edits the text.
    pub fixed_side: Side,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Middle,
    Right,
}

/// Draws the labelings of one layout. What does not depend on them is drawn once.
pub struct Stage {
    pub layout: Arc<Layout>,
    /// For each layer, its lines and polygons.
    shapes: Vec<Arc<Group>>,
}

impl Stage {
    pub fn new(layout: Arc<Layout>) -> Self {
        let shapes = match &layout.sheet {
            Sheet::Map(sheet) => backdrop::layers(sheet).into_iter().map(Arc::new).collect(),
            Sheet::Plane(_) => Vec::new(),
        };
        Self { layout, shapes }
    }

    /// Takes over this stage's lines and polygons, if they are the layout's too.
    pub fn for_layout(&self, layout: Arc<Layout>) -> Self {
        let is_alike = self.layout.map_sheet().zip(layout.map_sheet()).is_some_and(|(old, new)| {
            let (layers, new_layers) = (&old.project.layers, &new.project.layers);
            old.frame == new.frame
                && layers.len() == new_layers.len()
                && layers.iter().zip(new_layers).all(|(a, b)| a.has_shapes_of(b))
        });
        if is_alike { Self { layout, shapes: self.shapes.clone() } } else { Self::new(layout) }
    }

    pub fn scene(&self, labeling: &Labeling) -> Scene {
        let sheet = match &self.layout.sheet {
            Sheet::Map(sheet) => sheet,
            Sheet::Plane(page) => return plane::scene(&self.layout, labeling, page),
        };
        let places = self.layout.problem.places();
        let mut groups = vec![Arc::new(backdrop::sea(sheet))];
        for (layer, shapes) in self.shapes.iter().enumerate() {
            groups.extend([
                shapes.clone(),
                Arc::new(places::symbols(sheet, layer, places, labeling)),
            ]);
        }
        groups.push(Arc::new(places::leaders(sheet, places)));
        groups.extend(
            (0..self.shapes.len()).map(|layer| Arc::new(places::labels(sheet, layer, labeling))),
        );
        groups.extend(
            furniture::groups(sheet, &sheet.project.title, furniture::Legend::of_map(sheet))
                .map(Arc::new),
        );
        groups.retain(|group| !group.items.is_empty());
        Scene { page_pt: sheet.frame.page_pt, title: sheet.project.title.clone(), groups }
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
            Self::Text(text) => {
                (text.em_to_page().transform_rect_bbox(text.shaped.bounds_em), text.halo)
            }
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

impl Text {
    fn plain(shaped: ShapedText, origin: Point, size_pt: f64, color: Color) -> Self {
        let axis = Vec2::new(1.0, 0.0);
        Self {
            shaped: Arc::new(shaped),
            origin,
            axis,
            size_pt,
            color,
            halo: None,
            fixed_side: Side::Left,
        }
    }

    pub fn em_to_page(&self) -> Affine {
        let Vec2 { x, y } = self.axis * self.size_pt;
        Affine::new([x, y, -y, x, self.origin.x, self.origin.y])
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
