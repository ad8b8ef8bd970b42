//! The page on its desk, with pan and zoom.
//!
//! The visible part of the scene is drawn by the PNG export's rasterizer on another thread. Until
//! a new picture arrives, the last one is moved and stretched, so the window never waits.

use std::sync::{Arc, mpsc};

use eframe::egui::{self, Color32, ColorImage, Context, Pos2, Sense, TextureHandle, Ui};
use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::overlays::{Composer, Overlays};
use super::solving::Picture;
use super::worker::{Mailer, Worker};
use crate::export::rasterize;
use crate::scene::Scene;

/// Desk around the page when it is shown whole, in screen points.
const DESK_MARGIN: f64 = 20.0;
/// The limits of the zoom, relative to the whole page.
const ZOOM_RANGE: (f64, f64) = (0.5, 64.0);
/// Going to a place zooms in at least this far.
const CLOSE_ZOOM: f64 = 3.0;

/// How the page lies on the desk. Both have y down here.
#[derive(Clone, Copy)]
struct View {
    /// 1 shows the whole page.
    zoom: f64,
    /// From the page's centre to what is in the middle of the desk.
    offset_pt: Vec2,
}

const WHOLE_PAGE: View = View { zoom: 1.0, offset_pt: Vec2::ZERO };

/// A window on a scene, in whole pixels from the page's upper left corner.
#[derive(Clone, PartialEq)]
struct Tile {
    art: Art,
    px_per_pt: f64,
    window_px: Rect,
}

/// What is to be drawn.
#[derive(Clone)]
pub enum Art {
    Plain(Arc<Scene>),
    /// The overlays are slow to work out, so that is left to the painter's thread.
    Overlaid(Arc<Picture>, Overlays),
}

impl Art {
    fn scene(&self) -> &Arc<Scene> {
        match self {
            Self::Plain(scene) => scene,
            Self::Overlaid(picture, _) => &picture.scene,
        }
    }
}

impl PartialEq for Art {
    fn eq(&self, other: &Self) -> bool {
        let overlays = |art: &Self| {
            if let Self::Overlaid(_, overlays) = art { *overlays } else { Overlays::default() }
        };
        Arc::ptr_eq(self.scene(), other.scene()) && overlays(self) == overlays(other)
    }
}

/// The page as it lies on the screen in this frame.
pub struct Surface {
    pub response: egui::Response,
    pub painter: egui::Painter,
    to_screen: Affine,
}

impl Surface {
    pub fn on_screen(&self, on_page: Point) -> Pos2 {
        let Point { x, y } = self.to_screen * on_page;
        Pos2::new(x as f32, y as f32)
    }

    pub fn on_page(&self, on_screen: Pos2) -> Point {
        self.to_screen.inverse() * point(on_screen)
    }

    /// The page's points in one of the screen's.
    pub fn pt_per_unit(&self) -> f64 {
        1.0 / self.to_screen.as_coeffs()[0]
    }
}

pub struct Canvas {
    view: View,
    /// The part of the page that was on the desk in the last frame.
    visible_pt: Rect,
    /// The screen points for each of the page's that showed it whole in the last frame.
    whole_page_scale: f64,
    /// For the tests, which point at the page and compare its pixels.
    #[cfg(test)]
    pub last: (Affine, Option<(f64, Rect, ColorImage)>),
    painter: Worker<Tile>,
    painted: mpsc::Receiver<(Tile, ColorImage)>,
    requested: Option<Tile>,
    shown: Option<(Tile, TextureHandle)>,
}

impl Canvas {
    pub fn new(context: &Context) -> Self {
        let (mailer, painted) = Mailer::new(context);
        let mut composer = Composer::default();
        let painter = Worker::spawn(move |tile: Tile| {
            let size = [tile.window_px.width() as u16, tile.window_px.height() as u16];
            let scene = match &tile.art {
                Art::Plain(scene) => scene.clone(),
                Art::Overlaid(picture, overlays) => composer.scene(picture, *overlays),
            };
            let pixels = rasterize(&scene, tile.px_per_pt, tile.window_px.origin().to_vec2(), size);
            mailer
                .send((tile, ColorImage::from_rgba_premultiplied(size.map(usize::from), &pixels)));
        });
        Self {
            view: WHOLE_PAGE,
            visible_pt: Rect::ZERO,
            whole_page_scale: 1.0,
            #[cfg(test)]
            last: Default::default(),
            painter,
            painted,
            requested: None,
            shown: None,
        }
    }

    pub fn fit(&mut self) {
        self.view = WHOLE_PAGE;
    }

    /// Takes the other's view.
    pub fn follow(&mut self, other: &Self) {
        (self.view, self.whole_page_scale) = (other.view, other.whole_page_scale);
    }

    pub fn zoom_by(&mut self, factor: f64) {
        self.view.zoom = (self.view.zoom * factor).clamp(ZOOM_RANGE.0, ZOOM_RANGE.1);
    }

    pub fn look_at(&mut self, on_page: Point, page_pt: Size) {
        (self.view.zoom, self.visible_pt) = (self.view.zoom.max(CLOSE_ZOOM), Rect::ZERO);
        self.reveal(on_page, page_pt);
    }

    /// Pans to the point if it is out of sight.
    pub fn reveal(&mut self, on_page: Point, page_pt: Size) {
        if !self.visible_pt.contains(on_page) {
            self.view.offset_pt =
                Vec2::new(on_page.x - page_pt.width / 2.0, page_pt.height / 2.0 - on_page.y);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, art: Art, is_panning: bool) -> Surface {
        let scene = art.scene().clone();
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Image, true, "Map"));
        let desk = Rect::from_points(point(response.rect.min), point(response.rect.max));
        let room = desk.inset(-DESK_MARGIN).size();
        let whole_page_scale =
            (room.width / scene.page_pt.width).min(room.height / scene.page_pt.height).max(1e-3);
        // A close view keeps its scale when a panel opens; the whole page stays whole.
        let shrinkage =
            std::mem::replace(&mut self.whole_page_scale, whole_page_scale) / whole_page_scale;
        self.zoom_by(if self.view.zoom > 1.0 { shrinkage } else { 1.0 });
        self.navigate(ui, &response, is_panning, whole_page_scale, scene.page_pt);

        let pixel = f64::from(ui.pixels_per_point());
        let px_per_pt = whole_page_scale * self.view.zoom * pixel;
        let from_corner_px = (scene.page_pt.to_vec2() / 2.0 + self.view.offset_pt) * px_per_pt;
        let corner_px = (desk.center().to_vec2() * pixel - from_corner_px).round();
        let page_px = (scene.page_pt * px_per_pt).round().to_rect();
        let window_px = page_px.intersect((desk.scale_from_origin(pixel) - corner_px).expand());
        self.request(ui.ctx(), Tile { art, px_per_pt, window_px });

        let on_screen = |rect_px: Rect| {
            let Rect { x0, y0, x1, y1 } = (rect_px + corner_px).scale_from_origin(1.0 / pixel);
            egui::Rect::from_x_y_ranges(x0 as f32..=x1 as f32, y0 as f32..=y1 as f32)
        };
        let shadow = egui::Shadow {
            offset: [0, 2],
            blur: 12,
            spread: 0,
            color: Color32::from_black_alpha(50),
        };
        painter.add(shadow.as_shape(on_screen(page_px), 0));
        painter.rect_filled(on_screen(page_px), 0, super::theme::of_page(scene.paper));
        if let Some((tile, texture)) =
            self.shown.as_ref().filter(|(tile, _)| tile.art.scene().page_pt == scene.page_pt)
        {
            let area = on_screen(tile.window_px.scale_from_origin(px_per_pt / tile.px_per_pt));
            painter.image(
                texture.id(),
                area,
                egui::Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0)),
                Color32::WHITE,
            );
        }
        let flip = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, scene.page_pt.height]);
        let to_screen =
            flip.then_scale(px_per_pt).then_translate(corner_px).then_scale(1.0 / pixel);
        self.visible_pt = to_screen.inverse().transform_rect_bbox(desk);
        #[cfg(test)]
        (self.last.0 = to_screen);
        Surface { response, painter, to_screen }
    }

    /// Dragging or the arrow keys pan, and the wheel or a pinch zooms about the pointer.
    fn navigate(
        &mut self,
        ui: &Ui,
        response: &egui::Response,
        is_panning: bool,
        whole_page_scale: f64,
        page_pt: Size,
    ) {
        let mut pan = if is_panning { response.drag_delta() } else { egui::Vec2::ZERO };
        if response.clicked() || response.drag_started() {
            response.request_focus();
        }
        if response.has_focus() {
            let filter = egui::EventFilter {
                horizontal_arrows: true,
                vertical_arrows: true,
                ..Default::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
            let presses = |key| 48.0 * ui.input(|input| input.num_presses(key)) as f32;
            pan.x += presses(egui::Key::ArrowLeft) - presses(egui::Key::ArrowRight);
            pan.y += presses(egui::Key::ArrowUp) - presses(egui::Key::ArrowDown);
        }
        let before = whole_page_scale * self.view.zoom;
        self.view.offset_pt -= point(pan.to_pos2()).to_vec2() / before;
        if let Some(pointer) = response.hover_pos() {
            self.zoom_by(
                ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp())
                    .into(),
            );
            let after = whole_page_scale * self.view.zoom;
            self.view.offset_pt +=
                (point(pointer) - point(response.rect.center())) * (1.0 / before - 1.0 / after);
        }
        let (Vec2 { x, y }, half) = (self.view.offset_pt, page_pt / 2.0);
        self.view.offset_pt =
            Vec2::new(x.clamp(-half.width, half.width), y.clamp(-half.height, half.height));
    }

    fn request(&mut self, context: &Context, wanted: Tile) {
        if let Some((tile, image)) = self.painted.try_iter().last() {
            #[cfg(test)]
            (self.last.1 = Some((tile.px_per_pt, tile.window_px, image.clone())));
            self.shown =
                Some((tile, context.load_texture("map", image, egui::TextureOptions::LINEAR)));
        }
        if wanted.window_px.area() > 0.0 && self.requested.as_ref() != Some(&wanted) {
            self.painter.submit(wanted.clone());
            self.requested = Some(wanted);
        }
    }
}

fn point(position: Pos2) -> Point {
    Point::new(position.x.into(), position.y.into())
}
