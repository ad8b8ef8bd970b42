//! A problem as the solvers see it: candidates that compete in a conflict graph.

use kurbo::Point;

use super::candidates::{Candidate, Candidates, Nearby, allowed_positions};
use super::conflicts::conflict_graph;
use super::crowds::{Crowds, piercing_bound};
use super::symbols::SymbolIndex;
use super::{Objective, Place, Problem};
use crate::solve::packing::Graph;

pub struct Contest {
    pub candidates: Candidates,
    pub graph: Graph,
    pub objective: Objective,
    /// For each place, its rank by priority within its tier, from 0 to 15.
    pub ranks: Vec<u8>,
    pub position_count: u8,
    /// The centre of each candidate's box, where overlaps are allowed and there is geometry.
    pub centres: Vec<Point>,
    /// The candidates of each independent area (thesis, 5.4.3).
    pub areas: Vec<Vec<u32>>,
}

impl Contest {
    /// The solvers take each level for a tier.
    pub fn tier_count(&self) -> usize {
        self.candidates.list.iter().map(|it| usize::from(it.level) + 1).max().unwrap_or(1)
    }

    /// How many names these candidates, in ascending order, would set if none were in conflict.
    pub fn most_names(&self, vertices: &[u32]) -> usize {
        let candidate = |vertex: &u32| self.candidates.list[*vertex as usize];
        let places =
            vertices.chunk_by(|first, second| candidate(first).place == candidate(second).place);
        let most = places.filter_map(|own| own.iter().map(|vertex| candidate(vertex).names).max());
        most.map(usize::from).sum()
    }

    /// For each place that has candidates: its area, and their least and greatest clearance.
    pub fn survey(&self) -> Survey {
        let mut prospects =
            vec![Prospect { area: 0, least: f64::INFINITY, most: 0.0 }; self.ranks.len()];
        for (area, vertices) in (0..).zip(&self.areas) {
            for candidate in vertices.iter().map(|&vertex| self.candidates.list[vertex as usize]) {
                let Prospect { least, most, .. } = prospects[candidate.place as usize];
                let (least, most) = (least.min(candidate.clearance), most.max(candidate.clearance));
                prospects[candidate.place as usize] = Prospect { area, least, most };
            }
        }
        prospects
    }
}

pub type Survey = Vec<Prospect>;

#[derive(Debug, Clone, Copy)]
pub struct Prospect {
    pub area: u32,
    pub least: f64,
    pub most: f64,
}

/// What the bound must know of the places that thinning left out.
#[derive(Debug, Clone, Copy)]
pub struct SetAside {
    pub most_labels: usize,
    /// A bound for all places together.
    pub most_labels_in_all: usize,
    /// The most important tier with a place that was left out.
    pub first_tier: Option<u8>,
}

/// The positions that are open to each place, before any two are compared.
pub struct Openings<'a> {
    problem: &'a Problem,
    fixed: SymbolIndex<'a>,
    allowed: Vec<u64>,
    crowds: Crowds,
}

impl<'a> Openings<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (places, rules) = (problem.places(), problem.rules());
        let is_certain = |place: &Place| !rules.is_optional(place) || place.pin.is_some();
        let fixed = SymbolIndex::new(places, |index| is_certain(&places[index]));
        let allowed = allowed_positions(places, rules, &fixed);
        Self { problem, fixed, crowds: Crowds::new(places, rules, &allowed), allowed }
    }

    /// For each tier, the number of names that have a position.
    pub fn contenders(&self) -> Vec<usize> {
        let mut counts = vec![0; self.problem.tier_count()];
        for (place, &allowed) in self.problem.places().iter().zip(&self.allowed) {
            if allowed != 0 {
                counts[usize::from(place.tier)] += place.most_names();
            }
        }
        counts
    }

    /// A contest among the most important places only, if that is much quicker than the whole.
    pub fn preview(&self) -> Option<Contest> {
        let can_grow = !self.problem.rules().objective.labels_all();
        self.crowds.preview_surplus().filter(|_| can_grow).map(|surplus| self.without(&surplus))
    }

    pub fn contest(&self) -> (Contest, SetAside) {
        let (places, surplus) = (self.problem.places(), self.crowds.surplus());
        let first_tier = surplus.iter().map(|&index| places[index].tier).min();
        let mut set_aside =
            SetAside { most_labels: 0, most_labels_in_all: places.len(), first_tier };
        if self.problem.rules().objective.labels_all() {
            set_aside.most_labels = surplus.len();
        } else if !surplus.is_empty() {
            let bound = |indices: &mut dyn Iterator<Item = usize>| {
                piercing_bound(
                    self.problem.rules(),
                    indices.map(|index| (&places[index], self.allowed[index])),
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
        let objective = rules.objective.clone();
        let centre = |candidate: &Candidate| {
            let label = rules.label_box(&places[candidate.place as usize], candidate.position)?;
            Some(label.area.centre())
        };
        let centres = candidates
            .list
            .iter()
            .take_while(|_| objective.labels_all())
            .filter_map(centre)
            .collect();
        let (areas, ranks) =
            rayon::join(|| graph.components(vec![true; graph.len()]), || ranks(places));
        Contest {
            candidates,
            graph,
            objective,
            ranks,
            position_count: rules.positions.count(),
            centres,
            areas,
        }
    }
}

fn ranks(places: &[Place]) -> Vec<u8> {
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by(|&a, &b| {
        places[a].tier.cmp(&places[b].tier).then(places[a].priority.total_cmp(&places[b].priority))
    });
    let mut ranks = vec![0; places.len()];
    for tier in order.chunk_by(|&a, &b| places[a].tier == places[b].tier) {
        let mut below = 0;
        for equals in tier.chunk_by(|&a, &b| places[a].priority == places[b].priority) {
            equals.iter().for_each(|&place| ranks[place] = (16 * below / tier.len()) as u8);
            below += equals.len();
        }
    }
    ranks
}
