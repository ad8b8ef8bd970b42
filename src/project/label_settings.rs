//! How the labels of all layers are placed.

use std::ops::RangeInclusive;

use crate::label::{Classes, Objective, Positions, RankWeights, Ranking, Symbols};

pub const FONT_SIZES_PT: RangeInclusive<f64> = 1.0..=200.0;
/// Smaller text cannot be read in print, so it is used only if the user asks for it.
pub const MIN_PRINT_SIZE_PT: f64 = 5.0;

#[derive(Debug, Clone, PartialEq)]
pub struct LabelSettings {
    /// Of the lowest tier. `None` takes the largest that names nearly everything.
    pub font_size_pt: Option<f64>,
    pub positions: Positions,
    pub symbols: Symbols,
    /// Whether the priorities of all the point layers are on one scale. Otherwise each has its own tiers.
    pub shares_tiers: bool,
    pub objective: Objective,
    /// To which a name may shrink. `None` goes by the font size.
    pub smallest_size_pt: Option<f64>,
    /// Words or whole names, each with its short form.
    pub abbreviations: Vec<[String; 2]>,
    /// Of two labels with one name that are closer than this, one is left out.
    pub duplicates_mm: Option<f64>,
}

impl Default for LabelSettings {
    fn default() -> Self {
        Self {
            font_size_pt: None,
            positions: Positions::Around,
            symbols: Symbols::All,
            shares_tiers: false,
            objective: Objective::default(),
            smallest_size_pt: None,
            abbreviations: Vec::new(),
            duplicates_mm: None,
        }
    }
}

impl LabelSettings {
    pub const DUPLICATES_MM: RangeInclusive<f64> = 0.0..=5000.0;

    /// To which a name may shrink on a map with this font size.
    pub fn smallest_size_pt(&self, font_size_pt: f64) -> f64 {
        let four_fifths_pt = (1.6 * font_size_pt).round() / 2.0;
        self.smallest_size_pt.unwrap_or(four_fifths_pt.max(MIN_PRINT_SIZE_PT).min(font_size_pt))
    }

    /// With every whole word that the table has replaced, in any letter case.
    pub fn abbreviated(&self, name: &str) -> String {
        let (mut short, mut rest) = (String::new(), name);
        while let Some(next) = rest.chars().next() {
            let starts_with = |[long, _]: &&[String; 2]| {
                let fits = rest
                    .get(..long.len())
                    .is_some_and(|it| it.to_lowercase() == long.to_lowercase());
                fits && !long.is_empty() && !rest[long.len()..].starts_with(char::is_alphanumeric)
            };
            let word_end = rest
                .find(|c: char| !c.is_alphanumeric())
                .unwrap_or(rest.len())
                .max(next.len_utf8());
            let found = self.abbreviations.iter().filter(starts_with).max_by_key(|it| it[0].len());
            let (length, text) =
                found.map_or((word_end, &rest[..word_end]), |[long, short]| (long.len(), short));
            short += text;
            rest = &rest[length..];
        }
        short
    }

    pub fn is_sound(&self) -> bool {
        let Objective { classes, ranking, .. } = &self.objective;
        [self.font_size_pt, self.smallest_size_pt]
            .iter()
            .flatten()
            .all(|size_pt| FONT_SIZES_PT.contains(size_pt))
            && self.duplicates_mm.is_none_or(|it| Self::DUPLICATES_MM.contains(&it))
            && Classes::new(classes.limits().to_vec(), classes.weights().to_vec()).is_ok()
            && Ranking::THRESHOLDS.contains(&ranking.threshold)
            && ranking.weights.to_string().parse::<RankWeights>().is_ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_abbreviated_and_the_longest_entry_wins() {
        let table = [["saint", "St"], ["United", "Utd"], ["United Kingdom", "UK"]];
        let abbreviations = table.map(|row| row.map(String::from)).into();
        let settings = LabelSettings { abbreviations, ..LabelSettings::default() };
        let short =
            ["Saint-Étienne", "Saintes", "United Kingdom"].map(|it| settings.abbreviated(it));
        assert_eq!(short, ["St-Étienne", "Saintes", "UK"]);
    }
}
