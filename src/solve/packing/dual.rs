//! A bound on a packing in linear time per sweep, close to that of the clique relaxation.
//!
//! Each clique gets a price, and no choice weighs more than all the prices plus whatever weight
//! they leave unpaid. The prices come from coordinate descent on a smoothed dual whose temperature
//! falls step by step. Its by-product is a fractional choice that guides the local search.

use super::{Graph, clique_cover};
use crate::solve::Budget;
use crate::solve::cuts::violated_cliques;

const TEMPERATURES: [f64; 7] = [0.3, 0.16, 0.09, 0.05, 0.028, 0.016, 0.009];
const SWEEPS_PER_TEMPERATURE: usize = 16;
/// Stepping past each coordinate's optimum speeds up the descent.
const OVERSHOOT: f64 = 1.5;

pub struct Dual {
    /// No choice weighs more.
    pub bound: f64,
    /// For each vertex, roughly its value in the relaxation.
    pub shares: Vec<f64>,
}

impl Dual {
    /// The lightest vertices should weigh about 1.
    pub fn solve(graph: &Graph, weights: &[f64], budget: &Budget) -> Self {
        let mut descent =
            Descent { weights, cliques: Vec::new(), prices: Vec::new(), shares: Vec::new() };
        descent.add(clique_cover(graph, budget));
        let heaviest = weights.iter().copied().fold(1.0, f64::max);
        let warming = std::iter::successors(Some(0.3 * heaviest), |hot| Some(hot / 2.0));
        let warming = warming.take_while(|&hot| hot > 1.5 * TEMPERATURES[0]);
        for (step, temperature) in warming.chain(TEMPERATURES).enumerate() {
            descent.reset_shares(temperature);
            (0..SWEEPS_PER_TEMPERATURE)
                .take_while(|_| !budget.is_spent())
                .for_each(|_| descent.sweep(temperature));
            if step > 0 && temperature > TEMPERATURES[5] && !budget.is_spent() {
                let notable: Vec<f64> = descent
                    .shares
                    .iter()
                    .map(|&share| if share > 0.02 { share } else { 0.0 })
                    .collect();
                descent.add(violated_cliques(graph, &notable));
            }
        }
        let shares = descent.shares.iter().map(|share| share.min(1.0)).collect();
        Self { bound: descent.bound(), shares }
    }
}

struct Descent<'a> {
    weights: &'a [f64],
    cliques: Vec<Vec<u32>>,
    prices: Vec<f64>,
    /// For each vertex, exp(unpaid weight / temperature).
    shares: Vec<f64>,
}

impl Descent<'_> {
    fn add(&mut self, cliques: Vec<Vec<u32>>) {
        self.cliques.extend(cliques);
        self.prices.resize(self.cliques.len(), 0.0);
    }

    fn unpaid(&self) -> Vec<f64> {
        let mut unpaid = self.weights.to_vec();
        for (clique, price) in self.cliques.iter().zip(&self.prices) {
            clique.iter().for_each(|&member| unpaid[member as usize] -= price);
        }
        unpaid
    }

    fn reset_shares(&mut self, temperature: f64) {
        self.shares = self
            .unpaid()
            .into_iter()
            .map(|unpaid| (unpaid / temperature).clamp(-300.0, 300.0).exp())
            .collect();
    }

    fn sweep(&mut self, temperature: f64) {
        for (clique, price) in self.cliques.iter().zip(&mut self.prices) {
            let total: f64 = clique.iter().map(|&member| self.shares[member as usize]).sum();
            if *price > 0.0 || total > 1.0 {
                let excess = total.ln();
                let rise = (excess * if excess.abs() < 0.5 { OVERSHOOT } else { 1.0 })
                    .max(-*price / temperature);
                *price = (*price + rise * temperature).max(0.0);
                let factor = (-rise).exp();
                clique.iter().for_each(|&member| self.shares[member as usize] *= factor);
            }
        }
    }

    /// Smoothing pays too little, so each price is first moved to where it is best on its own.
    fn bound(mut self) -> f64 {
        let mut unpaid = self.unpaid();
        for _ in 0..8 {
            for (clique, price) in self.cliques.iter().zip(&mut self.prices) {
                let owed = clique.iter().map(|&member| unpaid[member as usize] + *price);
                let (most, next) = owed.fold((0.0, 0.0), |(most, next), owed| {
                    (owed.max(most), owed.min(most).max(next))
                });
                let rise = f64::midpoint(most, next) - *price;
                *price += rise;
                clique.iter().for_each(|&member| unpaid[member as usize] -= rise);
            }
        }
        self.prices.iter().sum::<f64>()
            + self.unpaid().into_iter().map(|unpaid| unpaid.max(0.0)).sum::<f64>()
    }
}
