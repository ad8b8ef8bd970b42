//! The data as it was read, so that no later reader changes it.

use std::path::PathBuf;
use std::sync::Arc;

use geo::{LineString, Polygon};
use serde::{Deserialize, Serialize};

use super::mirror::{Loaded, Mirror, mirror_enum, mirror_struct};
use crate::data::{self, Feature, Table};

type Line = Vec<[f64; 2]>;
/// Each with its number in the source.
type Rows = Vec<(usize, Vec<String>)>;

mirror_enum!(Space for data::Space { Geographic, Plane });
mirror_enum!(DecimalMark for data::DecimalMark { Point, Comma });

mirror_struct!(Reading for data::Reading {
    part: Option<String>,
    encoding: Option<String>,
    separator: Option<u8>,
    header_row: Option<usize>,
    decimal_mark: Option<DecimalMark>,
    coordinates: Option<[String; 2]>,
    swaps_coordinates: bool,
    crs: Option<String>,
    name_column: Option<String>,
});

/// A layer's features. Each shape comes after its record.
#[derive(Serialize, Deserialize)]
pub struct Dataset {
    source: String,
    space: Space,
    columns: Vec<String>,
    records: Rows,
    decimal_mark: Option<DecimalMark>,
    reading: Option<Reading>,
    coordinate_columns: Option<[usize; 2]>,
    points: Vec<(usize, [f64; 2])>,
    lines: Vec<(usize, Line)>,
    polygons: Vec<(usize, Vec<Line>)>,
}

/// A table of a scenario or a network.
#[derive(Serialize, Deserialize)]
pub struct Records {
    source: String,
    path: Option<PathBuf>,
    columns: Vec<String>,
    records: Rows,
    decimal_mark: Option<DecimalMark>,
    reading: Option<Reading>,
    coordinate_columns: Option<[usize; 2]>,
    positions: Option<(Space, Line)>,
}

impl Mirror<Arc<data::Dataset>> for Dataset {
    fn store(data: &Arc<data::Dataset>) -> Self {
        let line = |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect();
        let rings = |polygon: &Polygon| {
            std::iter::once(polygon.exterior()).chain(polygon.interiors()).map(line).collect()
        };
        Self {
            source: data.source.clone(),
            space: Space::store(&data.space),
            columns: data.table.columns.clone(),
            records: rows_of(&data.table),
            decimal_mark: Mirror::store(&data.table.decimal_mark),
            reading: Some(Reading::store(&data.reading)),
            coordinate_columns: data.coordinate_columns,
            points: store_features(&data.points, |&at| at.into()),
            lines: store_features(&data.lines, line),
            polygons: store_features(&data.polygons, rings),
        }
    }

    fn load(self) -> Loaded<Arc<data::Dataset>> {
        let space = self.space.load()?;
        let points = self.points.iter().map(|(record, at)| (*record, std::slice::from_ref(at)));
        let lines = self.lines.iter().map(|(record, line)| (*record, &line[..]));
        let rings = self.polygons.iter().flat_map(|(record, rings)| {
            rings.iter().map(|ring| &ring[..]).chain([&[][..]]).map(|ring| (*record, ring))
        });
        let fits = |(record, vertices): (usize, &[[f64; 2]])| {
            record < self.records.len() && vertices.iter().all(|&at| space.holds(at.into()))
        };
        if !points.chain(lines).chain(rings).all(fits)
            || self.coordinate_columns.iter().flatten().any(|&column| column >= self.columns.len())
        {
            return Err("a layer's shapes do not fit its table or the globe");
        }
        let mut table = table_of(self.columns, &self.records, self.coordinate_columns.is_some());
        table.decimal_mark = self.decimal_mark.load()?;
        let polygon = |rings: Vec<Line>| {
            let mut rings = rings.into_iter().map(LineString::from);
            Polygon::new(rings.next().unwrap_or_else(LineString::empty), rings.collect())
        };
        Ok(Arc::new(data::Dataset {
            source: self.source,
            space,
            reading: self.reading.load()?.unwrap_or_default(),
            coordinate_columns: self.coordinate_columns,
            points: load_features(self.points, Into::into),
            lines: load_features(self.lines, Into::into),
            polygons: load_features(self.polygons, polygon),
            ..data::Dataset::empty(table)
        }))
    }
}

impl Mirror<Arc<data::Records>> for Records {
    fn store(records: &Arc<data::Records>) -> Self {
        let positions = records.positions.as_ref().map(|(space, positions)| {
            (Space::store(space), positions.iter().map(|&at| at.into()).collect())
        });
        Self {
            source: records.source.clone(),
            path: records.path.clone(),
            columns: records.table.columns.clone(),
            records: rows_of(&records.table),
            decimal_mark: Mirror::store(&records.table.decimal_mark),
            reading: Some(Reading::store(&records.reading)),
            coordinate_columns: records.coordinate_columns,
            positions,
        }
    }

    fn load(self) -> Loaded<Arc<data::Records>> {
        let positions: Option<(data::Space, Line)> = self.positions.load()?;
        let fits = |(space, positions): &(data::Space, Line)| {
            positions.len() == self.records.len()
                && positions.iter().all(|&at| space.holds(at.into()))
        };
        if !positions.iter().all(fits)
            || self.coordinate_columns.iter().flatten().any(|&column| column >= self.columns.len())
        {
            return Err("a table's positions do not fit its rows or the globe");
        }
        let is_spreadsheet = self.coordinate_columns.is_some() || positions.is_none();
        let mut table = table_of(self.columns, &self.records, is_spreadsheet);
        table.decimal_mark = self.decimal_mark.load()?;
        Ok(Arc::new(data::Records {
            source: self.source,
            path: self.path,
            reading: self.reading.load()?.unwrap_or_default(),
            table,
            positions: positions
                .map(|(space, positions)| (space, positions.into_iter().map(Into::into).collect())),
            coordinate_columns: self.coordinate_columns,
            warnings: Vec::new(),
        }))
    }
}

fn rows_of(table: &Table) -> Rows {
    let cells = |record| {
        (0..table.columns.len()).map(|column| table.text(record, column).to_owned()).collect()
    };
    (0..table.record_count()).map(|record| (table.number_of(record), cells(record))).collect()
}

fn table_of(columns: Vec<String>, rows: &Rows, is_spreadsheet: bool) -> Table {
    let mut table = Table::new(columns, if is_spreadsheet { "row" } else { "feature" });
    for (number, cells) in rows {
        table.push(*number, cells.iter().map(String::as_str));
    }
    table
}

fn store_features<Shape, Stored>(
    features: &[Feature<Shape>],
    store: impl Fn(&Shape) -> Stored,
) -> Vec<(usize, Stored)> {
    features.iter().map(|feature| (feature.record, store(&feature.shape))).collect()
}

fn load_features<Stored, Shape>(
    stored: Vec<(usize, Stored)>,
    load: impl Fn(Stored) -> Shape,
) -> Vec<Feature<Shape>> {
    stored.into_iter().map(|(record, shape)| Feature { shape: load(shape), record }).collect()
}
