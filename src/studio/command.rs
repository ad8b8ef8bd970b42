//! Everything that the studio can be told to do. Menus, shortcuts, buttons and background jobs
//! all send these.

use std::path::PathBuf;

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers, ThemePreference};

use super::locations::Loaded;
use super::notices::Notice;
use super::tools::Tool;
use crate::data::{Dataset, Records};
use crate::document::{self, Document};
use crate::export::Output;
use crate::network::Analysis;
use crate::project::{Project, Sample, Style, TableKind, Workspace};
use crate::scenario::ScenarioSample;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    NewMap,
    ThisMap,
    /// Of the location study or the network. With no kind, it is guessed.
    Table(Option<TableKind>),
}

/// Where a map comes from.
pub enum Source {
    Sample,
    Data,
    Project(PathBuf),
    Autosave(PathBuf),
}

pub enum Command {
    Act(Action),
    /// The command, even if unsaved work is lost.
    Regardless(Box<Command>),
    OpenSample(Sample),
    OpenScenario(ScenarioSample),
    OpenNetwork(Analysis),
    /// Choose files in the desktop's dialog.
    Pick(Destination),
    TakeTables(Box<Loaded>),
    /// Ask for a path to be typed; `true` if that is because the desktop has no file dialog.
    AskForPath(Destination, bool),
    Load(Vec<PathBuf>, Destination),
    /// The files of the command line, which are asked about only if they cannot be read.
    Start(Vec<PathBuf>),
    Paste(String, Destination),
    Recover(PathBuf),
    Replace(Box<Document>, Source),
    AddLayers(Vec<Dataset>),
    AddBasemap,
    Restyle(Box<Style>),
    /// Each dataset with its layer's id.
    Reloaded(Vec<(u32, Dataset)>, Vec<(TableKind, Records)>),
    /// To this file or else the map's own, and what to do after that.
    Save(Option<PathBuf>, Option<Box<Command>>),
    Saved(Box<Project>, PathBuf, Option<Box<Command>>),
    /// Choose a file to write in the desktop's dialog, starting from this one.
    Browse(PathBuf),
    Browsed(PathBuf),
    Export(Output),
    SetTheme(ThemePreference),
    Notify(Notice),
}

impl Command {
    pub fn unsolved(project: Project, source: Source) -> Self {
        Self::Replace(Box::new(Document::new(project, Workspace::Labels)), source)
    }

    pub fn exported(output: &Output) -> Self {
        Self::Notify(Notice::Success(format!("Exported {}", output.path.display())))
    }

    pub fn drops_the_map(&self) -> bool {
        match self {
            Self::Load(paths, _) if paths.iter().all(|it| document::style::is_style(it)) => false,
            Self::Load(paths, to) => {
                *to == Destination::NewMap || paths.iter().any(|it| document::is_project(it))
            }
            Self::Paste(_, to) => *to == Destination::NewMap,
            other => {
                matches!(
                    other,
                    Self::Act(Action::Quit)
                        | Self::OpenSample(_)
                        | Self::OpenScenario(_)
                        | Self::OpenNetwork(_)
                        | Self::Recover(_)
                )
            }
        }
    }
}

/// The commands that need no argument, and so can have a menu entry and a shortcut.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Open,
    AddData,
    OpenByPath,
    Reload,
    Save,
    SaveAs,
    Export,
    SaveStyle,
    LoadStyle,
    Quit,
    Undo,
    Redo,
    Find,
    Deselect,
    Delete,
    Use(Tool),
    SolveAfresh,
    Stop,
    ZoomIn,
    ZoomOut,
    ZoomToPage,
    Welcome,
    About,
}

const PLAIN: Modifiers = Modifiers::NONE;
const COMMAND: Modifiers = Modifiers::COMMAND;
const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// An action's first is the one that is shown. A shortcut with Shift comes before the same one
/// without, which would take its keys.
const SHORTCUTS: [(Action, Modifiers, Key); 28] = [
    (Action::AddData, SHIFTED, Key::O),
    (Action::Open, COMMAND, Key::O),
    (Action::OpenByPath, COMMAND, Key::L),
    (Action::Reload, PLAIN, Key::F5),
    (Action::SaveAs, SHIFTED, Key::S),
    (Action::Save, COMMAND, Key::S),
    (Action::Export, COMMAND, Key::E),
    (Action::Quit, COMMAND, Key::Q),
    (Action::Redo, SHIFTED, Key::Z),
    (Action::Redo, COMMAND, Key::Y),
    (Action::Undo, COMMAND, Key::Z),
    (Action::Find, COMMAND, Key::F),
    (Action::Deselect, PLAIN, Key::Escape),
    (Action::Delete, PLAIN, Key::Delete),
    (Action::Delete, PLAIN, Key::Backspace),
    (Action::SolveAfresh, COMMAND, Key::R),
    (Action::Stop, COMMAND, Key::Period),
    (Action::ZoomIn, COMMAND, Key::Plus),
    // On many keyboards, plus is a shifted equals sign.
    (Action::ZoomIn, COMMAND, Key::Equals),
    (Action::ZoomOut, COMMAND, Key::Minus),
    (Action::ZoomToPage, COMMAND, Key::Num0),
    (Action::Use(Tool::Select), PLAIN, Key::V),
    (Action::Use(Tool::AddPoint), PLAIN, Key::P),
    (Action::Use(Tool::KeepOut), PLAIN, Key::K),
    (Action::Use(Tool::Reframe), PLAIN, Key::F),
    (Action::Use(Tool::Switch), PLAIN, Key::O),
    (Action::Use(Tool::AddClient), PLAIN, Key::C),
    (Action::Use(Tool::AddSite), PLAIN, Key::S),
];

impl Action {
    /// The name, and a tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => {
                ("Open…", "Open a project, or start a new map from tables or files of shapes")
            }
            Self::AddData => ("Add data…", "Add tables or files of shapes to this map"),
            Self::OpenByPath => ("Open by path…", "Type or paste the path of a file"),
            Self::Reload => ("Reload data", "Read the files again, and keep your edits"),
            Self::Save => ("Save", "Save the project with its data, styles, edits and answers"),
            Self::SaveAs => ("Save as…", "Save the project under another name"),
            Self::Export => ("Export…", "Save the map as a picture, or its answer as tables"),
            Self::SaveStyle => {
                ("Save style…", "Save the theme, furniture and layer settings for other maps")
            }
            Self::LoadStyle => ("Load style…", "Give this map the look of a saved .style file"),
            Self::Quit => ("Quit", "Close Placewise"),
            Self::Undo => ("Undo", "Take back the last change"),
            Self::Redo => ("Redo", "Make the undone change again"),
            Self::Find => ("Find a place", "Select places by name"),
            Self::Deselect => ("Select nothing", "Return to the map's settings"),
            Self::Delete => ("Delete", "Take the selection off the map. No file is touched"),
            Self::Use(Tool::Select) => ("Select and move", "Select and move labels and points"),
            Self::Use(Tool::Switch) => {
                ("Open or close sites", "Force a site open or closed with one click")
            }
            Self::Use(Tool::AddClient) => ("Add a client", "Add a client to this scenario"),
            Self::Use(Tool::AddSite) => ("Add a site", "Add a candidate site to this scenario"),
            Self::Use(Tool::AddPoint) => ("Add a point", "Add a point"),
            Self::Use(Tool::KeepOut) => ("Keep labels out", "Draw an area that labels keep out of"),
            Self::Use(Tool::Reframe) => {
                ("Reframe", "Choose the part of the map that fills the page")
            }
            Self::SolveAfresh => (
                "Solve afresh",
                "Search again for the best answer. Every label that is not pinned may move",
            ),
            Self::Stop => ("Stop", "End the search and keep the best answer so far"),
            Self::ZoomIn => ("Zoom in", "Look closer. No label moves"),
            Self::ZoomOut => ("Zoom out", "Step back. No label moves"),
            Self::ZoomToPage => ("Whole page", "Fit the page into the window"),
            Self::Welcome => ("Welcome", "The samples, and your recent projects"),
            Self::About => ("About Placewise", "The version, and credits for data and fonts"),
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let first = SHORTCUTS.into_iter().find(|entry| entry.0 == self);
        first.map(|(_, modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    /// A text field or an open menu keeps the keys that it has a use for.
    pub fn pressed(context: &Context) -> Option<Self> {
        let is_busy = context.text_edit_focused() || context.any_popup_open();
        let mut live = SHORTCUTS.into_iter().filter(|&(action, modifiers, _)| {
            !is_busy || (modifiers != PLAIN && !matches!(action, Self::Undo | Self::Redo))
        });
        let found = context
            .input_mut(|input| live.find(|&(_, modifiers, key)| input.consume_key(modifiers, key)));
        found.map(|entry| entry.0)
    }
}
