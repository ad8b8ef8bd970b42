//! A scenario's choices laid over the tables.

use std::collections::BTreeMap;
use std::sync::Arc;

use geo::Coord;
use rustc_hash::FxHashMap;

use super::given::Given;
use super::{Scenario, Whereabouts};
use crate::data::Space;
use crate::error::{Diagnostic, Result};
use crate::locate::{Client, Costs, Distances, Problem, Product, Site};
use crate::project::{Bond, Capacity, Choices, Presence, TableKind, Tables};

/// Keeps what it has read and the distances, which the next scenario mostly shares.
#[derive(Default, Clone)]
pub struct Builder {
    given: Option<(Tables, usize, Arc<Given>)>,
    distances: Option<(Space, [Vec<Coord>; 2], Costs)>,
}

/// A client or a site, with its index in its table unless it was added.
struct Member<T> {
    row: Option<usize>,
    own: T,
    whereabouts: Whereabouts,
}

impl Builder {
    pub fn scenario(&mut self, tables: &Tables, choices: &Choices) -> Result<Scenario> {
        let given = match &self.given {
            Some((known, assignments, given))
                if known == tables && *assignments == choices.assignments =>
            {
                given.clone()
            }
            _ => Arc::new(Given::read(tables, choices.assignments)?),
        };
        self.given = Some((tables.clone(), choices.assignments, given.clone()));
        let (clients, sites) = (clients(&given, choices), sites(&given, tables, choices));
        if clients.is_empty() || sites.is_empty() {
            return Err(
                Diagnostic::new("a scenario needs a client and a site").hint("Undo the deletion")
            );
        }
        let site_of_row = index_of_row(&sites, given.sites.len());
        let costs = match &given.costs {
            Some(costs) => {
                costs.among(&clients.iter().map(|it| it.row).collect::<Vec<_>>(), &site_of_row)
            }
            None => self.distances(
                tables.space().unwrap_or(Space::Plane),
                [positions(&clients), positions(&sites)],
            ),
        };
        let product = |given: &Product| Product {
            setup_cost_at: given
                .setup_cost_at
                .iter()
                .filter_map(|(&row, &cost)| Some((site_of_row[row]? as usize, cost)))
                .collect(),
            ..given.clone()
        };
        let [incompatible, twins] = pairs(&given, &clients, choices);
        let (clients, client_places) =
            clients.into_iter().map(|it| (it.own, it.whereabouts)).unzip();
        let (sites, site_places) = sites.into_iter().map(|it| (it.own, it.whereabouts)).unzip();
        let problem = Problem {
            products: given.products.iter().map(product).collect(),
            costs: Arc::new(costs.at_rate(choices.rate)),
            rules: choices.rules.clone(),
            clients,
            sites,
            incompatible,
            twins,
        };
        let mut warnings: Vec<Diagnostic> =
            tables.all().flat_map(|(_, it)| it.warnings.clone()).collect();
        if problem.rules.split && !problem.has_capacities() {
            warnings
                .push(Diagnostic::new("no site has a capacity, so no demand needs to be split"));
        }
        let (space, readings) = (tables.space(), given.readings.clone());
        Ok(Scenario {
            problem,
            clients: client_places,
            sites: site_places,
            space,
            readings,
            warnings,
        })
    }

    fn distances(&mut self, space: Space, ends: [Vec<Coord>; 2]) -> Costs {
        self.distances.take_if(|known| known.0 != space || known.1 != ends);
        let measure = if space == Space::Plane { Distances::on_plane } else { Distances::on_globe };
        let known = self.distances.get_or_insert_with(|| {
            let costs = Costs::from_points(measure(&ends[0], &ends[1]), 1.0);
            (space, ends, costs)
        });
        known.2.clone()
    }
}

fn positions<T>(members: &[Member<T>]) -> Vec<Coord> {
    members.iter().filter_map(|it| it.whereabouts.position).collect()
}

fn index_of_row<T>(members: &[Member<T>], row_count: usize) -> Vec<Option<u32>> {
    let mut indices = vec![None; row_count];
    for (index, member) in (0..).zip(members) {
        member.row.inspect(|&row| indices[row] = Some(index));
    }
    indices
}

/// The table's rows that are left, and then those that were added.
fn members<T: Clone>(
    rows: &[(T, Whereabouts)],
    id_of: impl Fn(&T) -> &str,
    mut changes: BTreeMap<&str, (Presence, Option<&str>)>,
    added: impl Fn(&str) -> T,
) -> Vec<Member<T>> {
    let member = |row, own: T, given: Whereabouts, (presence, name): (Presence, Option<&str>)| {
        let name = name.map_or(given.name, String::from);
        let whereabouts = Whereabouts { name, position: presence.position().or(given.position) };
        (presence != Presence::Removed).then_some(Member { row, own, whereabouts })
    };
    let mut members = Vec::with_capacity(rows.len());
    for (row, (own, whereabouts)) in rows.iter().enumerate() {
        let change = changes.remove(id_of(own)).unwrap_or_default();
        members.extend(member(Some(row), own.clone(), whereabouts.clone(), change));
    }
    for (id, change) in changes.into_iter().filter(|(_, it)| matches!(it.0, Presence::Added(_))) {
        members.extend(member(
            None,
            added(id),
            Whereabouts { name: id.into(), position: None },
            change,
        ));
    }
    members
}

fn client_changes(choices: &Choices) -> BTreeMap<&str, (Presence, Option<&str>)> {
    choices.clients.iter().map(|(id, it)| (&**id, (it.presence, it.name.as_deref()))).collect()
}

/// One that is added has the mean demand.
fn clients(given: &Given, choices: &Choices) -> Vec<Member<Client>> {
    let (demand, assignments) =
        (mean(given.clients.iter().map(|it| it.0.demand)), choices.assignments);
    let added =
        |id: &str| Client { id: id.into(), demand, assignments, revenue: None, product: None };
    let mut clients = members(&given.clients, |it| &it.id, client_changes(choices), added);
    for Member { own, .. } in &mut clients {
        own.demand = choices.clients.get(&own.id).and_then(|it| it.demand).unwrap_or(own.demand);
    }
    clients
}

/// One that is added has the mean cost. Where the clients are the sites, the two move together.
fn sites(given: &Given, tables: &Tables, choices: &Choices) -> Vec<Member<Site>> {
    let mut changes = if tables.get(TableKind::Sites).is_none() {
        client_changes(choices)
    } else {
        BTreeMap::new()
    };
    for (id, edit) in &choices.sites {
        let (presence, name) = changes.entry(id).or_default();
        *presence = if edit.presence == Presence::AsGiven { *presence } else { edit.presence };
        *name = edit.name.as_deref().or(*name);
    }
    let mean_cost = mean(given.sites.iter().map(|it| it.0.cost));
    let added = |id: &str| Site { id: id.into(), cost: mean_cost, capacity: None, forced: None };
    let mut sites = members(&given.sites, |it| &it.id, changes, added);
    for Member { own, .. } in &mut sites {
        if let Some(wanted) = choices.opening_cost {
            own.cost = if mean_cost > 0.0 { own.cost / mean_cost * wanted } else { wanted };
        }
        let Some(edit) = choices.sites.get(&own.id) else { continue };
        own.cost = edit.cost.unwrap_or(own.cost);
        own.forced = edit.status.map_or(own.forced, |status| status.forced());
        own.capacity = match edit.capacity {
            Some(Capacity::Most(most)) => Some(most),
            Some(Capacity::Unlimited) => None,
            None => own.capacity,
        };
    }
    sites
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len().max(1) as f64;
    values.sum::<f64>() / count
}

/// The incompatible pairs and the twins.
fn pairs(given: &Given, clients: &[Member<Client>], choices: &Choices) -> [Vec<[u32; 2]>; 2] {
    let (mut chosen, client_of_row) = (BTreeMap::new(), index_of_row(clients, given.clients.len()));
    if !choices.pairs.is_empty() {
        let index_of: FxHashMap<&str, u32> =
            clients.iter().map(|it| &*it.own.id).zip(0..).collect();
        for ([a, b], bond) in &choices.pairs {
            let found = index_of.get(&**a).zip(index_of.get(&**b)).filter(|(a, b)| a != b);
            chosen.extend(found.map(|(&a, &b)| ([a.min(b), a.max(b)], *bond)));
        }
    }
    [(&given.incompatible, Bond::Incompatible), (&given.twins, Bond::Twins)].map(|(rows, bond)| {
        let kept = rows
            .iter()
            .filter_map(|&[a, b]| Some([client_of_row[a as usize]?, client_of_row[b as usize]?]));
        let own = chosen.iter().filter(|entry| *entry.1 == Some(bond)).map(|entry| *entry.0);
        own.chain(kept.filter(|pair| !chosen.contains_key(pair))).collect()
    })
}
