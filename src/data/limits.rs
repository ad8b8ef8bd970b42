//! Beyond these, a file is refused before it can take the machine's memory. `docs/formats.md` states them.

use std::io::Read;

use crate::error::{Diagnostic, Result};

/// On disk, and unpacked.
pub const MOST_BYTES: u64 = 2 << 30;
pub const MOST_COLUMNS: usize = 16_384;
pub const MOST_CELLS: usize = 200_000_000;
pub const MOST_VERTICES: usize = 100_000_000;
/// Of XML elements, brackets in WKT, and collections in collections. JSON's reader has the same.
pub const DEEPEST_NESTING: usize = 128;
/// Plane coordinates and sizes beyond this lose the precision that overlap tests need.
pub const LARGEST_COORDINATE: f64 = 1e15;

pub fn too_large(how: &str) -> Diagnostic {
    Diagnostic::new(format!("the file {how} more than 2 GB"))
        .hint("Split it, or leave out what is not needed")
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::new(format!("it is nested more than {DEEPEST_NESTING} levels deep"))
}

pub fn unpack(packed: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let damaged = |_| Diagnostic::new("the archive is cut short or damaged");
    packed.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > MOST_BYTES { Err(too_large("unpacks to")) } else { Ok(bytes) }
}

/// For a parser that recurses on brackets.
pub fn check_brackets(text: &str) -> Result<()> {
    let mut depths = text.bytes().scan(0usize, |depth, byte| {
        *depth = (*depth + usize::from(b"([".contains(&byte)))
            .saturating_sub(b")]".contains(&byte).into());
        Some(*depth)
    });
    if depths.any(|depth| depth > DEEPEST_NESTING) { Err(too_deep()) } else { Ok(()) }
}
