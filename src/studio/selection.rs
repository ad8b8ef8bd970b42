//! What the inspector shows, and the edits that apply to it.

use crate::label::{self, Choice};
use crate::project::{Edit, PlaceKey, Placement, Project};

use super::solving::Picture;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Selection {
    #[default]
    Map,
    Layer(u32),
    /// In ascending order, and not empty.
    Places(Vec<PlaceKey>),
    /// An area that labels keep out of.
    Area(usize),
}

impl Selection {
    pub fn of(keys: impl IntoIterator<Item = PlaceKey>) -> Self {
        let mut keys: Vec<PlaceKey> = keys.into_iter().collect();
        keys.sort_unstable();
        keys.dedup();
        if keys.is_empty() { Self::Map } else { Self::Places(keys) }
    }

    pub fn places(&self) -> &[PlaceKey] {
        if let Self::Places(keys) = self { keys } else { &[] }
    }

    pub fn has(&self, key: PlaceKey) -> bool {
        self.places().binary_search(&key).is_ok()
    }

    /// Selects the place alone or, if `adds`, takes it in or out.
    pub fn click(&mut self, key: PlaceKey, adds: bool) {
        let others = self.places().iter().copied().filter(|&other| adds && other != key);
        *self = Self::of(others.chain((!adds || !self.has(key)).then_some(key)));
    }

    pub fn edit(&self, project: &mut Project, change: impl Fn(&mut Edit)) {
        self.places().iter().for_each(|&key| project.edit(key, &change));
    }

    /// Takes the places or the area off the map.
    pub fn delete(&mut self, project: &mut Project) {
        for &key in self.places() {
            // A line or an area stays, and only loses this label.
            project.edit(key, |edit| {
                if key.point < PlaceKey::FIRST_SHAPE {
                    edit.is_deleted = true
                } else {
                    edit.placement = Placement::Hidden
                }
            });
        }
        if let Self::Area(index) = std::mem::take(self)
            && index < project.keep_out.len()
        {
            project.keep_out.remove(index);
        }
    }
}

impl Picture {
    pub fn choices(&self, place: usize) -> Vec<Choice> {
        label::choices(&self.layout.problem, &self.answer.labeling, place)
    }

    /// Where forcing the label in would put it.
    pub fn forced(&self, place: usize) -> Option<Choice> {
        label::least_harmful(&self.layout.problem, &self.choices(place)).cloned()
    }

    /// A name that has no position at all is put on its feature.
    pub fn forced_pin(&self, place: usize) -> Placement {
        let on_top = Placement::Free { offset_pt: [0.0; 2], angle_deg: 0.0 };
        self.forced(place).map_or(on_top, |choice| self.pin_at(place, choice.position))
    }

    /// The pin that holds a place's label at one of its positions.
    pub fn pin_at(&self, place: usize, position: u8) -> Placement {
        let (place, rules) = (&self.layout.problem.places()[place], self.layout.problem.rules());
        match rules.label_box(place, position).filter(|_| position >= label::FIRST_SPOT) {
            Some(label) => Placement::Near {
                offset_pt: <(f64, f64)>::from(label.area.centre() - place.point).into(),
            },
            None => Placement::At(rules.positions, position),
        }
    }

    /// What a position would cost, in words.
    pub fn cost_of(&self, choice: &Choice) -> String {
        let is_clear =
            choice.clearance >= self.layout.problem.rules().objective.classes.clear_from();
        match (&choice.displaced[..], &choice.covered[..]) {
            _ if choice.is_barred => "leaves the frame, or meets what labels keep off".into(),
            ([], []) if choice.cost > 0 && choice.position < label::FIRST_SPOT => {
                "free, but on a line or across a border".into()
            }
            ([], []) if is_clear => "free and clear".into(),
            ([], []) => format!("free, but ambiguous at {:.2} line heights", choice.clearance),
            ([], covered) => format!("covers {}", self.layout.names(covered)),
            (displaced, _) => format!("displaces {}", self.layout.names(displaced)),
        }
    }
}
