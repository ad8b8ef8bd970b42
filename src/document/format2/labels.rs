//! The labels that were placed.

use super::mirror::{Loaded, Mirror, mirror_struct};
use super::studies::Status;
use crate::label;

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Solution {
    positions: Vec<Option<u8>>,
    verdict: Verdict,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Verdict {
    status: Status,
    seconds: f64,
    first_answer_seconds: f64,
    labeled_bound: usize,
    #[serde(default)]
    tiers: Vec<TierBound>,
    overlap_bound: usize,
}

mirror_struct!(TierBound for label::TierBound {
    tier: usize,
    names: usize,
    labeled: usize,
    bound: usize,
});

impl Mirror<label::Solution> for Solution {
    fn store(solution: &label::Solution) -> Self {
        Self { positions: solution.positions.clone(), verdict: Verdict::store(&solution.verdict) }
    }

    fn load(self) -> Loaded<label::Solution> {
        Ok(label::Solution { positions: self.positions, verdict: self.verdict.load()? })
    }
}

impl Mirror<label::Verdict> for Verdict {
    fn store(verdict: &label::Verdict) -> Self {
        Self {
            status: Status::store(&verdict.status),
            seconds: verdict.seconds,
            first_answer_seconds: verdict.first_answer_seconds,
            labeled_bound: verdict.labeled_bound,
            tiers: Mirror::store(&verdict.tiers),
            overlap_bound: verdict.overlap_bound,
        }
    }

    fn load(self) -> Loaded<label::Verdict> {
        Ok(label::Verdict {
            status: self.status.load()?,
            seconds: self.seconds,
            first_answer_seconds: self.first_answer_seconds,
            labeled_bound: self.labeled_bound,
            tiers: self.tiers.load()?,
            overlap_bound: self.overlap_bound,
            doubts: None,
            warnings: Vec::new(),
        })
    }
}
