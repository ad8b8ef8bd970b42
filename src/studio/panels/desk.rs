//! The middle of the window: the map, or what to do when there is none.

use eframe::egui::{self, Align2, Color32, FontId, Ui};

use crate::project::Workspace;
use crate::studio::app::Studio;
use crate::studio::canvas::{Art, Surface};
use crate::studio::command::{Action, Destination};
use crate::studio::engine::Progress;
use crate::studio::theme::{self, ACCENT, GRID};
use crate::studio::{icons, locations, networks, tools, widgets};

pub fn desk(studio: &mut Studio, ui: &mut Ui) {
    let area = ui.max_rect();
    ui.painter().rect_filled(area, 0, theme::desk(ui));
    match studio.workspace {
        Workspace::Labels => labels(studio, ui),
        Workspace::Locations => locations::desk(studio, ui),
        Workspace::Networks => networks::desk(studio, ui),
    }
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let text = match studio.drop_destination() {
            Destination::NewMap => "Drop to start a new map",
            Destination::ThisMap => "Drop to add to this map",
            Destination::Table(_) if studio.workspace == Workspace::Networks => {
                "Drop links or nodes"
            }
            Destination::Table(_) => "Drop clients, sites, costs or pairs",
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

fn labels(studio: &mut Studio, ui: &mut Ui) {
    if let Some(picture) = studio.engine.picture.clone() {
        toolbar(studio, ui);
        let surface = studio.canvas.show(
            ui,
            Art::Overlaid(picture.clone(), studio.overlays),
            studio.tools.is_panning(),
        );
        tools::work(studio, ui, &surface, &picture);
    } else if !studio.progress().is_solving && studio.running_job().is_none() {
        let text = "A spreadsheet with a name, a latitude and a longitude in each row, or a GIS file. You can also paste rows.";
        widgets::invitation(ui, "Drop a table of places here", text, |ui| {
            widgets::action(
                studio,
                ui,
                Action::Open,
                widgets::primary(widgets::captioned(icons::OPEN, Action::Open)),
            );
        });
    }
}

/// Pales a map that does not show the last edit. It fades in, so that a quick answer causes no flicker.
pub fn mark_if_stale(ui: &Ui, surface: &Surface, progress: &Progress) {
    let fading_s = if progress.is_current { 0.0 } else { 0.4 };
    let strength = ui
        .ctx()
        .animate_bool_with_time(surface.response.id.with("stale"), !progress.is_current, fading_s)
        .powi(2);
    let (area, painter) = (surface.response.rect, &surface.painter);
    if strength > 0.0 {
        painter.rect_filled(area, 0, theme::desk(ui).gamma_multiply(0.55 * strength));
        let text = painter.layout_no_wrap(
            "Out of date".into(),
            FontId::proportional(13.0),
            Color32::WHITE.gamma_multiply(strength),
        );
        let badge = Align2::CENTER_BOTTOM
            .anchor_size(area.center_bottom() - egui::vec2(0.0, 4.0 * GRID), text.size());
        painter.rect_filled(
            badge.expand2(egui::vec2(2.0 * GRID, GRID)),
            GRID,
            ACCENT.gamma_multiply(strength),
        );
        painter.galley(badge.min, text, Color32::WHITE);
    }
}

pub fn toolbar(studio: &Studio, ui: &mut Ui) {
    egui::Panel::top("tools").frame(theme::panel_frame(ui, 1.0)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.5 * GRID;
            for &tool in studio.workspace.tools() {
                let is_used = studio.tools.tool == tool;
                let button =
                    widgets::icon(tool.icon()).selected(is_used).frame_when_inactive(is_used);
                widgets::action(studio, ui, Action::Use(tool), button);
            }
            ui.add_space(2.0 * GRID);
            ui.add(
                egui::Label::new(
                    egui::RichText::new(studio.tools.tool.hint(studio.workspace)).weak(),
                )
                .truncate(),
            );
        });
    });
}
