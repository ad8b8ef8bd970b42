//! The labels that do not fit, each with its reason and a way to force it in.

use eframe::egui::{Button, ScrollArea, Ui, vec2};

use super::table::row;
use super::unplaced_places;
use crate::label::Outcome;
use crate::studio::app::Studio;
use crate::studio::grid::ROW_HEIGHT;
use crate::studio::icons;
use crate::studio::solving::Picture;
use crate::studio::theme::GRID;
use crate::words::capitalized;

const BUTTON_WIDTH: f32 = 26.0 * GRID;

pub fn show(studio: &mut Studio, ui: &mut Ui, picture: &Picture) {
    let (layout, outcomes) = (&picture.layout, &picture.answer.labeling.outcomes);
    let mut places: Vec<usize> = unplaced_places(picture).collect();
    // Those that can be forced in come first.
    places.sort_by_key(|&place| {
        (layout.entries[place].omission.is_some(), layout.problem.places()[place].tier)
    });
    if places.is_empty() {
        ui.weak("Every place has its label.");
    }
    ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
    let width = ui.available_width() - BUTTON_WIDTH;
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        ROW_HEIGHT,
        places.len(),
        |ui, shown| {
            for &place in &places[shown] {
                let (Outcome::Unplaced { reason, .. }, entry) =
                    (&outcomes[place], &layout.entries[place])
                else {
                    continue;
                };
                ui.horizontal(|ui| {
                    let reason = capitalized(&layout.explain(entry, reason));
                    row(
                        studio,
                        ui,
                        picture,
                        place,
                        vec![(&entry.name, 0.3 * width), (&reason, 0.7 * width)],
                    )
                    .on_hover_text(&reason);
                    if entry.omission.is_some() {
                        return;
                    }
                    let button =
                        Button::new(format!("{} Force in", icons::PIN)).frame_when_inactive(false);
                    let response =
                        ui.add(button).accessible_name(format!("Force in {}", entry.name));
                    let is_wanted =
                        response.hovered() || response.has_focus() || response.clicked();
                    if let Some(project) = studio.project.as_mut().filter(|_| response.clicked()) {
                        project.edit(entry.key, |edit| edit.placement = picture.forced_pin(place));
                        studio.selection.click(entry.key, false);
                    }
                    let Some(choice) = is_wanted.then(|| picture.forced(place)).flatten() else {
                        return;
                    };
                    response
                        .on_hover_text(format!("Its best position: {}", picture.cost_of(&choice)));
                    studio.tools.preview = Some(choice);
                });
            }
        },
    );
}
