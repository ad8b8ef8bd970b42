//! Solving a problem: a first answer at once, then its parts improved and proven in parallel.

mod construct;
mod goals;
mod part;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use rayon::prelude::*;

use self::goals::Goals;
use self::part::Part;
use super::contest::{Contest, Openings, SetAside};
use super::{Labeling, Problem};
use crate::error::{Diagnostic, Result};
use crate::solve::packing::{members, pick, undominated};
use crate::solve::{Budget, Settings, Status, StopSignal, Strategy};
use crate::words::grouped;

const REPORT_INTERVAL: Duration = Duration::from_millis(40);
const WARM_START_SWEEPS: usize = 200;

/// The best that the search has so far. It becomes an [`Answer`] by passing the evaluator.
#[derive(Debug, Clone, PartialEq)]
pub struct Progress {
    positions: Vec<Option<u8>>,
    pub labeled: usize,
    pub labeled_bound: usize,
    /// The sum of the whole class weights, if the search has proven that none is higher.
    proven_score: Option<i64>,
}

#[derive(Debug, Clone)]
pub struct Answer {
    pub labeling: Labeling,
    pub labeled_bound: usize,
    pub status: Status,
    pub seconds: f64,
    pub first_answer_seconds: f64,
    pub warnings: Vec<Diagnostic>,
}

impl Progress {
    fn new(
        problem: &Problem,
        contest: &Contest,
        chosen: impl Iterator<Item = u32>,
        labeled_bound: usize,
        proven: bool,
    ) -> Self {
        let classes = &problem.rules().classes;
        let weights = classes.whole_weights();
        let (mut positions, mut labeled, mut score) = (vec![None; problem.places().len()], 0, 0);
        for candidate in chosen.map(|vertex| contest.candidates.list[vertex as usize]) {
            positions[candidate.place as usize] = Some(candidate.position);
            labeled += 1;
            score += i64::from(weights[classes.class_of(candidate.clearance)]);
        }
        let proven_score = proven.then_some(score);
        Self { positions, labeled, labeled_bound, proven_score }
    }

    pub fn evaluate(&self, problem: &Problem, budget: &Budget) -> Result<Answer> {
        let labeling = Labeling::of(problem, &self.positions)?;
        let classes = &problem.rules().classes;
        let weights = classes.whole_weights();
        let labels = labeling.outcomes.iter().filter_map(super::Outcome::label);
        let score = labels.map(|label| i64::from(weights[classes.class_of(label.clearance)])).sum();
        let status =
            if self.proven_score == Some(score) { Status::Optimal } else { Status::Feasible };
        let seconds = budget.elapsed_s();
        let labeled_bound = self.labeled_bound;
        Ok(Answer {
            labeling,
            labeled_bound,
            status,
            seconds,
            first_answer_seconds: seconds,
            warnings: Vec::new(),
        })
    }
}

impl Answer {
    /// The phrases of the status line.
    pub fn summary(&self, problem: &Problem) -> Vec<String> {
        let labeling = &self.labeling;
        let names = problem.places().iter().filter(|place| place.label_size.is_some()).count();
        let proof = match (self.status, self.labeled_bound - labeling.labeled) {
            (Status::Optimal, _) => "proven optimal".into(),
            (Status::Feasible, 0) => "no more labels can fit, but clearer ones might".into(),
            (Status::Feasible, 1) => "at most 1 more label could fit".into(),
            (Status::Feasible, gap) => format!("at most {} more labels could fit", grouped(gap)),
        };
        vec![
            format!("{} of {} labeled", grouped(labeling.labeled), grouped(names)),
            "no overlaps".into(),
            format!("{} ambiguous", grouped(labeling.ambiguous)),
            proof,
            format!("{:.2} s", self.seconds),
        ]
    }
}

/// Calls `watch` with the first answer and then whenever it has changed. Returns when everything
/// is proven or the budget is spent, without waiting for HiGHS to notice.
pub fn solve(
    problem: &Problem,
    settings: Settings,
    budget: &Budget,
    mut watch: impl FnMut(&Progress),
) -> Result<Answer> {
    let (openings, mut rng) = (Openings::new(problem), fastrand::Rng::with_seed(settings.seed));
    let mut first_answer_seconds = None;
    let mut start = |contest: &Contest| {
        let first = construct::construct(contest, &mut rng);
        let progress =
            Progress::new(problem, contest, members(&first), openings.contenders(), false);
        if first_answer_seconds.is_none() {
            first_answer_seconds = Some(budget.elapsed_s());
            watch(&progress);
        }
        (first, progress)
    };
    openings.preview().inspect(|preview| _ = start(preview));
    let (contest, set_aside) = openings.contest();
    let (first, mut progress) = start(&contest);
    let first_answer_seconds = first_answer_seconds.unwrap_or_default();

    let parts = Arc::new(split(problem, &contest, &first, budget));
    let done = StopSignal::default();
    let failures = start_workers(&parts, settings, &budget.or_until(&done));
    let mut warnings = Vec::new();
    loop {
        let message = failures.recv_timeout(REPORT_INTERVAL.min(budget.left()));
        let is_last = budget.is_spent() || message == Err(mpsc::RecvTimeoutError::Disconnected);
        warnings.extend(message.ok());
        let latest = gather(problem, &contest, set_aside, &parts);
        if is_last || parts.iter().all(|part| part.standing().proven) {
            done.raise();
            warnings.dedup();
            return Ok(Answer {
                warnings,
                first_answer_seconds,
                ..latest.evaluate(problem, budget)?
            });
        } else if latest != progress {
            progress = latest;
            watch(&progress);
        }
    }
}

/// The independent areas without their dominated candidates, split again, smallest first.
fn split(problem: &Problem, contest: &Contest, first: &[bool], budget: &Budget) -> Vec<Part> {
    let goals = Goals { tiers: problem.tier_count() };
    let importance = goals::importance(problem.places());
    let split_area = |area: &Vec<u32>| {
        let (packing, mut chosen) =
            (goals.packing(problem, contest, &importance, area), pick(first, area));
        let alive = undominated(&packing, &mut chosen, budget);
        packing
            .graph
            .components(alive)
            .into_iter()
            .map(move |vertices| {
                Part::new(
                    pick(area, &vertices),
                    packing.induced(&vertices),
                    goals,
                    pick(&chosen, &vertices),
                )
            })
            .collect::<Vec<_>>()
    };
    let areas = contest.graph.components(vec![true; first.len()]);
    let mut parts: Vec<Part> = areas.par_iter().flat_map_iter(split_area).collect();
    parts.sort_by_key(|part| part.packing.graph.edge_count());
    parts
}

/// The channel carries solver failures, and closes when the workers have nothing left to do.
fn start_workers(
    parts: &Arc<Vec<Part>>,
    settings: Settings,
    budget: &Budget,
) -> mpsc::Receiver<Diagnostic> {
    let (sender, failures) = mpsc::channel();
    let next_task = Arc::new(AtomicUsize::new(0));
    for _ in 0..settings.threads {
        let (parts, next_task, budget, sender) =
            (parts.clone(), next_task.clone(), budget.clone(), sender.clone());
        std::thread::spawn(move || {
            while !parts.is_empty() && !budget.is_spent() {
                let task = next_task.fetch_add(1, Ordering::Relaxed);
                let (round, part) = (task / parts.len(), &parts[task % parts.len()]);
                if round > 0 && part.standing().proven {
                    continue;
                }
                let seed = settings.seed.wrapping_add(round as u64);
                if round == 0 || settings.strategy == Strategy::Heuristic {
                    part.search(
                        (WARM_START_SWEEPS << round.min(6)).min(10 * part.candidates.len()),
                        seed,
                        &budget,
                    );
                } else if round == 1 {
                    part.prove(&budget)
                        .err()
                        .into_iter()
                        .for_each(|failure| _ = sender.send(failure));
                } else if settings.strategy == Strategy::Auto {
                    part.search(WARM_START_SWEEPS << round.min(4), seed, &budget);
                } else {
                    break;
                }
            }
        });
    }
    failures
}

fn gather(problem: &Problem, contest: &Contest, set_aside: SetAside, parts: &[Part]) -> Progress {
    let (mut chosen, mut bound, mut proven) = (Vec::new(), 0, true);
    for part in parts {
        let standing = part.standing();
        chosen.extend(members(&part.known().chosen).map(|vertex| part.candidates[vertex as usize]));
        bound += standing.labeled_bound;
        proven &= standing.proven;
    }
    let bound = (bound + set_aside.most_labels).min(set_aside.most_labels_in_all);
    Progress::new(problem, contest, chosen.into_iter(), bound, proven && set_aside.most_labels == 0)
}
