//! The proof by HiGHS, on what the Lagrangian bound has not ruled out.

mod assignment;
mod cuts;
mod forks;
mod levels;
mod ordered;
mod pairs;
#[cfg(test)]
pub mod testing;
mod tightened;

use self::assignment::Formulation;
pub use self::cuts::CutFamily;
pub use self::forks::is_fork_free;
use self::levels::Levels;
pub use self::tightened::Tightened;
use super::lagrange::Dual;
use super::{Run, Task};
use crate::error::Result;
use crate::locate::Plan;
use crate::solve::{Budget, Linear, Report, Root, Search, branch};

/// A larger program would not get through its first relaxation in any usual time limit.
const MOST_TERMS: usize = 3_000_000;
/// HiGHS's tolerances let its value differ from the evaluator's by this fraction.
const AGREEMENT: f64 = 1e-7;

/// Solves a plain task with short lists, and again with longer ones for the clients that ran past
/// their ends.
pub fn prove_plain(run: &mut Run<'_>, root: &Dual<'_>) -> Result<()> {
    let task = run.task;
    let mut levels = Levels::new(task, root, &run.record);
    while !run.is_over() {
        let Some(linear) = levels.linear().filter(|it| it.term_count() <= MOST_TERMS) else {
            break;
        };
        let open_at =
            |point: &[f64]| task.sites().map(|site| point[site] > 0.5).collect::<Vec<_>>();
        let start = run.record.plan.as_ref().map(|plan| levels.start(plan));
        match search(run, &linear, settings(run, start), |point| {
            task.nearest_plan(&open_at(point))
        })? {
            Some(point) if levels.lengthen(&open_at(&point)) => {}
            _ => break,
        }
    }
    Ok(())
}

/// The best plan with a value under the target, where the bound has fixed every site. The outer
/// `None` says that it could not be decided.
pub fn best_at_sites(
    task: &Task,
    dual: &Dual<'_>,
    target: f64,
    families: &[CutFamily],
    budget: &Budget,
) -> Option<Option<Plan>> {
    let (formulation, mut linear) = Formulation::new(task, Some(dual), target)?;
    let separate = |linear: &Linear, point: &[f64]| {
        cuts::separate(&formulation, linear, families, point).concat()
    };
    if let Some(root) = Root::cut(&mut linear, target, target, budget, separate, |_| {}).ok()? {
        if root.bound >= target {
            return Some(None);
        }
        root.fix(&mut linear, target);
    }
    linear.rows.extend(formulation.links_to_sites(&linear, |_| true));
    let search = Search {
        start: None,
        cutoff: target,
        is_strict: false,
        wants_heuristics: false,
        most_nodes: None,
    };
    let (_, point) = branch(&linear, search, budget, &mut |_| true).ok()??;
    Some(point.map(|point| formulation.plan(&point)))
}

/// With no plan to start from, the record's value is one more than the most sites that are wanted.
fn settings(run: &Run<'_>, start: Option<Vec<(u32, f64)>>) -> Search {
    let cutoff = if start.is_some() { run.record.ceiling() } else { run.record.value - 0.5 };
    // Local search is less sure of tight capacities and covers than HiGHS is.
    let has_capacities = run.task.problem.has_capacities();
    let (is_strict, wants_heuristics) =
        (has_capacities || run.task.is_ordered(), has_capacities || run.task.is_covering());
    Search { start, wants_heuristics, cutoff, is_strict, most_nodes: None }
}

/// Lets HiGHS branch. Returns its optimum if that is not yet a proof.
fn search(
    run: &mut Run<'_>,
    linear: &Linear,
    settings: Search,
    plan_at: impl Fn(&[f64]) -> Plan,
) -> Result<Option<Vec<f64>>> {
    if run.is_over() {
        return Ok(None);
    }
    let record = &mut run.record;
    let end = branch(linear, settings.clone(), run.budget, &mut |report| {
        match report {
            Report::Point(point) => _ = record.offer(Some(plan_at(point))),
            Report::Bound(bound) => record.raise(bound),
            Report::Nodes(count) => record.news.note(&|effort| effort.nodes += count),
        }
        !record.is_settled()
    })?;
    let Some((bound, point)) = end else { return Ok(None) };
    record.offer(point.as_deref().map(&plan_at));
    record.raise(if bound >= record.value * (1.0 - AGREEMENT) { f64::INFINITY } else { bound });
    if !settings.is_strict && bound >= record.value * (1.0 - 1e3 * AGREEMENT) {
        // What is left of the gap may be nothing but those tolerances.
        return search(run, linear, Search { is_strict: true, ..settings }, plan_at);
    }
    Ok(point.filter(|_| !record.is_settled()))
}
