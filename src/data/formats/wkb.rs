//! Well-known binary, in ISO's form and PostGIS's.

use super::bytes::Bytes;
use crate::data::Shapes;
use crate::data::limits::DEEPEST_NESTING;
use crate::error::{Diagnostic, Result};

/// Returns the EPSG code, if it has one.
pub fn add(shapes: &mut Shapes, record: usize, bytes: &[u8]) -> Result<Option<u32>> {
    let (mut code, mut curve) = (None, false);
    let read = add_part(shapes, record, &mut Bytes::new(bytes), 0, (&mut code, &mut curve));
    read.map(|()| code).ok_or_else(|| match curve {
        true => Diagnostic::new("the shape has circular arcs or is a solid")
            .hint("Export it with straight segments"),
        false => Diagnostic::new("the shape is cut short or damaged"),
    })
}

fn add_part(
    shapes: &mut Shapes,
    record: usize,
    bytes: &mut Bytes<'_>,
    depth: usize,
    (code, is_curve): (&mut Option<u32>, &mut bool),
) -> Option<()> {
    bytes.is_big_endian = bytes.take(1).filter(|_| depth < DEEPEST_NESTING)?[0] == 0;
    let flags = bytes.count()?;
    if flags & 1 << 29 != 0 {
        *code = Some(bytes.count()? as u32).filter(|&it| it > 0);
    }
    let (kind, thousands) = ((flags & 0xffff) % 1000, (flags & 0xffff) / 1000);
    let further = (flags >> 30).count_ones() as usize + [0, 1, 1, 2].get(thousands)?;
    let line = |bytes: &mut Bytes<'_>| bytes.count().and_then(|count| bytes.coords(count, further));
    match kind {
        1 => shapes.add_point(record, bytes.coords(1, further)?[0]),
        2 => shapes.add_line(record, line(bytes)?),
        3 => shapes
            .add_polygon(record, (0..bytes.count()?).map(|_| line(bytes)).collect::<Option<_>>()?),
        4..=7 | 9 | 11 | 12 => (0..bytes.count()?)
            .try_for_each(|_| add_part(shapes, record, bytes, depth + 1, (code, is_curve)))?,
        _ => {
            *is_curve = kind <= 17;
            return None;
        }
    }
    Some(())
}
