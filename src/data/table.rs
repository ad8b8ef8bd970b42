//! Records of text cells under named columns, and the numbers in them.

use super::columns::{self, Role};
use crate::error::{Diagnostic, Result};
use crate::words::{first_few, quoted};

#[derive(Debug, Clone, Default)]
pub struct Table {
    pub columns: Vec<String>,
    records: Vec<Record>,
    /// All the cells in one string, and where each ends. A string for each would be far slower.
    cells: String,
    cell_ends: Vec<usize>,
    /// What a record is called in messages: "row" or "feature".
    record_noun: &'static str,
}

#[derive(Debug, Clone)]
struct Record {
    /// As the user's spreadsheet or editor counts it.
    number: usize,
    /// Which of the table's cells are its own.
    cells: std::ops::Range<usize>,
}

impl Table {
    pub(super) fn new(columns: Vec<String>, record_noun: &'static str) -> Self {
        Self { columns, record_noun, cell_ends: vec![0], ..Self::default() }
    }

    pub(super) fn push<'a>(&mut self, number: usize, cells: impl IntoIterator<Item = &'a str>) {
        let first = self.cell_ends.len();
        for cell in cells {
            self.cells.push_str(cell.trim());
            self.cell_ends.push(self.cells.len());
        }
        self.records.push(Record { number, cells: first..self.cell_ends.len() });
    }

    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    pub fn text(&self, record: usize, column: usize) -> &str {
        let cell = self.records[record].cells.clone().nth(column);
        cell.map_or("", |cell| &self.cells[self.cell_ends[cell - 1]..self.cell_ends[cell]])
    }

    /// As the user's spreadsheet or editor counts it.
    pub(super) fn number_of(&self, record: usize) -> usize {
        self.records[record].number
    }

    /// Where the record stands in the file, such as "row 6".
    pub fn place(&self, record: usize) -> String {
        format!("{} {}", self.record_noun, self.records[record].number)
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        columns::find(&self.columns, role)
    }

    /// The column with this name, preferring an exact match to one in another letter case.
    pub fn column_named(&self, name: &str) -> Option<usize> {
        let exact = self.columns.iter().position(|column| column == name);
        let wanted = name.trim().to_lowercase();
        exact.or_else(|| self.columns.iter().position(|column| column.to_lowercase() == wanted))
    }

    pub fn required_column(&self, name: &str) -> Result<usize> {
        let missing = || Diagnostic::new(format!("there is no column {}", quoted(name)));
        self.column_named(name).ok_or_else(|| missing().hint(self.column_list()))
    }

    /// A hint that lists the columns.
    pub fn column_list(&self) -> String {
        format!("Its columns are {}", first_few(self.columns.iter().map(|name| quoted(name)), 12))
    }

    /// The column that names the records: by its heading, or else the first that holds words.
    pub fn name_column(&self) -> Option<usize> {
        let holds_words = |&column: &usize| {
            let sample = self.record_count().min(100);
            let worded = |&record: &usize| self.text(record, column).contains(char::is_alphabetic);
            (0..sample).filter(worded).count() * 2 > sample
        };
        self.find(Role::Name).or_else(|| (0..self.columns.len()).find(holds_words))
    }

    /// The finite number in a cell, with a point or a comma as decimal mark. `None` if it is empty.
    pub fn number(&self, record: usize, column: usize) -> Result<Option<f64>> {
        self.parsed(record, column, |text| text.replace(',', "."))
    }

    /// A column of amounts such as populations, whose digits may be grouped in thousands.
    pub fn amounts(&self, column: usize) -> Result<Vec<Option<f64>>> {
        let cells = || (0..self.record_count()).map(|record| self.text(record, column));
        let groups_thousands = |mark: char| {
            cells().any(|cell| cell.contains(mark)) && cells().all(|cell| is_grouped(cell, mark))
        };
        // "1.234" alone is a decimal; a point groups only where some cell can mean nothing else.
        let only_groups = |cell: &str| cell.matches('.').count() > 1 || cell.contains(',');
        let mark = if groups_thousands(',') {
            ','
        } else if groups_thousands('.') && cells().any(only_groups) {
            '.'
        } else {
            ' '
        };
        let ungrouped = |text: &str| {
            text.replace(|c: char| c == mark || c == '\'' || c == '’' || c.is_whitespace(), "")
                .replace(',', ".")
        };
        (0..self.record_count()).map(|record| self.parsed(record, column, ungrouped)).collect()
    }

    /// With no column, no record has an amount.
    pub fn amounts_or_none(&self, column: Option<usize>) -> Result<Vec<Option<f64>>> {
        column.map_or_else(|| Ok(vec![None; self.record_count()]), |column| self.amounts(column))
    }

    fn parsed(
        &self,
        record: usize,
        column: usize,
        normalize: impl Fn(&str) -> String,
    ) -> Result<Option<f64>> {
        let text = self.text(record, column);
        if text.is_empty() {
            return Ok(None);
        }
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit());
        match if is_plain {
            text.parse()
        } else {
            normalize(text).replace('−', "-").parse::<f64>()
        } {
            Ok(number) if number.is_finite() => Ok(Some(number)),
            _ => Err(self.fault(record, column, "is not a number")),
        }
    }

    /// The same rows, with the headings as the first of them.
    pub fn with_headings_as_record(&self) -> Self {
        let mut table = Self::new(
            (1..=self.columns.len()).map(|it| format!("column {it}")).collect(),
            self.record_noun,
        );
        table.push(
            self.records.first().map_or(1, |first| first.number.saturating_sub(1)),
            self.columns.iter().map(String::as_str),
        );
        for (index, record) in self.records.iter().enumerate() {
            table.push(
                record.number,
                (0..self.columns.len()).map(|column| self.text(index, column)),
            );
        }
        table
    }

    /// An error about one cell, such as `row 3: latitude "north" is not a number`.
    pub fn fault(&self, record: usize, column: usize, cause: &str) -> Diagnostic {
        let value = quoted(self.text(record, column));
        let heading = &self.columns[column];
        let cell = if self.text(record, column).is_empty() {
            heading.clone()
        } else {
            format!("{heading} {value}")
        };
        Diagnostic::new(format!("{} {cause}", cell.trim_start())).at(self.place(record))
    }
}

/// Whether every `mark` in the cell could separate thousands.
fn is_grouped(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches('-').split(mark);
    let first = groups.next().unwrap_or_default();
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    groups.all(|group| leads && group.bytes().take_while(u8::is_ascii_digit).count() == 3)
}
