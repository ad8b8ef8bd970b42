//! The fractional part of a point, for the cuts of plant location (Galli, Letchford and Miller, 2015).
//!
//! They rest on each client having at most one site, so clients with more are left out.

use crate::locate::solver::program::assignment::Formulation;
use crate::solve::cuts::WHOLE;

pub struct Support<'a> {
    pub point: &'a [f64],
    /// For each site, its fractional links, the largest first.
    pub at_site: Vec<Vec<Share>>,
    pub of_client: Vec<Vec<Share>>,
}

#[derive(Clone, Copy)]
pub struct Share {
    pub client: usize,
    pub site: usize,
    pub column: u32,
    pub value: f64,
}

impl<'a> Support<'a> {
    pub fn at(formulation: &Formulation<'_>, point: &'a [f64]) -> Self {
        let task = formulation.task;
        let (mut at_site, mut of_client) =
            (vec![Vec::new(); task.sites().len()], vec![Vec::new(); task.clients().len()]);
        for client in task.clients().filter(|&client| task.need(client) == 1) {
            for way in &formulation.ways[client] {
                let share = Share {
                    client,
                    site: way.site,
                    column: way.share,
                    value: point[way.share as usize],
                };
                if (WHOLE..1.0 - WHOLE).contains(&share.value) {
                    at_site[way.site].push(share);
                    of_client[client].push(share);
                }
            }
        }
        at_site.iter_mut().for_each(|shares| shares.sort_by(|a, b| b.value.total_cmp(&a.value)));
        Self { point, at_site, of_client }
    }

    /// How far two links of one site exceed it together.
    pub fn excess(&self, [a, b]: [Share; 2]) -> f64 {
        a.value + b.value - self.point[a.site]
    }

    /// Every two links of one site that exceed it.
    pub fn excessive_pairs(&self) -> impl Iterator<Item = [Share; 2]> {
        let pairs = self.at_site.iter().flat_map(|shares| {
            (0..shares.len()).flat_map(move |b| (0..b).map(move |a| [shares[a], shares[b]]))
        });
        pairs.filter(|&pair| self.excess(pair) > WHOLE)
    }
}

/// The terms of `factor` × (the links − `site_factor` × their site).
pub fn star(
    shares: &[Share],
    factor: i64,
    site_factor: i64,
) -> impl Iterator<Item = (u32, i64)> + use<> {
    let site = shares.first().map(|share| (share.site as u32, -factor * site_factor));
    shares.iter().map(|share| (share.column, factor)).chain(site).collect::<Vec<_>>().into_iter()
}
