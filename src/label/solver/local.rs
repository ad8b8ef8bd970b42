//! Local search for every model: the goals become one weight, which is annealed tier by tier.

use super::overlap_search::OverlapSearch;
use super::piece::Piece;
use crate::label::{Model, Overlaps};
use crate::solve::Budget;
use crate::solve::packing::{Annealer, Cooling, members};

/// What a label or an overlap of the lowest tier weighs.
const UNIT: f64 = (1 << 18) as f64;
/// Each tier outweighs this many of the next, which is more than one move can change.
const TIER_RATIO: f64 = 24.0;
/// With very many tiers it is less, so that the sums of their weights stay whole numbers.
const WIDEST_RATIO: f64 = 5e9;
/// The share of a unit that the ambiguity spans. It must not buy a label.
const AMBIGUITY_SHARE: f64 = 0.2;
/// The share of a unit that a vertex gains for being in a relaxation's optimum.
const HINT_SHARE: f64 = 0.3;
/// The first and last temperature of the hot phase in units, with overlaps forbidden and counted.
const PACKING_HEAT: (f64, f64) = (0.22, 0.12);
const OVERLAP_HEAT: (f64, f64) = (0.45, 0.13);

pub struct Run<'a> {
    /// For each vertex, from 0 to 1: how good it is for the goal after the tiers.
    pub appeal: &'a [f64],
    /// For each vertex, from 0 to 1: its value in a relaxation, which steers the hot phase.
    pub hints: Option<&'a [f64]>,
    /// The tiers above this one are not heated.
    pub first_tier: usize,
    pub sweeps: usize,
}

impl Run<'_> {
    pub fn anneal(
        &self,
        piece: &Piece,
        start: &[bool],
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Vec<bool> {
        let tier_count = piece.goals.tiers;
        let ratio = TIER_RATIO.min(WIDEST_RATIO.powf(1.0 / (tier_count - 1) as f64));
        let unit = |tier: usize| UNIT * ratio.powi((tier_count - 1 - tier) as i32);
        let weight =
            |vertex: u32| unit(piece.tiers[vertex as usize].into()) as i64 * piece.names(vertex);
        let units: Vec<i64> = piece.graph().vertices().map(weight).collect();
        let bonus = |vertex: u32| {
            let ties = &piece.packing.gains(vertex)[piece.ambiguity_goal() + 1..];
            let share = AMBIGUITY_SHARE * self.appeal[vertex as usize]
                + 1e-3 * f64::from(ties[0])
                + 1e-4 * f64::from(ties[1]);
            (UNIT * share) as i64
        };
        let bonuses: Vec<i64> = piece.graph().vertices().map(bonus).collect();
        let hint = |vertex: usize| {
            self.hints.map_or(0, |hints| (HINT_SHARE * hints[vertex] * units[vertex] as f64) as i64)
        };
        // While the count is being settled, the ambiguity has half its say.
        let steered: Vec<i64> =
            (0..piece.len()).map(|vertex| bonuses[vertex] / 2 + hint(vertex)).collect();

        let mut chosen = start.to_vec();
        let mut cool = |bonuses: &[i64], last_tier: usize, cooling| {
            let movable: Vec<u32> = piece
                .graph()
                .vertices()
                .filter(|&v| usize::from(piece.tiers[v as usize]) <= last_tier)
                .collect();
            if piece.overlaps() == Overlaps::Forbidden {
                let weights: Vec<i64> =
                    units.iter().zip(bonuses).map(|(unit, bonus)| unit + bonus).collect();
                let mut annealer = Annealer::new(piece.graph(), &weights, &chosen);
                annealer.run(&movable, cooling, rng, budget);
                chosen = annealer.chosen;
            } else {
                chosen = OverlapSearch::new(piece, &units, bonuses, &chosen)
                    .run(&movable, cooling, rng, budget);
            }
        };
        let (hot, warm) =
            if piece.overlaps() == Overlaps::Forbidden { PACKING_HEAT } else { OVERLAP_HEAT };
        for tier in
            (self.first_tier..tier_count).filter(|&tier| piece.tiers.contains(&(tier as u8)))
        {
            cool(
                &steered,
                tier,
                Cooling { hot: hot * unit(tier), cold: warm * unit(tier), sweeps: self.sweeps },
            );
        }
        cool(
            &bonuses,
            tier_count,
            Cooling { hot: warm * UNIT, cold: 0.002 * UNIT, sweeps: self.sweeps / 3 },
        );
        chosen
    }
}

/// How much the search should like each vertex for its ambiguity, given the best choice so far.
pub fn appeal(piece: &Piece, best: &[bool]) -> Vec<f64> {
    let gains: Vec<f64> =
        piece.graph().vertices().map(|vertex| piece.ambiguity(vertex) as f64).collect();
    let weights = if piece.model() == Model::Mp2 { piece.rank_weights() } else { Vec::new() };
    let mut ranked: Vec<f64> = members(best).map(|vertex| gains[vertex as usize]).collect();
    if weights.is_empty() || weights.len() >= ranked.len() {
        return spread(&gains);
    }
    // Only the worst labels count, so the cost climbs steeply from the last weighted rank.
    ranked.sort_by(f64::total_cmp);
    let (worst, last) = (ranked[0], ranked[weights.len()]);
    let scale = ((last - worst) / 1.5).max(-0.01 * worst).max(1.0);
    gains.into_iter().map(|gain| 1.0 - ((worst - gain) / scale).exp().min(1.5)).collect()
}

/// The gains, scaled to run from 0 to 1.
pub fn spread(gains: &[f64]) -> Vec<f64> {
    let (least, most) = gains
        .iter()
        .fold((f64::MAX, f64::MIN), |(least, most), &gain| (least.min(gain), most.max(gain)));
    gains.iter().map(|gain| (gain - least) / (most - least).max(1e-12)).collect()
}
