//! The names of a layer's lines and polygons, as places.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};
use rayon::prelude::*;

use super::areas::Region;
use super::chains::join;
use super::fitter::Fitter;
use super::forms::Fitted;
use super::map::Feature;
use super::obstacles::Obstacles;
use super::{Baseline, MapSheet, TierStyle};
use crate::label::Place;
use crate::project::{Layer, Nature, POINTS_PER_MM, PlaceKey};
use crate::projection::clip_line;
use crate::text::Shaper;

// In ems of the map's font.
/// A shorter line is not worth a name.
const SHORTEST_LINE: f64 = 5.0;
/// A longer one ranks with the middle tier, and not the last.
const LONG_LINE: f64 = 18.0;
/// An area's name grows by the font's size for each so much of its width, up to a limit.
const WIDE_AREA: f64 = 36.0;
const LARGEST_GROWTH: f64 = 1.6;
/// In square ems. A smaller lake with no room for its name ranks last.
const LARGE_LAKE: f64 = 2.5;

enum Subject<'a> {
    Area(Region),
    /// A line's record, the number of this label, and the distances between which it stands.
    Stretch(usize, usize, &'a Baseline, [f64; 2]),
}

impl MapSheet {
    /// In the order of their keys.
    pub(super) fn shape_features(&self, index: usize, obstacles: &Obstacles<'_>) -> Vec<Feature> {
        let (layer, shapes, em) = (
            &self.project.layers[index],
            &self.ground.layers[index],
            self.project.labels.font_size_pt,
        );
        let Some(column) = layer.text_column else { return Vec::new() };
        let name = |record| layer.data.table.text(record, column);
        let regions = shapes
            .patches
            .par_chunk_by(|a, b| a.record == b.record)
            .filter(|it| !name(it[0].record).is_empty());
        let regions = regions.filter_map(|patches| Region::largest(patches, self.frame.map_pt));
        let mut subjects: Vec<_> = regions
            .filter(|it| it.is_worth_naming(em, layer.treatment.nature.is_water()))
            .map(Subject::Area)
            .collect();

        let mut named = BTreeMap::new();
        for (record, line) in shapes.lines.iter().filter(|it| !name(it.0).is_empty()) {
            named
                .entry(name(*record))
                .or_insert((*record, Vec::new()))
                .1
                .extend(clip_line(line.clone(), self.frame.map_pt));
        }
        let chains: Vec<_> =
            named.into_par_iter().map(|(_, (record, segments))| (record, join(segments))).collect();
        for (record, chains) in &chains {
            let stretches = chains
                .iter()
                .filter(|it| it.length() > SHORTEST_LINE * em)
                .flat_map(|chain| stretches(layer, chain));
            let numbers = 1..if layer.treatment.repeat_mm.is_some() {
                PlaceKey::MOST_LABELS_OF_A_SHAPE
            } else {
                2
            };
            subjects.extend(numbers.zip(stretches).map(|(number, (chain, stretch))| {
                Subject::Stretch(*record, number, chain, stretch)
            }));
        }
        let feature =
            |shaper: &mut Shaper, subject| self.shape_feature(index, subject, obstacles, shaper);
        let mut features: Vec<Feature> =
            subjects.into_par_iter().map_init(Shaper::default, feature).flatten_iter().collect();
        features.sort_by_key(|it| it.entry.key);
        features
    }

    /// `None` for a repetition that finds no room.
    fn shape_feature(
        &self,
        index: usize,
        subject: Subject<'_>,
        obstacles: &Obstacles<'_>,
        shaper: &mut Shaper,
    ) -> Option<Feature> {
        let (layer, em, last) = (
            &self.project.layers[index],
            self.project.labels.font_size_pt,
            self.tiers.count() as u8 - 1,
        );
        let (point, growth) = match &subject {
            Subject::Area(region) => (
                PlaceKey::point_of_shape(region.record, 0),
                (0.9 + region.area_pt2.sqrt() / em / WIDE_AREA).clamp(1.0, LARGEST_GROWTH),
            ),
            &Subject::Stretch(record, number, ..) => {
                (PlaceKey::point_of_shape(record, number), 1.0)
            }
        };
        let own_look = layer.edits.get(&point).map(|it| it.look).unwrap_or_default();
        let style = TierStyle::of_shape(&self.project, layer, growth, layer.shared_look(point))
            .with(own_look);
        let mut fitter = Fitter {
            project: &self.project,
            obstacles,
            layer: index,
            name: layer.name_of(point),
            style: &style,
            shaper,
        };
        let is_led_out =
            |fitted: &Fitted| fitted.spots.first().is_none_or(|it| it.footprint.leader().is_some());
        let (at, fitted, extent, priority, tier): (Point, _, Option<Rect>, _, _) = match subject {
            Subject::Area(region) => {
                let samples = region.samples();
                let fitted = fitter.fit_area(&region, &samples);
                let tier = match layer.treatment.nature {
                    Nature::Water
                        if is_led_out(&fitted) && region.area_pt2 < LARGE_LAKE * em * em =>
                    {
                        last
                    }
                    // A name outside its area takes room from others, so it comes after the larger towns.
                    _ if is_led_out(&fitted) => last.min(last.div_ceil(2) + 1),
                    Nature::Subject => u8::from(last >= 2),
                    _ => last.div_ceil(2),
                };
                (samples[0].point, fitted, Some(region.bounds), region.area_pt2, tier)
            }
            Subject::Stretch(_, number, chain, stretch) => {
                let fitted = Some(fitter.fit_line(chain, stretch))
                    .filter(|it| number == 1 || !it.spots.is_empty())?;
                let tier = if number == 1 && chain.length() > LONG_LINE * em {
                    last.div_ceil(2)
                } else {
                    last
                };
                (chain.at(stretch[0].midpoint(stretch[1])).0, fitted, None, chain.length(), tier)
            }
        };
        let tier = layer.treatment.tier.map_or(tier, |it| it.min(last + 1));
        let place = Place { has_symbol: false, tier, priority, ..Place::new(at, None, 0.0) };
        let mut feature = Feature::new(
            layer,
            point,
            self.frame.data_point(at).unwrap_or_default(),
            place,
            style,
            shaper,
        );
        feature.take(fitted);
        Some(Feature { extent, ..feature })
    }
}

/// One for each label. Repeated labels keep away from where their stretches meet.
fn stretches<'a>(
    layer: &Layer,
    chain: &'a Baseline,
) -> impl Iterator<Item = (&'a Baseline, [f64; 2])> + use<'a> {
    let count = layer
        .treatment
        .repeat_mm
        .map_or(1.0, |mm| (chain.length() / (mm * POINTS_PER_MM)).round().max(1.0));
    (0..count as usize).map(move |index| {
        let ends = [
            (index as f64 + 0.15, index == 0, 0.0),
            (index as f64 + 0.85, index + 1 == count as usize, count),
        ];
        (
            chain,
            ends.map(|(inner, is_outermost, outer)| {
                chain.length() / count * if is_outermost { outer } else { inner }
            }),
        )
    })
}
