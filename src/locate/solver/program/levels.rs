//! The radius formulation of a plain task (Elloumi, 2010), which needs no column for a link.
//!
//! A client has one column for each distinct cost in its list: how many of its assignments cost
//! more. A list may end early, with the rest charged the next cost. That is a relaxation, and exact
//! for the plans that stay within it (García, Labbé and Marín, 2011).

use crate::locate::Plan;
use crate::locate::solver::lagrange::Dual;
use crate::locate::solver::links::Link;
use crate::locate::solver::record::Record;
use crate::locate::solver::task::Task;
use crate::solve::{Constraint, Linear};

const MOST_LINKS: usize = 1_000_000;

pub struct Levels<'a> {
    task: &'a Task,
    root: &'a Dual<'a>,
    /// For each client, how many of its links are in the program.
    lengths: Vec<usize>,
}

impl<'a> Levels<'a> {
    /// Each list reaches the spare site of the best plan, unless the bound rules that out.
    pub fn new(task: &'a Task, root: &'a Dual<'a>, record: &Record<'_>) -> Self {
        let length = |client: usize| {
            let links = task.links.of(client);
            let Some(plan) = record.plan.as_ref().filter(|_| !task.is_covering()) else {
                return links.len();
            };
            let mut open = links.iter().filter(|link| plan.open[link.site()]);
            let spare = open.nth(task.need(client)).map_or(f64::INFINITY, |link| link.cost());
            let dearest = root.prices[client] + record.ceiling() - root.bound;
            links.partition_point(|link| link.cost() <= spare.min(dearest))
        };
        Self { task, root, lengths: task.clients().map(length).collect() }
    }

    fn listed(&self, client: usize) -> impl Iterator<Item = Link> {
        let links = self.task.links.of(client)[..self.lengths[client]].iter().copied();
        links.filter(|link| self.root.fixed[link.site()] != Some(false))
    }

    /// The first columns are the sites. `None` if it would be far too large.
    pub fn linear(&self) -> Option<Linear> {
        let task = self.task;
        if task.clients().map(|client| self.listed(client).count()).sum::<usize>() > MOST_LINKS {
            return None;
        }
        let mut linear = super::assignment::site_columns(task, &self.root.fixed);
        for client in task.clients() {
            let rest = task.links.of(client).get(self.lengths[client]);
            let overflow =
                rest.map_or(task.beyond[client], |link| link.cost()).min(task.unserved[client]);
            let (links, need): (Vec<Link>, _) =
                (self.listed(client).collect(), task.need(client) as f64);
            if links.is_empty() && overflow.is_infinite() {
                linear.rows.push(Constraint::at_least(need, []));
                continue;
            }
            linear.offset += need * links.first().map_or(overflow, |link| link.cost());
            let mut levels = links.chunk_by(|a, b| a.cost() == b.cost()).peekable();
            let mut before = None;
            while let Some(level) = levels.next() {
                let rise = levels.peek().map_or(overflow, |next| next[0].cost()) - level[0].cost();
                let beyond = rise.is_finite().then(|| linear.add_share(rise, need));
                let sites = level.iter().map(|link| link.site() as u32).chain(beyond);
                let terms = sites.map(|column| (column, 1.0)).chain(before.map(|it| (it, -1.0)));
                linear
                    .rows
                    .push(Constraint::at_least(if before.is_some() { 0.0 } else { need }, terms));
                before = beyond;
            }
        }
        Some(linear)
    }

    pub fn start(&self, plan: &Plan) -> Vec<(u32, f64)> {
        let is_open = |site: usize| self.root.fixed[site].unwrap_or(plan.open[site]);
        self.task.sites().map(|site| (site as u32, f64::from(is_open(site)))).collect()
    }

    /// Doubles the lists in which these sites leave a client short. Returns whether any grew.
    pub fn lengthen(&mut self, open: &[bool]) -> bool {
        let mut has_grown = false;
        for client in self.task.clients() {
            let held = self.listed(client).filter(|link| open[link.site()]).count();
            let longer = (2 * self.lengths[client] + 4).min(self.task.links.of(client).len());
            if held < self.task.need(client) && longer > self.lengths[client] {
                (self.lengths[client], has_grown) = (longer, true);
            }
        }
        has_grown
    }
}
