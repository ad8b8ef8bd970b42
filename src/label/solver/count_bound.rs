//! A bound on the number of labels in an area that holds whatever the tiers.
//!
//! The search's own bounds assume that each tier has all the labels it can. Giving up a capital may
//! make room for two suburbs, so this bound counts all labels alike. Dominated candidates go first.
//! Small groups are then solved exactly, and the others bounded by the clique relaxation.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::label::contest::Contest;
use crate::solve::Budget;
use crate::solve::packing::{Dual, Packing, members, pick, solve_small, undominated};

const MAX_STATES: usize = 4_000;

/// The bound of one area with several tiers, which one thread tightens while others read it.
pub struct CountBound {
    area: usize,
    most_names: AtomicUsize,
}

impl CountBound {
    pub fn new(contest: &Contest, area: usize) -> Self {
        Self { area, most_names: contest.most_names(&contest.areas[area]).into() }
    }

    pub fn get(&self) -> usize {
        self.most_names.load(Ordering::Relaxed)
    }

    /// `chosen` is a labeling of the whole contest. If it meets the bound, there is nothing to do.
    pub fn tighten(&self, contest: &Contest, chosen: &[bool], budget: &Budget) {
        let area = &contest.areas[self.area];
        let taken: Vec<u32> =
            area.iter().copied().filter(|&vertex| chosen[vertex as usize]).collect();
        if contest.most_names(&taken) == self.get() || budget.is_spent() {
            return;
        }
        let names: Vec<i32> = area
            .iter()
            .map(|&vertex| contest.candidates.list[vertex as usize].names.into())
            .collect();
        let graph = contest.graph.induced(area);
        let may_replace = |rival: u32, vertex: u32| names[rival as usize] >= names[vertex as usize];
        let kernel = undominated(&graph, may_replace, &mut vec![false; area.len()], budget);
        let mut total = 0;
        for group in graph.components(kernel) {
            let mut most = contest.most_names(&pick(area, &group));
            if group.len() > 1 && !budget.is_spent() {
                let packing = Packing::new(graph.induced(&group), 1, pick(&names, &group));
                most = most.min(packing_bound(&packing, budget));
            }
            total += most;
        }
        self.most_names.fetch_min(total, Ordering::Relaxed);
    }
}

fn packing_bound(packing: &Packing, budget: &Budget) -> usize {
    if let Some(best) = solve_small(packing, MAX_STATES) {
        return packing.value(members(&best))[0] as usize;
    }
    let weights: Vec<f64> = packing.weights(0).into_iter().map(|weight| weight as f64).collect();
    (Dual::solve(&packing.graph, &weights, budget).bound + 1e-6) as usize
}
