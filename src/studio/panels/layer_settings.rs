//! The inspector of one layer.

use std::collections::BTreeMap;

use eframe::egui::{self, Ui};

use super::{look_settings, treatment_settings};
use crate::color::PALETTE;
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
    let (count, palette, shown) = (project.layers.len(), project.palette(), &project.layers[index]);
    let has_points = !shown.data.points.is_empty();
    let [plain, of_layer] = [Look::default(), shown.look].map(|look| match has_points {
        true => TierStyle::shared(project, tier_count - 1, tier_count, look),
        false => TierStyle::of_shape(project, shown, 1.0, look),
    });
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
    columns(ui, layer);
    filter(ui, layer);
    if !layer.data.lines.is_empty() || !layer.data.polygons.is_empty() {
        treatment_settings::shapes(ui, layer, palette);
    }
    if has_points || layer.text_column.is_some() {
        widgets::section(ui, if has_points { "Style" } else { "Names" });
        look_settings::show(ui, &mut layer.look, plain, has_points);
        treatment_settings::lettering(ui, layer, tier_count);
    }
    treatment_settings::obstacle(ui, layer);
    if has_points {
        classes(ui, layer, of_layer);
        deleted(ui, layer);
    }
    if is_removed.inner {
        project.layers.remove(index);
    }
    target.inspect(|&target| project.layers.swap(index, target));
}

pub fn column_choice(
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
    if !layer.data.points.is_empty() {
        column_choice(ui, ("Priority", tooltip), "All alike", &mut layer.priority_column, headings);
    }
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
            .show_unindented(ui, |ui| look_settings::show(ui, look, inherited, true));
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
