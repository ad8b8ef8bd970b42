//! The sea, and the layers' lines and polygons.

use kurbo::{BezPath, Point, Shape};

use super::{Group, Item, Paint, Pen, graticule, polyline};
use crate::layout::{Frame, MapSheet, Shapes};
use crate::project::{Fills, Layer, Nature, Palette};

/// On each side of the coast.
const SHALLOWS_PT: f64 = 1.6;

/// Everything under the symbols. There is a group for each layer, which may be empty, between those
/// of the sea and the graticule.
pub fn groups(sheet: &MapSheet) -> Vec<Group> {
    let (project, clip) = (&sheet.project, Some(sheet.frame.map_pt));
    let layers = project.layers.iter().zip(&sheet.ground.layers);
    // A frame that was fitted to the data may reach past a pole, where blank paper would look like a fault.
    let is_fitted = !sheet.frame.shows_globe && project.framing.view.is_none();
    let surface = || if is_fitted { sheet.frame.map_pt.to_path(0.1) } else { globe(&sheet.frame) };
    let water =
        project.sea.then(|| Item::path(surface(), Paint::filled(project.palette().water.fill)));
    let coasts = layers.clone().filter(|it| it.0.is_land()).flat_map(|it| &it.1.patches);
    let shallows = project.palette().shallows.filter(|_| project.sea).map(|color| {
        let outlines = coasts.flat_map(|it| {
            it.borders.as_ref().map_or_else(|| path(&it.rings, true), |it| path(it, false))
        });
        Item::path(outlines.collect(), Paint::stroked(color, 2.0 * SHALLOWS_PT))
    });
    let sea = if project.lacks_ground() {
        let ground = Item::path(surface(), Paint::filled(project.palette().ground));
        Group { name: "Ground".into(), clip, items: vec![ground] }
    } else {
        Group { name: "Sea".into(), clip, items: water.into_iter().chain(shallows).collect() }
    };
    let layers = layers.map(|(layer, shapes)| Group {
        name: layer.name.clone(),
        clip,
        items: items(layer, shapes, project.palette(), project.sea),
    });
    std::iter::once(sea).chain(layers).chain([graticule::group(sheet)]).collect()
}

/// The part of the frame that has the Earth in it.
pub fn globe(frame: &Frame) -> BezPath {
    match frame.projection.globe() {
        Some(outline) => polyline(frame.ring_on_page(outline), true),
        None => frame.map_pt.to_path(0.1),
    }
}

fn items(layer: &Layer, shapes: &Shapes, palette: &Palette, has_sea: bool) -> Vec<Item> {
    let (treatment, fills, mut items) = (&layer.treatment, Fills::of(layer, palette), Vec::new());
    let pen = |of_polygons| {
        Some(treatment.style(palette, of_polygons))
            .filter(|it| it.stroke_width_pt > 0.0)
            .map(|it| Pen::solid(it.stroke, it.stroke_width_pt))
    };
    // Seas in the colour of the sea would only hide its shallows.
    let is_unseen = has_sea && treatment.nature == Nature::Sea && treatment.fill.is_none();
    for patch in &shapes.patches {
        let fill = fills
            .of_record(patch.record)
            .or((!is_unseen).then(|| treatment.style(palette, true).fill));
        let paint = Paint { fill, stroke: pen(true).filter(|_| patch.borders.is_none()) };
        items.extend(
            (fill.is_some() || paint.stroke.is_some())
                .then(|| Item::path(path(&patch.rings, true), paint)),
        );
        let borders = patch.borders.as_ref().filter(|it| !it.is_empty() && pen(true).is_some());
        items.extend(
            borders.map(|it| Item::path(path(it, false), Paint { fill: None, stroke: pen(true) })),
        );
    }
    for parts in shapes.lines.chunk_by(|a, b| a.0 == b.0).filter(|_| pen(false).is_some()) {
        let path = parts.iter().flat_map(|it| polyline(it.1.iter().copied(), false));
        items.push(Item::path(path.collect(), Paint { fill: None, stroke: pen(false) }));
    }
    items
}

fn path(lines: &[Vec<Point>], is_closed: bool) -> BezPath {
    lines.iter().flat_map(|line| polyline(line.iter().copied(), is_closed)).collect()
}

/// From the projection's plane.
pub fn strokes(frame: &Frame, lines: Vec<Vec<Point>>) -> BezPath {
    path(&frame.lines_on_page(lines), false)
}
