//! Text on the page, straight or along a curve.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Vec2};

use super::Pen;
use crate::color::Color;
use crate::layout::Baseline;
use crate::text::{Glyph, ShapedText};

pub struct Text {
    pub shaped: Arc<ShapedText>,
    /// The left end of the first baseline.
    pub origin: Point,
    /// The unit vector along it.
    pub axis: Vec2,
    /// It stands in for those two.
    pub curve: Option<Arc<Baseline>>,
    pub size_pt: f64,
    pub color: Color,
    /// Stroked under the letters.
    pub halo: Option<Pen>,
    /// The side that stays in place if someone edits the text.
    pub fixed_side: Side,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Middle,
    Right,
}

impl Text {
    pub(super) fn plain(
        shaped: impl Into<Arc<ShapedText>>,
        origin: Point,
        size_pt: f64,
        color: Color,
    ) -> Self {
        Self {
            shaped: shaped.into(),
            origin,
            axis: Vec2::new(1.0, 0.0),
            curve: None,
            size_pt,
            color,
            halo: None,
            fixed_side: Side::Left,
        }
    }

    /// For straight text.
    pub fn em_to_page(&self) -> Affine {
        self.setting(self.origin, self.axis)
    }

    /// From the text's ems, for the part of it that has this glyph. As in SVG, the middle of a
    /// cluster sits on the curve.
    pub fn placement(&self, glyph: &Glyph) -> Affine {
        let Some(curve) = &self.curve else { return self.em_to_page() };
        let (middle, axis) = curve.at(f64::from(glyph.middle_em) * self.size_pt);
        self.setting(middle, axis).pre_translate(Vec2::new(-f64::from(glyph.middle_em), 0.0))
    }

    fn setting(&self, origin: Point, axis: Vec2) -> Affine {
        let Vec2 { x, y } = axis * self.size_pt;
        Affine::new([x, y, -y, x, origin.x, origin.y])
    }

    pub fn outline(&self) -> BezPath {
        let mut path = BezPath::new();
        for glyph in &self.shaped.glyphs {
            let to_page = self.placement(glyph).pre_translate(glyph.offset());
            path.extend(glyph.face.outline(glyph.id).path.iter().map(|element| to_page * element));
        }
        path
    }

    pub(super) fn bounds(&self) -> Rect {
        let straight = self.em_to_page().transform_rect_bbox(self.shaped.bounds_em);
        let points = self.curve.iter().flat_map(|curve| &curve.points);
        points.fold(straight, |all, &point| {
            all.union(Rect::from_points(point, point).inset(1.5 * self.size_pt))
        })
    }
}
