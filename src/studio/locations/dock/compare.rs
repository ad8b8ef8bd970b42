//! The table of differences between two scenarios.

use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use crate::project::Locations;
use crate::scenario::{FIGURES, Finding};
use crate::studio::locations::Planner;
use crate::studio::theme::GRID;
use crate::studio::tools::MARKED;
use crate::studio::{icons, widgets};
use crate::words::{counted, headline};

pub fn show(ui: &mut Ui, planner: &mut Planner, locations: &mut Locations, own: &Arc<Finding>) {
    let Some(mut index) = planner.dock.compared(locations) else {
        ui.weak(
            "It takes two scenarios. Make a copy of this one, and change what you want to try.",
        );
        if widgets::button(
            ui,
            (icons::COPY, "Duplicate and compare", "Work on a copy, with this scenario beside it"),
            true,
        )
        .clicked()
        {
            locations.duplicate();
        }
        return;
    };
    let (other, name) = (planner.other_engine.picture.clone(), |index: usize| {
        locations.scenarios[index].name.clone()
    });
    let is_current = planner.engine.progress.is_current && planner.other_engine.progress.is_current;
    ui.spacing_mut().item_spacing.x = 4.0 * GRID;
    ui.columns_const(|[left, right]| {
        let left = &mut left.new_child(egui::UiBuilder::new().layout(egui::Layout::default()));
        let others = (0..locations.scenarios.len())
            .filter(|&it| it != locations.current)
            .map(|it| (it, name(it)));
        widgets::choice(left, ("Beside it", "The scenario on the right"), &mut index, others);
        let Some(other) = other.map(|it| it.finding.clone()) else { return };
        let differences = planner.dock.differences(own, &other);
        left.add_enabled_ui(is_current, |ui| {
            if own.answer().is_none() || other.answer().is_none() {
                ui.label("One of the two has no plan.");
                return;
            }
            for (finding, difference, name) in [
                (own, &differences[0], name(locations.current)),
                (&other, &differences[1], name(index)),
            ] {
                if !difference.opened.is_empty() {
                    ui.label(format!(
                        "Only {name} opens {}.",
                        finding.scenario.site_names(difference.opened.iter().copied())
                    ));
                }
            }
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = GRID;
                widgets::swatch(ui, MARKED);
                ui.label(format!(
                    "{} served from elsewhere, ringed on the maps.",
                    counted(differences[0].reassigned.len(), "client")
                ));
            });
        });
        right.add_enabled_ui(is_current, |ui| {
            egui::ScrollArea::both()
                .auto_shrink(false)
                .show(ui, |ui| figures(ui, [own, &other], [name(locations.current), name(index)]))
        });
    });
    planner.dock.other = Some(index);
}

fn figures(ui: &mut Ui, findings: [&Finding; 2], names: [String; 2]) {
    ui.spacing_mut().interact_size.y = 0.0;
    let grid = egui::Grid::new("differences")
        .spacing([3.0 * GRID, 0.5 * GRID])
        .min_col_width(16.0 * GRID)
        .striped(true);
    grid.show(ui, |ui| {
        ["", &names[0], &names[1], "Difference"]
            .into_iter()
            .for_each(|heading| _ = ui.weak(heading));
        ui.end_row();
        for (caption, figure) in FIGURES {
            let values = findings.map(|it| it.answer().map(figure));
            if values.iter().flatten().all(|&value| value == 0.0) {
                continue;
            }
            ui.label(caption);
            values.iter().for_each(|value| _ = ui.label(value.map_or("–".into(), headline)));
            let change = values[0]
                .zip(values[1])
                .filter(|(a, b)| (a - b).abs() > 1e-9 * a.abs())
                .map(|(a, b)| a - b);
            ui.label(
                RichText::new(
                    change
                        .map(|it| format!("{}{}", if it > 0.0 { "+" } else { "" }, headline(it)))
                        .unwrap_or_default(),
                )
                .strong(),
            );
            ui.end_row();
        }
        ui.label("Status");
        findings.iter().for_each(|it| _ = ui.label(it.verdict()));
        ui.end_row();
    });
}
