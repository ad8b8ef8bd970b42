//! What a map's legend has to explain.

use super::{MapSheet, TierStyle};
use crate::project::{Fills, Layer, Look, Project, ShapeStyle};
use crate::words::capitalized;

const SWATCH_WIDTH: f64 = 11.0;

/// A heading and its keys.
pub struct Section<Symbol> {
    pub heading: String,
    pub keys: Vec<Key<Symbol>>,
}

pub struct Key<Symbol> {
    pub text: String,
    pub width_pt: f64,
    pub symbol: Symbol,
}

pub enum Swatch {
    Symbol(TierStyle),
    Fill(ShapeStyle),
}

/// From the top down.
fn explained(project: &Project) -> impl Iterator<Item = &Layer> {
    project.layers.iter().rev().filter(|it| it.visible && it.treatment.is_in_legend)
}

/// No legend has more.
pub fn section_count(project: &Project) -> usize {
    let has_symbols = explained(project).any(|it| it.class_column.or(it.priority_column).is_some());
    usize::from(has_symbols) + explained(project).filter(|it| it.fill_column.is_some()).count()
}

fn heading(layer: &Layer, column: usize) -> String {
    let words = layer.data.table.columns[column].replace('_', " ");
    if words.to_lowercase().starts_with("pop ") { "Population".into() } else { capitalized(&words) }
}

impl MapSheet {
    /// The symbols, and then the fills of each layer that has classes.
    pub fn legend(&self) -> Vec<Section<Swatch>> {
        let palette = self.project.palette();
        let fills = explained(&self.project).filter_map(|layer| {
            let key = |(text, fill)| Key {
                text,
                width_pt: SWATCH_WIDTH * self.frame.furniture_unit_pt,
                symbol: Swatch::Fill(ShapeStyle { fill, ..layer.treatment.style(palette, true) }),
            };
            Some(Section {
                heading: heading(layer, layer.fill_column?),
                keys: Fills::of(layer, palette).classes.into_iter().map(key).collect(),
            })
        });
        self.symbols().into_iter().chain(fills).filter(|it| !it.keys.is_empty()).collect()
    }

    /// The classes of the top layer that has any, or else the tiers.
    fn symbols(&self) -> Option<Section<Swatch>> {
        let key = |text: String, style: TierStyle| Key {
            text,
            width_pt: 2.0 * style.symbol_radius_pt,
            symbol: Swatch::Symbol(style),
        };
        let (shown, tiers) =
            (|| explained(&self.project).filter(|it| !it.data.points.is_empty()), &self.tiers);
        if let Some((layer, column)) = shown().find_map(|it| Some((it, it.class_column?))) {
            let class = |(value, look): (&String, &Look)| {
                key(value.clone(), self.style(tiers.count() / 2, look.over(layer.look)))
            };
            return Some(Section {
                heading: heading(layer, column),
                keys: layer.class_looks.iter().map(class).collect(),
            });
        }
        let (layer, column) =
            shown().find_map(|it| Some((it, it.priority_column?))).filter(|_| tiers.count() > 1)?;
        let tier = |tier| key(tiers.describe(tier), self.style(tier, layer.look));
        Some(Section {
            heading: heading(layer, column),
            keys: (0..tiers.count()).map(tier).collect(),
        })
    }
}
