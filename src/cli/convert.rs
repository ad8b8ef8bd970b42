//! `placewise convert`.

use std::path::PathBuf;

use super::options::output;
use super::read_options::ReadOptions;
use super::{complain, say};
use crate::data::{Dataset, Space};
use crate::error::{Diagnostic, Result};
use crate::export::{Format, Output};
use crate::project::Layer;

const EXAMPLES: &str = "\
Examples:
  placewise convert towns.xlsx --sheet Galicia -o towns.geojson
  placewise convert survey.csv --crs EPSG:25830 -o survey.geojson";

/// Write a file as Placewise reads it: in WGS 84, with all its columns
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    file: PathBuf,
    /// A .geojson file. With none, it only says how the file is read
    #[arg(short, long = "output", value_name = "OUT", value_parser = geojson_output)]
    outputs: Vec<Output>,
    #[command(flatten)]
    read: ReadOptions,
    /// The same as --sheet
    #[arg(long, value_name = "NAME", conflicts_with = "sheet")]
    layer: Option<String>,
}

fn geojson_output(path: &str) -> std::result::Result<Output, String> {
    output(path)
        .ok()
        .filter(|it| it.format == Format::GeoJson)
        .ok_or_else(|| "the name must end in .geojson".into())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments
        .outputs
        .iter()
        .try_for_each(|it| it.check(std::iter::once(arguments.file.as_path())))?;
    let mut reading = arguments.read.reading();
    reading.part = reading.part.or(arguments.layer.clone());
    let layer = Layer::new(Dataset::read(&arguments.file, &reading)?.into());
    let data = &layer.data;
    if data.space == Space::Plane && !arguments.outputs.is_empty() {
        let error = Diagnostic::new("its x and y are not degrees").in_file(&data.source);
        return Err(error.hint("Name their coordinate system, as in --crs EPSG:25830"));
    }
    data.warnings.iter().for_each(|warning| complain("warning", warning));
    say(format_args!("{}: {}; {}", data.source, data.guesses.summary(), layer.summary()));
    for output in &arguments.outputs {
        output.write_dataset(data)?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}
