//! The inspector of the selected places.

use eframe::egui::{self, Button, Ui};

use super::look_settings;
use crate::label::Outcome;
use crate::project::{Edit, Look, PlaceKey, Placement, Project};
use crate::studio::selection::Selection;
use crate::studio::solving::Picture;
use crate::studio::theme::GRID;
use crate::studio::tools::{self, Tools};
use crate::studio::{icons, widgets};
use crate::words::counted;

pub fn show(
    ui: &mut Ui,
    project: &mut Project,
    selection: &mut Selection,
    picture: &Picture,
    tools: &mut Tools,
) {
    let keys = selection.places().to_vec();
    let edit_of = |project: &Project, key: PlaceKey| {
        project
            .layer(key.layer)
            .and_then(|it| it.edits.get(&key.point))
            .cloned()
            .unwrap_or_default()
    };
    let (first, sheet) = (edit_of(project, keys[0]), picture.layout.map_sheet());
    let Some(layer) = project.layer(keys[0].layer).filter(|_| !first.is_deleted) else {
        return *selection = Selection::Map;
    };
    let (name, given, shared) = (
        layer.name_of(keys[0].point).to_owned(),
        layer.given_name(keys[0].point).to_owned(),
        layer.shared_look(keys[0].point),
    );
    let (place, is_point) =
        (picture.layout.find(keys[0]), keys.iter().all(|it| it.point < PlaceKey::FIRST_SHAPE));
    let title = if keys.len() == 1 { name.clone() } else { counted(keys.len(), "place") };
    if widgets::closable_heading(
        ui,
        if title.trim().is_empty() { "A point with no name" } else { &title },
    ) {
        return *selection = Selection::Map;
    }
    if keys.len() == 1 {
        ui.weak(place.map_or("It is not on the map.".into(), |place| state(picture, place)));
        let mut text = name.clone();
        widgets::field(ui, "Text", "What the label says", |ui| {
            let mut output = widgets::text_line(&mut text).show(ui);
            if std::mem::take(&mut tools.wants_text) {
                let end = egui::text::CCursor::new(name.chars().count());
                output.state.cursor.set_char_range(Some(egui::text::CCursorRange::two(
                    egui::text::CCursor::new(0),
                    end,
                )));
                output.state.clone().store(ui.ctx(), output.response.id);
                output.response.request_focus();
            }
            (*output.response).clone()
        });
        if text != name {
            project.edit(keys[0], |edit| edit.text = Some(text).filter(|text| *text != given));
        }
    }
    tools.wants_text = false;
    placement_buttons(ui, project, selection, picture, tools);
    if let Some(place) = place.filter(|_| keys.len() == 1) {
        angle(ui, project, picture, place);
    }
    if let Some((sheet, place)) = sheet.zip(place) {
        widgets::section(ui, "Style");
        let mut look = first.look;
        look_settings::show(
            ui,
            &mut look,
            match sheet.layer_index(keys[0].layer).filter(|_| is_point) {
                Some(layer) => sheet.tier_style(layer, sheet.own_tier(place), shared),
                None => sheet.styles[place],
            },
            is_point,
        );
        if look != first.look {
            selection.edit(project, |edit| edit.look = changed(edit.look, first.look, look));
        }
    }
    if let Some(place) = place.filter(|_| keys.len() == 1) {
        egui::CollapsingHeader::new("Positions")
            .show_unindented(ui, |ui| positions(ui, project, picture, place, tools));
    }
    ui.add_space(GRID);
    ui.horizontal(|ui| {
        let is_given = |key: &PlaceKey| {
            project.layer(key.layer).is_some_and(|it| it.record_of(key.point).is_some())
        };
        let edited: Vec<PlaceKey> = keys
            .iter()
            .copied()
            .filter(|it| is_given(it) && edit_of(project, *it) != Edit::default())
            .collect();
        let reset = (icons::RESET, "Reset", "Return to the text, style and position in the data");
        if widgets::button(ui, reset, !edited.is_empty()).clicked() {
            edited.into_iter().for_each(|key| project.edit(key, |edit| *edit = Edit::default()));
        }
        if widgets::button(
            ui,
            (icons::REMOVE, "Delete", "Take the point off the map. No file is touched"),
            is_point,
        )
        .clicked()
        {
            selection.delete(project);
        }
    });
}

/// Only the settings that the user has just changed carry over to another place's look.
fn changed(own: Look, before: Look, after: Look) -> Look {
    macro_rules! carried {
        ($($field:ident),*) => {
            Look { $($field: if before.$field == after.$field { own.$field } else { after.$field }),* }
        };
    }
    carried!(font, size_pt, color, halo_pt, symbol, symbol_size_pt, symbol_color)
}

/// How the label stands, in a sentence or two.
fn state(picture: &Picture, place: usize) -> String {
    let (layout, rules) = (&picture.layout, picture.layout.problem.rules());
    let label = match &picture.answer.labeling.outcomes[place] {
        Outcome::Placed(label) => label,
        Outcome::Unplaced { reason, .. } => {
            return format!("Not labeled: {}.", layout.explain(&layout.entries[place], reason));
        }
    };
    let how = match label.position {
        None => "Pinned".into(),
        Some(crate::label::FIRST_SPOT..) => "Fitted".into(),
        Some(at) => format!("Placed {}", rules.positions.name(at)),
    };
    match label.nearest.filter(|_| label.clearance < rules.objective.classes.clear_from()) {
        _ if label.overlaps > 0 => {
            format!("{how}. It clashes with {}.", counted(label.overlaps, "other label"))
        }
        Some(other) => format!("{how}. It could be taken for {}.", layout.names(&[other])),
        None => format!("{how}, and clear of other points."),
    }
}

fn placement_buttons(
    ui: &mut Ui,
    project: &mut Project,
    selection: &Selection,
    picture: &Picture,
    tools: &mut Tools,
) {
    let placement = |key: &PlaceKey| {
        project
            .layer(key.layer)
            .and_then(|it| it.edits.get(&key.point))
            .map_or(Placement::Automatic, |it| it.placement)
    };
    let placements: Vec<Placement> = selection.places().iter().map(placement).collect();
    let places =
        || selection.places().iter().filter_map(|&key| Some((key, picture.layout.find(key)?)));
    let is_unplaced = |place: usize| picture.label_box(place).is_none();
    ui.horizontal(|ui| {
        let pin = match places().all(|(_, place)| is_unplaced(place)) {
            true => (icons::PIN, "Force in", "Pin the label where it displaces the least"),
            false => (icons::PIN, "Pin", "Keep the label where it is"),
        };
        let pin = widgets::button(ui, pin, placements.contains(&Placement::Automatic));
        if pin.hovered() || pin.has_focus() {
            tools.preview =
                places().next().filter(|it| is_unplaced(it.1)).and_then(|it| picture.forced(it.1));
        }
        for (key, place) in places().take_while(|_| pin.clicked()) {
            let pinned = match picture.answer.labeling.outcomes[place].label() {
                Some(label) => label.position.map(|at| picture.pin_at(place, at)),
                None => Some(picture.forced_pin(place)),
            };
            pinned.inspect(|&pinned| project.edit(key, |edit| edit.placement = pinned));
        }
        for (words, placement) in [
            ((icons::HIDE, "Hide", "Draw the symbol with no label"), Placement::Hidden),
            (
                (icons::AUTOMATIC, "Automatic", "Let the solver place the label"),
                Placement::Automatic,
            ),
        ] {
            if widgets::button(ui, words, placements.iter().any(|&it| it != placement)).clicked() {
                selection.edit(project, |edit| edit.placement = placement);
            }
        }
    });
}

fn angle(ui: &mut Ui, project: &mut Project, picture: &Picture, place: usize) {
    let (Some(area), key) = (picture.label_box(place), picture.layout.entries[place].key) else {
        return;
    };
    let edit = project.layer(key.layer).and_then(|layer| layer.edits.get(&key.point));
    let mut angle_deg = match edit.map(|edit| edit.placement) {
        Some(Placement::Free { angle_deg, .. }) => angle_deg,
        _ => area.axis.angle().to_degrees(),
    };
    widgets::field(ui, "Angle", "Turns the label anticlockwise, in degrees, and pins it", |ui| {
        let response = ui
            .add(widgets::number(&mut angle_deg, -180.0..=180.0, 0.5).max_decimals(0).suffix("°"));
        if response.changed() {
            let offset_pt = area.centre() - picture.layout.problem.places()[place].point;
            project.edit(key, |edit| edit.placement = tools::free(offset_pt, angle_deg));
        }
        response
    });
}

fn positions(
    ui: &mut Ui,
    project: &mut Project,
    picture: &Picture,
    place: usize,
    tools: &mut Tools,
) {
    ui.spacing_mut().item_spacing.y = 0.0;
    for choice in picture.choices(place) {
        let text = format!(
            "{}: {}",
            picture.layout.problem.rules().positions.name(choice.position),
            picture.cost_of(&choice)
        );
        let row = ui.horizontal(|ui| {
            widgets::swatch(ui, tools::cost_color(&choice));
            ui.add(Button::new(text).truncate().frame_when_inactive(false))
                .on_hover_text("Pin the label here")
        });
        if row.inner.clicked() {
            project.edit(picture.layout.entries[place].key, |edit| {
                edit.placement = picture.pin_at(place, choice.position)
            });
        } else if row.inner.hovered() || row.inner.has_focus() {
            tools.preview = Some(choice);
        }
    }
}
