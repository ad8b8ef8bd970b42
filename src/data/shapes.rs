//! Points, lines and polygons, each with the record that describes it.

use geo::{Coord, Geometry, LineString, Polygon};

use super::Feature;

#[derive(Debug, Clone, Default)]
pub struct Shapes {
    pub points: Vec<Feature<Coord>>,
    pub lines: Vec<Feature<LineString>>,
    pub polygons: Vec<Feature<Polygon>>,
}

// What is empty is left out, so that its record counts as having no position.
impl Shapes {
    pub fn add_point(&mut self, record: usize, shape: Coord) {
        // Binary formats write an empty point so.
        if !(shape.x.is_nan() && shape.y.is_nan()) {
            self.points.push(Feature { shape, record });
        }
    }

    pub fn add_line(&mut self, record: usize, vertices: Vec<Coord>) {
        if !vertices.is_empty() {
            self.lines.push(Feature { shape: vertices.into(), record });
        }
    }

    /// The first ring is the outer one.
    pub fn add_polygon(&mut self, record: usize, rings: Vec<Vec<Coord>>) {
        let mut rings = rings.into_iter().filter(|ring| !ring.is_empty()).map(LineString::from);
        if let Some(outer) = rings.next() {
            self.polygons.push(Feature { shape: Polygon::new(outer, rings.collect()), record });
        }
    }

    pub fn add(&mut self, record: usize, geometry: Geometry) {
        match geometry {
            Geometry::Point(point) => self.add_point(record, point.0),
            Geometry::LineString(line) => self.add_line(record, line.0),
            Geometry::Polygon(polygon) => {
                let (outer, holes) = polygon.into_inner();
                self.add_polygon(
                    record,
                    [outer].into_iter().chain(holes).map(|ring| ring.0).collect(),
                )
            }
            Geometry::MultiPoint(parts) => {
                parts.into_iter().for_each(|it| self.add(record, it.into()))
            }
            Geometry::MultiLineString(parts) => {
                parts.into_iter().for_each(|it| self.add(record, it.into()))
            }
            Geometry::MultiPolygon(parts) => {
                parts.into_iter().for_each(|it| self.add(record, it.into()))
            }
            Geometry::GeometryCollection(parts) => {
                parts.into_iter().for_each(|it| self.add(record, it))
            }
            Geometry::Line(line) => self.add_line(record, vec![line.start, line.end]),
            Geometry::Rect(rect) => self.add(record, rect.to_polygon().into()),
            Geometry::Triangle(triangle) => self.add(record, triangle.to_polygon().into()),
        }
    }

    /// Each with its record.
    pub fn vertices(&self) -> impl Iterator<Item = (usize, Coord)> {
        let rings = self.polygons.iter().flat_map(|it| {
            [it.shape.exterior()]
                .into_iter()
                .chain(it.shape.interiors())
                .map(|ring| (it.record, ring))
        });
        let lines = self.lines.iter().map(|it| (it.record, &it.shape)).chain(rings);
        let points = self.points.iter().map(|it| (it.record, it.shape));
        points.chain(lines.flat_map(|(record, line)| line.coords().map(move |&at| (record, at))))
    }

    /// Fails with the record of a vertex that cannot be moved.
    pub fn move_each(&mut self, to: impl Fn(Coord) -> Option<Coord> + Sync) -> Result<(), usize> {
        use geo::MapCoordsInPlace;
        use rayon::prelude::*;
        let to = |record: usize, at| to(at).ok_or(record);
        let points =
            self.points.par_iter_mut().map(|it| to(it.record, it.shape).map(|at| it.shape = at));
        let lines = self
            .lines
            .par_iter_mut()
            .map(|Feature { shape, record }| shape.try_map_coords_in_place(|at| to(*record, at)));
        let polygons = self
            .polygons
            .par_iter_mut()
            .map(|Feature { shape, record }| shape.try_map_coords_in_place(|at| to(*record, at)));
        points.chain(lines).chain(polygons).filter_map(Result::err).min().map_or(Ok(()), Err)
    }
}
