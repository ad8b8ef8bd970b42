//! The names of streets.

use super::*;

fn street(pieces: &[[f64; 4]]) -> Project {
    let piece = |&[x0, y0, x1, y1]: &[f64; 4]| ("Harbour Road", json!([[x0, y0], [x1, y1]]));
    let mut project = map(vec![layer("streets", "LineString", pieces.iter().map(piece))]);
    project.labels.font_size_pt = Some(9.0);
    project
}

/// How far the only label stands from a level line at this latitude.
fn gap_pt(project: &Project, latitude: f64) -> f64 {
    let (layout, labels) = labels(project);
    let [(label, _)] = &labels[..] else { panic!("{} labels", labels.len()) };
    let line_y = layout.map_sheet().unwrap().frame.page_point((0.5, latitude).into()).unwrap().y;
    (label.bounds().y0 - line_y).max(line_y - label.bounds().y1)
}

#[test]
fn a_street_in_pieces_is_named_across_its_gaps() {
    let pieces: Vec<_> =
        (1..9).map(|piece| f64::from(piece) / 10.0).map(|x| [x, 0.5, x + 0.08, 0.5]).collect();
    let mut project = street(&pieces);
    assert_eq!(labels(&project).1.len(), 1);
    project.layers[0].treatment.joins_gaps = false;
    let (layout, labels) = labels(&project);
    assert_eq!((layout.entries.len(), labels.len()), (1, 0));
}

#[test]
fn a_dual_carriageway_has_one_name_that_is_clear_of_both_sides() {
    let project = street(&[[0.1, 0.5, 0.9, 0.5], [0.9, 0.53, 0.1, 0.53]]);
    assert!(gap_pt(&project, 0.5) > 0.0 && gap_pt(&project, 0.53) > 0.0);
}

#[test]
fn a_name_keeps_clear_of_a_wide_dark_line_and_stands_on_a_light_one() {
    let mut project = street(&[[0.1, 0.5, 0.9, 0.5]]);
    project.layers[0].treatment.stroke_width_pt = Some(12.0);
    assert!(gap_pt(&project, 0.5) >= 5.9);
    project.layers[0].treatment.stroke = Some(crate::color::Color::WHITE);
    assert!(gap_pt(&project, 0.5) < -5.0);
}

#[test]
fn a_name_may_overrun_a_short_street_a_little() {
    let is_named = |length: f64| !labels(&street(&[[0.4, 0.5, 0.4 + length, 0.5]])).1.is_empty();
    assert_eq!([0.17, 0.1].map(is_named), [true, false]);
}
