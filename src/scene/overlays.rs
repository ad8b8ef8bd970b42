//! What the studio can draw over a map to show why it is as it is. None of it is exported.

use geo::{ConvexHull, MultiPoint};
use kurbo::{BezPath, Circle, Point};

use super::{Group, Item, Paint, Pen, polyline};
use crate::color::Color;
use crate::label::{Answer, Insight, LabelBox, Problem};
use crate::solve::Status;

pub const PROVEN: Color = Color::hex(0x009e73);
pub const UNPROVEN: Color = Color::hex(0xe69f00);
const CANDIDATE: Color = Color::hex(0x0072b2);
const CONFLICT: Color = Color::hex(0xaa4499);

fn group(name: &str, items: impl Iterator<Item = Item>) -> Group {
    Group { name: name.into(), clip: None, items: items.collect() }
}

fn outline(area: &LabelBox) -> BezPath {
    polyline(area.corners(), true)
}

pub fn candidates(insight: &Insight) -> Group {
    let paint = Paint::stroked(CANDIDATE.with_opacity(110), 0.15);
    group("Candidates", insight.candidates.iter().map(|area| Item::path(outline(area), paint)))
}

pub fn conflicts(insight: &Insight, problem: &Problem) -> Group {
    let opacity = (4e3 / (insight.conflicts.len() as f64).sqrt()).clamp(25.0, 220.0);
    let paint = Paint::stroked(CONFLICT.with_opacity(opacity as u8), 0.4);
    let line = |pair: &[usize; 2]| polyline(pair.map(|place| problem.places()[place].point), false);
    group("Conflicts", insight.conflicts.iter().map(|pair| Item::path(line(pair), paint)))
}

/// Each area as the hull of its points, coloured by whether it is proven.
pub fn areas(insight: &Insight, problem: &Problem, answer: &Answer) -> Group {
    let (verdict, places) = (&answer.verdict, problem.places());
    let mut is_doubtful =
        vec![verdict.status != Status::Optimal && verdict.doubts.is_none(); places.len()];
    verdict
        .doubts
        .iter()
        .flatten()
        .filter(|_| verdict.status != Status::Optimal)
        .for_each(|&it| is_doubtful[it] = true);
    let item = |area: &Vec<usize>| {
        let color = if area.iter().any(|&place| is_doubtful[place]) { UNPROVEN } else { PROVEN }
            .with_opacity(70);
        let (first, points) =
            (&places[area[0]], area.iter().map(|&it| (places[it].point.x, places[it].point.y)));
        let room_pt = first.label_size.unwrap_or_default().height;
        if area.len() == 1 {
            return Item::Dot {
                circle: Circle::new(first.point, room_pt / 2.0),
                paint: Paint::filled(color),
            };
        }
        let hull = points.collect::<MultiPoint>().convex_hull();
        let path = polyline(hull.exterior().coords().map(|at| Point::new(at.x, at.y)), true);
        Item::path(
            path,
            Paint { fill: Some(color.with_opacity(35)), stroke: Some(Pen::solid(color, room_pt)) },
        )
    };
    group("Areas", insight.areas.iter().map(item))
}

/// From dark red for the most ambiguous class to yellow for the last but one. The last is green.
pub fn class_color(class: usize, class_count: usize) -> Color {
    const RAMP: [u32; 4] = [0xa50f15, 0xd9541e, 0xee9a1c, 0xe3c800];
    match class + 1 == class_count {
        true => PROVEN,
        false => Color::hex(RAMP[class * (RAMP.len() - 1) / (class_count - 2).max(1)]),
    }
}

/// Each ambiguous label in its class's colour, with a line to the point it could be mistaken for.
pub fn ambiguity(problem: &Problem, answer: &Answer) -> Group {
    let classes = &problem.rules().objective.classes;
    let labels = answer.labeling.outcomes.iter().filter_map(|outcome| outcome.label());
    let items = labels.flat_map(|label| {
        let color = class_color(classes.class_of(label.clearance), classes.weights().len());
        let other = label.nearest.filter(|_| label.clearance < classes.clear_from());
        let other = other.map(|other| problem.places()[other].point);
        let fill = Paint::filled(color.with_opacity(if other.is_some() { 110 } else { 35 }));
        let pointer = other.into_iter().flat_map(move |other| {
            let (line, pen) = (
                polyline([label.footprint.area.centre(), other], false),
                Paint::stroked(color, 0.7),
            );
            [
                Item::path(line, pen),
                Item::Dot {
                    circle: Circle::new(other, 0.4 * label.footprint.area.height()),
                    paint: pen,
                },
            ]
        });
        pointer
            .chain(label.footprint.text_boxes().iter().map(move |it| Item::path(outline(it), fill)))
    });
    group("Ambiguity", items)
}
