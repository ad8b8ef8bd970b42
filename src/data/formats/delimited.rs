//! CSV and its relatives into a table.

use csv::StringRecord;

use super::header::{self, Row, SEARCHED_ROWS};
use super::{Contents, Request};
use crate::data::{DecimalMark, Table, numbers};
use crate::error::{Diagnostic, Result};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// The decimal mark is told from so many rows.
const JUDGED_ROWS: usize = 2000;

pub fn read(text: &str, request: Request<'_>) -> Result<Contents> {
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    // Excel's way of stating the separator.
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let stated_row = request.reading.header_row;
    let start = |separator| -> Vec<Row> {
        let rows = Rows::new(text, separator)
            .skip(usize::from(declared.is_some()))
            .take(SEARCHED_ROWS.saturating_add(stated_row.unwrap_or(0)));
        rows.map(|(number, row)| (number, headings(&row, separator))).collect()
    };
    // The right separator gives coordinates a heading, or else the most rows the width of the header.
    let merit = |separator: u8| {
        let rows = start(separator);
        let index = header::find(&rows, stated_row).filter(|&it| rows[it].1.len() > 1)?;
        let alike = rows[index..].iter().filter(|row| row.1.len() == rows[index].1.len()).count();
        Some((header::naming_coordinates(&rows).is_some(), alike, rows[index].1.len(), separator))
    };
    let best = || {
        SEPARATORS
            .into_iter()
            .filter_map(merit)
            .max()
            .or_else(|| merit(b' ').filter(|it| it.0 || it.1 > 2))
            .map(|it| it.3)
    };
    let separator = request.reading.separator.or(declared).or_else(best).unwrap_or(b',');
    let rows = start(separator);
    let (header_row, header) = header::find(&rows, stated_row)
        .map(|it| &rows[it])
        .ok_or_else(|| Diagnostic::new("the file has no header"))?;

    let (mut rows, mut cells, mut table) =
        (Rows::new(text, separator), StringRecord::new(), Table::new(header.clone(), "row"));
    while let Some(number) = rows.read_into(&mut cells) {
        let fault = |cause| Diagnostic::new(cause).at(format!("row {number}"));
        if separator == b' ' {
            cells = headings(&cells, separator).into();
        }
        if number <= *header_row {
            continue;
        } else if cells.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
            let cause = format!("{} cells stand under {} headings", cells.len(), header.len());
            return Err(fault(cause).hint("Put quotes around a cell that contains the separator"));
        } else if cells.iter().next_back().is_some_and(|it| it.contains('\n'))
            && (cells.len() < header.len() || rows.ends_in_quotes())
        {
            return Err(fault("a quote is opened and not closed".into()));
        }
        table.push(number, cells.iter().take(header.len()).map(unwrapped));
        table.check_size()?;
        request.gauge.set(rows.reader.position().byte() as usize, text.len());
    }
    let judged = (0..table.record_count().min(JUDGED_ROWS))
        .flat_map(|record| (0..header.len()).map(move |column| (record, column)));
    let mark = numbers::agreed_mark(judged.map(|(record, column)| table.text(record, column)));
    table.decimal_mark = mark.or((separator == b',').then_some(DecimalMark::Point));
    let mut contents = Contents::new("delimited text", table, None);
    (contents.guesses.separator, contents.guesses.header_row) =
        (Some(separator), Some(*header_row));
    Ok(contents)
}

/// Without the quotes that follow a space, or that keep a spreadsheet from dropping zeros, as in ="007".
fn unwrapped(cell: &str) -> &str {
    let quoted = cell.strip_prefix("=\"").or(cell.strip_prefix(" \""));
    quoted.and_then(|it| it.trim_end().strip_suffix('"')).unwrap_or(cell)
}

/// Several spaces are one separator.
fn headings(row: &StringRecord, separator: u8) -> Vec<String> {
    let cells = row
        .iter()
        .map(|cell| unwrapped(cell).trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'));
    cells.filter(|cell| separator != b' ' || !cell.is_empty()).map(String::from).collect()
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

    fn ends_in_quotes(&self) -> bool {
        self.reader.position().byte() as usize == self.text.len()
            && !self.text.trim_ascii_end().ends_with(b"\"")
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
