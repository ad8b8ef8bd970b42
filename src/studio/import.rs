//! Files on their way into the project: each is read in the background, again whenever a choice changes.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use eframe::egui::Context;

use super::command::{Command, Destination, Source};
use super::engine::guarded;
use super::locations::{Loaded, guess_table};
use super::worker::Mailer;
use crate::data::{Contents, Dataset, DecimalMark, Gauge, Guesses, Reading, Records};
use crate::error::{Diagnostic, Result};
use crate::project::{Layer, Project, TableKind, Workspace};
use crate::words::counted;

const PREVIEWED_ROWS: usize = 30;

#[derive(Clone)]
pub enum Input {
    File(PathBuf),
    Pasted(Arc<str>),
}

/// What a file becomes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Layer,
    Table(TableKind),
}

enum Parsed {
    Layer(Dataset),
    Table(TableKind, Records),
}

/// As much as could be read, even if the file cannot be used.
#[derive(Default)]
pub struct Preview {
    pub guesses: Guesses,
    pub columns: Vec<String>,
    /// Each starts with its place in the file.
    pub rows: Vec<Vec<String>>,
    pub purpose: Option<Purpose>,
    pub decimal_mark: Option<DecimalMark>,
    pub coordinate_columns: Option<[usize; 2]>,
    pub name_column: Option<usize>,
    pub summary: String,
    pub warnings: Vec<Diagnostic>,
    pub failure: Option<Diagnostic>,
    parsed: Option<Parsed>,
}

pub struct Item {
    input: Input,
    pub reading: Reading,
    /// `None` is guessed.
    pub purpose: Option<Purpose>,
    pub preview: Preview,
    pub gauge: Gauge,
    asked: Option<(Reading, Option<Purpose>)>,
    inbox: Option<mpsc::Receiver<Preview>>,
}

pub struct Import {
    pub items: Vec<Item>,
    pub shown: usize,
    pub destination: Destination,
    pub workspace: Workspace,
    /// Whether files that read well go in unseen, as those on the command line do.
    pub is_trusting: bool,
}

impl Input {
    fn read(&self, reading: &Reading, gauge: &Gauge) -> Result<Contents> {
        match self {
            Self::File(path) => Contents::read(path, reading, gauge),
            Self::Pasted(text) => Contents::parse("Pasted rows", text.as_bytes(), reading),
        }
    }
}

impl Preview {
    fn fill(
        &mut self,
        contents: Contents,
        purpose: Option<Purpose>,
        is_first: bool,
        workspace: Workspace,
    ) -> Result<()> {
        let table = &contents.table;
        let row = |record| {
            [table.place(record)]
                .into_iter()
                .chain((0..table.columns.len()).map(|it| table.text(record, it).to_owned()))
                .collect()
        };
        (self.rows, self.columns) = (
            (0..table.record_count().min(PREVIEWED_ROWS)).map(row).collect(),
            table.columns.clone(),
        );
        (self.guesses, self.decimal_mark) = (contents.guesses.clone(), table.decimal_mark);
        let purpose = *self.purpose.insert(purpose.unwrap_or_else(|| {
            guess_table(&contents, is_first, workspace).map_or(Purpose::Layer, Purpose::Table)
        }));
        self.parsed = Some(match purpose {
            Purpose::Layer => {
                let layer = Layer::new(Arc::new(contents.into_dataset(false)?));
                (self.summary, self.name_column) = (layer.summary(), layer.text_column);
                let data = Arc::unwrap_or_clone(layer.data);
                (self.guesses, self.coordinate_columns, self.warnings) =
                    (data.guesses.clone(), data.coordinate_columns, data.warnings.clone());
                Parsed::Layer(data)
            }
            Purpose::Table(kind) => {
                let records = Records::of(contents, kind.has_positions())?;
                (self.summary, self.coordinate_columns) =
                    (counted(records.table.record_count(), "row"), records.coordinate_columns);
                self.warnings = records.warnings.clone();
                Parsed::Table(kind, records)
            }
        });
        Ok(())
    }
}

impl Item {
    pub fn name(&self) -> String {
        match &self.input {
            Input::File(path) => {
                Path::new(path.file_name().unwrap_or(path.as_os_str())).display().to_string()
            }
            Input::Pasted(_) => "Pasted rows".into(),
        }
    }

    pub fn is_reading(&self) -> bool {
        self.inbox.is_some() || self.asked != Some((self.reading.clone(), self.purpose))
    }

    /// One reading at a time, so that typing does not pile them up.
    fn follow(&mut self, context: &Context, is_first: bool, workspace: Workspace) {
        if let Some(preview) = self.inbox.as_ref().and_then(|inbox| inbox.try_recv().ok()) {
            // A sheet that cannot be read must not take away the list of the others.
            let parts = Some(preview.guesses.parts.clone())
                .filter(|it| !it.is_empty())
                .unwrap_or(std::mem::take(&mut self.preview.guesses.parts));
            (self.preview, self.inbox) = (preview, None);
            self.preview.guesses.parts = parts;
        }
        if self.inbox.is_none() && self.is_reading() {
            let ((mailer, inbox), (reading, purpose)) = (
                Mailer::new(context),
                self.asked.insert((self.reading.clone(), self.purpose)).clone(),
            );
            (self.inbox, self.gauge) = (Some(inbox), Gauge::default());
            let (input, gauge) = (self.input.clone(), self.gauge.clone());
            std::thread::spawn(move || {
                let mut preview = Preview::default();
                preview.failure = guarded(|| {
                    preview.fill(input.read(&reading, &gauge)?, purpose, is_first, workspace)
                })
                .err();
                mailer.send(preview);
            });
        }
    }
}

impl Import {
    pub fn new(
        inputs: impl Iterator<Item = Input>,
        destination: Destination,
        workspace: Workspace,
    ) -> Self {
        let purpose = match destination {
            Destination::Table(kind) => kind.map(Purpose::Table),
            Destination::NewMap if workspace != Workspace::Labels => None,
            _ => Some(Purpose::Layer),
        };
        let item = |input| {
            let (reading, preview, gauge, asked, inbox) = Default::default();
            Item { input, purpose, reading, preview, gauge, asked, inbox }
        };
        Self {
            items: inputs.map(item).collect(),
            shown: 0,
            destination,
            workspace,
            is_trusting: false,
        }
    }

    pub fn follow(&mut self, context: &Context) {
        self.items
            .iter_mut()
            .enumerate()
            .for_each(|(index, item)| item.follow(context, index == 0, self.workspace));
    }

    pub fn is_ready(&self) -> bool {
        self.items.iter().all(|item| !item.is_reading() && item.preview.parsed.is_some())
    }

    /// What takes the files into the project.
    pub fn finish(&mut self) -> Result<Command> {
        let mut loaded =
            Loaded { starts_project: self.destination == Destination::NewMap, ..Loaded::default() };
        for parsed in self.items.iter_mut().filter_map(|item| item.preview.parsed.take()) {
            match parsed {
                Parsed::Layer(data) => loaded.layers.push(data),
                Parsed::Table(kind, records) => loaded.tables.push((kind, records)),
            }
        }
        Ok(match loaded.tables.is_empty() {
            true if loaded.starts_project => {
                Command::unsolved(Project::new(loaded.layers)?, Source::Data)
            }
            true => Command::AddLayers(loaded.layers),
            false => Command::TakeTables(Box::new(loaded)),
        })
    }
}
