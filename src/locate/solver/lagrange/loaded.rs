//! A site's surplus where it cannot serve everyone. For each product it solves a fractional knapsack
//! or, if there is room for all, keeps rivals apart; and it takes the best product.

use super::apart::keep_apart;
use crate::locate::solver::links::Links;
use crate::locate::solver::task::Task;

pub struct Loaded {
    /// For each site, the clients that would pay for it; after a pass, those that it takes.
    bids: Vec<Vec<Bid>>,
    slots: Vec<Option<u8>>,
}

#[derive(Clone, Copy)]
pub struct Bid {
    pub client: usize,
    pub surplus: f64,
    share: f64,
}

impl Loaded {
    pub fn new(task: &Task) -> Self {
        Self { bids: vec![Vec::new(); task.sites().len()], slots: vec![None; task.clients().len()] }
    }

    pub fn subtract_surpluses(
        &mut self,
        task: &Task,
        links: &Links,
        prices: &[f64],
        balances: &mut [f64],
    ) {
        self.bids.iter_mut().for_each(Vec::clear);
        for (client, &price) in prices.iter().enumerate() {
            for link in links.under(client, price) {
                self.bids[link.site()].push(Bid {
                    client,
                    surplus: price - link.cost(),
                    share: 1.0,
                });
            }
        }
        for (site, bids) in self.bids.iter_mut().enumerate().filter(|(_, bids)| !bids.is_empty()) {
            balances[site] -= take_best(task, site, bids, &mut self.slots);
        }
    }

    pub fn subtract_served(&self, chosen: &[bool], shortfalls: &mut [f64]) {
        let taken = self.bids.iter().zip(chosen).filter(|entry| *entry.1).flat_map(|entry| entry.0);
        taken.for_each(|bid| shortfalls[bid.client] -= bid.share);
    }
}

/// Keeps the bids with the most surplus, less any set-up cost, and returns that.
fn take_best(task: &Task, site: usize, bids: &mut Vec<Bid>, slots: &mut [Option<u8>]) -> f64 {
    if task.problem.products.is_empty() {
        return fill(task, site, bids, slots);
    }
    let product_of = |bid: &Bid| task.problem.clients[bid.client].product;
    let mut products: Vec<Option<usize>> = bids.iter().map(product_of).chain([None]).collect();
    products.sort_unstable();
    products.dedup();
    let making = |product: Option<usize>| {
        let fits = |bid: &Bid| product_of(bid).is_none() || product_of(bid) == product;
        let mut taken: Vec<Bid> = bids.iter().copied().filter(fits).collect();
        let setup = product.map_or(0.0, |product| task.setup(product, site));
        (fill(task, site, &mut taken, slots) - setup, taken)
    };
    let best = products.into_iter().map(making).max_by(|a, b| a.0.total_cmp(&b.0));
    let (surplus, taken) = best.unwrap_or_default();
    *bids = taken;
    surplus
}

fn fill(task: &Task, site: usize, bids: &mut Vec<Bid>, slots: &mut [Option<u8>]) -> f64 {
    let mut room = task.problem.sites[site].capacity.unwrap_or(f64::INFINITY);
    if bids.iter().map(|bid| task.demand(bid.client)).sum::<f64>() > room {
        let density = |bid: &Bid| bid.surplus / task.demand(bid.client);
        bids.sort_unstable_by(|a, b| density(b).total_cmp(&density(a)));
        bids.retain_mut(|bid| {
            let demand = task.demand(bid.client);
            bid.share = if demand <= room { 1.0 } else { room / demand };
            room = (room - demand).max(0.0);
            bid.share > 0.0
        });
    } else if task.rivals.edge_count() > 0 {
        keep_apart(&task.rivals, bids, slots);
    }
    bids.iter().map(|bid| bid.share * bid.surplus).sum()
}
