//! The first answer: Algorithm 5.1 of the thesis, in time linear in the conflicts of the labels
//! that it touches.
//!
//! Every place starts at a clear position, overlaps or not. Places are then visited from the most
//! crowded outwards, and each settles where it disturbs no place visited before.

use std::cmp::Reverse;

use crate::label::contest::Contest;

/// The chance that the first pick moves on to a clearer position ("argmax70%").
const EAGERNESS: f64 = 0.7;

/// Which candidates are chosen.
pub fn construct(contest: &Contest, rng: &mut fastrand::Rng) -> Vec<bool> {
    let count = contest.graph.len();
    let mut draft = Draft {
        contest,
        tier: 0,
        chosen: vec![false; count],
        overlaps: vec![0; count],
        settled_overlaps: vec![0; count],
    };
    // A tier settles before the next one is there, so it gives up nothing to it.
    for tier in 0..contest.tier_count() {
        draft.tier = tier;
        let mut waiting: Vec<Visit> =
            (0..contest.ranks.len()).filter_map(|place| draft.start(place, rng)).collect();
        waiting.sort_by_key(|visit| (visit.crowding, Reverse(visit.place)));
        while !waiting.is_empty() {
            let is_next =
                |visit: &Visit| rng.f64() < 1.0 - 0.5 * (-(visit.crowding as f64).sqrt()).exp();
            let next = waiting.iter().rposition(is_next).unwrap_or(waiting.len() - 1);
            draft.settle(&waiting.remove(next));
        }
    }
    draft.chosen
}

struct Visit {
    place: usize,
    first_pick: u32,
    /// The thesis's τ: the conflicts of all the place's candidates.
    crowding: usize,
}

struct Draft<'a> {
    contest: &'a Contest,
    /// The one that is settling.
    tier: usize,
    chosen: Vec<bool>,
    /// For each candidate, the chosen labels in conflict with it, and the settled ones among them.
    overlaps: Vec<i32>,
    settled_overlaps: Vec<i32>,
}

impl Draft<'_> {
    /// Those of this tier, unless the place has its label already.
    fn options(&self, place: usize) -> impl DoubleEndedIterator<Item = u32> + Clone {
        let own = self.contest.candidates.of(place);
        let is_waiting = !own.clone().any(|vertex| self.chosen[vertex as usize]);
        own.filter(move |&it| {
            is_waiting && usize::from(self.contest.candidates.list[it as usize].level) == self.tier
        })
    }

    /// The better sets more names, and then is cheaper, and then clearer.
    fn compare(&self, a: u32, b: u32) -> std::cmp::Ordering {
        let [a, b] = [a, b].map(|vertex| self.contest.candidates.list[vertex as usize]);
        a.names.cmp(&b.names).then(b.cost.cmp(&a.cost)).then(a.clearance.total_cmp(&b.clearance))
    }

    fn start(&mut self, place: usize, rng: &mut fastrand::Rng) -> Option<Visit> {
        let own = self.contest.candidates.of(place);
        let first_pick = self.options(place).reduce(|best, next| {
            if self.compare(next, best).is_gt() && rng.f64() < EAGERNESS { next } else { best }
        })?;
        self.count(first_pick, 1, 0);
        let crowding =
            own.clone().map(|vertex| self.contest.graph.degree(vertex) + 1 - own.len()).sum();
        Some(Visit { place, first_pick, crowding })
    }

    fn settle(&mut self, visit: &Visit) {
        self.count(visit.first_pick, -1, 0);
        let clearest = |overlaps: &[i32]| {
            let free = self.options(visit.place).filter(|&v| overlaps[v as usize] == 0);
            free.rev().max_by(|&a, &b| self.compare(a, b))
        };
        let pick = Some(visit.first_pick)
            .filter(|&vertex| self.overlaps[vertex as usize] == 0)
            .or_else(|| clearest(&self.overlaps))
            .or_else(|| clearest(&self.settled_overlaps))
            .or_else(|| {
                let least_overlapped =
                    self.options(visit.place).min_by_key(|&v| self.settled_overlaps[v as usize]);
                least_overlapped.filter(|_| self.contest.objective.labels_all())
            });
        if let Some(vertex) = pick {
            self.count(vertex, 1, 1);
            self.chosen[vertex as usize] = true;
        }
    }

    fn count(&mut self, vertex: u32, labels: i32, settled: i32) {
        for &other in self.contest.graph.neighbours(vertex) {
            self.overlaps[other as usize] += labels;
            self.settled_overlaps[other as usize] += settled;
        }
    }
}
