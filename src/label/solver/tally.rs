//! The search's score of a choice, kept up to date as vertices come and go.

use super::piece::{Piece, SHORTFALL_UNIT};
use crate::label::{Model, Overlaps};
use crate::solve::packing::{Value, members};

/// What follows the tiers' goals.
#[derive(Clone, Copy)]
pub enum Lens<'a> {
    /// Ambiguity, and then under MP2 the labels that would be next in the weighted ranks.
    Search,
    /// Ambiguity, and then how far apart the overlapping labels are.
    Final,
    /// These gains, in place of the ambiguity.
    Custom(&'a [f64]),
}

pub struct Tally<'a> {
    piece: &'a Piece,
    lens: Lens<'a>,
    pub chosen: Vec<bool>,
    /// For each vertex, the chosen vertices of other places that it conflicts with.
    pub hits: Vec<u32>,
    /// The piece's goals, with the lens's own goal after the ambiguity.
    totals: Value,
    /// Under MP2, the chosen labels' ambiguity gains in ascending order, and their weights.
    ranked: Vec<i64>,
    rank_weights: Option<Vec<f64>>,
}

impl<'a> Tally<'a> {
    pub fn new(piece: &'a Piece, lens: Lens<'a>, chosen: &[bool]) -> Self {
        let is_ordered = piece.model() == Model::Mp2 && !matches!(lens, Lens::Custom(_));
        let mut tally = Self {
            piece,
            lens,
            chosen: vec![false; piece.len()],
            hits: vec![0; piece.len()],
            totals: vec![0; piece.packing.goal_count + 1],
            ranked: Vec::new(),
            rank_weights: None,
        };
        members(chosen).for_each(|vertex| tally.toggle(vertex));
        if is_ordered {
            tally.ranked.extend(members(chosen).map(|vertex| piece.ambiguity(vertex)));
            tally.ranked.sort_unstable();
            tally.rank_weights = Some(piece.rank_weights());
        }
        tally
    }

    /// Larger is better. The first entries are the piece's stated goals.
    pub fn merit(&self) -> Value {
        let mut merit = self.totals.clone();
        if let Some(weights) = &self.rank_weights {
            let terms =
                weights.iter().zip(&self.ranked).map(|(weight, &gain)| weight * gain as f64);
            merit[self.piece.ambiguity_goal()] = terms.sum::<f64>().round() as i64;
        }
        merit
    }

    pub fn toggle(&mut self, vertex: u32) {
        let (piece, index) = (self.piece, vertex as usize);
        self.chosen[index] ^= true;
        let sign = if self.chosen[index] { 1 } else { -1 };
        let (tier, goal, gain) =
            (usize::from(piece.tiers[index]), piece.ambiguity_goal(), piece.ambiguity(vertex));
        match piece.overlaps() {
            Overlaps::Forbidden => self.totals[tier] += sign * piece.names(vertex),
            Overlaps::FewestLabels if self.hits[index] > 0 => self.totals[tier] -= sign,
            _ => {}
        }
        piece.rivals(vertex).for_each(|rival| self.meet(index, rival as usize, sign));
        self.totals[goal] += sign
            * if let Lens::Custom(gains) = self.lens { (gains[index] * 1e6) as i64 } else { gain };
        if matches!(self.lens, Lens::Search) && piece.model() == Model::Mp2 {
            self.totals[goal + 1] -= sign * ((gain as f64 * SHORTFALL_UNIT).powi(4) * 1e4) as i64;
        }
        let ties = &piece.packing.gains(vertex)[goal + 1..];
        self.totals[goal + 2..]
            .iter_mut()
            .zip(ties)
            .for_each(|(total, &gain)| *total += sign * i64::from(gain));
        if self.rank_weights.is_some() {
            let rank = self.ranked.partition_point(|&other| other < gain);
            if sign > 0 { self.ranked.insert(rank, gain) } else { _ = self.ranked.remove(rank) }
        }
    }

    fn meet(&mut self, vertex: usize, rival: usize, sign: i64) {
        let piece = self.piece;
        self.hits[rival] = self.hits[rival].wrapping_add_signed(sign as i32);
        if !self.chosen[rival] {
            return;
        }
        match piece.overlaps() {
            Overlaps::FewestPairs => {
                self.totals[usize::from(piece.tiers[vertex].min(piece.tiers[rival]))] -= sign
            }
            Overlaps::FewestLabels if self.hits[rival] == u32::from(sign > 0) => {
                self.totals[usize::from(piece.tiers[rival])] -= sign
            }
            _ => {}
        }
        let centre =
            |vertex: usize| piece.goals.contest.centres.get(piece.candidates[vertex] as usize);
        if let (Lens::Final, Some(a), Some(b)) = (self.lens, centre(vertex), centre(rival)) {
            // The logarithm makes the closest pairs count most, and is the same in any unit. The
            // offset makes every pair a cost.
            self.totals[piece.ambiguity_goal() + 1] +=
                sign * ((a.distance(*b).max(1e-100).ln() - 50.0) * 1e4) as i64;
        }
    }

    /// Toggles the vertices if that is better. They must lead from one valid choice to another.
    pub fn try_toggling(&mut self, vertices: &[u32]) -> bool {
        let before = self.merit();
        let toggle_all = |this: &mut Self| vertices.iter().for_each(|&vertex| this.toggle(vertex));
        toggle_all(self);
        let is_better = self.merit() > before;
        if !is_better {
            toggle_all(self);
        }
        is_better
    }

    /// Takes from another choice whatever is better, region by region (partition crossover).
    pub fn merge(&mut self, other: &[bool]) -> bool {
        let differs = self.chosen.iter().zip(other).map(|(a, b)| a != b).collect();
        let regions = self.piece.graph().components(differs);
        let improved = regions.iter().filter(|region| self.try_toggling(region)).count() > 0;
        // Overlapped labels and ranks do not add up over regions, so all together may still gain.
        let rest: Vec<u32> = self
            .piece
            .graph()
            .vertices()
            .filter(|&v| self.chosen[v as usize] != other[v as usize])
            .collect();
        (regions.len() > 1 && self.try_toggling(&rest)) | improved
    }
}

/// The better parts of two choices.
pub fn merged(piece: &Piece, lens: Lens<'_>, best: &[bool], other: &[bool]) -> Vec<bool> {
    let mut tally = Tally::new(piece, lens, best);
    tally.merge(other);
    tally.chosen
}
