//! The conflict graph: which candidates cannot be chosen together.
//!
//! An R-tree finds the places that are close, so the work is linear in the number of such pairs.

use rayon::prelude::*;

use super::candidates::{Candidate, Candidates, Nearby, allowed_boxes};
use super::geometry::{MOST_RING_POSITIONS, spot};
use super::place::MOST_POSITIONS;
use super::{Footprint, Place, Rules};
use crate::solve::packing::{Graph, GraphBuilder};

const PLACES_PER_TASK: usize = 64;

/// Candidates of one place are adjacent too.
pub fn conflict_graph(
    places: &[Place],
    rules: &Rules,
    allowed: &[u64],
    candidates: &Candidates,
    nearby: &Nearby,
) -> Graph {
    let side = |index: usize| Side {
        place: &places[index],
        boxes: allowed_boxes(rules, &places[index], allowed[index])
            .map(|(at, label)| (at, label.bounds(), label))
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
    boxes: Vec<(u8, kurbo::Rect, Footprint)>,
    first: u32,
    candidates: &'a [Candidate],
}

impl Side<'_> {
    fn add_conflicts(&self, rules: &Rules, other: &Self, rows: &mut [Vec<u32>]) {
        // Clearing tables for every position would double the time of a map of plain points.
        match self.place.spots.is_none() && other.place.spots.is_none() {
            true => self.compare::<MOST_RING_POSITIONS>(rules, other, rows),
            false => self.compare::<MOST_POSITIONS>(rules, other, rows),
        }
    }

    fn compare<const POSITIONS: usize>(&self, rules: &Rules, other: &Self, rows: &mut [Vec<u32>]) {
        let theirs = other.first..other.first + other.candidates.len() as u32;
        if rules.symbols_clash(self.place, other.place) {
            rows[..self.candidates.len()].iter_mut().for_each(|row| row.extend(theirs.clone()));
            return;
        }
        let mut overlapped = [0u64; POSITIONS];
        for (position, bounds, label) in &self.boxes {
            for (their_position, their_bounds, their_label) in &other.boxes {
                let overlaps = bounds.overlaps(*their_bounds) && label.overlaps(their_label);
                overlapped[usize::from(*position)] |= u64::from(overlaps) << their_position;
            }
        }
        let (room_left, their_room_left) = (
            self.room_left::<POSITIONS>(rules, other.place),
            other.room_left::<POSITIONS>(rules, self.place),
        );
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
    fn room_left<const POSITIONS: usize>(&self, rules: &Rules, other: &Place) -> [f64; POSITIONS] {
        let mut room = [f64::INFINITY; POSITIONS];
        for (position, _, label) in self.boxes.iter().filter(|_| other.has_symbol) {
            let horizon = rules.objective.horizon() * label.line_height();
            if rules.displaces(label, other) {
                room[usize::from(*position)] = -1.0;
            } else if rules.is_optional(other) && label.is_within(horizon, spot(other.point)) {
                room[usize::from(*position)] = rules.clearance_from(label, other.point);
            }
        }
        room
    }
}
