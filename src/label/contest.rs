//! A problem as the solvers see it: candidates that compete in a conflict graph.

use super::Problem;
use super::candidates::{Candidates, Nearby, allowed_positions};
use super::conflicts::conflict_graph;
use super::crowds::{Crowds, piercing_bound};
use super::symbols::SymbolIndex;
use crate::solve::packing::Graph;

pub struct Contest {
    pub candidates: Candidates,
    pub graph: Graph,
    /// For each place, its tier.
    pub tiers: Vec<u8>,
    pub tier_count: usize,
}

/// What the bound must know of the places that thinning left out.
#[derive(Debug, Clone, Copy)]
pub struct SetAside {
    pub most_labels: usize,
    /// A bound for all places together.
    pub most_labels_in_all: usize,
}

/// The positions that are open to each place, before any two are compared.
pub struct Openings<'a> {
    problem: &'a Problem,
    fixed: SymbolIndex<'a>,
    allowed: Vec<u8>,
    crowds: Crowds,
}

impl<'a> Openings<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (places, rules) = (problem.places(), problem.rules());
        let fixed = SymbolIndex::new(places, |index| !rules.is_optional(&places[index]));
        let allowed = allowed_positions(places, rules, &fixed);
        Self { problem, fixed, crowds: Crowds::new(places, rules, &allowed), allowed }
    }

    /// The number of places that have a position.
    pub fn contenders(&self) -> usize {
        self.allowed.iter().filter(|&&allowed| allowed != 0).count()
    }

    /// A contest among the most important places only, if that is much quicker than the whole.
    pub fn preview(&self) -> Option<Contest> {
        self.crowds.preview_surplus().map(|surplus| self.without(&surplus))
    }

    pub fn contest(&self) -> (Contest, SetAside) {
        let (places, surplus) = (self.problem.places(), self.crowds.surplus());
        let mut set_aside = SetAside { most_labels: 0, most_labels_in_all: places.len() };
        if !surplus.is_empty() {
            let bound = |indices: &mut dyn Iterator<Item = usize>| {
                piercing_bound(
                    self.problem.rules(),
                    indices.map(|index| (places[index], self.allowed[index])),
                )
            };
            (set_aside.most_labels, set_aside.most_labels_in_all) = rayon::join(
                || bound(&mut surplus.iter().copied()),
                || bound(&mut (0..places.len())),
            );
        }
        (self.without(&surplus), set_aside)
    }

    fn without(&self, surplus: &[usize]) -> Contest {
        let (places, rules) = (self.problem.places(), self.problem.rules());
        let mut allowed = self.allowed.clone();
        surplus.iter().for_each(|&index| allowed[index] = 0);
        let nearby = Nearby::new(places, rules, &allowed);
        let candidates = Candidates::new(places, rules, &allowed, &self.fixed, &nearby);
        let graph = conflict_graph(places, rules, &allowed, &candidates, &nearby);
        let tiers = places.iter().map(|place| place.tier).collect();
        Contest { candidates, graph, tiers, tier_count: self.problem.tier_count() }
    }
}
