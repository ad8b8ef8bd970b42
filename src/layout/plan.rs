//! A location plan on its page, with the open sites' names placed by the labeling engine.

use std::sync::Arc;

use kurbo::Point;

use super::{Form, MapSheet, Panel, TierStyle};
use crate::error::Result;
use crate::label::{self, LabelBox, Labeling, Place, Problem, Symbols};
use crate::locate::Answer;
use crate::scenario::{Scenario, Whereabouts};
use crate::solve::{Budget, Settings, StopSignal};
use crate::text::{Font, Shaper};

/// With more clients, a label cannot keep clear of them, and does not try.
const MOST_AVOIDED_CLIENTS: usize = 3_000;
const LONGEST_NAME_CHARACTERS: usize = 60;

pub struct PlanLayout {
    pub sheet: Arc<MapSheet>,
    /// `None` where the projection does not reach.
    pub clients: Vec<Option<Point>>,
    pub sites: Vec<Option<Point>>,
    /// For each client. Its dot's area grows with its demand.
    pub client_radii_pt: Vec<f64>,
    /// For each site. An open one's area grows with its load.
    pub site_radii_pt: Vec<f64>,
    /// Of the open sites.
    pub style: TierStyle,
}

pub struct SiteLabel {
    pub form: Form,
    pub area: LabelBox,
}

impl PlanLayout {
    /// With no answer, no site is open.
    pub fn new(
        sheet: Arc<MapSheet>,
        scenario: &Scenario,
        answer: Option<&Answer>,
        font_size_pt: f64,
    ) -> Self {
        let open: Vec<usize> = answer.iter().flat_map(|it| it.plan.open_sites()).collect();
        let on_page = |places: &[Whereabouts]| -> Vec<Option<Point>> {
            places.iter().map(|place| sheet.frame.page_point(place.position?)).collect()
        };

        let room_pt = |count: usize| (sheet.frame.map_pt.area() / count.max(1) as f64).sqrt();
        let style = TierStyle {
            font: Font::SansBold,
            symbol_radius_pt: (0.5 * font_size_pt).min(0.1 * room_pt(open.len())),
            ..TierStyle::new(sheet.project.palette(), 0, 1, font_size_pt)
        };
        let clients = &scenario.problem.clients;
        let most = clients.iter().map(|client| client.demand).fold(f64::MIN_POSITIVE, f64::max);
        let mean = clients.iter().map(|client| client.demand).sum::<f64>() / clients.len() as f64;
        let usual_pt = (0.24 * font_size_pt).min(0.1 * room_pt(clients.len()));
        let largest_pt = usual_pt * (most / mean.max(f64::MIN_POSITIVE)).sqrt().min(4.5);
        let radius_pt = |demand: f64| (largest_pt * (demand / most).sqrt()).max(0.55 * usual_pt);
        let (client_points, sites) = (on_page(&scenario.clients), on_page(&scenario.sites));
        let loads = answer.map_or(vec![0.0; sites.len()], |it| it.evaluation.loads.clone());
        let most_load = loads.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        Self {
            site_radii_pt: loads
                .iter()
                .map(|load| style.symbol_radius_pt * (1.45 * (load / most_load).sqrt()).max(0.7))
                .collect(),
            client_radii_pt: clients.iter().map(|client| radius_pt(client.demand)).collect(),
            sheet,
            clients: client_points,
            sites,
            style,
        }
    }

    /// Labels keep clear of the clients too, but for those around a site that has no other room.
    /// It takes a few times `limit_s` at most.
    pub fn place_labels(
        &self,
        scenario: &Scenario,
        open: &[usize],
        panels: &[Panel],
        limit_s: f64,
    ) -> Result<Vec<SiteLabel>> {
        let rules = label::Rules { symbols: Symbols::All, ..self.sheet.rules(panels) };
        let place = |point, symbol_radius| Place::new(point, None, symbol_radius);
        let dots = self.clients.iter().zip(&self.client_radii_pt);
        let dots = dots.filter_map(|(&point, &radius)| Some(place(point?, radius)));
        let mut obstacles: Vec<Place> =
            dots.filter(|_| self.clients.len() <= MOST_AVOIDED_CLIENTS).collect();
        let (mut shaper, mut texts, mut named) = (Shaper::default(), Vec::new(), Vec::new());
        for (site, point) in open.iter().filter_map(|&site| Some((site, self.sites[site]?))) {
            let name = shortened(&scenario.sites[site].name);
            let text = Arc::new(shaper.shape(&name, self.style.font));
            // A client under the symbol is part of it.
            let is_under = |dot: &mut Place| dot.point.distance(point) < self.site_radii_pt[site];
            let extents = obstacles.extract_if(.., is_under).map(|dot| dot.symbol_radius);
            let radius_pt = extents.fold(self.site_radii_pt[site], f64::max);
            let label_size = (text.advance_em > 0.0).then(|| self.style.label_size_pt(&text));
            named.push(Place { label_size, ..place(point, radius_pt) });
            texts.push(text);
        }
        let solve =
            |obstacles: &[Place]| labeled([&named, obstacles].concat(), rules.clone(), limit_s);
        let mut labeling = solve(&obstacles)?;
        // The smallest dots are given up first.
        let largest_pt = obstacles.iter().map(|dot| dot.symbol_radius).fold(0.0, f64::max);
        for most_pt in [0.3, 0.6, 1.0].map(|share| share * largest_pt) {
            let count = obstacles.len();
            for (site, _) in
                named.iter().zip(&labeling.outcomes).filter(|(_, it)| it.label().is_none())
            {
                let reach_pt = site.label_size.map_or(0.0, |size| size.width + size.height)
                    + site.symbol_radius;
                obstacles.retain(|dot| {
                    dot.symbol_radius > most_pt || dot.point.distance(site.point) > reach_pt
                });
            }
            if obstacles.len() < count {
                labeling = solve(&obstacles)?;
            }
        }
        let placed = texts.into_iter().zip(&labeling.outcomes);
        Ok(placed
            .filter_map(|(text, it)| {
                Some(SiteLabel {
                    form: Form::straight(text, self.style.font_size_pt),
                    area: it.label()?.footprint.area,
                })
            })
            .collect())
    }
}

pub(super) fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME_CHARACTERS).collect()
}

pub(super) fn labeled(places: Vec<Place>, rules: label::Rules, limit_s: f64) -> Result<Labeling> {
    let budget = Budget::new(limit_s, StopSignal::default());
    Ok(label::solve(&Problem::new(places, rules), Settings::default(), &budget, |_| {})?.labeling)
}
