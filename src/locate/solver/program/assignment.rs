//! Any task as an integer program, with a column for each site and each link.

use rustc_hash::FxHashMap;

use super::pairs::Pairs;
use super::{MOST_TERMS, ordered};
use crate::locate::solver::lagrange::Dual;
use crate::locate::solver::task::Task;
use crate::locate::{Assignment, Plan};
use crate::solve::cuts::WHOLE;
use crate::solve::packing::clique_cover;
use crate::solve::{Budget, Constraint, Linear, StopSignal};

/// Rough terms for each link.
const TERMS_PER_LINK: usize = 6;
/// The first relaxation ties so many of a client's links to their sites, for each assignment.
const FIRST_LINKS: usize = 4;

#[derive(Clone, Copy)]
pub struct Way {
    pub site: usize,
    pub cost: f64,
    /// The columns of its share, and of whether it is used at all. They differ only under a split.
    pub share: u32,
    pub used: u32,
}

/// The first columns are the sites.
#[derive(Clone)]
pub struct Formulation<'a> {
    pub task: &'a Task,
    /// For each client, the cheapest first.
    pub ways: Vec<Vec<Way>>,
    used_columns: FxHashMap<(u32, u32), u32>,
    /// The column of each site and product.
    making: FxHashMap<(usize, usize), u32>,
    /// Cliques that hold every incompatible pair.
    cliques: Vec<Vec<u32>>,
    pub pairs: Pairs,
}

pub fn site_columns(task: &Task, fixed: &[Option<bool>]) -> Linear {
    let mut linear = Linear::default();
    for site in task.sites() {
        linear.add_choice(task.opening[site]);
        fixed[site].inspect(|&open| linear.columns[site].fix(f64::from(open)));
    }
    let open = task.sites().map(|site| (site as u32, 1.0));
    linear.rows.extend(task.open_count().map(|count| Constraint::exactly(count as f64, open)));
    linear
}

impl<'a> Formulation<'a> {
    /// For the plans with a value up to the limit. It lacks most of [`Self::links_to_sites`]. `None` if it would be too large, or not exact.
    pub fn new(task: &'a Task, dual: Option<&Dual<'_>>, limit: f64) -> Option<(Self, Linear)> {
        let forced: Vec<_> = task.problem.sites.iter().map(|site| site.forced).collect();
        let first_weight = task.problem.rules.rank_weights.first().copied().unwrap_or_default();
        let survives = |client: usize, site: usize, cost: f64| {
            let least = || task.opening[site] + first_weight * cost;
            dual.map_or_else(least, |dual| dual.bound_with(client, site, cost)) <= limit
        };
        let kept = |client: usize| {
            let links = task.links.of(client).iter();
            links.filter(move |link| survives(client, link.site(), link.cost()))
        };
        let link_count: usize = task.clients().map(|client| kept(client).count()).sum();
        if link_count * TERMS_PER_LINK > MOST_TERMS || task.beyond.iter().any(|it| it.is_finite()) {
            return None;
        }
        let mut linear = site_columns(task, dual.map_or(&forced, |dual| &dual.fixed));
        // Depots that cost nothing may as well be open, which leaves only the links to branch on.
        let is_shipping = task.problem.costs.has_charges() && task.open_count().is_none();
        for (column, _) in
            linear.columns.iter_mut().zip(&task.opening).filter(|it| is_shipping && *it.1 == 0.0)
        {
            column.fix(column.upper);
        }
        let cliques = clique_cover(&task.rivals, &Budget::new(f64::MAX, StopSignal::default()));
        let (ways, used_columns, making, pairs) = Default::default();
        let mut this = Self { task, ways, used_columns, making, cliques, pairs };
        for client in task.clients() {
            this.add_client(
                &mut linear,
                client,
                kept(client).map(|link| (link.site(), link.cost())),
            );
        }
        this.add_products(&mut linear);
        this.add_capacities(&mut linear);
        this.add_twins(&mut linear);
        let fits = !task.is_ordered() || ordered::add_ranks(&this, &mut linear);
        let is_first =
            |client: usize| this.ways[client].iter().take(FIRST_LINKS * task.need(client));
        let first: Vec<Constraint> =
            task.clients().flat_map(is_first).map(|way| at_site(way.site, [way.used])).collect();
        linear.rows.extend(first);
        let clique_terms =
            this.cliques.iter().map(Vec::len).sum::<usize>() * link_count / task.clients().len();
        (fits && linear.term_count() + clique_terms <= MOST_TERMS).then_some((this, linear))
    }

    fn add_client(
        &mut self,
        linear: &mut Linear,
        client: usize,
        links: impl Iterator<Item = (usize, f64)>,
    ) {
        let task = self.task;
        let mut way = |(site, cost): (usize, f64)| {
            let (charge, most) = (
                task.charge(client, site),
                task.problem.sites[site]
                    .capacity
                    .map_or(1.0, |it| (it / task.demand(client)).min(1.0)),
            );
            let service = if task.is_ordered() { 0.0 } else { cost - charge };
            let share = if task.may_split() {
                linear.add_share(service, 1.0)
            } else {
                linear.add_choice(service + charge)
            };
            let mut used = share;
            if task.may_split() && (task.rivals.degree(client as u32) > 0 || charge > 0.0) {
                used = linear.add_choice(charge);
                linear.rows.push(Constraint::at_most(0.0, [(share, 1.0), (used, -most)]));
            }
            self.used_columns.insert((client as u32, site as u32), used);
            Way { site, cost, share, used }
        };
        let ways: Vec<Way> = links.map(&mut way).collect();
        let (need, unserved) = (task.need(client) as f64, task.unserved[client]);
        let missing = unserved.is_finite().then(|| linear.add_share(unserved, need));
        let terms = ways.iter().map(|way| way.share).chain(missing).map(|column| (column, 1.0));
        linear.rows.push(Constraint::exactly(need, terms));
        self.ways.push(ways);
    }

    fn add_products(&mut self, linear: &mut Linear) {
        let mut at_sites = vec![Vec::new(); self.task.sites().len()];
        for (client, ways) in self.task.problem.clients.iter().zip(&self.ways) {
            let Some(product) = client.product else { continue };
            for way in ways {
                let making = *self.making.entry((way.site, product)).or_insert_with(|| {
                    let column = linear.add_choice(self.task.setup(product, way.site));
                    at_sites[way.site].push(column);
                    column
                });
                linear.rows.push(Constraint::at_most(0.0, [(way.share, 1.0), (making, -1.0)]));
            }
        }
        let sites = at_sites.into_iter().enumerate().filter(|(_, columns)| !columns.is_empty());
        linear.rows.extend(sites.map(|(site, columns)| at_site(site, columns)));
    }

    fn add_capacities(&self, linear: &mut Linear) {
        let task = self.task;
        let must = task.clients().filter(|&client| task.unserved[client].is_infinite());
        let wanted: f64 = must.map(|client| task.demand(client) * task.need(client) as f64).sum();
        let mut loads = vec![Vec::new(); task.sites().len()];
        for (client, ways) in self.ways.iter().enumerate().filter(|_| task.problem.has_capacities())
        {
            ways.iter().for_each(|way| loads[way.site].push((way.share, task.demand(client))));
        }
        let mut supply = Vec::new();
        for (site, load) in (0..).zip(loads) {
            let most: f64 = load.iter().map(|term| term.1).sum();
            let capacity = task.problem.sites[site as usize].capacity.unwrap_or(most).min(most);
            supply.push((site, capacity.min(wanted) / wanted));
            if 0.0 < capacity && capacity < most {
                let shares = load.into_iter().map(|(column, demand)| (column, demand / capacity));
                linear.rows.push(Constraint::at_most(0.0, shares.chain([(site, -1.0)])));
            }
        }
        // The rows above imply this one, but HiGHS finds its cover cuts only if it is spelled out.
        if task.problem.has_capacities() && wanted > 0.0 {
            linear.rows.push(Constraint::at_least(1.0 - 1e-12, supply));
        }
    }

    /// Each pair of twins names one site that both use.
    fn add_twins(&self, linear: &mut Linear) {
        for &[a, b] in &self.task.problem.twins {
            let mut shared = Vec::new();
            for way in &self.ways[a as usize] {
                let Some(other) = self.used(b, way.site) else { continue };
                let both = linear.add_share(0.0, 1.0);
                let within = |used| Constraint::at_most(0.0, [(both, 1.0), (used, -1.0)]);
                linear.rows.extend([way.used, other].map(within));
                shared.push((both, 1.0));
            }
            linear.rows.push(Constraint::exactly(1.0, shared));
        }
    }

    /// The column of whether the client uses the site.
    pub fn used(&self, client: u32, site: usize) -> Option<u32> {
        self.used_columns.get(&(client, site as u32)).copied()
    }

    /// The wanted ones of the rows that keep clients from closed sites, and rivals apart.
    pub fn links_to_sites(
        &self,
        linear: &Linear,
        is_wanted: impl Fn(&Constraint) -> bool,
    ) -> Vec<Constraint> {
        let is_live = |&column: &u32| linear.columns[column as usize].upper > 0.0;
        let loners =
            self.task.clients().filter(|&client| self.task.rivals.degree(client as u32) == 0);
        let ways = loners.flat_map(|client| &self.ways[client]).filter(|way| is_live(&way.used));
        let mut rows: Vec<_> =
            ways.map(|way| at_site(way.site, [way.used])).filter(&is_wanted).collect();
        for clique in &self.cliques {
            let mut ways: Vec<&Way> =
                clique.iter().flat_map(|&client| &self.ways[client as usize]).collect();
            ways.retain(|way| is_live(&way.used));
            ways.sort_by_key(|way| way.site);
            let row = |ways: &[&Way]| at_site(ways[0].site, ways.iter().map(|way| way.used));
            rows.extend(ways.chunk_by(|a, b| a.site == b.site).map(row).filter(&is_wanted));
        }
        // A dense graph's cliques hold every client, but not every pair.
        for &[a, b] in self.task.problem.incompatible.iter().filter(|_| self.task.rivals.is_dense())
        {
            let row = |way: &Way| Some(at_site(way.site, [way.used, self.used(b, way.site)?]));
            rows.extend(self.ways[a as usize].iter().filter_map(row).filter(&is_wanted));
        }
        rows
    }

    pub fn plan(&self, point: &[f64]) -> Plan {
        let open: Vec<bool> = self.task.sites().map(|site| point[site] > 0.5).collect();
        let mut plan = Plan { open, assignments: Vec::new() };
        for (client, ways) in self.ways.iter().enumerate() {
            for way in ways.iter().filter(|way| plan.open[way.site]) {
                let share = point[way.share as usize];
                let share = match self.task.problem.rules.split {
                    true if (1e-11..1.0 - 1e-11).contains(&share) => share,
                    _ => share.round(),
                };
                let is_used = way.used == way.share || point[way.used as usize] > 0.5;
                if share > 0.0 && is_used {
                    plan.assignments.push(Assignment { client, site: way.site, share });
                }
            }
        }
        self.task.close_idle_sites(&mut plan);
        plan
    }

    /// As many sites as the point opens in all, those with the largest values.
    pub fn likely_sites(&self, point: &[f64]) -> Vec<bool> {
        let mut sites: Vec<usize> = self.task.sites().collect();
        let rank =
            |site: usize| point[site] + self.task.problem.sites[site].forced.map_or(0.5, f64::from);
        sites.sort_by(|&a, &b| rank(b).total_cmp(&rank(a)));
        let count = (point[..sites.len()].iter().sum::<f64>() + WHOLE).round() as usize;
        let mut open = vec![false; sites.len()];
        sites.into_iter().take(count).for_each(|site| open[site] = true);
        open
    }

    /// The values of the whole columns in a plan.
    pub fn start(&self, plan: &Plan) -> Vec<(u32, f64)> {
        let mut ones: Vec<u32> = plan.open_sites().map(|site| site as u32).collect();
        for each in &plan.assignments {
            let product = self.task.problem.clients[each.client].product;
            ones.extend(self.used(each.client as u32, each.site));
            ones.extend(product.and_then(|product| self.making.get(&(each.site, product))));
        }
        ones.into_iter().map(|column| (column, 1.0)).collect()
    }
}

/// At most one of these columns is 1, and none if the site is closed.
pub fn at_site(site: usize, columns: impl IntoIterator<Item = u32>) -> Constraint {
    let terms = columns.into_iter().map(|column| (column, 1.0));
    Constraint::at_most(0.0, terms.chain([(site as u32, -1.0)]))
}
