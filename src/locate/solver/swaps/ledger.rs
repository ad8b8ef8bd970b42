//! The open sites, with what opening or closing each would change (Resende and Werneck, 2007).
//!
//! Every client takes its cheapest open sites. A change touches only the clients that list the site
//! before the first open site that they do not use.

use crate::locate::solver::task::Task;

/// A client that finds no open site in a list that was cut short pays about this much more.
const DETOUR: f64 = 1.5;

#[derive(Clone)]
pub struct Ledger<'a> {
    pub task: &'a Task,
    pub open: Vec<bool>,
    pub open_sites: Vec<usize>,
    pub value: f64,
    /// Steps taken so far.
    pub work: u64,
    standings: Vec<Standing>,
    /// For each site, what its clients would save if it opened, or lose if it closed.
    gains: Vec<f64>,
    losses: Vec<f64>,
    users: Vec<Vec<u32>>,
    /// The open sites around the changes so far.
    pub stirred: Vec<usize>,
    is_stirred: Vec<bool>,
    // Scratch space, which is clean between calls.
    extras: Vec<f64>,
    is_touched: Vec<bool>,
    touched: Vec<usize>,
    is_moving: Vec<bool>,
}

#[derive(Clone, Copy, Default)]
struct Standing {
    /// The rank of its spare, the first open site that it does not use; or its list's length.
    reach: usize,
    /// The cost of its dearest assignment, and of its spare.
    last: f64,
    spare: f64,
    fallback: f64,
}

impl<'a> Ledger<'a> {
    pub fn new(task: &'a Task, open: &[bool]) -> Self {
        let (client_count, site_count) = (task.clients().len(), task.sites().len());
        let open_sites: Vec<usize> = task.sites().filter(|&site| open[site]).collect();
        let standing = |client: usize| {
            let is_cut = task.beyond[client].is_finite() && task.problem.rules.radius.is_none();
            let must = if is_cut { DETOUR * task.beyond[client] } else { task.penalty };
            let unserved = task.unserved[client];
            let fallback =
                if is_cut || unserved.is_infinite() { must.min(unserved) } else { unserved };
            Standing { fallback, ..Standing::default() }
        };
        let mut ledger = Self {
            task,
            open: open.to_vec(),
            value: open_sites.iter().map(|&site| task.opening[site]).sum(),
            open_sites,
            work: 0,
            standings: task.clients().map(standing).collect(),
            gains: vec![0.0; site_count],
            losses: vec![0.0; site_count],
            users: vec![Vec::new(); site_count],
            stirred: Vec::new(),
            is_stirred: vec![false; site_count],
            extras: vec![0.0; site_count],
            is_touched: vec![false; site_count],
            touched: Vec::new(),
            is_moving: vec![false; client_count],
        };
        task.clients().for_each(|client| ledger.enter(client));
        ledger
    }

    pub fn toggle(&mut self, site: usize) {
        let catchment = self.task.catchments().at(site);
        self.work += catchment.len() as u64;
        let is_reached = |&(client, rank): &(usize, usize)| rank <= self.standings[client].reach;
        let moving: Vec<usize> = catchment.filter(is_reached).map(|entry| entry.0).collect();
        moving.iter().for_each(|&client| self.leave(client));
        for left in self.touched.drain(..) {
            self.is_touched[left] = false;
            self.users[left].retain(|&client| !self.is_moving[client as usize]);
        }
        self.open[site] ^= true;
        if self.open[site] {
            self.open_sites.push(site);
            self.value += self.task.opening[site];
        } else {
            self.open_sites.retain(|&other| other != site);
            self.value -= self.task.opening[site];
        }
        moving.iter().for_each(|&client| self.enter(client));
    }

    /// Takes the client out of the books, but for its share of the gains.
    fn leave(&mut self, client: usize) {
        let Standing { reach, spare, fallback, .. } = self.standings[client];
        let mut missing = self.task.need(client);
        for link in self.task.links.of(client)[..reach].iter().filter(|link| self.open[link.site()])
        {
            self.losses[link.site()] -= spare - link.cost();
            self.value -= link.cost();
            if !std::mem::replace(&mut self.is_touched[link.site()], true) {
                self.touched.push(link.site());
            }
            missing -= 1;
            if missing == 0 {
                break;
            }
        }
        self.value -= missing as f64 * fallback;
        self.is_moving[client] = true;
    }

    fn enter(&mut self, client: usize) {
        let (links, old) = (self.task.links.of(client), self.standings[client]);
        let mut new = Standing { reach: links.len(), spare: old.fallback, last: 0.0, ..old };
        let (mut missing, mut used) = (self.task.need(client), 0);
        for (rank, link) in links.iter().enumerate().filter(|(_, link)| self.open[link.site()]) {
            if !std::mem::replace(&mut self.is_stirred[link.site()], true) {
                self.stirred.push(link.site());
            }
            if missing == 0 {
                (new.reach, new.spare) = (rank, link.cost());
                break;
            }
            (missing, used, new.last) = (missing - 1, rank + 1, link.cost());
        }
        for link in links[..used].iter().filter(|link| self.open[link.site()]) {
            self.losses[link.site()] += new.spare - link.cost();
            self.value += link.cost();
            self.users[link.site()].push(client as u32);
        }
        if missing > 0 {
            self.value += missing as f64 * old.fallback;
            new.last = old.fallback;
        }
        if new.last != old.last {
            for link in self.task.links.under(client, new.last.max(old.last)) {
                self.gains[link.site()] +=
                    (new.last - link.cost()).max(0.0) - (old.last - link.cost()).max(0.0);
            }
        }
        self.work += 12 + new.reach as u64;
        (self.standings[client], self.is_moving[client]) = (new, false);
    }

    pub fn next_stirred(&mut self) -> Option<usize> {
        self.stirred.pop().inspect(|&site| self.is_stirred[site] = false)
    }

    /// The change in value from opening or closing the site.
    pub fn change(&self, site: usize) -> f64 {
        match self.open[site] {
            true => self.losses[site] - self.task.opening[site],
            false => self.task.opening[site] - self.gains[site],
        }
    }

    /// The allowed free site that is best to open, or to close.
    pub fn best_toggle(&self, to_open: bool, allows: impl Fn(usize) -> bool) -> Option<usize> {
        let sites = self.task.sites().filter(|&site| self.open[site] != to_open);
        let sites = sites.filter(|&site| self.task.is_free(site) && allows(site));
        sites
            .map(|site| (self.change(site), site))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|it| it.1)
    }

    /// The least change in value from swapping an open site for an allowed one, and that site. It
    /// looks among the sites that its users list, and `far`.
    pub fn best_swap(
        &mut self,
        out: usize,
        far: Option<usize>,
        allows: impl Fn(usize) -> bool,
    ) -> Option<(f64, usize)> {
        for &client in &self.users[out] {
            let Standing { reach, last, spare, .. } = self.standings[client as usize];
            for link in &self.task.links.of(client as usize)[..reach] {
                self.extras[link.site()] += spare - link.cost().max(last);
                if !std::mem::replace(&mut self.is_touched[link.site()], true) {
                    self.touched.push(link.site());
                }
            }
            self.work += 4 + reach as u64;
        }
        let (closing, mut best) = (self.change(out), None);
        for &site in self.touched.iter().chain(&far) {
            let change = closing + self.change(site) - self.extras[site];
            if best.is_none_or(|(least, _)| change < least) && !self.open[site] && allows(site) {
                best = Some((change, site));
            }
        }
        self.work += 4 + self.touched.len() as u64;
        for site in self.touched.drain(..) {
            (self.extras[site], self.is_touched[site]) = (0.0, false);
        }
        best
    }

    /// An open site that borders on this one.
    pub fn random_neighbour(&self, site: usize, rng: &mut fastrand::Rng) -> Option<usize> {
        let client = *rng.choice(&self.users[site])? as usize;
        self.task.links.of(client).get(self.standings[client].reach).map(|link| link.site())
    }
}
