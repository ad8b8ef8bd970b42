//! Drawing one plan after another on a project's map.

use std::sync::Arc;

use super::{Group, Scene, backdrop, locations};
use crate::error::Result;
use crate::layout::{MapSheet, PlanLayout};
use crate::project::{Project, Tables};
use crate::scenario::Finding;

/// Keeps the land, which is slow to project and seldom changes.
#[derive(Default)]
pub struct PlanStage {
    known: Option<(Project, Tables, Land)>,
}

struct Land {
    sheet: Arc<MapSheet>,
    groups: Vec<Arc<Group>>,
}

pub struct PlanMap {
    pub layout: PlanLayout,
    pub scene: Arc<Scene>,
}

impl PlanStage {
    /// Time enough to place a plan's names for print.
    pub const AMPLE_S: f64 = 1.0;

    /// The finding is of the project's current scenario. `None` if the tables have no coordinates.
    pub fn draw(
        &mut self,
        project: &Project,
        finding: &Finding,
        naming_limit_s: f64,
    ) -> Result<Option<PlanMap>> {
        let Some((locations, space)) = project.locations.as_ref().zip(finding.scenario.space)
        else {
            return Ok(None);
        };
        let name = &locations.scenarios[locations.current].name;
        let title = match project.title.trim() {
            title if locations.scenarios.len() == 1 => title.to_owned(),
            "" => name.clone(),
            title => format!("{title}: {name}"),
        };
        // Of the title, only its room matters to the land.
        let map = Project {
            title: if title.trim().is_empty() { "" } else { "-" }.into(),
            ..project.map_alone()
        };
        let (.., land) =
            match self.known.take().filter(|known| known.0 == map && known.1 == locations.tables) {
                Some(known) => self.known.insert(known),
                None => {
                    let sheet =
                        Arc::new(MapSheet::bare(&map.under(space, locations.tables.positions()))?);
                    let groups =
                        [backdrop::sea(&sheet)].into_iter().chain(backdrop::layers(&sheet));
                    let groups =
                        groups.filter(|group| !group.items.is_empty()).map(Arc::new).collect();
                    self.known.insert((map, locations.tables.clone(), Land { sheet, groups }))
                }
            };
        let layout = PlanLayout::new(
            land.sheet.clone(),
            &finding.scenario,
            finding.answer(),
            locations.font_size_pt,
            naming_limit_s,
        )?;
        let scene = locations::plan_scene(
            &land.groups,
            &layout,
            finding,
            &title,
            locations.shows_service_areas,
        );
        Ok(Some(PlanMap { layout, scene: Arc::new(scene) }))
    }
}
