//! Lagrangian relaxation: each client offers a price for an assignment, instead of demanding one.
//!
//! A site then pays if the clients' surpluses outweigh its cost, whatever the other sites do. Any
//! prices give a bound, and the best give that of the linear relaxation (Beasley, 1993). Capacities,
//! products and incompatible pairs stay in, and twins are left out.

mod apart;
mod loaded;
mod surplus;
mod tree;
mod walk;

use std::borrow::Cow;

use self::loaded::Loaded;
pub use self::tree::Tree;
use self::walk::Walk;
use super::links::Links;
use super::record::Record;
use super::task::Task;
use crate::solve::Budget;

/// Larger lists are not copied to leave out what has been ruled out.
const MOST_COPIED_LINKS: usize = 8_000_000;
const ROOT_PATIENCE: usize = 20;
const MOST_ROOT_STEPS: usize = 3_000;
/// The weight of the newest choice of sites in their shares.
const SHARE_NOVELTY: f64 = 0.07;

/// For each client, the size of its price.
pub struct Scales(Vec<f64>);

impl Scales {
    /// From a plan with as many sites as these.
    pub fn new(task: &Task, open: &[bool]) -> Self {
        let open_sites = || task.sites().filter(|&site| open[site]);
        let needs: usize = task.clients().map(|client| task.need(client)).sum();
        let share = open_sites().map(|site| task.opening[site]).sum::<f64>() / needs as f64;
        let stride = task.sites().len() as f64 / open_sites().count().max(1) as f64;
        let scale = |client: usize| {
            let (links, most) = (task.links.of(client), cap(task, client));
            let rank = ((task.need(client) as f64 * stride) as usize).max(1);
            let typical = share + links.get(rank).or(links.last()).map_or(0.0, |link| link.cost());
            if typical == 0.0 && most.is_finite() { most / 2.0 } else { typical.min(most) }
        };
        let scales: Vec<f64> = task.clients().map(scale).collect();
        let mean = Some(scales.iter().sum::<f64>() / scales.len() as f64).filter(|&it| it > 0.0);
        Self(
            scales
                .into_iter()
                .map(|scale| scale.max(1e-3 * mean.unwrap_or(task.penalty)))
                .collect(),
        )
    }
}

/// Above this, a price would have to reckon with links that are not listed.
fn cap(task: &Task, client: usize) -> f64 {
    task.unserved[client].min(task.beyond[client])
}

pub struct Dual<'a> {
    task: &'a Task,
    scales: &'a Scales,
    links: Cow<'a, Links>,
    caps: Vec<f64>,
    loaded: Option<Loaded>,
    /// The sites that are not fixed closed.
    live: Vec<usize>,
    pub fixed: Vec<Option<bool>>,
    /// The best bound so far, its prices, and for each free site what opening it (if positive) or
    /// closing it (if negative) would add to the bound.
    pub bound: f64,
    pub prices: Vec<f64>,
    pub margins: Vec<f64>,
    /// How often each site has lately been chosen.
    pub shares: Vec<f64>,
    walk: Walk,
}

/// What some prices lead to.
struct Response {
    /// For each site, its cost less its clients' surplus.
    balances: Vec<f64>,
    chosen: Vec<bool>,
    /// For each client, its need less what the chosen sites give it.
    shortfalls: Vec<f64>,
}

impl<'a> Dual<'a> {
    pub fn root(task: &'a Task, scales: &'a Scales) -> Self {
        let fixed = task.problem.sites.iter().map(|site| site.forced).collect();
        let caps = task.clients().map(|client| cap(task, client)).collect();
        let prices = scales.0.iter().map(|scale| 0.8 * scale).collect();
        Self::new(task, scales, &task.links, caps, fixed, Walk::new(prices, ROOT_PATIENCE))
    }

    fn new(
        task: &'a Task,
        scales: &'a Scales,
        links: &'a Links,
        caps: Vec<f64>,
        fixed: Vec<Option<bool>>,
        walk: Walk,
    ) -> Self {
        let site_count = fixed.len();
        let is_loaded = task.problem.has_capacities()
            || !task.problem.products.is_empty()
            || task.rivals.edge_count() > 0;
        let mut dual = Self {
            task,
            scales,
            links: Cow::Borrowed(links),
            caps,
            loaded: is_loaded.then(|| Loaded::new(task)),
            live: Vec::new(),
            fixed,
            bound: f64::NEG_INFINITY,
            prices: walk.prices.clone(),
            margins: vec![0.0; site_count],
            shares: vec![0.0; site_count],
            walk,
        };
        dual.compact();
        dual
    }

    /// Leaves out the closed sites, and the links that no client would pay for beside an open one.
    fn compact(&mut self) {
        let (task, fixed) = (self.task, &self.fixed);
        self.live = task.sites().filter(|&site| fixed[site] != Some(false)).collect();
        if self.links.all().len() * self.live.len() / fixed.len() <= MOST_COPIED_LINKS {
            let mut kept = Links::default();
            for client in task.clients() {
                let mut missing =
                    if self.loaded.is_some() { usize::MAX } else { task.need(client) };
                let (own, cap) =
                    (self.links.under(client, self.caps[client]), &mut self.caps[client]);
                kept.push(own.filter(|link| fixed[link.site()] != Some(false)).take_while(
                    |link| {
                        missing -= usize::from(fixed[link.site()] == Some(true));
                        *cap = if missing == 0 { link.cost() } else { *cap };
                        missing > 0
                    },
                ));
                if cap.is_infinite() && kept.of(client).len() < task.need(client) {
                    self.bound = f64::INFINITY;
                }
            }
            self.links = Cow::Owned(kept);
        }
        let opened = self.live.iter().filter(|&&site| fixed[site] == Some(true)).count();
        if task.open_count().is_some_and(|count| count < opened || self.live.len() < count) {
            self.bound = f64::INFINITY;
        }
        self.walk
            .prices
            .iter_mut()
            .zip(&self.caps)
            .for_each(|(price, &cap)| *price = cap.min(*price));
    }

    /// Takes up to so many steps. Returns whether more would be worth taking.
    pub fn rise(&mut self, steps: usize, record: &Record<'_>, budget: &Budget) -> bool {
        let (before, target) = (self.bound, record.target());
        self.climb(steps, record.value, target, budget);
        let is_creeping =
            self.walk.pace < 0.02 && self.bound - before < 0.01 * (target - self.bound);
        self.bound < target
            && self.walk.pace > 1e-5
            && !is_creeping
            && self.walk.steps < MOST_ROOT_STEPS
    }

    /// Steps towards the value of the best plan, until the bound reaches the target.
    fn climb(&mut self, steps: usize, value: f64, target: f64, budget: &Budget) {
        let (sites, clients) = (self.fixed.len(), self.prices.len());
        let mut response = Response {
            balances: vec![0.0; sites],
            chosen: vec![false; sites],
            shortfalls: vec![0.0; clients],
        };
        for step in 0..steps {
            if self.bound >= target || self.walk.pace == 0.0 || (step % 4 == 3 && budget.is_spent())
            {
                return;
            }
            let (bound, limits) = self.respond(&mut response);
            self.walk.visit(bound > self.bound);
            let weight = SHARE_NOVELTY.max(1.0 / self.walk.steps as f64);
            for &site in &self.live {
                self.shares[site] +=
                    weight * (f64::from(response.chosen[site]) - self.shares[site]);
            }
            if bound > self.bound {
                self.bound = bound;
                self.prices.copy_from_slice(&self.walk.prices);
                for &site in &self.live {
                    self.margins[site] =
                        response.balances[site] - limits[usize::from(response.chosen[site])];
                }
            }
            // Far from any plan, a step of the full length would overshoot.
            let rise = (value - bound).min(bound.abs().max(self.task.penalty));
            self.walk.advance(&response.shortfalls, rise, &self.scales.0, &self.caps);
        }
    }

    /// The bound at the walk's prices, and the balances from which a free site would be swapped in
    /// and out.
    fn respond(&mut self, response: &mut Response) -> (f64, [f64; 2]) {
        let (task, prices, links) = (self.task, &self.walk.prices, &*self.links);
        self.live.iter().for_each(|&site| response.balances[site] = task.opening[site]);
        match &mut self.loaded {
            Some(loaded) => loaded.subtract_surpluses(task, links, prices, &mut response.balances),
            None => surplus::subtract(links, prices, &mut response.balances),
        }
        let (balances, chosen) = (&response.balances, &mut response.chosen);
        for &site in &self.live {
            chosen[site] =
                self.fixed[site].unwrap_or(task.open_count().is_none() && balances[site] < 0.0);
        }
        let mut limits = [0.0; 2];
        if let Some(count) = task.open_count() {
            let is_free = |&site: &usize| self.fixed[site].is_none();
            let mut free: Vec<usize> = self.live.iter().copied().filter(is_free).collect();
            let wanted = count - (self.live.len() - free.len());
            limits = [f64::NEG_INFINITY, f64::INFINITY];
            if wanted < free.len() {
                let order = |&a: &usize, &b: &usize| balances[a].total_cmp(&balances[b]);
                limits[1] = balances[*free.select_nth_unstable_by(wanted, order).1];
            }
            for &site in &free[..wanted] {
                (chosen[site], limits[0]) = (true, limits[0].max(balances[site]));
            }
        }
        task.clients().for_each(|client| response.shortfalls[client] = task.need(client) as f64);
        let offered: f64 =
            response.shortfalls.iter().zip(prices).map(|(need, price)| need * price).sum();
        match &self.loaded {
            Some(loaded) => loaded.subtract_served(chosen, &mut response.shortfalls),
            None => surplus::subtract_served(links, prices, chosen, &mut response.shortfalls),
        }
        let paid: f64 =
            self.live.iter().filter(|&&site| chosen[site]).map(|&site| balances[site]).sum();
        // The two sums cancel, so their rounding errors are taken off.
        (offered + paid - 1e-13 * offered, limits)
    }

    /// Fixes the sites on which all plans with a value below the limit agree.
    pub fn fix(&mut self, limit: f64) -> bool {
        let mut is_changed = false;
        for &site in &self.live {
            if self.fixed[site].is_none() && self.bound + self.margins[site].abs() >= limit {
                (self.fixed[site], is_changed) = (Some(self.margins[site] < 0.0), true);
            }
        }
        if is_changed && self.bound < limit {
            self.compact();
        }
        is_changed
    }

    /// The sites that have mostly been chosen, as many as must be open.
    pub fn likely_sites(&self) -> Vec<bool> {
        let share = |site: usize| {
            self.fixed[site].map_or(self.shares[site], |open| 3.0 * f64::from(open) - 1.0)
        };
        let expected =
            self.live.iter().map(|&site| share(site).clamp(0.0, 1.0)).sum::<f64>().round();
        let mut sites = self.live.clone();
        sites.sort_by(|&a, &b| share(b).total_cmp(&share(a)));
        sites.truncate(self.task.open_count().unwrap_or(expected as usize));
        let mut open = vec![false; self.fixed.len()];
        sites.into_iter().for_each(|site| open[site] = true);
        open
    }

    /// No plan that uses the link, at this cost, has a lower value.
    pub fn bound_with(&self, client: usize, site: usize, cost: f64) -> f64 {
        let is_whole = !self.task.problem.rules.split;
        match self.fixed[site] {
            Some(false) => f64::INFINITY,
            fixed => {
                let opening = if fixed.is_none() { self.margins[site].max(0.0) } else { 0.0 };
                self.bound + opening + f64::from(is_whole) * (cost - self.prices[client]).max(0.0)
            }
        }
    }
}
