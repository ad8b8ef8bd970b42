//! All the features of a map with their positions, before any pin.

use std::ops::Range;
use std::sync::Arc;

use geo::Coord;
use rayon::prelude::*;

use super::feature::{Feature, OFF_THE_PAGE};
use super::obstacles::Obstacles;
use super::{MapSheet, Omission, TierPlan, furniture, keys, points, type_size};
use crate::error::Result;
use crate::label::Place;
use crate::project::{Edit, Fallback, Layer, Names, Obstacle, PlaceKey, Placement, Project};
use crate::text::Shaper;

/// A point of a layer.
pub(super) struct GivenPoint {
    /// A [`PlaceKey::point`].
    pub point: usize,
    pub source: Coord,
    pub priority: Option<f64>,
    /// Whether the user has framed the map so as to leave it out.
    pub is_outside: bool,
}

impl MapSheet {
    /// Reads the points of each layer, and ranks them.
    pub(super) fn rank_points(&mut self) -> Result<Vec<Vec<GivenPoint>>> {
        let layers = self.project.layers.iter().map(|layer| self.points_of(layer));
        let layers: Vec<Vec<GivenPoint>> = layers.collect::<Result<_>>()?;
        let priorities_of = |points: &Vec<GivenPoint>| {
            points.iter().filter(|given| !given.is_outside).map(|given| given.priority).collect()
        };
        self.tiers =
            TierPlan::new(&self.project, &layers.iter().map(priorities_of).collect::<Vec<_>>());
        Ok(layers)
    }

    fn points_of(&self, layer: &Layer) -> Result<Vec<GivenPoint>> {
        let column =
            layer.priority_column.filter(|_| layer.visible && !layer.data.points.is_empty());
        let priorities = layer.data.table.amounts_or_none(column);
        let priorities = priorities.map_err(|error| error.in_file(&layer.data.source))?;
        let is_framed =
            self.project.framing.view.is_some() || self.project.framing.extent.is_some();
        let given = |(point, source): (usize, Coord)| GivenPoint {
            point,
            source,
            priority: layer.record_of(point).and_then(|record| priorities[record]),
            is_outside: is_framed
                && !self.frame.page_point(source).is_some_and(|at| self.frame.map_pt.contains(at)),
        };
        Ok(layer.shown_points().into_iter().map(given).collect())
    }

    /// In the style of the sheet's font size, with no name yet.
    pub(super) fn point_feature(&self, index: usize, given: &GivenPoint) -> Feature {
        let layer = &self.project.layers[index];
        let own_tier = self.tiers.of_layer(index).tier_of(given.priority);
        let place = Place {
            tier: self.tiers.of_point(index, own_tier),
            priority: given.priority.unwrap_or(f64::MIN),
            // A nameless symbol that has a weight may be covered at that price.
            has_symbol: layer.text_column.is_some()
                || !matches!(layer.treatment.obstacle, Obstacle::Weighted(_)),
            ..Place::new(self.frame.page_point(given.source).unwrap_or(OFF_THE_PAGE), None, 0.0)
        };
        let style = self.tier_style(index, own_tier.into(), layer.look);
        let mut feature =
            Feature { own_tier, ..Feature::new(layer, given.point, given.source, place, style) };
        feature.set_style(self.point_style(&feature, self.font_size_pt));
        feature
    }

    fn named_points(&self, index: usize, points: &[GivenPoint]) -> Vec<Feature> {
        let layer = &self.project.layers[index];
        let names = Names::new(layer, &self.project.labels);
        let feature = |shaper: &mut Shaper, given: &GivenPoint| {
            let mut feature = self.point_feature(index, given);
            if given.is_outside {
                return names.has(given.point).then(|| feature.omitted(Omission::OutsideFrame));
            }
            if let Some(name) = names.of(given.point, feature.style.capitals) {
                feature.set_name(
                    &name,
                    layer.treatment.fallbacks.contains(&Fallback::Wrap),
                    shaper,
                );
            } else if layer.text_column.is_some() {
                feature.place.tier = self.tiers.of_nameless();
                feature.entry.omission =
                    names.is_placeholder(given.point).then_some(Omission::Placeholder);
            }
            Some(feature)
        };
        points.par_iter().map_init(Shaper::default, feature).flatten_iter().collect()
    }

    /// The features layer by layer, in the order of their keys.
    ///
    /// Sets the tiers, the panels and the places of each layer, and whatever of the font size and the
    /// room for key numbers is not settled.
    pub(super) fn draft(
        &mut self,
        is_size_settled: bool,
        earlier: Option<&Self>,
    ) -> Result<Vec<Feature>> {
        let given = self.rank_points()?;
        let name_all = || {
            given
                .iter()
                .enumerate()
                .flat_map(|(index, own)| self.named_points(index, own))
                .collect()
        };
        // The tree of edges takes one thread, so it is built while the names are shaped.
        let (_, mut points): (_, Vec<Feature>) = rayon::join(|| self.ground.edges(), name_all);
        if !is_size_settled {
            self.font_size_pt = type_size::choose(self, &points);
            points.par_iter_mut().for_each(|feature| {
                feature.set_style(self.point_style(feature, self.font_size_pt))
            });
        }
        self.panels = furniture::arrange(self, &self.project.framing.title, &self.legend());
        for feature in &mut points {
            if self
                .panels
                .iter()
                .any(|panel| panel.is_on_map && panel.bounds.contains(feature.place.point))
            {
                feature.place.closed = u64::MAX;
            }
        }

        let ground = self.ground.clone();
        let layers = self.project.layers.clone();
        let drawn = points.iter().filter(|feature| feature.entry.is_drawn());
        let obstacles = Obstacles::new(
            &ground,
            &layers,
            drawn.map(|feature| (self.layer_of(feature), &feature.place)),
        )
        .with_widths(self.project.palette());
        self.shapes = match earlier.filter(|earlier| self.has_shapes_of(earlier)) {
            Some(earlier) => earlier.shapes.clone(),
            None => {
                let shapes = (0..layers.len())
                    .into_par_iter()
                    .map(|index| self.shape_features(index, &obstacles));
                Arc::new(shapes.collect::<Result<_>>()?)
            }
        };
        let mut features;
        (features, self.places_of_layer) = by_layer(&layers, points, &self.shapes);

        let settled_room = self.key_room.take();
        let rules = self.rules(&self.panels);
        let lists = points::stack(self, &mut features);
        points::fit(self, &mut features, &lists, &obstacles, &rules);
        self.key_room = keys::offer(self, &mut features, &rules, settled_room);
        for feature in &mut features {
            feature.key_offers = Vec::new();
        }
        Ok(features)
    }

    /// Takes over the earlier sheet's draft, if nothing but pins has changed.
    pub(super) fn redraft(&mut self, earlier: &Self) -> Option<Arc<Vec<Feature>>> {
        let draft = earlier.draft.clone()?;
        let holds = Arc::ptr_eq(&earlier.ground, &self.ground)
            && (earlier.font_size_pt, earlier.key_room) == (self.font_size_pt, self.key_room)
            && unpinned(&earlier.project) == unpinned(&self.project);
        if !holds {
            return None;
        }
        self.tiers = earlier.tiers.clone();
        self.panels = earlier.panels.clone();
        self.places_of_layer = earlier.places_of_layer.clone();
        self.shapes = earlier.shapes.clone();
        Some(draft)
    }

    /// Whether the positions of the earlier sheet's lines and areas still hold.
    fn has_shapes_of(&self, earlier: &Self) -> bool {
        let inputs = |project: &Project| {
            let Project { mut layers, labels, theme, .. } = unpinned(project);
            for layer in
                layers.iter_mut().filter(|layer| layer.treatment.obstacle == Obstacle::Ignored)
            {
                layer.edits.retain(|&point, _| point >= PlaceKey::FIRST_SHAPE);
            }
            (layers, labels, theme)
        };
        Arc::ptr_eq(&earlier.ground, &self.ground)
            && earlier.tiers == self.tiers
            && earlier.font_size_pt == self.font_size_pt
            && inputs(&earlier.project) == inputs(&self.project)
    }
}

/// Each layer's points and then its shapes, and the range that they take.
fn by_layer(
    layers: &[Layer],
    points: Vec<Feature>,
    shapes: &[Vec<Feature>],
) -> (Vec<Feature>, Vec<Range<usize>>) {
    let mut features =
        Vec::with_capacity(points.len() + shapes.iter().map(Vec::len).sum::<usize>());
    let mut ranges = Vec::new();
    let mut points = points.into_iter().peekable();
    for (layer, own_shapes) in layers.iter().zip(shapes) {
        let first = features.len();
        while let Some(point) = points.next_if(|point| point.entry.key.layer == layer.id) {
            features.push(point);
        }
        features.extend(own_shapes.iter().cloned());
        ranges.push(first..features.len());
    }
    (features, ranges)
}

fn unpinned(project: &Project) -> Project {
    let mut project = project.clone();
    for layer in &mut project.layers {
        layer.edits.retain(|_, edit| {
            if edit.placement != Placement::Hidden {
                edit.placement = Placement::Automatic;
            }
            *edit != Edit::default()
        });
    }
    project
}
