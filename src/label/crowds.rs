//! Thinning crowds whose conflicts would take quadratic time and memory.
//!
//! A patch of the map has room for few labels, however many places it holds. Where the conflict
//! graph would outgrow its allowance, only the most important places of each patch take part. The
//! others are set aside, and the bound on the number of labels still counts them.

use std::collections::{HashMap, HashSet};

use kurbo::{Point, Size};
use rayon::prelude::*;

use super::geometry::spot;
use super::{LabelBox, Model, Place, Rules, Symbols};

/// The whole graph may have about this many edges, and so many more for each candidate.
const ALLOWANCE: usize = 40_000_000;
const ALLOWANCE_PER_CANDIDATE: usize = 60;
/// A thinned map has lost its proof anyway, so it is made quick to search.
const THINNED_ALLOWANCE: usize = 10_000_000;
/// A graph of this size is built in a blink.
const PREVIEW_ALLOWANCE: usize = 700_000;

/// The places of each label-sized patch, the most important first.
pub struct Crowds {
    /// Each place, with the number of candidates that come before its own in its patch.
    ranked: Vec<(usize, usize)>,
    /// For each patch, its number of candidates.
    loads: Vec<usize>,
    /// The edges to expect for each pair of candidates in a patch.
    edges_per_pair: usize,
}

impl Crowds {
    pub fn new(places: &[Place], rules: &Rules, allowed: &[u64]) -> Self {
        let contenders = || (0..places.len()).filter(|&index| allowed[index] != 0);
        let size = |index: usize| places[index].label_size.unwrap_or_default();
        let patch = typical_size(contenders().map(size));
        let patch_of =
            |Point { x, y }| [x / patch.width, y / patch.height].map(|at| at.floor() as i64);
        let mut sorted: Vec<_> =
            contenders().map(|index| (patch_of(places[index].point), index)).collect();
        sorted.par_sort_by(|&(patch_a, a), &(patch_b, b)| {
            let by_tier = patch_a.cmp(&patch_b).then_with(|| places[a].tier.cmp(&places[b].tier));
            by_tier
                .then_with(|| places[b].priority.total_cmp(&places[a].priority))
                .then_with(|| size(a).area().total_cmp(&size(b).area()))
        });
        let (mut ranked, mut loads) = (Vec::new(), Vec::new());
        for patch in sorted.chunk_by(|a, b| a.0 == b.0) {
            let mut load = 0;
            for &(_, index) in patch {
                ranked.push((index, load));
                load += allowed[index].count_ones() as usize;
            }
            loads.push(load);
        }
        // Optional symbols conflict too, and their classes multiply the candidates.
        let edges_per_pair = match (rules.symbols, rules.objective.model) {
            (Symbols::All, _) => 2,
            (Symbols::Labeled, Model::Mp1) => 10,
            (Symbols::Labeled, Model::Mp2) => 30,
        };
        Self { ranked, loads, edges_per_pair }
    }

    /// The places that the search must do without. Usually there are none.
    pub fn surplus(&self) -> Vec<usize> {
        let allowance = ALLOWANCE + ALLOWANCE_PER_CANDIDATE * self.loads.iter().sum::<usize>();
        self.beyond(if self.edges(usize::MAX) <= allowance {
            usize::MAX
        } else {
            self.cap(THINNED_ALLOWANCE, 24)
        })
    }

    /// The places that a quick first answer does without, if that saves most of the work.
    pub fn preview_surplus(&self) -> Option<Vec<usize>> {
        let cap = self.cap(PREVIEW_ALLOWANCE, 8);
        let whole = self.edges(usize::MAX);
        (whole > PREVIEW_ALLOWANCE && whole > 3 * self.edges(cap)).then(|| self.beyond(cap))
    }

    /// With at most `cap` candidates in a patch.
    fn edges(&self, cap: usize) -> usize {
        self.edges_per_pair * self.loads.iter().map(|&load| load.min(cap).pow(2)).sum::<usize>()
    }

    fn cap(&self, allowance: usize, least: usize) -> usize {
        [256, 128, 64, 48, 32, 24, 16]
            .into_iter()
            .find(|&cap| self.edges(cap) <= allowance)
            .unwrap_or(0)
            .max(least)
    }

    fn beyond(&self, cap: usize) -> Vec<usize> {
        self.ranked.iter().filter(|&&(_, before)| before >= cap).map(|&(index, _)| index).collect()
    }
}

fn typical_size(sizes: impl Iterator<Item = Size>) -> Size {
    let (count, total) = sizes.fold((0.0, Size::ZERO), |(n, total), size| (n + 1.0, total + size));
    total / count
}

/// No more of these places can be labeled: pins are stuck through the map until every allowed box
/// has one, and the boxes on one pin overlap each other.
pub fn piercing_bound<'a>(rules: &Rules, places: impl Iterator<Item = (&'a Place, u64)>) -> usize {
    let mut pins: HashMap<(i32, i64, i64), Vec<Point>> = HashMap::new();
    let mut pinned = HashSet::new();
    let mut listed_names = 0;
    for (index, (place, allowed)) in places.enumerate() {
        listed_names += place.most_names() - 1;
        for (_, label) in rules.boxes(place).filter(|(position, _)| allowed >> position & 1 == 1) {
            let label = label.area;
            // Pins are filed by the size of their box, so that a cell holds only a few.
            let scale = label.height().log2().ceil();
            let cell = |point: Point| {
                let [x, y] = [point.x, point.y].map(|at| (at / scale.exp2()).floor() as i64);
                (scale as i32, x, y)
            };
            let pin = pin_for(&label);
            let (scale, x, y) = cell(pin);
            let nearby = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| (scale, x, y)));
            let mut known = nearby.filter_map(|cell| pins.get(&cell)).flatten();
            // Well inside, so that two boxes on the pin overlap by more than the tolerance.
            if !known.any(|&known| label.is_within(-1e-4 * label.height(), spot(known))) {
                pins.entry(cell(pin)).or_default().push(pin);
            }
            pinned.insert(index);
        }
    }
    pins.values().map(Vec::len).sum::<usize>().min(pinned.len()) + listed_names
}

/// A point near the anchor, where the boxes of a crowd agree whatever their lengths.
fn pin_for(label: &LabelBox) -> Point {
    let (middle, reach) = (label.local.center(), label.height() / 2.0);
    label.at((middle.x.clamp(-reach, reach), middle.y))
}
