//! What the frame shows of a polygon, and the points inside it where a name could be centred.
//!
//! The visible part is sampled on a grid. The pole of inaccessibility is the sample farthest from
//! the outline.

use kurbo::{Line, ParamCurveNearest, Point, Rect, Vec2};

use crate::layout::ground::{Patch, bounds, crossing_x, segments};
use crate::projection::clip_ring;

const SAMPLES: f64 = 500.0;
const MOST_ROWS: f64 = 400.0;
const FINEST_GRID_PT: f64 = 0.8;
/// The spine of a long area is drawn through so many slices of it.
const SPINE_SLICES: usize = 14;

/// What the frame shows of a polygon.
pub struct Region {
    pub record: usize,
    pub bounds: Rect,
    pub area_pt2: f64,
    /// Whether it goes on beyond the frame.
    pub is_cut: bool,
    pub outline: Vec<Line>,
    /// The pole comes first, and the others by their cost.
    pub samples: Vec<Sample>,
}

/// A point inside, with its distance from the outline and what a name there costs.
pub struct Sample {
    pub point: Point,
    pub depth_pt: f64,
    pub cost: f64,
}

/// The direction in which a region is longest.
pub struct MainAxis {
    pub centre: Point,
    /// A unit vector that points rightwards.
    pub way: Vec2,
    /// How many times as long as wide the region is.
    pub elongation: f64,
}

impl Region {
    /// The largest visible part of one record's polygons.
    pub fn largest(patches: &[Patch], frame: Rect) -> Option<Self> {
        let region = |patch: &Patch| {
            let rings: Vec<_> =
                patch.rings.iter().map(|ring| clip_ring(ring.clone(), frame)).collect();
            let area = |ring: &Vec<Point>| {
                ring.iter()
                    .zip(ring.iter().cycle().skip(1))
                    .map(|(a, b)| a.to_vec2().cross(b.to_vec2()))
                    .sum::<f64>()
                    .abs()
                    / 2.0
            };
            let bounds = bounds(rings.iter().flatten().copied())?;
            // All rings but the largest are taken for holes.
            let area_pt2 = (2.0 * rings.iter().map(area).fold(0.0, f64::max)
                - rings.iter().map(area).sum::<f64>())
            .max(0.0);
            Some((rings, bounds, area_pt2))
        };
        let (rings, bounds, area_pt2) =
            patches.iter().filter_map(region).max_by(|a, b| a.2.total_cmp(&b.2))?;
        let outline = rings.iter().flat_map(|ring| segments(ring, true)).collect();
        let mut region = Self {
            record: patches[0].record,
            bounds,
            area_pt2,
            is_cut: !frame.inset(-0.01).contains_rect(bounds),
            outline,
            samples: Vec::new(),
        };
        region.samples = region.sample();
        Some(region)
    }

    /// A corner of something larger, or a pond, is not worth a name.
    pub fn is_worth_naming(&self, font_size_pt: f64, is_water: bool) -> bool {
        let least_ems = if self.is_cut {
            6.0
        } else if is_water {
            0.7
        } else {
            0.0
        };
        self.area_pt2 >= least_ems * font_size_pt.powi(2)
    }

    pub fn pole(&self) -> &Sample {
        &self.samples[0]
    }

    fn sample(&self) -> Vec<Sample> {
        let step = (self.area_pt2 / SAMPLES)
            .sqrt()
            .max(self.bounds.size().max_side() / MOST_ROWS)
            .max(FINEST_GRID_PT);
        let marks = |from: f64, to: f64| {
            (0..)
                .map(move |index| from + step * (f64::from(index) + 0.5))
                .take_while(move |&at| at < to)
        };
        let mut points = Vec::new();
        for y in marks(self.bounds.y0, self.bounds.y1) {
            let mut crossings: Vec<f64> =
                self.outline.iter().filter_map(|&edge| crossing_x(edge, y)).collect();
            crossings.sort_by(f64::total_cmp);
            points.extend(
                crossings
                    .as_chunks()
                    .0
                    .iter()
                    .flat_map(|&[from, to]| marks(from, to))
                    .map(|x| Point::new(x, y)),
            );
        }
        points.extend(points.is_empty().then_some(self.bounds.center()));
        let centroid = (points.iter().map(|point| point.to_vec2()).sum::<kurbo::Vec2>()
            / points.len() as f64)
            .to_point();
        let depth_pt = |point| {
            self.outline
                .iter()
                .map(|edge| edge.nearest(point, 0.0).distance_sq)
                .reduce(f64::min)
                .unwrap_or(0.0)
                .sqrt()
        };
        let mut samples: Vec<_> = points
            .into_iter()
            .map(|point| Sample { point, depth_pt: depth_pt(point), cost: 0.0 })
            .collect();
        // Along a ridge of equal depths, the middle is best.
        let merit = |it: &Sample| it.depth_pt - 0.15 * it.point.distance(centroid);
        let (pole, deepest) = samples
            .iter()
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
            .map_or((centroid, 0.0), |sample| (sample.point, sample.depth_pt));
        for it in &mut samples {
            it.cost = 6.0 * it.point.distance(pole) / self.area_pt2.sqrt().max(step)
                + 2.5 * (1.0 - it.depth_pt / deepest.max(1e-9)).max(0.0);
        }
        samples.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        samples
    }

    pub fn contains(&self, point: Point) -> bool {
        let crossings = self.outline.iter().filter_map(|&edge| crossing_x(edge, point.y));
        crossings.filter(|&x| x > point.x).count() % 2 == 1
    }

    /// From the second moments of the samples.
    pub fn main_axis(&self) -> MainAxis {
        let total: Vec2 = self.samples.iter().map(|sample| sample.point.to_vec2()).sum();
        let centre = (total / self.samples.len() as f64).to_point();
        let [mut xx, mut xy, mut yy] = [0.0; 3];
        for sample in &self.samples {
            let Vec2 { x, y } = sample.point - centre;
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }
        let spread = f64::hypot(xx - yy, 2.0 * xy);
        MainAxis {
            centre,
            way: Vec2::from_angle(f64::atan2(2.0 * xy, xx - yy) / 2.0),
            elongation: ((xx + yy + spread) / (xx + yy - spread).max(1e-9)).sqrt(),
        }
    }

    /// A line through the middle of each slice across the main axis.
    pub fn spine(&self, axis: &MainAxis) -> Vec<Point> {
        let along = |point: Point| axis.way.dot(point - axis.centre);
        let distances = || self.samples.iter().map(|sample| along(sample.point));
        let start = distances().fold(0.0, f64::min);
        let length = distances().fold(0.0, f64::max) - start;
        let mut slices = [(Vec2::ZERO, 0.0); SPINE_SLICES];
        for sample in &self.samples {
            let slice = ((along(sample.point) - start) / length * SPINE_SLICES as f64) as usize;
            let (sum, weight) = &mut slices[slice.min(SPINE_SLICES - 1)];
            *sum += sample.point.to_vec2() * sample.depth_pt;
            *weight += sample.depth_pt;
        }
        let filled = slices.into_iter().filter(|&(_, weight)| weight > 0.0);
        filled.map(|(sum, weight)| (sum / weight).to_point()).collect()
    }
}
