//! The ways of setting a name: as it is, and after each fallback.

use std::sync::Arc;

use kurbo::Size;

use super::{Baseline, TierStyle};
use crate::label::{FIRST_SPOT, Footprint, MOST_SPOTS, Spot};
use crate::project::{Fallback, LabelSettings};
use crate::text::{ShapedText, Shaper, wrap};

/// Longer text is no label, and is not worth shaping.
const LONGEST_NAME_CHARACTERS: usize = 500;
/// A name shrinks straight to the smallest size if that is more than this share of its own.
const ONE_STEP_FROM: f64 = 0.78;
/// Shrinking takes most of the space between letters first.
const SHRUNK_SPACING_EM: f64 = 0.04;
/// A position that costs this much more than a label's best is a makeshift.
pub const POOR_FROM: f64 = 4.0;

/// What is drawn at a position.
#[derive(Clone)]
pub struct Form {
    pub text: Arc<ShapedText>,
    pub size_pt: f64,
    /// For a curved label.
    pub baseline: Option<Arc<Baseline>>,
}

/// A form that has yet to be shaped.
#[derive(Clone)]
pub struct Wording {
    name: String,
    pub line_count: usize,
    size_pt: f64,
    spacing_em: f64,
    /// How many fallbacks have been tried.
    pub step: usize,
    /// How many changes have been made.
    pub changes: usize,
    pub has_leader: bool,
}

/// A position in the making.
pub struct Offer {
    pub footprint: Footprint,
    pub form: Form,
    pub cost: f64,
    pub is_makeshift: bool,
}

/// The positions of a label beyond its ring, each with its form.
#[derive(Clone, Default)]
pub struct Fitted {
    pub spots: Arc<[Spot]>,
    pub forms: Arc<[Form]>,
    pub makeshifts: u64,
}

impl Form {
    pub fn size_pt(&self, style: &TierStyle) -> Size {
        (self.text.bounds_em.size() + style.padding_em() * 2.0) * self.size_pt
    }

    pub fn line_height_pt(&self, style: &TierStyle) -> f64 {
        (1.0 + 2.0 * style.padding_em().height) * self.size_pt
    }
}

impl Wording {
    pub fn plain(name: &str, style: &TierStyle) -> Self {
        let name = name.chars().take(LONGEST_NAME_CHARACTERS).collect();
        Self {
            name,
            line_count: 1,
            size_pt: style.font_size_pt,
            spacing_em: style.spacing_em,
            step: 0,
            changes: 0,
            has_leader: false,
        }
    }

    /// Itself, and what each fallback in turn makes of all before it. Leaders end a line of descent.
    pub fn with_fallbacks(self, fallbacks: &[Fallback], settings: &LabelSettings) -> Vec<Self> {
        let mut all = vec![self];
        for (step, &fallback) in (1..).zip(fallbacks) {
            let changed =
                all.iter().filter(|it| !it.has_leader).flat_map(|it| it.after(fallback, settings));
            let changed: Vec<Self> = changed.map(|it| Self { step, ..it }).collect();
            all.extend(changed);
        }
        all
    }

    fn after(&self, fallback: Fallback, settings: &LabelSettings) -> Vec<Self> {
        let next = |changes: usize| Self { changes: self.changes + changes, ..self.clone() };
        let mut all = match fallback {
            Fallback::Wrap => {
                vec![Self { line_count: 2, ..next(1) }, Self { line_count: 3, ..next(2) }]
            }
            Fallback::Shrink => {
                let (least_pt, spacing_em) = (
                    settings.smallest_size_pt().min(self.size_pt),
                    self.spacing_em.min(SHRUNK_SPACING_EM),
                );
                let halfway_pt = Some((self.size_pt + least_pt).round() / 2.0)
                    .filter(|_| least_pt < ONE_STEP_FROM * self.size_pt);
                let sizes = halfway_pt
                    .into_iter()
                    .chain([least_pt])
                    .filter(|&it| it < self.size_pt || spacing_em < self.spacing_em);
                (1..)
                    .zip(sizes)
                    .map(|(changes, size_pt)| Self { size_pt, spacing_em, ..next(changes) })
                    .collect()
            }
            Fallback::Abbreviate => {
                let name = Some(settings.abbreviated(&self.name))
                    .filter(|it| *it != self.name && !it.trim().is_empty());
                name.map(|name| Self { name, ..next(1) }).into_iter().collect()
            }
            Fallback::Leader => vec![Self { has_leader: true, ..next(0) }],
        };
        all.retain(|it| it.line_count == 1 || wrap(&it.name, it.line_count).is_some());
        all
    }

    /// `alignment` goes from 0 for flush left to 1 for flush right.
    pub fn form(&self, style: &TierStyle, alignment: f64, shaper: &mut Shaper) -> Form {
        let mut shape = |line: &str| match style.capitals {
            true => shaper.shape_spaced(&line.to_uppercase(), style.font, self.spacing_em),
            false => shaper.shape_spaced(line, style.font, self.spacing_em),
        };
        let text = match (self.line_count > 1).then(|| wrap(&self.name, self.line_count)).flatten()
        {
            Some(lines) => {
                ShapedText::stacked(&lines.into_iter().map(shape).collect::<Vec<_>>(), alignment)
            }
            None => shape(&self.name),
        };
        Form { text: Arc::new(text), size_pt: self.size_pt, baseline: None }
    }
}

impl Fitted {
    /// The cheapest of the offers.
    pub fn new(mut offers: Vec<Offer>) -> Self {
        offers.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        offers.truncate(MOST_SPOTS);
        Self {
            makeshifts: (FIRST_SPOT..)
                .zip(&offers)
                .map(|(position, it)| u64::from(it.is_makeshift) << position)
                .sum(),
            forms: offers.iter().map(|it| it.form.clone()).collect(),
            spots: offers
                .into_iter()
                .map(|it| Spot { footprint: it.footprint, cost: it.cost.round() as u8 })
                .collect(),
        }
    }

    /// For a line or an area, whose best position costs nothing.
    pub fn of_shape(mut offers: Vec<Offer>) -> Self {
        let least = offers.iter().map(|it| it.cost).fold(f64::INFINITY, f64::min);
        offers.iter_mut().for_each(|it| {
            (it.cost, it.is_makeshift) = (it.cost - least, it.cost >= least + POOR_FROM)
        });
        Self::new(offers)
    }
}
