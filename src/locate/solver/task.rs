//! A problem as a sum to minimize, with each client's links in order.

use std::sync::OnceLock;

use super::links::{Catchments, Link, Links};
use super::shortlist::shortlist;
use crate::locate::{Assignment, Evaluation, Goal, Plan, Problem};
use crate::solve::packing::Graph;

pub struct Task {
    /// Its goal is not [`Goal::Worst`].
    pub problem: Problem,
    pub links: Links,
    /// For each client, a cost that no link outside its list undercuts. Infinite if the list holds
    /// all that an optimum needs.
    pub beyond: Vec<f64>,
    /// For each client, what a missing assignment costs. Infinite if it must be served.
    pub unserved: Vec<f64>,
    /// For each site.
    pub opening: Vec<f64>,
    /// Sites that are a fair first guess, if the lists were cut around them.
    pub seeds: Vec<usize>,
    pub rivals: Graph,
    pub twins: Graph,
    /// Whether every plan's value is a whole number.
    pub is_whole: bool,
    /// What local search charges for an assignment that is missing and must not be.
    pub penalty: f64,
    catchments: OnceLock<Catchments>,
}

impl Task {
    pub fn new(problem: Problem) -> Self {
        let (goal, client_count) = (problem.rules.goal, problem.clients.len());
        let opening = problem.sites.iter().map(|site| match goal {
            Goal::Coverage => 0.0,
            Goal::Sites => 1.0,
            _ => site.cost,
        });
        let unserved = problem.clients.iter().map(|client| match (goal, client.revenue) {
            (Goal::Coverage, _) => client.demand,
            (_, None) => f64::INFINITY,
            (_, Some(revenue)) => client.demand * revenue,
        });
        let mut task = Self {
            links: Links::default(),
            beyond: Vec::new(),
            unserved: unserved.collect(),
            opening: opening.collect(),
            seeds: Vec::new(),
            rivals: Graph::from_edges(client_count, &problem.incompatible),
            twins: Graph::from_edges(client_count, &problem.twins),
            is_whole: false,
            penalty: 0.0,
            catchments: OnceLock::new(),
            problem,
        };
        (task.links, task.beyond, task.seeds) = shortlist(&task);
        (task.is_whole, task.penalty) = (task.has_whole_values(), task.outweighing_cost());
        task
    }

    pub fn clients(&self) -> std::ops::Range<usize> {
        0..self.problem.clients.len()
    }

    pub fn sites(&self) -> std::ops::Range<usize> {
        0..self.problem.sites.len()
    }

    pub fn need(&self, client: usize) -> usize {
        self.problem.clients[client].assignments
    }

    pub fn demand(&self, client: usize) -> f64 {
        self.problem.clients[client].demand
    }

    pub fn is_free(&self, site: usize) -> bool {
        self.problem.sites[site].forced.is_none()
    }

    pub fn open_count(&self) -> Option<usize> {
        self.problem.rules.open_count
    }

    /// Whether links cost nothing, so that it only matters which are allowed.
    pub fn is_covering(&self) -> bool {
        matches!(self.problem.rules.goal, Goal::Coverage | Goal::Sites)
    }

    pub fn is_ordered(&self) -> bool {
        self.problem.rules.goal == Goal::Ordered
    }

    /// Whether the open sites decide everything, and the value is a plain sum.
    pub fn is_plain(&self) -> bool {
        self.problem.is_plain() && !self.is_ordered()
    }

    /// What a unit cost is multiplied by.
    pub fn weight(&self, client: usize) -> f64 {
        if self.is_covering() { 0.0 } else { self.demand(client) }
    }

    /// The cost of any allowed link, listed or not.
    pub fn cost(&self, client: usize, site: usize) -> Option<f64> {
        let unit_cost = self.problem.unit_cost(client, site)?;
        self.problem.has_room(client, site).then(|| self.link_cost(client, site, unit_cost))
    }

    /// For the whole demand. It includes the fixed charge, unless links are ranked, which that is not.
    /// A share of the link then costs at least that share of this.
    pub fn link_cost(&self, client: usize, site: usize, unit_cost: f64) -> f64 {
        self.weight(client) * unit_cost
            + if self.is_ordered() { 0.0 } else { self.charge(client, site) }
    }

    pub fn charge(&self, client: usize, site: usize) -> f64 {
        if self.is_covering() { 0.0 } else { self.problem.costs.charge(client, site) }
    }

    /// What a share of a link costs beyond that share of [`Self::link_cost`].
    pub fn surcharge(&self, client: usize, site: usize, share: f64) -> f64 {
        match self.is_ordered() {
            true => self.charge(client, site),
            false if share < 1.0 => (1.0 - share) * self.charge(client, site),
            false => 0.0,
        }
    }

    /// Whether sharing a client among sites could ever help.
    pub fn may_split(&self) -> bool {
        self.problem.rules.split && self.problem.has_capacities()
    }

    pub fn setup(&self, product: usize, site: usize) -> f64 {
        if self.is_covering() { 0.0 } else { self.problem.products[product].setup_cost(site) }
    }

    pub fn catchments(&self) -> &Catchments {
        self.catchments.get_or_init(|| Catchments::of(&self.links, self.sites().len()))
    }

    /// `None` if the plan breaks a rule.
    pub fn value(&self, plan: &Plan) -> Option<f64> {
        Some(Evaluation::of(&self.problem, plan)?.loss(self.problem.rules.goal))
    }

    /// Every client at its cheapest open sites, whatever the other rules say.
    pub fn nearest_plan(&self, open: &[bool]) -> Plan {
        let mut plan = Plan { open: open.to_vec(), assignments: Vec::new() };
        let open_sites: Vec<usize> = plan.open_sites().collect();
        let mut sites = Vec::new();
        for client in self.clients() {
            let listed = self.links.of(client).iter().map(|link| link.site());
            sites.extend(listed.filter(|&site| open[site]).take(self.need(client)));
            if sites.len() < self.need(client) && self.beyond[client].is_finite() {
                let offer = |&site: &usize| Some((self.problem.unit_cost(client, site)?, site));
                let mut offers: Vec<_> = open_sites.iter().filter_map(offer).collect();
                offers.retain(|offer| self.weight(client) * offer.0 <= self.unserved[client]);
                offers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                sites = offers.into_iter().take(self.need(client)).map(|offer| offer.1).collect();
            }
            let assign = |site| Assignment { client, site, share: 1.0 };
            plan.assignments.extend(sites.drain(..).map(assign));
        }
        self.close_idle_sites(&mut plan);
        plan
    }

    /// With no count to keep, a free site that serves nobody has no reason to open.
    pub fn close_idle_sites(&self, plan: &mut Plan) {
        if self.open_count().is_none() {
            self.sites().for_each(|site| plan.open[site] &= !self.is_free(site));
            plan.assignments.iter().for_each(|each| plan.open[each.site] = true);
        }
    }

    fn has_whole_values(&self) -> bool {
        let problem = &self.problem;
        let setups = problem.products.iter().filter(|_| !self.is_covering());
        let mut fixed_costs = setups
            .flat_map(|product| product.setup_cost_at.values().chain([&product.setup_cost]))
            .chain(&self.opening)
            .chain(&problem.rules.rank_weights);
        let mut scalable_costs = (self.links.all().iter().map(|link| link.cost()))
            .chain(self.unserved.iter().copied().filter(|cost| cost.is_finite()));
        let may_split = self.may_split();
        !(self.is_ordered() && problem.costs.has_charges())
            && fixed_costs.all(|cost| cost.fract() == 0.0)
            && scalable_costs.all(|cost| if may_split { cost == 0.0 } else { cost.fract() == 0.0 })
            && (self.is_covering() || self.beyond.iter().all(|cost| cost.is_infinite()))
    }

    /// More than a change of sites can save.
    fn outweighing_cost(&self) -> f64 {
        let dearest = |client: usize| {
            let charged = |link: &Link| link.cost() + self.surcharge(client, link.site(), 0.0);
            let link = match self.problem.costs.has_charges() {
                true => self.links.of(client).iter().map(charged).sum(),
                false => self.links.of(client).last().map_or(0.0, |link| link.cost()),
            };
            if self.unserved[client].is_finite() { link.max(self.unserved[client]) } else { link }
        };
        let setups = (0..self.problem.products.len()).map(|product| self.setup(product, 0));
        let site = self.opening.iter().copied().fold(0.0, f64::max) + setups.fold(0.0, f64::max);
        let links = match self.open_count() {
            None if self.is_plain() => self.clients().map(dearest).fold(0.0, f64::max),
            _ => self.clients().map(dearest).sum(),
        };
        let weight = self.problem.rules.rank_weights.iter().copied().fold(1.0, f64::max);
        Some(2.0 * (site + weight * links)).filter(|&cost| cost > 0.0).unwrap_or(1.0)
    }
}
