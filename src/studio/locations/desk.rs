//! The middle of the window: a scenario's map, or two side by side.

use std::sync::Arc;

use eframe::egui::{self, Align2, Ui, vec2};

use super::marks::Marker;
use super::pointer::{self, Gesture};
use super::solving::PlanPicture;
use super::{picked, table_settings};
use crate::project::TableKind;
use crate::studio::app::Studio;
use crate::studio::canvas::{Art, Surface};
use crate::studio::theme::{ACCENT, GRID};
use crate::studio::{panels, widgets};

pub fn desk(studio: &mut Studio, ui: &mut Ui) {
    let Some(picture) = studio.planner.engine.picture.clone() else {
        if studio.locations().is_none() && studio.running_job().is_none() {
            let text = "Each row is a client with an id, coordinates and perhaps a demand. Sites, costs and pairs can follow.";
            widgets::invitation(ui, "Drop a table of clients here", text, |ui| {
                table_settings::load_button(studio, ui, TableKind::Clients);
                table_settings::layer_buttons(studio, ui, TableKind::Clients);
            });
        }
        return;
    };
    if picture.map.is_none() {
        let text =
            "A map needs coordinates for both clients and sites. The tabs below have the plan.";
        return widgets::invitation(ui, "These tables have no map", text, |_| {});
    }
    panels::toolbar(studio, ui);
    match studio.planner.other_engine.picture.clone() {
        None => own_map(studio, ui, &picture, None),
        Some(other) => {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.columns_const(|[left, right]| {
                own_map(studio, left, &picture, Some(&other));
                other_map(studio, right, &other, &picture);
            })
        }
    }
}

fn own_map(
    studio: &mut Studio,
    ui: &mut Ui,
    picture: &PlanPicture,
    other: Option<&Arc<PlanPicture>>,
) {
    let (Some(map), finding) = (&picture.map, &*picture.finding) else { return };
    let is_panning = matches!(studio.planner.gesture, Some(Gesture::Pan));
    let surface = studio.canvas.show(ui, Art::Plain(map.scene.clone()), is_panning);
    panels::mark_if_stale(ui, &surface, &studio.planner.engine.progress);
    let hit = pointer::work(studio, ui, &surface, &map.layout, finding);
    let (marker, [clients, sites]) = (
        Marker { surface: &surface, layout: &map.layout, finding },
        studio.planner.picked.indices(&finding.scenario),
    );
    other.inspect(|other| {
        marker.difference(&studio.planner.dock.differences(&picture.finding, &other.finding)[0])
    });
    marker.forced_sites();
    marker.clash();
    marker.selection(&clients, &sites);
    marker.hover(hit);
    match &studio.planner.gesture {
        Some(Gesture::Box(rect)) => {
            let area = egui::Rect::from_two_pos(
                surface.on_screen(rect.origin()),
                surface.on_screen((rect.x1, rect.y1).into()),
            );
            surface.painter.rect_stroke(area, 0, (1.5, ACCENT), egui::StrokeKind::Middle);
        }
        Some(_) => {}
        None => questions(studio, ui, &surface, picture, &clients, &sites),
    }
}

/// It shares the view with the first.
fn other_map(studio: &mut Studio, ui: &mut Ui, picture: &PlanPicture, own: &PlanPicture) {
    let (Some(map), planner) = (&picture.map, &mut studio.planner) else { return };
    planner.other_canvas.follow(&studio.canvas);
    let surface = planner.other_canvas.show(ui, Art::Plain(map.scene.clone()), true);
    studio.canvas.follow(&planner.other_canvas);
    panels::mark_if_stale(ui, &surface, &planner.other_engine.progress);
    let marker = Marker { surface: &surface, layout: &map.layout, finding: &picture.finding };
    marker.difference(&planner.dock.differences(&own.finding, &picture.finding)[1]);
    marker.forced_sites();
    marker.clash();
}

/// The buttons that float over the selection.
fn questions(
    studio: &mut Studio,
    ui: &Ui,
    surface: &Surface,
    picture: &PlanPicture,
    clients: &[usize],
    sites: &[usize],
) {
    let (Some(map), Some(locations)) =
        (&picture.map, studio.project.as_mut().and_then(|it| it.locations.as_mut()))
    else {
        return;
    };
    let (scenario, are_clients) = (&picture.finding.scenario, clients.len() > 1);
    let (indices, points) =
        if are_clients { (clients, &map.layout.clients) } else { (sites, &map.layout.sites) };
    let shown = indices
        .iter()
        .filter_map(|&it| Some(surface.on_screen(points[it]?)))
        .filter(|&at| surface.response.rect.contains(at));
    // It would be in the way of the next click.
    let is_selecting = ui.input(|input| input.modifiers.shift || input.modifiers.command);
    let Some(top) = shown.min_by(|a, b| a.y.total_cmp(&b.y)).filter(|_| !is_selecting) else {
        return;
    };
    let area = egui::Area::new(egui::Id::unique(("questions", are_clients)))
        .pivot(Align2::CENTER_BOTTOM)
        .constrain_to(surface.response.rect);
    area.fixed_pos(top - vec2(0.0, 5.0 * GRID)).show(ui.ctx(), |ui| {
        egui::Frame::popup(ui.style()).inner_margin(GRID).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = GRID;
            ui.horizontal(|ui| match are_clients {
                true => picked::bond_buttons(ui, scenario, clients, locations.choices_mut()),
                false => picked::status_buttons(ui, scenario, sites, locations.choices_mut()),
            });
        });
    });
}
