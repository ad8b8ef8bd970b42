//! A small set of demands that clash, by a deletion filter: whatever can go while the rest still has
//! no plan, goes. It tries large blocks first, so that it needs few probes.

use super::{Clash, Fix, clients, named, sites, sites_for};
use crate::error::{Diagnostic, Result};
use crate::locate::solver::{Probe, probe};
use crate::locate::{Method, Problem};
use crate::solve::Budget;
use crate::words::{amount, counted, listed, quoted};

const MOST_LISTED: usize = 10;
/// A probe that is given up leaves its block in the set, which stays a clash.
const PROBE_SHARE: f64 = 0.2;

/// Something that the user asks for.
#[derive(Clone, Copy, PartialEq)]
enum Demand {
    Served(usize),
    Incompatible([u32; 2]),
    Twins([u32; 2]),
    Capacity(usize),
    Forced(usize),
    Products,
    Count,
    Radius,
}

/// For a problem that has no plan. Reports ever smaller clashes.
pub fn find_clash(
    problem: &Problem,
    method: &Method,
    budget: &Budget,
    report: impl Fn(Clash),
) -> Result<()> {
    let mut demands = all_demands(problem);
    report(clash(problem, &demands, false));
    let (mut block, mut is_minimal) = (demands.len(), true);
    while block > 1 && !budget.is_spent() {
        block = block.min(demands.len()).div_ceil(2);
        let mut at = 0;
        while at < demands.len() && !budget.is_spent() {
            let mut rest = [&demands[..at], demands.get(at + block..).unwrap_or_default()].concat();
            drop_loose_pairs(&mut rest, problem.clients.len());
            let share = budget.less_s((1.0 - PROBE_SHARE) * budget.left().as_secs_f64());
            match probe(&keeping(problem, &rest), method, &share)? {
                Probe::Impossible => {
                    demands = rest;
                    report(clash(problem, &demands, false));
                }
                Probe::Found(_) => at += block,
                Probe::Undecided => (at, is_minimal) = (at + block, is_minimal && block > 1),
            }
        }
    }
    report(clash(problem, &demands, is_minimal && !budget.is_spent()));
    Ok(())
}

/// The clients come first, so that a pair stands after its own.
fn all_demands(problem: &Problem) -> Vec<Demand> {
    let sites = || problem.sites.iter().enumerate();
    ((0..problem.clients.len()).map(Demand::Served))
        .chain(problem.incompatible.iter().copied().map(Demand::Incompatible))
        .chain(problem.twins.iter().copied().map(Demand::Twins))
        .chain(sites().filter_map(|(index, site)| site.capacity.map(|_| Demand::Capacity(index))))
        .chain(sites().filter_map(|(index, site)| site.forced.map(|_| Demand::Forced(index))))
        .chain(problem.products.first().map(|_| Demand::Products))
        .chain(problem.rules.open_count.map(|_| Demand::Count))
        .chain(problem.rules.radius.map(|_| Demand::Radius))
        .collect()
}

fn drop_loose_pairs(demands: &mut Vec<Demand>, client_count: usize) {
    let mut is_served = vec![false; client_count];
    demands.retain(|demand| match *demand {
        Demand::Served(client) => !std::mem::replace(&mut is_served[client], true),
        Demand::Incompatible(pair) | Demand::Twins(pair) => {
            pair.iter().all(|&it| is_served[it as usize])
        }
        _ => true,
    });
}

/// The problem with only these demands. The other clients stay, with no demand and free to go.
fn keeping(problem: &Problem, demands: &[Demand]) -> Problem {
    let mut kept = Problem { incompatible: Vec::new(), twins: Vec::new(), ..problem.clone() };
    (kept.rules.open_count, kept.rules.radius) = (None, None);
    kept.sites.iter_mut().for_each(|site| (site.capacity, site.forced) = (None, None));
    for client in &mut kept.clients {
        (client.demand, client.revenue, client.product) = (0.0, Some(0.0), None);
    }
    let has_products = demands.contains(&Demand::Products);
    kept.products.truncate(if has_products { usize::MAX } else { 0 });
    for &demand in demands {
        match demand {
            Demand::Served(client) => {
                kept.clients[client] = problem.clients[client].clone();
                kept.clients[client].product.take_if(|_| !has_products);
            }
            Demand::Incompatible(pair) => kept.incompatible.push(pair),
            Demand::Twins(pair) => kept.twins.push(pair),
            Demand::Capacity(site) => kept.sites[site].capacity = problem.sites[site].capacity,
            Demand::Forced(site) => kept.sites[site].forced = problem.sites[site].forced,
            Demand::Products => {}
            Demand::Count => kept.rules.open_count = problem.rules.open_count,
            Demand::Radius => kept.rules.radius = problem.rules.radius,
        }
    }
    kept
}

fn clash(problem: &Problem, demands: &[Demand], is_minimal: bool) -> Clash {
    let mut clash = Clash::new(describe(problem, demands, is_minimal), []);
    let has_capacities = demands.iter().any(|it| matches!(it, Demand::Capacity(_)));
    clash.fixes.extend((has_capacities && !problem.rules.split).then_some(Fix::Split));
    // Backwards, since leaving a client out is the last resort.
    for &demand in demands.iter().rev() {
        clash.fixes.extend(match demand {
            Demand::Served(client) => Some(Fix::LeaveOut(client)),
            Demand::Incompatible(pair) => Some(Fix::DropIncompatible(pair)),
            Demand::Twins(pair) => Some(Fix::DropTwins(pair)),
            Demand::Capacity(site) => Some(Fix::Capacity(site, None)),
            Demand::Forced(site) => Some(Fix::Release(site)),
            Demand::Products => None,
            Demand::Count => {
                let more = problem.rules.open_count.map(|count| count + 1);
                Some(Fix::OpenCount(more.filter(|&it| {
                    it <= problem.sites.iter().filter(|site| site.may_open()).count()
                })))
            }
            Demand::Radius => Some(Fix::Radius(None)),
        });
        match demand {
            Demand::Served(client) => clash.clients.push(client),
            Demand::Capacity(site) | Demand::Forced(site) => clash.sites.push(site),
            _ => {}
        }
    }
    clash
}

fn describe(problem: &Problem, demands: &[Demand], is_minimal: bool) -> Diagnostic {
    let pair = |pair: [u32; 2]| {
        pair.map(|client| quoted(&problem.clients[client as usize].id)).join(" with ")
    };
    let (mut served, mut apart, mut twins, mut capacities) = (vec![], vec![], vec![], vec![]);
    let mut forced = [vec![], vec![]];
    for &demand in demands {
        match demand {
            Demand::Served(client) => served.push(client),
            Demand::Incompatible(clients) => apart.push(pair(clients)),
            Demand::Twins(clients) => twins.push(pair(clients)),
            Demand::Capacity(site) => {
                let (id, capacity) = (&problem.sites[site].id, problem.sites[site].capacity);
                capacities.push(format!(
                    "{} at {}",
                    amount(capacity.unwrap_or_default()),
                    quoted(id)
                ));
            }
            Demand::Forced(site) => forced[usize::from(problem.sites[site].may_open())].push(site),
            _ => {}
        }
    }
    let (mut lines, mut fixes) = (Vec::new(), Vec::new());
    let mut add = |applies: bool, line: String, fix: &str| {
        lines.extend(applies.then_some(line));
        fixes.extend(applies.then(|| fix.to_owned()));
    };
    let (rules, [closed, open]) = (&problem.rules, forced);
    let most = served.iter().map(|&client| problem.clients[client].assignments).max().unwrap_or(1);
    let demand = amount(served.iter().map(|&client| problem.clients[client].demand).sum());
    let each =
        if most > 1 { format!(", each from up to {most} different sites") } else { String::new() };
    let load =
        if capacities.is_empty() { String::new() } else { format!(", with a demand of {demand}") };
    let serving = format!("serving {}{load}{each}", clients(problem, served.iter().copied()));
    add(!served.is_empty(), serving, "leave out one of these clients");
    add(
        !apart.is_empty(),
        format!("incompatible pairs: {}", listed(&apart, MOST_LISTED)),
        "remove one of these incompatible pairs",
    );
    add(
        !twins.is_empty(),
        format!("twins: {}", listed(&twins, MOST_LISTED)),
        "remove one of these twin pairs",
    );
    let whole = if rules.split { "" } else { ", with no demand split" };
    add(
        !capacities.is_empty(),
        format!("a capacity of {}{whole}", listed(&capacities, MOST_LISTED)),
        "raise one of these capacities",
    );
    add(
        !closed.is_empty(),
        format!("keeping {} closed", sites(problem, closed.clone())),
        "let one of the closed sites open",
    );
    add(
        !open.is_empty(),
        format!("keeping {} open", sites(problem, open.clone())),
        "let one of the open sites close",
    );
    let mut products: Vec<usize> =
        served.iter().filter_map(|&client| problem.clients[client].product).collect();
    products.sort_unstable();
    products.dedup();
    let products =
        named("product", products.into_iter().map(|product| &*problem.products[product].name));
    add(
        demands.contains(&Demand::Products),
        format!("separate sites for {products}"),
        "give these clients one product",
    );
    add(
        demands.contains(&Demand::Count),
        format!("exactly {}", counted(rules.open_count.unwrap_or_default(), "open site")),
        "open more sites",
    );
    add(
        demands.contains(&Demand::Radius),
        format!("a radius of {}", rules.radius.unwrap_or_default()),
        "raise the radius",
    );
    let usable = sites_for(&keeping(problem, demands), &served);
    if (1..=MOST_LISTED).contains(&usable.len()) {
        lines.push(format!("with only {} to use", sites(problem, usable)));
    }
    let how = if is_minimal {
        "To end this clash"
    } else {
        "The time ran out before the clash was narrowed down. You may"
    };
    Diagnostic::new(format!(
        "these cannot all hold:\n  {}\n{how}{} {}",
        lines.join("\n  "),
        if is_minimal { "," } else { "" },
        fixes.join(", or ")
    ))
}
