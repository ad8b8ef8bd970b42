//! Positions for a name along a line.
//!
//! A window as wide as the name slides along the line. The name follows the least-squares polynomial
//! through each window, which is smooth however the line meanders, just clear of the line itself.

use std::sync::Arc;

use kurbo::{Point, Rect, Vec2};

use crate::label::{Footprint, LabelBox};
use crate::layout::forms::{Form, Offer};
use crate::layout::obstacles::Obstacles;
use crate::layout::{Baseline, TierStyle};

// In ems.
const SAMPLE_STEP: f64 = 0.3;
/// Letters on a tighter bend fall apart or run into each other.
const TIGHTEST_RADIUS: f64 = 2.8;
/// A name that stands farther from most of its line no longer seems to belong to it.
const FARTHEST_MEANDER: f64 = 0.7;
/// A name that bends less is set straight.
const LEAST_BEND: f64 = 0.08;
const PIECE_LENGTH: f64 = 2.0;
/// A shorter name has a single bend.
const S_CURVE_FROM: f64 = 4.5;

const MOST_WINDOWS: usize = 160;
const BELOW_COST: f64 = 0.8;

/// A cubic over a chord that runs from left to right.
struct Fit {
    middle: Point,
    axis: Vec2,
    half_pt: f64,
    /// In powers of x, which goes from -1 to 1.
    terms: [f64; 4],
    /// How far the line strays below and above it.
    strays_pt: [f64; 2],
}

impl Fit {
    fn new(window: &[Point], degree: usize) -> Option<Self> {
        let (first, last) = (*window.first()?, *window.last()?);
        let chord = (last - first) * (last.x - first.x).signum();
        let mut fit = Self {
            middle: first.midpoint(last),
            axis: chord.normalize(),
            half_pt: chord.length() / 2.0,
            terms: [0.0; 4],
            strays_pt: [0.0; 2],
        };
        let local: Vec<_> = window
            .iter()
            .map(|&it| {
                (fit.axis.dot(it - fit.middle) / fit.half_pt, fit.axis.cross(it - fit.middle))
            })
            .collect();
        // The normal equations are positive definite, so they need no pivoting.
        let moment = |power: usize| local.iter().map(|it| it.0.powi(power as i32)).sum::<f64>();
        let row = |row: usize| {
            (
                std::array::from_fn::<_, 4, _>(|column| moment(row + column)),
                local.iter().map(|(x, y)| y * x.powi(row as i32)).sum::<f64>(),
            )
        };
        let mut rows: Vec<_> = (0..=degree).map(row).collect();
        for pivot in 0..=degree {
            let (factors, total) = rows[pivot];
            for (_, row) in rows.iter_mut().enumerate().filter(|it| it.0 != pivot) {
                let ratio = row.0[pivot] / factors[pivot];
                *row = (
                    std::array::from_fn(|column| row.0[column] - ratio * factors[column]),
                    row.1 - ratio * total,
                );
            }
        }
        rows.iter().enumerate().for_each(|(power, row)| fit.terms[power] = row.1 / row.0[power]);
        fit.strays_pt = [-1.0, 1.0]
            .map(|side| local.iter().map(|&(x, y)| side * (y - fit.height(x))).fold(0.0, f64::max));
        fit.terms.iter().all(|it| it.is_finite()).then_some(fit)
    }

    fn height(&self, x: f64) -> f64 {
        self.terms.iter().rev().fold(0.0, |sum, term| sum * x + term)
    }

    fn way(&self, x: f64) -> Vec2 {
        let slope =
            (self.terms[1] + 2.0 * self.terms[2] * x + 3.0 * self.terms[3] * x * x) / self.half_pt;
        (self.axis + self.axis.turn_90() * slope).normalize()
    }

    /// From the chord, at most.
    fn bend_pt(&self) -> f64 {
        self.terms[2].abs() + 0.4 * self.terms[3].abs()
    }

    /// Whether it bends gently, and no letter leans over backwards.
    fn reads_well(&self, size_pt: f64) -> bool {
        let curvature =
            (2.0 * self.terms[2].abs() + 5.0 * self.terms[3].abs()) / self.half_pt.powi(2);
        curvature * TIGHTEST_RADIUS * size_pt <= 1.0
            && [-1.0, -0.5, 0.0, 0.5, 1.0].iter().all(|&x| self.way(x).x > -0.1)
    }

    /// The parallel at this distance above it, for a text of this length and a little more.
    fn baseline(&self, rise_pt: f64, length_pt: f64, step_pt: f64) -> Baseline {
        let count = (self.half_pt / step_pt).ceil() as i32;
        let point = |index: i32| {
            let x = f64::from(index) / f64::from(count);
            self.middle
                + self.axis * (x * self.half_pt)
                + self.axis.turn_90() * self.height(x)
                + self.way(x).turn_90() * rise_pt
        };
        let whole = Baseline::new((-count..=count).map(point).collect());
        let start = (whole.length() - length_pt) / 2.0;
        Baseline::new(whole.between(start, start + length_pt + 3.0 * step_pt, step_pt))
    }
}

/// How names are set along the lines of one layer.
pub struct LineSetter<'a> {
    pub obstacles: &'a Obstacles<'a>,
    pub layer: usize,
    pub style: &'a TierStyle,
    pub is_curved: bool,
    /// A name beside the line keeps this far from its middle.
    pub half_width_pt: f64,
    /// Whether the name stands on the line instead.
    pub is_centred: bool,
}

impl LineSetter<'_> {
    /// The cheapest positions, well apart, on the stretch of the line between these distances.
    pub fn along(
        &self,
        line: &Baseline,
        [from, to]: [f64; 2],
        form: &Form,
        most: usize,
    ) -> Vec<Offer> {
        let (em, width_pt) = (form.size_pt, form.size_pt(self.style).width);
        let points = line.between(from, to, SAMPLE_STEP * em);
        let longest = (2.0 * width_pt / (SAMPLE_STEP * em)) as usize + 2;
        let highest_degree = if !self.is_curved {
            1
        } else if width_pt < S_CURVE_FROM * em {
            2
        } else {
            3
        };
        let fit = |first: usize| {
            let count = points[first..]
                .iter()
                .take(longest)
                .position(|it| it.distance(points[first]) >= width_pt)?;
            let suits = |it: &Fit| {
                it.reads_well(em) && (it.bend_pt() == 0.0 || it.bend_pt() > LEAST_BEND * em)
            };
            let fit = (1..=highest_degree)
                .rev()
                .filter_map(|degree| Fit::new(&points[first..=first + count], degree))
                .find(suits)?;
            let off_centre = ((2 * first + count) as f64 / points.len() as f64 - 1.0).abs();
            let cost = 3.0 * off_centre.powi(2)
                + 8.0 * fit.bend_pt() / width_pt
                + 1.5 * fit.axis.y.powi(2);
            Some((fit, cost))
        };
        let fits: Vec<_> = (0..points.len())
            .step_by(points.len().div_ceil(MOST_WINDOWS).max(2))
            .filter_map(fit)
            .collect();
        let mut sides: Vec<(&Fit, bool, f64)> = Vec::new();
        for ((fit, cost), is_above) in fits.iter().flat_map(|it| [(it, true), (it, false)]) {
            if self.is_centred && !is_above {
                continue;
            }
            let meander = (fit.strays_pt[usize::from(is_above)]
                + 0.4 * fit.strays_pt[usize::from(!is_above)])
                / em;
            sides.extend((meander < FARTHEST_MEANDER).then_some((
                fit,
                is_above,
                cost + 3.0 * meander + if is_above { 0.0 } else { BELOW_COST },
            )));
        }
        sides.sort_by(|a, b| a.2.total_cmp(&b.2));
        let apart_pt = (0.2 * width_pt).max((to - from) / most as f64);
        let (mut taken, mut offers) = (Vec::<(Point, bool)>::new(), Vec::new());
        for (fit, is_above, cost) in sides {
            if offers.len() < most
                && !taken.iter().any(|it| it.1 == is_above && it.0.distance(fit.middle) < apart_pt)
            {
                let (footprint, form) = self.set_along(fit, is_above, form);
                let cost_of_crossings =
                    self.obstacles.around(footprint.bounds(), self.layer).cost(&footprint);
                let cost = cost_of_crossings.map(|crossings| crossings + cost);
                taken.extend(cost.map(|_| (fit.middle, is_above)));
                offers.extend(cost.map(|cost| Offer {
                    footprint,
                    form,
                    cost,
                    is_makeshift: false,
                }));
            }
        }
        offers
    }

    fn set_along(&self, fit: &Fit, is_above: bool, form: &Form) -> (Footprint, Form) {
        let (em, padding) = (form.size_pt, self.style.padding_em());
        let room = form.text.bounds_em.inflate(padding.width, padding.height).scale_from_origin(em);
        let rise_pt = if self.is_centred {
            -room.center().y
        } else if is_above {
            fit.strays_pt[1] + self.half_width_pt - room.y0
        } else {
            -fit.strays_pt[0] - self.half_width_pt - room.y1
        };
        let baseline = fit.baseline(
            rise_pt + 0.02 * em * rise_pt.signum(),
            form.text.advance_em * em,
            SAMPLE_STEP * em,
        );
        let is_straight = fit.bend_pt() == 0.0;
        // An odd number, so that there is one in the middle.
        let count = if is_straight { 1 } else { (room.width() / em / PIECE_LENGTH) as usize | 1 };
        let piece = |index: usize| {
            let at = |share: f64| {
                baseline.at(room.x0 + room.width() * (index as f64 + share) / count as f64)
            };
            let (anchor, axis) = (at(0.5).0, (at(1.0).0 - at(0.0).0).normalize());
            let ribbon =
                [0.0, 0.25, 0.5, 0.75, 1.0].map(at).into_iter().flat_map(|(point, way)| {
                    [room.y0, room.y1].map(|up| point + way.turn_90() * up - anchor)
                });
            let local =
                ribbon.fold(Rect::ZERO, |all, it| all.union_pt((axis.dot(it), axis.cross(it))));
            LabelBox { anchor, axis, local }
        };
        let footprint = Footprint::of_shape(
            (0..count).map(piece).collect(),
            form.line_height_pt(self.style),
            None,
        );
        (footprint, Form { baseline: (!is_straight).then(|| Arc::new(baseline)), ..form.clone() })
    }
}
