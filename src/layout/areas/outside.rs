//! Positions for a name beside its area: on the sea or off the subject, and never on another area.

use kurbo::{Line, Point, Rect, Size, Vec2};

use super::Home;
use super::home::Terrain;
use crate::label::{Footprint, LabelBox};
use crate::layout::fitter::Fitter;
use crate::layout::forms::{Form, Offer, keep_cheapest};
use crate::project::Fallback;

const DIRECTIONS: u8 = 24;
const MAX_OFFERS: usize = 20;
/// In characters. A longer name is wrapped.
const LONGEST_LINE: usize = 16;

// In line heights.
const SEARCH_STEP: f64 = 0.3;
const SHORTEST_LEADER: f64 = 1.0;
/// A name needs no leader if its area is this close, and all others are this much farther.
const TOUCHING: f64 = 0.35;
const UNMISTAKABLE: f64 = 0.8;

const LEADER_COST: f64 = 4.0;
/// For each line height of a leader, and more for each over other areas.
const LENGTH_COST: f64 = 1.2;
const CROSSING_COST: f64 = 2.0;

/// How long a leader may be, and how far it may run over other areas, in line heights.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    length: f64,
    crossing: f64,
}

impl Reach {
    /// A longer leader is hard to follow among borders and names.
    pub const USUAL: Self = Self { length: 6.0, crossing: 2.5 };
    /// On a map with few of either.
    pub const FAR: Self = Self { length: 20.0, crossing: 18.0 };
}

impl Fitter<'_> {
    /// The whole name, small and compact, since it takes room from others.
    pub(super) fn form_outside(&mut self) -> Form {
        let mut wording = self.plain();
        if self.may(Fallback::Shrink) {
            wording =
                self.changed(&[wording.clone()], Fallback::Shrink, 1).pop().unwrap_or(wording);
        }
        if self.may(Fallback::Wrap) && wording.text.chars().count() > LONGEST_LINE {
            wording = wording.wrapped(2).unwrap_or(wording);
        }
        self.form(&wording)
    }

    /// In each direction from the pole, the first position that is free and one a little farther.
    pub(super) fn outside(&self, home: &Home<'_>, form: &Form, reach: Reach) -> Vec<Offer> {
        let pole = home.region.pole();
        let size = form.size_pt(self.style);
        let height_pt = form.line_height_pt(self.style);
        let mut offers = Vec::new();
        for direction in 0..DIRECTIONS {
            let way = Vec2::from_angle(
                std::f64::consts::TAU * f64::from(direction) / f64::from(DIRECTIONS),
            );
            let mut distance_pt = pole.depth_pt + 0.1 * height_pt;
            let mut found_count = 0;
            while distance_pt < pole.depth_pt + reach.length * height_pt && found_count < 2 {
                let area = box_beyond(pole.point + way * distance_pt, way, size);
                let offer = self.offer_outside(home, area, form, reach);
                found_count += usize::from(offer.is_some());
                distance_pt += height_pt * if offer.is_some() { 1.5 } else { SEARCH_STEP };
                offers.extend(offer);
            }
        }
        keep_cheapest(&mut offers, MAX_OFFERS);
        offers
    }

    fn offer_outside(
        &self,
        home: &Home<'_>,
        area: LabelBox,
        form: &Form,
        reach: Reach,
    ) -> Option<Offer> {
        let pole = home.region.pole().point;
        let height_pt = form.line_height_pt(self.style);
        let around = |room: f64| LabelBox { local: area.local.inset(room * height_pt), ..area };
        if home.at(area.anchor) != Terrain::Open
            || !self.sheet.frame.map_pt.contains_rect(area.bounds())
            || home.meets(Terrain::Foreign, &around(0.1), height_pt)
            || home.meets(Terrain::Home, &around(-0.1), height_pt)
        {
            return None;
        }
        let at_anchor =
            LabelBox::around(area.anchor, Size::new(1.0, 1.0) * 2.0 * TOUCHING * height_pt, 0.0);
        // An islet may be too small for any probe to find.
        let touches = area.anchor.distance(pole)
            < home.region.pole().depth_pt + TOUCHING * height_pt
            || (home.meets(Terrain::Home, &at_anchor, height_pt)
                && home.region.bounds.inset(TOUCHING * height_pt).contains(area.anchor));
        let line = Line::new(pole, area.anchor);
        let length = line.length() / height_pt;
        let (leader, cost) =
            if touches && !home.meets(Terrain::Foreign, &around(UNMISTAKABLE), height_pt) {
                // Beside or under its area, a name reads as a caption does.
                (None, 0.5 * area.centre().distance(pole) / height_pt)
            } else {
                let crossing = home.foreign_length_pt(line) / height_pt;
                if length < SHORTEST_LEADER || crossing > reach.crossing {
                    return None;
                }
                (Some(line), LEADER_COST + LENGTH_COST * length + CROSSING_COST * crossing)
            };
        let footprint = Footprint::of_shape(vec![area], height_pt, leader);
        let crossings = self.cost(&footprint)?;
        Some(Offer::new(footprint, form, cost + crossings))
    }
}

/// A level box that lies beyond its anchor, as seen along this way.
fn box_beyond(anchor: Point, way: Vec2, size: Size) -> LabelBox {
    let origin = if way.x.abs() < 0.3 {
        (-size.width / 2.0, if way.y > 0.0 { 0.0 } else { -size.height })
    } else {
        (if way.x > 0.0 { 0.0 } else { -size.width }, -size.height / 2.0)
    };
    LabelBox { anchor, axis: Vec2::new(1.0, 0.0), local: Rect::from_origin_size(origin, size) }
}
