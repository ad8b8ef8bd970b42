//! Cliques whose values add up to more than 1.
//!
//! Around each fractional vertex, the heaviest clique among its 64 heaviest neighbours is found by
//! branch and bound, and then made maximal in the whole graph.

use super::WHOLE;
use crate::solve::packing::{Graph, maximal_clique, ones};

const LEAST_VIOLATION: f64 = 0.02;
const MOST_BRANCHES: usize = 300;

pub fn violated_cliques(graph: &Graph, point: &[f64]) -> Vec<Vec<u32>> {
    let support: Vec<u32> =
        graph.vertices().filter(|&vertex| point[vertex as usize] > WHOLE).collect();
    let (local, value) =
        (graph.induced(&support), |vertex: u32| point[support[vertex as usize] as usize]);
    let mut times_used = vec![0; support.len()];
    let mut cliques = Vec::new();
    for centre in local.vertices() {
        if times_used[centre as usize] > 1 {
            continue;
        }
        let mut around = local.neighbours(centre).to_vec();
        around.sort_by(|&a, &b| value(b).total_cmp(&value(a)));
        around.truncate(64);
        let mask_of = |&vertex: &u32| {
            let adjacent =
                around.iter().map(|other| local.neighbours(vertex).binary_search(other).is_ok());
            adjacent.rev().fold(0, |mask, adjacent| mask << 1 | u128::from(adjacent))
        };
        let mut search = Search {
            adjacent: around.iter().map(mask_of).collect(),
            values: around.iter().map(|&vertex| value(vertex)).collect(),
            best: (1.0 + LEAST_VIOLATION, 0),
            branches: 0,
        };
        search.extend(0, value(centre), (1 << around.len()) - 1);
        if search.best.1 != 0 {
            let members = ones(search.best.1).map(|bit| around[bit]).chain([centre]);
            let core = members.inspect(|&member| times_used[member as usize] += 1);
            cliques
                .push(maximal_clique(graph, core.map(|member| support[member as usize]).collect()));
        }
    }
    cliques
}

struct Search {
    adjacent: Vec<u128>,
    values: Vec<f64>,
    best: (f64, u128),
    branches: usize,
}

impl Search {
    fn extend(&mut self, clique: u128, weight: f64, mut common: u128) {
        if weight > self.best.0 {
            self.best = (weight, clique);
        }
        let mut within_reach: f64 = ones(common).map(|bit| self.values[bit]).sum();
        while common != 0 && weight + within_reach > self.best.0 && self.branches < MOST_BRANCHES {
            let next = common.trailing_zeros() as usize;
            common &= common - 1;
            within_reach -= self.values[next];
            self.branches += 1;
            self.extend(
                clique | 1 << next,
                weight + self.values[next],
                common & self.adjacent[next],
            );
        }
    }
}
