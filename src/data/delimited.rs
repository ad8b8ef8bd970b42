//! CSV and its relatives into a table.

use csv::StringRecord;

use super::{Table, columns};
use crate::error::{Diagnostic, Result};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// Titles and notes may stand above the header, within this many rows.
const HEADER_SEARCH_ROWS: usize = 20;

pub fn read(text: &str) -> Result<Table> {
    let table = read_maybe_empty(text)?;
    if table.record_count() == 0 {
        return Err(Diagnostic::new("there are no rows under the header"));
    }
    Ok(table)
}

pub fn read_maybe_empty(text: &str) -> Result<Table> {
    let (separator, rows_above_header) = find_header(text);
    let (mut rows, mut cells) = (Rows::new(text, separator), StringRecord::new());
    let (_, header) =
        rows.nth(rows_above_header).ok_or_else(|| Diagnostic::new("the file is empty"))?;
    let mut table = Table::new(headings(&header), "row");
    while let Some(number) = rows.read_into(&mut cells) {
        let fault = |cause| Diagnostic::new(cause).at(format!("row {number}"));
        if cells.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
            let cause = format!("{} cells stand under {} headings", cells.len(), header.len());
            return Err(fault(cause).hint("Put quotes around a cell that contains the separator"));
        }
        if cells.len() < header.len() && cells.iter().any(|cell| cell.contains('\n')) {
            return Err(fault("a quote is opened and not closed".into()));
        }
        table.push(number, &cells);
    }
    Ok(table)
}

/// The separator and the header's index: the first row that names coordinates or, with none, the
/// first with more than a title in it.
fn find_header(text: &str) -> (u8, usize) {
    let start = |separator| Rows::new(text, separator).take(HEADER_SEARCH_ROWS).map(|(_, row)| row);
    let naming_coordinates = SEPARATORS.into_iter().filter_map(|separator| {
        let found =
            start(separator).position(|row| columns::find_coordinates(&headings(&row)).is_some());
        found.map(|index| (separator, index))
    });
    naming_coordinates.min_by_key(|&(_, index)| index).unwrap_or_else(|| {
        // The right separator gives the most rows the width of the header.
        let merit = |separator: u8| {
            let rows: Vec<StringRecord> = start(separator).collect();
            let is_title =
                |row: &StringRecord| row.iter().skip(1).all(|cell| cell.trim().is_empty());
            let index = rows.iter().position(|row| !is_title(row))?;
            let alike = rows[index..].iter().filter(|row| row.len() == rows[index].len()).count();
            Some((alike, rows[index].len(), separator, index))
        };
        let best = SEPARATORS.into_iter().filter_map(merit).max();
        best.map_or((b',', 0), |(_, _, separator, index)| (separator, index))
    })
}

fn headings(row: &StringRecord) -> Vec<String> {
    row.iter().map(|heading| heading.trim().to_owned()).collect()
}

/// The rows that hold something, each with its number in a spreadsheet.
struct Rows<'a> {
    text: &'a [u8],
    reader: csv::Reader<&'a [u8]>,
    number: usize,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        let mut reader = csv::ReaderBuilder::new();
        reader.delimiter(separator).has_headers(false).flexible(true);
        Self { text: text.as_bytes(), reader: reader.from_reader(text.as_bytes()), number: 0 }
    }

    fn read_into(&mut self, row: &mut StringRecord) -> Option<usize> {
        // Reading text from memory with rows of any length cannot fail.
        while self.reader.read_record(row).ok()? {
            let start = row.position().map_or(0, |position| position.byte() as usize);
            self.number += 1 + blank_lines_at(self.text, start);
            if row.iter().any(|cell| !cell.trim().is_empty()) {
                return Some(self.number);
            }
        }
        None
    }
}

impl Iterator for Rows<'_> {
    type Item = (usize, StringRecord);

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = StringRecord::new();
        self.read_into(&mut row).map(|number| (number, row))
    }
}

/// The reader passes over blank lines in silence, but a spreadsheet numbers them.
fn blank_lines_at(text: &[u8], start: usize) -> usize {
    let ends_line =
        |index: &usize| text[*index] == b'\r' || *index == 0 || text[index - 1] != b'\r';
    (start..text.len()).take_while(|&i| matches!(text[i], b'\r' | b'\n')).filter(ends_line).count()
}
