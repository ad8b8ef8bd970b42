//! The scenarios that have been solved, which undo, comparisons and charts all draw on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::Result;
use crate::locate::{self, Board, Method};
use crate::project::{Choices, Locations, Tables};
use crate::scenario::{Builder, Finding, SavedPlan, Scenario};
use crate::solve::{Budget, Settings};

/// Entries are forgotten above so many clients and sites in all, but never the newest few.
const MOST_PLACES: usize = 1_000_000;
const ENTRY_COUNTS: std::ops::RangeInclusive<usize> = 32..=400;

#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Known>>);

#[derive(Default)]
struct Known {
    /// The most recently used last.
    entries: Vec<(Question, Entry)>,
    /// From the project's file.
    saved: Vec<(Question, SavedPlan)>,
    /// The project's own scenarios, which are never forgotten.
    kept: Vec<Question>,
}

#[derive(Clone, PartialEq)]
pub struct Question {
    pub tables: Tables,
    pub choices: Choices,
}

#[derive(Clone)]
pub struct Entry {
    pub finding: Result<Arc<Finding>>,
    pub effort: Effort,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Interrupted,
    Brief,
    /// It is proven, saved, or has had all its time.
    Full,
}

impl Question {
    pub fn each_of(locations: &Locations) -> impl Iterator<Item = Self> {
        locations
            .scenarios
            .iter()
            .map(|it| Self { tables: locations.tables.clone(), choices: it.choices.clone() })
    }

    pub fn scenario(&self, builder: &mut Builder) -> Result<Arc<Scenario>> {
        let scenario = builder.scenario(&self.tables, &self.choices)?;
        scenario.problem.check().map(|()| Arc::new(scenario))
    }
}

impl Memory {
    fn known(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn reset(&self, locations: Option<&Locations>, plans: Vec<Option<SavedPlan>>) {
        let questions = locations.into_iter().flat_map(Question::each_of);
        let saved =
            questions.zip(plans).filter_map(|(question, plan)| Some((question, plan?))).collect();
        *self.known() = Known { saved, ..Known::default() };
    }

    pub fn keep(&self, locations: &Locations) {
        self.known().kept = Question::each_of(locations).collect();
    }

    pub fn get(&self, question: &Question) -> Option<Entry> {
        let entries = &mut self.known().entries;
        let index = entries.iter().rposition(|it| it.0 == *question)?;
        entries[index..].rotate_left(1);
        entries.last().map(|it| it.1.clone())
    }

    /// An entry is only replaced by one that has had as much effort.
    pub fn put(&self, question: &Question, entry: Entry) {
        let Known { entries, kept, .. } = &mut *self.known();
        if entries.iter().any(|it| it.0 == *question && it.1.effort > entry.effort) {
            return;
        }
        let size = entry
            .finding
            .as_ref()
            .map_or(1, |it| it.scenario.clients.len() + it.scenario.sites.len());
        entries.retain(|it| it.0 != *question);
        entries.push((question.clone(), entry));
        let mut excess = entries.len().saturating_sub(
            kept.len() + (MOST_PLACES / size).clamp(*ENTRY_COUNTS.start(), *ENTRY_COUNTS.end()),
        );
        entries.retain(|it| {
            excess == 0 || kept.contains(&it.0) || {
                excess -= 1;
                false
            }
        });
    }

    /// For each scenario.
    pub fn plans(&self, locations: &Locations) -> Vec<Option<SavedPlan>> {
        let plan = |question: Question| match self.get(&question) {
            Some(entry) => entry.finding.ok()?.saved(),
            None => self.known().saved.iter().find(|it| it.0 == question).map(|it| it.1.clone()),
        };
        Question::each_of(locations).map(plan).collect()
    }

    /// Changes whenever a scenario gets another plan.
    pub fn objectives(&self, locations: &Locations) -> Vec<Option<f64>> {
        let objective =
            |question| Some(self.get(&question)?.finding.ok()?.answer()?.evaluation.objective);
        Question::each_of(locations).map(objective).collect()
    }

    /// What is known of the question, from a search or from the project's file.
    pub fn recall(&self, question: &Question, builder: &mut Builder) -> Option<Entry> {
        self.get(question).or_else(|| {
            let plan = self.known().saved.iter().find(|it| it.0 == *question)?.1.clone();
            let finding = plan.restore(&question.scenario(builder).ok()?)?;
            let entry = Entry { finding: Ok(Arc::new(finding)), effort: Effort::Full };
            self.put(question, entry.clone());
            Some(entry)
        })
    }
}

/// Searches from the start's plan.
pub fn search(
    scenario: &Arc<Scenario>,
    start: Option<&Finding>,
    settings: Settings,
    budget: &Budget,
    watch: impl FnMut(&Board),
) -> Arc<Finding> {
    let method = Method::usual(settings).starting_at(start.and_then(|it| it.plan_for(scenario)));
    Arc::new(Finding {
        scenario: scenario.clone(),
        outcome: locate::solve(&scenario.problem, &method, budget, watch),
    })
}
