//! A dataset as a project file holds it: as it was read, so that no later reader changes it.

use std::sync::Arc;

use geo::{LineString, Polygon};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Dataset, Feature, LARGEST_COORDINATE, Space, Table, is_geographic};

type Line = Vec<[f64; 2]>;

/// Each shape comes after its record.
#[derive(Serialize, Deserialize)]
struct Stored {
    source: String,
    space: Space,
    columns: Vec<String>,
    /// Each with its number in the source.
    records: Vec<(usize, Vec<String>)>,
    coordinate_columns: Option<[usize; 2]>,
    points: Vec<(usize, [f64; 2])>,
    lines: Vec<(usize, Line)>,
    polygons: Vec<(usize, Vec<Line>)>,
}

pub fn serialize<S: Serializer>(data: &Arc<Dataset>, out: S) -> Result<S::Ok, S::Error> {
    let (table, line) =
        (&data.table, |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect());
    let cells =
        |record| (0..table.columns.len()).map(|it| table.text(record, it).to_owned()).collect();
    let rings =
        |it: &Polygon| std::iter::once(it.exterior()).chain(it.interiors()).map(line).collect();
    let stored = Stored {
        source: data.source.clone(),
        space: data.space,
        columns: table.columns.clone(),
        records: (0..table.record_count()).map(|it| (table.number_of(it), cells(it))).collect(),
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
    let noun = if stored.coordinate_columns.is_some() { "row" } else { "feature" };
    let mut table = Table::new(stored.columns, noun);
    stored
        .records
        .iter()
        .for_each(|(number, cells)| table.push(*number, cells.iter().map(String::as_str)));
    let polygon = |rings: Vec<Line>| {
        let mut rings = rings.into_iter().map(LineString::from);
        Polygon::new(rings.next().unwrap_or_else(LineString::empty), rings.collect())
    };
    Ok(Arc::new(Dataset {
        source: stored.source,
        space: stored.space,
        coordinate_columns: stored.coordinate_columns,
        points: features(stored.points, Into::into),
        lines: features(stored.lines, Into::into),
        polygons: features(stored.polygons, polygon),
        ..Dataset::empty(table)
    }))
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
            Self::Plane => at.x.abs().max(at.y.abs()) <= LARGEST_COORDINATE,
        }
    }
}
