//! Projecting lines and rings, which must be cut where the map's edge divides them.

use geo::LineString;
use kurbo::{Point, Vec2};

use super::{Projection, clip_line, clip_ring};

/// Longer segments are divided so that they bend with the projection.
const LONGEST_SEGMENT_DEG: f64 = 1.0;

impl Projection {
    /// The pieces of a line on the map.
    pub fn line(&self, line: &LineString) -> Vec<Vec<Point>> {
        let Some(centre) = self.centre_deg else { return vec![plain(line)] };
        let points = unwrapped(line);
        // Sources cut shapes along the antimeridian and the poles; those edges are no borders.
        let on_seam = |a: &Point, b: &Point| {
            let on_antimeridian = |p: &Point| (p.x.rem_euclid(360.0) - 180.0).abs() < 1e-3;
            (on_antimeridian(a) && on_antimeridian(b)) || a.y.abs().min(b.y.abs()) > 89.9
        };
        points
            .chunk_by(|a, b| !on_seam(a, b))
            .flat_map(|stretch| self.copies_in_view(stretch, centre.x))
            .flat_map(|copy| clip_line(copy, self.domain_deg()))
            .map(|piece| self.curved(&piece))
            .collect()
    }

    /// The pieces of a polygon's ring on the map, to be filled by the even-odd rule.
    pub fn ring(&self, ring: &LineString) -> Vec<Vec<Point>> {
        let Some(centre) = self.centre_deg else { return vec![plain(ring)] };
        let mut points = unwrapped(ring);
        if let [first, .., last] = points[..]
            && (last.x - first.x).abs() > 180.0
        {
            let pole = 90f64.copysign(points.iter().map(|point| point.y).sum());
            points.extend([Point::new(last.x, pole), Point::new(first.x, pole)]);
        }
        self.copies_in_view(&points, centre.x)
            .filter_map(|copy| {
                let mut piece = clip_ring(copy, self.domain_deg());
                piece.push(*piece.first()?);
                Some(self.curved(&piece))
            })
            .collect()
    }

    /// The edge of the globe as this projection draws it, or `None` on a plane.
    pub fn globe(&self) -> Option<Vec<Point>> {
        self.centre_deg?;
        let kurbo::Rect { x0, y0, x1, y1 } = self.domain_deg();
        Some(self.curved(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from)))
    }

    /// The points counted from the central meridian, once for each turn of the globe that shows.
    fn copies_in_view(&self, points: &[Point], meridian: f64) -> impl Iterator<Item = Vec<Point>> {
        let longitudes = || points.iter().map(|point| point.x - meridian);
        let (west, east) =
            (longitudes().fold(f64::MAX, f64::min), longitudes().fold(f64::MIN, f64::max));
        let domain = self.domain_deg();
        [-720.0, -360.0, 0.0, 360.0, 720.0]
            .into_iter()
            .filter(move |turn| west + turn < domain.x1 && east + turn > domain.x0)
            .map(move |turn| points.iter().map(|&p| p + Vec2::new(turn - meridian, 0.0)).collect())
    }

    fn curved(&self, points_deg: &[Point]) -> Vec<Point> {
        let between = points_deg.windows(2).flat_map(|pair| {
            let steps = (pair[0].distance(pair[1]) / LONGEST_SEGMENT_DEG).ceil();
            (0..steps as usize).map(move |step| pair[0].lerp(pair[1], step as f64 / steps))
        });
        between.chain(points_deg.last().copied()).map(|point| self.project(point)).collect()
    }
}

fn plain(line: &LineString) -> Vec<Point> {
    line.coords().map(|at| Point::new(at.x, at.y)).collect()
}

/// The points with longitude running on past ±180 rather than jumping back.
fn unwrapped(line: &LineString) -> Vec<Point> {
    let mut points = plain(line);
    let mut turn = 0.0;
    for (point, pair) in points.iter_mut().skip(1).zip(line.0.windows(2)) {
        let step = pair[1].x - pair[0].x;
        let along_a_pole = pair[0].y.abs() > 89.9 && pair[1].y.abs() > 89.9;
        if step.abs() > 180.0 && !along_a_pole {
            turn -= 360f64.copysign(step);
        }
        point.x += turn;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::super::{Extent, ProjectionKind};
    use super::*;

    fn world() -> Projection {
        let points = [(-170.0, -50.0), (-90.0, 0.0), (0.0, 0.0), (90.0, 0.0), (170.0, 60.0)];
        Projection::new(
            ProjectionKind::None,
            &Extent::of(points.into_iter().map(Into::into)).unwrap(),
        )
    }

    fn area_deg(pieces: &[Vec<Point>]) -> f64 {
        let doubled = |piece: &Vec<Point>| -> f64 {
            piece.windows(2).map(|pair| pair[0].to_vec2().cross(pair[1].to_vec2())).sum()
        };
        pieces.iter().map(|piece| doubled(piece).abs() / 2.0).sum::<f64>().to_degrees().to_degrees()
    }

    #[test]
    fn a_ring_across_the_antimeridian_is_cut_in_two() {
        let ring = vec![(175.0, 0.0), (-175.0, 0.0), (-175.0, 5.0), (175.0, 5.0), (175.0, 0.0)];
        let pieces = world().ring(&ring.into());
        assert_eq!(pieces.len(), 2);
        assert!((area_deg(&pieces) - 50.0).abs() < 1e-6);
    }

    #[test]
    fn a_ring_around_a_pole_holds_it() {
        let ring = vec![(0.0, -80.0), (120.0, -80.0), (-120.0, -80.0), (0.0, -80.0)];
        assert!((area_deg(&world().ring(&ring.into())) - 3600.0).abs() < 1e-6);
    }
}
