//! The worked examples of the thesis, and the solvers against brute force.

use kurbo::{Point, Size};
use proptest::prelude::*;

use super::*;
use crate::solve::{Budget, Settings, Status, StopSignal, Strategy as Method};

fn boxed(points: &[(f64, f64)], size: (f64, f64)) -> Vec<Place> {
    let place = |&point: &(f64, f64)| Place {
        point: point.into(),
        label_size: Some(size.into()),
        symbol_radius: 0.0,
        tier: 0,
        priority: 0.0,
    };
    points.iter().map(place).collect()
}

fn rules(positions: Positions) -> Rules {
    Rules { positions, symbols: Symbols::All, frame: Vec::new(), classes: Classes::default() }
}

fn solved(problem: &Problem, settings: Settings) -> Answer {
    solve(problem, settings, &Budget::new(settings.time_limit_s, StopSignal::default()), |_| {})
        .unwrap()
}

fn unhurried() -> Settings {
    Settings { time_limit_s: 60.0, ..Settings::default() }
}

fn positions(answer: &Answer) -> Vec<Option<u8>> {
    answer
        .labeling
        .outcomes
        .iter()
        .map(|outcome| outcome.label().map(|label| label.position + 1))
        .collect()
}

#[test]
fn example_5_1_has_sixteen_conflicting_pairs() {
    let places = boxed(&[(10.0, 10.0), (22.0, 4.0), (23.0, 11.0), (31.0, 14.0)], (10.0, 4.0));
    let rules = rules(Positions::Corners);
    let overlaps = |a, b| {
        rules
            .boxes(a)
            .map(|(_, x)| rules.boxes(b).filter(|(_, y)| x.overlaps(y)).count())
            .sum::<usize>()
    };
    let pairs = (0..4).flat_map(|a| (0..a).map(move |b| (a, b)));
    assert_eq!(pairs.map(|(a, b)| overlaps(&places[a], &places[b])).sum::<usize>(), 16);
}

#[test]
fn example_5_5_scores_22() {
    let points = [(10.0, 10.0), (22.0, 4.0), (23.0, 11.0), (11.0, 5.0), (19.0, 7.5), (19.5, 7.7)];
    let classes = Classes::new(vec![0.5, 1.5, 2.5, 3.5], vec![1.0, 2.0, 3.0, 4.0, 5.0]).unwrap();
    let problem =
        Problem::new(boxed(&points, (10.0, 2.0)), Rules { classes, ..rules(Positions::Corners) });
    let answer = solved(&problem, unhurried());
    assert_eq!((answer.status, answer.labeling.score), (Status::Optimal, 22.0));
    assert_eq!(positions(&answer), [4, 2, 1, 3, 2, 1].map(Some));
}

#[test]
fn a_capital_is_not_given_up_for_its_suburbs() {
    // The capital's one position in the frame covers both suburbs.
    let mut places = boxed(&[(0.0, 0.0), (3.0, 0.9), (7.0, 0.9)], (2.0, 1.0));
    places[0].label_size = Some(Size::new(10.0, 1.0));
    let frame = [(0.0, 0.0), (10.0, 0.0), (10.0, 2.0), (0.0, 2.0)].map(Point::from).into();
    let rules = Rules { frame, symbols: Symbols::Labeled, ..rules(Positions::Corners) };
    let labeled = |places: &[Place]| {
        positions(&solved(&Problem::new(places.to_vec(), rules.clone()), unhurried()))
    };
    assert_eq!(
        labeled(&places).iter().map(Option::is_some).collect::<Vec<_>>(),
        [false, true, true]
    );
    (places[1].tier, places[2].tier) = (1, 1);
    assert_eq!(labeled(&places), [Some(1), None, None]);
}

#[test]
fn a_crowd_at_one_address_is_thinned_and_still_bounded() {
    let problem = Problem::new(boxed(&[(1.0, 1.0); 20_000], (5.0, 1.0)), rules(Positions::Corners));
    assert!(contest::Openings::new(&problem).contest().0.graph.edge_count() < 100_000);
    let answer = solved(&problem, unhurried());
    assert_eq!((answer.labeling.labeled, answer.labeled_bound), (4, 4));
}

#[test]
fn the_evaluator_refuses_overlaps_and_explains_gaps() {
    let problem = Problem::new(boxed(&[(0.0, 0.0); 5], (5.0, 1.0)), rules(Positions::Corners));
    assert!(Labeling::of(&problem, &[Some(0), Some(0), None, None, None]).is_err());
    let labeling = Labeling::of(&problem, &[Some(0), Some(1), Some(2), Some(3), None]).unwrap();
    let reason = Reason::BlockedBy(vec![0, 1, 2, 3]);
    assert_eq!(labeling.outcomes[4], Outcome::Unplaced { reason, symbol_shown: true });
}

/// Small crowded maps on a lattice, so that boxes often touch and points coincide.
fn maps() -> impl Strategy<Value = (Vec<Place>, Rules)> {
    let place = (0..12, 0..8, 2..7u8, 1..3u8, 0..2u8, 0..12u8).prop_map(
        |(x, y, width, height, tier, kind)| Place {
            point: Point::new(f64::from(x) / 2.0, f64::from(y) / 2.0),
            label_size: (kind > 0).then(|| Size::new(width.into(), height.into())),
            symbol_radius: if kind % 3 == 0 { 0.2 } else { 0.0 },
            tier,
            priority: 0.0,
        },
    );
    let positions =
        prop::sample::select(vec![Positions::Around, Positions::Corners, Positions::Slanted]);
    let symbols = prop::sample::select(vec![Symbols::All, Symbols::Labeled]);
    let weights = prop::collection::vec((0..9).prop_map(|half| f64::from(half) / 2.0), 3);
    (prop::collection::vec(place, 1..7), positions, symbols, weights, any::<bool>()).prop_map(
        |(mut places, positions, symbols, mut weights, ranked)| {
            places.iter_mut().for_each(|place| place.tier *= u8::from(ranked));
            // A class that depends on which symbols are shown is exact only for weights that rise.
            if symbols == Symbols::Labeled {
                weights.sort_by(f64::total_cmp);
            }
            let classes = Classes::new(vec![0.6, 1.3], weights).unwrap();
            (places, Rules { positions, symbols, frame: Vec::new(), classes })
        },
    )
}

/// The labels in each tier, then the score.
fn merit(problem: &Problem, labeling: &Labeling) -> (usize, usize, f64) {
    let in_tier = |tier| {
        problem
            .places()
            .iter()
            .zip(&labeling.outcomes)
            .filter(|(p, o)| p.tier == tier && o.label().is_some())
            .count()
    };
    (in_tier(0), in_tier(1), labeling.score)
}

/// Tries every labeling that the evaluator passes. Adding a label never mends a broken one.
fn brute_force(
    problem: &Problem,
    chosen: &mut Vec<Option<u8>>,
    next: usize,
) -> Option<(usize, usize, f64)> {
    let mut best = merit(problem, &Labeling::of(problem, chosen).ok()?);
    for place in next..chosen.len() {
        for (position, _) in problem.rules().boxes(&problem.places()[place]) {
            chosen[place] = Some(position);
            best = brute_force(problem, chosen, place + 1)
                .filter(|&other| other > best)
                .unwrap_or(best);
        }
        chosen[place] = None;
    }
    Some(best)
}

fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(work)
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn the_optimum_matches_brute_force((places, rules) in maps()) {
        let problem = Problem::new(places, rules);
        let best = on_one_thread(|| brute_force(&problem, &mut vec![None; problem.places().len()], 0)).unwrap();
        for strategy in [Method::Auto, Method::Exact] {
            let answer = solved(&problem, Settings { strategy, ..unhurried() });
            prop_assert_eq!(merit(&problem, &answer.labeling), best);
            prop_assert_eq!((answer.status, answer.labeled_bound), (Status::Optimal, best.0 + best.1));
        }
        let hasty = solved(&problem, Settings { time_limit_s: 0.0, ..unhurried() });
        prop_assert!(hasty.labeled_bound >= best.0 + best.1);
        prop_assert!(hasty.status == Status::Feasible || merit(&problem, &hasty.labeling) == best);
    }

    #[test]
    fn overlaps_agree_with_polygon_clipping((places, rules) in maps()) {
        use geo::{Area, BooleanOps};
        let polygon = |label: &LabelBox| geo::Polygon::new(label.corners().iter().map(|c| (c.x, c.y)).collect(), Vec::new());
        for (_, a) in rules.boxes(&places[0]) {
            for (_, b) in rules.boxes(&places[places.len() - 1]) {
                let shared = polygon(&a).intersection(&polygon(&b)).unsigned_area();
                prop_assert_eq!(a.overlaps(&b), shared > 1e-6);
            }
        }
    }
}
