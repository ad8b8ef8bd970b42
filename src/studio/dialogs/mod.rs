//! The modal dialogs.

mod export;
mod import;
mod native;
mod save;
mod welcome;

use std::path::{Path, PathBuf};

use eframe::egui::{self, Align, Context, Layout, Ui};

pub use self::export::ExportForm;
pub use self::native::{pick_inputs, pick_output};
use super::app::Studio;
use super::command::{Command, Destination};
use super::theme::GRID;
use super::widgets;
use super::worker::Mailer;
use crate::error::Diagnostic;

pub enum Dialog {
    Path {
        typed: String,
        destination: Destination,
        no_dialog: bool,
    },
    /// With what is to follow the saving.
    SaveAs {
        typed: String,
        failure: Option<Diagnostic>,
        then: Option<Box<Command>>,
    },
    /// With the command that would lose the work.
    Unsaved(Option<Box<Command>>),
    Import(super::import::Import),
    Export,
    Welcome,
    About,
}

impl Dialog {
    pub fn path(destination: Destination, no_dialog: bool) -> Self {
        Self::Path { typed: String::new(), destination, no_dialog }
    }

    pub fn save_as(suggestion: &Path, then: Option<Box<Command>>) -> Self {
        let typed = suggestion.with_extension(crate::document::EXTENSION).display().to_string();
        Self::SaveAs { typed, failure: None, then }
    }
}

pub fn show(studio: &mut Studio, context: &Context) {
    let (scene, workspace) = (studio.scene(), studio.workspace);
    let Studio { dialog: Some(dialog), commands, export, storage, .. } = studio else {
        return;
    };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(5.0 * GRID);
    let modal = egui::Modal::new(egui::Id::unique("dialog")).frame(frame).show(context, |ui| {
        ui.set_width(130.0 * GRID);
        match dialog {
            Dialog::Path { typed, destination, no_dialog } => {
                ask_for_path(ui, typed, destination, *no_dialog, commands)
            }
            Dialog::SaveAs { typed, failure, then } => {
                save::save_as(ui, typed, failure, then, commands)
            }
            Dialog::Unsaved(then) => save::unsaved(ui, then, commands),
            Dialog::Export => export.show(ui, scene, workspace.formats(), commands),
            Dialog::Welcome => {
                let height = context.content_rect().height() - 16.0 * GRID;
                egui::ScrollArea::vertical()
                    .max_height(height)
                    .min_scrolled_height(height)
                    .show(ui, |ui| welcome::show(ui, storage, commands));
            }
            Dialog::Import(files) => import::show(ui, files, commands),
            Dialog::About => about(ui),
        }
    });
    studio.dialog.take_if(|_| modal.should_close());
}

/// The path of a file to write. Returns whether Enter was pressed in it.
fn path_field(ui: &mut Ui, typed: &mut String, commands: &Mailer<Command>) -> bool {
    let mut entered = false;
    widgets::field(ui, "Save as", "The path of the file to write", |ui| {
        let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui
                .button("Browse…")
                .on_hover_text("Choose the file in the desktop's dialog")
                .clicked()
            {
                commands.send(Command::Browse(typed_path(typed)));
            }
            ui.add(widgets::text_line(typed))
        });
        entered = is_entered(ui, &row.inner);
        if !entered && ui.memory(|memory| memory.focused().is_none()) {
            row.inner.request_focus();
        }
        row.inner
    });
    entered
}

/// Shows why the file cannot be written, or that it exists. Returns the verb for replacing it.
fn warn_of_target(ui: &mut Ui, path: &Path, failure: Option<&Diagnostic>) -> Option<&'static str> {
    if let Some(failure) = failure {
        ui.colored_label(ui.visuals().error_fg_color, failure.to_string());
    } else if path.is_file() {
        ui.colored_label(ui.visuals().warn_fg_color, "This file exists and will be replaced.");
    }
    path.is_file().then_some("Replace")
}

fn ask_for_path(
    ui: &mut Ui,
    typed: &mut String,
    destination: &mut Destination,
    no_dialog: bool,
    commands: &Mailer<Command>,
) {
    ui.heading("Open by path");
    if no_dialog {
        ui.weak(
            "This desktop offers no file dialog. Type the path, or drop the file on the window.",
        );
    }
    let mut entered = false;
    widgets::field(ui, "Path", "A table, a file of shapes, or a project", |ui| {
        let response = ui.add(widgets::text_line(typed).hint_text("~/maps/towns.csv"));
        entered = is_entered(ui, &response);
        if ui.memory(|memory| memory.focused().is_none()) {
            response.request_focus();
        }
        response
    });
    let table = Some(*destination)
        .filter(|it| matches!(it, Destination::Table(_)))
        .map(|it| (it, "A table of this project"));
    let options =
        [(Destination::NewMap, "A new map"), (Destination::ThisMap, "A layer of this map")]
            .into_iter()
            .chain(table);
    widgets::choice(
        ui,
        ("Open as", "Whether the file replaces the map or joins it"),
        destination,
        options,
    );
    if confirm(ui, "Open", !typed.trim().is_empty(), entered) {
        commands.send(Command::Load(vec![typed_path(typed)], *destination));
        ui.close();
    }
}

fn about(ui: &mut Ui) {
    ui.heading(concat!("Placewise ", env!("CARGO_PKG_VERSION")));
    ui.label(
        "Places map labels and facilities optimally, with the models of Pelegrín (2019) and the HiGHS solver.",
    );
    widgets::section(ui, "Credits");
    ui.label("Places: GeoNames (CC BY 4.0). Spanish borders: Instituto Geográfico Nacional (CC BY 4.0). Countries and lakes: Natural Earth. Text: Noto (OFL). Icons: Phosphor (MIT).");
    ui.weak("Placewise is free software, under the MIT or the Apache 2.0 licence.");
    if button_row(ui, |ui| ui.button("Close").clicked()) {
        ui.close();
    }
}

fn is_entered(ui: &Ui, text: &egui::Response) -> bool {
    text.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter))
}

/// Cancel and the main button. Returns whether the user goes ahead.
fn confirm(ui: &mut Ui, verb: &str, is_ready: bool, entered: bool) -> bool {
    button_row(ui, |ui| {
        let clicked = ui.add_enabled(is_ready, widgets::primary(verb)).clicked();
        if ui.button("Cancel").clicked() {
            ui.close();
        }
        clicked || (entered && is_ready)
    })
}

fn button_row(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> bool) -> bool {
    ui.add_space(2.0 * GRID);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
}

/// A path as people paste it: perhaps in quotes, perhaps from the home folder.
fn typed_path(typed: &str) -> PathBuf {
    let typed = typed.trim().trim_matches(['"', '\'']);
    let from_home = typed.strip_prefix("~/").zip(std::env::home_dir());
    from_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}
