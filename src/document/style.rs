//! The `.style` file: a map's look as JSON.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::format1;
use super::format2::{self, Mirror};
use crate::error::{Diagnostic, Result};
use crate::project::Style;

pub const EXTENSION: &str = "style";
const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
struct Envelope {
    placewise_style: u64,
    #[serde(flatten)]
    style: format2::Style,
}

#[derive(Deserialize)]
struct Version {
    placewise_style: u64,
}

pub fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

pub fn read(path: &Path) -> Result<Style> {
    let text = std::fs::read_to_string(path).map_err(|error| Diagnostic::io("read it", &error));
    text.and_then(|text| parse(&text)).map_err(|error| error.in_file(path.display()))
}

fn parse(text: &str) -> Result<Style> {
    let text = text.trim_start_matches('\u{feff}');
    let no_style = |error| Diagnostic::new(format!("this is not a Placewise style: {error}"));
    let version: Version = serde_json::from_str(text).map_err(no_style)?;
    if version.placewise_style > VERSION {
        return Err(Diagnostic::new("a newer Placewise saved this style"));
    }
    let mut json = serde_json::from_str(text).map_err(no_style)?;
    let is_old = version.placewise_style < VERSION;
    if is_old {
        format1::add_style_keys(&mut json);
    }
    let envelope: Envelope = serde_json::from_value(json).map_err(no_style)?;
    let mut style = envelope.style.load().map_err(Diagnostic::new)?;
    if is_old {
        format1::keep_style_settings(&mut style);
    }
    if !style.is_sound() {
        return Err(Diagnostic::new(
            "a size, a weight or a distance in this style is out of range",
        ));
    }
    Ok(style)
}

pub fn write(path: &Path, style: &Style) -> Result<()> {
    let envelope = Envelope { placewise_style: VERSION, style: format2::Style::store(style) };
    crate::atomic::write(path, |out| Ok(serde_json::to_writer_pretty(out, &envelope)?))
}
