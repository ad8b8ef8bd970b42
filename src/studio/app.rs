//! The studio's state, and what each command does to it.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread::JoinHandle;

use eframe::egui::{self, Context, Ui, ViewportCommand};

use super::canvas::Canvas;
use super::command::{Action, Command, Destination};
use super::dialogs::{self, Dialog, ExportForm};
use super::engine::Engine;
use super::notices::{Notice, Notices};
use super::worker::Mailer;
use super::{panels, theme};
use crate::data::Dataset;
use crate::error::Result;
use crate::export::Output;
use crate::project::Project;
use crate::solve::Settings;

pub struct Studio {
    pub project: Option<Project>,
    /// A dropped file replaces a sample, but joins the user's own map.
    pub is_sample: bool,
    pub solver: Settings,
    /// The layer in the inspector, which otherwise shows the map's settings.
    pub selected_layer: Option<usize>,
    pub engine: Engine,
    pub canvas: Canvas,
    pub commands: Mailer<Command>,
    inbox: mpsc::Receiver<Command>,
    /// Reading and writing in the background, each with what the status line calls it.
    jobs: Vec<(&'static str, JoinHandle<()>)>,
    dialog: Option<Dialog>,
    export: ExportForm,
    notices: Notices,
}

impl Studio {
    pub fn new(context: &Context, first: Command) -> Self {
        theme::install(context);
        let (commands, inbox) = Mailer::new(context);
        commands.send(first);
        Self {
            project: None,
            is_sample: false,
            solver: Settings::default(),
            selected_layer: None,
            engine: Engine::new(context),
            canvas: Canvas::new(context),
            commands,
            inbox,
            jobs: Vec::new(),
            dialog: None,
            export: ExportForm::default(),
            notices: Notices::default(),
        }
    }

    pub fn running_job(&self) -> Option<&'static str> {
        self.jobs.first().map(|&(name, _)| name)
    }

    pub fn can(&self, action: Action) -> bool {
        match action {
            Action::Export => self.engine.is_current,
            Action::Stop => self.engine.is_solving,
            _ => true,
        }
    }

    fn execute(&mut self, command: Command, context: &Context) {
        match command {
            Command::Act(action) if self.can(action) => self.act(action, context),
            Command::Act(_) => {}
            Command::OpenSample(sample) => self.start_job("Opening the sample", move || {
                Ok(Command::Replace { project: Box::new(sample.project()?), is_sample: true })
            }),
            Command::AskForPath(destination, no_dialog) => {
                self.dialog = Some(Dialog::path(destination, no_dialog))
            }
            Command::Load(paths, destination) => self.load(paths, destination),
            Command::Replace { project, is_sample } => {
                self.export.suggest_name(&project);
                (self.project, self.is_sample, self.selected_layer) =
                    (Some(*project), is_sample, None);
                self.notices.clear();
                self.canvas.fit();
            }
            Command::AddLayers(datasets) => self.edit_layers(|project| project.add(datasets)),
            Command::AddBasemap => self.edit_layers(Project::add_basemap),
            Command::BrowseForExport => {
                dialogs::pick_export_path(&self.export, self.commands.clone())
            }
            Command::SetExportPath(path) => self.export.accept_picked(&path),
            Command::Export(output) => self.export(output),
            Command::Notify(notice) => self.notices.push(notice),
        }
    }

    fn act(&mut self, action: Action, context: &Context) {
        match action {
            Action::Open => dialogs::pick_inputs(Destination::NewMap, self.commands.clone()),
            Action::AddData => dialogs::pick_inputs(Destination::ThisMap, self.commands.clone()),
            Action::OpenByPath => self.dialog = Some(Dialog::path(self.drop_destination(), false)),
            Action::Export => self.dialog = Some(Dialog::Export),
            Action::About => self.dialog = Some(Dialog::About),
            Action::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Action::Stop => self.engine.stop(),
            Action::ZoomIn => self.canvas.zoom_by(1.5),
            Action::ZoomOut => self.canvas.zoom_by(1.0 / 1.5),
            Action::ZoomToPage => self.canvas.fit(),
        }
    }

    pub fn drop_destination(&self) -> Destination {
        if self.is_sample || self.project.is_none() {
            Destination::NewMap
        } else {
            Destination::ThisMap
        }
    }

    fn start_job(
        &mut self,
        name: &'static str,
        job: impl FnOnce() -> Result<Command> + Send + 'static,
    ) {
        let commands = self.commands.clone();
        let report = move || {
            commands.send(job().unwrap_or_else(|error| Command::Notify(Notice::Failure(error))))
        };
        self.jobs.push((name, std::thread::spawn(report)));
    }

    fn load(&mut self, paths: Vec<PathBuf>, destination: Destination) {
        let starts_map = destination == Destination::NewMap || self.project.is_none();
        self.start_job("Reading", move || {
            let datasets = paths.iter().map(|path| Dataset::read(path)).collect::<Result<_>>()?;
            if !starts_map {
                return Ok(Command::AddLayers(datasets));
            }
            Ok(Command::Replace { project: Box::new(Project::new(datasets)?), is_sample: false })
        });
    }

    fn edit_layers(&mut self, edit: impl FnOnce(&mut Project) -> Result<()>) {
        match self.project.as_mut().map_or(Ok(()), edit) {
            Ok(()) => (self.is_sample, self.selected_layer) = (false, None),
            Err(error) => self.notices.push(Notice::Failure(error)),
        }
    }

    fn export(&mut self, output: Output) {
        let (Some(picture), options) = (self.engine.picture.clone(), self.export.options) else {
            return;
        };
        let layers = self.project.iter().flat_map(|project| &project.layers);
        if let Err(error) = output.check(layers.map(|layer| Path::new(&layer.data.source))) {
            self.export.failure = Some(error);
            return;
        }
        self.dialog = None;
        self.start_job("Exporting", move || {
            output.write(&picture.layout, &picture.answer, || &picture.scene, options)?;
            Ok(Command::Notify(Notice::Success(format!("Exported {}", output.path.display()))))
        });
    }

    fn take_input(&mut self, context: &Context) {
        let dropped: Vec<PathBuf> = context.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        if !dropped.is_empty() {
            self.load(dropped, self.drop_destination());
        }
        if let Some(action) = Action::pressed(context).filter(|_| self.dialog.is_none()) {
            self.commands.send(Command::Act(action));
        }
        self.jobs.retain(|(_, job)| !job.is_finished());
        while let Ok(command) = self.inbox.try_recv() {
            self.execute(command, context);
        }
        self.engine.receive();
    }
}

impl eframe::App for Studio {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.take_input(ui.ctx());
        panels::show(self, ui);
        let desk =
            egui::CentralPanel::no_frame().show(ui, |ui| panels::desk(self, ui)).response.rect;
        self.notices.show(ui.ctx(), desk, &self.engine);
        let (export, commands) = (&mut self.export, &self.commands);
        self.dialog.take_if(|dialog| !dialog.show(ui.ctx(), export, commands));
        if self.project.take_if(|project| project.layers.is_empty()).is_some() {
            self.engine = Engine::new(ui.ctx());
        } else if let Some(project) = &self.project {
            self.engine.follow(project, self.solver);
        }
    }

    /// An export that is under way is finished.
    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.jobs.drain(..).for_each(|(_, job)| drop(job.join()));
    }
}
