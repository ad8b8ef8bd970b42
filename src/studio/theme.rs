//! Fonts, spacing and colours, for the light and the dark theme.

use eframe::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use eframe::egui::{
    self, Color32, Context, FontData, FontFamily, FontId, Stroke, TextStyle, Theme, Ui, vec2,
};

use crate::text::{Face, Font};

/// Every gap is a multiple of this.
pub const GRID: f32 = 4.0;
pub const ACCENT: Color32 = Color32::from_rgb(0x1f, 0x6f, 0xb2);

pub fn install(context: &Context) {
    let add = |name, bytes, family| {
        let families = vec![InsertFontFamily { family, priority: FontPriority::Highest }];
        context.add_font(FontInsert::new(name, FontData::from_static(bytes), families));
    };
    add("icons", include_bytes!("../../assets/fonts/Phosphor.ttf"), FontFamily::Proportional);
    add("text", Face::primary(Font::Sans).bytes, FontFamily::Proportional);
    // Ctrl with plus and minus zooms the map.
    context.options_mut(|options| {
        (options.zoom_with_keyboard, options.fallback_theme) = (false, Theme::Light)
    });
    context.all_styles_mut(|style| {
        let sizes = [
            (TextStyle::Body, 13.0),
            (TextStyle::Button, 13.0),
            (TextStyle::Small, 11.5),
            (TextStyle::Heading, 16.0),
        ];
        style.text_styles.extend(sizes.map(|(role, size)| (role, FontId::proportional(size))));
        style.spacing.item_spacing = vec2(2.0 * GRID, 1.5 * GRID);
        style.spacing.button_padding = vec2(2.0 * GRID, 0.75 * GRID);
        style.spacing.interact_size.y = 6.0 * GRID;
        style.spacing.icon_width = 4.0 * GRID;
        style.spacing.combo_height = 80.0 * GRID;
        style.interaction.selectable_labels = false;
        color(&mut style.visuals);
    });
}

fn color(visuals: &mut egui::Visuals) {
    let dark = visuals.dark_mode;
    let grey = |light, dark_grey| Color32::from_gray(if dark { dark_grey } else { light });
    (visuals.panel_fill, visuals.window_fill) = (grey(249, 36), grey(253, 42));
    visuals.weak_text_color = Some(grey(105, 160));
    visuals.selection.bg_fill =
        visuals.panel_fill.lerp_to_gamma(ACCENT, if dark { 0.6 } else { 0.28 });
    visuals.selection.stroke =
        Stroke::new(1.0, if dark { Color32::WHITE } else { Color32::from_rgb(0x0c, 0x45, 0x75) });
    visuals.hyperlink_color = ACCENT.lerp_to_gamma(Color32::WHITE, if dark { 0.45 } else { 0.0 });
    visuals.warn_fg_color = if dark {
        Color32::from_rgb(0xf0, 0xb4, 0x4c)
    } else {
        Color32::from_rgb(0x9a, 0x5b, 0x00)
    };
    visuals.error_fg_color = if dark {
        Color32::from_rgb(0xff, 0x8a, 0x7a)
    } else {
        Color32::from_rgb(0xb3, 0x26, 0x1e)
    };
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.fg_stroke.color = grey(40, 218);
    widgets.noninteractive.bg_stroke.color = grey(214, 62);
    widgets.inactive.bg_stroke = Stroke::new(1.0, grey(214, 70));
    widgets.inactive.weak_bg_fill = grey(240, 54);
    widgets.inactive.fg_stroke.color = grey(40, 218);
    for state in
        [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active, &mut widgets.open]
    {
        state.corner_radius = GRID.into();
    }
}

pub fn of_page(color: crate::color::Color) -> Color32 {
    Color32::from_rgb(color.rgb[0], color.rgb[1], color.rgb[2])
}

pub fn desk(ui: &Ui) -> Color32 {
    Color32::from_gray(if ui.visuals().dark_mode { 22 } else { 222 })
}

pub fn panel_frame(ui: &Ui, vertical_grids: f32) -> egui::Frame {
    egui::Frame::side_top_panel(ui.style()).inner_margin(vec2(3.0 * GRID, vertical_grids * GRID))
}
