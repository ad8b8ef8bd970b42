//! Network analyses: regions with their hubs, each node's two groups, and the stock that covers links.
//!
//! [`solve`] searches a [`Problem`], and whatever it finds passes through the one evaluator,
//! [`Evaluation::of`].

mod answer;
mod board;
mod cover;
mod evaluate;
mod groups;
mod hubs;
mod problem;
mod regions;
#[cfg(test)]
mod tests;

pub use self::answer::{Answer, Impasse, Outcome, SavedAnswer};
pub use self::board::solve;
pub use self::evaluate::{Evaluation, Plan};
pub use self::problem::{Analysis, Link, Node, Problem, Question};
pub use self::regions::Regions;
