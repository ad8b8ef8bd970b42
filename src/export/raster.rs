//! A scene into pixels, for the canvas and for PNG.

use kurbo::{Affine, BezPath, Rect, Shape, Stroke, Vec2};
use vello_cpu::peniko::Fill;
use vello_cpu::{Pixmap, RenderContext, Resources};

use crate::color::Color;
use crate::scene::{Item, Paint, Pen, Scene, Text};

/// Opaque RGBA rows of a window on the page. The window's upper left corner is `offset_px` from
/// the page's.
pub fn rasterize(
    scene: &Scene,
    px_per_pt: f64,
    offset_px: Vec2,
    [width, height]: [u16; 2],
) -> Vec<u8> {
    let flip = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, scene.page_pt.height]);
    let to_pixels = flip.then_scale(px_per_pt).then_translate(-offset_px);
    let window_px = Rect::new(0.0, 0.0, width.into(), height.into());
    let window_pt = to_pixels.inverse().transform_rect_bbox(window_px);
    let mut painter = Painter { context: RenderContext::new(width, height), to_pixels };
    painter.use_color(scene.paper);
    painter.context.fill_rect(&window_px);
    for group in &scene.groups {
        painter.context.set_transform(to_pixels);
        group.clip.inspect(|clip| painter.context.push_clip_path(&clip.to_path(0.1)));
        for item in group.items.iter().filter(|item| item.bounds().overlaps(window_pt)) {
            match item {
                Item::Path { path, paint, .. } => painter.shape(path, *paint),
                Item::Dot { circle, paint } => {
                    painter.shape(&circle.to_path(0.05 / px_per_pt), *paint)
                }
                Item::Text(text) => painter.text(text),
            }
        }
        group.clip.inspect(|_| painter.context.pop_clip_path());
    }
    let mut pixmap = Pixmap::new(width, height);
    painter.context.flush();
    painter.context.render(&mut pixmap, &mut Resources::new());
    pixmap.data_as_u8_slice().to_vec()
}

struct Painter {
    context: RenderContext,
    to_pixels: Affine,
}

impl Painter {
    fn use_color(&mut self, Color { rgb: [red, green, blue], opacity }: Color) {
        self.context.set_paint(vello_cpu::peniko::Color::from_rgba8(red, green, blue, opacity));
    }

    fn shape(&mut self, path: &BezPath, paint: Paint) {
        self.context.set_transform(self.to_pixels);
        paint.fill.inspect(|&color| self.fill(path, color, Fill::EvenOdd));
        paint.stroke.inspect(|&pen| self.stroke(path, pen));
    }

    fn text(&mut self, text: &Text) {
        let outline = text.outline();
        self.context.set_transform(self.to_pixels);
        text.halo.inspect(|&pen| self.stroke(&outline, pen));
        self.fill(&outline, text.color, Fill::NonZero);
    }

    fn fill(&mut self, path: &BezPath, color: Color, rule: Fill) {
        self.use_color(color);
        self.context.set_fill_rule(rule);
        self.context.fill_path(path);
    }

    fn stroke(&mut self, path: &BezPath, pen: Pen) {
        self.use_color(pen.color);
        let stroke = Stroke::new(pen.width_pt);
        self.context.set_stroke(stroke.with_dashes(0.0, pen.dashes_pt.iter().flatten()));
        self.context.stroke_path(path);
    }
}
