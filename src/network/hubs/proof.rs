//! Proving first that no smaller mixing will do, if that is wanted, and then that no value is higher.

use super::bonds::Bonds;
use super::bound::Bound;
use super::tree::{End, Step, Tree};
use super::web::{Partition, Web};
use crate::network::regions::MIXING_TOLERANCE;
use crate::solve::Budget;

/// The tree keeps a number for each node and region.
const MOST_CELLS: usize = 1 << 25;

pub enum Verdict {
    Open,
    Optimal,
    Impossible,
}

pub struct Proof<'a> {
    web: &'a Web<'a>,
    bonds: Bonds<'a>,
    pub is_mixing_least: bool,
}

impl<'a> Proof<'a> {
    pub fn new(web: &'a Web<'a>) -> Self {
        Self { web, bonds: Bonds::new(web), is_mixing_least: false }
    }

    /// Returns the best partition, which may be a new one.
    pub fn advance(
        &mut self,
        mut best: Partition,
        work: u64,
        budget: &Budget,
    ) -> (Partition, Verdict) {
        let web = self.web;
        self.is_mixing_least |= best.mixing <= MIXING_TOLERANCE;
        if web.count == 1 || web.len() * web.count > MOST_CELLS {
            return (best, if web.count == 1 { Verdict::Optimal } else { Verdict::Open });
        }
        self.bonds.tighten(web.mixing_to_keep(&best) + MIXING_TOLERANCE);
        if web.is_allowed(&best) {
            self.bonds.note_apart(&best.labels);
        }
        // Many quick tries find the easy bonds, and a few long ones start on the hard parts.
        for shares in [1024, 8] {
            self.bonds.extend(work / 3, shares, budget);
        }
        let (units, mut left) = (self.bonds.units(), work / 3);
        while web.problem.question.mixing.is_none() && !self.is_mixing_least {
            let mut tree = Tree::new(&units, web.count, best.mixing - 2.0 * MIXING_TOLERANCE);
            let end = tree.explore(&[], left, budget, |tree, _| {
                match tree.whole_labels().and_then(|it| web.partition(it)) {
                    Some(found) => {
                        best = found;
                        Step::Halt
                    }
                    None => Step::Deeper,
                }
            });
            left = left.saturating_sub(tree.work + web.evaluation_work());
            self.is_mixing_least = end == End::Exhausted || best.mixing <= MIXING_TOLERANCE;
            if end == End::OutOfWork {
                return (best, Verdict::Open);
            }
        }
        let mixing = web.mixing_to_keep(&best);
        let bound = Bound::new(web, mixing);
        let end = Tree::new(&units, web.count, mixing + MIXING_TOLERANCE).explore(
            &[],
            left,
            budget,
            |tree, work| {
                *work += 3 * web.len() as u64;
                if web.is_allowed(&best) && bound.below(tree) <= best.value * (1.0 + 1e-10) {
                    return Step::Back;
                } else if let Some(labels) = tree.whole_labels() {
                    *work += web.evaluation_work();
                    best = web
                        .partition(labels)
                        .filter(|it| web.prefers(it, &best))
                        .unwrap_or_else(|| best.clone());
                }
                Step::Deeper
            },
        );
        let verdict = match end {
            End::Exhausted if web.is_allowed(&best) => Verdict::Optimal,
            End::Exhausted => Verdict::Impossible,
            _ => Verdict::Open,
        };
        (best, verdict)
    }
}
