//! Giving one client its sites.

use super::draft::{Draft, Use};
use crate::locate::solver::links::Link;

/// The search for sites in common with the twins gives up after so many branches.
const MOST_BRANCHES: usize = 200;

/// What bends the choice away from the cheapest.
#[derive(Clone, Copy, Default)]
pub struct Bias {
    /// A site to take if it can be taken.
    pub hub: Option<usize>,
    /// A site not to take but for a twin's sake.
    pub shunned: Option<usize>,
}

impl Draft<'_> {
    /// Serves a client that has no sites, as far as the rules allow. Returns the steps taken.
    pub fn insert(&mut self, client: usize, bias: Bias) -> u64 {
        let mut work = 30;
        if self.task.twins.degree(client as u32) > 0 {
            let hub = bias.hub.and_then(|site| self.offer(client, site));
            let with_hub = hub.and_then(|hub| self.common_sites(client, vec![hub]));
            let Some(common) = with_hub.or_else(|| self.common_sites(client, Vec::new())) else {
                return work;
            };
            common.into_iter().for_each(|used| self.serve(client, used));
            work += 100;
        }
        while self.missing(client) > 0.0 {
            let Some(used) = self.cheapest(client, bias.shunned, &mut work) else { break };
            self.serve(client, used);
        }
        work
    }

    /// The whole client at an open site, if it can go there.
    fn offer(&self, client: usize, site: usize) -> Option<Use> {
        let is_free = self.open[site] && self.room(client, site) == 1.0;
        Some(Use { site, share: 1.0, cost: is_free.then(|| self.task.cost(client, site))?? })
    }

    fn cheapest(&self, client: usize, shunned: Option<usize>, work: &mut u64) -> Option<Use> {
        let (task, missing) = (self.task, self.missing(client));
        let must = self.uses[client].is_empty() && task.twins.degree(client as u32) > 0;
        // Equal is good enough, so that a client of no demand is served.
        let mut least = if must { f64::INFINITY } else { task.unserved[client].next_up() };
        let (mut best, may_open) = (None, task.open_count().is_none());
        let mut consider = |link: Link| {
            let (site, cost) = (link.site(), link.cost());
            if cost >= least {
                return false;
            }
            let is_allowed = (self.open[site] || may_open) && Some(site) != shunned;
            if is_allowed
                && cost + self.outlay(client, site) < least
                && !self.is_using(client, site)
            {
                let share = self.room(client, site).min(missing);
                if share > 0.0 {
                    (least, best) =
                        (cost + self.outlay(client, site), Some(Use { site, share, cost }));
                }
            }
            true
        };
        let listed = task.links.of(client);
        let tried = listed.iter().take_while(|&&link| consider(link)).count();
        *work += tried as u64 + 4 * task.rivals.degree(client as u32) as u64;
        if tried == listed.len() && task.beyond[client].is_finite() {
            let link = |&site: &usize| Some(Link::new(site, task.cost(client, site)?));
            self.open_sites.iter().filter_map(link).for_each(|link| _ = consider(link));
            *work += 10 * self.open_sites.len() as u64;
        }
        best
    }

    /// The cheapest sites, with these among them, that include one of each placed twin's.
    fn common_sites(&self, client: usize, chosen: Vec<Use>) -> Option<Vec<Use>> {
        let need = self.task.need(client);
        let is_free =
            |link: &&Link| self.open[link.site()] && self.room(client, link.site()) == 1.0;
        let nearest =
            self.task.links.of(client).iter().filter(is_free).take(need).copied().collect();
        let mut search = Common { draft: self, client, nearest, chosen, best: None, branches: 0 };
        search.extend();
        search.best.map(|(_, sites)| sites)
    }
}

struct Common<'a> {
    draft: &'a Draft<'a>,
    client: usize,
    /// What the client would take to make up its number.
    nearest: Vec<Link>,
    chosen: Vec<Use>,
    best: Option<(f64, Vec<Use>)>,
    branches: usize,
}

impl Common<'_> {
    fn extend(&mut self) {
        let (draft, task) = (self.draft, self.draft.task);
        let is_chosen = |site: usize| self.chosen.iter().any(|used| used.site == site);
        let mut twins =
            task.twins.neighbours(self.client as u32).iter().map(|&it| &draft.uses[it as usize]);
        let apart =
            twins.find(|uses| !uses.is_empty() && !uses.iter().any(|it| is_chosen(it.site)));
        let spare = task.need(self.client) - self.chosen.len();
        self.branches += 1;
        match apart {
            None => {
                let others = self.nearest.iter().filter(|link| !is_chosen(link.site()));
                let fill = others.map(|link| link.cost()).chain(std::iter::repeat(task.penalty));
                let fill = fill.take(spare).map(|cost| cost.min(task.unserved[self.client]));
                let total: f64 = self.chosen.iter().map(|used| used.cost).chain(fill).sum();
                if self.best.as_ref().is_none_or(|best| total < best.0) {
                    self.best = Some((total, self.chosen.clone()));
                }
            }
            Some(theirs) if spare > 0 && self.branches < MOST_BRANCHES => {
                let client = self.client;
                for used in theirs.iter().filter_map(|used| draft.offer(client, used.site)) {
                    self.chosen.push(used);
                    self.extend();
                    self.chosen.pop();
                }
            }
            Some(_) => {}
        }
    }
}
