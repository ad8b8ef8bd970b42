//! The smallest range of longitude and latitude around some points.

use geo::Coord;

/// In degrees. `east` exceeds 180 where the extent crosses the antimeridian.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Extent {
    west: f64,
    east: f64,
    south: f64,
    north: f64,
}

impl Extent {
    /// Leaves out the widest stretch of longitude that holds no point. Linear time.
    pub fn of(points: impl Iterator<Item = Coord>) -> Option<Self> {
        let mut by_degree: [Option<(f64, f64)>; 360] = [None; 360];
        let (mut south, mut north) = (90f64, -90f64);
        for Coord { x, y } in points {
            let shifted = (x + 180.0).rem_euclid(360.0);
            let x = shifted - 180.0;
            let (west, east) = by_degree[(shifted as usize).min(359)].get_or_insert((x, x));
            (*west, *east) = (west.min(x), east.max(x));
            (south, north) = (south.min(y), north.max(y));
        }
        let spans: Vec<(f64, f64)> = by_degree.into_iter().flatten().collect();
        let plain = (spans.first()?.0, spans.last()?.1);
        let crossing = spans.windows(2).map(|pair| (pair[1].0, pair[0].1 + 360.0));
        let narrowest = |a: &(f64, f64), b: &(f64, f64)| (a.1 - a.0).total_cmp(&(b.1 - b.0));
        let (west, east) = std::iter::once(plain).chain(crossing).min_by(narrowest)?;
        Some(Self { west, east, south, north })
    }

    pub fn width_deg(&self) -> f64 {
        self.east - self.west
    }

    pub fn height_deg(&self) -> f64 {
        self.north - self.south
    }

    pub fn centre(&self) -> Coord {
        Coord { x: self.west.midpoint(self.east), y: self.south.midpoint(self.north) }
    }

    /// West, south, east and north, with a small margin and no more decimals than that needs.
    pub fn rounded_outwards(&self) -> [f64; 4] {
        let margin_deg = 0.02 * self.width_deg().max(self.height_deg()).max(1e-6);
        let steps_per_deg = 10f64.powf((-margin_deg.log10().floor()).max(0.0));
        let down = |angle: f64| ((angle - margin_deg) * steps_per_deg).floor() / steps_per_deg;
        let east = if self.east > 180.0 { self.east - 360.0 } else { self.east };
        [
            down(self.west).max(-180.0),
            down(self.south).max(-90.0),
            (-down(-east)).min(180.0),
            (-down(-self.north)).min(90.0),
        ]
    }

    /// Whether the whole globe, centred on Greenwich, is the natural frame.
    pub fn is_worldwide(&self) -> bool {
        self.width_deg() > 250.0 && !self.circles_a_pole()
    }

    pub(super) fn circles_a_pole(&self) -> bool {
        self.width_deg() > 180.0 && (self.south > 45.0 || self.north < -45.0)
    }
}
