//! A table with coordinate columns into points.

use geo::Coord;

use super::{Dataset, Feature, LARGEST_COORDINATE, Space, Table, columns, is_geographic};
use crate::error::{Diagnostic, Result};
use crate::words::{counted, first_few};

pub fn from_table(table: Table) -> Result<Dataset> {
    let Some(([x, y], in_degrees)) = columns::find_coordinates(&table.columns) else {
        let hint = format!(
            "{}; name two \"latitude\" and \"longitude\", or \"x\" and \"y\"",
            table.column_list()
        );
        return Err(Diagnostic::new("no coordinate columns were found").hint(hint));
    };
    let (mut points, mut skipped) = (Vec::new(), Vec::new());
    for record in 0..table.record_count() {
        match (coordinate(&table, record, x)?, coordinate(&table, record, y)?) {
            (Some(x), Some(y)) => points.push(Feature { shape: Coord { x, y }, record }),
            _ => skipped.push(record),
        }
    }
    if points.is_empty() {
        return Err(Diagnostic::new("no row has both coordinates"));
    }
    let off_the_globe = points.iter().find(|point| !is_geographic(point.shape));
    let space = match off_the_globe {
        None => Space::Geographic,
        Some(point) if in_degrees => return Err(out_of_range(&table, point, [x, y])),
        Some(_) => Space::Plane,
    };
    let warnings = skipped_warning(&table, &skipped).into_iter().collect();
    Ok(Dataset {
        space,
        points,
        coordinate_columns: Some([x, y]),
        warnings,
        ..Dataset::empty(table)
    })
}

pub fn coordinate(table: &Table, record: usize, column: usize) -> Result<Option<f64>> {
    match table.number(record, column)? {
        Some(value) if value.abs() > LARGEST_COORDINATE => {
            Err(table.fault(record, column, "is too large"))
        }
        value => Ok(value),
    }
}

pub fn skipped_warning(table: &Table, skipped: &[usize]) -> Option<Diagnostic> {
    let places = first_few(skipped.iter().map(|&record| table.place(record)), 5);
    let cause = format!("skipped {} with no position: {places}", counted(skipped.len(), "record"));
    (!skipped.is_empty()).then(|| Diagnostic::new(cause))
}

fn out_of_range(table: &Table, point: &Feature<Coord>, [x, y]: [usize; 2]) -> Diagnostic {
    let Coord { x: longitude, y: latitude } = point.shape;
    let fault = if latitude.abs() > 90.0 {
        table.fault(point.record, y, "is not between -90 and 90")
    } else {
        table.fault(point.record, x, "is not between -360 and 360")
    };
    if is_geographic(Coord { x: latitude, y: longitude }) {
        fault.hint("The latitude and longitude columns may be swapped")
    } else {
        fault.hint("For plane coordinates, name the columns \"x\" and \"y\"")
    }
}
