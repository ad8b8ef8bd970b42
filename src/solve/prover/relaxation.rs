//! The linear relaxation, with the rows that are in it and those that wait on the shelf.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::Guide;
use crate::error::Result;
use crate::solve::cuts::{WHOLE, lifted, zero_half_cuts};
use crate::solve::highs::{End, Program};
use crate::solve::{Budget, Column, Row};

/// A cut that has been slack for this many rounds leaves the relaxation. Other rows stay twice as long.
const IDLE_ROUNDS: u32 = 3;
/// A cut that has then not been needed for this many is forgotten.
const SHELVED_ROUNDS: u32 = 40;
const LEAST_DEPTH: f64 = 0.003;
/// How many new cuts may share a column, on average.
const CUTS_PER_COLUMN: usize = 3;
/// With fewer new cuts than this, other windows are tried.
const ENOUGH_CUTS: usize = 20;
const MOST_TRIES: usize = 3;

struct Pooled {
    row: Row,
    is_cut: bool,
    idle_rounds: u32,
}

pub struct Relaxation {
    program: Program,
    active: Vec<Pooled>,
    shelf: Vec<Pooled>,
    weights: Vec<f64>,
    rng: fastrand::Rng,
    pub budget: Budget,
}

/// An optimum, with a bound computed from its prices that holds whatever its rounding errors.
pub struct Solved {
    pub point: Vec<f64>,
    pub bound: f64,
    /// Setting a column against the sign of its margin lowers the bound by the margin's size.
    margins: Vec<f64>,
}

impl Solved {
    /// Fixes the columns on which all choices that are worth at least `least` agree.
    pub fn fix(&self, fixed: &mut [Option<bool>], least: f64) {
        for (fixed, margin) in fixed.iter_mut().zip(&self.margins) {
            *fixed = fixed.or((self.bound - margin.abs() < least).then_some(*margin > 0.0));
        }
    }
}

impl Relaxation {
    pub fn new(budget: &Budget) -> Result<Self> {
        let (active, shelf, weights) = Default::default();
        Ok(Self {
            program: Program::maximizing()?,
            active,
            shelf,
            weights,
            rng: fastrand::Rng::with_seed(0),
            budget: budget.clone(),
        })
    }

    pub fn extend(&mut self, column_count: usize, rows: Vec<Row>) -> Result<()> {
        self.program.add_columns(&vec![Column::CHOICE; column_count])?;
        self.activate(
            rows.into_iter().map(|row| Pooled { row, is_cut: false, idle_rounds: 0 }).collect(),
        )
    }

    pub fn aim_at(&mut self, weights: &[f64]) -> Result<()> {
        self.weights = weights.to_vec();
        self.program.set_objective(weights)
    }

    pub fn is_interrupted(&self) -> bool {
        self.budget.is_spent()
    }

    pub fn allows(&self, chosen: &[bool]) -> bool {
        self.active
            .iter()
            .chain(&self.shelf)
            .all(|pooled| pooled.is_cut || pooled.row.allows(chosen))
    }

    /// `None` if there is no solution or no time.
    pub fn solve(&mut self, fixed: &[Option<bool>]) -> Result<Option<Solved>> {
        self.program.fix(fixed)?;
        let End::Solved(vertex) = self.program.solve(&self.budget)? else { return Ok(None) };
        let (mut bound, mut margins) = (0.0, self.weights.clone());
        for (Pooled { row, .. }, &price) in
            self.active.iter().zip(&vertex.prices).filter(|pair| *pair.1 > 0.0)
        {
            bound += price * row.limit as f64;
            row.terms
                .iter()
                .for_each(|&(column, factor)| margins[column as usize] -= price * factor as f64);
        }
        let taken =
            margins.iter().zip(fixed).filter(|(margin, fixed)| fixed.unwrap_or(**margin > 0.0));
        bound += taken.map(|term| term.0).sum::<f64>();
        Ok(Some(Solved { point: vertex.point, bound, margins }))
    }

    /// Swaps idle rows for ones that the point violates. Returns whether there were any.
    pub fn cut_off(&mut self, point: &[f64], guide: &dyn Guide) -> Result<bool> {
        self.shelf.retain(|pooled| !pooled.is_cut || pooled.idle_rounds < SHELVED_ROUNDS);
        self.shelf.iter_mut().for_each(|pooled| pooled.idle_rounds += 1);
        let is_violated = |pooled: &mut Pooled| {
            pooled.row.slack(point) < if pooled.is_cut { -0.05 } else { -WHOLE }
        };
        let mut needed: Vec<Pooled> = self.shelf.extract_if(.., is_violated).collect();
        let cuts =
            self.separate(point, guide, needed.iter().map(|pooled| pooled.row.clone()).collect());
        needed.extend(cuts.into_iter().map(|row| Pooled { row, is_cut: true, idle_rounds: 0 }));
        if needed.is_empty() {
            return Ok(false);
        }
        for pooled in &mut self.active {
            pooled.idle_rounds =
                if pooled.row.slack(point) > 1e-3 { pooled.idle_rounds + 1 } else { 0 };
        }
        let is_idle = |pooled: &Pooled| {
            pooled.idle_rounds >= if pooled.is_cut { IDLE_ROUNDS } else { 2 * IDLE_ROUNDS }
        };
        self.program.remove_rows(&self.active.iter().map(is_idle).collect::<Vec<_>>())?;
        self.shelf.extend(self.active.extract_if(.., |pooled| is_idle(pooled)));
        self.activate(needed).map(|()| true)
    }

    fn activate(&mut self, rows: Vec<Pooled>) -> Result<()> {
        self.program
            .add_rows(&rows.iter().map(|pooled| pooled.row.constraint()).collect::<Vec<_>>())?;
        self.active.extend(rows.into_iter().map(|pooled| Pooled { idle_rounds: 0, ..pooled }));
        Ok(())
    }

    /// The guide's cuts, and the deepest parity cuts that do not pile up on the same columns.
    fn separate(
        &mut self,
        point: &[f64],
        guide: &dyn Guide,
        mut known: FxHashSet<Row>,
    ) -> Vec<Row> {
        let mut cuts = guide.cuts(point);
        cuts.retain(|cut| known.insert(cut.clone()));
        let first_parity_cut = cuts.len();
        let mut uses = vec![0; point.len()];
        for _ in 0..MOST_TRIES {
            let rows = self.active.iter().chain(self.shelf.iter().filter(|pooled| !pooled.is_cut));
            let mut parity_cuts =
                zero_half_cuts(rows.map(|pooled| &pooled.row), point, &mut self.rng);
            parity_cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (_, cut) in parity_cuts.into_iter().take_while(|&(depth, _)| depth > LEAST_DEPTH) {
                let in_play = || {
                    cut.terms
                        .iter()
                        .map(|term| term.0 as usize)
                        .filter(|&column| point[column] > WHOLE)
                };
                let has_room = in_play().map(|column| uses[column]).sum::<usize>()
                    < CUTS_PER_COLUMN * in_play().count();
                if has_room && known.insert(cut.clone()) {
                    in_play().for_each(|column| uses[column] += 1);
                    cuts.push(cut);
                }
            }
            if cuts.len() >= ENOUGH_CUTS.min(point.len() / 50).max(1) {
                break;
            }
        }
        if let Some(graph) = guide.conflicts().filter(|graph| !graph.is_dense()) {
            cuts[first_parity_cut..]
                .par_iter_mut()
                .for_each(|cut| *cut = lifted(graph, cut.clone(), point));
        }
        cuts
    }
}
