//! The two passes over the links that a subgradient step takes, where a site can serve everyone.

use rayon::prelude::*;

use crate::locate::solver::links::Links;

/// With more links, a pass is shared among the threads, always in the same number of parts.
const MOST_SERIAL_LINKS: usize = 1_500_000;
const PARTS: usize = 8;

/// Takes off each site's balance what its clients would pay above their costs.
pub fn subtract(links: &Links, prices: &[f64], balances: &mut [f64]) {
    let pass = |first: usize, prices: &[f64], balances: &mut [f64]| {
        for (client, &price) in (first..).zip(prices) {
            links
                .under(client, price)
                .for_each(|link| balances[link.site()] -= price - link.cost());
        }
    };
    if links.all().len() <= MOST_SERIAL_LINKS {
        return pass(0, prices, balances);
    }
    let (size, site_count) = (prices.len().div_ceil(PARTS), balances.len());
    let part = |(index, prices): (usize, &[f64])| {
        let mut own = vec![0.0; site_count];
        pass(index * size, prices, &mut own);
        own
    };
    for own in prices.par_chunks(size).enumerate().map(part).collect::<Vec<_>>() {
        balances.iter_mut().zip(own).for_each(|(balance, own)| *balance += own);
    }
}

/// Takes off each client's shortfall the chosen sites that would serve it.
pub fn subtract_served(links: &Links, prices: &[f64], chosen: &[bool], shortfalls: &mut [f64]) {
    let serve = |(client, shortfall): (usize, &mut f64)| {
        let served = links.under(client, prices[client]).map(|link| u32::from(chosen[link.site()]));
        *shortfall -= f64::from(served.sum::<u32>());
    };
    match links.all().len() <= MOST_SERIAL_LINKS {
        true => shortfalls.iter_mut().enumerate().for_each(serve),
        false => shortfalls.par_iter_mut().enumerate().for_each(serve),
    }
}
