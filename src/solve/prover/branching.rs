//! Which node to take next and where to split it: reliability branching (Achterberg, Koch and
//! Martin, 2005).

use super::relaxation::{Relaxation, Solved};
use crate::error::Result;
use crate::solve::cuts::WHOLE;

/// At each node, so many columns with no history are tried out.
const TRIALS: usize = 8;
/// A column with no history is expected to do this much better than the average.
const OPTIMISM: f64 = 1.5;
/// The search stays with the newest node while it is within this share of the gap from the best.
const PLUNGE: f64 = 0.3;

pub struct Node {
    pub bound: f64,
    pub fixed: Vec<Option<bool>>,
    /// `None` at the root.
    pub branch: Option<Branch>,
}

#[derive(Clone, Copy)]
pub struct Branch {
    column: usize,
    up: bool,
    /// How far the column moves from its value in the parent.
    distance: f64,
}

/// Drops the nodes that cannot reach the target, and takes one of the rest.
pub fn next_node(open: &mut Vec<Node>, target: f64) -> Option<Node> {
    open.retain(|node| node.bound >= target);
    let best = (0..open.len()).max_by(|&a, &b| open[a].bound.total_cmp(&open[b].bound))?;
    let (top, newest) = (open[best].bound, open.len() - 1);
    Some(open.remove(if top - open[newest].bound < PLUNGE * (top - target) {
        newest
    } else {
        best
    }))
}

/// How much the bound has fallen per unit that each column was moved, down and up.
pub struct Pseudocosts {
    columns: Vec<[Mean; 2]>,
    overall: [Mean; 2],
    negligible: f64,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    total: f64,
    count: f64,
}

impl Mean {
    fn get(self) -> Option<f64> {
        (self.count > 0.0).then(|| self.total / self.count)
    }
}

impl Pseudocosts {
    pub fn new(column_count: usize, step: f64) -> Self {
        Self {
            columns: vec![Default::default(); column_count],
            overall: Default::default(),
            negligible: 1e-3 * step,
        }
    }

    pub fn record(&mut self, branch: Branch, fall: f64) {
        for means in [&mut self.columns[branch.column], &mut self.overall] {
            means[usize::from(branch.up)].total += fall.max(0.0) / branch.distance;
            means[usize::from(branch.up)].count += 1.0;
        }
    }

    /// The children of a node.
    pub fn branch(
        &mut self,
        relaxation: &mut Relaxation,
        solved: &Solved,
        parent: Node,
    ) -> Result<Vec<Node>> {
        let (fixed, bound) = (parent.fixed, parent.bound.min(solved.bound));
        let children = |column: usize| {
            [false, true].map(|up| {
                let distance = (f64::from(up) - solved.point[column]).abs().max(WHOLE);
                let mut fixed = fixed.clone();
                fixed[column] = Some(up);
                (Branch { column, up, distance }, fixed)
            })
        };
        let free = || (0..fixed.len()).filter(|&column| fixed[column].is_none());
        let mut fractional: Vec<usize> =
            free().filter(|&c| solved.point[c].min(1.0 - solved.point[c]) > WHOLE).collect();
        fractional.sort_by(|&a, &b| self.promise(b, solved).total_cmp(&self.promise(a, solved)));
        let is_tried =
            |this: &Self, column: usize| this.columns[column].iter().all(|mean| mean.count > 0.0);
        let untried: Vec<usize> = fractional
            .iter()
            .copied()
            .filter(|&column| !is_tried(self, column))
            .take(TRIALS)
            .collect();
        for (branch, fixed) in untried.into_iter().flat_map(children) {
            let fall = relaxation
                .solve(&fixed)?
                .map_or(1e3 * self.negligible, |child| solved.bound - child.bound);
            self.record(branch, fall);
        }
        let tried = fractional.into_iter().filter(|&column| is_tried(self, column));
        let column =
            tried.max_by(|&a, &b| self.promise(a, solved).total_cmp(&self.promise(b, solved)));
        // Fixing may have taken all the fractional columns. With none free, the one choice left is
        // tried as a node of its own, unless it is the point that has just been offered.
        let node = |branch, fixed| Node { bound, fixed, branch: Some(branch) };
        let is_new = || {
            fixed
                .iter()
                .zip(&solved.point)
                .any(|(fixed, value)| (f64::from(*fixed == Some(true)) - value).abs() > WHOLE)
        };
        Ok(match column.or_else(|| free().next()) {
            Some(column) => children(column).map(|(branch, fixed)| node(branch, fixed)).into(),
            None if is_new() => vec![node(Branch { column: 0, up: true, distance: 1.0 }, fixed)],
            None => Vec::new(),
        })
    }

    /// The product of the two falls to expect.
    fn promise(&self, column: usize, solved: &Solved) -> f64 {
        let fall = |side: usize, distance: f64| {
            let rate = self.columns[column][side]
                .get()
                .or(self.overall[side].get().map(|mean| OPTIMISM * mean));
            (rate.unwrap_or(1.0) * distance).max(self.negligible)
        };
        fall(0, solved.point[column]) * fall(1, 1.0 - solved.point[column])
    }
}
