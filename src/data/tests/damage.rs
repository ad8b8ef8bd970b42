//! No damage may cause a panic or a hang. `scripts/fuzz` runs these for longer.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::files::{dbf, of_every_format, shp, zipped};
use super::systems::ESRI_UTM;
use super::*;

static FILES: LazyLock<Vec<(&str, Vec<u8>)>> = LazyLock::new(of_every_format);
const SCRAPS: [&[u8]; 16] = [
    b"",
    b"\xff\xff\xff\x7f",
    b"\0",
    b"[",
    b"]",
    b"\"",
    b",",
    b"\n",
    b"-",
    b"1e999",
    b"NaN",
    b"<",
    "°".as_bytes(),
    b"(",
    b"null",
    b"\xff\xff\xff\xff\xff\xff\xff\xff",
];

#[derive(Debug, Clone)]
enum Damage {
    Cut(Index),
    Byte(Index, u8),
    Overwrite(Index, &'static [u8]),
    Replace(Index, usize, &'static [u8]),
    Repeat(Index, usize),
}

fn damages() -> impl Strategy<Value = Vec<Damage>> {
    let (at, scrap) = (any::<Index>, || select(&SCRAPS[..]));
    let damage = prop_oneof![
        1 => at().prop_map(Damage::Cut),
        4 => (at(), any::<u8>()).prop_map(|(at, byte)| Damage::Byte(at, byte)),
        3 => (at(), scrap()).prop_map(|(at, scrap)| Damage::Overwrite(at, scrap)),
        2 => (at(), 0..6usize, scrap()).prop_map(|(at, length, scrap)| Damage::Replace(at, length, scrap)),
        1 => (at(), 1..40usize).prop_map(|(at, length)| Damage::Repeat(at, length)),
    ];
    prop::collection::vec(damage, 1..5)
}

fn damaged(mut bytes: Vec<u8>, damages: &[Damage]) -> Vec<u8> {
    for damage in damages {
        let span = |at: &Index, length: usize| {
            at.index(bytes.len() + 1)..(at.index(bytes.len() + 1) + length).min(bytes.len())
        };
        let (span, new) = match damage {
            Damage::Cut(at) => (span(at, bytes.len()), Vec::new()),
            Damage::Byte(at, byte) => (span(at, 1), vec![*byte]),
            Damage::Overwrite(at, scrap) => (span(at, scrap.len()), scrap.to_vec()),
            Damage::Replace(at, length, scrap) => (span(at, *length), scrap.to_vec()),
            Damage::Repeat(at, length) => (span(at, *length), bytes[span(at, *length)].repeat(3)),
        };
        bytes.splice(span, new);
    }
    bytes
}

fn is_sound_or_refused(bytes: &[u8]) -> bool {
    match Dataset::parse("in", bytes) {
        Ok(data) => data
            .points
            .iter()
            .map(|it| it.shape)
            .chain(data.outline_vertices())
            .all(|at| data.space.holds(at)),
        Err(error) => error.to_string().starts_with("in"),
    }
}

fn cases() -> ProptestConfig {
    crate::testing::seeded(
        std::env::var("PLACEWISE_FUZZ_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(1500),
    )
}

proptest! {
    #![proptest_config(cases())]

    #[test]
    fn a_damaged_file_is_read_soundly_or_refused(file: Index, damages in damages()) {
        prop_assert!(is_sound_or_refused(&damaged(file.get(&FILES).1.clone(), &damages)));
    }

    // An archive's checksums would stop the damage before it got to the parsers.
    #[test]
    fn a_damaged_part_of_a_shapefile_is_read_soundly_or_refused(part in 0..3usize, damages in damages()) {
        let mut parts = [shp(), dbf(2, b"C\xa0diz"), ESRI_UTM.into()];
        parts[part] = damaged(parts[part].clone(), &damages);
        prop_assert!(is_sound_or_refused(&zipped(&[("a.shp", &parts[0]), ("a.dbf", &parts[1]), ("a.prj", &parts[2])])));
    }
}
