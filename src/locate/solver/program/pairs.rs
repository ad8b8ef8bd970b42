//! The three-index formulation of double assignment (thesis, 3.1): a column for each pair of sites
//! that a twin may use, on the links that the first relaxation has left.

use super::assignment::{Formulation, Way};
use crate::solve::{Constraint, Linear};

const MOST_COLUMNS: usize = 40_000;

/// For each client, its pairs of sites and their columns. It is empty for a client with none.
#[derive(Clone, Default)]
pub struct Pairs(pub Vec<Vec<([usize; 2], u32)>>);

impl Formulation<'_> {
    /// Returns whether any were added. `may_both` says whether two columns can both be 1.
    pub fn add_pairs(&mut self, linear: &mut Linear, may_both: impl Fn([u32; 2]) -> bool) -> bool {
        let task = self.task;
        let live = |client: usize| -> Vec<Way> {
            let is_double = task.need(client) == 2 && task.unserved[client].is_infinite();
            let is_wanted = is_double && task.twins.degree(client as u32) > 0;
            let ways = self.ways[client].iter().filter(|_| is_wanted);
            ways.filter(|way| linear.columns[way.used as usize].upper > 0.0).copied().collect()
        };
        let live: Vec<Vec<Way>> = task.clients().map(live).collect();
        let pairs_of = |ways: &[Way]| -> Vec<(usize, usize)> {
            let all = (0..ways.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            all.filter(|&(a, b)| may_both([ways[a].used, ways[b].used]))
                .take(MOST_COLUMNS + 1)
                .collect()
        };
        let count: usize = live.iter().map(|ways| pairs_of(ways).len()).sum();
        if !(1..=MOST_COLUMNS).contains(&count) {
            return false;
        }
        for ways in live {
            let mut rows: Vec<Vec<(u32, f64)>> =
                ways.iter().map(|way| vec![(way.used, -1.0)]).collect();
            let mut own = Vec::new();
            for (a, b) in pairs_of(&ways) {
                let column = linear.add_share(0.0, 1.0);
                [a, b].into_iter().for_each(|way| rows[way].push((column, 1.0)));
                own.push(([ways[a].site, ways[b].site], column));
            }
            linear.rows.extend(rows.into_iter().map(|terms| Constraint::exactly(0.0, terms)));
            self.pairs.0.push(own);
        }
        true
    }
}
