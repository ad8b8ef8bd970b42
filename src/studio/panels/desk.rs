//! The middle of the window: the map, or what to do when there is none.

use eframe::egui::{self, Align2, Color32, FontId, Ui};

use crate::studio::app::Studio;
use crate::studio::command::{Action, Destination};
use crate::studio::theme::{self, ACCENT, GRID};
use crate::studio::tools::{self, Tool};
use crate::studio::{icons, widgets};

pub fn desk(studio: &mut Studio, ui: &mut Ui) {
    let area = ui.max_rect();
    ui.painter().rect_filled(area, 0, theme::desk(ui));
    if let Some(picture) = studio.engine.picture.clone() {
        toolbar(studio, ui);
        let surface = studio.canvas.show(ui, &picture, studio.overlays, studio.tools.is_panning());
        tools::work(studio, ui, &surface, &picture);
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

fn toolbar(studio: &Studio, ui: &mut Ui) {
    const TOOLS: [(Tool, &str); 4] = [
        (Tool::Select, icons::SELECT),
        (Tool::AddPoint, icons::ADD_POINT),
        (Tool::KeepOut, icons::KEEP_OUT),
        (Tool::Reframe, icons::REFRAME),
    ];
    egui::Panel::top("tools").frame(theme::panel_frame(ui, 1.0)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.5 * GRID;
            for (tool, icon) in TOOLS {
                let is_used = studio.tools.tool == tool;
                let button = widgets::icon(icon).selected(is_used).frame_when_inactive(is_used);
                widgets::action(studio, ui, Action::Use(tool), button);
            }
            ui.add_space(2.0 * GRID);
            ui.add(egui::Label::new(egui::RichText::new(studio.tools.hint()).weak()).truncate());
        });
    });
}
