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
    let has_symbols = |layer: &&Layer| {
        !layer.data.points.is_empty() && layer.class_column.or(layer.priority_column).is_some()
    };
    let of_symbols = explained(project).filter(has_symbols).count();
    let of_fills = explained(project).filter(|layer| layer.fill_column.is_some()).count();
    if project.labels.shares_tiers {
        return of_symbols.min(1) + of_fills;
    }
    of_symbols + usize::from(!plain_point_layers(project).is_empty()) + of_fills
}

/// Where there are several layers of points, those with one symbol for all need a key too.
fn plain_point_layers(project: &Project) -> Vec<&Layer> {
    let mut layers: Vec<&Layer> =
        explained(project).filter(|layer| !layer.data.points.is_empty()).collect();
    let are_several = layers.len() > 1 && !project.labels.shares_tiers;
    layers.retain(|layer| are_several && layer.class_column.or(layer.priority_column).is_none());
    layers
}

fn heading(layer: &Layer, column: usize) -> String {
    let words = layer.data.table.columns[column].replace('_', " ");
    match words.to_lowercase().as_str() {
        "mag" => "Magnitude".into(),
        short if short == "pop" || short.starts_with("pop ") => "Population".into(),
        _ => capitalized(&words),
    }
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

    /// For each layer of points, its classes or else its tiers. Layers that share their tiers have one section.
    fn symbols(&self) -> Vec<Section<Swatch>> {
        let project = &self.project;
        let layers: Vec<&Layer> =
            explained(project).filter(|layer| !layer.data.points.is_empty()).collect();
        let layer_key = |layer: &Layer| {
            let index = self.layer_index(layer.id)?;
            let middle_tier = self.tiers.of_layer(index).count() / 2;
            Some(symbol_key(layer.name.clone(), self.tier_style(index, middle_tier, layer.look)))
        };
        if project.labels.shares_tiers {
            // A layer with a rank of its own, such as capitals, needs a key of its own too.
            let (special, usual): (Vec<&Layer>, Vec<&Layer>) = layers
                .iter()
                .partition(|layer| layer.has_only_points() && layer.treatment.tier.is_some());
            let by_class = usual.iter().find(|layer| layer.class_column.is_some());
            let top = by_class
                .or(usual.iter().chain(&special).find(|layer| layer.priority_column.is_some()));
            let Some(mut section) = top.and_then(|layer| self.symbols_of(layer)) else {
                return Vec::new();
            };
            section
                .keys
                .extend(special.into_iter().filter(|_| !usual.is_empty()).filter_map(layer_key));
            return vec![section];
        }
        let mut sections = Vec::new();
        for layer in &layers {
            let Some(mut section) = self.symbols_of(layer) else { continue };
            if layers.len() > 1 {
                section.heading = format!("{}, by {}", layer.name, section.heading.to_lowercase());
            }
            sections.push(section);
        }
        sections.push(Section {
            heading: String::new(),
            keys: plain_point_layers(project).into_iter().filter_map(layer_key).collect(),
        });
        sections
    }

    fn symbols_of(&self, layer: &Layer) -> Option<Section<Swatch>> {
        let index = self.layer_index(layer.id)?;
        let tiers = self.tiers.of_layer(index);
        if let Some(column) = layer.class_column {
            let class = |(value, look): (&String, &Look)| {
                symbol_key(
                    value.clone(),
                    self.tier_style(index, tiers.count() / 2, look.over(layer.look)),
                )
            };
            return Some(Section {
                heading: heading(layer, column),
                keys: layer.class_looks.iter().map(class).collect(),
            });
        }
        let column = layer.priority_column.filter(|_| tiers.count() > 1)?;
        let tier =
            |tier| symbol_key(tiers.describe(tier), self.tier_style(index, tier, layer.look));
        Some(Section {
            heading: heading(layer, column),
            keys: (0..tiers.count()).map(tier).collect(),
        })
    }
}

fn symbol_key(text: String, style: TierStyle) -> Key<Swatch> {
    Key { text, width_pt: 2.0 * style.symbol_radius_pt, symbol: Swatch::Symbol(style) }
}
