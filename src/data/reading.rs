//! What the user may say about a file, and what is guessed where they do not.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// Whatever is `None` is detected.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Reading {
    /// The sheet, layer or object, where the file has several.
    pub part: Option<String>,
    pub encoding: Option<String>,
    pub separator: Option<u8>,
    /// As a spreadsheet counts it.
    pub header_row: Option<usize>,
    pub decimal_mark: Option<DecimalMark>,
    /// The columns of x and y. One that holds both stands twice.
    pub coordinates: Option<[String; 2]>,
    pub swaps_coordinates: bool,
    /// For a file that declares no coordinate system that is known.
    pub crs: Option<String>,
    pub name_column: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// How a file was in fact read. What does not apply to its format is `None`.
#[derive(Debug, Clone, Default)]
pub struct Guesses {
    pub format: &'static str,
    pub parts: Vec<String>,
    pub part: Option<String>,
    pub encoding: Option<String>,
    pub separator: Option<u8>,
    pub header_row: Option<usize>,
    pub crs: Option<String>,
}

/// How much of a file has been read, for another thread to show.
#[derive(Debug, Clone, Default)]
pub struct Gauge(Arc<AtomicU32>);

impl Gauge {
    pub(super) fn set(&self, done: usize, total: usize) {
        self.0.store((done as f32 / total.max(1) as f32).to_bits(), Ordering::Relaxed);
    }

    pub fn share(&self) -> f32 {
        f32::from_bits(self.0.load(Ordering::Relaxed))
    }
}

impl Guesses {
    /// In one line.
    pub fn summary(&self) -> String {
        let part = self.part.as_deref().filter(|_| self.parts.len() > 1).map(crate::words::quoted);
        let details = [Some(self.format.to_owned()), part, self.encoding.clone(), self.crs.clone()];
        details.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
