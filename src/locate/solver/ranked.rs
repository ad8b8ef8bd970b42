//! Bounds and a proof for the ordered goal. They need only that a dearer assignment never helps, so
//! they hold for any weights.

use super::lagrange::{Dual, Scales};
use super::record::{Deaf, Record};
use super::task::Task;
use crate::locate::{Goal, Rules};
use crate::solve::Budget;

/// The search recurses once for each site.
const MOST_SITES: usize = 2_000;
/// With more ways to choose the sites than this, it gets only so many steps before HiGHS tries.
const MOST_CHOICES: f64 = 2e9;
const STEP_ALLOWANCE: u64 = 1_000_000_000;

/// Two bounds: every client at its cheapest sites, and a plain sum that no ranking undercuts.
pub fn bound(task: &Task, open: &[bool], record: &mut Record<'_>, budget: &Budget) {
    record.raise(Search::new(task, budget).assess().0);
    // Sorted costs times weights are at least their sum times the least mean of the first weights.
    let mut weights = task.problem.rules.rank_weights.clone();
    weights.resize(task.clients().map(|client| task.need(client)).sum(), 0.0);
    let sums = weights.iter().scan(0.0, |sum, weight| Some(*sum + weight).inspect(|it| *sum = *it));
    let mean = sums.zip(1..).map(|(sum, count)| sum / f64::from(count)).fold(f64::MAX, f64::min);
    if mean < 1e-12 {
        return;
    }
    let mut plain = task.problem.under(Rules {
        goal: Goal::Total,
        rank_weights: Vec::new(),
        ..task.problem.rules
    });
    plain.sites.iter_mut().for_each(|site| site.cost /= mean);
    plain.products.clear();
    plain.costs = (*plain.costs).clone().with_charges([]).into();
    plain.clients.iter_mut().for_each(|client| client.product = None);
    let plain = Task::new(plain);
    let (scales, mut own) = (Scales::new(&plain, open), Record::new(&plain, &Deaf));
    own.value = record.value / mean;
    let mut dual = Dual::root(&plain, &scales);
    while dual.rise(100, &own, budget) && !budget.is_spent() {
        record.raise(mean * dual.bound);
    }
    record.raise(mean * dual.bound);
}

/// Branches on the nearest undecided site of the costliest client. For a task with no other rules.
pub fn enumerate(task: &Task, record: &mut Record<'_>, budget: &Budget) {
    let free = task.sites().filter(|&site| task.is_free(site)).count();
    let opened = record.plan.as_ref().map_or(0, |plan| plan.open_sites().count());
    let depth = task.open_count().unwrap_or(opened + 2).min(free / 2);
    let choices: f64 = (0..depth).map(|taken| (free - taken) as f64 / (taken + 1) as f64).product();
    let mut search = Search::new(task, budget);
    search.steps_left = if choices <= MOST_CHOICES { u64::MAX } else { STEP_ALLOWANCE };
    let is_listed = task.beyond.iter().all(|cost| cost.is_infinite());
    if free <= MOST_SITES && is_listed && search.branch(record) {
        record.raise(f64::INFINITY);
    }
}

struct Search<'a> {
    task: &'a Task,
    budget: &'a Budget,
    fixed: Vec<Option<bool>>,
    /// The cheapest first.
    sites: Vec<usize>,
    costs: Vec<f64>,
    steps_left: u64,
}

impl<'a> Search<'a> {
    fn new(task: &'a Task, budget: &'a Budget) -> Self {
        let fixed = task.problem.sites.iter().map(|site| site.forced).collect();
        let mut sites: Vec<usize> = task.sites().collect();
        sites.sort_by(|&a, &b| task.opening[a].total_cmp(&task.opening[b]));
        Self { task, budget, fixed, sites, costs: Vec::new(), steps_left: 0 }
    }

    /// The sites that are open, and the cheapest undecided ones that make up the count.
    fn cheapest_sites(&self) -> impl Iterator<Item = usize> {
        let those =
            |state| self.sites.iter().copied().filter(move |&site| self.fixed[site] == state);
        let count = self.task.open_count().unwrap_or(0).max(those(Some(true)).count());
        those(Some(true)).chain(those(None)).take(count)
    }

    /// A bound, and the site to branch on. With none, the cheapest sites reach the bound.
    fn assess(&mut self) -> (f64, Option<usize>) {
        let task = self.task;
        let opened = self.fixed.iter().filter(|&&state| state == Some(true)).count();
        let (is_full, mut costliest) = (task.open_count() == Some(opened), (-1.0, None));
        let mut steps = 4 * self.fixed.len();
        self.costs.clear();
        for client in task.clients() {
            let (mut hoped, mut held, mut hope, mut cost) = (0, 0, None, f64::INFINITY);
            for link in task.links.of(client) {
                steps += 1;
                let state = self.fixed[link.site()].or(is_full.then_some(false));
                if state != Some(false) && hoped < task.need(client) {
                    self.costs.push(link.cost());
                    hoped += 1;
                    hope = hope.or(state.is_none().then_some(link.site()));
                }
                held += usize::from(state == Some(true));
                if held == task.need(client) {
                    cost = link.cost();
                    break;
                }
            }
            self.costs.extend(std::iter::repeat_n(task.beyond[client], task.need(client) - hoped));
            if hoped < task.need(client) && task.beyond[client].is_infinite() {
                return (f64::INFINITY, None);
            } else if hope.is_some() && cost > costliest.0 {
                costliest = (cost, hope);
            }
        }
        self.steps_left = self.steps_left.saturating_sub((steps + 4 * self.costs.len()) as u64);
        let (count, opening) = (self.cheapest_sites())
            .fold((0, 0.0), |(count, cost), site| (count + 1, cost + task.opening[site]));
        match task.open_count().is_none_or(|wanted| count == wanted) {
            true => (opening + task.problem.ranked_sum(&mut self.costs), costliest.1),
            false => (f64::INFINITY, None),
        }
    }

    /// Returns whether the search below this node is complete.
    fn branch(&mut self, record: &mut Record<'_>) -> bool {
        let (bound, site) = self.assess();
        if bound >= record.target() {
            return true;
        }
        let Some(site) = site else {
            let mut open = vec![false; self.fixed.len()];
            self.cheapest_sites().for_each(|site| open[site] = true);
            record.offer(Some(self.task.nearest_plan(&open)));
            return true;
        };
        let is_complete = self.steps_left > 0
            && !self.budget.is_spent()
            && [true, false].into_iter().all(|open| {
                self.fixed[site] = Some(open);
                self.branch(record)
            });
        self.fixed[site] = None;
        is_complete
    }
}
