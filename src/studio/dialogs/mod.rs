//! The modal dialogs.

mod export;
mod native;

use std::path::PathBuf;

use eframe::egui::{self, Align, Context, Layout, Ui};

pub use self::export::ExportForm;
pub use self::native::{pick_export_path, pick_inputs};
use super::command::{Command, Destination};
use super::theme::GRID;
use super::widgets;
use super::worker::Mailer;

pub enum Dialog {
    Path { typed: String, destination: Destination, no_dialog: bool },
    Export,
    About,
}

impl Dialog {
    pub fn path(destination: Destination, no_dialog: bool) -> Self {
        Self::Path { typed: String::new(), destination, no_dialog }
    }

    /// Returns whether the dialog stays open.
    pub fn show(
        &mut self,
        context: &Context,
        export: &mut ExportForm,
        commands: &Mailer<Command>,
    ) -> bool {
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(5.0 * GRID);
        let modal = egui::Modal::new(egui::Id::unique("dialog")).frame(frame).show(context, |ui| {
            ui.set_width(120.0 * GRID);
            match self {
                Self::Path { typed, destination, no_dialog } => {
                    ask_for_path(ui, typed, destination, *no_dialog, commands)
                }
                Self::Export => export.show(ui, commands),
                Self::About => about(ui),
            }
        });
        !modal.should_close()
    }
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
    widgets::field(ui, "Path", "A CSV or GeoJSON file", |ui| {
        let response = ui.add(widgets::text_line(typed).hint_text("~/maps/towns.csv"));
        entered = is_entered(ui, &response);
        if ui.memory(|memory| memory.focused().is_none()) {
            response.request_focus();
        }
        response
    });
    let options =
        [(Destination::NewMap, "A new map"), (Destination::ThisMap, "A layer of this map")];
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
        "Places map labels optimally, with the models of Pelegrín (2019) and the HiGHS solver.",
    );
    widgets::section(ui, "Credits");
    ui.label("Places: GeoNames (CC BY 4.0). Spanish borders: Instituto Geográfico Nacional (CC BY 4.0). Countries and lakes: Natural Earth. Text: Noto Sans (OFL). Icons: Phosphor (MIT).");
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
