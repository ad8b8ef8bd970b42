//! {0, ½}-cuts (Caprara and Fischetti, 1996), which include the odd cycles of a conflict graph.
//!
//! Adding some rows, halving and rounding down gives a valid row. It cuts off the point if the
//! limits add up to an odd number and little is lost to slacks and odd factors. Such sums are found
//! by elimination modulo 2, in small windows of neighbouring rows so that the cuts stay sparse.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::WHOLE;
use crate::solve::Row;
use crate::solve::packing::ones;

/// A sum that loses 1 cuts off nothing.
const MOST_LOSS: f64 = 0.9;
/// Windows overlap, so one is laid around only one fractional column in this many.
const COLUMNS_PER_WINDOW: usize = 5;
const CUTS_PER_WINDOW: usize = 3;
/// Longer rows tie distant parts together.
const MOST_FRACTIONAL_TERMS: usize = 80;

type Bits = u128;
/// The most rows, and the most columns, in a window.
const WINDOW: usize = Bits::BITS as usize;

/// A nearly tight row modulo 2, after columns above one half have been replaced by 1 − x.
struct Parity<'a> {
    row: &'a Row,
    slack: f64,
    odd_limit: bool,
    /// The fractional columns with an odd factor.
    odd_columns: Vec<u32>,
}

/// Each cut comes with its distance from the point.
pub fn zero_half_cuts<'a>(
    rows: impl Iterator<Item = &'a Row>,
    point: &[f64],
    rng: &mut fastrand::Rng,
) -> Vec<(f64, Row)> {
    let mut parities: Vec<Parity<'_>> = rows.filter_map(|row| Parity::of(row, point)).collect();
    // Rows that agree on the fractional columns are interchangeable; the longest is the strongest.
    parities.sort_by(|a, b| {
        (&a.odd_columns, a.odd_limit)
            .cmp(&(&b.odd_columns, b.odd_limit))
            .then(((a.slack * 1e4) as i64).cmp(&((b.slack * 1e4) as i64)))
            .then(a.row.limit.cmp(&b.row.limit))
            .then(b.row.terms.len().cmp(&a.row.terms.len()))
    });
    parities.dedup_by(|a, b| (&a.odd_columns, a.odd_limit) == (&b.odd_columns, b.odd_limit));
    let mut rows_of = vec![Vec::new(); point.len()];
    for (index, parity) in parities.iter().enumerate() {
        parity.odd_columns.iter().for_each(|&column| rows_of[column as usize].push(index));
    }
    let mut centres: Vec<u32> =
        (0..point.len() as u32).filter(|&c| !rows_of[c as usize].is_empty()).collect();
    rng.shuffle(&mut centres);
    centres.truncate(centres.len().div_ceil(COLUMNS_PER_WINDOW).max(4));
    let cuts_around = |&centre: &u32| {
        let window = Window::around(centre, &parities, &rows_of);
        window
            .odd_sums(point)
            .into_iter()
            .map(move |sum| halve(ones(sum).map(|bit| window.rows[bit].row), point))
    };
    centres.par_iter().flat_map_iter(cuts_around).collect()
}

impl<'a> Parity<'a> {
    fn of(row: &'a Row, point: &[f64]) -> Option<Self> {
        let slack = row.slack(point).max(0.0);
        if slack >= MOST_LOSS {
            return None;
        }
        let odd = || {
            row.terms
                .iter()
                .filter(|term| term.1 % 2 != 0)
                .map(|term| (term.0, point[term.0 as usize]))
        };
        let odd_columns: Vec<u32> =
            odd().filter(|&(_, x)| x.min(1.0 - x) > WHOLE).map(|term| term.0).collect();
        let flips = odd().filter(|&(_, x)| is_high(x)).count() as i64;
        let is_useful = (1..=MOST_FRACTIONAL_TERMS).contains(&odd_columns.len());
        is_useful.then_some(Self {
            row,
            slack,
            odd_limit: (row.limit + flips) % 2 != 0,
            odd_columns,
        })
    }
}

fn is_high(value: f64) -> bool {
    value > 0.5 + WHOLE
}

struct Window<'a> {
    rows: Vec<&'a Parity<'a>>,
    columns: Vec<u32>,
    /// For each row, its odd columns.
    masks: Vec<Bits>,
}

/// Some of a window's rows, added up modulo 2.
#[derive(Clone, Copy)]
struct Sum {
    rows: Bits,
    odd_columns: Bits,
    odd_limit: bool,
    slack: f64,
}

impl<'a> Window<'a> {
    fn around(centre: u32, parities: &'a [Parity<'a>], rows_of: &[Vec<usize>]) -> Self {
        let mut window = Self { rows: Vec::new(), columns: vec![centre], masks: Vec::new() };
        let (mut bit_of, mut seen, mut visited) =
            (FxHashMap::from_iter([(centre, 0)]), FxHashSet::default(), 0);
        while let Some(&column) = window.columns.get(visited) {
            for row in rows_of[column as usize]
                .iter()
                .filter(|&&row| seen.insert(row))
                .map(|&row| &parities[row])
            {
                let fresh =
                    row.odd_columns.iter().filter(|column| !bit_of.contains_key(*column)).count();
                if window.rows.len() == WINDOW {
                    return window;
                } else if window.columns.len() + fresh > WINDOW {
                    continue;
                }
                let mut bit = |column: u32| {
                    *bit_of.entry(column).or_insert_with(|| {
                        window.columns.push(column);
                        window.columns.len() - 1
                    })
                };
                let mask = row.odd_columns.iter().map(|&column| 1 << bit(column)).sum();
                window.masks.push(mask);
                window.rows.push(row);
            }
            visited += 1;
        }
        window
    }

    /// The most promising sets of rows whose sum gives a violated cut.
    fn odd_sums(&self, point: &[f64]) -> Vec<Bits> {
        let losses: Vec<f64> =
            self.columns.iter().map(|&c| point[c as usize].min(1.0 - point[c as usize])).collect();
        let single = |(bit, row): (usize, &&Parity<'_>)| Sum {
            rows: 1 << bit,
            odd_columns: self.masks[bit],
            odd_limit: row.odd_limit,
            slack: row.slack,
        };
        let mut sums: Vec<Sum> = self.rows.iter().enumerate().map(single).collect();
        let with_slack: Bits =
            sums.iter().filter(|sum| sum.slack > WHOLE).map(|sum| sum.rows).sum();
        let mut order: Vec<usize> = (0..losses.len()).collect();
        order.sort_by(|&a, &b| losses[b].total_cmp(&losses[a]));

        let mut found: Vec<(f64, Bits)> = Vec::new();
        for column in order {
            let has_column = |sum: &Sum| sum.odd_columns >> column & 1 == 1;
            let cost =
                |index: &usize| ((sums[*index].slack * 1e3) as u32, sums[*index].rows.count_ones());
            let Some(pivot) =
                (0..sums.len()).filter(|&index| has_column(&sums[index])).min_by_key(cost)
            else {
                continue;
            };
            // Keeping the column odd is cheaper than this row's slack.
            if sums[pivot].slack > losses[column] {
                continue;
            }
            let pivot = sums.swap_remove(pivot);
            for sum in sums.iter_mut().filter(|sum| has_column(sum)) {
                sum.rows ^= pivot.rows;
                sum.odd_columns ^= pivot.odd_columns;
                sum.odd_limit ^= pivot.odd_limit;
                if pivot.rows & with_slack != 0 {
                    sum.slack = ones(sum.rows & with_slack).map(|bit| self.rows[bit].slack).sum();
                }
                if sum.odd_limit && sum.slack < MOST_LOSS {
                    let add = |loss: f64, bit: usize| {
                        Some(loss + losses[bit]).filter(|&loss| loss < MOST_LOSS)
                    };
                    let loss = ones(sum.odd_columns).try_fold(sum.slack, add);
                    found.extend(loss.map(|loss| {
                        ((1.0 - loss) / f64::from(sum.rows.count_ones()).sqrt(), sum.rows)
                    }));
                }
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found.into_iter().take(CUTS_PER_WINDOW).map(|(_, rows)| rows).collect()
    }
}

/// Half the rows' sum, with each odd factor evened by the column's nearer bound.
fn halve<'a>(rows: impl Iterator<Item = &'a Row> + Clone, point: &[f64]) -> (f64, Row) {
    let mut cut = Row::new(
        rows.clone().flat_map(|row| row.terms.iter().copied()),
        rows.map(|row| row.limit).sum(),
    );
    for (column, factor) in &mut cut.terms {
        let rounds_up = i64::from(*factor % 2 != 0 && is_high(point[*column as usize]));
        cut.limit += rounds_up;
        *factor = (*factor + rounds_up).div_euclid(2);
    }
    cut.terms.retain(|term| term.1 != 0);
    cut.limit = cut.limit.div_euclid(2);
    let in_play = cut.terms.iter().filter(|term| point[term.0 as usize] > WHOLE);
    let length = in_play.map(|term| (term.1 as f64).powi(2)).sum::<f64>().sqrt().max(1.0);
    (-cut.slack(point) / length, cut)
}
