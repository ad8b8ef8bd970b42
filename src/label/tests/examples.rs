//! The worked examples of the thesis, and small maps with known answers.

use super::*;

fn corners(objective: Objective) -> Rules {
    Rules { objective, ..rules(Positions::Corners) }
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
    let problem = Problem::new(
        boxed(&points, (10.0, 2.0)),
        corners(Objective { classes, ..Objective::default() }),
    );
    let answer = solved(&problem, unhurried());
    assert_eq!((answer.verdict.status, answer.labeling.totals.score), (Status::Optimal, 22.0));
    assert_eq!(positions(&answer), [4, 2, 1, 3, 2, 1].map(Some));
}

#[test]
fn example_5_3_has_two_pairs_or_three_labels_overlapping() {
    let points = [(10.0, 10.0), (22.0, 4.0), (23.0, 11.0), (11.0, 5.0), (19.0, 7.5), (19.5, 7.7)];
    let totals = |overlaps| {
        let rules = Rules {
            symbols: Symbols::Labeled,
            ..corners(Objective { overlaps, ..Objective::default() })
        };
        solved(&Problem::new(boxed(&points, (10.0, 4.0)), rules), unhurried()).labeling.totals
    };
    assert_eq!(totals(Overlaps::FewestPairs).overlapping_pairs, 2);
    assert_eq!(totals(Overlaps::FewestLabels).overlapped_labels, 3);
}

#[test]
fn example_5_7_has_a_penalty_of_eight_and_a_half_line_heights() {
    let points =
        [(10.0, 10.0), (21.0, 16.0), (10.0, 11.0), (21.0, 12.0), (20.0, 9.0), (10.0, 14.0)];
    let ranking = Ranking { threshold: 1.5, weights: "6,5,4,3,2,1".parse().unwrap() };
    let rules = corners(Objective { model: Model::Mp2, ranking, ..Objective::default() });
    let answer = solved(&Problem::new(boxed(&points, (10.0, 2.0)), rules), unhurried());
    assert_eq!((answer.verdict.status, answer.labeling.totals.penalty), (Status::Optimal, 8.5));
}

#[test]
fn the_ambiguity_index_runs_from_the_clearest_labeling_to_the_least_clear() {
    let problem =
        Problem::new(boxed(&[(0.0, 0.0), (4.1, 0.0)], (4.0, 1.0)), rules(Positions::Corners));
    let index = |positions: [u8; 2]| {
        evaluated(&problem, &positions.map(Some)).unwrap().totals.ambiguity_index
    };
    assert_eq!([index([3, 0]), index([0, 0]), index([0, 2])], [0.0, 0.5, 1.0]);
}

#[test]
fn labels_that_must_overlap_keep_their_centres_apart() {
    // Five labels for four positions: the longest and the shortest share one.
    let mut places = boxed(&[(0.0, 0.0); 5], (1.0, 1.0));
    places
        .iter_mut()
        .zip([4.0, 9.0, 5.0, 2.0, 6.0])
        .for_each(|(place, width)| place.label_size = Some(Size::new(width, 1.0)));
    let rules = corners(Objective { overlaps: Overlaps::FewestPairs, ..Objective::default() });
    let positions = positions(&solved(&Problem::new(places, rules), unhurried()));
    assert_eq!(positions[1], positions[3]);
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
    assert_eq!((answer.labeling.totals.labeled, answer.verdict.labeled_bound), (4, 4));
    assert_eq!(answer.verdict.status, Status::Optimal);
}

#[test]
fn the_evaluator_refuses_overlaps_and_explains_gaps() {
    let problem = Problem::new(boxed(&[(0.0, 0.0); 5], (5.0, 1.0)), rules(Positions::Corners));
    assert!(evaluated(&problem, &[Some(0), Some(0), None, None, None]).is_err());
    let labeling = evaluated(&problem, &[Some(0), Some(1), Some(2), Some(3), None]).unwrap();
    let reason = Reason::BlockedBy(vec![0, 1, 2, 3]);
    assert_eq!(labeling.outcomes[4], Outcome::Unplaced { reason, symbol_shown: true });
}

#[test]
fn the_bound_counts_the_labels_that_a_higher_tier_displaces() {
    let mut places = boxed(&[(0.0, 0.0), (3.0, 1.0), (7.0, 1.0)], (1.0, 0.5));
    places[0].label_size = Some(Size::new(10.0, 2.0));
    places[0].closed = !1;
    (places[1].tier, places[2].tier) = (1, 1);
    let answer = solved(&Problem::new(places, rules(Positions::Corners)), unhurried());
    let verdict = &answer.verdict;
    assert_eq!(
        (verdict.status, answer.labeling.totals.labeled, verdict.labeled_bound),
        (Status::Optimal, 1, 2)
    );
    assert_eq!(verdict.tiers.iter().map(|tier| tier.bound).collect::<Vec<_>>(), [1, 0]);
}
