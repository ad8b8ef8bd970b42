//! Labels that the user has placed, which the others must work around.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::geometry::envelope;
use super::{Footprint, Place, Rules};

type Reach = GeomWithData<Rectangle<[f64; 2]>, usize>;

pub struct Pins<'a> {
    places: &'a [Place],
    reaches: RTree<Reach>,
}

impl<'a> Pins<'a> {
    pub fn new(places: &'a [Place], rules: &Rules) -> Self {
        let reach = |(index, place): (usize, &Place)| {
            let reach = envelope(rules.reach(place, place.pin.as_ref()?));
            Some(GeomWithData::new(Rectangle::from_aabb(reach), index))
        };
        Self {
            places,
            reaches: RTree::bulk_load(places.iter().enumerate().filter_map(reach).collect()),
        }
    }

    pub fn block(&self, rules: &Rules, place: &Place, label: &Footprint) -> bool {
        let is_in_the_way = |other: &Place| {
            other.pin.as_ref().is_some_and(|pin| match rules.objective.labels_all() {
                true => label.overlaps(pin),
                false => rules.clash((place, label), (other, pin)),
            })
        };
        self.reaches.size() > 0
            && (self.reaches.locate_in_envelope_intersecting(envelope(rules.reach(place, label))))
                .any(|entry| is_in_the_way(&self.places[entry.data]))
    }
}
