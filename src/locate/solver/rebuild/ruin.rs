//! One move: some clients lose their sites, perhaps a site opens or closes, and they are served anew.

use super::RebuildSearch;
use super::insert::Bias;

/// The most neighbours that a move takes out besides the clients of a site that changes.
const MOST_NEIGHBOURS: usize = 14;
const MOST_TWINS: usize = 60;

/// The clients that a move takes out, each with whether it is steered to the move's hub.
type Taken = Vec<(usize, bool)>;

impl RebuildSearch<'_> {
    /// A client that lacks a site, or the costliest of a few, or any.
    pub(super) fn draw_client(&mut self) -> usize {
        let task = self.draft.task;
        self.draft.tidy_lacking();
        if let Some(&client) = self.rng.choice(&self.draft.lacking).filter(|_| self.rng.u8(..4) > 0)
        {
            return client;
        }
        let tries = if task.is_ordered() { 1 << self.rng.u8(..7) } else { 1 };
        let cost = |client: usize| self.draft.uses[client].iter().map(|it| it.cost).sum::<f64>();
        let drawn = (0..tries).map(|_| self.rng.usize(task.clients()));
        drawn.max_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
    }

    /// One of the client's nearest sites that are open, or that are closed and free.
    fn site_near(&mut self, client: usize, is_open: bool) -> Option<usize> {
        let (task, open) = (self.draft.task, &self.draft.open);
        let spread = if is_open { 2 + task.need(client) } else { 2 << self.rng.u8(..6) };
        let sites = task.links.of(client).iter().map(|link| link.site());
        let sites = sites.filter(|&site| open[site] == is_open && (is_open || task.is_free(site)));
        sites.take(1 + self.rng.usize(..spread)).last()
    }

    /// Reassigns some clients around this one.
    pub(super) fn move_clients(&mut self, centre: usize) {
        let (mut taken, mark) = (Taken::new(), self.draft.mark());
        self.take_around(centre, &mut taken);
        let hub = self.site_near(centre, true).filter(|_| self.rng.bool());
        let shunned = self.site_near(centre, true).filter(|_| self.rng.u8(..8) == 0);
        self.rebuild(taken, Bias { hub, shunned }, mark);
    }

    /// Opens, closes or swaps a site near the client. Returns the clients that were reassigned.
    pub(super) fn move_site(&mut self, centre: usize) -> Vec<usize> {
        let (task, mark) = (self.draft.task, self.draft.mark());
        let kind = if task.open_count().is_some() { 0 } else { self.rng.u8(..4) };
        let out = match self.rng.u8(..4) {
            0 => self.rng.choice(&self.draft.open_sites).copied(),
            _ => self.site_near(centre, true),
        };
        let out = out.filter(|&site| kind != 1 && task.is_free(site));
        let into = self.site_near(centre, false).filter(|_| kind != 2);
        let mut taken = Taken::new();
        if task.open_count().is_some() && out.is_some() != into.is_some() {
            return Vec::new();
        }
        if let Some(site) = out {
            self.draft.members[site]
                .clone()
                .into_iter()
                .for_each(|it| self.take(it, true, &mut taken));
            self.draft.toggle(site);
        }
        if let Some(site) = into {
            self.draft.toggle(site);
            for (client, rank) in task.catchments().at(site) {
                let (cost, uses) = (task.links.of(client)[rank].cost(), &self.draft.uses[client]);
                if uses.iter().any(|used| cost < used.cost) || self.draft.missing(client) > 0.0 {
                    self.take(client, false, &mut taken);
                }
            }
            self.work += 4 * task.catchments().at(site).len() as u64;
        }
        self.take_around(centre, &mut taken);
        let clients = taken.iter().map(|entry| entry.0).collect();
        let hub = into.or_else(|| self.site_near(centre, true)).filter(|_| self.rng.u8(..4) > 0);
        self.rebuild(taken, Bias { hub, shunned: out }, mark);
        clients
    }

    fn take(&mut self, client: usize, is_steered: bool, taken: &mut Taken) {
        if !std::mem::replace(&mut self.is_taken[client], true) {
            self.draft.release(client);
            taken.push((client, is_steered));
        }
    }

    /// The client, its twins and theirs, the rivals in its way, and clients of the sites nearby.
    fn take_around(&mut self, centre: usize, taken: &mut Taken) {
        let (task, first) = (self.draft.task, taken.len());
        self.take(centre, true, taken);
        let range = MOST_TWINS >> self.rng.u8(..4);
        let most = first + self.rng.usize(..range);
        for index in first.. {
            let Some(&(client, _)) = taken.get(index).filter(|_| taken.len() <= most) else {
                break;
            };
            let twins = task.twins.neighbours(client as u32);
            twins.iter().for_each(|&twin| self.take(twin as usize, true, taken));
        }
        for _ in 0..self.rng.usize(..=MOST_NEIGHBOURS) {
            let from = self.rng.choice(&taken[first..]).map_or(centre, |entry| entry.0);
            let Some(site) = self.site_near(from, true) else { continue };
            let is_there = |&&rival: &&u32| self.draft.is_using(rival as usize, site);
            let rivals: Vec<u32> =
                task.rivals.neighbours(from as u32).iter().filter(is_there).copied().collect();
            let other =
                self.rng.choice(&self.draft.members[site]).copied().filter(|_| rivals.is_empty());
            for client in rivals.into_iter().map(|rival| rival as usize).chain(other) {
                self.take(client, false, taken);
            }
        }
        // A site changes its product only once it is empty.
        if !task.problem.products.is_empty() && self.rng.u8(..4) == 0 {
            for _ in 0..2 {
                let members = self.site_near(centre, true).map(|it| self.draft.members[it].clone());
                members.into_iter().flatten().for_each(|client| self.take(client, false, taken));
            }
        }
    }

    fn rebuild(&mut self, mut taken: Taken, bias: Bias, mark: usize) {
        let task = self.draft.task;
        match self.rng.u8(..4) {
            0 => {}
            1 => {
                self.rng.shuffle(&mut taken);
                taken.sort_by(|a, b| task.demand(b.0).total_cmp(&task.demand(a.0)));
            }
            _ => self.rng.shuffle(&mut taken),
        }
        for (client, is_steered) in taken {
            self.is_taken[client] = false;
            let bias = Bias { hub: bias.hub.filter(|_| is_steered), ..bias };
            self.work += 60 + self.draft.insert(client, bias);
        }
        self.draft.close_idle_sites(mark);
        self.work += if task.is_ordered() { 4 * task.clients().len() as u64 } else { 20 };
    }
}
