//! The `.placewise` file: a project with its data and its last solution, as gzipped JSON.

mod check;
pub mod style;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use crate::error::{Diagnostic, Result};
use crate::label::Solution;
use crate::network::SavedAnswer;
use crate::project::{Project, Workspace};
use crate::scenario::SavedPlan;

pub const EXTENSION: &str = "placewise";
/// A change that an older release could not read raises this, and comes with a migration.
const VERSION: u64 = 1;
const LARGEST_UNPACKED_BYTES: u64 = 4 << 30;

#[derive(Clone, Serialize, Deserialize)]
pub struct Document {
    pub project: Project,
    pub solution: Option<Solution>,
    /// For each scenario.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub plans: Vec<Option<SavedPlan>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub network_answer: Option<SavedAnswer>,
    /// Where it opens.
    #[serde(default, skip_serializing_if = "is_default")]
    pub workspace: Workspace,
    /// For an autosave, the file that it stands in for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct Envelope<Contents> {
    placewise: u64,
    document: Contents,
}

/// For leaving out of the file what a reader would assume.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub fn is_project(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

impl Document {
    /// With nothing solved.
    pub fn new(project: Project, workspace: Workspace) -> Self {
        Self {
            project,
            solution: None,
            plans: Vec::new(),
            network_answer: None,
            workspace,
            origin: None,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| Diagnostic::io("read it", &error));
        bytes.and_then(|bytes| Self::parse(&bytes)).map_err(|error| error.in_file(path.display()))
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        if !bytes.starts_with(&[0x1f, 0x8b]) {
            return Err(Diagnostic::new("this is not a Placewise project"));
        }
        let damaged = |cause: &dyn std::fmt::Display| {
            Diagnostic::new(format!("the project is damaged: {cause}")).hint("Open a backup of it")
        };
        let mut json = Vec::new();
        let unpacked = GzDecoder::new(bytes).take(LARGEST_UNPACKED_BYTES).read_to_end(&mut json);
        unpacked.map_err(|_| damaged(&"it is cut short, or some of its bytes have changed"))?;
        let envelope: Envelope<serde::de::IgnoredAny> =
            serde_json::from_slice(&json).map_err(|it| damaged(&it))?;
        if envelope.placewise > VERSION {
            let cause = format!(
                "a newer Placewise saved it in format {}, and this one reads up to {VERSION}",
                envelope.placewise
            );
            return Err(Diagnostic::new(cause).hint("Update Placewise to open it"));
        }
        let envelope: Envelope<Self> = serde_json::from_slice(&json).map_err(|it| damaged(&it))?;
        check::first_fault(&envelope.document.project)
            .map_or(Ok(envelope.document), |it| Err(damaged(&it)))
    }

    /// Refuses to replace a file that it cannot read, which may be someone's only copy.
    pub fn check_target(path: &Path) -> Result<()> {
        match std::fs::read(path).ok().filter(|bytes| !bytes.is_empty()) {
            Some(bytes) => Self::parse(&bytes).map(drop).map_err(|error| {
                error.in_file(path.display()).hint("It was left as it is; save under another name")
            }),
            None => Ok(()),
        }
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        Self::check_target(path).and_then(|()| self.overwrite(path))
    }

    pub fn overwrite(&self, path: &Path) -> Result<()> {
        crate::atomic::write(path, |out| {
            let json = serde_json::to_vec(&Envelope { placewise: VERSION, document: self })?;
            let mut packed = GzEncoder::new(out, Compression::new(3));
            std::io::Write::write_all(&mut packed, &json)?;
            packed.finish().map(drop)
        })
    }
}
