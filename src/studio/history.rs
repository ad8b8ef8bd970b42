//! Undo and redo. A step holds the project and its labels, so that undoing moves nothing else.

use std::sync::Arc;

use crate::layout::Arrangement;
use crate::project::Project;

const MOST_STEPS: usize = 200;

#[derive(Clone)]
pub struct Step {
    pub project: Project,
    pub labels: Option<Arc<Arrangement>>,
}

#[derive(Default)]
pub struct History {
    past: Vec<Step>,
    present: Option<Step>,
    future: Vec<Step>,
}

impl History {
    /// Makes a step of whatever has changed since the last one.
    pub fn commit(&mut self, project: &Project) {
        if self.present.as_ref().is_none_or(|present| present.project != *project) {
            self.past.extend(self.present.replace(Step { project: project.clone(), labels: None }));
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
            self.future.clear();
        }
    }

    /// Notes the labels of the present step, if that is the project.
    pub fn note_labels(&mut self, project: &Project, labels: &Option<Arc<Arrangement>>) {
        if let Some(present) = self.present.as_mut().filter(|it| it.project == *project) {
            present.labels.clone_from(labels);
        }
    }

    /// Makes a step for a change of the labels alone.
    pub fn repeat(&mut self) {
        self.past.extend(self.present.clone());
        self.future.clear();
    }

    pub fn can_undo(&self, project: &Project) -> bool {
        !self.past.is_empty() || self.present.as_ref().is_some_and(|it| it.project != *project)
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) -> Option<Step> {
        let step = self.past.pop()?;
        self.future.extend(self.present.replace(step.clone()));
        Some(step)
    }

    pub fn redo(&mut self) -> Option<Step> {
        let step = self.future.pop()?;
        self.past.extend(self.present.replace(step.clone()));
        Some(step)
    }
}
