//! Exact separation of 3-client inequalities (Galli et al., 3.1). For each three fractional clients,
//! a site joins with whichever two of them, or all three, exceed it most.

use rustc_hash::FxHashSet;

use super::support::{Share, Support, star};
use crate::solve::{Constraint, Row};

const MOST_TRIPLES: usize = 500_000;

pub fn separate(support: &Support<'_>) -> Vec<Constraint> {
    // With no pair that exceeds a site, only the term for all three is left, and it is at most 2.
    let ordered = |[a, b]: [Share; 2]| [a.client.min(b.client), a.client.max(b.client)];
    let pairs: FxHashSet<[usize; 2]> = support.excessive_pairs().map(ordered).collect();
    let fractional =
        || (0..support.of_client.len()).filter(|&it| !support.of_client[it].is_empty());
    let triples = pairs.iter().flat_map(|&[a, b]| {
        fractional().filter(move |&c| c != a && c != b).map(move |c| [a, b, c])
    });
    let mut shares = Vec::new();
    let cut = |triple: [usize; 3]| {
        shares.clear();
        shares.extend(triple.iter().flat_map(|&client| &support.of_client[client]).copied());
        shares
            .sort_unstable_by(|a: &Share, b| a.site.cmp(&b.site).then(b.value.total_cmp(&a.value)));
        let stars =
            || shares.chunk_by(|a, b| a.site == b.site).filter_map(|own| best_star(support, own));
        (stars().map(|star| star.0).sum::<f64>() > 2.01).then(|| {
            Row::new(stars().flat_map(|(_, own, factor)| star(own, factor, 1)), 2).constraint()
        })
    };
    triples.take(MOST_TRIPLES).filter_map(cut).collect()
}

/// What one site's links add, which of them, and their factor.
fn best_star<'a>(support: &Support<'_>, shares: &'a [Share]) -> Option<(f64, &'a [Share], i64)> {
    let &[a, b, ref third @ ..] = shares else { return None };
    let two = support.excess([a, b]);
    let three = two + third.first().map_or(f64::NEG_INFINITY, |share| share.value);
    Some(if 2.0 * two >= three { (2.0 * two, &shares[..2], 2) } else { (three, shares, 1) })
        .filter(|it| it.0 > 0.0)
}
