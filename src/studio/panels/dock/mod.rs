//! The tabs under the map, which tell why it is as it is.

mod charts;
mod compare;
mod table;
mod unplaced;

use eframe::egui::Ui;

use super::tabs;

use crate::studio::app::Studio;
use crate::studio::plots;
use crate::studio::solving::Picture;
use crate::studio::study::Study;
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
    pub advice: Study<crate::layout::Advice>,
    comparison: compare::Comparison,
}

fn unplaced_places(picture: &Picture) -> impl Iterator<Item = usize> {
    let outcomes = &picture.answer.labeling.outcomes;
    (0..outcomes.len()).filter(|&place| picture.layout.entries[place].lacks_label(&outcomes[place]))
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let Some(picture) = studio.engine.picture.clone() else { return };
    if let Some(tab) = studio.dock.open {
        tabs::contents(ui, |ui| match tab {
            Tab::Table => table::show(studio, ui, &picture),
            Tab::Unplaced => unplaced::show(studio, ui, &picture),
            Tab::Ambiguity => charts::clearances(studio, ui, &picture),
            Tab::Progress => plots::progress(
                ui,
                &studio.engine.progress.trace,
                ["Labels", "Labels placed", "No more can fit"],
            ),
            Tab::Sizes => charts::sizes(studio, ui),
            Tab::Compare => compare::show(studio, ui, &picture),
        });
    }
    let unplaced = unplaced_places(&picture).count();
    let unplaced = format!("Unplaced ({})", grouped(unplaced));
    let names = [
        (Tab::Table, "Table", "Every place, with its label's state"),
        (Tab::Unplaced, &*unplaced, "The labels that do not fit, and why"),
        (
            Tab::Ambiguity,
            "Clearances",
            "How far labels are from other symbols, and the limits of the classes",
        ),
        (Tab::Progress, "Progress", "The number of labels and its bound during the search"),
        (Tab::Sizes, "Text sizes", "How many labels fit at each font size"),
        (Tab::Compare, "Compare", "What another model would do with this map"),
    ];
    tabs::row(ui, &mut studio.dock.open, &names);
}
