//! Lifted odd holes that pass through several sites, from a cycle of four incompatible clients
//! (2.19) or a path of three (2.23). They hold for clients with one whole assignment.
//!
//! Each edge of the cycle or path has a site of its own. Every other site may join with all the
//! clients, less its own value, and those join for which that is positive.

use crate::locate::solver::program::assignment::Formulation;
use crate::solve::Constraint;
use crate::solve::cuts::WHOLE;

use super::LEAST_VIOLATION;

const MOST_SHAPES: usize = 20_000;
/// The edges' sites are chosen among so many that the clients use most.
const MOST_SITES: usize = 7;

/// For each site of its own, the positions of the clients that count there; and the limit.
type Shape = (&'static [&'static [usize]], f64);
const CYCLE: Shape = (&[&[0, 1, 3], &[1, 2], &[2, 3]], 3.0);
/// The thesis's first site has the whole path, like the sites that join.
const PATH: Shape = (&[&[0, 1], &[1, 2]], 2.0);

pub fn across_sites(formulation: &Formulation<'_>, point: &[f64]) -> Vec<Constraint> {
    let (task, rivals) = (formulation.task, &formulation.task.rivals);
    let takes_part = |client: u32| {
        let is_fractional = |value: f64| (WHOLE..1.0 - WHOLE).contains(&value);
        is_single(formulation, client)
            && formulation.ways[client as usize]
                .iter()
                .any(|way| is_fractional(point[way.used as usize]))
    };
    let takes_part: Vec<bool> = rivals.vertices().map(takes_part).collect();
    let around = |client: u32| {
        rivals.neighbours(client).iter().copied().filter(|&it| takes_part[it as usize])
    };
    let is_edge = |a: u32, b: u32| rivals.neighbours(a).binary_search(&b).is_ok();
    let middles = rivals.vertices().filter(|&client| takes_part[client as usize]);
    let paths =
        middles.flat_map(|b| around(b).flat_map(move |a| around(b).map(move |c| [a, b, c])));
    let mut cuts = Vec::new();
    for [a, b, c] in paths.filter(|&[a, _, c]| a < c && !is_edge(a, c)).take(MOST_SHAPES) {
        cuts.extend(best_cut(formulation, point, &[a, b, c], PATH));
        // Each client of a cycle is the first of it once.
        for d in around(a).filter(|&d| d != b && is_edge(d, c) && !is_edge(d, b)).take(4) {
            cuts.extend(best_cut(formulation, point, &[b, a, d, c], CYCLE));
        }
    }
    cuts.sort_by(|a, b| b.violation(point).total_cmp(&a.violation(point)));
    cuts.truncate(task.clients().len());
    cuts
}

fn is_single(formulation: &Formulation<'_>, client: u32) -> bool {
    formulation.task.need(client as usize) == 1 && !formulation.task.problem.rules.split
}

fn best_cut(
    formulation: &Formulation<'_>,
    point: &[f64],
    clients: &[u32],
    (own, limit): Shape,
) -> Option<Constraint> {
    let mut sites: Vec<(usize, [f64; 4])> = Vec::new();
    for (position, &client) in clients.iter().enumerate() {
        for way in
            formulation.ways[client as usize].iter().filter(|way| point[way.used as usize] > WHOLE)
        {
            let at = sites.iter().position(|site| site.0 == way.site).unwrap_or(sites.len());
            sites.resize(sites.len().max(at + 1), (way.site, [0.0; 4]));
            sites[at].1[position] = point[way.used as usize];
        }
    }
    let total = |values: &[f64; 4]| values.iter().sum::<f64>();
    sites.sort_by(|a, b| total(&b.1).total_cmp(&total(&a.1)));
    let joining: Vec<f64> =
        sites.iter().map(|(site, values)| (total(values) - point[*site]).max(0.0)).collect();
    let gain = |role: usize, at: usize| {
        own[role].iter().map(|&it| sites[at].1[it]).sum::<f64>() - joining[at]
    };
    let count = sites.len().min(MOST_SITES);
    let roles = |code: usize| (0..own.len()).map(move |role| code / count.pow(role as u32) % count);
    let is_distinct = |&code: &usize| {
        roles(code).fold(0u32, |mask, at| mask | 1 << at).count_ones() as usize == own.len()
    };
    let value = |code: usize| roles(code).enumerate().map(|(role, at)| gain(role, at)).sum::<f64>();
    let codes = (0..count.pow(own.len() as u32)).filter(is_distinct);
    let (best, code) = codes.map(|code| (value(code), code)).max_by(|a, b| a.0.total_cmp(&b.0))?;
    if best + joining.iter().sum::<f64>() < limit + LEAST_VIOLATION {
        return None;
    }
    let (everyone, mut terms) =
        ([clients, &common_rivals(formulation, clients)].concat(), Vec::new());
    for (at, &(site, _)) in sites.iter().enumerate() {
        let members = match roles(code).position(|other| other == at) {
            Some(role) => own[role].iter().map(|&position| clients[position]).collect(),
            None if joining[at] > WHOLE => {
                terms.push((site as u32, -1.0));
                everyone.clone()
            }
            None => Vec::new(),
        };
        terms.extend(members.into_iter().filter_map(|it| Some((formulation.used(it, site)?, 1.0))));
    }
    Some(Constraint::at_most(limit, terms))
}

/// A clique of the clients that are incompatible with all of these. Each lifts with factor 1.
fn common_rivals(formulation: &Formulation<'_>, clients: &[u32]) -> Vec<u32> {
    let (rivals, mut clique) = (&formulation.task.rivals, Vec::new());
    for &other in rivals.neighbours(clients[0]) {
        if clients
            .iter()
            .chain(&clique)
            .all(|it| rivals.neighbours(other).binary_search(it).is_ok())
        {
            clique.push(other);
        }
    }
    clique
}
