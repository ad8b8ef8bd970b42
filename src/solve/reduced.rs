//! A program without its fixed columns and the rows that always hold.

use super::{Column, Constraint, Linear};

/// A row with no column left may be off by this much.
const ROUNDING: f64 = 1e-9;
const MOST_PASSES: usize = 5;

pub struct Reduced {
    pub linear: Linear,
    /// For each column of the whole program, its number here or else its value.
    fates: Vec<Result<u32, f64>>,
}

/// The least and the most that the row's terms can add up to.
fn span(row: &Constraint, columns: &[Column]) -> (f64, f64) {
    row.terms.iter().fold((0.0, 0.0), |(least, most), &(at, factor)| {
        let Column { lower, upper, .. } = columns[at as usize];
        (least + (factor * lower).min(factor * upper), most + (factor * lower).max(factor * upper))
    })
}

impl Reduced {
    /// `None` if some row plainly cannot hold.
    pub fn of(whole: &Linear) -> Option<Self> {
        let mut columns = whole.columns.clone();
        (0..MOST_PASSES).all(|_| fix_forced(&whole.rows, &mut columns));
        let mut linear = Linear { offset: whole.offset, ..Linear::default() };
        let mut fates = Vec::new();
        for column in &columns {
            if column.lower < column.upper {
                fates.push(Ok(linear.columns.len() as u32));
                linear.columns.push(*column);
            } else {
                fates.push(Err(column.lower));
                linear.offset += column.cost * column.lower;
            }
        }
        for row in &whole.rows {
            let (least, most) = span(row, &columns);
            if least > row.upper + ROUNDING || most < row.lower - ROUNDING {
                return None;
            } else if least < most && (least < row.lower || most > row.upper) {
                let mut rest = Constraint { terms: Vec::new(), ..*row };
                for &(at, factor) in &row.terms {
                    match fates[at as usize] {
                        Ok(kept) => rest.terms.push((kept, factor)),
                        Err(value) => {
                            (rest.lower, rest.upper) =
                                (rest.lower - factor * value, rest.upper - factor * value)
                        }
                    }
                }
                linear.rows.push(rest);
            }
        }
        Some(Self { linear, fates })
    }

    pub fn column(&self, whole: u32) -> Option<u32> {
        self.fates[whole as usize].ok()
    }

    /// A point of the whole program.
    pub fn expand(&self, point: &[f64]) -> Vec<f64> {
        self.fates
            .iter()
            .map(|fate| fate.map_or_else(|value| value, |at| point[at as usize]))
            .collect()
    }
}

/// Fixes the columns of each row that holds only at one end of its span. Returns whether any were.
fn fix_forced(rows: &[Constraint], columns: &mut [Column]) -> bool {
    let mut is_changed = false;
    for row in rows {
        let (least, most) = span(row, columns);
        if least < most && (least >= row.upper || most <= row.lower) {
            for &(at, factor) in row.terms.iter().filter(|term| term.1 != 0.0) {
                let column = &mut columns[at as usize];
                column.fix(if (factor > 0.0) == (least >= row.upper) {
                    column.lower
                } else {
                    column.upper
                });
            }
            is_changed = true;
        }
    }
    is_changed
}
