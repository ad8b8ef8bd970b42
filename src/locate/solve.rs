//! From a problem to its evaluated answer.

use std::sync::Arc;

use super::board::Board;
use super::solver::News;
use super::{Goal, Method, Outcome, Problem, explain, goals};
use crate::solve::{Budget, StopSignal, watch_detached};

/// The share of the time that is kept for breaking ties, where the goal leaves many.
const TIE_SHARE: f64 = 0.08;

/// Calls `watch` now and then with the board of what is known so far. Returns when the answer is
/// proven or the budget is spent, without waiting for HiGHS to notice. The first search is always
/// completed.
pub fn solve(
    problem: &Problem,
    method: &Method,
    budget: &Budget,
    mut watch: impl FnMut(&Board),
) -> Outcome {
    if let Some(clash) = explain::obvious_clash(problem) {
        return Outcome::Impossible(Box::new(clash));
    }
    let share = if problem.rules.goal == Goal::Total { 0.01 } else { TIE_SHARE };
    let done = StopSignal::default();
    let search_budget = budget.less_s(share * budget.left().as_secs_f64()).or_until(&done);
    let board = Arc::new(Board::new(problem.clone(), budget.clone()));
    method.start.as_deref().inspect(|plan| board.found(plan));
    let search = {
        let (board, method, budget) = (board.clone(), method.clone(), search_budget.clone());
        move || {
            goals::pursue(&board, &method, &budget).unwrap_or_else(|failure| board.warn(failure))
        }
    };
    watch_detached(search, || search_budget.is_spent() && board.has_tried(), || watch(&board));
    done.raise();
    goals::break_ties(&board, method, budget);
    board.outcome()
}
