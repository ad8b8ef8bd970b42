//! The positions that format 1 gave the name of an area.

use kurbo::Size;

use super::wording::{Lettering, led_out};
use crate::label::{Footprint, LabelBox};
use crate::layout::areas::Region;
use crate::layout::feature::Feature;
use crate::layout::forms::Offer;
use crate::layout::{Form, TierStyle};
use crate::text::Shaper;

const TURNS_DEG: [f64; 11] =
    [15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 60.0, -60.0, 75.0, -75.0, 88.0];
const AMPLE_OFFERS: usize = 12;

impl Lettering<'_> {
    pub fn area_offers(
        &self,
        feature: &Feature,
        region: &Region,
        shaper: &mut Shaper,
    ) -> Vec<Offer> {
        let style = &feature.style;
        let lines_outside = 1 + usize::from(feature.entry.name.chars().count() > 14);
        let mut offers = Vec::new();
        for step in self.wordings(feature).chunk_by(|a, b| a.step == b.step) {
            if offers.len() >= AMPLE_OFFERS {
                break;
            }
            let led = step
                .iter()
                .filter(|wording| wording.has_leader && wording.line_count <= lines_outside);
            if let Some(wording) =
                led.max_by_key(|wording| wording.line_count).filter(|_| !region.is_cut)
            {
                offers.extend(self.outside(region, &wording.form(style, shaper), style));
            }
            for wording in step.iter().filter(|wording| !wording.has_leader) {
                let form = wording.form(style, shaper);
                let mut found = self.inside(
                    region,
                    &form,
                    style,
                    0.0,
                    if wording.changes == 0 { 32 } else { 6 },
                );
                for angle_deg in TURNS_DEG {
                    if wording.line_count == 1 && offers.len() < AMPLE_OFFERS && found.len() < 3 {
                        found.extend(self.inside(region, &form, style, angle_deg, 6));
                    }
                }
                let cost = 2.5 * wording.changes.max(wording.step) as f64;
                offers.extend(
                    found.into_iter().map(|offer| Offer { cost: offer.cost + cost, ..offer }),
                );
            }
        }
        offers
    }

    fn inside(
        &self,
        region: &Region,
        form: &Form,
        style: &TierStyle,
        angle_deg: f64,
        most: usize,
    ) -> Vec<Offer> {
        let size = form.size_pt(style);
        let height_pt = form.line_height_pt(style);
        let ink = size - Size::new(0.17, 0.22) * 2.0 * height_pt;
        let mut offers: Vec<Offer> = Vec::new();
        if ink.width >= region.bounds.size().to_vec2().length() || ink.area() >= region.area_pt2 {
            return offers;
        }
        for sample in region.samples.iter().filter(|sample| sample.depth_pt >= ink.height / 2.0) {
            let is_near = |other: &Offer| {
                let area = other.footprint.area;
                let way = area.anchor - sample.point;
                area.axis.dot(way).abs() < 0.22 * size.width
                    && area.axis.cross(way).abs() < 0.55 * height_pt
            };
            if offers.len() == most {
                break;
            }
            if offers.iter().any(is_near)
                || crosses(region, LabelBox::around(sample.point, ink, angle_deg))
            {
                continue;
            }
            let footprint = Footprint::of_shape(
                vec![LabelBox::around(sample.point, size, angle_deg)],
                height_pt,
                None,
            );
            let turn = if angle_deg == 0.0 { 0.0 } else { 4.0 + angle_deg.abs() / 45.0 };
            if let Some(crossings) = self.crossings(&footprint) {
                offers.push(Offer::new(footprint, form, crossings / 2.0 + sample.cost + turn));
            }
        }
        offers
    }

    fn outside(&self, region: &Region, form: &Form, style: &TierStyle) -> Vec<Offer> {
        let height_pt = form.line_height_pt(style);
        let radius_pt = (region.area_pt2.sqrt() / 2.0).max(region.pole().depth_pt);
        let mut offers = Vec::new();
        for length in [0.8, 2.2] {
            for (area, leader) in led_out(
                form.size_pt(style),
                region.pole().point,
                [0.0, radius_pt + length * height_pt],
            ) {
                let footprint = Footprint::of_shape(vec![area], height_pt, Some(leader));
                if let Some(crossings) =
                    self.crossings(&footprint).filter(|_| !crosses(region, area))
                {
                    offers.push(Offer::new(
                        footprint,
                        form,
                        20.0 + 1.5 * crossings + leader.length() / height_pt,
                    ));
                }
            }
        }
        offers
    }

    fn crossings(&self, label: &Footprint) -> Option<f64> {
        self.obstacles.around(label.bounds(), self.layer).cost(label)
    }
}

fn crosses(region: &Region, area: LabelBox) -> bool {
    region.outline.iter().copied().map(area.length_gauge()).any(|length| length > 0.0)
}
