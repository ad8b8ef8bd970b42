//! The textbook formulation, with the thesis's rows (2.3) and (3.3), and HiGHS's default settings
//! but for a gap of zero. This is the baseline, so it shares no code with the product.

use std::time::Instant;

use highs::{Col, HighsModelStatus, RowProblem, Sense};

use crate::cases::Case;

/// The seconds to build and prove it and the optimum, or `None` if that takes longer than the limit.
pub fn prove(case: &Case, limit_s: f64) -> Option<(f64, f64)> {
    let started = Instant::now();
    let mut solver = formulate(case).optimise(Sense::Minimise);
    solver.set_option("mip_rel_gap", 0.0);
    solver.set_option("time_limit", limit_s);
    let (solved, seconds) = (solver.solve(), started.elapsed().as_secs_f64());
    let is_proven = solved.status() == HighsModelStatus::Optimal && seconds <= limit_s;
    is_proven.then(|| (seconds, solved.objective_value()))
}

fn formulate(case: &Case) -> RowProblem {
    let mut problem = RowProblem::default();
    let mut binaries = |costs: &Vec<f64>| -> Vec<Col> {
        costs.iter().map(|&cost| problem.add_integer_column(cost, 0..=1)).collect()
    };
    let open = binaries(&case.opening);
    let x: Vec<Vec<Col>> = case.costs.iter().map(binaries).collect();
    let assignments = if case.twins.is_empty() { 1 } else { 2 };
    for row in &x {
        problem.add_row(assignments..=assignments, row.iter().map(|&column| (column, 1.0)));
        row.iter()
            .zip(&open)
            .for_each(|(&link, &site)| problem.add_row(..=0, [(link, 1.0), (site, -1.0)]));
    }
    if let Some(count) = case.open_count {
        problem.add_row(count as f64..=count as f64, open.iter().map(|&column| (column, 1.0)));
    }
    for &[a, b] in &case.incompatible {
        x[a].iter().zip(&x[b]).for_each(|(&a, &b)| problem.add_row(..=1, [(a, 1.0), (b, 1.0)]));
    }
    for &[a, b] in &case.twins {
        for (j, k) in (0..open.len()).flat_map(|k| (0..k).map(move |j| (j, k))) {
            problem
                .add_row(..=1, [(x[a][j], 1.0), (x[a][k], 1.0), (x[b][j], -1.0), (x[b][k], -1.0)]);
        }
    }
    problem
}
