//! The packing tools and the prover against all the independent sets of small random graphs.

use proptest::prelude::*;

use super::*;
use crate::solve::cuts::{lifted, violated_cliques, zero_half_cuts};
use crate::solve::{Aim, Budget, Guide, Prover, Row, StopSignal};

fn unhurried() -> Budget {
    Budget::new(60.0, StopSignal::default())
}

fn packings() -> impl Strategy<Value = Packing> {
    (4..26u32, 0.15..0.6, any::<u64>()).prop_map(|(size, density, seed)| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let lower: Vec<Vec<bool>> =
            (0..size).map(|a| (0..a).map(|_| rng.f64() < density).collect()).collect();
        let mut builder = GraphBuilder::default();
        (0..size).for_each(|a| {
            builder
                .push((0..size).filter(|&b| a != b && lower[a.max(b) as usize][a.min(b) as usize]))
        });
        let gains = (0..size).flat_map(|_| [rng.i32(2..4), rng.i32(-3..9)]).collect();
        Packing::new(GraphBuilder::join(vec![builder]), 2, gains)
    })
}

fn all_choices(graph: &Graph) -> Vec<Vec<bool>> {
    let mut choices = vec![vec![false; graph.len()]];
    for vertex in graph.vertices() {
        let fitting = choices
            .iter()
            .filter(|choice| graph.neighbours(vertex).iter().all(|&other| !choice[other as usize]));
        let mut with: Vec<Vec<bool>> = fitting.cloned().collect();
        with.iter_mut().for_each(|choice| choice[vertex as usize] = true);
        choices.extend(with);
    }
    choices
}

fn optimum(packing: &Packing) -> Value {
    all_choices(&packing.graph).iter().map(|choice| packing.value(members(choice))).max().unwrap()
}

fn clique_rows(graph: &Graph) -> Vec<Row> {
    clique_cover(graph, &unhurried()).into_iter().map(|clique| Row::at_most(1, clique)).collect()
}

/// Finds nothing itself, so the prover must, and records what it is told.
struct Idle<'a> {
    graph: &'a Graph,
    least_bound: f64,
}

impl Guide for Idle<'_> {
    fn cuts(&self, _point: &[f64]) -> Vec<Row> {
        Vec::new()
    }

    fn conflicts(&self) -> Option<&Graph> {
        None
    }

    fn accept(&mut self, rounded: &[bool]) -> Option<Vec<bool>> {
        self.graph.is_independent(rounded).then(|| rounded.to_vec())
    }

    fn search_near(&mut self, _point: &[f64], best: &[bool]) -> Vec<bool> {
        best.to_vec()
    }

    fn found(&mut self, _best: &[bool]) {}

    fn bounded(&mut self, bound: f64) {
        self.least_bound = self.least_bound.min(bound);
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn the_table_and_the_windows_find_the_optimum(packing in packings()) {
        let mut chosen = solve_small(&packing, usize::MAX).unwrap();
        prop_assert_eq!(packing.value(members(&chosen)), optimum(&packing));
        chosen = packing.graph.vertices().map(|vertex| vertex == 0).collect();
        improve_by_windows(&packing, &mut chosen, &mut fastrand::Rng::with_seed(0), &unhurried());
        prop_assert!(packing.graph.is_independent(&chosen) && packing.value(members(&chosen)) >= packing.value([0]));
    }

    #[test]
    fn dominated_vertices_are_not_missed(packing in packings()) {
        let may_replace = |rival, vertex| packing.gains(rival) >= packing.gains(vertex);
        let kept = undominated(&packing.graph, may_replace, &mut vec![false; packing.graph.len()], &unhurried());
        prop_assert_eq!(optimum(&packing.induced(&members(&kept).collect::<Vec<_>>())), optimum(&packing));
    }

    #[test]
    fn the_dual_is_a_bound(packing in packings()) {
        let dual = Dual::solve(&packing.graph, &Aim::whole(&packing.weights(0)).weights, &unhurried());
        prop_assert!(dual.bound + 1e-9 >= optimum(&packing)[0] as f64);
    }

    #[test]
    fn no_cut_removes_a_choice(packing in packings(), seed: u64) {
        let (graph, mut rng) = (&packing.graph, fastrand::Rng::with_seed(seed));
        let point: Vec<f64> = graph.vertices().map(|_| [0.0, 0.25, 0.5, 0.5, 0.75][rng.usize(..5)]).collect();
        let mut rows = clique_rows(graph);
        rows.extend(violated_cliques(graph, &point).into_iter().map(|clique| Row::at_most(1, clique)));
        let cuts: Vec<Row> = zero_half_cuts(rows.iter(), &point, &mut rng).into_iter().map(|(_, cut)| cut).collect();
        rows.extend(cuts.into_iter().flat_map(|cut| [lifted(graph, cut.clone(), &point), cut]));
        prop_assert!(all_choices(graph).iter().all(|choice| rows.iter().all(|row| row.allows(choice))));
    }

    #[test]
    fn the_prover_finds_and_proves_each_goal_in_turn(packing in packings()) {
        let (graph, optimum) = (&packing.graph, optimum(&packing));
        let mut prover = Prover::new(graph.len(), clique_rows(graph), &unhurried()).unwrap();
        let mut best = vec![false; graph.len()];
        for (goal, &total) in optimum.iter().enumerate() {
            let (weights, mut guide) = (packing.weights(goal), Idle { graph, least_bound: f64::INFINITY });
            prop_assert!(prover.maximize(&Aim::whole(&weights), &mut best, &mut guide).unwrap());
            prop_assert_eq!(packing.value(members(&best))[goal], total);
            prop_assert!(guide.least_bound + 1e-6 >= total as f64);
            prover.keep_optimal(&weights, total).unwrap();
        }
    }
}
