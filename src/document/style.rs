//! The `.style` file: a map's look as JSON.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::{Diagnostic, Result};
use crate::project::Style;

pub const EXTENSION: &str = "style";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Envelope {
    placewise_style: u64,
    #[serde(flatten)]
    style: Style,
}

pub fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

pub fn read(path: &Path) -> Result<Style> {
    let parse = |text: String| match serde_json::from_str::<Envelope>(
        text.trim_start_matches('\u{feff}'),
    ) {
        Ok(it) if it.placewise_style > VERSION => {
            Err(Diagnostic::new("a newer Placewise saved this style"))
        }
        Ok(it) if it.style.is_sound() => Ok(it.style),
        Ok(_) => {
            Err(Diagnostic::new("a size, a weight or a distance in this style is out of range"))
        }
        Err(error) => Err(Diagnostic::new(format!("this is not a Placewise style: {error}"))),
    };
    let text = std::fs::read_to_string(path).map_err(|error| Diagnostic::io("read it", &error));
    text.and_then(parse).map_err(|error| error.in_file(path.display()))
}

pub fn write(path: &Path, style: Style) -> Result<()> {
    crate::atomic::write(path, |out| {
        Ok(serde_json::to_writer_pretty(out, &Envelope { placewise_style: VERSION, style })?)
    })
}
