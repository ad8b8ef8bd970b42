//! Each analysis against brute force.

use proptest::prelude::*;

use super::groups::{Cliques, Formulation, Slots};
use super::*;
use crate::solve::{
    Budget, Root, Search, Settings, Status, StopSignal, Strategy as Method, branch,
};
use crate::testing::seeded;

fn budget() -> Budget {
    Budget::new(60.0, StopSignal::default())
}

fn solved(problem: &Problem) -> Outcome {
    solve(
        problem,
        None,
        Settings { strategy: Method::Exact, ..Settings::default() },
        &budget(),
        |_| {},
    )
}

fn optimum(problem: &Problem) -> Answer {
    let answer = solved(problem).answer().unwrap().clone();
    assert_eq!((answer.status, answer.bound), (Status::Optimal, answer.evaluation.objective));
    answer
}

/// Weights are multiples of ½, and `may_link` says which ordered pairs can have one.
fn random(
    rng: &mut fastrand::Rng,
    size: usize,
    question: Question,
    may_link: fn(usize, usize) -> bool,
) -> Problem {
    let node = |id: usize| Node {
        id: id.to_string(),
        cost: f64::from(rng.u8(0..6)),
        is_whole: rng.bool(),
    };
    let (nodes, density) = ((0..size).map(node).collect(), 0.25 + 0.6 * rng.f64());
    let pairs = (0..size * size).map(|it| [it / size, it % size]).filter(|&[a, b]| may_link(a, b));
    let link =
        |ends| (rng.f64() < density).then(|| Link { ends, weight: f64::from(rng.u8(1..6)) / 2.0 });
    Problem { nodes, links: pairs.filter_map(link).collect(), question }
}

/// Every list of so many digits in this base.
fn all_digits(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..base.pow(length as u32))
        .map(move |code| (0..length).map(|place| code / base.pow(place as u32) % base).collect())
}

/// Gives each node in turn every pair of groups that its links to the earlier ones allow.
fn most_kept(is_linked: &[Vec<bool>], groups: &mut Vec<[usize; 2]>, used: usize) -> usize {
    let (node, mut most) = (groups.len(), 0);
    let pairs =
        (0..used).flat_map(|a| (a + 1..=used).map(move |b| [a, b])).chain([[used, used + 1]]);
    for pair in pairs.filter(|_| node < is_linked.len()) {
        let shared: Vec<usize> = groups
            .iter()
            .map(|other| other.iter().filter(|it| pair.contains(it)).count())
            .collect();
        if shared
            .iter()
            .zip(&is_linked[node])
            .all(|(&count, &is_linked)| count <= usize::from(is_linked))
        {
            groups.push(pair);
            most = most.max(
                shared.iter().sum::<usize>() + most_kept(is_linked, groups, used.max(pair[1] + 1)),
            );
            groups.pop();
        }
    }
    most
}

fn least_deleted(problem: &Problem) -> f64 {
    let mut is_linked = vec![vec![false; problem.nodes.len()]; problem.nodes.len()];
    problem.links.iter().for_each(|link| is_linked[link.ends[1]][link.ends[0]] = true);
    (problem.links.len() - most_kept(&is_linked, &mut Vec::new(), 0)) as f64
}

/// With needs in halves, some optimum has quarters at the finest.
fn cheapest_cover(problem: &Problem, parts: usize) -> f64 {
    let plans = all_digits(3 * parts + 1, problem.nodes.len())
        .map(|it| Plan::Stock(it.iter().map(|&held| held as f64 / parts as f64).collect()));
    plans
        .filter_map(|plan| Some(Evaluation::of(problem, &plan)?.objective))
        .fold(f64::INFINITY, f64::min)
}

fn program_optimum(formulation: &impl Formulation, problem: &Problem) -> f64 {
    let mut linear = formulation.linear();
    Root::cut(
        &mut linear,
        10.0,
        1e3,
        &budget(),
        |linear, point| formulation.cuts(linear, point),
        |_| {},
    )
    .unwrap();
    let search = Search {
        start: None,
        cutoff: 1e3,
        is_strict: false,
        wants_heuristics: true,
        most_nodes: None,
    };
    let (value, point) = branch(&linear, search, &budget(), &mut |_| true).unwrap().unwrap();
    let evaluation =
        Evaluation::of(problem, &Plan::of_groups(&formulation.groups(&point.unwrap()))).unwrap();
    assert_eq!(evaluation.objective, value.round());
    evaluation.objective
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn hubs_match_brute_force(seed: u64, size in 4usize..9, count in 1usize..4, directed: bool, mixing in prop::option::of(0.2..0.9)) {
        let question = Question { analysis: Analysis::Hubs, count, mixing, directed };
        let may_link: fn(usize, usize) -> bool = if directed { |a, b| a != b } else { |a, b| a < b };
        let problem = random(&mut fastrand::Rng::with_seed(seed), size, question, may_link);
        let strengths = problem.strengths();
        let plans = all_digits(count, size).map(|labels| Plan::Regions(labels.iter().zip(&strengths).map(|(&label, &it)| (it > 0.0).then_some(label)).collect()));
        let all = plans.filter_map(|plan| Evaluation::of(&problem, &plan));
        match all.reduce(|a, b| if a.is_no_worse_than(&b, &problem) { a } else { b }) {
            None => prop_assert!(solved(&problem).is_proven() && solved(&problem).answer().is_none()),
            Some(best) => {
                let found = optimum(&problem).evaluation;
                prop_assert!((found.objective - best.objective).abs() < 1e-8);
                prop_assert!(mixing.is_some() || (found.regions.unwrap().mixing() - best.regions.unwrap().mixing()).abs() < 1e-9);
            }
        }
    }

    #[test]
    fn groups_match_brute_force_in_both_formulations(seed: u64, size in 3usize..8) {
        let problem = random(&mut fastrand::Rng::with_seed(seed), size, Question::new(Analysis::Groups), |a, b| a < b);
        prop_assume!(!problem.links.is_empty());
        let (least, graph) = (least_deleted(&problem), problem.graph());
        prop_assert_eq!(optimum(&problem).evaluation.objective, least);
        prop_assert_eq!(program_optimum(&Cliques::of(&graph).unwrap(), &problem), least);
        if problem.links.len() < 13 {
            prop_assert_eq!(program_optimum(&Slots::of(&graph).unwrap(), &problem), least);
        }
    }

    #[test]
    fn crowding_rows_are_valid(seed: u64, threshold in 1usize..4) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let graph = random(rng, 8, Question::new(Analysis::Groups), |a, b| a < b).graph();
        let (cliques, set) = (Cliques::of(&graph).unwrap(), graph.vertices().filter(|_| rng.u8(..4) > 0).collect::<Vec<_>>());
        let (row, mut linear) = (cliques.crowding_row(&set, threshold), cliques.linear());
        linear.offset = 0.0;
        linear.columns.iter_mut().for_each(|column| column.cost = 0.0);
        row.terms.iter().for_each(|&(column, factor)| linear.columns[column as usize].cost = -factor as f64);
        let search = Search { start: None, cutoff: 1.0, is_strict: false, wants_heuristics: true, most_nodes: None };
        prop_assert!(-branch(&linear, search, &budget(), &mut |_| true).unwrap().unwrap().0 < row.limit as f64 + 0.5);
    }

    #[test]
    fn covers_match_brute_force(seed: u64) {
        let problem = random(&mut fastrand::Rng::with_seed(seed), 4, Question::new(Analysis::Cover), |a, b| a < b);
        prop_assert!((optimum(&problem).evaluation.objective - cheapest_cover(&problem, 4)).abs() < 1e-7);
    }

    #[test]
    fn the_extended_relaxation_of_a_bipartite_cover_is_exact(seed: u64) {
        let problem = random(&mut fastrand::Rng::with_seed(seed), 5, Question::new(Analysis::Cover), |a, b| a < 2 && b >= 2);
        let root = Root::cut(&mut cover::extended(&problem), 10.0, 1e3, &budget(), |_, _| Vec::new(), |_| {}).unwrap().unwrap();
        prop_assert!((root.bound - cheapest_cover(&problem, 2)).abs() < 1e-7);
        prop_assert!((root.bound - optimum(&problem).evaluation.objective).abs() < 1e-7);
    }
}

#[test]
fn directed_centrality_is_the_walks_stationary_distribution() {
    let nodes = (0..3).map(|id| Node { id: id.to_string(), cost: 1.0, is_whole: false }).collect();
    let links = [([0, 1], 3.0), ([0, 2], 1.0), ([1, 2], 5.0), ([2, 0], 7.0)]
        .map(|(ends, weight)| Link { ends, weight })
        .into();
    let question = Question { count: 1, directed: true, ..Question::new(Analysis::Hubs) };
    let regions = optimum(&Problem { nodes, links, question }).evaluation.regions.unwrap();
    for (found, visits) in regions.centralities.iter().zip([4.0, 3.0, 4.0]) {
        assert!((found - visits / 11.0).abs() < 1e-9);
    }
}
