//! What `placewise label` tells of its map: each guess with its option, the answer, and what would help.

use clap::ValueEnum;

use crate::cli::{complain, say};
use crate::error::Diagnostic;
use crate::label::{Answer, Symbols};
use crate::layout::{Advice, Layout, MapSheet};
use crate::project::{Layer, POINTS_PER_MM};
use crate::solve::StopSignal;

pub fn summarize(layout: &Layout, answer: &Answer) {
    if let Some(sheet) = layout.map_sheet() {
        for layer in sheet.project.layers.iter().filter(|layer| !layer.is_basemap) {
            say(format_args!("{}: {}", layer.data.source, describe_layer(layer)));
        }
        say(describe_page(sheet));
    }
    say(layout.summary(answer).join(" · "));
    if answer.verdict.tiers.iter().any(|tier| tier.labeled < tier.names) {
        for line in answer.verdict.by_tier() {
            say(format_args!("  {line}"));
        }
    }
}

pub fn advise(layout: &Layout, answer: &Answer) {
    for advice in Advice::for_map(layout, answer, &StopSignal::default()) {
        let option = match &advice {
            Advice::NothingFits => {
                complain(
                    "warning",
                    &Diagnostic::new(advice.describe())
                        .hint("Try a larger --page or a smaller --font-size"),
                );
                continue;
            }
            Advice::Extent { extent, .. } => {
                format!(" (--extent={})", extent.map(|side| side.to_string()).join(","))
            }
            Advice::LargerPage { page, .. } => {
                format!(" (--page {})", page.name().unwrap_or_default())
            }
            Advice::Selection { .. } => " (--symbols labeled)".into(),
            Advice::Streets => String::new(),
        };
        say(format_args!("Hint: {}{option}", advice.describe()));
    }
}

fn describe_layer(layer: &Layer) -> String {
    let mut text = layer.summary();
    let mut options = vec!["--text".to_owned()];
    if layer.priority_column.is_some() {
        options.push("--priority".into());
    }
    let name = layer.name.to_lowercase().replace(' ', "_");
    if layer.short_column.is_some() && layer.text_column.is_some() {
        options.push(format!("--set {name}.short=…"));
    }
    if let Some(nature) =
        layer.treatment.nature.to_possible_value().filter(|_| layer.data.points.is_empty())
    {
        text += &format!(", taken as {}", nature.get_name());
        options.push(format!("--set {name}.nature=…"));
    }
    format!("{text} (change with {})", options.join(", "))
}

fn describe_page(sheet: &MapSheet) -> String {
    let project = &sheet.project;
    let page_mm = (sheet.frame.page_pt / POINTS_PER_MM).round();
    let mut text = format!("Page: {} × {} mm", page_mm.width, page_mm.height);
    if project.page.orientation.is_none() {
        let orientation = if page_mm.width > page_mm.height { "landscape" } else { "portrait" };
        text += &format!(", {orientation} to suit the data (--orientation)");
    }
    text += &format!(", projection: {}", sheet.frame.projection.kind.title());
    if project.projection.is_none() {
        text += " (--projection)";
    }
    text += &format!(", text from {} pt", sheet.font_size_pt);
    if project.labels.font_size_pt.is_none() {
        text += " to suit the names (--font-size)";
    }
    if project.labels.symbols == Symbols::Labeled {
        text += ", symbols only with their labels (--symbols)";
    }
    text
}
