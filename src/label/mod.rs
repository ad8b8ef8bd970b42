//! Labeling with little ambiguity (Pelegrín 2019, chapter 5).
//!
//! Places and rules make a [`Problem`], [`solve`] searches it, and whatever it finds passes through
//! the one evaluator, [`Labeling::of`]. Lengths are in any one unit, with y up.

mod ambiguity;
mod answer;
mod candidates;
mod choices;
mod conflicts;
mod contest;
mod crowds;
mod curve;
mod evaluate;
mod first_fit;
mod footprint;
mod geometry;
mod given_graph;
mod insight;
mod pins;
mod place;
mod problem;
mod restore;
mod revise;
mod rules;
mod solve;
mod solver;
mod symbols;
#[cfg(test)]
mod tests;
mod tiers;

pub use self::ambiguity::{Classes, Model, RankWeights, Ranking};
pub use self::answer::{Answer, TierBound, Totals, Verdict};
pub use self::choices::{Choice, choices, least_harmful};
pub use self::evaluate::{Labeling, Outcome, Reason};
pub use self::first_fit::first_fit;
pub use self::footprint::{Footprint, LabelKind, SYMBOL_CORE};
pub use self::geometry::{LabelBox, Positions, envelope};
pub use self::given_graph::{GraphAnswer, solve_graph};
pub use self::insight::Insight;
pub use self::place::{FIRST_SPOT, ListRow, MOST_COST, MOST_SPOTS, Namesake, Place, Spot};
pub use self::problem::Problem;
pub use self::restore::restore;
pub use self::revise::revise;
pub use self::rules::{Objective, Overlaps, Rules, Symbols};
pub use self::solve::{solve, solve_keeping};
pub use self::symbols::SymbolIndex;
pub use self::tiers::Tiers;
