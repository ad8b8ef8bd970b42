//! Annealing where every place keeps a label: one place at a time draws a new position, the
//! cheaper ones with the greater chance.

use std::ops::Range;

use super::piece::Piece;
use crate::label::Overlaps;
use crate::solve::Budget;
use crate::solve::packing::{Cooling, Graph, GraphBuilder, members};

pub struct OverlapSearch<'a> {
    piece: &'a Piece,
    /// The conflicts between different places.
    rivals: Graph,
    /// What an overlap of each vertex costs, and what choosing it gains.
    units: &'a [i64],
    bonuses: &'a [i64],
    counts_pairs: bool,
    /// For each vertex: the cost of its overlapping pairs, or else the number of them.
    hits: Vec<i64>,
    /// For each chosen vertex that overlaps nothing, what its first overlap would cost.
    at_stake: Vec<i64>,
    chosen: Vec<bool>,
}

impl<'a> OverlapSearch<'a> {
    pub fn new(piece: &'a Piece, units: &'a [i64], bonuses: &'a [i64], start: &[bool]) -> Self {
        let mut builder = GraphBuilder::default();
        piece.graph().vertices().for_each(|vertex| builder.push(piece.rivals(vertex)));
        let (rivals, counts_pairs) =
            (GraphBuilder::join(vec![builder]), piece.overlaps() == Overlaps::FewestPairs);
        let (hits, at_stake, chosen) =
            (vec![0; piece.len()], vec![0; piece.len()], vec![false; piece.len()]);
        let mut search =
            Self { piece, rivals, units, bonuses, counts_pairs, hits, at_stake, chosen };
        members(start).for_each(|vertex| search.set(vertex, true));
        search
    }

    pub fn run(
        mut self,
        movable: &[u32],
        cooling: Cooling,
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Vec<bool> {
        let has_choice =
            |own: &Range<u32>| own.len() > 1 && movable.binary_search(&own.start).is_ok();
        let with_label = |own: Range<u32>| {
            Some((own.clone().find(|&vertex| self.chosen[vertex as usize])?, own))
        };
        let mut places: Vec<(u32, Range<u32>)> =
            self.piece.by_place().filter(has_choice).filter_map(with_label).collect();
        // Adding Gumbel noise to the costs and taking the least draws from Boltzmann's distribution.
        let noise: Vec<f64> =
            (0..4096).map(|level| (-((f64::from(level) + 0.5) / 4096.0).ln()).ln()).collect();
        for sweep in
            (0..cooling.sweeps + 3).take_while(|sweep| sweep % 8 != 0 || !budget.is_spent())
        {
            let temperature = if sweep < cooling.sweeps { cooling.temperature(sweep) } else { 0.0 };
            for (current, own) in &mut places {
                // Pairs do not depend on the place's own label, so it can stay until it moves.
                if !self.counts_pairs {
                    self.set(*current, false);
                }
                let (mut next, mut least, mut dice) = (*current, f64::MAX, rng.u128(..));
                for vertex in own.clone() {
                    let cost = self.cost(vertex) as f64 + temperature * noise[dice as usize % 4096];
                    dice = dice.rotate_right(12);
                    if cost < least {
                        (next, least) = (vertex, cost);
                    }
                }
                if self.counts_pairs && next != *current {
                    self.set(*current, false);
                }
                if !self.chosen[next as usize] {
                    self.set(next, true);
                }
                *current = next;
            }
        }
        self.chosen
    }

    fn cost(&self, vertex: u32) -> i64 {
        let index = vertex as usize;
        let overlaps = if self.counts_pairs || self.hits[index] == 0 {
            self.hits[index]
        } else {
            self.units[index]
                + self
                    .rivals
                    .neighbours(vertex)
                    .iter()
                    .map(|&rival| self.at_stake[rival as usize])
                    .sum::<i64>()
        };
        overlaps - self.bonuses[index]
    }

    fn set(&mut self, vertex: u32, is_chosen: bool) {
        let (index, sign) = (vertex as usize, if is_chosen { 1 } else { -1 });
        self.chosen[index] = is_chosen;
        for rival in self.rivals.neighbours(vertex).iter().map(|&rival| rival as usize) {
            if self.counts_pairs {
                self.hits[rival] += sign * self.units[index].max(self.units[rival]);
            } else {
                self.hits[rival] += sign;
                self.at_stake[rival] =
                    self.units[rival] * i64::from(self.chosen[rival] & (self.hits[rival] == 0));
            }
        }
        self.at_stake[index] = self.units[index] * i64::from(is_chosen & (self.hits[index] == 0));
    }
}
