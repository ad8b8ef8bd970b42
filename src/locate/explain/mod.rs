//! Why a problem has no plan, and what would give it one.

mod checks;
mod clash;
mod conflict;
mod detour;

pub use self::checks::obvious_clash;
pub use self::clash::{Clash, Fix};
pub use self::conflict::find_clash;
pub use self::detour::{Detour, Obstacle, detours};
use super::Problem;
use crate::words::{listed, quoted};

const MOST_NAMES: usize = 12;

/// Such as `clients "a" and "b"`.
fn clients(problem: &Problem, indices: impl IntoIterator<Item = usize>) -> String {
    named("client", indices.into_iter().map(|client| &*problem.clients[client].id))
}

fn sites(problem: &Problem, indices: impl IntoIterator<Item = usize>) -> String {
    named("site", indices.into_iter().map(|site| &*problem.sites[site].id))
}

fn named<'a>(noun: &str, ids: impl Iterator<Item = &'a str>) -> String {
    let ids: Vec<String> = ids.map(quoted).collect();
    format!("{noun}{} {}", if ids.len() == 1 { "" } else { "s" }, listed(&ids, MOST_NAMES))
}

/// Whether the client could use the site if no other client were there.
fn may_use(problem: &Problem, client: usize, site: usize) -> bool {
    problem.has_room(client, site) && problem.unit_cost(client, site).is_some()
}

/// The sites that any of the clients could use.
fn sites_for(problem: &Problem, clients: &[usize]) -> Vec<usize> {
    let is_usable = |&site: &usize| clients.iter().any(|&client| may_use(problem, client, site));
    (0..problem.sites.len()).filter(is_usable).collect()
}
