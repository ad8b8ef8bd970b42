//! A table whose records need not have coordinates, such as clients, sites, costs and pairs.

use std::path::{Path, PathBuf};

use geo::{Centroid, Coord};

use super::{Dataset, Space, Table, columns, decode, delimited, geojson, places, read_bytes};
use crate::error::{Diagnostic, Result};

#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
#[serde(into = "super::stored::StoredRecords", try_from = "super::stored::StoredRecords")]
pub struct Records {
    /// The file as the user named it, for messages.
    pub source: String,
    /// Absolute. Data that is built in has none.
    pub path: Option<PathBuf>,
    pub table: Table,
    /// Where each record is. Columns named x and y are on a plane, however small they are.
    pub positions: Option<(Space, Vec<Coord>)>,
    pub coordinate_columns: Option<[usize; 2]>,
    pub warnings: Vec<Diagnostic>,
}

impl Records {
    pub fn read(path: &Path, wants_positions: bool) -> Result<Self> {
        let records =
            Self::parse(&path.display().to_string(), &read_bytes(path)?, wants_positions)?;
        Ok(Self { path: super::lasting_path(path), ..records })
    }

    /// Each row has its cells and its position.
    pub fn of_rows(
        source: &str,
        columns: Vec<String>,
        space: Space,
        rows: Vec<(Vec<String>, Coord)>,
    ) -> Self {
        let mut table = Table::new(columns, "point");
        (1..)
            .zip(&rows)
            .for_each(|(number, (cells, _))| table.push(number, cells.iter().map(String::as_str)));
        let positions = Some((space, rows.into_iter().map(|row| row.1).collect()));
        Self {
            source: source.into(),
            path: None,
            table,
            positions,
            coordinate_columns: None,
            warnings: Vec::new(),
        }
    }

    /// If positions are wanted and the file has any, every record must have one.
    pub fn parse(source: &str, bytes: &[u8], wants_positions: bool) -> Result<Self> {
        let parse = || {
            let (text, warning) = decode::text(bytes)?;
            let warning = warning.map(|warning| warning.in_file(source));
            let bare = |table| {
                let (source, warnings) = (source.to_owned(), warning.iter().cloned().collect());
                Self {
                    source,
                    path: None,
                    table,
                    positions: None,
                    coordinate_columns: None,
                    warnings,
                }
            };
            let (dataset, space) = if text.trim_start().starts_with(['{', '[']) {
                (geojson::read(&text)?, Space::Geographic)
            } else if wants_positions {
                let table = delimited::read(&text)?;
                match columns::find_coordinates(&table.columns) {
                    Some((_, true)) => (places::from_table(table)?, Space::Geographic),
                    Some((_, false)) => (places::from_table(table)?, Space::Plane),
                    None => return Ok(bare(table)),
                }
            } else {
                return Ok(bare(delimited::read_maybe_empty(&text)?));
            };
            let positions = Some((space, positions(&dataset)?));
            Ok(Self {
                positions,
                coordinate_columns: dataset.coordinate_columns,
                ..bare(dataset.table)
            })
        };
        parse().map_err(|error: Diagnostic| error.in_file(source))
    }
}

/// A record's first point, or else the centre of its polygons.
fn positions(dataset: &Dataset) -> Result<Vec<Coord>> {
    let mut positions = vec![None; dataset.table.record_count()];
    for parts in dataset.polygons.chunk_by(|a, b| a.record == b.record) {
        let whole: geo::MultiPolygon = parts.iter().map(|part| part.shape.clone()).collect();
        positions[parts[0].record] = whole.centroid().map(Coord::from);
    }
    dataset.points.iter().rev().for_each(|point| positions[point.record] = Some(point.shape));
    let missing =
        |record| Diagnostic::new("the position is missing").at(dataset.table.place(record));
    positions
        .into_iter()
        .enumerate()
        .map(|(record, at)| at.ok_or_else(|| missing(record)))
        .collect()
}
