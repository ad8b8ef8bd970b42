//! Where the solver's threads post what they find, so that the caller can leave at any time.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::solver::{News, TOLERANCE};
use super::{Answer, Clash, Effort, Evaluation, Goal, Outcome, Plan, Problem};
use crate::error::Diagnostic;
use crate::solve::{Budget, Status};

pub struct Board {
    pub(super) problem: Problem,
    budget: Budget,
    posted: Mutex<Posted>,
}

#[derive(Default)]
struct Posted {
    best: Option<(Plan, Evaluation)>,
    /// No plan has a smaller loss.
    bound: f64,
    first_answer_seconds: Option<f64>,
    /// Whether the first search has ended, with a plan or without.
    has_tried: bool,
    /// Whether the search has ended, so that only ties are left to break.
    is_final: bool,
    effort: Effort,
    clash: Option<Box<Clash>>,
    warnings: Vec<Diagnostic>,
}

impl Board {
    pub(super) fn new(problem: Problem, budget: Budget) -> Self {
        Self { problem, budget, posted: Mutex::default() }
    }

    fn posted(&self) -> MutexGuard<'_, Posted> {
        self.posted.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn best(&self) -> Option<Plan> {
        self.posted().best.as_ref().map(|(plan, _)| plan.clone())
    }

    /// The best objective so far, and its bound.
    pub fn standing(&self) -> Option<(f64, f64)> {
        let posted = self.posted();
        let evaluation = &posted.best.as_ref()?.1;
        Some((evaluation.objective, self.objective_bound(evaluation, posted.bound)))
    }

    pub(super) fn has_tried(&self) -> bool {
        self.posted().has_tried
    }

    pub(super) fn note_tried(&self) {
        self.posted().has_tried = true;
    }

    pub(super) fn note_clash(&self, clash: Clash) {
        self.posted().clash = Some(Box::new(clash));
    }

    pub(super) fn warn(&self, warning: Diagnostic) {
        self.posted().warnings.push(warning);
    }

    /// A proof's own plan replaces its equals, so that it does not depend on the other threads.
    pub(super) fn conclude(&self, plan: &Plan) {
        self.post(plan, |posted, new, old| {
            posted.is_final = true;
            new.0 <= old.0 * (1.0 + TOLERANCE)
        });
    }

    /// Takes a plan that is no worse and costs no more.
    pub(super) fn break_tie(&self, plan: &Plan) {
        self.post(plan, |_, new, old| new.0 <= old.0 * (1.0 + 1e-12) && new.1 <= old.1);
    }

    /// `prefers` gets the loss and the total cost of the new plan and of the old.
    fn post(&self, plan: &Plan, prefers: impl FnOnce(&mut Posted, (f64, f64), (f64, f64)) -> bool) {
        let Some(evaluation) = Evaluation::of(&self.problem, plan) else { return };
        let merit = |of: &Evaluation| (of.loss(self.problem.rules.goal), of.costs.total());
        let mut posted = self.posted();
        let old = posted.best.as_ref().map_or((f64::INFINITY, 0.0), |(_, old)| merit(old));
        if prefers(&mut posted, merit(&evaluation), old) {
            posted.best = Some((plan.clone(), evaluation));
            posted.first_answer_seconds.get_or_insert(self.budget.elapsed_s());
            posted.has_tried = true;
        }
    }

    fn objective_bound(&self, evaluation: &Evaluation, bound: f64) -> f64 {
        let goal = self.problem.rules.goal;
        let loss = evaluation.loss(goal);
        match goal {
            _ if bound >= loss * (1.0 - TOLERANCE) => evaluation.objective,
            Goal::Coverage => evaluation.objective + loss - bound,
            _ => bound,
        }
    }

    pub fn outcome(&self) -> Outcome {
        let posted = self.posted();
        let Some((plan, evaluation)) = posted.best.clone() else {
            return posted.clash.clone().map_or(Outcome::Undecided, Outcome::Impossible);
        };
        let bound = self.objective_bound(&evaluation, posted.bound);
        let in_terms = |root: Option<f64>| {
            Some(self.objective_bound(&evaluation, root?.max(0.0)))
                .filter(|_| self.problem.rules.goal != Goal::Worst)
        };
        let effort = Effort {
            root_bound: in_terms(posted.effort.root_bound),
            root_bound_with_cuts: in_terms(posted.effort.root_bound_with_cuts),
            ..posted.effort
        };
        Outcome::Solved(Box::new(Answer {
            effort,
            status: if bound == evaluation.objective { Status::Optimal } else { Status::Feasible },
            plan,
            evaluation,
            bound,
            seconds: self.budget.elapsed_s(),
            first_answer_seconds: posted.first_answer_seconds.unwrap_or_default(),
            warnings: posted.warnings.clone(),
        }))
    }
}

impl News for Board {
    fn found(&self, plan: &Plan) {
        self.post(plan, |posted, new, old| !posted.is_final && new < old);
    }

    fn bounded(&self, bound: f64) {
        let mut posted = self.posted();
        posted.bound = posted.bound.max(bound);
    }

    fn note(&self, change: &dyn Fn(&mut Effort)) {
        change(&mut self.posted().effort);
    }
}
