//! The `.placewise` file: a project with its data and its last answers, as gzipped JSON.

mod check;
mod format1;
mod format2;
pub mod style;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use self::format2::Mirror;
use crate::error::{Diagnostic, Result};
use crate::layout::Arrangement;
use crate::network::SavedAnswer;
use crate::project::{Project, Workspace};
use crate::scenario::SavedPlan;

pub const EXTENSION: &str = "placewise";
/// A change that an older release could not read raises this, and comes with a migration.
const VERSION: u64 = 2;
const LARGEST_UNPACKED_BYTES: u64 = 4 << 30;

#[derive(Clone)]
pub struct Document {
    pub project: Project,
    pub labels: Option<Arc<Arrangement>>,
    /// For each scenario.
    pub plans: Vec<Option<SavedPlan>>,
    pub network_answer: Option<SavedAnswer>,
    /// Where it opens.
    pub workspace: Workspace,
    /// For an autosave, the file that it stands in for.
    pub origin: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct Envelope<Contents> {
    placewise: u64,
    document: Contents,
}

fn contents<Contents: serde::de::DeserializeOwned>(json: &[u8]) -> serde_json::Result<Contents> {
    Ok(serde_json::from_slice::<Envelope<Contents>>(json)?.document)
}

pub fn is_project(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

impl Document {
    /// With nothing solved.
    pub fn new(project: Project, workspace: Workspace) -> Self {
        Self {
            project,
            labels: None,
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
        let document = if envelope.placewise < VERSION {
            format1::migrate(contents(&json).map_err(|error| damaged(&error))?)
        } else {
            Self::load(contents(&json).map_err(|error| damaged(&error))?)
        };
        document.map_err(|cause| damaged(&cause))
    }

    /// The error says what is wrong with the file.
    fn load(stored: format2::Document) -> std::result::Result<Self, String> {
        let document = stored.load()?;
        check::first_fault(&document.project).map_or(Ok(document), Err)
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
            let document = format2::Document::store(self);
            let json = serde_json::to_vec(&Envelope { placewise: VERSION, document })?;
            let mut packed = GzEncoder::new(out, Compression::new(3));
            std::io::Write::write_all(&mut packed, &json)?;
            packed.finish().map(drop)
        })
    }
}
