//! Proving the optimum of a binary program by branch and cut on HiGHS's simplex method.
//!
//! HiGHS's own search takes no cuts from outside, and on conflict graphs the cuts do nearly all the
//! work. The relaxation is kept from one objective to the next, with its cuts and fixed columns.

mod branching;
mod relaxation;

use self::branching::{Node, Pseudocosts};
use self::relaxation::{Relaxation, Solved};
use super::cuts::WHOLE;
use super::packing::Graph;
use super::{Budget, Row};
use crate::error::Result;

/// Cutting goes on while so many rounds close this share of the gap.
const ROOT_PATIENCE: (usize, f64) = (10, 0.05);
const NODE_PATIENCE: (usize, f64) = (4, 0.03);

/// What the prover needs to know about the problem behind the rows.
pub trait Guide {
    /// Valid rows that the point violates, beyond those that follow from parity.
    fn cuts(&self, point: &[f64]) -> Vec<Row>;
    /// A graph on the first columns in which no two neighbours can both be chosen, if there is one.
    fn conflicts(&self) -> Option<&Graph>;
    /// The full choice that these rounded columns stand for, if they make one.
    fn accept(&mut self, rounded: &[bool]) -> Option<Vec<bool>>;
    /// A good choice that resembles the point. This may take as long as a round of cuts.
    fn search_near(&mut self, point: &[f64], best: &[bool]) -> Vec<bool>;
    /// Hears of each new best choice.
    fn found(&mut self, best: &[bool]);
    /// Hears of each value that no choice exceeds.
    fn bounded(&mut self, bound: f64);
}

/// What to maximize.
pub struct Aim {
    pub weights: Vec<f64>,
    /// A choice counts as better if it gains at least this much.
    pub step: f64,
}

impl Aim {
    pub fn whole(weights: &[i64]) -> Self {
        Self { weights: weights.iter().map(|&weight| weight as f64).collect(), step: 1.0 }
    }

    pub fn value(&self, chosen: &[bool]) -> f64 {
        self.weights.iter().zip(chosen).filter(|term| *term.1).map(|term| term.0).sum()
    }
}

pub struct Prover {
    relaxation: Relaxation,
    fixed: Vec<Option<bool>>,
    /// The root of the last search.
    root: Option<Solved>,
}

impl Prover {
    pub fn new(column_count: usize, rows: Vec<Row>, budget: &Budget) -> Result<Self> {
        let mut prover =
            Self { relaxation: Relaxation::new(budget)?, fixed: Vec::new(), root: None };
        prover.extend(column_count, rows)?;
        Ok(prover)
    }

    /// Adds so many columns, and then the rows.
    pub fn extend(&mut self, column_count: usize, rows: Vec<Row>) -> Result<()> {
        self.fixed.extend(vec![None; column_count]);
        self.relaxation.extend(column_count, rows)
    }

    /// Keeps only the choices that reach this total with the weights that were last maximized.
    pub fn keep_optimal(&mut self, weights: &[i64], total: i64) -> Result<()> {
        self.root.take().inspect(|root| root.fix(&mut self.fixed, total as f64 - 1e-3));
        self.extend(0, vec![Row::reaching(total, weights)])
    }

    /// Improves the feasible choice `best`. Returns whether it was proven optimal in time.
    pub fn maximize(
        &mut self,
        aim: &Aim,
        best: &mut Vec<bool>,
        guide: &mut dyn Guide,
    ) -> Result<bool> {
        self.root = None;
        self.relaxation.aim_at(&aim.weights)?;
        let mut search = Search { relaxation: &mut self.relaxation, aim, best, guide };
        let mut open = vec![Node { bound: f64::INFINITY, fixed: self.fixed.clone(), branch: None }];
        let mut pseudocosts = Pseudocosts::new(self.fixed.len(), aim.step);
        while let Some(mut node) = branching::next_node(&mut open, search.target()) {
            let is_root = node.branch.is_none();
            search
                .guide
                .bounded(open.iter().fold(node.bound, |bound, other| bound.max(other.bound)));
            let solved = search.tighten(&node, &mut pseudocosts)?;
            if search.relaxation.is_interrupted() {
                return Ok(false);
            }
            let Some(solved) = solved else { continue };
            if solved.bound >= search.target() {
                solved.fix(&mut node.fixed, search.target());
                open.extend(pseudocosts.branch(search.relaxation, &solved, node)?);
            }
            if is_root {
                self.root = Some(solved);
            }
        }
        // The start is feasible, so a root with no solution is a numerical failure and no proof.
        Ok(self.root.is_some())
    }
}

struct Search<'a> {
    relaxation: &'a mut Relaxation,
    aim: &'a Aim,
    best: &'a mut Vec<bool>,
    guide: &'a mut dyn Guide,
}

impl Search<'_> {
    /// The least value that would be better, less a margin for rounding.
    fn target(&self) -> f64 {
        self.aim.value(self.best) + 0.999 * self.aim.step
    }

    /// Cuts at a node until it is pruned or they stop paying. `None` if it has no solution.
    fn tighten(&mut self, node: &Node, pseudocosts: &mut Pseudocosts) -> Result<Option<Solved>> {
        let (rounds, least_share) =
            if node.branch.is_none() { ROOT_PATIENCE } else { NODE_PATIENCE };
        let mut bounds = Vec::new();
        loop {
            let Some(solved) = self.relaxation.solve(&node.fixed)? else { return Ok(None) };
            match node.branch {
                None => self.guide.bounded(solved.bound),
                Some(branch) if bounds.is_empty() => {
                    pseudocosts.record(branch, node.bound - solved.bound)
                }
                Some(_) => {}
            }
            let rounded: Vec<bool> = solved.point.iter().map(|&value| value > 0.5).collect();
            if let Some(chosen) = self.guide.accept(&rounded) {
                self.offer(chosen);
            }
            if solved.bound >= self.target() && bounds.len() % 4 == 1 {
                let chosen = self.guide.search_near(&solved.point, self.best);
                self.offer(chosen);
            }
            let gap = solved.bound - self.target();
            let is_stalled = bounds
                .iter()
                .rev()
                .nth(rounds - 1)
                .is_some_and(|earlier| earlier - solved.bound < least_share * gap);
            let is_whole = solved.point.iter().all(|value| value.min(1.0 - value) < WHOLE);
            bounds.push(solved.bound);
            if gap < 0.0
                || (is_stalled && !is_whole)
                || !self.relaxation.cut_off(&solved.point, self.guide)?
            {
                return Ok(Some(solved));
            }
        }
    }

    fn offer(&mut self, chosen: Vec<bool>) {
        if self.aim.value(&chosen) > self.aim.value(self.best) && self.relaxation.allows(&chosen) {
            self.guide.found(&chosen);
            *self.best = chosen;
        }
    }
}
