//! The sea, and the layers' lines and polygons.

use geo::{LineString, Polygon};
use kurbo::{BezPath, Point, Rect, Shape};
use rayon::prelude::*;

use super::{Group, Item, Paint, Pen, polyline};
use crate::layout::{Frame, MapSheet};
use crate::project::{Layer, ShapeStyle};
use crate::projection::{clip_line, clip_ring};

/// Shapes are cut this far outside the frame, where the cut does not show.
const BLEED_PT: f64 = 12.0;
/// Vertices closer together than this add nothing in print.
const FINEST_DETAIL_PT: f64 = 0.08;

pub fn sea(sheet: &MapSheet) -> Group {
    let frame = &sheet.frame;
    let water = Paint::filled(ShapeStyle::WATER.fill);
    let items = sheet.project.sea.then(|| Item::path(globe(frame), water)).into_iter().collect();
    Group { name: "Sea".into(), clip: Some(frame.map_pt), items }
}

/// The part of the frame that has the Earth in it.
pub fn globe(frame: &Frame) -> BezPath {
    match frame.projection.globe() {
        Some(outline) => polyline(clip_ring(on_page(frame, outline), window(frame)), true),
        None => frame.map_pt.to_path(0.1),
    }
}

pub fn layers(sheet: &MapSheet) -> Vec<Group> {
    sheet.project.layers.iter().map(|layer| shapes(&sheet.frame, layer)).collect()
}

fn shapes(frame: &Frame, layer: &Layer) -> Group {
    let (data, style) = (&layer.data, layer.style);
    let mut items = Vec::new();
    if layer.visible {
        let is_shown = layer.shown_records();
        items.par_extend(
            data.polygons
                .par_iter()
                .filter(|area| is_shown[area.record])
                .flat_map_iter(|area| polygon(frame, &area.shape, style)),
        );
        let pen = Paint::stroked(style.stroke, style.stroke_width_pt);
        let lines = data
            .lines
            .par_iter()
            .filter(|line| is_shown[line.record])
            .map(|line| strokes(frame, frame.projection.line(&line.shape)));
        items.par_extend(lines.filter(|path| !path.is_empty()).map(|path| Item::path(path, pen)));
    }
    Group { name: layer.name.clone(), clip: Some(frame.map_pt), items }
}

fn polygon(frame: &Frame, polygon: &Polygon, style: ShapeStyle) -> Vec<Item> {
    let project = |how: &dyn Fn(&LineString) -> Vec<Vec<Point>>| -> Vec<Vec<Point>> {
        std::iter::once(polygon.exterior()).chain(polygon.interiors()).flat_map(how).collect()
    };
    let rings = project(&|ring| frame.projection.ring(ring));
    let clipped = rings.iter().map(|ring| clip_ring(on_page(frame, ring.clone()), window(frame)));
    let area: BezPath =
        clipped.filter(|ring| ring.len() > 2).flat_map(|ring| polyline(ring, true)).collect();
    if area.is_empty() {
        return Vec::new();
    }
    let (fill, stroke) = (Some(style.fill), Some(Pen::solid(style.stroke, style.stroke_width_pt)));
    let borders = project(&|ring| frame.projection.line(ring));
    // Where the globe's edge or the antimeridian cuts a polygon, the cut is not a border.
    if borders == rings {
        vec![Item::path(area, Paint { fill, stroke })]
    } else {
        let outline = Some(strokes(frame, borders)).filter(|path| !path.is_empty());
        let outline = outline.map(|path| Item::path(path, Paint { fill: None, stroke }));
        std::iter::once(Item::path(area, Paint { fill, stroke: None })).chain(outline).collect()
    }
}

pub fn strokes(frame: &Frame, lines: Vec<Vec<Point>>) -> BezPath {
    let clipped = lines.into_iter().flat_map(|line| clip_line(on_page(frame, line), window(frame)));
    clipped.flat_map(|line| polyline(line, false)).collect()
}

fn window(frame: &Frame) -> Rect {
    frame.map_pt.inset(BLEED_PT)
}

fn on_page(frame: &Frame, mut points: Vec<Point>) -> Vec<Point> {
    points.iter_mut().for_each(|point| *point = frame.to_page * *point);
    points.dedup_by(|next, kept| next.distance_squared(*kept) < FINEST_DETAIL_PT.powi(2));
    points
}
