//! What a solve returns, and how it is put in words.

use serde::Serialize;

use super::{Labeling, Overlaps, Problem};
use crate::error::Diagnostic;
use crate::solve::Status;
use crate::words::{counted, grouped};

#[derive(Debug, Clone)]
pub struct Answer {
    pub labeling: Labeling,
    pub verdict: Verdict,
}

/// What the evaluator adds up. The fields are those of the report.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Totals {
    pub labeled: usize,
    pub overlapping_pairs: usize,
    pub overlapped_labels: usize,
    /// Labels below the last class.
    pub ambiguous: usize,
    pub score: f64,
    /// What the labels lose of it for what they cross and how they are fitted.
    pub deductions: f64,
    pub penalty: f64,
    pub ambiguity_index: f64,
}

/// What the search knows about its answer. The fields are those of the report.
#[derive(Debug, Clone, serde::Serialize)]
pub struct Verdict {
    pub status: Status,
    pub seconds: f64,
    pub first_answer_seconds: f64,
    /// No labeling under the same rules has more labels, whatever their tiers.
    pub labeled_bound: usize,
    /// Those that have names, the most important first.
    pub tiers: Vec<TierBound>,
    /// No labeling has fewer overlaps, counted as the model counts them.
    pub overlap_bound: usize,
    /// A place or more from each area that is not proven. `None` if nothing is known to be.
    #[serde(skip)]
    pub doubts: Option<Vec<usize>>,
    #[serde(skip)]
    pub warnings: Vec<Diagnostic>,
}

/// How one tier has fared. The fields are those of the report.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct TierBound {
    /// Counted from 1.
    pub tier: usize,
    pub names: usize,
    pub labeled: usize,
    /// The optimum, which serves the tiers above first, has no more labels in this one.
    pub bound: usize,
}

impl TierBound {
    /// Each bound is the tier's number of names.
    pub(super) fn unproven(problem: &Problem, labeling: &Labeling) -> Vec<Self> {
        let empty = |tier| Self { tier, names: 0, labeled: 0, bound: 0 };
        let mut tiers: Vec<Self> = (1..=problem.tier_count()).map(empty).collect();
        for (place, outcome) in problem.places().iter().zip(&labeling.outcomes) {
            let tier = &mut tiers[usize::from(place.tier)];
            tier.names += usize::from(place.label_size.is_some());
            tier.labeled += usize::from(outcome.label().is_some());
            tier.bound = tier.names;
        }
        tiers.retain(|tier| tier.names > 0);
        tiers
    }
}

impl Totals {
    /// From how many others each label overlaps.
    pub(super) fn counting(overlaps: impl Iterator<Item = usize> + Clone) -> Self {
        Self {
            labeled: overlaps.clone().count(),
            overlapping_pairs: overlaps.clone().sum::<usize>() / 2,
            overlapped_labels: overlaps.filter(|&count| count > 0).count(),
            ..Self::default()
        }
    }
}

impl Verdict {
    /// For a labeling that no search has judged.
    pub(super) fn unproven(problem: &Problem, labeling: &Labeling, seconds: f64) -> Self {
        let tiers = TierBound::unproven(problem, labeling);
        Self {
            status: Status::Feasible,
            seconds,
            first_answer_seconds: seconds,
            labeled_bound: tiers.iter().map(|tier| tier.names).sum(),
            tiers,
            overlap_bound: 0,
            doubts: None,
            warnings: Vec::new(),
        }
    }

    /// The most important tier that could have more labels.
    pub fn first_gap(&self) -> Option<&TierBound> {
        self.tiers.iter().find(|tier| tier.bound > tier.labeled)
    }

    /// A line for each tier, and one for the bound that ignores them. Empty for a single tier.
    pub fn by_tier(&self) -> Vec<String> {
        if self.tiers.len() < 2 {
            return Vec::new();
        }
        let mut lines = Vec::new();
        for &TierBound { tier, names, labeled, bound } in &self.tiers {
            let mut line = format!("Tier {tier}: {} of {}", grouped(labeled), grouped(names));
            if bound > labeled {
                line += &format!(", and at most {} more could fit", grouped(bound - labeled));
            } else if labeled < names {
                line += ", and no more can fit";
            }
            lines.push(line);
        }
        lines.push(format!("With no regard to tiers, at most {} fit", grouped(self.labeled_bound)));
        lines
    }

    /// The phrases of the status line.
    pub fn summary(&self, totals: &Totals, name_count: usize, kind: Overlaps) -> Vec<String> {
        let (overlaps, noun) = match kind {
            Overlaps::FewestLabels => (totals.overlapped_labels, "overlapped label"),
            _ => (totals.overlapping_pairs, "overlapping pair"),
        };
        let (missing, avoidable) = (
            self.labeled_bound.saturating_sub(totals.labeled),
            overlaps.saturating_sub(self.overlap_bound),
        );
        let proof = match self.status {
            Status::Optimal => "proven optimal".into(),
            _ if self.tiers.len() > 1 && kind == Overlaps::Forbidden => match self.first_gap() {
                Some(gap) => {
                    let more = counted(gap.bound - gap.labeled, "more label");
                    format!(
                        "tier {} is the first unproven: at most {more} could fit in it",
                        gap.tier
                    )
                }
                None => "no tier can have more labels, but they might be clearer".into(),
            },
            _ if missing > 0 && kind == Overlaps::Forbidden => {
                format!("at most {} could fit", counted(missing, "more label"))
            }
            _ if missing > 0 => format!("{} too crowded to try", counted(missing, "place")),
            _ if avoidable > 0 && kind != Overlaps::Forbidden => {
                format!("at most {} could be avoided", counted(avoidable, "overlap"))
            }
            _ if kind == Overlaps::Forbidden => {
                "no more labels can fit, but clearer ones might".into()
            }
            _ => "no overlap can be avoided, but labels might be clearer".into(),
        };
        vec![
            format!("{} of {} labeled", grouped(totals.labeled), grouped(name_count)),
            if overlaps == 0 { "no overlaps".into() } else { counted(overlaps, noun) },
            format!("{} ambiguous", grouped(totals.ambiguous)),
            proof,
            format!("{:.2} s", self.seconds),
        ]
    }
}

impl Answer {
    pub fn summary(&self, problem: &Problem) -> Vec<String> {
        let names = problem.places().iter().filter(|place| place.label_size.is_some()).count();
        self.verdict.summary(&self.labeling.totals, names, problem.rules().objective.overlaps)
    }
}
