//! HiGHS's own branch and bound, with its progress as it happens.

use std::ffi::{c_char, c_int, c_void};

use highs_sys::{self as sys, HighsCallbackDataIn, HighsCallbackDataOut, HighsInt};

use super::{Program, check, failure};
use crate::error::Result;
use crate::solve::reduced::Reduced;
use crate::solve::{Budget, Linear};

pub enum Report<'a> {
    /// A better solution.
    Point(&'a [f64]),
    Bound(f64),
    /// So many more nodes below the root have been explored.
    Nodes(u64),
}

/// How HiGHS is to search.
#[derive(Clone)]
pub struct Search {
    /// A solution's whole columns that are not 0.
    pub start: Option<Vec<(u32, f64)>>,
    /// Only solutions with a lower value are wanted.
    pub cutoff: f64,
    /// Whether rows must be kept closely, because their factors are not whole numbers.
    pub is_strict: bool,
    /// Whether HiGHS is to spend time on finding solutions, besides bounding them.
    pub wants_heuristics: bool,
    pub most_nodes: Option<i32>,
}

struct Listener<'a> {
    hear: &'a mut dyn FnMut(Report<'_>) -> bool,
    budget: &'a Budget,
    unit: f64,
    bound: f64,
    nodes: i64,
    goes_on: bool,
}

impl Listener<'_> {
    /// HiGHS counts the root too.
    fn count_up_to(&mut self, nodes: i64) {
        if nodes > self.nodes {
            (self.hear)(Report::Nodes((nodes - self.nodes) as u64));
            self.nodes = nodes;
        }
    }
}

/// Goes on while `hear` returns true. Returns the least value and its solution, or an infinite
/// value if there is none. `None` if it was stopped.
pub fn branch(
    whole: &Linear,
    mut search: Search,
    budget: &Budget,
    hear: &mut dyn FnMut(Report<'_>) -> bool,
) -> Result<Option<(f64, Option<Vec<f64>>)>> {
    let Some(reduced) = Reduced::of(whole) else { return Ok(Some((f64::INFINITY, None))) };
    let kept = |(column, value)| Some((reduced.column(column)?, value));
    search.start = search.start.map(|start| start.into_iter().filter_map(kept).collect());
    let end = match reduced.linear.columns.is_empty() {
        true => Some((reduced.linear.offset, Some(Vec::new()))),
        false => run(&reduced.linear, search, budget, &mut |report| match report {
            Report::Point(point) => hear(Report::Point(&reduced.expand(point))),
            other => hear(other),
        })?,
    };
    Ok(end.map(|(value, point)| (value, point.map(|point| reduced.expand(&point)))))
}

fn run(
    linear: &Linear,
    Search { start, cutoff, is_strict, wants_heuristics, most_nodes }: Search,
    budget: &Budget,
    hear: &mut dyn FnMut(Report<'_>) -> bool,
) -> Result<Option<(f64, Option<Vec<f64>>)>> {
    let mut program = Program::relaxing(linear, cutoff)?;
    let (unit, model) = (program.unit, &mut program.model);
    // The default gap of 1e-4 is no proof.
    model.set_option("mip_rel_gap", 1e-10);
    model.set_option("mip_abs_gap", 0.0);
    model.set_option("objective_bound", cutoff / unit);
    model.set_option("mip_max_nodes", most_nodes.unwrap_or(i32::MAX));
    if !wants_heuristics {
        model.set_option("mip_heuristic_effort", 0.0);
        for heuristic in ["rens", "rins", "root_reduced_cost", "feasibility_jump"] {
            model.set_option(format!("mip_heuristic_run_{heuristic}"), false);
        }
        // The program comes reduced and cut, and doing that again costs more than it saves.
        model.set_option("mip_allow_restart", false);
        model.set_option("mip_allow_cut_separation_at_nodes", false);
        model.set_option("mip_pscost_minreliable", 1);
    }
    // The presolve of HiGHS 1.16 gives wrong optima for some programs with costs on continuous columns.
    if linear.columns.iter().any(|column| !column.is_whole && column.cost != 0.0) {
        model.set_option("presolve", "off");
    }
    if is_strict {
        model.set_option("mip_feasibility_tolerance", 1e-9);
    }
    let kinds: Vec<HighsInt> = linear.columns.iter().map(|it| it.is_whole.into()).collect();
    let highs = model.as_mut_ptr();
    // SAFETY: the array covers the range, which HiGHS checks against its columns.
    check(unsafe {
        sys::Highs_changeColsIntegralityByRange(
            highs,
            0,
            kinds.len() as HighsInt - 1,
            kinds.as_ptr(),
        )
    })?;
    start.map_or(Ok(()), |start| set_start(&mut program, linear, &start))?;

    let mut listener =
        Listener { hear, budget, unit, bound: f64::NEG_INFINITY, nodes: 1, goes_on: true };
    let (mut point, mut nodes) = (vec![0.0; linear.columns.len()], 0);
    // SAFETY: the listener outlives the run, and the model is dropped with no further run. The
    // point has an entry for each column.
    let (status, value) = unsafe {
        sys::Highs_setCallback(highs, Some(listen), (&raw mut listener).cast());
        sys::Highs_startCallback(highs, sys::kHighsCallbackMipImprovingSolution);
        sys::Highs_startCallback(highs, sys::kHighsCallbackMipInterrupt);
        sys::Highs_run(highs);
        let unwanted = std::ptr::null_mut();
        sys::Highs_getSolution(highs, point.as_mut_ptr(), unwanted, unwanted, unwanted);
        sys::Highs_getInt64InfoValue(highs, c"mip_node_count".as_ptr(), &raw mut nodes);
        (sys::Highs_getModelStatus(highs), sys::Highs_getObjectiveValue(highs))
    };
    listener.count_up_to(nodes);
    match status {
        sys::kHighsModelStatusOptimal => Ok(Some((value * unit, Some(point)))),
        sys::kHighsModelStatusInfeasible | sys::kHighsModelStatusObjectiveBound => {
            Ok(Some((f64::INFINITY, None)))
        }
        sys::kHighsModelStatusInterrupt | sys::kHighsModelStatusSolutionLimit => Ok(None),
        status => Err(failure(format_args!("model status {status}"))),
    }
}

/// Every whole column is given. HiGHS would otherwise branch to complete the start, and report that
/// search's bounds as if they held for the program.
fn set_start(program: &mut Program, linear: &Linear, start: &[(u32, f64)]) -> Result<()> {
    let mut point = vec![0.0; linear.columns.len()];
    start.iter().for_each(|&(column, value)| point[column as usize] = value);
    let whole = (0..).zip(&linear.columns).zip(point).filter(|((_, column), _)| column.is_whole);
    let (columns, values): (Vec<HighsInt>, Vec<f64>) =
        whole.map(|((at, column), value)| (at, value.clamp(column.lower, column.upper))).unzip();
    if columns.is_empty() {
        return Ok(());
    }
    // SAFETY: both arrays have the stated length, and HiGHS checks the column numbers.
    check(unsafe {
        let (highs, count) = (program.model.as_mut_ptr(), columns.len() as HighsInt);
        sys::Highs_setSparseSolution(highs, count, columns.as_ptr(), values.as_ptr())
    })
}

unsafe extern "C" fn listen(
    kind: c_int,
    _message: *const c_char,
    state: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: HiGHS passes back the listener that `branch` registered, on the thread that runs it.
    // The other pointers are null or valid for this call.
    let (listener, state, reply) =
        unsafe { (&mut *listener.cast::<Listener<'_>>(), state.as_ref(), reply.as_mut()) };
    let (Some(state), Some(reply)) = (state, reply) else { return };
    if kind == sys::kHighsCallbackMipInterrupt {
        listener.count_up_to(state.mip_node_count);
        if state.mip_dual_bound > listener.bound && state.mip_dual_bound.is_finite() {
            listener.bound = state.mip_dual_bound;
            listener.goes_on &= (listener.hear)(Report::Bound(listener.bound * listener.unit));
        }
        reply.user_interrupt = (!listener.goes_on || listener.budget.is_spent()).into();
    } else if !state.mip_solution.is_null() {
        // SAFETY: HiGHS gives the solution's length beside it.
        let point = unsafe {
            std::slice::from_raw_parts(state.mip_solution, state.mip_solution_size as usize)
        };
        listener.goes_on &= (listener.hear)(Report::Point(point));
    }
}
