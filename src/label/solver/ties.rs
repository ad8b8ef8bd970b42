//! Breaking the ties of an area without giving up anything in the stated goals.

use super::piece::Piece;
use super::tally::{Lens, Tally};
use crate::label::{Model, Overlaps};
use crate::solve::Budget;
use crate::solve::packing::{Packing, improve_by_windows, members, pick, solve_small};

const MOST_STATES: usize = 20_000;
const WINDOW_PASSES: usize = 3;
const MOST_SETTLING_PASSES: usize = 8;

/// Single labels are always moved. Groups of them are moved while the budget lasts.
pub fn break_ties(piece: &Piece, mut chosen: Vec<bool>, budget: &Budget) -> Vec<bool> {
    if piece.overlaps() == Overlaps::Forbidden && !budget.is_spent() {
        let (vertices, packing) = harmless(piece, &chosen);
        let mut local = pick(&chosen, &vertices);
        match solve_small(&packing, MOST_STATES) {
            Some(best) => local = best,
            None => {
                let mut rng = fastrand::Rng::with_seed(0);
                (0..WINDOW_PASSES)
                    .all(|_| improve_by_windows(&packing, &mut local, &mut rng, budget));
            }
        }
        vertices.iter().zip(local).for_each(|(&vertex, taken)| chosen[vertex as usize] = taken);
    }
    let mut tally = Tally::new(piece, Lens::Final, &chosen);
    let may_pair_up = piece.overlaps() != Overlaps::Forbidden && !budget.is_spent();
    (0..MOST_SETTLING_PASSES).all(|_| {
        move_singles(piece, &mut tally) || (may_pair_up && move_pairs(piece, &mut tally, budget))
    });
    tally.chosen
}

/// The vertices among which any choice is as good for the ambiguity as its own gains say.
///
/// Under MP2, those are the vertices that stay out of the weighted ranks, or are no worse than the
/// label that their place has there. Their shortfalls then gain nothing.
fn harmless(piece: &Piece, chosen: &[bool]) -> (Vec<u32>, Packing) {
    if piece.model() == Model::Mp1 {
        return (piece.graph().vertices().collect(), piece.packing.clone());
    }
    let mut ranked: Vec<i64> = members(chosen).map(|vertex| piece.ambiguity(vertex)).collect();
    ranked.sort_unstable();
    let last_rank = piece.rank_weights().len().checked_sub(1);
    let floor = last_rank.map_or(i64::MIN, |rank| ranked.get(rank).copied().unwrap_or(0));
    let of_place = |own: std::ops::Range<u32>| {
        let held = own
            .clone()
            .filter(|&vertex| chosen[vertex as usize])
            .map(|vertex| piece.ambiguity(vertex));
        let least = held.fold(floor, i64::min);
        own.filter(move |&vertex| piece.ambiguity(vertex) >= least)
    };
    let vertices: Vec<u32> = piece.by_place().flat_map(of_place).collect();
    let packing = piece.packing.induced(&vertices).without_goal(piece.ambiguity_goal());
    (vertices, packing)
}

/// The moves of one place, each as the vertices to toggle.
fn moves(tally: &Tally<'_>, own: std::ops::Range<u32>) -> Vec<Vec<u32>> {
    let current = own.clone().find(|&vertex| tally.chosen[vertex as usize]);
    own.filter(|&vertex| Some(vertex) != current)
        .map(|vertex| current.into_iter().chain([vertex]).collect())
        .collect()
}

fn move_singles(piece: &Piece, tally: &mut Tally<'_>) -> bool {
    let mut improved = false;
    for own in piece.by_place() {
        for vertex in own.clone() {
            let is_open =
                piece.overlaps() != Overlaps::Forbidden || tally.hits[vertex as usize] == 0;
            if is_open && !tally.chosen[vertex as usize] {
                let current = own.clone().find(|&other| tally.chosen[other as usize]);
                improved |=
                    tally.try_toggling(&current.into_iter().chain([vertex]).collect::<Vec<_>>());
            }
        }
    }
    improved
}

/// Moves a label together with the one label that it would newly overlap, or now overlaps.
fn move_pairs(piece: &Piece, tally: &mut Tally<'_>, budget: &Budget) -> bool {
    let places: Vec<_> = piece.by_place().collect();
    let mut improved = false;
    for own in places.iter().take_while(|_| !budget.is_spent()) {
        improved |= moves(tally, own.clone()).into_iter().any(|ours| {
            let alone = |&&vertex: &&u32| tally.hits[vertex as usize] == 1;
            let partners: Vec<u32> = ours
                .iter()
                .filter(alone)
                .flat_map(|&v| piece.rivals(v))
                .filter(|&v| tally.chosen[v as usize])
                .collect();
            partners.into_iter().any(|partner| {
                let theirs = places[places.partition_point(|place| place.end <= partner)].clone();
                moves(tally, theirs)
                    .into_iter()
                    .any(|theirs| tally.try_toggling(&[&ours[..], &theirs].concat()))
            })
        });
    }
    improved
}
