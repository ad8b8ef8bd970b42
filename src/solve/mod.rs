//! What every solver shares: its budget, HiGHS, branch and cut, and tools for set packing.

mod budget;
pub mod cuts;
mod highs;
mod linear;
pub mod packing;
mod prover;
mod reduced;
mod root;
mod row;
mod watch;

pub use self::budget::{Budget, StopSignal};
pub use self::highs::{Report, Search, branch, exit_at_once};
pub use self::linear::{Column, Constraint, Linear};
pub use self::prover::{Aim, Guide, Prover};
pub use self::root::Root;
pub use self::row::Row;
pub use self::watch::watch_detached;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Strategy {
    /// Start with the heuristic and prove what the time allows
    Auto,
    /// Spend the time on the proof
    Exact,
    /// Spend the time on local search
    Heuristic,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    pub strategy: Strategy,
    pub time_limit_s: f64,
    pub seed: u64,
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { strategy: Strategy::Auto, time_limit_s: 10.0, seed: 0, threads }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// A bound meets the value.
    Optimal,
    Feasible,
}

/// How far a bound is from the objective, as a share of the larger.
pub fn gap(objective: f64, bound: f64) -> f64 {
    (objective - bound).abs() / objective.max(bound).max(f64::MIN_POSITIVE)
}
