//! The best plan and bound of one proof.

use super::task::Task;
use crate::locate::{Effort, Plan};

/// A plan within this fraction of a bound is proven.
pub const TOLERANCE: f64 = 1e-9;

/// Hears how a search is going.
pub trait News: Sync {
    fn found(&self, plan: &Plan);
    /// No plan has a smaller value.
    fn bounded(&self, bound: f64);
    fn note(&self, _change: &dyn Fn(&mut Effort)) {}
}

/// Listens to nothing.
pub struct Deaf;

impl News for Deaf {
    fn found(&self, _: &Plan) {}
    fn bounded(&self, _: f64) {}
}

pub struct Record<'a> {
    task: &'a Task,
    pub news: &'a dyn News,
    pub plan: Option<Plan>,
    /// The plan's value or, with none, the value that a plan must beat.
    pub value: f64,
    pub bound: f64,
}

impl<'a> Record<'a> {
    pub fn new(task: &'a Task, news: &'a dyn News) -> Self {
        Self { task, news, plan: None, value: f64::INFINITY, bound: 0.0 }
    }

    /// Keeps the plan if it is valid and better.
    pub fn offer(&mut self, plan: Option<Plan>) -> bool {
        let value = plan.as_ref().and_then(|plan| self.task.value(plan));
        let (Some(plan), Some(value)) = (plan, value.filter(|&value| value < self.value)) else {
            return false;
        };
        self.news.found(&plan);
        (self.plan, self.value) = (Some(plan), value);
        self.raise(self.bound);
        true
    }

    /// Takes a bound on the plans that are better than this one.
    pub fn raise(&mut self, bound: f64) {
        let rounded = if self.task.is_whole { (bound - slack(bound)).ceil() } else { bound };
        self.bound = match bound >= self.target() {
            true => self.value,
            false => self.bound.max(rounded.max(bound)),
        };
        self.news.bounded(self.bound);
    }

    /// Where the bound reaches this, there is nothing better to find.
    pub fn target(&self) -> f64 {
        let step = if self.task.is_whole { 1.0 - slack(self.value) } else { 0.0 };
        (self.value - step).min(self.value * (1.0 - TOLERANCE))
    }

    /// Where the bound passes this, even an equal plan is ruled out.
    pub fn ceiling(&self) -> f64 {
        self.value * (1.0 + 100.0 * TOLERANCE) + 1e-300
    }

    pub fn is_settled(&self) -> bool {
        self.bound >= self.target()
    }
}

/// The rounding error to allow for in a bound on whole values.
fn slack(value: f64) -> f64 {
    1e-5 + 1e-11 * value.abs()
}
