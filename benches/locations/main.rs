//! The location figures of `docs/benchmarks.md`, as Markdown.

mod cases;
mod compare;
mod cuts;
mod printed;
#[path = "../common/program.rs"]
mod program;
mod scale;

use std::path::PathBuf;

use clap::Parser;

type Section = (&'static str, fn(&Setup));

const SECTIONS: [Section; 7] = [
    ("first-answer", scale::first_answer),
    ("large", scale::large),
    ("or-library", compare::or_library),
    ("twins", compare::twins),
    ("incompatible", compare::incompatible),
    ("spopt", compare::spopt),
    ("cuts", cuts::families),
];

#[derive(Parser)]
struct Setup {
    /// The folder that holds orlib-pmed, orlib-uncap, ufllib, pairs and places
    data: PathBuf,
    /// [default: all]
    #[arg(value_parser = SECTIONS.map(|(name, _)| name))]
    sections: Vec<String>,
    /// Multiplies the time limits of the printed formulations and spopt; 0 leaves them out
    #[arg(long, default_value_t = 1.0)]
    patience: f64,
    /// A Python that has spopt and highspy
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

fn main() {
    let setup = Setup::parse();
    for (name, run) in SECTIONS {
        if setup.sections.is_empty() || setup.sections.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run(&setup);
        }
    }
}
