//! Proving a piece goal by goal: each proven total is a constraint on the goals after it.

use super::formulation::Formulation;
use super::local::{Run, appeal, spread};
use super::ordered::Thresholds;
use super::piece::Piece;
use super::tally::{Lens, merged};
use crate::error::Result;
use crate::label::Overlaps;
use crate::solve::cuts::WHOLE;
use crate::solve::packing::{Graph, pick};
use crate::solve::{Aim, Budget, Guide, Prover, Row};

const SWEEPS_PER_SEARCH: usize = 200;
const MOST_SWEEPS: usize = 2_000;

/// Hears how a proof is going.
pub trait Witness {
    fn found(&self, chosen: &[bool]);
    /// No choice that is optimal for the earlier goals exceeds the bound.
    fn bounded(&self, goal: usize, bound: i64);
}

pub struct Proof<'a> {
    pub prover: Prover,
    pub guide: PieceGuide<'a>,
}

/// Links the prover to a piece.
pub struct PieceGuide<'a> {
    pub formulation: Formulation<'a>,
    /// The columns after the formulation's own.
    pub thresholds: Thresholds,
    /// The best choice for the piece's own goals, whatever the prover is aiming at.
    pub best: Vec<bool>,
    /// The vertices' gains for what the prover is aiming at, if that is not one of the goals.
    pub detour: Option<Vec<f64>>,
    goal: Option<usize>,
    searches: usize,
    witness: &'a dyn Witness,
    rng: fastrand::Rng,
    budget: &'a Budget,
}

impl<'a> Proof<'a> {
    pub fn new(
        piece: &'a Piece,
        best: Vec<bool>,
        witness: &'a dyn Witness,
        budget: &'a Budget,
    ) -> Result<Self> {
        let formulation = Formulation::new(piece);
        let prover = Prover::new(formulation.column_count(), formulation.rows(budget), budget)?;
        let (thresholds, rng) = (Thresholds::default(), fastrand::Rng::with_seed(0));
        Ok(Self {
            prover,
            guide: PieceGuide {
                formulation,
                thresholds,
                best,
                detour: None,
                goal: None,
                searches: 0,
                witness,
                rng,
                budget,
            },
        })
    }

    /// Takes it as known that the best choice is optimal for this goal.
    pub fn assume(&mut self, goal: usize) -> Result<()> {
        let (weights, total) = self.standing(goal);
        self.prover.extend(0, vec![Row::reaching(total, &weights)])
    }

    /// Proves a goal that is a sum, and keeps to its optimum. Returns whether there was time.
    pub fn settle(&mut self, goal: usize) -> Result<bool> {
        let (weights, _) = self.standing(goal);
        if weights.iter().any(|&weight| weight != 0) {
            self.guide.goal = Some(goal);
            let start = self.guide.best.clone();
            let proven = self.maximize(&Aim::whole(&weights), &start)?.is_some();
            self.guide.goal = None;
            if !proven {
                return Ok(false);
            }
            self.prover.keep_optimal(&weights, self.standing(goal).1)?;
        }
        self.guide.witness.bounded(goal, self.standing(goal).1);
        Ok(true)
    }

    /// The vertices of a choice that is optimal for the aim, if there is time to prove one.
    pub fn maximize(&mut self, aim: &Aim, start: &[bool]) -> Result<Option<Vec<bool>>> {
        let mut columns = self.guide.columns(start);
        let proven = self.prover.maximize(aim, &mut columns, &mut self.guide)?;
        columns.truncate(start.len());
        Ok(proven.then_some(columns))
    }

    fn standing(&self, goal: usize) -> (Vec<i64>, i64) {
        let weights = self.guide.formulation.weights(goal);
        let total = weights
            .iter()
            .zip(self.guide.columns(&self.guide.best))
            .map(|(weight, taken)| weight * i64::from(taken))
            .sum();
        (weights, total)
    }
}

impl PieceGuide<'_> {
    fn columns(&self, chosen: &[bool]) -> Vec<bool> {
        let mut columns = self.formulation.columns(chosen);
        columns.extend(self.thresholds.columns(self.formulation.piece, chosen));
        columns
    }
}

impl Guide for PieceGuide<'_> {
    fn cuts(&self, point: &[f64]) -> Vec<Row> {
        self.formulation.cuts(point)
    }

    fn conflicts(&self) -> Option<&Graph> {
        let piece = self.formulation.piece;
        (piece.overlaps() == Overlaps::Forbidden).then(|| piece.graph())
    }

    fn accept(&mut self, rounded: &[bool]) -> Option<Vec<bool>> {
        let chosen = &rounded[..self.best.len()];
        self.formulation.is_valid(chosen).then(|| self.columns(chosen))
    }

    /// Anneals among the few vertices that the point or the best choice uses, or every other time
    /// among all. The longer a proof takes, the longer these searches get.
    fn search_near(&mut self, point: &[f64], best: &[bool]) -> Vec<bool> {
        let piece = self.formulation.piece;
        self.searches += 1;
        let takes_all = self.searches.is_multiple_of(2) && !piece.graph().is_dense();
        let in_use: Vec<u32> = piece
            .graph()
            .vertices()
            .filter(|&v| takes_all || best[v as usize] || point[v as usize] > WHOLE)
            .collect();
        let (near, start, hints) =
            (piece.induced(&in_use), pick(best, &in_use), pick(point, &in_use));
        let detour = self.detour.as_ref().map(|gains| pick(gains, &in_use));
        let appeal = detour.as_deref().map_or_else(|| appeal(&near, &start), spread);
        let run = Run {
            appeal: &appeal,
            hints: Some(&hints),
            first_tier: 0,
            sweeps: (SWEEPS_PER_SEARCH * self.searches).min(MOST_SWEEPS).min(4 * near.len()),
        };
        let found = run.anneal(&near, &start, &mut self.rng, self.budget);
        let mut chosen = vec![false; piece.len()];
        let better =
            merged(&near, detour.as_deref().map_or(Lens::Search, Lens::Custom), &start, &found);
        in_use.iter().zip(better).for_each(|(&vertex, taken)| chosen[vertex as usize] = taken);
        self.columns(&chosen)
    }

    fn found(&mut self, best: &[bool]) {
        self.best =
            merged(self.formulation.piece, Lens::Search, &self.best, &best[..self.best.len()]);
        self.witness.found(&self.best);
    }

    fn bounded(&mut self, bound: f64) {
        self.goal.inspect(|&goal| self.witness.bounded(goal, (bound + 1e-3).floor() as i64));
    }
}
