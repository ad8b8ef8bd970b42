//! The studio's state, and what each command does to it.

use std::path::PathBuf;
use std::sync::mpsc;
use std::thread::JoinHandle;

use eframe::egui::{self, Context, Ui, ViewportCommand};

use super::canvas::Canvas;
use super::command::{Action, Command, Destination, Source};
use super::dialogs::{self, Dialog, ExportForm};
use super::engine::{Engine, Start};
use super::files::Saving;
use super::history::{History, Step};
use super::import::Input;
use super::locations::Planner;
use super::networks::Networker;
use super::notices::{Notice, Notices};
use super::overlays::Overlays;
use super::panels::Dock;
use super::selection::Selection;
use super::solving::LabelSolver;
use super::storage::Storage;
use super::tools::{Tool, Tools};
use super::worker::Mailer;
use super::{panels, theme};
use crate::document::Document;
use crate::error::Result;
use crate::project::{Project, Workspace};
use crate::solve::Settings;

pub struct Studio {
    pub project: Option<Project>,
    /// A dropped file replaces a sample, but joins the user's own map.
    pub is_sample: bool,
    pub solver: Settings,
    pub selection: Selection,
    pub search: String,
    pub overlays: Overlays,
    pub tools: Tools,
    pub dock: Dock,
    pub workspace: Workspace,
    pub engine: Engine<LabelSolver>,
    pub planner: Planner,
    pub networker: Networker,
    pub canvas: Canvas,
    pub history: History,
    pub saving: Saving,
    pub storage: Storage,
    pub commands: Mailer<Command>,
    inbox: mpsc::Receiver<Command>,
    /// Reading and writing in the background, each with what the status line calls it.
    pub jobs: Vec<(&'static str, JoinHandle<()>)>,
    pub dialog: Option<Dialog>,
    pub export: ExportForm,
    pub notices: Notices,
    title: String,
    /// Whether the user has chosen to close, with the work saved or given up.
    is_closing: bool,
}

impl Studio {
    /// The folder is for autosaves and the list of recent projects.
    pub fn new(context: &Context, folder: PathBuf, first: Command) -> Self {
        theme::install(context);
        let (commands, inbox) = Mailer::new(context);
        commands.send(first);
        let mailer = commands.clone();
        let storage =
            Storage::new(folder, move |error| mailer.send(Command::Notify(Notice::Failure(error))));
        context.set_theme(storage.theme());
        Self {
            project: None,
            is_sample: false,
            solver: Settings::default(),
            selection: Selection::Map,
            search: String::new(),
            overlays: Overlays::default(),
            tools: Tools::default(),
            dock: Dock::default(),
            workspace: Workspace::Labels,
            engine: Engine::new(context, LabelSolver::default()),
            planner: Planner::new(context),
            networker: Networker::new(context),
            canvas: Canvas::new(context),
            history: History::default(),
            saving: Saving::default(),
            dialog: (!storage.orphans.is_empty()).then_some(Dialog::Welcome),
            storage,
            commands,
            inbox,
            jobs: Vec::new(),
            export: ExportForm::new(context),
            notices: Notices::default(),
            title: String::new(),
            is_closing: false,
        }
    }

    pub fn running_job(&self) -> Option<&'static str> {
        self.jobs.first().map(|&(name, _)| name)
    }

    pub fn can(&self, action: Action) -> bool {
        let project = self.project.as_ref();
        match action {
            Action::Export => self.can_export(),
            Action::SaveStyle => self.can_export() && self.workspace == Workspace::Labels,
            Action::Stop => self.progress().is_solving,
            Action::Use(tool) => self.workspace.tools().contains(&tool),
            Action::Undo => project.is_some_and(|project| self.history.can_undo(project)),
            Action::Redo => self.history.can_redo(),
            Action::Delete => match self.workspace {
                Workspace::Labels => {
                    matches!(self.selection, Selection::Places(_) | Selection::Area(_))
                }
                Workspace::Locations => !self.planner.picked.is_empty(),
                Workspace::Networks => false,
            },
            Action::Reload => project.is_some_and(|it| it.paths().next().is_some()),
            Action::Save
            | Action::SaveAs
            | Action::LoadStyle
            | Action::SolveAfresh
            | Action::Find => project.is_some(),
            _ => true,
        }
    }

    fn execute(&mut self, command: Command, context: &Context) {
        match command {
            _ if command.drops_the_map() && self.has_unsaved_work() => {
                self.dialog = Some(Dialog::Unsaved(Some(Box::new(command))))
            }
            Command::Regardless(command) => self.carry_out(*command, context),
            command => self.carry_out(command, context),
        }
    }

    fn carry_out(&mut self, command: Command, context: &Context) {
        match command {
            Command::Act(action) if self.can(action) => self.act(action, context),
            Command::Act(_) => {}
            Command::Regardless(command) => self.carry_out(*command, context),
            Command::OpenSample(it) => self.open_sample(Workspace::Labels, move || it.project()),
            Command::OpenScenario(it) => {
                self.open_sample(Workspace::Locations, move || it.project())
            }
            Command::OpenNetwork(it) => self.open_sample(Workspace::Networks, move || it.sample()),
            Command::Pick(destination) => dialogs::pick_inputs(destination, self.commands.clone()),
            Command::TakeTables(loaded) => self
                .take_tables(*loaded)
                .unwrap_or_else(|it| self.notices.push(Notice::Failure(it))),
            Command::AskForPath(destination, no_dialog) => {
                self.dialog = Some(Dialog::path(destination, no_dialog))
            }
            Command::Load(paths, destination) => self.load(paths, destination, false),
            Command::Start(paths) => self.load(paths, Destination::NewMap, true),
            Command::Paste(text, destination) => {
                self.import([Input::Pasted(text.into())].into_iter(), destination, false)
            }
            Command::Recover(path) => self.start_job("Recovering", move || {
                Ok(Command::Replace(Box::new(Document::read(&path)?), Source::Autosave(path)))
            }),
            Command::Replace(document, source) => self.replace(*document, source),
            Command::AddLayers(datasets) => self.edit_layers(|project| project.add(datasets)),
            Command::Restyle(style) => self.project.iter_mut().for_each(|it| style.apply(it)),
            Command::AddBasemap => self.edit_layers(Project::add_basemap),
            Command::Reloaded(datasets, tables) => self.take_reloaded(datasets, tables),
            Command::Save(path, then) => self.save(path.or(self.saving.path.clone()), then),
            Command::Saved(project, path, then) => {
                self.note_saved(*project, path);
                then.into_iter().for_each(|command| self.carry_out(*command, context));
            }
            Command::Browse(path) => dialogs::pick_output(&path, self.commands.clone()),
            Command::Browsed(path) => match &mut self.dialog {
                Some(Dialog::SaveAs { typed, .. }) => *typed = path.display().to_string(),
                _ => self.export.accept_picked(&path),
            },
            Command::Export(output) => self.export(output),
            Command::SetTheme(theme) => {
                context.set_theme(theme);
                self.storage.note_theme(theme);
            }
            Command::Notify(notice) => self.notices.push(notice),
        }
    }

    fn open_sample(
        &mut self,
        workspace: Workspace,
        make: impl FnOnce() -> Result<Project> + Send + 'static,
    ) {
        self.start_job("Opening the sample", move || {
            Ok(Command::Replace(Box::new(Document::new(make()?, workspace)), Source::Sample))
        });
    }

    fn act(&mut self, action: Action, context: &Context) {
        match action {
            Action::Open => self.commands.send(Command::Pick(Destination::NewMap)),
            Action::AddData if self.workspace == Workspace::Labels => {
                self.commands.send(Command::Pick(Destination::ThisMap))
            }
            Action::AddData => self.commands.send(Command::Pick(self.drop_destination())),
            Action::OpenByPath => self.dialog = Some(Dialog::path(self.drop_destination(), false)),
            Action::Reload => self.reload(),
            Action::Save => self.save(self.saving.path.clone(), None),
            Action::SaveAs => self.save(None, None),
            Action::Export => self.dialog = Some(Dialog::Export),
            Action::SaveStyle => {
                self.export.choose(crate::export::Format::Style);
                self.dialog = Some(Dialog::Export);
            }
            Action::LoadStyle => self.commands.send(Command::Pick(Destination::ThisMap)),
            Action::Welcome => self.dialog = Some(Dialog::Welcome),
            Action::About => self.dialog = Some(Dialog::About),
            Action::Quit => {
                self.is_closing = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Delete => self.project.iter_mut().for_each(|project| match self.workspace {
                Workspace::Labels => self.selection.delete(project),
                Workspace::Locations => project
                    .locations
                    .iter_mut()
                    .for_each(|it| self.planner.picked.delete(it.choices_mut())),
                Workspace::Networks => {}
            }),
            Action::Deselect => {
                (self.selection, self.tools.tool) = (Selection::Map, Tool::Select);
                self.planner.deselect();
                self.networker.picked = None;
            }
            Action::Find => context.memory_mut(|memory| memory.request_focus(panels::search_id())),
            Action::Use(tool) => self.tools.tool = tool,
            Action::SolveAfresh => {
                self.saving.touch();
                match self.workspace {
                    Workspace::Labels => {
                        self.history.repeat();
                        self.engine.restart(Start::Afresh);
                    }
                    Workspace::Locations => self.planner.engine.restart(Start::Afresh),
                    Workspace::Networks => self.networker.engine.restart(Start::Afresh),
                }
            }
            Action::Stop => self.progress().stop(),
            Action::ZoomIn => self.canvas.zoom_by(1.5),
            Action::ZoomOut => self.canvas.zoom_by(1.0 / 1.5),
            Action::ZoomToPage => self.canvas.fit(),
        }
    }

    fn travel(&mut self, go: fn(&mut History) -> Option<Step>) {
        self.project.as_ref().inspect(|project| self.history.commit(project));
        if let Some(Step { project, labels }) = go(&mut self.history) {
            self.project = Some(project);
            self.engine.restart(labels.map_or(Start::Last, Start::Saved));
        }
    }

    pub fn drop_destination(&self) -> Destination {
        if self.workspace != Workspace::Labels {
            Destination::Table(None)
        } else if self.is_sample || self.project.is_none() {
            Destination::NewMap
        } else {
            Destination::ThisMap
        }
    }

    fn edit_layers(&mut self, edit: impl FnOnce(&mut Project) -> Result<()>) {
        match self.project.as_mut().map_or(Ok(()), edit) {
            Ok(()) => (self.is_sample, self.selection) = (false, Selection::Map),
            Err(error) => self.notices.push(Notice::Failure(error)),
        }
    }

    fn take_input(&mut self, context: &Context) {
        let dropped: Vec<PathBuf> = context.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        if !dropped.is_empty() {
            self.dialog.take_if(|dialog| matches!(dialog, Dialog::Welcome));
            self.commands.send(Command::Load(dropped, self.drop_destination()));
        }
        if context.input(|input| input.viewport().close_requested()) && !self.is_closing {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.commands.send(Command::Act(Action::Quit));
        }
        if self.dialog.is_none() && !self.is_dragging() {
            let table = |event: &egui::Event| {
                if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None }
            };
            let pasted = context
                .input(|input| input.events.iter().find_map(table))
                .filter(|_| !context.text_edit_focused());
            pasted
                .into_iter()
                .for_each(|text| self.commands.send(Command::Paste(text, self.drop_destination())));
            Action::pressed(context).inspect(|&action| self.commands.send(Command::Act(action)));
        }
        self.jobs.retain(|(_, job)| !job.is_finished());
        self.engine.receive();
        self.planner.receive();
        self.networker.engine.receive();
        if let Some((project, picture)) =
            self.project.as_ref().and_then(|it| Some((it, self.engine.picture_of(it)?)))
        {
            self.history.note_labels(project, &picture.arrangement);
        }
        while let Ok(command) = self.inbox.try_recv() {
            self.execute(command, context);
        }
    }

    /// One frame of the window.
    pub fn show(&mut self, ui: &mut Ui) {
        let context = &ui.ctx().clone();
        self.take_input(context);
        panels::show(self, ui);
        let desk =
            egui::CentralPanel::no_frame().show(ui, |ui| panels::desk(self, ui)).response.rect;
        let (failure, warnings) = (self.progress().failure.clone(), self.warnings());
        self.notices.show(context, desk, failure, &warnings);
        dialogs::show(self, context);
        if let Some(project) = &self.project {
            // A drag, or the typing of a text, is one step.
            if !context.input(|input| input.pointer.any_down()) && !context.text_edit_focused() {
                self.history.commit(project);
            }
            match project.layers.is_empty() {
                true => self.engine.clear(),
                false => {
                    self.engine.follow(context, project, self.solver, self.tools.is_dragging())
                }
            }
            match self.workspace {
                Workspace::Labels => {}
                Workspace::Locations => self.planner.follow(context, project, self.solver),
                Workspace::Networks => self.networker.follow(context, project, self.solver),
            }
        }
        if !self.is_dragging() {
            self.autosave(context);
        }
        let name = self.saving.path.as_ref().and_then(|path| path.file_stem());
        let name = name.map_or("Untitled map".into(), |name| name.to_string_lossy());
        let title =
            format!("{name}{} – Placewise", if self.has_unsaved_work() { " •" } else { "" });
        if std::mem::replace(&mut self.title, title.clone()) != title {
            context.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}

impl eframe::App for Studio {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }

    /// A save or an export that is under way is finished.
    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.jobs.drain(..).for_each(|(_, job)| drop(job.join()));
        self.storage.close(self.unsaved_document().filter(|_| !self.is_closing));
    }
}
