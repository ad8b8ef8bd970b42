//! The places and their labels as CSV and GeoJSON, at the coordinates of the input.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::report::rows;
use crate::label::Answer;
use crate::layout::{Entry, Layout, Omission};

#[derive(serde::Serialize)]
pub struct Record {
    text: String,
    x: Option<f64>,
    y: Option<f64>,
    tier: usize,
    symbol_shown: bool,
    position: Option<usize>,
    pinned: bool,
    clearance: Option<f64>,
    reason: Option<String>,
    kind: &'static str,
}

fn position(entry: &Entry) -> Option<[f64; 2]> {
    (entry.omission != Some(Omission::NoGeometry)).then_some(entry.source.into())
}

pub fn records<'a>(layout: &'a Layout, answer: &'a Answer) -> impl Iterator<Item = Record> + 'a {
    rows(layout, answer).zip(&layout.entries).map(|(row, entry)| Record {
        text: row.text.into(),
        x: position(entry).map(|[x, _]| x),
        y: position(entry).map(|[_, y]| y),
        tier: row.tier.into(),
        symbol_shown: row.symbol_shown,
        position: row.position.map(Into::into),
        pinned: row.pinned,
        clearance: row.clearance.filter(|clearance| clearance.is_finite()),
        reason: row.reason,
        kind: row.kind,
    })
}

pub fn write_csv(out: &mut dyn Write, layout: &Layout, answer: &Answer) -> io::Result<()> {
    let mut table = csv_writer(out)?;
    records(layout, answer)
        .try_for_each(|it| table.serialize(Record { text: as_text(&it.text), ..it }))?;
    table.flush()
}

pub fn csv_writer(out: &mut dyn Write) -> io::Result<csv::Writer<&mut dyn Write>> {
    // Without the byte-order mark, Excel garbles accents.
    write!(out, "\u{feff}").map(|()| csv::Writer::from_writer(out))
}

/// A spreadsheet would run a cell that starts like a formula.
pub fn as_text(cell: &str) -> String {
    if cell.starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell.to_owned() }
}

pub fn write_geojson(out: &mut dyn Write, layout: &Layout, answer: &Answer) -> io::Result<()> {
    let features = rows(layout, answer).zip(&layout.entries).map(|(row, entry)| {
        let properties = json!({
            "text": row.text, "tier": row.tier, "symbol_shown": row.symbol_shown,
            "position": row.position, "pinned": row.pinned,
            "clearance": row.clearance, "reason": row.reason, "kind": row.kind,
        });
        (
            properties,
            position(entry).map_or(Value::Null, |at| json!({ "type": "Point", "coordinates": at })),
        )
    });
    write_features(out, features)
}

/// Each is its properties and its geometry.
pub fn write_features(
    out: &mut dyn Write,
    features: impl Iterator<Item = (Value, Value)>,
) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, (properties, geometry)) in features.enumerate() {
        let feature = json!({ "type": "Feature", "properties": properties, "geometry": geometry });
        write!(out, "{}\n{feature}", if index > 0 { "," } else { "" })?;
    }
    writeln!(out, "\n]}}")
}
