//! A plan in the making. It breaks no rule, but some clients may still lack their sites.

use crate::locate::evaluate::ROUNDING;
use crate::locate::solver::task::Task;
use crate::locate::{Assignment, Plan};

/// A share or an excess load this small is a rounding error.
pub const DUST: f64 = 0.01 * ROUNDING;

#[derive(Clone, Copy)]
pub struct Use {
    pub site: usize,
    pub share: f64,
    /// For the whole demand.
    pub cost: f64,
}

#[derive(Clone, Copy)]
enum Step {
    Served(usize, Use),
    Released(usize, Use),
    Toggled(usize),
}

#[derive(Clone)]
pub struct Draft<'a> {
    pub task: &'a Task,
    pub open: Vec<bool>,
    pub open_sites: Vec<usize>,
    pub uses: Vec<Vec<Use>>,
    pub members: Vec<Vec<usize>>,
    /// The clients that lack something that they must have, and some that did.
    pub lacking: Vec<usize>,
    is_listed: Vec<bool>,
    loads: Vec<f64>,
    /// For each site, its product and for how many clients it makes that.
    making: Vec<(usize, usize)>,
    fixed_cost: f64,
    service_cost: f64,
    /// In units of the task's penalty. It is whole, so it has no rounding errors.
    lack: u64,
    mean_demand: f64,
    journal: Vec<Step>,
}

/// The units of `lack` in one penalty.
const LACK_UNITS: f64 = 1024.0;

impl<'a> Draft<'a> {
    /// With these sites open, and nobody served.
    pub fn new(task: &'a Task, open: &[bool]) -> Self {
        let (client_count, site_count) = (task.clients().len(), task.sites().len());
        let open_sites: Vec<usize> = task.sites().filter(|&site| open[site]).collect();
        let demand: f64 = task.clients().map(|client| task.demand(client)).sum();
        let mut draft = Self {
            task,
            open: open.to_vec(),
            fixed_cost: open_sites.iter().map(|&site| task.opening[site]).sum(),
            open_sites,
            uses: vec![Vec::new(); client_count],
            members: vec![Vec::new(); site_count],
            lacking: Vec::new(),
            is_listed: vec![false; client_count],
            loads: vec![0.0; site_count],
            making: vec![(0, 0); site_count],
            service_cost: 0.0,
            lack: 0,
            mean_demand: (demand / client_count as f64).max(f64::MIN_POSITIVE),
            journal: Vec::new(),
        };
        task.clients().for_each(|client| draft.book(client, true));
        draft
    }

    pub fn plan(&self) -> Plan {
        let own = |client: usize| {
            self.uses[client].iter().map(move |it| Assignment {
                client,
                site: it.site,
                share: it.share,
            })
        };
        Plan { open: self.open.clone(), assignments: self.task.clients().flat_map(own).collect() }
    }

    pub fn value(&self) -> f64 {
        let service_cost = match self.task.is_ordered() {
            true => {
                let mut costs: Vec<f64> = self.uses.iter().flatten().map(|it| it.cost).collect();
                // A trace of the sum guides the assignments whose ranks have no weight.
                self.task.problem.ranked_sum(&mut costs) + 1e-6 * self.service_cost
            }
            false => self.service_cost,
        };
        self.fixed_cost + service_cost + self.task.penalty * self.lack as f64 / LACK_UNITS
    }

    pub fn is_complete(&self) -> bool {
        self.lack == 0
    }

    /// The assignments, or the share of one, that the client has yet to get.
    pub fn missing(&self, client: usize) -> f64 {
        let held: f64 = self.uses[client].iter().map(|it| it.share).sum();
        Some(self.task.need(client) as f64 - held).filter(|&rest| rest > DUST).unwrap_or(0.0)
    }

    /// Larger clients are harder to place, so they weigh more.
    fn lack_of(&self, client: usize) -> u64 {
        let lack = match self.task.unserved[client].is_finite() {
            true => {
                f64::from(self.uses[client].is_empty() && self.task.twins.degree(client as u32) > 0)
            }
            false => self.missing(client),
        };
        (lack * (1.0 + self.task.demand(client) / self.mean_demand) * LACK_UNITS).ceil() as u64
    }

    /// Adds the client's lack and lost revenue to the totals, or takes them off.
    fn book(&mut self, client: usize, adds: bool) {
        let (lack, unserved) = (self.lack_of(client), self.task.unserved[client]);
        let lost = if unserved.is_finite() { unserved * self.missing(client) } else { 0.0 };
        self.service_cost += if adds { lost } else { -lost };
        self.lack = if adds { self.lack + lack } else { self.lack - lack };
        if adds && lack > 0 && !std::mem::replace(&mut self.is_listed[client], true) {
            self.lacking.push(client);
        }
    }

    /// Leaves only those in `lacking` that belong there.
    pub fn tidy_lacking(&mut self) {
        let mut lacking = std::mem::take(&mut self.lacking);
        lacking.retain(|&client| {
            self.is_listed[client] = self.lack_of(client) > 0;
            self.is_listed[client]
        });
        self.lacking = lacking;
    }

    pub fn is_using(&self, client: usize, site: usize) -> bool {
        self.uses[client].iter().any(|it| it.site == site)
    }

    /// The largest share of the client that the site could take if it were open.
    pub fn room(&self, client: usize, site: usize) -> f64 {
        let (task, (made, takers)) = (self.task, self.making[site]);
        let is_rival_there = |&rival: &u32| self.is_using(rival as usize, site);
        let share = task.problem.sites[site].capacity.map_or(1.0, |capacity| {
            let free = capacity - self.loads[site];
            match task.demand(client) <= free + DUST * capacity {
                true => 1.0,
                false if task.problem.rules.split && free > DUST * capacity => {
                    free / task.demand(client)
                }
                false => 0.0,
            }
        });
        let is_barred = share <= DUST
            || task.problem.clients[client].product.is_some_and(|own| takers > 0 && own != made)
            || task.rivals.neighbours(client as u32).iter().any(is_rival_there);
        if is_barred { 0.0 } else { share }
    }

    /// What the site would have to spend on opening and setting up for the client.
    pub fn outlay(&self, client: usize, site: usize) -> f64 {
        let product =
            self.task.problem.clients[client].product.filter(|_| self.making[site].1 == 0);
        let opening = if self.open[site] { 0.0 } else { self.task.opening[site] };
        opening + product.map_or(0.0, |product| self.task.setup(product, site))
    }

    pub fn serve(&mut self, client: usize, new: Use) {
        if !self.open[new.site] {
            self.toggle(new.site);
        }
        self.record(Step::Served(client, new));
    }

    pub fn release(&mut self, client: usize) {
        while let Some(&old) = self.uses[client].last() {
            self.record(Step::Released(client, old));
        }
    }

    /// A site that closes must be empty.
    pub fn toggle(&mut self, site: usize) {
        self.record(Step::Toggled(site));
    }

    /// Closes the free sites that have been left empty since the mark.
    pub fn close_idle_sites(&mut self, mark: usize) {
        for index in mark..self.mark() {
            let (Step::Released(_, Use { site, .. }) | Step::Toggled(site)) = self.journal[index]
            else {
                continue;
            };
            let is_idle = self.open[site] && self.members[site].is_empty();
            if is_idle && self.task.is_free(site) && self.task.open_count().is_none() {
                self.toggle(site);
            }
        }
    }

    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        while let Some(step) =
            self.journal.len().checked_sub(mark + 1).and_then(|_| self.journal.pop())
        {
            self.apply(match step {
                Step::Served(client, used) => Step::Released(client, used),
                Step::Released(client, used) => Step::Served(client, used),
                toggled => toggled,
            });
        }
    }

    /// Makes this the state at mark 0.
    pub fn commit(&mut self) {
        self.journal.clear();
    }

    fn record(&mut self, step: Step) {
        self.apply(step);
        self.journal.push(step);
    }

    fn apply(&mut self, step: Step) {
        let (client, used, sign) = match step {
            Step::Served(client, used) => (client, used, 1.0),
            Step::Released(client, used) => (client, used, -1.0),
            Step::Toggled(site) => return self.flip(site),
        };
        let (site, members) = (used.site, &mut self.members[used.site]);
        if sign > 0.0 {
            members.push(client);
        } else {
            members.iter().rposition(|&other| other == client).map(|at| members.swap_remove(at));
        }
        let load = self.loads[site] + sign * used.share * self.task.demand(client);
        self.loads[site] = if members.is_empty() { 0.0 } else { load };
        self.book(client, false);
        if sign > 0.0 {
            self.uses[client].push(used)
        } else {
            _ = self.uses[client].pop()
        }
        self.book(client, true);
        self.service_cost += sign * used.share * used.cost;
        self.fixed_cost += sign * self.task.surcharge(client, site, used.share);
        if let Some(product) = self.task.problem.clients[client].product {
            let before = self.making[site].1;
            self.making[site] = (product, if sign > 0.0 { before + 1 } else { before - 1 });
            if before.min(self.making[site].1) == 0 {
                self.fixed_cost += sign * self.task.setup(product, site);
            }
        }
    }

    fn flip(&mut self, site: usize) {
        self.open[site] ^= true;
        if self.open[site] {
            self.open_sites.push(site);
            self.fixed_cost += self.task.opening[site];
        } else {
            self.open_sites.retain(|&other| other != site);
            self.fixed_cost -= self.task.opening[site];
        }
    }
}
