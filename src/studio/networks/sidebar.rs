//! The answer, the tables, and the samples.

use clap::ValueEnum;
use eframe::egui::{self, RichText, Ui, vec2};

use crate::network::{Analysis, Answer, Impasse, Outcome, Question};
use crate::project::TableKind;
use crate::scenario::NetworkCase;
use crate::solve::Status;
use crate::studio::app::Studio;
use crate::studio::command::Command;
use crate::studio::locations::{load_button, table_name};
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};
use crate::words::{amount, capitalized, counted, grouped};

const MOST_LISTED_HUBS: usize = 12;

pub fn sidebar(studio: &mut Studio, ui: &mut Ui) {
    ui.spacing_mut().item_spacing = vec2(0.5 * GRID, 0.5 * GRID);
    if studio.project.as_ref().is_some_and(|it| it.network.is_some()) {
        answer(studio, ui);
        ui.add_space(2.0 * GRID);
        tables(studio, ui);
        ui.add_space(2.0 * GRID);
    }
    widgets::section(ui, "Samples");
    for &analysis in Analysis::value_variants() {
        if widgets::sample_row(ui, icons::NETWORK, analysis.sample_title(), analysis).clicked() {
            studio.commands.send(Command::OpenNetwork(analysis));
        }
    }
}

fn answer(studio: &mut Studio, ui: &mut Ui) {
    let (networker, network) =
        (&mut studio.networker, studio.project.as_mut().and_then(|it| it.network.as_mut()));
    let Some((picture, network)) = networker.engine.picture.clone().zip(network) else { return };
    let (case, is_current) = (&picture.finding.case, networker.engine.progress.is_current);
    widgets::section(ui, if is_current { "Answer" } else { "Answer, out of date" });
    ui.add_enabled_ui(is_current, |ui| match &picture.finding.outcome {
        Outcome::Solved(answer) => {
            ui.scope(|ui| figures(ui, case, answer));
            hubs(ui, case, answer, &mut networker.picked);
        }
        Outcome::Unsolved(impasse) => fixes(ui, case, *impasse, &mut network.question),
    });
}

fn figures(ui: &mut Ui, case: &NetworkCase, answer: &Answer) {
    (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y) = (4.5 * GRID, 0.0);
    let (name, tooltip) = super::inspector::measure(case.problem.question.analysis);
    widgets::chief_figure(ui, name, amount(answer.evaluation.objective)).on_hover_text(tooltip);
    let gap = if answer.status == Status::Optimal {
        "None, proven".into()
    } else {
        format!("{:.1}%", (1e3 * answer.gap()).ceil() / 10.0)
    };
    let mixing = answer.evaluation.regions.as_ref().map(|it| {
        (
            "Mixing",
            amount(it.mixing()),
            "The largest share of a node's weight that leaves its region",
        )
    });
    for (name, value, tooltip) in
        mixing.into_iter().chain([("Gap", gap, "No answer is better by more than this")])
    {
        widgets::figure(ui, name.into(), value.into()).on_hover_text(tooltip);
    }
}

fn hubs(ui: &mut Ui, case: &NetworkCase, answer: &Answer, picked: &mut Option<String>) {
    let Some(regions) = &answer.evaluation.regions else { return };
    widgets::section(ui, "Hubs");
    for (&hub, members) in regions.hubs.iter().zip(&regions.members).take(MOST_LISTED_HUBS) {
        let size = RichText::new(counted(members.len(), "node")).small().weak();
        let name = &case.nodes[hub].name;
        if ui
            .add(widgets::list_row(ui, name.clone()).right_text(size))
            .accessible_name(format!("Hub {name}"))
            .on_hover_text("Select this hub")
            .clicked()
        {
            *picked = Some(case.problem.nodes[hub].id.clone());
        }
    }
}

fn fixes(ui: &mut Ui, case: &NetworkCase, impasse: Impasse, question: &mut Question) {
    ui.colored_label(
        ui.visuals().error_fg_color,
        capitalized(impasse.message(&case.problem).cause()) + ".",
    );
    widgets::section(ui, "Fixes");
    let fixes = match impasse {
        Impasse::MostRegions(count) => {
            vec![(format!("Ask for {}", counted(count, "region")), Question { count, ..*question })]
        }
        Impasse::Mixing { enough, .. } => {
            let known = enough
                .filter(|it| Question::MIXINGS.contains(it))
                .map(|it| (format!("Allow a mixing of {}", amount(it)), Some(it)));
            let mixings = known.into_iter().chain([("Find the smallest mixing".into(), None)]);
            mixings.map(|(text, mixing)| (text, Question { mixing, ..*question })).collect()
        }
    };
    for (text, fixed) in fixes {
        if widgets::fix_button(ui, text).clicked() {
            *question = fixed;
        }
    }
}

fn tables(studio: &mut Studio, ui: &mut Ui) {
    let Some(network) = studio.project.as_ref().and_then(|it| it.network.clone()) else { return };
    let picture =
        studio.networker.engine.picture.clone().filter(|it| it.network.asks_the_same(&network));
    for kind in TableKind::OF_NETWORKS {
        widgets::section(ui, table_name(kind));
        let records = network.tables().find(|it| it.0 == kind).map(|it| it.1);
        let reading =
            picture.as_ref().and_then(|it| it.finding.case.readings.iter().find(|it| it.0 == kind));
        let text = match (records, reading) {
            (_, Some(reading)) => reading.1.clone(),
            (Some(records), None) => grouped(records.table.record_count()) + " rows",
            (None, None) => "With no table, the nodes are laid out by their links".into(),
        };
        ui.add(egui::Label::new(RichText::new(text + ".").small().weak()).wrap())
            .on_hover_text(records.map_or("No file", |it| &it.source));
        ui.horizontal(|ui| {
            load_button(studio, ui, kind);
            if kind == TableKind::Nodes
                && records.is_some()
                && widgets::icon_button(ui, icons::REMOVE, "Do without the table of nodes")
                    .clicked()
            {
                studio
                    .project
                    .iter_mut()
                    .flat_map(|it| &mut it.network)
                    .for_each(|it| it.nodes = None);
            }
        });
    }
}
