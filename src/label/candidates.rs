//! The positions that each label may take, with their clearances.

use std::ops::Range;

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::geometry::envelope;
use super::pins::Pins;
use super::symbols::SymbolIndex;
use super::{Footprint, Model, Place, Rules};

const MOST_BANDS: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Candidate {
    pub place: u32,
    pub position: u8,
    /// The goal towards which it counts: its place's tier, or for a makeshift the one after that.
    pub level: u8,
    pub cost: u8,
    /// How many names it sets: more than one for a stacked list.
    pub names: u8,
    /// In line heights.
    pub clearance: f64,
    /// Optional symbols closer than this cannot be shown with this candidate.
    ///
    /// Where symbols are optional, a label's class depends on which are shown. Each class that a
    /// position could be in is then a candidate of its own, which keeps the model a set packing.
    pub keeps_clear: f64,
}

/// All candidates, place by place.
#[derive(Debug, Clone)]
pub struct Candidates {
    pub list: Vec<Candidate>,
    starts: Vec<u32>,
}

impl Candidates {
    pub fn new(
        places: &[Place],
        rules: &Rules,
        allowed: &[u64],
        fixed: &SymbolIndex<'_>,
        nearby: &Nearby,
    ) -> Self {
        let levels = &levels(places, rules, allowed);
        let of_place = |index: usize| {
            let place = &places[index];
            let optional = rules.is_optional(place) && place.has_symbol && allowed[index] != 0;
            let others = if optional { nearby.of(index) } else { Vec::new() };
            allowed_boxes(rules, place, allowed[index]).flat_map(move |(position, label)| {
                let (clearance, _) = fixed.clearance(rules, index, &label);
                let threats = others.iter().map(|&other| &places[other]).filter(|it| it.has_symbol);
                let (level, cost) = (
                    levels[usize::from(place.tier)][usize::from(place.is_makeshift_at(position))],
                    place.cost_at(position),
                );
                let names = label.name_count() as u8;
                let candidate = move |(keeps_clear, clearance)| Candidate {
                    place: index as u32,
                    position,
                    level,
                    cost,
                    names,
                    clearance,
                    keeps_clear,
                };
                bands(rules, &label, clearance, threats).into_iter().map(candidate)
            })
        };
        let list: Vec<Candidate> =
            (0..places.len()).into_par_iter().flat_map_iter(of_place).collect();
        Self::of_list(list, places.len())
    }

    /// From candidates that are in the order of their places.
    pub fn of_list(list: Vec<Candidate>, place_count: usize) -> Self {
        let mut starts = vec![0; place_count + 1];
        list.iter().for_each(|candidate| starts[candidate.place as usize + 1] += 1);
        (0..place_count).for_each(|index| starts[index + 1] += starts[index]);
        Self { list, starts }
    }

    pub fn of(&self, place: usize) -> Range<u32> {
        self.starts[place]..self.starts[place + 1]
    }
}

/// For each tier, the level of its proper labels and that of its makeshifts. A tier with no
/// positions takes up no level.
fn levels(places: &[Place], rules: &Rules, allowed: &[u64]) -> Vec<[u8; 2]> {
    let tier_count = places.iter().map(|place| usize::from(place.tier) + 1).max().unwrap_or(0);
    let mut level_counts = vec![0; tier_count];
    for (place, &allowed) in places.iter().zip(allowed).filter(|(_, allowed)| **allowed != 0) {
        let is_split = place.makeshifts & allowed != 0 && !rules.objective.labels_all();
        let count = &mut level_counts[usize::from(place.tier)];
        *count = (1 + u8::from(is_split)).max(*count);
    }
    let mut levels = Vec::new();
    let mut next = 0;
    for count in level_counts {
        levels.push([next, next + count.saturating_sub(1)]);
        next += count;
    }
    levels
}

/// For each place, a bit for each position that the rules, the symbols and the pins leave open.
pub fn allowed_positions(places: &[Place], rules: &Rules, fixed: &SymbolIndex<'_>) -> Vec<u64> {
    let pins = Pins::new(places, rules);
    let of_place = |(index, place): (usize, &Place)| {
        let is_free = |label: &Footprint| {
            place.pin.is_none()
                && rules.allows(label)
                && fixed.obstacle(rules, index, label).is_none()
                && !pins.block(rules, place, label)
        };
        rules
            .boxes(place)
            .filter(|&(position, _)| place.is_open_at(position))
            .map(|(position, label)| u64::from(is_free(&label)) << position)
            .sum::<u64>()
    };
    places.par_iter().enumerate().map(of_place).collect()
}

pub fn allowed_boxes(
    rules: &Rules,
    place: &Place,
    allowed: u64,
) -> impl Iterator<Item = (u8, Footprint)> {
    rules.boxes(place).filter(move |(position, _)| allowed >> position & 1 == 1)
}

/// The clearances that the label could have, in bands that the model values alike: for each, the
/// clearance to keep and the best one in it. Where MP2 would need too many, a band spans several
/// and promises the best of them, so that the solver's bound stays valid.
fn bands<'a>(
    rules: &Rules,
    label: &Footprint,
    most: f64,
    others: impl Iterator<Item = &'a Place>,
) -> Vec<(f64, f64)> {
    let horizon = most.min(rules.objective.horizon());
    let mut clearances: Vec<f64> = others
        .filter(|other| {
            label.is_within(horizon * label.line_height(), super::geometry::spot(other.point))
        })
        .filter(|other| !rules.displaces(label, other))
        .map(|other| rules.clearance_from(label, other.point))
        .filter(|&clearance| clearance < horizon)
        .chain([most])
        .collect();
    clearances.sort_by(f64::total_cmp);
    let band = |band: &[f64]| (band[0].min(horizon), band[band.len() - 1]);
    let classes = &rules.objective.classes;
    match rules.objective.model {
        Model::Mp1 => clearances
            .chunk_by(|&a, &b| classes.class_of(a) == classes.class_of(b))
            .map(band)
            .collect(),
        Model::Mp2 => {
            clearances.dedup();
            // The last band stays on its own, so that a label can always be made quite clear.
            let (close, clear) = clearances.split_at(clearances.len() - 1);
            close
                .chunks(close.len().div_ceil(MOST_BANDS - 1).max(1))
                .chain([clear])
                .map(band)
                .collect()
        }
    }
}

/// Finds the places whose labels or symbols may get in each other's way.
pub struct Nearby {
    reaches: Vec<Option<kurbo::Rect>>,
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Nearby {
    pub fn new(places: &[Place], rules: &Rules, allowed: &[u64]) -> Self {
        let reach = |(place, &allowed)| {
            let reaches =
                allowed_boxes(rules, place, allowed).map(|(_, label)| rules.reach(place, &label));
            reaches.reduce(|a, b| a.union(b))
        };
        let reaches: Vec<_> = places.iter().zip(allowed).map(reach).collect();
        let entries = reaches.iter().enumerate().filter_map(|(index, &reach)| {
            Some(GeomWithData::new(Rectangle::from_aabb(envelope(reach?)), index))
        });
        Self { tree: RTree::bulk_load(entries.collect()), reaches }
    }

    /// In ascending order, without the place itself.
    pub fn of(&self, place: usize) -> Vec<usize> {
        let Some(reach) = self.reaches[place] else { return Vec::new() };
        let found =
            self.tree.locate_in_envelope_intersecting(envelope(reach)).map(|entry| entry.data);
        let mut others: Vec<usize> = found.filter(|&other| other != place).collect();
        others.sort_unstable();
        others
    }
}
