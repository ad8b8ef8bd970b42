//! Cliques: sets of vertices of which a choice holds at most one.

use super::Graph;

/// Maximal cliques that between them hold every edge.
pub fn edge_cover(graph: &Graph, mut give_up: impl FnMut() -> bool) -> Option<Vec<Vec<u32>>> {
    let mut cliques: Vec<Vec<u32>> = Vec::new();
    let mut cliques_of = vec![Vec::new(); graph.len()];
    let mut covered_with = vec![u32::MAX; graph.len()];
    for vertex in graph.vertices() {
        if give_up() {
            return None;
        }
        let held = cliques_of[vertex as usize].iter().flat_map(|&clique: &usize| &cliques[clique]);
        held.for_each(|&other| covered_with[other as usize] = vertex);
        for &other in graph.neighbours(vertex) {
            if covered_with[other as usize] == vertex {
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
    Some(cliques)
}

/// No choice weighs more than this: greedy cliques each pay off part of their members' weights.
pub fn partition_bound(graph: &Graph, weights: &[i64]) -> i64 {
    let mut unpaid = weights.to_vec();
    let mut order: Vec<u32> = graph.vertices().collect();
    order.sort_by_key(|&vertex| graph.degree(vertex));
    let mut bound = 0;
    for vertex in order {
        let price = unpaid[vertex as usize];
        if price > 0 {
            let mut owing = graph.neighbours(vertex).to_vec();
            owing.retain(|&other| unpaid[other as usize] > 0);
            for member in grow(graph, vec![vertex], owing, |_| true) {
                unpaid[member as usize] -= price;
            }
            bound += price;
        }
    }
    bound
}

/// Extends a clique from the sorted `common` neighbours of its members, `preferred` ones first.
fn grow(
    graph: &Graph,
    mut clique: Vec<u32>,
    mut common: Vec<u32>,
    preferred: impl Fn(u32) -> bool,
) -> Vec<u32> {
    while let Some(&next) = common.iter().min_by_key(|&&v| (!preferred(v), graph.degree(v))) {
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
