//! Proving how many labels a tier can have, where none may overlap.
//!
//! The ambiguity and the tiers below have no say in that. Without them far more candidates are
//! dominated, and the piece falls into small groups.

use super::local::{Run, appeal};
use super::piece::Piece;
use super::proof::{Proof, Witness};
use super::tally::{Lens, merged};
use crate::error::Result;
use crate::solve::Budget;
use crate::solve::packing::{members, pick, solve_small};

const MOST_STATES: usize = 20_000;
const REFILL_SWEEPS: usize = 60;

/// Makes `best`, which is optimal for the tiers above, optimal for this one too. Returns whether
/// there was time.
pub fn prove_count(
    piece: &Piece,
    tier: usize,
    best: &mut Vec<bool>,
    witness: &dyn Witness,
    budget: &Budget,
) -> Result<bool> {
    let upper: Vec<u32> = piece
        .graph()
        .vertices()
        .filter(|&v| usize::from(piece.tiers[v as usize]) <= tier)
        .collect();
    let (stage, mut chosen) = (piece.induced(&upper), pick(best, &upper));
    let kernel = stage.kernel(tier + 1, &mut chosen, budget);
    let mut groups = stage.graph().components(kernel);
    groups.sort_by_key(Vec::len);
    let mut relay = Relay {
        piece,
        witness,
        budget,
        tier,
        vertices: Vec::new(),
        counted: vec![false; piece.len()],
        is_last: false,
    };
    members(&chosen).for_each(|vertex| relay.counted[upper[vertex as usize] as usize] = true);
    for (index, group) in groups.iter().enumerate() {
        (relay.vertices, relay.is_last) = (pick(&upper, group), index + 1 == groups.len());
        let local = stage.induced(group);
        let found = match solve_small(&local.packing, MOST_STATES) {
            Some(found) => found,
            None => {
                let mut proof = Proof::new(&local, pick(&chosen, group), &relay, budget)?;
                (0..tier).try_for_each(|above| proof.assume(above))?;
                if !proof.settle(tier)? {
                    return Ok(false);
                }
                proof.guide.best
            }
        };
        relay.counted = relay.with(&found);
    }
    let total = |chosen: &[bool]| piece.packing.value(members(chosen))[tier];
    if total(&relay.counted) > total(best) {
        let refilled = merged(piece, Lens::Search, best, &relay.refill(&relay.counted));
        *best = merged(piece, Lens::Search, &refilled, &relay.counted);
    }
    witness.bounded(tier, total(best));
    witness.found(best);
    Ok(true)
}

/// Passes on the news of one group as news of the whole piece.
struct Relay<'a> {
    piece: &'a Piece,
    witness: &'a dyn Witness,
    budget: &'a Budget,
    tier: usize,
    /// The group's vertices in the piece.
    vertices: Vec<u32>,
    /// The best choice for the tiers so far, with none of the tiers below.
    counted: Vec<bool>,
    /// Whether all the other groups are proven.
    is_last: bool,
}

impl Relay<'_> {
    fn with(&self, local: &[bool]) -> Vec<bool> {
        let mut chosen = self.counted.clone();
        self.vertices
            .iter()
            .zip(local)
            .for_each(|(&vertex, &taken)| chosen[vertex as usize] = taken);
        chosen
    }

    /// Sees to the lower tiers and the ambiguity, without heating the tiers that are counted.
    fn refill(&self, chosen: &[bool]) -> Vec<bool> {
        let run = Run {
            appeal: &appeal(self.piece, chosen),
            hints: None,
            first_tier: self.tier + 1,
            sweeps: REFILL_SWEEPS,
        };
        run.anneal(self.piece, chosen, &mut fastrand::Rng::with_seed(0), self.budget)
    }
}

impl Witness for Relay<'_> {
    fn found(&self, chosen: &[bool]) {
        self.witness.found(&self.refill(&self.with(chosen)));
    }

    fn bounded(&self, goal: usize, bound: i64) {
        if self.is_last {
            let elsewhere = self.with(&vec![false; self.vertices.len()]);
            self.witness.bounded(
                goal,
                bound.saturating_add(self.piece.packing.value(members(&elsewhere))[goal]),
            );
        }
    }
}
