//! Which overlays are on, and the scene with them.

use std::sync::Arc;

use super::solving::Picture;
use crate::label::Insight;
use crate::layout::Layout;
use crate::scene::{Scene, overlays};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Overlays {
    pub candidates: bool,
    pub conflicts: bool,
    pub areas: bool,
    pub ambiguity: bool,
}

/// Keeps its last results, which panning and a better answer can use again.
#[derive(Default)]
pub struct Composer {
    insight: Option<(Arc<Layout>, Insight)>,
    last: Option<(Arc<Picture>, Overlays, Arc<Scene>)>,
}

impl Composer {
    pub fn scene(&mut self, picture: &Arc<Picture>, wanted: Overlays) -> Arc<Scene> {
        if let Some((.., scene)) =
            self.last.as_ref().filter(|it| Arc::ptr_eq(&it.0, picture) && it.1 == wanted)
        {
            return scene.clone();
        }
        let (problem, answer, mut groups) = (&picture.layout.problem, &picture.answer, Vec::new());
        // In the middle of a drag, the solver's view would take too long to work out.
        if (wanted.candidates || wanted.conflicts || wanted.areas) && !picture.is_provisional {
            self.insight.take_if(|(layout, _)| !Arc::ptr_eq(layout, &picture.layout));
            let (_, insight) =
                self.insight.get_or_insert_with(|| (picture.layout.clone(), Insight::of(problem)));
            groups.extend(wanted.areas.then(|| overlays::areas(insight, problem, answer)));
            groups.extend(wanted.conflicts.then(|| overlays::conflicts(insight, problem)));
            groups.extend(wanted.candidates.then(|| overlays::candidates(insight)));
        }
        groups.extend(wanted.ambiguity.then(|| overlays::ambiguity(problem, answer)));
        let groups = picture.scene.groups.iter().cloned().chain(groups.into_iter().map(Arc::new));
        let scene = Arc::new(Scene {
            page_pt: picture.scene.page_pt,
            title: String::new(),
            paper: picture.scene.paper,
            groups: groups.collect(),
        });
        self.last = Some((picture.clone(), wanted, scene.clone()));
        scene
    }
}
