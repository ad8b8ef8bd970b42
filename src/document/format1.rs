//! Opening the projects and styles of format 1.
//!
//! Its JSON is first given the keys of format 2. Then the settings that have new defaults are fixed at
//! their old values, so that the map keeps its frame, its sizes and its labels.

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::Document;
use super::format2::{self, Mirror};
use crate::layout;
use crate::project::{Fallback, Layer, Look, Nature, PlaceKey, Project, Style, Theme, Treatment};

#[derive(Deserialize)]
struct Solution {
    positions: Vec<Option<u8>>,
}

/// The error says what is wrong with the file.
pub fn migrate(mut json: Map<String, Value>) -> Result<Document, String> {
    let text = |error: serde_json::Error| error.to_string();
    let solution = Option::<Solution>::deserialize(json.remove("solution").unwrap_or_default())
        .map_err(text)?;
    json.entry("plans").or_insert(json!([]));
    json.entry("workspace").or_insert(json!("Labels"));
    let mut json = Value::Object(json);
    let symbols = json.pointer("/project/labels/symbols").unwrap_or(&Value::Null);
    let symbols = Option::<format2::Symbols>::deserialize(symbols).map_err(text)?.load()?;
    set(&mut json, "/project/labels", "symbols", json!("All"));
    set(&mut json, "/project/labels", "shares_tiers", json!(false));
    for owner in ["/project", "/project/locations", "/project/network"] {
        set(&mut json, &format!("{owner}/framing"), "ignores_filters", json!(false));
    }
    for layer in layers(&mut json, "/project/layers") {
        let filters: Vec<Value> =
            layer.get("filter").filter(|filter| !filter.is_null()).cloned().into_iter().collect();
        set(layer, "", "filters", filters.into());
        set(layer, "/treatment", "joins_gaps", json!(true));
    }

    let mut document = Document::load(format2::Document::deserialize(json).map_err(text)?)?;
    let project = &mut document.project;
    keep_settings(project);
    let positions = solution.as_ref().map(|solution| &solution.positions[..]);
    project.labels.symbols = symbols.unwrap_or(project.labels.symbols);
    // A project that holds only a scenario or a network has no map of labels.
    if let Ok((labels, symbols)) = layout::format1::arrangement(project, symbols, positions) {
        project.labels.symbols = symbols;
        document.labels = (positions.is_some() || !labels.labels.is_empty()).then(|| labels.into());
    }
    Ok(document)
}

/// Gives a style's JSON the keys of format 2.
pub fn add_style_keys(json: &mut Value) {
    for layer in layers(json, "/layers") {
        set(layer, "/treatment", "joins_gaps", json!(true));
    }
}

pub fn keep_style_settings(style: &mut Style) {
    style.smallest_size_pt = style.smallest_size_pt.or(old_smallest_size_pt(style.font_size_pt));
    for layer in &mut style.layers {
        let [has_points, _, has_areas] = layer.shapes;
        keep_lettering(
            &mut layer.treatment,
            &mut layer.look,
            style.theme,
            has_points,
            has_areas && layer.is_labeled,
        );
    }
}

fn set(json: &mut Value, pointer: &str, key: &str, value: Value) {
    if let Some(Value::Object(object)) = json.pointer_mut(pointer) {
        object.insert(key.into(), value);
    }
}

fn layers<'a>(json: &'a mut Value, pointer: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    json.pointer_mut(pointer).and_then(Value::as_array_mut).into_iter().flatten()
}

fn keep_settings(project: &mut Project) {
    let has_points = |layer: &Layer| !layer.data.points.is_empty();
    let labels = &mut project.labels;
    labels.shares_tiers = project.layers.iter().filter(|layer| has_points(layer)).count() > 1;
    labels.smallest_size_pt = labels.smallest_size_pt.or(old_smallest_size_pt(labels.font_size_pt));
    if project.layers.iter().any(|layer| !layer.filters.is_empty()) {
        project.framing.ignores_filters = true;
        let of_studies = project.locations.iter_mut().map(|locations| &mut locations.framing);
        for framing in
            of_studies.chain(project.network.iter_mut().map(|network| &mut network.framing))
        {
            framing.ignores_filters = true;
        }
    }
    for layer in &mut project.layers {
        let has_points = has_points(layer);
        let has_named_areas = !layer.data.polygons.is_empty() && layer.text_column.is_some();
        // It had no effect on lines and areas.
        layer.priority_column.take_if(|_| !has_points);
        // It had no effect on points.
        let has_only_points = layer.has_only_points();
        layer.treatment.tier.take_if(|_| has_only_points);
        // Joining more pieces would renumber the labels that the edits refer to.
        let is_of_line =
            |&point: &usize| PlaceKey::shape_of(point).is_some_and(|(_, label)| label > 0);
        layer.treatment.joins_gaps = !layer.edits.keys().any(is_of_line);
        keep_lettering(
            &mut layer.treatment,
            &mut layer.look,
            project.theme,
            has_points,
            has_named_areas,
        );
    }
}

/// It had no floor. `None` where that makes no difference.
fn old_smallest_size_pt(font_size_pt: Option<f64>) -> Option<f64> {
    let font_size_pt = font_size_pt?;
    let old_pt = (1.6 * font_size_pt).round() / 2.0;
    (old_pt != crate::project::LabelSettings::default().smallest_size_pt(font_size_pt))
        .then_some(old_pt)
}

fn keep_lettering(
    treatment: &mut Treatment,
    look: &mut Look,
    theme: Theme,
    has_points: bool,
    has_named_areas: bool,
) {
    // A name may no longer stand on a neighbour with a leader, so it is allowed to overrun instead.
    if !has_points && !treatment.fallbacks.is_empty() {
        let is_level = |fallback: &&Fallback| matches!(fallback, Fallback::Wrap | Fallback::Shrink);
        let step = treatment.fallbacks.iter().take_while(is_level).count();
        treatment.fallbacks.insert(step, Fallback::Overrun);
    }
    if has_named_areas && !has_points && treatment.nature == Nature::Subject && !treatment.capitals
    {
        let (font, color) = theme.palette().region_names;
        look.font.get_or_insert(font);
        look.color.get_or_insert(color);
    }
}
