//! Cuts on the incompatible clients of one site: cliques (2.3.2) and lifted five-holes (2.13).
//!
//! Divided by the site's value, its links are a fractional packing of the incompatibility graph.

use crate::locate::solver::program::assignment::{Formulation, at_site};
use crate::solve::cuts::{WHOLE, lifted, violated_cliques};
use crate::solve::packing::Graph;
use crate::solve::{Constraint, Row};

const HOLES_PER_SITE: usize = 5;
const MOST_STEPS: usize = 50_000;

/// Each site that is partly open, with its packing.
fn packings<'a>(
    formulation: &'a Formulation<'_>,
    point: &'a [f64],
) -> impl Iterator<Item = (usize, Vec<f64>)> {
    let rivals = &formulation.task.rivals;
    let sites =
        formulation.task.sites().filter(|&site| point[site] > WHOLE && rivals.edge_count() > 0);
    sites.map(|site| {
        let column = |client| formulation.used(client, site).filter(|_| rivals.degree(client) > 0);
        let value = |client| column(client).map_or(0.0, |it| point[it as usize] / point[site]);
        (site, rivals.vertices().map(value).collect())
    })
}

pub fn cliques(formulation: &Formulation<'_>, point: &[f64]) -> Vec<Constraint> {
    let mut cuts = Vec::new();
    for (site, values) in packings(formulation, point) {
        for clique in violated_cliques(&formulation.task.rivals, &values) {
            cuts.push(at_site(
                site,
                clique.into_iter().filter_map(|it| formulation.used(it, site)),
            ));
        }
    }
    cuts
}

pub fn five_holes(formulation: &Formulation<'_>, point: &[f64]) -> Vec<Constraint> {
    let (rivals, mut cuts) = (&formulation.task.rivals, Vec::new());
    for (site, values) in packings(formulation, point) {
        let is_fractional = |&client: &u32| (WHOLE..1.0 - WHOLE).contains(&values[client as usize]);
        let support: Vec<u32> = rivals.vertices().filter(is_fractional).collect();
        let weight = |hole: &[u32; 5]| hole.iter().map(|&it| values[it as usize]).sum::<f64>();
        let holes = five_cycles(&rivals.induced(&support)).into_iter();
        let mut holes: Vec<_> = holes.map(|hole| hole.map(|it| support[it as usize])).collect();
        holes.retain(|hole| weight(hole) > 1.8);
        holes.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
        for hole in holes.into_iter().take(HOLES_PER_SITE) {
            let row = lifted(rivals, Row::at_most(2, hole), &values);
            let term = |(client, factor): (u32, i64)| {
                Some((formulation.used(client, site)?, factor as f64))
            };
            let terms = row.terms.into_iter().filter_map(term).chain([(site as u32, -2.0)]);
            cuts.push(Constraint::at_most(0.0, terms));
        }
    }
    cuts
}

/// Those with no chord, each once, from its lowest vertex.
fn five_cycles(graph: &Graph) -> Vec<[u32; 5]> {
    let (mut cycles, mut steps) = (Vec::new(), 0);
    let is_edge = |a: u32, b: u32| graph.neighbours(a).binary_search(&b).is_ok();
    for a in graph.vertices() {
        let above =
            |vertex: u32| graph.neighbours(vertex).iter().copied().filter(move |&it| it > a);
        for (b, e) in above(a).flat_map(|b| above(a).map(move |e| (b, e))) {
            if b >= e || is_edge(b, e) || steps > MOST_STEPS {
                continue;
            }
            for c in above(b).filter(|&c| !is_edge(a, c) && !is_edge(c, e)) {
                let closing =
                    above(c).filter(|&d| is_edge(d, e) && !is_edge(a, d) && !is_edge(b, d));
                cycles.extend(closing.map(|d| [a, b, c, d, e]));
                steps += graph.degree(c);
            }
        }
    }
    cycles
}
