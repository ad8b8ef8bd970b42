//! Where the papers prove that the relaxation with its cuts is whole.

use proptest::prelude::*;

use super::brute_force::is_close;
use super::*;
use crate::locate::solver::{Task, is_fork_free, relaxed_optimum};
use crate::solve::Status;

/// Sites that have two clients each and some twins of those, or else three sites in all.
fn fork_free(rng: &mut fastrand::Rng) -> Problem {
    let mut costs = random_costs(rng, 7, 3, 9);
    costs.iter_mut().flatten().for_each(|cost| *cost = if rng.u8(..3) == 0 { -1.0 } else { *cost });
    if rng.u8(..4) > 0 {
        let mut pairs = random_pairs(rng, 7, 0.5);
        pairs.resize(11, [0, 1]);
        let row = |client: u32| {
            pairs
                .iter()
                .map(|pair| if pair.contains(&client) { rng.u8(..3).into() } else { -1.0 })
                .collect()
        };
        costs = (0..7).map(row).collect();
        let twins: Vec<_> = costs
            .iter()
            .filter(|row| row.iter().filter(|&&it| it >= 0.0).count() < 3)
            .cloned()
            .collect();
        costs.extend(twins);
    }
    let mut problem = table(&costs);
    problem.sites.iter_mut().for_each(|site| site.cost = rng.u8(14..19).into());
    problem.clients.iter_mut().for_each(|client| client.revenue = Some(rng.u8(12..17).into()));
    problem.rules.open_count = rng.bool().then(|| rng.usize(1..=3));
    problem
}

fn best_of_all_sites(task: &Task) -> f64 {
    let plan = |mask: u32| {
        task.nearest_plan(&task.sites().map(|site| mask >> site & 1 == 1).collect::<Vec<_>>())
    };
    (0..1 << task.sites().len())
        .filter_map(|mask| task.value(&plan(mask)))
        .fold(f64::INFINITY, f64::min)
}

/// Site i has the clients i − 1 and i.
fn path(rng: &mut fastrand::Rng) -> Problem {
    let row = |client: usize| {
        (0..5)
            .map(
                |site| if site == client || site == client + 1 { rng.u8(..4).into() } else { -1.0 },
            )
            .collect()
    };
    let mut problem = table(&(0..4).map(row).collect::<Vec<_>>());
    problem.sites.iter_mut().for_each(|site| site.capacity = Some(rng.u8(1..12).into()));
    for client in &mut problem.clients {
        (client.demand, client.revenue) = (rng.u8(1..12).into(), Some(rng.u8(4..9).into()));
    }
    problem.rules.split = true;
    charge_links(&mut problem, rng, 1.5);
    problem
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn with_no_fork_cjpr_inequalities_are_enough(seed: u64) {
        let problem = fork_free(&mut fastrand::Rng::with_seed(seed));
        let task = Task::new(problem.clone());
        prop_assume!(is_fork_free(&task));
        let best = best_of_all_sites(&task);
        prop_assert!(is_close(relaxed_optimum(&task, &[CutFamily::OddCycles, CutFamily::Cjpr], &ample()), best));
        let answer = answer(solve(&problem, &Method::usual(Settings::default()), &ample(), |_| {}));
        prop_assert!(is_close(answer.evaluation.objective, best));
        prop_assert_eq!((answer.status, answer.effort.nodes, answer.effort.fork_free), (Status::Optimal, 0, true));
    }

    #[test]
    fn a_fork_is_found_wherever_there_is_one(seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let costs: Vec<Vec<f64>> = (0..5).map(|_| (0..5).map(|_| f64::from(rng.u8(..5) < 2) - 1.0).collect()).collect();
        let triples = || (0..125).map(|it| [it % 5, it / 5 % 5, it / 25]).filter(|[a, b, c]| a != b && b != c && a != c);
        let is_fork = |site: usize, clients: [usize; 3], others: [usize; 3]| {
            (0..3).all(|at| others[at] != site && costs[clients[at]][site] == 0.0 && costs[clients[at]][others[at]] == 0.0)
        };
        let has_fork = (0..5).any(|site| triples().any(|clients| triples().any(|others| is_fork(site, clients, others))));
        prop_assert_eq!(is_fork_free(&Task::new(table(&costs))), !has_fork);
    }

    #[test]
    fn on_a_path_the_path_inequalities_are_enough(seed: u64) {
        let problem = path(&mut fastrand::Rng::with_seed(seed));
        let uncut = Method::new(Settings::default(), Vec::new());
        let best = answer(solve(&problem, &uncut, &ample(), |_| {})).evaluation.objective;
        let relaxed = relaxed_optimum(&Task::new(problem), &[CutFamily::Paths], &ample());
        prop_assert!(is_close(relaxed, best), "{relaxed} against {best}");
    }
}
