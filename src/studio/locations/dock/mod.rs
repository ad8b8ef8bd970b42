//! The tabs under a plan's map.

mod charts;
mod compare;
mod tables;

use std::sync::Arc;

use eframe::egui::Ui;

use super::words;
use crate::project::Locations;
use crate::scenario::{Difference, Finding};
use crate::studio::app::Studio;
use crate::studio::panels::tabs;
use crate::studio::plots;
use crate::words::{capitalized, grouped};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Tab {
    Clients,
    Sites,
    Rules,
    Compare,
    Sweep,
    Distances,
    Loads,
    Progress,
}

type Differences = Arc<[Difference; 2]>;

#[derive(Default)]
pub struct Dock {
    open: Option<Tab>,
    /// The scenario to compare with, if the user has chosen one.
    other: Option<usize>,
    differences: Option<([Arc<Finding>; 2], Differences)>,
    /// The first and the last number of sites in the chart.
    sweep: [usize; 2],
    orders: [tables::Order; 2],
}

impl Dock {
    /// The scenario that is to be shown beside the current one.
    pub fn compared(&self, locations: &Locations) -> Option<usize> {
        let is_other =
            |&index: &usize| index != locations.current && index < locations.scenarios.len();
        let mut candidates = self.other.into_iter().chain([locations.current.saturating_sub(1), 1]);
        candidates.find(is_other).filter(|_| self.open == Some(Tab::Compare))
    }

    /// What each has beyond the other.
    pub fn differences(&mut self, own: &Arc<Finding>, other: &Arc<Finding>) -> Differences {
        self.differences.take_if(|([a, b], _)| !Arc::ptr_eq(a, own) || !Arc::ptr_eq(b, other));
        let work_out =
            || ([own.clone(), other.clone()], Arc::new([own.beyond(other), other.beyond(own)]));
        self.differences.get_or_insert_with(work_out).1.clone()
    }
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let (planner, locations) =
        (&mut studio.planner, studio.project.as_mut().and_then(|it| it.locations.as_mut()));
    let (Some(picture), Some(locations)) = (planner.engine.picture.clone(), locations) else {
        return;
    };
    let (finding, rules) = (&picture.finding, picture.finding.scenario.rules());
    if let Some(tab) = planner.dock.open {
        tabs::contents(ui, |ui| match (tab, finding.answer()) {
            (Tab::Clients, _) => tables::clients(ui, planner, locations, finding),
            (Tab::Sites, _) => tables::sites(ui, planner, locations, finding),
            (Tab::Rules, _) => tables::rules(ui, planner, locations, finding, &rules),
            (Tab::Compare, _) => compare::show(ui, planner, locations, finding),
            (Tab::Sweep, _) => charts::sweep(ui, planner, locations, finding),
            (_, None) => _ = ui.weak("There is no plan to chart. Choose a fix on the left."),
            (Tab::Distances, Some(answer)) => charts::distances(ui, &finding.scenario, answer),
            (Tab::Loads, Some(answer)) => charts::loads(ui, &picture, answer),
            (Tab::Progress, Some(_)) => {
                let axis = capitalized(words::measure(finding.scenario.problem.rules.goal));
                plots::progress(
                    ui,
                    &planner.engine.progress.trace,
                    [&axis, "Best plan", "No plan is better"],
                )
            }
        });
    }
    let rules = format!("Rules ({})", grouped(rules.len()));
    let names = [
        (Tab::Clients, "Clients", "Every client, with its demand and its site"),
        (Tab::Sites, "Sites", "Every site, with its cost, capacity and load"),
        (Tab::Rules, &*rules, "Every rule, and what dropping it would save"),
        (Tab::Compare, "Compare", "Another scenario beside this one"),
        (Tab::Sweep, "How many sites?", "The goal's value for each number of sites"),
        (Tab::Distances, "Distances", "How much of the demand is served within each distance"),
        (Tab::Loads, "Loads", "The demand that each open site serves"),
        (Tab::Progress, "Progress", "The best plan and its bound during the search"),
    ];
    tabs::row(ui, &mut planner.dock.open, &names);
}
