//! Pins, kept-out areas, and answering a small edit.

use proptest::prelude::*;

use super::*;

fn pinned(mut places: Vec<Place>, index: usize, centre: (f64, f64)) -> Vec<Place> {
    places[index].pin =
        Some(LabelBox::around(centre.into(), places[index].label_size.unwrap(), 20.0).into());
    places
}

#[test]
fn pins_that_clash_are_both_kept_and_counted() {
    let places = boxed(&[(0.0, 0.0), (9.0, 0.0), (4.0, 4.0)], (4.0, 1.0));
    let places = pinned(pinned(places, 0, (4.0, 4.0)), 1, (5.0, 4.0));
    let answer = solved(&Problem::new(places, rules(Positions::Corners)), unhurried());
    let Totals { labeled, overlapping_pairs, .. } = answer.labeling.totals;
    assert_eq!((labeled, overlapping_pairs, answer.verdict.labeled_bound), (2, 1, 2));
    assert!(matches!(
        &answer.labeling.outcomes[2],
        Outcome::Unplaced { reason: Reason::BlockedBy(_), .. }
    ));
}

#[test]
fn a_label_keeps_out_of_an_area() {
    let area = |x0, y0| geo::Rect::new((x0, y0), (9.0, 9.0)).to_polygon();
    let solved_with = |area| {
        let rules = Rules { keep_out: vec![area], ..rules(Positions::Corners) };
        solved(&Problem::new(boxed(&[(0.0, 0.0)], (4.0, 1.0)), rules), unhurried())
    };
    assert_eq!(positions(&solved_with(area(1.0, -9.0))), [Some(3)]);
    let outcome = &solved_with(area(-9.0, -9.0)).labeling.outcomes[0];
    assert!(matches!(outcome, Outcome::Unplaced { reason: Reason::KeptOut, .. }));
}

proptest! {
    #![proptest_config(crate::testing::seeded(60))]

    #[test]
    fn a_small_edit_gets_a_valid_answer_in_which_distant_labels_stay(
        points in prop::collection::vec((0.0..80.0, 0.0..8.0, 0..3u8), 40),
        to in (0.0..10.0, 0.0..8.0),
        symbols in prop::sample::select(vec![Symbols::All, Symbols::Labeled]),
        moves_point: bool,
        labels_all in prop::bool::weighted(0.3),
    ) {
        let mut places = boxed(&points.iter().map(|it| (it.0, it.1)).collect::<Vec<_>>(), (3.0, 1.0));
        places.iter_mut().zip(&points).for_each(|(place, it)| (place.tier, place.symbol_radius) = (it.2, 0.2));
        places[0].point = Point::new(5.0, 4.0);
        let mut rules = Rules { symbols, ..rules(Positions::Around) };
        rules.objective.overlaps = if labels_all { Overlaps::FewestPairs } else { Overlaps::Forbidden };
        let before = Problem::new(places.clone(), rules.clone());
        let earlier = solved(&before, unhurried());
        match moves_point {
            true => places[0].point = to.into(),
            false => places = pinned(places, 0, to),
        }
        let (after, indices): (_, Vec<_>) = (Problem::new(places, rules), (0..40).map(Some).collect());
        let budget = Budget::new(0.005, StopSignal::default());
        let revised = revise(&after, (&before, &earlier.labeling), &indices, unhurried(), &budget).unwrap();
        prop_assert!(labels_all || revised.labeling.totals.overlapping_pairs == 0);
        for place in (0..40).filter(|&place| after.places()[place].point.x > 32.0) {
            prop_assert_eq!(positions(&revised)[place], positions(&earlier)[place]);
        }

        // Held labels are called optimal only if they are as good as a fresh answer.
        let (kept, budget) = (revised.labeling.positions(), Budget::new(60.0, StopSignal::default()));
        let judged = solve_keeping(&after, Some(&kept), unhurried(), &budget, |_| {}).unwrap();
        let (totals, best) = (judged.labeling.totals, solved(&after, unhurried()).labeling.totals);
        prop_assert_eq!(judged.labeling.positions(), kept);
        prop_assert!(judged.verdict.status != Status::Optimal || (totals.labeled, totals.score) == (best.labeled, best.score));
    }
}
