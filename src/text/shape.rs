//! Shaping one line: bidirectional runs, then a font and script for each, then HarfRust.

use std::ops::Range;

use harfrust::{Direction, ShapeOptions, ShapePlan, UnicodeBuffer};
use kurbo::{Affine, BezPath, Rect, Vec2};
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::{Face, Font, fallback};

/// Noto Sans's ascenders and descenders. Its own line box is a third taller than its letters.
const ASCENT_EM: f64 = 0.77;
const DESCENT_EM: f64 = 0.24;

/// One line of text, measured in ems from the left end of its baseline, with y up.
pub struct ShapedText {
    pub text: String,
    pub font: Font,
    pub advance_em: f64,
    /// Holds all the ink, and at least the room of an ascender and a descender.
    pub bounds_em: Rect,
    pub right_to_left: bool,
    /// Characters that no font has. They are drawn as boxes.
    pub missing: Vec<char>,
    glyphs: Vec<Glyph>,
}

struct Glyph {
    face: &'static Face,
    id: u32,
    offset_em: [f32; 2],
}

impl Glyph {
    fn offset(&self) -> Vec2 {
        Vec2::new(self.offset_em[0].into(), self.offset_em[1].into())
    }
}

impl ShapedText {
    pub fn outline(&self) -> BezPath {
        let mut path = BezPath::new();
        for glyph in &self.glyphs {
            let shift = Affine::translate(glyph.offset());
            path.extend(glyph.face.outline(glyph.id).path.iter().map(|element| shift * element));
        }
        path
    }

    /// The faces in use, in the order in which a character looks for one.
    pub fn faces(&self) -> Vec<&'static Face> {
        let mut faces: Vec<_> = self.glyphs.iter().map(|glyph| glyph.face).collect();
        let rank =
            |face: &Face| Face::built_in(self.font).take_while(|&other| other != face).count();
        // Devanagari goes first because Noto Sans has its letters without the rules that join them.
        faces.sort_by_key(|&face| (!face.family.ends_with("Devanagari"), rank(face), &face.family));
        faces.dedup();
        faces
    }
}

/// A stretch of text with one face, script and direction.
#[derive(Clone, Copy, PartialEq)]
struct Setting {
    face: &'static Face,
    script: Script,
    right_to_left: bool,
}

/// Keeps shaping plans, which cost far more to make than a place name costs to shape.
#[derive(Default)]
pub struct Shaper {
    plans: Vec<(Setting, harfrust::Shaper<'static>, ShapePlan)>,
}

impl Shaper {
    /// Line breaks, control characters and runs of spaces become one space.
    pub fn shape(&mut self, text: &str, font: Font) -> ShapedText {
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
                    self.append(&mut shaped, &text[run.clone()][range], setting);
                }
            }
        }
        shaped.bounds_em.x1 = shaped.bounds_em.x1.max(shaped.advance_em);
        shaped.text = text;
        shaped
    }

    fn append(&mut self, shaped: &mut ShapedText, text: &str, setting: Setting) {
        let direction =
            if setting.right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
        let script = setting.script.short_name().parse().unwrap_or(harfrust::script::COMMON);
        let face = setting.face;
        let index = self.plans.iter().position(|plan| plan.0 == setting).unwrap_or_else(|| {
            let shaper = face.shaping.shaper(&face.font).build();
            let plan = ShapePlan::new(&shaper, direction, Some(script), None, &[]);
            self.plans.push((setting, shaper, plan));
            self.plans.len() - 1
        });
        let (_, shaper, plan) = &self.plans[index];
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(direction);
        buffer.set_script(script);
        let output = shaper.shape(buffer, ShapeOptions::new().plan(Some(plan)));
        let ems = |units: i32| f64::from(units) / f64::from(shaper.units_per_em().max(1));
        for (info, position) in output.glyph_infos().iter().zip(output.glyph_positions()) {
            if info.glyph_id == 0 {
                let cluster = text.get(info.cluster as usize..).unwrap_or_default();
                shaped.missing.extend(cluster.chars().find(|&character| !face.has(character)));
            }
            let offset = [shaped.advance_em + ems(position.x_offset), ems(position.y_offset)];
            let glyph = Glyph { face, id: info.glyph_id, offset_em: offset.map(|em| em as f32) };
            shaped.bounds_em = shaped.bounds_em.union(face.outline(glyph.id).ink + glyph.offset());
            shaped.advance_em += ems(position.x_advance);
            shaped.glyphs.push(glyph);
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
        let setting = Setting { face, script: base.script(), right_to_left };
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
