//! How text and symbols grow with importance.

use kurbo::Size;

use crate::color::Color;
use crate::text::{ShapedText, Weight};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TierStyle {
    pub font_size_pt: f64,
    pub weight: Weight,
    pub text_color: Color,
    pub symbol_radius_pt: f64,
    pub symbol_color: Color,
}

impl TierStyle {
    /// Around the text, on every side. It holds the halo and parts a name from its neighbours.
    pub const PADDING_EM: Size = Size::new(0.2, 0.1);

    pub fn new(tier: usize, tier_count: usize, smallest_font_pt: f64) -> Self {
        let steps_up = (tier_count - 1 - tier) as f64;
        // The steps are small among the many minor places, where room is scarce, and large on top.
        let steps = (tier_count - 1).max(1) as f64;
        let growth = (steps_up / steps).powf(1.3) * (0.2 * steps).min(0.7);
        let is_major = tier < (tier_count + 1) / 3;
        let is_minor = tier_count > 2 && tier + 1 == tier_count;
        let ink = Color::hex(if is_minor { 0x45433f } else { 0x1f1e1c });
        Self {
            font_size_pt: smallest_font_pt + (smallest_font_pt * growth * 4.0).round() / 4.0,
            weight: if is_major { Weight::Bold } else { Weight::Regular },
            text_color: ink,
            symbol_radius_pt: smallest_font_pt
                * (if tier_count == 1 { 0.25 } else { 0.2 } + 0.5 * growth),
            symbol_color: if is_major { Color::hex(0xb5382a) } else { Color::hex(0x4c4a47) },
        }
    }

    pub fn label_size_pt(&self, text: &ShapedText) -> Size {
        (text.bounds_em.size() + Self::PADDING_EM * 2.0) * self.font_size_pt
    }
}
