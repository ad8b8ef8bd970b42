//! Tables of clients, sites, costs and pairs as a location problem. Both front ends go through here.

mod costs;
mod pairs;
mod roster;
mod samples;

use std::sync::Arc;

use geo::Coord;

pub use self::roster::MOST_ASSIGNMENTS;
use self::roster::Roster;
pub use self::samples::ScenarioSample;
use crate::data::{Records, Space};
use crate::error::{Diagnostic, Result};
use crate::locate::{Costs, Distances, Problem, Rules};

/// What a problem is made from.
#[derive(Debug, Clone)]
pub struct Inputs {
    pub clients: Records,
    /// With none, every client is a candidate site.
    pub sites: Option<Records>,
    pub costs: Option<Records>,
    pub products: Option<Records>,
    pub incompatible: Option<Records>,
    pub twins: Option<Records>,
    /// The clients' column of demand, if it is not to be detected.
    pub demand_column: Option<String>,
    /// For a client that does not say. With none, it is 2 if there are twins and otherwise 1.
    pub assignments: Option<usize>,
    pub rate: f64,
    pub rules: Rules,
}

pub struct Scenario {
    pub problem: Problem,
    pub clients: Vec<Whereabouts>,
    pub sites: Vec<Whereabouts>,
    /// Of the positions, if both clients and sites have them.
    pub space: Option<Space>,
    /// For each table, what was read from it.
    pub readings: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

/// How a client or a site is shown.
#[derive(Debug, Clone, PartialEq)]
pub struct Whereabouts {
    /// Its id, if it has no name.
    pub name: String,
    pub position: Option<Coord>,
}

impl Inputs {
    /// These clients, and no other table or option.
    pub fn of(clients: Records) -> Self {
        let (sites, costs, products, incompatible, twins, demand_column) = Default::default();
        let (assignments, rate, rules) = (None, 1.0, Rules::default());
        Self {
            clients,
            sites,
            costs,
            products,
            incompatible,
            twins,
            demand_column,
            assignments,
            rate,
            rules,
        }
    }

    pub fn scenario(&self) -> Result<Scenario> {
        let mut client_roster = Roster::new(&self.clients, "client")?;
        let mut site_roster = Roster::new(self.sites.as_ref().unwrap_or(&self.clients), "site")?;
        let optional = [&self.sites, &self.costs, &self.products, &self.incompatible, &self.twins];
        let tables = optional.into_iter().flatten().chain([&self.clients]);
        let mut warnings: Vec<Diagnostic> = tables.filter_map(|it| it.warning.clone()).collect();
        let mut readings = Vec::new();
        let mut read_pairs = |records: &Option<Records>, noun: &str| match records {
            Some(records) => pairs::read(records, &client_roster, noun, &mut readings),
            None => Ok(Vec::new()),
        };
        let incompatible = read_pairs(&self.incompatible, "incompatible pair")?;
        let twins = read_pairs(&self.twins, "twin pair")?;
        let assignments = self.assignments.unwrap_or(if self.twins.is_some() { 2 } else { 1 });
        let (clients, mut products) =
            client_roster.clients(self.demand_column.as_deref(), assignments)?;
        let sites = site_roster.sites()?;
        if let Some(records) = &self.products {
            costs::read_setups(records, &mut products, &site_roster)?;
        }
        let costs = match &self.costs {
            Some(records) => {
                let rows = costs::read(records, &client_roster, &site_roster, &mut readings)?;
                Costs::from_table(rows, self.rate)
            }
            None => Costs::from_points(
                distances(client_roster.records, site_roster.records)?,
                self.rate,
            ),
        };
        if self.sites.is_none() {
            client_roster.used.append(&mut site_roster.used);
        }
        let rosters = [Some(&client_roster), self.sites.as_ref().map(|_| &site_roster)];
        readings.splice(0..0, rosters.into_iter().flatten().map(Roster::reading));
        let (costs, rules) = (Arc::new(costs), self.rules.clone());
        let problem = Problem { clients, sites, products, costs, incompatible, twins, rules };
        if problem.rules.split && !problem.has_capacities() {
            warnings.push(Diagnostic::new("no site has a capacity, so no demand needs --split"));
        }
        let space_of = |roster: &Roster<'_>| roster.records.positions.as_ref().map(|it| it.0);
        Ok(Scenario {
            problem,
            clients: client_roster.whereabouts(),
            sites: site_roster.whereabouts(),
            space: space_of(&client_roster).filter(|&space| Some(space) == space_of(&site_roster)),
            readings,
            warnings,
        })
    }
}

fn distances<'a>(clients: &'a Records, sites: &'a Records) -> Result<Distances> {
    let positions = |records: &'a Records| {
        records.positions.as_ref().ok_or_else(|| {
            let hint =
                "name two \"latitude\" and \"longitude\", or \"x\" and \"y\", or give --costs";
            let hint = format!("{}; {hint}", records.table.column_list());
            Diagnostic::new("no coordinate columns were found").in_file(&records.source).hint(hint)
        })
    };
    match (positions(clients)?, positions(sites)?) {
        ((Space::Plane, from), (Space::Plane, to)) => Ok(Distances::on_plane(from, to)),
        ((Space::Geographic, from), (Space::Geographic, to)) => Ok(Distances::on_globe(from, to)),
        ((space, _), _) => {
            let [plane, globe] =
                if *space == Space::Plane { [clients, sites] } else { [sites, clients] };
            let cause = format!("its x and y are on a plane, but {} is in degrees", globe.source);
            let hint = "If they are degrees too, name them \"longitude\" and \"latitude\"";
            Err(Diagnostic::new(cause).in_file(&plane.source).hint(hint))
        }
    }
}

impl Scenario {
    /// What follows a distance, if its unit is known.
    pub fn distance_unit(&self) -> &'static str {
        if self.problem.costs.distances().is_some_and(Distances::is_geodesic) { " km" } else { "" }
    }
}
