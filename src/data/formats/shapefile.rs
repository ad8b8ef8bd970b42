//! Esri's shapefile. The `shapefile` crate reserves memory by counts that it has not checked, so a
//! damaged file could end the program.

use geo::{Area, BoundingRect, Coord, Intersects, Polygon};
use rstar::primitives::{GeomWithData, Rectangle};

use super::bundle::Bundle;
use super::bytes::Bytes;
use super::{Contents, Request, dbf};
use crate::data::crs::Crs;
use crate::data::{Shapes, Table};
use crate::error::{Diagnostic, Result};
use crate::words::counted;

const HEADER_BYTES: usize = 100;

pub fn declared_system(name: &str, beside: &mut Bundle<'_>) -> Result<Option<Result<Crs>>> {
    let text =
        beside.companion(name, "prj")?.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ok(text
        .filter(|it| !it.trim().is_empty())
        .map(|it| Crs::named(&it).map_err(|error| error.at("its .prj file"))))
}

pub fn read(
    name: &str,
    bytes: &[u8],
    beside: &mut Bundle<'_>,
    request: Request<'_>,
) -> Result<Contents> {
    let records = records(bytes, beside.companion(name, "shx")?.as_deref())?;
    let (mut contents, is_deleted) = match beside.companion(name, "dbf")? {
        Some(table) => dbf::read(&table, beside.companion(name, "cpg")?.as_deref(), request)
            .map_err(|error| error.within("its .dbf file"))?,
        None => {
            let mut contents = Contents::new("", Table::new(Vec::new(), "feature"), None);
            (1..=records.len()).for_each(|number| contents.table.push(number, []));
            contents
                .warnings
                .push(Diagnostic::new("its .dbf file is missing, so the shapes have no names"));
            (contents, vec![false; records.len()])
        }
    };
    if is_deleted.len() != records.len() {
        let cause = format!(
            "it has {}, but its .dbf file has {}",
            counted(records.len(), "shape"),
            counted(is_deleted.len(), "row")
        );
        return Err(
            Diagnostic::new(cause).hint("One of the two is cut short, or from another export")
        );
    }
    let mut shapes = Shapes::default();
    for (record, (bytes, _)) in
        records.iter().zip(is_deleted).filter(|(_, is_deleted)| !is_deleted).enumerate()
    {
        let fault = || {
            Diagnostic::new("the shape is damaged, or is a 3D multipatch")
                .at(contents.table.place(record))
        };
        add(&mut shapes, record, &mut Bytes::new(bytes)).ok_or_else(fault)?;
    }
    (contents.shapes, contents.crs, contents.guesses.format) =
        (Some(shapes), declared_system(name, beside)?, "shapefile");
    Ok(contents)
}

/// The index knows where they are even if an editor has left gaps between them.
fn records<'a>(bytes: &'a [u8], index: Option<&[u8]>) -> Result<Vec<&'a [u8]>> {
    let record_at = |start: usize| {
        let mut record = Bytes { rest: bytes.get(start + 4..)?, is_big_endian: true };
        record.count().and_then(|words| record.take(2 * words))
    };
    let entries = index.and_then(|it| it.get(HEADER_BYTES..)).map(|it| it.as_chunks::<8>().0);
    let indexed = entries.and_then(|it| {
        it.iter()
            .map(|&[a, b, c, d, ..]| record_at(2 * u32::from_be_bytes([a, b, c, d]) as usize))
            .collect::<Option<Vec<_>>>()
    });
    if let Some(records) =
        indexed.filter(|it| it.iter().map(|record| record.len()).sum::<usize>() <= bytes.len())
    {
        return Ok(records);
    }
    let (mut records, mut start) = (Vec::new(), HEADER_BYTES);
    while start != bytes.len() {
        let record = record_at(start).ok_or_else(|| {
            Diagnostic::new("the file is cut short").at(format!("feature {}", records.len() + 1))
        })?;
        records.push(record);
        start += 8 + record.len();
    }
    Ok(records)
}

/// Heights and measures come last in a record, and are dropped.
fn add(shapes: &mut Shapes, record: usize, bytes: &mut Bytes<'_>) -> Option<()> {
    let kind = bytes.count().filter(|&kind| kind < 30)? % 10;
    match kind {
        0 => {}
        // Numbers this low stand for "no data".
        1 => bytes
            .coords(1, 0)?
            .into_iter()
            .filter(|at| at.x > -1e38)
            .for_each(|at| shapes.add_point(record, at)),
        8 => bytes
            .take(32)
            .and_then(|_| bytes.count())
            .and_then(|count| bytes.coords(count, 0))?
            .into_iter()
            .for_each(|at| shapes.add_point(record, at)),
        3 | 5 => {
            let (part_count, count) = (bytes.take(32).and_then(|_| bytes.count())?, bytes.count()?);
            let starts: Vec<usize> = (0..part_count)
                .map(|_| bytes.count())
                .chain([Some(count)])
                .collect::<Option<_>>()?;
            let vertices = bytes.coords(count, 0)?;
            let parts: Vec<Vec<Coord>> = starts
                .windows(2)
                .map(|it| Some(vertices.get(it[0]..it[1])?.to_vec()))
                .collect::<Option<_>>()?;
            vertices.iter().all(|&at| crate::data::Space::Plane.holds(at)).then_some(())?;
            match kind {
                3 => parts.into_iter().for_each(|part| shapes.add_line(record, part)),
                _ => grouped(parts).into_iter().for_each(|rings| shapes.add_polygon(record, rings)),
            }
        }
        _ => return None,
    }
    Some(())
}

/// A hole runs anticlockwise, and goes to the smallest ring around it. One with none is an outer ring.
fn grouped(rings: Vec<Vec<Coord>>) -> Vec<Vec<Vec<Coord>>> {
    let rings = rings
        .into_iter()
        .filter(|ring| !ring.is_empty())
        .map(|ring| Polygon::new(ring.into(), Vec::new()));
    let (outers, holes): (Vec<Polygon>, Vec<Polygon>) =
        rings.partition(|ring| ring.signed_area() <= 0.0);
    let boxed = |(index, ring): (usize, &Polygon)| {
        let bounds = ring.bounding_rect()?;
        Some(GeomWithData::new(
            Rectangle::<[f64; 2]>::from_corners(bounds.min().into(), bounds.max().into()),
            (index, ring.unsigned_area()),
        ))
    };
    let tree = rstar::RTree::bulk_load(
        outers.iter().enumerate().filter(|_| !holes.is_empty()).filter_map(boxed).collect(),
    );
    let mut polygons: Vec<Vec<Vec<Coord>>> =
        outers.iter().map(|ring| vec![ring.exterior().0.clone()]).collect();
    for hole in holes {
        let (ring, area) = (hole.exterior().0.clone(), hole.unsigned_area());
        let around = tree.locate_all_at_point(ring[0].into()).filter(|it| {
            it.data.1 > area && (outers.len() == 1 || outers[it.data.0].intersects(&ring[0]))
        });
        match around.min_by(|a, b| a.data.1.total_cmp(&b.data.1)) {
            Some(outer) => polygons[outer.data.0].push(ring),
            None => polygons.push(vec![ring]),
        }
    }
    polygons
}
