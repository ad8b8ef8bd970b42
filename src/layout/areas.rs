//! Positions for the name of a polygon: near its pole of inaccessibility, or outside with a leader.
//!
//! The visible part is sampled on a grid. The pole is the sample farthest from the outline.

use kurbo::{Line, ParamCurveNearest, Point, Rect, Size};

use super::fitter::Fitter;
use super::forms::{Fitted, Form, Offer};
use super::ground::{Patch, bounds, crossing_x, segments};
use crate::label::{Footprint, LabelBox};
use crate::projection::clip_ring;

const SAMPLES: f64 = 500.0;
const MOST_ROWS: f64 = 400.0;
const FINEST_GRID_PT: f64 = 0.8;
/// A name is turned only where it does not fit level, and by as little as will do.
const TURNS_DEG: [f64; 11] =
    [15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 60.0, -60.0, 75.0, -75.0, 88.0];
/// Once there are so many positions, no further fallback is tried.
const AMPLE_OFFERS: usize = 12;
/// Of the plain name, and of any other form.
const MOST_OFFERS: [usize; 2] = [32, 6];
/// The padding and the room for descenders may reach over the outline, by so many line heights.
const OVERHANG: Size = Size::new(0.17, 0.22);
/// In line heights beyond the outline.
const LEADER_LENGTHS: [f64; 2] = [0.8, 2.2];

/// In characters. A longer name would reach across its neighbours.
const LONGEST_LINE_OUTSIDE: usize = 14;
const CHANGE_COST: f64 = 2.5;
const TURN_COST: f64 = 4.0;
const LEADER_COST: f64 = 20.0;

/// What the frame shows of a polygon.
pub struct Region {
    pub record: usize,
    pub bounds: Rect,
    pub area_pt2: f64,
    /// Whether it goes on beyond the frame.
    is_cut: bool,
    outline: Vec<Line>,
}

/// A point inside, with its distance from the outline and what a name there costs.
pub struct Sample {
    pub point: Point,
    depth_pt: f64,
    cost: f64,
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
        Some(Self {
            record: patches[0].record,
            bounds,
            area_pt2,
            is_cut: !frame.inset(-0.01).contains_rect(bounds),
            outline,
        })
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

    /// The pole comes first, and the others by their cost.
    pub fn samples(&self) -> Vec<Sample> {
        let step = (self.area_pt2 / SAMPLES)
            .sqrt()
            .max(self.bounds.size().max_side() / MOST_ROWS)
            .max(FINEST_GRID_PT);
        let marks = |from: f64, to: f64| {
            (0..).map(move |it| from + step * (f64::from(it) + 0.5)).take_while(move |&it| it < to)
        };
        let mut points = Vec::new();
        for y in marks(self.bounds.y0, self.bounds.y1) {
            let mut crossings: Vec<f64> =
                self.outline.iter().filter_map(|&it| crossing_x(it, y)).collect();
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
        let centroid = (points.iter().map(|it| it.to_vec2()).sum::<kurbo::Vec2>()
            / points.len() as f64)
            .to_point();
        let depth_pt = |point| {
            self.outline
                .iter()
                .map(|it| it.nearest(point, 0.0).distance_sq)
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
            .map_or((centroid, 0.0), |it| (it.point, it.depth_pt));
        for it in &mut samples {
            it.cost = 6.0 * it.point.distance(pole) / self.area_pt2.sqrt().max(step)
                + 2.5 * (1.0 - it.depth_pt / deepest.max(1e-9)).max(0.0);
        }
        samples.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        samples
    }

    fn is_crossed_by(&self, area: LabelBox, last_culprit: &mut usize) -> bool {
        // What crossed one box is likely to cross the next.
        let mut order = (*last_culprit..self.outline.len()).chain(0..*last_culprit);
        let length_within = area.length_gauge();
        order
            .find(|&it| length_within(self.outline[it]) > 0.0)
            .map(|it| *last_culprit = it)
            .is_some()
    }
}

impl Fitter<'_> {
    pub fn fit_area(&mut self, region: &Region, samples: &[Sample]) -> Fitted {
        let (wordings, mut offers) = (self.wordings(), Vec::new());
        let lines_outside = 1 + usize::from(self.name.chars().count() > LONGEST_LINE_OUTSIDE);
        for step in wordings.chunk_by(|a, b| a.step == b.step) {
            if offers.len() >= AMPLE_OFFERS {
                break;
            } else if let Some(wording) = step
                .iter()
                .filter(|it| it.has_leader && it.line_count <= lines_outside)
                .max_by_key(|it| it.line_count)
                .filter(|_| !region.is_cut)
            {
                let form = self.form(wording, 0.5);
                offers.extend(self.outside(region, &samples[0], &form));
            }
            for wording in step.iter().filter(|it| !it.has_leader) {
                let (form, cost) = (
                    self.form(wording, 0.5),
                    CHANGE_COST * wording.changes.max(wording.step) as f64,
                );
                let most = MOST_OFFERS[wording.changes.min(1)];
                let mut found = self.inside(region, samples, &form, 0.0, most);
                for angle_deg in TURNS_DEG
                    .into_iter()
                    .filter(|_| wording.line_count == 1 && offers.len() < AMPLE_OFFERS)
                {
                    if found.len() < MOST_OFFERS[1] / 2 {
                        found.extend(self.inside(
                            region,
                            samples,
                            &form,
                            angle_deg,
                            MOST_OFFERS[1],
                        ));
                    }
                }
                offers.extend(found.into_iter().map(|it| Offer { cost: it.cost + cost, ..it }));
            }
        }
        Fitted::of_shape(offers)
    }

    fn inside(
        &self,
        region: &Region,
        samples: &[Sample],
        form: &Form,
        angle_deg: f64,
        most: usize,
    ) -> Vec<Offer> {
        let (size, height) = (form.size_pt(self.style), form.line_height_pt(self.style));
        let ink = size - OVERHANG * 2.0 * height;
        let apart = Size::new(0.22 * size.width, 0.55 * height);
        let (mut offers, mut culprit) = (Vec::<Offer>::new(), 0);
        let may_fit =
            ink.width < region.bounds.size().to_vec2().length() && ink.area() < region.area_pt2;
        for sample in samples.iter().filter(|it| may_fit && it.depth_pt >= ink.height / 2.0) {
            let is_near = |other: &Offer| {
                let (way, axis) =
                    (other.footprint.area.anchor - sample.point, other.footprint.area.axis);
                axis.dot(way).abs() < apart.width && axis.cross(way).abs() < apart.height
            };
            if offers.len() == most {
                break;
            } else if offers.iter().any(is_near)
                || region
                    .is_crossed_by(LabelBox::around(sample.point, ink, angle_deg), &mut culprit)
            {
                continue;
            }
            let footprint = Footprint::of_shape(
                vec![LabelBox::around(sample.point, size, angle_deg)],
                height,
                None,
            );
            let turn = if angle_deg == 0.0 { 0.0 } else { TURN_COST + angle_deg.abs() / 45.0 };
            // A long name can seldom miss every river, so crossings count for half.
            let cost = self.cost(&footprint).map(|crossings| crossings / 2.0 + sample.cost + turn);
            offers.extend(cost.map(|cost| Offer {
                footprint,
                form: form.clone(),
                cost,
                is_makeshift: false,
            }));
        }
        offers
    }

    fn outside(&self, region: &Region, pole: &Sample, form: &Form) -> Vec<Offer> {
        let height = form.line_height_pt(self.style);
        let offer = |(area, leader): (LabelBox, Line)| {
            let footprint = Footprint::of_shape(vec![area], height, Some(leader));
            let cost = LEADER_COST + 1.5 * self.cost(&footprint)? + leader.length() / height;
            (!region.is_crossed_by(area, &mut 0)).then(|| Offer {
                footprint,
                form: form.clone(),
                cost,
                is_makeshift: false,
            })
        };
        let radius_pt = (region.area_pt2.sqrt() / 2.0).max(pole.depth_pt);
        let all = LEADER_LENGTHS
            .into_iter()
            .flat_map(|it| self.led_out(form, pole.point, [0.0, radius_pt + it * height]));
        all.filter_map(offer).collect()
    }
}
