//! A map's page with all that drawing it needs besides the problem.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;

use super::arrangement::Holdings;
use super::feature::Feature;
use super::type_size::OVERCROWDED_SIZE_PT;
use super::{Form, Frame, Ground, Panel, TierPlan, TierStyle};
use crate::error::Result;
use crate::label::{FIRST_SPOT, Rules};
use crate::project::{Look, Project};
use crate::text::ShapedText;

pub struct MapSheet {
    pub project: Project,
    pub frame: Frame,
    pub ground: Arc<Ground>,
    pub tiers: TierPlan,
    /// The project's, or else the one that was chosen for it.
    pub font_size_pt: f64,
    pub panels: Vec<Panel>,
    /// What labels leave free for the list of key numbers.
    pub key_room: Option<Rect>,
    /// For each layer, the indices of its places.
    pub places_of_layer: Vec<Range<usize>>,
    /// For each place.
    pub styles: Vec<TierStyle>,
    pub(super) own_tiers: Vec<u8>,
    pub(super) texts: Vec<Option<Arc<ShapedText>>>,
    /// By place, for each of its spots.
    pub(super) forms: FxHashMap<usize, Arc<[Form]>>,
    pub(super) pinned_forms: FxHashMap<usize, Form>,
    // What the next layout may take over.
    /// For each layer, its lines and areas with no regard to points or pins.
    pub(super) shapes: Arc<Vec<Vec<Feature>>>,
    /// All the features before any pin, if they are few.
    pub(super) draft: Option<Arc<Vec<Feature>>>,
    pub(super) holdings: Arc<Holdings>,
}

impl MapSheet {
    /// With no places or furniture on it.
    pub fn bare(project: &Project, earlier: Option<&Self>) -> Result<Self> {
        let frame = Frame::fit(project)?;
        let layers = &project.layers;
        let has_same_ground = |earlier: &&Self| {
            earlier.frame == frame
                && earlier.project.layers.len() == layers.len()
                && earlier
                    .project
                    .layers
                    .iter()
                    .zip(layers)
                    .all(|(old, new)| old.has_shapes_of(new))
        };
        let ground = match earlier.filter(has_same_ground) {
            Some(earlier) => earlier.ground.clone(),
            None => Arc::new(Ground::new(&frame, layers)),
        };
        Ok(Self {
            project: project.clone(),
            frame,
            ground,
            tiers: TierPlan::default(),
            font_size_pt: project.labels.font_size_pt.unwrap_or(OVERCROWDED_SIZE_PT),
            panels: Vec::new(),
            key_room: None,
            places_of_layer: Vec::new(),
            styles: Vec::new(),
            own_tiers: Vec::new(),
            texts: Vec::new(),
            forms: FxHashMap::default(),
            pinned_forms: FxHashMap::default(),
            shapes: Arc::default(),
            draft: None,
            holdings: Arc::default(),
        })
    }

    /// The project's kept-out areas come before those of the furniture and the list of key numbers.
    pub fn rules(&self, panels: &[Panel]) -> Rules {
        let mut keep_out = Vec::new();
        for area in &self.project.keep_out {
            let outline = area.iter().filter_map(|&at| self.frame.page_point(at.into()));
            keep_out.push(geo::Polygon::new(
                outline.map(|Point { x, y }| (x, y)).collect(),
                Vec::new(),
            ));
        }
        let furniture = panels.iter().filter(|panel| panel.is_on_map).map(|panel| panel.bounds);
        for bounds in furniture.chain(self.key_room) {
            let Rect { x0, y0, x1, y1 } = bounds.inset(1.0);
            keep_out.push(geo::Rect::new((x0, y0), (x1, y1)).to_polygon());
        }
        let settings = &self.project.labels;
        Rules {
            positions: settings.positions,
            symbols: settings.symbols,
            hides_covered: false,
            frame: self.frame.edge(),
            keep_out,
            objective: settings.objective.clone(),
        }
    }

    pub fn layer_index(&self, id: u32) -> Option<usize> {
        self.project.layers.iter().position(|layer| layer.id == id)
    }

    pub(super) fn layer_of(&self, feature: &Feature) -> usize {
        self.layer_index(feature.entry.key.layer).unwrap_or_default()
    }

    /// Of the points in one tier of a layer that have this look.
    pub fn tier_style(&self, layer: usize, own_tier: usize, look: Look) -> TierStyle {
        TierStyle::shared(
            self.project.palette(),
            self.font_size_pt,
            own_tier,
            self.tiers.of_layer(layer).count(),
            look,
        )
    }

    /// The tier of a point among those of its layer.
    pub fn own_tier(&self, place: usize) -> usize {
        self.own_tiers[place].into()
    }

    /// As it would be on a map with this font size.
    pub(super) fn point_style(&self, feature: &Feature, font_size_pt: f64) -> TierStyle {
        let index = self.layer_of(feature);
        let layer = &self.project.layers[index];
        let point = feature.entry.key.point;
        let own_look = layer.edits.get(&point).map(|edit| edit.look).unwrap_or_default();
        let tier_count = self.tiers.of_layer(index).count();
        TierStyle::shared(
            self.project.palette(),
            font_size_pt,
            feature.own_tier.into(),
            tier_count,
            layer.shared_look(point),
        )
        .lettered(&layer.treatment)
        .with(own_look)
    }

    /// What is drawn at a position, or with none at the place's pin. A row of a list is the plain name.
    pub fn form(&self, place: usize, position: Option<u8>) -> Option<Form> {
        let special = match position {
            None => self.pinned_forms.get(&place),
            Some(position) => {
                let spot = position.checked_sub(FIRST_SPOT).map(usize::from);
                spot.and_then(|spot| self.forms.get(&place)?.get(spot))
            }
        };
        match special {
            Some(form) => Some(form.clone()),
            None => {
                Some(Form::straight(self.texts[place].clone()?, self.styles[place].font_size_pt))
            }
        }
    }
}
