//! A dataset as a project file holds it: as it was read, so that no later reader changes it.

use std::sync::Arc;

use geo::{LineString, Polygon};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::limits::LARGEST_COORDINATE;
use super::{Dataset, DecimalMark, Feature, Reading, Records, Space, Table, is_geographic};

type Line = Vec<[f64; 2]>;
/// Each with its number in the source.
type Rows = Vec<(usize, Vec<String>)>;

/// Each shape comes after its record.
#[derive(Serialize, Deserialize)]
struct Stored {
    source: String,
    space: Space,
    columns: Vec<String>,
    records: Rows,
    #[serde(default, skip_serializing_if = "crate::document::is_default")]
    decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "crate::document::is_default")]
    reading: Reading,
    coordinate_columns: Option<[usize; 2]>,
    points: Vec<(usize, [f64; 2])>,
    lines: Vec<(usize, Line)>,
    polygons: Vec<(usize, Vec<Line>)>,
}

pub fn serialize<S: Serializer>(data: &Arc<Dataset>, out: S) -> Result<S::Ok, S::Error> {
    let (table, line) =
        (&data.table, |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect());

    let rings =
        |it: &Polygon| std::iter::once(it.exterior()).chain(it.interiors()).map(line).collect();
    let stored = Stored {
        source: data.source.clone(),
        space: data.space,
        columns: table.columns.clone(),
        records: rows_of(table),
        decimal_mark: table.decimal_mark,
        reading: data.reading.clone(),
        coordinate_columns: data.coordinate_columns,
        points: data.points.iter().map(|it| (it.record, it.shape.into())).collect(),
        lines: data.lines.iter().map(|it| (it.record, line(&it.shape))).collect(),
        polygons: data.polygons.iter().map(|it| (it.record, rings(&it.shape))).collect(),
    };
    stored.serialize(out)
}

pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Arc<Dataset>, D::Error> {
    let stored = Stored::deserialize(input)?;
    if !stored.is_sound() {
        return Err(serde::de::Error::custom("a layer's shapes do not fit its table or the globe"));
    }
    let mut table = table_of(stored.columns, &stored.records, stored.coordinate_columns.is_some());
    table.decimal_mark = stored.decimal_mark;
    let polygon = |rings: Vec<Line>| {
        let mut rings = rings.into_iter().map(LineString::from);
        Polygon::new(rings.next().unwrap_or_else(LineString::empty), rings.collect())
    };
    Ok(Arc::new(Dataset {
        source: stored.source,
        space: stored.space,
        reading: stored.reading,
        coordinate_columns: stored.coordinate_columns,
        points: features(stored.points, Into::into),
        lines: features(stored.lines, Into::into),
        polygons: features(stored.polygons, polygon),
        ..Dataset::empty(table)
    }))
}

fn rows_of(table: &Table) -> Rows {
    let cells =
        |record| (0..table.columns.len()).map(|it| table.text(record, it).to_owned()).collect();
    (0..table.record_count()).map(|it| (table.number_of(it), cells(it))).collect()
}

fn table_of(columns: Vec<String>, rows: &Rows, is_spreadsheet: bool) -> Table {
    let mut table = Table::new(columns, if is_spreadsheet { "row" } else { "feature" });
    rows.iter().for_each(|(number, cells)| table.push(*number, cells.iter().map(String::as_str)));
    table
}

#[derive(Serialize, Deserialize)]
pub struct StoredRecords {
    source: String,
    path: Option<std::path::PathBuf>,
    columns: Vec<String>,
    records: Rows,
    #[serde(default, skip_serializing_if = "crate::document::is_default")]
    decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "crate::document::is_default")]
    reading: Reading,
    coordinate_columns: Option<[usize; 2]>,
    positions: Option<(Space, Line)>,
}

impl From<Records> for StoredRecords {
    fn from(
        Records { source, path, reading, table, positions, coordinate_columns, .. }: Records,
    ) -> Self {
        let positions =
            positions.map(|(space, all)| (space, all.into_iter().map(Into::into).collect()));
        Self {
            source,
            path,
            reading,
            decimal_mark: table.decimal_mark,
            records: rows_of(&table),
            columns: table.columns,
            coordinate_columns,
            positions,
        }
    }
}

impl TryFrom<StoredRecords> for Records {
    type Error = &'static str;

    fn try_from(stored: StoredRecords) -> Result<Self, Self::Error> {
        let StoredRecords {
            source,
            path,
            reading,
            decimal_mark,
            columns,
            records,
            coordinate_columns,
            positions,
        } = stored;
        let fits = |(space, all): &(Space, Line)| {
            all.len() == records.len() && all.iter().all(|&at| space.holds(at.into()))
        };
        if !positions.iter().all(fits)
            || coordinate_columns.iter().flatten().any(|&it| it >= columns.len())
        {
            return Err("a table's positions do not fit its rows or the globe");
        }
        let mut table =
            table_of(columns, &records, coordinate_columns.is_some() || positions.is_none());
        table.decimal_mark = decimal_mark;
        let positions =
            positions.map(|(space, all)| (space, all.into_iter().map(Into::into).collect()));
        Ok(Self {
            source,
            path,
            reading,
            table,
            positions,
            coordinate_columns,
            warnings: Vec::new(),
        })
    }
}

fn features<From, To>(stored: Vec<(usize, From)>, shape: impl Fn(From) -> To) -> Vec<Feature<To>> {
    stored.into_iter().map(|(record, it)| Feature { shape: shape(it), record }).collect()
}

impl Stored {
    fn is_sound(&self) -> bool {
        let (points, lines, polygons) =
            (self.points.iter(), self.lines.iter(), self.polygons.iter());
        let mut records = (points.clone().map(|it| it.0))
            .chain(lines.clone().map(|it| it.0))
            .chain(polygons.clone().map(|it| it.0));
        let outlines = lines.map(|it| &it.1).chain(polygons.flat_map(|it| &it.1)).flatten();
        records.all(|record| record < self.records.len())
            && self.coordinate_columns.iter().flatten().all(|&column| column < self.columns.len())
            && points.map(|it| &it.1).chain(outlines).all(|&at| self.space.holds(at.into()))
    }
}

impl Space {
    pub fn holds(self, at: geo::Coord) -> bool {
        match self {
            Self::Geographic => is_geographic(at),
            Self::Plane => at.x.abs() <= LARGEST_COORDINATE && at.y.abs() <= LARGEST_COORDINATE,
        }
    }
}
