//! The export dialog, which keeps its settings from one export to the next.

use std::path::{Path, PathBuf};

use std::sync::Arc;

use eframe::egui::{self, Context, Ui};

use super::{confirm, path_field, typed_path, warn_of_target};
use crate::error::Diagnostic;
use crate::export::{Format, Options, Output};
use crate::project::{POINTS_PER_MM, Project, Workspace};
use crate::scene::Scene;
use crate::studio::canvas::{Art, Canvas};
use crate::studio::command::Command;
use crate::studio::theme::{self, GRID};
use crate::studio::widgets;
use crate::studio::worker::Mailer;

const PREVIEW_HEIGHT: f32 = 72.0 * GRID;

pub struct ExportForm {
    preview: Canvas,
    typed: String,
    pub options: Options,
    pub failure: Option<Diagnostic>,
}

impl ExportForm {
    pub fn new(context: &Context) -> Self {
        Self {
            preview: Canvas::new(context),
            typed: String::new(),
            options: Options::default(),
            failure: None,
        }
    }

    pub fn path(&self) -> PathBuf {
        typed_path(&self.typed)
    }

    pub fn suggest_name(&mut self, project: &Project, workspace: Workspace) {
        let subject = project
            .layers
            .last()
            .filter(|layer| !layer.is_basemap)
            .map_or("plan", |layer| &layer.name);
        let title = &project.framing_in(workspace).title;
        let name = if title.is_empty() { subject } else { title };
        let name = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "-");
        let folder =
            self.path().parent().map(Path::to_owned).or_else(|| std::env::current_dir().ok());
        self.typed = folder.unwrap_or_default().join(name + ".svg").display().to_string();
    }

    pub fn choose(&mut self, format: Format) {
        self.typed = self.path().with_extension(format.extension()).display().to_string();
    }

    /// A name with no extension keeps the chosen format.
    pub fn accept_picked(&mut self, path: &Path) {
        let extension = path.extension().unwrap_or(self.format().extension().as_ref());
        self.typed = path.with_extension(extension).display().to_string();
    }

    fn format(&self) -> Format {
        Output::new(self.path()).map_or(Format::Svg, |output| output.format)
    }

    fn show_preview(&mut self, ui: &mut Ui, scene: &Arc<Scene>) {
        let height = PREVIEW_HEIGHT.min(0.4 * ui.ctx().content_rect().height());
        egui::Frame::new().fill(theme::desk(ui)).corner_radius(GRID).show(ui, |ui| {
            ui.set_height(height);
            self.preview.fit();
            self.preview.show(ui, Art::Plain(scene.clone()), false);
        });
        let (size_mm, size_px) =
            (scene.page_pt / POINTS_PER_MM, scene.page_pt * self.options.dpi / 72.0);
        let pixels = (self.format() == Format::Png)
            .then(|| format!(", {:.0} × {:.0} pixels", size_px.width, size_px.height));
        ui.weak(format!(
            "{:.0} × {:.0} mm{}",
            size_mm.width,
            size_mm.height,
            pixels.unwrap_or_default()
        ));
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        scene: Option<Arc<Scene>>,
        formats: Vec<(Format, &str)>,
        commands: &Mailer<Command>,
    ) {
        ui.heading("Export");
        scene.inspect(|scene| self.show_preview(ui, scene));
        let before = self.typed.clone();
        let mut format = self.format();
        widgets::choice(
            ui,
            ("Format", "The file's extension picks the format too"),
            &mut format,
            formats,
        );
        if format != self.format() {
            self.choose(format);
        }
        let entered = path_field(ui, &mut self.typed, commands);
        match format {
            Format::Svg | Format::Pdf => widgets::field(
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
            _ => {}
        }
        self.failure.take_if(|_| self.typed != before);
        let verb = warn_of_target(ui, &self.path(), self.failure.as_ref()).unwrap_or("Export");
        if confirm(ui, verb, !self.typed.trim().is_empty(), entered) {
            match Output::new(self.path()) {
                Ok(output) => commands.send(Command::Export(output)),
                Err(error) => self.failure = Some(error),
            }
        }
    }
}
