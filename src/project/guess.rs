//! What a layer stands for and which columns name it, where the user does not say.

use rustc_hash::FxHashSet;

use super::Nature;
use crate::data::{Dataset, Role, Table};
use crate::words::folded;

/// A column is judged by so many of its cells.
const SAMPLE_SIZE: usize = 200;

// In lower case and without accents.
const BORDER_WORDS: &str =
    "border borders boundary boundaries fronteras frontieres grenzen confini limites";
const WATER_WORDS: &str = "lake lakes river rivers stream streams creek creeks water waterways \
    waterbodies canal canals reservoir reservoirs hydrography rios lagos embalses lacs rivieres \
    fleuves seen flusse gewasser fiumi laghi";
const SEA_WORDS: &str = "sea seas ocean oceans marine mares mers meere mari";
/// These outweigh a word for water, as in Salt Lake County, the Lake District and Ocean City.
const LAND_WORDS: &str = "county counties district districts city cities town towns township \
    townships park parks state states province provinces region regions municipality \
    municipalities commune communes borough boroughs ward wards tract tracts precincts parcels \
    neighborhoods neighbourhoods zoning zones basin basins watershed watersheds catchments island \
    islands land countries road roads street streets trail trails routes mains pipes";
/// Nobody counts these for a lake.
const LAND_HEADINGS: &str =
    "population pop fips geoid countyfp statefp households density insee highway";
const WATER_HEADINGS: &str = "waterway reachcode strahler";
/// The most telling first.
const SHORT_NAME_HEADINGS: &str =
    "abbrev abbreviation abbr shortname short postal stusps isoa3 iso3 isoa2 iso2 iso code";

fn has_word(text: &str, known: &str) -> bool {
    let text = folded(text);
    let mut words = text.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| known.split(' ').any(|known_word| known_word == word))
}

fn sample(table: &Table, column: usize) -> Vec<&str> {
    let cells = (0..table.record_count()).map(|record| table.text(record, column));
    cells.filter(|cell| !cell.is_empty()).take(SAMPLE_SIZE).collect()
}

fn most(cells: &[&str], test: impl Fn(&str) -> bool) -> bool {
    5 * cells.iter().filter(|cell| test(cell)).count() > 3 * cells.len()
}

/// By its geometry, then its attributes, then the words in its name and in those of its features.
pub fn nature(layer_name: &str, data: &Dataset) -> Nature {
    if !data.points.is_empty() {
        return Nature::Subject;
    }
    let table = &data.table;
    let of_words = |text: &str| {
        if has_word(text, BORDER_WORDS) && data.polygons.is_empty() {
            Some(Nature::Borders)
        } else if has_word(text, LAND_WORDS) {
            Some(Nature::Subject)
        } else if has_word(text, WATER_WORDS) {
            Some(Nature::Water)
        } else {
            has_word(text, SEA_WORDS).then_some(Nature::Sea)
        }
    };
    let is_filled = |known: &str| {
        (0..table.columns.len()).any(|column| {
            let filled = sample(table, column).len();
            has_word(&table.columns[column], known)
                && 2 * filled > table.record_count().min(SAMPLE_SIZE)
        })
    };
    // Natural Earth and OpenStreetMap state the kind of each feature.
    let kinds = ["featurecla", "natural"].iter().find_map(|heading| table.column_named(heading));
    if let Some(nature) = kinds.and_then(|column| of_words(sample(table, column).first()?)) {
        return nature;
    }
    if is_filled(WATER_HEADINGS) {
        return Nature::Water;
    }
    let by_name = of_words(layer_name);
    if by_name != Some(Nature::Borders) && is_filled(LAND_HEADINGS) {
        return Nature::Subject;
    }
    let names = table.find(Role::Name).map(|column| sample(table, column)).unwrap_or_default();
    let are_most = |nature| most(&names, |name| of_words(name) == Some(nature));
    match by_name {
        Some(Nature::Water | Nature::Sea) if are_most(Nature::Subject) => Nature::Subject,
        Some(nature) => nature,
        None if names.len() > 2 && are_most(Nature::Water) => Nature::Water,
        None => Nature::Subject,
    }
}

/// Lines and polygons often have only codes. Unless a heading says so, a column names them only if
/// its cells are words that differ from each other, as a TopoJSON `id` may be.
pub fn name_column(data: &Dataset) -> Option<usize> {
    let table = &data.table;
    if !data.points.is_empty() {
        return table.name_column();
    }
    let is_proper_name = |cell: &str| {
        (4..=60).contains(&cell.len())
            && cell.starts_with(|letter: char| letter.is_alphabetic() && !letter.is_lowercase())
            && !cell.contains(|letter: char| letter.is_ascii_digit() || "_:{".contains(letter))
    };
    let holds_names = |&column: &usize| {
        let cells = sample(table, column);
        let different: FxHashSet<&str> = cells.iter().copied().collect();
        most(&cells, is_proper_name)
            && 10 * different.len() >= 7 * table.record_count().min(SAMPLE_SIZE)
    };
    table.find(Role::Name).or_else(|| (0..table.columns.len()).find(holds_names))
}

/// A column of abbreviations or letter codes, for areas that are too small for their names.
pub fn short_name_column(data: &Dataset) -> Option<usize> {
    if data.polygons.is_empty() {
        return None;
    }
    let table = &data.table;
    let is_short =
        |cell: &str| cell.len() <= 12 && !cell.contains(|letter: char| letter.is_ascii_digit());
    for known in SHORT_NAME_HEADINGS.split(' ') {
        for (column, heading) in table.columns.iter().enumerate() {
            let cells = || sample(table, column);
            if folded(heading).replace(['_', ' ', '-'], "") == known
                && most(&cells(), is_short)
                && 2 * cells().into_iter().collect::<FxHashSet<_>>().len() > cells().len()
            {
                return Some(column);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn areas(properties: &[Value]) -> Dataset {
        let square =
            json!({ "type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]] });
        let feature = |own| json!({ "type": "Feature", "properties": own, "geometry": square });
        let all = json!({ "features": properties.iter().map(feature).collect::<Vec<_>>() });
        Dataset::parse("areas.geojson", all.to_string().as_bytes()).unwrap()
    }

    #[test]
    fn a_word_for_water_does_not_flood_land() {
        let plain = areas(&[json!({ "name": "Tahoe" })]);
        assert_eq!(nature("Lakes", &plain), Nature::Water);
        assert_eq!(nature("Salt-lake-county", &plain), Nature::Subject);
        assert_eq!(nature("Salt lake", &areas(&[json!({ "population": 9 })])), Nature::Subject);
        assert_eq!(nature("Ocean", &areas(&[json!({ "name": "Ocean County" })])), Nature::Subject);
        let lakes = ["Lake Ada", "Mud Lake", "Lake Bo"].map(|name| json!({ "name": name }));
        assert_eq!(nature("Export", &areas(&lakes)), Nature::Water);
    }

    #[test]
    fn words_name_areas_and_codes_abbreviate_them() {
        let rows = [("E09001", "Ealing", "EA"), ("E09002", "Brent", "BR")];
        let data =
            areas(&rows.map(|(gss, id, code)| json!({ "gss": gss, "id": id, "code": code })));
        assert_eq!((name_column(&data), short_name_column(&data)), (Some(1), Some(2)));
        assert_eq!(name_column(&areas(&[json!({ "id": 22051 })])), None);
    }
}
