//! The clashes that need no search.

use rayon::prelude::*;

use super::{Clash, Fix, clients, may_use, sites, sites_for};
use crate::error::Diagnostic;
use crate::locate::Problem;
use crate::locate::evaluate::ROUNDING;
use crate::solve::packing::{Graph, maximal_clique};
use crate::words::{amount, counted, quoted};

pub fn obvious_clash(problem: &Problem) -> Option<Clash> {
    let checks = [
        site_count,
        stranded_clients,
        twins_apart,
        too_many_rivals,
        too_many_products,
        too_little_capacity,
    ];
    checks.into_iter().find_map(|check| check(problem))
}

fn must_be_served(problem: &Problem) -> impl Iterator<Item = usize> + Clone {
    (0..problem.clients.len()).filter(|&client| !problem.may_go_unserved(client))
}

fn site_count(problem: &Problem) -> Option<Clash> {
    let count = problem.rules.open_count?;
    let forced = (0..problem.sites.len()).filter(|&site| problem.sites[site].forced == Some(true));
    let (forced, usable): (Vec<_>, _) =
        (forced.collect(), problem.sites.iter().filter(|site| site.may_open()).count());
    let neediest =
        must_be_served(problem).max_by_key(|&client| problem.clients[client].assignments);
    let need = neediest.map_or(0, |client| problem.clients[client].assignments);
    let closed = (0..problem.sites.len()).filter(|&site| !problem.sites[site].may_open());
    let (cause, hint, fitting, involved): (_, String, _, Vec<usize>) = if count > usable {
        let cause = format!("only {} can open", counted(usable, "site"));
        (cause, "Open fewer, or add candidates".into(), usable, closed.collect())
    } else if count < forced.len() {
        let hint = format!("Open at least {}, or make some of them candidates", forced.len());
        (format!("{} must be open", sites(problem, forced.clone())), hint, forced.len(), forced)
    } else if count < need {
        let hint = format!("Open at least {need}, or lower its assignments");
        (
            format!("{} needs {need} different sites", clients(problem, neediest)),
            hint,
            need,
            Vec::new(),
        )
    } else {
        return None;
    };
    let message =
        Diagnostic::new(format!("the number of sites is set to {count}, but {cause}")).hint(hint);
    // A count that is too low for the clients and too high for the sites helps nobody.
    let fitting = Some(fitting).filter(|fitting| (need..=usable).contains(fitting));
    let fixes =
        [Fix::OpenCount(fitting)].into_iter().chain(involved.iter().copied().map(Fix::Release));
    Some(Clash::new(message, fixes).among(Vec::new(), involved))
}

fn stranded_clients(problem: &Problem) -> Option<Clash> {
    let is_stranded = |&client: &usize| {
        let mut usable = (0..problem.sites.len()).filter(|&site| may_use(problem, client, site));
        !problem.may_go_unserved(client)
            && usable.nth(problem.clients[client].assignments - 1).is_none()
    };
    let stranded: Vec<usize> =
        (0..problem.clients.len()).into_par_iter().filter(is_stranded).collect();
    let (&client, others) = stranded.split_first()?;
    let (need, usable) = (problem.clients[client].assignments, sites_for(problem, &[client]));
    let mut cause = match usable.len() {
        0 => format!("{} can use no site", clients(problem, [client])),
        _ => format!(
            "{} needs {need} sites and can use only {}",
            clients(problem, [client]),
            sites(problem, usable.clone())
        ),
    };
    let (mut fixes, mut involved) = (Vec::new(), usable.clone());
    let costs = |client: usize| {
        let mut costs: Vec<_> =
            problem.costs.row(client).filter(|&(site, _)| problem.has_room(client, site)).collect();
        costs.sort_by(|a, b| a.1.total_cmp(&b.1));
        costs.get(problem.clients[client].assignments - 1).copied()
    };
    let listed = || problem.costs.row(client).map(|(site, _)| site);
    let closed: Vec<usize> = listed().filter(|&site| !problem.sites[site].may_open()).collect();
    let hint = if let (Some((site, cost)), Some(radius)) = (costs(client), problem.rules.radius) {
        cause += &format!(
            ": {} is {} away, beyond the radius of {}",
            sites(problem, [site]),
            amount(cost),
            amount(radius)
        );
        let widest = stranded
            .iter()
            .filter_map(|&client| costs(client))
            .fold(cost, |most, it| most.max(it.1));
        fixes.extend([Fix::Radius(Some(rounded_up(widest))), Fix::Radius(None)]);
        involved.push(site);
        format!("Raise the radius to {}, or add a nearer site", rounded_up(widest))
    } else if listed().any(|site| problem.sites[site].may_open() && !problem.has_room(client, site))
    {
        cause += &format!(
            ": its demand of {} is more than a site's capacity",
            amount(problem.clients[client].demand)
        );
        let small: Vec<usize> = listed()
            .filter(|&site| problem.sites[site].may_open() && !problem.has_room(client, site))
            .collect();
        involved.extend(&small);
        fixes.extend((!problem.rules.split).then_some(Fix::Split));
        fixes.extend(
            small.into_iter().map(|site| Fix::Capacity(site, Some(problem.clients[client].demand))),
        );
        "Raise a capacity, or let demand be split".into()
    } else if !closed.is_empty() {
        fixes.extend(closed.iter().copied().map(Fix::Release));
        involved.extend(&closed);
        cause += &format!(", with {} closed", sites(problem, closed));
        "Make a closed site a candidate".into()
    } else if listed().count() < problem.sites.len() {
        cause += ": the costs list no other for it";
        "Add a row to the costs".into()
    } else {
        "Add a site, or lower its assignments".into()
    };
    if !others.is_empty() {
        cause += &format!(
            "; too few sites can serve {} either",
            clients(problem, others.iter().copied())
        );
    }
    fixes.extend((!usable.is_empty()).then_some(Fix::Assignments(usable.len())));
    fixes.push(Fix::LeaveOut(client));
    Some(Clash::new(Diagnostic::new(cause).hint(hint), fixes).among(stranded, involved))
}

/// To four digits, as it would be typed.
fn rounded_up(number: f64) -> f64 {
    let decimals = (3.0 - number.log10().floor()).clamp(0.0, 300.0);
    let unit = 10f64.powf(decimals);
    ((number * unit).ceil() / unit).max(number)
}

fn twins_apart(problem: &Problem) -> Option<Clash> {
    let rivals = Graph::from_edges(problem.clients.len(), &problem.incompatible);
    problem.twins.iter().find_map(|&[a, b]| {
        let is_rival = rivals.neighbours(a).contains(&b);
        let [a, b] = [a, b].map(|client| client as usize);
        let products = problem.clients[a].product.zip(problem.clients[b].product);
        let is_common = |site| may_use(problem, a, site) && may_use(problem, b, site);
        let (cause, hint) = match products.filter(|(a, b)| a != b) {
            _ if is_rival => ("are also incompatible".into(), "Remove one of the two rules"),
            Some((a, b)) => {
                let [a, b] = [a, b].map(|product| quoted(&problem.products[product].name));
                (
                    format!("take different products, {a} and {b}"),
                    "Remove the pair, or change a product",
                )
            }
            None if (0..problem.sites.len()).any(is_common) => return None,
            None if problem.rules.radius.is_some() => (
                "have no site within the radius of both".into(),
                "Remove the pair, or raise the radius",
            ),
            None => {
                ("have no site that both can use".into(), "Remove the pair, or add a site for both")
            }
        };
        let message =
            Diagnostic::new(format!("{} are twins, but {cause}", clients(problem, [a, b])));
        Some(
            Clash::new(message.hint(hint), [Fix::DropTwins([a as u32, b as u32])])
                .among(vec![a, b], Vec::new()),
        )
    })
}

/// Mutually incompatible clients need sites of their own.
fn too_many_rivals(problem: &Problem) -> Option<Clash> {
    let rivals = Graph::from_edges(problem.clients.len(), &problem.incompatible);
    let need = |client: usize| {
        if problem.may_go_unserved(client) { 0 } else { problem.clients[client].assignments }
    };
    let most = problem.rules.open_count.unwrap_or(usize::MAX);
    rivals.vertices().filter(|&client| rivals.degree(client) > 0).find_map(|client| {
        let mut clique: Vec<usize> =
            maximal_clique(&rivals, vec![client]).into_iter().map(|it| it as usize).collect();
        clique.retain(|&client| need(client) > 0);
        clique.sort_unstable();
        let needed: usize = clique.iter().map(|&client| need(client)).sum();
        let is_usable = |&site: &usize| clique.iter().any(|&client| may_use(problem, client, site));
        let usable: Vec<usize> = (0..problem.sites.len()).filter(is_usable).take(needed).collect();
        let (limit, fix, count) = match usable.len() {
            count if count < needed => (
                format!("can use only {}", sites(problem, usable.clone())),
                "add a site".into(),
                None,
            ),
            _ if most < needed => {
                (format!("only {most} may open"), format!("open at least {needed}"), Some(needed))
            }
            _ => return None,
        };
        let cause = format!(
            "{} are incompatible with each other, so they need {needed} sites, but {limit}",
            clients(problem, clique.clone())
        );
        let is_inside = |pair: &&[u32; 2]| pair.iter().all(|&it| clique.contains(&(it as usize)));
        let pairs =
            problem.incompatible.iter().filter(is_inside).copied().map(Fix::DropIncompatible);
        let fixes = count.map(|_| Fix::OpenCount(count)).into_iter().chain(pairs);
        let clash = Clash::new(
            Diagnostic::new(cause).hint(format!("Remove a pair among them, or {fix}")),
            fixes,
        );
        Some(clash.among(clique, if count.is_some() { Vec::new() } else { usable }))
    })
}

fn too_many_products(problem: &Problem) -> Option<Clash> {
    let mut needs = vec![0; problem.products.len()];
    for client in must_be_served(problem).map(|client| &problem.clients[client]) {
        client.product.inspect(|&product| needs[product] = needs[product].max(client.assignments));
    }
    let usable = problem.sites.iter().filter(|site| site.may_open()).count();
    let (needed, most): (usize, _) =
        (needs.iter().sum(), problem.rules.open_count.unwrap_or(usable));
    let wanted = problem.products.iter().zip(&needs).filter(|(_, need)| **need > 0);
    let products = super::named("product", wanted.map(|(product, _)| &*product.name));
    let cause = format!(
        "a site makes one product, so {products} need {needed} sites, but only {most} can open"
    );
    let message = Diagnostic::new(cause).hint(format!("Let at least {needed} sites open"));
    let closed = (0..problem.sites.len()).filter(|&site| !problem.sites[site].may_open());
    let fixes = (needed <= usable)
        .then_some(Fix::OpenCount(Some(needed)))
        .into_iter()
        .chain(closed.map(Fix::Release));
    (needed > most).then(|| Clash::new(message, fixes))
}

fn too_little_capacity(problem: &Problem) -> Option<Clash> {
    let load =
        |client: usize| problem.clients[client].demand * problem.clients[client].assignments as f64;
    let capacity = |site: usize| problem.sites[site].capacity.unwrap_or(f64::INFINITY);
    let mut largest: Vec<usize> =
        (0..problem.sites.len()).filter(|&site| problem.sites[site].may_open()).collect();
    let is_forced = |site: usize| problem.sites[site].forced.is_some();
    largest.sort_by(|&a, &b| {
        is_forced(b).cmp(&is_forced(a)).then(capacity(b).total_cmp(&capacity(a)))
    });
    let (usable, demand): (_, f64) = (largest.len(), must_be_served(problem).map(load).sum());
    largest.truncate(problem.rules.open_count.unwrap_or(usable));
    let supply: f64 = largest.iter().map(|&site| capacity(site)).sum();
    (supply * (1.0 + ROUNDING) < demand).then(|| {
        let (choice, fix) = match largest.len() < usable {
            true => (format!(", the largest {} that may open,", largest.len()), "open more sites"),
            false => (String::new(), "add a site"),
        };
        let more = (largest.len() < usable).then_some(Fix::OpenCount(Some(largest.len() + 1)));
        let raised =
            |&site: &usize| Fix::Capacity(site, Some(rounded_up(capacity(site) + demand - supply)));
        let closed = (0..problem.sites.len()).filter(|&site| !problem.sites[site].may_open());
        let fixes =
            more.into_iter().chain(largest.iter().map(raised)).chain(closed.map(Fix::Release));
        let (sites, short) = (sites(problem, largest.clone()), amount(demand - supply));
        let cause = format!(
            "the demand adds up to {}, but the capacity of {sites}{choice} is {}",
            amount(demand),
            amount(supply)
        );
        let message =
            Diagnostic::new(cause).hint(format!("Add at least {short} of capacity, or {fix}"));
        Clash::new(message, fixes).among(Vec::new(), largest)
    })
}
