//! A table of boxes with its slanted candidates, measured the plain way with `geo`.

use std::path::Path;

use geo::{Contains, Distance, Euclidean, Intersects, Point, Polygon, Rect, Rotate, Scale};

pub struct Candidate {
    pub point: usize,
    pub clearance: f64,
    /// In ascending order.
    pub conflicts: Vec<usize>,
}

pub struct BoxMap {
    pub candidates: Vec<Candidate>,
}

/// Each row's name, and its x, y, width and height.
pub fn read_rows(path: &Path) -> Vec<(String, f64, f64, f64, f64)> {
    let mut reader = csv::Reader::from_path(path).expect("the table opens");
    reader.deserialize().map(|row| row.expect("a name and four numbers")).collect()
}

impl BoxMap {
    pub fn read(path: &Path) -> Self {
        let rows = read_rows(path);
        let points: Vec<Point> = rows.iter().map(|row| Point::new(row.1, row.2)).collect();
        let (mut candidates, mut interiors) = (Vec::new(), Vec::<Polygon>::new());
        for (point, &(_, x, y, width, height)) in rows.iter().enumerate() {
            for (degrees, (east, north)) in [0.0, 45.0].into_iter().flat_map(|degrees| {
                [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)].map(|side| (degrees, side))
            }) {
                let outline = Rect::new((x, y), (x + east * width, y + north * height))
                    .to_polygon()
                    .rotate_around_point(degrees, points[point]);
                // Slightly shrunk, so that touching is no overlap.
                let interior = outline.scale(1.0 - 1e-7);
                if !points.iter().any(|other| interior.contains(other)) {
                    let far_corners = outline
                        .exterior()
                        .points()
                        .filter(|&corner| Euclidean.distance(corner, points[point]) > height / 2.0);
                    let others = || points.iter().enumerate().filter(|&(other, _)| other != point);
                    let distances = far_corners.flat_map(|corner| {
                        others().map(move |(_, &other)| Euclidean.distance(corner, other))
                    });
                    candidates.push(Candidate {
                        point,
                        clearance: distances.fold(f64::INFINITY, f64::min) / height,
                        conflicts: Vec::new(),
                    });
                    interiors.push(interior);
                }
            }
        }
        let bounds: Vec<Rect> =
            interiors.iter().filter_map(geo::BoundingRect::bounding_rect).collect();
        for (a, b) in (0..candidates.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if candidates[a].point != candidates[b].point
                && bounds[a].intersects(&bounds[b])
                && interiors[a].intersects(&interiors[b])
            {
                candidates[a].conflicts.push(b);
                candidates[b].conflicts.push(a);
            }
        }
        Self { candidates }
    }

    /// The candidates of each independent area, in ascending order.
    pub fn areas(&self) -> Vec<Vec<usize>> {
        let mut area_of: Vec<usize> =
            self.candidates.iter().map(|candidate| candidate.point).collect();
        for (a, candidate) in self.candidates.iter().enumerate() {
            for &b in &candidate.conflicts {
                let (from, to) = (area_of[b], area_of[a]);
                if from != to {
                    area_of.iter_mut().filter(|area| **area == from).for_each(|area| *area = to);
                }
            }
        }
        let mut indices: Vec<usize> = (0..area_of.len()).collect();
        indices.sort_by_key(|&index| area_of[index]);
        indices.chunk_by(|&a, &b| area_of[a] == area_of[b]).map(<[usize]>::to_vec).collect()
    }
}
