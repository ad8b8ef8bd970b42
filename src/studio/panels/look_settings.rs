//! The controls for how labels and symbols look, for a layer, a class or a selection.

use eframe::egui::{Align, Layout, Response, Ui};

use crate::color::Color;
use crate::layout::TierStyle;
use crate::project::{FONT_SIZES_PT, Look, Symbol};
use crate::studio::{icons, widgets};
use crate::text::Font;

const FONTS: [(Font, &str); 6] = [
    (Font::Sans, "Noto Sans"),
    (Font::SansBold, "Noto Sans Bold"),
    (Font::SansItalic, "Noto Sans Italic"),
    (Font::Serif, "Noto Serif"),
    (Font::SerifBold, "Noto Serif Bold"),
    (Font::SerifItalic, "Noto Serif Italic"),
];
const SYMBOLS: [(Symbol, &str); 4] = [
    (Symbol::Circle, "Circle"),
    (Symbol::Square, "Square"),
    (Symbol::Diamond, "Diamond"),
    (Symbol::Triangle, "Triangle"),
];

/// `inherited` is what holds where the look says nothing.
pub fn show(ui: &mut Ui, look: &mut Look, inherited: TierStyle, has_symbols: bool) {
    fn or_automatic<T, const N: usize>(
        options: [(T, &str); N],
    ) -> impl Iterator<Item = (Option<T>, &str)> {
        [(None, "Automatic")].into_iter().chain(options.map(|(option, name)| (Some(option), name)))
    }
    let points = |range, speed| {
        move |ui: &mut Ui, value: &mut f64| {
            ui.add(widgets::number(value, range, speed).max_decimals(2).suffix(" pt"))
        }
    };
    let color = |ui: &mut Ui, color: &mut Color| ui.color_edit_button_srgb(&mut color.rgb);
    widgets::choice(ui, ("Font", "The labels' typeface"), &mut look.font, or_automatic(FONTS));
    let size =
        ("Text size", "In points. In a layer or a class, more important labels grow from it");
    optional(ui, size, &mut look.size_pt, inherited.font_size_pt, points(FONT_SIZES_PT, 0.05));
    optional(
        ui,
        ("Text colour", "The labels' colour"),
        &mut look.color,
        inherited.text_color,
        color,
    );
    let halo = ("Halo", "How far the light rim reaches beyond the letters, in points");
    optional(ui, halo, &mut look.halo_pt, inherited.halo_pt, points(Look::HALOS_PT, 0.02));
    if !has_symbols {
        return;
    }
    widgets::choice(
        ui,
        ("Symbol", "The shape that marks a point"),
        &mut look.symbol,
        or_automatic(SYMBOLS),
    );
    let (size, size_pt) =
        (("Symbol size", "Its width, in points"), 2.0 * inherited.symbol_radius_pt);
    optional(ui, size, &mut look.symbol_size_pt, size_pt, points(Look::SYMBOL_SIZES_PT, 0.05));
    optional(
        ui,
        ("Symbol colour", "The symbols' colour"),
        &mut look.symbol_color,
        inherited.symbol_color,
        color,
    );
}

/// A control that shows the inherited value until it is changed, and can then be reset.
pub fn optional<T: Copy + PartialEq>(
    ui: &mut Ui,
    (caption, tooltip): (&str, &str),
    setting: &mut Option<T>,
    inherited: T,
    control: impl FnOnce(&mut Ui, &mut T) -> Response,
) {
    widgets::field(ui, caption, tooltip, |ui| {
        let mut value = setting.unwrap_or(inherited);
        let response = control(ui, &mut value);
        if response.changed() {
            *setting = Some(value);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let name = format!("Reset {}", caption.to_lowercase());
            setting.take_if(|_| widgets::icon_button(ui, icons::RESET, &name).clicked());
        });
        response
    });
}
