//! What stands around the map: its edge, the title, the legend, the scale bar and the credit.

use kurbo::{Point, Shape};

use super::{Group, Item, Paint, Text, backdrop, places, polyline};
use crate::color::Color;
use crate::layout::{MapSheet, TierStyle};
use crate::project::Look;
use crate::text::{Font, Shaper};
use crate::words::{capitalized, decimal};

const INK: Color = Color::hex(0x2b2a28);
const FAINT_INK: Color = Color::hex(0x6f6c67);

// In the frame's furniture unit.
const TITLE_SIZE: f64 = 17.0;
const KEY_SIZE: f64 = 7.5;
const CREDIT_SIZE: f64 = 6.0;
const TITLE_RISE: f64 = 11.0;
const KEY_DROP: f64 = 15.0;
const CREDIT_DROP: f64 = 29.0;

/// A heading and its keys.
#[derive(Default)]
pub struct Legend<'a> {
    pub heading: String,
    pub keys: Vec<Key<'a>>,
}

pub struct Key<'a> {
    pub text: String,
    pub symbol_width_pt: f64,
    /// Draws the symbol around a centre.
    pub symbol: Box<dyn Fn(Point) -> Item + 'a>,
}

impl Legend<'_> {
    /// The classes of the top layer that has any, or else the tiers.
    pub fn of_map(sheet: &MapSheet) -> Self {
        let key = |text: String, style: TierStyle| Key {
            text,
            symbol_width_pt: 2.0 * style.symbol_radius_pt,
            symbol: Box::new(move |centre| places::symbol(centre, &style)),
        };
        let (shown, tiers) =
            (|| sheet.project.layers.iter().rev().filter(|it| it.visible), &sheet.tiers);
        let (layer, column, keys) = if let Some((layer, column)) =
            shown().find_map(|it| Some((it, it.class_column?)))
        {
            let class = |(value, look): (&String, &Look)| {
                key(value.clone(), sheet.style(tiers.count() / 2, look.over(layer.look)))
            };
            (layer, column, layer.class_looks.iter().map(class).collect())
        } else if let Some((layer, column)) = shown().find_map(|it| Some((it, it.priority_column?)))
        {
            let tier = |tier| key(tiers.describe(tier), sheet.style(tier, layer.look));
            (layer, column, (0..tiers.count()).filter(|_| tiers.count() > 1).map(tier).collect())
        } else {
            return Self::default();
        };
        Self { heading: capitalized(&layer.data.table.columns[column]), keys }
    }
}

pub fn groups(sheet: &MapSheet, title: &str, legend: Legend<'_>) -> [Group; 5] {
    let (frame, project) = (&sheet.frame, &sheet.project);
    let (map, unit) = (frame.map_pt, frame.furniture_unit_pt);
    let edge = if frame.shows_globe { backdrop::globe(frame) } else { map.to_path(0.1) };
    let line = |text: &str, font, baseline_pt, size: f64, color| {
        let shaped = Shaper::default().shape(text, font);
        let size_pt = (size * unit).min(map.width() / shaped.advance_em);
        let text = Text::plain(shaped, Point::new(map.x0, baseline_pt), size_pt, color);
        (!text.shaped.text.is_empty()).then_some(Item::Text(text)).into_iter().collect()
    };
    let scale_bar = scale_bar(sheet);
    let legend_end_pt =
        scale_bar.iter().map(|item| item.bounds().x0 - 10.0 * unit).fold(map.x1, f64::min);
    let group = |name: &str, items| Group { name: name.into(), clip: None, items };
    [
        group("Frame", vec![Item::path(edge, Paint::stroked(FAINT_INK, 0.5 * unit))]),
        group("Title", line(title, Font::SansBold, map.y1 + TITLE_RISE * unit, TITLE_SIZE, INK)),
        group("Legend", legend_row(sheet, legend, legend_end_pt - map.x0)),
        group("Scale bar", scale_bar),
        group(
            "Credit",
            line(&project.credit, Font::Sans, map.y0 - CREDIT_DROP * unit, CREDIT_SIZE, FAINT_INK),
        ),
    ]
}

/// In smaller type if it would not fit.
fn legend_row(sheet: &MapSheet, legend: Legend<'_>, room_pt: f64) -> Vec<Item> {
    let mut shaper = Shaper::default();
    let heading = shaper.shape(&legend.heading, Font::SansBold);
    let keys: Vec<_> = legend.keys.iter().map(|key| shaper.shape(&key.text, Font::Sans)).collect();

    let (gap_em, space_em) = (1.3, 0.4);
    let width_em =
        heading.advance_em + keys.iter().map(|key| gap_em + space_em + key.advance_em).sum::<f64>();
    let symbols_pt: f64 = legend.keys.iter().map(|key| key.symbol_width_pt).sum();
    let unit = sheet.frame.furniture_unit_pt;
    let size_pt = (KEY_SIZE * unit).min((room_pt - symbols_pt) / width_em);
    if size_pt < 2.0 || keys.is_empty() {
        return Vec::new();
    }
    let mut pen = Point::new(sheet.frame.map_pt.x0, sheet.frame.map_pt.y0 - KEY_DROP * unit);
    let write = |shaped: crate::text::ShapedText, pen: &mut Point| {
        let origin = *pen;
        pen.x += (shaped.advance_em + gap_em) * size_pt;
        Item::Text(Text::plain(shaped, origin, size_pt, INK))
    };
    let mut items = vec![write(heading, &mut pen)];
    for (text, key) in keys.into_iter().zip(&legend.keys) {
        items.push((key.symbol)(pen + (key.symbol_width_pt / 2.0, 0.35 * size_pt)));
        pen.x += key.symbol_width_pt + space_em * size_pt;
        items.push(write(text, &mut pen));
    }
    items
}

fn scale_bar(sheet: &MapSheet) -> Vec<Item> {
    let Some(km_per_pt) = sheet.frame.km_per_pt else { return Vec::new() };
    let (map, unit) = (sheet.frame.map_pt, sheet.frame.furniture_unit_pt);
    let longest_m = 0.13 * map.width() * km_per_pt * 1000.0;
    let power = 10f64.powf(longest_m.log10().floor());
    let length_m = [5.0, 2.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&m| m <= longest_m)
        .unwrap_or(power);
    let caption = if length_m < 1000.0 {
        format!("{} m", decimal(length_m))
    } else {
        format!("{} km", decimal(length_m / 1000.0))
    };
    let caption = Shaper::default().shape(&caption, Font::Sans);
    let (left, baseline, size_pt) =
        (map.x1 - length_m / 1000.0 / km_per_pt, map.y0 - KEY_DROP * unit, KEY_SIZE * unit);
    let tick = baseline + 0.55 * size_pt;
    let bar = [(left, tick), (left, baseline), (map.x1, baseline), (map.x1, tick)].map(Point::from);
    let origin = Point::new(left - (caption.advance_em + 0.6) * size_pt, baseline);
    vec![
        Item::path(polyline(bar, false), Paint::stroked(INK, 0.7 * unit)),
        Item::Text(Text::plain(caption, origin, size_pt, INK)),
    ]
}
