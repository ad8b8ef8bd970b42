//! The symbols and labels of a layer's points.

use std::cmp::Reverse;
use std::sync::Arc;

use kurbo::{Circle, Point, Vec2};

use super::{Group, Item, Paint, Pen, Side, Text, polyline};
use crate::color::Color;
use crate::label::{LabelBox, Labeling, Place};
use crate::layout::{MapSheet, TierStyle};
use crate::project::Symbol;
use crate::text::ShapedText;

const HALO: Color = Color::hex(0xfffefa).with_opacity(204);
/// In line heights.
const LEADER_FROM: f64 = 0.6;

pub fn symbols(sheet: &MapSheet, layer: usize, places: &[Place], labeling: &Labeling) -> Group {
    let is_drawn = |&index: &usize| {
        labeling.outcomes[index].is_symbol_shown()
            && sheet.frame.map_pt.contains(places[index].point)
    };
    let mut drawn: Vec<usize> = sheet.places_of_layer[layer].clone().filter(is_drawn).collect();
    drawn.sort_by_key(|&index| Reverse(places[index].tier));
    let items = drawn.into_iter().map(|index| symbol(places[index].point, &sheet.styles[index]));
    Group { name: sheet.project.layers[layer].name.clone(), clip: None, items: items.collect() }
}

/// A shape whose light rim stays within the radius that the labels keep clear of.
pub fn symbol(centre: Point, style: &TierStyle) -> Item {
    let rim = Pen::solid(Color::WHITE, 0.2 * style.symbol_radius_pt);
    let circle = Circle::new(centre, style.symbol_radius_pt - rim.width_pt / 2.0);
    let paint = Paint { fill: Some(style.symbol_color), stroke: Some(rim) };
    let (corners, first_deg) = match style.symbol {
        Symbol::Circle => return Item::Dot { circle, paint },
        Symbol::Square => (4, 45.0),
        Symbol::Diamond => (4, 0.0),
        Symbol::Triangle => (3, 90.0),
    };
    let angle = |corner: i32| (first_deg + f64::from(360 * corner / corners)).to_radians();
    let corner = |corner| centre + Vec2::from_angle(angle(corner)) * style.symbol_radius_pt;
    Item::path(polyline((0..corners).map(corner), true), paint)
}

/// A line from its symbol to each pinned label that stands apart from it.
pub fn leaders(sheet: &MapSheet, places: &[Place]) -> Group {
    let leader = |(place, style): (&Place, &TierStyle)| {
        let (end, height_pt) = (place.pin?.nearest_to(place.point), place.pin?.height());
        let start = place.point + (end - place.point).normalize() * place.symbol_radius;
        let is_apart = end.distance(place.point) - place.symbol_radius > LEADER_FROM * height_pt;
        is_apart.then(|| {
            Item::path(
                polyline([start, end], false),
                Paint::stroked(style.text_color, 0.05 * style.font_size_pt),
            )
        })
    };
    Group {
        name: "Leaders".into(),
        clip: None,
        items: places.iter().zip(&sheet.styles).filter_map(leader).collect(),
    }
}

pub fn labels(sheet: &MapSheet, layer: usize, labeling: &Labeling) -> Group {
    let item = |index: usize| {
        let (area, shaped) = (labeling.outcomes[index].label()?.area, sheet.texts[index].clone()?);
        Some(label(shaped, &area, &sheet.styles[index]))
    };
    let items = sheet.places_of_layer[layer].clone().filter_map(item).collect();
    Group { name: format!("{} labels", sheet.project.layers[layer].name), clip: None, items }
}

pub fn label(shaped: Arc<ShapedText>, area: &LabelBox, style: &TierStyle) -> Item {
    let inset =
        (style.padding_em().to_vec2() - shaped.bounds_em.origin().to_vec2()) * style.font_size_pt;
    Item::Text(Text {
        shaped,
        origin: area.at((area.local.origin() + inset).into()),
        axis: area.axis,
        size_pt: style.font_size_pt,
        color: style.text_color,
        halo: (style.halo_pt > 0.0).then(|| Pen::solid(HALO, 2.0 * style.halo_pt)),
        fixed_side: side_at_symbol(area),
    })
}

pub fn side_at_symbol(area: &LabelBox) -> Side {
    match (area.local.x0 < 0.0, area.local.x1 > 0.0) {
        (true, true) => Side::Middle,
        (true, false) => Side::Right,
        (false, _) => Side::Left,
    }
}
