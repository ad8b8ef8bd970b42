//! The dBASE table of a shapefile.

use super::bytes::Bytes;
use super::{Contents, Request};
use crate::data::decode::{Charset, is_mostly_utf8};
use crate::data::{DecimalMark, Table};
use crate::error::{Diagnostic, Result};

/// Code pages by the header's language byte.
const CODE_PAGES: [(u16, &[u8]); 24] = [
    (437, &[0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b]),
    (850, &[0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37]),
    (1252, &[0x03, 0x58, 0x59]),
    (10000, &[0x04]),
    (865, &[0x08, 0x17, 0x66]),
    (932, &[0x13, 0x7b]),
    (863, &[0x1c, 0x6c]),
    (852, &[0x1f, 0x22, 0x23, 0x40, 0x64, 0x87]),
    (860, &[0x24]),
    (866, &[0x26, 0x65]),
    (936, &[0x4d, 0x7a]),
    (949, &[0x4e, 0x79]),
    (950, &[0x4f, 0x78]),
    (874, &[0x50, 0x7c]),
    (861, &[0x67]),
    (737, &[0x6a, 0x86]),
    (857, &[0x6b, 0x88]),
    (1255, &[0x7d]),
    (1256, &[0x7e]),
    (1250, &[0xc8]),
    (1251, &[0xc9]),
    (1254, &[0xca]),
    (1253, &[0xcb]),
    (1257, &[0xcc]),
];

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    bytes: std::ops::Range<usize>,
}

/// The rows that are not deleted, and for every row whether it is.
pub fn read(
    bytes: &[u8],
    cpg: Option<&[u8]>,
    request: Request<'_>,
) -> Result<(Contents, Vec<bool>)> {
    let (fields, rows) =
        split(bytes).ok_or_else(|| Diagnostic::new("the table is cut short or damaged"))?;
    let texts = rows.iter().flat_map(|row| {
        fields
            .iter()
            .filter(|it| it.kind == b'C')
            .map(|field| row[field.bytes.clone()].trim_ascii())
    });
    let sample: Vec<u8> = texts
        .filter(|it| !it.is_ascii())
        .take(20_000)
        .flat_map(|it| [it, b" "])
        .flatten()
        .copied()
        .collect();
    let page = CODE_PAGES
        .iter()
        .find(|it| it.1.contains(&bytes[29]))
        .and_then(|it| Charset::of_code_page(it.0));
    // Many writers leave the language byte as it was, so sound UTF-8 outranks it.
    let declared = cpg
        .and_then(|it| Charset::named(&String::from_utf8_lossy(it)).ok())
        .or(page.filter(|_| !is_mostly_utf8(&sample)));
    let stated = request.reading.encoding.as_deref().map(Charset::named).transpose()?;
    let (charset, is_certain) =
        stated.or(declared).map_or_else(|| Charset::guess(&sample), |it| (it, true));
    let mut table = Table::new(
        fields.iter().map(|it| charset.decode(it.name).0.trim().to_owned()).collect(),
        "feature",
    );
    table.decimal_mark = Some(DecimalMark::Point);
    let mut is_damaged = false;
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| row[0] != b'*') {
        request.gauge.set(index, rows.len());
        let cell = |field: &Field<'_>| {
            let raw = &row[field.bytes.clone()];
            let (text, has_strays) = charset
                .decode(raw.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii());
            match (field.kind, raw.try_into(), raw.try_into()) {
                (b'I', Ok(four), _) => i32::from_le_bytes(four).to_string(),
                (b'B' | b'O', _, Ok(eight)) => f64::from_le_bytes(eight).to_string(),
                (b'N' | b'F', ..) if text.starts_with('*') => String::new(),
                (b'N' | b'F', ..) if text.contains('.') => {
                    text.parse::<f64>().map_or(text.into_owned(), |it| it.to_string())
                }
                (b'D', ..) if text.len() == 8 && text.is_ascii() => {
                    format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..])
                }
                _ => {
                    // A full field may end in the middle of a letter.
                    let text = text.trim_end_matches(char::REPLACEMENT_CHARACTER);
                    is_damaged |= has_strays && text.contains(char::REPLACEMENT_CHARACTER);
                    text.to_owned()
                }
            }
        };
        table.push(
            index + 1,
            fields.iter().map(cell).collect::<Vec<_>>().iter().map(String::as_str),
        );
        table.check_size()?;
    }
    let mut contents = Contents::new("dBASE", table, None);
    contents.guesses.encoding = Some(charset.name());
    contents.warnings.extend(charset.warning(is_certain, is_damaged));
    Ok((contents, rows.iter().map(|row| row[0] == b'*').collect()))
}

fn split(bytes: &[u8]) -> Option<(Vec<Field<'_>>, Vec<&[u8]>)> {
    let mut header = Bytes::new(bytes.get(4..32)?);
    let (count, header_bytes, row_bytes) =
        (header.count()?, header.short()?, header.short().filter(|&it| it > 0)?);
    // A row starts with the mark of deletion.
    let mut end = 1;
    let descriptors =
        bytes.get(32..header_bytes)?.as_chunks::<32>().0.iter().take_while(|it| it[0] != b'\r');
    let fields: Vec<Field<'_>> = descriptors
        .map(|it| {
            let start = end;
            end += usize::from(it[16]);
            Field {
                name: it[..11].split(|&byte| byte == 0).next().unwrap_or_default(),
                kind: it[11],
                bytes: start..end,
            }
        })
        .collect();
    let rows = bytes
        .get(header_bytes..)?
        .get(..count.checked_mul(row_bytes)?)?
        .chunks_exact(row_bytes)
        .collect();
    (end <= row_bytes).then_some((fields, rows))
}
