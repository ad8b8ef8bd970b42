//! Solving in the background: every edit gets a first answer at once and better ones after it.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use eframe::egui::Context;

use super::worker::{Mailer, Worker};
use crate::error::{Diagnostic, Result};
use crate::project::Project;
use crate::solve::{Settings, StopSignal};

/// Answers that change more often than this are only a flicker.
pub const CALMEST_INTERVAL: Duration = Duration::from_millis(250);

/// What one workspace does with an edit, on the engine's thread.
pub trait Solver: Send + 'static {
    type Picture: Send + Sync + 'static;
    /// An answer that needs no solving.
    type Saved: Send + 'static;

    /// The part of the project that its pictures depend on.
    fn subject(project: &Project) -> Project;
    /// Shows pictures along the way, and returns the last.
    fn run(
        &mut self,
        job: &Job<Self::Saved>,
        show: impl Fn(Arc<Self::Picture>),
    ) -> Result<Arc<Self::Picture>>;
    /// Its seconds, value and bound.
    fn mark(picture: &Self::Picture) -> Option<[f64; 3]>;
}

pub enum Start<Saved> {
    /// The last answer, as far as it still holds.
    Last,
    Afresh,
    Saved(Saved),
}

pub struct Job<Saved> {
    pub project: Project,
    pub settings: Settings,
    pub start: Start<Saved>,
    pub is_passing: bool,
    pub stop: StopSignal,
}

struct Update<Picture> {
    revision: u64,
    picture: Result<Arc<Picture>>,
    is_final: bool,
}

/// How the newest edit is getting on.
#[derive(Default)]
pub struct Progress {
    stop: StopSignal,
    /// Its seconds, value and bound, as they have gone.
    pub trace: Vec<[f64; 3]>,
    /// Whether the picture shows it.
    pub is_current: bool,
    pub is_solving: bool,
    pub failure: Option<Diagnostic>,
}

pub struct Engine<S: Solver> {
    worker: Worker<(u64, Job<S::Saved>)>,
    updates: mpsc::Receiver<Update<S::Picture>>,
    submitted: Option<(Project, Settings, bool)>,
    next_start: Option<Start<S::Saved>>,
    revision: u64,
    /// Pictures of earlier revisions are of another project.
    first_revision: u64,
    /// The newest picture, which outlasts an edit that fails.
    pub picture: Option<Arc<S::Picture>>,
    pub progress: Progress,
}

/// A failure of the solver is a notice, not a crash.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let failed = || {
        Diagnostic::new("The solver failed on this map")
            .hint("Your work is safe; undo the last change")
    };
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|_| Err(failed()))
}

impl<S: Solver> Engine<S> {
    pub fn new(context: &Context, mut solver: S) -> Self {
        let (mailer, updates) = Mailer::new(context);
        let worker = Worker::spawn(move |(revision, job): (u64, Job<S::Saved>)| {
            let send = |picture, is_final| mailer.send(Update { revision, picture, is_final });
            send(guarded(|| solver.run(&job, |it| send(Ok(it), false))), true);
        });
        let (submitted, next_start, revision, first_revision, picture, progress) =
            Default::default();
        Self { worker, updates, submitted, next_start, revision, first_revision, picture, progress }
    }

    /// Has the next answer start from this, and not from the last one.
    pub fn restart(&mut self, start: Start<S::Saved>) {
        (self.next_start, self.progress.is_current) = (Some(start), false);
    }

    /// For when there is nothing left to solve.
    pub fn clear(&mut self) {
        (self.submitted, self.picture, self.progress) = Default::default();
        self.first_revision = self.revision + 1;
    }

    /// Starts again if the project or the settings have changed. A passing state, such as the
    /// middle of a drag, leaves no trace in later answers.
    pub fn follow(
        &mut self,
        context: &Context,
        project: &Project,
        settings: Settings,
        is_passing: bool,
    ) {
        let project = S::subject(project);
        let is_known = |(known, with, was_passing): &(Project, Settings, bool)| {
            *known == project && *with == settings && (is_passing || !was_passing)
        };
        if self.next_start.is_none() && self.submitted.as_ref().is_some_and(is_known) {
            return;
        }
        self.revision += 1;
        self.submitted = Some((project.clone(), settings, is_passing));
        self.progress = Progress::default();
        self.progress.is_solving = true;
        let (start, stop) =
            (self.next_start.take().unwrap_or(Start::Last), self.progress.stop.clone());
        self.worker.submit((self.revision, Job { project, settings, start, is_passing, stop }));
        // This frame still showed the old answer as current.
        context.request_repaint();
    }

    pub fn receive(&mut self) {
        let updates = self.updates.try_iter().filter(|it| it.revision >= self.first_revision);
        for Update { revision, picture, is_final } in updates {
            let (progress, is_newest) =
                (&mut self.progress, revision == self.revision && self.next_start.is_none());
            progress.is_solving &= !(is_newest && is_final);
            progress.is_current = is_newest && picture.is_ok();
            progress.trace.extend(picture.as_deref().ok().filter(|_| is_newest).and_then(S::mark));
            progress.failure = picture.as_ref().err().cloned();
            self.picture = picture.ok().or(self.picture.take());
        }
    }

    /// The picture, if it shows this project.
    pub fn picture_of(&self, project: &Project) -> Option<&Arc<S::Picture>> {
        let is_submitted = || self.submitted.as_ref().is_some_and(|it| it.0 == S::subject(project));
        self.picture.as_ref().filter(|_| self.progress.is_current && is_submitted())
    }
}

impl Progress {
    pub fn stop(&self) {
        self.stop.raise();
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.stop();
    }
}
