//! The marks that plans and networks are drawn with.

use std::sync::Arc;

use geo::{ConvexHull, Coord, Haversine, InterpolatePoint, LineString, MultiPoint};
use kurbo::{BezPath, Circle, Point, Rect, Shape, Vec2};

use super::{Group, Item, Paint, Pen, Scene, backdrop, furniture, polyline};
use crate::color::Color;
use crate::data::Space;
use crate::layout::{Frame, Key, MapSheet, Panel};
use crate::project::Palette;

pub const GREY: Color = Color::hex(0x85827c);
/// A line between places farther apart than this follows the globe.
const LONGEST_STRAIGHT_M: f64 = 300_000.0;

/// A key that draws itself around a centre.
pub type DrawnKey<'a> = Key<Box<dyn Fn(Point) -> Item + 'a>>;

/// Line widths in proportion to amounts, down to the thinnest that prints.
pub struct Widths {
    pub most: f64,
    pub widest_pt: f64,
    pub thinnest_pt: f64,
}

impl Widths {
    pub fn of(&self, amount: f64) -> f64 {
        (self.widest_pt * amount / self.most).max(self.thinnest_pt)
    }

    /// Two round amounts for a legend.
    pub fn examples(&self) -> [f64; 2] {
        [self.most, self.most / 3.0].map(|amount| {
            let power = 10f64.powf(amount.log10().floor());
            power * [5.0, 2.0].into_iter().find(|digit| digit * power <= amount).unwrap_or(1.0)
        })
    }
}

/// The land, the diagram's groups that have anything in them, and the furniture.
pub fn scene<'a>(
    (land, sheet, title): (&[Arc<Group>], &MapSheet, &str),
    own: impl IntoIterator<Item = (&'a str, Vec<Item>)>,
    panels: &[Panel],
    keys: &[DrawnKey<'_>],
) -> Scene {
    let own = own.into_iter().filter(|it| !it.1.is_empty());
    let own =
        own.map(|(name, items)| Group { name: name.into(), clip: Some(sheet.frame.map_pt), items });
    let furniture = furniture::groups(sheet, panels, |index, centre| (keys[index].symbol)(centre));
    Scene {
        page_pt: sheet.frame.page_pt,
        title: title.into(),
        paper: sheet.project.palette().paper,
        groups: land.iter().cloned().chain(own.chain(furniture).map(Arc::new)).collect(),
    }
}

pub fn route(frame: &Frame, space: Option<Space>, [from, to]: [Coord; 2]) -> BezPath {
    let line: LineString = match space {
        Some(Space::Geographic) if from != to => {
            Haversine.points_along_line(from.into(), to.into(), LONGEST_STRAIGHT_M, true).collect()
        }
        _ => vec![from, to].into(),
    };
    backdrop::strokes(frame, frame.projection.line(&line))
}

/// The points' rounded hull, lightly tinted.
pub fn area(frame: &Frame, points: Vec<Point>, margin_pt: f64, color: Color) -> Option<Item> {
    let hull = |points: &mut dyn Iterator<Item = Point>| -> Vec<Point> {
        let hull = points.map(|it| (it.x, it.y)).collect::<MultiPoint>().convex_hull();
        hull.exterior().coords().map(|at| Point::new(at.x, at.y)).collect()
    };
    let ring = |centre: Point| {
        (0..24).map(move |step| {
            centre + margin_pt * Vec2::from_angle(f64::from(15 * step).to_radians())
        })
    };
    let outline =
        polyline(hull(&mut hull(&mut points.into_iter()).into_iter().flat_map(ring)), true);
    // One that goes round the back of the globe would be a band across the map.
    let is_torn = frame.shows_globe && outline.bounding_box().width() > 0.54 * frame.map_pt.width();
    (!outline.is_empty() && !is_torn)
        .then(|| Item::path(outline, Paint::filled(color.with_opacity(30))))
}

pub fn square(centre: Point, side_pt: f64, paint: Paint) -> Item {
    Item::path(Rect::from_center_size(centre, (side_pt, side_pt)).to_path(0.1), paint)
}

pub fn stroke(path: BezPath, pen: Pen) -> Item {
    Item::path(path, Paint { fill: None, stroke: Some(pen) })
}

/// With no colour, it is hollow.
pub fn dot(palette: &Palette, centre: Point, radius_pt: f64, color: Option<Color>) -> Item {
    let paint = match color {
        Some(color) if radius_pt < 0.6 => Paint::filled(color),
        Some(color) => Paint {
            fill: Some(color),
            stroke: Some(Pen::solid(palette.paper, (0.25 * radius_pt).min(0.5))),
        },
        None => Paint {
            fill: Some(palette.paper),
            stroke: Some(Pen::solid(palette.ink, (0.4 * radius_pt).min(0.7))),
        },
    };
    Item::Dot { circle: Circle::new(centre, radius_pt), paint }
}

pub fn key<'a>(text: &str, width_pt: f64, draw: impl Fn(Point) -> Item + 'a) -> DrawnKey<'a> {
    Key { text: text.into(), width_pt, symbol: Box::new(draw) }
}

pub fn line_key<'a>(frame: &Frame, text: &str, pen: Pen) -> DrawnKey<'a> {
    let (pen, half_pt) =
        (Pen { width_pt: pen.width_pt.max(0.5), ..pen }, 7.0 * frame.furniture_unit_pt);
    key(text, 2.0 * half_pt + pen.width_pt, move |at| {
        stroke(polyline([-half_pt, half_pt].map(|x| at + (x, 0.0)), false), pen)
    })
}

pub fn dot_key<'a>(
    frame: &Frame,
    palette: &'a Palette,
    text: &str,
    color: Option<Color>,
) -> DrawnKey<'a> {
    let radius_pt = 2.3 * frame.furniture_unit_pt;
    key(text, 2.0 * radius_pt, move |at| dot(palette, at, radius_pt, color))
}
