//! Small files of every format, each of which has Cádiz at one place.

use std::io::{Cursor, Write};

pub const CADIZ: [f64; 2] = [-6.25, 36.5];

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        archive.start_file(*name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn floats(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|it| it.to_le_bytes()).collect()
}

fn counts(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|it| it.to_le_bytes()).collect()
}

/// Cádiz with a height, no shape, and two squares of which the first has a hole.
pub fn shp() -> Vec<u8> {
    let square = |x: f64, side: f64| [x, x, x, x + side, x + side, x + side, x + side, x, x, x];
    let hole = [1.0, 1.0, 2.0, 1.0, 2.0, 2.0, 1.0, 2.0, 1.0, 1.0];
    let rings = [
        counts(&[5]),
        floats(&[0.0; 4]),
        counts(&[3, 15, 0, 5, 10]),
        floats(&[square(0.0, 3.0), square(5.0, 1.0), hole].concat()),
    ];
    let records = [
        [counts(&[11]), floats(&CADIZ), floats(&[9.0, 0.0])].concat(),
        counts(&[0]),
        rings.concat(),
    ];
    let framed = records
        .iter()
        .flat_map(|it| [&[0; 4][..], &(it.len() as u32 / 2).to_be_bytes(), it].concat());
    [0, 0, 0x27, 0x0a].into_iter().chain([0; 96]).chain(framed).collect()
}

/// With the language byte, and three names.
pub fn dbf(language: u8, cadiz: &[u8]) -> Vec<u8> {
    let mut bytes = [
        &[3, 0, 0, 0, 3, 0, 0, 0, 65, 0, 9, 0][..],
        &[0; 20],
        b"NAME\0\0\0\0\0\0\0C\0\0\0\0\x08",
        &[0; 15],
        b"\r",
    ]
    .concat();
    bytes[29] = language;
    [cadiz, b"nowhere", b"squares"]
        .iter()
        .for_each(|name| bytes.extend([b" ", *name, &[b' '; 8][name.len()..]].concat()));
    bytes
}

pub fn xlsx() -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().set_name("Notes").unwrap().write_row(0, 0, ["By", "nobody"]).unwrap();
    let sheet = book.add_worksheet().set_name("Towns").unwrap();
    sheet
        .write(0, 1, "Towns of the south")
        .unwrap()
        .write_row(2, 1, ["Name", "Lon", "Lat"])
        .unwrap();
    sheet
        .write(3, 1, "Cádiz")
        .unwrap()
        .write_row(3, 2, CADIZ)
        .unwrap()
        .write(5, 1, "Atlantis")
        .unwrap();
    book.save_to_buffer().unwrap()
}

fn ods() -> Vec<u8> {
    let row = |cells: [&str; 3]| {
        let cell = |it| {
            format!(
                r#"<table:table-cell office:value-type="string"><text:p>{it}</text:p></table:table-cell>"#
            )
        };
        format!("<table:table-row>{}</table:table-row>", cells.map(cell).concat())
    };
    let rows = row(["name", "lon", "lat"]) + &row(["Cádiz", "-6,25", "36,5"]);
    let content = format!(
        r#"<office:document-content><table:table table:name="A">{rows}</table:table></office:document-content>"#
    );
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<m/>"),
        ("content.xml", content.as_bytes()),
    ])
}

/// The statements follow those that make a layer "towns" in web Mercator.
pub fn geopackage(more: &str) -> Vec<u8> {
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    let at =
        [CADIZ[0].to_radians(), CADIZ[1].to_radians().sin().atanh()].map(|it| it * 6_378_137.0);
    let blob: String = [
        b"GP\0\x03\0\0\0\0".to_vec(),
        floats(&[0.0; 4]),
        vec![1],
        counts(&[1001]),
        floats(&at),
        floats(&[9.0]),
    ]
    .concat()
    .iter()
    .map(|it| format!("{it:02x}"))
    .collect();
    let statements = format!(
        "PRAGMA page_size = 512;
         CREATE TABLE gpkg_contents AS SELECT 'towns' table_name, 'features' data_type;
         CREATE TABLE gpkg_geometry_columns AS SELECT 'towns' table_name, 'geom' column_name, 7 srs_id;
         CREATE TABLE gpkg_spatial_ref_sys AS SELECT 7 srs_id, 'epsg' organization, 3857 organization_coordsys_id, '' definition;
         CREATE TABLE towns AS SELECT x'{blob}' geom, 'Cádiz' name; {more}"
    );
    database.execute_batch(&statements).unwrap();
    database.serialize(c"main").unwrap().to_vec()
}

pub const FEATURE: &str = r#"{"type":"Feature","properties":{"name":"Cádiz"},"geometry":{"type":"Point","coordinates":[-6.25,36.5]}}"#;
pub const TOPOLOGY: &str = r#"{"type":"Topology","transform":{"scale":[0.25,0.5],"translate":[-7,36]},"arcs":[[[0,0],[4,0],[0,2]],[[0,0],[4,2]]],
"objects":{"all":{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[3,1],"properties":{"name":"Cádiz"}},{"type":"Polygon","arcs":[[0,-2]]}]}}}"#;
const KML: &str = "<kml><Folder><Placemark><name><![CDATA[Cádiz]]></name><ExtendedData><Data name='k'><value>1</value></Data></ExtendedData>
<MultiGeometry><Point><coordinates> -6.25, 36.5,0 </coordinates></Point><Polygon><outerBoundaryIs><LinearRing>
<coordinates>0,0 1,0 1,1 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>";
const GPX: &[u8] = b"<?xml version='1.0' encoding='ISO-8859-1'?><gpx><wpt lat='36.5' lon='-6.25'><name>C\xe1diz</name></wpt>
<trk><trkseg><trkpt lat='1' lon='1'/><trkpt lat='2' lon='2'/></trkseg></trk></gpx>";

pub fn of_every_format() -> Vec<(&'static str, Vec<u8>)> {
    let mut gzipped = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzipped.write_all(FEATURE.as_bytes()).unwrap();
    vec![
        ("csv", "sep=;\r\n# Towns\r\nid;name;lat;lon\r\n=\"007\";Cádiz;36°30'N;-6,25\r\n".into()),
        ("spaces", "name   lat   lon\nCádiz  36.5  -6.25\n".into()),
        ("wkt", "name,wkt\nCádiz,\"SRID=4326;GEOMETRYCOLLECTION(POINT(-6.25 36.5),LINESTRING(0 0,1 1))\"\nb,POINT EMPTY\n".into()),
        ("lines", format!("\u{1e}{FEATURE}\n\u{1e}{FEATURE}\n").into()),
        ("records", r#"[{"name":"Cádiz","lat":36.5,"lng":-6.25}]"#.into()),
        ("gzip", gzipped.finish().unwrap()),
        ("topojson", TOPOLOGY.into()),
        ("kml", KML.into()),
        ("kmz", zipped(&[("doc.kml", KML.as_bytes())])),
        ("gpx", GPX.into()),
        ("xlsx", xlsx()),
        ("ods", ods()),
        ("gpkg", geopackage("")),
        ("shp", zipped(&[("__MACOSX/._A.SHP", b"x"), ("A.SHP", &shp()), ("a.dbf", &dbf(2, b"C\xa0diz"))])),
    ]
}
