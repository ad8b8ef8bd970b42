//! A labeling problem as a set packing: one goal for each tier's count, then the score, then the
//! more important places within a tier, then the preferred positions.

use crate::label::contest::Contest;
use crate::label::{Place, Problem};
use crate::solve::Budget;
use crate::solve::packing::{Annealer, Cooling, Packing, merge};

/// In the local search's single weight, a label of the lowest tier is worth this much.
const LABEL_WEIGHT: f64 = (1 << 16) as f64;
/// And each tier this many labels of the next, which is more than one move can evict.
const TIER_RATIO: f64 = 24.0;

#[derive(Debug, Clone, Copy)]
pub struct Goals {
    pub tiers: usize,
}

impl Goals {
    pub fn score(self) -> usize {
        self.tiers
    }

    /// How many goals a proof of optimality covers.
    pub fn stated(self) -> usize {
        self.tiers + 1
    }

    pub fn packing(
        self,
        problem: &Problem,
        contest: &Contest,
        importance: &[i32],
        vertices: &[u32],
    ) -> Packing {
        let (classes, positions) = (&problem.rules().classes, problem.rules().positions);
        let class_weights = classes.whole_weights();
        let gains = vertices.iter().flat_map(|&vertex| {
            let candidate = contest.candidates.list[vertex as usize];
            let tier = usize::from(problem.places()[candidate.place as usize].tier);
            let score = class_weights[classes.class_of(candidate.clearance)];
            let preference = i32::from(positions.count() - candidate.position);
            (0..self.tiers).map(move |goal| i32::from(goal == tier)).chain([
                score,
                importance[candidate.place as usize],
                preference,
            ])
        });
        Packing::new(contest.graph.induced(vertices), self.tiers + 3, gains.collect())
    }

    /// One run of local search from `best`: tier by tier, then colder for the finer goals.
    pub fn improve(
        self,
        packing: &Packing,
        best: &mut [bool],
        sweeps: usize,
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) {
        let tier_of =
            |vertex| packing.gains(vertex).iter().position(|&gain| gain != 0).unwrap_or_default();
        let unit = |tier: usize| LABEL_WEIGHT * TIER_RATIO.powi((self.tiers - 1 - tier) as i32);
        let top_score =
            packing.weights(self.score()).into_iter().max().unwrap_or_default().max(1) as f64;
        let weight = |vertex| {
            let fine = &packing.gains(vertex)[self.score()..];
            let share = 0.25 * f64::from(fine[0]) / top_score
                + 0.0012 * f64::from(fine[1])
                + 0.00015 * f64::from(fine[2]);
            (unit(tier_of(vertex)) + LABEL_WEIGHT * share) as i64
        };
        let weights: Vec<i64> = packing.graph.vertices().map(weight).collect();
        let mut annealer = Annealer::new(&packing.graph, &weights, best);
        let mut movable = Vec::new();
        for tier in 0..self.tiers {
            movable.extend(packing.graph.vertices().filter(|&vertex| tier_of(vertex) == tier));
            annealer.run(
                &movable,
                Cooling { hot: 0.25 * unit(tier), cold: 0.1 * unit(tier), sweeps },
                rng,
                budget,
            );
        }
        annealer.run(
            &movable,
            Cooling { hot: 0.1 * LABEL_WEIGHT, cold: 0.0001 * LABEL_WEIGHT, sweeps },
            rng,
            budget,
        );
        merge(packing, best, &annealer.chosen);
    }
}

/// For each place, its rank by priority within its tier, from 0 to 15.
pub fn importance(places: &[Place]) -> Vec<i32> {
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by(|&a, &b| {
        places[a].tier.cmp(&places[b].tier).then(places[a].priority.total_cmp(&places[b].priority))
    });
    let mut importance = vec![0; places.len()];
    for tier in order.chunk_by(|&a, &b| places[a].tier == places[b].tier) {
        let mut below = 0;
        for equals in tier.chunk_by(|&a, &b| places[a].priority == places[b].priority) {
            equals.iter().for_each(|&place| importance[place] = (16 * below / tier.len()) as i32);
            below += equals.len();
        }
    }
    importance
}
