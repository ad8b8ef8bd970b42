//! Tables as an XLSX workbook. Text is stored as text, so no name is ever run as a formula.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use serde_json::Value;

use crate::words::{capitalized, grouped};

const MOST_ROWS: usize = 1 << 20;
const LONGEST_CELL_CHARACTERS: usize = 32_767;
/// The columns are made wide enough for so many rows.
const MEASURED_ROWS: usize = 200;

pub struct Sheet {
    pub name: &'static str,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Sheet {
    /// A row for each record, and a column for each of their fields.
    pub fn of(name: &'static str, records: impl Iterator<Item = impl serde::Serialize>) -> Self {
        let mut sheet = Self { name, headings: Vec::new(), rows: Vec::new() };
        for record in records {
            let Ok(Value::Object(fields)) = serde_json::to_value(record) else { continue };
            if sheet.rows.is_empty() {
                sheet.headings =
                    fields.keys().map(|key| capitalized(&key.replace('_', " "))).collect();
            }
            sheet.rows.push(fields.into_values().collect());
        }
        sheet
    }

    fn fill(&self, page: &mut Worksheet) -> Result<(), XlsxError> {
        let heading = Format::new()
            .set_bold()
            .set_background_color(0xe8eff6)
            .set_border_bottom(FormatBorder::Thin);
        let right = Format::new().set_align(FormatAlign::Right);
        let [whole, fraction] =
            ["#,##0", "#,##0.00##"].map(|digits| Format::new().set_num_format(digits));
        page.set_name(self.name)?.set_freeze_panes(1, 0)?;
        for (column, name) in (0..).zip(&self.headings) {
            let cells = || {
                self.rows.iter().take(MEASURED_ROWS).filter_map(|row| row.get(usize::from(column)))
            };
            let width = cells()
                .map(|cell| cell.as_str().map_or(14, |it| it.chars().count()))
                .max()
                .unwrap_or(0);
            let has_numbers = cells().any(Value::is_number);
            let align = if has_numbers { FormatAlign::Right } else { FormatAlign::Left };
            page.set_column_width(column, width.max(name.chars().count()).min(60) as f64 + 2.0)?;
            page.write_string_with_format(
                0,
                column,
                shortened(name),
                &heading.clone().set_align(align),
            )?;
            for (row, cells) in (1..).zip(&self.rows) {
                match cells.get(usize::from(column)) {
                    Some(Value::String(text)) if has_numbers => {
                        page.write_string_with_format(row, column, shortened(text), &right)?
                    }
                    Some(Value::String(text)) => page.write_string(row, column, shortened(text))?,
                    Some(&Value::Bool(truth)) => page.write_boolean(row, column, truth)?,
                    Some(Value::Number(number)) if let Some(number) = number.as_f64() => page
                        .write_number_with_format(
                            row,
                            column,
                            number,
                            if number.fract() == 0.0 { &whole } else { &fraction },
                        )?,
                    _ => continue,
                };
            }
        }
        Ok(())
    }
}

fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_CELL_CHARACTERS).collect()
}

pub fn write(out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
    let mut workbook = Workbook::new();
    for sheet in sheets {
        if sheet.rows.len() >= MOST_ROWS {
            return Err(io::Error::other(format!(
                "{} rows are more than a sheet holds; use .csv",
                grouped(sheet.rows.len())
            )));
        }
        sheet.fill(workbook.add_worksheet()).map_err(io::Error::other)?;
    }
    out.write_all(&workbook.save_to_buffer().map_err(io::Error::other)?)
}
