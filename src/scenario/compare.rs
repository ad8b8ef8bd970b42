//! The figures of a plan, and what differs between two.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Finding;
use crate::locate::Answer;

/// A name, and how to read it off an answer.
pub type Figure = (&'static str, fn(&Answer) -> f64);

pub const FIGURES: [Figure; 11] = [
    ("Total cost", |it| it.evaluation.costs.total()),
    ("Sites open", |it| it.plan.open_sites().count() as f64),
    ("Opening cost", |it| it.evaluation.costs.opening),
    ("Set-up cost", |it| it.evaluation.costs.setup),
    ("Service cost", |it| it.evaluation.costs.service),
    ("Link charges", |it| it.evaluation.costs.fixed),
    ("Lost revenue", |it| it.evaluation.costs.lost_revenue),
    ("Mean distance", |it| it.evaluation.mean_distance),
    ("Largest distance", |it| it.evaluation.largest_distance),
    ("Demand served", |it| it.evaluation.served_demand),
    ("Demand not served", |it| it.evaluation.unserved_demand),
];

/// What one plan has that another lacks, by its own indices.
#[derive(Debug, Default, PartialEq)]
pub struct Difference {
    /// The sites that it alone opens.
    pub opened: Vec<usize>,
    /// The clients that it serves from other sites.
    pub reassigned: Vec<usize>,
}

impl Finding {
    /// Clients and sites are matched by id. Nothing differs unless both have a plan.
    pub fn beyond(&self, other: &Self) -> Difference {
        let (Some(answer), Some(theirs)) = (self.answer(), other.answer()) else {
            return Difference::default();
        };
        let (problem, their_problem) = (&self.scenario.problem, &other.scenario.problem);
        let open: FxHashSet<&str> =
            theirs.plan.open_sites().map(|site| &*their_problem.sites[site].id).collect();
        let their_sites: FxHashMap<&str, Vec<&str>> = their_problem
            .clients
            .iter()
            .map(|it| &*it.id)
            .zip(other.sites_by_client(theirs))
            .collect();
        let clients = problem.clients.iter().zip(self.sites_by_client(answer)).enumerate();
        Difference {
            opened: answer
                .plan
                .open_sites()
                .filter(|&site| !open.contains(&*problem.sites[site].id))
                .collect(),
            reassigned: clients
                .filter(|(_, (client, sites))| their_sites.get(&*client.id) != Some(sites))
                .map(|it| it.0)
                .collect(),
        }
    }

    fn sites_by_client(&self, answer: &Answer) -> Vec<Vec<&str>> {
        let problem = &self.scenario.problem;
        let mut lists = vec![Vec::new(); problem.clients.len()];
        answer
            .plan
            .assignments
            .iter()
            .for_each(|it| lists[it.client].push(&*problem.sites[it.site].id));
        lists.iter_mut().for_each(|list| list.sort_unstable());
        lists
    }
}
