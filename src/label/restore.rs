//! An answer from labels that were placed earlier, perhaps under other rules or with other fonts.

use super::contest::{Openings, Prospect};
use super::curve::Curve;
use super::revise::relabel;
use super::{Answer, Labeling, Outcome, Problem, Verdict, solve_keeping};
use crate::error::{Diagnostic, Result};
use crate::solve::{Budget, Settings};

/// The answer with these positions, and the number of them that broke a rule. Those places and the
/// free ones are solved among the labels that stay. The verdict is kept only if no place was solved,
/// and otherwise a search tells how good the answer is.
pub fn restore(
    problem: &Problem,
    mut positions: Vec<Option<u8>>,
    mut is_free: Vec<bool>,
    verdict: Option<&Verdict>,
    budget: &Budget,
) -> Result<(Answer, usize)> {
    let offenders = Labeling::offenders(problem, &positions);
    for &index in &offenders {
        positions[index] = None;
        is_free[index] = true;
    }
    let has_free_places = is_free.contains(&true);
    if has_free_places {
        let no_survey = vec![Prospect { area: 0, least: 0.0, most: 0.0 }; positions.len()];
        let staying = Labeling::of(problem, &no_survey, &positions)?;
        let labels: Vec<_> = staying.outcomes.iter().map(Outcome::label).collect();
        let completed = relabel(
            problem,
            &labels,
            &is_free,
            Settings::default(),
            &budget.less_s(budget.left().as_secs_f64() / 2.0),
        );
        positions = completed
            .ok_or_else(|| {
                Diagnostic::new("internal error: the saved labels could not be completed")
            })?
            .positions();
    }
    let answer = match verdict {
        Some(verdict) if !has_free_places => {
            let (curve, sorted) = Curve::through(problem);
            let survey = curve.restore(&Openings::new(&sorted).contest().0.survey());
            let verdict = Verdict { warnings: Vec::new(), ..verdict.clone() };
            Answer { labeling: Labeling::of(problem, &survey, &positions)?, verdict }
        }
        _ => solve_keeping(problem, Some(&positions), Settings::default(), budget, |_| {})?,
    };
    Ok((answer, offenders.len()))
}
