//! The thesis's formulations as printed (5.7 to 5.16), area by area, with HiGHS's default settings
//! but for a gap of zero. This is the baseline, so it shares no code with the product.

use std::collections::BTreeMap;
use std::time::Instant;

use highs::{Col, HighsModelStatus, RowProblem, Sense};

use crate::boxes::{BoxMap, Candidate};

const BIG_M: f64 = 10_000.0;
const CLASS_LIMITS: [f64; 4] =
    [0.4 * std::f64::consts::FRAC_1_SQRT_2, 0.4, 0.4 * std::f64::consts::SQRT_2, 0.8];
pub const THRESHOLD: f64 = 1.5;
/// So many of each area's worst labels have weight 1.
pub const WEIGHTED_RANKS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Model {
    Mp1,
    Mp2,
    Mp2LabelAll,
}

/// The seconds to build and prove all the areas, or `None` if that takes longer than the limit.
pub fn seconds_to_prove(map: &BoxMap, model: Model, limit_s: f64) -> Option<f64> {
    let started = Instant::now();
    for area in map.areas() {
        let mut solver = formulate(map, &area, model).optimise(Sense::Maximise);
        solver.set_option("mip_rel_gap", 0.0);
        solver.set_option("time_limit", (limit_s - started.elapsed().as_secs_f64()).max(0.0));
        if solver.solve().status() != HighsModelStatus::Optimal {
            return None;
        }
    }
    Some(started.elapsed().as_secs_f64()).filter(|&seconds| seconds <= limit_s)
}

fn formulate(map: &BoxMap, area: &[usize], model: Model) -> RowProblem {
    let mut problem = RowProblem::default();
    let class_weight = |candidate: &Candidate| {
        1.0 + CLASS_LIMITS.partition_point(|&limit| limit <= candidate.clearance) as f64
    };
    let gain =
        |index: usize| if model == Model::Mp1 { class_weight(&map.candidates[index]) } else { 0.0 };
    let x: BTreeMap<usize, Col> =
        area.iter().map(|&index| (index, problem.add_integer_column(gain(index), 0..=1))).collect();
    let point_of = |index: usize| map.candidates[index].point;
    let points: Vec<&[usize]> = area.chunk_by(|&a, &b| point_of(a) == point_of(b)).collect();
    for own in &points {
        let labels = own.iter().map(|index| (x[index], 1.0));
        if model == Model::Mp2LabelAll {
            problem.add_row(1..=1, labels);
        } else {
            let is_labeled = problem.add_integer_column(BIG_M, 0..=1);
            problem.add_row(0..=0, labels.chain([(is_labeled, -1.0)]));
        }
    }
    let mut overlaps = BTreeMap::new();
    for &index in area {
        let rivals = map.candidates[index].conflicts.chunk_by(|&a, &b| point_of(a) == point_of(b));
        for theirs in rivals.filter(|theirs| point_of(theirs[0]) < point_of(index)) {
            let pair = (point_of(theirs[0]), point_of(index));
            let overlap = (model == Model::Mp2LabelAll).then(|| {
                (*overlaps.entry(pair).or_insert_with(|| problem.add_column(-BIG_M, 0..)), -1.0)
            });
            problem.add_row(
                ..=1,
                theirs.iter().chain([&index]).map(|each| (x[each], 1.0)).chain(overlap),
            );
        }
    }
    if model != Model::Mp1 {
        add_ordering(&mut problem, map, &x, points.len());
    }
    problem
}

/// The matrix s, whose row i and column k say that the i-th clearest label has at most the k-th
/// largest clearance.
fn add_ordering(
    problem: &mut RowProblem,
    map: &BoxMap,
    x: &BTreeMap<usize, Col>,
    point_count: usize,
) {
    let clearance = |index: usize| map.candidates[index].clearance;
    let mut levels: Vec<f64> =
        x.keys().map(|&index| clearance(index)).filter(|&level| level <= THRESHOLD).collect();
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    let mut above = THRESHOLD;
    for level in levels {
        let gain =
            |rank: usize| if rank + WEIGHTED_RANKS >= point_count { level - above } else { 0.0 };
        let s: Vec<Col> =
            (0..point_count).map(|rank| problem.add_integer_column(gain(rank), 0..=1)).collect();
        let labels = x
            .iter()
            .filter(|&(&index, _)| clearance(index) <= level)
            .map(|(_, &column)| (column, 1.0));
        problem.add_row(0..=0, labels.chain(s.iter().map(|&column| (column, -1.0))));
        s.windows(2).for_each(|pair| problem.add_row(..=0, [(pair[0], 1.0), (pair[1], -1.0)]));
        above = level;
    }
}
