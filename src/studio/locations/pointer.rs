//! Working on a plan's map with the pointer.

use eframe::egui::{CursorIcon, PointerButton, Ui};
use kurbo::{Point, Rect, Vec2};

use super::picked::Picked;
use crate::error::Diagnostic;
use crate::layout::PlanLayout;
use crate::project::{Presence, SiteStatus, TableKind};
use crate::scenario::Finding;
use crate::studio::app::Studio;
use crate::studio::canvas::Surface;
use crate::studio::notices::Notice;
use crate::studio::tools::{REACH, SMALLEST_SHAPE, Tool};

/// A drag that is under way. Positions are on the page.
pub enum Gesture {
    Pan,
    Box(Rect),
    /// With the way from the pointer to what it holds.
    Move {
        held: Picked,
        grip: Vec2,
    },
}

/// A client and a site that stand on one spot are hit together.
#[derive(Clone, Copy, Default)]
pub struct Hit {
    pub client: Option<usize>,
    pub site: Option<usize>,
}

impl Hit {
    fn at(layout: &PlanLayout, point: Point, reach_pt: f64, only_sites: bool) -> Self {
        let nearest = |points: &[Option<Point>], radii_pt: &[f64]| {
            let gaps =
                points.iter().zip(radii_pt).enumerate().filter_map(|(index, (at, radius_pt))| {
                    Some((at.as_ref()?.distance_squared(point).sqrt(), index))
                        .filter(|it| it.0 < radius_pt + reach_pt)
                });
            gaps.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let (site, client) = (
            nearest(&layout.sites, &layout.site_radii_pt),
            nearest(&layout.clients, &layout.client_radii_pt),
        );
        let client = client.filter(|_| !only_sites);
        let least_pt = site.iter().chain(&client).map(|it| it.0).fold(f64::INFINITY, f64::min);
        let [client, site] = [client, site]
            .map(|found| Some(found.filter(|it| it.0 <= least_pt + 0.05 * reach_pt)?.1));
        Self { client, site }
    }

    fn picked(self, finding: &Finding) -> Picked {
        Picked::of(&finding.scenario, self.client.as_slice(), self.site.as_slice())
    }

    pub fn point(self, layout: &PlanLayout) -> Option<Point> {
        self.site.map_or_else(|| layout.clients[self.client?], |site| layout.sites[site])
    }
}

/// Acts on the pointer, and returns what it hovers over.
pub fn work(
    studio: &mut Studio,
    ui: &Ui,
    surface: &Surface,
    layout: &PlanLayout,
    finding: &Finding,
) -> Hit {
    let (response, tool, modifiers) =
        (&surface.response, studio.tools.tool, ui.input(|input| input.modifiers));
    let hit_at = |point| match tool {
        Tool::Select | Tool::Switch => {
            Hit::at(layout, point, REACH * surface.pt_per_unit(), tool == Tool::Switch)
        }
        _ => Hit::default(),
    };
    let pointer =
        response.interact_pointer_pos().or(response.hover_pos()).map(|it| surface.on_page(it));
    let hit = pointer.filter(|_| studio.planner.gesture.is_none()).map(hit_at).unwrap_or_default();
    if let Some(origin) =
        ui.input(|it| it.pointer.press_origin()).filter(|_| response.drag_started())
    {
        let (origin, hit) = (surface.on_page(origin), hit_at(surface.on_page(origin)));
        studio.planner.gesture = Some(match tool {
            _ if !response.dragged_by(PointerButton::Primary) => Gesture::Pan,
            Tool::Reframe => Gesture::Box(Rect::from_points(origin, origin)),
            Tool::Select if modifiers.shift => Gesture::Box(Rect::from_points(origin, origin)),
            Tool::Select => {
                grab(studio, hit.picked(finding), hit.point(layout).map(|at| at - origin))
            }
            _ => Gesture::Pan,
        });
    }
    match (pointer, tool) {
        (Some(point), _) if response.dragged() => drag(studio, layout, point),
        (Some(point), Tool::AddClient | Tool::AddSite) if response.clicked() => {
            add(studio, layout, point)
        }
        (Some(_), Tool::Select | Tool::Switch) if response.clicked() => {
            studio.planner.picked.click(hit.picked(finding), modifiers.shift || modifiers.command);
            studio.planner.table = None;
            hit.site
                .filter(|_| tool == Tool::Switch || response.double_clicked())
                .inspect(|&site| switch(studio, finding, site));
        }
        _ => {}
    }
    if let Some(Gesture::Box(rect)) = studio.planner.gesture.take_if(|_| !response.dragged())
        && rect.abs().size().min_side() >= SMALLEST_SHAPE * surface.pt_per_unit()
    {
        enclose(studio, layout, finding, rect.abs());
    }
    if response.hovered() || response.dragged() {
        ui.ctx().set_cursor_icon(match &studio.planner.gesture {
            Some(Gesture::Pan | Gesture::Move { .. }) => CursorIcon::Grabbing,
            None if hit.point(layout).is_some() => CursorIcon::PointingHand,
            None if matches!(tool, Tool::Select | Tool::Switch) => CursorIcon::Default,
            _ => CursorIcon::Crosshair,
        });
    }
    hit
}

/// With costs from a table, a position would change nothing, and a new place would have no costs.
fn refuses_places(studio: &mut Studio) -> bool {
    let has_costs = studio.locations().is_some_and(|it| it.tables.get(TableKind::Costs).is_some());
    if has_costs {
        let error =
            Diagnostic::new("Places cannot be added or moved while the costs come from a table");
        studio.notices.push(Notice::Failure(error.hint("Remove that table to use distances")));
    }
    has_costs
}

/// Only what is selected moves, so that panning cannot shift a client by accident.
fn grab(studio: &mut Studio, under: Picked, grip: Option<Vec2>) -> Gesture {
    let picked = &studio.planner.picked;
    let mut held =
        Picked { clients: &under.clients & &picked.clients, sites: &under.sites & &picked.sites };
    // A site of a table of its own leaves the client that it stood on.
    match studio.locations().and_then(|it| it.tables.get(TableKind::Sites)) {
        Some(_) if !held.sites.is_empty() => held.clients.clear(),
        None if !held.clients.is_empty() => held.sites.clear(),
        _ => {}
    }
    match grip.filter(|_| !held.is_empty() && !refuses_places(studio)) {
        Some(grip) => Gesture::Move { held, grip },
        None => Gesture::Pan,
    }
}

fn drag(studio: &mut Studio, layout: &PlanLayout, pointer: Point) {
    let (frame, locations) =
        (&layout.sheet.frame, studio.project.as_mut().and_then(|it| it.locations.as_mut()));
    match (&mut studio.planner.gesture, locations) {
        (Some(Gesture::Box(rect)), _) => (rect.x1, rect.y1) = (pointer.x, pointer.y),
        (Some(Gesture::Move { held, grip }), Some(locations))
            if frame.map_pt.contains(pointer + *grip) =>
        {
            let (Some(at), choices) = (frame.data_point(pointer + *grip), locations.choices_mut())
            else {
                return;
            };
            held.clients.iter().for_each(|id| choices.client(id).presence.move_to(at));
            held.sites.iter().for_each(|id| choices.site(id).presence.move_to(at));
        }
        _ => {}
    }
}

fn add(studio: &mut Studio, layout: &PlanLayout, point: Point) {
    let (frame, is_site) = (&layout.sheet.frame, studio.tools.tool == Tool::AddSite);
    let Some(at) =
        frame.data_point(point).filter(|_| frame.map_pt.contains(point) && !refuses_places(studio))
    else {
        return;
    };
    let Some(locations) = studio.project.as_mut().and_then(|it| it.locations.as_mut()) else {
        return;
    };
    // No scenario has the id, so that a comparison does not take two places for one.
    let is_free =
        |id: &String| {
            let is_in_table = |table: &crate::data::Table| {
                (0..table.record_count())
                    .any(|it| (0..table.columns.len()).any(|column| table.text(it, column) == id))
            };
            locations.scenarios.iter().all(|it| {
                !it.choices.clients.contains_key(id) && !it.choices.sites.contains_key(id)
            }) && !is_in_table(&locations.tables.clients.table)
                && !is_in_table(&locations.tables.of_sites().table)
        };
    let noun = if is_site { "site" } else { "client" };
    let id = (1..).map(|number| format!("New {noun} {number}")).find(is_free).unwrap_or_default();
    let (choices, presence, mut picked) =
        (locations.choices_mut(), Presence::Added(at.into()), Picked::default());
    *if is_site { &mut choices.site(&id).presence } else { &mut choices.client(&id).presence } =
        presence;
    if is_site { &mut picked.sites } else { &mut picked.clients }.insert(id);
    (studio.planner.picked, studio.planner.table, studio.tools.tool) = (picked, None, Tool::Select);
}

/// Forces the site to be as it is not, or lets go of it if it is forced.
fn switch(studio: &mut Studio, finding: &Finding, site: usize) {
    let (own, is_open) = (
        &finding.scenario.problem.sites[site],
        finding.answer().is_some_and(|it| it.plan.open[site]),
    );
    if let Some(locations) = studio.project.as_mut().and_then(|it| it.locations.as_mut()) {
        locations.choices_mut().site(&own.id).status =
            Some(SiteStatus::of(own.forced.is_none().then_some(!is_open)));
    }
}

fn enclose(studio: &mut Studio, layout: &PlanLayout, finding: &Finding, rect: Rect) {
    if studio.tools.tool == Tool::Reframe {
        return studio.reframe(&layout.sheet.frame, rect);
    }
    let [clients, sites] = [&layout.clients, &layout.sites].map(|points| {
        (0..points.len())
            .filter(|&it| points[it].is_some_and(|at| rect.contains(at)))
            .collect::<Vec<_>>()
    });
    studio.planner.picked.add(Picked::of(&finding.scenario, &clients, &sites));
    studio.planner.table = None;
}
