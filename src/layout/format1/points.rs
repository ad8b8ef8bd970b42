//! The positions that the fallbacks of format 1 gave a point beyond its ring.

use kurbo::Rect;

use super::wording::{Lettering, led_out};
use crate::label::Footprint;
use crate::layout::feature::Feature;
use crate::layout::forms::Offer;
use crate::layout::points::price;
use crate::text::Shaper;

const STEP_COST: f64 = 10.0;
/// In line heights.
const LEADER_LENGTHS: [f64; 2] = [1.3, 2.6];

impl Lettering<'_> {
    /// A dispensable name had no position across a border.
    pub fn point_offers(
        &self,
        feature: &Feature,
        is_dispensable: bool,
        shaper: &mut Shaper,
    ) -> Vec<Offer> {
        let place = &feature.place;
        let mut offers = Vec::new();
        let Some(plain_size) =
            place.label_size.filter(|_| !self.layer().treatment.fallbacks.is_empty())
        else {
            return offers;
        };
        let reach_pt = plain_size.width
            + plain_size.height
            + place.symbol_radius
            + LEADER_LENGTHS[1] * plain_size.height;
        let around = self.obstacles.around(
            Rect::from_center_size(place.point, (2.0 * reach_pt, 2.0 * reach_pt)),
            self.layer,
        );
        let positions = self.sheet.project.labels.positions;
        let mut wordings = self.wordings(feature);
        wordings.retain(|wording| wording.step > 0 && wording.line_count < 3);
        for step in wordings.chunk_by(|a, b| a.step == b.step) {
            let wording = if step[0].has_leader { &step[0] } else { &step[step.len() - 1] };
            let form = wording.form(&feature.style, shaper);
            let size = form.size_pt(&feature.style);
            let height_pt = form.line_height_pt(&feature.style);
            let mut offer = |area, leader, extra: f64| {
                let footprint = Footprint::of_symbol(area, height_pt, leader);
                if let Some(price) = price(&around, &footprint, place.point)
                    && !(price.is_across_border && is_dispensable)
                {
                    offers.push(Offer::new(
                        footprint,
                        &form,
                        price.cost + extra + STEP_COST * wording.step as f64,
                    ));
                }
            };
            if wording.has_leader {
                for length in LEADER_LENGTHS {
                    let ends = [0.0, length * height_pt].map(|end| end + place.symbol_radius);
                    for (area, leader) in led_out(size, place.point, ends) {
                        offer(area, Some(leader), 2.0 * length);
                    }
                }
            } else {
                for position in 0..positions.count() {
                    offer(
                        positions.label_box(position, place.point, place.symbol_radius, size),
                        None,
                        0.0,
                    );
                }
            }
        }
        offers
    }
}
