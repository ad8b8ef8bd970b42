//! The built program, as a script would use it.

mod bad_input;
mod exports;
mod guesses;
mod locate;
mod maps;
mod network;
mod projects;
mod publishing;

use std::process::Command;

use serde_json::Value;

const TOWNS: &str = "name,lat,lon,population\nVigo,42.2,-8.7,290000\nCádiz,36.5,-6.3,110000\nRoses,42.3,3.2,20000\n";

/// An empty working folder.
struct Desk(tempfile::TempDir);

struct Outcome {
    status: i32,
    said: String,
    complaints: String,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_placewise"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            said: text(output.stdout),
            complaints: text(output.stderr),
        }
    }

    fn label(&self, arguments: &str) -> Value {
        self.report(&format!("label {arguments}"))
    }

    /// Runs a command, which must succeed, and returns its report.
    fn report(&self, arguments: &str) -> Value {
        let outcome = self.run(&format!("{arguments} -o report.json"));
        assert_eq!(outcome.status, 0, "{}", outcome.complaints);
        serde_json::from_str(&self.text("report.json")).unwrap()
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }
}

fn labels(report: &Value) -> &[Value] {
    report["labels"].as_array().unwrap()
}
