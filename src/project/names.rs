//! From the cells of a layer to the names that its map shows.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{LabelSettings, Layer};
use crate::text::{capitals, is_surely_turkish};

/// What databases and spreadsheets write for a missing value, in any letter case.
const PLACEHOLDERS: [&str; 24] = [
    "null",
    "<null>",
    "(null)",
    "[null]",
    "\\n",
    "n/a",
    "<na>",
    "undefined",
    "(blank)",
    "-",
    "--",
    "–",
    "—",
    "?",
    "#n/a",
    "#na",
    "#ref!",
    "#value!",
    "#name?",
    "#div/0!",
    "#num!",
    "#null!",
    "#error!",
    "#spill!",
];
/// A number with so many decimals was computed, and nobody means all of them.
const COMPUTED_DECIMALS: usize = 8;
/// Longer text is no label, and is not worth shaping.
const MAX_CHARACTERS: usize = 500;
/// A column is judged by so many of its cells.
const SAMPLE_SIZE: usize = 2_000;

/// A name as it is set. It may have line breaks.
pub struct Name {
    pub text: String,
    /// From the table of abbreviations, or else from the layer's column of short names.
    pub short: Option<String>,
}

pub struct Names<'a> {
    layer: &'a Layer,
    settings: &'a LabelSettings,
    /// Among codes, "NA" is Namibia.
    holds_codes: bool,
    /// One "None" is the town in Piedmont.
    repeats_none: bool,
    turkish_share: f64,
    /// Whole numbers that were stored as decimals, such as 1600.0.
    holds_whole_numbers: bool,
    /// The name that each short name stands for, or `None` if it stands for several.
    meanings: FxHashMap<&'a str, Option<&'a str>>,
}

impl<'a> Names<'a> {
    pub fn new(layer: &'a Layer, settings: &'a LabelSettings) -> Self {
        let table = &layer.data.table;
        let mut cells = Vec::new();
        if let Some(column) = layer.text_column {
            let records = 0..table.record_count().min(SAMPLE_SIZE);
            cells.extend(records.map(|record| table.text(record, column)));
        }
        let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
        let is_code = |cell: &str| {
            cell != "NA"
                && cell.len() == 2
                && cell.chars().all(|letter| letter.is_ascii_uppercase())
        };
        let mut meanings = FxHashMap::default();
        if let Some(name_column) = layer.text_column
            && let Some(short_column) = layer.short_column
        {
            for record in 0..table.record_count() {
                let name = Some(table.text(record, name_column));
                let meaning = meanings.entry(table.text(record, short_column)).or_insert(name);
                if *meaning != name {
                    *meaning = None;
                }
            }
        }
        Self {
            layer,
            settings,
            holds_codes: 2 * count(is_code) >= cells.len(),
            repeats_none: count(|cell| cell == "None") > 1,
            turkish_share: count(is_surely_turkish) as f64 / cells.len().max(1) as f64,
            holds_whole_numbers: count(|cell| cell.contains('.'))
                == count(|cell| without_point_zero(cell).is_some()),
            meanings,
        }
    }

    /// Whether the feature's cell stands for a missing value. What the user has typed never does.
    pub fn is_placeholder(&self, point: usize) -> bool {
        match self.layer.given_name(point) {
            _ if self.is_typed(point) => false,
            // The town in Thailand is "Nan".
            "NaN" | "nan" | "NaT" | "none" => true,
            "NA" => !self.holds_codes,
            "None" => self.repeats_none,
            cell => PLACEHOLDERS.iter().any(|placeholder| cell.eq_ignore_ascii_case(placeholder)),
        }
    }

    pub fn has(&self, point: usize) -> bool {
        !self.layer.name_of(point).trim().is_empty() && !self.is_placeholder(point)
    }

    /// `point` is a [`super::PlaceKey::point`].
    pub fn of(&self, point: usize, in_capitals: bool) -> Option<Name> {
        if !self.has(point) {
            return None;
        }
        let cell = self.layer.name_of(point);
        let text = match without_point_zero(cell) {
            _ if self.is_typed(point) => cell.into(),
            Some(whole) if self.holds_whole_numbers => whole.into(),
            _ => without_false_precision(cell),
        };
        let text: String = text.chars().take(MAX_CHARACTERS).collect();
        let short = self.short_form(point, &text);
        if !in_capitals {
            return Some(Name { text, short });
        }
        // Romanian has been written with the same ş, so that counts only beside Turkish names.
        let is_turkish = is_surely_turkish(&text)
            || self.turkish_share >= 0.15
            || (self.turkish_share > 0.0 && text.contains(['ş', 'Ş']));
        Some(Name {
            text: capitals(&text, is_turkish),
            short: short.map(|short| capitals(&short, is_turkish)),
        })
    }

    fn is_typed(&self, point: usize) -> bool {
        self.layer.edits.get(&point).is_some_and(|edit| edit.text.is_some())
    }

    fn short_form(&self, point: usize, text: &str) -> Option<String> {
        if !self.settings.abbreviations.is_empty() {
            let short = self.settings.abbreviated(text);
            if short != text && !short.trim().is_empty() {
                return Some(short);
            }
        }
        let cell = self.layer.cell(point, self.layer.short_column)?;
        let is_usable = cell.contains(char::is_alphabetic)
            && cell.len() < text.len()
            && self.meanings.get(cell).is_some_and(Option::is_some);
        is_usable.then(|| cell.to_owned())
    }
}

fn without_point_zero(cell: &str) -> Option<&str> {
    cell.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok())
}

/// 0.30000000000000004 becomes 0.3, and 33.333333333333336 becomes 33.33. Other text stays as it is.
fn without_false_precision(cell: &str) -> Cow<'_, str> {
    let Some((whole, decimals)) = cell.split_once(['.', ',']) else { return cell.into() };
    if decimals.len() < COMPUTED_DECIMALS || !decimals.bytes().all(|digit| digit.is_ascii_digit()) {
        return cell.into();
    }
    let Ok(number) = format!("{whole}.{decimals}").parse::<f64>() else { return cell.into() };
    let with_digits = |significant_digits: f64| {
        let places =
            (significant_digits - 1.0 - number.abs().log10().floor()).clamp(2.0, 17.0) as usize;
        format!("{number:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    // A single-precision number is right to seven digits, so zeros up to there mark the intended value.
    let intended = with_digits(7.0);
    let rounded = if intended == with_digits(6.0) { intended } else { with_digits(4.0) };
    rounded.replace('.', &cell[whole.len()..=whole.len()]).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Dataset;

    fn shown(cells: &[&str], in_capitals: bool) -> Vec<String> {
        let rows: String = cells.iter().map(|cell| format!("\"{cell}\",1,2\n")).collect();
        let data =
            Dataset::parse("places.csv", format!("name,lat,lon\n{rows}").as_bytes()).unwrap();
        let layer = Layer::new(data.into());
        let settings = LabelSettings::default();
        let names = Names::new(&layer, &settings);
        (0..cells.len()).filter_map(|point| Some(names.of(point, in_capitals)?.text)).collect()
    }

    #[test]
    fn placeholders_are_no_names_but_their_namesakes_are() {
        let cells = ["NULL", "<Null>", "NaN", "#REF!", "NA", "Nan", "None"];
        assert_eq!(shown(&cells, false), ["Nan", "None"]);
        assert_eq!(
            shown(&["NA", "DE", "None", "FR", "None", "IT"], false),
            ["NA", "DE", "FR", "IT"]
        );
    }

    #[test]
    fn only_computed_decimals_are_rounded() {
        let cells = ["0.30000000000000004", "33.333333333333336", "1234.5670166016", "8,699999809"];
        assert_eq!(shown(&cells, false), ["0.3", "33.33", "1234.57", "8,7"]);
        assert_eq!(
            shown(&["1.50", "007", "10.0.12345678"], false),
            ["1.50", "007", "10.0.12345678"]
        );
    }

    #[test]
    fn a_point_zero_goes_only_if_no_number_has_more() {
        assert_eq!(shown(&["1600.0", "-20.0", "NULL"], false), ["1600", "-20"]);
        assert_eq!(shown(&["4.0", "4.5"], false), ["4.0", "4.5"]);
    }

    #[test]
    fn a_short_name_of_two_features_is_used_for_neither() {
        let rows =
            "name,code,lat,lon\nRio Grande do Sul,Rio,1,2\nRio de Janeiro,Rio,1,3\nBahia,BA,1,4";
        let data = Dataset::parse("states.csv", rows.as_bytes()).unwrap();
        let layer = Layer { short_column: Some(1), ..Layer::new(data.into()) };
        let settings = LabelSettings::default();
        let names = Names::new(&layer, &settings);
        let short_names = [0, 1, 2].map(|point| names.of(point, false).unwrap().short);
        assert_eq!(short_names, [None, None, Some("BA".into())]);
    }

    #[test]
    fn turkish_capitals_follow_the_layer() {
        assert_eq!(shown(&["Mersin", "Aydın"], true), ["MERSİN", "AYDIN"]);
        let mixed = ["Berlin", "Diyarbakır", "Paris", "Rome", "Oslo", "Bern", "Graz"];
        assert_eq!(shown(&mixed, true)[..2], ["BERLIN", "DİYARBAKIR"]);
    }
}
