//! A line that is measured by the distance along it.

use kurbo::{Point, Vec2};

pub struct Baseline {
    /// At least one.
    pub points: Vec<Point>,
    distances: Vec<f64>,
}

impl Baseline {
    pub fn new(mut points: Vec<Point>) -> Self {
        points.dedup();
        let steps = points.windows(2).scan(0.0, |total, pair| {
            *total += pair[0].distance(pair[1]);
            Some(*total)
        });
        Self { distances: std::iter::once(0.0).chain(steps).collect(), points }
    }

    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// The point and the unit vector along the line. Beyond its ends it runs straight on.
    pub fn at(&self, distance: f64) -> (Point, Vec2) {
        if self.points.len() < 2 {
            return (self.points[0], Vec2::new(1.0, 0.0));
        }
        let index =
            self.distances.partition_point(|&it| it <= distance).clamp(1, self.points.len() - 1)
                - 1;
        let way = (self.points[index + 1] - self.points[index]).normalize();
        (self.points[index] + way * (distance - self.distances[index]), way)
    }

    /// Evenly spaced points from one distance to another, no more than a step apart.
    pub fn between(&self, from: f64, to: f64, step: f64) -> Vec<Point> {
        let count = ((to - from) / step).ceil().max(1.0);
        (0..=count as usize)
            .map(|index| self.at(from + (to - from) * index as f64 / count).0)
            .collect()
    }
}
