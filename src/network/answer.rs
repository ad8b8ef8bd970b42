//! What a solve returns, and how it is put in words and saved.

use super::{Evaluation, Plan, Problem};
use crate::error::Diagnostic;
use crate::solve::{self, Status};
use crate::words::{amount, counted, grouped};

#[derive(Debug, Clone)]
pub enum Outcome {
    Solved(Box<Answer>),
    Unsolved(Impasse),
}

/// Why there are no regions. The other analyses always have an answer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Impasse {
    /// No more regions than this can each hold a link.
    MostRegions(usize),
    /// `enough` is a mixing with which regions were found.
    Mixing { enough: Option<f64>, is_proven: bool },
}

#[derive(Debug, Clone)]
pub struct Answer {
    pub plan: Plan,
    pub evaluation: Evaluation,
    /// Where the smallest mixing is wanted, optimal says that it is proven too.
    pub status: Status,
    /// No plan has a better objective.
    pub bound: f64,
    pub seconds: f64,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct SavedAnswer {
    pub plan: Plan,
    pub status: Status,
    pub bound: f64,
    pub seconds: f64,
}

impl Outcome {
    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Solved(answer) = self { Some(answer) } else { None }
    }

    /// Whether no longer search could change it.
    pub fn is_proven(&self) -> bool {
        match self {
            Self::Solved(answer) => answer.status == Status::Optimal,
            Self::Unsolved(impasse) => !matches!(impasse, Impasse::Mixing { is_proven: false, .. }),
        }
    }
}

impl Impasse {
    pub fn message(self, problem: &Problem) -> Diagnostic {
        let (regions, mixing) =
            (counted(problem.question.count, "region"), problem.question.mixing.unwrap_or(1.0));
        let rule =
            format!("in which every node keeps {}% of its weight", amount(100.0 * (1.0 - mixing)));
        let (cause, enough) = match self {
            Self::MostRegions(most) => {
                let cause = format!("{regions} cannot each hold a link");
                return Diagnostic::new(cause)
                    .hint(format!("This network has at most {}", grouped(most)));
            }
            Self::Mixing { enough, is_proven: true } => {
                (format!("there are no {regions} {rule}"), enough)
            }
            Self::Mixing { enough, .. } => {
                (format!("the search found no {regions} {rule}, though they may exist"), enough)
            }
        };
        let advice =
            enough.map(|it| format!("A mixing of {} is enough. ", amount(it))).unwrap_or_default();
        Diagnostic::new(cause).hint(advice + "Leave out --mixing to find the smallest")
    }
}

impl Answer {
    pub fn gap(&self) -> f64 {
        solve::gap(self.evaluation.objective, self.bound)
    }

    /// The phrases of the status line.
    pub fn summary(&self, problem: &Problem) -> Vec<String> {
        let (objective, bound) = (amount(self.evaluation.objective), amount(self.bound));
        let (mut phrases, limit) = match (&self.evaluation.regions, &self.plan) {
            (Some(regions), _) => {
                let mixing = match (problem.question.mixing, self.status) {
                    (Some(_), _) => "mixing",
                    (None, Status::Optimal) => "smallest mixing",
                    (None, Status::Feasible) => "smallest mixing found",
                };
                let phrases = [
                    counted(regions.hubs.len(), "region"),
                    format!("centrality {objective}"),
                    format!("{mixing} {}", amount(regions.mixing())),
                ];
                (phrases.into(), format!("no centrality is above {bound}"))
            }
            (_, Plan::Groups(_)) => {
                let shared = self.plan.group_members().iter().filter(|it| it.len() > 1).count();
                let deleted =
                    format!("{objective} of {} deleted", counted(problem.links.len(), "link"));
                (
                    vec![deleted, counted(shared, "shared group")],
                    format!("at least {bound} must go"),
                )
            }
            _ => {
                (vec![format!("stock costs {objective}")], format!("none costs less than {bound}"))
            }
        };
        phrases.push(if self.status == Status::Optimal { "proven optimal".into() } else { limit });
        phrases.push(format!("{:.2} s", self.seconds));
        phrases
    }

    pub fn saved(&self) -> SavedAnswer {
        SavedAnswer {
            plan: self.plan.clone(),
            status: self.status,
            bound: self.bound,
            seconds: self.seconds,
        }
    }
}

impl SavedAnswer {
    /// `None` if it is no answer to the problem.
    pub fn restore(&self, problem: &Problem) -> Option<Outcome> {
        let Self { plan, status, bound, seconds } = self.clone();
        let evaluation = Evaluation::of(problem, &plan)?;
        let is_honest =
            status != Status::Optimal || (bound - evaluation.objective).abs() <= 1e-9 * bound.abs();
        is_honest.then(|| {
            Outcome::Solved(Box::new(Answer {
                plan,
                evaluation,
                status,
                bound,
                seconds,
                warnings: Vec::new(),
            }))
        })
    }
}
