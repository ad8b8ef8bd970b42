//! GeoPackage, which is an SQLite database.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::{Contents, Request, wkb};
use crate::data::crs::Crs;
use crate::data::{DecimalMark, Shapes, Table};
use crate::error::{Diagnostic, Result};

/// A view can compute for ever. An honest table takes far fewer steps than this for each byte.
const STEPS_PER_BYTE: usize = 50;
const STEPS_PER_CHECK: usize = 10_000;

fn damaged(error: rusqlite::Error) -> Diagnostic {
    Diagnostic::new(format!("not a sound GeoPackage: {error}"))
}

pub fn read(bytes: &[u8], request: Request<'_>) -> Result<Contents> {
    let mut database = Connection::open_in_memory().map_err(damaged)?;
    // A database in memory cannot have a write-ahead log, which these two bytes would ask for.
    let (start, rest) = (bytes.get(..18).unwrap_or_default(), bytes.get(20..).unwrap_or_default());
    let patched = std::io::Read::chain(std::io::Read::chain(start, &[1, 1][..]), rest);
    database
        .deserialize_read_exact(c"main", patched, start.len() + 2 + rest.len(), true)
        .map_err(damaged)?;
    let mut checks_left = 100 + STEPS_PER_BYTE * bytes.len() / STEPS_PER_CHECK;
    let is_endless = move || {
        checks_left = checks_left.saturating_sub(1);
        checks_left == 0
    };
    database.progress_handler(STEPS_PER_CHECK as i32, Some(is_endless)).map_err(damaged)?;
    let listing = "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes') ORDER BY data_type DESC, rowid";
    let names = database.prepare(listing).and_then(|mut it| {
        it.query_map([], |row| row.get(0))?.collect::<rusqlite::Result<Vec<String>>>()
    });
    let names = Some(names.map_err(damaged)?)
        .filter(|it| !it.is_empty())
        .ok_or_else(|| Diagnostic::new("it has no layer of features"))?;
    let index = request.chosen(&names)?.unwrap_or(0);
    Ok(layer(&database, &names[index])?.among(names, index, request))
}

fn layer(database: &Connection, name: &str) -> Result<Contents> {
    let about = "SELECT column_name, organization, organization_coordsys_id, definition FROM gpkg_geometry_columns \
                 LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ? COLLATE NOCASE";
    let about = database
        .query_row(about, [name], |row| {
            Ok([0, 1, 2, 3].map(|it| row.get_ref(it).map(text).unwrap_or_default()))
        })
        .ok();
    let crs = about.as_ref().and_then(|[_, organization, code, definition]| {
        let registered = organization.eq_ignore_ascii_case("EPSG").then(|| Crs::named(code));
        let defined = definition
            .contains('[')
            .then(|| Crs::named(definition))
            .filter(|_| !definition.to_lowercase().contains("undefined"));
        if registered.as_ref().is_some_and(Result::is_ok) {
            registered
        } else {
            defined.or(registered)
        }
    });
    let mut query = database
        .prepare(&format!("SELECT * FROM \"{}\"", name.replace('"', "\"\"")))
        .map_err(damaged)?;
    let mut columns: Vec<String> =
        crate::data::without_panic(|| query.column_names().map(String::from).collect())
            .unwrap_or_default();
    let (width, geometry) = (
        columns.len(),
        about.and_then(|about| columns.iter().position(|it| it.eq_ignore_ascii_case(&about[0]))),
    );
    geometry.inspect(|&column| _ = columns.remove(column));
    let (mut table, mut shapes, mut rows) =
        (Table::new(columns, "feature"), Shapes::default(), query.query([]).map_err(damaged)?);
    table.decimal_mark = Some(DecimalMark::Point);
    while let Some(row) = rows.next().map_err(damaged)? {
        let cells: Vec<String> = (0..width)
            .filter(|&it| Some(it) != geometry)
            .map(|it| row.get_ref(it).map(text).unwrap_or_default())
            .collect();
        let record = table.record_count();
        table.push(record + 1, cells.iter().map(String::as_str));
        table.check_size()?;
        if let Some(ValueRef::Blob(blob)) = geometry.and_then(|it| row.get_ref(it).ok()) {
            wkb::add(&mut shapes, record, after_header(blob))
                .map_err(|error| error.at(table.place(record)))?;
        }
    }
    Ok(Contents { crs, ..Contents::new("GeoPackage", table, geometry.map(|_| shapes)) })
}

/// The header's flags say how large an envelope follows it.
fn after_header(blob: &[u8]) -> &[u8] {
    let &[b'G', b'P', _, flags, ..] = blob else { return &[] };
    [0, 32, 48, 48, 64]
        .get(usize::from(flags >> 1 & 7))
        .and_then(|envelope| blob.get(8 + envelope..))
        .unwrap_or_default()
}

fn text(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::Integer(number) => number.to_string(),
        ValueRef::Real(number) => number.to_string(),
        ValueRef::Text(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        ValueRef::Null | ValueRef::Blob(_) => String::new(),
    }
}
