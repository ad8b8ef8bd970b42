//! Positions for the names of points.
//!
//! Every point has its ring. A quick greedy labeling then tells which points are in trouble, and only
//! those get further positions. All of them are candidates of the one problem, so the search decides.

mod crowds;
mod leaders;
mod lists;
mod rescue;
mod ring;

use rayon::prelude::*;

use self::crowds::Help;
pub use self::lists::{stack, unstack_pins};
pub use self::ring::price;
use super::MapSheet;
use super::feature::Feature;
use super::obstacles::Obstacles;
use crate::label::{Footprint, Place, Rules, SymbolIndex, first_fit};
use crate::project::Names;
use crate::text::Shaper;

/// A larger map is far too crowded for further positions to matter, and gets no trial.
const MAX_TRIAL_FEATURES: usize = 20_000;

/// What the points of a map have around them.
struct Setting<'a> {
    sheet: &'a MapSheet,
    obstacles: &'a Obstacles<'a>,
    rules: &'a Rules,
    /// The places before any position is priced, and their symbols.
    places: &'a [Place],
    symbols: SymbolIndex<'a>,
}

/// For each feature, its position and label in a greedy labeling. `None` for a very large map.
pub fn trial(features: &[Feature], rules: &Rules) -> Option<Vec<Option<(u8, Footprint)>>> {
    if features.len() > MAX_TRIAL_FEATURES {
        return None;
    }
    let places: Vec<Place> = features.iter().map(|feature| feature.place.clone()).collect();
    Some(first_fit(&places, rules))
}

/// Prices all the positions for the symbols under them, and gives the points theirs.
pub fn fit(
    sheet: &MapSheet,
    features: &mut [Feature],
    lists: &[Vec<usize>],
    obstacles: &Obstacles<'_>,
    rules: &Rules,
) {
    let places: Vec<Place> = features.iter().map(|feature| feature.place.clone()).collect();
    let symbols = SymbolIndex::new(&places, |_| true);
    let setting = Setting { sheet, obstacles, rules, places: &places, symbols };
    features.par_iter_mut().enumerate().for_each(|(index, feature)| {
        if feature.place.has_symbol {
            setting.price_ring(index, feature);
        } else {
            setting.price_dots_under_shape(feature);
        }
    });
    for members in lists {
        let offers = setting.list_offers(features, members);
        features[members[0]].add(offers);
    }

    let Some(labels) = trial(features, rules) else { return };
    let plan = crowds::plan(&setting, features, &labels);
    let names: Vec<Names<'_>> =
        sheet.project.layers.iter().map(|layer| Names::new(layer, &sheet.project.labels)).collect();
    let troubled =
        features.par_iter_mut().enumerate().filter(|&(index, _)| plan.help[index] != Help::None);
    troubled.for_each_init(Shaper::default, |shaper, (index, feature)| {
        setting.rescue(index, feature, &plan, &names[sheet.layer_of(feature)], shaper);
    });
}
