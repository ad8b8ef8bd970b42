//! The inspector of one layer.

use std::collections::BTreeMap;

use eframe::egui::{self, Ui};

use super::{look_settings, treatment_settings};
use crate::color::PALETTE;
use crate::data::Table;
use crate::layout::{MapSheet, TierStyle};
use crate::project::{Filter, Layer, Look, MIN_PRINT_SIZE_PT, Project, Test};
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
    sheet: Option<&MapSheet>,
) {
    let Some(index) = project.layers.iter().position(|layer| layer.id == id) else {
        return *selection = Selection::Map;
    };
    let (count, palette, shown) = (project.layers.len(), project.palette(), &project.layers[index]);
    let has_points = !shown.data.points.is_empty();
    let font_size_pt = sheet.map_or(MIN_PRINT_SIZE_PT, |sheet| sheet.font_size_pt);
    let tiers = sheet.map(|sheet| &sheet.tiers);
    let tier_count = tiers.map_or(1, |tiers| tiers.count());
    let own_tier_count = sheet
        .and_then(|sheet| Some(sheet.tiers.of_layer(sheet.layer_index(id)?).count()))
        .unwrap_or(1);
    let [plain, of_layer] = [Look::default(), shown.look].map(|look| {
        if has_points {
            TierStyle::shared(palette, font_size_pt, own_tier_count - 1, own_tier_count, look)
        } else {
            TierStyle::of_shape(
                project,
                shown,
                font_size_pt,
                tiers.is_some_and(|tiers| tiers.has_point_names),
                look,
            )
        }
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
    filters(ui, layer);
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
    if layer.text_column.is_some() {
        let words = ("Short text", "A column of abbreviations or codes, for names that do not fit");
        column_choice(ui, words, "None", &mut layer.short_column, headings);
    }
    let tooltip =
        "A column of numbers. The names of larger ones are never given up for smaller ones";
    if !layer.data.points.is_empty() {
        column_choice(ui, ("Priority", tooltip), "All alike", &mut layer.priority_column, headings);
    } else if !layer.data.polygons.is_empty() {
        column_choice(
            ui,
            ("Priority", tooltip),
            "By their size",
            &mut layer.priority_column,
            headings,
        );
    }
}

/// Each filter, and then an empty one to fill in.
fn filters(ui: &mut Ui, layer: &mut Layer) {
    let table = &layer.data.table;
    let existing = std::mem::take(&mut layer.filters).into_iter().map(Some);
    for (index, mut filter) in existing.chain([None]).enumerate() {
        ui.push_id(("filter", index), |ui| one_filter(ui, &mut filter, index == 0, table));
        layer.filters.extend(filter);
    }
}

fn one_filter(ui: &mut Ui, filter: &mut Option<Filter>, is_first: bool, table: &Table) {
    let before = filter.as_ref().map(|filter| filter.column);
    let mut column = before;
    let words = (
        if is_first { "Filter" } else { "And" },
        "Show only the features whose value in this column passes a test",
    );
    column_choice(
        ui,
        words,
        if is_first { "Show all" } else { "No other test" },
        &mut column,
        &table.columns,
    );
    if column != before {
        let test =
            |column| if table.amounts(column).is_ok() { Test::AtLeast } else { Test::Contains };
        *filter = column.map(|column| Filter { column, test: test(column), value: String::new() });
    }
    if let Some(filter) = filter {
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
