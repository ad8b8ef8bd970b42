//! Choosing the links to keep. A small problem keeps all that an optimum could use.
//!
//! A large one from coordinates never has its matrix. Some sites are sown as in k-means++, and each
//! client lists the sites out to its third or so of those. The cost at which its list ends is kept,
//! so that bounds still account for what lies beyond.

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::links::{Link, Links};
use super::task::Task;
use crate::locate::distance::{Spot, chord};
use crate::locate::{Distances, Goal};

/// With more pairs than this, the lists are cut short.
const MOST_PAIRS: usize = 2_500_000;
/// At 20 bytes each.
const MOST_LINKS: usize = 64_000_000;
const FEWEST_LINKS_PER_ASSIGNMENT: usize = 12;
/// Lists reach so many seeds past those that the client needs.
const SPARE_SEEDS: usize = 2;
const MOST_SOWING_STEPS: usize = 300_000_000;
const MOST_FAILED_SEEDS: usize = 40;
const CLIENTS_PER_BATCH: usize = 2048;

type SiteTree = RTree<GeomWithData<Spot, usize>>;

/// The lists, the cost beyond each, and the seeds.
pub fn shortlist(task: &Task) -> (Links, Vec<f64>, Vec<usize>) {
    let is_large = task.clients().len() * task.sites().len() > MOST_PAIRS;
    let nearby =
        task.problem.costs.distances().filter(|_| is_large).map(|it| Nearby::new(task, it));
    let list = |client| match &nearby {
        Some(nearby) => nearby.list(client),
        None => useful(task, client, task.problem.costs.row(client).collect(), f64::INFINITY),
    };
    let (mut links, mut beyond) = (Links::default(), Vec::new());
    for batch in task.clients().collect::<Vec<_>>().chunks(CLIENTS_PER_BATCH) {
        for (own, end) in batch.par_iter().map(|&client| list(client)).collect::<Vec<_>>() {
            links.push(own);
            beyond.push(end);
        }
    }
    (links, beyond, nearby.map_or(Vec::new(), |nearby| nearby.seeds))
}

/// The links among these sites and unit costs, which are all up to the unit cost `horizon`.
fn useful(
    task: &Task,
    client: usize,
    mut offers: Vec<(usize, f64)>,
    horizon: f64,
) -> (Vec<Link>, f64) {
    let (problem, weight) = (&task.problem, task.weight(client));
    offers.retain(|&(site, cost)| {
        cost <= horizon && problem.is_within_radius(cost) && problem.has_room(client, site)
    });
    // A twin may have to be served at a loss.
    let is_twin = task.twins.degree(client as u32) > 0;
    if !is_twin && task.problem.rules.goal == Goal::Sites && task.unserved[client] == 0.0 {
        return (Vec::new(), f64::INFINITY);
    }
    let mut dearest = if is_twin { f64::INFINITY } else { task.unserved[client] };
    let link_cost = |&(site, cost): &(usize, f64)| task.link_cost(client, site, cost);
    let last = task.need(client).saturating_sub(1);
    if task.is_plain() && task.open_count().is_none() && last < offers.len() {
        // No client pays more than it would to open sites of its own.
        let own = offers.iter().map(|offer| link_cost(offer) + task.opening[offer.0]);
        let mut own: Vec<f64> = own.collect();
        dearest = dearest.min(*own.select_nth_unstable_by(last, f64::total_cmp).1);
    }
    offers.retain(|offer| link_cost(offer) <= dearest);
    offers.sort_unstable_by_key(|&(site, cost)| (cost.to_bits(), site));
    if problem.costs.has_charges() {
        offers.sort_by_cached_key(|offer| link_cost(offer).to_bits());
    }
    let is_complete =
        horizon.is_infinite() || !problem.is_within_radius(horizon) || weight * horizon > dearest;
    let links = offers.iter().map(|offer| Link::new(offer.0, link_cost(offer))).collect();
    (links, if is_complete { f64::INFINITY } else { weight * horizon })
}

struct Nearby<'a> {
    task: &'a Task,
    distances: &'a Distances,
    sites: SiteTree,
    seeds: Vec<usize>,
    is_seed: Vec<bool>,
}

impl<'a> Nearby<'a> {
    fn new(task: &'a Task, distances: &'a Distances) -> Self {
        let usable = task.sites().filter(|&site| task.problem.sites[site].may_open());
        let sites = usable.map(|site| GeomWithData::new(distances.sites[site], site)).collect();
        let (seeds, is_seed) = (Vec::new(), vec![false; task.sites().len()]);
        let mut nearby = Self { task, distances, sites: RTree::bulk_load(sites), seeds, is_seed };
        if !task.is_covering() {
            nearby.sow();
        }
        nearby
    }

    fn unit_cost(&self, chord: f64) -> f64 {
        self.task.problem.costs.rate * self.distances.at_least(chord)
    }

    /// Tries sites near clients that are drawn by their cost, and keeps those that pay.
    fn sow(&mut self) {
        let (task, spots) = (self.task, &self.distances.clients);
        let per_chord = self.unit_cost(1e-3) / 1e-3;
        let span = spots.iter().map(|&spot| chord(spot, spots[0])).fold(1e-9, f64::max);
        let mut chords = vec![2.0 * span; spots.len()];
        let mut forced = task.sites().filter(|&site| task.problem.sites[site].forced == Some(true));
        let mut unmet: f64 = task.clients().map(|at| task.demand(at) * task.need(at) as f64).sum();
        let (mut rng, mut failures) = (fastrand::Rng::with_seed(0), 0);
        for _ in 0..MOST_SOWING_STEPS / spots.len() {
            let Some(site) = forced.next().or_else(|| self.draw(&chords, &mut rng)) else { break };
            let to_site = |client: usize| chord(spots[client], self.distances.sites[site]);
            let saving = |client| task.demand(client) * (chords[client] - to_site(client)).max(0.0);
            let is_wanted = match task.open_count() {
                _ if !task.is_free(site) => true,
                Some(count) if self.seeds.len() >= count => break,
                Some(_) => true,
                None if unmet > 0.0 => true,
                None => per_chord * task.clients().map(saving).sum::<f64>() > task.opening[site],
            };
            failures = if is_wanted { 0 } else { failures + 1 };
            if is_wanted {
                task.clients().for_each(|at| chords[at] = chords[at].min(to_site(at)));
                unmet -= task.problem.sites[site].capacity.unwrap_or(f64::INFINITY);
                self.seeds.push(site);
                self.is_seed[site] = true;
            } else if failures == MOST_FAILED_SEEDS {
                break;
            }
        }
    }

    fn draw(&self, chords: &[f64], rng: &mut fastrand::Rng) -> Option<usize> {
        let cost = |client: usize| self.task.demand(client) * chords[client];
        let mut rest = rng.f64() * self.task.clients().map(cost).sum::<f64>();
        let client = self.task.clients().find(|&client| {
            rest -= cost(client);
            rest <= 0.0
        })?;
        let near = self.sites.nearest_neighbor_iter(self.distances.clients[client]);
        near.map(|site| site.data).find(|&site| !self.is_seed[site])
    }

    fn list(&self, client: usize) -> (Vec<Link>, f64) {
        let (task, need) = (self.task, self.task.need(client));
        let fewest = FEWEST_LINKS_PER_ASSIGNMENT * need;
        let most = fewest.max(MOST_LINKS / task.clients().len());
        let (mut offers, mut seeds_passed, mut horizon) = (Vec::new(), 0, f64::INFINITY);
        let near = self.sites.nearest_neighbor_iter_with_distance_2(self.distances.clients[client]);
        for (site, squared) in near {
            let is_enough = seeds_passed >= need + SPARE_SEEDS && offers.len() >= fewest;
            let is_out = task.problem.rules.radius.is_some()
                && !task.problem.is_within_radius(self.unit_cost(squared.sqrt()));
            if is_enough || is_out || offers.len() == most {
                horizon = self.unit_cost(squared.sqrt());
                break;
            }
            offers.extend(task.problem.costs.unit(client, site.data).map(|it| (site.data, it)));
            seeds_passed += usize::from(self.is_seed[site.data]);
        }
        useful(task, client, offers, horizon)
    }
}
