//! Text in SVG: editable, with its fonts embedded, or as outlines.

use std::collections::BTreeSet;
use std::io::{self, Write};

use base64::Engine;
use kurbo::{Affine, BezPath, PathEl, Point};

use super::syntax::{Escaped, Number, Painted, PathData};
use crate::layout::Baseline;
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

/// The id must be unique in the file.
pub fn write_editable(out: &mut dyn Write, text: &Text, id: &str, flip: Affine) -> io::Result<()> {
    match &text.curve {
        Some(curve) => write_curved(out, text, curve, id, flip),
        None => write_straight(out, text, id, flip),
    }
}

/// The halo is a stroked clone under the text, so it follows an edit. As the text's own stroke it
/// would need `paint-order`, which Illustrator ignores.
fn write_halo(out: &mut dyn Write, text: &Text, id: &str) -> io::Result<()> {
    if text.halo.is_none() {
        return Ok(());
    }
    write!(
        out,
        r##"<use xlink:href="#{id}"{}/>"##,
        Painted(Paint { fill: None, stroke: text.halo })
    )
}

fn write_straight(out: &mut dyn Write, text: &Text, id: &str, flip: Affine) -> io::Result<()> {
    let shaped = &text.shaped;
    // The space after a line or a spaced letter counts towards its length, so those hang from their start.
    let is_plain = shaped.lines.is_empty() && shaped.spacing_em == 0.0;
    let start = if shaped.right_to_left { Side::Right } else { Side::Left };
    let (share, anchor) = match if is_plain { text.fixed_side } else { start } {
        Side::Middle => (0.5, "middle"),
        side => (f64::from(side == Side::Right), if side == start { "start" } else { "end" }),
    };
    let at = flip * text.em_to_page() * Point::new(share * shaped.advance_em, 0.0);
    let [x, y, length] = [at.x, at.y, text.size_pt * shaped.advance_em].map(Number);
    write_halo(out, text, id)?;
    write!(out, r#"<text id="{id}" x="{x}" y="{y}" text-anchor="{anchor}""#)?;
    if is_plain {
        write!(out, r#" textLength="{length}" lengthAdjust="spacingAndGlyphs""#)?;
    }
    if text.axis.y != 0.0 {
        write!(out, r#" transform="rotate({} {x} {y})""#, Number(-text.axis.angle().to_degrees()))?;
    }
    write_lettering(out, text)?;
    for line in &shaped.lines {
        let shift = (line.origin_em
            + kurbo::Vec2::new(share * (line.advance_em - shaped.advance_em), 0.0))
            * text.size_pt;
        let [x, y] = [at.x + shift.x, at.y - shift.y].map(Number);
        write!(
            out,
            r#"<tspan x="{x}" y="{y}">{}</tspan>"#,
            Escaped(&shaped.text[line.bytes.clone()])
        )?;
    }
    writeln!(out, "{}</text>", Escaped(if shaped.lines.is_empty() { &shaped.text } else { "" }))
}

/// A renderer that knows no `textPath`, such as librsvg, says so and takes the outlines instead.
fn write_curved(
    out: &mut dyn Write,
    text: &Text,
    curve: &Baseline,
    id: &str,
    flip: Affine,
) -> io::Result<()> {
    let step =
        |(index, &point)| if index == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) };
    let baseline: BezPath = curve.points.iter().enumerate().map(step).collect();
    write!(out, r#"<defs><path id="{id}.baseline" d="{}"/></defs>"#, PathData(&baseline, flip))?;
    write!(out, r#"<switch><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Text">"#)?;
    write_halo(out, text, id)?;
    write!(out, r#"<text id="{id}" text-anchor="middle""#)?;
    write_lettering(out, text)?;
    let middle = Number((text.shaped.advance_em + text.shaped.spacing_em) * text.size_pt / 2.0);
    write!(
        out,
        r##"<textPath xlink:href="#{id}.baseline" startOffset="{middle}">{}</textPath></text></g>"##,
        Escaped(&text.shaped.text)
    )?;
    write_outlined(out, text, flip)?;
    writeln!(out, "</switch>")
}

/// The attributes of the font and the paint, and the end of the tag.
fn write_lettering(out: &mut dyn Write, text: &Text) -> io::Result<()> {
    let shaped = &text.shaped;
    if shaped.right_to_left {
        write!(out, r#" direction="rtl""#)?;
    }
    if shaped.font.is_italic() {
        write!(out, r#" font-style="italic""#)?;
    }
    if shaped.spacing_em > 0.0 {
        write!(out, r#" letter-spacing="{}""#, Number(shaped.spacing_em * text.size_pt))?;
    }
    let families: String = shaped.faces().into_iter().map(|face| family(face) + ",").collect();
    let stand_ins = if families.contains("Serif") { SERIF_STAND_INS } else { STAND_INS };
    let (size, weight) = (Number(text.size_pt), css_weight(shaped.font.weight()));
    write!(
        out,
        r#" font-family="{families}{stand_ins}" font-size="{size}" font-weight="{weight}""#
    )?;
    write!(out, "{}>", Painted(Paint { fill: Some(text.color), stroke: None }))
}

/// The halo is a path of its own.
pub fn write_outlined(out: &mut dyn Write, text: &Text, flip: Affine) -> io::Result<()> {
    let outline = text.outline();
    let data = PathData(&outline, flip);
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
