//! Partitions to start a search from.

use std::collections::{BinaryHeap, VecDeque};

use petgraph::algo::{greedy_matching, maximum_matching};
use petgraph::graph::UnGraph;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::web::Web;

/// A pair is merged while its affinity has this share of what it had when it was queued. Demanding
/// all of it would take quadratic time around a node with many links.
const FRESH_SHARE: f64 = 0.9;

/// Regions that grow from links with no common end. If there are too few of those, their number
/// is the most regions that the network can have.
pub fn matched(web: &Web<'_>) -> Result<Vec<usize>, usize> {
    let ends = web
        .links_of
        .iter()
        .enumerate()
        .flat_map(|(a, links)| links.iter().map(move |it| (a as u32, it.0 as u32)));
    let graph = UnGraph::<(), ()>::from_edges(ends.filter(|(a, b)| a < b));
    let matching = Some(greedy_matching(&graph))
        .filter(|it| it.len() >= web.count)
        .unwrap_or_else(|| maximum_matching(&graph));
    if matching.len() < web.count {
        return Err(matching.len());
    }
    let seeds = matching.edges().step_by(matching.len() / web.count).zip(0..web.count);
    let mut queue: VecDeque<_> =
        seeds.flat_map(|((a, b), label)| [(a.index(), label), (b.index(), label)]).collect();
    let mut labels = vec![None; web.len()];
    while let Some((node, label)) = queue.pop_front() {
        if labels[node].is_none() {
            labels[node] = Some(label);
            queue.extend(web.links_of[node].iter().map(|link| (link.0, label)));
        }
    }
    Ok(labels.into_iter().map(Option::unwrap_or_default).collect())
}

/// Merges the two clusters with the most weight between them for their volumes, again and again.
/// `volumes` are the nodes' strengths, or something near them for another result.
pub fn clustered(web: &Web<'_>, mut volumes: Vec<f64>) -> Vec<usize> {
    let mut between: Vec<FxHashMap<usize, f64>> =
        web.links_of.iter().map(|it| it.iter().copied().collect()).collect();
    // Positive numbers are in the order of their bits.
    let entry = |weight: f64, volumes: &[f64], a: usize, b: usize| {
        ((weight / volumes[a] / volumes[b]).to_bits(), a, b)
    };
    let mut queue = BinaryHeap::new();
    for (a, links) in web.links_of.iter().enumerate() {
        queue.extend(
            links.iter().filter(|it| a < it.0).map(|&(b, weight)| entry(weight, &volumes, a, b)),
        );
    }
    let (mut clusters, mut left) = (UnionFind::new(web.len()), web.len());
    while let Some((queued, a, b)) = queue.pop().filter(|_| left > web.count) {
        let [a, b] = [a, b].map(|it| clusters.find_mut(it));
        let Some(fresh) = between[a].get(&b).map(|&weight| entry(weight, &volumes, a, b)) else {
            continue;
        };
        if f64::from_bits(fresh.0) < FRESH_SHARE * f64::from_bits(queued) {
            queue.push(fresh);
            continue;
        }
        clusters.union(a, b);
        let (kept, gone) = if clusters.find(a) == a { (a, b) } else { (b, a) };
        (volumes[kept], left) = (volumes[a] + volumes[b], left - 1);
        for (other, weight) in std::mem::take(&mut between[gone]) {
            between[other].remove(&gone);
            if other != kept {
                *between[other].entry(kept).or_default() += weight;
                *between[kept].entry(other).or_default() += weight;
            }
        }
    }
    // Of more unlinked parts than regions, the smallest stand alone: their hubs are the most central.
    let mut roots: Vec<usize> =
        (0..web.len()).filter(|&node| clusters.find(node) == node).collect();
    roots.sort_by(|&a, &b| volumes[a].total_cmp(&volumes[b]));
    let label_of: FxHashMap<usize, usize> = roots.into_iter().zip(0..).collect();
    (0..web.len()).map(|node| label_of[&clusters.find(node)].min(web.count - 1)).collect()
}
