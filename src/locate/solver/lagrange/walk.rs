//! The subgradient method, with momentum and steps of Polyak's length.

/// The weight of the newest subgradient in the direction.
const NOVELTY: f64 = 0.3;
/// No price moves by more than so many times its scale in one step.
const LONGEST_MOVE: f64 = 1e3;

pub struct Walk {
    pub prices: Vec<f64>,
    /// The share of the full step that is taken.
    pub pace: f64,
    pub steps: usize,
    direction: Vec<f64>,
    idle_steps: usize,
    /// After so many steps with no better bound, the pace is halved.
    patience: usize,
}

impl Walk {
    pub fn new(prices: Vec<f64>, patience: usize) -> Self {
        let direction = vec![0.0; prices.len()];
        Self { prices, pace: 1.0, steps: 0, direction, idle_steps: 0, patience }
    }

    /// Counts a visit to the current prices.
    pub fn visit(&mut self, is_best: bool) {
        self.steps += 1;
        self.idle_steps = if is_best { 0 } else { self.idle_steps + 1 };
        if self.idle_steps == self.patience {
            (self.pace, self.idle_steps) = (self.pace / 2.0, 0);
        }
    }

    /// Moves the prices so as to gain `rise`. At an optimum, the pace becomes 0 instead.
    pub fn advance(&mut self, shortfalls: &[f64], rise: f64, scales: &[f64], caps: &[f64]) {
        let (novelty, mut norm) = (NOVELTY.max(1.0 / self.steps as f64), 0.0);
        for (client, direction) in self.direction.iter_mut().enumerate() {
            *direction += novelty * (shortfalls[client] - *direction);
            if *direction > 0.0 && self.prices[client] >= caps[client] {
                *direction = 0.0;
            }
            norm += scales[client] * direction.powi(2);
        }
        if norm < 1e-300 {
            self.pace = 0.0;
            return;
        }
        let length = self.pace * novelty * rise / norm;
        for (client, price) in self.prices.iter_mut().enumerate() {
            let change = (length * self.direction[client]).min(LONGEST_MOVE) * scales[client];
            *price = (*price + change).clamp(0.0, caps[client]);
        }
    }
}
