//! A partition that changes one node at a time, towards a mixing and then towards a higher value.

use fastrand::Rng;

use super::web::Web;
use crate::network::regions::MIXING_TOLERANCE;

/// What a node that mixes too much costs, besides its excess.
const FAULT_COST: f64 = 0.05;

pub struct Draft<'a> {
    web: &'a Web<'a>,
    pub labels: Vec<usize>,
    /// The share of its weight that a node must have inside.
    needed_share: f64,
    inside: Vec<f64>,
    volumes: Vec<f64>,
    sizes: Vec<usize>,
    /// Holds every node that mixes too much, and perhaps others.
    suspects: Vec<usize>,
    is_suspect: Vec<bool>,
    pub work: u64,
}

impl<'a> Draft<'a> {
    pub fn new(web: &'a Web<'a>, labels: Vec<usize>, mixing: f64) -> Self {
        let mut draft = Self {
            web,
            labels,
            needed_share: 1.0 - mixing - MIXING_TOLERANCE / 2.0,
            inside: Vec::new(),
            volumes: vec![0.0; web.count],
            sizes: vec![0; web.count],
            suspects: Vec::new(),
            is_suspect: vec![false; web.len()],
            work: web.size(),
        };
        for node in 0..web.len() {
            let label = draft.labels[node];
            draft.inside.push(draft.weight_to(node, label));
            draft.volumes[label] += draft.inside[node];
            draft.sizes[label] += 1;
            draft.suspect(node);
        }
        draft
    }

    fn weight_to(&self, node: usize, label: usize) -> f64 {
        self.web.links_of[node].iter().filter(|it| self.labels[it.0] == label).map(|it| it.1).sum()
    }

    fn fault(&self, node: usize, inside: f64) -> f64 {
        let lack = self.needed_share - inside / self.web.strengths[node];
        if lack > 0.0 { FAULT_COST + lack } else { 0.0 }
    }

    fn suspect(&mut self, node: usize) {
        if self.fault(node, self.inside[node]) > 0.0
            && !std::mem::replace(&mut self.is_suspect[node], true)
        {
            self.suspects.push(node);
        }
    }

    /// A random node that mixes too much.
    fn culprit(&mut self, rng: &mut Rng) -> Option<usize> {
        loop {
            let place = rng.choice(0..self.suspects.len())?;
            let node = self.suspects[place];
            if self.fault(node, self.inside[node]) > 0.0 {
                return Some(node);
            }
            self.is_suspect[self.suspects.swap_remove(place)] = false;
        }
    }

    /// What moving the node adds to the faults. No region may be left empty.
    fn harm(&mut self, node: usize, to: usize) -> f64 {
        let (from, links) = (self.labels[node], &self.web.links_of[node]);
        self.work += 4 + links.len() as u64;
        if from == to || self.sizes[from] == 1 {
            return f64::INFINITY;
        }
        let change = |node: usize, inside: f64| {
            self.fault(node, inside) - self.fault(node, self.inside[node])
        };
        let of_neighbour = |&(other, weight): &(usize, f64)| match self.labels[other] {
            label if label == from => change(other, self.inside[other] - weight),
            label if label == to => change(other, self.inside[other] + weight),
            _ => 0.0,
        };
        change(node, self.weight_to(node, to)) + links.iter().map(of_neighbour).sum::<f64>()
    }

    fn shift(&mut self, node: usize, to: usize) {
        let (from, gained) = (self.labels[node], self.weight_to(node, to));
        self.volumes[from] -= 2.0 * self.inside[node];
        self.volumes[to] += 2.0 * gained;
        self.sizes[from] -= 1;
        self.sizes[to] += 1;
        (self.labels[node], self.inside[node]) = (to, gained);
        for &(other, weight) in &self.web.links_of[node] {
            self.inside[other] += weight
                * (f64::from(self.labels[other] == to) - f64::from(self.labels[other] == from));
            self.suspect(other);
        }
        self.suspect(node);
        self.work += 2 * self.web.links_of[node].len() as u64;
    }

    /// Joins a region to a neighbour, and grows it anew from the seed until its nodes keep enough.
    pub fn replant(&mut self, label: usize, seed: usize, rng: &mut Rng) {
        let web = self.web;
        let old: Vec<usize> = (0..web.len()).filter(|&node| self.labels[node] == label).collect();
        let around: Vec<usize> = old
            .iter()
            .flat_map(|&node| &web.links_of[node])
            .map(|it| self.labels[it.0])
            .filter(|&it| it != label)
            .collect();
        let heir = rng.choice(around).unwrap_or((label + 1) % web.count);
        if heir == label || (self.sizes[self.labels[seed]] == 1 && self.labels[seed] != label) {
            return;
        }
        old.into_iter().for_each(|node| self.shift(node, heir));
        self.shift(seed, label);
        let (mut members, mut settled) = (vec![seed], 0);
        while let Some(&member) =
            members.get(settled).filter(|_| members.len() < 2 * web.len() / web.count)
        {
            let outside = web.links_of[member]
                .iter()
                .map(|it| it.0)
                .filter(|&it| self.labels[it] != label && self.sizes[self.labels[it]] > 1);
            self.work += outside.clone().map(|it| web.links_of[it].len() as u64).sum::<u64>();
            let pulls = outside.map(|it| {
                (self.weight_to(it, label) / web.strengths[it] * (1.0 + 0.3 * rng.f64()), it)
            });
            match pulls
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .filter(|_| self.fault(member, self.inside[member]) > 0.0)
            {
                Some((_, node)) => {
                    self.shift(node, label);
                    members.push(node);
                }
                None => settled += 1,
            }
            if self.work > 50 * web.size() {
                break;
            }
        }
    }

    /// Moves a few nodes across a border, whatever that does.
    pub fn shake(&mut self, rng: &mut Rng) {
        let mut node = rng.usize(..self.web.len());
        for _ in 0..rng.usize(4..40) {
            let Some(&(next, _)) = rng.choice(&self.web.links_of[node]) else { return };
            if self.harm(next, self.labels[node]).is_finite() {
                self.shift(next, self.labels[node]);
            }
            node = next;
        }
    }

    /// Anneals around the nodes that mix too much. Returns whether none is left.
    pub fn repair(&mut self, steps: usize, rng: &mut Rng) -> bool {
        let warmth = 0.005 + 0.04 * rng.f64();
        for _ in 0..steps {
            let Some(node) = self.culprit(rng) else { return true };
            let outside = self.web.links_of[node]
                .iter()
                .map(|it| it.0)
                .filter(|&it| self.labels[it] != self.labels[node]);
            let Some(other) = outside.clone().nth(rng.usize(..outside.count().max(1))) else {
                return false;
            };
            let (mover, to) =
                if rng.bool() { (node, self.labels[other]) } else { (other, self.labels[node]) };
            if self.harm(mover, to) < -warmth * rng.f64().ln() {
                self.shift(mover, to);
            }
        }
        false
    }

    /// Makes the moves that raise the undirected value and cause no fault.
    pub fn climb(&mut self) {
        let web = self.web;
        for _ in 0..20 {
            let mut hubs = vec![usize::MAX; web.count];
            for (node, &label) in self.labels.iter().enumerate() {
                if self.inside.get(hubs[label]).is_none_or(|&most| self.inside[node] > most) {
                    hubs[label] = node;
                }
            }
            let mut has_moved = false;
            for node in 0..web.len() {
                let from = self.labels[node];
                let mut targets: Vec<usize> = web.links_of[node]
                    .iter()
                    .map(|it| self.labels[it.0])
                    .filter(|&it| it != from && hubs[from] != node)
                    .collect();
                targets.sort_unstable();
                targets.dedup();
                let to_hub = |label: usize| {
                    web.links_of[node].iter().find(|it| it.0 == hubs[label]).map_or(0.0, |it| it.1)
                };
                for to in targets {
                    let value = |label: usize, at_hub: f64, in_all: f64| {
                        (self.inside[hubs[label]] + at_hub) / (self.volumes[label] + 2.0 * in_all)
                    };
                    let after = value(from, -to_hub(from), -self.inside[node])
                        + value(to, to_hub(to), self.weight_to(node, to));
                    if after > value(from, 0.0, 0.0) + value(to, 0.0, 0.0) + 1e-12
                        && self.harm(node, to) <= 0.0
                    {
                        self.shift(node, to);
                        has_moved = true;
                        break;
                    }
                }
            }
            self.work += 2 * web.size();
            if !has_moved {
                break;
            }
        }
    }
}
