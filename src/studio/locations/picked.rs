//! The selected clients and sites, and what can be asked of them.

use std::collections::BTreeSet;

use eframe::egui::{Button, Ui};

use crate::project::{Bond, Choices, Presence, SiteStatus};
use crate::scenario::Scenario;
use crate::studio::{icons, widgets};

/// A rule among more clients would be too many pairs to read.
const MOST_BOUND: usize = 30;

/// By id.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct Picked {
    pub clients: BTreeSet<String>,
    pub sites: BTreeSet<String>,
}

impl Picked {
    pub fn of(scenario: &Scenario, clients: &[usize], sites: &[usize]) -> Self {
        Self {
            clients: clients.iter().map(|&it| scenario.problem.clients[it].id.clone()).collect(),
            sites: sites.iter().map(|&it| scenario.problem.sites[it].id.clone()).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.clients.is_empty() && self.sites.is_empty()
    }

    /// Those of the clients and of the sites.
    pub fn indices(&self, Scenario { problem, .. }: &Scenario) -> [Vec<usize>; 2] {
        let clients =
            (0..problem.clients.len()).filter(|&it| self.clients.contains(&problem.clients[it].id));
        [
            clients.collect(),
            (0..problem.sites.len())
                .filter(|&it| self.sites.contains(&problem.sites[it].id))
                .collect(),
        ]
    }

    pub fn holds(&self, other: &Self) -> bool {
        other.clients.is_subset(&self.clients) && other.sites.is_subset(&self.sites)
    }

    pub fn add(&mut self, other: Self) {
        self.clients.extend(other.clients);
        self.sites.extend(other.sites);
    }

    /// Selects the others alone or, if `adds`, takes them in or out.
    pub fn click(&mut self, other: Self, adds: bool) {
        if !adds {
            *self = other;
        } else if self.holds(&other) {
            *self =
                Self { clients: &self.clients - &other.clients, sites: &self.sites - &other.sites };
        } else {
            self.add(other);
        }
    }

    pub fn delete(&mut self, choices: &mut Choices) {
        let Self { clients, sites } = std::mem::take(self);
        clients.iter().for_each(|id| choices.client(id).presence = Presence::Removed);
        sites.iter().for_each(|id| choices.site(id).presence = Presence::Removed);
    }
}

/// Forcing these sites open or closed. A pressed button leaves them to the solver again.
pub fn status_buttons(ui: &mut Ui, scenario: &Scenario, sites: &[usize], choices: &mut Choices) {
    let sites: Vec<_> = sites.iter().map(|&site| &scenario.problem.sites[site]).collect();
    for (status, name, tooltip) in [
        (
            SiteStatus::Open,
            "Force open",
            "Keep it open, whatever that costs. Press again to let the solver decide",
        ),
        (
            SiteStatus::Closed,
            "Force closed",
            "Keep it closed. Press again to let the solver decide",
        ),
    ] {
        let holds = sites.iter().all(|site| site.forced == status.forced());
        if ui.add(Button::new(name).selected(holds)).on_hover_text(tooltip).clicked() {
            let status = Some(if holds { SiteStatus::Candidate } else { status });
            sites.iter().for_each(|site| choices.site(&site.id).status = status);
        }
    }
}

/// A rule for every two of these clients, which are in ascending order.
pub fn bond_buttons(
    ui: &mut Ui,
    Scenario { problem, .. }: &Scenario,
    clients: &[usize],
    choices: &mut Choices,
) {
    let is_inside =
        |pair: &&[u32; 2]| pair.iter().all(|&it| clients.binary_search(&(it as usize)).is_ok());
    for (bond, pairs, icon, name, tooltip) in [
        (
            Bond::Incompatible,
            &problem.incompatible,
            icons::APART,
            "Never together",
            "No two of them use the same site",
        ),
        (
            Bond::Twins,
            &problem.twins,
            icons::TOGETHER,
            "Share a site",
            "Any two of them have a site in common",
        ),
    ] {
        let holds =
            2 * pairs.iter().filter(is_inside).count() == clients.len() * (clients.len() - 1);
        let hindrance = match bond {
            _ if clients.len() > MOST_BOUND => Some(format!("Select at most {MOST_BOUND} clients")),
            Bond::Twins if choices.rules.split && !holds => {
                Some("This needs whole demand. Turn off \"May be split\" first".into())
            }
            _ => None,
        };
        let response = widgets::toggle(ui, (icon, name, tooltip), holds, hindrance.is_none());
        if response.on_disabled_hover_text(hindrance.unwrap_or_default()).clicked() {
            for (index, &a) in clients.iter().enumerate() {
                for &b in &clients[..index] {
                    choices.bind(
                        &problem.clients[a].id,
                        &problem.clients[b].id,
                        (!holds).then_some(bond),
                    );
                }
            }
        }
    }
}
