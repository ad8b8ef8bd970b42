//! The types of format 2, for projects and styles. Their names are the keys of the JSON.
//!
//! A released format never changes. A change that its files would not survive needs the next
//! version, with a migration and a saved file in `tests/projects/`.

mod labels;
mod map;
mod mirror;
mod studies;
mod tables;

use std::path::PathBuf;

pub use self::map::{Style, Symbols};
pub use self::mirror::Mirror;
use self::mirror::{Loaded, mirror_enum, mirror_struct};
use crate::{document, project};

mirror_struct!(Document for document::Document {
    project: Project,
    labels: Option<labels::Arrangement>,
    plans: Vec<Option<studies::SavedPlan>>,
    network_answer: Option<studies::SavedAnswer>,
    workspace: Workspace,
    origin: Option<PathBuf>,
});

mirror_enum!(Workspace for project::Workspace { Labels, Locations, Networks });

mirror_struct!(Project for project::Project {
    layers: Vec<map::Layer>,
    page: map::Page,
    projection: Option<map::ProjectionKind>,
    sea: bool,
    framing: map::Framing,
    labels: map::LabelSettings,
    margin_mm: Option<f64>,
    theme: map::Theme,
    furniture: map::Furniture,
    keep_out: Vec<Vec<[f64; 2]>>,
    locations: Option<studies::Locations>,
    network: Option<studies::Network>,
});
