//! Where a solver posts what it finds, so that the caller can leave at any time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Analysis, Answer, Evaluation, Impasse, Outcome, Plan, Problem, cover, groups, hubs};
use crate::error::Diagnostic;
use crate::solve::{Budget, Settings, Status, StopSignal, watch_detached};

/// A bound within this share of the objective meets it.
const TOLERANCE: f64 = 1e-9;
/// The share of the time that a solver has for posting its last finds.
const CLOSING_SHARE: f64 = 0.02;

pub struct Board {
    pub(super) problem: Problem,
    budget: Budget,
    posted: Mutex<Posted>,
}

#[derive(Default)]
struct Posted {
    best: Option<(Plan, Evaluation)>,
    bound: Option<f64>,
    is_mixing_least: bool,
    impasse: Option<Impasse>,
    warnings: Vec<Diagnostic>,
}

/// Calls `watch` now and then with what is known so far. Returns when the answer is proven or the
/// budget is spent, without waiting for HiGHS to notice. The first search is always completed.
pub fn solve(
    problem: &Problem,
    start: Option<&Plan>,
    settings: Settings,
    budget: &Budget,
    mut watch: impl FnMut(&Board),
) -> Outcome {
    let board = Arc::new(Board {
        problem: problem.clone(),
        budget: budget.clone(),
        posted: Mutex::default(),
    });
    start.inspect(|&plan| board.found(plan.clone()));
    let done = StopSignal::default();
    let search = {
        let (board, budget) = (
            board.clone(),
            budget.less_s(CLOSING_SHARE * budget.left().as_secs_f64()).or_until(&done),
        );
        move || {
            let end = match board.problem.question.analysis {
                Analysis::Hubs => {
                    hubs::pursue(&board, settings, &budget);
                    Ok(())
                }
                Analysis::Groups => groups::pursue(&board, settings, &budget),
                Analysis::Cover => cover::pursue(&board, settings, &budget),
            };
            board.posted().warnings.extend(end.err());
        }
    };
    watch_detached(search, || budget.is_spent() && board.has_news(), || watch(&board));
    done.raise();
    board.outcome()
}

impl Board {
    fn posted(&self) -> MutexGuard<'_, Posted> {
        self.posted.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn has_news(&self) -> bool {
        let posted = self.posted();
        posted.best.is_some() || posted.impasse.is_some()
    }

    /// It replaces its equals, so that a proven answer does not depend on the start.
    pub(super) fn found(&self, plan: Plan) {
        let Some(evaluation) = Evaluation::of(&self.problem, &plan) else { return };
        let best = &mut self.posted().best;
        if best.as_ref().is_none_or(|(_, old)| evaluation.is_no_worse_than(old, &self.problem)) {
            *best = Some((plan, evaluation));
        }
    }

    pub(super) fn bounded(&self, bound: f64) {
        let tighter =
            if self.problem.question.analysis == Analysis::Hubs { f64::min } else { f64::max };
        let known = &mut self.posted().bound;
        *known = Some(known.map_or(bound, |known| tighter(known, bound)));
    }

    pub(super) fn note_least_mixing(&self) {
        self.posted().is_mixing_least = true;
    }

    pub(super) fn note_impasse(&self, impasse: Impasse) {
        self.posted().impasse = Some(impasse);
    }

    pub fn outcome(&self) -> Outcome {
        let (posted, question) = (self.posted(), self.problem.question);
        let Some((plan, evaluation)) = posted.best.clone() else {
            return Outcome::Unsolved(
                posted.impasse.unwrap_or(Impasse::Mixing { enough: None, is_proven: false }),
            );
        };
        let (objective, is_hubs) = (evaluation.objective, question.analysis == Analysis::Hubs);
        let bound = posted.bound.unwrap_or(if is_hubs { question.count as f64 } else { 0.0 });
        let is_met =
            if is_hubs { bound - objective } else { objective - bound } <= TOLERANCE * objective;
        let is_proven = is_met && (!is_hubs || question.mixing.is_some() || posted.is_mixing_least);
        Outcome::Solved(Box::new(Answer {
            plan,
            evaluation,
            status: if is_proven { Status::Optimal } else { Status::Feasible },
            bound: if is_met { objective } else { bound },
            seconds: self.budget.elapsed_s(),
            warnings: posted.warnings.clone(),
        }))
    }
}
