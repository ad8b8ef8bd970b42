//! Simulated annealing whose one move takes a vertex and evicts its chosen neighbours.
//!
//! That covers insertions and swaps, and a run of swaps is an ejection chain. Each vertex knows
//! the weight that it would evict, so a refused move takes constant time.

use std::sync::LazyLock;

use super::{Graph, members};
use crate::solve::Budget;

/// Temperatures, in units of weight, and the work to spend between them.
#[derive(Debug, Clone, Copy)]
pub struct Cooling {
    pub hot: f64,
    pub cold: f64,
    pub sweeps: usize,
}

impl Cooling {
    pub fn temperature(&self, sweep: usize) -> f64 {
        self.hot * (self.cold / self.hot).powf(sweep as f64 / self.sweeps as f64)
    }
}

const NOISE_LEVELS: usize = 4096;
/// Quantiles of the logistic distribution, which spare an exponential for each move.
static NOISE: LazyLock<[f64; NOISE_LEVELS]> = LazyLock::new(|| {
    std::array::from_fn(|level| ((level as f64 + 0.5) / ((NOISE_LEVELS - level) as f64 - 0.5)).ln())
});

pub struct Annealer<'a> {
    graph: &'a Graph,
    weights: &'a [i64],
    pub chosen: Vec<bool>,
    /// What taking each vertex would lose. A chosen vertex has `TAKEN` added.
    loss: Vec<i64>,
    evicted: Vec<u32>,
}

const TAKEN: i64 = 1 << 61;

impl<'a> Annealer<'a> {
    pub fn new(graph: &'a Graph, weights: &'a [i64], start: &[bool]) -> Self {
        let loss = weights.iter().map(|weight| -weight).collect();
        let chosen = vec![false; graph.len()];
        let mut annealer = Self { graph, weights, chosen, loss, evicted: Vec::new() };
        members(start).for_each(|vertex| annealer.take(vertex));
        annealer
    }

    /// Tries to take the `movable` vertices, and ends with no improving move left among them.
    pub fn run(
        &mut self,
        movable: &[u32],
        cooling: Cooling,
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) {
        let noise = &*NOISE;
        for sweep in 0..cooling.sweeps {
            if sweep % 8 == 0 && budget.is_spent() {
                break;
            }
            let temperature = cooling.temperature(sweep);
            let hopeless = (noise[NOISE_LEVELS - 1] * temperature) as i64;
            for &vertex in movable {
                let loss = self.loss[vertex as usize];
                // The heat-bath rule: always making even moves would drift along with the sweep.
                if loss < hopeless && (loss as f64) < temperature * noise[rng.usize(..NOISE_LEVELS)]
                {
                    self.take(vertex);
                }
            }
        }
        self.descend(movable);
    }

    fn descend(&mut self, movable: &[u32]) {
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for &vertex in movable {
                if self.loss[vertex as usize] < 0 {
                    self.take(vertex);
                    improved = true;
                }
            }
        }
    }

    fn take(&mut self, vertex: u32) {
        let weight = self.weights[vertex as usize];
        for &other in self.graph.neighbours(vertex) {
            self.loss[other as usize] += weight;
            if self.loss[other as usize] > TAKEN / 2 {
                self.evicted.push(other);
            }
        }
        self.chosen[vertex as usize] = true;
        self.loss[vertex as usize] += TAKEN;
        while let Some(evicted) = self.evicted.pop() {
            let weight = self.weights[evicted as usize];
            self.graph.neighbours(evicted).iter().for_each(|&v| self.loss[v as usize] -= weight);
            self.chosen[evicted as usize] = false;
            self.loss[evicted as usize] -= TAKEN;
        }
    }
}
