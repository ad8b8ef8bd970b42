//! Cliques: sets of vertices of which a choice holds at most one.

use super::Graph;
use crate::solve::Budget;

const CLIQUES_PER_DENSE_VERTEX: usize = 4;

/// Maximal cliques that hold every edge or, in a dense graph, every vertex a few times.
pub fn clique_cover(graph: &Graph, budget: &Budget) -> Vec<Vec<u32>> {
    let is_dense = graph.is_dense();
    let mut cliques: Vec<Vec<u32>> = Vec::new();
    let mut cliques_of: Vec<Vec<usize>> = vec![Vec::new(); graph.len()];
    let mut covered_with = vec![u32::MAX; graph.len()];
    for vertex in graph.vertices().take_while(|vertex| vertex % 64 != 63 || !budget.is_spent()) {
        let is_served = |held: &[usize]| is_dense && held.len() >= CLIQUES_PER_DENSE_VERTEX;
        if is_served(&cliques_of[vertex as usize]) {
            continue;
        }
        let held = cliques_of[vertex as usize].iter().flat_map(|&clique| &cliques[clique]);
        held.for_each(|&other| covered_with[other as usize] = vertex);
        for &other in graph.neighbours(vertex) {
            if covered_with[other as usize] == vertex || is_served(&cliques_of[vertex as usize]) {
                continue;
            }
            let mut common = graph.neighbours(vertex).to_vec();
            keep_common(&mut common, graph.neighbours(other));
            let uncovered = |next: u32| covered_with[next as usize] != vertex;
            let clique = grow(graph, vec![vertex, other], common, uncovered);
            for &member in &clique {
                covered_with[member as usize] = vertex;
                cliques_of[member as usize].push(cliques.len());
            }
            cliques.push(clique);
        }
    }
    cliques
}

pub fn maximal_clique(graph: &Graph, core: Vec<u32>) -> Vec<u32> {
    let mut common = graph.neighbours(core[0]).to_vec();
    core[1..].iter().for_each(|&member| keep_common(&mut common, graph.neighbours(member)));
    grow(graph, core, common, |_| true)
}

/// Extends a clique from the sorted `common` neighbours of its members, `preferred` ones first.
fn grow(
    graph: &Graph,
    mut clique: Vec<u32>,
    mut common: Vec<u32>,
    preferred: impl Fn(u32) -> bool,
) -> Vec<u32> {
    while let Some(&next) =
        common.iter().min_by_key(|&&v| (!preferred(v), std::cmp::Reverse(graph.degree(v))))
    {
        clique.push(next);
        keep_common(&mut common, graph.neighbours(next));
    }
    clique
}

/// Intersects two sorted lists.
fn keep_common(kept: &mut Vec<u32>, others: &[u32]) {
    let mut others = others.iter().peekable();
    kept.retain(|vertex| {
        while others.next_if(|&other| other < vertex).is_some() {}
        others.peek() == Some(&vertex)
    });
}
