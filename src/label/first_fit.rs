//! A greedy labeling that needs no conflict graph, to tell quickly where a map is crowded.
//!
//! Tier by tier, the places with the fewest positions go first, and each takes its cheapest free one.
//! A grid finds the labels in the way, so the time is linear in the positions.

use std::cmp::Reverse;

use kurbo::Rect;
use rustc_hash::FxHashMap;

use super::candidates::{allowed_boxes, allowed_positions};
use super::symbols::SymbolIndex;
use super::{Footprint, Place, Rules};

/// The side of the grid's cells, in mean heights of a label.
const CELL_HEIGHTS: f64 = 5.0;

/// For each place, its position and what the label takes up there. Pins are left out.
pub fn first_fit(places: &[Place], rules: &Rules) -> Vec<Option<(u8, Footprint)>> {
    let fixed = SymbolIndex::new(places, |index| !rules.is_optional(&places[index]));
    let allowed = allowed_positions(places, rules, &fixed);
    let mut order: Vec<usize> = (0..places.len()).filter(|&index| allowed[index] != 0).collect();
    order.sort_by_key(|&index| (places[index].tier, allowed[index].count_ones()));
    let heights =
        order.iter().filter_map(|&index| places[index].label_size).map(|size| size.height);
    let cell_size = CELL_HEIGHTS * heights.sum::<f64>() / order.len() as f64;

    let mut labels: Vec<Option<(u8, Footprint)>> = vec![None; places.len()];
    let mut grid: FxHashMap<[i64; 2], Vec<(Rect, usize)>> = FxHashMap::default();
    for index in order {
        let place = &places[index];
        let mut options: Vec<_> = allowed_boxes(rules, place, allowed[index]).collect();
        options.sort_by_key(|(position, label)| {
            (Reverse(label.name_count()), place.cost_at(*position))
        });
        let is_free = |label: &Footprint| {
            let reach = rules.reach(place, label);
            let mut near = cells(reach, cell_size).filter_map(|cell| grid.get(&cell)).flatten();
            !near.any(|&(their_reach, other)| {
                their_reach.overlaps(reach)
                    && labels[other].as_ref().is_some_and(|(_, theirs)| {
                        rules.clash((place, label), (&places[other], theirs))
                    })
            })
        };
        if let Some((position, label)) = options.into_iter().find(|(_, label)| is_free(label)) {
            let reach = rules.reach(place, &label);
            for cell in cells(reach, cell_size) {
                grid.entry(cell).or_default().push((reach, index));
            }
            labels[index] = Some((position, label));
        }
    }
    labels
}

fn cells(region: Rect, cell_size: f64) -> impl Iterator<Item = [i64; 2]> {
    let [left, bottom, right, top] =
        [region.x0, region.y0, region.x1, region.y1].map(|edge| (edge / cell_size).floor() as i64);
    (left..=right).flat_map(move |column| (bottom..=top).map(move |row| [column, row]))
}
