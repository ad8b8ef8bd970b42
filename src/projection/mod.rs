//! From longitude and latitude to a flat map.
//!
//! The formulas are the spherical ones of Snyder (1987) and Šavrič et al. (2019). At the scale of
//! a page they are indistinguishable from the ellipsoidal ones.

mod clip;
mod extent;
mod shapes;

use std::f64::consts::FRAC_PI_4;

use geo::Coord;
use kurbo::{Point, Rect};

pub use self::clip::{clip_line, clip_ring};
pub use self::extent::Extent;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum ProjectionKind {
    /// Equal Earth: true areas, for the world
    EqualEarth,
    /// Lambert azimuthal: true areas, for continents and the poles
    Azimuthal,
    /// Lambert conformal conic: true shapes, for countries in the middle latitudes
    Conic,
    /// Transverse Mercator: true shapes, for small or tall regions
    TransverseMercator,
    /// Mercator, as on web maps
    Mercator,
    /// No projection: x and y as they are
    None,
}

impl ProjectionKind {
    pub fn title(self) -> &'static str {
        match self {
            Self::EqualEarth => "Equal Earth",
            Self::Azimuthal => "Lambert azimuthal",
            Self::Conic => "Lambert conic",
            Self::TransverseMercator => "Transverse Mercator",
            Self::Mercator => "Mercator",
            Self::None => "None (x and y)",
        }
    }

    /// The kind that distorts this extent least.
    pub fn fitting(extent: &Extent) -> Self {
        let latitude = extent.centre().y.abs();
        if extent.circles_a_pole() {
            Self::Azimuthal
        } else if extent.width_deg() > 150.0 || extent.height_deg() > 110.0 {
            Self::EqualEarth
        } else if extent.width_deg() > 65.0 || extent.height_deg() > 40.0 || latitude > 70.0 {
            Self::Azimuthal
        } else if extent.width_deg() > 4.0 && latitude > 20.0 {
            Self::Conic
        } else if extent.width_deg() > 20.0 {
            Self::Mercator
        } else {
            Self::TransverseMercator
        }
    }
}

/// A kind of projection, centred on an extent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Projection {
    pub kind: ProjectionKind,
    /// `None` for data that is already on a plane.
    centre_deg: Option<Coord>,
}

impl Projection {
    pub const PLANE: Self = Self { kind: ProjectionKind::None, centre_deg: None };

    pub fn new(kind: ProjectionKind, extent: &Extent) -> Self {
        let mut centre = extent.centre();
        if kind == ProjectionKind::Azimuthal && extent.circles_a_pole() {
            centre = Coord { x: 0.0, y: 90f64.copysign(centre.y) };
        } else if extent.is_worldwide() {
            centre.x = 0.0;
        }
        if kind == ProjectionKind::Conic {
            // The cone degenerates on the equator and at the poles.
            centre.y = centre.y.abs().clamp(5.0, 85.0).copysign(centre.y);
        }
        Self { kind, centre_deg: Some(centre) }
    }

    /// The point on the map, or `None` if this projection cannot show it.
    pub fn point(&self, at: Coord) -> Option<Point> {
        let Some(centre) = self.centre_deg else { return Some(Point::new(at.x, at.y)) };
        let east = at.x - centre.x;
        let local =
            Point::new(east - 360.0 * ((east.abs() - 180.0) / 360.0).ceil().copysign(east), at.y);
        let shown = self.domain_deg().inflate(1e-6, 1e-6).contains(local);
        shown.then(|| self.project(local))
    }

    /// The part of the globe that is drawn, with longitude counted from the central meridian.
    fn domain_deg(&self) -> Rect {
        let latitude = self.centre_deg.map_or(0.0, |centre| centre.y);
        let own_side = |far_side: f64| {
            let pole = 90f64.copysign(latitude);
            Rect::from_points((-180.0, -far_side * pole / 90.0), (180.0, pole))
        };
        match self.kind {
            ProjectionKind::EqualEarth | ProjectionKind::None => {
                Rect::new(-180.0, -90.0, 180.0, 90.0)
            }
            ProjectionKind::Mercator => Rect::new(-180.0, -85.0, 180.0, 85.0),
            ProjectionKind::TransverseMercator => Rect::new(-80.0, -90.0, 80.0, 90.0),
            ProjectionKind::Conic => own_side(60.0),
            // The point opposite the centre has no single place on the map.
            ProjectionKind::Azimuthal if latitude.abs() > 40.0 => own_side(latitude.abs() - 10.0),
            ProjectionKind::Azimuthal => Rect::new(-170.0, -90.0, 170.0, 90.0),
        }
    }

    fn project(&self, local_deg: Point) -> Point {
        let (lon, lat) = (local_deg.x.to_radians(), local_deg.y.clamp(-90.0, 90.0).to_radians());
        let centre_lat = self.centre_deg.map_or(0.0, |centre| centre.y.to_radians());
        match self.kind {
            ProjectionKind::None => Point::new(lon, lat),
            ProjectionKind::Mercator => Point::new(lon, lat.sin().atanh()),
            ProjectionKind::TransverseMercator => {
                Point::new((lat.cos() * lon.sin()).atanh(), lat.sin().atan2(lat.cos() * lon.cos()))
            }
            ProjectionKind::Conic => {
                let cone = centre_lat.sin();
                let radius = (FRAC_PI_4 + lat / 2.0).tan().max(0.0).powf(-cone) / cone;
                Point::new(radius * (cone * lon).sin(), -radius * (cone * lon).cos())
            }
            ProjectionKind::Azimuthal => {
                let (sin, cos) = centre_lat.sin_cos();
                let scale = (2.0 / (1.0 + sin * lat.sin() + cos * lat.cos() * lon.cos())).sqrt();
                let north = cos * lat.sin() - sin * lat.cos() * lon.cos();
                Point::new(scale * lat.cos() * lon.sin(), scale * north)
            }
            ProjectionKind::EqualEarth => equal_earth(lon, lat),
        }
    }
}

fn equal_earth(lon: f64, lat: f64) -> Point {
    const TERMS: [(f64, i32); 4] = [(1.340264, 1), (-0.081106, 3), (0.000893, 7), (0.003796, 9)];
    let half_root_3 = 3f64.sqrt() / 2.0;
    let angle = (half_root_3 * lat.sin()).asin();
    let y = TERMS.iter().map(|&(factor, power)| factor * angle.powi(power)).sum();
    let slope: f64 = TERMS
        .iter()
        .map(|&(factor, power)| factor * f64::from(power) * angle.powi(power - 1))
        .sum();
    Point::new(lon * angle.cos() / (half_root_3 * slope), y)
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    fn extent(points: &[(f64, f64)]) -> Extent {
        Extent::of(points.iter().map(|&point| point.into())).unwrap()
    }

    #[test]
    fn the_kind_suits_the_extent() {
        let kind = |points: &[(f64, f64)]| ProjectionKind::fitting(&extent(points));
        assert_eq!(kind(&[(-2.0, 37.4), (-0.7, 38.7)]), ProjectionKind::TransverseMercator);
        assert_eq!(kind(&[(-9.0, 36.0), (4.0, 44.0)]), ProjectionKind::Conic);
        assert_eq!(
            kind(&[(-120.0, 35.0), (0.0, 51.0), (150.0, -34.0)]),
            ProjectionKind::EqualEarth
        );
        assert_eq!(kind(&[(-120.0, 70.0), (0.0, 78.0), (120.0, 72.0)]), ProjectionKind::Azimuthal);
    }

    #[test]
    fn neighbours_across_the_antimeridian_stay_neighbours() {
        let (suva, apia) = ((178.4, -18.1), (-171.8, -13.8));
        for &kind in ProjectionKind::value_variants() {
            let projection = Projection::new(kind, &extent(&[suva, apia]));
            let step =
                projection.point(apia.into()).unwrap() - projection.point(suva.into()).unwrap();
            assert!((0.1..0.3).contains(&step.x) && step.y > 0.0, "{kind:?}: {step:?}");
        }
    }

    #[test]
    fn equal_area_kinds_keep_areas_and_conformal_kinds_keep_angles() {
        use ProjectionKind::*;
        for kind in [EqualEarth, Azimuthal, Conic, TransverseMercator, Mercator] {
            let projection = Projection::new(kind, &extent(&[(-9.0, 36.0), (4.0, 44.0)]));
            let step_deg = 1e-5;
            let at = |x, y| projection.point(Coord { x, y }).unwrap();
            let east = (at(20.0 + step_deg / 0.5, 60.0) - at(20.0, 60.0)) / step_deg.to_radians();
            let north = (at(20.0, 60.0 + step_deg) - at(20.0, 60.0)) / step_deg.to_radians();
            let error = match kind {
                EqualEarth | Azimuthal => east.cross(north) - 1.0,
                _ => (east.turn_90() - north).hypot(),
            };
            assert!(error.abs() < 1e-4, "{kind:?}: {error}");
        }
    }
}
