//! Location scenarios and networks, with their answers.

use std::collections::BTreeMap;

use super::map::Framing;
use super::mirror::{Loaded, Mirror, mirror_enum, mirror_struct};
use super::tables::Records;
use crate::{locate, network, project, scenario, solve};

mirror_struct!(Locations for project::Locations {
    tables: Tables,
    scenarios: Vec<NamedChoices>,
    current: usize,
    framing: Framing,
    font_size_pt: f64,
    shows_service_areas: bool,
});

mirror_struct!(Tables for project::Tables {
    clients: Records,
    others: BTreeMap<TableKind, Records>,
    demand_column: Option<String>,
});

mirror_enum!(
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    TableKind for project::TableKind {
        Clients, Sites, Costs, Incompatible, Twins, Products, Links, Nodes
    }
);

mirror_struct!(NamedChoices for project::NamedChoices { name: String, choices: Choices });

mirror_struct!(Choices for project::Choices {
    rules: Rules,
    assignments: usize,
    rate: f64,
    opening_cost: Option<f64>,
    clients: BTreeMap<String, ClientEdit>,
    sites: BTreeMap<String, SiteEdit>,
    pairs: Vec<([String; 2], Option<Bond>)>,
});

mirror_struct!(Rules for locate::Rules {
    goal: Goal,
    rank_weights: Vec<f64>,
    open_count: Option<usize>,
    radius: Option<f64>,
    split: bool,
});

mirror_enum!(
    #[serde(rename_all = "lowercase")]
    Goal for locate::Goal { Total, Ordered, Worst, Coverage, Sites }
);

mirror_struct!(ClientEdit for project::ClientEdit {
    presence: Presence,
    name: Option<String>,
    demand: Option<f64>,
});

mirror_struct!(SiteEdit for project::SiteEdit {
    presence: Presence,
    name: Option<String>,
    cost: Option<f64>,
    capacity: Option<Capacity>,
    status: Option<SiteStatus>,
});

mirror_enum!(Presence for project::Presence {
    AsGiven,
    Moved(at: [f64; 2]),
    Added(at: [f64; 2]),
    Removed,
});

mirror_enum!(Capacity for project::Capacity { Unlimited, Most(amount: f64) });
mirror_enum!(SiteStatus for project::SiteStatus { Candidate, Open, Closed });
mirror_enum!(Bond for project::Bond { Incompatible, Twins });

mirror_struct!(SavedPlan for scenario::SavedPlan {
    open: Vec<usize>,
    assignments: Vec<Assignment>,
    status: Status,
    bound: f64,
    seconds: f64,
    first_answer_seconds: f64,
    effort: Effort,
});

/// A client, its site, and the share of its demand that goes there.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct Assignment(usize, usize, f64);

impl Mirror<(usize, usize, f64)> for Assignment {
    fn store(&(client, site, share): &(usize, usize, f64)) -> Self {
        Self(client, site, share)
    }

    fn load(self) -> Loaded<(usize, usize, f64)> {
        Ok((self.0, self.1, self.2))
    }
}

mirror_enum!(
    #[serde(rename_all = "lowercase")]
    Status for solve::Status { Optimal, Feasible }
);

mirror_struct!(Effort for locate::Effort {
    root_bound: Option<f64>,
    root_bound_with_cuts: Option<f64>,
    nodes: u64,
    fork_free: bool,
});

mirror_struct!(Network for project::Network {
    links: Records,
    nodes: Option<Records>,
    question: Question,
    columns: [Option<String>; 3],
    framing: Framing,
    font_size_pt: f64,
});

mirror_struct!(Question for network::Question {
    analysis: Analysis,
    count: usize,
    mixing: Option<f64>,
    directed: bool,
});

mirror_enum!(
    #[serde(rename_all = "lowercase")]
    Analysis for network::Analysis { Hubs, Groups, Cover }
);

mirror_struct!(SavedAnswer for network::SavedAnswer {
    plan: NetworkPlan,
    status: Status,
    bound: f64,
    seconds: f64,
});

mirror_enum!(NetworkPlan for network::Plan {
    Regions(regions: Vec<Option<usize>>),
    Groups(groups: Vec<[usize; 2]>),
    Stock(stock: Vec<f64>),
});
