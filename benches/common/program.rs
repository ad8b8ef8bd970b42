//! Running the built program, with its peak memory.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Run {
    pub report: Value,
    pub peak_mb: f64,
}

impl Run {
    pub fn is_proven(&self) -> bool {
        self.report["status"] == "optimal"
    }

    /// Its time, and whether it ended unproven.
    pub fn shown(&self) -> String {
        format!("{:.3}{}", self.number("seconds"), if self.is_proven() { "" } else { ", unproven" })
    }

    pub fn number(&self, field: &str) -> f64 {
        self.report[field].as_f64().expect("the report has this number")
    }
}

/// Runs a command of `placewise` under GNU time.
pub fn run<'a>(command: &str, files: impl IntoIterator<Item = &'a OsStr>, options: &str) -> Run {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (report, memory) = (folder.path().join("report.json"), folder.path().join("memory"));
    let mut time = Command::new("time");
    time.args(["--format", "%M", "--output"])
        .arg(&memory)
        .args([env!("CARGO_BIN_EXE_placewise"), command]);
    time.args(files).args(options.split_whitespace()).arg("-o").arg(&report).stdout(Stdio::null());
    assert!(time.status().expect("GNU time is installed").success(), "{time:?} failed");
    let read = |path| std::fs::read_to_string(path).expect("the file was written");
    Run {
        report: serde_json::from_str(&read(report)).expect("the report is JSON"),
        peak_mb: read(memory).trim().parse::<f64>().expect("a number of kibibytes") * 1024.0 / 1e6,
    }
}

pub fn files_in(folder: &Path, prefix: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|path| name_of(path).starts_with(prefix));
    files.sort();
    files
}

pub fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
