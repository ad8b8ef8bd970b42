//! Placed labels as geometry, which outlasts any change to how positions are found.
//!
//! A saved label is matched with the position of its place that has the same boxes and text. If there
//! is none, it becomes one.

use std::hash::{Hash, Hasher};

use kurbo::Rect;
use rustc_hash::{FxHashMap, FxHasher};

use super::feature::Feature;
use super::fitter::STEP_COST;
use super::forms::Offer;
use super::{Form, Layout};
use crate::error::{Diagnostic, Result};
use crate::label::{
    self, Answer, Footprint, LabelBox, LabelKind, MOST_SPOTS, Place, Positions, Problem, Verdict,
};
use crate::project::{Edit, PlaceKey, Placement, Project};
use crate::solve::{Budget, StopSignal};
use crate::words::counted;

/// Corners closer together than this are the same.
const TOLERANCE_PT: f64 = 1e-3;
/// For placing again what was not saved, and for judging the result.
const REPAIR_LIMIT_S: f64 = 2.0;

/// What it takes to have a labeled map back without solving.
#[derive(Clone)]
pub struct Arrangement {
    pub font_size_pt: f64,
    pub key_room: Option<Rect>,
    /// A stacked list is the label of its head alone.
    pub labels: Vec<SavedLabel>,
    pub coverage: Coverage,
    /// It holds only for the problem with this fingerprint.
    pub verdict: Option<(u64, Verdict)>,
}

#[derive(Clone)]
pub struct SavedLabel {
    pub key: PlaceKey,
    pub footprint: Footprint,
    pub form: Form,
    /// Whether this machine's fonts give the text another width than it was saved with.
    pub is_stale: bool,
}

/// Which places an arrangement speaks for. One of those with no label in it stays unlabeled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    Everything,
    /// Lines and areas with no label in it are placed.
    Points,
    Pins,
}

/// Saved labels, each with the edit that its place had then.
#[derive(Default)]
pub struct Holdings(FxHashMap<PlaceKey, (SavedLabel, Edit)>);

fn edit_of(project: &Project, key: PlaceKey) -> Edit {
    project
        .layer(key.layer)
        .and_then(|layer| layer.edits.get(&key.point))
        .cloned()
        .unwrap_or_default()
}

impl Holdings {
    pub fn new(project: &Project, saved: &Arrangement) -> Self {
        let labels = saved.labels.iter().filter(|label| !label.is_stale);
        Self(
            labels.map(|label| (label.key, (label.clone(), edit_of(project, label.key)))).collect(),
        )
    }

    /// Makes the feature's saved label one of its positions, unless it has been edited since. Returns
    /// the label if it is a pin that has not been moved. What a later layout needs goes into `needed`.
    pub fn offer(
        &self,
        project: &Project,
        feature: &mut Feature,
        needed: &mut Self,
    ) -> Option<&SavedLabel> {
        let key = feature.entry.key;
        let (label, then) = self.0.get(&key)?;
        let now = edit_of(project, key);
        let place = &feature.place;
        let is_complete = label.footprint.kind() != LabelKind::List
            || place
                .spots()
                .iter()
                .any(|spot| spot.footprint.name_count() >= label.footprint.name_count());
        let is_unedited = now == Edit { placement: now.placement, ..then.clone() };
        if !is_unedited || !is_complete || feature.text.is_none() || place.is_listed() {
            return None;
        }
        let is_pin = then.placement != Placement::Automatic;
        let form_at = |position: u8| match position.checked_sub(label::FIRST_SPOT) {
            Some(spot) => feature.forms().get(usize::from(spot)).cloned(),
            None => feature.plain_form(),
        };
        let is_known = label.position_among(project.labels.positions, place, form_at).is_some();
        if is_pin || !is_known {
            needed.0.insert(key, (label.clone(), then.clone()));
        }
        if !is_known && !is_pin && feature.place.spots().len() < MOST_SPOTS {
            // At a cost, so that solving afresh prefers the usual positions.
            feature.add([Offer::new(label.footprint.clone(), &label.form, STEP_COST)]);
        }
        (is_pin && then.placement == now.placement).then_some(label)
    }
}

impl SavedLabel {
    fn position_among(
        &self,
        positions: Positions,
        place: &Place,
        form_at: impl Fn(u8) -> Option<Form>,
    ) -> Option<u8> {
        let is_same_box = |(own, other): (&LabelBox, &LabelBox)| {
            own.corners()
                .into_iter()
                .zip(other.corners())
                .all(|(a, b)| a.distance(b) < TOLERANCE_PT)
        };
        let is_same = |(position, footprint): &(u8, Footprint)| {
            place.is_open_at(*position)
                && footprint.boxes().len() == self.footprint.boxes().len()
                && footprint.boxes().iter().zip(self.footprint.boxes()).all(is_same_box)
                && form_at(*position).is_some_and(|form| {
                    form.text.text == self.form.text.text && form.size_pt == self.form.size_pt
                })
        };
        place.labels(positions).find(is_same).map(|(position, _)| position)
    }
}

impl Layout {
    /// `None` for a table of boxes.
    pub fn arrangement(&self, answer: &Answer) -> Option<Arrangement> {
        let sheet = self.map_sheet()?;
        let mut labels = Vec::new();
        for (index, outcome) in answer.labeling.outcomes.iter().enumerate() {
            if let Some(label) =
                outcome.label().filter(|_| !self.problem.places()[index].is_listed())
            {
                let form = sheet.form(index, label.position)?;
                labels.push(SavedLabel {
                    key: self.entries[index].key,
                    footprint: label.footprint.clone(),
                    form,
                    is_stale: false,
                });
            }
        }
        Some(Arrangement {
            font_size_pt: sheet.font_size_pt,
            key_room: sheet.key_room,
            labels,
            coverage: Coverage::Everything,
            verdict: Some((fingerprint(&self.problem), answer.verdict.clone())),
        })
    }

    /// For a layout that was made with this arrangement. The verdict's warnings say what was placed
    /// again. `None` if only pins were saved.
    pub fn restore(&self, saved: &Arrangement) -> Result<Option<Answer>> {
        let Some(sheet) = self.map_sheet().filter(|_| saved.coverage != Coverage::Pins) else {
            return Ok(None);
        };
        let places = self.problem.places();
        let is_open =
            |place: &Place| place.label_size.is_some() && place.pin.is_none() && !place.is_listed();
        let is_unsaved = |(place, entry): (&Place, &super::Entry)| {
            saved.coverage == Coverage::Points
                && entry.key.point >= PlaceKey::FIRST_SHAPE
                && is_open(place)
        };
        let mut is_free: Vec<bool> = places.iter().zip(&self.entries).map(is_unsaved).collect();
        let mut positions = vec![None; places.len()];
        let mut misfit_count = 0;
        for label in &saved.labels {
            let Some(index) = self.find(label.key).filter(|&index| is_open(&places[index])) else {
                continue;
            };
            let form_at = |position| sheet.form(index, Some(position));
            let position =
                label.position_among(self.problem.rules().positions, &places[index], form_at);
            positions[index] = position;
            is_free[index] = position.is_none();
            misfit_count += usize::from(position.is_none());
        }
        let has_unsaved_shapes = is_free.iter().filter(|&&is_free| is_free).count() > misfit_count;
        let verdict = saved
            .verdict
            .as_ref()
            .filter(|(saved_for, _)| *saved_for == fingerprint(&self.problem));
        let budget = Budget::new(REPAIR_LIMIT_S, StopSignal::default());
        let (mut answer, offender_count) = label::restore(
            &self.problem,
            positions,
            is_free,
            verdict.map(|(_, verdict)| verdict),
            &budget,
        )?;

        let warnings = &mut answer.verdict.warnings;
        if has_unsaved_shapes {
            let cause = "the names of lines and areas that had a leader or no room were placed again, by rules that keep each off its neighbours";
            warnings
                .push(Diagnostic::new(cause).hint("All other labels are where they were saved"));
        }
        if misfit_count + offender_count > 0 {
            let labels = counted(misfit_count + offender_count, "saved label");
            warnings.push(Diagnostic::new(format!(
                "{labels} did not fit with this machine's fonts, and had to be placed again"
            )));
        }
        Ok(Some(answer))
    }
}

/// Differs between two problems if a proof for one says nothing of the other.
fn fingerprint(problem: &Problem) -> u64 {
    let mut hasher = FxHasher::default();
    let rounded = |bounds: Rect| {
        [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|edge| (edge * 8.0).round() as i64)
    };
    problem.rules().keep_out.len().hash(&mut hasher);
    for place in problem.places() {
        (place.tier, place.costs, place.closed, place.makeshifts).hash(&mut hasher);
        rounded(Rect::from_origin_size(place.point, place.label_size.unwrap_or_default()))
            .hash(&mut hasher);
        place.pin.as_ref().map(|pin| rounded(pin.bounds())).hash(&mut hasher);
        for spot in place.spots() {
            (rounded(spot.footprint.bounds()), spot.cost).hash(&mut hasher);
        }
    }
    hasher.finish()
}
