//! A location plan: its assignments as lines coloured by site, its clients, and its sites.

use std::sync::Arc;

use geo::{Coord, Haversine, InterpolatePoint, LineString};
use kurbo::{BezPath, Circle, Point, Rect, Shape};

use super::furniture::{self, Key, Legend};
use super::{Group, Item, Paint, Pen, Scene, backdrop, places, polyline};
use crate::color::{Color, PALETTE};
use crate::data::Space;
use crate::layout::{PlanLayout, SiteLabel};
use crate::locate::{Answer, Assignment};
use crate::scenario::Scenario;
use crate::words::{amount, counted};

const INK: Color = Color::hex(0x2b2a28);
const GREY: Color = Color::hex(0x85827c);
/// With more pairs, their links would bury the map.
const MOST_DRAWN_PAIRS: usize = 150;
/// A line between places farther apart than this follows the globe.
const LONGEST_STRAIGHT_M: f64 = 300_000.0;

pub fn plan_scene(layout: &PlanLayout, scenario: &Scenario, answer: &Answer) -> Scene {
    let (sheet, drawing) = (&layout.sheet, Drawing::new(layout, scenario, answer));
    let group =
        |name: &str, items| Group { name: name.into(), clip: Some(sheet.frame.map_pt), items };
    let label = |it: &SiteLabel| places::label(it.text.clone(), &it.area, &layout.style);
    let mut groups = vec![backdrop::sea(sheet)];
    groups.extend(backdrop::layers(sheet));
    groups.extend([
        group("Twins", drawing.links(&scenario.problem.twins, drawing.twin_pen())),
        group("Backups", drawing.lines(true)),
        group("Assignments", drawing.lines(false)),
        group(
            "Incompatible pairs",
            drawing.links(&scenario.problem.incompatible, drawing.rival_pen()),
        ),
        group("Closed sites", drawing.sites(false)),
        group("Clients", drawing.clients()),
        group("Open sites", drawing.sites(true)),
        group("Site labels", layout.labels.iter().map(label).collect()),
    ]);
    groups.retain(|group| !group.items.is_empty());
    let legend = drawing.legend(|name| groups.iter().any(|group| group.name == name));
    groups.extend(furniture::groups(sheet, legend).into_iter().filter(|it| !it.items.is_empty()));
    let groups = groups.into_iter().map(Arc::new).collect();
    Scene { page_pt: sheet.frame.page_pt, title: sheet.project.title.clone(), groups }
}

struct Drawing<'a> {
    layout: &'a PlanLayout,
    scenario: &'a Scenario,
    answer: &'a Answer,
    /// For each site.
    colors: Vec<Color>,
    /// For each client, its nearest site.
    first_sites: Vec<Option<usize>>,
    line_width_pt: f64,
}

impl<'a> Drawing<'a> {
    fn new(layout: &'a PlanLayout, scenario: &'a Scenario, answer: &'a Answer) -> Self {
        let mut nearest = vec![(f64::INFINITY, None); layout.clients.len()];
        for (each, &distance) in answer.plan.assignments.iter().zip(&answer.evaluation.distances) {
            if distance < nearest[each.client].0 {
                nearest[each.client] = (distance, Some(each.site));
            }
        }
        let room_pt =
            (layout.sheet.frame.map_pt.area() / answer.plan.assignments.len().max(1) as f64).sqrt();
        Self {
            layout,
            scenario,
            answer,
            colors: colors(layout, answer),
            first_sites: nearest.into_iter().map(|it| it.1).collect(),
            line_width_pt: (0.02 * room_pt)
                .clamp(0.05, 0.75 * layout.sheet.frame.furniture_unit_pt),
        }
    }

    fn path(&self, ends: [Option<Coord>; 2]) -> BezPath {
        let ([Some(from), Some(to)], frame) = (ends, &self.layout.sheet.frame) else {
            return BezPath::new();
        };
        let line: LineString = match self.scenario.space {
            Some(Space::Geographic) if from != to => Haversine
                .points_along_line(from.into(), to.into(), LONGEST_STRAIGHT_M, true)
                .collect(),
            _ => vec![from, to].into(),
        };
        backdrop::strokes(frame, frame.projection.line(&line))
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
        Pen { color: INK, width_pt: 1.1, dashes_pt: Some([0.01, 2.4]) }
    }

    fn twin_pen(&self) -> Pen {
        Pen::solid(INK.with_opacity(50), 3.5)
    }

    /// One path for each site.
    fn lines(&self, of_backups: bool) -> Vec<Item> {
        let Scenario { problem, clients, sites, .. } = self.scenario;
        let is_backup = |it: &Assignment| {
            problem.clients[it.client].assignments > 1
                && self.first_sites[it.client] != Some(it.site)
        };
        let mut paths = vec![BezPath::new(); sites.len()];
        for each in self.answer.plan.assignments.iter().filter(|it| is_backup(it) == of_backups) {
            paths[each.site]
                .extend(self.path([clients[each.client].position, sites[each.site].position]));
        }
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
        let dot = |it: usize| Some(client_dot(self.layout.clients[it]?, radii_pt[it], color(it)));
        order.into_iter().filter_map(dot).collect()
    }

    fn sites(&self, open: bool) -> Vec<Item> {
        let Scenario { clients, sites, .. } = self.scenario;
        // Where every client is a candidate, marking the closed ones would say nothing.
        let shown = (0..sites.len())
            .filter(|&site| self.answer.plan.open[site] == open && (open || clients != sites));
        let symbol = |site: usize| {
            let (centre, radius_pt) =
                (self.layout.sites[site]?, self.layout.style.symbol_radius_pt);
            // The rim parts an open site from a large client of its own colour.
            let rim = open.then(|| square(centre, 2.0 * radius_pt, Paint::filled(Color::WHITE)));
            Some(
                rim.into_iter()
                    .chain([self.site_symbol(centre, open.then_some(self.colors[site]))]),
            )
        };
        shown.filter_map(symbol).flatten().collect()
    }

    /// A square within the radius that labels keep clear of. A closed site has no colour.
    fn site_symbol(&self, centre: Point, color: Option<Color>) -> Item {
        let radius_pt = self.layout.style.symbol_radius_pt;
        let closed_pt = (0.06
            * (self.layout.sheet.frame.map_pt.area() / self.colors.len() as f64).sqrt())
        .min(radius_pt);
        let (side_pt, paint) = match color {
            Some(color) => (
                1.5 * radius_pt,
                Paint { fill: Some(color), stroke: Some(Pen::solid(INK, 0.2 * radius_pt)) },
            ),
            None => (1.25 * closed_pt, Paint::stroked(GREY, 0.12 * closed_pt)),
        };
        square(centre, side_pt, paint)
    }

    fn legend(&self, is_drawn: impl Fn(&str) -> bool) -> Legend<'_> {
        let (color, unit_pt) = (PALETTE[0], self.layout.sheet.frame.furniture_unit_pt);
        let key = |text: &str, symbol_width_pt, symbol| Key {
            text: text.into(),
            symbol_width_pt,
            symbol,
        };
        let line = |text: &str, pen: Pen| {
            let pen = Pen { width_pt: pen.width_pt.max(0.5), ..pen };
            let draw = move |at: Point| {
                stroke(polyline([-7.0, 7.0].map(|x| at + (x * unit_pt, 0.0)), false), pen)
            };
            key(text, 14.0 * unit_pt, Box::new(draw))
        };
        let site = |text, color| {
            key(
                text,
                1.6 * self.layout.style.symbol_radius_pt,
                Box::new(move |at| self.site_symbol(at, color)),
            )
        };
        let dot = |text, color| {
            key(text, 4.6 * unit_pt, Box::new(move |at| client_dot(at, 2.3 * unit_pt, color)))
        };
        let is_scaled = self.layout.client_radii_pt.windows(2).any(|pair| pair[0] != pair[1]);
        let keys = [
            (true, site("Open site", Some(color))),
            (is_drawn("Closed sites"), site("Not opened", None)),
            (true, dot(if is_scaled { "Client, sized by demand" } else { "Client" }, Some(color))),
            (self.first_sites.contains(&None), dot("Not served", None)),
            (is_drawn("Assignments"), line("Served from", self.line_pen(color, false))),
            (is_drawn("Backups"), line("Backup", self.line_pen(color, true))),
            (is_drawn("Incompatible pairs"), line("Share no site", self.rival_pen())),
            (is_drawn("Twins"), line("Share a site", self.twin_pen())),
        ];
        let (sites, mean) = (
            counted(self.answer.plan.open_sites().count(), "site"),
            self.answer.evaluation.mean_distance,
        );
        // Two digits are enough for a map.
        let unit = 10f64.powf(mean.log10().floor() - 1.0).clamp(1e-12, 1.0);
        let mean = amount((mean / unit).round() * unit);
        Legend {
            heading: format!("{sites}, mean distance {mean}{}", self.scenario.distance_unit()),
            keys: keys.into_iter().filter_map(|(is_shown, key)| is_shown.then_some(key)).collect(),
        }
    }
}

fn square(centre: Point, side_pt: f64, paint: Paint) -> Item {
    Item::path(Rect::from_center_size(centre, (side_pt, side_pt)).to_path(0.1), paint)
}

fn stroke(path: BezPath, pen: Pen) -> Item {
    Item::path(path, Paint { fill: None, stroke: Some(pen) })
}

/// A client that is not served has no colour.
fn client_dot(centre: Point, radius_pt: f64, color: Option<Color>) -> Item {
    let paint = match color {
        Some(color) if radius_pt < 0.6 => Paint::filled(color),
        Some(color) => Paint {
            fill: Some(color),
            stroke: Some(Pen::solid(Color::WHITE, (0.25 * radius_pt).min(0.5))),
        },
        None => Paint {
            fill: Some(Color::WHITE),
            stroke: Some(Pen::solid(INK, (0.4 * radius_pt).min(0.7))),
        },
    };
    Item::Dot { circle: Circle::new(centre, radius_pt), paint }
}

/// Each open site, the busiest first, takes the colour whose nearest other use is farthest away.
fn colors(layout: &PlanLayout, answer: &Answer) -> Vec<Color> {
    let mut order: Vec<usize> = answer.plan.open_sites().collect();
    order.sort_by_key(|&site| std::cmp::Reverse(answer.evaluation.client_counts[site]));
    let mut colors = vec![GREY; layout.sites.len()];
    let mut uses = PALETTE.map(|_| rstar::RTree::<[f64; 2]>::new());
    for (site, point) in order.into_iter().filter_map(|site| Some((site, layout.sites[site]?))) {
        let nearest =
            |color: usize| uses[color].nearest_neighbor_with_distance_2([point.x, point.y]);
        let room = |color: usize| nearest(color).map_or(f64::INFINITY, |it| it.1);
        let best = (0..PALETTE.len())
            .rev()
            .max_by(|&a, &b| room(a).total_cmp(&room(b)))
            .unwrap_or_default();
        uses[best].insert([point.x, point.y]);
        colors[site] = PALETTE[best];
    }
    colors
}
