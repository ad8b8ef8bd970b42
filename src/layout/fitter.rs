//! What every kind of label needs to find its positions.

use super::forms::{Form, Wording};
use super::obstacles::Obstacles;
use super::{MapSheet, TierStyle};
use crate::label::Footprint;
use crate::project::{Fallback, Name, Treatment};
use crate::text::Shaper;

/// What each step down the list of fallbacks costs, of the ten points that a clear label scores.
pub const STEP_COST: f64 = 4.0;
/// A key number is the last resort, whatever its place in the list.
pub const KEY_NUMBER_COST: f64 = 60.0;
/// Positions for one feature's number.
pub const MAX_KEY_NUMBERS: usize = 7;

pub struct Fitter<'a> {
    pub sheet: &'a MapSheet,
    pub obstacles: &'a Obstacles<'a>,
    pub layer: usize,
    pub name: &'a Name,
    pub style: &'a TierStyle,
    /// The sizes that the name may shrink to, the largest first.
    pub sizes_pt: &'a [f64],
    pub shaper: &'a mut Shaper,
}

impl<'a> Fitter<'a> {
    pub fn treatment(&self) -> &'a Treatment {
        &self.sheet.project.layers[self.layer].treatment
    }

    pub fn may(&self, fallback: Fallback) -> bool {
        self.treatment().fallbacks.contains(&fallback)
    }

    pub fn plain(&self) -> Wording {
        Wording::plain(self.name, self.style)
    }

    /// What a fallback makes of each of the wordings so far.
    pub fn changed(
        &self,
        wordings: &[Wording],
        fallback: Fallback,
        max_lines: usize,
    ) -> Vec<Wording> {
        let after =
            |wording: &Wording| wording.after(fallback, self.name, self.sizes_pt, max_lines);
        wordings.iter().flat_map(after).collect()
    }

    pub fn form(&mut self, wording: &Wording) -> Form {
        wording.form(self.style, self.shaper)
    }

    /// The room for a key number of two digits.
    pub fn key_number_form(&mut self) -> Form {
        let size_pt = self.sizes_pt.last().copied().unwrap_or(self.style.font_size_pt);
        let digits = self.shaper.shape("00", self.style.font);
        Form { is_key_number: true, ..Form::straight(digits, size_pt) }
    }

    /// `None` on a hard obstacle.
    pub fn cost(&self, label: &Footprint) -> Option<f64> {
        self.obstacles.around(label.bounds(), self.layer).cost(label)
    }
}
