//! The symbols and labels of a layer's points.

use std::cmp::Reverse;

use kurbo::{Circle, Point, Vec2};

use super::{Group, Item, Paint, Pen, Side, Text, polyline};
use crate::label::{LabelBox, Labeling, Outcome};
use crate::layout::{Form, Layout, MapSheet, TierStyle};
use crate::project::{Palette, Symbol};

/// In ems.
const LEADER_WIDTH: f64 = 0.05;

pub fn symbols(layout: &Layout, sheet: &MapSheet, layer: usize, labeling: &Labeling) -> Group {
    let places = layout.problem.places();
    let is_drawn = |&index: &usize| {
        layout.entries[index].kind() == "point"
            && labeling.outcomes[index].is_symbol_shown()
            && sheet.frame.map_pt.contains(places[index].point)
    };
    let mut drawn: Vec<usize> = sheet.places_of_layer[layer].clone().filter(is_drawn).collect();
    drawn.sort_by_key(|&index| Reverse(places[index].tier));
    let items = drawn
        .into_iter()
        .map(|index| symbol(places[index].point, &sheet.styles[index], sheet.project.palette()));
    Group { name: sheet.project.layers[layer].name.clone(), clip: None, items: items.collect() }
}

/// A shape whose light rim stays within the radius that the labels keep clear of.
pub fn symbol(centre: Point, style: &TierStyle, palette: &Palette) -> Item {
    let rim = Pen::solid(palette.paper, 0.2 * style.symbol_radius_pt);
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

pub fn leaders(sheet: &MapSheet, labeling: &Labeling) -> Group {
    let leader = |(outcome, style): (&Outcome, &TierStyle)| {
        let line = outcome.label()?.footprint.leader()?;
        Some(Item::path(
            polyline([line.p0, line.p1], false),
            Paint::stroked(style.text_color, LEADER_WIDTH * style.font_size_pt),
        ))
    };
    Group {
        name: "Leaders".into(),
        clip: None,
        items: labeling.outcomes.iter().zip(&sheet.styles).filter_map(leader).collect(),
    }
}

pub fn labels(sheet: &MapSheet, layer: usize, labeling: &Labeling) -> Group {
    let item = |index: usize| {
        let placed = labeling.outcomes[index].label()?;
        Some(label(
            sheet.form(index, placed.position)?,
            &placed.footprint.area,
            &sheet.styles[index],
            sheet.project.palette(),
        ))
    };
    let items = sheet.places_of_layer[layer].clone().filter_map(item).collect();
    Group { name: format!("{} labels", sheet.project.layers[layer].name), clip: None, items }
}

pub fn label(
    Form { text, size_pt, baseline }: Form,
    area: &LabelBox,
    style: &TierStyle,
    palette: &Palette,
) -> Item {
    let inset = (style.padding_em().to_vec2() - text.bounds_em.origin().to_vec2()) * size_pt;
    let (origin, axis) = baseline
        .as_ref()
        .map_or((area.at((area.local.origin() + inset).into()), area.axis), |it| it.at(0.0));
    let halo = (style.halo_pt > 0.0)
        .then(|| Pen::solid(palette.halo, 2.0 * style.halo_pt * size_pt / style.font_size_pt));
    Item::Text(Text {
        shaped: text,
        origin,
        axis,
        curve: baseline,
        size_pt,
        color: style.text_color,
        halo,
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
