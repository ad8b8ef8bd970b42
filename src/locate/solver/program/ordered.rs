//! Rank weights as multiples of "the sum of the k costliest assignments".
//!
//! Where the weights fall, that sum is a minimum over a threshold (Ogryczak and Tamir, 2003). Where
//! they rise it is subtracted, so the program itself picks the k links with the largest sum.

use super::MOST_TERMS;
use super::assignment::{Formulation, Way};
use crate::solve::{Constraint, Linear};

/// Returns whether the program stayed small enough.
pub fn add_ranks(formulation: &Formulation<'_>, linear: &mut Linear) -> bool {
    let task = formulation.task;
    let count: usize = task.clients().map(|client| task.need(client)).sum();
    let weights =
        &task.problem.rules.rank_weights[..count.min(task.problem.rules.rank_weights.len())];
    let ways = || formulation.ways.iter().flatten();
    let unit = ways().map(|way| way.cost).fold(f64::MIN_POSITIVE, f64::max);
    // Links of which at most one is used.
    let groups = formulation.ways.iter().enumerate();
    let groups: Vec<&[Way]> = groups
        .flat_map(|(client, ways)| ways.chunks(if task.need(client) == 1 { usize::MAX } else { 1 }))
        .collect();
    for (k, weight) in (1..).zip(weights) {
        let fall = weight - weights.get(k).unwrap_or(&0.0);
        if k == count {
            ways().for_each(|way| linear.columns[way.share as usize].cost += fall * way.cost);
        } else if fall > 0.0 {
            let threshold = linear.add_share(fall * k as f64 * unit, 1.0);
            for group in &groups {
                let excess = linear.add_share(fall * unit, 1.0);
                let costs = group.iter().map(|way| (way.share, way.cost / unit));
                linear.rows.push(Constraint::at_most(
                    0.0,
                    costs.chain([(threshold, -1.0), (excess, -1.0)]),
                ));
            }
        } else if fall < 0.0 {
            let mut picks = Vec::new();
            for way in ways() {
                let pick = linear.add_share(fall * way.cost, 1.0);
                linear.rows.push(Constraint::at_most(0.0, [(pick, 1.0), (way.share, -1.0)]));
                picks.push((pick, 1.0));
            }
            linear.rows.push(Constraint::at_most(k as f64, picks));
        }
        if fall != 0.0 && linear.term_count() > MOST_TERMS {
            return false;
        }
    }
    true
}
