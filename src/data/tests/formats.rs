use super::files::*;
use super::*;

fn read(bytes: &[u8]) -> Result<Dataset> {
    Dataset::parse("in", bytes)
}

#[test]
fn every_format_gives_the_same_place() {
    for (format, bytes) in of_every_format() {
        let data = read(&bytes).unwrap_or_else(|error| panic!("{format}: {error}"));
        let miss = data.points[0].shape - CADIZ.into();
        assert_eq!(data.table.text(0, data.table.name_column().unwrap()), "Cádiz", "{format}");
        assert!(miss.x.hypot(miss.y) < 1e-9, "{format}");
    }
}

#[test]
fn a_workbook_names_its_other_sheets_and_counts_rows_as_it_shows_them() {
    let warnings = format!("{:?}", read(&xlsx()).unwrap().warnings);
    assert!(warnings.contains("Notes") && warnings.contains("row 6"), "{warnings}");
    let sheet = |name: &str| {
        Contents::parse("in", &xlsx(), &Reading { part: Some(name.into()), ..Reading::default() })
    };
    assert_eq!(sheet("notes").unwrap().table.columns, ["By", "nobody"]);
    assert!(sheet("Ports").err().unwrap().to_string().ends_with("It has \"Notes\" and \"Towns\""));
}

#[test]
fn a_loose_shapefile_has_its_encoding_its_holes_and_its_gaps() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in [
        ("a.shp", shp()),
        ("a.DBF", dbf(3, b"\xca\xe0\xe4\xe8\xf1")),
        ("a.cpg", b"ANSI 1251".into()),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    for path in [folder.path().join("a.shp"), folder.path().join("a.DBF"), folder.path().into()] {
        let data = Dataset::read(&path, &Reading::default()).unwrap();
        let holes: Vec<usize> = data.polygons.iter().map(|it| it.shape.interiors().len()).collect();
        assert_eq!((data.table.text(0, 0), &holes[..]), ("Кадис", &[1, 0][..]));
        assert!(data.warnings[0].to_string().ends_with("no position: feature 2"));
    }
    let short = zipped(&[("a.shp", &shp()[..156]), ("a.dbf", &dbf(0, b"a"))]);
    assert!(
        read(&short).unwrap_err().to_string().contains("2 shapes, but its .dbf file has 3 rows")
    );
}

#[test]
fn a_topology_joins_its_arcs() {
    let ring: Vec<(f64, f64)> = read(TOPOLOGY.as_bytes()).unwrap().polygons[0]
        .shape
        .exterior()
        .coords()
        .map(|it| it.x_y())
        .collect();
    assert_eq!(ring, [(-7.0, 36.0), (-6.0, 36.0), (-6.0, 37.0), (-7.0, 36.0)]);
}

#[test]
fn what_is_beyond_the_limits_is_refused() {
    let mut bomb = zipped(&[("a.csv", b"x,y\n1,1\n")]);
    let directory = bomb.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    bomb[directory + 24..][..4].copy_from_slice(&0xf000_0000u32.to_le_bytes());
    let endless = "ALTER TABLE towns RENAME TO one; CREATE VIEW towns AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT * FROM n WHERE i < 0;";
    for (bytes, cause) in [
        (bomb, "unpacks to more than 2 GB"),
        (
            (0..3).fold(FEATURE.into(), |inner: Vec<u8>, _| zipped(&[("a.zip", &inner)])),
            "archive in an archive",
        ),
        (format!(r#"{{"coordinates":{}"#, "[".repeat(999)).into(), "128 levels"),
        (
            format!("<kml>{}{}</kml>", "<a>".repeat(99_999), "</a>".repeat(99_999)).into(),
            "128 levels",
        ),
        (format!("name;wkt\na;{}", "GEOMETRYCOLLECTION(".repeat(99_999)).into(), "128 levels"),
        (geopackage(endless), "interrupted"),
    ] {
        let message = read(&bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
