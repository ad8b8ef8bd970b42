//! A table whose records need not have coordinates, such as clients, sites, costs and pairs.

use std::path::{Path, PathBuf};

use geo::{Centroid, Coord};

use super::{Contents, Dataset, Gauge, Reading, Space, Table};
use crate::error::{Diagnostic, Result};

#[derive(Debug, Clone, Default)]
pub struct Records {
    /// The file as the user named it, for messages.
    pub source: String,
    /// Absolute. Data that is built in has none.
    pub path: Option<PathBuf>,
    pub reading: Reading,
    pub table: Table,
    /// Where each record is. Columns named x and y are on a plane, however small they are.
    pub positions: Option<(Space, Vec<Coord>)>,
    pub coordinate_columns: Option<[usize; 2]>,
    pub warnings: Vec<Diagnostic>,
}

impl Records {
    pub fn read(path: &Path, reading: &Reading, wants_positions: bool) -> Result<Self> {
        Self::of(Contents::read(path, reading, &Gauge::default())?, wants_positions)
    }

    pub fn parse(source: &str, bytes: &[u8], wants_positions: bool) -> Result<Self> {
        Self::of(Contents::parse(source, bytes, &Reading::default())?, wants_positions)
    }

    /// If positions are wanted and the file has any, every record must have one.
    pub fn of(contents: Contents, wants_positions: bool) -> Result<Self> {
        if wants_positions && contents.table.record_count() == 0 {
            return Err(
                Diagnostic::new("there are no rows under the header").in_file(&contents.source)
            );
        } else if !wants_positions
            || !contents.has_positions().map_err(|it| it.in_file(&contents.source))?
        {
            let Contents { source, path, reading, table, warnings, .. } = contents;
            let warnings = warnings.into_iter().map(|it| it.in_file(&source)).collect();
            return Ok(Self { source, path, reading, table, warnings, ..Self::default() });
        }
        let data = contents.into_dataset(true)?;
        let positions =
            Some((data.space, positions(&data).map_err(|it| it.in_file(&data.source))?));
        let Dataset { source, path, reading, table, coordinate_columns, warnings, .. } = data;
        Ok(Self { source, path, reading, table, positions, coordinate_columns, warnings })
    }

    /// Each row has its cells and its position. Its numbers are written as the other table's are.
    pub fn of_rows(
        source: &str,
        (columns, other): (Vec<String>, &Table),
        space: Space,
        rows: Vec<(Vec<String>, Coord)>,
    ) -> Self {
        let mut table = Table::new(columns, "point");
        table.decimal_mark = other.decimal_mark;
        (1..)
            .zip(&rows)
            .for_each(|(number, (cells, _))| table.push(number, cells.iter().map(String::as_str)));
        let positions = Some((space, rows.into_iter().map(|row| row.1).collect()));
        Self { source: source.into(), table, positions, ..Self::default() }
    }
}

/// A record's first point, or else the centre of its polygons or of its first line.
fn positions(dataset: &Dataset) -> Result<Vec<Coord>> {
    let mut positions = vec![None; dataset.table.record_count()];
    dataset
        .lines
        .iter()
        .rev()
        .for_each(|line| positions[line.record] = line.shape.centroid().map(Coord::from));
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
