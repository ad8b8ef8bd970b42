mod brute_force;
mod cuts;
mod explanations;
mod large;
mod polytopes;

use std::sync::Arc;

use clap::ValueEnum;

use super::*;
use crate::solve::{Budget, Settings, StopSignal, Strategy};

/// Clients of demand 1 and free sites, with no rules. A negative cost is a missing pair.
pub(super) fn table(costs: &[Vec<f64>]) -> Problem {
    let client = |index| Client {
        id: format!("c{index}"),
        demand: 1.0,
        assignments: 1,
        revenue: None,
        product: None,
    };
    let site = |index| Site { id: format!("s{index}"), cost: 0.0, capacity: None, forced: None };
    let row = |row: &Vec<f64>| (0..).zip(row.iter().copied()).filter(|it| it.1 >= 0.0).collect();
    Problem {
        clients: (0..costs.len()).map(client).collect(),
        sites: (0..costs[0].len()).map(site).collect(),
        products: Vec::new(),
        costs: Arc::new(Costs::from_table(costs.iter().map(row).collect(), 1.0)),
        incompatible: Vec::new(),
        twins: Vec::new(),
        rules: Rules::default(),
    }
}

pub(super) fn method(strategy: Strategy, threads: usize) -> Method {
    Method::new(
        Settings { strategy, threads, ..Settings::default() },
        CutFamily::value_variants().to_vec(),
    )
}

/// So long that no test depends on the machine's speed.
pub(super) fn ample() -> Budget {
    Budget::new(60.0, StopSignal::default())
}

fn solved(problem: &Problem) -> Outcome {
    solve(problem, &method(Strategy::Auto, 2), &ample(), |_| {})
}

fn answer(outcome: Outcome) -> Answer {
    match outcome {
        Outcome::Solved(answer) => *answer,
        other => panic!("{other:?}"),
    }
}

fn random_costs(rng: &mut fastrand::Rng, clients: usize, sites: usize, most: u32) -> Vec<Vec<f64>> {
    (0..clients).map(|_| (0..sites).map(|_| rng.u32(..=most).into()).collect()).collect()
}

fn charge_links(problem: &mut Problem, rng: &mut fastrand::Rng, unit: f64) {
    let (clients, sites) = (problem.clients.len() as u32, problem.sites.len() as u32);
    let links = (0..clients).flat_map(|client| (0..sites).map(move |site| (client, site)));
    problem.costs = (*problem.costs)
        .clone()
        .with_charges(links.map(|link| (link, f64::from(rng.u8(..12)) * unit)))
        .into();
}

fn random_pairs(rng: &mut fastrand::Rng, clients: usize, chance: f64) -> Vec<[u32; 2]> {
    let all = (0..clients as u32).flat_map(|b| (0..b).map(move |a| [a, b]));
    all.filter(|_| rng.f64() < chance).collect()
}

/// Every plan that keeps the rules. Demand is split, if at all, into so many parts.
fn all_plans(problem: &Problem, parts: usize, mut visit: impl FnMut(&Plan, Evaluation)) {
    let site_count = problem.sites.len();
    for mask in 0..1 << site_count {
        let open: Vec<bool> = (0..site_count).map(|site| mask >> site & 1 == 1).collect();
        let is_allowed =
            problem.sites.iter().zip(&open).all(|(site, &open)| site.forced != Some(!open))
                && problem
                    .rules
                    .open_count
                    .is_none_or(|count| count == (mask as u32).count_ones() as usize);
        if is_allowed {
            extend(
                problem,
                parts,
                &mut Plan { open, assignments: Vec::new() },
                (0, 0, 0),
                &mut visit,
            );
        }
    }
}

/// Decides a client's share at a site, given the parts that it holds so far.
fn extend(
    problem: &Problem,
    parts: usize,
    plan: &mut Plan,
    (client, site, held): (usize, usize, usize),
    visit: &mut impl FnMut(&Plan, Evaluation),
) {
    let Some(need) = problem.clients.get(client).map(|client| parts * client.assignments) else {
        return Evaluation::of(problem, plan).into_iter().for_each(|it| visit(plan, it));
    };
    if site == problem.sites.len() {
        if held == need || problem.may_go_unserved(client) {
            extend(problem, parts, plan, (client + 1, 0, 0), visit);
        }
        return;
    }
    extend(problem, parts, plan, (client, site + 1, held), visit);
    let is_rival = |it: &Assignment| {
        it.site == site && problem.incompatible.contains(&[it.client as u32, client as u32])
    };
    if plan.open[site]
        && problem.unit_cost(client, site).is_some()
        && !plan.assignments.iter().any(is_rival)
    {
        for taken in 1..=parts.min(need - held) {
            plan.assignments.push(Assignment { client, site, share: taken as f64 / parts as f64 });
            extend(problem, parts, plan, (client, site + 1, held + taken), visit);
            plan.assignments.pop();
        }
    }
}
