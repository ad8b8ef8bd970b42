//! What the engine's thread does with an edit: as little as keeps the other labels still.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::engine::Picture;
use crate::error::Result;
use crate::label::{self, Answer, Solution};
use crate::layout::Layout;
use crate::project::Project;
use crate::scene::Stage;
use crate::solve::{Budget, Settings, StopSignal};

/// Labels that move more often than this are only a flicker.
const CALMEST_INTERVAL: Duration = Duration::from_millis(250);
/// For the labels around an edit.
const REVISION_LIMIT_S: f64 = 0.015;

pub enum Start {
    /// The last answer, as far as it still holds.
    Last,
    Afresh,
    Saved(Arc<Solution>),
}

pub struct Job {
    pub project: Project,
    pub settings: Settings,
    pub start: Start,
    pub is_passing: bool,
    pub stop: StopSignal,
}

#[derive(Default)]
pub struct Solver {
    stage: Option<Stage>,
    /// The last picture of a lasting state.
    base: Option<Arc<Picture>>,
    /// The settings with which that picture's search came to its end, if it did.
    finished_with: Option<Settings>,
    /// The last picture of a passing state, which may be about to last.
    passing: Option<Arc<Picture>>,
}

impl Solver {
    /// Shows pictures along the way, and returns the last.
    pub fn run(&mut self, job: &Job, show: impl Fn(Arc<Picture>)) -> Result<Arc<Picture>> {
        let budget = Budget::new(job.settings.time_limit_s, job.stop.clone());
        let layout = Arc::new(Layout::of_map(&job.project)?);
        let stage = self
            .stage
            .take()
            .map_or_else(|| Stage::new(layout.clone()), |it| it.for_layout(layout.clone()));
        let (stage, problem) = (&*self.stage.insert(stage), &layout.problem);
        let picture = |answer: Answer, is_kept, is_provisional| {
            let (scene, solution) =
                (Arc::new(stage.scene(&answer.labeling)), Arc::new(answer.solution()));
            Arc::new(Picture {
                layout: layout.clone(),
                answer,
                solution,
                scene,
                is_kept,
                is_provisional,
            })
        };
        let base = self.base.clone().filter(|_| matches!(job.start, Start::Last));
        let unchanged = base.as_ref().filter(|base| base.layout.problem == *problem);
        let at_hand = match (&job.start, unchanged) {
            (Start::Saved(solution), _) => {
                label::restore(problem, solution).map(|it| picture(it, true, false))
            }
            (_, Some(base)) if self.finished_with == Some(job.settings) || job.is_passing => {
                Some(picture(base.answer.clone(), base.is_kept, base.is_provisional))
            }
            _ => None,
        };
        if let Some(picture) = at_hand {
            if !job.is_passing {
                (self.base, self.finished_with) = (Some(picture.clone()), Some(job.settings));
            }
            return Ok(picture);
        }

        let dropped =
            self.passing.take().filter(|it| base.is_some() && it.layout.problem == *problem);
        let kept = match (unchanged, &base) {
            (Some(base), _) => base.is_kept.then(|| base.answer.clone()),
            (None, Some(base)) => {
                dropped.map(|it| it.answer.clone()).or_else(|| revise(&layout, base, job.settings))
            }
            (None, None) => None,
        };
        let kept = kept.map(|answer| picture(answer, true, true));
        if let Some(kept) = kept.as_ref().filter(|_| job.is_passing) {
            return Ok(self.passing.insert(kept.clone()).clone());
        }
        self.finished_with = None;
        let mut publish = |picture: Arc<Picture>| show(self.base.insert(picture).clone());
        kept.clone().map(&mut publish);
        let (positions, mut shown) =
            (kept.as_ref().map(|it| &it.solution.positions[..]), None::<Instant>);
        let answer = label::solve_keeping(problem, positions, job.settings, &budget, |progress| {
            if shown.is_none_or(|shown| shown.elapsed() >= CALMEST_INTERVAL) {
                progress
                    .evaluate(&budget)
                    .map(|it| publish(picture(it, kept.is_some(), false)))
                    .ok();
                shown = Some(Instant::now());
            }
        })?;
        self.finished_with = Some(job.settings).filter(|_| !job.stop.is_raised());
        Ok(self.base.insert(picture(answer, kept.is_some(), false)).clone())
    }
}

fn revise(layout: &Layout, base: &Picture, settings: Settings) -> Option<Answer> {
    let earlier_index: Vec<_> =
        layout.entries.iter().map(|entry| base.layout.find(entry.key)).collect();
    let (earlier, budget) = (
        (&base.layout.problem, &base.answer.labeling),
        Budget::new(REVISION_LIMIT_S, StopSignal::default()),
    );
    label::revise(&layout.problem, earlier, &earlier_index, settings, &budget)
}
