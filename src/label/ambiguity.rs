//! What a label's clearance is worth (thesis, 5.4.1 and 5.4.2). Clearances are in line heights.

use std::f64::consts::SQRT_2;
use std::str::FromStr;

use crate::error::{Diagnostic, Result};

const LARGEST_WEIGHT: f64 = 1e9;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Model {
    /// Ambiguity classes: the highest sum of class weights
    Mp1,
    /// Ordered ambiguity: the lowest penalty for the worst labels of each area
    Mp2,
}

/// Ambiguity classes, the most ambiguous first.
#[derive(Debug, Clone, PartialEq)]
pub struct Classes {
    limits: Vec<f64>,
    weights: Vec<f64>,
}

impl Default for Classes {
    /// The values that the thesis recommends in 5.6.4.
    fn default() -> Self {
        Self {
            limits: vec![0.4 / SQRT_2, 0.4, 0.4 * SQRT_2, 0.8],
            weights: vec![1.0, 4.0, 8.0, 9.0, 10.0],
        }
    }
}

impl Classes {
    pub fn new(limits: Vec<f64>, weights: Vec<f64>) -> Result<Self> {
        let positive = limits.iter().all(|limit| limit.is_finite() && *limit > 0.0);
        if !positive || !limits.is_sorted_by(|a, b| a < b) {
            return Err(Diagnostic::new("class limits must be positive and rising"));
        }
        check_weights("class", &weights)?;
        if weights.len() != limits.len() + 1 {
            let (limits, weights) = (limits.len(), weights.len());
            let cause = format!("{limits} class limits need {} weights, not {weights}", limits + 1);
            return Err(Diagnostic::new(cause));
        }
        Ok(Self { limits, weights })
    }

    pub fn limits(&self) -> &[f64] {
        &self.limits
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn class_of(&self, clearance: f64) -> usize {
        self.limits.partition_point(|&limit| limit <= clearance)
    }

    pub fn weight_of(&self, clearance: f64) -> f64 {
        self.weights[self.class_of(clearance)]
    }

    /// A label with at least this clearance is in the last class, and is not called ambiguous.
    pub fn clear_from(&self) -> f64 {
        self.limits.last().copied().unwrap_or_default()
    }

    /// The weights as whole numbers in the same ratios, to a millionth of the largest.
    pub(super) fn whole_weights(&self) -> Vec<i32> {
        let largest = self.weights.iter().copied().fold(1e-100, f64::max);
        let scale = 10f64.powf(6.0 - largest.log10().floor());
        let whole = self.weights.iter().map(|weight| (weight * scale).round() as i32);
        let divisor = whole.clone().fold(0, greatest_common_divisor).max(1);
        whole.map(|weight| weight / divisor).collect()
    }
}

pub(super) fn greatest_common_divisor(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

fn check_weights(kind: &str, weights: &[f64]) -> Result<()> {
    let are_fine = weights.iter().all(|weight| (0.0..=LARGEST_WEIGHT).contains(weight));
    let complaint = || Diagnostic::new(format!("{kind} weights must lie between 0 and a billion"));
    are_fine.then_some(()).ok_or_else(complaint)
}

/// What the worst label of an area counts for, then the second worst, and so on.
#[derive(Debug, Clone, PartialEq)]
pub enum RankWeights {
    /// Later ranks count for nothing.
    Listed(Vec<f64>),
    AllAlike,
}

impl RankWeights {
    pub fn worst() -> Self {
        Self::Listed(vec![1.0])
    }

    pub fn worst_five() -> Self {
        Self::Listed(vec![5.0, 4.0, 3.0, 2.0, 1.0])
    }

    /// The weights of so many labels, without trailing zeros.
    pub fn of(&self, label_count: usize) -> Vec<f64> {
        let mut weights = match self {
            Self::Listed(weights) => weights[..label_count.min(weights.len())].to_vec(),
            Self::AllAlike => vec![1.0; label_count],
        };
        weights
            .truncate(weights.iter().rposition(|&weight| weight > 0.0).map_or(0, |last| last + 1));
        weights
    }
}

impl std::fmt::Display for RankWeights {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Listed(weights) => {
                out.write_str(&weights.iter().map(f64::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::AllAlike => out.write_str("all"),
        }
    }
}

impl FromStr for RankWeights {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim() {
            "worst" => Ok(Self::worst()),
            "worst-five" => Ok(Self::worst_five()),
            "all" => Ok(Self::AllAlike),
            list => {
                let weights: std::result::Result<Vec<f64>, _> =
                    list.split(',').map(|each| each.trim().parse()).collect();
                let weights = weights.map_err(|_| {
                    Diagnostic::new(
                        "rank weights are numbers with commas between, or worst, worst-five or all",
                    )
                })?;
                check_weights("rank", &weights).map(|()| Self::Listed(weights))
            }
        }
    }
}

/// Ordered ambiguity.
#[derive(Debug, Clone, PartialEq)]
pub struct Ranking {
    /// A label with less clearance falls short by the difference.
    pub threshold: f64,
    pub weights: RankWeights,
}

impl Default for Ranking {
    fn default() -> Self {
        Self { threshold: 1.5, weights: RankWeights::worst_five() }
    }
}

impl Ranking {
    pub const THRESHOLDS: std::ops::RangeInclusive<f64> = 0.0..=100.0;

    pub fn shortfall(&self, clearance: f64) -> f64 {
        (self.threshold - clearance).max(0.0)
    }

    /// For labels given as their area and clearance.
    pub fn penalty(&self, labels: impl Iterator<Item = (u32, f64)>) -> f64 {
        let mut short: Vec<_> =
            labels.filter(|&(_, clearance)| clearance < self.threshold).collect();
        short.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let areas = short.chunk_by(|a, b| a.0 == b.0);
        let terms = areas.flat_map(|area| self.weights.of(area.len()).into_iter().zip(area));
        terms.fold(0.0, |sum, (weight, &(_, clearance))| sum + weight * self.shortfall(clearance))
    }
}
