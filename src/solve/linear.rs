//! A mixed-integer program to minimize, as plain data.

#[derive(Debug, Clone, Default)]
pub struct Linear {
    pub columns: Vec<Column>,
    pub rows: Vec<Constraint>,
    /// Added to every value.
    pub offset: f64,
}

/// Its bounds are finite.
#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
    pub is_whole: bool,
}

/// No column stands in it twice.
#[derive(Debug, Clone)]
pub struct Constraint {
    pub terms: Vec<(u32, f64)>,
    pub lower: f64,
    pub upper: f64,
}

impl Linear {
    /// A column that is 0 or 1.
    pub fn add_choice(&mut self, cost: f64) -> u32 {
        self.columns.push(Column { cost, ..Column::CHOICE });
        self.columns.len() as u32 - 1
    }

    /// A column that is anything from 0 up to `upper`.
    pub fn add_share(&mut self, cost: f64, upper: f64) -> u32 {
        self.columns.push(Column { cost, lower: 0.0, upper, is_whole: false });
        self.columns.len() as u32 - 1
    }

    pub fn term_count(&self) -> usize {
        self.rows.iter().map(|row| row.terms.len()).sum()
    }
}

impl Column {
    pub const CHOICE: Self = Self { cost: 0.0, lower: 0.0, upper: 1.0, is_whole: true };

    pub fn fix(&mut self, value: f64) {
        (self.lower, self.upper) = (value, value);
    }
}

impl Constraint {
    pub fn at_most(upper: f64, terms: impl IntoIterator<Item = (u32, f64)>) -> Self {
        Self { terms: terms.into_iter().collect(), lower: f64::NEG_INFINITY, upper }
    }

    pub fn at_least(lower: f64, terms: impl IntoIterator<Item = (u32, f64)>) -> Self {
        Self { terms: terms.into_iter().collect(), lower, upper: f64::INFINITY }
    }

    pub fn exactly(total: f64, terms: impl IntoIterator<Item = (u32, f64)>) -> Self {
        Self { terms: terms.into_iter().collect(), lower: total, upper: total }
    }

    /// Negative by its slack if the point keeps it.
    pub fn violation(&self, point: &[f64]) -> f64 {
        let total: f64 = self.terms.iter().map(|&(at, factor)| factor * point[at as usize]).sum();
        (total - self.upper).max(self.lower - total)
    }
}
