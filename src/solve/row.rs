//! A linear constraint on binary columns, with whole numbers.

use super::Constraint;

/// The terms add up to at most the limit. Terms are in the order of their columns.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Row {
    pub terms: Vec<(u32, i64)>,
    pub limit: i64,
}

impl Row {
    pub fn new(terms: impl IntoIterator<Item = (u32, i64)>, limit: i64) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_unstable();
        terms.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
        terms.retain(|&(_, factor)| factor != 0);
        Self { terms, limit }
    }

    pub fn at_most(limit: i64, columns: impl IntoIterator<Item = u32>) -> Self {
        Self::new(columns.into_iter().map(|column| (column, 1)), limit)
    }

    /// The weights of the chosen columns add up to at least `total`.
    pub fn reaching(total: i64, weights: &[i64]) -> Self {
        Self::new((0..).zip(weights).map(|(column, weight)| (column, -weight)), -total)
    }

    pub fn constraint(&self) -> Constraint {
        let terms = self.terms.iter().map(|&(column, factor)| (column, factor as f64));
        Constraint::at_most(self.limit as f64, terms)
    }

    /// Negative if the point violates the row.
    pub fn slack(&self, point: &[f64]) -> f64 {
        let term = |&(column, factor): &(u32, i64)| factor as f64 * point[column as usize];
        self.limit as f64 - self.terms.iter().map(term).sum::<f64>()
    }

    pub fn allows(&self, chosen: &[bool]) -> bool {
        let taken = self.terms.iter().filter(|term| chosen[term.0 as usize]);
        taken.map(|term| term.1).sum::<i64>() <= self.limit
    }
}
