//! A table from features that each name their own fields.

use rustc_hash::FxHashMap;

use crate::data::{DecimalMark, Table};
use crate::error::Result;

pub struct KeyedTable {
    table: Table,
    column_of: FxHashMap<String, usize>,
}

impl KeyedTable {
    pub fn new() -> Self {
        let mut table = Table::new(Vec::new(), "feature");
        table.decimal_mark = Some(DecimalMark::Point);
        Self { table, column_of: FxHashMap::default() }
    }

    /// Returns the record. Of fields with one name, the first counts.
    pub fn push(&mut self, fields: impl IntoIterator<Item = (String, String)>) -> Result<usize> {
        let (mut cells, columns) = (Vec::new(), &mut self.table.columns);
        for (key, value) in fields {
            let column = *self.column_of.entry(key).or_insert_with_key(|key| {
                columns.push(key.clone());
                columns.len() - 1
            });
            cells.resize(cells.len().max(column + 1), String::new());
            if cells[column].is_empty() {
                cells[column] = value;
            }
        }
        let record = self.table.record_count();
        self.table.push(record + 1, cells.iter().map(String::as_str));
        self.table.check_size().map(|()| record)
    }

    pub fn place(&self, record: usize) -> String {
        self.table.place(record)
    }

    pub fn finish(self) -> Table {
        self.table
    }
}
