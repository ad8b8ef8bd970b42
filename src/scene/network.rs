//! A network with its answer: regions and hubs, groups and deleted links, or stock.

use std::sync::Arc;

use kurbo::Point;

use super::diagram::{self, DrawnKey, GREY, Widths, square, stroke};
use super::{Group, Item, Paint, Pen, Scene, places};
use crate::color::{Color, PALETTE};
use crate::error::Result;
use crate::layout::{NetworkLayout, Section, arrange};
use crate::network::{Analysis, Answer, Plan, Problem};
use crate::project::Palette;
use crate::scenario::NetworkFinding;
use crate::solve::packing::Graph;
use crate::words::{amount, counted};

/// Of more, the lightest would only blacken the page.
const MOST_DRAWN_LINKS: usize = 30_000;

/// With no answer, it shows the nodes and the links.
pub(super) fn scene(
    land: &[Arc<Group>],
    layout: &NetworkLayout,
    finding: &NetworkFinding,
    title: &str,
    naming_limit_s: f64,
) -> Result<Scene> {
    let (sheet, drawing) = (&layout.sheet, Drawing::new(layout, finding));
    let legend = [drawing.legend()];
    let panels = arrange(sheet, title, &legend);
    let labels = layout.place_labels(finding, &panels, naming_limit_s)?.into_iter();
    let labels = labels.map(|(it, style)| places::label(it.form, &it.area, style, drawing.palette));
    let loose = ["Links between regions", "Deleted links", "Links with stock to spare"]
        [drawing.problem.question.analysis as usize];
    let own = [
        ("Areas", drawing.areas()),
        (loose, drawing.links(true)),
        ("Links", drawing.links(false)),
        ("Nodes", drawing.nodes()),
        ("Names", labels.collect()),
    ];
    Ok(diagram::scene((land, sheet, title), own, &panels, &legend[0].keys))
}

struct Drawing<'a> {
    layout: &'a NetworkLayout,
    palette: &'a Palette,
    finding: &'a NetworkFinding,
    problem: &'a Problem,
    answer: Option<&'a Answer>,
    /// The regions or the groups, each with its nodes and its colour.
    sets: Vec<(Vec<usize>, Color)>,
    widths: Widths,
    is_weighted: bool,
}

impl<'a> Drawing<'a> {
    fn new(layout: &'a NetworkLayout, finding: &'a NetworkFinding) -> Self {
        let (problem, answer, frame) =
            (&finding.case.problem, finding.outcome.answer(), &layout.sheet.frame);
        let usual_pt = (0.025 * (frame.map_pt.area() / problem.links.len() as f64).sqrt())
            .clamp(0.05, frame.furniture_unit_pt);
        let is_weighted = problem.links.windows(2).any(|pair| pair[0].weight != pair[1].weight);
        let [least, most] = [f64::min, f64::max]
            .map(|pick| problem.links.iter().map(|it| it.weight).reduce(pick).unwrap_or(1.0));
        Self {
            layout,
            palette: layout.sheet.project.palette(),
            finding,
            problem,
            answer,
            sets: answer.map(|it| colored_sets(problem, it)).unwrap_or_default(),
            widths: Widths {
                most,
                widest_pt: usual_pt * (most / least).sqrt().min(6.0),
                thinnest_pt: 0.4 * usual_pt,
            },
            is_weighted,
        }
    }

    fn areas(&self) -> Vec<Item> {
        let margin_pt =
            2.0 * self.layout.radii_pt.iter().copied().fold(f64::INFINITY, f64::min) + 2.0;
        let area = |(nodes, color): &(Vec<usize>, Color)| {
            let points = nodes.iter().filter_map(|&node| self.layout.points[node]).collect();
            diagram::area(&self.layout.sheet.frame, points, margin_pt, *color)
        };
        self.sets.iter().filter(|it| it.0.len() > 1).filter_map(area).collect()
    }

    /// A link with no colour is a loose one.
    fn pen(&self, color: Option<Color>, weight: f64) -> Pen {
        let (width_pt, is_dashed) = (
            self.widths.of(weight),
            color.is_none() && self.problem.question.analysis == Analysis::Groups,
        );
        let width_pt = if is_dashed { 0.7 * width_pt } else { width_pt };
        Pen {
            color: if is_dashed {
                self.palette.ink.with_opacity(150)
            } else {
                color.map_or(GREY.with_opacity(130), |it| it.with_opacity(190))
            },
            width_pt,
            dashes_pt: is_dashed.then_some([2.5, 3.5].map(|widths| widths * width_pt.max(0.4))),
        }
    }

    fn links(&self, loose: bool) -> Vec<Item> {
        let is_loose = |index: usize| self.answer.is_none_or(|it| it.evaluation.is_loose[index]);
        let mut links: Vec<_> = self
            .problem
            .links
            .iter()
            .enumerate()
            .filter(|it| is_loose(it.0) == loose)
            .map(|it| it.1)
            .collect();
        links.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        let item = |link: &crate::network::Link| {
            let set = match self.answer.map(|it| &it.plan) {
                Some(Plan::Regions(region_of)) => region_of[link.ends[0]],
                Some(Plan::Groups(groups)) => link.shared_group(groups),
                _ => None,
            };
            let path = diagram::route(
                &self.layout.sheet.frame,
                self.finding.case.space,
                link.ends.map(|end| self.layout.positions[end]),
            );
            (!path.is_empty()).then(|| {
                stroke(
                    path,
                    self.pen(
                        (!loose).then(|| set.map_or(PALETTE[0], |it| self.sets[it].1)),
                        link.weight,
                    ),
                )
            })
        };
        links.into_iter().take(MOST_DRAWN_LINKS).filter_map(item).collect()
    }

    fn block(&self, centre: Point, radius_pt: f64, color: Color) -> Item {
        square(
            centre,
            1.5 * radius_pt,
            Paint {
                fill: Some(color),
                stroke: Some(Pen::solid(self.palette.ink, (0.2 * radius_pt).min(0.9))),
            },
        )
    }

    /// The largest first, so that none is hidden, and the hubs on top.
    fn nodes(&self) -> Vec<Item> {
        let NetworkLayout { points, radii_pt, is_leading, .. } = self.layout;
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|&a, &b| {
            is_leading[a].cmp(&is_leading[b]).then(radii_pt[b].total_cmp(&radii_pt[a]))
        });
        let symbol = |node: usize| {
            let (color, is_block) = match self.answer.map(|it| &it.plan) {
                Some(Plan::Regions(region_of)) => {
                    (region_of[node].map(|it| self.sets[it].1), is_leading[node])
                }
                Some(Plan::Stock(_)) => {
                    (is_leading[node].then_some(PALETTE[1]), self.problem.nodes[node].is_whole)
                }
                _ => (Some(self.palette.ink), false),
            };
            Some(match color.filter(|_| is_block) {
                Some(color) => self.block(points[node]?, radii_pt[node], color),
                None => diagram::dot(self.palette, points[node]?, radii_pt[node], color),
            })
        };
        order.into_iter().filter_map(symbol).collect()
    }

    fn legend(&self) -> Section<Box<dyn Fn(Point) -> Item + '_>> {
        let (frame, color, size_pt) =
            (&self.layout.sheet.frame, PALETTE[0], 4.0 * self.layout.sheet.frame.furniture_unit_pt);
        let dot = |text, color| Some(diagram::dot_key(frame, self.palette, text, color));
        let block = |text, color| {
            Some(diagram::key(text, 1.6 * size_pt, move |at| self.block(at, size_pt, color)))
        };
        let line = |text: &str, color, weight| {
            Some(diagram::line_key(frame, text, self.pen(color, weight)))
        };
        let has_loose = self.answer.is_some_and(|it| it.evaluation.is_loose.contains(&true));
        let ([much, little], objective) =
            (self.widths.examples(), amount(self.answer.map_or(0.0, |it| it.evaluation.objective)));
        let loose = |text| line(text, None, little).filter(|_| has_loose);
        let weighed = |name: &str, unweighted: &str| match self.is_weighted {
            true => [much, little]
                .map(|weight| line(&format!("{name} {}", amount(weight)), Some(color), weight)),
            false => [line(unweighted, Some(color), self.widths.most), None],
        };
        let (heading, keys): (String, Vec<Option<DrawnKey<'_>>>) =
            match self.answer.map(|it| (&it.plan, &it.evaluation.regions)) {
                None => ("No regions".into(), Vec::new()),
                Some((_, Some(regions))) => {
                    let lonely = dot("No link", None).filter(|_| regions.region_of.contains(&None));
                    let keys =
                        [block("Hub", color), dot("Node, sized by its links", Some(color)), lonely]
                            .into_iter()
                            .chain(weighed("Weight", "Within a region"));
                    (
                        format!(
                            "{}, mixing {:.2}",
                            counted(regions.hubs.len(), "region"),
                            regions.mixing()
                        ),
                        keys.chain([loose("Between regions")]).collect(),
                    )
                }
                Some((Plan::Groups(_), _)) => (
                    counted(self.sets.iter().filter(|it| it.0.len() > 1).count(), "shared group"),
                    vec![
                        line("Link within a group", Some(color), 1.0),
                        line(&format!("Deleted link ({objective})"), None, 1.0)
                            .filter(|_| has_loose),
                    ],
                ),
                Some(_) => {
                    let holds = |whole| {
                        self.problem
                            .nodes
                            .iter()
                            .zip(&self.layout.is_leading)
                            .any(|(node, &holds)| holds && node.is_whole == whole)
                    };
                    let keys = [
                        dot("Stock", Some(PALETTE[1])).filter(|_| holds(false)),
                        block("Stock in whole units", PALETTE[1]).filter(|_| holds(true)),
                        dot("None", None),
                    ];
                    (
                        format!("Cost {objective}"),
                        keys.into_iter()
                            .chain(weighed("Needs", "Just covered"))
                            .chain([loose("Has stock to spare")])
                            .collect(),
                    )
                }
            };
        Section { heading, keys: keys.into_iter().flatten().collect() }
    }
}

/// Each takes the colour that the sets beside it use least, and then the one that all use least.
fn colored_sets(problem: &Problem, answer: &Answer) -> Vec<(Vec<usize>, Color)> {
    let members = answer
        .evaluation
        .regions
        .as_ref()
        .map_or_else(|| answer.plan.group_members(), |it| it.members.clone());
    let touching: Vec<[u32; 2]> = match &answer.plan {
        Plan::Regions(region_of) => problem
            .links
            .iter()
            .map(|link| link.ends.map(|end| region_of[end].unwrap_or_default() as u32))
            .collect(),
        Plan::Groups(groups) => groups.iter().map(|pair| pair.map(|group| group as u32)).collect(),
        Plan::Stock(_) => Vec::new(),
    };
    let (graph, mut colors, mut uses) =
        (Graph::from_edges(members.len(), &touching), Vec::new(), [0; PALETTE.len()]);
    for set in graph.vertices() {
        let clashes = |color: usize| {
            graph
                .neighbours(set)
                .iter()
                .filter(|&&it| colors.get(it as usize) == Some(&color))
                .count()
        };
        let color = (0..PALETTE.len())
            .min_by_key(|&color| (clashes(color), uses[color]))
            .unwrap_or_default();
        uses[color] += 1;
        colors.push(color);
    }
    members.into_iter().zip(colors.into_iter().map(|color| PALETTE[color])).collect()
}
