//! CSV and its relatives into a table.

use csv::StringRecord;

use super::{Table, columns};
use crate::error::{Diagnostic, Result};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// Titles and notes may stand above the header, within this many rows.
const HEADER_SEARCH_ROWS: usize = 20;

pub fn read(text: &str) -> Result<Table> {
    let (separator, rows_above_header) = find_header(text);
    let mut rows = rows(text, separator).skip(rows_above_header);
    let (_, header) = rows.next().ok_or_else(|| Diagnostic::new("the file is empty"))?;
    let mut table = Table::new(headings(&header), "row");
    for (number, cells) in rows {
        let fault = |cause| Diagnostic::new(cause).at(format!("row {number}"));
        if cells.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
            let cause = format!("{} cells stand under {} headings", cells.len(), header.len());
            return Err(fault(cause).hint("Put quotes around a cell that contains the separator"));
        }
        if cells.len() < header.len() && cells.iter().any(|cell| cell.contains('\n')) {
            return Err(fault("a quote is opened and not closed".into()));
        }
        table.push(number, cells);
    }
    if table.record_count() == 0 {
        return Err(Diagnostic::new("there are no rows under the header"));
    }
    Ok(table)
}

/// The separator and the header's index: the first row that names coordinates, else the first row.
fn find_header(text: &str) -> (u8, usize) {
    let naming_coordinates = SEPARATORS.into_iter().filter_map(|separator| {
        let mut start = rows(text, separator).take(HEADER_SEARCH_ROWS);
        let found = start.position(|(_, row)| columns::find_coordinates(&headings(&row)).is_some());
        found.map(|index| (separator, index))
    });
    naming_coordinates.min_by_key(|&(_, index)| index).unwrap_or_else(|| {
        let width = |&separator: &u8| rows(text, separator).next().map(|(_, row)| row.len());
        (SEPARATORS.into_iter().rev().max_by_key(width).unwrap_or(b','), 0)
    })
}

fn headings(row: &StringRecord) -> Vec<String> {
    row.iter().map(|heading| heading.trim().to_owned()).collect()
}

/// The rows that hold something, each with its number in a spreadsheet.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = (usize, StringRecord)> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    let mut number = 0;
    // Reading text from memory with rows of any length cannot fail.
    let records = reader.from_reader(text.as_bytes()).into_records().map_while(|row| row.ok());
    records
        .map(move |row| {
            let start = row.position().map_or(0, |position| position.byte() as usize);
            number += 1 + blank_lines_at(text.as_bytes(), start);
            (number, row)
        })
        .filter(|(_, row)| row.iter().any(|cell| !cell.trim().is_empty()))
}

/// The reader passes over blank lines in silence, but a spreadsheet numbers them.
fn blank_lines_at(text: &[u8], start: usize) -> usize {
    let ends_line =
        |index: &usize| text[*index] == b'\r' || *index == 0 || text[index - 1] != b'\r';
    (start..text.len()).take_while(|&i| matches!(text[i], b'\r' | b'\n')).filter(ends_line).count()
}
