//! The inspector's settings of the labels and of the model behind them.

use eframe::egui::{self, Ui};

use crate::label::{Classes, Positions, Symbols};
use crate::layout::Layout;
use crate::project::LabelSettings;
use crate::solve::{Settings, Strategy};
use crate::studio::theme::GRID;
use crate::studio::widgets;

/// Class limits stay this far apart, in line heights.
const LIMIT_STEP: f64 = 0.01;

pub fn common(ui: &mut Ui, labels: &mut LabelSettings, layout: Option<&Layout>) {
    widgets::section(ui, "Labels");
    widgets::field(
        ui,
        "Font size",
        "The size of the least important labels, in points. The others grow with it",
        |ui| {
            ui.spacing_mut().slider_width = ui.available_width() - 18.0 * GRID;
            ui.add(
                egui::Slider::new(&mut labels.font_size_pt, 4.0..=20.0)
                    .step_by(0.5)
                    .fixed_decimals(1)
                    .suffix(" pt"),
            )
        },
    );
    let positions = [
        (Positions::Around, "Corners and sides"),
        (Positions::Corners, "Corners only"),
        (Positions::Slanted, "Corners and slanted"),
    ];
    widgets::choice(
        ui,
        ("Positions", "Where a label may stand around its symbol"),
        &mut labels.positions,
        positions,
    );
    let automatic = match layout
        .filter(|_| labels.symbols.is_none())
        .map(|layout| layout.problem.rules().symbols)
    {
        Some(Symbols::All) => "Auto: every place",
        Some(Symbols::Labeled) => "Auto: labeled places",
        None => "Auto",
    };
    let symbols = [
        (None, automatic),
        (Some(Symbols::All), "Every place"),
        (Some(Symbols::Labeled), "Labeled places"),
    ];
    let tooltip = "Which places get a symbol. A crowded map reads best with only the labeled ones";
    widgets::choice(ui, ("Symbols", tooltip), &mut labels.symbols, symbols);
}

pub fn advanced(ui: &mut Ui, labels: &mut LabelSettings, solver: &mut Settings) {
    ui.add_space(GRID);
    egui::CollapsingHeader::new("Advanced").show_unindented(ui, |ui| {
        widgets::section(ui, "Ambiguity classes (MP1)");
        ui.weak("Of the maps with the most labels, the one with the highest score wins. Clearance is the distance from a label to another symbol, in line heights.");
        classes(ui, &mut labels.classes);
        widgets::section(ui, "Solver");
        let strategies = [(Strategy::Auto, "Search, then prove"), (Strategy::Exact, "Proof first"), (Strategy::Heuristic, "Search only")];
        widgets::choice(ui, ("Method", "How the time is spent"), &mut solver.strategy, strategies);
        widgets::field(ui, "Time limit", "How long the answer keeps improving after an edit, in seconds", |ui| {
            ui.add(widgets::number(&mut solver.time_limit_s, 0.1..=3600.0, 0.2).max_decimals(1).suffix(" s"))
        });
    });
}

fn classes(ui: &mut Ui, classes: &mut Classes) {
    let (mut limits, mut weights) = (classes.limits().to_vec(), classes.weights().to_vec());
    egui::Grid::new("classes").min_col_width(21.0 * GRID).show(ui, |ui| {
        ["Class", "Clearance", "Score"].into_iter().for_each(|heading| _ = ui.weak(heading));
        ui.end_row();
        let last = limits.len();
        for (class, weight) in weights.iter_mut().enumerate() {
            let name =
                if class == last { "Clear".into() } else { format!("Ambiguous {}", last - class) };
            ui.label(&name);
            if class < last {
                let least = class.checked_sub(1).map_or(0.0, |below| limits[below]) + LIMIT_STEP;
                let most = limits.get(class + 1).map_or(3.0, |above| above - LIMIT_STEP);
                let limit = widgets::number(&mut limits[class], least..=most, LIMIT_STEP)
                    .max_decimals(2)
                    .prefix("< ");
                ui.add(limit)
                    .accessible_name(format!("{name} limit"))
                    .on_hover_text("The upper limit of this class, in line heights");
            } else {
                ui.weak("the rest");
            }
            let score = ui.add(widgets::number(weight, 0.0..=1000.0, 0.1).max_decimals(0));
            score
                .accessible_name(format!("{name} score"))
                .on_hover_text("What each label in this class adds to the score");
            ui.end_row();
        }
    });
    if let Ok(edited) = Classes::new(limits, weights) {
        *classes = edited;
    }
    let reset = ui.add_enabled(*classes != Classes::default(), egui::Button::new("Reset classes"));
    if reset.on_hover_text("Return to the recommended limits and scores").clicked() {
        *classes = Classes::default();
    }
}
