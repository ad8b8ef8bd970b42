//! The one wrapper around HiGHS, and the only `unsafe` code.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};
use std::ops::RangeInclusive;

use highs::{HighsModelStatus, HighsSolutionStatus, RowProblem, Sense};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut, HighsInt};

use super::Budget;
use crate::error::{Diagnostic, Result};

const IMPROVING_SOLUTION: HighsInt = highs_sys::kHighsCallbackMipImprovingSolution;
const INTERRUPT: HighsInt = highs_sys::kHighsCallbackMipInterrupt;

/// A linear constraint.
#[derive(Debug, Clone)]
pub struct Row {
    pub terms: Vec<(u32, f64)>,
    pub range: RangeInclusive<f64>,
}

impl Row {
    pub fn at_most_one(columns: &[u32]) -> Self {
        let terms = columns.iter().map(|&column| (column, 1.0)).collect();
        Self { terms, range: f64::NEG_INFINITY..=1.0 }
    }
}

/// What the search has found out.
pub enum News<'a> {
    Solution(&'a [f64]),
    Bound(f64),
}

/// Maximizes over binary columns from a feasible start. Returns whether the last news is a proof.
pub fn maximize(
    objective: &[f64],
    rows: &[Row],
    start: &[f64],
    budget: &Budget,
    mut tell: impl FnMut(News<'_>),
) -> Result<bool> {
    let mut problem = RowProblem::default();
    let columns: Vec<_> =
        objective.iter().map(|&gain| problem.add_integer_column(gain, 0..=1)).collect();
    for row in rows {
        let terms = row.terms.iter().map(|&(column, factor)| (columns[column as usize], factor));
        problem.add_row(row.range.clone(), terms);
    }
    let mut model = problem.try_optimise(Sense::Maximise).map_err(failure)?;
    model.set_option("threads", 1);
    // The default gap of 1e-4 would call an unproven answer optimal.
    model.set_option("mip_rel_gap", 0.0);
    model.set_option("mip_heuristic_run_feasibility_jump", false);
    model.set_option("time_limit", budget.left().as_secs_f64());
    model.try_set_solution(Some(start), None, None, None).map_err(failure)?;

    let mut listener = Listener { budget, tell: &mut tell };
    // SAFETY: the model is alive, and HiGHS uses the listener only during the solve below.
    unsafe {
        let highs = model.as_mut_ptr();
        highs_sys::Highs_setCallback(highs, Some(listen), (&raw mut listener).cast());
        highs_sys::Highs_startCallback(highs, IMPROVING_SOLUTION);
        highs_sys::Highs_startCallback(highs, INTERRUPT);
    }
    let solved = model.try_solve().map_err(failure)?;
    if solved.primal_solution_status() == HighsSolutionStatus::Feasible {
        tell(News::Solution(solved.get_solution().columns()));
    }
    match solved.status() {
        HighsModelStatus::Optimal => {
            tell(News::Bound(solved.objective_value()));
            Ok(true)
        }
        _ if budget.is_spent() => Ok(false),
        HighsModelStatus::ReachedTimeLimit => Ok(false),
        status => Err(failure(status)),
    }
}

fn failure(status: impl std::fmt::Debug) -> Diagnostic {
    Diagnostic::new(format!("HiGHS failed ({status:?}), so part of the answer is not proven"))
}

struct Listener<'a> {
    budget: &'a Budget,
    tell: &'a mut dyn FnMut(News<'_>),
}

unsafe extern "C" fn listen(
    kind: c_int,
    _message: *const c_char,
    state: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: HiGHS passes back the listener that `maximize` registered, on the solving thread,
    // with pointers that are valid for this call.
    let (listener, state, reply) =
        unsafe { (&mut *listener.cast::<Listener<'_>>(), &*state, reply.as_mut()) };
    if kind == IMPROVING_SOLUTION && !state.mip_solution.is_null() {
        let length = state.mip_solution_size as usize;
        // SAFETY: with this kind of call, the solution holds that many values.
        let values = unsafe { std::slice::from_raw_parts(state.mip_solution, length) };
        (listener.tell)(News::Solution(values));
    } else if let Some(reply) = reply {
        (listener.tell)(News::Bound(state.mip_dual_bound));
        reply.user_interrupt = listener.budget.is_spent().into();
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
