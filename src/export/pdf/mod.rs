//! A scene as a PDF of one page, with its fonts embedded.

mod text;

use std::io::{self, Write};

use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineCap, LineJoin, Stroke, StrokeDash};
use krilla::surface::Surface;
use kurbo::{Affine, BezPath, PathEl, Point, Shape};

use self::text::Typesetter;
use crate::color::Color;
use crate::scene::{Item, Paint, Pen, Scene};

const CURVE_TOLERANCE_PT: f64 = 0.005;

pub fn write(out: &mut dyn Write, scene: &Scene, outlines: bool) -> io::Result<()> {
    let mut document = krilla::Document::new();
    let metadata = Metadata::new().creator("Placewise".into());
    document.set_metadata(if scene.title.is_empty() {
        metadata
    } else {
        metadata.title(scene.title.clone())
    });
    let size = PageSettings::from_wh(scene.page_pt.width as f32, scene.page_pt.height as f32);
    let mut page =
        document.start_page_with(size.ok_or_else(|| io::Error::other("the page has no size"))?);
    let mut sheet = Sheet {
        surface: page.surface(),
        flip: Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, scene.page_pt.height]),
    };
    let mut typesetter = Typesetter::default();
    sheet.shape(
        &scene.page_pt.to_rect().to_path(0.1),
        Paint { fill: Some(scene.paper), stroke: None },
        FillRule::NonZero,
    );
    for group in &scene.groups {
        let clip = group.clip.and_then(|it| sheet.path(&it.to_path(0.1)));
        clip.iter().for_each(|it| sheet.surface.push_clip_path(it, &FillRule::NonZero));
        for item in &group.items {
            match item {
                Item::Path { path, paint, .. } => sheet.shape(path, *paint, FillRule::EvenOdd),
                Item::Dot { circle, paint } => {
                    sheet.shape(&circle.to_path(CURVE_TOLERANCE_PT), *paint, FillRule::NonZero)
                }
                Item::Text(text) => {
                    // As text, the halo would be found by a search as well.
                    let outline = text.outline();
                    sheet.shape(
                        &outline,
                        Paint { fill: None, stroke: text.halo },
                        FillRule::NonZero,
                    );
                    if outlines || !typesetter.set(&mut sheet, text) {
                        sheet.shape(
                            &outline,
                            Paint { fill: Some(text.color), stroke: None },
                            FillRule::NonZero,
                        );
                    }
                }
            }
        }
        clip.iter().for_each(|_| sheet.surface.pop());
    }
    drop(sheet);
    page.finish();
    let failed = |error| {
        io::Error::other(format!(
            "a font could not be embedded ({error}); export with outlines instead"
        ))
    };
    out.write_all(&document.finish().map_err(failed)?)
}

struct Sheet<'a> {
    surface: Surface<'a>,
    /// The surface has y down.
    flip: Affine,
}

impl Sheet<'_> {
    fn path(&self, path: &BezPath) -> Option<Path> {
        // To a thousandth of a point, which saves a third of the file.
        let xy = |at: Point| [at.x, at.y].map(|it| ((it * 1000.0).round() / 1000.0) as f32);
        let mut builder = PathBuilder::new();
        for element in path {
            match self.flip * element {
                PathEl::MoveTo(to) => builder.move_to(xy(to)[0], xy(to)[1]),
                PathEl::LineTo(to) => builder.line_to(xy(to)[0], xy(to)[1]),
                PathEl::QuadTo(via, to) => {
                    builder.quad_to(xy(via)[0], xy(via)[1], xy(to)[0], xy(to)[1])
                }
                PathEl::CurveTo(a, b, to) => {
                    builder.cubic_to(xy(a)[0], xy(a)[1], xy(b)[0], xy(b)[1], xy(to)[0], xy(to)[1])
                }
                PathEl::ClosePath => builder.close(),
            }
        }
        builder.finish()
    }

    fn use_paint(&mut self, paint: Paint, rule: FillRule) {
        let ink = |Color { rgb: [red, green, blue], .. }| rgb::Color::new(red, green, blue).into();
        let opacity = |color: Color| {
            NormalizedF32::new(f32::from(color.opacity) / 255.0).unwrap_or(NormalizedF32::ONE)
        };
        self.surface.set_fill(paint.fill.map(|color| Fill {
            paint: ink(color),
            opacity: opacity(color),
            rule,
        }));
        self.surface.set_stroke(paint.stroke.map(|Pen { color, width_pt, dashes_pt }| Stroke {
            paint: ink(color),
            opacity: opacity(color),
            width: width_pt as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            dash:
                dashes_pt.map(|it| StrokeDash {
                    array: it.map(|length| length as f32).into(),
                    offset: 0.0,
                }),
            ..Stroke::default()
        }));
    }

    fn shape(&mut self, path: &BezPath, paint: Paint, rule: FillRule) {
        if let Some(path) =
            (paint.fill.is_some() || paint.stroke.is_some()).then(|| self.path(path)).flatten()
        {
            self.use_paint(paint, rule);
            self.surface.draw_path(&path);
        }
    }
}
