//! The one evaluator: it checks a plan against every rule, and costs it.

use serde::Serialize;

use super::{Assignment, Goal, Plan, Problem};

/// Shares and loads may be off by this fraction.
pub(super) const ROUNDING: f64 = 1e-9;

#[derive(Debug, Clone, PartialEq)]
pub struct Evaluation {
    /// The value of the problem's goal.
    pub objective: f64,
    pub costs: CostSplit,
    /// For each of the plan's assignments.
    pub distances: Vec<f64>,
    /// For each site.
    pub loads: Vec<f64>,
    pub client_counts: Vec<usize>,
    pub products: Vec<Option<usize>>,
    /// For each client, how many of its assignments, or what share of one, it goes without.
    pub lacks: Vec<f64>,
    /// Demand counts once for each assignment.
    pub served_demand: f64,
    pub unserved_demand: f64,
    /// Weighted by demand.
    pub mean_distance: f64,
    pub largest_distance: f64,
}

/// The fields are those of the report.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct CostSplit {
    pub opening: f64,
    pub setup: f64,
    pub service: f64,
    /// For the links that are used.
    pub fixed: f64,
    pub lost_revenue: f64,
}

impl CostSplit {
    pub fn total(&self) -> f64 {
        self.opening + self.setup + self.service + self.fixed + self.lost_revenue
    }
}

impl Evaluation {
    /// `None` if the plan breaks a rule.
    pub fn of(problem: &Problem, plan: &Plan) -> Option<Self> {
        let (clients, sites) = (&problem.clients, &problem.sites);
        let unit_cost = |each: &Assignment| problem.unit_cost(each.client, each.site);
        let unit_costs: Vec<f64> = plan.assignments.iter().map(unit_cost).collect::<Option<_>>()?;
        let (mut loads, mut client_counts) = (vec![0.0; sites.len()], vec![0; sites.len()]);
        let mut lacks: Vec<f64> = clients.iter().map(|client| client.assignments as f64).collect();
        let (mut products, mut services) = (vec![None; sites.len()], Vec::new());
        for (&Assignment { client, site, share }, unit_cost) in
            plan.assignments.iter().zip(&unit_costs)
        {
            let is_share = share == 1.0 || (problem.rules.split && 0.0 < share && share < 1.0);
            let is_made = |product| *products[site].get_or_insert(product) == product;
            (plan.open[site] && is_share && clients[client].product.is_none_or(is_made))
                .then_some(())?;
            loads[site] += share * clients[client].demand;
            client_counts[site] += 1;
            lacks[client] -= share;
            services.push(share * clients[client].demand * unit_cost);
        }
        lacks.iter_mut().filter(|lack| lack.abs() <= ROUNDING).for_each(|lack| *lack = 0.0);
        let is_served = |(client, &lack): (usize, &f64)| {
            lack == 0.0 || (lack > 0.0 && problem.may_go_unserved(client))
        };
        (lacks.iter().enumerate().all(is_served)
            && keeps_site_rules(problem, plan, &loads)
            && keeps_pair_rules(problem, plan))
        .then_some(())?;

        let unserved = || clients.iter().zip(&lacks).map(|(each, lack)| (each, lack * each.demand));
        let setup = |site: usize| Some(problem.products[products[site]?].setup_cost(site));
        let costs = CostSplit {
            opening: sum(plan.open_sites().map(|site| sites[site].cost)),
            setup: sum((0..sites.len()).filter_map(setup)),
            service: sum(services.iter().copied()),
            fixed: sum(plan
                .assignments
                .iter()
                .map(|each| problem.costs.charge(each.client, each.site))),
            lost_revenue: sum(unserved().filter_map(|(each, demand)| Some(demand * each.revenue?))),
        };
        let (served_demand, rate) = (sum(loads.iter().copied()), problem.costs.rate);
        let worst = unit_costs.iter().copied().fold(0.0, f64::max);
        Some(Self {
            objective: match problem.rules.goal {
                Goal::Total => costs.total(),
                Goal::Ordered => {
                    costs.opening + costs.setup + costs.fixed + problem.ranked_sum(&mut services)
                }
                Goal::Worst => worst,
                Goal::Coverage => served_demand,
                Goal::Sites => plan.open_sites().count() as f64,
            },
            costs,
            distances: unit_costs.iter().map(|cost| cost / rate).collect(),
            served_demand,
            unserved_demand: sum(unserved().map(|(_, demand)| demand)),
            mean_distance: costs.service / rate / served_demand.max(f64::MIN_POSITIVE),
            largest_distance: worst / rate,
            loads,
            client_counts,
            products,
            lacks,
        })
    }

    /// What the solvers minimize.
    pub fn loss(&self, goal: Goal) -> f64 {
        if goal == Goal::Coverage { self.unserved_demand } else { self.objective }
    }
}

/// The standard sum of nothing is −0, which a report would show.
fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    terms.fold(0.0, |total, term| total + term)
}

fn keeps_site_rules(problem: &Problem, plan: &Plan, loads: &[f64]) -> bool {
    let mut sites = problem.sites.iter().zip(&plan.open).zip(loads);
    problem.rules.open_count.is_none_or(|count| plan.open_sites().count() == count)
        && sites.all(|((site, &is_open), &load)| {
            site.forced.is_none_or(|forced| forced == is_open)
                && site.capacity.is_none_or(|capacity| load <= capacity * (1.0 + ROUNDING))
        })
}

fn keeps_pair_rules(problem: &Problem, plan: &Plan) -> bool {
    let lists = plan.by_client(problem.clients.len());
    let uses = |list: &[Assignment], site| list.iter().any(|each| each.site == site);
    let share_a_site = |&[a, b]: &[u32; 2]| {
        lists[a as usize].iter().any(|each| uses(lists[b as usize], each.site))
    };
    let is_distinct =
        |list: &&[Assignment]| (0..list.len()).all(|at| !uses(&list[..at], list[at].site));
    plan.assignments.is_sorted_by_key(|each| each.client)
        && lists.iter().all(is_distinct)
        && problem.twins.iter().all(share_a_site)
        && !problem.incompatible.iter().any(share_a_site)
}
