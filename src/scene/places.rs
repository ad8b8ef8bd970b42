//! The symbols and labels of a layer's points.

use std::cmp::Reverse;
use std::sync::Arc;

use kurbo::{Circle, Point, Vec2};

use super::{Group, Item, Paint, Pen, Side, Text, polyline};
use crate::label::{LabelBox, LabelKind, Labeling};
use crate::layout::{Form, KeyList, Layout, MapSheet, TierStyle};
use crate::project::{Palette, Placement, Symbol};
use crate::text::Shaper;

// In ems.
const LEADER_WIDTH: f64 = 0.045;
/// An area's leader ends in a dot, which tells it from a border.
const LEADER_DOT_RADIUS: f64 = 0.11;
/// A point with no name on the map has this share of its radius, and this opacity.
const QUIET_SCALE: f64 = 0.7;
const QUIET_OPACITY: u8 = 120;
/// A smaller pale dot is lost in print.
const MIN_QUIET_RADIUS_PT: f64 = 1.1;

/// The points with no name come first, so that the others lie over them.
pub fn symbols(layout: &Layout, sheet: &MapSheet, index: usize, labeling: &Labeling) -> Group {
    let places = layout.problem.places();
    let layer = &sheet.project.layers[index];
    let is_drawn = |&place: &usize| {
        layout.entries[place].is_drawn()
            && labeling.outcomes[place].is_symbol_shown()
            && sheet.frame.map_pt.contains(places[place].point)
    };
    // A layer or a point whose label the user has turned off is meant to be seen without one.
    let is_quiet = |place: usize| {
        let edit = layer.edits.get(&layout.entries[place].key.point);
        layer.text_column.is_some()
            && labeling.outcomes[place].label().is_none()
            && edit.is_none_or(|edit| edit.placement != Placement::Hidden)
    };
    let mut drawn: Vec<usize> = sheet.places_of_layer[index].clone().filter(is_drawn).collect();
    drawn.sort_by_cached_key(|&place| (!is_quiet(place), Reverse(sheet.own_tier(place))));
    let mut items = Vec::with_capacity(drawn.len());
    for place in drawn {
        let style = &sheet.styles[place];
        items.push(if is_quiet(place) {
            // Translucent dots would add up to black in a crowd, and bury the names on them.
            let land = sheet.project.palette().land.fill;
            let paint = Paint::filled(style.symbol_color.with_opacity(QUIET_OPACITY).over(land));
            shape(
                style.symbol,
                Circle::new(places[place].point, quiet_radius_pt(style)),
                0.0,
                paint,
            )
        } else {
            symbol(places[place].point, style, sheet.project.palette())
        });
    }
    Group { name: layer.name.clone(), clip: None, items }
}

fn quiet_radius_pt(style: &TierStyle) -> f64 {
    (QUIET_SCALE * style.symbol_radius_pt)
        .max(MIN_QUIET_RADIUS_PT.min(0.9 * style.symbol_radius_pt))
}

/// A shape whose light rim stays within the radius that the labels keep clear of.
pub fn symbol(centre: Point, style: &TierStyle, palette: &Palette) -> Item {
    let rim = Pen::solid(palette.paper, 0.2 * style.symbol_radius_pt);
    let paint = Paint { fill: Some(style.symbol_color), stroke: Some(rim) };
    shape(style.symbol, Circle::new(centre, style.symbol_radius_pt), rim.width_pt, paint)
}

fn shape(symbol: Symbol, outer: Circle, rim_pt: f64, paint: Paint) -> Item {
    let (corners, first_deg) = match symbol {
        Symbol::Circle => {
            return Item::Dot {
                circle: Circle::new(outer.center, outer.radius - rim_pt / 2.0),
                paint,
            };
        }
        Symbol::Square => (4, 45.0),
        Symbol::Diamond => (4, 0.0),
        Symbol::Triangle => (3, 90.0),
    };
    let angle = |corner: i32| (first_deg + f64::from(360 * corner / corners)).to_radians();
    let corner = |corner| outer.center + Vec2::from_angle(angle(corner)) * outer.radius;
    Item::path(polyline((0..corners).map(corner), true), paint)
}

pub fn leaders(sheet: &MapSheet, labeling: &Labeling) -> Group {
    let mut items = Vec::new();
    for (outcome, style) in labeling.outcomes.iter().zip(&sheet.styles) {
        let Some(footprint) = outcome.label().map(|label| &label.footprint) else { continue };
        let Some(line) = footprint.leader() else { continue };
        let size_pt = footprint.line_height() / 1.2;
        items.push(Item::path(
            polyline([line.p0, line.p1], false),
            Paint::stroked(style.text_color, LEADER_WIDTH * size_pt),
        ));
        if footprint.kind() == LabelKind::Shape {
            let circle = Circle::new(line.p0, LEADER_DOT_RADIUS * size_pt);
            items.push(Item::Dot { circle, paint: Paint::filled(style.text_color) });
        }
    }
    Group { name: "Leaders".into(), clip: None, items }
}

pub fn labels(sheet: &MapSheet, layer: usize, labeling: &Labeling, keys: &KeyList) -> Group {
    let mut shaper = Shaper::default();
    let item = |index: usize| {
        let placed = labeling.outcomes[index].label()?;
        let mut form = sheet.form(index, placed.position)?;
        if let Some(number) = keys.numbers.get(&index) {
            form.text = Arc::new(shaper.shape(&number.to_string(), form.text.font));
        }
        Some(label(form, &placed.footprint.area, &sheet.styles[index], sheet.project.palette()))
    };
    let items = sheet.places_of_layer[layer].clone().filter_map(item).collect();
    Group { name: format!("{} labels", sheet.project.layers[layer].name), clip: None, items }
}

/// The lines of a name, and a number that is narrower than its box, are flush with the side at the symbol.
pub fn label(form: Form, area: &LabelBox, style: &TierStyle, palette: &Palette) -> Item {
    let fixed_side = side_at_symbol(area);
    let alignment = f64::from(fixed_side as u8) / 2.0;
    let slack = area.local.size() - form.size_pt(style);
    let inset = (style.padding_em().to_vec2() - form.text.bounds_em.origin().to_vec2())
        * form.size_pt
        + Vec2::new(alignment * slack.width, slack.height / 2.0);
    let (origin, axis) = match &form.baseline {
        Some(baseline) => baseline.at(0.0),
        None => (area.at((area.local.origin() + inset).into()), area.axis),
    };
    let halo = Pen::solid(palette.halo, 2.0 * style.halo_pt * form.size_pt / style.font_size_pt);
    Item::Text(Text {
        shaped: if form.text.lines.is_empty() {
            form.text
        } else {
            Arc::new(form.text.aligned(alignment))
        },
        origin,
        axis,
        curve: form.baseline,
        size_pt: form.size_pt,
        color: style.text_color,
        halo: (style.halo_pt > 0.0).then_some(halo),
        fixed_side,
    })
}

pub fn side_at_symbol(area: &LabelBox) -> Side {
    match (area.local.x0 < 0.0, area.local.x1 > 0.0) {
        (true, true) => Side::Middle,
        (true, false) => Side::Right,
        (false, _) => Side::Left,
    }
}
