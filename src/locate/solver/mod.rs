//! Minimizing one task: a first answer, a Lagrangian bound, and then the proof that suits it.
//!
//! A proof takes its plans only from searches of a fixed amount of work, so a proven answer does
//! not depend on the threads or their timing. Other searches post to the news alone.

mod crew;
mod lagrange;
mod links;
mod probe;
mod program;
mod ranked;
mod rebuild;
mod record;
mod searcher;
mod shortlist;
mod swaps;
mod task;
#[cfg(test)]
mod testing;

use std::sync::Arc;

use self::crew::Crew;
use self::lagrange::{Dual, Scales, Tree};
pub use self::probe::{Probe, probe};
pub use self::program::CutFamily;
use self::program::Tightened;
#[cfg(test)]
pub use self::program::is_fork_free;
#[cfg(test)]
pub use self::program::testing::{cuts_at_random_points, relaxed_optimum};
pub use self::record::{Deaf, News, Record, TOLERANCE};
pub use self::searcher::Searcher;
pub use self::task::Task;
use super::Plan;
use crate::error::Result;
use crate::solve::{Budget, Settings, Strategy};

/// Subgradient steps between two uses of their result.
const STEPS_PER_ROUND: usize = 40;
/// With so few open sites, Lagrangian branching beats HiGHS however long it takes.
const FEW_OPEN_SITES: usize = 30;
/// With more, independent gaps multiply its tree, and it gets this many nodes.
const NODE_ALLOWANCE: usize = 1500;

#[derive(Debug, Clone)]
pub struct Method {
    pub settings: Settings,
    pub cuts: Vec<CutFamily>,
    /// For the problem's clients and sites, though it may break its rules. The search begins there.
    pub start: Option<Arc<Plan>>,
    /// Whether to stop at the first bound, with no proof and no long search.
    pub(super) is_quick: bool,
}

impl Method {
    pub fn new(settings: Settings, cuts: Vec<CutFamily>) -> Self {
        Self { settings, cuts, start: None, is_quick: false }
    }

    pub fn usual(settings: Settings) -> Self {
        Self::new(settings, CutFamily::USUAL.into())
    }

    pub fn starting_at(self, start: Option<Plan>) -> Self {
        Self { start: start.map(Arc::new), ..self }
    }
}

pub struct Run<'a> {
    task: &'a Task,
    method: &'a Method,
    budget: &'a Budget,
    searcher: Searcher<'a>,
    pub record: Record<'a>,
}

impl<'a> Run<'a> {
    /// Looks for a first answer, whatever the budget.
    pub fn new(task: &'a Task, method: &'a Method, budget: &'a Budget, record: Record<'a>) -> Self {
        let mut record = record;
        let searcher = Searcher::new(task, method, budget, &mut record);
        Self { task, method, budget, searcher, record }
    }

    /// Goes on from a plan that was found elsewhere.
    pub fn adopt(&mut self, plan: Plan) {
        self.searcher = Searcher::at(self.task, &plan, self.method.settings.seed);
        self.record.offer(Some(plan));
    }

    /// Runs until the record is settled, the budget is spent or the method gives up.
    pub fn finish(&mut self) -> Result<()> {
        self.search(1);
        let is_fork_free = !self.method.is_quick && program::is_fork_free(self.task);
        self.record.news.note(&|effort| effort.fork_free = is_fork_free);
        if self.is_over() {
            return Ok(());
        }
        let scales = Scales::new(self.task, self.searcher.open());
        let root = (!self.task.is_ordered()).then(|| self.bound(&scales));
        if self.task.is_ordered() {
            ranked::bound(self.task, self.searcher.open(), &mut self.record, self.budget);
        }
        if self.method.is_quick || self.is_over() {
            return Ok(());
        }
        let mut crew = Crew::new(&self.searcher, self.method.settings, self.record.news);
        if self.method.settings.strategy != Strategy::Heuristic {
            self.prove(root, is_fork_free, &mut crew)?;
        }
        if !self.is_over() {
            crew.search_to_the_end(&mut self.record, self.budget);
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.record.is_settled() || self.budget.is_spent()
    }

    fn search(&mut self, rounds: usize) {
        for _ in 0..rounds {
            if !self.is_over() {
                self.record.offer(self.searcher.improve(self.searcher.round_work(), self.budget));
            }
        }
    }

    /// Raises the Lagrangian bound, and searches from the sites that it suggests.
    fn bound<'b>(&mut self, scales: &'b Scales) -> Dual<'b>
    where
        'a: 'b,
    {
        let mut dual = Dual::root(self.task, scales);
        for round in 1usize.. {
            let is_rising = dual.rise(STEPS_PER_ROUND, &self.record, self.budget);
            self.record.news.note(&|effort| effort.note_root(dual.bound, false));
            self.record.raise(dual.bound);
            if !self.is_over() && (round.is_power_of_two() || round % 4 == 0 || !is_rising) {
                self.record.offer(self.searcher.try_sites(&dual.likely_sites(), self.budget));
            }
            dual.fix(self.record.ceiling());
            if !is_rising || self.is_over() {
                break;
            }
        }
        dual
    }

    fn prove(
        &mut self,
        mut root: Option<Dual<'_>>,
        is_fork_free: bool,
        crew: &mut Crew<'_>,
    ) -> Result<()> {
        let (task, budget) = (self.task, self.budget);
        self.search(if task.is_plain() { 2 } else { 6 });
        root.iter_mut().for_each(|root| _ = root.fix(self.record.ceiling()));
        // The quicker proofs of a plain task have no columns for the links, which cuts need.
        let is_exhaustive = is_fork_free && self.method.cuts.contains(&CutFamily::ForkFree);
        let wants_cuts =
            is_exhaustive || self.method.cuts.iter().any(|family| family.is_for_plants());
        if task.is_plain() && wants_cuts && !self.is_over() {
            crew.alongside(budget, || {
                Tightened::of_plain(self, root.as_ref(), is_exhaustive)?
                    .map_or(Ok(()), |it| it.prove(self))
            })?;
        }
        let has_few_sites =
            self.searcher.open().iter().filter(|&&open| open).count() <= FEW_OPEN_SITES;
        // Under capacities and twins, the Lagrangian bound is too weak at the leaves.
        let is_tight = task.problem.twins.is_empty() && !task.problem.has_capacities();
        if let Some(root) = root.as_mut().filter(|_| is_tight && !task.is_covering()) {
            self.branch_on_sites(
                root,
                if has_few_sites { usize::MAX } else { NODE_ALLOWANCE },
                crew,
            );
            root.fix(self.record.ceiling());
        }
        crew.alongside(budget, || {
            if task.is_ordered() && task.problem.is_plain() {
                ranked::enumerate(task, &mut self.record, budget);
            }
            match root.as_ref() {
                _ if self.is_over() => Ok(()),
                Some(root) if task.is_plain() => program::prove_plain(self, root),
                root => Tightened::new(self, root)?.map_or(Ok(()), |program| program.prove(self)),
            }
        })
    }

    fn branch_on_sites(&mut self, root: &Dual<'_>, most_nodes: usize, crew: &mut Crew<'_>) {
        let mut tree = Tree::new(root, &self.method.cuts);
        while !self.is_over() && tree.node_count < most_nodes && tree.has_work() {
            let counted = tree.node_count.max(1);
            tree.grow(&mut self.record, &mut self.searcher, self.budget);
            self.record
                .news
                .note(&|effort| effort.nodes += tree.node_count.saturating_sub(counted) as u64);
            crew.take_turn(self.budget);
        }
    }
}
