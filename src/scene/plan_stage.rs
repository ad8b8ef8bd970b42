//! Drawing one plan after another on a project's map.

use std::sync::Arc;

use super::land::LandCache;
use super::{Scene, locations};
use crate::error::Result;
use crate::layout::PlanLayout;
use crate::project::{Project, Workspace};
use crate::scenario::Finding;

#[derive(Default)]
pub struct PlanStage {
    land: LandCache,
}

pub struct PlanMap {
    pub layout: PlanLayout,
    pub scene: Arc<Scene>,
}

impl PlanStage {
    /// Time enough to place a plan's names for print.
    pub const AMPLE_S: f64 = 1.0;
    /// For the names on a map that is about to change again.
    pub const HASTY_S: f64 = 0.01;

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
        let title = match locations.framing.title.trim() {
            title if locations.scenarios.len() == 1 => title.to_owned(),
            "" => name.clone(),
            title => format!("{title}: {name}"),
        };
        let mut map = project.map_in(Workspace::Locations);
        map.framing.title.clone_from(&title);
        let land = self.land.under(map, space, locations.tables.positions().collect())?;
        let layout = PlanLayout::new(
            land.sheet.clone(),
            &finding.scenario,
            finding.answer(),
            locations.font_size_pt,
        );
        let scene = locations::plan_scene(
            &land.groups,
            &layout,
            finding,
            &title,
            locations.shows_service_areas,
            naming_limit_s,
        )?;
        Ok(Some(PlanMap { layout, scene: Arc::new(scene) }))
    }
}
