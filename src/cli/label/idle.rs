//! Options that have no effect on the map that they are given for.

use super::Arguments;
use crate::error::Diagnostic;
use crate::export::Format;
use crate::layout::MapSheet;
use crate::project::{Fixture, Layer, Project};

pub fn warning(option: &str, cause: &str) -> Diagnostic {
    Diagnostic::new(format!("{option} has no effect: {cause}"))
}

/// Why a key of `--set` does nothing on this layer.
pub fn setting(layer: &Layer, key: &str) -> Option<&'static str> {
    let has_points = !layer.data.points.is_empty();
    let has_lines = !layer.data.lines.is_empty();
    let has_areas = !layer.data.polygons.is_empty();
    match key {
        "symbol" | "symbol-size" | "symbol-color" if !has_points => Some("the layer has no points"),
        "fill" | "fill-by" | "solid" if !has_areas => Some("the layer has no polygons"),
        "curved" | "repeat" | "join" if !has_lines && (key != "curved" || !has_areas) => {
            Some("the layer has no lines")
        }
        "line" | "line-width" | "divides" if !has_lines && !has_areas => {
            Some("the layer has no lines or polygons")
        }
        "priority" if !has_points && !has_areas => Some("lines rank by their length"),
        "font" | "color" | "halo" | "capitals" | "spacing" | "fit" | "short"
            if layer.text_column.is_none() =>
        {
            Some("the layer has no labels")
        }
        "filter" if !layer.shown_records().contains(&false) => Some("every feature passes"),
        _ => None,
    }
}

pub fn abbreviates_any(project: &Project) -> bool {
    project.layers.iter().any(|layer| {
        let table = &layer.data.table;
        let names = layer.text_column.into_iter().flat_map(|column| {
            (0..table.record_count()).map(move |record| table.text(record, column))
        });
        names.into_iter().any(|name| project.labels.abbreviated(name) != name)
    })
}

/// The options of the page and the outputs.
pub fn of_sheet(arguments: &Arguments, sheet: &MapSheet) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (fixture, option) in arguments.map.placed_furniture() {
        if sheet.panels.iter().all(|panel| panel.fixture != fixture) {
            warnings.push(warning(
                option,
                match fixture {
                    Fixture::Title => "the map has no --title",
                    Fixture::Credit => "the map has no --credit",
                    Fixture::ScaleBar => "no one scale holds across this map",
                    Fixture::Legend | Fixture::NorthArrow => "there is nothing to show",
                },
            ));
        }
    }
    let layers = &sheet.project.layers;
    if arguments.no_priority
        && layers.iter().all(|layer| Layer::new(layer.data.clone()).priority_column.is_none())
    {
        warnings.push(warning("--no-priority", "no layer has a column of priorities"));
    }
    let options = arguments.output.options();
    if options.dpi != crate::export::Options::default().dpi && !arguments.output.has(Format::Png) {
        warnings.push(warning("--dpi", "no PNG is written"));
    }
    if options.outlines && !arguments.output.has(Format::Svg) && !arguments.output.has(Format::Pdf)
    {
        warnings.push(warning("--outlines", "no SVG or PDF is written"));
    }
    warnings
}
