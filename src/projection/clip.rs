//! Clipping rings and lines to a rectangle, one side at a time (Sutherland and Hodgman, 1974).
//!
//! Unlike `geo`'s boolean operations, this takes invalid rings as they come and is linear.

use kurbo::{Point, Rect};

/// How far inside each side a point lies.
fn sides(window: Rect) -> [impl Fn(Point) -> f64; 4] {
    [(1.0, 0.0, window.x0), (-1.0, 0.0, -window.x1), (0.0, 1.0, window.y0), (0.0, -1.0, -window.y1)]
        .map(|(x, y, limit)| move |point: Point| x * point.x + y * point.y - limit)
}

fn crossing(from: Point, to: Point, depth: impl Fn(Point) -> f64) -> Option<Point> {
    let (before, after) = (depth(from), depth(to));
    ((before < 0.0) != (after < 0.0)).then(|| from.lerp(to, before / (before - after)))
}

/// The part of a ring inside the window. Separate parts stay joined along the window's edge.
pub fn clip_ring(mut ring: Vec<Point>, window: Rect) -> Vec<Point> {
    for depth in sides(window) {
        let Some(&last) = ring.last() else { break };
        let mut previous = last;
        for point in std::mem::take(&mut ring) {
            ring.extend(crossing(previous, point, &depth));
            ring.extend((depth(point) >= 0.0).then_some(point));
            previous = point;
        }
    }
    ring
}

/// The stretches of a line inside the window.
pub fn clip_line(line: Vec<Point>, window: Rect) -> Vec<Vec<Point>> {
    let mut stretches = vec![line];
    for depth in sides(window) {
        for line in std::mem::take(&mut stretches) {
            let mut stretch = Vec::new();
            for (index, &point) in line.iter().enumerate() {
                stretch.extend(crossing(line[index.saturating_sub(1)], point, &depth));
                if depth(point) >= 0.0 {
                    stretch.push(point);
                } else if !stretch.is_empty() {
                    stretches.push(std::mem::take(&mut stretch));
                }
            }
            stretches.push(stretch);
        }
        stretches.retain(|stretch| stretch.len() > 1);
    }
    stretches
}
