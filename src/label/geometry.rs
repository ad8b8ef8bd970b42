//! Label boxes, and the positions that they may take around a point.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Point, Rect, Size, Vec2};
use rstar::AABB;

/// Boxes may touch. Overlaps thinner than this share of a box's height are rounding errors.
const TOLERANCE: f64 = 1e-7;
/// The most positions that a set has.
pub const MOST_RING_POSITIONS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Positions {
    /// NE, SE, SW, NW, then N, E, S, W
    Around,
    /// NE, SE, SW, NW
    Corners,
    /// The four corners, then the same turned by 45 degrees
    Slanted,
}

impl Positions {
    pub fn count(self) -> u8 {
        if self == Self::Corners { 4 } else { 8 }
    }

    pub fn name(self, position: u8) -> &'static str {
        let names = ["NE", "SE", "SW", "NW", "N", "E", "S", "W"];
        let turned = ["NE, turned", "SE, turned", "SW, turned", "NW, turned"];
        match usize::from(position) {
            MOST_RING_POSITIONS.. => "Fitted",
            at @ 4.. if self == Self::Slanted => turned[at % 4],
            at => names[at % 8],
        }
    }

    /// The box at a position, counted from 0, that touches a symbol of this radius.
    pub fn label_box(self, position: u8, point: Point, radius: f64, size: Size) -> LabelBox {
        const CORNERS: [(f64, f64); 4] = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
        const SIDES: [(f64, f64); 4] = [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)];
        let (level, turned) = (Vec2::new(1.0, 0.0), Vec2::splat(FRAC_1_SQRT_2));
        let (directions, axis) = match self {
            _ if position < 4 => (CORNERS, level),
            Self::Slanted => (CORNERS, turned),
            _ => (SIDES, level),
        };
        let (east, north) = directions[usize::from(position % 4)];
        // A corner label stands beside its symbol: the room for descenders already lifts it.
        let outwards = if east == 0.0 { axis.turn_90() * north } else { axis * east };
        let origin = ((east - 1.0) / 2.0 * size.width, (north - 1.0) / 2.0 * size.height);
        LabelBox {
            anchor: point + outwards * radius,
            axis,
            local: Rect::from_origin_size(origin, size),
        }
    }
}

/// A rectangle, perhaps turned, that is tied to its symbol at a corner or the middle of a side.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LabelBox {
    pub anchor: Point,
    /// The unit vector along the text.
    pub axis: Vec2,
    /// The box as seen from the anchor, with x along the axis.
    pub local: Rect,
}

impl LabelBox {
    /// A box that is tied to no symbol.
    pub fn around(centre: Point, size: Size, angle_deg: f64) -> Self {
        let axis = Vec2::from_angle(angle_deg.to_radians());
        Self { anchor: centre, axis, local: Rect::from_center_size(Point::ZERO, size) }
    }

    pub fn centre(&self) -> Point {
        self.at(self.local.center().into())
    }

    /// The point of the box that is nearest to this one; itself if it is inside.
    pub fn nearest_to(&self, point: Point) -> Point {
        let (shift, Rect { x0, y0, x1, y1 }) = (point - self.anchor, self.local);
        self.at((self.axis.dot(shift).clamp(x0, x1), self.axis.cross(shift).clamp(y0, y1)))
    }

    /// [`Self::length_within`] for many segments, most of which are elsewhere.
    pub fn length_gauge(self) -> impl Fn(kurbo::Line) -> f64 {
        let bounds = self.bounds();
        move |it| {
            if Rect::from_points(it.p0, it.p1).overlaps(bounds) {
                self.length_within(it)
            } else {
                0.0
            }
        }
    }

    /// The length of a segment that lies in the box, by the clipping of Liang and Barsky (1984).
    pub fn length_within(&self, segment: kurbo::Line) -> f64 {
        let (start, way) = (segment.p0 - self.anchor, segment.p1 - segment.p0);
        let Rect { x0, y0, x1, y1 } = self.local;
        let (mut enters, mut leaves) = (0f64, 1f64);
        for (axis, low, high) in [(self.axis, x0, x1), (self.axis.turn_90(), y0, y1)] {
            let (at, rate) = (axis.dot(start), axis.dot(way));
            if rate != 0.0 {
                let (a, b) = ((low - at) / rate, (high - at) / rate);
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            } else if !(low..=high).contains(&at) {
                return 0.0;
            }
        }
        if leaves > enters { (leaves - enters) * way.length() } else { 0.0 }
    }

    /// With this much less on every side.
    pub fn shrunk(self, by: Size) -> Self {
        let by = by.min(self.local.size() * 0.4);
        Self { local: self.local.inflate(-by.width, -by.height), ..self }
    }

    pub fn at(&self, (x, y): (f64, f64)) -> Point {
        self.anchor + (self.axis * x + self.axis.turn_90() * y)
    }

    /// Anticlockwise from the start of the text's lower edge.
    pub fn corners(&self) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = self.local;
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| self.at(corner))
    }

    /// Where a reader looks for the label's symbol, other than the anchor.
    pub fn sight_points(&self, positions: Positions) -> impl Iterator<Item = Point> {
        let Rect { x0, y0, x1, y1 } = self.local;
        let Point { x, y } = self.local.center();
        let spots = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x, y0), (x1, y), (x, y1), (x0, y)];
        let count = if positions == Positions::Around { 8 } else { 4 };
        spots.into_iter().take(count).filter(|&spot| spot != (0.0, 0.0)).map(|spot| self.at(spot))
    }

    pub fn height(&self) -> f64 {
        self.local.height()
    }

    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.corners();
        Rect::from_points(a, c).union_pt(b).union_pt(d)
    }

    /// Whether the interiors meet, by the separating axis theorem.
    pub fn overlaps(&self, other: &Self) -> bool {
        let tolerance = TOLERANCE * self.height().min(other.height());
        let reaches = |a: &Self, b: &Self| {
            let (gap_x, gap_y) = a.gaps(b.anchor, b.axis, b.local);
            gap_x.max(gap_y) < -tolerance
        };
        reaches(self, other) && reaches(other, self)
    }

    /// Whether a disc of this radius, centred somewhere in the region, may enter the box. The
    /// answer is exact for a region that is one point.
    pub fn is_within(&self, radius: f64, region: Rect) -> bool {
        let local = Rect::from_origin_size(Point::ZERO, region.size());
        let (gap_x, gap_y) = self.gaps(region.origin(), Vec2::new(1.0, 0.0), local);
        let reach = radius - TOLERANCE * self.height();
        gap_x.max(gap_y) < reach
            && (gap_x.min(gap_y) <= 0.0 || Vec2::new(gap_x, gap_y).length() < reach)
    }

    /// The free space to another rectangle, along and across the axis. Negative where they overlap.
    fn gaps(&self, anchor: Point, axis: Vec2, local: Rect) -> (f64, f64) {
        let (cos, sin) = (self.axis.dot(axis), self.axis.cross(axis));
        let (shift, middle, half) = (anchor - self.anchor, local.center(), local.size() / 2.0);
        let along = self.axis.dot(shift) + cos * middle.x - sin * middle.y;
        let across = self.axis.cross(shift) + sin * middle.x + cos * middle.y;
        let reach_along = cos.abs() * half.width + sin.abs() * half.height;
        let reach_across = sin.abs() * half.width + cos.abs() * half.height;
        let Rect { x0, y0, x1, y1 } = self.local;
        ((x0 - along).max(along - x1) - reach_along, (y0 - across).max(across - y1) - reach_across)
    }
}

pub fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x0, rect.y0], [rect.x1, rect.y1])
}

pub fn spot(point: Point) -> Rect {
    Rect::from_points(point, point)
}
