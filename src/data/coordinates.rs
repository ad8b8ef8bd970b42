//! The positions in a table's columns.

use geo::Coord;

use super::angles::{self, Angle, Hemisphere};
use super::columns::{self, Role};
use super::formats::{json, wkb};
use super::{Reading, Shapes, Table, limits, numbers};
use crate::error::{Diagnostic, Result};
use crate::words::folded;

const SAMPLED_RECORDS: usize = 20;

/// What the table says of the kind of its coordinates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Degrees,
    /// Columns such as x and y.
    Axes,
    /// WKT and the like, which may be in any system.
    Shapes,
}

/// The columns of x and y. One that holds both stands twice.
pub fn find(table: &Table, reading: &Reading) -> Result<Option<([usize; 2], Kind)>> {
    let sample = |column| {
        (0..table.record_count())
            .map(move |it| table.text(it, column))
            .take(1000)
            .filter(|it| !numbers::is_missing(it))
            .take(SAMPLED_RECORDS)
    };
    let mostly = |column, holds: &dyn Fn(&str) -> bool| {
        2 * sample(column).filter(|it| holds(it)).count() > sample(column).count()
    };
    let holds_shapes = |&column: &usize| mostly(column, &is_shape);
    let named = match &reading.coordinates {
        Some([x, y]) => Some([table.required_column(x)?, table.required_column(y)?]),
        None => columns::find_coordinates(&table.columns),
    };
    let has_role =
        |column: usize, role| columns::find(&table.columns[column..=column], role).is_some();
    let is_pair =
        |text: &str| text.contains(['.', '°', 'º', ',']) && angles::parse_pair(text).is_some();
    // A line or a polygon says more than the point that may come with it.
    let outlines = (0..table.columns.len())
        .filter(holds_shapes)
        .find(|&it| mostly(it, &|text| !folded(text).contains("point") && text.len() > 66));
    let columns = named.filter(|_| reading.coordinates.is_some() || outlines.is_none());
    let single = || {
        outlines.or((0..table.columns.len()).find(holds_shapes)).or((0..table.columns.len())
            .find(|&it| has_role(it, Role::Position) && mostly(it, &is_pair)))
    };
    Ok(columns.or_else(|| single().map(|it| [it; 2])).map(|[x, y]| {
        let is_spelled = |text: &str| {
            text.contains(['°', 'º', '\'', '′'])
                && numbers::parse(text, super::DecimalMark::Point).is_none()
        };
        let kind = match x == y {
            true if holds_shapes(&x) => Kind::Shapes,
            true if has_role(x, Role::Axes) => Kind::Axes,
            true => Kind::Degrees,
            false
                if [x, y]
                    .iter()
                    .any(|&it| has_role(it, Role::Latitude) || mostly(it, &is_spelled)) =>
            {
                Kind::Degrees
            }
            false => Kind::Axes,
        };
        ([x, y], kind)
    }))
}

fn is_shape(text: &str) -> bool {
    let start = text
        .split_once(';')
        .map_or(text, |it| it.1)
        .trim_start()
        .chars()
        .take(18)
        .collect::<String>()
        .to_uppercase();
    let is_wkt = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION"]
        .iter()
        .any(|it| start.starts_with(it));
    (is_wkt && (text.contains('(') || text.ends_with("EMPTY")))
        || (text.starts_with('{') && text.contains("\"coordinates\""))
        || hex_bytes(text).is_some()
}

/// WKB as PostGIS prints it.
fn hex_bytes(text: &str) -> Option<Vec<u8>> {
    (text.len() >= 42 && text.starts_with("010") && text.len().is_multiple_of(2)).then_some(())?;
    (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok())
        .collect()
}

/// The shapes, and the EPSG code if the cells carry one.
pub fn read(
    table: &Table,
    [x, y]: [usize; 2],
    kind: Kind,
    reading: &Reading,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Shapes, Option<u32>)> {
    let (mut shapes, mut code) = (Shapes::default(), None);
    let filled = |column| {
        (0..table.record_count())
            .map(move |it| (it, table.text(it, column)))
            .filter(|it| !numbers::is_missing(it.1))
    };
    if kind == Kind::Shapes {
        for (record, text) in filled(x) {
            let own = add_shape(&mut shapes, record, text)
                .map_err(|error| table.fault(record, x, &format!("is no shape: {error}")))?;
            if own.is_some_and(|own| *code.get_or_insert(own) != own) {
                return Err(table.fault(
                    record,
                    x,
                    "is in another coordinate system than the rows above",
                ));
            }
        }
    } else if kind == Kind::Axes && x != y {
        for (record, at) in table.amounts(x)?.into_iter().zip(table.amounts(y)?).enumerate() {
            at.0.zip(at.1).inspect(|&(x, y)| shapes.add_point(record, Coord { x, y }));
        }
    } else {
        let pairs = if x == y {
            pairs_in_one(table, x, kind)?
        } else {
            pairs_in_two(table, [x, y], reading)?
        };
        let has = |wanted| {
            pairs.iter().any(|(_, pair)| pair.iter().any(|it| it.hemisphere == Some(wanted)))
        };
        let is_o_east = !has(Hemisphere::East)
            && (has(Hemisphere::West)
                || ["lange", "laenge", "lengte"]
                    .iter()
                    .any(|it| folded(&table.columns[x]).contains(it)));
        if has(Hemisphere::LetterO) && !has(Hemisphere::East) && !is_o_east {
            warnings.push(
                Diagnostic::new("the letter O was read as west")
                    .hint("If it stands for Ost or oost, replace it with E"),
            );
        }
        let signed = |angle: Angle| {
            if angle.hemisphere == Some(Hemisphere::LetterO) && !is_o_east {
                -angle.degrees.abs()
            } else {
                angle.degrees
            }
        };
        pairs.iter().for_each(|&(record, [x, y])| {
            shapes.add_point(record, Coord { x: signed(x), y: signed(y) })
        });
    }
    Ok((shapes, code))
}

fn add_shape(shapes: &mut Shapes, record: usize, text: &str) -> Result<Option<u32>> {
    if text.starts_with('{') {
        return json::add_geometry(shapes, record, text).map(|()| None);
    } else if let Some(bytes) = hex_bytes(text) {
        return wkb::add(shapes, record, &bytes);
    }
    let (code, text) = text.split_once(';').map_or((None, text), |(srid, rest)| {
        (srid.rsplit('=').next().and_then(|it| it.parse().ok()), rest)
    });
    limits::check_brackets(text)?;
    let parsed: wkt::Wkt<f64> =
        text.trim().parse().map_err(|error: &str| Diagnostic::new(error.to_lowercase()))?;
    // Only an empty point has no counterpart.
    geo::Geometry::try_from(parsed).into_iter().for_each(|geometry| shapes.add(record, geometry));
    Ok(code)
}

/// Latitude comes first, unless the heading or the hemispheres say otherwise.
fn pairs_in_one(table: &Table, column: usize, kind: Kind) -> Result<Vec<(usize, [Angle; 2])>> {
    let heading = folded(&table.columns[column]);
    let is_x_first = kind == Kind::Axes
        || heading
            .find("lon")
            .or(heading.find("lng"))
            .zip(heading.find("lat"))
            .is_some_and(|(x, y)| x < y);
    let read = |record: usize| {
        let [a, b] = angles::parse_pair(table.text(record, column))
            .ok_or_else(|| table.fault(record, column, "is not a pair of coordinates"))?;
        Ok((
            record,
            if a.hemisphere.map_or(is_x_first, |it| !it.is_of_latitude()) {
                [a, b]
            } else {
                [b, a]
            },
        ))
    };
    (0..table.record_count())
        .filter(|&it| !numbers::is_missing(table.text(it, column)))
        .map(read)
        .collect()
}

fn pairs_in_two(
    table: &Table,
    columns: [usize; 2],
    reading: &Reading,
) -> Result<Vec<(usize, [Angle; 2])>> {
    // Minutes, seconds and the hemisphere may each have a column of their own.
    let ends = columns.map(|column| {
        let continues = |&next: &usize| {
            !columns.contains(&next)
                && columns::continues_angle(
                    &table.columns[column],
                    &table.columns[next],
                    next - column,
                )
        };
        column + (column + 1..table.columns.len()).take(3).take_while(continues).count()
    });
    let angle = |record: usize, axis: usize| {
        let (column, text) = (columns[axis], table.text(record, columns[axis]));
        let joined = (ends[axis] > column).then(|| {
            (column..=ends[axis]).map(|it| table.text(record, it)).collect::<Vec<_>>().join(" ")
        });
        // A projected system's numbers are sometimes headed as degrees.
        let grouped = || {
            numbers::parse(text, super::DecimalMark::Comma)
                .filter(|_| reading.crs.is_some())
                .map(|degrees| Angle { degrees, hemisphere: None })
        };
        match angles::parse(joined.as_deref().unwrap_or(text)).or_else(grouped) {
            _ if numbers::is_missing(text) => Ok(None),
            None => Err(table.fault(record, column, "is not a number")),
            Some(angle)
                if angle.hemisphere.is_some_and(|it| {
                    it.is_of_latitude() != ((axis == 1) != reading.swaps_coordinates)
                }) =>
            {
                Err(table
                    .fault(record, column, "has the other axis's hemisphere")
                    .hint(super::SWAP_HINT))
            }
            angle => Ok(angle),
        }
    };
    let pair =
        |record: usize| Ok(angle(record, 0)?.zip(angle(record, 1)?).map(|(x, y)| (record, [x, y])));
    (0..table.record_count()).map(pair).filter_map(Result::transpose).collect()
}
