//! Drawing the labelings of one layout. What does not depend on them is drawn once.

use std::sync::Arc;

use super::{Group, Scene, backdrop, furniture, places, plane};
use crate::label::Labeling;
use crate::layout::{KeyList, Layout, MapSheet, Sheet};

pub struct Stage {
    pub layout: Arc<Layout>,
    backdrop: Vec<Arc<Group>>,
}

impl Stage {
    pub fn new(layout: Arc<Layout>) -> Self {
        Self {
            backdrop: layout
                .map_sheet()
                .into_iter()
                .flat_map(backdrop::groups)
                .map(Arc::new)
                .collect(),
            layout,
        }
    }

    /// Takes over this stage's lines and polygons, if they are the layout's too.
    pub fn for_layout(&self, layout: Arc<Layout>) -> Self {
        let settings = |it: &MapSheet| {
            (
                Arc::as_ptr(&it.ground),
                it.project.theme,
                it.project.sea,
                it.project.furniture.graticule,
            )
        };
        let is_alike = self.layout.map_sheet().zip(layout.map_sheet()).is_some_and(|(old, new)| {
            settings(old) == settings(new)
                && old
                    .project
                    .layers
                    .iter()
                    .zip(&new.project.layers)
                    .all(|(a, b)| a.has_drawing_of(b))
        });
        if is_alike { Self { layout, backdrop: self.backdrop.clone() } } else { Self::new(layout) }
    }

    pub fn scene(&self, labeling: &Labeling) -> Scene {
        let sheet = match &self.layout.sheet {
            Sheet::Map(sheet) => sheet,
            Sheet::Plane(page) => return plane::scene(&self.layout, labeling, page),
        };
        let (layers, palette, mut groups) =
            (0..sheet.project.layers.len(), sheet.project.palette(), self.backdrop.clone());
        // The graticule goes over the top lines or polygons, and so under the points above those.
        let (graticule, top) =
            (groups.pop(), groups.iter().rposition(|it| !it.items.is_empty()).unwrap_or(0));
        for layer in layers.clone().rev() {
            groups
                .insert(layer + 2, Arc::new(places::symbols(&self.layout, sheet, layer, labeling)));
        }
        graticule.into_iter().for_each(|it| groups.insert((2 * top).max(1), it));
        groups.push(Arc::new(places::leaders(sheet, labeling)));
        let key_list = KeyList::new(&self.layout, labeling);
        groups.extend(
            layers.map(|layer| Arc::new(places::labels(sheet, layer, labeling, &key_list))),
        );
        groups.push(Arc::new(furniture::key_list(sheet, &key_list)));
        let keys: Vec<_> = sheet.legend().into_iter().flat_map(|it| it.keys).collect();
        let furniture = furniture::groups(sheet, &sheet.panels, |index, centre| {
            furniture::swatch(&keys[index], centre, palette)
        });
        groups.extend(furniture.into_iter().map(Arc::new));
        groups.retain(|group| !group.items.is_empty());
        Scene {
            page_pt: sheet.frame.page_pt,
            title: sheet.project.framing.title.clone(),
            paper: palette.paper,
            groups,
        }
    }
}
