//! The middle of the window: the network's map.

use eframe::egui::{self, CursorIcon, Ui};
use kurbo::{Point, Rect};

use super::solving::NetworkPicture;
use crate::layout::NetworkLayout;
use crate::project::TableKind;
use crate::studio::app::Studio;
use crate::studio::canvas::{Art, Surface};
use crate::studio::locations::load_button;
use crate::studio::theme::ACCENT;
use crate::studio::tools::{REACH, SMALLEST_SHAPE, Tool};
use crate::studio::{panels, widgets};

const MOST_MARKED_LINKS: usize = 2_000;

pub fn desk(studio: &mut Studio, ui: &mut Ui) {
    let Some(picture) = studio.networker.engine.picture.clone() else {
        if studio.project.as_ref().is_none_or(|it| it.network.is_none())
            && studio.running_job().is_none()
        {
            let text = "Each row has a source, a target and perhaps a weight. A table of nodes can add names and coordinates.";
            widgets::invitation(ui, "Drop a table of links here", text, |ui| {
                load_button(studio, ui, TableKind::Links)
            });
        }
        return;
    };
    panels::toolbar(studio, ui);
    let (layout, case, is_selecting) =
        (&picture.map.layout, &picture.finding.case, studio.tools.tool == Tool::Select);
    let surface = studio.canvas.show(ui, Art::Plain(picture.map.scene.clone()), is_selecting);
    panels::mark_if_stale(ui, &surface, &studio.networker.engine.progress);
    if !is_selecting {
        return reframe(studio, ui, &surface, layout);
    }
    let response = &surface.response;
    let pointer =
        response.interact_pointer_pos().or(response.hover_pos()).filter(|_| !response.dragged());
    let hit =
        pointer.and_then(|at| node_at(layout, surface.on_page(at), REACH * surface.pt_per_unit()));
    if response.clicked() {
        studio.networker.picked = hit.map(|node| case.problem.nodes[node].id.clone());
    }
    studio
        .networker
        .picked_node()
        .into_iter()
        .chain(hit)
        .for_each(|node| mark(&surface, &picture, node));
    if let Some(node) = hit {
        response
            .clone()
            .on_hover_cursor(CursorIcon::PointingHand)
            .on_hover_text_at_pointer(&case.nodes[node].name);
    }
}

fn node_at(layout: &NetworkLayout, point: Point, reach_pt: f64) -> Option<usize> {
    let distances = layout
        .points
        .iter()
        .enumerate()
        .filter_map(|(node, at)| Some((node, (*at)?.distance(point))));
    Some(
        distances
            .filter(|&(node, it)| it < layout.radii_pt[node] + reach_pt)
            .min_by(|a, b| a.1.total_cmp(&b.1))?
            .0,
    )
}

/// A ring around the node, and its links.
fn mark(surface: &Surface, picture: &NetworkPicture, node: usize) {
    let layout = &picture.map.layout;
    let on_screen = |node: usize| layout.points[node].map(|at| surface.on_screen(at));
    let links = picture.finding.case.problem.links.iter().filter(|link| link.ends.contains(&node));
    for ends in links
        .take(MOST_MARKED_LINKS)
        .filter_map(|link| Some([on_screen(link.ends[0])?, on_screen(link.ends[1])?]))
    {
        surface.painter.line_segment(ends, (1.5, ACCENT));
    }
    let radius = (layout.radii_pt[node] / surface.pt_per_unit()) as f32 + 4.0;
    on_screen(node).inspect(|&at| _ = surface.painter.circle_stroke(at, radius, (2.0, ACCENT)));
}

fn reframe(studio: &mut Studio, ui: &Ui, surface: &Surface, layout: &NetworkLayout) {
    let response = surface.response.clone().on_hover_cursor(CursorIcon::Crosshair);
    if response.drag_started() {
        studio.networker.corner =
            ui.input(|it| it.pointer.press_origin()).map(|at| surface.on_page(at));
    }
    let Some((corner, pointer)) = studio.networker.corner.zip(response.interact_pointer_pos())
    else {
        return;
    };
    surface.painter.rect_stroke(
        egui::Rect::from_two_pos(surface.on_screen(corner), pointer),
        0,
        (1.5, ACCENT),
        egui::StrokeKind::Middle,
    );
    let part = Rect::from_points(corner, surface.on_page(pointer));
    if studio.networker.corner.take_if(|_| response.drag_stopped()).is_some()
        && part.size().min_side() >= SMALLEST_SHAPE * surface.pt_per_unit()
    {
        studio.reframe(&layout.sheet.frame, part);
    }
}
