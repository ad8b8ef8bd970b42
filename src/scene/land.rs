//! The land under a plan or a network, which is slow to project and seldom changes.

use std::sync::Arc;

use geo::Coord;

use super::{Group, backdrop};
use crate::data::Space;
use crate::error::Result;
use crate::layout::MapSheet;
use crate::project::Project;

type Subject = (Project, Space, Vec<Coord>);

#[derive(Default)]
pub struct LandCache(Option<(Subject, Land)>);

pub struct Land {
    pub sheet: Arc<MapSheet>,
    pub groups: Vec<Arc<Group>>,
}

impl LandCache {
    /// Framed around the points. Of the map's title, only its room matters.
    pub fn under(&mut self, mut map: Project, space: Space, points: Vec<Coord>) -> Result<&Land> {
        map.framing.title = if map.framing.title.trim().is_empty() { "" } else { "-" }.into();
        let key = (map, space, points);
        let land = match self.0.take().filter(|known| known.0 == key) {
            Some(known) => known.1,
            None => {
                let sheet =
                    Arc::new(MapSheet::bare(&key.0.under(space, key.2.iter().copied()), None)?);
                let groups =
                    backdrop::groups(&sheet).into_iter().filter(|group| !group.items.is_empty());
                Land { groups: groups.map(Arc::new).collect(), sheet }
            }
        };
        Ok(&self.0.insert((key, land)).1)
    }
}
