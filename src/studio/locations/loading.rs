//! Reading the tables of a location study into the project, and exporting a plan.

use std::path::Path;

use super::memory::Question;
use crate::data::{Contents, Dataset, Records, Role};
use crate::error::{Diagnostic, Result};
use crate::export::{Format, Named, Output, PlanTables, Sheets};
use crate::project::{Locations, Project, TableKind, Tables, Workspace};
use crate::scenario::Builder;
use crate::solve::StopSignal;
use crate::studio::app::Studio;
use crate::studio::command::{Command, Source};
use crate::words::folded;

#[derive(Default)]
pub struct Loaded {
    pub tables: Vec<(TableKind, Records)>,
    /// Lines and polygons, to go under the plan.
    pub layers: Vec<Dataset>,
    pub demand_column: Option<String>,
    /// Whether they belong to the map that is open, even if that is a sample.
    pub is_from_map: bool,
    /// Whether they replace the project, whatever it is.
    pub starts_project: bool,
}

pub fn table_name(kind: TableKind) -> &'static str {
    match kind {
        TableKind::Clients => "Clients",
        TableKind::Sites => "Sites",
        TableKind::Costs => "Costs",
        TableKind::Incompatible => "Pairs apart",
        TableKind::Twins => "Pairs together",
        TableKind::Products => "Set-up costs",
        TableKind::Links => "Links",
        TableKind::Nodes => "Nodes",
    }
}

/// By its name and its columns. `None` if it is land to draw.
pub fn guess_table(contents: &Contents, is_first: bool, workspace: Workspace) -> Option<TableKind> {
    let (table, file) = (
        &contents.table,
        Path::new(&contents.source).file_stem().unwrap_or_default().to_string_lossy(),
    );
    let name = folded(
        contents
            .guesses
            .part
            .as_deref()
            .filter(|_| contents.guesses.parts.len() > 1)
            .unwrap_or(&file),
    );
    let is_called = |words: &str| words.split(' ').any(|word| name.contains(word));
    let has = |role| table.find(role).is_some();
    let is_placed = contents.has_positions().unwrap_or_default();
    Some(match () {
        _ if contents.has_outlines_only() && !has(Role::Demand) => return None,
        _ if workspace == Workspace::Networks
            && (has(Role::Source) && has(Role::Target) || is_called("link edge")) =>
        {
            TableKind::Links
        }
        _ if workspace == Workspace::Networks => TableKind::Nodes,
        _ if !is_placed && is_called("twin together partner share") => TableKind::Twins,
        _ if !is_placed && is_called("incompatible apart rival pair") => TableKind::Incompatible,
        _ if !is_placed && has(Role::Product) && has(Role::Cost) => TableKind::Products,
        _ if !is_placed
            && ((has(Role::Client) && has(Role::Site))
                || is_called("cost distance matrix time")) =>
        {
            TableKind::Costs
        }
        _ if has(Role::Demand) || is_called("client customer demand") => TableKind::Clients,
        _ if has(Role::Cost)
            || has(Role::Capacity)
            || is_called("site depot facilit candidate warehouse") =>
        {
            TableKind::Sites
        }
        _ if !is_placed && table.columns.len() == 2 => TableKind::Incompatible,
        _ if is_first => TableKind::Clients,
        _ => TableKind::Sites,
    })
}

impl Studio {
    pub fn locations(&self) -> Option<&Locations> {
        self.project.as_ref()?.locations.as_ref()
    }

    /// Clients replace a sample. Otherwise the tables join the project.
    pub fn take_tables(&mut self, loaded: Loaded) -> Result<()> {
        if loaded.tables.iter().any(|it| TableKind::OF_NETWORKS.contains(&it.0)) {
            return self.take_network(loaded);
        }
        let Loaded { tables: read, layers, demand_column, is_from_map, starts_project } = loaded;
        let clients = read.iter().find(|it| it.0 == TableKind::Clients).map(|it| it.1.clone());
        let is_new = starts_project
            || self.project.is_none()
            || (self.is_sample && !is_from_map && clients.is_some() && !self.has_unsaved_work());
        let earlier = self.locations().filter(|_| !is_new).cloned();
        let Some(mut tables) =
            earlier.as_ref().map(|it| it.tables.clone()).or(clients.clone().map(Tables::of))
        else {
            return match &mut self.project {
                Some(project) if read.is_empty() => project.add(layers),
                _ => Err(Diagnostic::new("The clients come first")
                    .hint("Load them, or drop all the tables at once")),
            };
        };
        read.into_iter().for_each(|(kind, records)| tables.set(kind, records));
        if clients.is_some_and(|it| it.table.find(Role::Demand).is_none()) {
            tables.demand_column = demand_column.or(tables.demand_column);
        }
        let mut locations = earlier.map_or_else(
            || Locations::first_look(tables.clone()),
            |it| Locations { tables: tables.clone(), ..it },
        );
        match self.project.as_mut().filter(|_| !is_new) {
            Some(project) => {
                project.add(layers)?;
                if project.locations.is_none() {
                    // The land under it keeps its credit.
                    locations.framing.credit.clone_from(&project.framing.credit);
                }
                (project.locations, self.is_sample) = (Some(locations), false);
            }
            None => {
                let map = match tables.space() {
                    Some(space) => Project::around(space, tables.positions(), layers)?,
                    None => Project::new(layers)?,
                };
                self.replace(
                    crate::document::Document::new(
                        Project { locations: Some(locations), ..map },
                        Workspace::Locations,
                    ),
                    Source::Data,
                );
            }
        }
        self.show_workspace(Workspace::Locations);
        Ok(())
    }

    /// A workbook also has the other scenarios, which are solved briefly if they have not been.
    pub fn export_plan(&mut self, output: Output) {
        let (Some(picture), Some(locations)) =
            (self.planner.engine.picture.clone(), self.locations().cloned())
        else {
            return;
        };
        let (memory, settings, options) =
            (self.planner.memory.clone(), self.solver, self.export.options);
        self.start_job("Exporting", move || {
            let (mut findings, mut builder, mut current): (Vec<Named>, _, _) =
                (Vec::new(), Builder::default(), 0);
            for (index, question) in Question::each_of(&locations).enumerate() {
                let name = locations.scenarios[index].name.clone();
                if index == locations.current {
                    current = findings.len();
                    findings.push((name, picture.finding.clone()));
                } else if output.format == Format::Xlsx {
                    let finding = memory.settle(
                        &question,
                        &mut builder,
                        Some(&picture.finding),
                        settings,
                        StopSignal::default(),
                    );
                    findings.push((name.clone(), finding.map_err(|error| error.in_file(name))?));
                }
            }
            match (&picture.map, PlanTables::new(&findings, current)) {
                (Some(map), _) if output.format.is_picture() => {
                    output.write_scene(&map.scene, options)?
                }
                (map, Some(tables)) if map.is_some() || !output.format.needs_coordinates() => {
                    output.write_plan(&tables, Sheets::All)?
                }
                _ => {
                    return Err(Diagnostic::new("it needs a plan with coordinates")
                        .in_file(output.path.display()));
                }
            }
            Ok(Command::exported(&output))
        });
    }
}
