//! Points in crowds and at one spot, their tiers, and the size of their type.

use super::*;
use crate::label::Symbols;

fn points(csv: &str) -> Dataset {
    Dataset::parse("places.csv", format!("name,lon,lat,population\n{csv}").as_bytes()).unwrap()
}

/// A few clusters of different tightness. Some points have no name, and some share a spot.
fn clusters(seed: u64) -> Project {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut csv = String::new();
    for cluster in 0..3 {
        let centre = Point::new(0.2 + 0.6 * rng.f64(), 0.2 + 0.6 * rng.f64());
        let radius = 0.02 + 0.12 * rng.f64();
        let mut at = centre;
        for member in 0..rng.usize(4..20) {
            if rng.u8(..8) > 0 {
                at = centre + Vec2::from_angle(7.0 * rng.f64()) * radius * rng.f64();
            }
            let name = if rng.u8(..6) == 0 {
                String::new()
            } else {
                format!("Borehole {cluster}-{member}")
            };
            csv += &format!("{name},{},{},{}\n", at.x, at.y, rng.u64(0..=seed % 3));
        }
    }
    map(vec![points(&csv)])
}

proptest! {
    #![proptest_config(crate::testing::seeded(20))]

    #[test]
    fn every_point_is_drawn_and_no_leader_crosses_anything(seed: u64) {
        let project = clusters(seed);
        let (layout, answer) = solved(&project, 0.1);
        let labels: Vec<&Footprint> = answer.labeling.outcomes.iter().filter_map(|outcome| Some(&outcome.label()?.footprint)).collect();
        let leader = |label: &Footprint| label.leader().map(|line| geo::Line::new(<(f64, f64)>::from(line.p0), line.p1.into()));
        let inner = |label: &Footprint| cover(&[label.name_boxes()[0].shrunk((0.05, 0.05).into())]);
        for (index, own) in labels.iter().enumerate() {
            for (_, other) in labels.iter().enumerate().filter(|&(other, _)| other != index) {
                prop_assert!(!inner(own).intersects(&inner(other)));
                prop_assert!(leader(own).is_none_or(|line| !line.intersects(&inner(other))));
                prop_assert!(!leader(own).zip(leader(other)).is_some_and(|(a, b)| a.intersects(&b)));
            }
        }
        let keys = KeyList::new(&layout, &answer.labeling);
        prop_assert!(keys.numbers.is_empty() || labels.iter().all(|label| !label.area.bounds().overlaps(keys.card)));

        let scene = Stage::new(layout.into()).scene(&answer.labeling);
        let symbols = scene.groups.iter().find(|group| group.name == "Places").unwrap();
        prop_assert_eq!(symbols.items.len(), project.layers[0].data.points.len());
    }
}

#[test]
fn a_tight_grid_is_named_whole_with_leaders() {
    let row = |cell: u8| {
        format!(
            "Stop {cell},{},{},\n",
            0.5 + 0.025 * f64::from(cell % 3),
            0.5 + 0.025 * f64::from(cell / 3)
        )
    };
    let mut project = map(vec![points(&(0..9).map(row).collect::<String>())]);
    project.labels.font_size_pt = Some(8.0);
    let (_, all) = labels(&project);
    assert!(all.len() == 9 && all.iter().any(|(label, _)| label.leader().is_some()));
    project.layers[0].treatment.fallbacks.clear();
    assert!(labels(&project).1.len() < 9);
}

#[test]
fn points_at_one_spot_share_a_list_until_one_is_dragged_out() {
    let mut project = map(vec![points("Dentist,0.5,0.5,\nNotary,0.5,0.5,\nOptician,0.5,0.5,\n")]);
    let rows = |project: &Project| {
        let (layout, answer) = solved(project, 20.0);
        assert_eq!((answer.labeling.totals.labeled, answer.verdict.labeled_bound), (3, 3));
        let corner = |index: usize| {
            answer.labeling.outcomes[index].label().unwrap().footprint.area.corners()[0]
        };
        ([0, 1, 2].map(corner), layout)
    };
    let ([first, second, third], layout) = rows(&project);
    assert!(first.x == second.x && second.x == third.x && first.y > second.y && second.y > third.y);

    let far = Placement::Free { offset_pt: [-60.0, -60.0], angle_deg: 0.0 };
    project.edit(layout.entries[1].key, |edit| edit.placement = far);
    let ([first, second, third], _) = rows(&project);
    assert!(second.x < first.x - 30.0 && third.x == first.x && first.y - third.y < 15.0);

    project.edit(layout.entries[0].key, |edit| {
        edit.placement = Placement::Free { offset_pt: [60.0, 60.0], angle_deg: 0.0 }
    });
    let ([moved, _, third], _) = rows(&project);
    assert!(moved.y > first.y + 30.0 && third.x == moved.x);
}

#[test]
fn only_selection_leaves_a_point_out() {
    let row = |cell: u16| {
        format!(
            "Town {cell},{},{},\n",
            f64::from(cell % 20) / 40.0 + 0.2,
            f64::from(cell / 20) / 40.0 + 0.2
        )
    };
    let mut project = map(vec![points(&(0..400).map(row).collect::<String>())]);
    let hidden = |project: &Project| {
        let (layout, answer) = solved(project, 0.0);
        let advice = Advice::for_map(&layout, &answer, &StopSignal::default());
        let is_offered = advice.iter().any(|advice| matches!(advice, Advice::Selection { .. }));
        (answer.labeling.outcomes.iter().any(|outcome| !outcome.is_symbol_shown()), is_offered)
    };
    assert_eq!(hidden(&project), (false, true));
    project.labels.symbols = Symbols::Labeled;
    assert_eq!(hidden(&project), (true, false));
}

#[test]
fn type_shrinks_with_the_room_and_stays_put_under_an_edit() {
    let size_pt = |count: u16| {
        let row = |cell: u16| {
            format!(
                "Township,{},{},\n",
                f64::from(cell % count) / f64::from(count) + 0.03,
                f64::from(cell / count) / f64::from(count) + 0.03
            )
        };
        let mut project = map(vec![points(&(0..count * count).map(row).collect::<String>())]);
        let layout = Layout::of_map(&project).unwrap();
        for entry in &layout.entries {
            project.edit(entry.key, |edit| edit.text = Some("A".into()));
        }
        let edited = Layout::of_map_after(&project, layout.map_sheet(), None).unwrap();
        let [before_pt, after_pt] =
            [layout, edited].map(|layout| layout.map_sheet().unwrap().font_size_pt);
        assert_eq!(before_pt, after_pt);
        before_pt
    };
    assert_eq!(size_pt(3), 9.0);
    assert!((5.0..8.0).contains(&size_pt(8)));
}

#[test]
fn each_layer_of_points_has_its_own_tiers() {
    let peaks =
        Dataset::parse("peaks.csv", b"name,lon,lat,priority\nHigh,0.2,0.8,2\nLow,0.8,0.8,1\n")
            .unwrap();
    let mut project = map(vec![points("City,0.2,0.2,900000\nVillage,0.8,0.2,300\n"), peaks]);
    let tiers = |project: &Project| {
        let layout = Layout::of_map(project).unwrap();
        layout.problem.places().iter().map(|place| place.tier).collect::<Vec<_>>()
    };
    assert_eq!(tiers(&project), [0, 1, 0, 1]);
    project.labels.shares_tiers = true;
    assert_eq!(tiers(&project), [0, 1, 2, 3]);
}
