//! When a solver must give up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Lets one thread ask the others to stop.
#[derive(Debug, Clone, Default)]
pub struct StopSignal(Arc<AtomicBool>);

impl StopSignal {
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Debug, Clone)]
pub struct Budget {
    started: Instant,
    limit_s: f64,
    stops: Vec<StopSignal>,
}

impl Budget {
    /// The clock starts now.
    pub fn new(limit_s: f64, stop: StopSignal) -> Self {
        Self { started: Instant::now(), limit_s, stops: vec![stop] }
    }

    /// This budget, which one more signal can end.
    pub fn or_until(&self, stop: &StopSignal) -> Self {
        let mut budget = self.clone();
        budget.stops.push(stop.clone());
        budget
    }

    /// This budget, ending so much sooner.
    pub fn less_s(&self, seconds: f64) -> Self {
        Self { limit_s: self.limit_s - seconds, ..self.clone() }
    }

    pub fn elapsed_s(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn left(&self) -> Duration {
        let left_s = (self.limit_s - self.elapsed_s()).max(0.0);
        Duration::try_from_secs_f64(left_s).unwrap_or(Duration::MAX)
    }

    pub fn is_spent(&self) -> bool {
        self.stops.iter().any(StopSignal::is_raised) || self.left().is_zero()
    }
}
