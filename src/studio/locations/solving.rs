//! What the engine's thread does with an edit to a scenario.

use std::sync::Arc;
use std::time::Instant;

use super::memory::{Effort, Entry, Memory, Question, search};
use crate::error::{Diagnostic, Result};
use crate::locate::Outcome;
use crate::project::Project;
use crate::scenario::{Builder, Finding};
use crate::scene::{PlanMap, PlanStage};
use crate::solve::Budget;
use crate::studio::engine::{CALMEST_INTERVAL, Job, Solver, Start};
use crate::studio::workspace::Standing;

pub struct PlanPicture {
    pub finding: Arc<Finding>,
    /// `None` if the tables have no coordinates.
    pub map: Option<Arc<PlanMap>>,
}

pub struct PlanSolver {
    memory: Memory,
    builder: Builder,
    stage: PlanStage,
    /// The last finding that had a plan.
    last: Option<Arc<Finding>>,
}

impl PlanSolver {
    pub fn new(memory: Memory) -> Self {
        Self { memory, builder: Builder::default(), stage: PlanStage::default(), last: None }
    }

    fn picture(
        &mut self,
        project: &Project,
        finding: Arc<Finding>,
        naming_limit_s: f64,
    ) -> Result<Arc<PlanPicture>> {
        self.last = finding.answer().map(|_| finding.clone()).or(self.last.take());
        let map = self.stage.draw(project, &finding, naming_limit_s)?.map(Arc::new);
        Ok(Arc::new(PlanPicture { finding, map }))
    }
}

impl Solver for PlanSolver {
    type Picture = PlanPicture;
    /// The memory has them.
    type Saved = std::convert::Infallible;

    fn subject(project: &Project) -> Project {
        Project { network: None, ..project.clone() }
    }

    fn run(
        &mut self,
        job: &Job<Self::Saved>,
        show: impl Fn(Arc<PlanPicture>),
    ) -> Result<Arc<PlanPicture>> {
        let locations = job
            .project
            .locations
            .as_ref()
            .ok_or_else(|| Diagnostic::new("there are no clients"))?;
        let question =
            Question { tables: locations.tables.clone(), choices: locations.choices().clone() };
        let naming_limit_s =
            || if job.stop.is_raised() { PlanStage::HASTY_S } else { PlanStage::AMPLE_S };
        let known = self
            .memory
            .recall(&question, &mut self.builder)
            .and_then(|it| Some((it.finding.ok()?, it.effort)));
        let start = match known {
            Some((finding, Effort::Full)) if matches!(job.start, Start::Last) => {
                return self.picture(&job.project, finding, naming_limit_s());
            }
            known => known.map(|it| it.0).or(self.last.clone()),
        };
        let scenario = question.scenario(&mut self.builder)?;
        let (budget, mut shown) = (
            Budget::new(job.settings.time_limit_s, job.stop.clone()),
            None::<(Instant, Arc<PlanPicture>)>,
        );
        let finding = search(&scenario, start.as_deref(), job.settings, &budget, |board| {
            if shown.as_ref().is_some_and(|it| it.0.elapsed() < CALMEST_INTERVAL) {
                return;
            }
            let finding =
                Arc::new(Finding { scenario: scenario.clone(), outcome: board.outcome() });
            let has_same_plan = |it: &&PlanPicture| {
                it.finding.answer().map(|it| &it.plan) == finding.answer().map(|it| &it.plan)
            };
            let picture = match shown.as_ref().map(|it| &*it.1).filter(has_same_plan) {
                _ if matches!(finding.outcome, Outcome::Undecided) => None,
                Some(last) => {
                    Some(Arc::new(PlanPicture { finding: finding.clone(), map: last.map.clone() }))
                }
                None => self.picture(&job.project, finding.clone(), PlanStage::HASTY_S).ok(),
            };
            if let Some(picture) = picture {
                self.memory
                    .put(&question, Entry { finding: Ok(finding), effort: Effort::Interrupted });
                show(shown.insert((Instant::now(), picture)).1.clone());
            }
        });
        let is_whole = !job.stop.is_raised() || (finding.answer().is_some() && finding.is_proven());
        let effort = if is_whole { Effort::Full } else { Effort::Interrupted };
        self.memory.put(&question, Entry { finding: Ok(finding.clone()), effort });
        self.picture(&job.project, finding, naming_limit_s())
    }

    fn mark(picture: &PlanPicture) -> Option<[f64; 3]> {
        picture.finding.answer().map(|it| [it.seconds, it.evaluation.objective, it.bound])
    }
}

impl PlanPicture {
    pub fn standing(&self, is_solving: bool) -> Standing {
        let finding = &self.finding;
        let phrases = match &finding.outcome {
            Outcome::Solved(answer) => answer.summary(&finding.scenario.problem),
            Outcome::Impossible(_) => vec!["No plan keeps all the rules".into()],
            Outcome::Undecided => {
                vec!["No plan was found in the time, though one may exist".into()]
            }
        };
        let is_proven = finding.is_proven() && finding.answer().is_some();
        Standing { phrases, is_proven, could_improve: !finding.is_proven() && !is_solving }
    }
}
