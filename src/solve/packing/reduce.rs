//! Removing dominated vertices.
//!
//! A vertex is dominated by a neighbour that gains as much and has no other neighbour that it
//! lacks: any choice can swap the one for the other. Most tests fail at their first step, so this
//! takes little more than linear time in the edges.

use super::Graph;
use crate::solve::Budget;

/// The vertices that remain, given whether one vertex gains enough to replace another.
/// `chosen` moves onto them and gets no worse.
pub fn undominated(
    graph: &Graph,
    may_replace: impl Fn(u32, u32) -> bool,
    chosen: &mut [bool],
    budget: &Budget,
) -> Vec<bool> {
    let mut alive = vec![true; graph.len()];
    let mut degree: Vec<usize> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
    let mut beside = vec![u32::MAX; graph.len()];
    // The neighbour that last showed a vertex to dominate nothing is likely to show it again.
    let mut witness = vec![0; graph.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for vertex in graph.vertices() {
            if vertex % 256 == 0 && budget.is_spent() {
                return alive;
            } else if !alive[vertex as usize] {
                continue;
            }
            beside[vertex as usize] = vertex;
            graph.neighbours(vertex).iter().for_each(|&other| beside[other as usize] = vertex);
            let dominates = |&&rival: &&u32| {
                if !alive[rival as usize]
                    || degree[rival as usize] > degree[vertex as usize]
                    || !may_replace(rival, vertex)
                {
                    return false;
                }
                let around = graph.neighbours(rival);
                let is_extra =
                    |&i: &usize| alive[around[i] as usize] && beside[around[i] as usize] != vertex;
                let first = witness[rival as usize];
                let extra = (first..around.len()).chain(0..first).find(is_extra);
                witness[rival as usize] = extra.unwrap_or(first);
                extra.is_none()
            };
            if let Some(&rival) = graph.neighbours(vertex).iter().find(dominates) {
                alive[vertex as usize] = false;
                chosen[rival as usize] |= std::mem::take(&mut chosen[vertex as usize]);
                graph.neighbours(vertex).iter().for_each(|&other| degree[other as usize] -= 1);
                changed = true;
            }
        }
    }
    alive
}
