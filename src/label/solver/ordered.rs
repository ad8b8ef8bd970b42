//! Proving MP2's penalty once the tiers' goals are settled.
//!
//! The k-th worst shortfall is at least t exactly when no choice has fewer than k labels that fall
//! short by t or more, and counting those is an ordinary sum. So each weighted rank gets its own
//! floor. Usually one choice meets them all and is optimal. Otherwise the ranks trade against each
//! other, and the thesis's ordered model (5.15) decides, cut down to the few values left in doubt.

use std::collections::BTreeMap;

use super::piece::{Piece, SHORTFALL_UNIT};
use super::proof::Proof;
use crate::error::Result;
use crate::solve::packing::members;
use crate::solve::{Aim, Row};

/// A penalty within this of its bound is proven, in line heights at the largest weight.
const TOLERANCE: f64 = 2e-6;
/// With more weighted ranks, only this many, evenly spaced, get a floor of their own.
const MOST_FLOORS: usize = 16;
/// A larger ordered model is not attempted.
const MOST_COLUMNS: usize = 500_000;

/// Returns whether the best choice was proven optimal.
pub fn prove_penalty(proof: &mut Proof<'_>) -> Result<bool> {
    let piece = proof.guide.formulation.piece;
    let mut weights = piece.rank_weights();
    let label_count = members(&proof.guide.best).count();
    weights.truncate(label_count);
    let mut ranks = Ranks { piece, floors: vec![0; weights.len()], weights };
    if ranks.gap(&proof.guide.best) <= TOLERANCE {
        return Ok(true);
    }
    if ranks.weights.len() == label_count
        && ranks.weights.iter().all(|&weight| weight == ranks.weights[0])
    {
        let gains = piece
            .graph()
            .vertices()
            .map(|vertex| -(shortfall(piece, vertex) as f64) * SHORTFALL_UNIT)
            .collect();
        let start = proof.guide.best.clone();
        return Ok(detour(proof, gains, TOLERANCE, &start)?.is_some());
    }
    let weighted: Vec<usize> =
        (0..ranks.weights.len()).rev().filter(|&rank| ranks.weights[rank] > 0.0).collect();
    for &rank in weighted.iter().step_by(weighted.len().div_ceil(MOST_FLOORS)) {
        if !ranks.find_floor(proof, rank)? {
            return Ok(false);
        } else if ranks.gap(&proof.guide.best) <= TOLERANCE {
            return Ok(true);
        }
    }
    ranks.weigh_up(proof)
}

fn shortfall(piece: &Piece, vertex: u32) -> i64 {
    -piece.ambiguity(vertex)
}

/// The worst first.
fn shortfalls(piece: &Piece, chosen: &[bool]) -> Vec<i64> {
    let mut shortfalls: Vec<i64> = members(chosen).map(|vertex| shortfall(piece, vertex)).collect();
    shortfalls.sort_unstable_by(|a, b| b.cmp(a));
    shortfalls
}

/// Maximizes gains of the vertices that are none of the piece's goals.
fn detour(
    proof: &mut Proof<'_>,
    gains: Vec<f64>,
    step: f64,
    start: &[bool],
) -> Result<Option<Vec<bool>>> {
    let mut weights = gains.clone();
    weights.resize(proof.guide.formulation.column_count(), 0.0);
    // The tiers' totals are settled, so adding them changes no choice's rank. It keeps the
    // relaxation from going flat where the gains are all 0, which would blind cuts and branching.
    for tier in 0..proof.guide.formulation.piece.goals.tiers {
        let counts = proof.guide.formulation.weights(tier);
        weights.iter_mut().zip(counts).for_each(|(weight, count)| *weight += step * count as f64);
    }
    proof.guide.detour = Some(gains);
    let found = proof.maximize(&Aim { weights, step }, start);
    proof.guide.detour = None;
    found
}

struct Ranks<'a> {
    piece: &'a Piece,
    weights: Vec<f64>,
    /// For each rank, a shortfall that no choice gets under.
    floors: Vec<i64>,
}

impl Ranks<'_> {
    /// How far a choice's penalty is above that of the floors.
    fn gap(&self, chosen: &[bool]) -> f64 {
        let above = shortfalls(self.piece, chosen)
            .into_iter()
            .zip(&self.floors)
            .map(|(value, floor)| (value - floor) as f64);
        above.zip(&self.weights).map(|(above, weight)| weight * above * SHORTFALL_UNIT).sum()
    }

    /// All the shortfalls that occur, in ascending order.
    fn levels(&self) -> Vec<i64> {
        let mut levels = shortfalls(self.piece, &vec![true; self.piece.len()]);
        levels.dedup();
        levels.reverse();
        levels
    }

    /// Raises the rank's floor until some choice stands on it. Returns whether there was time.
    fn find_floor(&mut self, proof: &mut Proof<'_>, rank: usize) -> Result<bool> {
        let (piece, levels) = (self.piece, self.levels());
        let (mut champion, mut stride) = (proof.guide.best.clone(), 0);
        loop {
            let reached = shortfalls(piece, &champion)[rank];
            let in_doubt = &levels[levels.partition_point(|&l| l <= self.floors[rank])
                ..levels.partition_point(|&l| l <= reached)];
            let Some(&level) = in_doubt.iter().rev().nth(stride.min(in_doubt.len() / 2)) else {
                return Ok(true);
            };
            let gains = piece
                .graph()
                .vertices()
                .map(|vertex| -f64::from(shortfall(piece, vertex) >= level))
                .collect();
            let Some(fewest) = detour(proof, gains, 1.0, &champion)? else { return Ok(false) };
            let unavoidable = shortfalls(piece, &fewest).partition_point(|&value| value >= level);
            self.floors.iter_mut().take(unavoidable).for_each(|floor| *floor = level.max(*floor));
            if unavoidable <= rank {
                (champion, stride) = (fewest, 2 * stride + 1);
            } else {
                stride /= 2;
            }
            if shortfalls(piece, &proof.guide.best)[rank] < shortfalls(piece, &champion)[rank] {
                champion = proof.guide.best.clone();
            }
        }
    }

    /// Solves the ordered model above the floors.
    fn weigh_up(&self, proof: &mut Proof<'_>) -> Result<bool> {
        let (piece, best) = (self.piece, proof.guide.best.clone());
        let (gap, last) = (self.gap(&best) + TOLERANCE, self.weights.len() - 1);
        let first_column = proof.guide.formulation.column_count();
        let mut weights = vec![0.0; first_column];
        let (mut rows, mut columns) = (Vec::new(), BTreeMap::new());
        let mut below = self.floors[last];
        for level in self.levels().into_iter().filter(|&level| level > self.floors[last]) {
            let is_short = |&vertex: &u32| shortfall(piece, vertex) >= level;
            let mut count: Vec<(u32, i64)> =
                piece.graph().vertices().filter(is_short).map(|vertex| (vertex, 1)).collect();
            let most =
                piece.by_place().filter(|own| own.clone().any(|vertex| is_short(&vertex))).count();
            let (certain, mut cost) = (self.floors.partition_point(|&floor| floor >= level), 0.0);
            for rank in certain..self.weights.len().min(most) {
                // A rank that reaches this level lifts all the ranks before it.
                cost += self.weights[rank] * (level - self.floors[rank]) as f64 * SHORTFALL_UNIT;
                if cost > gap {
                    break;
                }
                let column = weights.len() as u32;
                weights.push(-self.weights[rank] * (level - below) as f64 * SHORTFALL_UNIT);
                count.push((column, if rank == last { -((most - last) as i64) } else { -1 }));
                let implied =
                    [(level, rank.wrapping_sub(1)), (below, rank)].map(|key| columns.get(&key));
                rows.extend(
                    implied
                        .into_iter()
                        .flatten()
                        .map(|&other| Row::new([(column, 1), (other, -1)], 0)),
                );
                columns.insert((level, rank), column);
            }
            rows.push(Row::new(count, certain as i64));
            below = level;
            if columns.len() > MOST_COLUMNS {
                return Ok(false);
            }
        }
        proof.prover.extend(columns.len(), rows)?;
        proof.guide.thresholds = Thresholds(columns.into_keys().collect());
        Ok(proof.maximize(&Aim { weights, step: TOLERANCE }, &best)?.is_some())
    }
}

/// The ordered model's columns: each is 1 if the shortfall at its rank reaches its level.
#[derive(Default)]
pub struct Thresholds(Vec<(i64, usize)>);

impl Thresholds {
    pub fn columns(&self, piece: &Piece, chosen: &[bool]) -> impl Iterator<Item = bool> {
        let shortfalls = if self.0.is_empty() { Vec::new() } else { shortfalls(piece, chosen) };
        self.0
            .iter()
            .map(move |&(level, rank)| shortfalls.get(rank).is_some_and(|&value| value >= level))
    }
}
