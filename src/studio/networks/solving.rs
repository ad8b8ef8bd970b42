//! What the engine's thread does with an edit to a network.

use std::sync::Arc;
use std::time::Instant;

use crate::error::Result;
use crate::network::{self, Outcome, SavedAnswer};
use crate::project::{Network, Project};
use crate::scenario::{NetworkCase, NetworkFinding};
use crate::scene::{NetworkMap, NetworkStage, PlanStage};
use crate::solve::{Budget, Settings};
use crate::studio::engine::{CALMEST_INTERVAL, Job, Solver, Start};
use crate::studio::workspace::Standing;

/// So that undo and a change of style need no solving.
const MOST_REMEMBERED: usize = 24;

pub struct NetworkPicture {
    pub network: Network,
    pub finding: Arc<NetworkFinding>,
    pub map: Arc<NetworkMap>,
}

#[derive(Default)]
pub struct NetworkSolver {
    stage: NetworkStage,
    /// The newest last. Each has the settings with which its search came to its end, if it did.
    memory: Vec<(Network, Arc<NetworkFinding>, Option<Settings>)>,
}

impl Solver for NetworkSolver {
    type Picture = NetworkPicture;
    type Saved = (Network, SavedAnswer);

    fn subject(project: &Project) -> Project {
        Project { locations: None, ..project.clone() }
    }

    fn run(
        &mut self,
        job: &Job<Self::Saved>,
        show: impl Fn(Arc<NetworkPicture>),
    ) -> Result<Arc<NetworkPicture>> {
        let network = job.project.require_network()?;
        let known = self.memory.extract_if(.., |it| it.0.asks_the_same(network)).last();
        let case = known
            .as_ref()
            .map_or_else(|| NetworkCase::read(network).map(Arc::new), |it| Ok(it.1.case.clone()))?;
        let found = |outcome| Arc::new(NetworkFinding { case: case.clone(), outcome });
        let at_hand = match (&job.start, &known) {
            (Start::Saved((of, saved)), _) if of.asks_the_same(network) => {
                saved.restore(&case.problem).map(found)
            }
            (Start::Last, Some((_, finding, settings)))
                if finding.outcome.is_proven() || *settings == Some(job.settings) =>
            {
                Some(finding.clone())
            }
            _ => None,
        };
        let picture =
            |finding, map| Arc::new(NetworkPicture { network: network.clone(), finding, map });
        let mut draw = |finding: &NetworkFinding, limit_s| {
            self.stage.draw(&job.project, finding, limit_s).map(Arc::new)
        };
        let is_whole = at_hand.is_some();
        let finding = at_hand.unwrap_or_else(|| {
            let plan_of =
                |finding: &NetworkFinding| finding.outcome.answer().map(|it| it.plan.clone());
            let (start, budget) = (
                known.and_then(|it| plan_of(&it.1)),
                Budget::new(job.settings.time_limit_s, job.stop.clone()),
            );
            let mut shown = None::<(Instant, Arc<NetworkPicture>)>;
            found(network::solve(&case.problem, start.as_ref(), job.settings, &budget, |board| {
                let is_due = shown.as_ref().is_none_or(|it| it.0.elapsed() >= CALMEST_INTERVAL);
                let Some(finding) = is_due
                    .then(|| found(board.outcome()))
                    .filter(|it| it.outcome.answer().is_some())
                else {
                    return;
                };
                let same = shown.as_ref().filter(|it| plan_of(&it.1.finding) == plan_of(&finding));
                if let Ok(map) = same
                    .map_or_else(|| draw(&finding, PlanStage::HASTY_S), |it| Ok(it.1.map.clone()))
                {
                    show(shown.insert((Instant::now(), picture(finding, map))).1.clone());
                }
            }))
        });
        self.memory.drain(..self.memory.len().saturating_sub(MOST_REMEMBERED));
        self.memory.push((
            network.clone(),
            finding.clone(),
            (is_whole || !job.stop.is_raised()).then_some(job.settings),
        ));
        let map = draw(
            &finding,
            if job.stop.is_raised() { PlanStage::HASTY_S } else { PlanStage::AMPLE_S },
        )?;
        Ok(picture(finding, map))
    }

    fn mark(picture: &NetworkPicture) -> Option<[f64; 3]> {
        picture.finding.outcome.answer().map(|it| [it.seconds, it.evaluation.objective, it.bound])
    }
}

impl NetworkPicture {
    pub fn standing(&self, is_solving: bool) -> Standing {
        let NetworkFinding { case, outcome } = &*self.finding;
        let phrases = match outcome {
            Outcome::Solved(answer) => answer.summary(&case.problem),
            _ if outcome.is_proven() => vec!["No such regions exist".into()],
            _ => vec!["No regions were found in the time, though they may exist".into()],
        };
        Standing {
            phrases,
            is_proven: outcome.is_proven() && outcome.answer().is_some(),
            could_improve: !outcome.is_proven() && !is_solving,
        }
    }
}
