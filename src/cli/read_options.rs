//! The options of every command that reads files.

use crate::data::{DecimalMark, Reading};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading files (all are detected unless given)")]
pub struct ReadOptions {
    /// The sheet, layer or object to read. FILE#NAME chooses it for one file
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The coordinate system of files that declare none, such as EPSG:25830
    #[arg(long)]
    crs: Option<String>,
    /// The columns of longitude and latitude or of x and y, or the one that has both
    #[arg(long, value_name = "X,Y", value_parser = coordinates)]
    coordinates: Option<[String; 2]>,
    /// Take latitude for longitude and the reverse
    #[arg(long)]
    swap_coordinates: bool,
    /// Such as windows-1252 or cp850
    #[arg(long)]
    encoding: Option<String>,
    /// One character, or "tab"
    #[arg(long, value_parser = separator)]
    separator: Option<u8>,
    /// The header's row, counted from 1
    #[arg(long, value_name = "ROW")]
    header_row: Option<usize>,
    /// What a number such as 1,234 or 1.234 has as its decimal mark
    #[arg(long)]
    decimal: Option<DecimalMark>,
}

fn coordinates(text: &str) -> Result<[String; 2], std::convert::Infallible> {
    Ok(<[&str; 2]>::from(text.split_once(',').unwrap_or((text, text))).map(String::from))
}

fn separator(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[character] => Ok(character),
        _ => Err("expected one character, or \"tab\""),
    }
}

impl ReadOptions {
    pub fn reading(&self) -> Reading {
        Reading {
            part: self.sheet.clone(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            header_row: self.header_row,
            decimal_mark: self.decimal,
            coordinates: self.coordinates.clone(),
            swaps_coordinates: self.swap_coordinates,
            crs: self.crs.clone(),
            name_column: None,
        }
    }
}
