//! Drawing one answer after another on a network's map.

use std::sync::Arc;

use geo::Coord;

use super::land::LandCache;
use super::{Scene, network};
use crate::data::Space;
use crate::error::Result;
use crate::layout::{NetworkLayout, untangled};
use crate::project::{Framing, Network, Project, Workspace};
use crate::scenario::NetworkFinding;
use crate::solve::packing::Graph;

#[derive(Default)]
pub struct NetworkStage {
    land: LandCache,
    /// The last graph that had no coordinates, and those that it was given.
    untangled: Option<(Graph, Arc<[Coord]>)>,
}

pub struct NetworkMap {
    pub layout: NetworkLayout,
    pub scene: Arc<Scene>,
}

impl NetworkStage {
    pub fn draw(
        &mut self,
        project: &Project,

        finding: &NetworkFinding,
        naming_limit_s: f64,
    ) -> Result<NetworkMap> {
        let (case, mut map) = (&finding.case, project.map_in(Workspace::Networks));
        let positions = match case.space {
            Some(_) => case.nodes.iter().filter_map(|node| node.position).collect(),
            None => self.positions(case.problem.graph()),
        };
        let space = case.space.unwrap_or(Space::Plane);
        if case.space.is_none() || project.space() != space {
            // These are in other coordinates.
            (map.layers, map.keep_out, map.sea, map.framing.extent) = Default::default();
        }
        let Network { framing: Framing { title, .. }, font_size_pt, .. } =
            project.require_network()?;
        let land = self.land.under(map, space, positions.to_vec())?;
        let layout = NetworkLayout::new(land.sheet.clone(), positions, finding, *font_size_pt);
        let scene = network::scene(&land.groups, &layout, finding, title, naming_limit_s)?;
        Ok(NetworkMap { layout, scene: Arc::new(scene) })
    }

    fn positions(&mut self, graph: Graph) -> Arc<[Coord]> {
        self.untangled.take_if(|known| known.0 != graph);
        let lay_out = || (graph.clone(), untangled(&graph).into());
        self.untangled.get_or_insert_with(lay_out).1.clone()
    }
}
