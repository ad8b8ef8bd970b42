//! Proving a packing goal by goal: each proven total is a constraint on the goals after it.

use super::{Packing, cliques, members, pick};
use crate::error::Result;
use crate::solve::Budget;
use crate::solve::highs::{self, News, Row};

pub enum Finding<'a> {
    Choice(&'a [bool]),
    /// No choice that is optimal for the earlier goals exceeds this.
    Bound {
        goal: usize,
        bound: i64,
    },
}

/// Proves the first `goals` goals from a feasible start, or as many as the budget allows.
pub fn prove(
    packing: &Packing,
    goals: usize,
    mut best: Vec<bool>,
    budget: &Budget,
    mut tell: impl FnMut(Finding<'_>),
) -> Result<()> {
    for goal in 0..goals {
        // A vertex that adds nothing so far can wait for its own goal.
        let matters = |&vertex: &u32| packing.gains(vertex)[..=goal].iter().any(|&gain| gain != 0);
        let vertices: Vec<u32> = packing.graph.vertices().filter(matters).collect();
        let stage = packing.induced(&vertices);
        let (weights, reached) = (stage.weights(goal), packing.value(members(&best)));
        if cliques::partition_bound(&stage.graph, &weights) == reached[goal] {
            tell(Finding::Bound { goal, bound: reached[goal] });
            continue;
        }
        let Some(cover) = cliques::edge_cover(&stage.graph, || budget.is_spent()) else { break };
        let mut rows: Vec<Row> = cover.iter().map(|clique| Row::at_most_one(clique)).collect();
        rows.extend((0..goal).map(|earlier| at_least(&stage.weights(earlier), reached[earlier])));
        let objective: Vec<f64> = weights.iter().map(|&weight| weight as f64).collect();
        let start: Vec<f64> = pick(&best, &vertices).into_iter().map(f64::from).collect();
        let proven = highs::maximize(&objective, &rows, &start, budget, |news| match news {
            News::Bound(bound) => {
                tell(Finding::Bound { goal, bound: (bound + 1e-4).floor() as i64 })
            }
            News::Solution(values) => {
                let mut found = vec![false; best.len()];
                vertices.iter().zip(values).for_each(|(&v, &x)| found[v as usize] = x > 0.5);
                if packing.graph.is_independent(&found) && super::merge(packing, &mut best, &found)
                {
                    tell(Finding::Choice(&best));
                }
            }
        })?;
        if !proven {
            break;
        }
    }
    Ok(())
}

fn at_least(weights: &[i64], total: i64) -> Row {
    let terms = (0..).zip(weights).filter(|term| *term.1 != 0).map(|(v, &w)| (v, w as f64));
    Row { terms: terms.collect(), range: total as f64..=f64::INFINITY }
}
