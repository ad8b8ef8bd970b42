//! The export dialog, which keeps its settings from one export to the next.

use std::path::{Path, PathBuf};

use eframe::egui::{Align, Layout, Ui};

use super::{confirm, is_entered, typed_path};
use crate::error::Diagnostic;
use crate::export::{Format, Options, Output};
use crate::project::Project;
use crate::studio::command::Command;
use crate::studio::widgets;
use crate::studio::worker::Mailer;

const FORMATS: [(Format, &str); 5] = [
    (Format::Svg, "SVG, to print or edit"),
    (Format::Png, "PNG, a picture"),
    (Format::Csv, "CSV, a table of the labels"),
    (Format::GeoJson, "GeoJSON, the places with their labels"),
    (Format::Report, "JSON, the full report"),
];

#[derive(Default)]
pub struct ExportForm {
    typed: String,
    pub options: Options,
    pub failure: Option<Diagnostic>,
}

impl ExportForm {
    pub fn path(&self) -> PathBuf {
        typed_path(&self.typed)
    }

    pub fn suggest_name(&mut self, project: &Project) {
        let top_layer = project.layers.last().map(|layer| &layer.name);
        let name = top_layer.filter(|_| project.title.is_empty()).unwrap_or(&project.title);
        let name = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "-");
        let folder =
            self.path().parent().map(Path::to_owned).or_else(|| std::env::current_dir().ok());
        self.typed = folder.unwrap_or_default().join(name + ".svg").display().to_string();
    }

    /// A name with no extension keeps the chosen format.
    pub fn accept_picked(&mut self, path: &Path) {
        let extension = path.extension().unwrap_or(self.format().extension().as_ref());
        self.typed = path.with_extension(extension).display().to_string();
    }

    fn format(&self) -> Format {
        Output::new(self.path()).map_or(Format::Svg, |output| output.format)
    }

    pub fn show(&mut self, ui: &mut Ui, commands: &Mailer<Command>) {
        ui.heading("Export");
        let before = self.typed.clone();
        let mut format = self.format();
        widgets::choice(
            ui,
            ("Format", "The file's extension picks the format too"),
            &mut format,
            FORMATS,
        );
        if format != self.format() {
            self.typed = self.path().with_extension(format.extension()).display().to_string();
        }
        let entered = self.path_field(ui, commands);
        match format {
            Format::Svg => widgets::field(
                ui,
                "Text",
                "Outlines look the same in every program, but cannot be edited as text",
                |ui| ui.checkbox(&mut self.options.outlines, "Draw as outlines"),
            ),
            Format::Png => widgets::field(
                ui,
                "Resolution",
                "Pixels per inch: 300 for print, 100 to 150 for a screen",
                |ui| {
                    ui.add(
                        widgets::number(&mut self.options.dpi, Options::DPI, 1.0)
                            .max_decimals(0)
                            .suffix(" dpi"),
                    )
                },
            ),
            Format::Csv | Format::GeoJson | Format::Report => {}
        }
        self.failure.take_if(|_| self.typed != before);
        let replaces = self.path().is_file();
        if let Some(failure) = &self.failure {
            ui.colored_label(ui.visuals().error_fg_color, failure.to_string());
        } else if replaces {
            ui.colored_label(ui.visuals().warn_fg_color, "This file exists and will be replaced.");
        }
        if confirm(
            ui,
            if replaces { "Replace" } else { "Export" },
            !self.typed.trim().is_empty(),
            entered,
        ) {
            match Output::new(self.path()) {
                Ok(output) => commands.send(Command::Export(output)),
                Err(error) => self.failure = Some(error),
            }
        }
    }

    /// Returns whether Enter was pressed in it.
    fn path_field(&mut self, ui: &mut Ui, commands: &Mailer<Command>) -> bool {
        let mut entered = false;
        widgets::field(ui, "Save as", "The path of the file to write", |ui| {
            let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui
                    .button("Browse…")
                    .on_hover_text("Choose the file in the desktop's dialog")
                    .clicked()
                {
                    commands.send(Command::BrowseForExport);
                }
                ui.add(widgets::text_line(&mut self.typed))
            });
            entered = is_entered(ui, &row.inner);
            row.inner
        });
        entered
    }
}
