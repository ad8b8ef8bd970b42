//! Text in SVG: editable, with its fonts embedded, or as outlines.

use std::collections::BTreeSet;
use std::io::{self, Write};

use base64::Engine;
use kurbo::{Affine, Point};

use super::syntax::{Escaped, Number, Painted, PathData};
use crate::scene::{Item, Paint, Scene, Side, Text};
use crate::text::{Face, Weight};

/// For a program that ignores embedded fonts and lacks ours. These are no wider than Noto Sans.
const STAND_INS: &str = "'Open Sans',Arial,'Liberation Sans',Helvetica,sans-serif";
const SERIF_STAND_INS: &str = "Georgia,'Liberation Serif',serif";

/// Embeds the part of each font that the scene uses.
pub fn embed_fonts(out: &mut dyn Write, scene: &Scene) -> io::Result<()> {
    let mut used: Vec<(&Face, BTreeSet<char>)> = Vec::new();
    for item in scene.groups.iter().flat_map(|group| &group.items) {
        let Item::Text(text) = item else { continue };
        for face in text.shaped.faces() {
            match used.iter_mut().find(|(known, _)| *known == face) {
                Some((_, characters)) => characters.extend(text.shaped.text.chars()),
                None => used.push((face, text.shaped.text.chars().collect())),
            }
        }
    }
    writeln!(out, "<style>")?;
    for (face, characters) in used {
        let Some(font) = face.subset(characters.into_iter()) else { continue };
        let data = base64::engine::general_purpose::STANDARD.encode(font);
        let (family, weight) = (family(face), css_weight(face.weight));
        let style = if face.is_italic() { "italic" } else { "normal" };
        writeln!(
            out,
            "@font-face{{font-family:{family};font-weight:{weight};font-style:{style};src:url(data:font/ttf;base64,{data})}}"
        )?;
    }
    writeln!(out, "</style>")
}

pub fn write_editable(out: &mut dyn Write, text: &Text, flip: Affine) -> io::Result<()> {
    let shaped = &text.shaped;
    let (share, anchor) = match (text.fixed_side, shaped.right_to_left) {
        (Side::Middle, _) => (0.5, "middle"),
        (Side::Left, false) => (0.0, "start"),
        (Side::Left, true) => (0.0, "end"),
        (Side::Right, false) => (1.0, "end"),
        (Side::Right, true) => (1.0, "start"),
    };
    let at = flip * text.em_to_page() * Point::new(share * shaped.advance_em, 0.0);
    let [x, y, size, length] =
        [at.x, at.y, text.size_pt, text.size_pt * shaped.advance_em].map(Number);
    write!(
        out,
        r#"<text x="{x}" y="{y}" text-anchor="{anchor}" textLength="{length}" lengthAdjust="spacingAndGlyphs""#
    )?;
    if text.axis.y != 0.0 {
        write!(out, r#" transform="rotate({} {x} {y})""#, Number(-text.axis.angle().to_degrees()))?;
    }
    if shaped.right_to_left {
        write!(out, r#" direction="rtl""#)?;
    }
    if shaped.font.is_italic() {
        write!(out, r#" font-style="italic""#)?;
    }
    let families: String = shaped.faces().into_iter().map(|face| family(face) + ",").collect();
    let stand_ins = if families.contains("Serif") { SERIF_STAND_INS } else { STAND_INS };
    write!(
        out,
        r#" font-family="{families}{stand_ins}" font-size="{size}" font-weight="{}""#,
        css_weight(shaped.font.weight())
    )?;
    let paint = Painted(Paint { fill: Some(text.color), stroke: text.halo });
    writeln!(out, r#"{paint} paint-order="stroke">{}</text>"#, Escaped(&shaped.text))
}

/// The halo is a path of its own, for programs that know no paint order.
pub fn write_outlined(out: &mut dyn Write, text: &Text, flip: Affine) -> io::Result<()> {
    let outline = text.shaped.outline();
    let data = PathData(&outline, flip * text.em_to_page());
    write!(out, r#"<g aria-label="{}">"#, Escaped(&text.shaped.text))?;
    if text.halo.is_some() {
        write!(out, r#"<path d="{data}"{}/>"#, Painted(Paint { fill: None, stroke: text.halo }))?;
    }
    writeln!(
        out,
        r#"<path d="{data}"{}/></g>"#,
        Painted(Paint { fill: Some(text.color), stroke: None })
    )
}

/// Quoted, and without anything that CSS or XML would take for syntax.
fn family(face: &Face) -> String {
    let is_plain = |c: &char| c.is_alphanumeric() || " -_.".contains(*c);
    format!("'{}'", face.family.chars().filter(is_plain).collect::<String>())
}

fn css_weight(weight: Weight) -> u16 {
    if weight == Weight::Bold { 700 } else { 400 }
}
