//! A location problem.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Costs;
use crate::error::{Diagnostic, Result};

#[derive(Debug, Clone)]
pub struct Problem {
    pub clients: Vec<Client>,
    pub sites: Vec<Site>,
    pub products: Vec<Product>,
    pub costs: Arc<Costs>,
    /// Pairs of clients that share no site.
    pub incompatible: Vec<[u32; 2]>,
    /// Pairs of clients that share at least one.
    pub twins: Vec<[u32; 2]>,
    pub rules: Rules,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Client {
    pub id: String,
    pub demand: f64,
    /// How many different sites it uses. Each carries the whole demand, and is paid for.
    pub assignments: usize,
    /// Per unit of demand. With a revenue, an assignment may be left out at that loss.
    pub revenue: Option<f64>,
    /// A site makes one product. A client with none can use any site.
    pub product: Option<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Site {
    pub id: String,
    /// Of opening it.
    pub cost: f64,
    pub capacity: Option<f64>,
    /// Whether it is open, if that is not the solver's choice.
    pub forced: Option<bool>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Product {
    pub name: String,
    /// Paid at each site that makes it.
    pub setup_cost: f64,
    /// The sites at which that cost differs.
    pub setup_cost_at: FxHashMap<usize, f64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Goal {
    /// The least cost of opening and serving
    #[default]
    Total,
    /// The least cost of opening, plus the costliest assignments times --rank-weights
    Ordered,
    /// The smallest largest unit cost (p-center)
    Worst,
    /// The most demand within --radius
    Coverage,
    /// The fewest sites that serve everyone
    Sites,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Rules {
    pub goal: Goal,
    /// The costliest assignment first. Later ranks count for nothing.
    pub rank_weights: Vec<f64>,
    pub open_count: Option<usize>,
    /// Pairs with a larger unit cost are forbidden.
    pub radius: Option<f64>,
    /// Whether several sites may share one assignment.
    pub split: bool,
}

impl Product {
    pub fn setup_cost(&self, site: usize) -> f64 {
        self.setup_cost_at.get(&site).copied().unwrap_or(self.setup_cost)
    }
}

impl Site {
    pub fn may_open(&self) -> bool {
        self.forced != Some(false)
    }
}

impl Goal {
    pub fn name(self) -> &'static str {
        match self {
            Self::Total => "total",
            Self::Ordered => "ordered",
            Self::Worst => "worst",
            Self::Coverage => "coverage",
            Self::Sites => "sites",
        }
    }
}

impl Problem {
    /// Refuses options that have no meaning together.
    pub fn check(&self) -> Result<()> {
        let Rules { goal, rank_weights, open_count, radius, split } = &self.rules;
        let objective = format!("--objective {}", goal.name());
        let has_choice = self.sites.iter().any(|site| site.forced.is_none());
        let has_revenue = self.clients.iter().any(|client| client.revenue.is_some());
        let (cause, hint) = match goal {
            Goal::Ordered if rank_weights.is_empty() => {
                (format!("{objective} needs --rank-weights"), "List them, the costliest rank first")
            }
            _ if *goal != Goal::Ordered && !rank_weights.is_empty() => (
                format!("--rank-weights has no meaning with {objective}"),
                "Add --objective ordered",
            ),
            Goal::Ordered if *split => (
                format!("--split has no meaning with {objective}"),
                "A share of an assignment has no rank",
            ),
            Goal::Coverage if radius.is_none() => {
                (format!("{objective} needs --radius"), "It says which clients a site covers")
            }
            Goal::Coverage | Goal::Worst if open_count.is_none() && has_choice => {
                (format!("{objective} needs --open"), "Without a limit, every site would open")
            }
            Goal::Sites if open_count.is_some() => (
                format!("--open has no meaning with {objective}"),
                "The one fixes the number that the other minimizes",
            ),
            _ if *goal != Goal::Total && has_revenue => (
                format!("the clients' revenue has no meaning with {objective}"),
                "Remove the column, or use --objective total",
            ),
            _ if *split && !self.twins.is_empty() => (
                "--split has no meaning with twins".into(),
                "Any tiny share would do as their common site",
            ),
            _ => return Ok(()),
        };
        Err(Diagnostic::new(cause).hint(hint))
    }

    /// The cost per unit of demand, if the pair is listed and within the radius.
    pub fn unit_cost(&self, client: usize, site: usize) -> Option<f64> {
        self.costs.unit(client, site).filter(|&cost| self.is_within_radius(cost))
    }

    pub(super) fn is_within_radius(&self, unit_cost: f64) -> bool {
        self.rules.radius.is_none_or(|radius| unit_cost <= radius)
    }

    /// Whether the site may open, and could then carry the client or a share of it.
    pub(super) fn has_room(&self, client: usize, site: usize) -> bool {
        let (demand, site) = (self.clients[client].demand, &self.sites[site]);
        let fits = |capacity| demand <= capacity || (self.rules.split && capacity > 0.0);
        site.may_open() && site.capacity.is_none_or(fits)
    }

    pub(super) fn may_go_unserved(&self, client: usize) -> bool {
        self.rules.goal == Goal::Coverage || self.clients[client].revenue.is_some()
    }

    pub fn has_capacities(&self) -> bool {
        self.sites.iter().any(|site| site.capacity.is_some())
    }

    /// Whether each client simply takes its cheapest open sites.
    pub(super) fn is_plain(&self) -> bool {
        self.incompatible.is_empty()
            && self.twins.is_empty()
            && self.products.is_empty()
            && !self.has_capacities()
            && !(self.rules.goal == Goal::Ordered && self.costs.has_charges())
    }

    /// The sum of the costs, largest first, times the rank weights. The costs are reordered.
    pub(super) fn ranked_sum(&self, costs: &mut [f64]) -> f64 {
        let (weights, descending) = (&self.rules.rank_weights, |a: &f64, b: &f64| b.total_cmp(a));
        let ranked = match weights.len() < costs.len() {
            true => costs.select_nth_unstable_by(weights.len(), descending).0,
            false => costs,
        };
        ranked.sort_unstable_by(descending);
        ranked.iter().zip(weights).map(|(cost, weight)| cost * weight).sum()
    }

    /// The same clients and sites under other rules.
    pub(super) fn under(&self, rules: Rules) -> Self {
        Self { rules, ..self.clone() }
    }
}
