//! Problems whose lists are cut short.

use geo::Coord;

use super::*;
use crate::locate::solver::{Deaf, Record, Run, Task};

#[test]
fn short_lists_give_a_bound_that_holds_for_the_whole_matrix() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut points = |count| {
        (0..count)
            .map(|_| Coord { x: 20.0 * rng.f64(), y: 40.0 + 10.0 * rng.f64() })
            .collect::<Vec<_>>()
    };
    let (clients, sites) = (points(2600), points(1000));
    let mut problem = table(&vec![vec![-1.0; sites.len()]; clients.len()]);
    problem.costs = Arc::new(Costs::from_points(Distances::on_globe(&clients, &sites), 1.0));
    problem.sites.iter_mut().for_each(|site| site.cost = 400.0);
    let row = |client| problem.costs.row(client).map(|(site, cost)| (site as u32, cost)).collect();
    let costs = Arc::new(Costs::from_table((0..clients.len()).map(row).collect(), 1.0));
    let listed = Problem { costs, ..problem.clone() };

    let [short, whole] = [problem, listed].map(|problem| {
        let (task, budget) = (Task::new(problem), ample());
        let method = Method { is_quick: true, ..method(Strategy::Heuristic, 1) };
        let mut run = Run::new(&task, &method, &budget, Record::new(&task, &Deaf));
        run.finish().unwrap();
        (run.record.bound, run.record.value, task.links.all().len())
    });
    assert!(short.0 <= whole.1 && whole.0 <= short.1, "{short:?} {whole:?}");
    assert!(short.0 > 0.99 * short.1 && short.2 < whole.2 / 3, "{short:?} {whole:?}");
}
