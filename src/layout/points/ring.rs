//! What the positions around a symbol cost.

use kurbo::{Point, Rect};

use super::Setting;
use crate::label::{Footprint, MOST_COST, Symbols};
use crate::layout::feature::Feature;
use crate::layout::forms::POOR_FROM;
use crate::layout::obstacles::Surroundings;

const FAR_SIDE_COST: f64 = 10.0;
/// For each dot of a lower tier that a name stands over, up to a swarm.
const DOT_COST: f64 = 3.0;
const SWARM_FROM: usize = 8;

/// What a position costs for the lines and areas under it.
#[derive(Clone, Copy)]
pub struct Price {
    pub cost: f64,
    pub is_across_border: bool,
}

/// `None` on a hard obstacle.
pub fn price(around: &Surroundings<'_>, label: &Footprint, point: Point) -> Option<Price> {
    let is_across_border = around.divide(point, label.area.centre());
    let cost = around.cost(label)? + if is_across_border { FAR_SIDE_COST } else { 0.0 };
    Some(Price { cost, is_across_border })
}

impl Setting<'_> {
    pub(super) fn is_selecting(&self) -> bool {
        self.rules.symbols == Symbols::Labeled
    }

    /// Whether the label of this place runs over a symbol that it may never cover.
    pub(super) fn covers_peer(&self, index: usize, label: &Footprint) -> bool {
        !self.is_selecting() && self.symbols.obstacle(self.rules, index, label).is_some()
    }

    /// `None` if the name would hide a swarm of dots, which only an important one may.
    pub(super) fn dots_cost(&self, tier: u8, label: &Footprint) -> Option<f64> {
        if self.is_selecting() {
            return Some(0.0);
        }
        let count = self.symbols.lesser_covered(tier, label, SWARM_FROM);
        let may_hide = self.sheet.tiers.is_important(tier) || self.sheet.tiers.count() == 1;
        (count < SWARM_FROM || may_hide).then_some(DOT_COST * count as f64)
    }

    pub(super) fn around(&self, feature: &Feature, reach_pt: f64) -> Surroundings<'_> {
        let region = Rect::from_center_size(feature.place.point, (2.0 * reach_pt, 2.0 * reach_pt));
        self.obstacles.around(region, self.sheet.layer_of(feature))
    }

    /// An important label takes a poor position only as a makeshift. One that selection can do without
    /// would rather go than cross a border.
    pub(super) fn price_ring(&self, index: usize, feature: &mut Feature) {
        let Some(size) = feature.place.label_size else { return };
        if self.is_selecting() && self.obstacles.is_empty() {
            return;
        }
        let mut ring: Vec<(u8, Footprint)> = self.rules.boxes(&feature.place).collect();
        // The solver drops these anyway, and on a dense map they are nearly all.
        ring.retain(|(_, label)| !self.covers_peer(index, label));
        if ring.is_empty() {
            return;
        }
        let around = self.around(feature, size.width + size.height + feature.place.symbol_radius);
        let place = &mut feature.place;
        let prices: Vec<_> =
            ring.iter().map(|(_, label)| price(&around, label, place.point)).collect();
        let least = prices.iter().flatten().map(|price| price.cost).fold(f64::INFINITY, f64::min);
        let has_near_side = prices.iter().flatten().any(|price| !price.is_across_border);
        let is_important = self.sheet.tiers.is_important(place.tier);
        let is_dispensable = self.is_selecting() && !is_important;
        for ((position, label), price) in ring.into_iter().zip(prices) {
            let strays = price.is_some_and(|price| price.is_across_border && has_near_side);
            let price = price.filter(|_| !(strays && is_dispensable));
            let Some((price, dots_cost)) = price.zip(self.dots_cost(place.tier, &label)) else {
                place.closed |= 1 << position;
                continue;
            };
            let extra = price.cost - least;
            place.costs[usize::from(position)] = (extra + dots_cost).round() as u8;
            place.makeshifts |=
                u64::from(strays || (is_important && extra >= POOR_FROM)) << position;
        }
        feature.base_cost = if least.is_finite() { least } else { 0.0 };
    }

    /// A line's or an area's positions are found with no regard to points, so that moving one keeps them.
    pub(super) fn price_dots_under_shape(&self, feature: &mut Feature) {
        if feature.place.spots.is_none() || !self.sheet.tiers.has_point_names || self.is_selecting()
        {
            return;
        }
        let mut spots = feature.place.spots().to_vec();
        for spot in &mut spots {
            let extra = DOT_COST as u8
                * self.symbols.lesser_covered(feature.place.tier, &spot.footprint, SWARM_FROM)
                    as u8;
            spot.cost = spot.cost.saturating_add(extra).min(MOST_COST);
        }
        feature.place.spots = Some(spots.into());
    }
}
