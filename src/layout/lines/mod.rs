//! Positions for the name of a line.

mod along;
mod carriageways;
mod chains;

pub use self::along::LineSetter;
pub use self::carriageways::{Route, merge_carriageways};
pub use self::chains::join;
use super::fitter::{Fitter, STEP_COST};
use super::forms::{Offer, Wording};
use crate::project::{Fallback, Obstacle};

const MAX_PLAIN_OFFERS: usize = 28;
const MAX_OTHER_OFFERS: usize = 8;
/// With so many positions, no further fallback is tried.
const AMPLE_OFFERS: usize = 6;
/// A name may reach beyond each end of its line by this share of its length.
const MAX_OVERRUN: f64 = 0.18;
/// A name stands on a wide line only if their lightness differs by this much, of 1.
const MIN_CONTRAST: f64 = 0.5;
/// A name that has another line along more than this share of it is ambiguous.
const MAX_SHARED: f64 = 0.6;
/// In line heights: the clearance of an ambiguous name.
const DOUBTFUL_CLEARANCE: f64 = 0.5;

impl<'a> Fitter<'a> {
    /// For a line with no width.
    pub fn line_setter(&self) -> LineSetter<'a> {
        LineSetter {
            obstacles: self.obstacles,
            layer: self.layer,
            style: self.style,
            is_curved: self.treatment().is_curved,
            half_width_pt: 0.0,
            is_centred: false,
        }
    }

    /// For the stretch of the route between these distances.
    pub fn fit_line(&mut self, route: &Route, stretch: [f64; 2]) -> Vec<Offer> {
        let mut plain = self.plain();
        plain.text = plain.lines().join(" ");
        let mut offers = self.beside(route, stretch, &plain, 0.0, MAX_PLAIN_OFFERS);
        let mut wordings = vec![plain];
        let mut step_cost = 0.0;
        let mut overrun = 0.0;
        for &step in &self.treatment().fallbacks {
            let tried = match step {
                Fallback::Shrink | Fallback::Abbreviate if offers.len() < AMPLE_OFFERS => {
                    let changed = self.changed(&wordings, step, 1);
                    wordings.extend(changed.iter().cloned());
                    changed
                }
                // A river's name beyond its source would stand on dry land.
                Fallback::Overrun if offers.is_empty() && !self.treatment().nature.is_water() => {
                    overrun = MAX_OVERRUN;
                    wordings.clone()
                }
                _ => continue,
            };
            step_cost += STEP_COST / 2.0;
            for wording in tried {
                let found = self.beside(route, stretch, &wording, overrun, MAX_OTHER_OFFERS);
                let cost = step_cost + wording.cost;
                offers.extend(
                    found.into_iter().map(|offer| Offer { cost: offer.cost + cost, ..offer }),
                );
            }
        }
        offers
    }

    fn beside(
        &mut self,
        route: &Route,
        [from, to]: [f64; 2],
        wording: &Wording,
        overrun: f64,
        most: usize,
    ) -> Vec<Offer> {
        let form = self.form(wording);
        let treatment = self.treatment();
        let style = treatment.style(self.sheet.project.palette(), false);
        let width_pt = style.stroke_width_pt;
        let is_legible_on_it =
            (style.stroke.lightness() - self.style.text_color.lightness()).abs() > MIN_CONTRAST;
        let setter = LineSetter {
            half_width_pt: (width_pt + route.spread_pt) / 2.0,
            is_centred: width_pt >= form.size_pt
                && is_legible_on_it
                && route.spread_pt == 0.0
                && treatment.obstacle != Obstacle::Hard,
            ..self.line_setter()
        };
        let overrun_pt = overrun * form.size_pt(self.style).width;
        let mut offers =
            setter.along(&route.line, [from - overrun_pt, to + overrun_pt], &form, most);
        let layer = &self.sheet.project.layers[self.layer];
        let name_of =
            |record| layer.text_column.map(|column| layer.data.table.text(record, column));
        for offer in &mut offers {
            let is_rival = |record| name_of(record) != name_of(route.record);
            if self.obstacles.share_along(&offer.footprint, self.layer, is_rival) > MAX_SHARED {
                offer.footprint = offer.footprint.clone().with_clearance(DOUBTFUL_CLEARANCE);
                offer.cost += STEP_COST;
            }
        }
        offers
    }
}
