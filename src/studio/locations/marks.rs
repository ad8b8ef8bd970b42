//! What is drawn over a plan's map while one works on it.

use eframe::egui::{Color32, Shape, Stroke, vec2};

use super::pointer::Hit;
use super::words;
use crate::layout::PlanLayout;
use crate::locate::Fix;
use crate::scenario::Finding;
use crate::studio::canvas::Surface;
use crate::studio::theme::ACCENT;
use crate::studio::tools::{FREE, MARKED, MOST_MARKS, TROUBLE};

pub struct Marker<'a> {
    pub surface: &'a Surface,
    pub layout: &'a PlanLayout,
    pub finding: &'a Finding,
}

impl Marker<'_> {
    pub fn rings(&self, clients: &[usize], sites: &[usize], color: Color32) {
        let (layout, client_gap) = (self.layout, if clients.len() > 12 { 1.0 } else { 3.0f32 });
        let clients = clients.iter().take(MOST_MARKS).map(|&it| {
            (layout.clients[it], layout.client_radii_pt[it], client_gap, client_gap.min(1.5))
        });
        let sites = sites
            .iter()
            .take(MOST_MARKS)
            .map(|&it| (layout.sites[it], 1.1 * layout.site_radii_pt[it], 4.0, 2.5));
        for (point, radius_pt, gap, width) in clients.chain(sites) {
            let (Some(point), radius) =
                (point, (radius_pt / self.surface.pt_per_unit()) as f32 + gap)
            else {
                continue;
            };
            self.surface.painter.circle_stroke(
                self.surface.on_screen(point),
                radius,
                (width, color),
            );
        }
    }

    fn link(&self, pair: [u32; 2], stroke: Stroke) {
        if let [Some(a), Some(b)] = pair.map(|client| self.layout.clients[client as usize]) {
            self.surface
                .painter
                .add(Shape::line_segment([a, b].map(|it| self.surface.on_screen(it)), stroke));
        }
    }

    /// The clients are in ascending order. Their rules are drawn too, which a crowded map leaves out.
    pub fn selection(&self, clients: &[usize], sites: &[usize]) {
        let problem = &self.finding.scenario.problem;
        let is_touched =
            |pair: &&[u32; 2]| pair.iter().any(|&it| clients.binary_search(&(it as usize)).is_ok());
        for (pairs, color) in [(&problem.incompatible, TROUBLE), (&problem.twins, FREE)] {
            pairs
                .iter()
                .filter(is_touched)
                .take(MOST_MARKS)
                .for_each(|&pair| self.link(pair, Stroke::new(1.0, color)));
        }
        self.rings(clients, sites, ACCENT);
    }

    /// A site that is forced open has a dot at its corner, and a closed one a cross.
    pub fn forced_sites(&self) {
        let sites = self
            .finding
            .scenario
            .problem
            .sites
            .iter()
            .zip(&self.layout.sites)
            .zip(&self.layout.site_radii_pt);
        let forced =
            sites.filter_map(|((site, &point), radius_pt)| Some((site.forced?, point?, radius_pt)));
        for (is_open, point, radius_pt) in forced.take(MOST_MARKS) {
            let (centre, reach) = (
                self.surface.on_screen(point),
                ((0.8 * radius_pt / self.surface.pt_per_unit()) as f32).max(4.0),
            );
            if is_open {
                self.surface.painter.circle(
                    centre + vec2(reach, -reach),
                    3.5,
                    ACCENT,
                    (1.0, Color32::WHITE),
                );
            } else {
                for arm in [vec2(reach, reach), vec2(reach, -reach)] {
                    self.surface.painter.line_segment([centre - arm, centre + arm], (2.0, TROUBLE));
                }
            }
        }
    }

    pub fn clash(&self) {
        let Some(clash) = self.finding.clash() else { return };
        for fix in &clash.fixes {
            if let Fix::DropIncompatible(pair) | Fix::DropTwins(pair) = *fix {
                self.link(pair, Stroke::new(2.0, TROUBLE));
            }
        }
        for point in clash.clients.iter().take(MOST_MARKS).filter_map(|&it| self.layout.clients[it])
        {
            self.surface.painter.circle_filled(
                self.surface.on_screen(point),
                9.0,
                TROUBLE.gamma_multiply(0.25),
            );
        }
        self.rings(&clash.clients, &clash.sites, TROUBLE);
    }

    pub fn difference(&self, difference: &crate::scenario::Difference) {
        self.rings(&difference.reassigned, &difference.opened, MARKED);
    }

    pub fn hover(&self, hit: Hit) {
        if hit.point(self.layout).is_none() {
            return;
        }
        self.rings(hit.client.as_slice(), hit.site.as_slice(), ACCENT.gamma_multiply(0.6));
        self.surface.response.clone().on_hover_ui_at_pointer(|ui| {
            let scenario = &self.finding.scenario;
            let site =
                hit.site.map(|it| (&scenario.sites[it].name, words::site_state(self.finding, it)));
            let client = hit
                .client
                .map(|it| (&scenario.clients[it].name, words::client_state(self.finding, it)));
            for (kind, (name, state)) in [("Site", site), ("Client", client)]
                .into_iter()
                .filter_map(|(kind, it)| Some((kind, it?)))
            {
                ui.strong(format!("{kind}: {name}"));
                ui.label(state);
            }
        });
    }
}
