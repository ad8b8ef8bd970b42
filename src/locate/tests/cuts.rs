//! No cut removes a plan, and every family finds some.

use super::*;
use crate::locate::solver::{Task, cuts_at_random_points};

/// Returns how many cuts were checked against every plan.
fn check(problem: &Problem, family: CutFamily, rng: &mut fastrand::Rng) -> usize {
    let task = Task::new(problem.clone());
    let (cuts, point_of) = cuts_at_random_points(&task, family, rng);
    all_plans(problem, if problem.rules.split { 3 } else { 1 }, |plan, _| {
        let point = point_of(plan);
        cuts.iter()
            .for_each(|cut| assert!(cut.violation(&point) < 1e-9, "{cut:?} cuts off {plan:?}"));
    });
    cuts.len()
}

#[test]
fn cliques_and_holes_keep_every_plan() {
    let mut rng = fastrand::Rng::with_seed(1);
    let cycle = |length: u32| {
        (0..length).map(move |at| [at.min((at + 1) % length), at.max((at + 1) % length)])
    };
    let hub = |length: u32| (0..length).map(move |at| [at, length]);
    let shapes: [(CutFamily, Vec<[u32; 2]>); 6] = [
        (CutFamily::Cliques, cycle(4).chain(hub(4)).chain([[0, 2]]).collect()),
        (CutFamily::Holes, cycle(5).collect()),
        (CutFamily::Holes, cycle(5).chain(hub(5)).collect()),
        (CutFamily::Holes, cycle(4).collect()),
        (CutFamily::Holes, cycle(4).chain(hub(4)).collect()),
        (CutFamily::Holes, vec![[0, 1], [1, 2]]),
    ];
    for (family, pairs) in shapes {
        let client_count = pairs.iter().map(|pair| pair[1] as usize + 1).max().unwrap();
        let mut problem =
            Problem { incompatible: pairs, ..table(&vec![vec![1.0; 4]; client_count]) };
        assert!(check(&problem, family, &mut rng) > 0, "{:?}", problem.incompatible);
        problem.clients[0].assignments = 2;
        problem.clients[1].revenue = Some(5.0);
        check(&problem, family, &mut rng);
    }
    for _ in 0..20 {
        let problem = Problem {
            incompatible: random_pairs(&mut rng, 6, 0.5),
            ..table(&vec![vec![1.0; 4]; 6])
        };
        check(&problem, CutFamily::Holes, &mut rng);
        check(&problem, CutFamily::Cliques, &mut rng);
    }
}

#[test]
fn partitions_keep_every_plan() {
    let mut rng = fastrand::Rng::with_seed(2);
    for twins in [vec![[0, 1], [1, 2]], vec![[0, 1], [0, 2], [1, 2]]] {
        let mut problem = Problem { twins, ..table(&random_costs(&mut rng, 3, 6, 9)) };
        problem.clients.iter_mut().for_each(|client| client.assignments = 2);
        assert!(check(&problem, CutFamily::Partitions, &mut rng) > 0);
    }
}

#[test]
fn the_cuts_of_plant_location_keep_every_plan() {
    let mut rng = fastrand::Rng::with_seed(3);
    for &family in CutFamily::value_variants().iter().filter(|it| it.is_for_plants()) {
        let mut count = 0;
        for client_count in [3, 4, 5, 5] {
            let mut problem = table(&vec![vec![1.0; 4]; client_count]);
            problem.sites.iter_mut().for_each(|site| site.cost = 9.0);
            problem.clients[0].revenue = Some(50.0);
            count += check(&problem, family, &mut rng);
        }
        assert!(count > 0, "{family:?}");
    }
}

#[test]
fn path_inequalities_keep_every_shipment() {
    let (mut rng, mut count) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..8 {
        let mut problem = table(&random_costs(&mut rng, 3, 3, 5));
        problem.sites.iter_mut().for_each(|site| site.capacity = Some(rng.u8(1..8).into()));
        for client in &mut problem.clients {
            (client.demand, client.revenue) = (f64::from(3 * rng.u8(1..3)), Some(40.0));
        }
        problem.rules.split = true;
        charge_links(&mut problem, &mut rng, 1.0);
        count += check(&problem, CutFamily::Paths, &mut rng);
    }
    assert!(count > 0);
}
