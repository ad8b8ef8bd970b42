//! A scenario with what came of solving it, and that as a project holds it.

use std::sync::Arc;

use super::Scenario;
use crate::locate::{Answer, Assignment, Clash, Effort, Evaluation, Outcome, Plan};
use crate::solve::Status;
use rustc_hash::FxHashSet;

pub struct Finding {
    pub scenario: Arc<Scenario>,
    pub outcome: Outcome,
}

#[derive(Debug, Clone, PartialEq)]
pub struct SavedPlan {
    pub open: Vec<usize>,
    /// Client, site and share.
    pub assignments: Vec<(usize, usize, f64)>,
    pub status: Status,
    pub bound: f64,
    pub seconds: f64,
    pub first_answer_seconds: f64,
    pub effort: Effort,
}

impl Finding {
    pub fn answer(&self) -> Option<&Answer> {
        if let Outcome::Solved(answer) = &self.outcome { Some(answer) } else { None }
    }

    pub fn clash(&self) -> Option<&Clash> {
        if let Outcome::Impossible(clash) = &self.outcome { Some(clash) } else { None }
    }

    /// Whether no longer search could change it.
    pub fn is_proven(&self) -> bool {
        self.clash().is_some() || self.answer().is_some_and(|it| it.status == Status::Optimal)
    }

    /// How far it is proven, in a word or two.
    pub fn verdict(&self) -> &'static str {
        match &self.outcome {
            Outcome::Solved(answer) if answer.status == Status::Optimal => "optimal",
            Outcome::Solved(_) => "feasible",
            Outcome::Impossible(_) => "infeasible",
            Outcome::Undecided => "undecided",
        }
    }

    pub fn saved(&self) -> Option<SavedPlan> {
        let &Answer { ref plan, status, bound, seconds, first_answer_seconds, effort, .. } =
            self.answer()?;
        let assignments =
            plan.assignments.iter().map(|it| (it.client, it.site, it.share)).collect();
        Some(SavedPlan {
            open: plan.open_sites().collect(),
            assignments,
            status,
            bound,
            seconds,
            first_answer_seconds,
            effort,
        })
    }

    /// As much of its plan as means anything in the other scenario, for a search to start from.
    pub fn plan_for(&self, other: &Scenario) -> Option<Plan> {
        let (plan, own, theirs) = (&self.answer()?.plan, &self.scenario.problem, &other.problem);
        let is_alike =
            own.clients.iter().map(|it| &it.id).eq(theirs.clients.iter().map(|it| &it.id))
                && own.sites.iter().map(|it| &it.id).eq(theirs.sites.iter().map(|it| &it.id));
        let open: FxHashSet<&str> = plan.open_sites().map(|site| &*own.sites[site].id).collect();
        Some(Plan {
            open: theirs.sites.iter().map(|site| open.contains(&*site.id)).collect(),
            assignments: if is_alike { plan.assignments.clone() } else { Vec::new() },
        })
    }
}

impl SavedPlan {
    /// `None` if it is no plan for the scenario.
    pub fn restore(&self, scenario: &Arc<Scenario>) -> Option<Finding> {
        let problem = &scenario.problem;
        let mut open = vec![false; problem.sites.len()];
        for &site in &self.open {
            *open.get_mut(site)? = true;
        }
        let assignment = |&(client, site, share): &(usize, usize, f64)| {
            (client < problem.clients.len() && site < open.len()).then_some(Assignment {
                client,
                site,
                share,
            })
        };
        let plan = Plan {
            assignments: self.assignments.iter().map(assignment).collect::<Option<_>>()?,
            open,
        };
        let Self { status, bound, seconds, first_answer_seconds, effort, .. } = *self;
        let evaluation = Evaluation::of(problem, &plan)?;
        let is_met = (bound - evaluation.objective).abs() <= 1e-9 * bound.abs();
        (status != Status::Optimal || is_met).then_some(())?;
        let answer = Answer {
            plan,
            evaluation,
            status,
            bound,
            seconds,
            first_answer_seconds,
            effort,
            warnings: Vec::new(),
        };
        Some(Finding { scenario: scenario.clone(), outcome: Outcome::Solved(Box::new(answer)) })
    }
}
