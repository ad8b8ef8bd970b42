//! What the user should know about a layer's names.

use std::collections::BTreeSet;

use super::feature::{Feature, OFF_THE_PAGE};
use super::{MapSheet, Omission};
use crate::error::Diagnostic;
use crate::project::Layer;
use crate::words::{counted, first_few};

pub fn of_map(sheet: &MapSheet, features: &[Feature]) -> Vec<Diagnostic> {
    let project = &sheet.project;
    let mut warnings = Vec::new();
    for (layer, own) in project.layers.iter().zip(&sheet.places_of_layer) {
        warnings.extend(of_layer(layer, &features[own.clone()]));
    }
    if features.iter().any(|feature| feature.text.is_some()) {
        return warnings;
    }
    let shown = || project.layers.iter().filter(|layer| layer.visible && !layer.is_basemap);
    if features.iter().any(|feature| feature.entry.omission == Some(Omission::OutsideFrame)) {
        let warning = Diagnostic::new("nothing with a name is within the map's extent");
        warnings.push(warning.hint("It is west, south, east and north"));
    } else if let Some(top) =
        shown().next_back().filter(|_| shown().all(|layer| layer.shown_records().contains(&true)))
    {
        let hint =
            format!("{}; name the column of labels with --text", top.data.table.column_list());
        warnings.push(
            Diagnostic::new("no feature has a name, so the map has no labels")
                .in_file(&top.data.source)
                .hint(hint),
        );
    }
    warnings
}

fn of_layer(layer: &Layer, features: &[Feature]) -> Vec<Diagnostic> {
    let mut warnings = layer.data.warnings.clone();
    if !layer.filters.is_empty() && !layer.shown_records().contains(&true) {
        warnings.push(Diagnostic::new("no feature passes the filter").in_file(&layer.data.source));
    }
    let mut warn = |cause: &str, hint: &str, applies: &dyn Fn(&Feature) -> bool| {
        let found: Vec<&Feature> = features.iter().filter(|it| applies(it)).collect();
        if !found.is_empty() {
            let row = |it: &&Feature| {
                layer
                    .record_of(it.entry.key.point)
                    .map_or("an added point".into(), |it| layer.data.table.place(it))
            };
            let noun = if layer.data.points.is_empty() { "feature" } else { "point" };
            let cause = format!(
                "{} {cause}: {}",
                counted(found.len(), noun),
                first_few(found.iter().map(row), 5)
            );
            warnings.push(Diagnostic::new(cause).in_file(&layer.data.source).hint(hint));
        }
    };
    let is_nameless = |it: &Feature| {
        layer.text_column.is_some()
            && it.text.is_none()
            && it.entry.is_drawn()
            && !layer.edits.contains_key(&it.entry.key.point)
    };
    warn("with no name", "Only the symbol is drawn", &is_nameless);
    warn("beyond this projection", "Choose another to show them", &|it| {
        it.place.point == OFF_THE_PAGE && it.entry.is_drawn()
    });
    let missing: BTreeSet<char> =
        features.iter().flat_map(|it| &it.text).flat_map(|it| &it.missing).copied().collect();
    let characters = first_few(missing.iter().map(|&c| format!("{c} (U+{:04X})", u32::from(c))), 3);
    let hint = format!("Install a font with a glyph for {characters}");
    warn("with letters that no font has", &hint, &|it| {
        it.text.as_ref().is_some_and(|it| !it.missing.is_empty())
    });
    warnings
}
