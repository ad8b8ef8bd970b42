//! Each goal as one or more tasks for the solver, which minimizes sums.

use rayon::prelude::*;

use super::board::Board;
use super::solver::{Deaf, News, Probe, Record, Run, Searcher, Task, probe};
use super::{Evaluation, Goal, Method, Plan, Problem, Rules, explain};
use crate::error::Result;
use crate::solve::{Budget, Strategy};

/// With more pairs than this, the next unit cost above a radius is not looked up.
const MOST_SCANNED_PAIRS: usize = 20_000_000;
/// Without a proof, the radius is narrowed to this fraction.
const ROUGH_RADIUS: f64 = 0.002;
const TIE_WORK: u64 = 8_000_000;

pub fn pursue(board: &Board, method: &Method, budget: &Budget) -> Result<()> {
    let problem = &board.problem;
    let goal = if problem.rules.goal == Goal::Worst { Goal::Total } else { problem.rules.goal };
    let task = Task::new(problem.under(Rules { goal, ..problem.rules.clone() }));
    let mut run = Run::new(&task, method, budget, Record::new(&task, board));
    if run.record.plan.is_none() {
        board.note_tried();
        match probe(problem, method, budget)? {
            Probe::Found(plan) => run.adopt(plan),
            Probe::Undecided => return Ok(()),
            Probe::Impossible => {
                return explain::find_clash(problem, method, budget, |it| board.note_clash(it));
            }
        }
    }
    let proven = match problem.rules.goal {
        Goal::Worst => {
            let start = run.record.plan.take();
            drop(run);
            drop(task);
            start.map_or(Ok(None), |start| least_radius(board, start, method, budget))?
        }
        _ => {
            run.finish()?;
            run.record.plan.clone().filter(|_| run.record.is_settled())
        }
    };
    proven.inspect(|plan| board.conclude(plan));
    Ok(())
}

/// Bisects on the radius, first with quick probes and then with full ones. Returns a proven plan.
fn least_radius(
    board: &Board,
    mut best: Plan,
    method: &Method,
    budget: &Budget,
) -> Result<Option<Plan>> {
    let problem = &board.problem;
    let worst =
        |plan: &Plan| Evaluation::of(problem, plan).map_or(f64::INFINITY, |it| it.objective);
    let (mut lower, mut upper) = (0.0, worst(&best));
    for round in 0.. {
        let is_quick = round == 0 || method.settings.strategy == Strategy::Heuristic;
        let mut method = Method { is_quick, ..method.clone() };
        method.settings.seed = method.settings.seed.wrapping_add(round);
        let mut tried = lower;
        while upper - tried > if is_quick { ROUGH_RADIUS * upper } else { 0.0 } {
            let radius = tried.midpoint(upper).min(upper.next_down());
            let within = problem.under(Rules { radius: Some(radius), ..problem.rules.clone() });
            match probe(&within, &method, budget)? {
                Probe::Found(plan) => {
                    board.found(&plan);
                    (upper, best) = (worst(&plan), plan);
                }
                Probe::Impossible => {
                    lower = next_unit_cost(problem, radius);
                    tried = lower;
                    board.bounded(lower);
                }
                Probe::Undecided if is_quick && !budget.is_spent() => tried = radius,
                Probe::Undecided => return Ok(None),
            }
        }
        if lower >= upper || budget.is_spent() {
            break;
        }
    }
    Ok((lower >= upper).then_some(best))
}

/// No pair has a unit cost between the radius and this.
fn next_unit_cost(problem: &Problem, radius: f64) -> f64 {
    if problem.clients.len() * problem.sites.len() > MOST_SCANNED_PAIRS {
        return radius.next_up();
    }
    let least = |client| {
        let costs = problem.costs.row(client).map(|(_, cost)| cost);
        costs.filter(|&cost| cost > radius).fold(f64::INFINITY, f64::min)
    };
    (0..problem.clients.len()).into_par_iter().map(least).reduce(|| f64::INFINITY, f64::min)
}

/// Looks briefly for the cheapest plan among those that are as good for the goal.
pub fn break_ties(board: &Board, method: &Method, budget: &Budget) {
    let (problem, goal) = (&board.problem, board.problem.rules.goal);
    if goal == Goal::Total || budget.is_spent() {
        return;
    }
    let (Some(plan), Some((objective, _))) = (board.best(), board.standing()) else { return };
    let mut tied = problem.under(Rules {
        goal: Goal::Total,
        rank_weights: Vec::new(),
        open_count: Some(plan.open_sites().count()),
        radius: if goal == Goal::Worst { Some(objective) } else { problem.rules.radius },
        split: problem.rules.split,
    });
    if goal == Goal::Coverage {
        // A revenue that dwarfs the costs keeps the coverage.
        let opening: f64 = problem.sites.iter().map(|site| site.cost).fold(0.0, f64::max);
        let demands = problem.clients.iter().map(|client| client.demand);
        let least_demand = demands.filter(|&demand| demand > 0.0).fold(f64::INFINITY, f64::min);
        let revenue = 1e4 * (tied.rules.radius.unwrap_or_default() + opening / least_demand);
        tied.clients.iter_mut().for_each(|client| client.revenue = Some(revenue.max(1e-9)));
    }
    let task = Task::new(tied);
    let (mut searcher, mut record) =
        (Searcher::at(&task, &plan, method.settings.seed), Record::new(&task, &Deaf));
    record.offer(searcher.reassign());
    record.plan.as_ref().inspect(|plan| board.break_tie(plan));
    if goal != Goal::Ordered && record.offer(searcher.improve(TIE_WORK, budget)) {
        record.plan.as_ref().inspect(|plan| board.break_tie(plan));
    }
}
