//! Positions for nodes that have none: distances on the page follow those along the links, by the
//! stochastic gradient descent of Zheng, Pawar and Goodman.

use std::collections::VecDeque;

use geo::Coord;
use kurbo::{Affine, Point, Rect, Vec2};

use crate::solve::packing::Graph;

/// A large part is held by its links and by its distances from a few pivots.
const MOST_TERMS: usize = 250_000;
const FEWEST_PIVOTS: usize = 8;
const ROUNDS: u32 = 40;
/// Names are wide and so are pages.
const FLATNESS: f64 = 0.8;

/// In lengths of a link. The parts stand in rows, the largest first.
pub fn untangled(graph: &Graph) -> Vec<Coord> {
    let mut parts = graph.components(vec![true; graph.len()]);
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let drawn = |part: &Vec<u32>| {
        let points = lying(relaxed(&graph.induced(part), MOST_TERMS * part.len() / graph.len()));
        let bounds = points.iter().fold(Rect::ZERO, |bounds, &point| bounds.union_pt(point));
        (points, bounds.inflate(0.6, 0.4))
    };
    let drawings: Vec<(Vec<Point>, Rect)> = parts.iter().map(drawn).collect();
    let width = (1.4 * drawings.iter().map(|it| it.1.area()).sum::<f64>()).sqrt();
    let width = drawings.iter().map(|it| it.1.width()).fold(width, f64::max);
    let (mut positions, mut corner, mut row_height) =
        (vec![Coord::zero(); graph.len()], Point::ZERO, 0.0);
    for (part, (points, bounds)) in parts.iter().zip(drawings) {
        if corner.x + bounds.width() > width {
            (corner, row_height) = (Point::new(0.0, corner.y - row_height), 0.0);
        }
        for (&node, point) in part.iter().zip(points) {
            positions[node as usize] =
                (corner.x + point.x - bounds.x0, (corner.y + point.y - bounds.y1) * FLATNESS)
                    .into();
        }
        (corner.x, row_height) = (corner.x + bounds.width(), bounds.height().max(row_height));
    }
    positions
}

fn hops_from(graph: &Graph, start: u32) -> Vec<u32> {
    let (mut hops, mut queue) = (vec![u32::MAX; graph.len()], VecDeque::from([start]));
    hops[start as usize] = 0;
    while let Some(node) = queue.pop_front() {
        for &other in graph.neighbours(node) {
            if hops[other as usize] == u32::MAX {
                hops[other as usize] = hops[node as usize] + 1;
                queue.push_back(other);
            }
        }
    }
    hops
}

/// For a connected graph.
fn relaxed(graph: &Graph, most_terms: usize) -> Vec<Point> {
    let (mut rng, size) = (fastrand::Rng::with_seed(1), graph.len());
    let pivots = (most_terms / size).max(FEWEST_PIVOTS).min(size);
    // Each term moves its first node, and has a length and a weight.
    let mut terms: Vec<(u32, u32, f32, f32)> = Vec::new();
    for node in graph.vertices() {
        // Links between busy nodes are longer, which opens up the knots.
        let length = |other: u32| {
            0.7 + 0.12 * (graph.degree(node).min(graph.degree(other)).min(60) as f32).sqrt()
        };
        terms.extend(graph.neighbours(node).iter().map(|&other| (node, other, length(other), 1.0)));
    }
    let (mut nearest, mut pivot, mut longest) = (vec![u32::MAX; size], 0, 1.0);
    for _ in 0..pivots {
        for (node, hops) in graph.vertices().zip(hops_from(graph, pivot)) {
            nearest[node as usize] = nearest[node as usize].min(hops);
            let (length, stand_ins) = (hops as f32, (size / pivots).min(hops as usize) as f32);
            terms.extend((hops > 1).then_some((
                node,
                pivot,
                length,
                stand_ins / (length * length),
            )));
            longest = length.max(longest);
        }
        pivot = graph.vertices().max_by_key(|&node| nearest[node as usize]).unwrap_or_default();
    }
    let mut points: Vec<Point> = (0..size).map(|_| Point::new(rng.f64(), rng.f64())).collect();
    let first_step = f64::from(longest * longest);
    for round in 0..ROUNDS {
        let step = first_step * (0.03 / first_step).powf(f64::from(round) / f64::from(ROUNDS - 1));
        rng.shuffle(&mut terms);
        for &(node, other, length, weight) in &terms {
            let apart = points[node as usize] - points[other as usize];
            let excess = 1.0 - f64::from(length) / apart.hypot2().sqrt().max(1e-9);
            points[node as usize] -= apart * (0.5 * excess * (step * f64::from(weight)).min(1.0));
        }
    }
    points
}

/// Centred, with its longest extent from left to right.
fn lying(points: Vec<Point>) -> Vec<Point> {
    let centre = points.iter().map(|it| it.to_vec2()).sum::<Vec2>() / points.len() as f64;
    let doubled = points
        .iter()
        .map(|&it| it - centre)
        .map(|it| Vec2::new(it.x * it.x - it.y * it.y, 2.0 * it.x * it.y));
    let turn = Affine::translate(-centre).then_rotate(-doubled.sum::<Vec2>().atan2() / 2.0);
    points.into_iter().map(|point| turn * point).collect()
}
