//! Backtracking over the regions of units of nodes, with all that the mixing forces at each step.
//!
//! A unit takes a region in use or the first unused one, which is (6.27) and (6.28).

use rustc_hash::FxHashMap;

use super::web::Web;
use crate::solve::Budget;

/// A node's whole weight. Shares are whole numbers, so that taking a step back is exact.
const WHOLE: f64 = (1u64 << 52) as f64;
pub const OPEN: usize = usize::MAX;

/// Sets of nodes that stay together.
pub struct Units {
    pub unit_of: Vec<usize>,
    pub members: Vec<Vec<usize>>,
    /// For each node, its share in each other unit, the largest first.
    pub shares: Vec<Vec<(usize, i64)>>,
    /// For each unit, the nodes outside it that have a share in it.
    watchers: Vec<Vec<(usize, i64)>>,
    /// For each node, its share outside its unit.
    exposed: Vec<i64>,
    /// For each unit, its members that have one.
    borders: Vec<Vec<usize>>,
}

impl Units {
    /// Nodes with the same key make a unit.
    pub fn new(web: &Web<'_>, keys: &[usize]) -> Self {
        let mut numbers = FxHashMap::default();
        let number = |&key: &usize| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        let unit_of: Vec<usize> = keys.iter().map(number).collect();
        let (mut members, mut watchers) =
            (vec![Vec::new(); numbers.len()], vec![Vec::new(); numbers.len()]);
        let (mut shares, mut borders) = (Vec::new(), members.clone());
        for (node, links) in web.links_of.iter().enumerate() {
            let others = links.iter().map(|&(other, weight)| {
                (unit_of[other], (WHOLE * weight / web.strengths[node]) as i64)
            });
            let mut own: Vec<(usize, i64)> = others.filter(|it| it.0 != unit_of[node]).collect();
            own.sort_unstable();
            own.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
            own.sort_by_key(|it| -it.1);
            own.iter().for_each(|&(unit, share)| watchers[unit].push((node, share)));
            members[unit_of[node]].push(node);
            borders[unit_of[node]].extend((!own.is_empty()).then_some(node));
            shares.push(own);
        }
        let exposed = shares.iter().map(|own| own.iter().map(|it| it.1).sum()).collect();
        Self { unit_of, members, shares, watchers, exposed, borders }
    }
}

pub enum Step {
    Deeper,
    Back,
    Halt,
}

#[derive(PartialEq)]
pub enum End {
    Exhausted,
    Halted,
    OutOfWork,
}

pub struct Tree<'a> {
    units: &'a Units,
    count: usize,
    allowance: i64,
    /// For each unit.
    labels: Vec<usize>,
    /// The regions in use.
    pub opened: usize,
    /// For each node and region, its share in that region's other units.
    toward: Vec<i64>,
    /// For each node, the sum of those.
    settled: Vec<i64>,
    trail: Vec<usize>,
    /// For each unit and region, how hard that region's nodes pull at it. Zero between uses.
    pulls: Vec<f32>,
    is_pulled: Vec<bool>,
    pub work: u64,
}

impl<'a> Tree<'a> {
    pub fn new(units: &'a Units, count: usize, mixing: f64) -> Self {
        let (nodes, unit_count) = (units.unit_of.len(), units.members.len());
        Self {
            units,
            count,
            allowance: (WHOLE * mixing) as i64,
            labels: vec![OPEN; unit_count],
            opened: 0,
            toward: vec![0; nodes * count],
            settled: vec![0; nodes],
            trail: Vec::new(),
            pulls: vec![0.0; unit_count * count],
            is_pulled: vec![false; unit_count],
            work: 0,
        }
    }

    pub fn label(&self, node: usize) -> usize {
        self.labels[self.units.unit_of[node]]
    }

    /// For each node, once every unit has a region.
    pub fn whole_labels(&self) -> Option<Vec<usize>> {
        (self.trail.len() == self.labels.len())
            .then(|| (0..self.settled.len()).map(|node| self.label(node)).collect())
    }

    /// The least and the most of its weight that a node with a region will have inside it.
    pub fn inside_shares(&self, node: usize) -> [f64; 2] {
        let toward = self.toward[node * self.count + self.label(node)];
        [self.units.exposed[node] - toward, self.settled[node] - toward]
            .map(|outside| 1.0 - outside as f64 / WHOLE)
    }

    fn slack(&self, node: usize, label: usize) -> i64 {
        self.allowance - self.settled[node] + self.toward[node * self.count + label]
    }

    fn put(&mut self, unit: usize, label: usize) {
        self.labels[unit] = label;
        self.trail.push(unit);
        self.spread(unit, 1);
    }

    fn spread(&mut self, unit: usize, sign: i64) {
        for &(node, share) in &self.units.watchers[unit] {
            self.toward[node * self.count + self.labels[unit]] += sign * share;
            self.settled[node] += sign * share;
        }
        self.work += 2 * self.units.watchers[unit].len() as u64 + 1;
    }

    fn unwind(&mut self, depth: usize, opened: usize) {
        while let Some(&unit) = self.trail.get(depth..).and_then(<[_]>::last) {
            self.spread(unit, -1);
            self.labels[unit] = OPEN;
            self.trail.pop();
        }
        self.opened = opened;
    }

    /// With all that follows from it. Returns whether every node can still keep enough.
    fn choose(&mut self, unit: usize, label: usize) -> bool {
        if self.labels[unit] != OPEN {
            return self.labels[unit] == label;
        }
        let (units, mut next) = (self.units, self.trail.len());
        self.opened = self.opened.max(label + 1);
        self.put(unit, label);
        while let Some(&unit) = self.trail.get(next) {
            let touched = units.borders[unit]
                .iter()
                .copied()
                .chain(units.watchers[unit].iter().map(|it| it.0));
            if !touched.into_iter().all(|node| self.enforce(node)) {
                return false;
            }
            next += 1;
        }
        true
    }

    fn enforce(&mut self, node: usize) -> bool {
        let (units, label) = (self.units, self.label(node));
        if label != OPEN {
            let slack = self.slack(node, label);
            for &(unit, _) in units.shares[node].iter().take_while(|it| slack >= 0 && it.1 > slack)
            {
                if self.labels[unit] == OPEN {
                    self.put(unit, label);
                }
            }
            return slack >= 0;
        } else if self.settled[node] > self.allowance {
            let mut possible = (0..self.opened).filter(|&label| self.slack(node, label) >= 0);
            match (possible.next(), possible.next()) {
                (None, _) => return false,
                (Some(only), None) => self.put(units.unit_of[node], only),
                _ => {}
            }
        }
        true
    }

    /// The unit that is pulled hardest two ways, so that every choice for it forces much, and its
    /// regions with the likeliest last.
    fn branching(&mut self) -> Option<(usize, Vec<usize>)> {
        let (units, count, mut pulled) = (self.units, self.count, Vec::new());
        for &unit in &self.trail {
            let label = self.labels[unit];
            for &node in &units.borders[unit] {
                let slack = self.slack(node, label);
                self.work += 1;
                if units.exposed[node] - self.settled[node] <= slack {
                    continue;
                }
                self.work += units.shares[node].len() as u64;
                for &(other, share) in
                    units.shares[node].iter().filter(|it| self.labels[it.0] == OPEN)
                {
                    self.pulls[other * count + label] += share as f32 / (slack + 1) as f32;
                    if !std::mem::replace(&mut self.is_pulled[other], true) {
                        pulled.push(other);
                    }
                }
            }
        }
        let tension = |&unit: &usize| {
            let pulls = &self.pulls[unit * count..][..self.opened];
            let (all, most) =
                pulls.iter().fold((0.0, 0.0), |(all, most), &it| (all + it, f32::max(most, it)));
            (all * (all - most + 0.05)).to_bits()
        };
        let largest = || {
            (0..self.labels.len())
                .filter(|&it| self.labels[it] == OPEN)
                .max_by_key(|&it| units.watchers[it].len())
        };
        let unit = pulled.iter().copied().max_by_key(tension).or_else(largest)?;
        let mut labels: Vec<usize> = (0..count.min(self.opened + 1)).rev().collect();
        labels.sort_by_key(|&label| self.pulls[unit * count + label].to_bits());
        self.work +=
            if pulled.is_empty() { self.labels.len() } else { pulled.len() * self.opened } as u64;
        for unit in pulled {
            self.pulls[unit * count..][..self.opened].fill(0.0);
            self.is_pulled[unit] = false;
        }
        Some((unit, labels))
    }

    /// Goes through the partitions that have the first units in the first regions, one in each.
    /// `visit` sees every step, with the work that it may add to.
    pub fn explore(
        &mut self,
        first: &[usize],
        most_work: u64,
        budget: &Budget,
        mut visit: impl FnMut(&Self, &mut u64) -> Step,
    ) -> End {
        self.unwind(0, 0);
        let (mut stack, mut steps, limit) = (Vec::new(), 0u32, self.work.saturating_add(most_work));
        let mut is_sound = first.iter().enumerate().all(|(label, &unit)| self.choose(unit, label));
        loop {
            steps = steps.wrapping_add(1);
            let mut extra = 0;
            if is_sound && self.labels.len() - self.trail.len() + self.opened >= self.count {
                match visit(self, &mut extra) {
                    Step::Halt => return End::Halted,
                    Step::Back => {}
                    Step::Deeper => {
                        stack.extend(self.branching().map(|it| (self.trail.len(), self.opened, it)))
                    }
                }
            }
            self.work += extra;
            while stack.pop_if(|(_, _, (_, labels))| labels.is_empty()).is_some() {}
            let Some((depth, opened, (unit, labels))) = stack.last_mut() else {
                return End::Exhausted;
            };
            if self.work > limit
                || ((steps.is_multiple_of(64) || extra > 1 << 16) && budget.is_spent())
            {
                return End::OutOfWork;
            }
            self.unwind(*depth, *opened);
            is_sound = labels.pop().is_some_and(|label| self.choose(*unit, label));
        }
    }
}
