//! A table of label sizes on a plane, as `label --boxes` takes it.

use std::path::Path;

use super::{Contents, Gauge, Reading, Role, Table, limits};
use crate::error::{Diagnostic, Result};

pub struct BoxTable {
    pub table: Table,
    /// For each record: x, y, width and height.
    pub boxes: Vec<[f64; 4]>,
    pub warnings: Vec<Diagnostic>,
}

pub fn read_boxes(path: &Path, reading: &Reading) -> Result<BoxTable> {
    let read = || {
        let Contents { table, warnings, .. } = Contents::read(path, reading, &Gauge::default())?;
        if table.record_count() == 0 {
            return Err(Diagnostic::new("there are no rows under the header"));
        }
        let columns = [Role::X, Role::Y, Role::Width, Role::Height].map(|role| table.find(role));
        let [Some(x), Some(y), Some(width), Some(height)] = columns else {
            let cause = "a table of boxes needs the columns x, y, width and height";
            return Err(Diagnostic::new(cause).hint(table.column_list()));
        };
        let columns = [x, y, width, height];
        let numbers =
            columns.iter().map(|&column| table.amounts(column)).collect::<Result<Vec<_>>>()?;
        let boxes = (0..table.record_count())
            .map(|record| read_box(&table, record, columns, &numbers))
            .collect::<Result<_>>()?;
        let warnings =
            warnings.into_iter().map(|warning| warning.in_file(path.display())).collect();
        Ok(BoxTable { table, boxes, warnings })
    };
    read().map_err(|error| error.in_file(path.display()))
}

fn read_box(
    table: &Table,
    record: usize,
    columns: [usize; 4],
    numbers: &[Vec<Option<f64>>],
) -> Result<[f64; 4]> {
    let mut values = [0.0; 4];
    for ((value, column), numbers) in values.iter_mut().zip(columns).zip(numbers) {
        *value = numbers[record].ok_or_else(|| table.fault(record, column, "is missing"))?;
        if value.abs() > limits::LARGEST_COORDINATE {
            return Err(table.fault(record, column, "is too large"));
        }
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
