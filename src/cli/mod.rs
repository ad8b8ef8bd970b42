//! The command line.

mod convert;
mod label;
mod locate;
mod map_options;
mod network;
mod options;
mod progress;
mod read_options;
mod render;

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use clap::Parser;

use crate::error::Diagnostic;
use crate::project::Sample;

const EXAMPLES: &str = "\
Examples:
  placewise                              Open the studio on a sample map
  placewise towns.csv borders.geojson    Open the studio on these layers
  placewise label towns.csv -o map.svg   Label a map with no window
  placewise locate --clients shops.csv --open 4 -o plan.svg
                                         Choose four sites among the clients
  placewise network hubs trips.csv --count 5 -o regions.svg
                                         Find five regions and their leading nodes";

/// Places map labels and facilities optimally. With no command, it opens the studio.
#[derive(Parser)]
#[command(name = "placewise", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Tables, files of shapes, or a project, to open in the studio
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Open this built-in map
    #[arg(long, conflicts_with = "files")]
    sample: Option<Sample>,
}

#[derive(clap::Subcommand)]
enum Command {
    Label(Box<label::Arguments>),
    Locate(Box<locate::Arguments>),
    Network(Box<network::Arguments>),
    Render(render::Arguments),
    Convert(Box<convert::Arguments>),
}

pub enum Failure {
    InputOrOutput(Diagnostic),
    Arguments(Diagnostic),
    /// It is proven that there is no answer.
    Impossible(Diagnostic),
    /// None was found, though there may be one.
    Undecided(Diagnostic),
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::InputOrOutput(error)
    }
}

/// Returns the exit status.
pub fn run(arguments: impl Iterator<Item = OsString>) -> u8 {
    let outcome = match Arguments::try_parse_from(arguments) {
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { 2 } else { 0 };
        }
        Ok(Arguments { command: Some(Command::Label(arguments)), .. }) => label::run(&arguments),
        Ok(Arguments { command: Some(Command::Locate(arguments)), .. }) => locate::run(&arguments),
        Ok(Arguments { command: Some(Command::Network(arguments)), .. }) => {
            network::run(&arguments)
        }
        Ok(Arguments { command: Some(Command::Render(arguments)), .. }) => render::run(&arguments),
        Ok(Arguments { command: Some(Command::Convert(arguments)), .. }) => {
            convert::run(&arguments).map_err(Failure::from)
        }
        Ok(Arguments { files, sample, .. }) => {
            crate::studio::run(files, sample).map_err(Failure::from)
        }
    };
    let (status, error) = match outcome {
        Ok(()) => return 0,
        Err(Failure::InputOrOutput(error)) => (1, error),
        Err(Failure::Arguments(error)) => (2, error),
        Err(Failure::Impossible(error)) => (3, error),
        Err(Failure::Undecided(error)) => (4, error),
    };
    complain("error", &error);
    status
}

// A closed pipe is no reason to fail, or to panic as `println!` would.
fn complain(kind: &str, message: &Diagnostic) {
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

fn say(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stdout(), "{line}");
}
