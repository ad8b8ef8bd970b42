mod damage;
mod files;
mod formats;
mod systems;

use super::*;

fn parse(text: &str) -> Dataset {
    Dataset::parse("in.csv", text.as_bytes()).unwrap()
}

fn error(text: &str) -> String {
    Dataset::parse("in.csv", text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn spreadsheet_dialects_read_like_a_clean_file() {
    let clean = "name,lat,lon\nÁguilas,37.4,-1.58\n";
    let utf16: Vec<u8> = clean.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        clean.as_bytes(),
        &utf16,
        "\u{feff}Nombre;Latitud;Longitud\r\nÁguilas;37,4;-1,58\r\n".as_bytes(),
        "Towns\n\n City \tLat (deg)\tLNG\rÁguilas \t37.4\t−1.58\r\t\t\r".as_bytes(),
        b"id,town,y,x\n1,\xc1guilas,37.4,-1.58\n2,M\xe1laga,36.7,-4.4\n3,C\xf3rdoba,37.9,-4.8\n",
    ] {
        let data = Dataset::parse("in.csv", bytes).unwrap();
        assert_eq!(data.space, Space::Geographic);
        assert_eq!(data.points[0].shape, Coord { x: -1.58, y: 37.4 });
        assert_eq!(data.table.text(0, data.table.name_column().unwrap()), "Águilas");
    }
}

#[test]
fn a_stray_byte_spoils_only_its_own_cell() {
    let bytes =
        ["name,lat,lon\nÁguilas,1,2\nCádiz,1,3\nLeón,1,4\n".as_bytes(), b"\xff,1,5\n"].concat();
    let data = Dataset::parse("in.csv", &bytes).unwrap();
    assert_eq!((data.table.text(0, 0), data.warnings.len()), ("Águilas", 1));
}

#[test]
fn faults_name_the_file_row_and_cause() {
    assert_eq!(error(" \n"), "in.csv: the file is empty");
    assert_eq!(error("name,lat,lon\n"), "in.csv: there are no rows under the header");
    assert!(error("name,size\na,1\n").starts_with("in.csv: no coordinate columns"));
    let nan = "name,lat,lon\r\na,1,2\r\n\r\nb,NaN,2\r\n";
    assert_eq!(error(nan), "in.csv, row 4: lat \"NaN\" is not a number");
    assert!(error("name,lat,lon\na,120,30\n").contains("swapped"));
    assert!(error("name,lat,lon\na,37,4,-1,58\n").contains("row 2: 5 cells"));
    assert!(error("name,lat,lon\n\"a,1,2\nb,3,4\n").contains("row 2: a quote is opened"));
    assert!(error("{\"type\": \"Point\", \"coordi").contains("cut short"));
}

#[test]
fn rows_with_no_position_are_named() {
    let data = parse("name,lat,lon\na,1,2\nb,,\n");
    assert_eq!(data.points.len(), 1);
    assert_eq!(data.warnings[0].to_string(), "in.csv: skipped 1 record with no position: row 3");
}

#[test]
fn x_and_y_beyond_the_globe_are_a_plane() {
    assert_eq!(parse("name,x,y\na,500000,4100000\n").space, Space::Plane);
}

#[test]
fn amounts_follow_their_column_then_their_table_and_are_never_guessed() {
    let amounts = |x: &str, a: &str, b: &str| {
        let table = parse(&format!("x;y;pop\n{x};1;{a}\n1;1;{b}\n")).table;
        table.amounts(2).map(|it| it.into_iter().flatten().collect::<Vec<_>>())
    };
    assert_eq!(amounts("1.5", "1,234", "950").unwrap(), [1234.0, 950.0]);
    assert_eq!(amounts("1,5", "1,234", "1.200").unwrap(), [1.234, 1200.0]);
    assert_eq!(amounts("1", "1.234.567", "1.200").unwrap(), [1_234_567.0, 1200.0]);
    assert_eq!(amounts("1", "-1,5 €", "12 000").unwrap(), [-1.5, 12000.0]);
    assert!(amounts("1", "1,234", "950").unwrap_err().to_string().contains("--decimal"));
    assert!(amounts("1", "1 2", "1.2.3").is_err());
}

#[test]
fn geojson_keeps_every_kind_of_shape() {
    let data = parse(
        r#"{"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": "A"},
         "geometry": {"type": "MultiPoint", "coordinates": [[1, 2, 9], [3, 4]]}},
        {"type": "Feature", "properties": null, "geometry": null},
        {"type": "Feature", "properties": {"depth": 3, "name": "B"},
         "geometry": {"type": "GeometryCollection", "geometries": [
           {"type": "LineString", "coordinates": [[0, 0], [1, 1]]},
           {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}]}}]}"#,
    );
    assert_eq!((data.points.len(), data.lines.len(), data.polygons.len()), (2, 1, 1));
    assert_eq!(data.table.text(data.polygons[0].record, 0), "B");
    assert!(data.warnings[0].to_string().ends_with("feature 2"));
}

#[test]
fn angles_read_in_their_usual_spellings() {
    for text in [
        "-6.255",
        "6,255 W",
        "6°15'18\"W",
        "6º15’18”O",
        "W 6° 15.3′",
        "-6 15 18",
        "6:15:18 w",
        "6d15m18sW",
        "0061518W",
        "6-15-18W",
        "−6°15′18″",
        "6.255-",
    ] {
        let data = parse(&format!("name;lat;longitud\na;1;{}\n", text));
        assert!((data.points[0].shape.x + 6.255).abs() < 1e-9, "{text}");
    }
    assert_eq!(
        parse("Ort;Breite;Länge\na;0° 30' S;9° O\n").points[0].shape,
        Coord { x: 9.0, y: -0.5 }
    );
    assert_eq!(
        parse("lat_deg,lat_min,ns,lon_deg,lon_min,ew\n1,30,S,2,15,E\n").points[0].shape,
        Coord { x: 2.25, y: -1.5 }
    );
    for text in ["6°75'W", "6.255.123", "-6 E", "6 15 18 4", "6 km"] {
        assert!(error(&format!("lat;lon\n1;{text}\n")).contains("row 2"), "{text}");
    }
    assert!(error("lat;lon\n6 W;36 N\n").contains("--swap-coordinates"));
}

#[test]
fn one_column_may_hold_both_coordinates() {
    for (heading, cell) in [
        ("Coordinates", "36.5, -6.25"),
        ("GPS", "36°30'N 6°15'W"),
        ("position", "W6.25 N36.5"),
        ("lon/lat", "-6,25 36,5"),
        ("shape", "POINT Z (-6.25 36.5 9)"),
        ("geom", "0101000020E610000000000000000019C00000000000404240"),
    ] {
        assert_eq!(
            parse(&format!("name;{heading}\na;{cell}\n")).points[0].shape,
            Coord { x: -6.25, y: 36.5 },
            "{cell}"
        );
    }
}

#[test]
fn places_at_sea_that_would_be_on_land_get_a_warning_and_stay() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "name,lat,lon\na,2.3,48.8\nb,4.8,45.7\nc,-0.5,44.8\nd,-1.5,47.2\n")
        .unwrap();
    let data = Dataset::read(file.path(), &Reading::default()).unwrap();
    assert!(
        data.points[0].shape.x == 48.8
            && data.warnings[0].to_string().contains("--swap-coordinates")
    );
    let data =
        Dataset::read(file.path(), &Reading { swaps_coordinates: true, ..Reading::default() })
            .unwrap();
    assert!(data.points[0].shape.x == 2.3 && data.warnings.is_empty());
}
