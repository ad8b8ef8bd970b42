//! Tables as a location problem or as a network. Both front ends go through here.

mod builder;
mod compare;
mod costs;
mod finding;
mod fixes;
mod given;
mod network;
mod pairs;
mod roster;
mod samples;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use geo::Coord;

pub use self::builder::Builder;
pub use self::compare::{Difference, FIGURES};
pub use self::finding::{Finding, SavedPlan};
pub use self::network::{NetworkCase, NetworkFinding};
pub use self::roster::{LARGEST_NUMBER, MOST_ASSIGNMENTS};
pub use self::samples::ScenarioSample;
use crate::data::Space;
use crate::error::Diagnostic;
use crate::locate::{Distances, Problem};
use crate::project::TableKind;
use crate::words::listed;

pub struct Scenario {
    pub problem: Problem,
    pub clients: Vec<Whereabouts>,
    pub sites: Vec<Whereabouts>,
    /// Of the positions, if both clients and sites have them.
    pub space: Option<Space>,
    /// For each table, what was read from it.
    pub readings: Arc<[(TableKind, String)]>,
    pub warnings: Vec<Diagnostic>,
}

/// How a client, a site or a node is shown.
#[derive(Debug, Clone, PartialEq)]
pub struct Whereabouts {
    /// Its id, if it has no name.
    pub name: String,
    pub position: Option<Coord>,
}

impl Scenario {
    /// What follows a distance, if its unit is known.
    pub fn distance_unit(&self) -> &'static str {
        if self.problem.costs.distances().is_some_and(Distances::is_geodesic) { " km" } else { "" }
    }

    pub fn site_index(&self, id: &str) -> Option<usize> {
        self.problem.sites.iter().position(|site| site.id == id)
    }

    pub fn client_names(&self, clients: impl IntoIterator<Item = usize>) -> String {
        listed(&clients.into_iter().map(|it| self.clients[it].name.clone()).collect::<Vec<_>>(), 4)
    }

    pub fn site_names(&self, sites: impl IntoIterator<Item = usize>) -> String {
        listed(&sites.into_iter().map(|it| self.sites[it].name.clone()).collect::<Vec<_>>(), 4)
    }
}
