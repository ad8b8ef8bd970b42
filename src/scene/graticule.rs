//! Meridians and parallels, with their degrees in the margin.

use geo::{Coord, LineString};
use kurbo::{Point, Rect, Vec2};

use super::{Group, Item, Paint, Text, polyline};
use crate::data::Space;
use crate::layout::{Frame, MapSheet};
use crate::projection::clip_line;
use crate::text::{Font, Shaper};
use crate::words::decimal;

const STEPS_DEG: [f64; 14] =
    [30.0, 20.0, 10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002];
/// The step is the largest that leaves this many lines along the frame's shorter side.
const FEWEST_LINES: f64 = 3.0;
/// In the frame's furniture unit.
const TEXT_SIZE: f64 = 5.5;

pub fn group(sheet: &MapSheet) -> Group {
    let (frame, palette, mut items) = (&sheet.frame, sheet.project.palette(), Vec::<Item>::new());
    let (map, size_pt) = (frame.map_pt, TEXT_SIZE * frame.furniture_unit_pt);
    let is_shown = sheet.project.furniture.graticule && sheet.project.space() == Space::Geographic;
    let (mut captions, mut shaper) = (Vec::<Item>::new(), Shaper::default());
    for (line, is_meridian, degrees) in is_shown.then(|| lines(frame)).into_iter().flatten() {
        for piece in frame
            .lines_on_page(frame.projection.line(&line))
            .into_iter()
            .flat_map(|it| clip_line(it, map))
        {
            let text = shaper.shape(&caption(degrees, is_meridian), Font::Sans);
            let (width_em, ends) = (text.advance_em, [piece[0], piece[piece.len() - 1]]);
            let (end, shift_em) = match is_meridian {
                true => (
                    ends.into_iter().find(|it| it.y < map.y0 + 0.01),
                    Vec2::new(-width_em / 2.0, -1.25),
                ),
                false => (
                    ends.into_iter().find(|it| {
                        it.x < map.x0 + 0.01 || (frame.shows_globe && it.x < map.center().x - 1.0)
                    }),
                    Vec2::new(-width_em - 0.5, -0.36),
                ),
            };
            let caption = end.map(|end: Point| {
                Item::Text(Text::plain(text, end + shift_em * size_pt, size_pt, palette.faint_ink))
            });
            captions.extend(caption.filter(|it| {
                captions.iter().all(|other| !other.bounds().inset(1.0).overlaps(it.bounds()))
            }));
            items.push(Item::path(polyline(piece, false), Paint::stroked(palette.graticule, 0.25)));
        }
    }
    items.extend(captions);
    Group { name: "Graticule".into(), clip: None, items }
}

/// Each with whether it is a meridian, and its degrees.
fn lines(frame: &Frame) -> Vec<(LineString, bool, f64)> {
    let (map, middle) = (frame.map_pt, frame.data_point(frame.map_pt.center()).unwrap_or_default());
    let probes = (0..81).map(|it| {
        map.origin()
            + (map.width() * f64::from(it % 9) / 8.0, map.height() * f64::from(it / 9) / 8.0)
    });
    let unwrapped = |at: Coord| {
        Point::new(middle.x + (at.x - middle.x + 540.0).rem_euclid(360.0) - 180.0, at.y)
    };
    let seen = probes
        .filter_map(|it| frame.data_point(it))
        .map(unwrapped)
        .fold(Rect::from_center_size(middle.x_y(), (0.0, 0.0)), |all, it| all.union_pt(it));
    let step = STEPS_DEG
        .into_iter()
        .find(|it| it * FEWEST_LINES <= seen.size().min_side())
        .unwrap_or(0.001);
    let seen = if seen.width() > 240.0 {
        Rect::new(-180.0, -90.0, 179.99, 90.0)
    } else {
        seen.inset(step)
    };
    let marks = |from: f64, to: f64| {
        ((from / step).ceil() as i64..=(to / step).floor() as i64)
            .take(400)
            .map(|it| it as f64 * step)
    };
    let line = |from: Point, to: Point| {
        (0..=60)
            .map(|it| from.lerp(to, f64::from(it) / 60.0))
            .map(|at| (at.x, at.y.clamp(-89.8, 89.8)))
            .collect()
    };
    let meridians = marks(seen.x0, seen.x1)
        .map(|x| (line(Point::new(x, seen.y0), Point::new(x, seen.y1)), true, x));
    let parallels = marks(seen.y0, seen.y1)
        .filter(|y| y.abs() < 90.0)
        .map(|y| (line(Point::new(seen.x0, y), Point::new(seen.x1, y)), false, y));
    meridians.chain(parallels).collect()
}

fn caption(degrees: f64, is_meridian: bool) -> String {
    let degrees = (((degrees + 540.0).rem_euclid(360.0) - 180.0) * 1e4).round() / 1e4;
    let side = [["S", "N"], ["W", "E"]][usize::from(is_meridian)][usize::from(degrees > 0.0)];
    format!("{}°{}", decimal(degrees.abs()), if degrees % 180.0 == 0.0 { "" } else { side })
}
