//! Solving in the background: every edit gets a first answer at once and better ones after it.

use std::sync::{Arc, mpsc};

use eframe::egui::Context;

use super::solving::{Job, Solver, Start};
use super::worker::{Mailer, Worker};
use crate::error::{Diagnostic, Result};
use crate::label::{Answer, Solution};
use crate::layout::Layout;
use crate::project::Project;
use crate::scene::Scene;
use crate::solve::{Settings, StopSignal};

/// An answer, with what it answers and how it looks.
pub struct Picture {
    pub layout: Arc<Layout>,
    pub answer: Answer,
    pub solution: Arc<Solution>,
    pub scene: Arc<Scene>,
    /// Whether labels were held in place, and not solved for.
    pub is_kept: bool,
    /// Whether its bound and penalty have yet to be worked out.
    pub is_provisional: bool,
}

struct Update {
    revision: u64,
    picture: Result<Arc<Picture>>,
    is_final: bool,
}

pub struct Engine {
    worker: Worker<(u64, Job)>,
    updates: mpsc::Receiver<Update>,
    submitted: Option<(Project, Settings, bool)>,
    next_start: Option<Start>,
    revision: u64,
    stop: StopSignal,
    /// The newest picture, which outlasts an edit that fails.
    pub picture: Option<Arc<Picture>>,
    /// The newest edit's seconds, labels and bound, as they have gone.
    pub trace: Vec<[f64; 3]>,
    /// Whether the picture shows the newest edit.
    pub is_current: bool,
    pub is_solving: bool,
    pub failure: Option<Diagnostic>,
}

impl Engine {
    pub fn new(context: &Context) -> Self {
        let ((mailer, updates), mut solver) = (Mailer::new(context), Solver::default());
        let worker = Worker::spawn(move |(revision, job): (u64, Job)| {
            let send = |picture, is_final| mailer.send(Update { revision, picture, is_final });
            let run = std::panic::AssertUnwindSafe(|| solver.run(&job, |it| send(Ok(it), false)));
            let failed = || {
                Diagnostic::new("The solver failed on this map")
                    .hint("Your work is safe; undo the last change")
            };
            send(std::panic::catch_unwind(run).unwrap_or_else(|_| Err(failed())), true);
        });
        let (submitted, next_start, revision, stop, picture, trace, failure) = Default::default();
        let (is_current, is_solving) = (false, false);
        Self {
            worker,
            updates,
            submitted,
            next_start,
            revision,
            stop,
            picture,
            trace,
            is_current,
            is_solving,
            failure,
        }
    }

    /// Has the next answer start from this, and not from the last one.
    pub fn restart(&mut self, start: Start) {
        (self.next_start, self.is_current) = (Some(start), false);
    }

    /// Starts again if the project or the settings have changed. A passing state, such as the
    /// middle of a drag, leaves no trace in later answers.
    pub fn follow(&mut self, project: &Project, settings: Settings, is_passing: bool) {
        let is_known = |(known, with, was_passing): &(Project, Settings, bool)| {
            known == project && *with == settings && (is_passing || !was_passing)
        };
        if self.next_start.is_none() && self.submitted.as_ref().is_some_and(is_known) {
            return;
        }
        std::mem::take(&mut self.stop).raise();
        self.revision += 1;
        self.submitted = Some((project.clone(), settings, is_passing));
        (self.is_current, self.is_solving, self.trace) = (false, true, Vec::new());
        let (start, stop) = (self.next_start.take().unwrap_or(Start::Last), self.stop.clone());
        self.worker.submit((
            self.revision,
            Job { project: project.clone(), settings, start, is_passing, stop },
        ));
    }

    pub fn receive(&mut self) {
        for Update { revision, picture, is_final } in self.updates.try_iter() {
            let is_newest = revision == self.revision && self.next_start.is_none();
            self.is_solving &= !(is_newest && is_final);
            self.is_current = is_newest && picture.is_ok();
            if let Some(Picture { answer, .. }) =
                picture.as_deref().ok().filter(|it| is_newest && !it.is_provisional)
            {
                let (labeled, verdict) = (answer.labeling.totals.labeled, &answer.verdict);
                self.trace.push([verdict.seconds, labeled as f64, verdict.labeled_bound as f64]);
            }
            self.failure = picture.as_ref().err().cloned();
            self.picture = picture.ok().or(self.picture.take());
        }
    }

    /// The picture, if it shows this project.
    pub fn picture_of(&self, project: &Project) -> Option<&Arc<Picture>> {
        let is_submitted = self.submitted.as_ref().is_some_and(|it| it.0 == *project);
        self.picture.as_ref().filter(|_| self.is_current && is_submitted)
    }

    pub fn stop(&self) {
        self.stop.raise();
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.stop();
    }
}
