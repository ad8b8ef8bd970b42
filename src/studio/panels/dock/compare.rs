//! The map's model beside another, with the labels that differ marked on the map.

use eframe::egui::{self, Ui};

use crate::label::{self, Answer, Model, Overlaps, Totals};
use crate::layout::Layout;
use crate::solve::Budget;
use crate::studio::app::Studio;
use crate::studio::solving::Picture;
use crate::studio::study::Study;
use crate::studio::theme::GRID;
use crate::studio::widgets;
use crate::words::{amount, counted, grouped};

const LIMIT_S: f64 = 3.0;
/// Each with whether it labels every point.
const MODELS: [((Model, bool), &str); 4] = [
    ((Model::Mp1, false), "Keep most labels clear (MP1)"),
    ((Model::Mp2, false), "Avoid the worst first (MP2)"),
    ((Model::Mp1, true), "Every point, most clear (MP1′)"),
    ((Model::Mp2, true), "Every point, worst first (MP2′)"),
];

#[derive(Default)]
pub struct Comparison {
    chosen: Option<(Model, bool)>,
    study: Study<Answer>,
}

pub fn show(studio: &mut Studio, ui: &mut Ui, picture: &Picture) {
    let (Some(project), comparison) = (&mut studio.project, &mut studio.dock.comparison) else {
        return;
    };
    let own = (project.labels.objective.model, project.labels.objective.labels_all());
    let others = || MODELS.into_iter().filter(|entry| entry.0 != own);
    let mut chosen =
        comparison.chosen.filter(|&it| it != own).or(others().next().map(|it| it.0)).unwrap_or(own);
    let mut other = project.clone();
    let objective = &mut other.labels.objective;
    (objective.model, objective.overlaps) =
        (chosen.0, if chosen.1 { Overlaps::FewestPairs } else { Overlaps::Forbidden });
    let (objective, settings) = (objective.clone(), studio.solver);
    comparison.study.follow(ui.ctx(), other, move |project, stop, report| {
        let budget = Budget::new(LIMIT_S.min(settings.time_limit_s), stop);
        Layout::of_map(&project)
            .and_then(|it| label::solve(&it.problem, settings, &budget, |_| {}))
            .into_iter()
            .for_each(report);
    });
    let ours = &picture.answer.labeling.outcomes;
    let theirs = comparison
        .study
        .findings
        .last()
        .filter(|other| other.labeling.outcomes.len() == ours.len());
    if let Some(theirs) = theirs {
        let differs = |&place: &usize| {
            picture.label_box(place)
                != theirs.labeling.outcomes[place].label().map(|label| label.footprint.area)
        };
        studio.tools.marked = (0..ours.len()).filter(differs).collect();
    }
    ui.spacing_mut().item_spacing.x = 4.0 * GRID;
    ui.columns_const(|[left, right]| {
        let left = &mut left.new_child(egui::UiBuilder::new().layout(egui::Layout::default()));
        widgets::choice(
            left,
            ("Other model", "The model to solve this map with as well"),
            &mut chosen,
            others(),
        );
        left.label(match theirs {
            Some(_) => format!(
                "It differs in {}, marked in purple.",
                counted(studio.tools.marked.len(), "label")
            ),
            None => "Solving the map with the other model…".into(),
        });
        if left.button("Use the other model").on_hover_text("Switch the map to it").clicked() {
            (project.labels.objective, chosen) = (objective, own);
        }
        totals(right, picture.answer.labeling.totals, theirs.map(|it| it.labeling.totals));
    });
    comparison.chosen = Some(chosen);
}

fn totals(ui: &mut Ui, ours: Totals, theirs: Option<Totals>) {
    type Measure = (&'static str, fn(Totals) -> String);
    let measures: [Measure; 5] = [
        ("Labeled", |it| grouped(it.labeled)),
        ("Overlapping pairs", |it| grouped(it.overlapping_pairs)),
        ("Ambiguous", |it| grouped(it.ambiguous)),
        ("Score", |it| amount(it.score)),
        ("Penalty", |it| amount(it.penalty)),
    ];
    egui::Grid::new("totals")
        .min_col_width(18.0 * GRID)
        .min_row_height(4.5 * GRID)
        .striped(true)
        .show(ui, |ui| {
            ["", "This model", "The other"].into_iter().for_each(|heading| _ = ui.weak(heading));
            ui.end_row();
            for (name, show) in measures {
                [name.into(), show(ours), theirs.map_or("…".into(), show)]
                    .into_iter()
                    .for_each(|it| _ = ui.label(it));
                ui.end_row();
            }
        });
}
