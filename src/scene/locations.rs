//! A location plan: its assignments as lines coloured by site, its clients, and its sites.

use std::sync::Arc;

use geo::{ConvexHull, Coord, Haversine, InterpolatePoint, LineString, MultiPoint};
use kurbo::{BezPath, Circle, Point, Rect, Shape, Vec2};

use super::furniture::{self, Key, Legend};
use super::{Group, Item, Paint, Pen, Scene, backdrop, places, polyline};
use crate::color::{Color, PALETTE};
use crate::data::Space;
use crate::layout::{PlanLayout, SiteLabel};
use crate::locate::{Answer, Assignment};
use crate::scenario::{Finding, Scenario};
use crate::words::{amount, counted};

const INK: Color = Color::hex(0x2b2a28);
const GREY: Color = Color::hex(0x85827c);
/// With more pairs, their links would bury the map.
const MOST_DRAWN_PAIRS: usize = 150;
/// A line between places farther apart than this follows the globe.
const LONGEST_STRAIGHT_M: f64 = 300_000.0;

/// With no plan, it shows the clients, the sites and the rules.
pub(super) fn plan_scene(
    land: &[Arc<Group>],
    layout: &PlanLayout,
    finding: &Finding,
    title: &str,
    shows_areas: bool,
) -> Scene {
    let (sheet, scenario, drawing) =
        (&layout.sheet, &finding.scenario, Drawing::new(layout, finding));
    let group =
        |name: &str, items| Group { name: name.into(), clip: Some(sheet.frame.map_pt), items };
    let label = |it: &SiteLabel| places::label(it.text.clone(), &it.area, &layout.style);
    let mut groups = Vec::from([
        group("Service areas", if shows_areas { drawing.service_areas() } else { Vec::new() }),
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
    groups.extend(
        furniture::groups(sheet, title, legend).into_iter().filter(|it| !it.items.is_empty()),
    );
    let groups = land.iter().cloned().chain(groups.into_iter().map(Arc::new)).collect();
    Scene { page_pt: sheet.frame.page_pt, title: title.into(), groups }
}

struct Drawing<'a> {
    layout: &'a PlanLayout,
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
            colors: site_colors(layout, answer),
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
        Pen { color: INK, width_pt: 1.4, dashes_pt: Some([0.01, 2.8]) }
    }

    fn twin_pen(&self) -> Pen {
        Pen::solid(INK.with_opacity(50), 3.5)
    }

    /// Each is the rounded hull of a site and the clients that it serves first.
    fn service_areas(&self) -> Vec<Item> {
        let mut members = vec![Vec::new(); self.colors.len()];
        for (point, site) in self.layout.clients.iter().zip(&self.first_sites) {
            site.inspect(|&site| {
                members[site].extend([*point, self.layout.sites[site]].into_iter().flatten())
            });
        }
        let hull = |points: &mut dyn Iterator<Item = Point>| -> Vec<Point> {
            let hull = points.map(|it| (it.x, it.y)).collect::<MultiPoint>().convex_hull();
            hull.exterior().coords().map(|at| Point::new(at.x, at.y)).collect()
        };
        let margin_pt = 1.6 * self.layout.style.symbol_radius_pt;
        let ring = |centre: Point| {
            (0..24).map(move |step| {
                centre + margin_pt * Vec2::from_angle(f64::from(15 * step).to_radians())
            })
        };
        let widest_pt = 0.9 * self.layout.sheet.frame.map_pt.width();
        let area = |(points, color): (Vec<Point>, &Color)| {
            let outline =
                polyline(hull(&mut hull(&mut points.into_iter()).into_iter().flat_map(ring)), true);
            // One that goes round the back of the globe would be a band across the map.
            let is_torn = self.layout.sheet.frame.shows_globe
                && outline.bounding_box().width() > 0.6 * widest_pt;
            (!outline.is_empty() && !is_torn)
                .then(|| Item::path(outline, Paint::filled(color.with_opacity(30))))
        };
        members.into_iter().zip(&self.colors).filter_map(area).collect()
    }

    /// One path for each site.
    fn lines(&self, of_backups: bool) -> Vec<Item> {
        let Scenario { problem, clients, sites, .. } = self.scenario;
        let is_backup = |it: &Assignment| {
            problem.clients[it.client].assignments > 1
                && self.first_sites[it.client] != Some(it.site)
        };
        let mut paths = vec![BezPath::new(); sites.len()];
        for each in self.assignments.iter().filter(|it| is_backup(it) == of_backups) {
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
            let rim = open.then(|| square(centre, 2.0 * radius_pt, Paint::filled(Color::WHITE)));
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
                    stroke: Some(Pen::solid(INK, 0.2 * self.layout.style.symbol_radius_pt)),
                },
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
                Box::new(move |at| self.site_symbol(at, self.layout.style.symbol_radius_pt, color)),
            )
        };
        let dot = |text, color| {
            key(text, 4.6 * unit_pt, Box::new(move |at| client_dot(at, 2.3 * unit_pt, color)))
        };
        let is_scaled = self.layout.client_radii_pt.windows(2).any(|pair| pair[0] != pair[1]);
        let keys = [
            (self.answer.is_some(), site("Open site, sized by load", Some(color))),
            (is_drawn("Closed sites"), site("Not opened", None)),
            (
                self.answer.is_some(),
                dot(if is_scaled { "Client, sized by demand" } else { "Client" }, Some(color)),
            ),
            (self.first_sites.contains(&None), dot("Not served", None)),
            (is_drawn("Assignments"), line("Served from", self.line_pen(color, false))),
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
        Legend {
            heading: self.answer.map_or("No plan".into(), heading),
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

/// A site has the same colour in every plan, unless a site nearby has taken it. Then it takes the one
/// whose nearest other use is farthest away.
pub fn site_colors(layout: &PlanLayout, answer: Option<&Answer>) -> Vec<Color> {
    let mut colors = vec![GREY; layout.sites.len()];
    let Some(answer) = answer else { return colors };
    let mut uses = PALETTE.map(|_| rstar::RTree::<[f64; 2]>::new());
    for (site, point) in
        answer.plan.open_sites().filter_map(|site| Some((site, layout.sites[site]?)))
    {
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
        let best = if room(own) >= (5.0 * least).min(room(best)) { own } else { best };
        uses[best].insert([point.x, point.y]);
        colors[site] = PALETTE[best];
    }
    colors
}
