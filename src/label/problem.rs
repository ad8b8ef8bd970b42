//! A labeling problem.

use super::{Place, Rules};

#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    places: Vec<Place>,
    rules: Rules,
}

impl Problem {
    pub fn new(places: Vec<Place>, rules: Rules) -> Self {
        Self { places, rules }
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
