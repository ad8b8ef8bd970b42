//! The parts of the window.

mod advice;
mod desk;
mod dock;
mod layer_settings;
mod layers;
mod look_settings;
pub mod map_settings;
mod menu;
mod model_settings;
mod place_settings;
mod search;
mod solver_settings;
mod status;
pub mod tabs;
mod treatment_settings;

use eframe::egui::{Panel, ScrollArea, Ui};

pub use self::desk::{desk, mark_if_stale, toolbar};
pub use self::dock::Dock;
pub use self::search::search_id;
pub use self::solver_settings::{advanced, solver_settings};
use super::app::Studio;
use super::selection::Selection;
use super::theme::{GRID, panel_frame};
use super::{icons, locations, networks, widgets};
use crate::project::Workspace;

/// Everything around the desk.
pub fn show(studio: &mut Studio, ui: &mut Ui) {
    Panel::top("menu").frame(panel_frame(ui, 1.5)).show(ui, |ui| menu::show(studio, ui));
    Panel::bottom("status").frame(panel_frame(ui, 1.0)).show(ui, |ui| status::show(studio, ui));
    type Part = fn(&mut Studio, &mut Ui);
    let [sidebar, inspector, dock]: [Part; 3] = match studio.workspace {
        Workspace::Labels => [layers::show, inspector, dock::show],
        Workspace::Locations => [locations::sidebar, locations::inspector, locations::dock],
        Workspace::Networks => [networks::sidebar, networks::inspector, networks::dock],
    };
    side(ui, Panel::left("layers"), 54.0, |ui| sidebar(studio, ui));
    side(ui, Panel::right("inspector"), 78.0, |ui| inspector(studio, ui));
    dock(studio, ui);
}

/// Its margin is within the scrolled area, so that the scroll bar covers no control.
fn side(ui: &mut Ui, panel: Panel, width_grids: f32, fill: impl FnOnce(&mut Ui)) {
    let (frame, width) = (panel_frame(ui, 2.0), width_grids * GRID);
    let scrolled = ScrollArea::vertical().auto_shrink(false).content_margin(frame.inner_margin);
    let panel = panel.default_size(width).size_range(width..=100.0 * GRID);
    panel.frame(frame.inner_margin(0)).show(ui, |ui| scrolled.show(ui, fill));
}

fn inspector(studio: &mut Studio, ui: &mut Ui) {
    let Some(project) = &mut studio.project else {
        ui.weak("Open a map to see its settings here.");
        return;
    };
    let (picture, selection) = (studio.engine.picture.as_deref(), &mut studio.selection);
    let layout = picture.map(|picture| &*picture.layout);
    match (&*selection, picture) {
        (&Selection::Layer(id), _) => {
            let sheet = layout.and_then(|layout| layout.map_sheet());
            ui.push_id(id, |ui| layer_settings::show(ui, project, id, selection, sheet));
        }
        (Selection::Places(_), Some(picture)) => {
            place_settings::show(ui, project, selection, picture, &mut studio.tools)
        }
        (&Selection::Area(index), _) => {
            let is_closed = widgets::closable_heading(ui, "Kept-out area");
            ui.weak("Labels stay out of it, unless they are pinned there. It is not printed.");
            if widgets::button(ui, (icons::REMOVE, "Delete", "Let labels into it again"), true)
                .clicked()
            {
                selection.delete(project);
            } else if is_closed || index >= project.keep_out.len() {
                *selection = Selection::Map;
            }
        }
        _ => {
            model_settings::common(ui, &mut project.labels, layout);
            map_settings::show(
                ui,
                project,
                Workspace::Labels,
                layout.and_then(|it| it.map_sheet()),
            );
            model_settings::advanced(ui, &mut project.labels, &mut studio.solver);
        }
    }
}
