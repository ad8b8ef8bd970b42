//! Text in PDF, such that a search finds each word where it stands.
//!
//! Readers assemble words from glyphs that stand close together on a level baseline. A name that is
//! spaced, turned or curved would come out as single letters. So its glyphs are marked as saying
//! nothing, and an invisible level copy lies over it, as on a scanned page.

use std::f64::consts::FRAC_PI_2;

use krilla::geom::Transform;
use krilla::paint::FillRule;
use krilla::tagging::{ContentTag, SpanTag};
use krilla::text::{Font, GlyphId, KrillaGlyph};
use kurbo::{Affine, Line, Point, Vec2};
use rustc_hash::FxHashMap;

use super::Sheet;
use crate::scene::{Paint, Text};
use crate::text::{Face, Glyph, ShapedText, Shaper};

#[derive(Default)]
pub struct Typesetter {
    fonts: FxHashMap<*const Face, Option<Font>>,
    shaper: Shaper,
}

impl Typesetter {
    /// Returns whether its fonts can be embedded.
    pub fn set(&mut self, sheet: &mut Sheet<'_>, text: &Text) -> bool {
        let shaped = &text.shaped;
        if shaped.glyphs.iter().any(|glyph| self.font(glyph.face).is_none()) {
            return false;
        }
        let is_plain = text.curve.is_none() && text.axis.y == 0.0 && shaped.spacing_em == 0.0;
        if !is_plain {
            let silent = SpanTag::empty().with_actual_text(Some(""));
            sheet.surface.start_tagged(ContentTag::Span(silent));
        }
        sheet.use_paint(Paint { fill: Some(text.color), stroke: None }, FillRule::NonZero);
        let is_one_run = |first: &Glyph, second: &Glyph| {
            first.face == second.face
                && shaped.line_of(first) == shaped.line_of(second)
                && (text.curve.is_none() || first.cluster == second.cluster)
        };
        for run in shaped.glyphs.chunk_by(is_one_run) {
            self.draw_run(sheet, shaped, run, text.placement(&run[0]), text.size_pt);
        }
        if !is_plain {
            sheet.surface.end_tagged();
            self.set_invisible_copy(sheet, text);
        }
        true
    }

    fn font(&mut self, face: &'static Face) -> Option<Font> {
        self.fonts.entry(face).or_insert_with(|| Font::new(face.bytes.into(), face.index)).clone()
    }

    fn set_invisible_copy(&mut self, sheet: &mut Sheet<'_>, text: &Text) {
        let clear = Some(text.color.with_opacity(0));
        sheet.use_paint(Paint { fill: clear, stroke: None }, FillRule::NonZero);
        for (words, chord) in chords(text) {
            let copy = self.shaper.shape(words, text.shaped.font);
            let way = chord.p1 - chord.p0;
            let angle = (way.angle() / FRAC_PI_2).round() * FRAC_PI_2;
            let length_pt = way.dot(Vec2::from_angle(angle));
            if copy.advance_em <= 0.0 || length_pt <= 0.0 {
                continue;
            }
            let em_to_page = Affine::scale_non_uniform(length_pt / copy.advance_em, text.size_pt)
                .then_translate(Vec2::new(-length_pt / 2.0, 0.0))
                .then_rotate(angle)
                .then_translate(chord.midpoint().to_vec2());
            for run in copy.glyphs.chunk_by(|first, second| first.face == second.face) {
                self.draw_run(sheet, &copy, run, em_to_page, text.size_pt);
            }
        }
    }

    /// The glyphs of a run have one face.
    fn draw_run(
        &mut self,
        sheet: &mut Sheet<'_>,
        shaped: &ShapedText,
        run: &[Glyph],
        em_to_page: Affine,
        size_pt: f64,
    ) {
        let Some(font) = self.font(run[0].face) else { return };
        let mut glyphs = Vec::new();
        for (index, glyph) in run.iter().enumerate() {
            let offset = glyph.offset();
            let advance = run.get(index + 1).map_or(0.0, |next| next.offset().x - offset.x);
            glyphs.push(KrillaGlyph::new(
                GlyphId::new(glyph.id),
                advance as f32,
                0.0,
                offset.y as f32,
                0.0,
                shaped.bytes_of(glyph),
                None,
            ));
        }
        let from_points = Affine::scale_non_uniform(1.0 / size_pt, -1.0 / size_pt);
        let start = Vec2::new(run[0].offset().x, 0.0);
        let to_surface = sheet.flip * em_to_page.pre_translate(start) * from_points;
        let [a, b, c, d, e, f] = to_surface.as_coeffs().map(|coefficient| coefficient as f32);
        sheet.surface.push_transform(&Transform::from_row(a, b, c, d, e, f));
        let origin = krilla::geom::Point::from_xy(0.0, 0.0);
        sheet.surface.draw_glyphs(origin, &glyphs, font, &shaped.text, size_pt as f32, false);
        sheet.surface.pop();
    }
}

/// Each line of the text, with the straight way from the start of its baseline to the end.
fn chords(text: &Text) -> Vec<(&str, Line)> {
    let shaped = &text.shaped;
    if let Some(curve) = &text.curve {
        let end = curve.at(shaped.advance_em * text.size_pt).0;
        return vec![(&shaped.text, Line::new(curve.at(0.0).0, end))];
    }
    let chord = |origin_em: Vec2, advance_em: f64| {
        text.em_to_page()
            * Line::new(Point::ZERO + origin_em, (origin_em.x + advance_em, origin_em.y))
    };
    if shaped.lines.is_empty() {
        return vec![(&shaped.text, chord(Vec2::ZERO, shaped.advance_em))];
    }
    let lines = shaped.lines.iter();
    lines
        .map(|line| (&shaped.text[line.bytes.clone()], chord(line.origin_em, line.advance_em)))
        .collect()
}
