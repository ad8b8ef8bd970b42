//! Whole maps of random rivers, regions and towns, judged by polygon clipping.

mod areas;
mod crowds;
mod lines;

use geo::{Area, BooleanOps, Contains, Intersects, LineString, MultiPolygon, Polygon};
use kurbo::{PathEl, Point, Vec2};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::data::Dataset;
use crate::label::{Answer, Footprint, LabelBox};
use crate::project::{Fallback, Fixture, Obstacle, Placement, Project, Station};
use crate::scene::{Item, Stage};
use crate::solve::{Budget, Settings, StopSignal};

fn layer(
    name: &str,
    kind: &str,
    features: impl IntoIterator<Item = (&'static str, Value)>,
) -> Dataset {
    let feature = |(name, coordinates)| json!({ "type": "Feature", "properties": { "name": name }, "geometry": { "type": kind, "coordinates": coordinates } });
    let all = json!({ "type": "FeatureCollection", "features": features.into_iter().map(feature).collect::<Vec<_>>() });
    Dataset::parse(name, all.to_string().as_bytes()).unwrap()
}

fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> Value {
    json!([[[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]])
}

/// One degree square, on a page of 100 mm.
fn map(layers: Vec<Dataset>) -> Project {
    let mut project =
        Project { page: Page::exactly(100.0, 100.0), ..Project::new(layers).unwrap() };
    project.remove_basemap();
    project.framing.extent = Some([0.0, 0.0, 1.0, 1.0]);
    project
}

fn solved(project: &Project, limit_s: f64) -> (Layout, Answer) {
    let layout = Layout::of_map(project).unwrap();
    let answer = crate::label::solve(
        &layout.problem,
        Settings::default(),
        &Budget::new(limit_s, StopSignal::default()),
        |_| {},
    )
    .unwrap();
    (layout, answer)
}

/// Each label's footprint and form.
fn labels(project: &Project) -> (Layout, Vec<(Footprint, Form)>) {
    let (layout, answer) = solved(project, 20.0);
    let placed = answer
        .labeling
        .outcomes
        .iter()
        .enumerate()
        .filter_map(|(index, it)| Some((index, it.label()?)));
    let labels = placed
        .map(|(index, it)| {
            (it.footprint.clone(), layout.map_sheet().unwrap().form(index, it.position).unwrap())
        })
        .collect();
    (layout, labels)
}

fn polygon(corners: impl IntoIterator<Item = Point>) -> Polygon {
    Polygon::new(corners.into_iter().map(|at| (at.x, at.y)).collect(), Vec::new())
}

fn cover(boxes: &[LabelBox]) -> MultiPolygon {
    boxes.iter().fold(MultiPolygon::empty(), |all, it| all.union(&polygon(it.corners())))
}

fn random_map(seed: u64) -> Project {
    const NAMES: [&str; 6] =
        ["Ay", "Saint Ólafur", "Upper Quigley Bridge", "Jyväs", "Mount Hope", "Oxbow-on-Sea"];
    let rng = std::cell::RefCell::new(fastrand::Rng::with_seed(seed));
    let (share, name) =
        (|| rng.borrow_mut().f64(), || NAMES[rng.borrow_mut().usize(..NAMES.len())]);
    let river = |_| {
        let (mut at, mut angle) = (Point::new(share(), share()), 7.0 * share());
        let step = |_| {
            angle += share() - 0.5;
            at += 0.03 * Vec2::from_angle(angle);
            [at.x, at.y]
        };
        (name(), json!((0..30).map(step).collect::<Vec<_>>()))
    };
    let region = |_| {
        let (x, y) = (share(), share());
        (name(), rectangle([x, y, x + 0.5 * share().powi(2), y + 0.4 * share()]))
    };
    let towns = layer("towns", "Point", (0..25).map(|_| (name(), json!([share(), share()]))));
    let mut project = map(vec![
        layer("regions", "Polygon", (0..5).map(region)),
        layer("rivers", "LineString", (0..4).map(river)),
        towns,
    ]);
    for layer in &mut project.layers {
        layer.treatment.fallbacks = Fallback::ALL.into();
        rng.borrow_mut().shuffle(&mut layer.treatment.fallbacks);
    }
    project.layers[1].treatment.obstacle =
        if seed.is_multiple_of(2) { Obstacle::Hard } else { Obstacle::Weighted(3) };
    (project.framing.title, project.labels.abbreviations) =
        ("A map".into(), vec![["Saint".into(), "St".into()]]);
    for fixture in [Fixture::Title, Fixture::ScaleBar, Fixture::NorthArrow] {
        project.furniture[fixture] = Station::OnMap([share(), share()]);
    }
    project
}

proptest! {
    #![proptest_config(crate::testing::seeded(24))]

    #[test]
    fn labels_leaders_symbols_and_furniture_keep_apart(seed: u64) {
        let project = random_map(seed);
        let (layout, answer) = solved(&project, 0.1);
        let (sheet, outcomes) = (layout.map_sheet().unwrap(), &answer.labeling.outcomes);
        let placed: Vec<_> = outcomes.iter().enumerate().filter_map(|(index, it)| Some((index, &it.label()?.footprint))).collect();
        let covers: Vec<_> = placed.iter().map(|it| cover(it.1.text_boxes())).collect();
        let leaders: Vec<_> = placed.iter().map(|it| it.1.leader().map(|it| geo::Line::new(<(f64, f64)>::from(it.p0), it.p1.into()))).collect();
        prop_assert!(placed.len() > 8);
        for (own, &(index, label)) in placed.iter().enumerate() {
            let meets = |other: &MultiPolygon| covers[own].intersection(other).unsigned_area() > 1e-3 || leaders[own].is_some_and(|it| it.intersects(other));
            for other in (0..placed.len()).filter(|&other| other != own) {
                prop_assert!(!meets(&covers[other]) && !leaders[own].zip(leaders[other]).is_some_and(|(a, b)| a.intersects(&b)));
            }
            for kurbo::Rect { x0, y0, x1, y1 } in sheet.panels.iter().map(|it| it.bounds) {
                prop_assert!(!meets(&geo::Rect::new((x0, y0), (x1, y1)).to_polygon().into()));
            }
            for (_, place) in layout.problem.places().iter().enumerate().filter(|&(other, it)| other != index && it.has_symbol && outcomes[other].label().is_some()) {
                prop_assert!(!meets(&polygon((0..12).map(|corner| place.point + 0.69 * place.symbol_radius * Vec2::from_angle(f64::from(corner) / 2.0))).into()));
            }
            for (_, river) in sheet.ground.layers[1].lines.iter().filter(|_| seed.is_multiple_of(2)) {
                let inner: Vec<_> = label.text_boxes().iter().map(|it| it.shrunk((0.35, 0.35).into())).collect();
                prop_assert!(!river.iter().map(|at| (at.x, at.y)).collect::<LineString>().intersects(&cover(&inner)));
            }
        }

        // The boxes are worth nothing unless they hold the ink, the right way up.
        let scene = Stage::new(layout.into()).scene(&answer.labeling);
        let texts = scene.groups.iter().filter(|it| it.name.ends_with(" labels")).flat_map(|it| &it.items);
        for (item, cover) in texts.zip(&covers) {
            let Item::Text(text) = item else { unreachable!() };
            prop_assert!(text.outline().iter().filter_map(|it| PathEl::end_point(&it)).all(|at| cover.contains(&geo::Point::new(at.x, at.y))));
            prop_assert!(text.shaped.glyphs.iter().all(|it| text.placement(it).as_coeffs()[0] > -0.2 * text.size_pt));
        }
    }
}

#[test]
fn a_river_in_pieces_is_named_along_its_curve_at_the_interval() {
    let wave = |from: i32| {
        json!(
            (from..=from + 4)
                .rev()
                .map(|it| [f64::from(it) / 100.0, 0.5 + 0.06 * (f64::from(it) / 9.0).sin()])
                .collect::<Vec<_>>()
        )
    };
    let mut project =
        map(vec![layer("rivers", "LineString", (0..25).map(|it| ("Guadalquivir", wave(4 * it))))]);
    let (_, once) = labels(&project);
    assert!(
        matches!(&once[..], [(footprint, form)] if form.baseline.is_some() && footprint.area.axis.x > 0.0)
    );
    (project.layers[0].treatment.repeat_mm, project.layers[0].treatment.is_curved) =
        (Some(40.0), false);
    project.labels.font_size_pt = Some(5.0);
    assert!(
        matches!(&labels(&project).1[..], [(_, a), (_, b)] if a.baseline.is_none() && b.baseline.is_none())
    );
}

#[test]
fn an_area_is_named_in_what_shows_of_it_and_an_islet_beside_itself() {
    let regions =
        [("Wide", rectangle([0.6, 0.2, 9.0, 0.8])), ("Tiny", rectangle([0.2, 0.5, 0.21, 0.51]))];
    let (layout, labels) = labels(&map(vec![layer("regions", "Polygon", regions)]));
    let centre = layout.map_sheet().unwrap().frame.data_point(labels[0].0.area.centre()).unwrap();
    assert!((0.75..0.9).contains(&centre.x) && (centre.y - 0.5).abs() < 0.03, "{centre:?}");
    assert_eq!((&*labels[0].1.text.text, labels[0].0.leader()), ("WIDE", None));
    let islet = layout.problem.places()[1].point;
    assert!((1.0..6.0).contains(&labels[1].0.area.nearest_to(islet).distance(islet)));
}

#[test]
fn fallbacks_are_tried_in_the_order_that_is_set() {
    let mut project =
        map(vec![layer("regions", "Polygon", [("Mount Rose", rectangle([0.3, 0.4, 0.58, 0.52]))])]);
    (project.labels.abbreviations, project.labels.smallest_size_pt) =
        (vec![["mount".into(), "Mt".into()]], Some(7.0));
    let mut first_of = |fallbacks: [Fallback; 3]| {
        project.layers[0].treatment.fallbacks = fallbacks.into();
        let form = labels(&project).1.remove(0).1;
        (form.text.text.clone(), form.text.lines.len(), form.size_pt < 9.0)
    };
    use Fallback::*;
    assert_eq!(first_of([Wrap, Shrink, Abbreviate]), ("MOUNT ROSE".into(), 2, false));
    assert_eq!(first_of([Abbreviate, Wrap, Shrink]), ("MT ROSE".into(), 0, false));
    assert!(
        matches!(first_of([Shrink, Wrap, Abbreviate]), (text, 0, true) if text == "MOUNT ROSE")
    );
}

#[test]
fn a_town_keeps_to_its_side_of_a_border_and_may_stand_in_the_sea() {
    let side_beside = |neighbour_from: f64| {
        let land = [
            ("", rectangle([0.49, 0.0, 0.5, 1.0])),
            ("", rectangle([-1.0, 0.0, 0.49, 1.0])),
            ("", rectangle([neighbour_from, 0.0, 2.0, 1.0])),
        ];
        let project = map(vec![
            layer("land", "Polygon", land),
            layer("towns", "Point", [("Basel", json!([0.505, 0.5]))]),
        ]);
        let layout = Layout::of_map(&project).unwrap();
        layout.problem.places()[0].makeshifts
    };
    // The positions to the west are the third, the fourth and the eighth.
    assert_eq!([side_beside(0.5), side_beside(0.9)], [0b1000_1100, 0]);
}

#[test]
fn a_nearby_duplicate_is_left_out_and_a_distant_one_stays() {
    let mut project =
        map(vec![layer("towns", "Point", [0.2, 0.3, 0.8].map(|x| ("Newton", json!([x, x]))))]);
    assert_eq!(labels(&project).1.len(), 3);
    project.labels.duplicates_mm = Some(25.0);
    assert_eq!(labels(&project).1.len(), 2);
}

#[test]
fn a_pin_on_a_river_survives_a_change_of_size() {
    let mut project =
        map(vec![layer("rivers", "LineString", [("Ebro", json!([[0.0, 0.5], [1.0, 0.5]]))])]);
    let key = Layout::of_map(&project).unwrap().entries[0].key;
    project.edit(key, |edit| edit.placement = Placement::Near { offset_pt: [-60.0, -9.0] });
    project.labels.font_size_pt = Some(11.0);
    let (layout, labels) = labels(&project);
    let offset = labels[0].0.area.centre() - layout.problem.places()[0].point;
    assert!(offset.x < -45.0 && offset.y < 0.0, "{offset:?}");
}

#[test]
fn a_map_with_no_points_is_framed_on_its_subject_and_the_land_beside_it() {
    let shows_corner = |[x0, y0, x1, y1]: [f64; 4]| {
        let other = layer("countries", "Polygon", [("Other", rectangle([x0, y0, x1, y1]))]);
        let subject = layer("regions", "Polygon", [("Subject", rectangle([0.0, 0.0, 1.0, 1.0]))]);
        let frame = Frame::fit(&Project::new(vec![other, subject]).unwrap()).unwrap();
        frame.map_pt.contains(frame.page_point((x1, y1).into()).unwrap())
    };
    assert_eq!([[-9.0, -9.0, 9.0, 9.0], [1.0, 0.0, 9.0, 9.0]].map(shows_corner), [false, true]);
}
