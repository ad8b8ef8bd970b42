//! Splitting a priority column into tiers.

use crate::words::decimal;

/// A column with no more different values than this gets a tier for each.
const MOST_TIERS: usize = 8;
/// Otherwise there are at most this many, each about three times as large as the one above.
const MOST_RANGES: usize = 6;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tiers {
    /// The lowest priority in each tier but the last, falling.
    limits: Vec<f64>,
    /// The last tier's one value, if every tier is a single value.
    lowest_value: Option<f64>,
}

impl Tiers {
    pub fn new(priorities: impl Iterator<Item = f64>) -> Self {
        let mut falling: Vec<f64> = priorities.collect();
        falling.sort_by(|a, b| b.total_cmp(a));
        let mut limits = falling.clone();
        limits.dedup();
        if limits.len() <= MOST_TIERS {
            let lowest_value = limits.pop();
            return Self { limits, lowest_value };
        }
        let ranks =
            std::iter::successors(Some(falling.len() as f64 / 3.0), |rank| Some(rank / 3.0));
        // With very many places, the ranges must be wider for the top one to stay small.
        let thinning =
            (falling.len() as f64 / 2000.0).max(1.0).powf(1.0 / (MOST_RANGES - 1) as f64);
        let ranks =
            (1..MOST_RANGES as i32).zip(ranks).map(|(step, rank)| rank / thinning.powi(step));
        let at = |rank: f64| falling[(rank as usize).min(falling.len() - 1)];
        let round = |rank: f64| roundest(at(rank * 1.45), at(rank / 1.45 - 1.0));
        limits = ranks.take_while(|&rank| rank >= 2.5).map(round).collect();
        limits.retain(|&limit| limit > at(f64::INFINITY));
        limits.sort_by(|a, b| b.total_cmp(a));
        limits.dedup();
        if limits.is_empty() {
            limits.push(at(0.0));
        }
        Self { limits, lowest_value: None }
    }

    /// At most so many ranges, with about as many values each.
    pub fn quantiles(values: impl Iterator<Item = f64>, count: usize) -> Self {
        let mut falling: Vec<f64> = values.collect();
        falling.sort_by(|a, b| b.total_cmp(a));
        let at = |share: f64| {
            falling.get((share * falling.len() as f64 / count as f64) as usize).copied()
        };
        let limit = |range: usize| Some(roundest(at(range as f64 + 0.2)?, at(range as f64 - 0.2)?));
        let mut limits: Vec<f64> =
            (1..count).filter_map(limit).filter(|it| falling.last() < Some(it)).collect();
        limits.dedup();
        Self { limits, lowest_value: None }
    }

    pub fn count(&self) -> usize {
        self.limits.len() + 1
    }

    /// A place with no priority is in the last tier.
    pub fn tier_of(&self, priority: Option<f64>) -> u8 {
        let is_below = |&limit: &f64| priority.is_none_or(|priority| priority < limit);
        self.limits.partition_point(is_below) as u8
    }

    /// The tier's priorities, as a legend gives them.
    pub fn describe(&self, tier: usize) -> String {
        let number = |value: f64| match value.abs() >= 1e6 && value % 1e5 == 0.0 {
            true => format!("{} million", decimal(value / 1e6)),
            false => decimal(value),
        };
        let upper = tier.checked_sub(1).map(|above| self.limits[above]);
        match (self.limits.get(tier).copied(), upper, self.lowest_value) {
            (own, _, Some(lowest)) => number(own.unwrap_or(lowest)),
            (Some(lower), Some(upper), _) => format!("{} to {}", number(lower), number(upper)),
            (Some(lower), None, _) => format!("{} or more", number(lower)),
            (None, Some(upper), _) => format!("under {}", number(upper)),
            (None, None, _) => String::new(),
        }
    }
}

/// The number in `low..=high` that a legend would rather show.
fn roundest(low: f64, high: f64) -> f64 {
    let magnitude = low.abs().max(high.abs()).log10().ceil() as i32;
    let steps =
        (0..6).flat_map(|finer| [1.0, 0.5, 0.2].map(|step| step * 10f64.powi(magnitude - finer)));
    let multiples = steps.map(|step| (high / step).floor() * step);
    // Parsing the printed number removes the error that a step such as 0.1 leaves.
    let mut printed = multiples.filter_map(|number| format!("{number:.8e}").parse().ok());
    printed.find(|number| (low..=high).contains(number) && *number != low).unwrap_or(high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_values_are_a_tier_each() {
        let tiers = Tiers::new([1.0, 3.0, 2.0, 3.0].into_iter());
        assert_eq!([Some(3.0), Some(2.0), Some(1.0), None].map(|p| tiers.tier_of(p)), [0, 1, 2, 2]);
        assert_eq!(tiers.describe(2), "1");
    }

    #[test]
    fn populations_split_at_round_numbers_with_a_small_top_tier() {
        let populations = || (1..=1000).map(|rank| 3_300_000.0 / f64::from(rank));
        let tiers = Tiers::new(populations());
        assert_eq!(tiers.describe(0), "1 million or more");
        assert_eq!(tiers.describe(tiers.count() - 1), "under 10,000");
        assert_eq!(populations().filter(|&p| tiers.tier_of(Some(p)) == 0).count(), 3);
    }
}
