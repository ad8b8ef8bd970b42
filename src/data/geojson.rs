//! GeoJSON into a dataset.

use std::collections::HashMap;

use geo::{Coord, LineString, Polygon};
use geojson::{GeoJson, GeometryValue, JsonObject, JsonValue, Position};

use super::{Dataset, Feature, Table, is_geographic, places};
use crate::error::{Diagnostic, Result};

pub fn read(text: &str) -> Result<Dataset> {
    let features = match serde_json::from_str(text).map_err(syntax_error)? {
        GeoJson::FeatureCollection(collection) => {
            require_degrees(collection.foreign_members.as_ref())?;
            collection.features
        }
        GeoJson::Feature(feature) => vec![feature],
        GeoJson::Geometry(geometry) => vec![geometry.into()],
    };
    let mut dataset = Dataset::empty(properties(&features));
    let mut skipped = Vec::new();
    for (record, feature) in features.iter().enumerate() {
        match &feature.geometry {
            Some(geometry) => add(&mut dataset, &geometry.value, record)
                .map_err(|error| error.at(dataset.table.place(record)))?,
            None => skipped.push(record),
        }
    }
    if dataset.points.is_empty() && dataset.outline_vertices().next().is_none() {
        return Err(Diagnostic::new("no feature has coordinates"));
    }
    dataset.warnings.extend(places::skipped_warning(&dataset.table, &skipped));
    Ok(dataset)
}

fn syntax_error(error: serde_json::Error) -> Diagnostic {
    let message = error.to_string();
    let cause = match message.split(" at line ").next() {
        _ if error.is_eof() => "the file is cut short",
        cause => cause.unwrap_or_default(),
    };
    let diagnostic = Diagnostic::new(format!("not valid GeoJSON: {cause}"));
    match error.line() {
        0 => diagnostic,
        line => diagnostic.at(format!("line {line}, column {}", error.column())),
    }
}

/// Older files may declare another coordinate system, which must not be read as degrees.
fn require_degrees(members: Option<&JsonObject>) -> Result<()> {
    let declared = members.and_then(|members| members.get("crs")?["properties"]["name"].as_str());
    match declared {
        Some(name) if !["CRS84", ":4326", ":4258", ":4269"].iter().any(|c| name.ends_with(c)) => {
            Err(Diagnostic::new(format!("the coordinates are in {name}"))
                .hint("Save the file in WGS 84 (EPSG:4326)"))
        }
        _ => Ok(()),
    }
}

fn properties(features: &[geojson::Feature]) -> Table {
    let mut table = Table::new(Vec::new(), "feature");
    let mut column_of: HashMap<&str, usize> = HashMap::new();
    for (index, feature) in features.iter().enumerate() {
        let mut cells = Vec::new();
        for (key, value) in feature.properties.iter().flatten() {
            let column = *column_of.entry(key).or_insert_with(|| {
                table.columns.push(key.clone());
                table.columns.len() - 1
            });
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = match value {
                JsonValue::Null => String::new(),
                JsonValue::String(text) => text.clone(),
                other => other.to_string(),
            };
        }
        table.push(index + 1, cells.iter().map(String::as_str));
    }
    table
}

fn add(dataset: &mut Dataset, geometry: &GeometryValue, record: usize) -> Result<()> {
    use std::slice::from_ref;
    let (points, lines, polygons): (&[_], &[_], &[_]) = match geometry {
        GeometryValue::Point { coordinates } => (from_ref(coordinates), &[], &[]),
        GeometryValue::MultiPoint { coordinates } => (coordinates, &[], &[]),
        GeometryValue::LineString { coordinates } => (&[], from_ref(coordinates), &[]),
        GeometryValue::MultiLineString { coordinates } => (&[], coordinates, &[]),
        GeometryValue::Polygon { coordinates } => (&[], &[], from_ref(coordinates)),
        GeometryValue::MultiPolygon { coordinates } => (&[], &[], coordinates),
        GeometryValue::GeometryCollection { geometries } => {
            return geometries.iter().try_for_each(|part| add(dataset, &part.value, record));
        }
    };
    for point in points {
        dataset.points.push(Feature { shape: coord(point)?, record });
    }
    for positions in lines {
        dataset.lines.push(Feature { shape: line(positions)?, record });
    }
    for (outer, holes) in polygons.iter().filter_map(|rings| rings.split_first()) {
        let holes = holes.iter().map(|hole| line(hole)).collect::<Result<_>>()?;
        dataset.polygons.push(Feature { shape: Polygon::new(line(outer)?, holes), record });
    }
    Ok(())
}

fn line(positions: &[Position]) -> Result<LineString> {
    positions.iter().map(coord).collect()
}

fn coord(position: &Position) -> Result<Coord> {
    match *position.as_slice() {
        [x, y, ..] if is_geographic(Coord { x, y }) => Ok(Coord { x, y }),
        [x, y, ..] => Err(Diagnostic::new(format!("({x}, {y}) is not a longitude and latitude"))
            .hint("GeoJSON gives longitude first, in degrees")),
        _ => Err(Diagnostic::new("a position has fewer than two numbers")),
    }
}
