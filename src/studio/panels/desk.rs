//! The middle of the window: the map, or what to do when there is none.

use eframe::egui::{self, Align2, Color32, FontId, Ui};

use crate::studio::app::Studio;
use crate::studio::command::{Action, Destination};
use crate::studio::theme::{self, ACCENT, GRID};
use crate::studio::{icons, widgets};

pub fn desk(studio: &mut Studio, ui: &mut Ui) {
    let area = ui.max_rect();
    ui.painter().rect_filled(area, 0, theme::desk(ui));
    if let Some(picture) = &studio.engine.picture {
        studio.canvas.show(ui, &picture.scene);
    } else if studio.project.is_none() && studio.running_job().is_none() {
        ui.vertical_centered(|ui| {
            ui.add_space(0.38 * area.height());
            ui.heading("Drop a table of places here");
            ui.label("A CSV file with a name, a latitude and a longitude in each row, or GeoJSON.");
            ui.add_space(2.0 * GRID);
            widgets::action(
                studio,
                ui,
                Action::Open,
                widgets::primary(widgets::captioned(icons::OPEN, Action::Open)),
            );
        });
    }
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let text = match studio.drop_destination() {
            Destination::NewMap => "Drop to start a new map",
            Destination::ThisMap => "Drop to add to this map",
        };
        let painter: &egui::Painter = ui.painter();
        painter.rect_filled(area, 0, ACCENT.gamma_multiply(0.8));
        painter.text(
            area.center(),
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(22.0),
            Color32::WHITE,
        );
    }
}
