//! The local search that suits a task. It always stands at the best plan that it knows.

use super::rebuild::RebuildSearch;
use super::record::Record;
use super::swaps::SwapSearch;
use super::task::Task;
use crate::locate::{Method, Plan};
use crate::solve::Budget;

/// The tries at a first answer that keeps every rule, each a round of search.
const MOST_REPAIRS: usize = 4;

#[derive(Clone)]
pub enum Searcher<'a> {
    Swaps(SwapSearch<'a>),
    Rebuild(RebuildSearch<'a>),
}

impl<'a> Searcher<'a> {
    /// Offers the record a first answer, if it finds one.
    pub fn new(task: &'a Task, method: &Method, budget: &Budget, record: &mut Record<'_>) -> Self {
        let (seed, start) = (method.settings.seed, method.start.as_deref());
        let mut swaps = SwapSearch::greedy(task, start, seed);
        if task.is_plain() && !task.seeds.is_empty() {
            record.offer(Some(swaps.plan()));
        }
        swaps.descend(budget);
        let mut searcher = match task.is_plain() {
            true => Self::Swaps(swaps),
            false => Self::Rebuild(RebuildSearch::from_sites(task, swaps.open(), seed)),
        };
        record.offer(Some(searcher.plan()));
        if let Some(start) = start.filter(|&start| record.offer(Some(start.clone()))) {
            searcher = Self::at(task, start, seed);
        }
        for _ in 0..MOST_REPAIRS {
            if record.plan.is_none() {
                record.offer(searcher.improve(searcher.round_work(), budget));
            }
        }
        searcher
    }

    pub fn at(task: &'a Task, plan: &Plan, seed: u64) -> Self {
        match task.is_plain() {
            true => Self::Swaps(SwapSearch::at(task, &plan.open, seed)),
            false => Self::Rebuild(RebuildSearch::at(task, plan, seed)),
        }
    }

    pub fn reseeded(&self, seed: u64) -> Self {
        let mut copy = self.clone();
        match &mut copy {
            Self::Swaps(search) => search.rng.seed(seed),
            Self::Rebuild(search) => search.rng.seed(seed),
        }
        copy
    }

    pub fn open(&self) -> &[bool] {
        match self {
            Self::Swaps(search) => search.open(),
            Self::Rebuild(search) => search.open(),
        }
    }

    fn plan(&self) -> Plan {
        match self {
            Self::Swaps(search) => search.plan(),
            Self::Rebuild(search) => search.plan(),
        }
    }

    /// The work of a short search, in steps of a few nanoseconds.
    pub fn round_work(&self) -> u64 {
        match self {
            Self::Swaps(search) => search.round_work(),
            Self::Rebuild(search) => search.round_work(),
        }
    }

    /// The same sites, with each client moved to cheaper ones where the rules allow.
    pub fn reassign(&mut self) -> Option<Plan> {
        if let Self::Rebuild(search) = self {
            search.reassign();
        }
        Some(self.plan())
    }

    /// A better plan, if so much work finds one.
    pub fn improve(&mut self, work: u64, budget: &Budget) -> Option<Plan> {
        let is_better = match self {
            Self::Swaps(search) => search.improve(work, budget),
            Self::Rebuild(search) => search.improve(work, budget),
        };
        is_better.then(|| self.plan())
    }

    /// A better plan, if there is one near these sites. Their number must keep the rules.
    pub fn try_sites(&mut self, open: &[bool], budget: &Budget) -> Option<Plan> {
        let is_better = match self {
            Self::Swaps(search) => search.try_sites(open, budget),
            Self::Rebuild(search) => search.try_sites(open, budget),
        };
        is_better.then(|| self.plan())
    }
}
