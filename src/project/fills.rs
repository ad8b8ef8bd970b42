//! Filling a layer's polygons by the classes of a column.

use std::collections::BTreeMap;

use super::{Layer, Palette};
use crate::color::Color;
use crate::label::Tiers;

#[derive(Default)]
pub struct Fills {
    /// Each with its caption.
    pub classes: Vec<(String, Color)>,
    by_record: Vec<Option<usize>>,
}

impl Fills {
    /// Many different numbers go into ranges of about equal count. Other values have a tint each, as
    /// far as the tints go round.
    pub fn of(layer: &Layer, palette: &Palette) -> Self {
        let Some(column) = layer.fill_column.filter(|_| !layer.data.polygons.is_empty()) else {
            return Self::default();
        };
        let (table, is_shown) = (&layer.data.table, layer.shown_records());
        let shown = || (0..table.record_count()).filter(|&record| is_shown[record]);
        let mut counts = BTreeMap::new();
        shown()
            .map(|it| table.text(it, column))
            .filter(|it| !it.is_empty())
            .for_each(|it| *counts.entry(it).or_insert(0) += 1);
        let mut fills = match table
            .amounts(column)
            .ok()
            .filter(|_| counts.len() > palette.tints.len())
        {
            Some(amounts) => {
                let ranges =
                    Tiers::quantiles(shown().filter_map(|it| amounts[it]), palette.ramp.len());
                Self {
                    classes: (0..ranges.count())
                        .map(|it| ranges.describe(it))
                        .zip(palette.ramp)
                        .collect(),
                    by_record: amounts
                        .iter()
                        .map(|&it| it.map(|_| ranges.tier_of(it).into()))
                        .collect(),
                }
            }
            None => {
                let mut values: Vec<&str> = counts.keys().copied().collect();
                values.sort_by_key(|value| std::cmp::Reverse(counts[value]));
                values.truncate(palette.tints.len());
                values.sort_unstable();
                let class_of = |record| values.binary_search(&table.text(record, column)).ok();
                Self {
                    by_record: (0..table.record_count()).map(class_of).collect(),
                    classes: values.iter().map(|it| it.to_string()).zip(palette.tints).collect(),
                }
            }
        };
        for (caption, color) in &mut fills.classes {
            *color = layer.treatment.class_fills.get(caption).copied().unwrap_or(*color);
        }
        fills
    }

    pub fn of_record(&self, record: usize) -> Option<Color> {
        Some(self.classes[(*self.by_record.get(record)?)?].1)
    }
}
