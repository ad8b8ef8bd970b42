//! Branch and bound on the sites, with the Lagrangian bound at each node. Where rules keep clients
//! from their nearest sites, HiGHS assigns them at the few leaves that the bound cannot rule out.
//!
//! Nodes are taken in batches of a fixed size, so the tree is the same for any number of threads.

use std::collections::BinaryHeap;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Dual, MOST_COPIED_LINKS, Walk};
use crate::locate::Plan;
use crate::locate::solver::program::{CutFamily, best_at_sites};
use crate::locate::solver::record::Record;
use crate::locate::solver::searcher::Searcher;
use crate::solve::Budget;

const BATCH: usize = 8;
/// The lowest bound goes first until the waiting nodes fill this, and then the newest.
const MOST_WAITING_BYTES: usize = 200_000_000;
const MOST_ROUNDS: usize = 30;
const STEPS_PER_ROUND: usize = 10;
const PATIENCE: usize = 8;
/// A node is split once a round closes less than this share of its gap.
const LEAST_PROGRESS: f64 = 0.15;

pub struct Tree<'a> {
    root: &'a Dual<'a>,
    /// For the leaves.
    cuts: &'a [CutFamily],
    by_bound: BinaryHeap<Node>,
    overflow: Vec<Node>,
    /// The least bound of the leaves that could not be solved.
    given_up: f64,
    pub node_count: usize,
}

struct Node {
    bound: f64,
    fixed: Vec<Option<bool>>,
    prices: Arc<Vec<f64>>,
}

enum Explored {
    /// With its best plan, if that may beat the record.
    Closed(Option<Plan>),
    /// Its children, and the sites that its relaxation suggests.
    Split([Node; 2], Vec<bool>),
    GivenUp(f64),
}

impl<'a> Tree<'a> {
    pub fn new(root: &'a Dual<'a>, cuts: &'a [CutFamily]) -> Self {
        let (fixed, prices) = (root.fixed.clone(), Arc::new(root.prices.clone()));
        let is_small = root.links.all().len() <= MOST_COPIED_LINKS / BATCH;
        let by_bound = is_small.then_some(Node { bound: root.bound, fixed, prices });
        Self {
            root,
            cuts,
            by_bound: by_bound.into_iter().collect(),
            overflow: Vec::new(),
            given_up: f64::INFINITY,
            node_count: 0,
        }
    }

    pub fn has_work(&self) -> bool {
        !self.by_bound.is_empty() || !self.overflow.is_empty()
    }

    /// Explores one batch of nodes.
    pub fn grow(&mut self, record: &mut Record<'_>, searcher: &mut Searcher<'_>, budget: &Budget) {
        let waiting = std::iter::from_fn(|| self.overflow.pop().or_else(|| self.by_bound.pop()));
        let batch: Vec<Node> =
            waiting.filter(|node| node.bound < record.target()).take(BATCH).collect();
        let (value, target) = (record.value, record.target());
        let explore = |node: Node| self.explore(node, value, target, budget);
        let node_bytes = 4 * self.root.prices.len() + self.root.fixed.len() + 100;
        for explored in batch.into_par_iter().map(explore).collect::<Vec<_>>() {
            self.node_count += 1;
            match explored {
                Explored::Closed(plan) => _ = record.offer(plan),
                Explored::GivenUp(bound) => self.given_up = self.given_up.min(bound),
                Explored::Split(children, open) => {
                    // A search costs as much as a few nodes, so it is spent on ever fewer of them.
                    if self.node_count.is_multiple_of(self.node_count.isqrt().next_power_of_two()) {
                        record.offer(searcher.try_sites(&open, budget));
                    }
                    match self.by_bound.len() * node_bytes < MOST_WAITING_BYTES {
                        true => self.by_bound.extend(children),
                        false => self.overflow.extend(children),
                    }
                }
            }
        }
        let bounds = self.overflow.iter().chain(self.by_bound.peek()).map(|node| node.bound);
        record.raise(bounds.fold(self.given_up, f64::min));
    }

    fn explore(&self, node: Node, value: f64, target: f64, budget: &Budget) -> Explored {
        let root = self.root;
        let (caps, walk) = (root.caps.clone(), Walk::new(node.prices.to_vec(), PATIENCE));
        let mut dual = Dual::new(root.task, root.scales, &root.links, caps, node.fixed, walk);
        for _ in 0..MOST_ROUNDS {
            let before = dual.bound;
            dual.climb(STEPS_PER_ROUND, value, target, budget);
            dual.fix(target);
            if dual.bound >= target {
                return Explored::Closed(None);
            } else if dual.bound - before < LEAST_PROGRESS * (target - dual.bound) {
                break;
            }
        }
        let doubt = |site: usize| -(dual.shares[site] - 0.5).abs();
        let free = dual.live.iter().copied().filter(|&site| dual.fixed[site].is_none());
        let Some(site) = free.max_by(|&a, &b| doubt(a).total_cmp(&doubt(b))) else {
            if root.task.is_plain() {
                return Explored::Closed(Some(root.task.nearest_plan(&dual.likely_sites())));
            }
            let plan = best_at_sites(root.task, &dual, target, self.cuts, budget);
            return plan.map_or(Explored::GivenUp(node.bound.max(dual.bound)), Explored::Closed);
        };
        let prices = Arc::new(dual.prices.clone());
        let child = |open: bool| {
            let mut fixed = dual.fixed.clone();
            fixed[site] = Some(open);
            let rise = (if open { 1.0 } else { -1.0 } * dual.margins[site]).max(0.0);
            Node { bound: node.bound.max(dual.bound + rise), fixed, prices: prices.clone() }
        };
        Explored::Split([false, true].map(child), dual.likely_sites())
    }
}

impl Ord for Node {
    /// The lowest bound is the greatest.
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}
