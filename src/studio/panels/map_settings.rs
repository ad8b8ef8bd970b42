//! The inspector's settings of the page.

use clap::ValueEnum;
use eframe::egui::Ui;

use super::look_settings::optional;
use crate::data::Space;
use crate::layout::MapSheet;
use crate::project::{
    Fixture, Orientation, POINTS_PER_MM, Page, Project, Station, Theme, View, Workspace,
};
use crate::projection::ProjectionKind;
use crate::studio::widgets;

pub fn show(ui: &mut Ui, project: &mut Project, workspace: Workspace, sheet: Option<&MapSheet>) {
    widgets::section(ui, "Page");
    let themes = Theme::value_variants().iter().map(|&it| (it, it.title()));
    widgets::choice(
        ui,
        ("Theme", "The colours and fonts of the whole map"),
        &mut project.theme,
        themes,
    );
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
    optional(ui, words, &mut project.framing_in_mut(workspace).view, View::FITTING, |ui, view| {
        ui.add(widgets::number(&mut view.zoom, View::ZOOMS, 0.005).max_decimals(2).suffix("×"))
    });
    extent(ui, project, workspace);
    if project.layers.iter().any(|layer| !layer.filters.is_empty()) {
        let words =
            ("Filters", "Whether the frame also holds the features that the filters leave out");
        widgets::check(
            ui,
            words,
            &mut project.framing_in_mut(workspace).ignores_filters,
            "Frame all the data",
        );
    }
    if sheet.map_or(project.space(), |it| it.project.space()) == Space::Geographic {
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
        ui.add(widgets::text_line(&mut project.framing_in_mut(workspace).title).hint_text("None"))
    });
    widgets::field(ui, "Credit", "A line under the map that names the sources", |ui| {
        ui.add(widgets::text_line(&mut project.framing_in_mut(workspace).credit).hint_text("None"))
    });
    widgets::check(
        ui,
        ("Background", "Draw water wherever there is no polygon"),
        &mut project.sea,
        "Sea",
    );
    eframe::egui::CollapsingHeader::new("Furniture")
        .show_unindented(ui, |ui| furniture(ui, project));
}

fn extent(ui: &mut Ui, project: &mut Project, workspace: Workspace) {
    let words = (
        "Extent",
        "West, south, east and north, with commas between. Leave it empty to show all the data",
    );
    let parse = |text: &str| match crate::words::numbers(text)
        .filter(|&it| project.check_extent(it).is_ok())
    {
        None if !text.trim().is_empty() => Err("Give west, south, east and north".into()),
        extent => Ok(extent),
    };
    let current = project.framing_in(workspace).extent;
    let text = current.map(|it| it.map(|side| side.to_string()).join(", ")).unwrap_or_default();
    if let Some(extent) =
        widgets::parsed_line(ui, words, text, "All the data", parse).filter(|it| *it != current)
    {
        let framing = project.framing_in_mut(workspace);
        (framing.extent, framing.view) = (extent, None);
    }
}

fn furniture(ui: &mut Ui, project: &mut Project) {
    for fixture in Fixture::ALL {
        let station = &mut project.furniture[fixture];
        let named = Station::NAMED.map(|(station, _, name)| (station, name));
        let own = named.iter().all(|it| it.0 != *station).then_some((*station, "Where you put it"));
        let offered = named
            .into_iter()
            .filter(|it| (fixture, it.0) != (Fixture::NorthArrow, Station::Margin))
            .chain(own);
        ui.push_id("station", |ui| {
            widgets::choice(
                ui,
                (fixture.title(), "Where it stands. Labels keep out of its way"),
                station,
                offered,
            )
        });
    }
    if project.space() == Space::Geographic {
        widgets::check(
            ui,
            ("Graticule", "Meridians and parallels, with their degrees"),
            &mut project.furniture.graticule,
            "Show",
        );
    }
}
