//! A location plan: its assignments as lines coloured by site, its clients, and its sites.

use std::sync::Arc;

use geo::Coord;
use kurbo::{BezPath, Point};

use super::diagram::{self, GREY, Widths, square, stroke};
use super::{Group, Item, Paint, Pen, Scene, places};
use crate::color::{Color, PALETTE};
use crate::error::Result;
use crate::layout::{PlanLayout, Section, SiteLabel, arrange};
use crate::locate::{Answer, Assignment};
use crate::project::Palette;
use crate::scenario::{Finding, Scenario};
use crate::words::{amount, counted};

/// With more pairs, their links would bury the map.
const MOST_DRAWN_PAIRS: usize = 150;

/// With no plan, it shows the clients, the sites and the rules.
pub(super) fn plan_scene(
    land: &[Arc<Group>],
    layout: &PlanLayout,
    finding: &Finding,
    title: &str,
    shows_areas: bool,
    naming_limit_s: f64,
) -> Result<Scene> {
    let (sheet, scenario, drawing) =
        (&layout.sheet, &finding.scenario, Drawing::new(layout, finding));
    let own = [
        ("Service areas", if shows_areas { drawing.service_areas() } else { Vec::new() }),
        ("Twins", drawing.links(&scenario.problem.twins, drawing.twin_pen())),
        ("Backups", drawing.lines(true)),
        ("Assignments", drawing.lines(false)),
        ("Incompatible pairs", drawing.links(&scenario.problem.incompatible, drawing.rival_pen())),
        ("Closed sites", drawing.sites(false)),
        ("Clients", drawing.clients()),
        ("Open sites", drawing.sites(true)),
    ];
    let legend = [drawing.legend(|name| own.iter().any(|it| it.0 == name && !it.1.is_empty()))];
    let (panels, open): (_, Vec<usize>) = (
        arrange(sheet, title, &legend),
        finding.answer().iter().flat_map(|it| it.plan.open_sites()).collect(),
    );
    let label = |it: SiteLabel| places::label(it.form, &it.area, &layout.style, drawing.palette);
    let labels = layout.place_labels(scenario, &open, &panels, naming_limit_s)?;
    let own = own.into_iter().chain([("Site labels", labels.into_iter().map(label).collect())]);
    Ok(diagram::scene((land, sheet, title), own, &panels, &legend[0].keys))
}

struct Drawing<'a> {
    layout: &'a PlanLayout,
    palette: &'a Palette,
    scenario: &'a Scenario,
    answer: Option<&'a Answer>,
    assignments: &'a [Assignment],
    /// For each site.
    colors: Vec<Color>,
    /// For each client, its nearest site.
    first_sites: Vec<Option<usize>>,
    line_width_pt: f64,
}

impl<'a> Drawing<'a> {
    fn new(layout: &'a PlanLayout, finding: &'a Finding) -> Self {
        let (scenario, answer) = (&*finding.scenario, finding.answer());
        let (assignments, distances) = answer
            .map(|it| (&it.plan.assignments[..], &it.evaluation.distances[..]))
            .unwrap_or_default();
        let mut nearest = vec![(f64::INFINITY, None); layout.clients.len()];
        for (each, &distance) in assignments.iter().zip(distances) {
            if distance < nearest[each.client].0 {
                nearest[each.client] = (distance, Some(each.site));
            }
        }
        let room_pt = (layout.sheet.frame.map_pt.area() / assignments.len().max(1) as f64).sqrt();
        Self {
            layout,
            scenario,
            answer,
            assignments,
            palette: layout.sheet.project.palette(),
            colors: site_colors(layout, answer),
            first_sites: nearest.into_iter().map(|it| it.1).collect(),
            line_width_pt: (0.02 * room_pt)
                .clamp(0.05, 0.75 * layout.sheet.frame.furniture_unit_pt),
        }
    }

    fn path(&self, ends: [Option<Coord>; 2]) -> BezPath {
        let [Some(from), Some(to)] = ends else { return BezPath::new() };
        diagram::route(&self.layout.sheet.frame, self.scenario.space, [from, to])
    }

    fn line_pen(&self, color: Color, is_backup: bool) -> Pen {
        let width_pt = self.line_width_pt;
        match is_backup {
            false => Pen::solid(color.with_opacity(215), width_pt),
            true => Pen {
                color: color.with_opacity(190),
                width_pt: 0.7 * width_pt,
                dashes_pt: Some([3.5, 3.5].map(|widths| widths * width_pt.max(0.4))),
            },
        }
    }

    fn rival_pen(&self) -> Pen {
        Pen { color: self.palette.ink, width_pt: 1.4, dashes_pt: Some([0.01, 2.8]) }
    }

    fn twin_pen(&self) -> Pen {
        Pen::solid(self.palette.ink.with_opacity(50), 3.5)
    }

    /// Each is the rounded hull of a site and the clients that it serves first.
    fn service_areas(&self) -> Vec<Item> {
        let mut members = vec![Vec::new(); self.colors.len()];
        for (point, site) in self.layout.clients.iter().zip(&self.first_sites) {
            site.inspect(|&site| {
                members[site].extend([*point, self.layout.sites[site]].into_iter().flatten())
            });
        }
        let (frame, margin_pt) =
            (&self.layout.sheet.frame, 1.6 * self.layout.style.symbol_radius_pt);
        members
            .into_iter()
            .zip(&self.colors)
            .filter_map(|(points, &color)| diagram::area(frame, points, margin_pt, color))
            .collect()
    }

    fn volume(&self, assignment: &Assignment) -> f64 {
        assignment.share * self.scenario.problem.clients[assignment.client].demand
    }

    /// Where links have charges or demand is split, what each carries is part of the answer.
    fn flow_widths(&self) -> Option<Widths> {
        let (problem, most) = (
            &self.scenario.problem,
            self.assignments.iter().map(|it| self.volume(it)).fold(0.0, f64::max),
        );
        let widths = Widths {
            most,
            widest_pt: 8.0 * self.line_width_pt,
            thinnest_pt: 0.5 * self.line_width_pt,
        };
        ((problem.costs.has_charges() || problem.rules.split) && most > 0.0).then_some(widths)
    }

    /// One path for each site, or for each flow.
    fn lines(&self, of_backups: bool) -> Vec<Item> {
        let Scenario { problem, clients, sites, .. } = self.scenario;
        let is_backup = |it: &Assignment| {
            problem.clients[it.client].assignments > 1
                && self.first_sites[it.client] != Some(it.site)
        };
        let shown = self.assignments.iter().filter(|it| is_backup(it) == of_backups);
        let path =
            |it: &Assignment| self.path([clients[it.client].position, sites[it.site].position]);
        if let Some(widths) = self.flow_widths().filter(|_| !of_backups) {
            let flow = |it: &Assignment| {
                stroke(
                    path(it),
                    Pen::solid(self.colors[it.site].with_opacity(190), widths.of(self.volume(it))),
                )
            };
            return shown.map(flow).collect();
        }
        let mut paths = vec![BezPath::new(); sites.len()];
        shown.for_each(|it| paths[it.site].extend(path(it)));
        let drawn = paths.into_iter().zip(&self.colors).filter(|(path, _)| !path.is_empty());
        drawn.map(|(path, &color)| stroke(path, self.line_pen(color, of_backups))).collect()
    }

    fn links(&self, pairs: &[[u32; 2]], pen: Pen) -> Vec<Item> {
        let path =
            |pair: &[u32; 2]| self.path(pair.map(|it| self.scenario.clients[it as usize].position));
        let paths = pairs.iter().filter(|_| pairs.len() <= MOST_DRAWN_PAIRS).map(path);
        paths.filter(|path| !path.is_empty()).map(|path| stroke(path, pen)).collect()
    }

    /// The largest first, so that none is hidden.
    fn clients(&self) -> Vec<Item> {
        let radii_pt = &self.layout.client_radii_pt;
        let mut order: Vec<usize> = (0..radii_pt.len()).collect();
        order.sort_by(|&a, &b| radii_pt[b].total_cmp(&radii_pt[a]));
        let color = |client: usize| self.first_sites[client].map(|site| self.colors[site]);
        let dot = |it: usize| {
            Some(diagram::dot(self.palette, self.layout.clients[it]?, radii_pt[it], color(it)))
        };
        order.into_iter().filter_map(dot).collect()
    }

    fn sites(&self, open: bool) -> Vec<Item> {
        let Scenario { clients, sites, .. } = self.scenario;
        // Where every client is a candidate, marking the closed ones would say nothing.
        let shown = (0..sites.len()).filter(|&site| {
            self.answer.is_some_and(|it| it.plan.open[site]) == open && (open || clients != sites)
        });
        let symbol = |site: usize| {
            let (centre, radius_pt) = (
                self.layout.sites[site]?,
                if open {
                    self.layout.site_radii_pt[site]
                } else {
                    self.layout.style.symbol_radius_pt
                },
            );
            // The rim parts an open site from a large client of its own colour.
            let rim =
                open.then(|| square(centre, 2.0 * radius_pt, Paint::filled(self.palette.paper)));
            Some(rim.into_iter().chain([self.site_symbol(
                centre,
                radius_pt,
                open.then_some(self.colors[site]),
            )]))
        };
        shown.filter_map(symbol).flatten().collect()
    }

    /// A square within the radius that labels keep clear of. A closed site has no colour.
    fn site_symbol(&self, centre: Point, radius_pt: f64, color: Option<Color>) -> Item {
        let closed_pt = (0.06
            * (self.layout.sheet.frame.map_pt.area() / self.colors.len() as f64).sqrt())
        .min(radius_pt);
        let (side_pt, paint) = match color {
            Some(color) => (
                1.5 * radius_pt,
                Paint {
                    fill: Some(color),
                    stroke: Some(Pen::solid(
                        self.palette.ink,
                        0.2 * self.layout.style.symbol_radius_pt,
                    )),
                },
            ),
            None => (1.25 * closed_pt, Paint::stroked(GREY, 0.12 * closed_pt)),
        };
        square(centre, side_pt, paint)
    }

    fn legend<'s>(
        &'s self,
        is_drawn: impl Fn(&str) -> bool,
    ) -> Section<Box<dyn Fn(Point) -> Item + 's>> {
        let (color, frame, radius_pt) =
            (PALETTE[0], &self.layout.sheet.frame, self.layout.style.symbol_radius_pt);
        let line = |text: &str, pen| diagram::line_key(frame, text, pen);
        let site = |text, color| {
            diagram::key(text, 1.6 * radius_pt, move |at| self.site_symbol(at, radius_pt, color))
        };
        let dot = |text, color| diagram::dot_key(frame, self.palette, text, color);
        let flow = |widths: Widths| {
            widths.examples().map(|it| {
                (
                    true,
                    line(
                        &format!("Flow of {}", amount(it)),
                        Pen::solid(color.with_opacity(190), widths.of(it)),
                    ),
                )
            })
        };
        let flows = self.flow_widths().map(flow);
        let is_scaled = self.layout.client_radii_pt.windows(2).any(|pair| pair[0] != pair[1]);
        let keys = [
            (self.answer.is_some(), site("Open site, sized by load", Some(color))),
            (is_drawn("Closed sites"), site("Not opened", None)),
            (
                self.answer.is_some(),
                dot(if is_scaled { "Client, sized by demand" } else { "Client" }, Some(color)),
            ),
            (self.first_sites.contains(&None), dot("Not served", None)),
            (
                is_drawn("Assignments") && flows.is_none(),
                line("Served from", self.line_pen(color, false)),
            ),
            (is_drawn("Backups"), line("Backup", self.line_pen(color, true))),
            (is_drawn("Incompatible pairs"), line("Share no site", self.rival_pen())),
            (is_drawn("Twins"), line("Share a site", self.twin_pen())),
        ];
        let heading = |answer: &Answer| {
            let (sites, mean) = (
                counted(answer.plan.open_sites().count(), "site"),
                answer.evaluation.mean_distance,
            );
            // Two digits are enough for a map.
            let unit = 10f64.powf(mean.log10().floor() - 1.0).clamp(1e-12, 1.0);
            format!(
                "{sites}, mean distance {}{}",
                amount((mean / unit).round() * unit),
                self.scenario.distance_unit()
            )
        };
        Section {
            heading: self.answer.map_or("No plan".into(), heading),
            keys: keys
                .into_iter()
                .chain(flows.into_iter().flatten())
                .filter_map(|(is_shown, key)| is_shown.then_some(key))
                .collect(),
        }
    }
}

/// A site has the same colour in every plan, unless another has taken it while one is free, or has
/// taken it nearby. Then it takes the one whose nearest other use is farthest away.
pub fn site_colors(layout: &PlanLayout, answer: Option<&Answer>) -> Vec<Color> {
    let mut colors = vec![GREY; layout.sites.len()];
    let Some(answer) = answer else { return colors };
    let mut uses = PALETTE.map(|_| rstar::RTree::<[f64; 2]>::new());
    // Those that can keep their colour go first, so that none loses it to a site that has to change.
    let mut is_taken = PALETTE.map(|_| false);
    let (keeping, others): (Vec<_>, Vec<_>) = (answer.plan.open_sites())
        .filter_map(|site| Some((site, layout.sites[site]?)))
        .partition(|it| !std::mem::replace(&mut is_taken[it.0 % PALETTE.len()], true));
    for (site, point) in keeping.into_iter().chain(others) {
        let nearest =
            |color: usize| uses[color].nearest_neighbor_with_distance_2([point.x, point.y]);
        let room = |color: usize| nearest(color).map_or(f64::INFINITY, |it| it.1);
        let best = (0..PALETTE.len())
            .rev()
            .max_by(|&a, &b| room(a).total_cmp(&room(b)))
            .unwrap_or_default();
        let (own, least) =
            (site % PALETTE.len(), (0..PALETTE.len()).map(room).fold(f64::INFINITY, f64::min));
        // These are squares of distances.
        let is_far = room(best).is_finite() && room(own) >= 5.0 * least;
        let best = if is_far || room(own) >= room(best) { own } else { best };
        uses[best].insert([point.x, point.y]);
        colors[site] = PALETTE[best];
    }
    colors
}
