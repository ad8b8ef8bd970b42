//! What the engine's thread does with an edit: as little as keeps the other labels still.

use std::sync::Arc;
use std::time::Instant;

use super::engine::{CALMEST_INTERVAL, Job, Solver, Start};
use crate::error::Result;
use crate::label::{self, Answer};
use crate::layout::{Arrangement, Layout};
use crate::project::{Project, Workspace};
use crate::scene::{Scene, Stage};
use crate::solve::{Budget, Settings, StopSignal};

/// For the labels around an edit.
const REVISION_LIMIT_S: f64 = 0.015;

/// An answer, with what it answers and how it looks.
pub struct Picture {
    pub layout: Arc<Layout>,
    pub answer: Answer,
    pub arrangement: Option<Arc<Arrangement>>,
    pub scene: Arc<Scene>,
    /// Whether labels were held in place, and not solved for.
    pub is_kept: bool,
    /// Whether its bound and penalty have yet to be worked out.
    pub is_provisional: bool,
}

#[derive(Default)]
pub struct LabelSolver {
    stage: Option<Stage>,
    /// The last picture of a lasting state.
    base: Option<Arc<Picture>>,
    /// The settings with which that picture's search came to its end, if it did.
    finished_with: Option<Settings>,
    /// The last picture of a passing state, which may be about to last.
    passing: Option<Arc<Picture>>,
}

impl Solver for LabelSolver {
    type Picture = Picture;
    type Saved = Arc<Arrangement>;

    fn subject(project: &Project) -> Project {
        project.map_in(Workspace::Labels)
    }

    fn mark(Picture { answer, is_provisional, .. }: &Picture) -> Option<[f64; 3]> {
        let (labeled, verdict) = (answer.labeling.totals.labeled, &answer.verdict);
        (!is_provisional).then_some([verdict.seconds, labeled as f64, verdict.labeled_bound as f64])
    }

    fn run(&mut self, job: &Job<Self::Saved>, show: impl Fn(Arc<Picture>)) -> Result<Arc<Picture>> {
        let budget = Budget::new(job.settings.time_limit_s, job.stop.clone());
        let saved = if let Start::Saved(saved) = &job.start { Some(&**saved) } else { None };
        let earlier = self.stage.as_ref().and_then(|stage| stage.layout.map_sheet());
        let layout = Arc::new(Layout::of_map_after(&job.project, earlier, saved)?);
        let stage = self
            .stage
            .take()
            .map_or_else(|| Stage::new(layout.clone()), |it| it.for_layout(layout.clone()));
        let (stage, problem) = (&*self.stage.insert(stage), &layout.problem);
        let picture = |answer: Answer, is_kept, is_provisional| {
            Arc::new(Picture {
                layout: layout.clone(),
                arrangement: layout.arrangement(&answer).map(Arc::new),
                scene: Arc::new(stage.scene(&answer.labeling)),
                answer,
                is_kept,
                is_provisional,
            })
        };
        let base = self.base.clone().filter(|_| matches!(job.start, Start::Last));
        let unchanged = base.as_ref().filter(|base| base.layout.problem == *problem);
        let at_hand = match (&job.start, unchanged) {
            (Start::Saved(saved), _) => {
                layout.restore(saved)?.map(|answer| picture(answer, true, false))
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
        let positions = kept.as_ref().map(|kept| kept.answer.labeling.positions());
        let positions = positions.as_deref();
        let mut shown: Option<Instant> = None;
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
