//! What the tests of labeling share.

mod brute_force;
mod examples;
mod pins;
mod spots;

use kurbo::{Point, Size};

use super::*;
use crate::solve::{Budget, Settings, Status, StopSignal};

fn boxed(points: &[(f64, f64)], size: (f64, f64)) -> Vec<Place> {
    let place = |&point: &(f64, f64)| Place::new(point.into(), Some(size.into()), 0.0);
    points.iter().map(place).collect()
}

fn rules(positions: Positions) -> Rules {
    Rules {
        positions,
        symbols: Symbols::All,
        hides_covered: true,
        frame: Vec::new(),
        keep_out: Vec::new(),
        objective: Objective::default(),
    }
}

fn solved(problem: &Problem, settings: Settings) -> Answer {
    solve(problem, settings, &Budget::new(settings.time_limit_s, StopSignal::default()), |_| {})
        .unwrap()
}

fn unhurried() -> Settings {
    Settings { time_limit_s: 60.0, ..Settings::default() }
}

fn positions(answer: &Answer) -> Vec<Option<u8>> {
    answer.labeling.outcomes.iter().map(|outcome| Some(outcome.label()?.position? + 1)).collect()
}

fn evaluated(problem: &Problem, positions: &[Option<u8>]) -> crate::error::Result<Labeling> {
    Labeling::of(problem, &contest::Openings::new(problem).contest().0.survey(), positions)
}
