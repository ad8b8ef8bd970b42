//! Finding valid rows that a fractional point violates.

mod clique;
mod lift;
mod zero_half;

pub use self::clique::violated_cliques;
pub use self::lift::lifted;
pub use self::zero_half::zero_half_cuts;

/// A value this close to 0 or 1 counts as whole.
pub const WHOLE: f64 = 1e-6;
