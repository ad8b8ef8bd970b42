//! The inspector's settings of the page.

use clap::ValueEnum;
use eframe::egui::Ui;

use crate::data::Space;
use crate::layout::{Layout, Sheet};
use crate::project::{Orientation, Page, Project};
use crate::projection::ProjectionKind;
use crate::studio::widgets;

pub fn show(ui: &mut Ui, project: &mut Project, layout: Option<&Layout>) {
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

    if project.space() == Space::Geographic {
        let fitting = match layout.map(|layout| &layout.sheet) {
            Some(Sheet::Map(sheet)) if sheet.project.projection.is_none() => {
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
