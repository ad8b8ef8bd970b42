//! A row of tabs under the map, of which one may be open.

use eframe::egui::{Align, Button, Layout, Panel, TextWrapMode, Ui, vec2};

use crate::studio::theme::{GRID, panel_frame};
use crate::studio::{icons, widgets};

pub fn contents(ui: &mut Ui, fill: impl FnOnce(&mut Ui)) {
    let panel = Panel::bottom("dock")
        .resizable(true)
        .default_size(46.0 * GRID)
        .size_range(30.0 * GRID..=120.0 * GRID);
    panel.frame(panel_frame(ui, 1.5)).show(ui, |ui| {
        ui.take_available_space();
        fill(ui);
    });
}

/// Each tab has a name and a tooltip.
pub fn row<Tab: Copy + PartialEq>(ui: &mut Ui, open: &mut Option<Tab>, tabs: &[(Tab, &str, &str)]) {
    Panel::bottom("tabs").frame(panel_frame(ui, 1.0)).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.5 * GRID, 0.5 * GRID);
            // In a narrow window they take a second row, and leave room to close them.
            let room = vec2(ui.available_width() - 8.0 * GRID, ui.spacing().interact_size.y);
            let rows = Layout::left_to_right(Align::Center).with_main_wrap(true);
            ui.allocate_ui_with_layout(room, rows, |ui| {
                for &(tab, name, tooltip) in tabs {
                    let button = Button::selectable(*open == Some(tab), name)
                        .wrap_mode(TextWrapMode::Extend);
                    if ui.add(button).on_hover_text(tooltip).clicked() {
                        *open = Some(tab).filter(|_| *open != Some(tab));
                    }
                }
            });
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                open.take_if(|_| widgets::icon_button(ui, icons::CLOSE, "Close the tab").clicked());
            });
        });
    });
}
