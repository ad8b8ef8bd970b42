//! The symbols and labels of a layer's points.

use std::cmp::Reverse;
use std::sync::Arc;

use kurbo::{Circle, Point};

use super::{Group, Item, Paint, Pen, Side, Text};
use crate::color::Color;
use crate::label::{LabelBox, Labeling, Place};
use crate::layout::{MapSheet, TierStyle};
use crate::text::ShapedText;

const HALO: Color = Color::hex(0xfffefa).with_opacity(204);

pub fn symbols(sheet: &MapSheet, layer: usize, places: &[Place], labeling: &Labeling) -> Group {
    let is_drawn = |&index: &usize| {
        labeling.outcomes[index].is_symbol_shown()
            && sheet.frame.map_pt.contains(places[index].point)
    };
    let mut drawn: Vec<&Place> =
        sheet.places_of_layer[layer].clone().filter(is_drawn).map(|i| &places[i]).collect();
    drawn.sort_by_key(|place| Reverse(place.tier));
    let items =
        drawn.into_iter().map(|place| symbol(place.point, &sheet.styles[usize::from(place.tier)]));
    Group { name: sheet.project.layers[layer].name.clone(), clip: None, items: items.collect() }
}

/// A dot whose light rim stays within the radius that the labels keep clear of.
pub fn symbol(centre: Point, style: &TierStyle) -> Item {
    let rim = Pen::solid(Color::WHITE, 0.2 * style.symbol_radius_pt);
    let circle = Circle::new(centre, style.symbol_radius_pt - rim.width_pt / 2.0);
    Item::Dot { circle, paint: Paint { fill: Some(style.symbol_color), stroke: Some(rim) } }
}

pub fn labels(sheet: &MapSheet, layer: usize, places: &[Place], labeling: &Labeling) -> Group {
    let item = |index: usize| {
        let (area, shaped) = (labeling.outcomes[index].label()?.area, sheet.texts[index].clone()?);
        Some(label(shaped, &area, &sheet.styles[usize::from(places[index].tier)]))
    };
    let items = sheet.places_of_layer[layer].clone().filter_map(item).collect();
    Group { name: format!("{} labels", sheet.project.layers[layer].name), clip: None, items }
}

pub fn label(shaped: Arc<ShapedText>, area: &LabelBox, style: &TierStyle) -> Item {
    let inset = (TierStyle::PADDING_EM.to_vec2() - shaped.bounds_em.origin().to_vec2())
        * style.font_size_pt;
    Item::Text(Text {
        shaped,
        origin: area.at((area.local.origin() + inset).into()),
        axis: area.axis,
        size_pt: style.font_size_pt,
        color: style.text_color,
        halo: Some(Pen::solid(HALO, 2.0 * TierStyle::PADDING_EM.height * style.font_size_pt)),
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
