//! The (p, q) and AMIR inequalities and their generalized forms (Galli et al., section 4). For a
//! given set of p clients they are separated exactly, and three heuristics propose the sets.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::odd_cycles;
use super::support::{Share, Support, star};
use crate::solve::{Constraint, Linear, Row};

/// Odd cycles up to this weight are near enough to being violated.
const HEAVIEST_CYCLE: f64 = 2.5;
const MOST_SLACK: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Rounding {
    pub is_amir: bool,
    /// Whether a site may have any multiple of q links.
    pub is_general: bool,
}

impl Rounding {
    pub fn separate(self, support: &Support<'_>, linear: &Linear) -> Vec<Constraint> {
        let cycles = odd_cycles::lightest(support, HEAVIEST_CYCLE).into_iter();
        let mut sets: Vec<Vec<usize>> =
            cycles.map(|steps| steps.iter().map(|step| step[0].client).collect()).collect();
        sets.extend(components(support).into_iter().chain(of_tight_cuts(support, linear)));
        for set in &mut sets {
            set.sort_unstable();
            set.dedup();
        }
        sets.sort_unstable();
        sets.dedup();
        sets.iter().filter_map(|clients| self.most_violated(support, clients)).collect()
    }

    fn most_violated(self, support: &Support<'_>, clients: &[usize]) -> Option<Constraint> {
        let mut shares: Vec<Share> =
            clients.iter().flat_map(|&it| &support.of_client[it]).copied().collect();
        shares.sort_unstable_by(|a, b| a.site.cmp(&b.site).then(b.value.total_cmp(&a.value)));
        let stars = || shares.chunk_by(|a, b| a.site == b.site);
        let p = clients.len();
        let cut = |q: usize| {
            let (k, r) = (p / q, p % q);
            let (factor, limit) = if self.is_amir { (r, k * (q - r)) } else { (1, p - k - 1) };
            let best_star = |own: &[Share]| {
                let multiples = 1..=if self.is_general { own.len().div_ceil(q) } else { 1 };
                let options =
                    multiples.map(|c| (&own[..own.len().min(c * q)], (c * factor) as i64));
                let gain = |(links, site_factor): &(&[Share], i64)| {
                    links.iter().map(|it| it.value).sum::<f64>()
                        - *site_factor as f64 * support.point[own[0].site]
                };
                let best =
                    options.max_by(|a, b| gain(a).total_cmp(&gain(b))).filter(|it| gain(it) > 0.0);
                best.map(|(links, site_factor)| star(links, 1, site_factor))
            };
            Row::new(stars().filter_map(best_star).flatten(), limit as i64)
        };
        let widest = stars().map(<[Share]>::len).max()?;
        let cuts = (2..p.min(widest + 1)).filter(|&q| !p.is_multiple_of(q)).map(cut);
        cuts.min_by(|a, b| a.slack(support.point).total_cmp(&b.slack(support.point)))
            .map(|row| row.constraint())
    }
}

/// The sets of clients that form as pairs are joined, those that exceed a site most coming first.
fn components(support: &Support<'_>) -> Vec<Vec<usize>> {
    let mut pairs: Vec<[Share; 2]> = support.excessive_pairs().collect();
    pairs.sort_by(|&a, &b| support.excess(b).total_cmp(&support.excess(a)));
    let clients = || 0..support.of_client.len();
    let (mut joined, mut sets) = (UnionFind::new(clients().len()), Vec::new());
    for [a, b] in pairs {
        if joined.union(a.client, b.client) {
            sets.push(clients().filter(|&client| joined.equiv(client, a.client)).collect());
        }
    }
    sets
}

/// The clients of the earlier cuts that still hold up the point. Only a cut subtracts several sites.
fn of_tight_cuts(support: &Support<'_>, linear: &Linear) -> Vec<Vec<usize>> {
    let client_of: FxHashMap<u32, usize> =
        support.of_client.iter().flatten().map(|it| (it.column, it.client)).collect();
    let is_site = |term: &&(u32, f64)| (term.0 as usize) < support.at_site.len() && term.1 < 0.0;
    let is_tight_cut = |row: &&Constraint| {
        row.terms.iter().filter(is_site).count() > 1 && row.violation(support.point) > -MOST_SLACK
    };
    let clients = |row: &Constraint| {
        row.terms.iter().filter_map(|term| client_of.get(&term.0)).copied().collect()
    };
    linear.rows.iter().filter(is_tight_cut).map(clients).collect()
}
