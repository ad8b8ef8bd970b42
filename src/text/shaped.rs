//! Measured glyphs, on one line or several.

use std::ops::Range;

use kurbo::{Rect, Vec2};

use super::{Face, Font};

/// From one baseline to the next.
const LEADING_EM: f64 = 1.08;

/// Text measured in ems from the left end of its first baseline, with y up.
#[derive(Clone)]
pub struct ShapedText {
    pub text: String,
    pub font: Font,
    /// Of the longest line.
    pub advance_em: f64,
    pub spacing_em: f64,
    /// Holds all the ink, and at least the room of an ascender and a descender.
    pub bounds_em: Rect,
    pub right_to_left: bool,
    /// Characters that no font has. They are drawn as boxes.
    pub missing: Vec<char>,
    /// Empty if there is just one.
    pub lines: Vec<TextLine>,
    /// Line by line, from the left.
    pub glyphs: Vec<Glyph>,
}

#[derive(Clone)]
pub struct TextLine {
    /// Of the text, with the space after it.
    pub bytes: Range<usize>,
    pub origin_em: Vec2,
    pub advance_em: f64,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub face: &'static Face,
    pub id: u32,
    pub(super) offset_em: [f32; 2],
    /// Where its characters start in the text.
    pub cluster: u32,
    /// Of the glyphs of its cluster, which stay together on a curve.
    pub middle_em: f32,
}

impl Glyph {
    pub fn offset(&self) -> Vec2 {
        Vec2::new(self.offset_em[0].into(), self.offset_em[1].into())
    }
}

impl ShapedText {
    /// One under the other, flush left.
    pub fn stacked(lines: &[Self]) -> Self {
        let advance_em = lines.iter().map(|line| line.advance_em).fold(0.0, f64::max);
        let mut whole =
            Self { text: String::new(), advance_em, glyphs: Vec::new(), ..lines[0].clone() };
        for (row, line) in lines.iter().enumerate() {
            let origin_em = Vec2::new(0.0, -LEADING_EM * row as f64);
            let start = whole.text.len();
            whole.text += &line.text;
            whole.text.extend((row + 1 < lines.len() && !line.text.ends_with('-')).then_some(' '));
            whole.bounds_em = whole.bounds_em.union(line.bounds_em + origin_em);
            whole.lines.push(TextLine {
                bytes: start..whole.text.len(),
                origin_em,
                advance_em: line.advance_em,
            });
            whole.glyphs.extend(line.glyphs.iter().map(|&glyph| {
                let Vec2 { x, y } = glyph.offset() + origin_em;
                Glyph {
                    offset_em: [x as f32, y as f32],
                    cluster: glyph.cluster + start as u32,
                    ..glyph
                }
            }));
        }
        whole
    }

    /// `alignment` goes from 0 for flush left to 1 for flush right.
    pub fn aligned(&self, alignment: f64) -> Self {
        let shift_em =
            |line: &TextLine| alignment * (self.advance_em - line.advance_em) - line.origin_em.x;
        let mut aligned = self.clone();
        for glyph in &mut aligned.glyphs {
            glyph.offset_em[0] += self.lines.get(self.line_of(glyph)).map_or(0.0, shift_em) as f32;
        }
        for line in &mut aligned.lines {
            line.origin_em.x += shift_em(line);
        }
        aligned
    }

    /// The characters of each line.
    pub fn line_texts(&self) -> Vec<&str> {
        if self.lines.is_empty() {
            return vec![&self.text];
        }
        self.lines.iter().map(|line| self.text[line.bytes.clone()].trim_end()).collect()
    }

    /// The line that a glyph is on, counted from 0.
    pub fn line_of(&self, glyph: &Glyph) -> usize {
        self.lines.partition_point(|line| line.bytes.end <= glyph.cluster as usize)
    }

    /// The characters of a glyph's cluster.
    pub fn bytes_of(&self, glyph: &Glyph) -> Range<usize> {
        let later = self
            .glyphs
            .iter()
            .map(|it| it.cluster as usize)
            .filter(|&it| it > glyph.cluster as usize);
        let start = glyph.cluster as usize;
        let characters = &self.text[start..later.min().unwrap_or(self.text.len())];
        // The space at the end of a line has no glyph.
        let length = if characters == " " { 1 } else { characters.trim_end_matches(' ').len() };
        start..start + length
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
