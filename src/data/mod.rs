//! Files into datasets: formats, encodings and column detection.

mod angles;
mod boxes;
mod columns;
mod conflicts;
mod coordinates;
mod crs;
mod decode;
mod formats;
mod limits;
mod numbers;
mod placing;
mod reading;
mod records;
mod shapes;
mod table;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once, OnceLock};

use geo::{Coord, LineString, Polygon};

pub use self::boxes::{BoxTable, read_boxes};
pub use self::columns::Role;
pub use self::conflicts::read_conflicts;
pub use self::formats::{Contents, EXTENSIONS, split_part, without_companions};
pub use self::reading::{DecimalMark, Gauge, Guesses, Reading};
pub use self::records::Records;
use self::shapes::Shapes;
pub use self::table::Table;
use crate::error::{Diagnostic, Result};

const SWAP_HINT: &str = "Latitude and longitude may be swapped; if so, pass --swap-coordinates";

/// What a dataset's coordinates mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Space {
    /// Longitude and latitude in degrees.
    Geographic,
    /// Any unit on a plane, with y up.
    Plane,
}

impl Space {
    pub fn holds(self, at: Coord) -> bool {
        match self {
            Self::Geographic => is_geographic(at),
            Self::Plane => {
                at.x.abs() <= limits::LARGEST_COORDINATE && at.y.abs() <= limits::LARGEST_COORDINATE
            }
        }
    }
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
    pub reading: Reading,
    pub guesses: Guesses,
    pub warnings: Vec<Diagnostic>,
}

impl Dataset {
    /// With no shapes.
    pub fn empty(table: Table) -> Self {
        Self {
            source: String::new(),
            path: None,
            space: Space::Geographic,
            table,
            points: Vec::new(),
            lines: Vec::new(),
            polygons: Vec::new(),
            coordinate_columns: None,
            reading: Reading::default(),
            guesses: Guesses::default(),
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

    pub fn read(path: &Path, reading: &Reading) -> Result<Self> {
        Contents::read(path, reading, &Gauge::default())?.into_dataset(false)
    }

    pub fn read_all(paths: &[PathBuf], reading: &Reading) -> Result<Vec<Self>> {
        without_companions(paths).iter().map(|path| Self::read(path, reading)).collect()
    }

    pub fn parse(source: &str, bytes: &[u8]) -> Result<Self> {
        Contents::parse(source, bytes, &Reading::default())?.into_dataset(false)
    }

    /// Every vertex of the lines and the polygons' outer rings.
    pub fn outline_vertices(&self) -> impl Iterator<Item = Coord> {
        self.outline_vertices_of(|_| true)
    }

    /// The same for some of the records.
    pub fn outline_vertices_of(
        &self,
        is_wanted: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = Coord> {
        let lines = self.lines.iter().map(|line| (line.record, &line.shape));
        let rings = self.polygons.iter().map(|polygon| (polygon.record, polygon.shape.exterior()));
        let wanted = lines.chain(rings).filter(move |&(record, _)| is_wanted(record));
        wanted.flat_map(|(_, line)| line.coords().copied())
    }
}

/// The built-in outlines, which are read once.
pub fn countries() -> Result<Arc<Dataset>> {
    static COUNTRIES: OnceLock<Result<Arc<Dataset>>> = OnceLock::new();
    let bytes = include_bytes!("../../assets/basemap/countries.geojson");
    COUNTRIES
        .get_or_init(|| Dataset::parse("assets/basemap/countries.geojson", bytes).map(Arc::new))
        .clone()
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Diagnostic::io("read it", &error).in_file(path.display());
    let (file, mut bytes) = (std::fs::File::open(path).map_err(failed)?, Vec::new());
    // A pipe or a device states no size.
    let stated = file.metadata().map_err(failed)?.len();
    if stated <= limits::MOST_BYTES {
        bytes.reserve(stated as usize + 1);
        std::io::Read::read_to_end(
            &mut std::io::Read::take(file, limits::MOST_BYTES + 1),
            &mut bytes,
        )
        .map_err(failed)?;
    }
    let is_within = stated.max(bytes.len() as u64) <= limits::MOST_BYTES;
    is_within.then_some(bytes).ok_or_else(|| limits::too_large("has").in_file(path.display()))
}

/// For libraries that panic on a damaged file. Such a panic prints nothing.
fn without_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static IS_EXPECTED: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |about| {
            if !IS_EXPECTED.get() {
                usual(about)
            }
        }));
    });
    let before = IS_EXPECTED.replace(true);
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    IS_EXPECTED.set(before);
    result.ok()
}

fn is_geographic(at: Coord) -> bool {
    // Some sources count longitude from 0 to 360, and some overshoot a pole by a rounding error.
    (-360.0..=360.0).contains(&at.x) && at.y.abs() <= 90.0 + 1e-6
}
