//! The inspector of one table: where it is from, and how its columns were read.

use eframe::egui::Ui;

use super::{Loaded, table_name};
use crate::project::TableKind;
use crate::studio::app::Studio;
use crate::studio::command::{Command, Destination};
use crate::studio::{icons, widgets};
use crate::words::capitalized;

fn columns(kind: TableKind) -> &'static str {
    match kind {
        TableKind::Clients => {
            "Columns: id and coordinates, and if you have them name, demand, assignments, revenue and product."
        }
        TableKind::Sites => {
            "Columns: id and coordinates, and if you have them name, cost, capacity and status. With no table, every client is a candidate."
        }
        TableKind::Costs => {
            "Road distances or other costs per unit of demand: the columns client, site, cost and perhaps a fixed charge, or a matrix. A missing pair is forbidden."
        }
        TableKind::Incompatible => {
            "Two columns of ids, for clients that must not share a site. You can also select clients on the map."
        }
        TableKind::Twins => {
            "Two columns of ids, for clients that must share a site. You can also select clients on the map."
        }
        TableKind::Products => {
            "What a site pays to make a product: the columns product and cost, and perhaps site."
        }
        TableKind::Links | TableKind::Nodes => "This table belongs to a network.",
    }
}

pub fn show(studio: &mut Studio, ui: &mut Ui, kind: TableKind) {
    studio.planner.table.take_if(|_| widgets::closable_heading(ui, table_name(kind)));
    ui.weak(columns(kind));
    let Some(locations) = studio.project.as_mut().and_then(|it| it.locations.as_mut()) else {
        return;
    };
    let tables = &mut locations.tables;
    if let Some(records) = tables.get(kind) {
        widgets::section(ui, "As read");
        ui.label(
            std::path::Path::new(&records.source).file_name().unwrap_or_default().to_string_lossy(),
        )
        .on_hover_text(&records.source);
        let picture = studio
            .planner
            .engine
            .picture
            .as_ref()
            .filter(|_| studio.planner.engine.progress.failure.is_none());
        let reading =
            picture.and_then(|it| it.finding.scenario.readings.iter().find(|it| it.0 == kind));
        ui.label(
            reading.map_or_else(|| records.table.column_list(), |it| capitalized(&it.1)) + ".",
        );
    }
    if kind == TableKind::Clients {
        let named =
            tables.clients.table.columns.iter().map(|name| (Some(name.clone()), name.as_str()));
        let words =
            ("Demand", "The column that says how much each client needs. With none, all need 1");
        widgets::choice(
            ui,
            words,
            &mut tables.demand_column,
            [(None, "Detected")].into_iter().chain(named),
        );
    }
    let can_remove = kind != TableKind::Clients && tables.get(kind).is_some();
    ui.horizontal(|ui| {
        load_button(studio, ui, kind);
        if can_remove
            && widgets::button(
                ui,
                (icons::REMOVE, "Remove table", "Do without it. Its file is not touched"),
                true,
            )
            .clicked()
        {
            studio
                .project
                .iter_mut()
                .flat_map(|it| &mut it.locations)
                .for_each(|it| it.tables.remove(kind));
        }
    });
    layer_buttons(studio, ui, kind);
}

pub fn load_button(studio: &Studio, ui: &mut Ui, kind: TableKind) {
    let name = format!("Load {}…", table_name(kind).to_lowercase());
    if widgets::button(ui, (icons::OPEN, &name, "Read this table from a file"), true).clicked() {
        studio.commands.send(Command::Pick(Destination::Table(Some(kind))));
    }
}

/// One for each layer of points on the map.
pub fn layer_buttons(studio: &Studio, ui: &mut Ui, kind: TableKind) {
    let layers = studio.project.iter().flat_map(|project| &project.layers);
    for layer in layers.filter(|it| kind.has_positions() && !it.data.points.is_empty()) {
        let name = format!("Use the layer {}", layer.name);
        if widgets::button(
            ui,
            (icons::POINTS, &name, "Take its points, as they are filtered and edited"),
            true,
        )
        .clicked()
        {
            let demand_column =
                layer.priority_column.map(|column| layer.data.table.columns[column].clone());
            let tables = vec![(kind, layer.as_records())];
            studio.commands.send(Command::TakeTables(Box::new(Loaded {
                tables,
                demand_column,
                is_from_map: true,
                ..Loaded::default()
            })));
        }
    }
}
