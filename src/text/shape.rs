//! Shaping one line: bidirectional runs, then a font and script for each, then HarfRust.

use std::ops::Range;

use harfrust::{Direction, Feature, ShapeOptions, ShapePlan, Tag, UnicodeBuffer};
use kurbo::Rect;
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::shaped::Glyph;
use super::{Face, Font, ShapedText, fallback};

/// Noto Sans's ascenders and descenders. Its own line box is a third taller than its letters.
const ASCENT_EM: f64 = 0.77;
const DESCENT_EM: f64 = 0.24;

/// A stretch of text with one face, script and direction.
#[derive(Clone, Copy, PartialEq)]
struct Setting {
    face: &'static Face,
    script: Script,
    right_to_left: bool,
    is_spaced: bool,
}

/// Keeps shaping plans, which cost far more to make than a place name costs to shape.
#[derive(Default)]
pub struct Shaper {
    plans: Vec<(Setting, harfrust::Shaper<'static>, ShapePlan)>,
}

impl Shaper {
    /// Line breaks, control characters and runs of spaces become one space.
    pub fn shape(&mut self, text: &str, font: Font) -> ShapedText {
        self.shape_spaced(text, font, 0.0)
    }

    /// With this much more between the letters, unless they are of a script that joins them.
    pub fn shape_spaced(&mut self, text: &str, font: Font, spacing_em: f64) -> ShapedText {
        let may_part = |c: char| {
            use Script::*;
            matches!(
                c.script(),
                Latin
                    | Greek
                    | Cyrillic
                    | Armenian
                    | Georgian
                    | Han
                    | Hiragana
                    | Katakana
                    | Hangul
                    | Common
                    | Inherited
            )
        };
        let spacing_em =
            if spacing_em > 0.0 && text.chars().all(may_part) { spacing_em } else { 0.0 };
        let separates = |c: char| {
            c.is_control()
                || c == ' '
                || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
        };
        let words: Vec<&str> = text.split(separates).filter(|word| !word.is_empty()).collect();
        let text = words.join(" ");
        let mut shaped = ShapedText {
            text: String::new(),
            font,
            advance_em: 0.0,
            spacing_em,
            lines: Vec::new(),
            bounds_em: Rect::new(0.0, -DESCENT_EM, 0.0, ASCENT_EM),
            right_to_left: false,
            missing: Vec::new(),
            glyphs: Vec::with_capacity(text.len()),
        };
        if !text.is_empty() {
            let bidi = ParagraphBidiInfo::new(&text, None);
            shaped.right_to_left = bidi.paragraph_level.is_rtl();
            let (levels, runs) = bidi.visual_runs(0..text.len());
            for run in runs {
                let right_to_left = levels[run.start].is_rtl();
                for (range, setting) in itemize(&text[run.clone()], font, right_to_left) {
                    self.append(
                        &mut shaped,
                        (run.start + range.start, &text[run.clone()][range]),
                        Setting { is_spaced: spacing_em > 0.0, ..setting },
                    );
                }
            }
        }
        shaped.advance_em = (shaped.advance_em - spacing_em).max(0.0);
        shaped.bounds_em.x1 = shaped.bounds_em.x1.max(shaped.advance_em);
        shaped.text = text;
        shaped
    }

    /// The text comes with where it starts in the whole.
    fn append(&mut self, shaped: &mut ShapedText, (start, text): (usize, &str), setting: Setting) {
        let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let features = if setting.is_spaced { &no_ligatures[..] } else { &[] };
        let direction =
            if setting.right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
        let script = setting.script.short_name().parse().unwrap_or(harfrust::script::COMMON);
        let face = setting.face;
        let index = self.plans.iter().position(|plan| plan.0 == setting).unwrap_or_else(|| {
            let shaper = face.shaping.shaper(&face.font).build();
            let plan = ShapePlan::new(&shaper, direction, Some(script), None, features);
            self.plans.push((setting, shaper, plan));
            self.plans.len() - 1
        });
        let (_, shaper, plan) = &self.plans[index];
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(direction);
        buffer.set_script(script);
        let output = shaper.shape(buffer, ShapeOptions::new().plan(Some(plan)).features(features));
        let ems = |units: i32| f64::from(units) / f64::from(shaper.units_per_em().max(1));
        let mut positions = output.glyph_positions().iter();
        for cluster in output.glyph_infos().chunk_by(|a, b| a.cluster == b.cluster) {
            let (first, left_em) = (shaped.glyphs.len(), shaped.advance_em);
            for (info, position) in cluster.iter().zip(positions.by_ref()) {
                if info.glyph_id == 0 {
                    let rest = text.get(info.cluster as usize..).unwrap_or_default();
                    shaped.missing.extend(rest.chars().find(|&character| !face.has(character)));
                }
                let offset = [shaped.advance_em + ems(position.x_offset), ems(position.y_offset)];
                let (offset_em, cluster) =
                    (offset.map(|em| em as f32), start as u32 + info.cluster);
                let glyph = Glyph { face, id: info.glyph_id, offset_em, cluster, middle_em: 0.0 };
                shaped.bounds_em =
                    shaped.bounds_em.union(face.outline(glyph.id).ink + glyph.offset());
                shaped.advance_em += ems(position.x_advance);
                shaped.glyphs.push(glyph);
            }
            let middle_em = left_em.midpoint(shaped.advance_em) as f32;
            shaped.glyphs[first..].iter_mut().for_each(|glyph| glyph.middle_em = middle_em);
            shaped.advance_em += shaped.spacing_em;
        }
    }
}

/// Splits a run of one direction where the face or script changes, in order from the left.
fn itemize(run: &str, font: Font, right_to_left: bool) -> Vec<(Range<usize>, Setting)> {
    let mut items: Vec<(Range<usize>, Setting)> = Vec::new();
    for (start, cluster) in run.grapheme_indices(true) {
        let Some(base) = cluster.chars().next() else { continue };
        let end = start + cluster.len();
        let shared = matches!(base.script(), Script::Common | Script::Inherited);
        let face = face_for(cluster, base, font);
        let setting = Setting { face, script: base.script(), right_to_left, is_spaced: false };
        match items.last_mut() {
            Some((range, last)) if last.face == face && (shared || *last == setting) => {
                range.end = end
            }
            _ => items.push((start..end, setting)),
        }
    }
    if right_to_left {
        items.reverse();
    }
    items
}

/// The first face that has the cluster. The SVG's font list resolves in the same order.
fn face_for(cluster: &str, base: char, font: Font) -> &'static Face {
    // Noto Sans has a few letters of other scripts, but not the rules that join them.
    let suits =
        |face: &&Face| base.script() != Script::Devanagari || face.family.ends_with("Devanagari");
    let faces = || Face::built_in(font).filter(suits);
    faces()
        .find(|face| cluster.chars().all(|character| face.has(character)))
        .or_else(|| faces().find(|face| face.has(base)))
        .or_else(|| fallback::installed_face(base, font.weight()))
        .unwrap_or_else(|| Face::primary(font))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shape(text: &str) -> ShapedText {
        Shaper::default().shape(text, Font::Sans)
    }

    fn ids(text: &str) -> Vec<u32> {
        shape(text).glyphs.iter().map(|glyph| glyph.id).collect()
    }

    #[test]
    fn pairs_are_kerned() {
        assert!(shape("AV").advance_em < shape("A").advance_em + shape("V").advance_em - 0.01);
    }

    #[test]
    fn spacing_parts_ligatures_but_not_arabic() {
        let spaced = |text| Shaper::default().shape_spaced(text, Font::Sans, 0.5);
        assert_eq!((shape("fi").glyphs.len(), spaced("fi").glyphs.len()), (1, 2));
        assert!((spaced("HHH").advance_em - shape("HHH").advance_em - 1.0).abs() < 1e-9);
        assert_eq!(spaced("ببب").advance_em, shape("ببب").advance_em);
    }

    #[test]
    fn accents_stay_inside_the_bounds() {
        assert!(shape("Águilas").bounds_em.y1 > shape("Aguilas").bounds_em.y1);
    }

    #[test]
    fn hebrew_runs_from_the_right_around_latin() {
        assert!(shape("אב cd").right_to_left);
        assert_eq!(ids("אב cd"), [&ids("cd a")[..3], &ids("ב"), &ids("א")].concat());
    }

    #[test]
    fn arabic_letters_join() {
        assert!(!ids("ببب").contains(&ids("ب")[0]));
    }

    #[test]
    fn a_devanagari_vowel_sign_moves_before_its_consonant() {
        assert_eq!(ids("दि")[1], ids("द")[0]);
    }

    #[test]
    fn a_character_in_no_font_is_reported() {
        assert_eq!(shape("a\u{10fffd}").missing, ['\u{10fffd}']);
        assert!(shape("القاهرة\nदिल्ली").missing.is_empty());
    }
}
