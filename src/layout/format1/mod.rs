//! Where the labels of a project of format 1 stood.
//!
//! That format saved each label as a number in the list of its place's positions, and the places as
//! they came. So this module finds the same places and positions as its release did, to turn the
//! numbers into geometry. It must not follow changes to how maps are labeled.

mod areas;
mod points;
mod wording;

use kurbo::Point;
use rayon::prelude::*;

use self::wording::Lettering;
use super::feature::Feature;
use super::forms::{Offer, keep_cheapest};
use super::lines::{LineSetter, join};
use super::obstacles::Obstacles;
use super::shapes::{label_numbers, stretches};
use super::{Arrangement, Baseline, Coverage, MapSheet, SavedLabel, TierStyle};
use crate::error::Result;
use crate::label::{FIRST_SPOT, MOST_SPOTS, Place, Positions, SymbolIndex, Symbols};
use crate::project::{Layer, PlaceKey, Placement, Project};
use crate::text::Shaper;

/// In ems. A shorter line had no name.
const SHORTEST_LINE: f64 = 5.0;
/// A map was crowded if more than one name in this many had no position free of symbols.
const CROWDED_FROM_ONE_IN: usize = 20;
const CROWDED_SAMPLE_SIZE: usize = 2000;

/// The labels, but for the automatic names of areas that had leaders, and which symbols were drawn. `symbols` is `None` where the
/// project left that to the crowding, and `positions` where it had no answer.
pub fn arrangement(
    project: &Project,
    symbols: Option<Symbols>,
    positions: Option<&[Option<u8>]>,
) -> Result<(Arrangement, Symbols)> {
    let mut sheet = MapSheet::bare(project, None)?;
    let given = sheet.rank_points()?;
    let mut layers: Vec<Vec<Feature>> = Vec::new();
    for (index, own) in given.iter().enumerate() {
        let feature = |shaper: &mut Shaper, given| named(sheet.point_feature(index, given), shaper);
        layers.push(
            own.par_iter()
                .filter(|given| !given.is_outside)
                .map_init(Shaper::default, feature)
                .collect(),
        );
    }
    let symbols = symbols.unwrap_or_else(|| {
        let places: Vec<Place> =
            layers.iter().flatten().map(|feature| feature.place.clone()).collect();
        if is_crowded(&places, project.labels.positions) { Symbols::Labeled } else { Symbols::All }
    });
    let drawn = layers.iter().flatten().map(|feature| (sheet.layer_of(feature), &feature.place));
    let obstacles = Obstacles::new(&sheet.ground, &project.layers, drawn);
    for (index, own) in layers.iter_mut().enumerate() {
        let lettering = Lettering { sheet: &sheet, obstacles: &obstacles, layer: index };
        own.par_iter_mut().for_each_init(Shaper::default, |shaper, feature| {
            let is_important =
                usize::from(feature.own_tier) < sheet.tiers.of_layer(index).count() / 2;
            let offers = lettering.point_offers(
                feature,
                symbols == Symbols::Labeled && !is_important,
                shaper,
            );
            add(feature, offers);
        });
        own.extend(lettering.shapes());
    }

    let features: Vec<Feature> = layers.into_iter().flatten().collect();
    let positions = positions.filter(|positions| positions.len() == features.len());
    let label = |(index, feature): (usize, &Feature)| {
        let key = feature.entry.key;
        let edit = project.layer(key.layer)?.edits.get(&key.point);
        let (footprint, form) = match edit.map_or(Placement::Automatic, |edit| edit.placement) {
            Placement::Automatic => {
                let position = positions?[index]?;
                let spot = position
                    .checked_sub(FIRST_SPOT)
                    .and_then(|spot| feature.forms().get(usize::from(spot)));
                (
                    feature.place.label_at(project.labels.positions, position)?,
                    spot.cloned().or(feature.plain_form())?,
                )
            }
            placement => feature.pinned(placement)?,
        };
        // Such a name often stood on a neighbour.
        if feature.extent.is_some()
            && footprint.leader().is_some()
            && edit.is_none_or(|edit| edit.placement == Placement::Automatic)
        {
            return None;
        }
        Some(SavedLabel { key, footprint, form, is_stale: false })
    };
    let arrangement = Arrangement {
        font_size_pt: sheet.font_size_pt,
        key_room: None,
        labels: features.iter().enumerate().filter_map(label).collect(),
        coverage: if positions.is_some() { Coverage::Points } else { Coverage::Pins },
        verdict: None,
    };
    Ok((arrangement, symbols))
}

/// The cell as it is, on one line.
fn named(mut feature: Feature, shaper: &mut Shaper) -> Feature {
    let text = wording::Wording::plain(&feature).form(&feature.style, shaper).text;
    feature.text = Some(text).filter(|text| text.advance_em > 0.0);
    feature.set_style(feature.style);
    feature
}

fn add(feature: &mut Feature, mut offers: Vec<Offer>) {
    keep_cheapest(&mut offers, MOST_SPOTS);
    feature.add(offers);
}

fn is_crowded(places: &[Place], positions: Positions) -> bool {
    let symbols = SymbolIndex::new(places, |_| true);
    let named = || {
        (0..places.len())
            .filter(|&index| places[index].has_symbol && places[index].label_size.is_some())
    };
    let sample: Vec<usize> = named().step_by(named().count() / CROWDED_SAMPLE_SIZE + 1).collect();
    let is_hemmed_in = |&&index: &&usize| {
        places[index].labels(positions).all(|(_, label)| symbols.covers_any(index, &label))
    };
    sample.iter().filter(is_hemmed_in).count() * CROWDED_FROM_ONE_IN > sample.len()
}

impl Lettering<'_> {
    /// In the order of their keys.
    fn shapes(&self) -> Vec<Feature> {
        let layer = self.layer();
        let em = self.sheet.font_size_pt;
        let mut features = Vec::new();
        if layer.text_column.is_none() {
            return features;
        }
        let mut shaper = Shaper::default();
        for region in self.sheet.ground.regions(self.layer) {
            let point = PlaceKey::point_of_shape(region.record, 0);
            if layer.given_name(point).is_empty()
                || !region.is_worth_naming(em, layer.treatment.nature.is_water())
            {
                continue;
            }
            let growth = (0.9 + region.area_pt2.sqrt() / em / 36.0).clamp(1.0, 1.6);
            let mut feature =
                named(self.shape(layer, point, region.pole().point, growth), &mut shaper);
            feature.extent = Some(region.bounds);
            let offers = self.area_offers(&feature, region, &mut shaper);
            add(&mut feature, offers);
            features.push(feature);
        }
        for (record, pieces) in self.sheet.line_pieces(self.layer) {
            let chains = join(pieces, 0.0);
            let long = chains.iter().filter(|chain| chain.length() > SHORTEST_LINE * em);
            let all = long.flat_map(|chain| {
                stretches(layer, chain).into_iter().map(move |stretch| (chain, stretch))
            });
            for (number, (chain, stretch)) in label_numbers(layer).zip(all) {
                let middle = chain.at(stretch[0].midpoint(stretch[1])).0;
                let mut feature = named(
                    self.shape(layer, PlaceKey::point_of_shape(record, number), middle, 1.0),
                    &mut shaper,
                );
                let offers = self.line_offers(&feature, chain, stretch, &mut shaper);
                if number == 1 || !offers.is_empty() {
                    add(&mut feature, offers);
                    features.push(feature);
                }
            }
        }
        features.sort_by_key(|feature| feature.entry.key);
        features
    }

    fn shape(&self, layer: &Layer, point: usize, at: Point, growth: f64) -> Feature {
        let look = layer.shared_look(point);
        let size_pt = look.size_pt.unwrap_or(self.sheet.font_size_pt);
        let size_pt = size_pt + (size_pt * (growth - 1.0) * 2.0).round() / 2.0;
        let own_look = layer.edits.get(&point).map(|edit| edit.look).unwrap_or_default();
        let style =
            TierStyle::of_shape(&self.sheet.project, layer, size_pt, true, look).with(own_look);
        Feature::new(
            layer,
            point,
            Default::default(),
            Place { has_symbol: false, ..Place::new(at, None, 0.0) },
            style,
        )
    }

    fn line_offers(
        &self,
        feature: &Feature,
        line: &Baseline,
        stretch: [f64; 2],
        shaper: &mut Shaper,
    ) -> Vec<Offer> {
        let setter = LineSetter {
            obstacles: self.obstacles,
            layer: self.layer,
            style: &feature.style,
            is_curved: self.layer().treatment.is_curved,
            half_width_pt: 0.0,
            is_centred: false,
        };
        let mut offers = Vec::new();
        for wording in self.wordings(feature) {
            if wording.line_count == 1 && !wording.has_leader && offers.len() < 6 {
                let most = if wording.changes == 0 { 28 } else { 8 };
                for offer in
                    setter.along(line, stretch, &wording.form(&feature.style, shaper), most)
                {
                    offers.push(Offer { cost: offer.cost + 3.0 * wording.changes as f64, ..offer });
                }
            }
        }
        offers
    }
}
