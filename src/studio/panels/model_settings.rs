//! The inspector's settings of the labels and of the model behind them.

use eframe::egui::{self, Ui};

use crate::label::{Classes, Model, Objective, Overlaps, Positions, RankWeights, Ranking, Symbols};
use crate::layout::Layout;
use crate::project::{LabelSettings, MIN_PRINT_SIZE_PT};
use crate::solve::Settings;
use crate::studio::theme::GRID;
use crate::studio::widgets;

/// Class limits stay this far apart, in line heights.
pub const LIMIT_STEP: f64 = 0.01;

pub fn common(ui: &mut Ui, labels: &mut LabelSettings, layout: Option<&Layout>) {
    widgets::section(ui, "Labels");
    goal(ui, &mut labels.objective);
    let chosen_pt =
        layout.and_then(Layout::map_sheet).map_or(MIN_PRINT_SIZE_PT, |sheet| sheet.font_size_pt);
    let words = (
        "Font size",
        "The size of the least important labels, in points. The others grow with it. Unless you set \
         it, it is the largest that names nearly everything",
    );
    super::look_settings::optional(
        ui,
        words,
        &mut labels.font_size_pt,
        chosen_pt,
        |ui, size_pt| {
            ui.spacing_mut().slider_width = ui.available_width() - 26.0 * GRID;
            let slider =
                egui::Slider::new(size_pt, 4.0..=20.0).clamping(egui::SliderClamping::Edits);
            ui.add(slider.step_by(0.5).fixed_decimals(1).suffix(" pt"))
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
    let symbols = [(Symbols::All, "Every place"), (Symbols::Labeled, "Labeled places")];
    let tooltip = "Which places get a symbol. A crowded map of towns reads best with only the labeled \
                   ones, but one of stations or earthquakes needs them all";
    widgets::choice(ui, ("Symbols", tooltip), &mut labels.symbols, symbols);
    egui::CollapsingHeader::new("Fitting").show_unindented(ui, |ui| fitting(ui, labels, chosen_pt));
}

fn fitting(ui: &mut Ui, labels: &mut LabelSettings, font_size_pt: f64) {
    ui.weak("Each layer says what is tried when a name does not fit.");
    let words = ("Smallest", "No name shrinks below this size, in points");
    let usual_pt = labels.smallest_size_pt(font_size_pt);
    super::look_settings::optional(
        ui,
        words,
        &mut labels.smallest_size_pt,
        usual_pt,
        |ui, size_pt| {
            ui.add(
                widgets::number(size_pt, crate::project::FONT_SIZES_PT, 0.05)
                    .max_decimals(1)
                    .suffix(" pt"),
            )
        },
    );
    let words =
        ("No duplicates", "Of two labels with one name that are closer than this, leave one out");
    widgets::switched_length(
        ui,
        words,
        &mut labels.duplicates_mm,
        30.0,
        LabelSettings::DUPLICATES_MM,
    );
    let words = ("Tiers", "Whether the priorities of all the layers of points are on one scale");
    widgets::check(ui, words, &mut labels.shares_tiers, "Shared by all layers");
    let entry = |text: &str| match text
        .split_once('=')
        .map(|(long, short)| [long, short].map(|it| it.trim().to_owned()))
    {
        Some(entry) if entry.iter().all(|it| !it.is_empty()) => Ok(entry),
        _ => Err("Write them as Saint = St; Mount = Mt".to_owned()),
    };
    let parse =
        |text: &str| text.split(';').filter(|it| !it.trim().is_empty()).map(entry).collect();
    let text = labels.abbreviations.iter().map(|it| it.join(" = ")).collect::<Vec<_>>().join("; ");
    let words =
        ("Short forms", "Words or names with their abbreviations, as in Saint = St; Mount = Mt");
    widgets::parsed_line(ui, words, text, "Numbers with commas between", parse)
        .into_iter()
        .for_each(|it| labels.abbreviations = it);
}

fn goal(ui: &mut Ui, objective: &mut Objective) {
    let mut labels_all = objective.labels_all();
    let goals = [(false, "Label as many as fit"), (true, "Label every point")];
    widgets::choice(
        ui,
        ("Goal", "Leave out the labels that do not fit, or keep them and overlap the least"),
        &mut labels_all,
        goals,
    );
    if labels_all != objective.labels_all() {
        objective.overlaps = if labels_all { Overlaps::FewestPairs } else { Overlaps::Forbidden };
    }
    if labels_all {
        let counts =
            [(Overlaps::FewestPairs, "Fewest pairs"), (Overlaps::FewestLabels, "Fewest labels")];
        let tooltip = "Count each two labels that overlap, or each label that overlaps any other";
        widgets::choice(ui, ("Overlaps", tooltip), &mut objective.overlaps, counts);
    }
    let models = [(Model::Mp1, "Keep most labels clear"), (Model::Mp2, "Avoid the worst first")];
    let tooltip = "Which labels are kept away from other symbols: as many as possible, or the most misleading ones of each area";
    widgets::choice(ui, ("Ambiguity", tooltip), &mut objective.model, models);
    if objective.model == Model::Mp2 {
        let weights = &mut objective.ranking.weights;
        let mut presets = vec![
            (RankWeights::worst(), "The worst label"),
            (RankWeights::worst_five(), "The worst five"),
            (RankWeights::AllAlike, "All labels"),
        ];
        if presets.iter().all(|(preset, _)| preset != weights) {
            presets.push((weights.clone(), "Own weights"));
        }
        widgets::choice(
            ui,
            ("Attend to", "How many of each area's most ambiguous labels count"),
            weights,
            presets,
        );
    }
    let name = format!(
        "Model {}{}",
        if objective.model == Model::Mp1 { "MP1" } else { "MP2" },
        if labels_all { "′" } else { "" }
    );
    widgets::field(ui, "", "The model's name in Pelegrín (2019)", |ui| {
        ui.label(egui::RichText::new(name).small().weak())
    });
}

pub fn advanced(ui: &mut Ui, labels: &mut LabelSettings, solver: &mut Settings) {
    super::advanced(ui, |ui| {
        let objective = &mut labels.objective;
        widgets::section(ui, "Ambiguity");
        ui.weak(
            "A label's clearance is its distance to the nearest other symbol, in line heights.",
        );
        match objective.model {
            Model::Mp1 => classes(ui, &mut objective.classes),
            Model::Mp2 => ranking(ui, &mut objective.ranking),
        }
        super::solver_settings(ui, solver);
    });
}

fn ranking(ui: &mut Ui, ranking: &mut Ranking) {
    widgets::field(
        ui,
        "Threshold",
        "A label with less clearance is penalized by the difference, in line heights",
        |ui| ui.add(widgets::number(&mut ranking.threshold, 0.0..=4.0, LIMIT_STEP).max_decimals(2)),
    );
    let words = (
        "Weights",
        "What the worst label of an area counts for, then the second worst, and so on, with commas between",
    );
    let parse = |text: &str| {
        text.parse::<RankWeights>().map_err(|error| crate::words::capitalized(&error.to_string()))
    };
    widgets::parsed_line(ui, words, ranking.weights.to_string(), "Such as 3, 2, 1", parse)
        .into_iter()
        .for_each(|it| ranking.weights = it);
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
