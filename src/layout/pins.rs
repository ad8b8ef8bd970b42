//! Where a label stands that the user has placed.

use kurbo::{Line, Point, Vec2};

use super::MapSheet;
use super::areas::Home;
use super::arrangement::SavedLabel;
use super::feature::Feature;
use super::forms::Form;
use crate::label::{Footprint, LabelBox, LabelKind, Place};
use crate::project::{PlaceKey, Placement};

/// A label that is farther from its symbol than so many line heights gets a leader.
const LEADER_FROM: f64 = 0.6;

impl MapSheet {
    /// Hides or pins the feature's label as its edit says. `saved` is where that pin was when it was saved.
    pub(super) fn pin(&mut self, index: usize, feature: &mut Feature, saved: Option<&SavedLabel>) {
        let layer = self.layer_of(feature);
        let Some(edit) = self.project.layers[layer].edits.get(&feature.entry.key.point) else {
            return;
        };
        if edit.placement == Placement::Hidden {
            feature.text = None;
            feature.place.label_size = None;
            return;
        }
        let saved = saved.map(|label| (label.footprint.clone(), label.form.clone()));
        if let Some((footprint, form)) = saved.or_else(|| feature.pinned(edit.placement)) {
            feature.place.pin = Some(self.judged(layer, feature, footprint));
            self.pinned_forms.insert(index, form);
        }
    }

    /// An area's name that the user has put on its neighbours counts as ambiguous.
    fn judged(&self, layer: usize, feature: &Feature, footprint: Footprint) -> Footprint {
        if feature.extent.is_none() {
            return footprint;
        }
        let record = PlaceKey::shape_of(feature.entry.key.point).map(|(record, _)| record);
        let Some(region) =
            self.ground.regions(layer).iter().find(|region| Some(region.record) == record)
        else {
            return footprint;
        };
        let home = Home::new(self, layer, region);
        let clearance =
            home.clearance(home.shares(footprint.text_boxes(), footprint.line_height()));
        footprint.with_clearance(clearance)
    }
}

impl Feature {
    /// `None` if the placement is no pin, or there is no label.
    pub fn pinned(&self, placement: Placement) -> Option<(Footprint, Form)> {
        let (place, plain) = (&self.place, self.plain_form()?);
        let nearest = |offset: Vec2| {
            let gap = |index: &usize| {
                place.spots()[*index].footprint.area.centre().distance(place.point + offset)
            };
            let index = (0..place.spots().len()).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
            Some((place.spots()[index].footprint.clone(), self.forms.as_ref()?[index].clone()))
        };
        match placement {
            Placement::Automatic | Placement::Hidden => None,
            Placement::At(positions, at) => Some((
                positions.label_box(at, place.point, place.symbol_radius, place.label_size?).into(),
                plain,
            )),
            Placement::Near { offset_pt: [x, y] } => {
                nearest(Vec2::new(x, y)).or_else(|| Some(self.free(Vec2::new(x, y), 0.0, plain)))
            }
            Placement::Free { offset_pt: [x, y], .. } if place.list_row.is_some() => Some((
                self.free_list(Vec2::new(x, y))
                    .unwrap_or_else(|| self.free(Vec2::new(x, y), 0.0, plain.clone()).0),
                plain,
            )),
            Placement::Free { offset_pt: [x, y], angle_deg } => {
                // An area's name stays wrapped or shrunk as it was there.
                let form = nearest(Vec2::new(x, y))
                    .filter(|(_, form)| self.extent.is_some() && !form.is_key_number)
                    .map_or(plain, |(_, form)| Form { baseline: None, ..form });
                Some(self.free(Vec2::new(x, y), angle_deg, form))
            }
        }
    }

    /// The whole list, with the centre of its first row at this offset.
    fn free_list(&self, offset: Vec2) -> Option<Footprint> {
        let place = &self.place;
        let lists = place
            .spots()
            .iter()
            .map(|spot| &spot.footprint)
            .filter(|list| list.kind() == LabelKind::List);
        let is_on_that_side = |list: &Footprint| (list.area.local.x0 >= 0.0) == (offset.x >= 0.0);
        let list = lists.max_by_key(|list| (list.name_count(), is_on_that_side(list)))?;
        let shift = place.point + offset - list.area.centre();
        let rows: Vec<LabelBox> = list
            .text_boxes()
            .iter()
            .map(|row| LabelBox { anchor: row.anchor + shift, ..*row })
            .collect();
        let ends = rows.iter().map(|row| row.nearest_to(place.point));
        let end =
            ends.min_by(|a, b| a.distance(place.point).total_cmp(&b.distance(place.point)))?;
        Some(Footprint::new(
            LabelKind::List,
            rows,
            list.line_height(),
            self.leader_to(end, list.line_height()),
        ))
    }

    /// `None` if the label is close enough without one.
    fn leader_to(&self, end: Point, line_height_pt: f64) -> Option<Line> {
        let Place { point, symbol_radius, .. } = self.place;
        let is_apart = end.distance(point) - symbol_radius > LEADER_FROM * line_height_pt;
        is_apart.then(|| Line::new(point + (end - point).normalize() * symbol_radius, end))
    }

    fn free(&self, offset: Vec2, angle_deg: f64, form: Form) -> (Footprint, Form) {
        let height = form.line_height_pt(&self.style);
        let area =
            LabelBox::around(self.place.point + offset, form.size_pt(&self.style), angle_deg);
        let leader = self.leader_to(area.nearest_to(self.place.point), height);
        let footprint = match self.place.has_symbol {
            true => Footprint::of_symbol(area, height, leader),
            false => Footprint::of_shape(
                vec![area],
                height,
                leader.filter(|_| self.extent.is_some_and(|it| !it.contains(area.centre()))),
            ),
        };
        (footprint, form)
    }
}
