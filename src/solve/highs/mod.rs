//! The one wrapper around HiGHS, and the only `unsafe` code.
#![allow(unsafe_code)]

mod branch;

use std::ffi::{c_char, c_int, c_void};

use highs::{ColProblem, Sense};
use highs_sys::{self as sys, HighsCallbackDataIn, HighsCallbackDataOut, HighsInt};

pub use self::branch::{Report, Search, branch};
use super::{Budget, Column, Constraint, Linear};
use crate::error::{Diagnostic, Result};

const KNOWN_ENDS: [HighsInt; 3] = [
    sys::kHighsModelStatusOptimal,
    sys::kHighsModelStatusInfeasible,
    sys::kHighsModelStatusInterrupt,
];

/// HiGHS's tolerances are absolute, and suit values of about this size.
const TYPICAL_VALUE: f64 = 1e5;

/// A linear program that can be changed and solved again.
pub struct Program {
    model: highs::Model,
    /// What a cost of 1 in the model stands for.
    unit: f64,
}

/// An optimum of the linear relaxation.
pub struct Vertex {
    pub point: Vec<f64>,
    /// For each row, what one more unit of its limit would add to the value.
    pub prices: Vec<f64>,
}

/// How a solve ended.
pub enum End {
    Solved(Vertex),
    Infeasible,
    Interrupted,
}

impl Program {
    fn new(sense: Sense, unit: f64) -> Result<Self> {
        let mut model = ColProblem::default().try_optimise(sense).map_err(failure)?;
        model.set_option("threads", 1);
        Ok(Self { model, unit })
    }

    /// An empty maximization, for rows of small whole numbers.
    pub fn maximizing() -> Result<Self> {
        let mut program = Self::new(Sense::Maximise, 1.0)?;
        // The rows are well scaled as they are, and Devex pricing is cheap to restart after new rows.
        program.model.set_option("simplex_scale_strategy", 0);
        program.model.set_option("simplex_dual_edge_weight_strategy", 1);
        Ok(program)
    }

    /// The relaxation of a program whose values are about as large as `scale`.
    pub fn relaxing(linear: &Linear, scale: f64) -> Result<Self> {
        // A power of two changes no digits, and small whole costs stay as HiGHS likes them.
        let unit = (scale / TYPICAL_VALUE).log2().round().exp2();
        let is_usual = (1.0..=100.0 * TYPICAL_VALUE).contains(&scale) || !unit.is_normal();
        let mut program = Self::new(Sense::Minimise, if is_usual { 1.0 } else { unit })?;
        program.add_columns(&linear.columns)?;
        program.add_rows(&linear.rows)?;
        let (highs, offset) = (program.model.as_mut_ptr(), linear.offset / program.unit);
        // SAFETY: the pointer is the model's own.
        check(unsafe { sys::Highs_changeObjectiveOffset(highs, offset) }).map(|()| program)
    }

    pub fn add_columns(&mut self, columns: &[Column]) -> Result<()> {
        let field = |of: &dyn Fn(&Column) -> f64| columns.iter().map(of).collect::<Vec<_>>();
        let costs = field(&|column| column.cost / self.unit);
        let (lower, upper) = (field(&|column| column.lower), field(&|column| column.upper));
        // SAFETY: the three arrays have an entry for each column, and there are no terms.
        check(unsafe {
            sys::Highs_addCols(
                self.model.as_mut_ptr(),
                columns.len() as HighsInt,
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                0,
                std::ptr::null(),
                std::ptr::null(),
                std::ptr::null(),
            )
        })
    }

    pub fn add_rows(&mut self, rows: &[Constraint]) -> Result<()> {
        let (mut starts, mut columns, mut factors) = (vec![], vec![], vec![]);
        for row in rows {
            starts.push(columns.len() as HighsInt);
            columns.extend(row.terms.iter().map(|term| term.0 as HighsInt));
            factors.extend(row.terms.iter().map(|term| term.1));
        }
        let (floors, limits): (Vec<_>, Vec<_>) =
            rows.iter().map(|row| (row.lower, row.upper)).unzip();
        let (row_count, term_count) = (limits.len() as HighsInt, columns.len() as HighsInt);
        // SAFETY: the arrays have the stated lengths, and HiGHS checks the column numbers.
        check(unsafe {
            let (highs, floors, limits) =
                (self.model.as_mut_ptr(), floors.as_ptr(), limits.as_ptr());
            sys::Highs_addRows(
                highs,
                row_count,
                floors,
                limits,
                term_count,
                starts.as_ptr(),
                columns.as_ptr(),
                factors.as_ptr(),
            )
        })
    }

    pub fn remove_rows(&mut self, removed: &[bool]) -> Result<()> {
        assert_eq!(removed.len(), self.model.num_rows());
        let mut mask: Vec<HighsInt> = removed.iter().map(|&removed| removed.into()).collect();
        // SAFETY: the mask has an entry for each row.
        check(unsafe { sys::Highs_deleteRowsByMask(self.model.as_mut_ptr(), mask.as_mut_ptr()) })
    }

    pub fn set_objective(&mut self, gains: &[f64]) -> Result<()> {
        let last = gains.len() as HighsInt - 1;
        // SAFETY: the array covers the range, which HiGHS checks against its columns.
        check(unsafe {
            sys::Highs_changeColsCostByRange(self.model.as_mut_ptr(), 0, last, gains.as_ptr())
        })
    }

    /// Fixes each column at its value, or frees it.
    pub fn fix(&mut self, values: &[Option<bool>]) -> Result<()> {
        let bounds =
            |default| values.iter().map(|value| f64::from(value.unwrap_or(default))).collect();
        let (lower, upper, last): (Vec<f64>, Vec<f64>, _) =
            (bounds(false), bounds(true), values.len() as HighsInt - 1);
        // SAFETY: the arrays cover the range, which HiGHS checks against its columns.
        check(unsafe {
            sys::Highs_changeColsBoundsByRange(
                self.model.as_mut_ptr(),
                0,
                last,
                lower.as_ptr(),
                upper.as_ptr(),
            )
        })
    }

    /// Solves from the last basis, if there is one.
    pub fn solve(&mut self, budget: &Budget) -> Result<End> {
        let (point, prices) = (vec![0.0; self.model.num_cols()], vec![0.0; self.model.num_rows()]);
        let mut vertex = Vertex { point, prices };
        let (highs, unwanted) = (self.model.as_mut_ptr(), std::ptr::null_mut());
        // SAFETY: the budget outlives the run and the callback is stopped after it. The solution's
        // arrays have the model's dimensions.
        let status = unsafe {
            sys::Highs_setCallback(
                highs,
                Some(interrupt),
                std::ptr::from_ref(budget).cast_mut().cast(),
            );
            sys::Highs_startCallback(highs, sys::kHighsCallbackSimplexInterrupt);
            sys::Highs_run(highs);
            if !KNOWN_ENDS.contains(&sys::Highs_getModelStatus(highs)) {
                // Numerical trouble with an old basis usually goes away with a fresh one.
                sys::Highs_clearSolver(highs);
                sys::Highs_run(highs);
            }
            sys::Highs_stopCallback(highs, sys::kHighsCallbackSimplexInterrupt);
            sys::Highs_getSolution(
                highs,
                vertex.point.as_mut_ptr(),
                unwanted,
                unwanted,
                vertex.prices.as_mut_ptr(),
            );
            sys::Highs_getModelStatus(highs)
        };
        vertex.prices.iter_mut().for_each(|price| *price *= self.unit);
        match status {
            sys::kHighsModelStatusOptimal => Ok(End::Solved(vertex)),
            sys::kHighsModelStatusInfeasible => Ok(End::Infeasible),
            sys::kHighsModelStatusInterrupt => Ok(End::Interrupted),
            status => Err(failure(format_args!("model status {status}"))),
        }
    }
}

fn check(status: HighsInt) -> Result<()> {
    if status == sys::kHighsStatusError {
        Err(failure(format_args!("a rejected model")))
    } else {
        Ok(())
    }
}

fn failure(cause: impl std::fmt::Debug) -> Diagnostic {
    Diagnostic::new(format!("HiGHS failed ({cause:?}), so part of the answer is not proven"))
}

unsafe extern "C" fn interrupt(
    _kind: c_int,
    _message: *const c_char,
    _state: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    budget: *mut c_void,
) {
    // SAFETY: HiGHS passes back the budget that `solve` registered, and a reply that is null or
    // valid for this call.
    let (budget, reply) = unsafe { (&*budget.cast::<Budget>(), reply.as_mut()) };
    if let Some(reply) = reply {
        reply.user_interrupt = budget.is_spent().into();
    }
}

/// Ends the process without running C++ destructors, since an abandoned HiGHS may still be at work.
pub fn exit_at_once(status: u8) -> ! {
    unsafe extern "C" {
        safe fn _exit(status: c_int) -> !;
    }
    let _ = std::io::Write::flush(&mut std::io::stdout());
    _exit(status.into())
}
