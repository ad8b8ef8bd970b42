//! The layers' lines and polygons on the page.

use std::sync::OnceLock;

use geo::{LineString, Polygon, Simplify};
use kurbo::{Line, Point, Rect};
use rayon::prelude::*;
use rstar::RTree;

use super::Frame;
use super::areas::{Owners, Region};
use super::obstacles::{Edge, edge};
use crate::project::Layer;
use crate::projection::{clip_line, clip_ring};

/// Shapes are cut this far outside the frame, where the cut does not show.
const BLEED_PT: f64 = 12.0;
/// Vertices closer together than this add nothing in print.
const FINEST_DETAIL_PT: f64 = 0.08;
/// Labels take no notice of smaller bends.
const COARSE_DETAIL_PT: f64 = 0.3;

pub struct Ground {
    pub layers: Vec<Shapes>,
    frame_pt: Rect,
    edges: OnceLock<RTree<Edge>>,
    /// For each layer. Only those with names need them.
    regions: Vec<OnceLock<Vec<Region>>>,
    owners: Vec<OnceLock<Owners>>,
}

/// Those of one layer that are shown.
#[derive(Default)]
pub struct Shapes {
    pub patches: Vec<Patch>,
    /// Each with its record.
    pub lines: Vec<(usize, Vec<Point>)>,
}

pub struct Patch {
    pub record: usize,
    /// To be filled by the even-odd rule.
    pub rings: Vec<Vec<Point>>,
    /// The outline, if the globe's edge or the antimeridian cuts it. Such a cut is no border.
    pub borders: Option<Vec<Vec<Point>>>,
}

impl Ground {
    pub fn new(frame: &Frame, layers: &[Layer]) -> Self {
        let shapes = |layer: &Layer| {
            let (data, is_shown) = (&layer.data, layer.shown_records());
            let polygons = data.polygons.par_iter().filter(|it| is_shown[it.record]);
            let lines =
                data.lines.par_iter().filter(|it| is_shown[it.record]).flat_map_iter(|it| {
                    frame
                        .lines_on_page(frame.projection.line(&it.shape))
                        .into_iter()
                        .map(|line| (it.record, line))
                });
            Shapes {
                patches: polygons
                    .filter_map(|it| Patch::new(frame, it.record, &it.shape))
                    .collect(),
                lines: lines.collect(),
            }
        };
        Self {
            layers: layers
                .par_iter()
                .map(|layer| if layer.visible { shapes(layer) } else { Shapes::default() })
                .collect(),
            frame_pt: frame.map_pt,
            edges: OnceLock::new(),
            regions: layers.iter().map(|_| OnceLock::new()).collect(),
            owners: layers.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    /// The largest visible part of each of a layer's records, in their order.
    pub(super) fn regions(&self, layer: usize) -> &[Region] {
        if self.regions[layer].get().is_none() {
            // Not within `get_or_init`: a thread that waits for its share of the work may take up a
            // task that asks for the same regions, and would then wait for itself.
            let records = self.layers[layer].patches.par_chunk_by(|a, b| a.record == b.record);
            let regions =
                records.filter_map(|patches| Region::largest(patches, self.frame_pt)).collect();
            _ = self.regions[layer].set(regions);
        }
        self.regions[layer].get().map_or(&[], Vec::as_slice)
    }

    pub(super) fn owners(&self, layer: usize) -> &Owners {
        self.owners[layer].get_or_init(|| Owners::new(&self.layers[layer].patches, self.frame_pt))
    }

    pub(super) fn edges(&self) -> &RTree<Edge> {
        self.edges.get_or_init(|| {
            let mut edges = Vec::new();
            for (layer, shapes) in self.layers.iter().enumerate() {
                let lines =
                    shapes.lines.iter().map(|(record, line)| (*record, segments(line, false)));
                let outlines = shapes.patches.iter().flat_map(|patch| {
                    let rings = patch.borders.as_ref().unwrap_or(&patch.rings).iter();
                    rings.map(|ring| (patch.record, segments(ring, patch.borders.is_none())))
                });
                edges.extend(lines.chain(outlines).flat_map(|(record, all)| {
                    all.into_iter().map(move |it| edge(it, layer, record))
                }));
            }
            RTree::bulk_load(edges)
        })
    }
}

impl Patch {
    fn new(frame: &Frame, record: usize, polygon: &Polygon) -> Option<Self> {
        let project = |how: &dyn Fn(&LineString) -> Vec<Vec<Point>>| -> Vec<Vec<Point>> {
            std::iter::once(polygon.exterior()).chain(polygon.interiors()).flat_map(how).collect()
        };
        let whole = project(&|ring| frame.projection.ring(ring));
        let rings: Vec<_> = whole
            .iter()
            .map(|ring| frame.ring_on_page(ring.clone()))
            .filter(|ring| !ring.is_empty())
            .collect();
        (!rings.is_empty()).then(|| {
            let borders =
                Some(project(&|ring| frame.projection.line(ring))).filter(|it| *it != whole);
            Self { record, rings, borders: borders.map(|it| frame.lines_on_page(it)) }
        })
    }

    pub fn contains(&self, point: Point) -> bool {
        let sides = self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        sides
            .filter_map(|(&a, &b)| crossing_x(Line::new(a, b), point.y))
            .filter(|&x| x > point.x)
            .count()
            % 2
            == 1
    }
}

/// Where a segment passes this height, counting its lower end only.
pub(super) fn crossing_x(Line { p0, p1 }: Line, y: f64) -> Option<f64> {
    ((p0.y <= y) != (p1.y <= y)).then(|| p0.x + (y - p0.y) / (p1.y - p0.y) * (p1.x - p0.x))
}

pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> Option<Rect> {
    points.into_iter().map(|point| Rect::from_points(point, point)).reduce(|a, b| a.union(b))
}

/// With only the detail that matters to a label.
pub(super) fn segments(points: &[Point], is_closed: bool) -> Vec<Line> {
    let line: LineString =
        points.iter().chain(points.first().filter(|_| is_closed)).map(|at| (at.x, at.y)).collect();
    line.simplify(COARSE_DETAIL_PT)
        .lines()
        .map(|it| Line::new(it.start.x_y(), it.end.x_y()))
        .collect()
}

impl Frame {
    /// From the projection's plane.
    pub fn ring_on_page(&self, ring: Vec<Point>) -> Vec<Point> {
        clip_ring(self.thinned(ring), self.map_pt.inset(BLEED_PT))
    }

    pub fn lines_on_page(&self, lines: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        lines
            .into_iter()
            .flat_map(|line| clip_line(self.thinned(line), self.map_pt.inset(BLEED_PT)))
            .collect()
    }

    fn thinned(&self, mut points: Vec<Point>) -> Vec<Point> {
        points.iter_mut().for_each(|point| *point = self.to_page * *point);
        points.dedup_by(|next, kept| next.distance_squared(*kept) < FINEST_DETAIL_PT.powi(2));
        points
    }
}
