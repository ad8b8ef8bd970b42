//! A part of the map that can be solved on its own, with the best that is known about it.
//!
//! A proof starts from the part's first local search and ignores what later searches find, and its
//! choice is the final one. So a proven answer does not depend on the threads or their timing.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::count::prove_count;
use super::local::{Run, appeal};
use super::ordered::prove_penalty;
use super::piece::Piece;
use super::proof::{Proof, Witness};
use super::tally::{Lens, Tally};
use crate::error::Result;
use crate::label::{Model, Overlaps};
use crate::solve::Budget;
use crate::solve::packing::{Dual, Value, improve_by_windows, members, ones};

const DENSE_WARM_UP_SWEEPS: usize = 25;
const DENSE_BOUND_ROUND: usize = 7;
/// Earlier rounds are too short for their windows to be worth solving.
const FIRST_WINDOW_ROUND: usize = 3;

pub struct Part {
    pub piece: Piece,
    /// Whether its area has several tiers, so that its bounds hold only for the optimum.
    pub is_ranked: bool,
    known: Mutex<Known>,
    warm_start: OnceLock<Vec<bool>>,
    /// Each vertex's value in a relaxation.
    hints: OnceLock<Vec<f64>>,
}

pub struct Known {
    pub chosen: Vec<bool>,
    merit: Value,
    /// For each stated goal, a total that no choice exceeds if it is optimal for the earlier ones.
    bounds: Vec<i64>,
    /// The same for the sum of the tiers' goals.
    tiers_bound: i64,
    /// Whether the proof has ended and the choice is its own.
    pub is_final: bool,
}

impl Known {
    fn tier_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The most labels, or minus the fewest overlaps, of a choice that is at least as good.
    pub fn tiers_bound(&self) -> i64 {
        self.tiers_bound.min(self.bounds[..self.tier_count()].iter().sum()).max(self.tiers_total())
    }

    /// The most labels that the optimum has in one tier.
    pub fn tier_bound(&self, tier: usize) -> i64 {
        let certain: i64 = self.merit[..self.proven_tiers().min(tier)].iter().sum();
        self.bounds[tier].min(self.tiers_bound() - certain)
    }

    pub fn proven_tiers(&self) -> usize {
        (0..self.tier_count()).take_while(|&tier| self.merit[tier] == self.bounds[tier]).count()
    }

    fn tiers_total(&self) -> i64 {
        self.merit[..self.tier_count()].iter().sum()
    }

    /// The labels or overlaps that are still in doubt.
    pub fn gap(&self) -> i64 {
        self.tiers_bound() - self.tiers_total()
    }

    pub fn is_proven(&self) -> bool {
        self.is_final || self.merit[..self.bounds.len()] == self.bounds
    }
}

impl Part {
    pub fn new(piece: Piece, chosen: Vec<bool>, is_ranked: bool) -> Self {
        let mut bounds = vec![0; piece.ambiguity_goal() + 1];
        let mut most_names = 0;
        for own in piece.by_place() {
            let tiers =
                own.clone().fold(0u128, |tiers, vertex| tiers | 1 << piece.tiers[vertex as usize]);
            let names = own.clone().map(|vertex| piece.names(vertex)).fold(0, i64::max);
            most_names += names;
            if piece.overlaps() == Overlaps::Forbidden {
                for tier in ones(tiers) {
                    bounds[tier] += names;
                }
            }
            bounds[piece.ambiguity_goal()] +=
                own.map(|vertex| piece.ambiguity(vertex)).fold(0, i64::max);
        }
        let merit = Tally::new(&piece, Lens::Search, &chosen).merit();
        let known =
            Mutex::new(Known { chosen, merit, bounds, tiers_bound: most_names, is_final: false });
        Self { piece, is_ranked, known, warm_start: OnceLock::new(), hints: OnceLock::new() }
    }

    pub fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A first bound and a first local search.
    pub fn warm_up(&self, sweeps: usize, seed: u64, budget: &Budget) {
        // A dense graph's bound takes long, so its proof does without and a later search finds it.
        if self.piece.graph().is_dense() {
            self.search(DENSE_WARM_UP_SWEEPS, 0, seed, budget);
        } else {
            self.bound_labels(budget);
            self.search(sweeps, 0, seed, budget);
        }
        self.warm_start.get_or_init(|| self.known().chosen.clone());
    }

    /// Bounds the number of labels, given the tiers that are proven.
    fn bound_labels(&self, budget: &Budget) {
        let (piece, proven_tiers) = (&self.piece, self.known().proven_tiers());
        if piece.overlaps() != Overlaps::Forbidden || proven_tiers == piece.goals.tiers {
            return;
        }
        // A proven tier's labels are certain, so any bonus on them can be taken off the bound again.
        let bonus = |tier: usize| 2.0 * proven_tiers.saturating_sub(tier) as f64;
        let weight = |vertex: u32| {
            piece.names(vertex) as f64 * (1.0 + bonus(piece.tiers[vertex as usize].into()))
        };
        let weights: Vec<f64> = piece.graph().vertices().map(weight).collect();
        let dual = Dual::solve(piece.graph(), &weights, budget);
        let mut known = self.known();
        let certain: f64 =
            (0..proven_tiers).map(|tier| bonus(tier) * known.bounds[tier] as f64).sum();
        known.tiers_bound = known.tiers_bound.min((dual.bound - certain + 1e-6).floor() as i64);
        if piece.goals.tiers == 1 {
            known.bounds[0] = known.bounds[0].min(known.tiers_bound);
            self.hints.get_or_init(|| dual.shares);
        }
    }

    /// One run of local search. Successive rounds reheat fewer of the unproven tiers.
    pub fn search(&self, sweeps: usize, round: usize, seed: u64, budget: &Budget) {
        let (piece, start) = (&self.piece, self.known().chosen.clone());
        let mut rng = fastrand::Rng::with_seed(
            seed ^ u64::from(piece.candidates[0]) << 32 ^ (round as u64) << 16,
        );
        let proven_tiers = self.known().proven_tiers().min(piece.goals.tiers - 1);
        let first_tier =
            if round == 0 { 0 } else { proven_tiers + round % (piece.goals.tiers - proven_tiers) };
        if round == DENSE_BOUND_ROUND && piece.graph().is_dense() {
            self.bound_labels(budget);
        }
        let hints = self.hints.get().map(Vec::as_slice);
        let run = Run { appeal: &appeal(piece, &start), hints, first_tier, sweeps };
        let mut found = run.anneal(piece, &start, &mut rng, budget);
        if round >= FIRST_WINDOW_ROUND && piece.overlaps() == Overlaps::Forbidden {
            improve_by_windows(&piece.packing, &mut found, &mut rng, budget);
        }
        self.found(&found);
    }

    pub fn prove(&self, budget: &Budget) -> Result<()> {
        let piece = &self.piece;
        let mut best =
            self.warm_start.get().cloned().unwrap_or_else(|| self.known().chosen.clone());
        let is_proven_already =
            Tally::new(piece, Lens::Search, &best).merit().starts_with(&self.known().bounds);
        if !is_proven_already {
            let last_tier = piece.tiers.iter().copied().max().map_or(0, usize::from);
            // The last count shares its relaxation and cuts with the ambiguity, unless that is slow.
            let upper_tiers = if piece.overlaps() == Overlaps::Forbidden {
                last_tier + usize::from(piece.graph().is_dense())
            } else {
                0
            };
            for tier in 0..upper_tiers {
                if !prove_count(piece, tier, &mut best, self, budget)? {
                    return Ok(());
                }
            }
            let mut proof = Proof::new(piece, best, self, budget)?;
            (0..upper_tiers).try_for_each(|tier| proof.assume(tier))?;
            for goal in upper_tiers..=piece.ambiguity_goal() {
                let is_ordered = goal == piece.ambiguity_goal() && piece.model() == Model::Mp2;
                if !if is_ordered { prove_penalty(&mut proof)? } else { proof.settle(goal)? } {
                    return Ok(());
                }
            }
            best = proof.guide.best;
        }
        let mut known = self.known();
        known.merit = Tally::new(piece, Lens::Search, &best).merit();
        (known.bounds, known.chosen, known.is_final) =
            (known.merit[..known.bounds.len()].to_vec(), best, true);
        Ok(())
    }

    /// The contest's numbers of the chosen vertices.
    pub fn candidates<'a>(&'a self, known: &'a Known) -> impl Iterator<Item = u32> {
        members(&known.chosen).map(|vertex| self.piece.candidates[vertex as usize])
    }
}

impl Witness for Part {
    fn found(&self, chosen: &[bool]) {
        let mut known = self.known();
        let mut tally = Tally::new(&self.piece, Lens::Search, &known.chosen);
        if !known.is_final && tally.merge(chosen) {
            (known.merit, known.chosen) = (tally.merit(), tally.chosen);
        }
    }

    fn bounded(&self, goal: usize, bound: i64) {
        let mut known = self.known();
        known.bounds[goal] = known.bounds[goal].min(bound);
    }
}
