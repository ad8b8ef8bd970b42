//! Partition cuts for two twins (3.12) or a triangle of them (3.14). Give each its own share of the
//! sites: at most one of them can have both its sites there.
//!
//! As in Algorithm 3.1, sites move between the shares while that raises the left side. It starts
//! from each pair of sites that a twin uses.

use rayon::prelude::*;

use super::LEAST_VIOLATION;
use crate::locate::solver::program::assignment::Formulation;
use crate::solve::Constraint;
use crate::solve::cuts::WHOLE;

const CUTS_PER_GROUP: usize = 2;

pub fn separate(formulation: &Formulation<'_>, point: &[f64]) -> Vec<Constraint> {
    let (twins, pairs) = (&formulation.task.twins, &formulation.pairs.0);
    let has_pairs = |&client: &u32| pairs.get(client as usize).is_some_and(|own| !own.is_empty());
    let later = |client: u32| {
        twins.neighbours(client).iter().copied().filter(move |&it| it > client).filter(has_pairs)
    };
    let mut groups = Vec::new();
    for (a, b) in twins.vertices().filter(has_pairs).flat_map(|a| later(a).map(move |b| (a, b))) {
        groups.push(vec![a, b]);
        groups.extend(later(b).filter(|c| twins.neighbours(a).contains(c)).map(|c| vec![a, b, c]));
    }
    groups.par_iter().flat_map_iter(|group| cuts_of(formulation, point, group)).collect()
}

/// One twin of a group uses two sites with this value.
struct Edge {
    member: usize,
    sites: [usize; 2],
    value: f64,
}

fn cuts_of(formulation: &Formulation<'_>, point: &[f64], group: &[u32]) -> Vec<Constraint> {
    let pairs_of = |member: usize| &formulation.pairs.0[group[member] as usize];
    let edge = |member| {
        move |&(sites, column): &([usize; 2], u32)| Edge {
            member,
            sites,
            value: point[column as usize],
        }
    };
    let mut edges: Vec<Edge> =
        (0..group.len()).flat_map(|it| pairs_of(it).iter().map(edge(it))).collect();
    edges.retain(|edge| edge.value > WHOLE);
    let mut support: Vec<usize> = edges.iter().flat_map(|edge| edge.sites).collect();
    support.sort_unstable();
    support.dedup();
    // A site that nobody uses goes to the twin that is nearest to it.
    let nearest = |site: usize| {
        let cost = |member: usize| {
            formulation
                .task
                .problem
                .unit_cost(group[member] as usize, site)
                .unwrap_or(f64::INFINITY)
        };
        (0..group.len()).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
    };
    let natural: Vec<usize> = formulation.task.sites().map(nearest).collect();
    let mut found: Vec<(f64, Vec<usize>)> = Vec::new();
    for start in &edges {
        let mut owners = natural.clone();
        support.iter().for_each(|&site| owners[site] = (start.member + 1) % group.len());
        start.sites.iter().for_each(|&site| owners[site] = start.member);
        let value = climb(&edges, &support, group.len(), &mut owners);
        if value > 1.0 + LEAST_VIOLATION && found.iter().all(|other| other.1 != owners) {
            found.push((value, owners));
        }
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let cut = |(_, owners): (f64, Vec<usize>)| {
        let mut terms = Vec::new();
        for member in 0..group.len() {
            let own = pairs_of(member)
                .iter()
                .filter(|(sites, _)| sites.iter().all(|&it| owners[it] == member));
            terms.extend(own.map(|&(_, column)| (column, 1.0)));
        }
        Constraint::at_most(1.0, terms)
    };
    found.into_iter().take(CUTS_PER_GROUP).map(cut).collect()
}

/// Moves single sites while that pays, and returns the left side.
fn climb(edges: &[Edge], support: &[usize], member_count: usize, owners: &mut [usize]) -> f64 {
    let value = |owners: &[usize]| -> f64 {
        let inside =
            edges.iter().filter(|edge| edge.sites.iter().all(|&it| owners[it] == edge.member));
        inside.map(|edge| edge.value).sum()
    };
    let (mut best, mut has_moved) = (value(owners), true);
    while std::mem::take(&mut has_moved) {
        for (&site, member) in
            support.iter().flat_map(|site| (0..member_count).map(move |it| (site, it)))
        {
            let old = std::mem::replace(&mut owners[site], member);
            match value(owners) {
                new if new > best + WHOLE => (best, has_moved) = (new, true),
                _ => owners[site] = old,
            }
        }
    }
    best
}
