//! The inspector of one layer.

use eframe::egui::{self, Ui};

use crate::color::Color;
use crate::project::{Layer, Project};
use crate::studio::{icons, widgets};

pub fn show(ui: &mut Ui, project: &mut Project, selected: &mut Option<usize>) {
    let Some(index) = selected.filter(|&index| index < project.layers.len()) else { return };
    let count = project.layers.len();
    let layer = &mut project.layers[index];
    let (_, closed) = egui::Sides::new().shrink_left().truncate().show(
        ui,
        |ui| ui.heading(&layer.name),
        |ui| widgets::icon_button(ui, icons::CLOSE, "Back to the map's settings").clicked(),
    );
    ui.weak(layer.summary());
    if !layer.data.points.is_empty() {
        columns(ui, layer);
    }
    if !layer.data.lines.is_empty() || !layer.data.polygons.is_empty() {
        colors(ui, layer);
    }
    widgets::section(ui, "Layer");
    *selected = Some(index).filter(|_| !closed);
    ui.horizontal(|ui| {
        let moves = [
            (icons::UP, "Up", "over", index + 1),
            (icons::DOWN, "Down", "under", index.wrapping_sub(1)),
        ];
        for (icon, name, relation, target) in moves {
            let response = ui
                .add_enabled(target < count, egui::Button::new(format!("{icon} {name}")))
                .accessible_name(name);
            if response.on_hover_text(format!("Draw this layer {relation} the next one")).clicked()
            {
                project.layers.swap(index, target);
                *selected = Some(target);
            }
        }
        let remove = ui.button(format!("{} Remove", icons::REMOVE)).accessible_name("Remove");
        if remove.on_hover_text("Take this layer off the map. Its file is not touched").clicked() {
            project.layers.remove(index);
            *selected = None;
        }
    });
}

fn columns(ui: &mut Ui, layer: &mut Layer) {
    widgets::section(ui, "Columns");
    let options = |none: &'static str| {
        let columns = layer
            .data
            .table
            .columns
            .iter()
            .enumerate()
            .map(|(index, name)| (Some(index), name.as_str()));
        std::iter::once((None, none)).chain(columns)
    };
    widgets::choice(
        ui,
        ("Text", "The column with the labels' text"),
        &mut layer.text_column,
        options("No labels"),
    );
    let tooltip = "A column of numbers. Larger ones get larger labels, and are never given up for smaller ones";
    widgets::choice(ui, ("Priority", tooltip), &mut layer.priority_column, options("All alike"));
}

fn colors(ui: &mut Ui, layer: &mut Layer) {
    widgets::section(ui, "Style");
    let style = &mut layer.style;
    let mut pick = |caption, tooltip, color: &mut Color| {
        widgets::field(ui, caption, tooltip, |ui| ui.color_edit_button_srgb(&mut color.rgb))
    };
    if !layer.data.polygons.is_empty() {
        pick("Fill", "The colour inside polygons", &mut style.fill);
    }
    pick("Line", "The colour of lines and borders", &mut style.stroke);
    widgets::field(ui, "Line width", "The width of lines and borders, in points", |ui| {
        ui.add(
            widgets::number(&mut style.stroke_width_pt, 0.05..=10.0, 0.02)
                .max_decimals(2)
                .suffix(" pt"),
        )
    });
}
