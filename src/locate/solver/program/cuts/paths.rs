//! Path-modular inequalities (Van Vyve, 2010, section 3), on the paths of the links that carry flow.
//!
//! The most that a path can carry is a function of which links are open. Once every other link is
//! counted as closed rather than open, that function is supermodular, so its steps along any order
//! of the links bound it from above. The order of the point's own values gives the lowest bound.

use crate::locate::solver::program::assignment::{Formulation, Way};
use crate::solve::Constraint;
use crate::solve::cuts::WHOLE;

const MOST_LINKS: usize = 10;
const MOST_PATHS: usize = 30_000;

#[derive(Clone, Copy)]
struct Step {
    way: Way,
    demand: f64,
    /// The sites come first, and then the clients.
    to: usize,
}

pub fn separate(formulation: &Formulation<'_>, point: &[f64]) -> Vec<Constraint> {
    let task = formulation.task;
    if !task.may_split() || !task.problem.costs.has_charges() {
        return Vec::new();
    }
    let all: f64 = task.clients().map(|client| task.demand(client)).sum();
    let supplies = task.problem.sites.iter().map(|site| site.capacity.unwrap_or(all));
    let limits: Vec<f64> =
        supplies.chain(task.clients().map(|it| task.demand(it) * task.need(it) as f64)).collect();
    let mut steps = vec![Vec::new(); limits.len()];
    for client in task.clients().filter(|&client| task.demand(client) > 0.0) {
        let (node, demand) = (task.sites().len() + client, task.demand(client));
        for &way in formulation.ways[client].iter().filter(|way| point[way.share as usize] > WHOLE)
        {
            steps[node].push(Step { way, demand, to: way.site });
            steps[way.site].push(Step { way, demand, to: node });
        }
    }
    // Breadth first, so that it is the longest paths that are left out.
    let mut paths: Vec<(usize, Vec<Step>)> =
        (0..limits.len()).map(|start| (start, Vec::new())).collect();
    let (mut cuts, mut visited) = (Vec::new(), 0);
    while let Some((start, path)) = paths.get(visited).cloned() {
        let end = path.last().map_or(start, |step| step.to);
        cuts.extend(
            (start < end)
                .then(|| inequality(limits[start], &path, &limits, point))
                .filter(|cut| cut.violation(point) > WHOLE),
        );
        let is_new =
            |step: &&Step| step.to != start && path.iter().all(|earlier| earlier.to != step.to);
        if path.len() < MOST_LINKS && paths.len() < MOST_PATHS {
            paths.extend(
                steps[end]
                    .iter()
                    .filter(is_new)
                    .map(|&step| (start, [&path[..], &[step]].concat())),
            );
        }
        visited += 1;
    }
    cuts
}

fn inequality(first_limit: f64, path: &[Step], limits: &[f64], point: &[f64]) -> Constraint {
    // Filling each link in turn is best on a path. A link with no charge is always open.
    let is_charged = |at: usize| path[at].way.used != path[at].way.share;
    let most_flow = |open: &[bool]| {
        let flows = path.iter().zip(open).scan(first_limit, |room, (step, &is_open)| {
            let flow = if is_open { room.min(limits[step.to]) } else { 0.0 };
            *room = limits[step.to] - flow;
            Some(flow)
        });
        flows.sum::<f64>()
    };
    let mut open: Vec<bool> = (0..path.len()).map(|at| at % 2 == 0 || !is_charged(at)).collect();
    let mut order: Vec<usize> = (0..path.len()).filter(|&at| is_charged(at)).collect();
    let change = |at: usize| (f64::from(open[at]) - point[path[at].way.used as usize]).abs();
    order.sort_by(|&a, &b| change(b).total_cmp(&change(a)));
    let mut terms: Vec<(u32, f64)> =
        path.iter().map(|step| (step.way.share, step.demand)).collect();
    let unit = terms.iter().map(|term| term.1).fold(0.0, f64::max);
    let mut flow = most_flow(&open);
    let mut limit = flow;
    for at in order {
        open[at] ^= true;
        let step = (std::mem::replace(&mut flow, most_flow(&open)) - flow).abs();
        limit -= if open[at] { 0.0 } else { step };
        terms.extend((step > 1e-12 * unit).then_some((path[at].way.used, -step)));
    }
    Constraint::at_most(
        limit / unit,
        terms.into_iter().map(|(column, factor)| (column, factor / unit)),
    )
}
