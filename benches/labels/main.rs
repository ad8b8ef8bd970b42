//! The figures of `docs/benchmarks.md`, as Markdown.

mod boxes;
mod printed;
#[path = "../common/program.rs"]
mod program;
mod qgis;
mod scale;
mod towns;

use std::path::{Path, PathBuf};

use clap::Parser;

type Section = (&'static str, fn(&Setup));

const SECTIONS: [Section; 10] = [
    ("samples", scale::samples),
    ("europe", scale::europe),
    ("reading", scale::reading),
    ("qgis", qgis::compare),
    ("graphs", scale::graphs),
    ("world", scale::world),
    ("growth", scale::growth),
    ("mp1", towns::mp1),
    ("mp2", towns::mp2),
    ("mp2-label-all", towns::mp2_label_all),
];

#[derive(Parser)]
struct Setup {
    /// The folder that holds towns, lorena, places, natural-earth and qgis
    data: PathBuf,
    /// [default: all]
    #[arg(value_parser = SECTIONS.map(|(name, _)| name))]
    sections: Vec<String>,
    /// The time limit of a printed formulation on one map
    #[arg(long = "limit", value_name = "SECONDS", default_value_t = 60.0)]
    printed_limit_s: f64,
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

/// `placewise label`, on a file if there is one.
fn label(file: Option<&Path>, options: &str) -> program::Run {
    program::run("label", file.map(Path::as_os_str), options)
}
