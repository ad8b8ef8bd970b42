//! Opening, saving, reloading and exporting, all in the background.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::Context;

use super::app::Studio;
use super::command::{Command, Destination, Source};
use super::dialogs::Dialog;
use super::engine::Start;
use super::history::History;
use super::import::{Import, Input};
use super::notices::Notice;
use crate::data::{Dataset, Reading, Records, without_companions};
use crate::document::{self, Document};
use crate::error::{Diagnostic, Result};
use crate::export::{Format, Output};
use crate::project::{Project, TableKind, Workspace};
use crate::words::{counted, first_few};

const AUTOSAVE_INTERVAL_S: f64 = 2.0;

/// How the map stands to what is on disk.
#[derive(Default)]
pub struct Saving {
    pub path: Option<PathBuf>,
    /// The map as it was opened or last saved. `None` if no file has it.
    clean: Option<Project>,
    autosaved: Option<Document>,
    /// Of the scenarios' plans and the network's answer in the autosave.
    objectives: Vec<Option<f64>>,
    next_autosave_s: f64,
}

impl Saving {
    /// For a change that is not in the project, such as other positions.
    pub fn touch(&mut self) {
        self.clean = None;
    }
}

impl Studio {
    pub fn has_unsaved_work(&self) -> bool {
        self.project.is_some() && self.project != self.saving.clean
    }

    pub(super) fn document(&self) -> Option<Document> {
        let project = self.project.clone()?;
        let labels =
            self.engine.picture_of(&project).and_then(|picture| picture.arrangement.clone());
        let plans = self.locations().map(|it| self.planner.memory.plans(it)).unwrap_or_default();
        let network_answer = self.networker.saved(&project);
        Some(Document { labels, plans, network_answer, ..Document::new(project, self.workspace) })
    }

    pub(super) fn start_job(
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

    pub(super) fn load(
        &mut self,
        paths: Vec<PathBuf>,
        destination: Destination,
        is_trusting: bool,
    ) {
        match paths.iter().find(|path| document::is_project(path)).cloned() {
            Some(path) => self.start_job("Reading", move || {
                Ok(Command::Replace(Box::new(Document::read(&path)?), Source::Project(path)))
            }),
            None if let [path] = &paths[..]
                && document::style::is_style(path) =>
            {
                let path = path.clone();
                self.start_job("Reading", move || {
                    Ok(Command::Restyle(Box::new(document::style::read(&path)?)))
                })
            }
            None => self.import(
                without_companions(&paths).into_iter().map(Input::File),
                destination,
                is_trusting,
            ),
        }
    }

    pub(super) fn import(
        &mut self,
        inputs: impl Iterator<Item = Input>,
        destination: Destination,
        is_trusting: bool,
    ) {
        let destination = if self.project.is_none() && destination == Destination::ThisMap {
            Destination::NewMap
        } else {
            destination
        };
        self.dialog = Some(Dialog::Import(Import {
            is_trusting,
            ..Import::new(inputs, destination, self.workspace)
        }));
    }

    pub(super) fn replace(
        &mut self,
        Document { project, labels, plans, network_answer, workspace, origin }: Document,
        source: Source,
    ) {
        self.export.suggest_name(&project, workspace);
        self.show_workspace(workspace);
        self.planner.open(&project, plans);
        self.networker.open(&project, network_answer);
        self.is_sample = matches!(source, Source::Sample);
        self.saving = Saving { clean: Some(project.clone()), ..Saving::default() };
        match source {
            Source::Project(path) => self.storage.note_recent(self.saving.path.insert(path)),
            Source::Autosave(orphan) => {
                self.storage.adopt(&orphan);
                (self.saving.path, self.saving.clean) = (origin, None);
            }
            Source::Sample | Source::Data => {}
        }
        if self.saving.clean.is_some() {
            self.storage.autosave(None);
        }
        self.engine.restart(labels.map_or(Start::Afresh, Start::Saved));
        (self.project, self.history) = (Some(project), History::default());
        (self.selection, self.search) = Default::default();
        self.notices.clear();
        self.canvas.fit();
    }

    /// Asks for a name if the map has none. `then` follows once it is saved.
    pub(super) fn save(&mut self, path: Option<PathBuf>, then: Option<Box<Command>>) {
        let (Some(path), Some(document)) = (path, self.document()) else {
            let suggestion = self.saving.path.clone().unwrap_or_else(|| self.export.path());
            self.dialog = Some(Dialog::save_as(&suggestion, then));
            return;
        };
        self.start_job("Saving", move || {
            document.write(&path)?;
            Ok(Command::Saved(Box::new(document.project), path, then))
        });
    }

    pub(super) fn note_saved(&mut self, project: Project, path: PathBuf) {
        self.storage.note_recent(&path);
        self.notices.push(Notice::Success(format!("Saved {}", path.display())));
        (self.saving.clean, self.saving.path, self.is_sample) = (Some(project), Some(path), false);
    }

    /// Keeps the autosave in step with unsaved work, and removes it when there is none.
    pub(super) fn autosave(&mut self, context: &Context) {
        let (now_s, saving) = (context.input(|input| input.time), &self.saving);
        let mut objectives =
            self.locations().map(|it| self.planner.memory.objectives(it)).unwrap_or_default();
        objectives.push(self.networker.objective());
        let is_in_step = saving.objectives == objectives
            && saving.autosaved.as_ref().is_some_and(|saved| {
                let labels = self
                    .engine
                    .picture_of(&saved.project)
                    .and_then(|picture| picture.arrangement.as_ref());
                Some(&saved.project) == self.project.as_ref()
                    && saved.labels.as_ref().map(Arc::as_ptr) == labels.map(Arc::as_ptr)
            });
        if !self.has_unsaved_work() {
            self.saving.autosaved.take().inspect(|_| self.storage.autosave(None));
        } else if !is_in_step && now_s < saving.next_autosave_s {
            context.request_repaint_after_secs((saving.next_autosave_s - now_s) as f32);
        } else if !is_in_step {
            (self.saving.autosaved, self.saving.objectives) = (self.unsaved_document(), objectives);
            self.saving.next_autosave_s = now_s + AUTOSAVE_INTERVAL_S;
            self.storage.autosave(self.saving.autosaved.clone());
        }
    }

    pub(super) fn unsaved_document(&self) -> Option<Document> {
        let origin = self.saving.path.as_ref().and_then(|path| std::path::absolute(path).ok());
        self.document().filter(|_| self.has_unsaved_work()).map(|it| Document { origin, ..it })
    }

    /// A file that is not where it was is looked for beside the project.
    pub(super) fn reload(&mut self) {
        let folder = self.saving.path.as_deref().and_then(Path::parent).map(Path::to_owned);
        let layers = self.project.iter().flat_map(|project| &project.layers);
        let paths: Vec<(u32, PathBuf, Reading)> = layers
            .filter_map(|it| Some((it.id, it.path.clone()?, it.data.reading.clone())))
            .collect();
        let tables = self.project.iter().flat_map(Project::tables);
        let tables: Vec<(TableKind, PathBuf, Reading)> = tables
            .filter_map(|(kind, it)| Some((kind, it.path.clone()?, it.reading.clone())))
            .collect();
        self.start_job("Reading", move || {
            let found = |path: PathBuf| {
                let beside =
                    folder.as_ref().zip(path.file_name()).map(|(folder, name)| folder.join(name));
                beside.filter(|it| !path.exists() && it.exists()).unwrap_or(path)
            };
            let layers = paths
                .into_iter()
                .map(|(id, path, reading)| Ok((id, Dataset::read(&found(path), &reading)?)));
            let tables = tables.into_iter().map(|(kind, path, reading)| {
                Ok((kind, Records::read(&found(path), &reading, kind.has_positions())?))
            });
            Ok(Command::Reloaded(layers.collect::<Result<_>>()?, tables.collect::<Result<_>>()?))
        });
    }

    pub(super) fn take_reloaded(
        &mut self,
        datasets: Vec<(u32, Dataset)>,
        tables: Vec<(TableKind, Records)>,
    ) {
        let Some(project) = &mut self.project else { return };
        if let Some((_, data)) = datasets.iter().find(|(_, data)| data.space != project.space()) {
            let error = Diagnostic::new("its coordinates are no longer of the map's kind");
            return self.notices.push(Notice::Failure(error.in_file(&data.source)));
        }
        let (count, mut lost) = (datasets.len() + tables.len(), Vec::new());
        for (kind, records) in tables {
            match (&mut project.network, &mut project.locations) {
                (Some(network), _) if TableKind::OF_NETWORKS.contains(&kind) => {
                    network.set(kind, records)
                }
                (_, Some(locations)) => locations.tables.set(kind, records),
                _ => {}
            }
        }
        for (id, data) in datasets {
            let layer = project.layers.iter_mut().find(|layer| layer.id == id);
            lost.extend(layer.map(|layer| layer.reload(data)).unwrap_or_default());
        }
        self.selection = Default::default();
        self.notices.push(match lost.len() {
            0 => Notice::Success(format!("Reloaded {}", counted(count, "file"))),
            _ => {
                let cause = format!(
                    "The data no longer has {}, which you had edited",
                    first_few(lost.iter(), 5)
                );
                Notice::Failure(Diagnostic::new(cause).hint("Undo brings the old data back"))
            }
        });
    }

    pub(super) fn export(&mut self, output: Output) {
        if let Err(error) = output.check(self.project.iter().flat_map(Project::paths)) {
            self.export.failure = Some(error);
            return;
        }
        self.dialog = None;
        match self.workspace {
            _ if output.format == Format::Project => self.save(Some(output.path), None),
            Workspace::Locations => self.export_plan(output),
            Workspace::Networks => self.export_network(output),
            Workspace::Labels => {
                let (Some(picture), options) = (self.engine.picture.clone(), self.export.options)
                else {
                    return;
                };
                self.start_job("Exporting", move || {
                    output.write(&picture.layout, &picture.answer, || &picture.scene, options)?;
                    Ok(Command::exported(&output))
                });
            }
        }
    }
}
