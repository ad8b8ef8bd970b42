use proptest::prelude::*;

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
fn amounts_may_group_thousands() {
    let amounts = |a: &str, b: &str| {
        let table = parse(&format!("x;y;pop\n1;1;{a}\n1;1;{b}\n")).table;
        table.amounts(2).unwrap().into_iter().flatten().collect::<Vec<_>>()
    };
    assert_eq!(amounts("1,234", "950"), [1234.0, 950.0]);
    assert_eq!(amounts("1.234.567", "1.200"), [1_234_567.0, 1200.0]);
    assert_eq!(amounts("1.234", "2"), [1.234, 2.0]);
    assert_eq!(amounts("1,5", "12 000"), [1.5, 12000.0]);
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

proptest! {
    #![proptest_config(crate::testing::seeded(500))]

    #[test]
    fn any_bytes_give_points_or_an_error_that_names_the_file(
        start in prop::sample::select(vec!["", "name,x,y\n", "lat;lon\n", "{\"type\":"]),
        rest in prop::collection::vec(prop::sample::select(b"01.,;\n\r\"e-\xff\0{[ ".to_vec()), 0..40),
    ) {
        match Dataset::parse("in", &[start.as_bytes(), &rest].concat()) {
            Ok(data) => prop_assert!(data.points.iter().all(|p| (p.shape.x + p.shape.y).is_finite())),
            Err(error) => prop_assert!(error.to_string().starts_with("in")),
        }
    }
}
