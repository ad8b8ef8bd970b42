//! The conflict graph: which candidates cannot be chosen together.
//!
//! An R-tree finds the places that are close, so the work is linear in the number of such pairs.

use rayon::prelude::*;

use super::candidates::{Candidate, Candidates, Nearby, allowed_boxes};
use super::geometry::{MOST_POSITIONS, spot};
use super::{LabelBox, Place, Rules};
use crate::solve::packing::{Graph, GraphBuilder};

const PLACES_PER_TASK: usize = 64;

/// Candidates of one place are adjacent too.
pub fn conflict_graph(
    places: &[Place],
    rules: &Rules,
    allowed: &[u8],
    candidates: &Candidates,
    nearby: &Nearby,
) -> Graph {
    let side = |index: usize| Side {
        place: &places[index],
        boxes: allowed_boxes(rules, &places[index], allowed[index])
            .map(|(at, label)| (at, label, label.bounds()))
            .collect(),
        first: candidates.of(index).start,
        candidates: &candidates.list
            [candidates.of(index).start as usize..candidates.of(index).end as usize],
    };
    let sides: Vec<Side<'_>> = (0..places.len()).into_par_iter().map(side).collect();
    let share = |indices: Vec<usize>| {
        let mut builder = GraphBuilder::default();
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for index in indices {
            let own = &sides[index];
            rows.resize(rows.len().max(own.candidates.len()), Vec::new());
            let others = nearby.of(index);
            let (before, after) = others.split_at(others.partition_point(|&other| other < index));
            before.iter().for_each(|&other| own.add_conflicts(rules, &sides[other], &mut rows));
            for (row, vertex) in rows.iter_mut().zip(candidates.of(index)) {
                row.extend(candidates.of(index).filter(|&sibling| sibling != vertex));
            }
            after.iter().for_each(|&other| own.add_conflicts(rules, &sides[other], &mut rows));
            rows[..own.candidates.len()].iter_mut().for_each(|row| builder.push(row.drain(..)));
        }
        builder
    };
    GraphBuilder::join(
        (0..places.len()).into_par_iter().chunks(PLACES_PER_TASK).map(share).collect(),
    )
}

/// One place of a pair.
struct Side<'a> {
    place: &'a Place,
    boxes: Vec<(u8, LabelBox, kurbo::Rect)>,
    first: u32,
    candidates: &'a [Candidate],
}

impl Side<'_> {
    fn add_conflicts(&self, rules: &Rules, other: &Self, rows: &mut [Vec<u32>]) {
        let theirs = other.first..other.first + other.candidates.len() as u32;
        if rules.symbols_clash(self.place, other.place) {
            rows[..self.candidates.len()].iter_mut().for_each(|row| row.extend(theirs.clone()));
            return;
        }
        let mut overlapped = [0u8; MOST_POSITIONS];
        for (position, label, bounds) in &self.boxes {
            for (their_position, their_label, their_bounds) in &other.boxes {
                let overlaps = bounds.overlaps(*their_bounds) && label.overlaps(their_label);
                overlapped[usize::from(*position)] |= u8::from(overlaps) << their_position;
            }
        }
        let (room_left, their_room_left) =
            (self.room_left(rules, other.place), other.room_left(rules, self.place));
        let excludes = |candidate: &Candidate, room_left: &[f64]| {
            room_left[usize::from(candidate.position)] < candidate.keeps_clear
        };
        for (row, candidate) in rows.iter_mut().zip(self.candidates) {
            if excludes(candidate, &room_left) {
                row.extend(theirs.clone());
                continue;
            }
            let overlapped = overlapped[usize::from(candidate.position)];
            for (vertex, rival) in theirs.clone().zip(other.candidates) {
                if overlapped >> rival.position & 1 == 1 || excludes(rival, &their_room_left) {
                    row.push(vertex);
                }
            }
        }
    }

    /// For each position, its clearance from the other symbol; negative if it displaces it.
    fn room_left(&self, rules: &Rules, other: &Place) -> [f64; MOST_POSITIONS] {
        let mut room = [f64::INFINITY; MOST_POSITIONS];
        for (position, label, _) in &self.boxes {
            let horizon = rules.objective.horizon() * label.height();
            if rules.displaces(label, other) {
                room[usize::from(*position)] = -1.0;
            } else if rules.is_optional(other) && label.is_within(horizon, spot(other.point)) {
                room[usize::from(*position)] = rules.clearance_from(label, other.point);
            }
        }
        room
    }
}
