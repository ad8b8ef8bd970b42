//! Everything that the studio can be told to do. Menus, shortcuts, buttons and background jobs
//! all send these.

use std::path::PathBuf;

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::notices::Notice;
use crate::data::Dataset;
use crate::export::Output;
use crate::project::{Project, Sample};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    NewMap,
    ThisMap,
}

pub enum Command {
    Act(Action),
    OpenSample(Sample),
    /// Ask for a path to be typed; `true` if that is because the desktop has no file dialog.
    AskForPath(Destination, bool),
    Load(Vec<PathBuf>, Destination),
    Replace {
        project: Box<Project>,
        is_sample: bool,
    },
    AddLayers(Vec<Dataset>),
    AddBasemap,
    BrowseForExport,
    SetExportPath(PathBuf),
    Export(Output),
    Notify(Notice),
}

/// The commands that need no argument, and so can have a menu entry and a shortcut.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Open,
    AddData,
    OpenByPath,
    Export,
    Quit,
    Stop,
    ZoomIn,
    ZoomOut,
    ZoomToPage,
    About,
}

impl Action {
    /// A shortcut with Shift comes before the same one without, which would take its keys.
    const WITH_SHORTCUT: [Self; 9] = [
        Self::AddData,
        Self::Open,
        Self::OpenByPath,
        Self::Export,
        Self::Quit,
        Self::Stop,
        Self::ZoomIn,
        Self::ZoomOut,
        Self::ZoomToPage,
    ];

    /// The name, and a tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open…", "Start a new map from CSV or GeoJSON files"),
            Self::AddData => ("Add data…", "Add CSV or GeoJSON files to this map as layers"),
            Self::OpenByPath => ("Open by path…", "Type or paste the path of a file"),
            Self::Export => ("Export…", "Save the map as SVG or PNG, or its labels as a table"),
            Self::Quit => ("Quit", "Close Placewise"),
            Self::Stop => ("Stop", "End the search and keep the best answer so far"),
            Self::ZoomIn => ("Zoom in", "Look closer. No label moves"),
            Self::ZoomOut => ("Zoom out", "Step back. No label moves"),
            Self::ZoomToPage => ("Whole page", "Fit the page into the window"),
            Self::About => ("About Placewise", "The version, and credits for data and fonts"),
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let key = match self {
            Self::AddData => {
                return Some(KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, Key::O));
            }
            Self::Open => Key::O,
            Self::OpenByPath => Key::L,
            Self::Export => Key::E,
            Self::Quit => Key::Q,
            Self::Stop => Key::Period,
            Self::ZoomIn => Key::Plus,
            Self::ZoomOut => Key::Minus,
            Self::ZoomToPage => Key::Num0,
            Self::About => return None,
        };
        Some(KeyboardShortcut::new(Modifiers::COMMAND, key))
    }

    pub fn pressed(context: &Context) -> Option<Self> {
        context.input_mut(|input| {
            let is_pressed =
                |action: &Self| action.shortcut().is_some_and(|keys| input.consume_shortcut(&keys));
            let action = Self::WITH_SHORTCUT.into_iter().find(is_pressed);
            // On many keyboards, plus is a shifted equals sign.
            action.or_else(|| {
                input.consume_key(Modifiers::COMMAND, Key::Equals).then_some(Self::ZoomIn)
            })
        })
    }
}
