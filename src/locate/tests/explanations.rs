use super::*;

fn clash(problem: &Problem) -> String {
    match solved(problem) {
        Outcome::Impossible(clash) => clash.message.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_client_beyond_the_radius_is_named_with_the_radius_that_reaches_it() {
    let mut problem = table(&[vec![1.0, 9.0], vec![41.234, 50.0]]);
    problem.rules.radius = Some(10.0);
    assert_eq!(
        clash(&problem),
        "client \"c1\" can use no site: site \"s0\" is 41.23 away, beyond the radius of 10. Raise the radius to 41.24, or add a nearer site"
    );
}

#[test]
fn an_odd_cycle_is_found_among_rules_that_do_not_matter() {
    let mut problem = table(&vec![vec![1.0; 6]; 20]);
    problem.incompatible =
        vec![[0, 1], [1, 2], [2, 3], [3, 5], [5, 7], [7, 9], [9, 11], [3, 11], [12, 13]];
    (problem.twins, problem.sites[4].forced, problem.rules.open_count) =
        (vec![[14, 15]], Some(false), Some(2));
    let clash = clash(&problem);
    assert!(
        clash.contains("serving clients \"c3\", \"c5\", \"c7\", \"c9\" and \"c11\"\n"),
        "{clash}"
    );
    assert!(
        clash.contains("exactly 2 open sites") && clash.ends_with("or open more sites"),
        "{clash}"
    );
    assert!(
        !clash.contains("twin") && !clash.contains("closed") && !clash.contains("\"c2\""),
        "{clash}"
    );
}

#[test]
fn demands_that_fit_only_when_split_are_named() {
    let mut problem = table(&vec![vec![1.0; 2]; 4]);
    problem.clients.iter_mut().take(3).for_each(|client| client.demand = 6.0);
    problem.sites.iter_mut().for_each(|site| site.capacity = Some(10.0));
    let clash = clash(&problem);
    assert!(clash.contains("\"c0\", \"c1\" and \"c2\", with a demand of 18"), "{clash}");
    assert!(
        clash.contains("a capacity of 10 at \"s0\" and 10 at \"s1\", with no demand split"),
        "{clash}"
    );
    problem.rules.split = true;
    assert_eq!(answer(solved(&problem)).evaluation.objective, 19.0);
}

#[test]
fn running_out_of_time_is_not_called_impossible() {
    let mut problem = table(&vec![vec![1.0; 2]; 5]);
    problem.incompatible = vec![[0, 1], [1, 2], [2, 3], [3, 4], [0, 4]];
    let spent = Budget::new(0.0, StopSignal::default());
    assert!(matches!(
        solve(&problem, &method(Strategy::Auto, 2), &spent, |_| {}),
        Outcome::Undecided
    ));
}
