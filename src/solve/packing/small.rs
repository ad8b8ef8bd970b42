//! Solving a small packing for all its goals at once, with no linear program.
//!
//! Vertices are decided in breadth-first order, and partial choices that leave the same vertices
//! open are merged. A map's conflicts are local, so few such states exist at any one time.

use rustc_hash::FxHashMap;

use super::{Graph, Packing, ones};

pub const MOST_VERTICES: usize = u128::BITS as usize;

/// An optimal choice, unless the packing is too large or needs more than this many states.
pub fn solve_small(packing: &Packing, most_states: usize) -> Option<Vec<bool>> {
    let graph = Some(&packing.graph).filter(|graph| graph.len() <= MOST_VERTICES)?;
    let mut table = Table::new(graph, most_states);
    graph
        .vertices()
        .zip(single_weights(packing)?)
        .for_each(|(vertex, weight)| table.add(vertex, weight));
    let (mut open, mut taken) = (table.added, 0);
    while let Some(bit) = ones(open).next() {
        let is_needed = table.best(open)? > table.best(open & (open - 1))?;
        taken |= u128::from(is_needed) << bit;
        open &= if is_needed { !table.closed_neighbours[bit] } else { open - 1 };
    }
    Some(table.bit_of.iter().map(|bit| taken >> bit & 1 == 1).collect())
}

/// The heaviest choices among sets of vertices. Its answers are `None` once it has too many states.
pub struct Table {
    bit_of: Vec<usize>,
    /// By bit, as are the weights.
    closed_neighbours: Vec<u128>,
    weights: Vec<i128>,
    added: u128,
    best: FxHashMap<u128, i128>,
    most_states: usize,
}

impl Table {
    /// The graph has at most [`MOST_VERTICES`]. None takes part until it is added.
    pub fn new(graph: &Graph, most_states: usize) -> Self {
        let (order, mut bit_of) = (sweep_order(graph), vec![0; graph.len()]);
        order.iter().enumerate().for_each(|(bit, &vertex)| bit_of[vertex as usize] = bit);
        let closed = |&vertex: &u32| {
            graph.neighbours(vertex).iter().chain([&vertex]).map(|&v| 1 << bit_of[v as usize]).sum()
        };
        let (closed_neighbours, weights) =
            (order.iter().map(closed).collect(), vec![0; order.len()]);
        Self {
            bit_of,
            closed_neighbours,
            weights,
            added: 0,
            best: FxHashMap::default(),
            most_states,
        }
    }

    pub fn add(&mut self, vertex: u32, weight: i128) {
        let bit = self.bit_of[vertex as usize];
        self.weights[bit] = weight;
        self.added |= 1 << bit;
    }

    /// The most weight that can be chosen together with this vertex, without its own.
    pub fn best_beside(&mut self, vertex: u32) -> Option<i128> {
        self.best(self.added & !self.closed_neighbours[self.bit_of[vertex as usize]])
    }

    /// The most weight that the open vertices can give.
    fn best(&mut self, open: u128) -> Option<i128> {
        let Some(bit) = ones(open).next() else { return Some(0) };
        if let Some(&known) = self.best.get(&open) {
            return Some(known);
        } else if self.best.len() >= self.most_states {
            return None;
        }
        let with = self.weights[bit] + self.best(open & !self.closed_neighbours[bit])?;
        let is_alone = open & self.closed_neighbours[bit] == 1 << bit;
        let best = if is_alone && self.weights[bit] >= 0 {
            with
        } else {
            with.max(self.best(open & (open - 1))?)
        };
        self.best.insert(open, best);
        Some(best)
    }
}

/// One weight per vertex in which each goal outweighs all the later ones, if that fits.
fn single_weights(packing: &Packing) -> Option<Vec<i128>> {
    let (mut weights, mut unit) = (vec![0; packing.graph.len()], 1i128);
    for goal in (0..packing.goal_count).rev() {
        let gains = packing.weights(goal);
        let next_unit =
            unit.checked_mul(1 + gains.iter().map(|gain| i128::from(gain.abs())).sum::<i128>())?;
        weights.iter_mut().zip(gains).for_each(|(weight, gain)| *weight += unit * i128::from(gain));
        unit = next_unit;
    }
    Some(weights)
}

/// Each next vertex is the one that brings the fewest new vertices into view.
fn sweep_order(graph: &Graph) -> Vec<u32> {
    let around =
        |vertex: u32| graph.neighbours(vertex).iter().chain([&vertex]).map(|&v| 1u128 << v).sum();
    let around: Vec<u128> = graph.vertices().map(around).collect();
    let (mut waiting, mut seen) =
        (u128::MAX.unbounded_shr((MOST_VERTICES - graph.len()) as u32), 0u128);
    let next = || {
        let in_view = if waiting & seen == 0 { waiting } else { waiting & seen };
        let vertex = ones(in_view).min_by_key(|&vertex| (around[vertex] & !seen).count_ones())?;
        (waiting, seen) = (waiting & !(1 << vertex), seen | around[vertex]);
        Some(vertex as u32)
    };
    std::iter::from_fn(next).collect()
}
