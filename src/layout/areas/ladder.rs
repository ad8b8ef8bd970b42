//! The steps by which an area's name is fitted: level, wrapped, smaller, turned, overrunning,
//! abbreviated, outside, and a key number (Imhof 1975).
//!
//! Each step costs more than those before it, and is tried only while there are few positions.

use kurbo::Size;

use super::Home;
use super::home::Terrain;
use super::outside::Reach;
use crate::label::{Footprint, LabelBox};
use crate::layout::fitter::{Fitter, KEY_NUMBER_COST, MAX_KEY_NUMBERS, STEP_COST};
use crate::layout::forms::{Form, Offer, Wording};
use crate::layout::lines::LineSetter;
use crate::layout::{Baseline, TierStyle};
use crate::project::Fallback;

/// Among so few, a long leader can still be followed.
const FEW_AREAS: usize = 60;
const MAX_LINES: usize = 3;
/// The padding and the room for descenders may reach over the outline, by so many line heights.
const OVERHANG: Size = Size::new(0.13, 0.18);
/// Of the plain name on a map with other labels, and of any other form.
const MAX_PLAIN_OFFERS: usize = 30;
const MAX_OTHER_OFFERS: usize = 5;
/// With so many positions no other wording is tried, and with fewer than those none leaves the area.
const AMPLE_OFFERS: usize = 12;
const ENOUGH_OFFERS: usize = 3;
/// The side of a square that has room for a town's name or its own, but hardly both.
const SMALL_AREA_EM: f64 = 5.0;
/// Only an area that is so many times as long as wide has its name turned.
const MIN_ELONGATION: f64 = 2.4;
/// A name that is turned by less looks like a level one that has slipped.
const MIN_TURN_DEG: f64 = 18.0;
/// A turned name that overruns by much points away from its area.
const MIN_TURNED_HOME_SHARE: f64 = 0.66;
const TURNS_OFF_AXIS_DEG: [f64; 5] = [0.0, 8.0, -8.0, 16.0, -16.0];
/// An overrunning name is tried at so many of the samples nearest the pole.
const OVERRUN_SAMPLES: usize = 70;
/// For a name that is wholly on neighbours, or wholly on the sea.
const FOREIGN_COST: f64 = 40.0;
const OPEN_COST: f64 = 10.0;

/// The part of a label's box that its letters fill.
pub fn ink_size(form: &Form, style: &TierStyle) -> Size {
    form.size_pt(style) - OVERHANG * 2.0 * form.line_height_pt(style)
}

/// The wordings and positions of one name so far.
struct Ladder<'a> {
    home: &'a Home<'a>,
    wordings: Vec<Wording>,
    /// One for each wording.
    forms: Vec<Form>,
    offers: Vec<Offer>,
    /// What the step that has been reached costs.
    step_cost: f64,
    may_overrun: bool,
    /// Whether a position was found before the name was allowed to overrun.
    fits_inside: bool,
}

impl Ladder<'_> {
    fn add(&mut self, offers: Vec<Offer>, wording: usize) {
        self.fits_inside |= !offers.is_empty() && !self.may_overrun;
        let cost = self.step_cost + self.wordings[wording].cost;
        self.offers
            .extend(offers.into_iter().map(|offer| Offer { cost: offer.cost + cost, ..offer }));
    }
}

impl Fitter<'_> {
    /// The positions of the name, and those of a key number.
    pub fn fit_area(&mut self, home: &Home<'_>) -> (Vec<Offer>, Vec<Offer>) {
        let plain = self.plain();
        let form = self.form(&plain);
        // With no points to dodge, a few positions are as good as many.
        let most = if self.sheet.tiers.has_point_names { MAX_PLAIN_OFFERS } else { AMPLE_OFFERS };
        let offers = self.inside(home, &form, 0.0, most);
        let mut ladder = Ladder {
            home,
            wordings: vec![plain],
            forms: vec![form],
            fits_inside: !offers.is_empty(),
            offers,
            step_cost: 0.0,
            may_overrun: false,
        };

        let fallbacks = &self.treatment().fallbacks;
        let is_textual = |step: &&Fallback| {
            !matches!(step, Fallback::Overrun | Fallback::Leader | Fallback::Number)
        };
        let (level_steps, later_steps) =
            fallbacks.split_at(fallbacks.iter().take_while(is_textual).count());
        for &step in level_steps {
            self.descend(&mut ladder, step);
        }
        if ladder.offers.is_empty() {
            self.turn(&mut ladder);
        }
        for &step in later_steps {
            self.descend(&mut ladder, step);
        }

        let mut key_offers = Vec::new();
        if self.may(Fallback::Number) && !self.is_safe(&ladder) {
            let form = self.key_number_form();
            key_offers = self.inside(home, &form, 0.0, MAX_KEY_NUMBERS);
            key_offers.extend(self.overrunning(home, &form, 0.0));
            key_offers.truncate(MAX_KEY_NUMBERS);
            for offer in &mut key_offers {
                offer.cost += KEY_NUMBER_COST;
            }
        }
        let area_count = self.sheet.project.layers[self.layer].data.polygons.len();
        let is_sparse = area_count <= FEW_AREAS && !self.sheet.tiers.has_point_names;
        let has_no_room = ladder.offers.is_empty() && key_offers.is_empty();
        if is_sparse && has_no_room && self.may(Fallback::Leader) && !home.region.is_cut {
            let form = self.form_outside();
            ladder.add(self.outside(home, &form, Reach::FAR), 0);
        }
        (ladder.offers, key_offers)
    }

    /// Whether one of its positions is sure to be free. Those that overrun may all be taken by the
    /// neighbours' own names, and one town can take all those in a small area.
    fn is_safe(&self, ladder: &Ladder<'_>) -> bool {
        let is_small =
            ladder.home.region.area_pt2 < (SMALL_AREA_EM * self.style.font_size_pt).powi(2);
        ladder.fits_inside && !(is_small && self.sheet.tiers.has_point_names)
    }

    fn descend(&mut self, ladder: &mut Ladder<'_>, step: Fallback) {
        let home = ladder.home;
        let is_level_step =
            matches!(step, Fallback::Wrap | Fallback::Shrink | Fallback::Abbreviate);
        let wanted =
            if is_level_step && !ladder.may_overrun { AMPLE_OFFERS } else { ENOUGH_OFFERS };
        if ladder.offers.len() >= wanted
            && (self.is_safe(ladder) || (is_level_step && ladder.fits_inside))
        {
            return;
        }
        match step {
            Fallback::Slide | Fallback::Stack | Fallback::Number => {}
            // An island's whole name beside it says more than a code on it.
            Fallback::Abbreviate
                if ladder.may_overrun && self.may(Fallback::Leader) && home.is_island() => {}
            Fallback::Wrap | Fallback::Shrink | Fallback::Abbreviate => {
                ladder.step_cost += STEP_COST;
                for wording in self.changed(&ladder.wordings, step, MAX_LINES) {
                    let form = self.form(&wording);
                    let mut found = self.inside(home, &form, 0.0, MAX_OTHER_OFFERS);
                    if found.is_empty() && ladder.may_overrun {
                        found = self.overrunning(home, &form, 0.0);
                    }
                    ladder.wordings.push(wording);
                    ladder.forms.push(form);
                    ladder.add(found, ladder.forms.len() - 1);
                }
            }
            Fallback::Overrun => {
                ladder.step_cost += STEP_COST;
                ladder.may_overrun = true;
                for index in 0..ladder.forms.len() {
                    let found = self.overrunning(home, &ladder.forms[index], 0.0);
                    ladder.add(found, index);
                }
                if ladder.offers.is_empty() {
                    self.turn(ladder);
                }
                // Whatever follows is worse than the worst overrun.
                ladder.step_cost += 2.0 * STEP_COST;
            }
            Fallback::Leader if home.region.is_cut => {}
            Fallback::Leader => {
                ladder.step_cost += STEP_COST;
                let form = self.form_outside();
                let found = self.outside(home, &form, Reach::USUAL);
                ladder.add(found, 0);
            }
        }
    }

    /// Along the main axis of a long area, straight or else curved.
    fn turn(&mut self, ladder: &mut Ladder<'_>) {
        let home = ladder.home;
        let axis = home.region.main_axis();
        if axis.elongation < MIN_ELONGATION {
            return;
        }
        ladder.step_cost += STEP_COST;
        for index in 0..ladder.forms.len() {
            let form = &ladder.forms[index];
            let mut found = Vec::new();
            for off_axis_deg in TURNS_OFF_AXIS_DEG {
                let angle_deg = (axis.way.angle().to_degrees() + off_axis_deg).clamp(-90.0, 90.0);
                if angle_deg.abs() < MIN_TURN_DEG || found.len() >= ENOUGH_OFFERS {
                    continue;
                }
                found.extend(if ladder.may_overrun {
                    self.overrunning(home, form, angle_deg)
                } else {
                    self.inside(home, form, angle_deg, ENOUGH_OFFERS)
                });
            }
            if found.is_empty() && form.text.lines.is_empty() && self.treatment().is_curved {
                found = self.curved(
                    home,
                    &Baseline::new(home.region.spine(&axis)),
                    form,
                    ladder.may_overrun,
                );
            }
            ladder.add(found, index);
        }
    }

    fn curved(
        &self,
        home: &Home<'_>,
        spine: &Baseline,
        form: &Form,
        may_overrun: bool,
    ) -> Vec<Offer> {
        let setter = LineSetter { is_centred: true, ..self.line_setter() };
        let height_pt = form.line_height_pt(self.style);
        let mut offers = setter.along(spine, [0.0, spine.length()], form, AMPLE_OFFERS);
        offers.retain(|offer| {
            let boxes = offer.footprint.text_boxes().iter();
            let ink: Vec<_> = boxes
                .map(|area| area.shrunk(Size::new(0.0, OVERHANG.height * height_pt)))
                .collect();
            let shares = home.shares(&ink, height_pt);
            let is_home = shares.home == 1.0 || (may_overrun && shares.is_mostly_home());
            is_home
                && offer.form.baseline.is_some()
                && home.at(offer.footprint.area.centre()) == Terrain::Home
                && home.clearance(shares).is_infinite()
        });
        offers
    }

    /// Positions wholly inside, well apart from each other, from the pole outwards.
    fn inside(&self, home: &Home<'_>, form: &Form, angle_deg: f64, most: usize) -> Vec<Offer> {
        let height_pt = form.line_height_pt(self.style);
        let ink = ink_size(form, self.style);
        let mut offers = Vec::new();
        if ink.area() > home.region.area_pt2 {
            return offers;
        }
        // In a wide area they spread out, so that a crowd of towns at the pole does not take them all.
        let spread_pt = 0.45 * (home.region.area_pt2 / most as f64).sqrt();
        let apart =
            Size::new(0.22 * ink.width, 0.55 * height_pt).max(Size::new(spread_pt, spread_pt));
        for sample in &home.region.samples {
            let area = LabelBox::around(sample.point, ink, angle_deg);
            if offers.len() == most {
                break;
            }
            if sample.depth_pt >= 0.45 * ink.min_side()
                && is_apart(&area, &offers, apart)
                && home.holds(&area, height_pt)
            {
                offers.extend(self.offer_at(home, area, form, sample.cost));
            }
        }
        offers
    }

    /// Positions whose centre and greater part are at home.
    fn overrunning(&self, home: &Home<'_>, form: &Form, angle_deg: f64) -> Vec<Offer> {
        let height_pt = form.line_height_pt(self.style);
        let ink = ink_size(form, self.style);
        if ink.area() > 2.0 * home.region.area_pt2 {
            return Vec::new();
        }
        let samples = &home.region.samples;
        let stride = (samples.len() / (2 * OVERRUN_SAMPLES)).max(1);
        let mut found = Vec::new();
        for sample in samples.iter().step_by(stride).take(OVERRUN_SAMPLES) {
            let area = LabelBox::around(sample.point, ink, angle_deg);
            let shares = home.shares(&[area], height_pt);
            let is_fit_to_turn = angle_deg == 0.0 || shares.home >= MIN_TURNED_HOME_SHARE;
            if shares.is_mostly_home() && is_fit_to_turn && home.at(sample.point) == Terrain::Home {
                let open = 1.0 - shares.home - shares.foreign;
                found.push((
                    area,
                    0.5 * sample.cost + FOREIGN_COST * shares.foreign + OPEN_COST * open,
                ));
            }
        }
        found.sort_by(|a, b| a.1.total_cmp(&b.1));
        let apart = Size::new(0.15 * ink.width, 0.35 * height_pt);
        let mut offers = Vec::new();
        for (area, cost) in found {
            if offers.len() < MAX_OTHER_OFFERS && is_apart(&area, &offers, apart) {
                offers.extend(self.offer_at(home, area, form, cost));
            }
        }
        offers
    }

    /// `None` on a hard obstacle.
    fn offer_at(&self, home: &Home<'_>, ink: LabelBox, form: &Form, cost: f64) -> Option<Offer> {
        let height_pt = form.line_height_pt(self.style);
        let local = kurbo::Rect::from_center_size(kurbo::Point::ZERO, form.size_pt(self.style));
        let footprint = Footprint::of_shape(vec![LabelBox { local, ..ink }], height_pt, None)
            .with_clearance(home.clearance(home.shares(&[ink], height_pt)));
        // A long name can seldom miss every river, so crossings count for half.
        let crossings = self.cost(&footprint)? / 2.0;
        Some(Offer::new(footprint, form, cost + crossings))
    }
}

fn is_apart(area: &LabelBox, offers: &[Offer], apart: Size) -> bool {
    offers.iter().all(|offer| {
        let way = offer.footprint.area.anchor - area.anchor;
        area.axis.dot(way).abs() >= apart.width || area.axis.cross(way).abs() >= apart.height
    })
}
