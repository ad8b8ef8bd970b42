//! Maps and results into files.

mod locations;
mod png;
mod raster;
mod report;
mod svg;
mod table;

use std::path::{Path, PathBuf};

pub use self::locations::Sheets;
pub use self::raster::rasterize;
use crate::atomic;
use crate::document::{self, Document};
use crate::error::{Diagnostic, Result};
use crate::label::{Answer, GraphAnswer};
use crate::layout::{Layout, Sheet};
use crate::locate;
use crate::scenario::Scenario;
use crate::scene::Scene;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Csv,
    GeoJson,
    Report,
    Project,
}

impl Format {
    pub const ALL: [Self; 6] =
        [Self::Svg, Self::Png, Self::Csv, Self::GeoJson, Self::Report, Self::Project];

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Csv => "csv",
            Self::GeoJson => "geojson",
            Self::Report => "json",
            Self::Project => document::EXTENSION,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Options {
    pub dpi: f64,
    /// Whether an SVG has its text as outlines.
    pub outlines: bool,
}

impl Options {
    pub const DPI: std::ops::RangeInclusive<f64> = 10.0..=2400.0;
}

impl Default for Options {
    fn default() -> Self {
        Self { dpi: 300.0, outlines: false }
    }
}

/// A file to write, in the format that its extension names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
}

impl Output {
    pub fn new(path: PathBuf) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        match Format::ALL
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
        {
            Some(format) => Ok(Self { path, format }),
            None => {
                let known = Format::ALL.map(|format| format!(".{}", format.extension())).join(", ");
                Err(Diagnostic::new(format!("the name must end in one of {known}"))
                    .in_file(path.display()))
            }
        }
    }

    /// Finds out before a long solve whether the file can be written, and is none of the inputs.
    pub fn check<'a>(&self, mut inputs: impl Iterator<Item = &'a Path>) -> Result<()> {
        let target = self.path.canonicalize().ok();
        if target.is_some() && inputs.any(|input| input.canonicalize().ok() == target) {
            return Err(Diagnostic::new("this is an input, which would be lost")
                .in_file(self.path.display())
                .hint("Choose another name"));
        }
        if self.format == Format::Project {
            Document::check_target(&self.path)?;
        }
        atomic::check(&self.path)
    }

    /// A graph has no geometry, so it gets only the report.
    pub fn write_for_graph(&self, answer: &GraphAnswer) -> Result<()> {
        atomic::write(&self.path, |out| report::write_for_graph(out, answer))
    }

    /// Only a picture asks for the scene.
    pub fn write<'a>(
        &self,
        layout: &Layout,
        answer: &Answer,
        scene: impl FnOnce() -> &'a Scene,
        options: Options,
    ) -> Result<()> {
        if self.format.is_picture() {
            return self.write_scene(scene(), options);
        } else if let (Format::Project, Sheet::Map(sheet)) = (self.format, &layout.sheet) {
            let (project, solution) = (sheet.project.clone(), Some(answer.solution()));
            return Document { project, solution, origin: None }.write(&self.path);
        }
        atomic::write(&self.path, |out| match self.format {
            Format::Csv => table::write_csv(out, layout, answer),
            Format::GeoJson => table::write_geojson(out, layout, answer),
            _ => report::write(out, layout, answer),
        })
    }

    /// For a format that is a picture.
    pub fn write_scene(&self, scene: &Scene, options: Options) -> Result<()> {
        atomic::write(&self.path, |out| match self.format {
            Format::Png => png::write(out, scene, options.dpi),
            _ => svg::write(out, scene, options.outlines),
        })
    }

    /// For a format that is no picture.
    pub fn write_plan(
        &self,
        scenario: &Scenario,
        answer: &locate::Answer,
        sheets: Sheets,
    ) -> Result<()> {
        let tables = locations::Tables::new(scenario, answer);
        atomic::write(&self.path, |out| match self.format {
            Format::Csv => tables.write_csv(out, sheets),
            Format::GeoJson => tables.write_geojson(out, sheets),
            _ => tables.write_report(out),
        })
    }
}
