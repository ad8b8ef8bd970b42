//! Selecting places by name.

use eframe::egui::{self, Ui};

use crate::project::Workspace;
use crate::studio::app::Studio;
use crate::studio::selection::Selection;
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};
use crate::words::folded;

pub fn search_id() -> egui::Id {
    egui::Id::unique("search")
}

/// Typing selects every place that matches. Enter goes to the best match.
pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let hint = format!("{}  Find a place", icons::SEARCH);
    let field = widgets::text_line(&mut studio.search)
        .id(search_id())
        .hint_text(hint)
        .desired_width(44.0 * GRID);
    let response = ui
        .add(field)
        .accessible_name("Search")
        .on_hover_text("Select places by name. Enter goes to the best match");
    let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if studio.workspace != Workspace::Labels && (response.changed() || is_entered) {
        let wanted = folded(studio.search.trim());
        let found = match studio.workspace {
            Workspace::Networks => studio.networker.search(&wanted),
            _ => studio.planner.search(&wanted, is_entered),
        };
        return found
            .filter(|_| is_entered)
            .zip(studio.scene())
            .into_iter()
            .for_each(|(at, scene)| studio.canvas.look_at(at, scene.page_pt));
    }
    let Some(picture) = studio.engine.picture.as_ref().filter(|_| response.changed() || is_entered)
    else {
        return;
    };
    let (wanted, layout) = (folded(studio.search.trim()), &picture.layout);
    let name = |place: usize| folded(&layout.entries[place].name);
    let found = (0..layout.entries.len())
        .filter(|&place| !wanted.is_empty() && name(place).contains(&wanted));
    if !is_entered {
        studio.selection = Selection::of(found.map(|place| layout.entries[place].key));
    } else if let Some(best) = found.min_by_key(|&it| {
        (name(it) != wanted, !name(it).starts_with(&wanted), layout.problem.places()[it].tier)
    }) {
        studio.selection = Selection::of([layout.entries[best].key]);
        studio.canvas.look_at(layout.problem.places()[best].point, picture.scene.page_pt);
    }
}
