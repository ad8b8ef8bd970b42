//! Ways into the solver for the tests.

use super::lagrange::{Dual, Scales, Tree};
use super::{Method, Record, Run, Searcher, Task, program, ranked};
use crate::error::Result;
use crate::solve::Budget;

impl<'a> Run<'a> {
    /// Proves from the record's plan in every way that suits the task, with no search beforehand.
    /// All the ways must agree.
    pub fn prove_unaided(
        task: &'a Task,
        method: &'a Method,
        budget: &'a Budget,
        start: Record<'a>,
    ) -> Result<Record<'a>> {
        let plan = start.plan.clone().expect("a plan to start from");
        let fresh = || {
            let mut record = Record::new(task, start.news);
            record.offer(Some(plan.clone()));
            Run { task, method, budget, searcher: Searcher::at(task, &plan, 0), record }
        };
        let (scales, mut by_highs, mut by_branching) =
            (Scales::new(task, &plan.open), fresh(), fresh());
        let mut root = (!task.is_ordered()).then(|| Dual::root(task, &scales));
        if let Some(root) = &mut root {
            root.rise(30, &start, budget);
            root.fix(start.ceiling());
        }
        let is_too_slow = task.is_ordered() && task.clients().len() > 10;
        match root.as_ref().filter(|_| task.is_plain()) {
            _ if start.is_settled() || is_too_slow => {}
            Some(root) => program::prove_plain(&mut by_highs, root)?,
            None => {
                if let Some(compact) = program::Tightened::new(&mut by_highs, root.as_ref())? {
                    compact
                        .with_pairs(&mut by_highs)?
                        .unwrap_or(compact)
                        .branch(&mut by_highs, None)?;
                }
            }
        }
        let Run { record, searcher, .. } = &mut by_branching;
        match root.as_ref() {
            Some(root) if !task.problem.has_capacities() => {
                let mut tree = Tree::new(root, &method.cuts);
                while tree.has_work() {
                    tree.grow(record, searcher, budget);
                }
            }
            None if task.problem.is_plain() => {
                ranked::bound(task, &plan.open, record, budget);
                ranked::enumerate(task, record, budget);
            }
            _ => return Ok(by_highs.record),
        }
        let agrees = by_highs.record.is_settled()
            && (record.value - by_highs.record.value).abs() <= 1e-8 * record.value;
        assert!(agrees || is_too_slow);
        Ok(by_branching.record)
    }
}
