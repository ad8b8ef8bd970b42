//! What every kind of label needs to find its positions.

use kurbo::{Line, Point, Vec2};

use super::TierStyle;
use super::forms::{Form, Wording};
use super::obstacles::Obstacles;
use crate::label::{Footprint, LabelBox};
use crate::project::{Project, Treatment};
use crate::text::Shaper;

/// Leaders go off at these angles, none level or upright, where they would look like part of a letter.
const LEADER_ANGLES_DEG: [f64; 12] =
    [45.0, 135.0, -45.0, -135.0, 15.0, 165.0, -15.0, -165.0, 75.0, 105.0, -75.0, -105.0];

pub struct Fitter<'a> {
    pub project: &'a Project,
    pub obstacles: &'a Obstacles<'a>,
    pub layer: usize,
    pub name: &'a str,
    pub style: &'a TierStyle,
    pub shaper: &'a mut Shaper,
}

impl Fitter<'_> {
    pub fn treatment(&self) -> &Treatment {
        &self.project.layers[self.layer].treatment
    }

    /// Step by step, the plain one first.
    pub fn wordings(&self) -> Vec<Wording> {
        Wording::plain(self.name, self.style)
            .with_fallbacks(&self.treatment().fallbacks, &self.project.labels)
    }

    pub fn form(&mut self, wording: &Wording, alignment: f64) -> Form {
        wording.form(self.style, alignment, self.shaper)
    }

    /// `None` on a hard obstacle.
    pub fn cost(&self, label: &Footprint) -> Option<f64> {
        self.obstacles.around(label.bounds(), self.layer).cost(label)
    }

    /// Boxes all round a point, each with a leader that runs between these distances from it.
    pub fn led_out(
        &self,
        form: &Form,
        point: Point,
        [from, to]: [f64; 2],
    ) -> impl Iterator<Item = (LabelBox, Line)> + use<> {
        let size = form.size_pt(self.style);
        LEADER_ANGLES_DEG.into_iter().map(move |angle_deg| {
            let way = Vec2::from_angle(angle_deg.to_radians());
            let (x, y) =
                if way.x.abs() < 0.5 { (0.0, way.y.signum()) } else { (way.x.signum(), 0.0) };
            let origin = ((x - 1.0) / 2.0 * size.width, (y - 1.0) / 2.0 * size.height);
            let (anchor, local) = (point + way * to, kurbo::Rect::from_origin_size(origin, size));
            (
                LabelBox { anchor, axis: Vec2::new(1.0, 0.0), local },
                Line::new(point + way * from, anchor),
            )
        })
    }
}
