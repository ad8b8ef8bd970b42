//! Searching a contest: a first answer at once, then its parts improved and proven in parallel.

mod construct;
mod count;
mod formulation;
mod local;
mod ordered;
mod overlap_search;
mod part;
mod piece;
mod proof;
mod schedule;
mod tally;
mod ties;

use std::sync::{Arc, mpsc};
use std::time::Duration;

use rayon::prelude::*;

use self::part::Part;
use self::piece::{Goals, Piece};
use self::schedule::Schedule;
use super::contest::Contest;
use super::{Model, Verdict};
use crate::error::Diagnostic;
use crate::solve::packing::{members, pick, solve_small};
use crate::solve::{Budget, Settings, Status, StopSignal, Strategy};

const REPORT_INTERVAL: Duration = Duration::from_millis(40);
/// Breaking ties and evaluating take up to this share of the time that the first answer took.
const FINISH_SHARE: f64 = 0.8;
const SKETCH_SWEEPS: usize = 12;
const WARM_UP_SWEEPS: usize = 150;
const SMALL_STATES: usize = 4_000;

/// The state of a search.
#[derive(Clone, PartialEq)]
pub struct Found {
    /// For each candidate.
    pub chosen: Vec<bool>,
    pub labeled_bound: usize,
    overlap_bound: usize,
    pub is_proven: bool,
    /// A place from each part that is not proven, once there are parts.
    doubts: Option<Vec<usize>>,
    warnings: Vec<Diagnostic>,
}

impl Found {
    fn unproven(contest: &Contest, chosen: Vec<bool>) -> Self {
        let labeled_bound = (0..contest.ranks.len())
            .filter(|&place| !contest.candidates.of(place).is_empty())
            .count();
        Self {
            chosen,
            labeled_bound,
            overlap_bound: 0,
            is_proven: false,
            doubts: None,
            warnings: Vec::new(),
        }
    }

    pub fn positions(&self, contest: &Contest) -> Vec<Option<u8>> {
        let mut positions = vec![None; contest.ranks.len()];
        for candidate in
            members(&self.chosen).map(|vertex| contest.candidates.list[vertex as usize])
        {
            positions[candidate.place as usize] = Some(candidate.position);
        }
        positions
    }

    pub fn verdict(&self, budget: &Budget, first_answer_seconds: f64) -> Verdict {
        Verdict {
            status: if self.is_proven { Status::Optimal } else { Status::Feasible },
            seconds: budget.elapsed_s(),
            first_answer_seconds,
            labeled_bound: self.labeled_bound,
            overlap_bound: self.overlap_bound,
            doubts: self.doubts.clone(),
            warnings: self.warnings.clone(),
        }
    }
}

/// The construction and one brief local search, for a preview.
pub fn sketch(
    contest: &Arc<Contest>,
    settings: Settings,
    budget: &Budget,
    mut watch: impl FnMut(&Found),
) -> Found {
    let mut rng = fastrand::Rng::with_seed(settings.seed);
    let mut found = Found::unproven(contest, construct::construct(contest, &mut rng));
    watch(&found);
    let whole =
        Piece::new(&Goals::new(contest.clone()), &contest.graph.vertices().collect::<Vec<_>>());
    let run = local::Run {
        appeal: &local::appeal(&whole, &found.chosen),
        hints: None,
        first_tier: 0,
        sweeps: SKETCH_SWEEPS,
    };
    found.chosen = tally::merged(
        &whole,
        tally::Lens::Search,
        &found.chosen,
        &run.anneal(&whole, &found.chosen, &mut rng, budget),
    );
    watch(&found);
    found
}

/// Starts from a valid choice or else from the construction, and calls `watch` with every change.
pub fn search(
    contest: &Arc<Contest>,
    start: Option<Vec<bool>>,
    settings: Settings,
    budget: &Budget,
    mut watch: impl FnMut(&Found),
) -> Found {
    let start = start.unwrap_or_else(|| {
        construct::construct(contest, &mut fastrand::Rng::with_seed(settings.seed))
    });
    let mut found = Found::unproven(contest, start);
    watch(&found);

    let first_answer_s = budget.elapsed_s();
    let (goals, done) = (Goals::new(contest.clone()), StopSignal::default());
    let search_budget = budget
        .less_s(FINISH_SHARE * first_answer_s + 0.02 * budget.left().as_secs_f64())
        .or_until(&done);
    let plan = Arc::new(Plan::new(&goals, &found.chosen, settings, &search_budget));
    let failures = plan.clone().start(settings, search_budget.clone());
    let mut warnings = Vec::new();
    loop {
        let message = failures.recv_timeout(REPORT_INTERVAL.min(search_budget.left()));
        let is_last =
            search_budget.is_spent() || message == Err(mpsc::RecvTimeoutError::Disconnected);
        warnings.extend(message.ok().filter(|failure| !warnings.contains(failure)));
        let latest = plan.gather(contest);
        if is_last || plan.parts.iter().all(|part| part.known().is_final) {
            done.raise();
            return Found {
                warnings,
                ..plan.break_ties(
                    &goals,
                    plan.gather(contest),
                    &budget.less_s(0.6 * FINISH_SHARE * first_answer_s),
                )
            };
        } else if latest != found {
            found = latest;
            watch(&found);
        }
    }
}

/// The areas, reduced and split into what is solved already and the parts that need a search.
#[derive(Default)]
struct Plan {
    solved: Vec<u32>,
    /// The smallest first.
    parts: Vec<Part>,
    /// The areas that may have ties left to break.
    open_areas: Vec<usize>,
}

impl Plan {
    fn new(goals: &Arc<Goals>, start: &[bool], settings: Settings, budget: &Budget) -> Self {
        let add = |mut plan: Self, area| {
            plan.add_area(goals, area, start, settings, budget);
            plan
        };
        let shares: Vec<Self> =
            (0..goals.contest.areas.len()).into_par_iter().fold(Self::default, add).collect();
        let mut plan = Self::default();
        for share in shares {
            plan.solved.extend(share.solved);
            plan.parts.extend(share.parts);
            plan.open_areas.extend(share.open_areas);
        }
        plan.parts.sort_by_key(|part| part.piece.graph().edge_count());
        plan
    }

    fn add_area(
        &mut self,
        goals: &Arc<Goals>,
        area: usize,
        start: &[bool],
        settings: Settings,
        budget: &Budget,
    ) {
        let (candidates, objective) = (&goals.contest.areas[area], &goals.contest.objective);
        let (piece, mut chosen) = (Piece::new(goals, candidates), pick(start, candidates));
        let kernel = piece.kernel(piece.packing.goal_count, &mut chosen, budget);
        // MP2's ranks tie an area together even where its kernel falls apart.
        let groups = if objective.model == Model::Mp1 {
            piece.graph().components(kernel)
        } else {
            vec![members(&kernel).collect()]
        };
        let is_packing = objective.model == Model::Mp1 && !objective.labels_all();
        let mut is_open = !is_packing;
        for vertices in groups {
            let may_skip_highs =
                is_packing && settings.strategy != Strategy::Exact && !budget.is_spent();
            let local = piece.induced(&vertices);
            let best = if vertices.len() == 1 {
                Some(vec![true])
            } else {
                may_skip_highs.then(|| solve_small(&local.packing, SMALL_STATES)).flatten()
            };
            match best {
                Some(best) => self
                    .solved
                    .extend(members(&best).map(|vertex| local.candidates[vertex as usize])),
                None => {
                    self.parts.push(Part::new(local, pick(&chosen, &vertices)));
                    is_open = true;
                }
            }
        }
        self.open_areas.extend(is_open.then_some(area));
    }

    /// The channel carries solver failures, and closes when there is nothing left to do.
    fn start(self: Arc<Self>, settings: Settings, budget: Budget) -> mpsc::Receiver<Diagnostic> {
        let (sender, failures) = mpsc::channel();
        std::thread::spawn(move || {
            let on_all_threads = |work: &(dyn Fn() + Sync)| {
                std::thread::scope(|scope| {
                    (0..settings.threads).for_each(|_| _ = scope.spawn(work))
                })
            };
            let cold = std::sync::Mutex::new(self.parts.iter().rev());
            on_all_threads(&|| {
                while let Some(part) =
                    cold.lock().ok().and_then(|mut cold| cold.next()).filter(|_| !budget.is_spent())
                {
                    part.warm_up(
                        WARM_UP_SWEEPS.min(2 * part.piece.len() + 12),
                        settings.seed,
                        &budget,
                    );
                }
            });
            let schedule = Schedule::new(&self.parts, settings, &budget);
            on_all_threads(&|| schedule.work(|failure| _ = sender.send(failure)));
        });
        failures
    }

    fn gather(&self, contest: &Contest) -> Found {
        let (mut chosen, mut tiers_bound, mut doubts) =
            (vec![false; contest.graph.len()], 0, Vec::new());
        self.solved.iter().for_each(|&vertex| chosen[vertex as usize] = true);
        for part in &self.parts {
            let known = part.known();
            part.candidates(&known).for_each(|vertex| chosen[vertex as usize] = true);
            tiers_bound += known.tiers_bound();
            let first = contest.candidates.list[part.piece.candidates[0] as usize];
            doubts.extend((!known.is_proven()).then_some(first.place as usize));
        }
        let (labeled_bound, overlap_bound) = match contest.objective.labels_all() {
            true => (members(&chosen).count(), -tiers_bound as usize),
            false => (self.solved.len() + tiers_bound as usize, 0),
        };
        let (is_proven, doubts) = (doubts.is_empty(), Some(doubts));
        Found { chosen, labeled_bound, overlap_bound, is_proven, doubts, warnings: Vec::new() }
    }

    fn break_ties(&self, goals: &Arc<Goals>, mut found: Found, budget: &Budget) -> Found {
        let settle = |&area: &usize| {
            let candidates = &goals.contest.areas[area];
            (
                candidates,
                ties::break_ties(
                    &Piece::new(goals, candidates),
                    pick(&found.chosen, candidates),
                    budget,
                ),
            )
        };
        for (candidates, chosen) in self.open_areas.par_iter().map(settle).collect::<Vec<_>>() {
            candidates
                .iter()
                .zip(chosen)
                .for_each(|(&vertex, taken)| found.chosen[vertex as usize] = taken);
        }
        // With tiers, the bound holds for the optimum, and a choice short of it may have more labels.
        Found { labeled_bound: found.labeled_bound.max(members(&found.chosen).count()), ..found }
    }
}
