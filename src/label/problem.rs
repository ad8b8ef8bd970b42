//! A labeling problem.

use super::symbols::SymbolIndex;
use super::{Place, Rules};

/// A map is crowded when more than one name in this many has no position free of symbols.
const CROWDED_FROM_ONE_IN: usize = 20;
/// That is judged on at most this many names.
const SAMPLE_SIZE: usize = 2000;

#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    places: Vec<Place>,
    rules: Rules,
}

impl Problem {
    pub fn new(places: Vec<Place>, rules: Rules) -> Self {
        Self { places, rules }
    }

    /// Whether so many names find no room between the symbols that selection would read better.
    pub fn is_crowded(places: &[Place], rules: &Rules) -> bool {
        let symbols = SymbolIndex::new(places, |_| true);
        let named = || {
            places
                .iter()
                .enumerate()
                .filter(|(_, place)| place.has_symbol && place.label_size.is_some())
        };
        let sample: Vec<_> = named().step_by(named().count() / SAMPLE_SIZE + 1).collect();
        let is_hemmed_in = |&&(index, place): &&(usize, &Place)| {
            rules
                .boxes(place)
                .take(rules.positions.count().into())
                .all(|(_, label)| symbols.covers_any(index, &label))
        };
        sample.iter().filter(is_hemmed_in).count() * CROWDED_FROM_ONE_IN > sample.len()
    }

    pub fn places(&self) -> &[Place] {
        &self.places
    }

    pub fn tier_count(&self) -> usize {
        self.places.iter().map(|place| usize::from(place.tier) + 1).max().unwrap_or(1)
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }
}
