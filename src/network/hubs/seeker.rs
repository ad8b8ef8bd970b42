//! Iterated local search, for a smaller mixing while one is wanted and for a higher value.

use fastrand::Rng;

use super::draft::Draft;
use super::starts;
use super::web::{Partition, Web};
use crate::solve::Budget;

pub struct Seeker<'a> {
    web: &'a Web<'a>,
    rng: Rng,
    pub best: Partition,
    pub is_mixing_least: bool,
}

impl<'a> Seeker<'a> {
    /// Makes a first search.
    pub fn new(web: &'a Web<'a>, best: Partition, seed: u64) -> Self {
        let mut seeker = Self { web, rng: Rng::with_seed(seed), best, is_mixing_least: false };
        let mut labels = starts::clustered(web, web.strengths.clone());
        for mixing in [0.99, 0.8, 0.65, 0.5, 0.4] {
            let mut draft = Draft::new(web, labels, mixing);
            draft.repair(web.len() + 200, &mut seeker.rng);
            web.partition(draft.labels.clone()).into_iter().for_each(|it| seeker.offer(it, |_| {}));
            labels = draft.labels;
        }
        seeker
    }

    pub fn offer(&mut self, partition: Partition, post: impl Fn(&Partition)) {
        if self.web.prefers(&partition, &self.best) {
            self.best = partition;
            post(&self.best);
        }
    }

    pub fn search(&mut self, work: u64, budget: &Budget, post: impl Fn(&Partition) + Copy) {
        let mut done = 0;
        while done < work && !budget.is_spent() {
            let (mixing, web, rng) = (self.aim(), self.web, &mut self.rng);
            let (kind, start) = (rng.u8(..16), &self.best.labels);
            let mut draft = match kind {
                0 => {
                    done += 40 * web.size();
                    let volumes =
                        web.strengths.iter().map(|it| it * (2.0 * rng.f64()).exp()).collect();
                    Draft::new(web, starts::clustered(web, volumes), mixing)
                }
                _ => Draft::new(web, start.clone(), mixing),
            };
            match kind {
                0..=2 => {}
                3..=6 => draft.shake(rng),
                _ => draft.replant(rng.usize(..web.count), rng.usize(..web.len()), rng),
            }
            if draft.repair((web.len() + 50) << rng.u32(0..4), rng) {
                draft.climb();
                done += web.evaluation_work();
                web.partition(draft.labels).into_iter().for_each(|it| self.offer(it, post));
            }
            done += 2 * draft.work;
        }
    }

    /// The mixing for one attempt.
    fn aim(&mut self) -> f64 {
        let lower = self.best.mixing - 1e-6 - 0.15 * self.rng.f64().powi(4);
        match self.web.problem.question.mixing {
            Some(most) if self.web.is_allowed(&self.best) || self.rng.u8(..4) == 0 => most,
            Some(most) => lower.max(most),
            None if self.is_mixing_least || self.rng.u8(..3) == 0 => self.best.mixing,
            None => lower.max(0.0),
        }
    }
}
