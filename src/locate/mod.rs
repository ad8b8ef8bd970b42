//! Facility location: which sites to open, and which of them serve each client.
//!
//! One [`Problem`] covers every model, and its options combine. [`solve`] searches it, and whatever
//! it finds passes through the one evaluator, [`Evaluation::of`].

mod answer;
mod board;
mod costs;
mod distance;
mod effort;
mod evaluate;
mod explain;
mod goals;
mod plan;
mod problem;
mod solve;
mod solver;
#[cfg(test)]
mod tests;

pub use self::answer::{Answer, Outcome};
pub use self::board::Board;
pub use self::costs::Costs;
pub use self::distance::Distances;
pub use self::effort::Effort;
pub use self::evaluate::{CostSplit, Evaluation};
pub use self::explain::{Clash, Detour, Fix, Obstacle, detours};
pub use self::plan::{Assignment, Plan};
pub use self::problem::{Client, Goal, Problem, Product, Rules, Site};
pub use self::solve::solve;
pub use self::solver::{CutFamily, Method};
