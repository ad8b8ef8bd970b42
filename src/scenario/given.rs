//! The tables as they stand, read and checked against each other.

use std::sync::Arc;

use super::roster::Roster;
use super::{Whereabouts, costs, pairs};
use crate::data::Records;
use crate::error::{Diagnostic, Result};
use crate::locate::{Client, Costs, Product, Site};
use crate::project::{TableKind, Tables};

pub struct Given {
    pub clients: Vec<(Client, Whereabouts)>,
    pub sites: Vec<(Site, Whereabouts)>,
    pub products: Vec<Product>,
    /// At a rate of 1, if they come from a table.
    pub costs: Option<Costs>,
    pub incompatible: Vec<[u32; 2]>,
    pub twins: Vec<[u32; 2]>,
    pub readings: Arc<[(TableKind, String)]>,
}

impl Given {
    pub fn read(tables: &Tables, assignments: usize) -> Result<Self> {
        let mut client_roster = Roster::new(&tables.clients, "client")?;
        let mut site_roster = Roster::new(tables.of_sites(), "site")?;
        let mut readings = Vec::new();
        let mut read_pairs = |kind, noun: &str| {
            let Some(records) = tables.get(kind) else { return Ok(Vec::new()) };
            let (pairs, reading) = pairs::read(records, &client_roster, noun)?;
            readings.push((kind, reading));
            Ok(pairs)
        };
        let incompatible = read_pairs(TableKind::Incompatible, "incompatible pair")?;
        let twins = read_pairs(TableKind::Twins, "twin pair")?;
        let (clients, mut products) =
            client_roster.clients(tables.demand_column.as_deref(), assignments)?;
        let sites = site_roster.sites()?;
        if let Some(records) = tables.get(TableKind::Products) {
            costs::read_setups(records, &mut products, &site_roster)?;
        }
        let costs = match tables.get(TableKind::Costs) {
            Some(records) => {
                let (costs, reading) = costs::read(records, &client_roster, &site_roster)?;
                readings.push((TableKind::Costs, reading));
                Some(costs)
            }
            None => require_positions(&tables.clients, tables.of_sites()).map(|()| None)?,
        };
        match tables.get(TableKind::Sites) {
            Some(_) => readings.push((TableKind::Sites, site_roster.reading())),
            None => client_roster.used.append(&mut site_roster.used),
        }
        readings.push((TableKind::Clients, client_roster.reading()));
        readings.sort();
        Ok(Self {
            clients: clients.into_iter().zip(client_roster.whereabouts()).collect(),
            sites: sites.into_iter().zip(site_roster.whereabouts()).collect(),
            readings: readings.into(),
            products,
            costs,
            incompatible,
            twins,
        })
    }
}

fn require_positions(clients: &Records, sites: &Records) -> Result<()> {
    let space = |records: &Records| {
        records.positions.as_ref().map(|it| it.0).ok_or_else(|| {
            let hint = "name two \"latitude\" and \"longitude\", or \"x\" and \"y\", or give a table of costs";
            let hint = format!("{}; {hint}", records.table.column_list());
            Diagnostic::new("no coordinate columns were found").in_file(&records.source).hint(hint)
        })
    };
    let [plane, globe] = match (space(clients)?, space(sites)?) {
        (a, b) if a == b => return Ok(()),
        (crate::data::Space::Plane, _) => [clients, sites],
        _ => [sites, clients],
    };
    let cause = format!("its x and y are on a plane, but {} is in degrees", globe.source);
    let hint = "If they are degrees too, name them \"longitude\" and \"latitude\"";
    Err(Diagnostic::new(cause).in_file(&plane.source).hint(hint))
}
