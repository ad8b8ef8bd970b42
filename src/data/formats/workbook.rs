//! XLSX, XLS and ODS.

use std::io::Cursor;

use calamine::{Data, Range, Reader};

use super::header::{self, Row, SEARCHED_ROWS};
use super::{Contents, Request};
use crate::data::{DecimalMark, Table, without_panic};
use crate::error::{Diagnostic, Result};

/// The sheet that the user names, or else the first with coordinates, or else the first with rows.
pub fn read(bytes: &[u8], request: Request<'_>) -> Result<Contents> {
    let damaged = |cause: &dyn std::fmt::Display| {
        Diagnostic::new(format!("the workbook is damaged or locked: {cause}"))
    };
    let read = || {
        let mut book =
            calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|it| damaged(&it))?;
        let names = book.sheet_names();
        let (chosen, mut filled, mut best) =
            (request.chosen(&names)?, Vec::new(), None::<(usize, Range<Data>, bool)>);
        for (index, name) in names.iter().enumerate() {
            request.gauge.set(index + 1, names.len() + 1);
            let is_wanted = chosen.is_none_or(|it| it == index);
            let Some(cells) = is_wanted
                .then(|| book.worksheet_range(name))
                .transpose()
                .map_err(|it| damaged(&it).at(format!("sheet {name}")))?
            else {
                filled.push(name.clone());
                continue;
            };
            let start: Vec<Row> = rows(&cells).take(SEARCHED_ROWS).collect();
            if !start.is_empty() {
                let has_coordinates = header::naming_coordinates(&start).is_some();
                best = best.filter(|it| it.2 || !has_coordinates).or(Some((
                    filled.len(),
                    cells,
                    has_coordinates,
                )));
                filled.push(name.clone());
            }
        }
        let (index, cells, _) = best.ok_or_else(|| Diagnostic::new("the sheet is empty"))?;
        Ok(sheet(&cells, request)?.among(filled, index, request))
    };
    without_panic(read).unwrap_or_else(|| Err(damaged(&"its parts do not fit together")))
}

fn sheet(cells: &Range<Data>, request: Request<'_>) -> Result<Contents> {
    let stated = request.reading.header_row;
    let start: Vec<Row> =
        rows(cells).take(SEARCHED_ROWS.saturating_add(stated.unwrap_or(0))).collect();
    let index =
        header::find(&start, stated).ok_or_else(|| Diagnostic::new("the sheet has no header"))?;
    let mut table = Table::new(start[index].1.clone(), "row");
    for (number, row) in rows(cells).skip(index + 1) {
        table.push(number, row.iter().map(String::as_str));
    }
    table.decimal_mark = Some(DecimalMark::Point);
    let mut contents = Contents::new("workbook", table, None);
    contents.guesses.header_row = Some(start[index].0);
    Ok(contents)
}

fn rows(cells: &Range<Data>) -> impl Iterator<Item = Row> {
    let rows = (cells.start().map_or(0, |start| start.0 as usize) + 1..).zip(cells.rows());
    let rows = rows.filter(|(_, row)| row.iter().any(|it| *it != Data::Empty));
    rows.map(|(number, row)| (number, row.iter().map(text).collect::<Vec<_>>()))
        .filter(|(_, row)| row.iter().any(|it| !it.is_empty()))
}

fn text(cell: &Data) -> String {
    match cell {
        Data::DateTime(moment) if moment.is_datetime() && (1.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
            let time = if moment.as_f64().fract() == 0.0 {
                String::new()
            } else {
                format!(" {hour:02}:{minute:02}")
            };
            format!("{year}-{month:02}-{day:02}{time}")
        }
        // A spreadsheet takes 36:31:36 for hours, though it may be degrees.
        Data::DateTime(span) => {
            let seconds = (span.as_f64() * 86_400_000.0).round() / 1e3;
            format!(
                "{}:{:02}:{:06.3}",
                (seconds / 3600.0).floor(),
                (seconds / 60.0).floor() % 60.0,
                seconds % 60.0
            )
        }
        // A spreadsheet shows fifteen digits, and so hides the errors of its formulas.
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        other => other.to_string().trim().to_owned(),
    }
}
