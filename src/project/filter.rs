//! Showing only the features whose value in a column passes a test.

use crate::data::Table;
use crate::words::folded;

#[derive(Debug, Clone, PartialEq)]
pub struct Filter {
    pub column: usize,
    pub test: Test,
    pub value: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Test {
    Is,
    IsNot,
    Contains,
    AtLeast,
    AtMost,
}

impl Filter {
    /// For each record. A filter with no value yet lets everything pass.
    pub fn passes(&self, table: &Table) -> Vec<bool> {
        let (records, wanted) = (0..table.record_count(), folded(self.value.trim()));
        let text = |record| folded(table.text(record, self.column));
        let limit = wanted.replace(' ', "").replace(',', ".").parse::<f64>().ok();
        match (self.test, limit) {
            _ if wanted.is_empty() => vec![true; records.len()],
            (Test::Is, _) => records.map(|record| text(record) == wanted).collect(),
            (Test::IsNot, _) => records.map(|record| text(record) != wanted).collect(),
            (Test::Contains, _) => records.map(|record| text(record).contains(&wanted)).collect(),
            (test, limit) => {
                let one_by_one = || records.map(|it| table.number(it, self.column)).collect();
                let numbers: Vec<Option<f64>> =
                    table.amounts(self.column).unwrap_or_else(|_| one_by_one());
                let passes = |(number, limit): (f64, f64)| {
                    if test == Test::AtLeast { number >= limit } else { number <= limit }
                };
                numbers.into_iter().map(|number| number.zip(limit).is_some_and(passes)).collect()
            }
        }
    }
}
