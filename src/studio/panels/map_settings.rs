//! The inspector's settings of the page.

use clap::ValueEnum;
use eframe::egui::Ui;

use super::look_settings::optional;
use crate::data::Space;
use crate::layout::MapSheet;
use crate::project::{Orientation, POINTS_PER_MM, Page, Project, View};
use crate::projection::ProjectionKind;
use crate::studio::widgets;

pub fn show(ui: &mut Ui, project: &mut Project, sheet: Option<&MapSheet>) {
    widgets::section(ui, "Page");
    let page = &mut project.page;
    let custom = page.name().is_none().then_some(("Custom", page.sides_mm));
    let sizes = Page::NAMED
        .into_iter()
        .chain(custom)
        .map(|(name, sides)| (sides, format!("{name}, {:.0} × {:.0} mm", sides[0], sides[1])));
    widgets::choice(
        ui,
        ("Paper", "The size of the page, in millimetres"),
        &mut page.sides_mm,
        sizes,
    );
    widgets::field(
        ui,
        "Sides",
        "The shorter and the longer side of the page, in millimetres",
        |ui| {
            let [short, long] = page.sides_mm.each_mut().map(|side| {
                ui.add(widgets::number(side, Page::SIDES_MM, 0.5).max_decimals(1).suffix(" mm"))
            });
            if !short.dragged() && !long.dragged() {
                page.sides_mm.sort_by(f64::total_cmp);
            }
            long.accessible_name("Longer side");
            short
        },
    );
    let orientations = [
        (None, "To suit the map"),
        (Some(Orientation::Portrait), "Portrait"),
        (Some(Orientation::Landscape), "Landscape"),
    ];
    widgets::choice(
        ui,
        ("Orientation", "Which way the page is turned"),
        &mut page.orientation,
        orientations,
    );

    let frame = sheet.map(|sheet| &sheet.frame);
    let (words, margin_mm) = (
        ("Margin", "The white border of the page, in millimetres"),
        frame.map_or(0.0, |it| it.map_pt.x0 / POINTS_PER_MM),
    );
    optional(ui, words, &mut project.margin_mm, margin_mm, |ui, margin_mm| {
        ui.add(widgets::number(margin_mm, Project::MARGINS_MM, 0.1).max_decimals(1).suffix(" mm"))
    });
    let words = (
        "Framing",
        "How much larger the map is than when all the data fits. The Reframe tool moves it too",
    );
    optional(ui, words, &mut project.view, View::FITTING, |ui, view| {
        ui.add(widgets::number(&mut view.zoom, View::ZOOMS, 0.005).max_decimals(2).suffix("×"))
    });
    if project.space() == Space::Geographic {
        let fitting = match sheet {
            Some(sheet) if sheet.project.projection.is_none() => {
                format!("Auto: {}", sheet.frame.projection.kind.title())
            }
            _ => "Auto".into(),
        };
        let kinds = ProjectionKind::value_variants()
            .iter()
            .map(|&kind| (Some(kind), kind.title().to_owned()));
        let tooltip =
            "How the globe is flattened. Auto picks the one that distorts this extent least";
        widgets::choice(
            ui,
            ("Projection", tooltip),
            &mut project.projection,
            std::iter::once((None, fitting)).chain(kinds),
        );
    }
    widgets::field(ui, "Title", "A heading above the map", |ui| {
        ui.add(widgets::text_line(&mut project.title).hint_text("None"))
    });
    widgets::field(ui, "Credit", "A line under the map that names the sources", |ui| {
        ui.add(widgets::text_line(&mut project.credit).hint_text("None"))
    });
    widgets::field(ui, "Background", "Draw water wherever there is no polygon", |ui| {
        ui.checkbox(&mut project.sea, "Sea")
    });
}
