//! The Networks workspace.

mod desk;
mod dock;
mod inspector;
mod loading;
mod sidebar;
mod solving;

use eframe::egui::Context;

pub use self::desk::desk;
pub use self::dock::show as dock;
pub use self::inspector::inspector;
pub use self::sidebar::sidebar;
use self::solving::NetworkSolver;
use super::engine::{Engine, Start};
use crate::network::SavedAnswer;
use crate::project::{Network, Project};
use crate::solve::Settings;
use crate::words::folded;

pub struct Networker {
    pub engine: Engine<NetworkSolver>,
    /// The id of the selected node.
    pub picked: Option<String>,
    /// The answer that the project came with, which stands until the workspace has been shown.
    opened: Option<(Network, SavedAnswer)>,
    dock: dock::Dock,
    /// Where a drag of the Reframe tool began, on the page.
    corner: Option<kurbo::Point>,
}

impl Networker {
    pub fn new(context: &Context) -> Self {
        let (picked, opened, dock, corner) = Default::default();
        Self {
            engine: Engine::new(context, NetworkSolver::default()),
            picked,
            opened,
            dock,
            corner,
        }
    }

    pub fn open(&mut self, project: &Project, answer: Option<SavedAnswer>) {
        (self.picked, self.dock, self.opened) =
            (None, Default::default(), project.network.clone().zip(answer));
        self.engine.clear();
        self.engine.restart(self.opened.clone().map_or(Start::Afresh, Start::Saved));
    }

    pub fn follow(&mut self, context: &Context, project: &Project, settings: Settings) {
        match project.network {
            Some(_) => self.engine.follow(context, project, settings, false),
            None => self.engine.clear(),
        }
    }

    /// The best that is known for the project's network.
    pub fn saved(&self, project: &Project) -> Option<SavedAnswer> {
        let network = project.network.as_ref()?;
        match self.engine.picture.as_ref().filter(|it| it.network.asks_the_same(network)) {
            Some(picture) => Some(picture.finding.outcome.answer()?.saved()),
            None => Some(self.opened.as_ref().filter(|it| it.0.asks_the_same(network))?.1.clone()),
        }
    }

    pub fn objective(&self) -> Option<f64> {
        Some(self.engine.picture.as_ref()?.finding.outcome.answer()?.evaluation.objective)
    }

    fn picked_node(&self) -> Option<usize> {
        let (id, picture) = self.picked.as_ref().zip(self.engine.picture.as_ref())?;
        picture.finding.case.problem.nodes.iter().position(|node| node.id == *id)
    }

    /// Selects the node whose name matches best, and returns where it is.
    pub fn search(&mut self, wanted: &str) -> Option<kurbo::Point> {
        let picture = self.engine.picture.as_ref()?;
        let names = picture.finding.case.nodes.iter().map(|node| folded(&node.name)).enumerate();
        let best = names
            .filter(|it| !wanted.is_empty() && it.1.contains(wanted))
            .min_by_key(|(_, name)| (!name.starts_with(wanted), name.len()));
        self.picked = best.as_ref().map(|it| picture.finding.case.problem.nodes[it.0].id.clone());
        picture.map.layout.points[best?.0]
    }
}
