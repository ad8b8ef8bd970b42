//! What would make the map better, each with a button that does it.

use std::sync::Arc;

use eframe::egui::Ui;

use crate::layout::Advice;
use crate::project::Workspace;
use crate::studio::app::Studio;
use crate::studio::solving::Picture;
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};

const MIN_SEARCH_S: f64 = 1.0;

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let Some(project) = &mut studio.project else { return };
    // Edits of single places change the advice too little to work it out again.
    let mut subject = project.map_in(Workspace::Labels);
    for layer in &mut subject.layers {
        layer.edits.clear();
    }
    // The first answers of a search would make another page look better than it is.
    let is_mature = |picture: &&Arc<Picture>| {
        !studio.engine.progress.is_solving || picture.answer.verdict.seconds >= MIN_SEARCH_S
    };
    if let Some(picture) = studio.engine.picture_of(project).filter(is_mature).cloned() {
        studio.dock.advice.follow(ui.ctx(), subject.clone(), move |_, stop, report| {
            for advice in Advice::for_map(&picture.layout, &picture.answer, &stop) {
                report(advice);
            }
        });
    }
    if !studio.dock.advice.is_about(&subject) {
        return;
    }
    if !studio.dock.advice.findings.is_empty() {
        ui.add_space(3.0 * GRID);
        widgets::section(ui, "What would help");
    }
    for advice in &studio.dock.advice.findings {
        ui.weak(format!("{}.", advice.describe()));
        let caption = match advice {
            Advice::Extent { .. } => "Frame the rest".into(),
            Advice::LargerPage { page, .. } => format!("Use {}", page.name().unwrap_or_default()),
            Advice::Selection { .. } => "Draw only named places".into(),
            Advice::NothingFits | Advice::Streets => continue,
        };
        if widgets::button(ui, (icons::AUTOMATIC, &caption, "Undo takes it back"), true).clicked() {
            advice.follow(project);
        }
    }
}
