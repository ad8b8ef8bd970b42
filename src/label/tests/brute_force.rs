//! Every model against trying all labelings, on small crowded maps.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::label::contest::{Openings, Survey};
use crate::solve::Strategy as Method;

fn objectives() -> impl Strategy<Value = Objective> {
    let weights =
        |length| prop::collection::vec((0..9).prop_map(|half| f64::from(half) / 2.0), length);
    let ranks = prop_oneof![5 => weights(1..5).prop_map(RankWeights::Listed), 1 => Just(RankWeights::AllAlike)];
    let overlaps = select(vec![
        Overlaps::Forbidden,
        Overlaps::Forbidden,
        Overlaps::FewestPairs,
        Overlaps::FewestLabels,
    ]);
    (overlaps, select(vec![Model::Mp1, Model::Mp2]), weights(3..4), ranks).prop_map(
        |(overlaps, model, class_weights, weights)| {
            let classes = Classes::new(vec![0.6, 1.3], class_weights).unwrap();
            Objective { overlaps, model, classes, ranking: Ranking { threshold: 1.5, weights } }
        },
    )
}

/// Points on a lattice, so that boxes often touch and points coincide.
fn maps(counts: std::ops::Range<usize>, side: i32) -> impl Strategy<Value = Problem> {
    let place = (0..3 * side, 0..2 * side, 2..7u8, 1..3u8, 0..2u8, 0..12u8).prop_map(
        |(x, y, width, height, tier, kind)| Place {
            tier,
            ..Place::new(
                Point::new(f64::from(x) / 2.0, f64::from(y) / 2.0),
                (kind > 0).then(|| Size::new(width.into(), height.into())),
                if kind % 3 == 0 { 0.2 } else { 0.0 },
            )
        },
    );
    let positions = select(vec![Positions::Around, Positions::Corners, Positions::Slanted]);
    let symbols = select(vec![Symbols::All, Symbols::All, Symbols::Labeled]);
    let parts =
        (prop::collection::vec(place, counts), positions, symbols, objectives(), any::<bool>());
    parts.prop_map(|(mut places, positions, symbols, objective, is_ranked)| {
        places.iter_mut().for_each(|place| place.tier *= u8::from(is_ranked));
        // With nothing dropped, six places would have a quarter of a million labelings.
        if symbols == Symbols::Labeled && objective.labels_all() && places.len() < 7 {
            places.truncate(4);
        }
        Problem::new(places, Rules { symbols, objective, ..rules(positions) })
    })
}

/// Larger is better: the two tiers' goals, the ambiguity in millionths, and the position ties.
fn merit(problem: &Problem, labeling: &Labeling) -> [i64; 4] {
    let (places, rules) = (problem.places(), problem.rules());
    let labels: Vec<_> = places
        .iter()
        .zip(&labeling.outcomes)
        .filter_map(|(place, outcome)| Some((place, outcome.label()?)))
        .collect();
    let mut merit = [0; 4];
    for (index, &(place, label)) in labels.iter().enumerate() {
        let clashes = |&&(other, theirs): &&(&Place, &evaluate::Label)| {
            label.footprint.overlaps(&theirs.footprint)
                || rules.displaces(&label.footprint, other)
                || rules.displaces(&theirs.footprint, place)
        };
        match rules.objective.overlaps {
            Overlaps::Forbidden => merit[usize::from(place.tier)] += 1,
            Overlaps::FewestLabels => {
                merit[usize::from(place.tier)] -= i64::from(label.overlaps > 0)
            }
            Overlaps::FewestPairs => {
                labels[..index]
                    .iter()
                    .filter(clashes)
                    .for_each(|(other, _)| merit[usize::from(place.tier.min(other.tier))] -= 1);
            }
        }
        merit[3] += i64::from(rules.positions.count() - label.position.unwrap());
    }
    let ambiguity = if rules.objective.model == Model::Mp1 {
        labeling.totals.score
    } else {
        -labeling.totals.penalty
    };
    merit[2] = (ambiguity * 1e6).round() as i64;
    merit
}

/// Tries every labeling that the evaluator passes. Adding a label never mends a broken one.
fn brute_force(
    problem: &Problem,
    survey: &Survey,
    chosen: &mut Vec<Option<u8>>,
    place: usize,
) -> Option<[i64; 4]> {
    let labeling = Labeling::of(problem, survey, chosen).ok()?;
    if place == chosen.len() {
        return Some(merit(problem, &labeling));
    }
    let mut best = None;
    for (position, _) in problem.rules().boxes(&problem.places()[place]) {
        chosen[place] = Some(position);
        best = best.max(brute_force(problem, survey, chosen, place + 1));
    }
    chosen[place] = None;
    let may_go_without = best.is_none() || !problem.rules().objective.labels_all();
    best.max(may_go_without.then(|| brute_force(problem, survey, chosen, place + 1)).flatten())
}

fn optimum(problem: &Problem) -> [i64; 4] {
    let survey = Openings::new(problem).contest().0.survey();
    // Handing such small evaluations to other threads would take most of the time.
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    one_thread.install(|| brute_force(problem, &survey, &mut vec![None; survey.len()], 0)).unwrap()
}

fn are_alike(a: [i64; 4], b: [i64; 4]) -> bool {
    a[..2] == b[..2] && (a[2] - b[2]).abs() <= 20
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn every_model_matches_brute_force(problem in maps(1..7, 4)) {
        let (best, rules) = (optimum(&problem), problem.rules());
        // With optional symbols, falling class weights or MP2's wide bands can leave a gap.
        let is_always_exact = rules.symbols == Symbols::All
            || rules.objective.labels_all()
            || (rules.objective.model == Model::Mp1 && rules.objective.classes.weights().is_sorted());
        for strategy in [Method::Auto, Method::Exact] {
            let answer = solved(&problem, Settings { strategy, ..unhurried() });
            let found = merit(&problem, &answer.labeling);
            prop_assert_eq!(&found[..2], &best[..2]);
            prop_assert_eq!(answer.verdict.first_gap(), None);
            prop_assert!(answer.verdict.tiers.len() > 1 || answer.verdict.labeled_bound == answer.labeling.totals.labeled);
            prop_assert!(answer.verdict.status == Status::Optimal || !is_always_exact);
            prop_assert!(answer.verdict.status == Status::Feasible || are_alike(found, best), "{found:?} against {best:?}");
            if is_always_exact && rules.objective.model == Model::Mp1 && !rules.objective.labels_all() {
                prop_assert_eq!(found, best);
            }
        }
    }

    #[test]
    fn a_hasty_answer_claims_no_more_than_is_true(problem in maps(1..7, 4)) {
        let (proven, hasty) = (solved(&problem, unhurried()), solved(&problem, Settings { time_limit_s: 0.0, ..unhurried() }));
        prop_assert!(hasty.verdict.labeled_bound >= proven.labeling.totals.labeled);
        prop_assert!(hasty.verdict.overlap_bound <= proven.verdict.overlap_bound);
        let [hasty_merit, proven_merit] = [&hasty, &proven].map(|answer| merit(&problem, &answer.labeling));
        prop_assert!(hasty.verdict.status == Status::Feasible || are_alike(hasty_merit, proven_merit));
    }

    #[test]
    fn overlaps_agree_with_polygon_clipping(problem in maps(2..3, 4)) {
        let (places, rules) = (problem.places(), problem.rules());
        use geo::{Area, BooleanOps};
        let polygon = |label: &LabelBox| geo::Polygon::new(label.corners().iter().map(|c| (c.x, c.y)).collect(), Vec::new());
        for (_, a) in rules.boxes(&places[0]) {
            for (_, b) in rules.boxes(&places[places.len() - 1]) {
                let shared = polygon(&a.area).intersection(&polygon(&b.area)).unsigned_area();
                prop_assert_eq!(a.overlaps(&b), shared > 1e-6);
            }
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(30))]

    /// Beyond brute force, proofs from different starts must agree, and no search may beat them.
    #[test]
    fn proofs_of_larger_maps_agree(problem in maps(14..24, 10)) {
        let [auto, exact] = [(Method::Auto, 1), (Method::Exact, 2)].map(|(strategy, seed)| solved(&problem, Settings { strategy, seed, ..unhurried() }));
        let searched = solved(&problem, Settings { strategy: Method::Heuristic, time_limit_s: 0.03, ..unhurried() });
        let [auto_merit, exact_merit, searched_merit] = [&auto, &exact, &searched].map(|answer| merit(&problem, &answer.labeling));
        prop_assert_eq!(&auto_merit[..2], &exact_merit[..2]);
        for (hasty, proven) in searched.verdict.tiers.iter().zip(&auto.verdict.tiers) {
            prop_assert!(hasty.bound >= proven.labeled);
        }
        prop_assert!(searched.verdict.labeled_bound >= auto.labeling.totals.labeled);
        if auto.verdict.status == Status::Optimal {
            prop_assert!(exact.verdict.status == Status::Feasible || are_alike(auto_merit, exact_merit));
            prop_assert!(searched_merit[..3] <= auto_merit[..3] || are_alike(searched_merit, auto_merit));
        }
    }
}
