//! The thesis's formulation (M), with (4.18) and (4.19), for parts with too many cliques.
//!
//! Each node has two slots, and a column says that a link joins a slot at one end to one at the other.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Formulation;
use crate::solve::packing::Graph;
use crate::solve::{Constraint, Linear, Row};

/// Pairs of links that meet at a node. Each takes up to eight rows.
const MOST_CORNERS: usize = 100_000;

pub struct Slots<'a> {
    graph: &'a Graph,
    /// By its ends in ascending order, the first of a link's four columns.
    first_column: FxHashMap<[u32; 2], u32>,
}

impl<'a> Slots<'a> {
    /// `None` if it would be too large.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let corners: usize = graph.vertices().map(|node| graph.degree(node).pow(2) / 2).sum();
        let links = graph.vertices().flat_map(|a| {
            graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| [a, b])
        });
        (corners <= MOST_CORNERS)
            .then(|| Self { graph, first_column: links.zip((0..).step_by(4)).collect() })
    }

    /// Each end is a node and its slot.
    fn column(&self, one: (u32, u32), other: (u32, u32)) -> u32 {
        let (low, high) = (one.min(other), one.max(other));
        self.first_column[&[low.0, high.0]] + 2 * low.1 + high.1
    }

    fn sharing(&self, end: (u32, u32), neighbour: u32) -> [u32; 2] {
        [0, 1].map(|slot| self.column(end, (neighbour, slot)))
    }

    fn rows_at(&self, node: u32) -> Vec<Row> {
        let (neighbours, mut rows, mut covered) =
            (self.graph.neighbours(node), Vec::new(), FxHashSet::default());
        let is_linked = |a: u32, b: u32| self.graph.neighbours(a).binary_search(&b).is_ok();
        for (place, &one) in neighbours.iter().enumerate() {
            // (4.18): the second slot is shared only after the first.
            let earlier = neighbours[..place]
                .iter()
                .flat_map(|&it| self.sharing((node, 0), it))
                .map(|it| (it, -1));
            rows.push(Row::new(earlier.chain(self.sharing((node, 1), one).map(|it| (it, 1))), 0));
            for &other in &neighbours[..place] {
                if is_linked(one, other) {
                    // (4.11)–(4.13): two slots that are joined to a third are joined to each other.
                    for bits in 0..8 {
                        let [own, a, b] =
                            [(node, bits & 1), (one, bits >> 1 & 1), (other, bits >> 2)];
                        rows.push(Row::new(
                            [
                                (self.column(own, a), 1),
                                (self.column(own, b), 1),
                                (self.column(a, b), -1),
                            ],
                            1,
                        ));
                    }
                } else if !covered.contains(&[other, one]) {
                    // (4.19): a slot is shared with at most one of any unlinked neighbours.
                    let mut apart = vec![other, one];
                    for &next in neighbours {
                        apart.extend(
                            apart
                                .iter()
                                .all(|&it| it != next && !is_linked(it, next))
                                .then_some(next),
                        );
                    }
                    covered.extend(apart.iter().flat_map(|&a| apart.iter().map(move |&b| [a, b])));
                    rows.extend([0, 1].map(|slot| {
                        Row::at_most(1, apart.iter().flat_map(|&it| self.sharing((node, slot), it)))
                    }));
                }
            }
        }
        rows
    }
}

impl Formulation for Slots<'_> {
    fn linear(&self) -> Linear {
        let mut linear = Linear { offset: self.graph.edge_count() as f64, ..Linear::default() };
        for _ in 0..self.graph.edge_count() {
            let columns = [(); 4].map(|()| linear.add_choice(-1.0));
            linear.rows.push(Row::at_most(1, columns).constraint());
        }
        linear.rows.extend(
            self.graph.vertices().flat_map(|node| self.rows_at(node)).map(|row| row.constraint()),
        );
        linear
    }

    fn cuts(&self, _: &Linear, _: &[f64]) -> Vec<Constraint> {
        Vec::new()
    }

    fn groups(&self, point: &[f64]) -> Vec<[usize; 2]> {
        let mut joined = UnionFind::new(2 * self.graph.len());
        for (&[a, b], &first) in &self.first_column {
            for slots in (0..4).filter(|&slots| point[(first + slots) as usize] > 0.5) {
                joined.union(2 * a + slots / 2, 2 * b + slots % 2);
            }
        }
        self.graph
            .vertices()
            .map(|node| [0, 1].map(|slot| joined.find(2 * node + slot) as usize))
            .collect()
    }
}
