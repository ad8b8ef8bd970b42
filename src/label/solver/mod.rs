//! Searching a contest: a first answer at once, then its parts improved and proven in parallel.

mod construct;
mod count;
mod count_bound;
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

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use rayon::prelude::*;

use self::count_bound::CountBound;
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
    /// No choice has more labels, whatever their tiers.
    pub labeled_bound: usize,
    /// For each level, the most labels that the optimum has in it. Empty until there are parts.
    pub level_bounds: Vec<usize>,
    /// For so many levels from the top, those bounds are met.
    pub proven_levels: usize,
    overlap_bound: usize,
    pub is_proven: bool,
    /// A place from each part that is not proven, once there are parts.
    doubts: Option<Vec<usize>>,
    warnings: Vec<Diagnostic>,
}

impl Found {
    fn unproven(contest: &Contest, chosen: Vec<bool>) -> Self {
        Self {
            chosen,
            labeled_bound: contest.most_names(&contest.graph.vertices().collect::<Vec<_>>()),
            level_bounds: Vec::new(),
            proven_levels: 0,
            overlap_bound: 0,
            is_proven: false,
            doubts: None,
            warnings: Vec::new(),
        }
    }

    pub fn name_count(&self, contest: &Contest) -> usize {
        contest.most_names(&members(&self.chosen).collect::<Vec<_>>())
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
            tiers: Vec::new(),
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
    let failures = plan.clone().start(contest.clone(), settings, search_budget.clone());
    let mut warnings = Vec::new();
    loop {
        let message = failures.recv_timeout(REPORT_INTERVAL.min(search_budget.left()));
        let is_last =
            search_budget.is_spent() || message == Err(mpsc::RecvTimeoutError::Disconnected);
        warnings.extend(message.ok().filter(|failure| !warnings.contains(failure)));
        let latest = plan.gather(contest);
        let is_bounded = plan.count_bounds.is_empty() || plan.is_bounded.load(Ordering::Relaxed);
        if is_last || (is_bounded && plan.parts.iter().all(|part| part.known().is_final)) {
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
    /// The names among the solved candidates in areas of one tier.
    unranked_names: usize,
    /// For the areas with several tiers.
    count_bounds: Vec<CountBound>,
    is_bounded: AtomicBool,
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
            plan.unranked_names += share.unranked_names;
            plan.count_bounds.extend(share.count_bounds);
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
        let is_ranked =
            !objective.labels_all() && piece.tiers.iter().any(|&tier| tier != piece.tiers[0]);
        if is_ranked {
            self.count_bounds.push(CountBound::new(&goals.contest, area));
        }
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
                Some(best) => {
                    for vertex in members(&best) {
                        self.solved.push(local.candidates[vertex as usize]);
                        self.unranked_names +=
                            if is_ranked { 0 } else { local.names(vertex) as usize };
                    }
                }
                None => {
                    self.parts.push(Part::new(local, pick(&chosen, &vertices), is_ranked));
                    is_open = true;
                }
            }
        }
        self.open_areas.extend(is_open.then_some(area));
    }

    /// The channel carries solver failures, and closes when there is nothing left to do.
    fn start(
        self: Arc<Self>,
        contest: Arc<Contest>,
        settings: Settings,
        budget: Budget,
    ) -> mpsc::Receiver<Diagnostic> {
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
            let is_bounding = AtomicBool::new(self.count_bounds.is_empty());
            on_all_threads(&|| {
                if !is_bounding.swap(true, Ordering::Relaxed) {
                    let chosen = self.gather(&contest).chosen;
                    for bound in &self.count_bounds {
                        bound.tighten(&contest, &chosen, &budget);
                    }
                    self.is_bounded.store(true, Ordering::Relaxed);
                }
                schedule.work(|failure| _ = sender.send(failure));
            });
        });
        failures
    }

    fn gather(&self, contest: &Contest) -> Found {
        let mut chosen = vec![false; contest.graph.len()];
        let mut level_bounds = vec![0; contest.tier_count()];
        for &vertex in &self.solved {
            let candidate = contest.candidates.list[vertex as usize];
            chosen[vertex as usize] = true;
            level_bounds[usize::from(candidate.level)] += usize::from(candidate.names);
        }
        let mut proven_levels = level_bounds.len();
        let mut unranked_bound = 0;
        let mut doubts = Vec::new();
        for part in &self.parts {
            let known = part.known();
            for vertex in part.candidates(&known) {
                chosen[vertex as usize] = true;
            }
            for (level, bound) in level_bounds.iter_mut().enumerate() {
                *bound += known.tier_bound(level).max(0) as usize;
            }
            proven_levels = proven_levels.min(known.proven_tiers());
            if !part.is_ranked {
                unranked_bound += known.tiers_bound();
            }
            if !known.is_proven() {
                doubts.push(
                    contest.candidates.list[part.piece.candidates[0] as usize].place as usize,
                );
            }
        }
        let (labeled_bound, overlap_bound) = if contest.objective.labels_all() {
            level_bounds.clear();
            (members(&chosen).count(), -unranked_bound as usize)
        } else {
            let ranked_bound: usize = self.count_bounds.iter().map(CountBound::get).sum();
            (self.unranked_names + unranked_bound as usize + ranked_bound, 0)
        };
        Found {
            chosen,
            labeled_bound,
            level_bounds,
            proven_levels,
            overlap_bound,
            is_proven: doubts.is_empty(),
            doubts: Some(doubts),
            warnings: Vec::new(),
        }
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
        found
    }
}
