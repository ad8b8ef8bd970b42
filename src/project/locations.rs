//! The tables of a location study, and the scenarios that are laid over them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Framing;
use crate::data::{Records, Role, Space};
use crate::locate::Rules;

/// Where the tables give no reason to open fewer sites than all.
const FIRST_OPEN_COUNT: usize = 5;

#[derive(Debug, Clone, PartialEq)]
pub struct Locations {
    pub tables: Tables,
    /// Never empty.
    pub scenarios: Vec<NamedChoices>,
    /// The scenario that is shown.
    pub current: usize,
    pub framing: Framing,
    pub font_size_pt: f64,
    pub shows_service_areas: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TableKind {
    Clients,
    /// With none, every client is a candidate site.
    Sites,
    Costs,
    Incompatible,
    Twins,
    Products,
    Links,
    Nodes,
}

#[derive(Debug, Clone)]
pub struct Tables {
    pub clients: Arc<Records>,
    /// Every kind but the clients.
    pub others: BTreeMap<TableKind, Arc<Records>>,
    /// The clients' column of demand, if it is not to be detected.
    pub demand_column: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct NamedChoices {
    pub name: String,
    pub choices: Choices,
}

/// What one scenario says beyond the tables. Clients and sites go by their ids, so that it outlasts
/// a change of the files.
#[derive(Debug, Clone, PartialEq)]
pub struct Choices {
    pub rules: Rules,
    /// For a client whose row does not say.
    pub assignments: usize,
    pub rate: f64,
    /// The mean to which the table's opening costs are scaled.
    pub opening_cost: Option<f64>,
    pub clients: BTreeMap<String, ClientEdit>,
    pub sites: BTreeMap<String, SiteEdit>,
    /// The ids are in order. Each entry stands in for whatever the tables say of the two.
    pub pairs: Vec<([String; 2], Option<Bond>)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bond {
    Incompatible,
    Twins,
}

/// Where a client or a site is, if not where its table has it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Presence {
    #[default]
    AsGiven,
    Moved([f64; 2]),
    Added([f64; 2]),
    Removed,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ClientEdit {
    pub presence: Presence,
    pub name: Option<String>,
    pub demand: Option<f64>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct SiteEdit {
    pub presence: Presence,
    pub name: Option<String>,
    pub cost: Option<f64>,
    pub capacity: Option<Capacity>,
    pub status: Option<SiteStatus>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Capacity {
    Unlimited,
    Most(f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SiteStatus {
    Candidate,
    Open,
    Closed,
}

impl Locations {
    pub fn new(tables: Tables, name: &str, choices: Choices) -> Self {
        let scenarios = vec![NamedChoices { name: name.into(), choices }];
        Self {
            tables,
            scenarios,
            current: 0,
            framing: Framing::default(),
            font_size_pt: 9.0,
            shows_service_areas: true,
        }
    }

    /// One scenario that gives a telling answer with no further setting.
    pub fn first_look(tables: Tables) -> Self {
        let (mut choices, sites) = (Choices::for_tables(&tables), &tables.of_sites().table);
        let is_decided = [Role::Cost, Role::Capacity, Role::Status]
            .iter()
            .any(|&role| sites.find(role).is_some());
        choices.rules.open_count =
            Some(FIRST_OPEN_COUNT).filter(|&count| !is_decided && count < sites.record_count());
        Self::new(tables, "Base", choices)
    }

    pub fn choices(&self) -> &Choices {
        &self.scenarios[self.current].choices
    }

    pub fn choices_mut(&mut self) -> &mut Choices {
        &mut self.scenarios[self.current].choices
    }

    /// Shows a copy of the current scenario, under a name that no other has.
    pub fn duplicate(&mut self) {
        let names = (self.scenarios.len() + 1..).map(|number| format!("Scenario {number}"));
        let name = names.into_iter().find(|name| self.scenarios.iter().all(|it| it.name != *name));
        let copy = NamedChoices { name: name.unwrap_or_default(), choices: self.choices().clone() };
        self.current = self.scenarios.len();
        self.scenarios.push(copy);
    }
}

impl TableKind {
    pub const OF_NETWORKS: [Self; 2] = [Self::Links, Self::Nodes];
    pub const OF_LOCATIONS: [Self; 6] =
        [Self::Clients, Self::Sites, Self::Costs, Self::Incompatible, Self::Twins, Self::Products];

    pub fn has_positions(self) -> bool {
        matches!(self, Self::Clients | Self::Sites | Self::Nodes)
    }
}

impl Tables {
    pub fn of(clients: Records) -> Self {
        Self { clients: Arc::new(clients), others: BTreeMap::new(), demand_column: None }
    }

    pub fn get(&self, kind: TableKind) -> Option<&Records> {
        if kind == TableKind::Clients {
            Some(&self.clients)
        } else {
            self.others.get(&kind).map(|it| &**it)
        }
    }

    pub fn set(&mut self, kind: TableKind, records: Records) {
        if kind == TableKind::Clients {
            self.demand_column.take_if(|name| records.table.column_named(name).is_none());
            self.clients = Arc::new(records);
        } else if TableKind::OF_LOCATIONS.contains(&kind) {
            self.others.insert(kind, Arc::new(records));
        }
    }

    /// The clients stay.
    pub fn remove(&mut self, kind: TableKind) {
        self.others.remove(&kind);
    }

    pub fn all(&self) -> impl Iterator<Item = (TableKind, &Records)> {
        TableKind::OF_LOCATIONS.into_iter().filter_map(|kind| Some((kind, self.get(kind)?)))
    }

    pub fn of_sites(&self) -> &Records {
        self.get(TableKind::Sites).unwrap_or(&self.clients)
    }

    /// Of the positions, if both clients and sites have them.
    pub fn space(&self) -> Option<Space> {
        let [clients, sites] =
            [&self.clients, self.of_sites()].map(|it| Some(it.positions.as_ref()?.0));
        clients.filter(|_| clients == sites)
    }

    pub fn positions(&self) -> impl Iterator<Item = geo::Coord> {
        self.all().flat_map(|(_, it)| &it.positions).flat_map(|it| it.1.iter().copied())
    }
}

impl PartialEq for Tables {
    fn eq(&self, other: &Self) -> bool {
        let address = |of: &Self, kind| of.get(kind).map(std::ptr::from_ref);
        TableKind::OF_LOCATIONS.into_iter().all(|kind| address(self, kind) == address(other, kind))
            && self.demand_column == other.demand_column
    }
}

impl Choices {
    pub const RATES: std::ops::RangeInclusive<f64> = 1e-9..=1e9;

    /// Twins from a table use two sites each.
    pub fn for_tables(tables: &Tables) -> Self {
        let (rules, opening_cost, clients, sites, pairs) = Default::default();
        let assignments = if tables.get(TableKind::Twins).is_some() { 2 } else { 1 };
        Self { rules, assignments, rate: 1.0, opening_cost, clients, sites, pairs }
    }

    pub fn client(&mut self, id: &str) -> &mut ClientEdit {
        self.clients.entry(id.into()).or_default()
    }

    pub fn site(&mut self, id: &str) -> &mut SiteEdit {
        self.sites.entry(id.into()).or_default()
    }

    /// `None` drops any rule about the two.
    pub fn bind(&mut self, a: &str, b: &str, bond: Option<Bond>) {
        let ids = [a.min(b), a.max(b)].map(String::from);
        match self.pairs.binary_search_by(|pair| pair.0.cmp(&ids)) {
            Ok(index) => self.pairs[index].1 = bond,
            Err(index) => self.pairs.insert(index, (ids, bond)),
        }
    }

    /// A copy with one more change.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }
}

impl Presence {
    pub fn move_to(&mut self, at: geo::Coord) {
        *self = if matches!(self, Self::Added(_)) {
            Self::Added(at.into())
        } else {
            Self::Moved(at.into())
        };
    }

    pub fn position(self) -> Option<geo::Coord> {
        match self {
            Self::Moved(at) | Self::Added(at) => Some(at.into()),
            Self::AsGiven | Self::Removed => None,
        }
    }
}

impl SiteStatus {
    pub fn of(forced: Option<bool>) -> Self {
        forced.map_or(Self::Candidate, |is_open| if is_open { Self::Open } else { Self::Closed })
    }

    pub fn forced(self) -> Option<bool> {
        (self != Self::Candidate).then_some(self == Self::Open)
    }
}
