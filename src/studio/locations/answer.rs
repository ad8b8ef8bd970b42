//! The headline figures of a plan, or why there is none and what to do.

use eframe::egui::{RichText, Ui};

use crate::locate::{Answer, Clash, Outcome};
use crate::project::Choices;
use crate::scenario::{FIGURES, Scenario};
use crate::solve::Status;
use crate::studio::app::Studio;
use crate::studio::theme::GRID;
use crate::studio::widgets;
use crate::words::{amount, capitalized, headline};

const MOST_FIXES: usize = 6;

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let (engine, locations) =
        (&studio.planner.engine, studio.project.as_mut().and_then(|it| it.locations.as_mut()));
    let (Some(picture), Some(locations)) = (&engine.picture, locations) else { return };
    widgets::section(ui, if engine.progress.is_current { "Answer" } else { "Answer, out of date" });
    ui.add_enabled_ui(engine.progress.is_current, |ui| match &picture.finding.outcome {
        Outcome::Solved(answer) => figures(ui, &picture.finding.scenario, answer),
        Outcome::Impossible(found) => {
            clash(ui, &picture.finding.scenario, found, locations.choices_mut())
        }
        Outcome::Undecided => {
            _ = ui.label("No plan was found, though one may exist. Solve afresh, or loosen a rule.")
        }
    });
}

fn figures(ui: &mut Ui, scenario: &Scenario, answer: &Answer) {
    (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y) = (4.5 * GRID, 0.0);
    let (evaluation, unit) = (&answer.evaluation, scenario.distance_unit());
    widgets::chief_figure(ui, "Total cost", headline(evaluation.costs.total()))
        .on_hover_text("Of opening the sites and serving the clients");
    for (name, cost) in
        FIGURES[2..7].iter().map(|(name, of)| (name, of(answer))).filter(|it| it.1 > 0.0)
    {
        widgets::figure(
            ui,
            RichText::new(format!("   {}", name.trim_end_matches(" cost"))).weak(),
            RichText::new(headline(cost)).weak(),
        );
    }
    ui.add_space(GRID);
    let wanted = (evaluation.served_demand + evaluation.unserved_demand).max(f64::MIN_POSITIVE);
    let gap = match answer.status {
        Status::Optimal => "None, proven".into(),
        Status::Feasible => format!("{:.2}%", (1e4 * answer.gap()).ceil().max(1.0) / 100.0),
    };
    for (name, value, tooltip) in [
        (
            "Sites open",
            format!("{} of {}", answer.plan.open_sites().count(), scenario.sites.len()),
            "Of all the candidates",
        ),
        (
            "Mean distance",
            headline(evaluation.mean_distance) + unit,
            "From a client to its site, weighted by demand",
        ),
        (
            "Largest distance",
            headline(evaluation.largest_distance) + unit,
            "From any client to its site",
        ),
        (
            "Demand served",
            format!(
                "{}%",
                amount((1e3 * (1.0 - evaluation.unserved_demand / wanted)).floor() / 10.0)
            ),
            "Of all that the clients want",
        ),
        ("Gap", gap, "No plan is better by more than this"),
    ] {
        widgets::figure(ui, name.into(), value.into()).on_hover_text(tooltip);
    }
}

fn clash(ui: &mut Ui, scenario: &Scenario, clash: &Clash, choices: &mut Choices) {
    ui.label(RichText::new("No plan exists").strong().color(ui.visuals().error_fg_color));
    ui.label(capitalized(clash.message.cause()).replace("\n  ", "\n• "));
    widgets::section(ui, "Fixes");
    for &fix in clash.fixes.iter().filter(|&&fix| scenario.allows(fix)).take(MOST_FIXES) {
        if widgets::fix_button(ui, scenario.describe(fix)).clicked() {
            scenario.apply(fix, choices);
        }
    }
}
