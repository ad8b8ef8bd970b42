//! What a label costs for the lines, polygons and symbols under it.

use kurbo::{Line, Point, Rect, Size, Vec2};
use rstar::RTree;
use rstar::primitives::{self, GeomWithData, Rectangle};

use super::ground::{Ground, bounds};
use crate::label::{Footprint, LabelBox, Place, envelope};
use crate::project::{Layer, Obstacle, Palette};

/// With its layer and record.
pub type Edge = GeomWithData<primitives::Line<[f64; 2]>, (usize, usize)>;

/// The bounds of a polygon that counts whole, with its layer and index.
type Solid = GeomWithData<Rectangle<[f64; 2]>, (usize, usize)>;

/// A line through a label's padding, of this many line heights, does no harm.
const HARMLESS: Size = Size::new(0.12, 0.15);
/// A crossing costs half the weight, and one weight more once it is this many line heights long.
const LONG_CROSSING: f64 = 3.0;

/// A label's padding has room for a line of this width.
const HAIRLINE_PT: f64 = 0.8;
/// A name could be taken for that of a line that runs along it within so many line heights.
const RIVAL_REACH: f64 = 0.3;

pub fn edge(Line { p0, p1 }: Line, layer: usize, record: usize) -> Edge {
    GeomWithData::new(primitives::Line::new([p0.x, p0.y], [p1.x, p1.y]), (layer, record))
}

pub struct Obstacles<'a> {
    ground: &'a Ground,
    layers: &'a [Layer],
    /// A cross for each symbol.
    symbols: RTree<Edge>,
    solids: RTree<Solid>,
    /// For each layer, how far its strokes reach beyond a hairline.
    half_widths_pt: Vec<f64>,
}

/// The obstacles of one small region, layer by layer.
pub struct Surroundings<'a> {
    all: &'a Obstacles<'a>,
    edges: Vec<((usize, usize), Line)>,
    own_layer: usize,
}

impl<'a> Obstacles<'a> {
    /// Each point comes with its layer.
    pub fn new<'b>(
        ground: &'a Ground,
        layers: &'a [Layer],
        points: impl Iterator<Item = (usize, &'b Place)>,
    ) -> Self {
        let counts = |layer: usize| layers[layer].treatment.obstacle != Obstacle::Ignored;
        let cross = |(layer, place): (usize, &Place)| {
            let arms = [1.0, -1.0].map(|up| Vec2::new(1.0, up) * place.symbol_radius);
            arms.map(|arm| edge(Line::new(place.point - arm, place.point + arm), layer, 0))
        };
        let solids = (0..layers.len())
            .filter(|&it| counts(it) && layers[it].treatment.is_solid)
            .flat_map(|layer| {
                ground.layers[layer].patches.iter().enumerate().filter_map(move |(index, patch)| {
                    let bounds = envelope(bounds(patch.rings.iter().flatten().copied())?);
                    Some(GeomWithData::new(Rectangle::from_aabb(bounds), (layer, index)))
                })
            });
        let symbols = RTree::bulk_load(points.filter(|it| counts(it.0)).flat_map(cross).collect());
        // Built here, and not by the first of many threads that then wait for it.
        ground.edges();
        let solids = RTree::bulk_load(solids.collect());
        Self { ground, layers, symbols, solids, half_widths_pt: vec![0.0; layers.len()] }
    }

    /// Labels then keep clear of the lines as they are drawn, and not only of their middles.
    pub fn with_widths(mut self, palette: &Palette) -> Self {
        for (half_width_pt, layer) in self.half_widths_pt.iter_mut().zip(self.layers) {
            let style = layer.treatment.style(palette, layer.data.lines.is_empty());
            *half_width_pt = (style.stroke_width_pt - HAIRLINE_PT).max(0.0) / 2.0;
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.ground.edges().size() + self.symbols.size() == 0
    }

    /// The share of a line's name that has a rival line of its layer running along it.
    pub fn share_along(
        &self,
        label: &Footprint,
        layer: usize,
        is_rival: impl Fn(usize) -> bool,
    ) -> f64 {
        let reach_pt = RIVAL_REACH * label.line_height() + self.half_widths_pt[layer];
        let around = self.around(label.bounds().inset(reach_pt), layer);
        let mut rivals = around.edges;
        rivals.retain(|&((own_layer, record), _)| own_layer == layer && is_rival(record));
        let mut shared_pt = 0.0;
        let mut width_pt = 0.0;
        for area in label.text_boxes() {
            let band = LabelBox { local: area.local.inflate(0.0, reach_pt), ..*area };
            let along = |edge: Line| {
                band.length_within(edge) * area.axis.dot((edge.p1 - edge.p0).normalize()).powi(2)
            };
            let edges = rivals.iter().map(|&(_, edge)| edge).filter(|edge| edge.p0 != edge.p1);
            shared_pt += edges.map(along).sum::<f64>().min(area.local.width());
            width_pt += area.local.width();
        }
        shared_pt / width_pt
    }

    /// For a label of this layer, whose own symbols and interiors are not in its way.
    pub fn around(&self, region: Rect, own_layer: usize) -> Surroundings<'_> {
        let region = region.inset(self.half_widths_pt.iter().copied().fold(0.0, f64::max));
        let symbols = self
            .symbols
            .locate_in_envelope_intersecting(envelope(region))
            .filter(|it| it.data.0 != own_layer);
        let found =
            self.ground.edges().locate_in_envelope_intersecting(envelope(region)).chain(symbols);
        let point = |[x, y]: [f64; 2]| Point::new(x, y);
        let mut edges: Vec<_> = found
            .map(|it| (it.data, Line::new(point(it.geom().from), point(it.geom().to))))
            .collect();
        edges.sort_unstable_by_key(|it| it.0);
        Surroundings { all: self, edges, own_layer }
    }
}

impl Surroundings<'_> {
    /// `None` on a hard obstacle. A leader may cross any.
    pub fn cost(&self, label: &Footprint) -> Option<f64> {
        let (height, obstacle) =
            (label.line_height(), |layer: usize| self.all.layers[layer].treatment.obstacle);
        let mut cost = 0.0;
        for edges in self.edges.chunk_by(|a, b| a.0.0 == b.0.0) {
            let length = |harmless: Size| -> f64 {
                let half_width_pt = self.all.half_widths_pt[edges[0].0.0];
                let widened =
                    |area: LabelBox| LabelBox { local: area.local.inset(half_width_pt), ..area };
                let boxes =
                    label.text_boxes().iter().map(|area| widened(area.shrunk(harmless * height)));
                let within = |area: LabelBox| {
                    edges.iter().map(|it| it.1).map(area.length_gauge()).sum::<f64>()
                };
                boxes.map(within).sum()
            };
            match obstacle(edges[0].0.0) {
                Obstacle::Hard if length(Size::ZERO) > 0.0 => return None,
                Obstacle::Weighted(weight) if let length @ 1e-9.. = length(HARMLESS) => {
                    cost += f64::from(weight) * (0.5 + (length / height / LONG_CROSSING).min(1.0))
                }
                _ => {}
            }
        }
        let centre = label.area.centre();
        let solids = self.all.solids.locate_all_at_point([centre.x, centre.y]).map(|it| it.data);
        for (layer, _) in solids.filter(|&(layer, patch)| {
            layer != self.own_layer && self.all.ground.layers[layer].patches[patch].contains(centre)
        }) {
            let Obstacle::Weighted(weight) = obstacle(layer) else { return None };
            cost += 1.5 * f64::from(weight);
        }
        Some(cost)
    }

    /// Whether a border runs between the two. A coast is none: it belongs to just one polygon.
    pub fn divide(&self, from: Point, to: Point) -> bool {
        let is_left = |Line { p0, p1 }: Line, point: Point| (p1 - p0).cross(point - p0) > 0.0;
        let way = Line::new(from, to);
        let crosses = |it: Line| {
            is_left(way, it.p0) != is_left(way, it.p1) && is_left(it, from) != is_left(it, to)
        };
        self.edges.chunk_by(|a, b| a.0.0 == b.0.0).any(|edges| {
            let layer = &self.all.layers[edges[0].0.0];
            let is_passed =
                |shape: &&[(_, Line)]| shape.iter().filter(|it| crosses(it.1)).count() % 2 == 1;
            let passed = || edges.chunk_by(|a, b| a.0 == b.0).filter(is_passed).count();
            layer.treatment.divides && passed() > usize::from(!layer.data.polygons.is_empty())
        })
    }
}
