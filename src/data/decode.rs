//! Bytes into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Diagnostic, Result};

const SNIFFED_BYTES: usize = 4096;

/// The file's text, with a warning if its encoding had to be guessed.
pub fn text(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Diagnostic>)> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known =
        marked.or_else(|| unmarked_utf16(bytes)).or_else(|| is_mostly_utf8(bytes).then_some(UTF_8));
    let encoding = known.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    });
    let (text, _, damaged) = encoding.decode(bytes);
    if text.bytes().take(SNIFFED_BYTES).any(|byte| byte < 8) {
        return Err(Diagnostic::new("this is not a text file").hint("Save it as CSV or GeoJSON"));
    }
    if text.trim().is_empty() {
        return Err(Diagnostic::new("the file is empty"));
    }
    let warning = (damaged || known.is_none()).then(|| {
        let cause = if damaged { "has bytes that are not" } else { "is not UTF-8; it was read as" };
        Diagnostic::new(format!("the file {cause} {}", encoding.name()))
            .hint("If accents look wrong, save it as UTF-8")
    });
    Ok((text, warning))
}

/// A legacy code page hardly ever spells valid UTF-8, so a stray byte does not condemn the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let letters = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    strays == 0 || letters().filter(|letter| !letter.is_ascii()).count() > 2 * strays
}

/// Digits and separators in UTF-16 leave a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let one_sided = even.max(odd) > start.len() / 4 && even.min(odd) <= start.len() / 50;
    one_sided.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}
