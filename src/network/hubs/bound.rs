//! How central the hubs can be.

use super::tree::{OPEN, Tree};
use super::web::Web;

/// A walk stays at a node only if that has no way out, and then at most every other time.
const MOST_DIRECTED: f64 = 2.0 / 3.0;

pub struct Bound<'a> {
    web: &'a Web<'a>,
    needed_share: f64,
    /// For each node, the most that it can have in any region.
    ceilings: Vec<f64>,
    /// The nodes, by falling ceiling.
    order: Vec<usize>,
}

impl<'a> Bound<'a> {
    pub fn new(web: &'a Web<'a>, mixing: f64) -> Self {
        let needed_share = (1.0 - mixing - 1e-9).max(1e-300);
        // A hub takes just the weight that it needs, from the neighbours that bring the least with it.
        let ceiling = |node: usize| {
            let burden = |&(other, weight): &(usize, f64)| {
                (weight, (needed_share * web.strengths[other] / weight).max(1.0))
            };
            let mut links: Vec<(f64, f64)> = web.links_of[node].iter().map(burden).collect();
            links.sort_by(|a, b| a.1.total_cmp(&b.1));
            let (need, mut taken, mut brought) = (needed_share * web.strengths[node], 0.0, 0.0);
            for (weight, burden) in links {
                let part = weight.min(need - taken).max(0.0);
                (taken, brought) = (taken + part, brought + part * burden);
            }
            (taken / (taken + brought)).min(0.5)
        };
        let is_directed = web.problem.question.directed;
        let ceilings: Vec<f64> = (0..web.len())
            .map(|node| if is_directed { MOST_DIRECTED } else { ceiling(node) })
            .collect();
        let mut order: Vec<usize> = (0..web.len()).collect();
        order.sort_by(|&a, &b| ceilings[b].total_cmp(&ceilings[a]));
        Self { web, needed_share, ceilings, order }
    }

    pub fn overall(&self) -> f64 {
        self.order.iter().take(self.web.count).map(|&node| self.ceilings[node]).sum()
    }

    /// For the partitions below this step of the tree.
    pub fn below(&self, tree: &Tree<'_>) -> f64 {
        let web = self.web;
        if web.problem.question.directed {
            return self.overall();
        }
        let inside = |node: usize| {
            tree.inside_shares(node).map(|share| share.max(self.needed_share) * web.strengths[node])
        };
        let placed = || (0..web.len()).filter(|&node| tree.label(node) != OPEN);
        let (mut volumes, mut values) = (vec![0.0; tree.opened], vec![0.0; tree.opened]);
        placed().for_each(|node| volumes[tree.label(node)] += inside(node)[0]);
        for node in placed() {
            let ([least, most], label) = (inside(node), tree.label(node));
            values[label] = f64::max(
                values[label],
                self.ceilings[node].min(most / (volumes[label] - least + most)),
            );
        }
        let open = self.order.iter().copied().filter(|&node| tree.label(node) == OPEN);
        let strongest = open.clone().map(|node| web.strengths[node]).fold(0.0, f64::max);
        let highest = open.clone().next().map_or(0.0, |node| self.ceilings[node]);
        let of_opened = values
            .iter()
            .zip(volumes)
            .map(|(value, volume)| value.max(highest.min(strongest / (volume + strongest))));
        of_opened.chain(open.take(web.count - tree.opened).map(|node| self.ceilings[node])).sum()
    }
}
