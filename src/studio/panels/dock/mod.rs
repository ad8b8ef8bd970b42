//! The tabs under the map, which tell why it is as it is.

mod charts;
mod compare;
mod table;
mod unplaced;

use eframe::egui::{Align, Button, Layout, Panel, Ui};

use crate::label::{Outcome, Reason};
use crate::studio::app::Studio;
use crate::studio::study::Study;
use crate::studio::theme::{GRID, panel_frame};
use crate::studio::{icons, widgets};
use crate::words::grouped;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Tab {
    Table,
    Unplaced,
    Ambiguity,
    Progress,
    Sizes,
    Compare,
}

#[derive(Default)]
pub struct Dock {
    open: Option<Tab>,
    table: table::Order,
    /// The class limit that is being dragged.
    held_limit: Option<usize>,
    /// Font sizes and their numbers of labels.
    sizes: Study<[f64; 2]>,
    comparison: compare::Comparison,
}

fn lacks_label(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Unplaced { reason, .. } if *reason != Reason::NoName)
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let Some(picture) = studio.engine.picture.clone() else { return };
    if let Some(tab) = studio.dock.open {
        let panel = Panel::bottom("dock")
            .resizable(true)
            .default_size(46.0 * GRID)
            .size_range(30.0 * GRID..=120.0 * GRID);
        panel.frame(panel_frame(ui, 1.5)).show(ui, |ui| {
            ui.take_available_space();
            match tab {
                Tab::Table => table::show(studio, ui, &picture),
                Tab::Unplaced => unplaced::show(studio, ui, &picture),
                Tab::Ambiguity => charts::clearances(studio, ui, &picture),
                Tab::Progress => charts::progress(studio, ui),
                Tab::Sizes => charts::sizes(studio, ui),
                Tab::Compare => compare::show(studio, ui, &picture),
            }
        });
    }
    let unplaced = picture.answer.labeling.outcomes.iter().filter(|it| lacks_label(it)).count();
    let tabs = [
        (Tab::Table, "Table".to_owned(), "Every place, with its label's state"),
        (
            Tab::Unplaced,
            format!("Unplaced ({})", grouped(unplaced)),
            "The labels that do not fit, and why",
        ),
        (
            Tab::Ambiguity,
            "Clearances".into(),
            "How far labels are from other symbols, and the limits of the classes",
        ),
        (Tab::Progress, "Progress".into(), "The number of labels and its bound during the search"),
        (Tab::Sizes, "Text sizes".into(), "How many labels fit at each font size"),
        (Tab::Compare, "Compare".into(), "What another model would do with this map"),
    ];
    Panel::bottom("tabs").frame(panel_frame(ui, 1.0)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.5 * GRID;
            let open = &mut studio.dock.open;
            for (tab, name, tooltip) in tabs {
                if ui
                    .add(Button::selectable(*open == Some(tab), name))
                    .on_hover_text(tooltip)
                    .clicked()
                {
                    *open = Some(tab).filter(|_| *open != Some(tab));
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                open.take_if(|_| widgets::icon_button(ui, icons::CLOSE, "Close the tab").clicked());
            });
        });
    });
}
