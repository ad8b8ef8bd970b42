//! Whether a problem has any plan at all.
//!
//! An idle open site breaks no rule, so the question is whether few enough sites will do.

use super::record::{Deaf, Record};
use super::{Method, Run, Task};
use crate::error::Result;
use crate::locate::{Goal, Plan, Problem, Rules};
use crate::solve::{Budget, Strategy};

pub enum Probe {
    Found(Plan),
    Impossible,
    Undecided,
}

pub fn probe(problem: &Problem, method: &Method, budget: &Budget) -> Result<Probe> {
    let usable = || (0..problem.sites.len()).filter(|&site| problem.sites[site].may_open());
    let most = problem.rules.open_count.unwrap_or(usize::MAX).min(usable().count());
    if problem.rules.open_count.is_some_and(|count| count > most) {
        return Ok(Probe::Impossible);
    }
    let (radius, split) = (problem.rules.radius, problem.rules.split);
    let mut fewest = problem.under(Rules { goal: Goal::Sites, radius, split, ..Rules::default() });
    for (index, client) in fewest.clients.iter_mut().enumerate() {
        client.revenue = problem.may_go_unserved(index).then_some(0.0);
    }
    let (task, mut method) = (Task::new(fewest), method.clone());
    (method.settings.strategy, method.start) = (Strategy::Exact, None);
    // Any plan with no more sites is as good as the best, and none with more is wanted.
    let mut record = Record::new(&task, &Deaf);
    (record.bound, record.value) = (most as f64, (most + 1) as f64);
    let mut run = Run::new(&task, &method, budget, record);
    run.finish()?;
    let Some(mut plan) = run.record.plan.take() else {
        return Ok(if run.record.is_settled() { Probe::Impossible } else { Probe::Undecided });
    };
    let mut spare: Vec<usize> = usable().filter(|&site| !plan.open[site]).collect();
    spare.sort_by(|&a, &b| problem.sites[a].cost.total_cmp(&problem.sites[b].cost));
    spare.truncate(problem.rules.open_count.map_or(0, |count| count - plan.open_sites().count()));
    spare.into_iter().for_each(|site| plan.open[site] = true);
    Ok(Probe::Found(plan))
}
