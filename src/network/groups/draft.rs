//! Local search on the nodes' two groups. Every state is a valid answer.

use fastrand::Rng;

use super::Standing;
use crate::solve::Budget;
use crate::solve::packing::Graph;

/// In links.
const FIRST_WARMTH: f64 = 0.45;
const LAST_WARMTH: f64 = 0.1;

pub struct Draft<'a> {
    graph: &'a Graph,
    groups: Vec<[usize; 2]>,
    /// Half of them, at least, are empty.
    sizes: Vec<usize>,
    kept: usize,
    /// For each group, how many of a node's neighbours could share it. Zero between uses.
    votes: Vec<usize>,
    /// Each move's node and slot, and the group that it left.
    moves: Vec<(usize, usize, usize)>,
    rng: Rng,
}

impl<'a> Draft<'a> {
    pub fn at(graph: &'a Graph, groups: Vec<[usize; 2]>, seed: u64) -> Self {
        let mut sizes = vec![0usize; 4 * graph.len()];
        groups.iter().flatten().for_each(|&group| sizes[group] += 1);
        let kept = sizes.iter().map(|size| size * size.saturating_sub(1) / 2).sum();
        Self {
            graph,
            groups,
            votes: vec![0; sizes.len()],
            sizes,
            kept,
            moves: Vec::new(),
            rng: Rng::with_seed(seed),
        }
    }

    pub fn greedy(graph: &'a Graph, seed: u64) -> Self {
        let mut draft =
            Self::at(graph, (0..graph.len()).map(|node| [2 * node, 2 * node + 1]).collect(), seed);
        // In this order each node has a neighbour before it, so that groups grow and do not compete.
        let order =
            graph.vertices().flat_map(|node| graph.neighbours(node)).map(|&node| node as usize);
        let mut is_new = vec![true; graph.len()];
        let order: Vec<usize> = order.filter(|&node| std::mem::take(&mut is_new[node])).collect();
        (0..3).for_each(|_| draft.settle(&order));
        draft
    }

    /// The best that is met in so many steps from the start.
    pub fn annealed(
        graph: &'a Graph,
        start: &Standing,
        steps: usize,
        seed: u64,
        budget: &Budget,
    ) -> Standing {
        let (mut draft, mut best) = (Self::at(graph, start.groups.clone(), seed), start.clone());
        let allowed_s = 0.5 * budget.left().as_secs_f64();
        let (started_s, mut warmth) = (budget.elapsed_s(), FIRST_WARMTH);
        for step in 0..steps {
            // Copying at every gain would take quadratic time.
            if step % (1 + graph.len() / 64) == 0 && draft.deleted() < best.deleted {
                best = Standing { bound: start.bound, ..draft.standing() };
            }
            if step % 64 == 0 {
                // A run that is too long for the time cools with the clock.
                let by_clock = (budget.elapsed_s() - started_s) / allowed_s * 2.0 - 1.0;
                let progress = by_clock.max(step as f64 / steps as f64);
                if best.deleted <= best.bound || progress > 1.0 || budget.is_spent() {
                    break;
                }
                warmth = FIRST_WARMTH + progress * (LAST_WARMTH - FIRST_WARMTH);
            }
            draft.step(warmth);
        }
        if draft.deleted() < best.deleted {
            Standing { bound: start.bound, ..draft.standing() }
        } else {
            best
        }
    }

    fn deleted(&self) -> usize {
        self.graph.edge_count() - self.kept
    }

    pub fn standing(&self) -> Standing {
        Standing { groups: self.groups.clone(), deleted: self.deleted(), bound: 0 }
    }

    fn shift(&mut self, node: usize, slot: usize, to: usize) -> usize {
        let from = std::mem::replace(&mut self.groups[node][slot], to);
        self.sizes[from] -= 1;
        self.kept = self.kept + self.sizes[to] - self.sizes[from];
        self.sizes[to] += 1;
        from
    }

    fn join(&mut self, node: usize, slot: usize, group: usize) {
        let from = self.shift(node, slot, group);
        self.moves.push((node, slot, from));
    }

    fn leave(&mut self, node: usize, slot: usize) {
        while self.sizes[self.groups[node][slot]] > 1 {
            let group = self.rng.usize(..self.sizes.len());
            if self.sizes[group] == 0 {
                self.join(node, slot, group);
            }
        }
    }

    /// Moves each node's smaller group to the largest one that takes it, in two rounds.
    fn settle(&mut self, nodes: &[usize]) {
        for &node in nodes.iter().chain(nodes) {
            let own = self.groups[node];
            let slot = usize::from(self.sizes[own[1]] < self.sizes[own[0]]);
            let (neighbours, mut best) = (
                self.graph.neighbours(node as u32),
                (self.sizes[own[slot]] as f32 - 0.5, own[slot]),
            );
            for pair in neighbours
                .iter()
                .map(|&it| self.groups[it as usize])
                .filter(|pair| !pair.contains(&own[1 - slot]))
            {
                for group in pair {
                    self.votes[group] += 1;
                    if self.votes[group] == self.sizes[group] {
                        let merit = self.sizes[group] as f32 + self.rng.f32();
                        best = if merit > best.0 { (merit, group) } else { best };
                    }
                }
            }
            neighbours
                .iter()
                .flat_map(|&it| self.groups[it as usize])
                .for_each(|group| self.votes[group] = 0);
            if best.1 != own[slot] {
                self.join(node, slot, best.1);
            }
        }
    }

    /// Takes a node and some of its neighbours out of their groups, and lets them choose again.
    fn step(&mut self, warmth: f64) {
        let (centre, before) = (self.rng.usize(..self.graph.len()), self.kept);
        let (neighbours, own) = (self.graph.neighbours(centre as u32), self.groups[centre]);
        let mut nodes: Vec<usize> = match self.rng.u8(..4) {
            0 => neighbours
                .iter()
                .map(|&it| it as usize)
                .filter(|&it| self.groups[it].iter().any(|group| own.contains(group)))
                .collect(),
            _ => (0..self.rng.usize(1..6))
                .filter_map(|_| Some(*self.rng.choice(neighbours)? as usize))
                .collect(),
        };
        nodes.push(centre);
        self.moves.clear();
        for &node in &nodes {
            for slot in 0..2 {
                if own.contains(&self.groups[node][slot]) || self.rng.bool() {
                    self.leave(node, slot);
                }
            }
        }
        self.rng.shuffle(&mut nodes);
        self.settle(&nodes);
        if (before as f64 - self.kept as f64) > -warmth * self.rng.f64().ln() {
            while let Some((node, slot, group)) = self.moves.pop() {
                self.shift(node, slot, group);
            }
        }
    }
}
