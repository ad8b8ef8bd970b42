//! How text and symbols grow with importance.

use kurbo::Size;

use crate::color::Color;
use crate::project::{Layer, Look, Nature, Palette, Project, Symbol, Treatment};
use crate::text::{Font, ShapedText};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TierStyle {
    pub font_size_pt: f64,
    pub font: Font,
    pub capitals: bool,
    pub spacing_em: f64,
    /// How far it reaches beyond the letters.
    pub halo_pt: f64,
    pub symbol: Symbol,
    pub text_color: Color,
    pub symbol_radius_pt: f64,
    pub symbol_color: Color,
}

impl TierStyle {
    /// Around the text, on every side. It holds the halo and parts a name from its neighbours.
    const PADDING_EM: Size = Size::new(0.2, 0.1);

    pub fn new(palette: &Palette, tier: usize, tier_count: usize, smallest_font_pt: f64) -> Self {
        let steps_up = (tier_count - 1 - tier) as f64;
        // The steps are small among the many minor places, where room is scarce, and large on top.
        let steps = (tier_count - 1).max(1) as f64;
        let growth = (steps_up / steps).powf(1.3) * (0.2 * steps).min(0.7);
        let is_major = tier < (tier_count + 1) / 3;
        let is_minor = tier_count > 2 && tier + 1 == tier_count;
        let ink = if is_minor { palette.minor_ink } else { palette.ink };
        let font_size_pt = smallest_font_pt + (smallest_font_pt * growth * 4.0).round() / 4.0;
        Self {
            font_size_pt,
            font: if is_major { Font::SansBold } else { Font::Sans },
            capitals: false,
            spacing_em: 0.0,
            halo_pt: Self::PADDING_EM.height * font_size_pt,
            symbol: Symbol::Circle,
            text_color: ink,
            symbol_radius_pt: smallest_font_pt
                * (if tier_count == 1 { 0.25 } else { 0.2 } + 0.5 * growth),
            symbol_color: palette.symbols[usize::from(!is_major)],
        }
    }

    /// A look that many points share. Its sizes are those of the last tier, and the others grow.
    pub fn shared(
        palette: &Palette,
        font_size_pt: f64,
        tier: usize,
        tier_count: usize,
        look: Look,
    ) -> Self {
        let of = |tier| Self::new(palette, tier, tier_count, look.size_pt.unwrap_or(font_size_pt));
        let growth = of(tier).symbol_radius_pt / of(tier_count - 1).symbol_radius_pt;
        of(tier).with(Look {
            size_pt: None,
            symbol_size_pt: look.symbol_size_pt.map(|size_pt| size_pt * growth),
            ..look
        })
    }

    /// For a line or an area. Areas in mixed case are set in the plain font, unless that is taken by
    /// the names of points.
    pub fn of_shape(
        project: &Project,
        layer: &Layer,
        size_pt: f64,
        has_point_names: bool,
        look: Look,
    ) -> Self {
        let palette = project.palette();
        let treatment = &layer.treatment;
        let (font, text_color) = if treatment.nature.is_water() {
            palette.water_names
        } else if !layer.is_land() {
            (Font::SansItalic, palette.minor_ink)
        } else if treatment.capitals || has_point_names || treatment.nature != Nature::Subject {
            palette.region_names
        } else {
            (Font::Sans, palette.ink)
        };
        let plain = Self::new(palette, 0, 1, size_pt);
        // Water is a plain ground, on which a halo would only smudge.
        let halo_pt = if treatment.nature == Nature::Sea { 0.0 } else { 0.7 * plain.halo_pt };
        Self { font, text_color, halo_pt, ..plain }
            .lettered(treatment)
            .with(Look { size_pt: None, ..look })
    }

    pub fn lettered(self, treatment: &Treatment) -> Self {
        Self { capitals: treatment.capitals, spacing_em: treatment.letter_spacing_em, ..self }
    }

    pub fn with(self, look: Look) -> Self {
        Self {
            font_size_pt: look.size_pt.unwrap_or(self.font_size_pt),
            font: look.font.unwrap_or(self.font),
            halo_pt: look.halo_pt.unwrap_or(self.halo_pt),
            text_color: look.color.unwrap_or(self.text_color),
            symbol: look.symbol.unwrap_or(self.symbol),
            symbol_radius_pt: look.symbol_size_pt.map_or(self.symbol_radius_pt, |size| size / 2.0),
            symbol_color: look.symbol_color.unwrap_or(self.symbol_color),
            ..self
        }
    }

    pub fn padding_em(&self) -> Size {
        Self::PADDING_EM.max(Size::new(1.0, 1.0) * (self.halo_pt / self.font_size_pt))
    }

    pub fn label_size_pt(&self, text: &ShapedText) -> Size {
        (text.bounds_em.size() + self.padding_em() * 2.0) * self.font_size_pt
    }
}
