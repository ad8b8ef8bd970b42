//! Point labeling with little ambiguity (Pelegrín 2019, chapter 5).
//!
//! Places and rules make a [`Problem`], [`solve`] searches it, and whatever it finds passes through
//! the one evaluator, [`Labeling::of`]. Lengths are in any one unit, with y up.

mod ambiguity;
mod candidates;
mod conflicts;
mod contest;
mod crowds;
mod evaluate;
mod geometry;
mod problem;
mod rules;
mod solver;
mod symbols;
#[cfg(test)]
mod tests;
mod tiers;

pub use self::ambiguity::Classes;
pub use self::evaluate::{Labeling, Outcome, Reason};
pub use self::geometry::{LabelBox, Positions};
pub use self::problem::Problem;
pub use self::rules::{Place, Rules, Symbols};
pub use self::solver::{Answer, solve};
pub use self::tiers::Tiers;
