//! Proving that two nodes share a region in every answer, so that the tree can move them as one.
//!
//! A region against all the others is a partition in two that keeps the mixing. If no such
//! partition parts the two nodes, no answer does. Each bond makes the next one easier to prove.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{End, Step, Tree, Units};
use super::web::Web;
use crate::solve::Budget;

/// They hold for the mixing at which they were proven, and for any smaller one.
pub struct Bonds<'a> {
    web: &'a Web<'a>,
    together: UnionFind<usize>,
    /// Two nodes with different marks have been seen apart at this mixing.
    marks: Vec<u64>,
    mixing: f64,
}

impl<'a> Bonds<'a> {
    pub fn new(web: &'a Web<'a>) -> Self {
        Self { web, together: UnionFind::new(web.len()), marks: Vec::new(), mixing: f64::INFINITY }
    }

    pub fn units(&self) -> Units {
        Units::new(self.web, &self.together.clone().into_labeling())
    }

    pub fn tighten(&mut self, mixing: f64) {
        if mixing < self.mixing {
            (self.marks, self.mixing) = (vec![0; self.web.len()], mixing);
        }
    }

    pub fn note_apart(&mut self, labels: &[usize]) {
        for (mark, &label) in self.marks.iter_mut().zip(labels) {
            *mark = (*mark ^ label as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        }
    }

    /// Tries the closest pairs first, each with an equal share of the work.
    pub fn extend(&mut self, most_work: u64, shares: u64, budget: &Budget) {
        let (mut work, mut tried, rebuilding) = (0, FxHashSet::default(), 20 * self.web.size());
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) && work < most_work && !budget.is_spent() {
            let units = self.units();
            let mut tree = Tree::new(&units, 2, self.mixing);
            for pair in closest_pairs(&units) {
                let [a, b] = pair.map(|unit| units.members[unit][0]);
                if (has_grown && tree.work > rebuilding)
                    || work + tree.work > most_work
                    || budget.is_spent()
                {
                    break;
                } else if self.marks[a] != self.marks[b]
                    || self.together.equiv(a, b)
                    || !tried.insert((a, b, pair.map(|it| units.members[it].len())))
                {
                    continue;
                }
                let visit = |tree: &Tree<'_>, _: &mut u64| match tree.whole_labels() {
                    Some(labels) => {
                        self.note_apart(&labels);
                        Step::Halt
                    }
                    None => Step::Deeper,
                };
                if tree.explore(&pair, most_work / shares, budget, visit) == End::Exhausted {
                    has_grown = self.together.union(a, b);
                }
            }
            work += tree.work + rebuilding;
        }
    }
}

/// Linked units, by the shares that their nodes have in each other.
fn closest_pairs(units: &Units) -> Vec<[usize; 2]> {
    let mut closeness = FxHashMap::<[usize; 2], i64>::default();
    for (shares, &own) in units.shares.iter().zip(&units.unit_of) {
        for &(other, share) in shares {
            *closeness.entry([own.min(other), own.max(other)]).or_default() += share >> 24;
        }
    }
    let mut pairs: Vec<_> = closeness.into_iter().collect();
    pairs.sort_unstable_by_key(|&(pair, closeness)| (-closeness, pair));
    pairs.into_iter().map(|it| it.0).collect()
}
