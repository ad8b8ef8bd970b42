//! Fitting the data into the map's frame on the page.

use geo::Coord;
use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::furniture;
use super::ground::bounds;
use crate::data::Space;
use crate::error::{Diagnostic, Result};
use crate::project::{Layer, Nature, POINTS_PER_MM, Project, View};
use crate::projection::{Extent, Projection, ProjectionKind};

const EARTH_RADIUS_KM: f64 = 6371.0;
/// Borders are shown whole unless they are this many times as wide or high as the points.
const LOOSEST_FIT: f64 = 1.8;
/// What a map of one point shows: some degrees of the globe, or this many plane units.
const LONE_POINT_SPAN: f64 = 0.15;
/// Labels are tested against one in this many vertices of the globe's outline.
const GLOBE_EDGE_STEP: usize = 20;

#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub page_pt: Size,
    /// The map's part of the page.
    pub map_pt: Rect,
    /// The unit of the margins, title and legend, which is 1 pt on A4.
    pub furniture_unit_pt: f64,
    pub projection: Projection,
    /// From the projection's plane to the page.
    pub to_page: Affine,
    /// Whether the map is the whole globe, whose outline then is its edge.
    pub shows_globe: bool,
    /// The scale, where one holds across the map.
    pub km_per_pt: Option<f64>,
    /// The data's bounds on the page, and its middle in its own coordinates.
    content_pt: Rect,
    middle: Coord,
    space: Space,
}

impl Frame {
    /// Hidden layers count too, so that showing and hiding them does not move the map.
    pub fn fit(project: &Project) -> Result<Self> {
        let mut layers: Vec<FramedLayer<'_>> = project
            .layers
            .iter()
            .map(|layer| FramedLayer { layer, is_shown: layer.shown_records() })
            .collect();
        let is_anything_shown =
            layers.iter().any(|framed| !framed.layer.is_basemap && framed.has_shapes());
        if project.framing.ignores_filters || !is_anything_shown {
            for framed in &mut layers {
                framed.is_shown.fill(true);
            }
        }
        let own = || layers.iter().filter(|framed| !framed.layer.is_basemap);
        let mut focus: Vec<Coord> = own().flat_map(FramedLayer::points).collect();
        if let Some(extent) = project.framing.extent {
            focus = outline_of(extent, project.space());
        } else if focus.is_empty() {
            focus.extend(shown_whole(&layers).flat_map(FramedLayer::outline_vertices));
        }
        let extent = Extent::of(focus.iter().copied())
            .ok_or_else(|| Diagnostic::new("the map has no layers"))?;
        let projection = projection_for(project, &extent)?;
        let is_globe = project.space() == Space::Geographic;
        let globe = projection
            .globe()
            .filter(|_| extent.is_worldwide() && projection.kind == ProjectionKind::EqualEarth);
        let (shows_globe, view) = (
            globe.is_some() && project.framing.view.is_none(),
            project.framing.view.unwrap_or(View::FITTING),
        );
        let content = match globe {
            Some(outline) => bounds(outline),
            None => content_bounds(
                &projection,
                &focus,
                own().filter(|it| {
                    project.framing.extent.is_none() && !it.layer.treatment.nature.is_water()
                }),
            ),
        };
        let unseen = || {
            Diagnostic::new(format!(
                "the {} projection shows none of the data",
                projection.kind.title()
            ))
        };
        let content = content.ok_or_else(unseen)?;

        let page_pt = project.page.size_pt(content.size());
        let furniture_unit_pt = (page_pt.area().sqrt() / (250.0 * POINTS_PER_MM)).powf(0.6);
        let mut map_pt = map_area(project, page_pt, furniture_unit_pt);
        // Room for the labels of the outermost points.
        let inset = if shows_globe || project.framing.extent.is_some() {
            0.0
        } else {
            0.05 * map_pt.size().min_side()
        };
        let room = map_pt.inset(-inset).size();
        let scale = view.zoom * (room.width / content.width()).min(room.height / content.height());
        if shows_globe {
            map_pt = Rect::from_center_size(map_pt.center(), content.size() * scale);
        }
        let to_page = Affine::translate(
            -content.center().to_vec2()
                - Vec2::new(view.shift[0], view.shift[1]) * content.size().max_side(),
        )
        .then_scale(scale)
        .then_translate(map_pt.center().to_vec2());
        let has_one_scale = is_globe && extent.width_deg().max(extent.height_deg()) < 65.0;
        let km_per_pt = local_scale(&projection, extent.centre())
            .filter(|_| has_one_scale)
            .map(|local| EARTH_RADIUS_KM / (local * scale));
        let (content_pt, middle, space) =
            (to_page.transform_rect_bbox(content), extent.centre(), project.space());
        Ok(Self {
            page_pt,
            map_pt,
            furniture_unit_pt,
            projection,
            to_page,
            shows_globe,
            km_per_pt,
            content_pt,
            middle,
            space,
        })
    }

    /// The view that fills the frame with this part of the page.
    pub fn view_of(&self, part_pt: Rect, current: Option<View>) -> View {
        let growth =
            (self.map_pt.width() / part_pt.width()).min(self.map_pt.height() / part_pt.height());
        let shift =
            (part_pt.center() - self.content_pt.center()) / self.content_pt.size().max_side();
        let zoom = current.unwrap_or(View::FITTING).zoom * growth;
        View {
            zoom: zoom.clamp(*View::ZOOMS.start(), *View::ZOOMS.end()),
            shift: [shift.x, shift.y],
        }
    }

    /// The data's coordinates of a point on the page, by Newton's method. `None` off the globe.
    pub fn data_point(&self, point: Point) -> Option<Coord> {
        const STEP_DEG: f64 = 1e-6;
        if self.space == Space::Plane {
            return Some(<(f64, f64)>::from(self.to_page.inverse() * point).into());
        }
        let miss = |at: Coord| self.page_point(at).map(|found| point - found);
        let mut at = self.middle;
        // Within a map of one scale the projection is nearly linear, so the middle is start enough.
        if self.km_per_pt.is_none() || !self.map_pt.contains(point) {
            let grid = (-17..=17).flat_map(|x| {
                (-8..=8).map(move |y| Coord { x: f64::from(10 * x), y: f64::from(10 * y) })
            });
            let starts = grid.chain([at]).filter_map(|at| Some((miss(at)?.length(), at)));
            at = starts.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        }
        for _ in 0..30 {
            let error = miss(at)?;
            if error.length() < 1e-4 {
                return Some(Coord { x: (at.x + 180.0).rem_euclid(360.0) - 180.0, ..at });
            }
            let slope = |x, y| Some((error - miss(at + Coord { x, y })?) / STEP_DEG);
            let (east, north) = (slope(STEP_DEG, 0.0)?, slope(0.0, STEP_DEG)?);
            let step = Vec2::new(error.cross(north), east.cross(error)) / east.cross(north);
            step.is_finite().then_some(())?;
            at = Coord {
                x: at.x + step.x.clamp(-20.0, 20.0),
                y: (at.y + step.y).clamp(-89.999, 89.999),
            };
        }
        None
    }

    /// The unit vector towards the north pole, or up.
    pub fn north_at(&self, point: Point) -> Vec2 {
        let north =
            self.data_point(point).and_then(|at| self.page_point(Coord { y: at.y + 1e-3, ..at }));
        north
            .map(|it| (it - point).normalize())
            .filter(|it| it.is_finite())
            .unwrap_or(Vec2::new(0.0, 1.0))
    }

    /// The map's edge as a convex polygon, anticlockwise.
    pub fn edge(&self) -> Vec<Point> {
        let Rect { x0, y0, x1, y1 } = self.map_pt;
        match self.projection.globe().filter(|_| self.shows_globe) {
            Some(outline) => outline
                .into_iter()
                .step_by(GLOBE_EDGE_STEP)
                .map(|point| self.to_page * point)
                .collect(),
            None => [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from).into(),
        }
    }

    pub fn page_point(&self, at: Coord) -> Option<Point> {
        self.projection.point(at).map(|point| self.to_page * point)
    }
}

/// A layer, with the records that the frame must hold.
struct FramedLayer<'a> {
    layer: &'a Layer,
    is_shown: Vec<bool>,
}

impl FramedLayer<'_> {
    fn points(&self) -> impl Iterator<Item = Coord> {
        let points = self.layer.data.points.iter().filter(|point| self.is_shown[point.record]);
        points.map(|point| point.shape)
    }

    fn outline_vertices(&self) -> impl Iterator<Item = Coord> {
        self.layer.data.outline_vertices_of(|record| self.is_shown[record])
    }

    fn has_shapes(&self) -> bool {
        self.points().chain(self.outline_vertices()).next().is_some()
    }
}

/// What a map with no points shows whole. Seas and surroundings that enclose the rest only fill its frame.
fn shown_whole<'a>(layers: &'a [FramedLayer<'a>]) -> impl Iterator<Item = &'a FramedLayer<'a>> {
    let has_own = layers.iter().any(|framed| !framed.layer.is_basemap);
    let layers = layers.iter().filter(move |framed| !(has_own && framed.layer.is_basemap));
    let is_backdrop = |framed: &FramedLayer<'_>| {
        matches!(framed.layer.treatment.nature, Nature::Sea | Nature::Surroundings)
    };
    let span = |framed: &FramedLayer<'_>| {
        bounds(framed.outline_vertices().map(|at| Point::new(at.x, at.y)))
    };
    let rest = layers
        .clone()
        .filter(|framed| !is_backdrop(framed))
        .filter_map(span)
        .reduce(|a, b| a.union(b));
    let encloses_rest =
        move |framed| span(framed).zip(rest).is_some_and(|(own, rest)| own.contains_rect(rest));
    layers.filter(move |framed| !(is_backdrop(framed) && encloses_rest(framed)))
}

fn projection_for(project: &Project, extent: &Extent) -> Result<Projection> {
    match (project.space(), project.projection) {
        (Space::Geographic, kind) => {
            Ok(Projection::new(kind.unwrap_or_else(|| ProjectionKind::fitting(extent)), extent))
        }
        (Space::Plane, None | Some(ProjectionKind::None)) => Ok(Projection::PLANE),
        (Space::Plane, Some(kind)) => {
            let cause = format!(
                "its x and y are not degrees, so the {} projection does not apply",
                kind.title()
            );
            Err(Diagnostic::new(cause).in_file(&project.layers[0].data.source))
        }
    }
}

/// Points along its sides. On the globe, an east that is less than the west is across the antimeridian.
fn outline_of([west, south, east, north]: [f64; 4], space: Space) -> Vec<Coord> {
    let east = if east < west && space == Space::Geographic { east + 360.0 } else { east };
    let sides = |step: i32| {
        let (x, y) = (
            west + (east - west) * f64::from(step) / 40.0,
            south + (north - south) * f64::from(step) / 40.0,
        );
        [(x, south), (x, north), (west, y), (east, y)].map(Coord::from)
    };
    (0..=40).flat_map(sides).collect()
}

fn content_bounds<'a>(
    projection: &Projection,
    focus: &[Coord],
    layers: impl Iterator<Item = &'a FramedLayer<'a>>,
) -> Option<Rect> {
    let points = bounds(focus.iter().filter_map(|&at| projection.point(at)))?;
    let outlines = layers
        .filter_map(|layer| bounds(layer.outline_vertices().filter_map(|at| projection.point(at))));
    let is_snug = |whole: &Rect| whole.size().max_side() <= LOOSEST_FIT * points.size().max_side();
    let content = outlines
        .map(|outline| outline.union(points))
        .filter(is_snug)
        .fold(points, |a, b| a.union(b));
    // Rounding errors are no extent.
    let is_lone = content.size().max_side() <= 1e-9 * content.center().to_vec2().length().max(1e-3);
    let span = LONE_POINT_SPAN.max(1e-6 * content.center().to_vec2().length());
    Some(if is_lone { Rect::from_center_size(content.center(), (span, span)) } else { content })
}

/// The page without its margins, and the furniture in them.
fn map_area(project: &Project, page_pt: Size, unit_pt: f64) -> Rect {
    let suiting_pt = (24.0 * unit_pt).min(0.06 * page_pt.min_side());
    let margin_pt = project.margin_mm.map_or(suiting_pt, |margin| margin * POINTS_PER_MM);
    let inside = page_pt.to_rect().inset(-margin_pt.min(0.4 * page_pt.min_side()));
    let (needed, most) = (furniture::margins(project), 0.25 * inside.size().min_side());
    let [left, below, above] =
        [needed.x0, needed.y0, needed.y1].map(|room| (room * unit_pt).min(most));
    Rect::new(inside.x0 + left, inside.y0 + below, inside.x1, inside.y1 - above)
}

/// Projected length per radian on the ground, northwards.
fn local_scale(projection: &Projection, at: Coord) -> Option<f64> {
    let step_deg = 1e-3f64.copysign(-at.y);
    let next = projection.point(Coord { y: at.y + step_deg, ..at })?;
    let is_faithful = projection.kind != ProjectionKind::None;
    is_faithful.then_some(projection.point(at)?.distance(next) / step_deg.abs().to_radians())
}
