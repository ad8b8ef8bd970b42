//! Text in PDF, such that a search finds each name whole.

use krilla::geom::{Point, Transform};
use krilla::paint::FillRule;
use krilla::tagging::{ContentTag, SpanTag};
use krilla::text::{Font, GlyphId, KrillaGlyph};
use kurbo::Affine;
use rustc_hash::FxHashMap;

use super::Sheet;
use crate::scene::{Paint, Text};
use crate::text::{Face, Glyph};

#[derive(Default)]
pub struct Typesetter {
    fonts: FxHashMap<*const Face, Option<Font>>,
    /// The characters for which each glyph first stood.
    meanings: FxHashMap<(*const Face, u32), String>,
}

impl Typesetter {
    /// Returns whether its fonts can be embedded.
    ///
    /// A name that is spaced, curved or wrapped would be read as letters or lines, so a span gives its
    /// actual text. Readers turn right-to-left text round as they find it, so that goes by clusters.
    pub fn set(&mut self, sheet: &mut Sheet<'_>, text: &Text) -> bool {
        let (shaped, has_span) = (&text.shaped, !text.shaped.right_to_left);
        let is_one_run = |a: &Glyph, b: &Glyph| {
            a.face == b.face && (text.curve.is_none() || a.cluster == b.cluster)
        };
        let mut font = |face: &'static Face| {
            self.fonts
                .entry(face)
                .or_insert_with(|| Font::new(face.bytes.into(), face.index))
                .clone()
        };
        let runs: Option<Vec<_>> =
            shaped.glyphs.chunk_by(is_one_run).map(|run| Some((font(run[0].face)?, run))).collect();
        let Some(runs) = runs else { return false };
        sheet.use_paint(Paint { fill: Some(text.color), stroke: None }, FillRule::NonZero);
        if has_span {
            sheet.surface.start_tagged(ContentTag::Span(
                SpanTag::empty().with_actual_text(Some(&shaped.text)),
            ));
        }
        for (font, run) in runs {
            let (mut glyphs, mut spelled) = (Vec::new(), String::new());
            for (index, glyph) in run.iter().enumerate() {
                let (mut text_range, offset) = (shaped.bytes_of(glyph), glyph.offset());
                if has_span {
                    // With one meaning for each glyph, the library nests no span in ours.
                    let start = spelled.len();
                    spelled += self
                        .meanings
                        .entry((glyph.face, glyph.id))
                        .or_insert_with(|| shaped.text[text_range].into());
                    text_range = start..spelled.len();
                }
                let advance = run.get(index + 1).map_or(0.0, |next| next.offset().x - offset.x);
                glyphs.push(KrillaGlyph::new(
                    GlyphId::new(glyph.id),
                    advance as f32,
                    0.0,
                    offset.y as f32,
                    0.0,
                    text_range,
                    None,
                ));
            }
            let from_points = Affine::scale_non_uniform(1.0 / text.size_pt, -1.0 / text.size_pt);
            let to_surface = sheet.flip
                * text.placement(&run[0]).pre_translate((run[0].offset().x, 0.0).into())
                * from_points;
            let [a, b, c, d, e, f] = to_surface.as_coeffs().map(|it| it as f32);
            sheet.surface.push_transform(&Transform::from_row(a, b, c, d, e, f));
            let spelled = if has_span { &spelled } else { &shaped.text };
            sheet.surface.draw_glyphs(
                Point::from_xy(0.0, 0.0),
                &glyphs,
                font,
                spelled,
                text.size_pt as f32,
                false,
            );
            sheet.surface.pop();
        }
        if has_span {
            sheet.surface.end_tagged();
        }
        true
    }
}
