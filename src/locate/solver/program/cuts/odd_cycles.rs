//! Exact separation of odd cycles (Galli et al., 3.2), as shortest paths in a graph with two copies
//! of each fractional site. It takes O(sites × edges × log sites).

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashMap;

use super::support::{Share, Support};
use crate::solve::{Constraint, Row};

/// A cycle that is lighter than this is violated.
const TIGHT: f64 = 1.0;

pub fn separate(support: &Support<'_>) -> Vec<Constraint> {
    let cut = |steps: Vec<[Share; 2]>| {
        let terms =
            steps.iter().flat_map(|[a, b]| [(a.column, 1), (b.column, 1), (a.site as u32, -1)]);
        Row::new(terms, steps.len() as i64 / 2).constraint()
    };
    lightest(support, TIGHT).into_iter().map(cut).collect()
}

/// For each site, the lightest odd cycle through it that stays under this weight. Each step is one
/// client's links to the site that it leaves and to the one that it reaches.
pub fn lightest(support: &Support<'_>, most: f64) -> Vec<Vec<[Share; 2]>> {
    let mut steps = FxHashMap::<[usize; 2], (f64, [Share; 2])>::default();
    for shares in &support.of_client {
        for (&a, &b) in shares.iter().flat_map(|a| shares.iter().map(move |b| (a, b))) {
            let weight =
                1.0 + support.point[a.site] + support.point[b.site] - 2.0 * (a.value + b.value);
            if a.site != b.site
                && weight < steps.get(&[a.site, b.site]).map_or(most, |known| known.0)
            {
                steps.insert([a.site, b.site], (weight.max(0.0), [a, b]));
            }
        }
    }
    let edges = steps.iter().map(|(&[a, b], step)| (2 * a as u32, 2 * b as u32 + 1, step.0));
    let graph = UnGraph::<(), f64>::from_edges(edges);
    let through = |site: usize| {
        let [start, end] = [0, 1].map(|copy| NodeIndex::new(2 * site + copy));
        // A trace of length makes the shortest of equal cycles win.
        let (weight, path) =
            astar(&graph, start, |node| node == end, |edge| edge.weight() + 1e-9, |_| 0.0)?;
        let step =
            |pair: &[NodeIndex]| Some(steps.get(&[pair[0].index() / 2, pair[1].index() / 2])?.1);
        path.windows(2).map(step).collect::<Option<_>>().filter(|_| weight < most)
    };
    (0..graph.node_count() / 2).filter_map(through).collect()
}
