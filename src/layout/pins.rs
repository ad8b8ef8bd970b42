//! Where a label stands that the user has placed.

use kurbo::{Line, Vec2};

use super::forms::Form;
use super::map::Feature;
use crate::label::{Footprint, LabelBox};
use crate::project::Placement;

/// A label that is farther from its symbol than so many line heights gets a leader.
const LEADER_FROM: f64 = 0.6;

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
            Placement::Free { offset_pt: [x, y], angle_deg } => {
                // An area's name stays wrapped or shrunk as it was there.
                let form = nearest(Vec2::new(x, y))
                    .filter(|_| self.extent.is_some())
                    .map_or(plain, |it| it.1);
                Some(self.free(Vec2::new(x, y), angle_deg, form))
            }
        }
    }

    fn free(&self, offset: Vec2, angle_deg: f64, form: Form) -> (Footprint, Form) {
        let (point, radius, height) =
            (self.place.point, self.place.symbol_radius, form.line_height_pt(&self.style));
        let area = LabelBox::around(point + offset, form.size_pt(&self.style), angle_deg);
        let end = area.nearest_to(point);
        let is_apart = end.distance(point) - radius > LEADER_FROM * height;
        let leader = is_apart.then(|| Line::new(point + (end - point).normalize() * radius, end));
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
