//! Why a client does not use a site that is nearer than its own.

use crate::locate::evaluate::ROUNDING;
use crate::locate::{Answer, Problem};

#[derive(Debug, Clone, PartialEq)]
pub enum Obstacle {
    /// There is none: the client uses the site.
    Used,
    ForcedClosed,
    NotOpened,
    BeyondRadius,
    /// These clients are served there.
    Rivals(Vec<usize>),
    OtherProduct,
    /// With the room that is left.
    Full(f64),
    /// It must share a site with these, and shares only the one that it would leave.
    Twins(Vec<usize>),
    RevenueTooLow,
    /// Nothing forbids it, but it would not better the goal, or the search has not got there.
    NoGain,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Detour {
    pub site: usize,
    pub distance: f64,
    pub obstacle: Obstacle,
}

/// The client's nearest site and, if that is not open, its nearest open one.
pub fn detours(problem: &Problem, answer: &Answer, client: usize) -> Vec<Detour> {
    let is_open = |site: usize| answer.plan.open[site];
    let nearest = |only_open: bool| {
        let row = problem.costs.row(client).filter(|&(site, _)| !only_open || is_open(site));
        row.min_by(|a, b| a.1.total_cmp(&b.1).then(is_open(b.0).cmp(&is_open(a.0))))
    };
    let mut sites: Vec<(usize, f64)> = [false, true].into_iter().filter_map(nearest).collect();
    sites.dedup();
    let detour = |(site, unit_cost): (usize, f64)| Detour {
        site,
        distance: unit_cost / problem.costs.rate,
        obstacle: obstacle(problem, answer, client, site, unit_cost),
    };
    sites.into_iter().map(detour).collect()
}

fn obstacle(
    problem: &Problem,
    answer: &Answer,
    client: usize,
    site: usize,
    unit_cost: f64,
) -> Obstacle {
    let (lists, own) = (answer.plan.by_client(problem.clients.len()), &problem.clients[client]);
    let uses = |client: usize, site: usize| lists[client].iter().any(|each| each.site == site);
    let partners = |pairs: &[[u32; 2]]| -> Vec<usize> {
        let with_client = pairs.iter().filter(|pair| pair.contains(&(client as u32)));
        with_client.map(|&[a, b]| (a + b) as usize - client).collect()
    };
    let (mut rivals, mut twins) = (partners(&problem.incompatible), partners(&problem.twins));
    rivals.retain(|&rival| uses(rival, site));
    twins.retain(|&twin| !uses(twin, site));
    let room = problem.sites[site].capacity.map(|most| most - answer.evaluation.loads[site]);
    let needed = if problem.rules.split { ROUNDING * own.demand } else { own.demand };
    match room {
        _ if uses(client, site) => Obstacle::Used,
        _ if !problem.sites[site].may_open() => Obstacle::ForcedClosed,
        _ if !problem.is_within_radius(unit_cost) => Obstacle::BeyondRadius,
        _ if !answer.plan.open[site] => Obstacle::NotOpened,
        _ if !rivals.is_empty() => Obstacle::Rivals(rivals),
        _ if own.product.zip(answer.evaluation.products[site]).is_some_and(|(a, b)| a != b) => {
            Obstacle::OtherProduct
        }
        Some(room) if room < needed => Obstacle::Full(room.max(0.0)),
        _ if !twins.is_empty() => Obstacle::Twins(twins),
        _ if own.revenue.is_some_and(|revenue| revenue < unit_cost) => Obstacle::RevenueTooLow,
        _ => Obstacle::NoGain,
    }
}
