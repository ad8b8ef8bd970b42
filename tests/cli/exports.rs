use roxmltree::Document;

use super::*;

const AWKWARD: &str =
    "name,lat,lon\n<script>1</script>,40,-4\nFish & Chips,42,-1\n=1+1,38,0\nالقاهرة,37,-6\n";

#[test]
fn an_svg_has_its_size_its_layers_and_each_name_as_text() {
    let desk = Desk::with(&[("towns.csv", AWKWARD)]);
    desk.label("towns.csv --page 200x150 -o map.svg");
    let svg = desk.text("map.svg");
    let drawing = Document::parse(&svg).unwrap();
    let root = drawing.root_element();
    assert_eq!((root.attribute("width"), root.attribute("height")), (Some("200mm"), Some("150mm")));
    let group = |id| root.children().find(|node| node.attribute("id") == Some(id)).unwrap();
    assert_eq!(group("Towns").children().filter(|node| node.has_tag_name("circle")).count(), 4);
    let texts: Vec<_> =
        group("Towns_labels").children().filter(|node| node.has_tag_name("text")).collect();
    let names: Vec<_> = texts.iter().map(|text| text.text().unwrap()).collect();
    assert_eq!(names, ["<script>1</script>", "Fish & Chips", "=1+1", "القاهرة"]);
    for text in texts {
        let halo = text.prev_sibling_element().unwrap();
        let target = halo.attribute(("http://www.w3.org/1999/xlink", "href")).unwrap();
        assert_eq!(target.strip_prefix('#'), text.attribute("id"));
        assert!(halo.has_attribute("stroke") && !text.has_attribute("stroke"));
    }
    assert!(!svg.contains("paint-order"));
    assert!(svg.contains("@font-face{font-family:'Noto Sans Arabic'"));
}

#[test]
fn outlines_need_no_font() {
    let desk = Desk::with(&[("towns.csv", TOWNS)]);
    desk.label("towns.csv --outlines -o map.svg");
    let svg = desk.text("map.svg");
    assert!(
        svg.contains("aria-label=\"Cádiz\"")
            && !svg.contains("<text")
            && !svg.contains("font-family")
    );
}

#[test]
fn a_png_has_its_resolution_and_ink_in_every_label() {
    let desk = Desk::with(&[("towns.csv", TOWNS)]);
    let report = desk.label("towns.csv --page 254x254 --dpi 144 -o map.png");
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(desk.bytes("map.png"))).read_info().unwrap();
    assert_eq!(
        (reader.info().size(), reader.info().pixel_dims.unwrap().xppu),
        ((1440, 1440), 5669)
    );
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    for label in labels(&report) {
        let pixel = |corner: usize, axis: usize| {
            (2.0 * label["corners"][corner][axis].as_f64().unwrap()) as usize
        };
        let rows = (pixel(0, 1)..pixel(2, 1)).map(|y| 1439 - y);
        let reds = rows.flat_map(|y| (pixel(0, 0)..pixel(2, 0)).map(move |x| 3 * (1440 * y + x)));
        assert!(reds.filter(|&red| pixels[red] < 110).count() > 40, "{label}");
    }
}

#[test]
fn tables_keep_names_as_text_and_places_at_their_coordinates() {
    let desk = Desk::with(&[("towns.csv", AWKWARD)]);
    desk.label("towns.csv -o labels.csv -o labels.geojson");
    assert!(desk.text("labels.csv").contains("\n'=1+1,0.0,38.0,1,true,"));
    let places: Value = serde_json::from_str(&desk.text("labels.geojson")).unwrap();
    assert_eq!(places["features"][1]["properties"]["text"], "Fish & Chips");
    assert_eq!(places["features"][1]["geometry"]["coordinates"].to_string(), "[-1.0,42.0]");
}
