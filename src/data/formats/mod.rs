//! The one reader: a file of any format into a table, and shapes if it has any. The format is told
//! from the content, whatever the extension.

mod bundle;
mod bytes;
mod dbf;
mod delimited;
mod geopackage;
mod header;
pub(super) mod json;
mod keyed;
mod shapefile;
mod topojson;
pub(super) mod wkb;
mod workbook;
mod xml;

use std::path::{Path, PathBuf};

use self::bundle::Bundle;
use super::crs::Crs;
use super::{Gauge, Guesses, Reading, Shapes, Table, decode, limits, read_bytes};
use crate::error::{Diagnostic, Result};
use crate::words::{listed, quoted};

/// What a file dialog offers.
pub const EXTENSIONS: [&str; 21] = [
    "csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "geojson", "json", "geojsonl",
    "geojsons", "ndjson", "topojson", "shp", "gpkg", "kml", "kmz", "gpx", "zip", "gz",
];
const COMPANIONS: [&str; 9] = ["dbf", "shx", "prj", "cpg", "qix", "sbn", "sbx", "qpj", "qmd"];
/// A KMZ in a ZIP is two.
const MOST_WRAPPINGS: usize = 2;

/// A file as it stands, in its own coordinates.
#[derive(Clone, Default)]
pub struct Contents {
    /// The file as the user named it, for messages.
    pub source: String,
    pub path: Option<PathBuf>,
    pub reading: Reading,
    pub table: Table,
    /// `None` for a plain table, whose columns may hold positions.
    pub(super) shapes: Option<Shapes>,
    /// As the file declares it.
    pub(super) crs: Option<Result<Crs>>,
    pub guesses: Guesses,
    pub(super) warnings: Vec<Diagnostic>,
}

/// What every format's reader is given.
#[derive(Clone, Copy)]
struct Request<'a> {
    reading: &'a Reading,
    gauge: &'a Gauge,
    wrappings: usize,
}

/// `book.xlsx#Clients` names a sheet, unless there is a file of that name.
pub fn split_part(path: &Path) -> (&Path, Option<&str>) {
    let split = path.to_str().filter(|_| !path.exists()).and_then(|it| it.rsplit_once('#'));
    split
        .filter(|it| Path::new(it.0).exists())
        .map_or((path, None), |(file, part)| (Path::new(file), Some(part)))
}

/// A shapefile is several files, of which one stands for all.
pub fn without_companions(paths: &[PathBuf]) -> Vec<PathBuf> {
    let is_companion = |path: &PathBuf| {
        COMPANIONS.iter().any(|it| has_extension(path, it))
            && paths.iter().any(|it| has_extension(it, "shp") && it.file_stem() == path.file_stem())
    };
    paths.iter().filter(|path| !is_companion(path)).cloned().collect()
}

fn has_extension(path: impl AsRef<Path>, extension: &str) -> bool {
    path.as_ref().extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

impl Contents {
    pub fn read(named: &Path, reading: &Reading, gauge: &Gauge) -> Result<Self> {
        let (path, part) = split_part(named);
        let reading =
            Reading { part: part.map(String::from).or(reading.part.clone()), ..reading.clone() };
        let request = Request { reading: &reading, gauge, wrappings: 0 };
        let read = || {
            if path.is_dir() {
                return bundle::read(&mut Bundle::Folder(path), request);
            }
            let mut folder = Bundle::Folder(path.parent().unwrap_or(path));
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            match COMPANIONS
                .iter()
                .any(|it| has_extension(path, it))
                .then(|| folder.companion(&name, "shp"))
                .transpose()?
                .flatten()
            {
                Some(shapes) => detect(&name, &shapes, &mut folder, request),
                None => detect(&name, &read_bytes(path)?, &mut folder, request),
            }
        };
        // A project file can hold only a path that is text.
        let lasting = std::path::absolute(path).ok().filter(|it| it.to_str().is_some());
        Self::finish(read(), &named.display().to_string(), &reading)
            .map(|it| Self { path: lasting, ..it })
    }

    pub fn parse(source: &str, bytes: &[u8], reading: &Reading) -> Result<Self> {
        let request = Request { reading, gauge: &Gauge::default(), wrappings: 0 };
        Self::finish(detect(source, bytes, &mut Bundle::Alone, request), source, reading)
    }

    fn finish(read: Result<Self>, source: &str, reading: &Reading) -> Result<Self> {
        let mut contents = read.map_err(|error| error.in_file(source))?;
        contents.table.decimal_mark = reading.decimal_mark.or(contents.table.decimal_mark);
        Ok(Self { source: source.into(), reading: reading.clone(), ..contents })
    }

    fn new(format: &'static str, table: Table, shapes: Option<Shapes>) -> Self {
        Self { table, shapes, guesses: Guesses { format, ..Guesses::default() }, ..Self::default() }
    }

    /// Notes which of a file's parts this is, and warns of the others unless the user chose it.
    fn among(mut self, parts: Vec<String>, index: usize, request: Request<'_>) -> Self {
        let others: Vec<String> =
            parts.iter().filter(|it| **it != parts[index]).map(|it| quoted(it)).collect();
        if !others.is_empty() && request.reading.part.is_none() {
            let cause =
                format!("{} was read, and not {}", quoted(&parts[index]), listed(&others, 8));
            self.warnings
                .push(Diagnostic::new(cause).hint("Choose with --sheet NAME, or as FILE#NAME"));
        }
        if parts.len() > 1 || self.guesses.parts.is_empty() {
            (self.guesses.part, self.guesses.parts) = (Some(parts[index].clone()), parts);
        }
        self
    }
}

impl Request<'_> {
    /// The part that the user has named, if any.
    fn chosen(&self, parts: &[String]) -> Result<Option<usize>> {
        let Some(wanted) = &self.reading.part else { return Ok(None) };
        let is_alike = |part: &String| {
            [Some(&**part), Path::new(part).file_stem().and_then(|it| it.to_str())]
                .into_iter()
                .flatten()
                .any(|it| it.to_lowercase() == wanted.to_lowercase())
        };
        let names = listed(&parts.iter().map(|it| quoted(it)).collect::<Vec<_>>(), 20);
        let missing = || {
            Diagnostic::new(format!("it has no sheet or layer {}", quoted(wanted)))
                .hint(format!("It has {names}"))
        };
        parts
            .iter()
            .position(|it| it == wanted)
            .or(parts.iter().position(is_alike))
            .map(Some)
            .ok_or_else(missing)
    }

    fn unwrapped(self) -> Result<Self> {
        let refusal = || {
            Diagnostic::new("it is an archive in an archive in an archive").hint("Unpack it first")
        };
        Some(Self { wrappings: self.wrappings + 1, ..self })
            .filter(|it| it.wrappings <= MOST_WRAPPINGS)
            .ok_or_else(refusal)
    }
}

fn detect(
    name: &str,
    bytes: &[u8],
    beside: &mut Bundle<'_>,
    request: Request<'_>,
) -> Result<Contents> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            let mut archive = Bundle::zip(bytes)?;
            if archive.is_workbook()? {
                workbook::read(bytes, request)
            } else {
                bundle::read(&mut archive, request.unwrapped()?)
            }
        }
        [0x1f, 0x8b, ..] => {
            let inner = limits::unpack(flate2::read::MultiGzDecoder::new(bytes))?;
            detect(name.trim_end_matches(".gz"), &inner, &mut Bundle::Alone, request.unwrapped()?)
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::read(bytes, request),
        [0, 0, 0x27, 0x0a, ..] => shapefile::read(name, bytes, beside, request),
        _ if bytes.starts_with(b"SQLite format 3\0") => geopackage::read(bytes, request),
        _ if has_extension(name, "dbf") => {
            dbf::read(bytes, beside.companion(name, "cpg")?.as_deref(), request).map(|it| it.0)
        }
        _ => {
            let declared = xml::declared_encoding(bytes);
            let decoded =
                decode::text(bytes, request.reading.encoding.as_deref().or(declared.as_deref()))?;
            let start = decoded.text.trim_start();
            let is_list = start
                .strip_prefix('[')
                .is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']));
            let mut contents = match start.chars().next() {
                Some('<') if xml::is_markup(start) => xml::read(start)?,
                Some(first) if is_list || matches!(first, '{' | '\u{1e}') => {
                    json::read(&decoded.text, request)?
                }
                _ => Contents {
                    crs: shapefile::declared_system(name, beside)?,
                    ..delimited::read(&decoded.text, request)?
                },
            };
            contents.guesses.encoding = Some(decoded.charset.name());
            contents.warnings.extend(decoded.warning);
            Ok(contents)
        }
    }
}
