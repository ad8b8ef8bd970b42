//! Finding free room for a name on a leader.
//!
//! The names stand in rows that the whole page shares, left and right of their points. So the names
//! around a crowd stack up without gaps, and since leaders may not cross, they fan out in order.

use kurbo::{Line, ParamCurveNearest, Point, Rect, Size, Vec2};

use super::Setting;
use crate::label::{LabelBox, SYMBOL_CORE};

// In line heights.
const SHORTEST_LEADER: f64 = 0.9;
const SEARCH_STEP: f64 = 0.25;
/// The room between a led name and any symbol, which keeps it from being taken for that one's.
const SYMBOL_GAP: f64 = 0.6;
/// In a row, a second position lies at least this far beyond the first.
const SECOND_GAP: f64 = 2.0;
/// Half the width of the strip that a leader takes, and a little more.
const LEADER_ROOM: f64 = 0.055;
/// A steeper leader would run along the ends of the names in the rows that it passes.
const MAX_SLOPE: f64 = 2.5;
/// From one row to the next, in line heights. The box of a name is a little higher than one.
const ROW_PITCH: f64 = 1.02;

/// A box, and the leader from the edge of a symbol to the middle of its nearer side.
pub struct Callout {
    pub area: LabelBox,
    pub leader: Line,
}

impl Setting<'_> {
    /// For a label of this size and line height, with leaders of up to so many line heights. Neither
    /// the box nor the leader meets a symbol that is as important as the place's own.
    pub(super) fn callouts(
        &self,
        index: usize,
        size: Size,
        height_pt: f64,
        max_length: f64,
    ) -> Vec<Callout> {
        let place = &self.places[index];
        let reach_pt = place.symbol_radius + max_length * height_pt;
        let region = Rect::from_center_size(
            place.point,
            (2.0 * (reach_pt + size.width), 2.0 * (reach_pt + size.height)),
        );
        let peers = self
            .symbols
            .peers_within(place.tier, region.inset(height_pt))
            .filter(|&other| other != index);
        let mut peers: Vec<(Point, f64)> = peers
            .map(|other| (self.places[other].point, self.places[other].symbol_radius))
            .collect();
        // The nearest block most leaders, so they are tested first.
        peers.sort_by(|a, b| {
            a.0.distance_squared(place.point).total_cmp(&b.0.distance_squared(place.point))
        });
        let is_free = |callout: &Callout| {
            let bounds = callout.area.local + callout.area.anchor.to_vec2();
            self.sheet.frame.map_pt.contains_rect(bounds)
                && peers.iter().all(|&(centre, radius)| {
                    let core_pt = SYMBOL_CORE * radius + LEADER_ROOM * height_pt;
                    !bounds.inset(radius + SYMBOL_GAP * height_pt).contains(centre)
                        && callout.leader.nearest(centre, 0.0).distance_sq > core_pt.powi(2)
                })
        };

        let mut callouts = Vec::new();
        let pitch_pt = ROW_PITCH * height_pt;
        let own_row = (place.point.y / pitch_pt).round() as i64;
        let row_count = max_length as i64;
        let step_pt = SEARCH_STEP * height_pt;
        for side in [1.0, -1.0] {
            for row in own_row - row_count..=own_row + row_count {
                // A label of several lines starts in its row and fills those above.
                let y = row as f64 * pitch_pt + (size.height - height_pt) / 2.0;
                let nearest_pt = ((y - place.point.y).abs() / MAX_SLOPE).max(step_pt);
                let mut x = side * ((side * place.point.x + nearest_pt) / step_pt).ceil() * step_pt;
                let mut found_count = 0;
                while found_count < 2 && Point::new(x, y).distance(place.point) <= reach_pt {
                    let callout =
                        Callout::new(place.point, place.symbol_radius, Point::new(x, y), size);
                    let is_long_enough = Point::new(x, y).distance(place.point)
                        >= place.symbol_radius + SHORTEST_LEADER * height_pt;
                    if is_long_enough && is_free(&callout) {
                        callouts.push(callout);
                        found_count += 1;
                        x += side * SECOND_GAP * height_pt;
                    } else {
                        x += side * step_pt;
                    }
                }
            }
        }
        callouts
    }
}

impl Callout {
    fn new(point: Point, radius_pt: f64, anchor: Point, size: Size) -> Self {
        let left = if anchor.x > point.x { 0.0 } else { -size.width };
        let local = Rect::from_origin_size((left, -size.height / 2.0), size);
        Self {
            area: LabelBox { anchor, axis: Vec2::new(1.0, 0.0), local },
            leader: Line::new(point + (anchor - point).normalize() * radius_pt, anchor),
        }
    }
}
