//! The CJPR inequalities (10) of Baïou, Barahona and Correa (2008).
//!
//! A site that two clients exceed is an edge between them, and the excesses form a fractional
//! matching. The inequalities are its blossoms, which are minimum odd cuts (Padberg and Rao, 1982).
//! With the odd cycles, this finds a violated one wherever the links have no fork.

use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::support::{Share, Support, star};
use crate::solve::cuts::WHOLE;
use crate::solve::packing::Graph;
use crate::solve::{Constraint, Row};

/// Flows are whole numbers of this part of 1.
const UNIT: f64 = 1e12;

pub fn separate(support: &Support<'_>) -> Vec<Constraint> {
    let edges = edges(support);
    let ends: Vec<[u32; 2]> = edges.iter().map(|pair| pair.map(|it| it.client as u32)).collect();
    let (graph, mut cuts) = (Graph::from_edges(support.of_client.len(), &ends), Vec::new());
    for clients in graph.components(vec![true; graph.len()]).into_iter().filter(|it| it.len() > 2) {
        // Node 0 takes up each client's slack.
        let node = |share: Share| Some(1 + clients.binary_search(&(share.client as u32)).ok()?);
        let own: Vec<([usize; 2], [Share; 2])> =
            edges.iter().filter_map(|&[a, b]| Some(([node(a)?, node(b)?], [a, b]))).collect();
        let mut slacks = vec![1.0; 1 + clients.len()];
        own.iter().for_each(|&(ends, pair)| {
            ends.into_iter().for_each(|end| slacks[end] -= support.excess(pair))
        });
        let weights = own.iter().map(|&(ends, pair)| (ends, support.excess(pair)));
        let weights = weights.chain((1..slacks.len()).map(|node| ([0, node], slacks[node])));
        let arcs = weights.flat_map(|([a, b], weight)| {
            [(a, b), (b, a)].map(|(a, b)| (a as u32, b as u32, (weight * UNIT) as u64))
        });
        let parents = cut_tree(&DiGraph::from_edges(arcs));
        for top in 1..parents.len() {
            let is_below = |node: usize| {
                std::iter::successors(Some(node), |&it| (it > 0).then(|| parents[it]))
                    .any(|it| it == top)
            };
            let inside: Vec<bool> = (0..parents.len()).map(is_below).collect();
            let size = inside.iter().filter(|&&it| it).count() as i64;
            if size % 2 == 1 && size > 1 {
                let within = own.iter().filter(|([a, b], _)| inside[*a] && inside[*b]);
                cuts.push(
                    Row::new(within.flat_map(|(_, pair)| star(pair, 1, 1)), size / 2).constraint(),
                );
            }
        }
    }
    cuts
}

/// Each site's two largest links. A client with one site is of no use in a blossom, and of the
/// clients that have the same two sites only the one that uses them most is.
fn edges(support: &Support<'_>) -> Vec<[Share; 2]> {
    let load = |client: usize| support.of_client[client].iter().map(|it| it.value).sum::<f64>();
    let two_sites = |client: usize| match support.of_client[client][..] {
        [a, b] => Some([a.site.min(b.site), a.site.max(b.site)]),
        _ => None,
    };
    let mut leaders = FxHashMap::default();
    for (client, sites) in (0..support.of_client.len()).filter_map(|it| Some((it, two_sites(it)?)))
    {
        let leader = leaders.entry(sites).or_insert(client);
        *leader = if load(client) > load(*leader) { client } else { *leader };
    }
    let counts = |share: &&Share| {
        support.of_client[share.client].len() > 1
            && two_sites(share.client).is_none_or(|sites| leaders[&sites] == share.client)
    };
    let edge = |shares: &Vec<Share>| {
        let mut counted = shares.iter().filter(counts).copied();
        Some([counted.next()?, counted.next()?]).filter(|&pair| support.excess(pair) > WHOLE)
    };
    support.at_site.iter().filter_map(edge).collect()
}

/// Each node's parent in a Gomory–Hu tree with its root at node 0 (Gusfield, 1990).
fn cut_tree(network: &DiGraph<(), u64>) -> Vec<usize> {
    let mut parents = vec![0; network.node_count()];
    for source in 1..parents.len() {
        let sink = parents[source];
        let is_near = source_side(network, source, sink);
        for other in (1..parents.len()).filter(|&other| other != source && is_near[other]) {
            parents[other] = if parents[other] == sink { source } else { parents[other] };
        }
        if is_near[parents[sink]] {
            (parents[source], parents[sink]) = (parents[sink], source);
        }
    }
    parents
}

/// Of a minimum cut. Each arc is listed beside its reverse.
fn source_side(network: &DiGraph<(), u64>, source: usize, sink: usize) -> Vec<bool> {
    let (_, flows) = dinics(network, NodeIndex::new(source), NodeIndex::new(sink));
    let (mut is_reached, mut waiting) = (vec![false; network.node_count()], vec![source]);
    while let Some(node) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            let open = network.edges(NodeIndex::new(node)).filter(|arc| {
                flows[arc.id().index()] < *arc.weight() || flows[arc.id().index() ^ 1] > 0
            });
            waiting.extend(open.map(|arc| arc.target().index()));
        }
    }
    is_reached
}
