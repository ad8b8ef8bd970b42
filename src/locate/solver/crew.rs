//! Local search on the threads and in the time that the proof can spare.

use std::time::Instant;

use rayon::prelude::*;

use super::record::{News, Record};
use super::searcher::Searcher;
use crate::locate::Plan;
use crate::solve::{Budget, Settings, StopSignal, Strategy};

/// A proof that takes turns with the search has the first moments to itself.
const HEAD_START_S: f64 = 0.5;
/// After that, the search gets up to this share of the time, and less once the patience is over.
const MOST_SHARE: f64 = 0.5;
const PATIENCE_S: f64 = 4.0;
/// Runs get longer up to so many times the first.
const MOST_STRETCH: u64 = 64;

pub struct Crew<'a> {
    news: &'a dyn News,
    searchers: Vec<Searcher<'a>>,
    is_wanted: bool,
    runs: u64,
    started: Instant,
    searched_s: f64,
}

impl<'a> Crew<'a> {
    pub fn new(lead: &Searcher<'a>, settings: Settings, news: &'a dyn News) -> Self {
        let seeds = (1..=settings.threads as u64).map(|index| settings.seed ^ (index << 32));
        Self {
            news,
            searchers: seeds.map(|seed| lead.reseeded(seed)).collect(),
            is_wanted: settings.strategy == Strategy::Auto,
            runs: 0,
            started: Instant::now(),
            searched_s: 0.0,
        }
    }

    /// Searches on all the threads, if the search is owed time.
    pub fn take_turn(&mut self, budget: &Budget) {
        let elapsed_s = self.started.elapsed().as_secs_f64() - HEAD_START_S;
        let owed_s = MOST_SHARE * elapsed_s.min((PATIENCE_S * elapsed_s.abs()).sqrt());
        if self.is_wanted && self.searched_s < owed_s {
            let (started, news) = (Instant::now(), self.news);
            self.run(budget).iter().for_each(|plan| news.found(plan));
            self.searched_s += started.elapsed().as_secs_f64();
        }
    }

    /// Gives the proof one thread, and searches on the others until it returns.
    pub fn alongside<T>(&mut self, budget: &Budget, proof: impl FnOnce() -> T) -> T {
        let (done, news) = (StopSignal::default(), self.news);
        let (budget, is_wanted) = (budget.or_until(&done), self.is_wanted);
        std::thread::scope(|scope| {
            for searcher in self.searchers.iter_mut().skip(1).filter(|_| is_wanted) {
                let budget = &budget;
                scope.spawn(move || {
                    for run in (1..).take_while(|_| !budget.is_spent()) {
                        let work = searcher.round_work() * MOST_STRETCH.min(run);
                        searcher.improve(work, budget).inspect(|plan| news.found(plan));
                    }
                });
            }
            let result = proof();
            done.raise();
            result
        })
    }

    /// Searches until the record is settled or the budget spent.
    pub fn search_to_the_end(&mut self, record: &mut Record<'_>, budget: &Budget) {
        while !record.is_settled() && !budget.is_spent() {
            self.run(budget).into_iter().for_each(|plan| _ = record.offer(Some(plan)));
        }
    }

    /// One run for each searcher. Returns the plans that they have newly found.
    fn run(&mut self, budget: &Budget) -> Vec<Plan> {
        self.runs += 1;
        let stretch = MOST_STRETCH.min(self.runs);
        let run = |each: &mut Searcher<'_>| each.improve(stretch * each.round_work(), budget);
        self.searchers.par_iter_mut().filter_map(run).collect()
    }
}
