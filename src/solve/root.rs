//! The cut loop on a program's relaxation. HiGHS takes no cuts once it branches.

use super::highs::{End, Program, Vertex};
use super::{Budget, Constraint, Linear};
use crate::error::Result;

/// Cutting goes on while so many rounds close this share of the gap.
const PATIENCE: (usize, f64) = (4, 0.02);
const MOST_ROUNDS: usize = 200;

/// The optimum of a relaxation, with a bound that holds whatever its rounding errors.
#[derive(Clone)]
pub struct Root {
    pub point: Vec<f64>,
    pub bound: f64,
    /// For each column, what going from its lower end to its upper adds to the bound.
    margins: Vec<f64>,
}

impl Root {
    /// Adds to the program the cuts that hold up its last optimum. `None` if there is no time, or no
    /// solution and so an infinite bound. Values are about as large as `scale`, and a bound of `target` is enough.
    pub fn cut(
        linear: &mut Linear,
        scale: f64,
        target: f64,
        budget: &Budget,
        separate: impl Fn(&Linear, &[f64]) -> Vec<Constraint>,
        mut bounded: impl FnMut(f64),
    ) -> Result<Option<Self>> {
        let (mut program, first_cut) = (Program::relaxing(linear, scale)?, linear.rows.len());
        let (mut bounds, mut idle_rounds) = (Vec::new(), Vec::<u8>::new());
        loop {
            let vertex = match program.solve(budget)? {
                End::Solved(vertex) => vertex,
                End::Interrupted => return Ok(None),
                End::Infeasible => {
                    bounded(f64::INFINITY);
                    return Ok(None);
                }
            };
            let root = Self::at(linear, vertex);
            bounded(root.bound);
            let earlier = bounds.iter().rev().nth(PATIENCE.0 - 1);
            let is_done = root.bound >= target
                || bounds.len() == MOST_ROUNDS
                || earlier.is_some_and(|it| root.bound - it < PATIENCE.1 * (target - root.bound));
            bounds.push(root.bound);
            let cuts = if is_done { Vec::new() } else { separate(linear, &root.point) };
            for (idle, cut) in idle_rounds.iter_mut().zip(&linear.rows[first_cut..]) {
                *idle = if cut.violation(&root.point) < -1e-4 { *idle + 1 } else { 0 };
            }
            let most_idle = if cuts.is_empty() { 0 } else { 3 };
            let mut is_dropped = vec![false; first_cut];
            is_dropped.extend(idle_rounds.iter().map(|&idle| idle > most_idle));
            let mut verdicts = is_dropped.iter();
            linear.rows.retain(|_| verdicts.next() == Some(&false));
            if cuts.is_empty() {
                return Ok(Some(root));
            }
            program.remove_rows(&is_dropped)?;
            program.add_rows(&cuts)?;
            idle_rounds.retain(|&idle| idle <= most_idle);
            idle_rounds.extend(cuts.iter().map(|_| 0));
            linear.rows.extend(cuts);
        }
    }

    fn at(linear: &Linear, vertex: Vertex) -> Self {
        let mut margins: Vec<f64> = linear.columns.iter().map(|column| column.cost).collect();
        let mut bound = linear.offset;
        for (row, &price) in linear.rows.iter().zip(&vertex.prices) {
            let side = if price > 0.0 { row.lower } else { row.upper };
            if side.is_finite() {
                bound += price * side;
                row.terms.iter().for_each(|&(at, factor)| margins[at as usize] -= price * factor);
            }
        }
        for (column, margin) in linear.columns.iter().zip(&mut margins) {
            bound += (*margin * column.lower).min(*margin * column.upper);
            *margin *= column.upper - column.lower;
        }
        Self { point: vertex.point, bound, margins }
    }

    /// No solution in which these choices are all 1 has a lower value.
    pub fn bound_with(&self, choices: &[u32]) -> f64 {
        self.bound + choices.iter().map(|&at| self.margins[at as usize].max(0.0)).sum::<f64>()
    }

    /// Fixes the choices on which all solutions with a value up to the limit agree.
    pub fn fix(&self, linear: &mut Linear, limit: f64) {
        for (column, margin) in linear.columns.iter_mut().zip(&self.margins) {
            if column.is_whole && self.bound + margin.abs() > limit {
                column.fix(if *margin > 0.0 { column.lower } else { column.upper });
            }
        }
    }
}
