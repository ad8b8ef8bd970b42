//! The fewest links to delete so that each node is in two groups (Pelegrín 2019, chapter 4).
//!
//! Each connected part is solved by itself. A proof takes its start from a search of a fixed amount
//! of work, so a proven answer does not depend on the search that runs beside it.

mod bound;
mod cliques;
mod draft;
mod slots;

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use self::draft::Draft;
#[cfg(test)]
pub(super) use self::{cliques::Cliques, slots::Slots};
use super::Plan;
use super::board::Board;
use crate::error::Result;
use crate::solve::packing::Graph;
use crate::solve::{
    Budget, Constraint, Linear, Report, Root, Search, Settings, StopSignal, Strategy, branch,
};

/// Steps of the search before a proof, for each node.
const OPENING_STEPS: usize = 150;
const POSTING_INTERVAL_S: f64 = 0.1;

/// A program whose value is the number of deleted links.
pub(super) trait Formulation {
    fn linear(&self) -> Linear;
    fn cuts(&self, linear: &Linear, point: &[f64]) -> Vec<Constraint>;
    fn groups(&self, point: &[f64]) -> Vec<[usize; 2]>;
}

struct Part {
    nodes: Vec<u32>,
    graph: Graph,
}

#[derive(Clone)]
struct Standing {
    /// Their numbers are below four times the number of nodes.
    groups: Vec<[usize; 2]>,
    deleted: usize,
    bound: usize,
}

/// The best of each part.
struct Ledger<'a> {
    board: &'a Board,
    parts: Vec<Part>,
    standings: Mutex<(Vec<Standing>, Instant)>,
}

pub fn pursue(board: &Board, settings: Settings, budget: &Budget) -> Result<()> {
    let graph = board.problem.graph();
    let components = graph.components(vec![true; graph.len()]).into_iter();
    let mut parts: Vec<Part> =
        components.map(|nodes| Part { graph: graph.induced(&nodes), nodes }).collect();
    parts.sort_by_key(|part| part.graph.edge_count());
    let greedy = |part: &Part| Draft::greedy(&part.graph, settings.seed).standing();
    let mut own: Vec<Standing> = parts.iter().map(greedy).collect();
    let ledger = &Ledger { board, parts, standings: Mutex::new((own.clone(), Instant::now())) };
    ledger.post();
    for (index, (part, own)) in ledger.parts.iter().zip(&mut own).enumerate() {
        own.bound = bound::least_deleted(&part.graph, &own.groups, budget);
        *own = Draft::annealed(
            &part.graph,
            own,
            OPENING_STEPS * part.nodes.len(),
            settings.seed,
            budget,
        );
        ledger.note(index, own);
    }
    ledger.post();
    let (done, searches) =
        (StopSignal::default(), settings.strategy == Strategy::Auto && settings.threads > 1);
    let end = std::thread::scope(|scope| {
        scope.spawn(|| searches.then(|| ledger.search(settings.seed, &budget.or_until(&done))));
        let open = own
            .into_iter()
            .enumerate()
            .filter(|(_, it)| it.bound < it.deleted && settings.strategy != Strategy::Heuristic);
        let end = open.take_while(|_| !budget.is_spent()).try_for_each(|(index, own)| {
            let (graph, note) =
                (&ledger.parts[index].graph, |it: &Standing| ledger.note(index, it));
            match cliques::Cliques::of(graph) {
                Some(cliques) => prove(&cliques, graph, own, budget, note),
                None => slots::Slots::of(graph)
                    .map_or(Ok(()), |slots| prove(&slots, graph, own, budget, note)),
            }
        });
        done.raise();
        end
    });
    ledger.post();
    ledger.search(!settings.seed, budget);
    end
}

fn prove(
    formulation: &impl Formulation,
    graph: &Graph,
    mut own: Standing,
    budget: &Budget,
    note: impl Fn(&Standing),
) -> Result<()> {
    let (mut linear, cutoff) = (formulation.linear(), own.deleted as f64 - 0.99);
    let most = own.deleted;
    let mut hear = |report: Report<'_>| {
        match report {
            Report::Point(point) => {
                let found = Draft::at(graph, formulation.groups(point), 0).standing();
                if found.deleted < own.deleted {
                    own = Standing { bound: own.bound, ..found };
                }
            }
            Report::Bound(bound) => {
                own.bound = own.bound.max(most.min((bound - 1e-5).ceil() as usize))
            }
            Report::Nodes(_) => return true,
        }
        note(&own);
        true
    };
    let separate = |linear: &Linear, point: &[f64]| formulation.cuts(linear, point);
    let root = Root::cut(&mut linear, most as f64, cutoff, budget, separate, |bound| {
        _ = hear(Report::Bound(bound))
    })?;
    let Some(root) = root.filter(|root| root.bound < cutoff) else { return Ok(()) };
    root.fix(&mut linear, cutoff);
    let search =
        Search { start: None, cutoff, is_strict: false, wants_heuristics: false, most_nodes: None };
    if let Some((value, point)) = branch(&linear, search, budget, &mut hear)? {
        point.inspect(|point| _ = hear(Report::Point(point)));
        hear(Report::Bound(value));
    }
    Ok(())
}

impl Ledger<'_> {
    fn standings(&self) -> std::sync::MutexGuard<'_, (Vec<Standing>, Instant)> {
        self.standings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Only a proven answer replaces its equal.
    fn note(&self, index: usize, new: &Standing) {
        let mut standings = self.standings();
        let old = &mut standings.0[index];
        let bound = old.bound.max(new.bound);
        if new.deleted < old.deleted || new.bound == new.deleted {
            *old = new.clone();
        }
        old.bound = bound;
        let is_due = standings.1.elapsed().as_secs_f64() > POSTING_INTERVAL_S
            || index + 1 == self.parts.len();
        drop(standings);
        if is_due {
            self.post();
        }
    }

    fn post(&self) {
        let (mut standings, mut groups, mut first) =
            (self.standings(), vec![[0; 2]; self.board.problem.nodes.len()], 0);
        for (part, standing) in self.parts.iter().zip(&standings.0) {
            part.nodes
                .iter()
                .zip(&standing.groups)
                .for_each(|(&node, pair)| groups[node as usize] = pair.map(|it| first + it));
            first += 4 * part.nodes.len();
        }
        self.board.found(Plan::of_groups(&groups));
        self.board.bounded(standings.0.iter().map(|it| it.bound).sum::<usize>() as f64);
        standings.1 = Instant::now();
    }

    /// Anneals the unproven parts in ever longer runs.
    fn search(&self, seed: u64, budget: &Budget) {
        for run in (1..).take_while(|_| !budget.is_spent()) {
            let standings = self.standings().0.clone();
            let open: Vec<_> =
                standings.iter().enumerate().filter(|(_, it)| it.bound < it.deleted).collect();
            if open.is_empty() {
                break;
            }
            for (index, start) in open {
                let Part { nodes, graph } = &self.parts[index];
                let found = Draft::annealed(
                    graph,
                    start,
                    OPENING_STEPS * nodes.len() * run.min(20),
                    seed.wrapping_add(run as u64),
                    budget,
                );
                self.note(index, &Standing { bound: 0, ..found });
            }
        }
        self.post();
    }
}
