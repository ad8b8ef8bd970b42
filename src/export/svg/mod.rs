//! A scene as SVG at its physical size, with a named group for each layer.

mod syntax;
mod text;

use std::collections::HashSet;
use std::io::{self, Write};

use kurbo::Affine;

use self::syntax::{Escaped, Number, Painted, PathData};
use crate::project::POINTS_PER_MM;
use crate::scene::{Group, Item, Paint, Scene};

pub fn write(out: &mut dyn Write, scene: &Scene, outlines: bool) -> io::Result<()> {
    let (width, height) = (scene.page_pt.width, scene.page_pt.height);
    let (width_mm, height_mm) = (Number(width / POINTS_PER_MM), Number(height / POINTS_PER_MM));
    let flip = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, height]);
    let (width, height) = (Number(width), Number(height));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#
    )?;
    write!(out, r#" width="{width_mm}mm" height="{height_mm}mm" viewBox="0 0 {width} {height}""#)?;
    writeln!(
        out,
        r#" stroke-linejoin="round" stroke-linecap="round" text-rendering="geometricPrecision">"#
    )?;
    if !scene.title.is_empty() {
        writeln!(out, "<title>{}</title>", Escaped(&scene.title))?;
    }
    if !outlines {
        text::embed_fonts(out, scene)?;
    }
    let paper = Painted(Paint { fill: Some(scene.paper), stroke: None });
    writeln!(out, r#"<rect id="Paper" width="{width}" height="{height}"{paper}/>"#)?;
    let mut ids = HashSet::from(["Paper".to_owned()]);
    for group in &scene.groups {
        write_group(out, group, &unique_id(&group.name, &mut ids), flip, outlines)?;
    }
    writeln!(out, "</svg>")
}

fn write_group(
    out: &mut dyn Write,
    group: &Group,
    id: &str,
    flip: Affine,
    outlines: bool,
) -> io::Result<()> {
    let mut clip_attribute = String::new();
    if let Some(clip) = group.clip {
        let edge = kurbo::Shape::to_path(&clip, 0.1);
        writeln!(
            out,
            r#"<clipPath id="{id}.clip"><path d="{}"/></clipPath>"#,
            PathData(&edge, flip)
        )?;
        clip_attribute = format!(r#" clip-path="url(#{id}.clip)""#);
    }
    let name = Escaped(&group.name);
    writeln!(
        out,
        r#"<g id="{id}" inkscape:groupmode="layer" inkscape:label="{name}"{clip_attribute}>"#
    )?;
    for (number, item) in group.items.iter().enumerate() {
        match item {
            Item::Path { path, paint, .. } => {
                writeln!(
                    out,
                    r#"<path d="{}" fill-rule="evenodd"{}/>"#,
                    PathData(path, flip),
                    Painted(*paint)
                )?;
            }
            Item::Dot { circle, paint } => {
                let centre = flip * circle.center;
                let [x, y, radius] = [centre.x, centre.y, circle.radius].map(Number);
                writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}"{}/>"#, Painted(*paint))?;
            }
            Item::Text(text) if outlines => text::write_outlined(out, text, flip)?,
            Item::Text(text) => text::write_editable(out, text, &format!("{id}.{number}"), flip)?,
        }
    }
    writeln!(out, "</g>")
}

/// Illustrator names a layer by its id.
fn unique_id(name: &str, taken: &mut HashSet<String>) -> String {
    let letters = name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
    let prefix = (!name.starts_with(|c: char| c.is_ascii_alphabetic())).then_some('_');
    let base: String = prefix.into_iter().chain(letters).collect();
    let numbered = (2..).map(|number| format!("{base}-{number}"));
    std::iter::once(base.clone())
        .chain(numbered)
        .find(|id| taken.insert(id.clone()))
        .unwrap_or_default()
}
