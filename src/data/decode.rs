//! Bytes into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use crate::error::{Diagnostic, Result};
use crate::words::quoted;

const SNIFFED_BYTES: usize = 4096;
/// The guess is made from this much, from around the first letter that is not ASCII.
const JUDGED_BYTES: usize = 1 << 20;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Charset {
    Known(&'static Encoding),
    /// A code page of DOS, which old shapefiles have.
    Dos(u16),
}

pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub charset: Charset,
    /// If the encoding had to be guessed, or does not fit.
    pub warning: Option<Diagnostic>,
}

impl Charset {
    /// Such as UTF-8, latin1, 1252, "ANSI 1251", CP850 or 88591.
    pub fn named(label: &str) -> Result<Self> {
        let label = label.trim().trim_start_matches('\u{feff}');
        let digits: String = label.chars().filter(char::is_ascii_digit).collect();
        let iso = digits
            .strip_prefix("8859")
            .and_then(|part| Encoding::for_label(format!("iso-8859-{part}").as_bytes()));
        let known = Encoding::for_label_no_replacement(label.as_bytes()).or(iso).map(Self::Known);
        let unknown = || {
            Diagnostic::new(format!("the encoding {} is not known", quoted(label)))
                .hint("Name another, as in --encoding windows-1252")
        };
        known.or_else(|| Self::of_code_page(digits.parse().ok()?)).ok_or_else(unknown)
    }

    pub fn of_code_page(page: u16) -> Option<Self> {
        let dos = DECODING_TABLE_CP_MAP.get(&page).map(|_| Self::Dos(page));
        codepage::to_encoding_no_replacement(page).map(Self::Known).or(dos)
    }

    /// The encoding of text that states none, and whether that is certain.
    pub fn guess(bytes: &[u8]) -> (Self, bool) {
        if is_mostly_utf8(bytes) {
            return (Self::Known(UTF_8), true);
        }
        let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
        let (mut detector, judged) = (
            EncodingDetector::new(Iso2022JpDetection::Deny),
            &bytes[start..bytes.len().min(start + JUDGED_BYTES)],
        );
        detector.feed(judged, false);
        let mut guess = detector.guess(None, Utf8Detection::Deny);
        // A few accents are too little to go on, and most such files are Western.
        let accents = || judged.iter().copied().filter(|byte| !byte.is_ascii());
        let are_among_ascii = judged.windows(3).all(|three| three.iter().any(u8::is_ascii));
        if accents().count() < 12 && are_among_ascii && accents().all(|byte| b"\xc1\xc4\xc5\xc9\xcd\xd1\xd3\xd6\xda\xdc\xdf\xe0\xe1\xe2\xe3\xe4\xe5\xe7\xe8\xe9\xed\xf1\xf2\xf3\xf4\xf6\xfa\xfc\xb0\xba".contains(&byte)) {
            guess = encoding_rs::WINDOWS_1252;
        }
        (Self::Known(guess), false)
    }

    pub fn name(self) -> String {
        match self {
            Self::Known(encoding) => encoding.name().into(),
            Self::Dos(page) => format!("CP{page}"),
        }
    }

    /// The text, and whether some bytes had no meaning.
    pub fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        match self {
            Self::Known(encoding) => encoding.decode_with_bom_removal(bytes),
            Self::Dos(page) => (
                DECODING_TABLE_CP_MAP
                    .get(&page)
                    .map(|it| it.decode_string_lossy(bytes))
                    .unwrap_or_default()
                    .into(),
                false,
            ),
        }
    }

    pub fn warning(self, is_certain: bool, is_damaged: bool) -> Option<Diagnostic> {
        let cause =
            if is_damaged { "has bytes that are not" } else { "is not UTF-8; it was read as" };
        let warning = Diagnostic::new(format!("the file {cause} {}", self.name()));
        (is_damaged || !is_certain)
            .then(|| warning.hint("If accents look wrong, name its encoding with --encoding"))
    }
}

/// A byte-order mark outranks the label.
pub fn text<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Text<'a>> {
    if [&[0xff, 0xfe, 0, 0], &[0, 0, 0xfe, 0xff]].iter().any(|mark| bytes.starts_with(*mark)) {
        return Err(Diagnostic::new("the file is in UTF-32").hint("Save it as UTF-8"));
    }
    let marked = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(bytes))
        .map(Charset::Known);
    let stated = label.map(Charset::named).transpose()?;
    let (charset, is_certain) =
        marked.or(stated).map_or_else(|| Charset::guess(bytes), |it| (it, true));
    let (text, is_damaged) = charset.decode(bytes);
    if text.bytes().take(SNIFFED_BYTES).any(|byte| byte < 8) {
        return Err(Diagnostic::new(
            "this is not a text file, nor in any other format that Placewise reads",
        )
        .hint("Save it as CSV, XLSX, GeoJSON or GeoPackage"));
    } else if text.trim().is_empty() {
        return Err(Diagnostic::new("the file is empty"));
    }
    Ok(Text { text, charset, warning: charset.warning(is_certain, is_damaged) })
}

/// A legacy code page hardly ever spells valid UTF-8, so a stray byte does not condemn the rest.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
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
