//! Drawing the map's edge, and the panels that stand around it and on it.

use kurbo::{Point, Rect, Shape};

use super::{Group, Item, Paint, Pen, Text, backdrop, places, polyline};
use crate::layout::{Key, KeyList, MapSheet, Panel, Swatch};
use crate::project::{Fixture, Palette};

/// `key` draws the legend's key of this number around a centre.
pub fn groups(
    sheet: &MapSheet,
    panels: &[Panel],
    key: impl Fn(usize, Point) -> Item,
) -> Vec<Group> {
    let (frame, palette, unit) =
        (&sheet.frame, sheet.project.palette(), sheet.frame.furniture_unit_pt);
    let edge = if frame.shows_globe { backdrop::globe(frame) } else { frame.map_pt.to_path(0.1) };
    let (group, rim) = (
        |name: &str, items| Group { name: name.into(), clip: None, items },
        Some(Pen::solid(palette.faint_ink, 0.5 * unit)),
    );
    let panel = |panel: &Panel| {
        let has_card = panel.is_on_map && panel.fixture != Fixture::NorthArrow;
        let card = has_card.then(|| {
            Item::path(panel.bounds.to_path(0.1), Paint { fill: Some(palette.paper), stroke: rim })
        });
        let figure = match (panel.fixture, &panel.marks[..]) {
            (Fixture::ScaleBar, &[left, right]) => scale_bar(left, right, palette, unit),
            (Fixture::NorthArrow, &[tail, tip]) => arrow(tail, tip, palette, unit),
            (_, centres) => {
                centres.iter().enumerate().map(|(index, &centre)| key(index, centre)).collect()
            }
        };
        let ink = if panel.fixture == Fixture::Credit { palette.faint_ink } else { palette.ink };
        let captions = panel
            .captions
            .iter()
            .map(|it| Item::Text(Text::plain(it.text.clone(), it.origin, it.size_pt, ink)));
        group(panel.fixture.title(), card.into_iter().chain(figure).chain(captions).collect())
    };
    std::iter::once(group("Frame", vec![Item::path(edge, Paint { fill: None, stroke: rim })]))
        .chain(panels.iter().map(panel))
        .collect()
}

pub fn key_list(sheet: &MapSheet, list: &KeyList) -> Group {
    let palette = sheet.project.palette();
    let mut items = Vec::new();
    if !list.captions.is_empty() {
        let rim = Pen::solid(palette.faint_ink, 0.5 * sheet.frame.furniture_unit_pt);
        items.push(Item::path(
            list.card.to_path(0.1),
            Paint { fill: Some(palette.paper), stroke: Some(rim) },
        ));
    }
    for caption in &list.captions {
        items.push(Item::Text(Text::plain(
            caption.text.clone(),
            caption.origin,
            caption.size_pt,
            palette.ink,
        )));
    }
    Group { name: "Key numbers".into(), clip: None, items }
}

pub fn swatch(key: &Key<Swatch>, centre: Point, palette: &Palette) -> Item {
    match &key.symbol {
        Swatch::Symbol(style) => places::symbol(centre, style, palette),
        Swatch::Fill(style) => {
            let paint =
                Paint { fill: Some(style.fill), stroke: Some(Pen::solid(style.stroke, 0.4)) };
            Item::path(
                Rect::from_center_size(centre, (key.width_pt, 0.65 * key.width_pt)).to_path(0.1),
                paint,
            )
        }
    }
}

/// Filled and hollow in turn.
fn part(
    points: impl IntoIterator<Item = Point>,
    index: usize,
    palette: &Palette,
    unit: f64,
) -> Item {
    let paint = Paint {
        fill: Some([palette.ink, palette.paper][index % 2]),
        stroke: Some(Pen::solid(palette.ink, 0.4 * unit)),
    };
    Item::path(polyline(points, true), paint)
}

fn scale_bar(left: Point, right: Point, palette: &Palette, unit: f64) -> Vec<Item> {
    // Fifths of 1, 2 and 5 are all round.
    let corner =
        |fifths: usize, up: f64| left.lerp(right, fifths as f64 / 5.0) + (0.0, 1.3 * up * unit);
    (0..5)
        .map(|it| {
            part(
                [corner(it, -1.0), corner(it + 1, -1.0), corner(it + 1, 1.0), corner(it, 1.0)],
                it,
                palette,
                unit,
            )
        })
        .collect()
}

fn arrow(tail: Point, tip: Point, palette: &Palette, unit: f64) -> Vec<Item> {
    let half = |(index, side): (usize, f64)| {
        part(
            [tip, tail + (tip - tail).turn_90() * side, tail.lerp(tip, 0.25)],
            index,
            palette,
            unit,
        )
    };
    [0.24, -0.24].into_iter().enumerate().map(half).collect()
}
