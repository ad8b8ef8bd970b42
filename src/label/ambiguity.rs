//! What a label's clearance is worth (thesis, 5.4.1). Clearances are in line heights.

use std::f64::consts::SQRT_2;

use crate::error::{Diagnostic, Result};

const LARGEST_WEIGHT: f64 = 1e9;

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
        if !weights.iter().all(|weight| (0.0..=LARGEST_WEIGHT).contains(weight)) {
            return Err(Diagnostic::new("class weights must lie between 0 and a billion"));
        }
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

fn greatest_common_divisor(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
