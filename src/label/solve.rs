//! From a problem to its evaluated answer.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::contest::{Contest, Openings, SetAside, Survey};
use super::curve::Curve;
use super::solver::{self, Found};
use super::{Answer, Footprint, Labeling, Model, Outcome, Problem, TierBound, Totals};
use crate::error::Result;
use crate::solve::packing::members;
use crate::solve::{Budget, Settings, Status};

/// The best that the search has so far. It becomes an [`Answer`] by passing the evaluator.
pub struct Progress<'a> {
    problem: &'a Problem,
    /// The contest's places are in its order.
    curve: &'a Curve,
    contest: &'a Contest,
    found: &'a Found,
    /// The positions to report in place of those that are found.
    kept: Option<&'a [Option<u8>]>,
    set_aside: SetAside,
    /// For each tier, the names that have a position.
    contenders: &'a [usize],
    first_answer_seconds: f64,
}

/// Calls `watch` with the first answer and then whenever it has changed. Returns when everything
/// is proven or the budget is spent, without waiting for HiGHS to notice.
pub fn solve(
    problem: &Problem,
    settings: Settings,
    budget: &Budget,
    watch: impl FnMut(&Progress<'_>),
) -> Result<Answer> {
    solve_keeping(problem, None, settings, budget, watch)
}

/// With `kept` positions, the answer has those, and the search only tells how good they are.
pub fn solve_keeping(
    problem: &Problem,
    kept: Option<&[Option<u8>]>,
    settings: Settings,
    budget: &Budget,
    mut watch: impl FnMut(&Progress<'_>),
) -> Result<Answer> {
    let (curve, sorted) = Curve::through(problem);
    let (curve, openings) = (&curve, Openings::new(&sorted));
    let contenders = &openings.contenders();
    let mut first_answer_seconds = None;
    let mut report = |contest: &Contest, found: &Found, set_aside| {
        let first_answer_seconds = *first_answer_seconds.get_or_insert_with(|| budget.elapsed_s());
        watch(&Progress {
            problem,
            kept,
            curve,
            contest,
            found,
            set_aside,
            contenders,
            first_answer_seconds,
        });
    };
    let most_labels = contenders.iter().sum();
    let unknown = SetAside { most_labels, most_labels_in_all: most_labels, first_tier: Some(0) };
    let preview = openings.preview().map(Arc::new).map(|preview| {
        let found =
            solver::sketch(&preview, settings, budget, |found| report(&preview, found, unknown));
        (preview, found)
    });
    let (contest, set_aside) = openings.contest();
    let contest = Arc::new(contest);
    let start = preview.map(|(preview, found)| carry_over(&preview, &found, &contest));
    let found = solver::search(&contest, start, settings, budget, |found| {
        report(&contest, found, set_aside)
    });
    let first_answer_seconds = first_answer_seconds.unwrap_or_default();
    Progress {
        problem,
        kept,
        curve,
        contest: &contest,
        found: &found,
        set_aside,
        contenders,
        first_answer_seconds,
    }
    .evaluate(budget)
}

/// The same labels in the whole contest, each as the candidate that asks the least of the others.
fn carry_over(preview: &Contest, found: &Found, contest: &Contest) -> Vec<bool> {
    let mut chosen = vec![false; contest.graph.len()];
    for label in members(&found.chosen).map(|vertex| preview.candidates.list[vertex as usize]) {
        let is_same =
            |&vertex: &u32| contest.candidates.list[vertex as usize].position == label.position;
        contest
            .candidates
            .of(label.place as usize)
            .find(is_same)
            .inspect(|&vertex| chosen[vertex as usize] = true);
    }
    chosen
}

impl Progress<'_> {
    fn pin_count(&self) -> usize {
        self.problem.places().iter().flat_map(|place| &place.pin).map(Footprint::name_count).sum()
    }

    pub fn labeled(&self) -> usize {
        self.found.name_count(self.contest) + self.pin_count()
    }

    pub fn labeled_bound(&self) -> usize {
        let most = self.found.labeled_bound + self.set_aside.most_labels;
        most.min(self.set_aside.most_labels_in_all) + self.pin_count()
    }

    pub fn evaluate(&self, budget: &Budget) -> Result<Answer> {
        let (survey, positions) =
            (self.contest.survey(), self.curve.restore(&self.found.positions(self.contest)));
        let evaluate =
            |positions| Labeling::of(self.problem, &self.curve.restore(&survey), positions);
        let (mut labeling, mut verdict) =
            (evaluate(&positions)?, self.found.verdict(budget, self.first_answer_seconds));
        let mut is_optimal = match self.set_aside.most_labels {
            0 => self.found.is_proven && self.is_as_promised(&labeling, &survey),
            _ => self.is_flawless(&labeling),
        };
        verdict.doubts.take_if(|doubts| doubts.is_empty() && !is_optimal);
        verdict.doubts.iter_mut().flatten().for_each(|place| *place = self.curve.original(*place));
        if let Some(kept) = self.kept {
            let found = std::mem::replace(&mut labeling, evaluate(kept)?);
            is_optimal &= self.is_as_good(&labeling, &found);
            let moved = (0..kept.len()).filter(|&place| kept[place] != positions[place]);
            verdict.doubts.iter_mut().for_each(|doubts| doubts.extend(moved.clone()));
        }
        verdict.labeled_bound = self.labeled_bound().max(labeling.totals.labeled);
        verdict.tiers = self.tier_bounds(&labeling, verdict.labeled_bound);
        verdict.status = if is_optimal { Status::Optimal } else { Status::Feasible };
        Ok(Answer { labeling, verdict })
    }

    fn tier_bounds(&self, labeling: &Labeling, labeled_bound: usize) -> Vec<TierBound> {
        let places = self.problem.places();
        let mut levels_of_tier = vec![BTreeSet::new(); self.contenders.len()];
        for candidate in &self.contest.candidates.list {
            let tier = places[self.curve.original(candidate.place as usize)].tier;
            levels_of_tier[usize::from(tier)].insert(usize::from(candidate.level));
        }
        let mut pinned = vec![0; self.contenders.len()];
        for place in places {
            pinned[usize::from(place.tier)] += place.pin.as_ref().map_or(0, Footprint::name_count);
        }
        // The search knows nothing of a tier from which places were set aside, or of those below it.
        let known_tiers = match self.set_aside.first_tier {
            _ if self.found.level_bounds.is_empty() => 0,
            Some(tier) => usize::from(tier),
            None => usize::MAX,
        };
        let mut tiers = TierBound::unproven(self.problem, labeling);
        // What the proven tiers leave of the bound for all.
        let mut left = labeled_bound;
        for tier in &mut tiers {
            let index = tier.tier - 1;
            let levels = &levels_of_tier[index];
            let mut bound = self.contenders[index];
            if index < known_tiers {
                bound = bound.min(levels.iter().map(|&level| self.found.level_bounds[level]).sum());
            }
            bound = left.min(bound + pinned[index]);
            tier.bound = bound.max(tier.labeled);
            if index < known_tiers && levels.iter().all(|&level| level < self.found.proven_levels) {
                left -= bound;
            }
        }
        tiers
    }

    /// Whether a labeling is known to match the best in every goal.
    fn is_as_good(&self, labeling: &Labeling, best: &Labeling) -> bool {
        let tiers = |of: &Labeling| {
            let level = |(place, outcome): (&super::Place, &Outcome)| {
                Some((
                    place.tier,
                    outcome.label()?.position.is_some_and(|at| place.is_makeshift_at(at)),
                ))
            };
            let mut tiers: Vec<_> =
                self.problem.places().iter().zip(&of.outcomes).filter_map(level).collect();
            tiers.sort_unstable();
            tiers
        };
        let objective = &self.contest.objective;
        let merit = |totals: Totals| {
            if objective.model == Model::Mp1 {
                totals.score - totals.deductions
            } else {
                -totals.penalty
            }
        };
        let has_no_overlaps = !objective.labels_all() || labeling.totals.overlapping_pairs == 0;
        (has_no_overlaps || labeling == best)
            && tiers(labeling) == tiers(best)
            && merit(labeling.totals) >= merit(best.totals) - 1e-9
    }

    /// Where symbols are optional, the search may have counted on more than its labels really have.
    fn is_as_promised(&self, labeling: &Labeling, survey: &Survey) -> bool {
        let objective = &self.contest.objective;
        let promised =
            members(&self.found.chosen).map(|vertex| self.contest.candidates.list[vertex as usize]);
        let (promised, actual) = match objective.model {
            Model::Mp1 => (
                promised.map(|label| objective.classes.weight_of(label.clearance)).sum(),
                labeling.totals.score,
            ),
            Model::Mp2 => {
                let labels =
                    promised.map(|label| (survey[label.place as usize].area, label.clearance));
                (-objective.ranking.penalty(labels), -labeling.totals.penalty)
            }
        };
        actual >= promised - 1e-9 * promised.abs()
    }

    /// Whether nothing could be better, which proves a map even though some places were set aside.
    fn is_flawless(&self, labeling: &Labeling) -> bool {
        let (objective, totals) = (&self.contest.objective, labeling.totals);
        let top_weight = objective.classes.weights().iter().copied().fold(0.0, f64::max);
        let mut labels = labeling.outcomes.iter().filter_map(Outcome::label);
        let is_clear = match objective.model {
            Model::Mp1 => {
                totals.deductions == 0.0
                    && labels
                        .all(|label| objective.classes.weight_of(label.clearance) == top_weight)
            }
            Model::Mp2 => totals.penalty == 0.0,
        };
        is_clear
            && self.problem.places().iter().all(|it| it.tier == 0 && it.makeshifts == 0)
            && (totals.labeled, totals.overlapping_pairs) == (self.labeled_bound(), 0)
    }
}
