//! The ways of setting a name: as it is, and after each fallback.

use std::sync::Arc;

use kurbo::Size;

use super::{Baseline, TierStyle};
use crate::label::Footprint;
use crate::project::{Fallback, Name};
use crate::text::{Font, ShapedText, Shaper, wrap};

/// Shrinking takes most of the space between letters first.
const SHRUNK_SPACING_EM: f64 = 0.04;
/// What each further line or smaller size costs, of the ten points that a clear label scores.
const CHANGE_COST: f64 = 1.5;
/// A position that costs this much more than a label's best is a makeshift.
pub const POOR_FROM: f64 = 4.0;

/// What is drawn at a position.
#[derive(Clone)]
pub struct Form {
    pub text: Arc<ShapedText>,
    pub size_pt: f64,
    /// For a curved label.
    pub baseline: Option<Arc<Baseline>>,
    /// Whether the text only holds the room for a key number, which is given once the map is solved.
    pub is_key_number: bool,
}

/// A form that has yet to be shaped.
#[derive(Clone)]
pub struct Wording {
    /// With a line break between its lines.
    pub text: String,
    pub size_pt: f64,
    spacing_em: f64,
    /// For the changes that have been made to the name.
    pub cost: f64,
}

/// A position in the making.
#[derive(Clone)]
pub struct Offer {
    pub footprint: Footprint,
    pub form: Form,
    pub cost: f64,
    pub is_makeshift: bool,
}

impl Form {
    pub fn straight(text: impl Into<Arc<ShapedText>>, size_pt: f64) -> Self {
        Self { text: text.into(), size_pt, baseline: None, is_key_number: false }
    }

    /// There must be at least one line.
    pub fn of_lines(
        lines: &[&str],
        font: Font,
        size_pt: f64,
        spacing_em: f64,
        shaper: &mut Shaper,
    ) -> Self {
        let mut shaped: Vec<_> =
            lines.iter().map(|line| shaper.shape_spaced(line, font, spacing_em)).collect();
        Self::straight(
            if shaped.len() == 1 { shaped.remove(0) } else { ShapedText::stacked(&shaped) },
            size_pt,
        )
    }

    pub fn size_pt(&self, style: &TierStyle) -> Size {
        (self.text.bounds_em.size() + style.padding_em() * 2.0) * self.size_pt
    }

    pub fn line_height_pt(&self, style: &TierStyle) -> f64 {
        (1.0 + 2.0 * style.padding_em().height) * self.size_pt
    }
}

impl Offer {
    pub fn new(footprint: Footprint, form: &Form, cost: f64) -> Self {
        Self { footprint, form: form.clone(), cost, is_makeshift: false }
    }
}

/// Keeps the cheapest.
pub fn keep_cheapest(offers: &mut Vec<Offer>, count: usize) {
    offers.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    offers.truncate(count);
}

impl Wording {
    pub fn plain(name: &Name, style: &TierStyle) -> Self {
        Self {
            text: name.text.clone(),
            size_pt: style.font_size_pt,
            spacing_em: style.spacing_em,
            cost: 0.0,
        }
    }

    pub fn lines(&self) -> Vec<&str> {
        let lines = self.text.split(['\n', '\r', '\u{2028}']).map(str::trim);
        let lines: Vec<&str> = lines.filter(|line| !line.is_empty()).collect();
        if lines.is_empty() { vec![""] } else { lines }
    }

    pub fn form(&self, style: &TierStyle, shaper: &mut Shaper) -> Form {
        Form::of_lines(&self.lines(), style.font, self.size_pt, self.spacing_em, shaper)
    }

    /// On so many lines. A name with line breaks of its own keeps those.
    pub fn wrapped(&self, line_count: usize) -> Option<Self> {
        if self.lines().len() > 1 {
            return None;
        }
        let text = wrap(&self.text, line_count)?.join("\n");
        Some(Self { text, cost: self.cost + CHANGE_COST * (line_count - 1) as f64, ..self.clone() })
    }

    /// What a fallback makes of it, if that changes the text. `sizes_pt` are those that it may shrink
    /// to, the largest first.
    pub fn after(
        &self,
        fallback: Fallback,
        name: &Name,
        sizes_pt: &[f64],
        max_lines: usize,
    ) -> Vec<Self> {
        let mut changed = Vec::new();
        match fallback {
            Fallback::Wrap => {
                changed.extend((2..=max_lines).filter_map(|count| self.wrapped(count)))
            }
            Fallback::Shrink => {
                let spacing_em = self.spacing_em.min(SHRUNK_SPACING_EM);
                let mut cost = self.cost;
                for &size_pt in sizes_pt {
                    if size_pt < self.size_pt
                        || (size_pt == self.size_pt && spacing_em < self.spacing_em)
                    {
                        cost += CHANGE_COST;
                        changed.push(Self { size_pt, spacing_em, cost, ..self.clone() });
                    }
                }
            }
            Fallback::Abbreviate if self.text == name.text => {
                if let Some(short) = &name.short {
                    changed.push(Self { text: short.clone(), ..self.clone() });
                }
            }
            _ => {}
        }
        changed
    }
}
