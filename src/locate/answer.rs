//! What a solve returns, and how it is put in words.

use super::{Clash, Effort, Evaluation, Goal, Plan, Problem};
use crate::error::Diagnostic;
use crate::solve::{self, Status};
use crate::words::{amount, counted};

#[derive(Debug)]
pub enum Outcome {
    Solved(Box<Answer>),
    /// It is proven that no plan exists.
    Impossible(Box<Clash>),
    /// No plan was found, though one may exist.
    Undecided,
}

#[derive(Debug, Clone)]
pub struct Answer {
    pub plan: Plan,
    pub evaluation: Evaluation,
    pub status: Status,
    /// No plan has a better objective.
    pub bound: f64,
    pub seconds: f64,
    pub first_answer_seconds: f64,
    pub effort: Effort,
    pub warnings: Vec<Diagnostic>,
}

impl Answer {
    pub fn gap(&self) -> f64 {
        solve::gap(self.evaluation.objective, self.bound)
    }

    /// The phrases of the status line.
    pub fn summary(&self, problem: &Problem) -> Vec<String> {
        let Evaluation { objective, served_demand, unserved_demand, .. } = self.evaluation;
        let value = match problem.rules.goal {
            Goal::Total => Some(format!("total cost {}", amount(objective))),
            Goal::Ordered => Some(format!("ordered cost {}", amount(objective))),
            Goal::Worst => Some(format!("worst unit cost {}", amount(objective))),
            Goal::Coverage => {
                let wanted = amount(served_demand + unserved_demand);
                Some(format!("{} of {wanted} demand covered", amount(objective)))
            }
            Goal::Sites => None,
        };
        let proof = match (self.status, problem.rules.goal) {
            (Status::Optimal, _) => "proven optimal".into(),
            (_, Goal::Sites) => format!("at least {} needed", amount(self.bound)),
            // Rounded up, so that it stays true.
            _ => format!("within {:.2}% of the best", (1e4 * self.gap()).ceil().max(1.0) / 100.0),
        };
        let open = format!("{} open", counted(self.plan.open_sites().count(), "site"));
        [open].into_iter().chain(value).chain([proof, format!("{:.2} s", self.seconds)]).collect()
    }
}
