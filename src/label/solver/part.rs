//! A part of the map that can be solved on its own, with the best that is known about it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::goals::Goals;
use crate::error::Result;
use crate::solve::Budget;
use crate::solve::packing::{Finding, Packing, members, merge, partition_bound, prove};

pub struct Part {
    /// The problem's candidate for each vertex of the packing.
    pub candidates: Vec<u32>,
    pub packing: Packing,
    goals: Goals,
    known: Mutex<Known>,
}

#[derive(Clone)]
pub struct Known {
    pub chosen: Vec<bool>,
    /// For each goal, a total that no choice exceeds if it is optimal for the earlier goals.
    bounds: Vec<i64>,
    most_labels: i64,
}

/// How far a part has come.
#[derive(Debug, Clone, Copy)]
pub struct Standing {
    pub labeled_bound: usize,
    pub proven: bool,
}

impl Part {
    pub fn new(candidates: Vec<u32>, packing: Packing, goals: Goals, chosen: Vec<bool>) -> Self {
        let bound = |weights: Vec<i64>| partition_bound(&packing.graph, &weights);
        let bounds: Vec<i64> =
            (0..packing.goal_count).map(|goal| bound(packing.weights(goal))).collect();
        let most_labels =
            if goals.tiers == 1 { bounds[0] } else { bound(vec![1; candidates.len()]) };
        Self {
            candidates,
            packing,
            goals,
            known: Mutex::new(Known { chosen, bounds, most_labels }),
        }
    }

    pub fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn standing(&self) -> Standing {
        let known = self.known();
        let value = self.packing.value(members(&known.chosen));
        let labels = |totals: &[i64]| totals[..self.goals.tiers].iter().sum::<i64>();
        let labeled = labels(&value) as usize;
        Standing {
            labeled_bound: (labels(&known.bounds).min(known.most_labels) as usize).max(labeled),
            proven: value[..self.goals.stated()] == known.bounds[..self.goals.stated()],
        }
    }

    /// Runs the local search, and offers what it finds.
    pub fn search(&self, sweeps: usize, seed: u64, budget: &Budget) {
        let mut best = self.known().chosen.clone();
        let mut rng = fastrand::Rng::with_seed(seed ^ u64::from(self.candidates[0]) << 32);
        self.goals.improve(&self.packing, &mut best, sweeps, &mut rng, budget);
        merge(&self.packing, &mut self.known().chosen, &best);
    }

    pub fn prove(&self, budget: &Budget) -> Result<()> {
        let start = self.known().chosen.clone();
        prove(&self.packing, self.goals.stated(), start, budget, |finding| {
            let mut known = self.known();
            match finding {
                Finding::Choice(chosen) => _ = merge(&self.packing, &mut known.chosen, chosen),
                Finding::Bound { goal, bound } => {
                    known.bounds[goal] = known.bounds[goal].min(bound)
                }
            }
        })
    }
}
