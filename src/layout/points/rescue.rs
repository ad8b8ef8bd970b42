//! The further positions of a point in trouble: slid along its symbol, wrapped, smaller, on a leader,
//! and as a key number.

use kurbo::{Line, ParamCurve, ParamCurveNearest, Rect, Size, Vec2};

use super::crowds::{Help, Plan};
use super::{Setting, price};
use crate::label::{Footprint, LabelBox, Model, Place, Positions};
use crate::layout::feature::{Feature, MAX_NAME_SPOTS};
use crate::layout::fitter::{Fitter, KEY_NUMBER_COST, MAX_KEY_NUMBERS, STEP_COST};
use crate::layout::forms::{Form, Offer, keep_cheapest};
use crate::layout::obstacles::Surroundings;
use crate::project::{Fallback, Names};
use crate::text::Shaper;

const SLIDE_COST: f64 = 1.0;
/// For each line height of a leader.
pub const LENGTH_COST: f64 = 2.0;
/// Closer than this to another symbol, in line heights, a name is so easily misread that a leader is better.
const MISLEADING_CLEARANCE: f64 = 0.4;
const MISLEADING_COST: f64 = 8.0;
/// A leader that passes this close to another symbol, in line heights, may seem to end there.
const GRAZING_GAP: f64 = 0.25;
const GRAZING_COST: f64 = 6.0;
// In line heights.
const SHORT_LEADER: f64 = 2.5;
pub const LONG_LEADER: f64 = 9.0;
/// A narrower name gains nothing by wrapping, and a wider one is wrapped on a leader too.
const WRAP_FROM: f64 = 3.5;
const WRAP_ON_LEADER_FROM: f64 = 11.0;
const MAX_SLIDES: usize = 8;
const MAX_OF_A_WORDING: usize = 4;
const MAX_SHORT_LEADERS: usize = 10;
/// A key number must save at least this share of the name's width.
const MIN_SAVING: f64 = 0.5;

/// One point, while its positions are collected.
pub(super) struct Rescue<'a> {
    setting: &'a Setting<'a>,
    index: usize,
    around: Surroundings<'a>,
    base_cost: f64,
}

impl Setting<'_> {
    pub(super) fn rescue_of(&self, index: usize, feature: &Feature, reach_pt: f64) -> Rescue<'_> {
        Rescue {
            setting: self,
            index,
            around: self.around(feature, reach_pt),
            base_cost: feature.base_cost,
        }
    }

    pub(super) fn rescue(
        &self,
        index: usize,
        feature: &mut Feature,
        plan: &Plan,
        names: &Names<'_>,
        shaper: &mut Shaper,
    ) {
        let style = feature.style;
        let (Some(name), Some(plain_form)) =
            (names.of(feature.entry.key.point, style.capitals), feature.plain_form())
        else {
            return;
        };
        let smallest_pt =
            self.sheet.project.labels.smallest_size_pt(style.font_size_pt).min(style.font_size_pt);
        let mut fitter = Fitter {
            sheet: self.sheet,
            obstacles: self.obstacles,
            layer: self.sheet.layer_of(feature),
            name: &name,
            style: &style,
            sizes_pt: &[smallest_pt],
            shaper,
        };
        let help = plan.help[index];
        let size = plain_form.size_pt(&style);
        let height_pt = plain_form.line_height_pt(&style);
        let max_length = match help {
            Help::Everything if plan.is_sparing => LONG_LEADER / 2.0,
            Help::Everything => LONG_LEADER,
            _ => SHORT_LEADER,
        };
        let reach_pt = size.width + size.height + style.symbol_radius_pt + max_length * height_pt;
        let rescue = self.rescue_of(index, feature, reach_pt);

        let mut slides = Vec::new();
        let mut others = Vec::new();
        let is_wrapped = !plain_form.text.lines.is_empty();
        let plain = fitter.plain();
        let mut wordings = vec![plain.wrapped(2).filter(|_| is_wrapped).unwrap_or(plain)];
        let mut step_cost = 0.0;
        for &step in &fitter.treatment().fallbacks {
            let mut found = Vec::new();
            match step {
                Fallback::Slide if self.rules.positions == Positions::Around => {
                    slides = rescue.beside(
                        slid(rescue.place(), size),
                        &plain_form,
                        height_pt,
                        SLIDE_COST,
                    );
                    keep_cheapest(&mut slides, MAX_SLIDES);
                }
                Fallback::Wrap if size.width < WRAP_FROM * height_pt => step_cost += STEP_COST,
                Fallback::Wrap | Fallback::Shrink | Fallback::Abbreviate => {
                    let changed = fitter.changed(&wordings, step, 2);
                    if step != Fallback::Abbreviate || !changed.is_empty() {
                        step_cost += STEP_COST;
                    }
                    for wording in &changed {
                        let form = fitter.form(wording);
                        let ring = rescue.ring(form.size_pt(&style));
                        let mut own = rescue.beside(
                            ring,
                            &form,
                            form.line_height_pt(&style),
                            step_cost + wording.cost,
                        );
                        keep_cheapest(&mut own, MAX_OF_A_WORDING);
                        found.extend(own);
                    }
                    wordings.extend(changed);
                }
                Fallback::Leader if help >= Help::ShortLeaders => {
                    step_cost += STEP_COST;
                    let wraps =
                        fitter.may(Fallback::Wrap) && size.width > WRAP_ON_LEADER_FROM * height_pt;
                    let wrapped = fitter.plain().wrapped(2).filter(|_| wraps);
                    let form = wrapped.map_or(plain_form.clone(), |wording| fitter.form(&wording));
                    found =
                        rescue.led(&form, form.size_pt(&style), height_pt, max_length, step_cost);
                    if help == Help::ShortLeaders {
                        keep_cheapest(&mut found, MAX_SHORT_LEADERS);
                    }
                }
                Fallback::Number if help == Help::Everything && !plan.is_sparing => {
                    let form = fitter.key_number_form();
                    let number_size = form.size_pt(&style);
                    if number_size.width < (1.0 - MIN_SAVING) * size.width {
                        let height_pt = form.line_height_pt(&style);
                        let mut numbers = rescue.beside(
                            rescue.ring(number_size),
                            &form,
                            height_pt,
                            KEY_NUMBER_COST,
                        );
                        numbers.extend(rescue.led(
                            &form,
                            number_size,
                            height_pt,
                            SHORT_LEADER,
                            KEY_NUMBER_COST + STEP_COST,
                        ));
                        keep_cheapest(&mut numbers, MAX_KEY_NUMBERS);
                        feature.key_offers = numbers;
                    }
                }
                _ => {}
            }
            others.extend(found);
        }
        keep_cheapest(
            &mut others,
            MAX_NAME_SPOTS.saturating_sub(feature.place.spots().len() + slides.len()),
        );
        for offer in &mut others {
            offer.is_makeshift |= plan.is_sparing;
        }
        // MP2 does not weigh costs, and would take a number for a name only because it is clearer.
        for offer in &mut feature.key_offers {
            offer.is_makeshift |= self.rules.objective.model == Model::Mp2;
        }
        feature.add(slides.into_iter().chain(others));
    }
}

impl Rescue<'_> {
    fn place(&self) -> &Place {
        &self.setting.places[self.index]
    }

    pub fn ring(&self, size: Size) -> Vec<LabelBox> {
        let positions = self.setting.rules.positions;
        let place = self.place();
        (0..positions.count())
            .map(|position| positions.label_box(position, place.point, place.symbol_radius, size))
            .collect()
    }

    fn beside(&self, boxes: Vec<LabelBox>, form: &Form, height_pt: f64, cost: f64) -> Vec<Offer> {
        let setting = self.setting;
        let mut offers = Vec::new();
        for area in boxes {
            let Some(mut offer) =
                self.offer(Footprint::of_symbol(area, height_pt, None), form, cost)
            else {
                continue;
            };
            if !setting.is_selecting()
                && setting.symbols.clearance(setting.rules, self.index, &offer.footprint).0
                    < MISLEADING_CLEARANCE
            {
                offer.cost += MISLEADING_COST;
            }
            offers.push(offer);
        }
        offers
    }

    fn led(
        &self,
        form: &Form,
        size: Size,
        height_pt: f64,
        max_length: f64,
        cost: f64,
    ) -> Vec<Offer> {
        let mut offers = Vec::new();
        for callout in self.setting.callouts(self.index, size, height_pt, max_length) {
            let footprint = Footprint::of_symbol(callout.area, height_pt, Some(callout.leader));
            let mut cost = cost + LENGTH_COST * callout.leader.length() / height_pt;
            if self.grazes_a_symbol(callout.leader, height_pt) {
                cost += GRAZING_COST;
            }
            offers.extend(self.offer(footprint, form, cost));
        }
        offers
    }

    fn grazes_a_symbol(&self, leader: Line, height_pt: f64) -> bool {
        let setting = self.setting;
        if setting.is_selecting() {
            return false;
        }
        let region = Rect::from_points(leader.p0, leader.p1).inset(height_pt);
        setting.symbols.peers_within(u8::MAX, region).any(|other| {
            let place = &setting.places[other];
            let gap_pt = place.symbol_radius + GRAZING_GAP * height_pt;
            // No leader can avoid the symbols around its own.
            leader.start().distance(place.point) > gap_pt
                && leader.nearest(place.point, 0.0).distance_sq < gap_pt.powi(2)
        })
    }

    /// `None` if the solver could never take it.
    pub fn offer(&self, footprint: Footprint, form: &Form, cost: f64) -> Option<Offer> {
        let setting = self.setting;
        if setting.covers_peer(self.index, &footprint) || !setting.rules.allows(&footprint) {
            return None;
        }
        let price = price(&self.around, &footprint, self.place().point)?;
        let cost = cost
            + (price.cost - self.base_cost).max(0.0)
            + setting.dots_cost(self.place().tier, &footprint)?;
        let is_makeshift = price.is_across_border && footprint.leader().is_none();
        Some(Offer { is_makeshift, ..Offer::new(footprint, form, cost) })
    }
}

/// The boxes between those of the ring: up and down each side of the symbol, and along its top and bottom.
fn slid(place: &Place, size: Size) -> Vec<LabelBox> {
    let mut boxes = Vec::new();
    let mut add = |way: Vec2, left: f64, bottom: f64| {
        let local = Rect::from_origin_size((-left * size.width, -bottom * size.height), size);
        boxes.push(LabelBox {
            anchor: place.point + way * place.symbol_radius,
            axis: Vec2::new(1.0, 0.0),
            local,
        });
    };
    for share in [0.25, 0.75] {
        add(Vec2::new(1.0, 0.0), 0.0, share);
        add(Vec2::new(-1.0, 0.0), 1.0, share);
    }
    for share in [0.1, 0.9, 0.3, 0.7] {
        add(Vec2::new(0.0, 1.0), share, 0.0);
        add(Vec2::new(0.0, -1.0), share, 1.0);
    }
    boxes
}
