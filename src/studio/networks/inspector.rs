//! The inspector: the selected node, or else what is asked of the network.

use eframe::egui::{Slider, SliderClamping, Ui};

use super::solving::NetworkPicture;
use crate::network::{Analysis, Plan, Question};
use crate::project::{FONT_SIZES_PT, Network, Workspace};
use crate::studio::app::Studio;
use crate::studio::{panels, widgets};
use crate::words::{amount, counted, listed};

const MOST_LISTED: usize = 12;

/// The objective's name and meaning.
pub fn measure(analysis: Analysis) -> (&'static str, &'static str) {
    match analysis {
        Analysis::Hubs => {
            ("Centrality", "Each hub's share of the traffic within its region, added up")
        }
        Analysis::Groups => ("Deleted links", "The links that no shared group explains"),
        Analysis::Cover => ("Cost of stock", "Each node's stock times its cost, added up"),
    }
}

pub fn inspector(studio: &mut Studio, ui: &mut Ui) {
    let picture = studio.networker.engine.picture.clone();
    if let Some((node, picture)) = studio.networker.picked_node().zip(picture.as_ref()) {
        studio
            .networker
            .picked
            .take_if(|_| widgets::closable_heading(ui, &picture.finding.case.nodes[node].name));
        return describe(picture, node).into_iter().for_each(|line| _ = ui.label(line));
    }
    let Some(project) = studio.project.as_mut().filter(|it| it.network.is_some()) else {
        ui.weak("Load links to choose an analysis here.");
        return;
    };
    project.network.iter_mut().for_each(|network| settings(ui, network, picture.as_deref()));

    panels::map_settings::show(
        ui,
        project,
        Workspace::Networks,
        picture.as_ref().map(|it| &*it.map.layout.sheet),
    );

    panels::advanced(ui, |ui| panels::solver_settings(ui, &mut studio.solver));
}

fn settings(
    ui: &mut Ui,
    Network { links, question, columns, font_size_pt, .. }: &mut Network,
    picture: Option<&NetworkPicture>,
) {
    widgets::section(ui, "Analysis");
    let analyses = [
        (Analysis::Hubs, "Regions and their hubs"),
        (Analysis::Groups, "Shared groups"),
        (Analysis::Cover, "Stock for every link"),
    ];
    widgets::choice(ui, ("Find", "What is asked of the network"), &mut question.analysis, analyses);
    ui.weak(match question.analysis {
        Analysis::Hubs => "Each node keeps most of its links within its region, and the leading nodes are as central as can be.",
        Analysis::Groups => "Each node is in two groups, and linked nodes share one. The fewest links that do not fit are deleted.",
        Analysis::Cover => "Each link needs its weight in stock at its two ends together, at the least cost.",
    });
    if question.analysis == Analysis::Hubs {
        let most = picture.map_or(20, |it| (it.finding.case.nodes.len() / 2).clamp(2, 20));
        widgets::field(ui, "Regions", "How many regions there are", |ui| {
            ui.add(Slider::new(&mut question.count, 1..=most).clamping(SliderClamping::Never))
        });
        question.count = question.count.max(1);
        let regions =
            picture.and_then(|it| it.finding.outcome.answer()?.evaluation.regions.as_ref());
        let found = regions.map_or(0.5, |it| {
            ((100.0 * it.mixing() - 1e-9).ceil() / 100.0).clamp(0.0, *Question::MIXINGS.end())
        });
        let (mut is_least, tooltip) = (
            question.mixing.is_none(),
            "The share of its weight that a node may have outside its region",
        );
        widgets::check(ui, ("Mixing", tooltip), &mut is_least, "As small as possible");
        question.mixing = question.mixing.or(Some(found)).filter(|_| !is_least);
        if let Some(mixing) = &mut question.mixing {
            widgets::field(ui, "At most", tooltip, |ui| {
                ui.add(
                    Slider::new(mixing, Question::MIXINGS)
                        .clamping(SliderClamping::Edits)
                        .max_decimals(3),
                )
            });
        }
        widgets::check(
            ui,
            ("Direction", "Centrality flows from each link's source to its target"),
            &mut question.directed,
            "Links are one-way",
        );
    }
    widgets::field(ui, "Font size", "Of the nodes' names, in points", |ui| {
        ui.add(widgets::number(font_size_pt, FONT_SIZES_PT, 0.05).max_decimals(1).suffix(" pt"))
    });
    widgets::section(ui, "Columns of the links");
    let captions = [
        ("From", "Where each link starts"),
        ("To", "Where each link ends"),
        ("Weight", "How strong each link is, or the stock that it needs"),
    ];
    for (words, column) in captions.into_iter().zip(columns) {
        let named = links.table.columns.iter().map(|name| (Some(name.clone()), name.as_str()));
        widgets::choice(ui, words, column, [(None, "Detected")].into_iter().chain(named));
    }
}

/// The node's part in the answer, in sentences.
fn describe(picture: &NetworkPicture, node: usize) -> Vec<String> {
    let (case, answer) = (&picture.finding.case, picture.finding.outcome.answer());
    let names = |nodes: &mut dyn Iterator<Item = usize>| {
        listed(&nodes.map(|it| case.nodes[it].name.clone()).collect::<Vec<_>>(), MOST_LISTED)
    };
    let links = || case.problem.links.iter().enumerate().filter(|it| it.1.ends.contains(&node));
    let mut lines = vec![format!("It has {}.", counted(links().count(), "link"))];
    let Some(answer) = answer else { return lines };
    let neighbours = |loose: bool, words: &str| {
        let mut others = links()
            .filter(|it| answer.evaluation.is_loose[it.0] == loose)
            .map(|it| it.1.ends[0] + it.1.ends[1] - node);
        Some(names(&mut others))
            .filter(|it| !it.is_empty())
            .map(|names| format!("{words} {names}."))
    };
    match (&answer.plan, &answer.evaluation.regions) {
        (_, Some(regions)) if let Some(region) = regions.region_of[node] => {
            let (hub, size) =
                (regions.hubs[region], counted(regions.members[region].len(), "node"));
            lines.push(if hub == node {
                format!("It leads a region of {size}.")
            } else {
                format!("It is in the region of {}, with {size}.", case.nodes[hub].name)
            });
            let outside = amount((1e3 * regions.mixings[node]).round() / 10.0);
            lines.push(format!(
                "Its centrality there is {}, and {outside}% of its weight leaves the region.",
                amount(regions.centralities[node])
            ));
            lines.extend(neighbours(true, "Across the border it is linked to"));
        }
        (Plan::Groups(groups), _) => {
            lines.extend(groups[node].map(|group| {
                match names(
                    &mut (0..groups.len()).filter(|&it| it != node && groups[it].contains(&group)),
                ) {
                    others if others.is_empty() => {
                        format!("It has group g{} to itself.", group + 1)
                    }
                    others => format!("It shares group g{} with {others}.", group + 1),
                }
            }));
            lines.extend(neighbours(true, "No group explains its link to"));
        }
        (Plan::Stock(stock), _) => {
            let given = &case.problem.nodes[node];
            lines.push(format!(
                "It holds {}, at {} a unit{}.",
                amount(stock[node]),
                amount(given.cost),
                if given.is_whole { ", in whole units" } else { "" }
            ));
            lines.extend(neighbours(false, "There is no stock to spare towards"));
        }
        _ => lines.push("So it is in no region.".into()),
    }
    lines
}
