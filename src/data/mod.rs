//! Files into datasets: formats, encodings and column detection.

mod boxes;
mod columns;
mod conflicts;
mod decode;
mod delimited;
mod geojson;
mod places;
mod records;
pub mod stored;
mod table;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use geo::{Coord, LineString, Polygon};

pub use self::boxes::{BoxTable, read_boxes};
pub use self::columns::Role;
pub use self::conflicts::read_conflicts;
pub use self::records::Records;
pub use self::table::Table;
use crate::error::{Diagnostic, Result};

/// Larger files are refused before they are read.
const LARGEST_FILE_BYTES: u64 = 2 << 30;
/// Plane coordinates and sizes beyond this lose the precision that overlap tests need.
const LARGEST_COORDINATE: f64 = 1e15;

/// What a dataset's coordinates mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Space {
    /// Longitude and latitude in degrees.
    Geographic,
    /// Any unit on a plane, with y up.
    Plane,
}

/// A shape, and the record of the dataset's table that describes it.
#[derive(Debug, Clone, PartialEq)]
pub struct Feature<Shape> {
    pub shape: Shape,
    pub record: usize,
}

/// The contents of one file.
#[derive(Debug, Clone)]
pub struct Dataset {
    /// The file as the user named it, for messages.
    pub source: String,
    /// Absolute. Data that is built in has none.
    pub path: Option<PathBuf>,
    pub space: Space,
    pub table: Table,
    pub points: Vec<Feature<Coord>>,
    pub lines: Vec<Feature<LineString>>,
    pub polygons: Vec<Feature<Polygon>>,
    /// The columns that gave x and y, if the file is a table.
    pub coordinate_columns: Option<[usize; 2]>,
    pub warnings: Vec<Diagnostic>,
}

impl Dataset {
    fn empty(table: Table) -> Self {
        Self {
            source: String::new(),
            path: None,
            space: Space::Geographic,
            table,
            points: Vec::new(),
            lines: Vec::new(),
            polygons: Vec::new(),
            coordinate_columns: None,
            warnings: Vec::new(),
        }
    }

    /// Bare points, which have no table.
    pub fn of_points(source: &str, space: Space, points: impl Iterator<Item = Coord>) -> Self {
        let mut table = Table::new(Vec::new(), "point");
        table.push(1, []);
        let points = points.map(|shape| Feature { shape, record: 0 }).collect();
        Self { source: source.to_owned(), space, points, ..Self::empty(table) }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let data = Self::parse(&path.display().to_string(), &read_bytes(path)?)?;
        Ok(Self { path: lasting_path(path), ..data })
    }

    /// Reads a file's bytes. The format is told from the content, whatever the extension.
    pub fn parse(source: &str, bytes: &[u8]) -> Result<Self> {
        let parse = || {
            let (text, guess) = decode::text(bytes)?;
            let mut dataset = if text.trim_start().starts_with(['{', '[']) {
                geojson::read(&text)?
            } else {
                places::from_table(delimited::read(&text)?)?
            };
            let warnings = guess.into_iter().chain(dataset.warnings);
            dataset.warnings = warnings.map(|warning| warning.in_file(source)).collect();
            dataset.source = source.to_owned();
            Ok(dataset)
        };
        parse().map_err(|error: Diagnostic| error.in_file(source))
    }

    /// Every vertex of the lines and the polygons' outer rings.
    pub fn outline_vertices(&self) -> impl Iterator<Item = Coord> {
        let lines = self.lines.iter().map(|line| &line.shape);
        let rings = self.polygons.iter().map(|polygon| polygon.shape.exterior());
        lines.chain(rings).flat_map(|line| line.coords().copied())
    }
}

/// A project file can hold only a path that is text.
fn lasting_path(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok().filter(|it| it.to_str().is_some())
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Diagnostic::io("read it", &error).in_file(path.display());
    if std::fs::metadata(path).map_err(failed)?.len() > LARGEST_FILE_BYTES {
        return Err(Diagnostic::new("the file is larger than 2 GB").in_file(path.display()));
    }
    std::fs::read(path).map_err(failed)
}

fn is_geographic(at: Coord) -> bool {
    // Some sources count longitude from 0 to 360, and some overshoot a pole by a rounding error.
    (-360.0..=360.0).contains(&at.x) && at.y.abs() <= 90.0 + 1e-6
}
