//! Records of text cells under named columns, and the numbers in them.

use super::columns::{self, Role};
use super::numbers::{self, Evidence};
use super::{DecimalMark, limits};
use crate::error::{Diagnostic, Result};
use crate::words::{first_few, quoted};

#[derive(Debug, Clone, Default)]
pub struct Table {
    pub columns: Vec<String>,
    /// For a column whose own numbers leave it open.
    pub decimal_mark: Option<DecimalMark>,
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
    pub fn new(columns: Vec<String>, record_noun: &'static str) -> Self {
        Self { columns, record_noun, cell_ends: vec![0], ..Self::default() }
    }

    pub fn push<'a>(&mut self, number: usize, cells: impl IntoIterator<Item = &'a str>) {
        let first = self.cell_ends.len();
        for cell in cells {
            self.cells.push_str(cell.trim());
            self.cell_ends.push(self.cells.len());
        }
        self.records.push(Record { number, cells: first..self.cell_ends.len() });
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let is_too_large = self.columns.len() > limits::MOST_COLUMNS
            || self.cell_ends.len() > limits::MOST_CELLS
            || self.cells.len() as u64 > limits::MOST_BYTES;
        if is_too_large {
            Err(Diagnostic::new(
                "the table has more than 16,384 columns, 200 million cells or 2 GB of text",
            ))
        } else {
            Ok(())
        }
    }

    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    pub fn text(&self, record: usize, column: usize) -> &str {
        let cell = self.records[record].cells.clone().nth(column);
        cell.map_or("", |cell| &self.cells[self.cell_ends[cell - 1]..self.cell_ends[cell]])
    }

    /// As the user's spreadsheet or editor counts it.
    pub fn number_of(&self, record: usize) -> usize {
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
        // A table of towns may start with their regions, so the column with the most variety is taken.
        let variety = |&column: &usize| {
            let texts = (0..self.record_count().min(100)).map(|record| self.text(record, column));
            let is_name = |text: &&str| text.len() < 80 && !text.contains(['°', '(']);
            (
                texts.filter(is_name).collect::<rustc_hash::FxHashSet<_>>().len(),
                std::cmp::Reverse(column),
            )
        };
        self.find(Role::Name)
            .or_else(|| (0..self.columns.len()).filter(holds_words).max_by_key(variety))
    }

    /// The finite number in a cell, if it has one.
    pub fn number(&self, record: usize, column: usize) -> Option<f64> {
        numbers::parse(self.text(record, column), self.decimal_mark.unwrap_or(DecimalMark::Point))
    }

    /// A column of numbers, whose digits may be grouped in thousands. An empty cell is `None`.
    pub fn amounts(&self, column: usize) -> Result<Vec<Option<f64>>> {
        let mark = std::cell::LazyCell::new(|| {
            numbers::agreed_mark((0..self.record_count()).map(|it| self.text(it, column)))
                .or(self.decimal_mark)
        });
        let amount = |record: usize| {
            let text = self.text(record, column);
            let mark = match numbers::evidence(text) {
                _ if numbers::is_missing(text) => return Ok(None),
                Evidence::Either(_) => mark.ok_or_else(|| {
                    self.fault(record, column, "could have decimals or thousands")
                        .hint("Say which mark is the decimal one, as in --decimal comma")
                })?,
                Evidence::Certain(mark) => mark,
                Evidence::None => DecimalMark::Point,
            };
            numbers::parse(text, mark)
                .map(Some)
                .ok_or_else(|| self.fault(record, column, "is not a number"))
        };
        (0..self.record_count()).map(amount).collect()
    }

    /// With no column, no record has an amount.
    pub fn amounts_or_none(&self, column: Option<usize>) -> Result<Vec<Option<f64>>> {
        column.map_or_else(|| Ok(vec![None; self.record_count()]), |column| self.amounts(column))
    }

    /// The same rows, with the headings as the first of them.
    pub fn with_headings_as_record(&self) -> Self {
        let mut table = Self::new(
            (1..=self.columns.len()).map(|it| format!("column {it}")).collect(),
            self.record_noun,
        );
        table.decimal_mark = self.decimal_mark;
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
