//! The inspector of one layer.

use std::collections::BTreeMap;

use eframe::egui::{self, Ui};

use super::look_settings;
use crate::color::{Color, PALETTE};
use crate::layout::TierStyle;
use crate::project::{Filter, Layer, Look, Project, Test};
use crate::studio::selection::Selection;
use crate::studio::{icons, widgets};
use crate::words::counted;

const TESTS: [(Test, &str); 5] = [
    (Test::Is, "is"),
    (Test::IsNot, "is not"),
    (Test::Contains, "contains"),
    (Test::AtLeast, "is at least"),
    (Test::AtMost, "is at most"),
];

pub fn show(
    ui: &mut Ui,
    project: &mut Project,
    id: u32,
    selection: &mut Selection,
    tier_count: usize,
) {
    let Some(index) = project.layers.iter().position(|layer| layer.id == id) else {
        return *selection = Selection::Map;
    };
    let (count, font_size_pt) = (project.layers.len(), project.labels.font_size_pt);
    let layer = &mut project.layers[index];
    if widgets::closable_heading(ui, &layer.name) {
        *selection = Selection::Map;
    }
    ui.weak(layer.summary());
    let mut target = None;
    let is_removed = ui.horizontal(|ui| {
        let moves = [
            ((icons::UP, "Up", "Draw this layer over the next one"), index + 1),
            ((icons::DOWN, "Down", "Draw this layer under the next one"), index.wrapping_sub(1)),
        ];
        for (words, to) in moves {
            target = target.or(widgets::button(ui, words, to < count).clicked().then_some(to));
        }
        widgets::button(
            ui,
            (icons::REMOVE, "Remove", "Take this layer off the map. Its file is not touched"),
            count > 1,
        )
        .clicked()
    });
    widgets::section(ui, "Columns");
    if !layer.data.points.is_empty() {
        columns(ui, layer);
    }
    filter(ui, layer);
    widgets::section(ui, "Style");
    if !layer.data.lines.is_empty() || !layer.data.polygons.is_empty() {
        colors(ui, layer);
    }
    if !layer.data.points.is_empty() {
        let inherited = |look| TierStyle::shared(tier_count - 1, tier_count, font_size_pt, look);
        look_settings::show(ui, &mut layer.look, inherited(Look::default()));
        classes(ui, layer, inherited(layer.look));
        deleted(ui, layer);
    }
    if is_removed.inner {
        project.layers.remove(index);
    }
    target.inspect(|&target| project.layers.swap(index, target));
}

fn column_choice(
    ui: &mut Ui,
    words: (&str, &str),
    none: &str,
    column: &mut Option<usize>,
    headings: &[String],
) {
    let columns = headings.iter().enumerate().map(|(index, name)| (Some(index), name.as_str()));
    widgets::choice(ui, words, column, std::iter::once((None, none)).chain(columns));
}

fn columns(ui: &mut Ui, layer: &mut Layer) {
    let headings = &layer.data.table.columns;
    column_choice(
        ui,
        ("Text", "The column with the labels' text"),
        "No labels",
        &mut layer.text_column,
        headings,
    );
    let tooltip = "A column of numbers. Larger ones get larger labels, and are never given up for smaller ones";
    column_choice(ui, ("Priority", tooltip), "All alike", &mut layer.priority_column, headings);
}

fn filter(ui: &mut Ui, layer: &mut Layer) {
    let (mut column, table) =
        (layer.filter.as_ref().map(|filter| filter.column), &layer.data.table);
    let words = ("Filter", "Show only the features whose value in this column passes a test");
    column_choice(ui, words, "Show all", &mut column, &table.columns);
    if column != layer.filter.as_ref().map(|filter| filter.column) {
        let test =
            |column| if table.amounts(column).is_ok() { Test::AtLeast } else { Test::Contains };
        layer.filter =
            column.map(|column| Filter { column, test: test(column), value: String::new() });
    }
    if let Some(filter) = &mut layer.filter {
        widgets::choice(
            ui,
            ("Test", "Letter case and accents do not count"),
            &mut filter.test,
            TESTS,
        );
        widgets::field(ui, "Value", "What the column is compared with", |ui| {
            ui.add(widgets::text_line(&mut filter.value).hint_text("Anything"))
        });
    }
}

fn classes(ui: &mut Ui, layer: &mut Layer, inherited: TierStyle) {
    widgets::section(ui, "Classes");
    let (before, table) = (layer.class_column, &layer.data.table);
    let words = ("Style by", "Give each of the commonest values in this column a look of its own");
    column_choice(ui, words, "Nothing", &mut layer.class_column, &table.columns);
    if layer.class_column != before {
        let mut counts = BTreeMap::new();
        for value in
            (0..layer.data.points.len()).filter_map(|point| layer.cell(point, layer.class_column))
        {
            *counts.entry(value.to_owned()).or_insert(0) += 1;
        }
        let mut values: Vec<(String, usize)> =
            counts.into_iter().filter(|it| !it.0.is_empty()).collect();
        values.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        let class =
            |((value, _), color)| (value, Look { symbol_color: Some(color), ..Look::default() });
        layer.class_looks = values.into_iter().zip(PALETTE).map(class).collect();
    }
    for (value, look) in &mut layer.class_looks {
        egui::CollapsingHeader::new(value)
            .show_unindented(ui, |ui| look_settings::show(ui, look, inherited));
    }
}

fn deleted(ui: &mut Ui, layer: &mut Layer) {
    let count = layer.edits.values().filter(|edit| edit.is_deleted).count();
    let name = format!("Restore {}", counted(count, "deleted point"));
    if count > 0
        && widgets::button(ui, (icons::RESET, &name, "Put them back on the map"), true).clicked()
    {
        layer.edits.values_mut().for_each(|edit| edit.is_deleted = false);
    }
}

fn colors(ui: &mut Ui, layer: &mut Layer) {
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
