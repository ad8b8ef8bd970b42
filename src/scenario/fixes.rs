//! Loosening one rule of a scenario, and what that is called.

use super::Scenario;
use crate::locate::{Fix, Goal};
use crate::project::{Capacity, Choices, Presence, SiteStatus};
use crate::words::{amount, counted};

impl Scenario {
    /// Whether the goal and the other rules still mean something after it.
    pub fn allows(&self, fix: Fix) -> bool {
        let (problem, goal) = (&self.problem, self.problem.rules.goal);
        match fix {
            Fix::OpenCount(None) => !matches!(goal, Goal::Worst | Goal::Coverage),
            Fix::OpenCount(Some(count)) => (1..=problem.sites.len()).contains(&count),
            Fix::Radius(None) => goal != Goal::Coverage,
            Fix::Split => goal != Goal::Ordered && problem.twins.is_empty(),
            Fix::LeaveOut(_) => problem.clients.len() > 1,
            _ => true,
        }
    }

    pub fn apply(&self, fix: Fix, choices: &mut Choices) {
        let (client, site) =
            (|it: usize| &self.problem.clients[it].id, |it: usize| &self.problem.sites[it].id);
        match fix {
            Fix::OpenCount(count) => choices.rules.open_count = count,
            Fix::Radius(radius) => choices.rules.radius = radius,
            Fix::Assignments(count) => choices.assignments = count,
            Fix::Split => choices.rules.split = true,
            Fix::DropIncompatible([a, b]) | Fix::DropTwins([a, b]) => {
                choices.bind(client(a as usize), client(b as usize), None)
            }
            Fix::Release(index) => choices.site(site(index)).status = Some(SiteStatus::Candidate),
            Fix::Capacity(index, most) => {
                choices.site(site(index)).capacity =
                    Some(most.map_or(Capacity::Unlimited, Capacity::Most))
            }
            Fix::LeaveOut(index) => choices.client(client(index)).presence = Presence::Removed,
        }
    }

    /// As an order.
    pub fn describe(&self, fix: Fix) -> String {
        let (pair, site) = (
            |pair: [u32; 2]| self.client_names(pair.map(|it| it as usize)),
            |it: usize| &self.sites[it].name,
        );
        match fix {
            Fix::OpenCount(Some(count)) => format!("Open {}", counted(count, "site")),
            Fix::OpenCount(None) => "Allow any number of sites".into(),
            Fix::Radius(Some(radius)) => {
                format!(
                    "Widen the radius to {}{}",
                    amount(radius / self.problem.costs.rate),
                    self.distance_unit()
                )
            }
            Fix::Radius(None) => "Drop the radius".into(),
            Fix::Assignments(count) => format!("Serve each client from {}", counted(count, "site")),
            Fix::Split => "Let sites share a client's demand".into(),
            Fix::DropIncompatible(clients) => format!("Let {} share a site", pair(clients)),
            Fix::DropTwins(clients) => format!("Let {} use different sites", pair(clients)),
            Fix::Release(index) if self.problem.sites[index].may_open() => {
                format!("Let {} close", site(index))
            }
            Fix::Release(index) => format!("Let {} open", site(index)),
            Fix::Capacity(index, Some(most)) => {
                format!("Raise the capacity of {} to {}", site(index), amount(most))
            }
            Fix::Capacity(index, None) => format!("Lift the capacity of {}", site(index)),
            Fix::LeaveOut(index) => format!("Leave out {}", self.clients[index].name),
        }
    }

    /// Each rule that can be dropped, as the fix that drops it.
    pub fn rules(&self) -> Vec<Fix> {
        let problem = &self.problem;
        let forced = (0..problem.sites.len()).filter(|&site| problem.sites[site].forced.is_some());
        (problem.rules.open_count.map(|_| Fix::OpenCount(None)).into_iter())
            .chain(problem.rules.radius.map(|_| Fix::Radius(None)))
            .chain(forced.map(Fix::Release))
            .chain(problem.incompatible.iter().copied().map(Fix::DropIncompatible))
            .chain(problem.twins.iter().copied().map(Fix::DropTwins))
            .filter(|&fix| self.allows(fix))
            .collect()
    }

    /// The rule that the fix drops.
    pub fn rule_text(&self, fix: Fix) -> String {
        let (rules, pair) =
            (&self.problem.rules, |pair: [u32; 2]| self.client_names(pair.map(|it| it as usize)));
        match fix {
            Fix::OpenCount(_) => {
                format!("Exactly {}", counted(rules.open_count.unwrap_or_default(), "site"))
            }
            Fix::Radius(_) => {
                let distance = rules.radius.unwrap_or_default() / self.problem.costs.rate;
                format!("No client farther than {}{}", amount(distance), self.distance_unit())
            }
            Fix::DropIncompatible(clients) => format!("{} never together", pair(clients)),
            Fix::DropTwins(clients) => format!("{} share a site", pair(clients)),
            Fix::Release(site) => {
                let state = if self.problem.sites[site].may_open() { "open" } else { "closed" };
                format!("{} is {state}", self.sites[site].name)
            }
            other => self.describe(other),
        }
    }
}
