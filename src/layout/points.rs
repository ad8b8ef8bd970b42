//! What the positions around a symbol cost, and those that the fallbacks add.

use super::fitter::Fitter;
use super::forms::{Fitted, Offer, POOR_FROM};
use super::obstacles::Surroundings;
use crate::label::{Footprint, Place};

/// More than any class of ambiguity, so that a fallback is never taken just to be clearer.
const STEP_COST: f64 = 10.0;
const FAR_SIDE_COST: f64 = 10.0;
/// In line heights.
const LEADER_LENGTHS: [f64; 2] = [1.3, 2.6];

impl Fitter<'_> {
    /// Prices the place's ring, and returns its further positions. An important label takes a poor
    /// position only as a makeshift. A dispensable one would rather go than cross a border.
    pub fn fit_point(
        &mut self,
        place: &mut Place,
        is_important: bool,
        is_dispensable: bool,
    ) -> Option<Fitted> {
        let (size, point, positions) =
            (place.label_size?, place.point, self.project.labels.positions);
        let reach = size.width + size.height + place.symbol_radius;
        let reach = reach
            + if self.treatment().fallbacks.is_empty() {
                0.0
            } else {
                LEADER_LENGTHS[1] * size.height
            };
        let around = self
            .obstacles
            .around(kurbo::Rect::from_center_size(point, (2.0 * reach, 2.0 * reach)), self.layer);
        let price = |position| {
            price(
                &around,
                &positions.label_box(position, point, place.symbol_radius, size).into(),
                point,
            )
        };
        let ring: Vec<Option<(f64, bool)>> = (0..positions.count()).map(price).collect();
        let least = ring.iter().flatten().map(|it| it.0).fold(f64::INFINITY, f64::min);
        let has_near_side = ring.iter().flatten().any(|it| !it.1);
        for (position, price) in ring.into_iter().enumerate() {
            let Some((cost, is_far)) =
                price.filter(|it| !(it.1 && has_near_side && is_dispensable))
            else {
                place.closed |= 1 << position;
                continue;
            };
            place.costs[position] = (cost - least).round() as u8;
            place.makeshifts |=
                u64::from((is_far && has_near_side) || (is_important && cost >= least + POOR_FROM))
                    << position;
        }
        let offers = self.fallbacks(place, &around, is_dispensable);
        (!offers.is_empty()).then(|| Fitted::new(offers))
    }

    /// Of each step, only the most compact wording is tried. A leader makes room for the plain one.
    fn fallbacks(
        &mut self,
        place: &Place,
        around: &Surroundings<'_>,
        is_dispensable: bool,
    ) -> Vec<Offer> {
        let (mut wordings, positions, mut offers) =
            (self.wordings(), self.project.labels.positions, Vec::new());
        wordings.retain(|it| it.step > 0 && it.line_count < 3);
        for step in wordings.chunk_by(|a, b| a.step == b.step) {
            let wording = if step[0].has_leader { &step[0] } else { &step[step.len() - 1] };
            let mut offer = |footprint: Footprint, form, extra: f64| {
                let price =
                    price(around, &footprint, place.point).filter(|it| !(it.1 && is_dispensable));
                let cost = price.map(|it| it.0 + extra + STEP_COST * wording.step as f64);
                offers.extend(cost.map(|cost| Offer { footprint, form, cost, is_makeshift: true }));
            };
            let forms = [0.0, 0.5, 1.0].map(|alignment| self.form(wording, alignment));
            let (size, height) =
                (forms[0].size_pt(self.style), forms[0].line_height_pt(self.style));
            if wording.has_leader {
                for length in LEADER_LENGTHS {
                    for (area, leader) in self.led_out(
                        &forms[0],
                        place.point,
                        [0.0, length * height].map(|it| it + place.symbol_radius),
                    ) {
                        offer(
                            Footprint::of_symbol(area, height, Some(leader)),
                            forms[0].clone(),
                            2.0 * length,
                        );
                    }
                }
                continue;
            }
            for area in (0..positions.count())
                .map(|it| positions.label_box(it, place.point, place.symbol_radius, size))
            {
                let side = usize::from(area.local.x0 < 0.0) + usize::from(area.local.x1 <= 0.0);
                offer(Footprint::of_symbol(area, height, None), forms[side].clone(), 0.0);
            }
        }
        offers
    }
}

/// Its cost, and whether it is across a border. `None` on a hard obstacle.
fn price(around: &Surroundings<'_>, label: &Footprint, point: kurbo::Point) -> Option<(f64, bool)> {
    let is_far = around.divide(point, label.area.centre());
    Some((around.cost(label)? + if is_far { FAR_SIDE_COST } else { 0.0 }, is_far))
}
