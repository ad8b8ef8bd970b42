//! Naming a project, and asking about unsaved work.

use eframe::egui::Ui;

use super::{button_row, confirm, path_field, typed_path};
use crate::document::{self, Document};
use crate::error::Diagnostic;
use crate::studio::command::Command;
use crate::studio::widgets;
use crate::studio::worker::Mailer;

pub fn save_as(
    ui: &mut Ui,
    typed: &mut String,
    failure: &mut Option<Diagnostic>,
    then: &mut Option<Box<Command>>,
    commands: &Mailer<Command>,
) {
    ui.heading("Save the project");
    ui.weak("One file holds the data, the styles, your pins and the labels as they stand.");
    let before = typed.clone();
    let is_entered = path_field(ui, typed, commands);
    failure.take_if(|_| *typed != before);
    let mut path = typed_path(typed);
    if !document::is_project(&path) {
        path.add_extension(document::EXTENSION);
    }
    let verb = super::warn_of_target(ui, &path, failure.as_ref()).unwrap_or("Save");
    if confirm(ui, verb, !typed.trim().is_empty(), is_entered) {
        *failure = crate::atomic::check(&path).and_then(|()| Document::check_target(&path)).err();
        if failure.is_none() {
            commands.send(Command::Save(Some(path), then.take()));
            ui.close();
        }
    }
}

pub fn unsaved(ui: &mut Ui, then: &mut Option<Box<Command>>, commands: &Mailer<Command>) {
    ui.heading("Save your changes?");
    ui.label("This map has changes that are in no project file.");
    let is_answered = button_row(ui, |ui| {
        if ui.add(widgets::primary("Save")).clicked() {
            commands.send(Command::Save(None, then.take()));
        }
        let is_cancelled = ui.button("Cancel").clicked();
        if let Some(command) = then.take_if(|_| ui.button("Discard changes").clicked()) {
            commands.send(Command::Regardless(command));
        }
        is_cancelled || then.is_none()
    });
    if is_answered {
        ui.close();
    }
}
