//! The names of areas, on random patchworks and in the cases that each step of the ladder is for.

use super::*;

const NAMES: [&str; 6] =
    ["Ur", "Kent", "Saint-Ólafur", "Upper Quigley Bridge", "Worcestershire", "Lee"];

/// A grid with rows and columns of very different widths, its corners shaken, and some cells left as sea.
fn patchwork(seed: u64) -> Project {
    const SIDE: usize = 7;
    let mut rng = fastrand::Rng::with_seed(seed);
    let [xs, ys] = [(); 2].map(|()| {
        let mut marks: Vec<f64> = (0..=SIDE).map(|_| 0.15 + 0.7 * rng.f64()).collect();
        marks.sort_by(f64::total_cmp);
        marks
    });
    let mut shaken = |marks: &[f64], at: usize| {
        let room =
            (marks[(at + 1).min(SIDE)] - marks[at]).min(marks[at] - marks[at.saturating_sub(1)]);
        marks[at] + room * 0.45 * (rng.f64() - 0.5)
    };
    let corners: Vec<Vec<[f64; 2]>> = (0..=SIDE)
        .map(|row| (0..=SIDE).map(|column| [shaken(&xs, column), shaken(&ys, row)]).collect())
        .collect();
    let mut cells = Vec::new();
    for row in 0..SIDE {
        for column in (0..SIDE).filter(|_| rng.u8(..6) > 0).collect::<Vec<_>>() {
            let ring = [(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)]
                .map(|(up, right)| corners[row + up][column + right]);
            cells.push((NAMES[rng.usize(..NAMES.len())], json!([ring])));
        }
    }
    map(vec![layer("districts", "Polygon", cells)])
}

proptest! {
    #![proptest_config(crate::testing::seeded(30))]

    #[test]
    fn no_name_stands_on_another_area_and_every_area_is_accounted_for(seed: u64) {
        let project = patchwork(seed);
        let (layout, answer) = solved(&project, 0.1);
        let sheet = layout.map_sheet().unwrap();
        let areas: Vec<Polygon> = sheet.ground.layers[0].patches.iter().map(|patch| polygon(patch.rings[0].clone())).collect();
        prop_assert_eq!(layout.entries.len(), project.layers[0].data.polygons.len());
        prop_assert!(answer.labeling.totals.labeled > 0);
        let mut sizes_pt = Vec::new();
        for (index, outcome) in answer.labeling.outcomes.iter().enumerate() {
            let Some(label) = outcome.label() else { continue };
            let text = cover(label.footprint.text_boxes());
            let share = |area: &Polygon| text.intersection(area).unsigned_area() / text.unsigned_area();
            let others = || (0..areas.len()).filter(|&other| other != index).map(|other| share(&areas[other]));
            let centre = label.footprint.area.centre();
            if distance(&areas[index], centre) < 0.5 {
                // The padding reaches farther than the letters do.
                prop_assert!(share(&areas[index]) > others().fold(0.3, f64::max), "{}", layout.entries[index].name);
            } else {
                prop_assert!(others().sum::<f64>() < 0.03, "{}", layout.entries[index].name);
            }
            if let Some(leader) = label.footprint.leader() {
                prop_assert!(distance(&areas[index], leader.p0) < 0.5);
            }
            sizes_pt.push(sheet.form(index, label.position).unwrap().size_pt);
        }
        sizes_pt.sort_by(f64::total_cmp);
        sizes_pt.dedup();
        prop_assert!(sizes_pt.len() <= 3 && sizes_pt[0] >= 5.0, "{sizes_pt:?}");
    }
}

fn distance(area: &Polygon, point: Point) -> f64 {
    geo::Distance::distance(&geo::Euclidean, area, &geo::Point::new(point.x, point.y))
}

/// One cell in the middle of land that fills the frame but for a strip of sea.
fn landlocked(name: &'static str, cell: [f64; 4]) -> Project {
    let mut land = rectangle([0.0, 0.0, 1.0, 0.8]);
    land.as_array_mut().unwrap().push(rectangle(cell)[0].clone());
    let mut project =
        map(vec![layer("counties", "Polygon", [("Big", land), (name, rectangle(cell))])]);
    project.labels.font_size_pt = Some(8.0);
    project.layers[0].treatment.capitals = false;
    project.layers[0].treatment.letter_spacing_em = 0.0;
    project
}

#[test]
fn only_a_long_area_has_its_name_turned() {
    let is_turned = |cell| labels(&landlocked("Chileland", cell)).1[1].0.area.axis.y.abs() > 0.9;
    assert!(is_turned([0.5, 0.2, 0.54, 0.6]));
    assert!(!is_turned([0.5, 0.2, 0.7, 0.7]));
}

#[test]
fn a_landlocked_area_with_no_room_gets_its_code_or_else_a_key_number() {
    let mut project = landlocked("Luxembourg", [0.5, 0.3, 0.55, 0.35]);
    let (layout, answer) = solved(&project, 20.0);
    let keys = KeyList::new(&layout, &answer.labeling);
    let listed: Vec<&str> = keys.captions.iter().map(|caption| &*caption.text.text).collect();
    assert_eq!(listed, ["1", "Luxembourg"]);
    let sheet = layout.map_sheet().unwrap();
    assert!(
        keys.card.y0 > sheet.frame.page_point((0.5, 0.8).into()).unwrap().y,
        "the list is on the sea"
    );

    project.labels.abbreviations = vec![["Luxembourg".into(), "LU".into()]];
    assert_eq!(labels(&project).1[1].1.text.text, "LU");
}

#[test]
fn an_area_that_is_not_shown_has_an_entry_with_its_reason() {
    let areas = [
        ("Here", rectangle([0.1, 0.1, 0.9, 0.9])),
        ("Away", rectangle([5.0, 5.0, 6.0, 6.0])),
        ("Void", json!([])),
    ];
    let layout = Layout::of_map(&map(vec![layer("regions", "Polygon", areas)])).unwrap();
    let omissions: Vec<_> = layout.entries.iter().map(|entry| entry.omission).collect();
    assert_eq!(omissions, [None, Some(Omission::OutsideFrame), Some(Omission::NoGeometry)]);
}

#[test]
fn a_name_pinned_on_a_neighbour_counts_as_ambiguous() {
    let mut project = landlocked("Kent", [0.4, 0.2, 0.7, 0.5]);
    let (layout, answer) = solved(&project, 20.0);
    assert_eq!(answer.labeling.totals.ambiguous, 0);
    project.edit(layout.entries[1].key, |edit| {
        edit.placement = Placement::Free { offset_pt: [41.0, 0.0], angle_deg: 0.0 }
    });
    assert_eq!(solved(&project, 20.0).1.labeling.totals.ambiguous, 1);
}
