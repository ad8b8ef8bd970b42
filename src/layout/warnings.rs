//! What the user should know about a layer's names.

use std::collections::BTreeSet;

use super::map::{Feature, OFF_THE_PAGE};
use crate::error::Diagnostic;
use crate::project::Layer;
use crate::words::{counted, first_few};

pub fn of_layer(layer: &Layer, features: &[Feature]) -> Vec<Diagnostic> {
    let mut warnings = layer.data.warnings.clone();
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
            && !layer.edits.contains_key(&it.entry.key.point)
    };
    warn("with no name", "Only the symbol is drawn", &is_nameless);
    warn("beyond this projection", "Choose another to show them", &|it| {
        it.place.point == OFF_THE_PAGE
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
