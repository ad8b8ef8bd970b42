//! Distances between clients and sites: straight on a plane, or geodesic in kilometres on WGS 84.

use geo::{Coord, Distance, Geodesic, Point};
use rayon::prelude::*;

const EQUATORIAL_RADIUS_KM: f64 = 6378.137;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const POLAR_RADIUS_KM: f64 = EQUATORIAL_RADIUS_KM * (1.0 - FLATTENING);
/// With more pairs than this, Karney's method gives way to Lambert's formula, which is some forty
/// times as fast.
const MOST_EXACT_PAIRS: usize = 100_000;

/// A place in space, such that a nearer place has a shorter chord. On the globe, that is the point
/// of the unit sphere at its reduced latitude.
pub type Spot = [f64; 3];

#[derive(Debug)]
pub struct Distances {
    pub(super) clients: Vec<Spot>,
    pub(super) sites: Vec<Spot>,
    formula: Formula,
}

#[derive(Debug)]
enum Formula {
    Straight,
    Lambert,
    /// Client by client.
    Karney(Vec<f64>),
}

impl Distances {
    pub fn on_plane(clients: &[Coord], sites: &[Coord]) -> Self {
        let spots = |points: &[Coord]| points.iter().map(|at| [at.x, at.y, 0.0]).collect();
        Self { clients: spots(clients), sites: spots(sites), formula: Formula::Straight }
    }

    pub fn on_globe(clients: &[Coord], sites: &[Coord]) -> Self {
        let point = |at: &Coord| Point::new(at.x, at.y.clamp(-90.0, 90.0));
        let row =
            |from| sites.iter().map(move |to| Geodesic.distance(point(from), point(to)) / 1e3);
        let formula = match clients.len() * sites.len() <= MOST_EXACT_PAIRS {
            true => Formula::Karney(clients.par_iter().flat_map_iter(row).collect()),
            false => Formula::Lambert,
        };
        let spots = |points: &[Coord]| points.iter().copied().map(on_sphere).collect();
        Self { clients: spots(clients), sites: spots(sites), formula }
    }

    pub fn is_geodesic(&self) -> bool {
        !matches!(self.formula, Formula::Straight)
    }

    pub(super) fn site_count(&self) -> usize {
        self.sites.len()
    }

    pub(super) fn between(&self, client: usize, site: usize) -> f64 {
        match &self.formula {
            Formula::Straight => chord(self.clients[client], self.sites[site]),
            Formula::Lambert => lambert_km(self.clients[client], self.sites[site]),
            Formula::Karney(table) => table[client * self.sites.len() + site],
        }
    }

    /// No two places with a chord this long are nearer.
    pub(super) fn at_least(&self, chord: f64) -> f64 {
        if self.is_geodesic() { POLAR_RADIUS_KM * arc(chord) * (1.0 - 1e-12) } else { chord }
    }
}

pub fn chord(a: Spot, b: Spot) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
}

fn arc(chord: f64) -> f64 {
    2.0 * (chord / 2.0).min(1.0).asin()
}

fn on_sphere(at: Coord) -> Spot {
    let (sine, cosine) = at.y.to_radians().sin_cos();
    let (height, radius) = ((1.0 - FLATTENING) * sine).atan2(cosine).sin_cos();
    let (east, greenwich) = at.x.to_radians().sin_cos();
    [radius * greenwich, radius * east, height]
}

/// Lambert (1942), with its half angles written as heights on the sphere.
fn lambert_km(a: Spot, b: Spot) -> f64 {
    let chord = chord(a, b);
    let (arc, sine_squared) = (arc(chord), (chord * chord / 4.0).clamp(1e-300, 1.0));
    let cosine_squared = (1.0 - sine_squared).max(1e-300);
    let sine = 2.0 * (sine_squared * cosine_squared).sqrt();
    let (mean, half_difference) = ((a[2] + b[2]) / 2.0, (a[2] - b[2]) / 2.0);
    let correction = (arc - sine) * (mean.powi(2) / cosine_squared).min(1.0)
        + (arc + sine) * (half_difference.powi(2) / sine_squared).min(1.0);
    let length_km = EQUATORIAL_RADIUS_KM * (arc - FLATTENING / 2.0 * correction);
    length_km.max(POLAR_RADIUS_KM * arc)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn lambert_is_within_three_millionths_of_karney(
            (x, y) in (-180.0..180.0f64, -90.0..=90.0f64),
            (east, north) in (-1.0..1.0f64, -1.0..1.0f64),
            span in prop::sample::select(vec![0.0, 0.001, 1.0, 60.0f64]),
        ) {
            let from = Coord { x, y };
            let to = Coord { x: x + span * east, y: (y + span * north).clamp(-90.0, 90.0) };
            let exact = Distances::on_globe(&[from], &[to]);
            let (exact_km, ends) = (exact.between(0, 0), (exact.clients[0], exact.sites[0]));
            prop_assert!((lambert_km(ends.0, ends.1) - exact_km).abs() <= 3e-6 * exact_km + 1e-9);
            prop_assert!(exact.at_least(chord(ends.0, ends.1)) <= exact_km + 1e-9);
        }
    }
}
