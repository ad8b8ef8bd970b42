//! Maps and results into files.

mod comparison;
mod features;
mod locations;
mod network;
mod pdf;
mod png;
mod raster;
mod report;
mod svg;
mod table;
mod workbook;

use std::path::{Path, PathBuf};

pub use self::comparison::Named;
pub use self::locations::{PlanTables, Sheets};
pub use self::network::NetworkTables;
pub use self::raster::rasterize;
use crate::atomic;
use crate::document::{self, Document};
use crate::error::{Diagnostic, Result};
use crate::label::{Answer, GraphAnswer};
use crate::layout::{Layout, Sheet};
use crate::project::{Style, Workspace};
use crate::scene::Scene;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Pdf,
    Csv,
    Xlsx,
    GeoJson,
    Report,
    Project,
    Style,
}

impl Format {
    pub const ALL: [Self; 9] = [
        Self::Svg,
        Self::Png,
        Self::Pdf,
        Self::Csv,
        Self::Xlsx,
        Self::GeoJson,
        Self::Report,
        Self::Project,
        Self::Style,
    ];

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf)
    }

    pub fn needs_coordinates(self) -> bool {
        self.is_picture() || self == Self::GeoJson
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Style => document::style::EXTENSION,
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::GeoJson => "geojson",
            Self::Report => "json",
            Self::Project => document::EXTENSION,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Options {
    pub dpi: f64,
    /// Whether an SVG or a PDF has its text as outlines.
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
        if target.is_some()
            && inputs.any(|input| crate::data::split_part(input).0.canonicalize().ok() == target)
        {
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
            let document = Document::new(sheet.project.clone(), Workspace::Labels);
            return Document { labels: layout.arrangement(answer).map(Into::into), ..document }
                .write(&self.path);
        } else if let (Format::Style, Sheet::Map(sheet)) = (self.format, &layout.sheet) {
            return document::style::write(&self.path, &Style::of(&sheet.project));
        }
        atomic::write(&self.path, |out| match self.format {
            Format::Csv => table::write_csv(out, layout, answer),
            Format::Xlsx => workbook::write(
                out,
                &[workbook::Sheet::of("Labels", table::records(layout, answer))],
            ),
            Format::GeoJson => table::write_geojson(out, layout, answer),
            _ => report::write(out, layout, answer),
        })
    }

    /// For a format that is a picture.
    pub fn write_scene(&self, scene: &Scene, options: Options) -> Result<()> {
        atomic::write(&self.path, |out| match self.format {
            Format::Png => png::write(out, scene, options.dpi),
            Format::Pdf => pdf::write(out, scene, options.outlines),
            _ => svg::write(out, scene, options.outlines),
        })
    }

    /// For a format that is neither a picture nor a project.
    pub fn write_plan(&self, tables: &PlanTables<'_>, sheets: Sheets) -> Result<()> {
        atomic::write(&self.path, |out| match self.format {
            Format::Csv => tables.write_csv(out, sheets),
            Format::Xlsx => workbook::write(out, &tables.workbook()),
            Format::GeoJson => tables.write_geojson(out, sheets),
            Format::Style => Err(std::io::Error::other("a style is saved from a labeled map")),
            _ => tables.write_report(out),
        })
    }

    /// For a format that is neither a picture nor a project.
    pub fn write_network(&self, tables: &NetworkTables<'_>) -> Result<()> {
        atomic::write(&self.path, |out| match self.format {
            Format::Csv => tables.write_csv(out),
            Format::Xlsx => workbook::write(out, &tables.workbook()),
            Format::GeoJson => tables.write_geojson(out),
            Format::Style => Err(std::io::Error::other("a style is saved from a labeled map")),
            _ => tables.write_report(out),
        })
    }

    pub fn write_dataset(&self, data: &crate::data::Dataset) -> Result<()> {
        atomic::write(&self.path, |out| features::write(out, data))
    }

    pub fn write_sweep(&self, sweep: &[Named]) -> Result<()> {
        atomic::write(&self.path, |out| comparison::write_sweep(out, sweep))
    }
}
