//! Local search on the open sites alone: a descent, and tabu search in one region at a time.

mod ledger;

use self::ledger::Ledger;
use super::task::Task;
use crate::locate::{Goal, Plan};
use crate::solve::Budget;

/// So many neighbouring sites may move in one episode of tabu search.
const REGION_SITES: usize = 20;
const SHORTEST_EPISODE: u64 = 12;
const ROUND_WORK_PER_CLIENT: u64 = 3_000;

#[derive(Clone)]
pub struct SwapSearch<'a> {
    ledger: Ledger<'a>,
    pub rng: fastrand::Rng,
    /// For each site, the step until which it must stay as it is.
    frozen_until: Vec<u64>,
    step: u64,
    episodes: u64,
}

impl<'a> SwapSearch<'a> {
    pub fn at(task: &'a Task, open: &[bool], seed: u64) -> Self {
        let (ledger, rng) = (Ledger::new(task, open), fastrand::Rng::with_seed(seed));
        Self { ledger, rng, frozen_until: vec![0; open.len()], step: 0, episodes: 0 }
    }

    /// Goes on from the start's sites, if there is one.
    pub fn greedy(task: &'a Task, start: Option<&Plan>, seed: u64) -> Self {
        let is_given = |site: usize| {
            let is_gratis = task.open_count().is_none() && task.opening[site] == 0.0;
            task.problem.sites[site]
                .forced
                .unwrap_or(is_gratis || start.is_some_and(|it| it.open[site]))
        };
        let mut open: Vec<bool> = task.sites().map(is_given).collect();
        task.seeds.iter().filter(|_| start.is_none()).for_each(|&site| open[site] = true);
        let mut search = Self::at(task, &open, seed);
        search.fill();
        search
    }

    pub fn open(&self) -> &[bool] {
        &self.ledger.open
    }

    pub fn plan(&self) -> Plan {
        self.ledger.task.nearest_plan(self.open())
    }

    pub fn round_work(&self) -> u64 {
        ROUND_WORK_PER_CLIENT * self.ledger.task.clients().len() as u64
    }

    /// Opens or closes the best sites until their number is right, or no more pay.
    fn fill(&mut self) {
        let count = self.ledger.task.open_count();
        while Some(self.ledger.open_sites.len()) != count {
            let to_open = count.is_none_or(|count| self.ledger.open_sites.len() < count);
            let best = self.ledger.best_toggle(to_open, |_| true);
            match best.filter(|&site| count.is_some() || self.pays(self.ledger.change(site))) {
                Some(site) => self.ledger.toggle(site),
                None => break,
            }
        }
    }

    /// Whether a change in value is a gain, and no rounding error.
    fn pays(&self, change: f64) -> bool {
        change < -1e-12 * (self.ledger.value + self.ledger.task.penalty)
    }

    /// Makes every move that pays around the sites that have changed.
    pub fn descend(&mut self, budget: &Budget) {
        let (task, is_counted) = (self.ledger.task, self.ledger.task.open_count().is_some());
        loop {
            let mut far = self.ledger.best_toggle(true, |_| true);
            while let Some(site) = self.ledger.next_stirred().filter(|_| !budget.is_spent()) {
                if !self.ledger.open[site] || !task.is_free(site) {
                    continue;
                }
                let swap = self.ledger.best_swap(site, far, |other| task.is_free(other));
                let closing = if is_counted { f64::INFINITY } else { self.ledger.change(site) };
                match swap {
                    Some((change, other)) if self.pays(change) && change < closing => {
                        self.swap(site, other);
                        far = far.filter(|&far| far != other);
                    }
                    _ if self.pays(closing) => self.ledger.toggle(site),
                    _ => {}
                }
            }
            let before = self.ledger.value;
            self.fill();
            let ends = [false, true].map(|to_open| self.ledger.best_toggle(to_open, |_| true));
            if let [Some(out), Some(into)] = ends
                && self.pays(self.ledger.change(out) + self.ledger.change(into))
            {
                self.swap(out, into);
            }
            if !self.pays(self.ledger.value - before) || budget.is_spent() {
                return;
            }
        }
    }

    fn swap(&mut self, out: usize, into: usize) {
        self.ledger.toggle(into);
        self.ledger.toggle(out);
    }

    /// Returns whether a descent from these sites ends lower, in which case it stays there.
    pub fn try_sites(&mut self, open: &[bool], budget: &Budget) -> bool {
        let mut other = Self::at(self.ledger.task, open, 0);
        other.descend(budget);
        let is_better = self.pays(other.ledger.value - self.ledger.value);
        if is_better {
            self.ledger = other.ledger;
        }
        is_better
    }

    pub fn improve(&mut self, work: u64, budget: &Budget) -> bool {
        let (before, end) = (self.ledger.value, self.ledger.work + work);
        while self.ledger.work < end && !budget.is_spent() {
            self.episodes += 1;
            // Each doubling of the length is a quarter as common.
            self.episode(SHORTEST_EPISODE << (self.episodes.trailing_zeros() / 2), end, budget);
        }
        // Starting the books afresh clears their rounding errors.
        self.ledger = Ledger::new(self.ledger.task, &self.ledger.open);
        let is_better = self.pays(self.ledger.value - before);
        if is_better {
            self.descend(budget);
        }
        is_better
    }

    /// Swaps at one number of sites, and returns to the best state that it has passed.
    fn episode(&mut self, steps: u64, end: u64, budget: &Budget) {
        let (task, mut region) = (self.ledger.task, self.region());
        let (mut best, mut since_best) = (self.ledger.value, Vec::new());
        self.step += 100;
        self.ledger.work += 100 + task.sites().len() as u64;
        let mut shaken = self.rng.usize(..=region.len().min(3));
        if task.open_count().is_none() {
            let change = if task.problem.rules.goal == Goal::Sites { 0 } else { self.rng.u8(..3) };
            let site = match change {
                0 if !region.is_empty() => Some(region.swap_remove(self.rng.usize(..region.len()))),
                1 => self.site_near(&region).inspect(|&site| region.push(site)),
                _ => None,
            };
            site.inspect(|&site| self.ledger.toggle(site));
            since_best.extend(site);
        }
        for _ in 0..steps {
            if self.ledger.value <= best {
                best = self.ledger.value;
                since_best.clear();
            }
            let shake = (shaken > 0 && !region.is_empty())
                .then(|| Some((self.rng.usize(..region.len()), self.site_near(&region)?)));
            shaken = shaken.saturating_sub(1);
            let Some((slot, into)) = shake.flatten().or_else(|| self.best_move(&region)) else {
                break;
            };
            let out = std::mem::replace(&mut region[slot], into);
            self.swap(out, into);
            since_best.extend([out, into]);
            self.step += 1;
            self.frozen_until[out] = self.step + self.rng.u64(2..12);
            self.frozen_until[into] = self.step + self.rng.u64(..=region.len() as u64 / 4);
            if self.ledger.work > end || budget.is_spent() {
                break;
            }
        }
        if self.ledger.value > best {
            since_best.sort_unstable();
            let changed = since_best.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1);
            changed.for_each(|run| self.ledger.toggle(run[0]));
        }
    }

    /// The best swap that is not tabu, as a place in the region and a closed site.
    fn best_move(&mut self, region: &[usize]) -> Option<(usize, usize)> {
        let (task, frozen_until, step) = (self.ledger.task, &self.frozen_until, self.step);
        let allows = |site: usize| frozen_until[site] <= step && task.is_free(site);
        let is_whole = region.len() < REGION_SITES || task.is_covering();
        let far = is_whole.then(|| self.ledger.best_toggle(true, allows)).flatten();
        let first = self.rng.usize(..=region.len());
        let slots = (first..region.len()).chain(0..first).filter(|&slot| allows(region[slot]));
        let swaps =
            slots.filter_map(|at| Some((self.ledger.best_swap(region[at], far, allows)?, at)));
        let ((_, into), slot) = swaps.min_by(|a, b| a.0.0.total_cmp(&b.0.0))?;
        Some((slot, into))
    }

    /// Some free open sites that lie together.
    fn region(&mut self) -> Vec<usize> {
        let (task, open_sites) = (self.ledger.task, &self.ledger.open_sites);
        if open_sites.len() <= 2 * REGION_SITES {
            let mut region: Vec<usize> = open_sites.clone();
            region.retain(|&site| task.is_free(site));
            return region;
        }
        let mut region = vec![open_sites[self.rng.usize(..open_sites.len())]];
        for _ in 0..4 * REGION_SITES {
            let from = region[self.rng.usize(..region.len())];
            let next = self.ledger.random_neighbour(from, &mut self.rng);
            let next = next.unwrap_or_else(|| open_sites[self.rng.usize(..open_sites.len())]);
            if region.len() < REGION_SITES && !region.contains(&next) {
                region.push(next);
            }
        }
        // One from elsewhere lets a site move across the map.
        region.extend(self.rng.choice(open_sites).filter(|site| !region.contains(site)));
        region.retain(|&site| task.is_free(site));
        region
    }

    /// A free closed site that a client of the region lists, or any.
    fn site_near(&mut self, region: &[usize]) -> Option<usize> {
        let task = self.ledger.task;
        let is_closed = |&site: &usize| !self.ledger.open[site] && task.is_free(site);
        let listed = self.rng.choice(region).and_then(|&site| {
            let (client, rank) = self.rng.choice(task.catchments().at(site))?;
            let links = task.links.of(client);
            self.rng.choice(&links[..links.len().min(2 * rank + 8)]).map(|link| link.site())
        });
        listed.filter(is_closed).or_else(|| self.rng.choice(task.sites()).filter(is_closed))
    }
}
