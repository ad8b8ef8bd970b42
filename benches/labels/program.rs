//! Running the built program, with its peak memory.

use std::path::Path;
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

    pub fn number(&self, field: &str) -> f64 {
        self.report[field].as_f64().expect("the report has this number")
    }
}

/// `placewise label`, on a file if there is one.
#[expect(clippy::zombie_processes, reason = "wait4 reaps the child")]
pub fn label(file: Option<&Path>, options: &str) -> Run {
    let report = tempfile::Builder::new().suffix(".json").tempfile().expect("a temporary file");
    let mut command = Command::new(env!("CARGO_BIN_EXE_placewise"));
    command.arg("label").args(file).args(options.split_whitespace()).arg("-o").arg(report.path());
    let child = command.stdout(Stdio::null()).spawn().expect("placewise starts");
    let mut status = 0;
    // SAFETY: `rusage` is plain data, and both pointers are valid for the call.
    #[allow(unsafe_code)]
    let usage = unsafe {
        let mut usage = std::mem::zeroed();
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        usage
    };
    assert_eq!(status, 0, "placewise label {file:?} {options} failed");
    let bytes_per_unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    let text = std::fs::read(report.path()).expect("the report is there");
    Run {
        report: serde_json::from_slice(&text).expect("the report is JSON"),
        peak_mb: usage.ru_maxrss as f64 * bytes_per_unit / 1e6,
    }
}
