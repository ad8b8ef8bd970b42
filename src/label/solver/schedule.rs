//! Sharing the threads' time among the parts.
//!
//! If all the proofs look affordable, the largest start first and spare threads search. Otherwise
//! the time is split between the smallest proofs and local search on the parts with most to gain.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use super::part::Part;
use crate::error::Diagnostic;
use crate::solve::{Budget, Settings, Strategy};

/// The first search after the warm-up. Each later one is longer, up to a limit.
const FIRST_SWEEPS: f64 = 400.0;
const GROWTH: f64 = 1.5;
const MOST_SWEEPS_PER_VERTEX: f64 = 20.0;

pub struct Schedule<'a> {
    parts: &'a [Part],
    settings: Settings,
    budget: &'a Budget,
    state: Mutex<State>,
}

struct State {
    /// Parts that wait for a proof, the smallest first, and the seconds that they should need.
    unproven: VecDeque<usize>,
    unproven_s: f64,
    searches: std::collections::BinaryHeap<Search>,
    /// The thread time that has gone to proofs, less that to searches.
    proof_lead_s: f64,
}

/// A part's next search. The one with most to gain for its time is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Search {
    promise: u64,
    part: usize,
    round: usize,
    sweep_ns: u64,
}

enum Task {
    Prove(usize),
    Search(Search),
}

impl<'a> Schedule<'a> {
    /// The parts come smallest first.
    pub fn new(parts: &'a [Part], settings: Settings, budget: &'a Budget) -> Self {
        let wanted = |unwanted| (0..parts.len()).filter(move |_| settings.strategy != unwanted);
        let unproven: VecDeque<usize> = wanted(Strategy::Heuristic).collect();
        let unproven_s = unproven.iter().map(|&part| proof_estimate_s(&parts[part])).sum();
        let first = |part: usize| {
            next_search(&parts[part], Search { promise: 0, part, round: 0, sweep_ns: 0 })
        };
        let searches = wanted(Strategy::Exact).filter_map(first).collect();
        Self {
            parts,
            settings,
            budget,
            state: Mutex::new(State { unproven, unproven_s, searches, proof_lead_s: 0.0 }),
        }
    }

    /// Runs tasks until there are none or the budget is spent.
    pub fn work(&self, complain: impl Fn(Diagnostic)) {
        while let Some(task) = self.next_task().filter(|_| !self.budget.is_spent()) {
            let started = Instant::now();
            match task {
                Task::Prove(part) => {
                    self.parts[part].prove(self.budget).unwrap_or_else(&complain);
                    self.state().proof_lead_s +=
                        started.elapsed().as_secs_f64() - proof_estimate_s(&self.parts[part]);
                }
                Task::Search(search) => {
                    let part = &self.parts[search.part];
                    // A run that the deadline cuts short is still hot, and worth nothing.
                    let affordable =
                        0.9 * self.budget.left().as_nanos() as f64 / search.sweep_ns.max(1) as f64;
                    let sweeps = sweeps(part, search.round).min(affordable.max(10.0));
                    part.search(sweeps as usize, search.round, self.settings.seed, self.budget);
                    let mut state = self.state();
                    state.proof_lead_s -= started.elapsed().as_secs_f64();
                    let sweep_ns = (started.elapsed().as_nanos() as f64 / sweeps) as u64;
                    // A second thread may have queued the part's next round already.
                    if search.part != self.parts.len() - 1 {
                        state.searches.extend(next_search(part, Search { sweep_ns, ..search }));
                    } else {
                        let others = std::mem::take(&mut state.searches).into_iter();
                        state.searches = others
                            .map(|other| {
                                if other.part == search.part {
                                    Search { sweep_ns, ..other }
                                } else {
                                    other
                                }
                            })
                            .collect();
                    }
                }
            }
        }
    }

    fn state(&self) -> std::sync::MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn next_task(&self) -> Option<Task> {
        let mut state = self.state();
        while state
            .searches
            .peek()
            .is_some_and(|search| self.parts[search.part].known().is_proven())
        {
            state.searches.pop();
        }
        let is_affordable = state.unproven_s
            < 0.5 * self.settings.threads as f64 * self.budget.left().as_secs_f64();
        let largest_first =
            is_affordable && self.settings.threads > 1 && state.unproven.len() < 200;
        let is_turn = is_affordable || state.proof_lead_s <= 0.0 || state.searches.is_empty();
        let waiting = &mut state.unproven;
        if let Some(part) = is_turn
            .then(|| if largest_first { waiting.pop_back() } else { waiting.pop_front() })
            .flatten()
        {
            state.unproven_s -= proof_estimate_s(&self.parts[part]);
            state.proof_lead_s += proof_estimate_s(&self.parts[part]);
            return Some(Task::Prove(part));
        }
        let search = state.searches.pop()?;
        // The largest part stays in the queue, so that all the threads can work on it at once.
        if search.part == self.parts.len() - 1 {
            state.searches.extend(next_search(&self.parts[search.part], search));
        }
        Some(Task::Search(search))
    }
}

fn sweeps(part: &Part, round: usize) -> f64 {
    let (vertices, edges) = (part.piece.len() as f64, part.piece.graph().edge_count() as f64);
    let first = (FIRST_SWEEPS * 6.0 * vertices / edges).clamp(20.0, FIRST_SWEEPS);
    (first * GROWTH.powi(round as i32 - 1)).min(MOST_SWEEPS_PER_VERTEX * vertices)
}

/// `None` once the part is proven.
fn next_search(part: &Part, last: Search) -> Option<Search> {
    let (known, round) = (part.known(), last.round + 1);
    let in_doubt = known.gap() as f64 + 0.05;
    let promise = in_doubt / (part.piece.len() as f64 * sweeps(part, round) * round as f64);
    // The bits of positive floats are in the same order as their values.
    (!known.is_proven()).then_some(Search { promise: promise.to_bits(), round, ..last })
}

/// A rough fit to measured proofs.
fn proof_estimate_s(part: &Part) -> f64 {
    5e-4 + 4e-6 * part.piece.graph().edge_count() as f64 * (part.piece.len() as f64).sqrt()
}
