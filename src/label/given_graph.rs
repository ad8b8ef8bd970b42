//! Labeling a conflict graph that comes with no geometry, as the literature's benchmarks do.

use std::sync::Arc;

use super::candidates::{Candidate, Candidates};
use super::contest::Contest;
use super::{Objective, Totals, Verdict, solver};
use crate::error::{Diagnostic, Result};
use crate::solve::packing::{GraphBuilder, members};
use crate::solve::{Budget, Settings};

pub struct GraphAnswer {
    /// For each point, counted from 0.
    pub positions: Vec<Option<u8>>,
    pub totals: Totals,
    pub verdict: Verdict,
}

/// `neighbours` has the candidates point by point, each with its conflicts in ascending order, the
/// other candidates of its own point among them.
pub fn solve_graph(
    neighbours: &[Vec<u32>],
    position_count: u8,
    objective: Objective,
    settings: Settings,
    budget: &Budget,
) -> Result<GraphAnswer> {
    let (per_place, mut builder) = (u32::from(position_count), GraphBuilder::default());
    neighbours.iter().for_each(|others| builder.push(others.iter().copied()));
    let graph = GraphBuilder::join(vec![builder]);
    let candidate = |vertex: u32| Candidate {
        place: vertex / per_place,
        position: (vertex % per_place) as u8,
        level: 0,
        cost: 0,
        names: 1,
        clearance: f64::INFINITY,
        keeps_clear: 0.0,
    };
    let place_count = neighbours.len() / usize::from(position_count);
    let contest = Arc::new(Contest {
        candidates: Candidates::of_list(graph.vertices().map(candidate).collect(), place_count),
        areas: graph.components(vec![true; graph.len()]),
        graph,
        objective,
        ranks: vec![0; place_count],
        position_count,
        centres: Vec::new(),
    });
    let mut first_answer_seconds = None;
    let found = solver::search(&contest, None, settings, budget, |_| {
        _ = first_answer_seconds.get_or_insert_with(|| budget.elapsed_s())
    });

    let overlaps = |vertex: u32| {
        neighbours[vertex as usize].iter().filter(|&&other| found.chosen[other as usize]).count()
    };
    let overlaps: Vec<usize> = members(&found.chosen).map(overlaps).collect();
    let score = overlaps.len() as f64 * contest.objective.classes.weight_of(f64::INFINITY);
    let (totals, positions) =
        (Totals { score, ..Totals::counting(overlaps.into_iter()) }, found.positions(&contest));
    let is_valid = if contest.objective.labels_all() {
        totals.labeled == place_count
    } else {
        totals.overlapping_pairs == 0
    };
    if !is_valid || positions.iter().flatten().count() != totals.labeled {
        return Err(Diagnostic::new("internal error: the solver broke a rule"));
    }
    Ok(GraphAnswer {
        positions,
        totals,
        verdict: found.verdict(budget, first_answer_seconds.unwrap_or_default()),
    })
}
