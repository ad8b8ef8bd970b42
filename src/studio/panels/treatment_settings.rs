//! The controls for how a layer is drawn, how its names are fitted, and how others treat it.

use eframe::egui::{Align, Layout, Ui};

use super::layer_settings::column_choice;
use super::look_settings::optional;
use crate::color::Color;
use crate::data::Dataset;
use crate::project::{Fallback, Fills, Layer, Nature, Obstacle, Palette, Treatment};
use crate::studio::{icons, widgets};

const NATURES: [(Nature, &str); 5] = [
    (Nature::Subject, "The map's subject"),
    (Nature::Surroundings, "Land around it"),
    (Nature::Water, "Rivers or lakes"),
    (Nature::Sea, "Parts of the sea"),
    (Nature::Borders, "Borders"),
];

pub fn shapes(ui: &mut Ui, layer: &mut Layer, palette: &Palette) {
    widgets::section(ui, "Shapes");
    let (mut nature, has_areas) = (layer.treatment.nature, !layer.data.polygons.is_empty());
    widgets::choice(
        ui,
        ("They are", "Picks the colours and fonts from the theme, and resets the settings below"),
        &mut nature,
        NATURES,
    );
    if nature != layer.treatment.nature {
        layer.set_nature(nature);
    }
    let (style, treatment) = (layer.treatment.style(palette, has_areas), &mut layer.treatment);
    let color = |ui: &mut Ui, color: &mut Color| ui.color_edit_button_srgb(&mut color.rgb);
    optional(
        ui,
        ("Line", "The colour of lines and borders"),
        &mut treatment.stroke,
        style.stroke,
        color,
    );
    let words = ("Line width", "The width of lines and borders, in points");
    optional(ui, words, &mut treatment.stroke_width_pt, style.stroke_width_pt, |ui, width| {
        ui.add(
            widgets::number(width, Treatment::STROKE_WIDTHS_PT, 0.02).max_decimals(2).suffix(" pt"),
        )
    });
    if has_areas {
        optional(
            ui,
            ("Fill", "The colour inside polygons"),
            &mut treatment.fill,
            style.fill,
            color,
        );
        let words = ("Fill by", "Fill each polygon by the class of its value in this column");
        column_choice(ui, words, "Nothing", &mut layer.fill_column, &layer.data.table.columns);
    }
    for (caption, mut fill) in Fills::of(layer, palette).classes {
        ui.horizontal(|ui| {
            if color(ui, &mut fill)
                .accessible_name(format!("Fill of {caption}"))
                .on_hover_text("This class's colour")
                .changed()
            {
                layer.treatment.class_fills.insert(caption.clone(), fill);
            }
            ui.add(eframe::egui::Label::new(&caption).truncate());
        });
    }
    if layer.fill_column.is_some() {
        widgets::check(
            ui,
            ("Legend", "Whether the legend explains these classes"),
            &mut layer.treatment.is_in_legend,
            "Show them",
        );
    }
}

pub fn lettering(ui: &mut Ui, layer: &mut Layer, tier_count: usize) {
    let (treatment, data) = (&mut layer.treatment, &layer.data);
    widgets::check(
        ui,
        ("Letters", "Set the names in capital letters"),
        &mut treatment.capitals,
        "Capitals",
    );
    widgets::field(ui, "Spacing", "More room between letters, as a share of their size", |ui| {
        ui.add(
            widgets::number(&mut treatment.letter_spacing_em, Treatment::LETTER_SPACINGS_EM, 0.005)
                .max_decimals(2)
                .suffix(" em"),
        )
    });
    if !data.lines.is_empty() {
        widgets::check(
            ui,
            ("Baseline", "Whether a name bends with its line"),
            &mut treatment.is_curved,
            "Curved",
        );
        let words = (
            "Pieces",
            "Whether the pieces of one name are joined across gaps and dual carriageways",
        );
        widgets::check(ui, words, &mut treatment.joins_gaps, "Join across gaps");
        let words =
            ("Repeat", "Name a long line again at this interval, in millimetres on the page");
        widgets::switched_length(ui, words, &mut treatment.repeat_mm, 90.0, Treatment::REPEATS_MM);
    }
    if !data.lines.is_empty() || !data.polygons.is_empty() || tier_count > 1 {
        let name = |tier: usize| {
            if tier == tier_count {
                "After all places".into()
            } else {
                format!("With tier {}", tier + 1)
            }
        };
        let tiers = (0..=tier_count.min((*Treatment::TIERS.end()).into()))
            .map(|tier| (Some(tier as u8), name(tier)));
        let words = (
            "Importance",
            "With which places these names compete for room. Tier 1 has the largest. Points with a priority rank no lower",
        );
        widgets::choice(
            ui,
            words,
            &mut treatment.tier,
            std::iter::once((None, "Automatic".into())).chain(tiers),
        );
    }
    fallbacks(ui, &mut treatment.fallbacks, data);
}

/// Those in use come first, in their order.
fn fallbacks(ui: &mut Ui, used: &mut Vec<Fallback>, data: &Dataset) {
    widgets::section(ui, "When a name does not fit");
    let order: Vec<Fallback> = used
        .iter()
        .copied()
        .chain(Fallback::ALL.into_iter().filter(|step| step.suits(data) && !used.contains(step)))
        .collect();
    for (rank, fallback) in order.into_iter().enumerate() {
        let name = match fallback {
            Fallback::Slide => "Slide along the symbol",
            Fallback::Stack => "List those at one spot",
            Fallback::Wrap => "Wrap",
            Fallback::Shrink => "Shrink",
            Fallback::Overrun => "Overrun a little",
            Fallback::Abbreviate => "Abbreviate",
            Fallback::Leader => "Move out with a leader",
            Fallback::Number => "Use a key number",
        };
        ui.horizontal(|ui| {
            let mut is_used = used.contains(&fallback);
            if ui.checkbox(&mut is_used, name).on_hover_text(widgets::story(fallback)).changed() {
                if is_used { used.push(fallback) } else { used.retain(|it| *it != fallback) }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if (1..used.len()).contains(&rank)
                    && widgets::icon_button(ui, icons::UP, &format!("Try sooner: {name}")).clicked()
                {
                    used.swap(rank - 1, rank);
                }
            });
        });
    }
}

pub fn obstacle(ui: &mut Ui, layer: &mut Layer) {
    widgets::section(ui, "As an obstacle");
    let (treatment, has_points) = (&mut layer.treatment, !layer.data.points.is_empty());
    let weighted = if let Obstacle::Weighted(_) = treatment.obstacle {
        treatment.obstacle
    } else {
        Obstacle::Weighted(2)
    };
    let kinds = [
        (Obstacle::Ignored, if has_points { "Cover lesser symbols" } else { "Cross it freely" }),
        (weighted, "Avoid it if they can"),
        (Obstacle::Hard, "Never cross it"),
    ];
    widgets::choice(ui, ("Labels", "How labels treat this layer"), &mut treatment.obstacle, kinds);
    if let Obstacle::Weighted(weight) = &mut treatment.obstacle {
        widgets::field(
            ui,
            "Weight",
            "What a crossing costs, of the ten points that a clear label scores",
            |ui| ui.add(eframe::egui::DragValue::new(weight).range(Obstacle::WEIGHTS).speed(0.05)),
        );
    }
    if !layer.data.polygons.is_empty() && treatment.obstacle != Obstacle::Ignored {
        widgets::check(
            ui,
            ("Interiors", "Whether the inside of a polygon counts, and not just its outline"),
            &mut treatment.is_solid,
            "Count too",
        );
    }
    if !has_points {
        widgets::check(
            ui,
            ("Borders", "A town's label crosses to the other side only if it has no other room"),
            &mut treatment.divides,
            "Towns keep to their side",
        );
    }
}
