//! A table of label sizes on a plane, as `label --boxes` takes it.

use std::path::Path;

use super::{Role, Table, decode, delimited, places, read_bytes};
use crate::error::{Diagnostic, Result};

pub struct BoxTable {
    pub table: Table,
    /// For each record: x, y, width and height.
    pub boxes: Vec<[f64; 4]>,
    pub warning: Option<Diagnostic>,
}

pub fn read_boxes(path: &Path) -> Result<BoxTable> {
    let read = || {
        let bytes = read_bytes(path)?;
        let (text, warning) = decode::text(&bytes)?;
        let table = delimited::read(&text)?;
        let columns = [Role::X, Role::Y, Role::Width, Role::Height].map(|role| table.find(role));
        let [Some(x), Some(y), Some(width), Some(height)] = columns else {
            let cause = "a table of boxes needs the columns x, y, width and height";
            return Err(Diagnostic::new(cause).hint(table.column_list()));
        };
        let boxes = (0..table.record_count())
            .map(|record| read_box(&table, record, [x, y, width, height]))
            .collect::<Result<_>>()?;
        let warning = warning.map(|warning| warning.in_file(path.display()));
        Ok(BoxTable { table, boxes, warning })
    };
    read().map_err(|error| error.in_file(path.display()))
}

fn read_box(table: &Table, record: usize, columns: [usize; 4]) -> Result<[f64; 4]> {
    let mut values = [0.0; 4];
    for (value, column) in values.iter_mut().zip(columns) {
        let number = places::coordinate(table, record, column)?;
        *value = number.ok_or_else(|| table.fault(record, column, "is missing"))?;
    }
    // A box must survive being added to its own position.
    let smallest = (values[0].abs().max(values[1].abs()) * 1e-12).max(1e-100);
    for side in [2, 3] {
        if values[side] <= 0.0 {
            return Err(table.fault(record, columns[side], "is not positive"));
        } else if values[side] < smallest {
            return Err(table.fault(record, columns[side], "is too small beside x and y"));
        }
    }
    Ok(values)
}
