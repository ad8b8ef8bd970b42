//! Some of a contest's candidates, numbered from 0, with what each adds to every goal.
//!
//! The goals are, in strict order: one for each tier (its labels, or minus its overlaps), then
//! ambiguity, and then the ties: importance within a tier, the preferred position, and clearance.

use std::sync::Arc;

use crate::label::ambiguity::greatest_common_divisor;
use crate::label::contest::Contest;
use crate::label::{Model, Overlaps};
use crate::solve::Budget;
use crate::solve::packing::{Graph, Packing, pick, undominated};

/// MP2's shortfalls are counted in whole units of this many line heights.
pub const SHORTFALL_UNIT: f64 = 1e-7;
/// More clearance than this breaks no tie, in line heights.
const AMPLE_CLEARANCE: f64 = 4.0;
const TIE_COUNT: usize = 3;

/// What is the same for all the pieces of a contest.
pub struct Goals {
    pub contest: Arc<Contest>,
    pub tiers: usize,
    class_weights: Vec<i32>,
    /// What a cost of one takes off them.
    cost_weight: i32,
}

impl Goals {
    pub fn new(contest: Arc<Contest>) -> Arc<Self> {
        let mut class_weights = contest.objective.classes.whole_weights();
        let largest = class_weights.iter().copied().max().unwrap_or_default();
        let has_costs = contest.candidates.list.iter().any(|it| it.cost > 0);
        let finer = if has_costs { 10 / greatest_common_divisor(largest, 10) } else { 1 };
        class_weights.iter_mut().for_each(|weight| *weight *= finer);
        Arc::new(Self {
            tiers: contest.tier_count(),
            class_weights,
            cost_weight: largest * finer / 10,
            contest,
        })
    }

    fn gains(&self, vertex: u32) -> impl Iterator<Item = i32> {
        let (contest, objective) = (&self.contest, &self.contest.objective);
        let candidate = contest.candidates.list[vertex as usize];
        let (tier, importance, cost) =
            (candidate.level, contest.ranks[candidate.place as usize], i32::from(candidate.cost));
        let ambiguity = match objective.model {
            Model::Mp1 => {
                self.class_weights[objective.classes.class_of(candidate.clearance)]
                    - cost * self.cost_weight
            }
            Model::Mp2 => {
                -(objective.ranking.shortfall(candidate.clearance) / SHORTFALL_UNIT).round() as i32
            }
        };
        // MP2's ranks leave no place for costs, so there they outweigh the order of the positions.
        let tied_cost = if objective.model == Model::Mp2 { 8 * cost } else { 0 };
        let preference =
            i32::from(contest.position_count) - i32::from(candidate.position) - tied_cost;
        let clearance = (candidate.clearance.min(AMPLE_CLEARANCE) * 256.0) as i32;
        let names = i32::from(candidate.names);
        let counts =
            (0..self.tiers).map(move |goal| if goal == usize::from(tier) { names } else { 0 });
        counts.chain([ambiguity, importance.into(), preference, clearance])
    }
}

pub struct Piece {
    pub goals: Arc<Goals>,
    /// The contest's number for each vertex, in ascending order.
    pub candidates: Vec<u32>,
    /// The place of each vertex. A place's vertices are consecutive.
    pub places: Vec<u32>,
    pub tiers: Vec<u8>,
    pub packing: Packing,
}

impl Piece {
    pub fn new(goals: &Arc<Goals>, candidates: &[u32]) -> Self {
        let contest = &goals.contest;
        let gains = candidates.iter().flat_map(|&vertex| goals.gains(vertex)).collect();
        let places: Vec<u32> = candidates
            .iter()
            .map(|&vertex| contest.candidates.list[vertex as usize].place)
            .collect();
        Self {
            packing: Packing::new(
                contest.graph.induced(candidates),
                goals.tiers + 1 + TIE_COUNT,
                gains,
            ),
            tiers: candidates
                .iter()
                .map(|&vertex| contest.candidates.list[vertex as usize].level)
                .collect(),
            goals: goals.clone(),
            candidates: candidates.to_vec(),
            places,
        }
    }

    pub fn induced(&self, vertices: &[u32]) -> Self {
        let (candidates, places, tiers) = (
            pick(&self.candidates, vertices),
            pick(&self.places, vertices),
            pick(&self.tiers, vertices),
        );
        Self {
            goals: self.goals.clone(),
            candidates,
            places,
            tiers,
            packing: self.packing.induced(vertices),
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.packing.graph
    }

    pub fn len(&self) -> usize {
        self.candidates.len()
    }

    pub fn overlaps(&self) -> Overlaps {
        self.goals.contest.objective.overlaps
    }

    pub fn model(&self) -> Model {
        self.goals.contest.objective.model
    }

    /// The index of the ambiguity among the goals.
    pub fn ambiguity_goal(&self) -> usize {
        self.goals.tiers
    }

    /// How many names the vertex sets.
    pub fn names(&self, vertex: u32) -> i64 {
        self.packing.gains(vertex)[usize::from(self.tiers[vertex as usize])].into()
    }

    /// The class weight, or minus the shortfall.
    pub fn ambiguity(&self, vertex: u32) -> i64 {
        self.packing.gains(vertex)[self.ambiguity_goal()].into()
    }

    /// The vertices of each place.
    pub fn by_place(&self) -> impl Iterator<Item = std::ops::Range<u32>> {
        let mut end = 0;
        self.places.chunk_by(|a, b| a == b).map(move |own| {
            end += own.len() as u32;
            end - own.len() as u32..end
        })
    }

    /// The conflicts with other places.
    pub fn rivals(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let own = self.places[vertex as usize];
        self.graph()
            .neighbours(vertex)
            .iter()
            .copied()
            .filter(move |&other| self.places[other as usize] != own)
    }

    /// MP2's weights for this piece, with 1 as the largest.
    pub fn rank_weights(&self) -> Vec<f64> {
        let weights = self.goals.contest.objective.ranking.weights.of(self.by_place().count());
        let largest = weights.iter().copied().fold(0.0, f64::max);
        weights.into_iter().map(|weight| weight / largest).collect()
    }

    /// The vertices that some choice needs to be optimal for the first `goal_count` goals. `chosen`
    /// moves onto them and gets no worse.
    pub fn kernel(&self, goal_count: usize, chosen: &mut [bool], budget: &Budget) -> Vec<bool> {
        let gains = |vertex| &self.packing.gains(vertex)[..goal_count];
        // Where every place keeps a label, a candidate can only give way to another of its own.
        let may_swap = |a: u32, b: u32| {
            self.overlaps() == Overlaps::Forbidden
                || self.places[a as usize] == self.places[b as usize]
        };
        undominated(
            self.graph(),
            |rival, vertex| may_swap(rival, vertex) && gains(rival) >= gains(vertex),
            chosen,
            budget,
        )
    }
}
