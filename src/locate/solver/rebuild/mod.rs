//! Local search under every rule: ruin and rebuild, with annealing.

mod draft;
mod insert;
mod ruin;

use self::draft::{Draft, Use};
use self::insert::Bias;
use super::task::Task;
use crate::locate::Plan;
use crate::solve::Budget;

const ROUND_WORK_PER_CLIENT: u64 = 40_000;
const MOST_ROUND_WORK: u64 = 200_000_000;
/// A run is fully heated if it has so much work for each client. With less it could not cool down.
const HEATED_WORK_PER_CLIENT: f64 = 40_000.0;
/// One move in this many changes a site.
const SITE_MOVE_ODDS: u8 = 4;
/// A change of sites is followed by so many moves of clients before it is judged.
const SETTLING_MOVES: usize = 12;

#[derive(Clone)]
pub struct RebuildSearch<'a> {
    draft: Draft<'a>,
    pub rng: fastrand::Rng,
    work: u64,
    is_taken: Vec<bool>,
}

impl<'a> RebuildSearch<'a> {
    fn empty(task: &'a Task, open: &[bool], seed: u64) -> Self {
        let (draft, rng) = (Draft::new(task, open), fastrand::Rng::with_seed(seed));
        Self { draft, rng, work: 0, is_taken: vec![false; task.clients().len()] }
    }

    /// Serves the clients from these sites, and from more where the rules need them.
    pub fn from_sites(task: &'a Task, open: &[bool], seed: u64) -> Self {
        let mut search = Self::empty(task, open, seed);
        let mut groups = task.twins.components(vec![true; task.clients().len()]);
        let urgency: Vec<f64> = task.clients().map(|client| search.regret(client)).collect();
        let urgency = |group: &[u32]| group.iter().map(|&it| urgency[it as usize]).sum::<f64>();
        groups.sort_by(|a, b| b.len().cmp(&a.len()).then(urgency(b).total_cmp(&urgency(a))));
        for group in groups {
            let hub = search.hub_of(&group);
            for client in group {
                search.work += search.draft.insert(client as usize, Bias { hub, shunned: None });
            }
        }
        for site in task.sites().filter(|&site| task.open_count().is_none() && task.is_free(site)) {
            if search.draft.open[site] && search.draft.members[site].is_empty() {
                search.draft.toggle(site);
            }
        }
        search.draft.commit();
        search
    }

    pub fn at(task: &'a Task, plan: &Plan, seed: u64) -> Self {
        let mut search = Self::empty(task, &plan.open, seed);
        for each in &plan.assignments {
            let cost = task.cost(each.client, each.site).unwrap_or(task.penalty);
            search.draft.serve(each.client, Use { site: each.site, share: each.share, cost });
        }
        search.draft.commit();
        search
    }

    /// What the client would lose by missing its nearest open site, per unit of capacity if shared.
    fn regret(&self, client: usize) -> f64 {
        let task = self.draft.task;
        let mut open = task.links.of(client).iter().filter(|link| self.draft.open[link.site()]);
        let mut next = || open.next().map_or(task.penalty, |link| link.cost());
        let regret = -next() + next();
        match (task.is_covering(), task.problem.rules.split) {
            (true, _) => regret + task.demand(client),
            (_, true) => regret / task.demand(client).max(f64::MIN_POSITIVE),
            _ => regret,
        }
    }

    /// The open site that is cheapest for a whole group of twins.
    fn hub_of(&self, group: &[u32]) -> Option<usize> {
        let task = self.draft.task;
        let cost = |site: usize| -> f64 {
            let is_free = |client| self.draft.room(client, site) > 0.0;
            let cost = |client| task.cost(client, site).filter(|_| is_free(client));
            group.iter().map(|&client| cost(client as usize).unwrap_or(task.penalty)).sum()
        };
        let sites = self.draft.open_sites.iter().filter(|_| group.len() > 1);
        sites.map(|&site| (cost(site), site)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    }

    pub fn open(&self) -> &[bool] {
        &self.draft.open
    }

    pub fn plan(&self) -> Plan {
        self.draft.plan()
    }

    pub fn round_work(&self) -> u64 {
        MOST_ROUND_WORK.min(ROUND_WORK_PER_CLIENT * self.draft.task.clients().len() as u64)
    }

    /// Serves each client anew, and keeps what is no worse.
    pub fn reassign(&mut self) {
        for client in self.draft.task.clients() {
            let before = self.draft.value();
            self.draft.release(client);
            self.draft.insert(client, Bias::default());
            if self.draft.value() > before * (1.0 + 1e-12) {
                self.draft.undo_to(0);
            }
            self.draft.commit();
        }
    }

    pub fn try_sites(&mut self, open: &[bool], budget: &Budget) -> bool {
        let mut other = Self::from_sites(self.draft.task, open, self.rng.u64(..));
        other.improve(self.round_work() / 4, budget);
        let is_better = other.draft.value() < self.draft.value();
        if is_better {
            self.draft = other.draft;
        }
        is_better
    }

    /// One run of annealing, which ends at the best state that it has passed.
    pub fn improve(&mut self, work: u64, budget: &Budget) -> bool {
        let (first, start, task) = (self.work, self.draft.value(), self.draft.task);
        let (mut current, mut best, client_count) = (start, start, task.clients().len() as f64);
        let typical = match self.draft.is_complete() {
            true => start / client_count,
            false => task.penalty,
        };
        let heat = (work as f64 / (HEATED_WORK_PER_CLIENT * client_count)).min(1.0).powi(4);
        let hottest = typical * heat * 0.03 * 30f64.powf(self.rng.f64());
        while self.work < first + work && !budget.is_spent() {
            let temperature = hottest * (1.0 - (self.work - first) as f64 / work as f64).powi(2);
            let limit = current - temperature * (1.0 - self.rng.f64()).ln();
            let (mark, centre) = (self.draft.mark(), self.draw_client());
            if self.rng.u8(..SITE_MOVE_ODDS) == 0 {
                let moved = self.move_site(centre);
                self.settle(&moved, limit, typical);
            } else {
                self.move_clients(centre);
            }
            self.work += 100;
            match self.draft.value() {
                value if value <= limit => current = value,
                _ => self.draft.undo_to(mark),
            }
            if current <= best {
                best = current;
                self.draft.commit();
            }
        }
        self.draft.undo_to(0);
        // Starting afresh clears the rounding errors of the totals.
        self.draft = Self::at(task, &self.plan(), 0).draft;
        best < start * (1.0 - 1e-12)
    }

    /// Lets the clients around a changed site find their places, while that may save the change.
    fn settle(&mut self, moved: &[usize], limit: f64, typical: f64) {
        let mut value = self.draft.value();
        for left in (1..=SETTLING_MOVES).rev() {
            let is_hopeful =
                !self.draft.is_complete() || value - limit < 0.3 * left as f64 * typical;
            let Some(&centre) = self.rng.choice(moved).filter(|_| is_hopeful) else { return };
            let mark = self.draft.mark();
            self.move_clients(centre);
            match self.draft.value() {
                after if after <= value => value = after,
                _ => self.draft.undo_to(mark),
            }
        }
    }
}
