//! A dataset as GeoJSON, with all its columns.

use std::io::{self, Write};

use geo::orient::{Direction, Orient};
use geo::{Coord, LineString};
use serde_json::{Map, Value, json};

use super::table::write_features;
use crate::data::{Dataset, Feature, Role, Table};

/// A record with no position has no geometry.
pub fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let (table, mut keys) = (&data.table, Map::new());
    for (column, heading) in table.columns.iter().enumerate() {
        let is_taken = heading.is_empty() || keys.contains_key(heading);
        keys.insert(
            if is_taken {
                format!("{heading} (column {})", column + 1).trim().into()
            } else {
                heading.clone()
            },
            Value::Null,
        );
    }
    let numbers: Vec<_> = (0..table.columns.len()).map(|column| numbers(table, column)).collect();
    let feature = |record: usize| {
        let cell = |column: usize| match (&numbers[column], table.text(record, column)) {
            (Some(numbers), _) => numbers[record].map_or(Value::Null, |it| {
                if it.fract() == 0.0 && it.abs() < 1e15 { json!(it as i64) } else { json!(it) }
            }),
            (None, "") => Value::Null,
            (None, text) => text.into(),
        };
        (
            keys.keys().cloned().zip((0..keys.len()).map(cell)).collect::<Map<_, _>>().into(),
            geometry(data, record),
        )
    };
    write_features(out, (0..table.record_count()).map(feature))
}

/// Names, ids, and whatever would lose a digit or a leading zero stay text.
fn numbers(table: &Table, column: usize) -> Option<Vec<Option<f64>>> {
    let is_code = |record| {
        let text = table.text(record, column).as_bytes();
        matches!(text, [b'0', b'0'..=b'9', ..] | [b'+', ..])
            || (text.len() > 15 && text.iter().all(u8::is_ascii_digit))
    };
    let is_text = [Role::Id, Role::Name].iter().any(|&role| table.find(role) == Some(column))
        || (0..table.record_count()).any(is_code);
    (!is_text).then(|| table.amounts(column).ok())?.filter(|it| it.iter().any(Option::is_some))
}

fn geometry(data: &Dataset, record: usize) -> Value {
    fn own<Shape>(features: &[Feature<Shape>], record: usize) -> impl Iterator<Item = &Shape> {
        features[features.partition_point(|it| it.record < record)..]
            .iter()
            .take_while(move |it| it.record == record)
            .map(|it| &it.shape)
    }
    let line = |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect::<Vec<_>>();
    let point = |at: &Coord| {
        json!([if at.x.abs() > 180.0 { at.x - 360f64.copysign(at.x) } else { at.x }, at.y])
    };
    let polygons = own(&data.polygons, record).map(|it| it.orient(Direction::Default));
    let kinds: [(&str, Vec<Value>); 3] = [
        ("Point", own(&data.points, record).map(point).collect()),
        ("LineString", own(&data.lines, record).map(|it| json!(line(it))).collect()),
        (
            "Polygon",
            polygons
                .map(|it| {
                    [it.exterior()]
                        .into_iter()
                        .chain(it.interiors())
                        .map(|ring| json!(line(ring)))
                        .collect()
                })
                .collect(),
        ),
    ];
    let shape = |(kind, mut parts): (&str, Vec<Value>)| match parts.len() {
        0 => None,
        1 => Some(json!({ "type": kind, "coordinates": parts.pop() })),
        _ => Some(json!({ "type": format!("Multi{kind}"), "coordinates": parts })),
    };
    let mut shapes: Vec<Value> = kinds.into_iter().filter_map(shape).collect();
    if shapes.len() > 1 {
        json!({ "type": "GeometryCollection", "geometries": shapes })
    } else {
        shapes.pop().unwrap_or_default()
    }
}
