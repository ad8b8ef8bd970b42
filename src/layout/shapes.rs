//! The names of a layer's lines and polygons, as places.

use std::collections::BTreeMap;

use kurbo::Point;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::areas::{AreaClasses, Home, Region};
use super::feature::{Feature, OFF_THE_PAGE};
use super::fitter::Fitter;
use super::lines::{Route, join, merge_carriageways};
use super::obstacles::Obstacles;
use super::{Baseline, MapSheet, Omission, TierStyle};
use crate::error::Result;
use crate::label::{Place, Tiers};
use crate::project::{Layer, Name, Names, POINTS_PER_MM, PlaceKey};
use crate::projection::clip_line;
use crate::text::Shaper;

// In ems of the map's font.
/// A shorter river is not worth a name, and a shorter street only if its name stands nowhere else.
const SHORTEST_LINE: f64 = 5.0;
/// A longer one ranks with the middle tier, and not the last.
const LONG_LINE: f64 = 18.0;
const WIDEST_GAP: f64 = 2.5;
const WIDEST_CARRIAGEWAYS: f64 = 1.6;

/// The lines and areas of one layer, while their names are fitted.
struct ShapeLayer<'a> {
    sheet: &'a MapSheet,
    index: usize,
    layer: &'a Layer,
    names: Names<'a>,
    obstacles: &'a Obstacles<'a>,
}

impl MapSheet {
    /// In the order of their keys. Each name has at least one, even if the map cannot show it.
    pub(super) fn shape_features(
        &self,
        index: usize,
        obstacles: &Obstacles<'_>,
    ) -> Result<Vec<Feature>> {
        let layer = &self.project.layers[index];
        if layer.text_column.is_none() || !layer.visible {
            return Ok(Vec::new());
        }
        let names = Names::new(layer, &self.project.labels);
        let shapes = ShapeLayer { sheet: self, index, layer, names, obstacles };
        let mut features = shapes.areas()?;
        features.extend(shapes.lines());
        features.extend(shapes.unseen(&features));
        features.sort_by_key(|feature| feature.entry.key);
        Ok(features)
    }

    /// The regions of a layer that have a name and are large enough for one.
    pub(super) fn named_regions(
        &self,
        index: usize,
        names: &Names<'_>,
        font_size_pt: f64,
    ) -> Vec<&Region> {
        let is_water = self.project.layers[index].treatment.nature.is_water();
        let is_named = |region: &&Region| {
            names.has(PlaceKey::point_of_shape(region.record, 0))
                && region.is_worth_naming(font_size_pt, is_water)
        };
        self.ground.regions(index).iter().filter(is_named).collect()
    }

    /// The pieces in the frame of each name of a layer's lines, with the first record that has it.
    pub(super) fn line_pieces(&self, index: usize) -> Vec<(usize, Vec<Vec<Point>>)> {
        let layer = &self.project.layers[index];
        let mut by_name = BTreeMap::new();
        for (record, line) in &self.ground.layers[index].lines {
            let name = layer.given_name(PlaceKey::point_of_shape(*record, 1));
            if !name.is_empty() {
                let (_, pieces) = by_name.entry(name).or_insert((*record, Vec::new()));
                pieces.extend(clip_line(line.clone(), self.frame.map_pt));
            }
        }
        by_name.into_values().collect()
    }

    /// The style of a line's or an area's name at this size, unless it has a size of its own.
    pub(super) fn shape_style(&self, layer: &Layer, point: usize, size_pt: f64) -> TierStyle {
        let own_look = layer.edits.get(&point).map(|edit| edit.look).unwrap_or_default();
        let look = layer.shared_look(point);
        TierStyle::of_shape(&self.project, layer, size_pt, self.tiers.has_point_names, look)
            .with(own_look)
    }
}

impl ShapeLayer<'_> {
    fn areas(&self) -> Result<Vec<Feature>> {
        let sheet = self.sheet;
        let regions = sheet.named_regions(self.index, &self.names, sheet.font_size_pt);
        let classes = AreaClasses::new(sheet, self.layer, &regions, sheet.font_size_pt);
        let column = self.layer.priority_column.filter(|_| !regions.is_empty());
        let priorities = self.layer.data.table.amounts_or_none(column);
        let priorities = priorities.map_err(|error| error.in_file(&self.layer.data.source))?;
        let tiers = Tiers::new(regions.iter().filter_map(|region| priorities[region.record]));
        let feature = |shaper: &mut Shaper, region: &Region| {
            let mut feature = self.area(region, &classes, shaper)?;
            if column.is_some() {
                let priority = priorities[region.record];
                feature.place.tier =
                    sheet.tiers.of_ranked_area(self.layer, tiers.tier_of(priority));
                feature.place.priority = priority.unwrap_or(f64::MIN);
            }
            Some(feature)
        };
        Ok(regions.into_par_iter().map_init(Shaper::default, feature).flatten_iter().collect())
    }

    fn area(&self, region: &Region, classes: &AreaClasses, shaper: &mut Shaper) -> Option<Feature> {
        let point = PlaceKey::point_of_shape(region.record, 0);
        let sizes_pt = classes.sizes_pt(region);
        let style = self.sheet.shape_style(self.layer, point, sizes_pt[0]);
        let name = self.names.of(point, style.capitals)?;
        let mut feature = self.feature(point, region.pole().point, style);
        feature.set_name(&name, false, shaper);
        let mut fitter = self.fitter(&name, &style, &sizes_pt, shaper);
        let (offers, key_offers) = fitter.fit_area(&Home::new(self.sheet, self.index, region));
        feature.add_for_shape(offers);
        let best = feature.place.spots().first();
        let needs_leader = best.is_none_or(|spot| spot.footprint.leader().is_some());
        let is_pond = self.layer.treatment.nature.is_water()
            && best.is_none_or(|spot| !region.contains(spot.footprint.area.centre()));
        feature.place.tier =
            self.sheet.tiers.of_area(self.layer, classes.class_of(region), needs_leader || is_pond);
        feature.place.priority = region.area_pt2;
        Some(Feature { extent: Some(region.bounds), key_offers, ..feature })
    }

    fn lines(&self) -> Vec<Feature> {
        let em = self.sheet.font_size_pt;
        let joins_gaps = self.layer.treatment.joins_gaps;
        let gap_pt = if joins_gaps { WIDEST_GAP * em } else { 0.0 };
        let reach_pt = if joins_gaps { WIDEST_CARRIAGEWAYS * em } else { 0.0 };
        let routes_of =
            |(record, pieces)| merge_carriageways(record, join(pieces, gap_pt), reach_pt);
        let names: Vec<Vec<Route>> =
            self.sheet.line_pieces(self.index).into_par_iter().map(routes_of).collect();
        let mut labels = Vec::new();
        for routes in &names {
            let long_count =
                routes.iter().filter(|route| route.line.length() > SHORTEST_LINE * em).count();
            let named = routes.iter().take(long_count.max(1));
            let all = named.flat_map(|route| {
                stretches(self.layer, &route.line).into_iter().map(move |stretch| (route, stretch))
            });
            labels.extend(label_numbers(self.layer).zip(all));
        }
        let feature = |shaper: &mut Shaper, (number, (route, stretch))| {
            self.line(route, number, stretch, shaper)
        };
        labels.into_par_iter().map_init(Shaper::default, feature).flatten_iter().collect()
    }

    /// `None` for a repetition that finds no room.
    fn line(
        &self,
        route: &Route,
        number: usize,
        stretch: [f64; 2],
        shaper: &mut Shaper,
    ) -> Option<Feature> {
        let em = self.sheet.font_size_pt;
        let point = PlaceKey::point_of_shape(route.record, number);
        let style = self.sheet.shape_style(
            self.layer,
            point,
            self.layer.shared_look(point).size_pt.unwrap_or(em),
        );
        let name = self.names.of(point, style.capitals)?;
        let mut feature =
            self.feature(point, route.line.at(stretch[0].midpoint(stretch[1])).0, style);
        if self.layer.treatment.nature.is_water() && route.line.length() <= SHORTEST_LINE * em {
            return Some(feature.omitted(Omission::TooSmall));
        }
        let sizes_pt = [self.sheet.project.labels.smallest_size_pt(style.font_size_pt)];
        let mut fitter = self.fitter(&name, &style, &sizes_pt, shaper);
        let offers = fitter.fit_line(route, stretch);
        if number > 1 && offers.is_empty() && !self.layer.edits.contains_key(&point) {
            return None;
        }
        feature.set_name(&name, false, shaper);
        feature.add_for_shape(offers);
        let is_major = number == 1 && route.line.length() > LONG_LINE * em;
        feature.place.tier = self.sheet.tiers.of_line(self.layer, is_major);
        feature.place.priority = route.line.length();
        Some(feature)
    }

    fn fitter<'a>(
        &'a self,
        name: &'a Name,
        style: &'a TierStyle,
        sizes_pt: &'a [f64],
        shaper: &'a mut Shaper,
    ) -> Fitter<'a> {
        Fitter {
            sheet: self.sheet,
            obstacles: self.obstacles,
            layer: self.index,
            name,
            style,
            sizes_pt,
            shaper,
        }
    }

    fn feature(&self, point: usize, at: Point, style: TierStyle) -> Feature {
        let place = Place { has_symbol: false, ..Place::new(at, None, 0.0) };
        Feature::new(
            self.layer,
            point,
            self.sheet.frame.data_point(at).unwrap_or_default(),
            place,
            style,
        )
    }

    /// The named records that none of these features stands for, each with the reason.
    fn unseen(&self, features: &[Feature]) -> Vec<Feature> {
        let data = &self.layer.data;
        let keys: FxHashSet<usize> =
            features.iter().map(|feature| feature.entry.key.point).collect();
        let lines = features.iter().filter(|feature| feature.is_line());
        let mut line_names: FxHashSet<&str> =
            lines.map(|feature| self.layer.given_name(feature.entry.key.point)).collect();
        let mut is_open = self.layer.shown_records();
        for point in &data.points {
            is_open[point.record] = false;
        }
        let areas =
            data.polygons.iter().map(|area| (area.record, 0, area.shape.exterior().0.first()));
        let lines = data.lines.iter().map(|line| (line.record, 1, line.shape.0.first()));
        let rest = (0..is_open.len()).map(|record| (record, 0, None));
        let mut unseen = Vec::new();
        for (record, label, vertex) in areas.chain(lines).chain(rest) {
            let point = PlaceKey::point_of_shape(record, label);
            if !std::mem::take(&mut is_open[record])
                || keys.contains(&point)
                || !self.names.has(point)
                || (label > 0 && !line_names.insert(self.layer.given_name(point)))
            {
                continue;
            }
            let regions = self.sheet.ground.regions(self.index);
            let region = regions.binary_search_by_key(&record, |region| region.record).ok();
            let omission = match region.map(|index| &regions[index]) {
                _ if vertex.is_none() => Omission::NoGeometry,
                Some(region) if region.is_cut => Omission::BarelyInFrame,
                Some(_) => Omission::TooSmall,
                None => Omission::OutsideFrame,
            };
            let at = vertex
                .and_then(|&vertex| self.sheet.frame.page_point(vertex))
                .unwrap_or(OFF_THE_PAGE);
            let place = Place { tier: self.sheet.tiers.of_nameless(), ..Place::new(at, None, 0.0) };
            let style = self.sheet.shape_style(self.layer, point, self.sheet.font_size_pt);
            let source = vertex.copied().unwrap_or_default();
            unseen.push(Feature::new(self.layer, point, source, place, style).omitted(omission));
        }
        unseen
    }
}

/// The numbers that the labels of one name of this layer may have.
pub(super) fn label_numbers(layer: &Layer) -> std::ops::Range<usize> {
    1..if layer.treatment.repeat_mm.is_some() { PlaceKey::MOST_LABELS_OF_A_SHAPE } else { 2 }
}

/// One for each label of a line. Repeated labels keep away from where their stretches meet.
pub(super) fn stretches(layer: &Layer, line: &Baseline) -> Vec<[f64; 2]> {
    let repeat_pt = layer.treatment.repeat_mm.map(|repeat_mm| repeat_mm * POINTS_PER_MM);
    let count = repeat_pt.map_or(1.0, |repeat_pt| (line.length() / repeat_pt).round().max(1.0));
    let mut stretches = Vec::new();
    for index in 0..count as usize {
        let from = if index == 0 { 0.0 } else { index as f64 + 0.15 };
        let to = if index + 1 == count as usize { count } else { index as f64 + 0.85 };
        stretches.push([from, to].map(|end| line.length() / count * end));
    }
    stretches
}
