//! The Locations workspace.

mod answer;
mod desk;
mod dock;
mod inspector;
mod loading;
mod marks;
mod memory;
mod oracle;
mod picked;
mod pointer;
mod settings;
mod sidebar;
mod solving;
mod table_settings;
mod words;

use eframe::egui::Context;

pub use self::desk::desk;
pub use self::dock::show as dock;
pub use self::inspector::inspector;
pub use self::loading::{Loaded, guess_table, table_name};
use self::memory::Memory;
use self::oracle::Oracle;
use self::picked::Picked;
pub use self::sidebar::sidebar;
pub use self::solving::PlanSolver;
pub use self::table_settings::load_button;
use super::canvas::Canvas;
use super::engine::Engine;
use crate::project::{Project, TableKind};
use crate::scenario::SavedPlan;
use crate::solve::Settings;

pub struct Planner {
    pub engine: Engine<PlanSolver>,
    /// Of the scenario that is shown beside the current one.
    other_engine: Engine<PlanSolver>,
    other_canvas: Canvas,
    pub memory: Memory,
    oracle: Oracle,
    pub picked: Picked,
    /// The table that the inspector shows.
    table: Option<TableKind>,
    dock: dock::Dock,
    pub gesture: Option<pointer::Gesture>,
}

impl Planner {
    pub fn new(context: &Context) -> Self {
        let memory = Memory::default();
        let [engine, other_engine] =
            [(); 2].map(|()| Engine::new(context, PlanSolver::new(memory.clone())));
        let (picked, table, dock, gesture) = Default::default();
        let (other_canvas, oracle) = (Canvas::new(context), Oracle::new(context, memory.clone()));
        Self { engine, other_engine, other_canvas, memory, oracle, picked, table, dock, gesture }
    }

    /// Forgets the last project, and takes the plans that this one was saved with.
    pub fn open(&mut self, project: &Project, plans: Vec<Option<SavedPlan>>) {
        self.memory.reset(project.locations.as_ref(), plans);
        self.engine.clear();
        self.other_engine.clear();
        self.dock = Default::default();
        self.deselect();
    }

    pub fn deselect(&mut self) {
        (self.picked, self.table) = Default::default();
    }

    pub fn receive(&mut self) {
        self.engine.receive();
        self.other_engine.receive();
    }

    /// Solves the current scenario, the one beside it, and what the panels have asked in this frame.
    pub fn follow(&mut self, context: &Context, project: &Project, settings: Settings) {
        let Some(locations) = &project.locations else { return self.engine.clear() };
        self.memory.keep(locations);
        self.engine.follow(context, project, settings, false);
        match self.dock.compared(locations) {
            Some(other) => {
                let mut beside = project.clone();
                beside.locations.iter_mut().for_each(|it| it.current = other);
                self.other_engine.follow(context, &beside, settings, false);
            }
            None => self.other_engine.clear(),
        }
        let is_calm = self.engine.progress.is_current && !context.input(|it| it.pointer.any_down());
        let start = self.engine.picture.as_ref().filter(|_| is_calm).map(|it| it.finding.clone());
        self.oracle.work(start, settings);
    }

    /// Selects what has this in its name. Returns where the best match is, which is then selected alone
    /// if `only_best`.
    pub fn search(&mut self, wanted: &str, only_best: bool) -> Option<kurbo::Point> {
        let picture = self.engine.picture.as_ref()?;
        let scenario = &picture.finding.scenario;
        let rank = |place: &crate::scenario::Whereabouts| {
            let name = crate::words::folded(&place.name);
            (!wanted.is_empty() && name.contains(wanted))
                .then(|| (name != wanted, !name.starts_with(wanted), name))
        };
        let best = scenario.clients.iter().chain(&scenario.sites).filter_map(rank).min();
        let [clients, sites] = [&scenario.clients, &scenario.sites].map(|places| {
            let fits = |&index: &usize| {
                rank(&places[index]).is_some_and(|it| !only_best || Some(it) == best)
            };
            (0..places.len()).filter(fits).collect::<Vec<_>>()
        });
        (self.picked, self.table) = (Picked::of(scenario, &clients, &sites), None);
        let layout = &picture.map.as_ref()?.layout;
        clients
            .first()
            .map_or_else(|| layout.sites[*sites.first()?], |&client| layout.clients[client])
    }
}
