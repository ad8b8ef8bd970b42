//! Costs, makeshifts, leaders, stacked lists and shapes' labels against trying all labelings.

use proptest::prelude::*;

use super::*;

fn random_problem(seed: u64) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let place = |_| {
        let (point, size) =
            (Point::new(7.0 * rng.f64(), 4.0 * rng.f64()), Size::new(2.0 + 2.0 * rng.f64(), 1.0));
        let has_symbol = rng.u8(..3) > 0;
        let spot = |_| {
            let area = LabelBox::around(
                point + 2.5 * kurbo::Vec2::from_angle(7.0 * rng.f64()),
                size * 0.6,
                60.0 * rng.f64(),
            );
            let footprint = match has_symbol {
                true => Footprint::of_symbol(
                    area,
                    0.6,
                    Some(kurbo::Line::new(point, area.nearest_to(point))),
                ),
                false => {
                    Footprint::of_shape(vec![area, LabelBox { anchor: point, ..area }], 0.6, None)
                }
            };
            Spot { footprint, cost: rng.u8(..25) }
        };
        let spots = Some((0..2).map(spot).collect());
        let (closed, makeshifts) = (rng.u64(..) & rng.u64(..), rng.u64(..) & rng.u64(..));
        let namesake = rng.bool().then_some(Namesake { name: 0, distance: 2.0 });
        let costs = std::array::from_fn(|_| rng.u8(..5));
        Place {
            has_symbol,
            tier: rng.u8(..2),
            spots,
            costs,
            closed,
            makeshifts,
            namesake,
            ..Place::new(point, Some(size), 0.1 * f64::from(has_symbol))
        }
    };
    let mut places: Vec<Place> = (0..5).map(place).collect();
    if seed.is_multiple_of(3) {
        add_list(&mut places);
    }
    let mut rules = Rules {
        symbols: if seed.is_multiple_of(2) { Symbols::All } else { Symbols::Labeled },
        ..rules(Positions::Corners)
    };
    rules.objective.classes = Classes::new(vec![0.6, 1.3], vec![1.0, 4.0, 7.0]).unwrap();
    Problem::new(places, rules)
}

/// Gives the first place a list of three names, beside the positions that it has for its own.
fn add_list(places: &mut Vec<Place>) {
    let head = &mut places[0];
    head.has_symbol = true;
    let row = |row: u8| {
        LabelBox::around(head.point + (1.5, -0.6 * f64::from(row)), Size::new(2.0, 0.6), 0.0)
    };
    let footprint = Footprint::new(LabelKind::List, (0..3).map(row).collect(), 0.6, None);
    head.spots = Some([head.spots()[0].clone(), Spot { footprint, cost: 3 }].into());
    head.makeshifts &= !(2 << FIRST_SPOT);
    head.list_row = Some(ListRow { list: 7, row: 0 });
    let listed = Place {
        has_symbol: false,
        tier: head.tier,
        ..Place::new(head.point, head.label_size, 0.0)
    };
    for row in [1, 2] {
        places.push(Place { list_row: Some(ListRow { list: 7, row }), ..listed.clone() });
    }
}

/// The proper labels and the makeshifts of each tier, and then the score less the deductions.
fn merit(problem: &Problem, labeling: &Labeling) -> [i64; 5] {
    let mut merit =
        [0, 0, 0, 0, (100.0 * (labeling.totals.score - labeling.totals.deductions)).round() as i64];
    for (place, position) in problem.places().iter().zip(labeling.positions()) {
        position.inspect(|&at| {
            merit[2 * usize::from(place.tier) + usize::from(place.is_makeshift_at(at))] += 1
        });
    }
    merit
}

/// The best merit and the most labels of all the labelings that go on from the places before this one.
fn best(
    problem: &Problem,
    survey: &contest::Survey,
    chosen: &mut [Option<u8>],
    place: usize,
) -> Option<([i64; 5], usize)> {
    let labeling = Labeling::of(problem, survey, chosen).ok()?;
    let Some(next) = problem.places().get(place) else {
        return Some((merit(problem, &labeling), labeling.totals.labeled));
    };
    let tried = |position| {
        chosen[place] = position;
        best(problem, survey, chosen, place + 1)
    };
    let positions = problem.rules().boxes(next).map(|(position, _)| Some(position)).chain([None]);
    positions.filter_map(tried).reduce(|a, b| (a.0.max(b.0), a.1.max(b.1)))
}

proptest! {
    #![proptest_config(crate::testing::seeded(120))]

    #[test]
    fn the_proof_matches_brute_force(seed: u64) {
        let problem = random_problem(seed);
        let survey = contest::Openings::new(&problem).contest().0.survey();
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let (best, most_labels) = one_thread.install(|| best(&problem, &survey, &mut vec![None; survey.len()], 0)).unwrap();
        for strategy in [crate::solve::Strategy::Auto, crate::solve::Strategy::Exact] {
            let answer = solved(&problem, Settings { strategy, ..unhurried() });
            prop_assert_eq!((answer.verdict.status, merit(&problem, &answer.labeling)), (Status::Optimal, best));
            prop_assert_eq!(answer.verdict.first_gap(), None);
            prop_assert!(answer.verdict.labeled_bound >= most_labels);
        }
    }
}
