//! Random combinations of the options, against every plan there is.

use proptest::prelude::*;

use super::*;
use crate::locate::solver::{Deaf, Record, Run, Task};
use crate::solve::{Status, Strategy};

/// Under a split, every demand is 2 and every capacity whole, so some optimum splits into halves.
const HALVES: usize = 2;

fn random_problem(seed: u64) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (client_count, site_count) = (rng.usize(1..=4), rng.usize(1..=4));
    let mut costs = random_costs(&mut rng, client_count, site_count, 12);
    let unit = [1.0, 1.0, 0.37, 1e-7, 1e9][rng.usize(..5)];
    let mut maybe = |odds: u8| rng.u8(..odds) == 0;
    let [has_gaps, has_capacities, has_products, has_revenue, has_backups, has_statuses] =
        [4, 3, 5, 4, 3, 4].map(&mut maybe);
    let [has_count, has_radius, has_rivals, has_twins, split] = [2, 4, 3, 4, 5].map(&mut maybe);
    costs
        .iter_mut()
        .flatten()
        .for_each(|cost| *cost = if has_gaps && maybe(5) { -1.0 } else { *cost * unit });
    let mut problem = table(&costs);
    for site in &mut problem.sites {
        site.cost = f64::from(rng.u8(..15)) * unit;
        site.capacity = (has_capacities && rng.u8(..5) > 0).then(|| rng.u8(..8).into());
        site.forced = (has_statuses && rng.u8(..3) == 0).then(|| rng.bool());
    }
    for client in &mut problem.clients {
        client.demand = if split { HALVES as f64 } else { rng.u8(..4).into() };
        client.assignments = if has_backups { rng.usize(1..=site_count.min(3)) } else { 1 };
        client.revenue = (has_revenue && rng.bool()).then(|| f64::from(rng.u8(..14)) * unit);
        client.product = (has_products && rng.u8(..4) > 0).then(|| rng.usize(..2));
    }
    for name in ["tea", "coal"].into_iter().filter(|_| has_products) {
        let setup_cost_at = [(0, f64::from(rng.u8(..9)) * unit)].into_iter().collect();
        problem.products.push(Product {
            name: name.into(),
            setup_cost: f64::from(rng.u8(..9)) * unit,
            setup_cost_at,
        });
    }
    problem.incompatible = random_pairs(&mut rng, client_count, if has_rivals { 0.4 } else { 0.0 });
    problem.twins = random_pairs(&mut rng, client_count, if has_twins { 0.5 } else { 0.0 });
    if rng.u8(..3) == 0 {
        charge_links(&mut problem, &mut rng, unit);
    }
    let goal = [Goal::Total, Goal::Total, Goal::Ordered, Goal::Worst, Goal::Coverage, Goal::Sites]
        [rng.usize(..6)];
    let ranks = if goal == Goal::Ordered { rng.usize(1..6) } else { 0 };
    let is_limited =
        matches!(goal, Goal::Worst | Goal::Coverage) || (has_count && goal != Goal::Sites);
    problem.rules = Rules {
        goal,
        rank_weights: (0..ranks).map(|_| rng.u8(..4).into()).collect(),
        open_count: is_limited.then(|| rng.usize(1..=site_count)),
        radius: (has_radius || goal == Goal::Coverage).then(|| f64::from(rng.u8(3..12)) * unit),
        split,
    };
    problem
}

fn least_loss(problem: &Problem) -> Option<f64> {
    let (mut least, parts) = (None::<f64>, if problem.rules.split { HALVES } else { 1 });
    all_plans(problem, parts, |_, evaluation| {
        let loss = evaluation.loss(problem.rules.goal);
        least = Some(least.map_or(loss, |least| least.min(loss)));
    });
    least
}

pub(super) fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-8 * a.max(b)
}

/// Many clients and sites, but no rule that keeps a client from its nearest.
fn plain_problem(seed: u64) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut problem = table(&random_costs(&mut rng, 24, 11, 100));
    let (assignments, has_revenue, unit) =
        (rng.usize(1..=2), rng.bool(), [1.0, 0.731][rng.usize(..2)]);
    problem.sites.iter_mut().for_each(|site| site.cost = f64::from(rng.u8(100..140)) * unit);
    for client in &mut problem.clients {
        (client.assignments, client.revenue) =
            (assignments, has_revenue.then(|| rng.u8(30..90).into()));
    }
    problem.rules.open_count = rng.bool().then(|| rng.usize(2..6));
    if !has_revenue && rng.bool() {
        problem.rules.goal = Goal::Ordered;
        problem.rules.rank_weights = (0..rng.usize(1..30)).map(|_| rng.u8(..4).into()).collect();
    }
    problem
}

proptest! {
    #![proptest_config(crate::testing::seeded(1500))]

    #[test]
    fn every_combination_of_options_is_solved_or_explained(seed: u64) {
        let problem = random_problem(seed);
        if problem.check().is_ok() {
            match (solved(&problem), least_loss(&problem)) {
                (Outcome::Solved(answer), Some(least)) => {
                    let loss = answer.evaluation.loss(problem.rules.goal);
                    prop_assert!(is_close(loss, least), "{loss} against {least} in {problem:?}");
                    prop_assert_eq!(answer.status, Status::Optimal, "{:?}", problem);
                    prop_assert_eq!(Evaluation::of(&problem, &answer.plan), Some(answer.evaluation));
                }
                (Outcome::Impossible(_), None) => {}
                (outcome, least) => prop_assert!(false, "{outcome:?} against {least:?} in {problem:?}"),
            }
        }
    }

    /// Local search solves such small cases by itself, so here the proof starts from the worst plan.
    #[test]
    fn the_proof_alone_reaches_the_optimum(seed: u64) {
        let problem = random_problem(seed);
        if problem.check().is_ok() && problem.rules.goal != Goal::Worst {
            let (mut plans, task) = (Vec::new(), Task::new(problem.clone()));
            let parts = if problem.rules.split { HALVES } else { 1 };
            all_plans(&problem, parts, |plan, it| plans.push((it.loss(problem.rules.goal), plan.clone())));
            plans.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let (Some(best), Some(worst)) = (plans.first(), plans.last()) {
                let (method, budget) = (method(Strategy::Exact, 1), ample());
                let mut record = Record::new(&task, &Deaf);
                record.offer(Some(worst.1.clone()));
                let record = Run::prove_unaided(&task, &method, &budget, record).unwrap();
                prop_assert!(record.is_settled() && is_close(record.value, best.0), "{} against {} in {problem:?}", record.value, best.0);
            }
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(60))]

    #[test]
    fn branching_on_sites_matches_every_choice_of_them(seed: u64) {
        let problem = plain_problem(seed);
        let task = Task::new(problem.clone());
        let plan = |mask: u32| task.nearest_plan(&(0..11).map(|site| mask >> site & 1 == 1).collect::<Vec<_>>());
        let mut plans: Vec<_> = (0..1 << 11).map(plan).filter_map(|plan| Some((task.value(&plan)?, plan))).collect();
        plans.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (method, budget) = (method(Strategy::Exact, 1), ample());
        let mut record = Record::new(&task, &Deaf);
        record.offer(Some(plans[plans.len().min(9) - 1].1.clone()));
        let record = Run::prove_unaided(&task, &method, &budget, record).unwrap();
        prop_assert!(record.is_settled() && is_close(record.value, plans[0].0));
    }

    #[test]
    fn a_proven_plan_is_the_same_for_any_number_of_threads(seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut problem = table(&random_costs(&mut rng, 14, 8, 3));
        problem.sites.iter_mut().for_each(|site| site.cost = 3.0);
        problem.incompatible = random_pairs(&mut rng, 14, [0.0, 0.2][seed as usize % 2]);
        let [one, three] = [1, 3].map(|threads| answer(solve(&problem, &method(Strategy::Auto, threads), &ample(), |_| {})));
        prop_assert_eq!(one.plan, three.plan);
    }
}
