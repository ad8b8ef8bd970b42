//! Numbers, text, paths and paints as SVG spells them.

use std::fmt::{Display, Formatter, Result, Write};

use kurbo::{Affine, BezPath, PathEl};

use crate::color::Color;
use crate::scene::Paint;

/// To a thousandth, with no trailing zeros.
pub struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        // Adding zero turns -0 into 0.
        write!(out, "{}", (self.0 * 1000.0).round() / 1000.0 + 0.0)
    }
}

/// Users' text, safe in an element or a quoted attribute.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            // XML cannot hold these at all.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.write_char(' '),
            _ => out.write_char(character),
        })
    }
}

pub struct PathData<'a>(pub &'a BezPath, pub Affine);

impl Display for PathData<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        for element in self.0 {
            let (letter, points): (_, &[_]) = match self.1 * element {
                PathEl::MoveTo(to) => ('M', &[to]),
                PathEl::LineTo(to) => ('L', &[to]),
                PathEl::QuadTo(via, to) => ('Q', &[via, to]),
                PathEl::CurveTo(first, second, to) => ('C', &[first, second, to]),
                PathEl::ClosePath => ('Z', &[]),
            };
            out.write_char(letter)?;
            for (index, point) in points.iter().enumerate() {
                write!(
                    out,
                    "{}{} {}",
                    if index > 0 { " " } else { "" },
                    Number(point.x),
                    Number(point.y)
                )?;
            }
        }
        Ok(())
    }
}

/// The attributes of a paint, each after a space.
pub struct Painted(pub Paint);

impl Display for Painted {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self.0.fill {
            Some(fill) => color(out, "fill", fill)?,
            None => out.write_str(r#" fill="none""#)?,
        }
        self.0.stroke.map_or(Ok(()), |pen| {
            color(out, "stroke", pen.color)?;
            if let Some([dash, gap]) = pen.dashes_pt {
                write!(out, r#" stroke-dasharray="{} {}""#, Number(dash), Number(gap))?;
            }
            write!(out, r#" stroke-width="{}""#, Number(pen.width_pt))
        })
    }
}

fn color(
    out: &mut Formatter<'_>,
    attribute: &str,
    Color { rgb: [red, green, blue], opacity }: Color,
) -> Result {
    write!(out, r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##)?;
    if opacity < u8::MAX {
        write!(out, r#" {attribute}-opacity="{}""#, Number(f64::from(opacity) / 255.0))?;
    }
    Ok(())
}
