//! Solving in the background: every edit gets a first answer at once and better ones after it.

use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use eframe::egui::Context;

use super::worker::{Mailer, Worker};
use crate::error::{Diagnostic, Result};
use crate::label::{self, Answer};
use crate::layout::Layout;
use crate::project::Project;
use crate::scene::{Scene, Stage};
use crate::solve::{Budget, Settings, StopSignal};

/// Labels that move more often than this are only a flicker.
const CALMEST_INTERVAL: Duration = Duration::from_millis(250);

/// An answer, with what it answers and how it looks.
pub struct Picture {
    pub layout: Arc<Layout>,
    pub answer: Answer,
    pub scene: Arc<Scene>,
}

struct Job {
    revision: u64,
    project: Project,
    settings: Settings,
    stop: StopSignal,
}

struct Update {
    revision: u64,
    picture: Result<Arc<Picture>>,
    is_final: bool,
}

pub struct Engine {
    worker: Worker<Job>,
    updates: mpsc::Receiver<Update>,
    submitted: Option<(Project, Settings)>,
    revision: u64,
    stop: StopSignal,
    /// The newest picture, which outlasts an edit that fails.
    pub picture: Option<Arc<Picture>>,
    /// Whether the picture shows the newest edit.
    pub is_current: bool,
    pub is_solving: bool,
    pub failure: Option<Diagnostic>,
}

impl Engine {
    pub fn new(context: &Context) -> Self {
        let (mailer, updates) = Mailer::new(context);
        let mut settled = None;
        let worker = Worker::spawn(move |job: Job| {
            let send = |picture, is_final| {
                mailer.send(Update { revision: job.revision, picture, is_final })
            };
            let earlier = settled
                .take()
                .filter(|(_, settings)| *settings == job.settings)
                .map(|(picture, _)| picture);
            let picture = solve(&job, earlier, |picture| send(picture, false));
            settled = picture
                .clone()
                .ok()
                .filter(|_| !job.stop.is_raised())
                .map(|picture| (picture, job.settings));
            send(picture, true);
        });
        let (submitted, revision, stop, picture, failure) = Default::default();
        Self {
            worker,
            updates,
            submitted,
            revision,
            stop,
            picture,
            is_current: false,
            is_solving: false,
            failure,
        }
    }

    /// Starts again if the project or the settings have changed.
    pub fn follow(&mut self, project: &Project, settings: Settings) {
        if self
            .submitted
            .as_ref()
            .is_some_and(|(known, with)| known == project && *with == settings)
        {
            return;
        }
        std::mem::take(&mut self.stop).raise();
        self.revision += 1;
        self.submitted = Some((project.clone(), settings));
        (self.is_current, self.is_solving) = (false, true);
        self.worker.submit(Job {
            revision: self.revision,
            project: project.clone(),
            settings,
            stop: self.stop.clone(),
        });
    }

    pub fn receive(&mut self) {
        for Update { revision, picture, is_final } in self.updates.try_iter() {
            let is_newest = revision == self.revision;
            self.is_solving &= !(is_newest && is_final);
            self.is_current = is_newest && picture.is_ok();
            self.failure = picture.as_ref().err().cloned();
            self.picture = picture.ok().or(self.picture.take());
        }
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

/// An edit that leaves the problem as it was, such as a new colour, keeps the `earlier` answer.
fn solve(
    job: &Job,
    earlier: Option<Arc<Picture>>,
    show: impl Fn(Result<Arc<Picture>>),
) -> Result<Arc<Picture>> {
    let budget = Budget::new(job.settings.time_limit_s, job.stop.clone());
    let stage = Stage::new(Arc::new(Layout::of_map(&job.project)?));
    let problem = &stage.layout.problem;
    let picture = |answer: Answer| {
        let scene = Arc::new(stage.scene(&answer.labeling));
        Arc::new(Picture { layout: stage.layout.clone(), answer, scene })
    };
    if let Some(earlier) = earlier.filter(|earlier| earlier.layout.problem == *problem) {
        return Ok(picture(earlier.answer.clone()));
    }
    let mut shown: Option<Instant> = None;
    let answer = label::solve(problem, job.settings, &budget, |progress| {
        if shown.is_none_or(|shown| shown.elapsed() >= CALMEST_INTERVAL) {
            show(progress.evaluate(&budget).map(picture));
            shown = Some(Instant::now());
        }
    });
    answer.map(picture)
}
