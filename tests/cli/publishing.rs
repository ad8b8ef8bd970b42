//! Exports as other programs draw them, and the options of lettering and style.

use super::*;

const EUROPE: &str = "--sample europe --time-limit 0";

impl Desk {
    fn tool(&self, command: &str) -> String {
        let mut words = command.split(' ');
        let output = Command::new(words.next().unwrap()).args(words).current_dir(&self.0).output();
        let output = output.expect("scripts/test installs librsvg and poppler");
        assert!(output.status.success(), "{command}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The mean red of each square of four pixels a side, which evens out how edges are smoothed.
    fn blurred(&self, name: &str) -> Vec<f64> {
        let mut reader =
            png::Decoder::new(std::io::Cursor::new(self.bytes(name))).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        let red = |x: usize, y: usize| {
            f64::from(pixels[y * frame.line_size + x * frame.color_type.samples()])
        };
        let square = |at: usize| {
            (0..16).map(|it| red(4 * (at % 580) + it % 4, 4 * (at / 580) + it / 4)).sum::<f64>()
                / 16.0
        };
        (0..580 * 410).map(square).collect()
    }
}

#[test]
fn other_renderers_draw_the_svg_and_the_pdf_like_the_png() {
    let desk = Desk::with(&[]);
    desk.label(&format!(
        "{EUROPE} --north-arrow top-right --dpi 200 -o map.png -o map.svg -o map.pdf"
    ));
    desk.tool("rsvg-convert --dpi-x 200 --dpi-y 200 map.svg -o svg.png");
    desk.tool("pdftoppm -r 200 -png -singlefile map.pdf pdf");
    let own = desk.blurred("map.png");
    for name in ["svg.png", "pdf.png"] {
        // One missing river's name would make about twenty.
        let far_off = own
            .iter()
            .zip(desk.blurred(name))
            .filter(|(own, other)| (*own - other).abs() > 70.0)
            .count();
        assert!(far_off < 15, "{name}: {far_off}");
    }
}

#[test]
fn every_name_is_whole_in_the_pdf_and_one_text_in_the_svg() {
    let desk = Desk::with(&[]);
    let report = desk.label(&format!("{EUROPE} -o map.svg -o map.pdf"));
    let found = desk.tool("pdftotext -raw map.pdf -").replace("-\n", "-").replace('\n', " ");
    let svg = desk.text("map.svg");
    let drawing = roxmltree::Document::parse(&svg).unwrap();
    let count = |tag| drawing.descendants().filter(|it| it.has_tag_name(tag)).count();
    let words = |node: roxmltree::Node| {
        node.descendants().filter(|it| it.is_text()).filter_map(|it| it.text()).collect()
    };
    let texts: Vec<String> =
        drawing.descendants().filter(|it| it.has_tag_name("text")).map(words).collect();
    for label in labels(&report).iter().filter(|it| it["corners"].is_array()) {
        let name = label["shown"]["text"].as_str().or(label["text"].as_str()).unwrap();
        assert!(found.contains(name) && texts.iter().any(|it| it == name), "{name}");
    }
    let curved = labels(&report).iter().filter(|it| it["pieces"].is_array()).count();
    assert!(curved > 0 && count("textPath") >= curved && count("tspan") > 1);
    assert!(desk.tool("pdffonts map.pdf").lines().skip(2).all(|font| font.contains("yes yes yes")));
    assert!(desk.tool("pdfinfo map.pdf").contains("841.89 x 595.276 pts"));
}

#[test]
fn each_word_of_a_pdf_is_found_where_it_stands() {
    let desk = Desk::with(&[]);
    let report = desk.label(&format!("{EUROPE} -o map.pdf"));
    let listing = desk.tool("pdftotext -bbox map.pdf -");
    let listing = &listing[listing.find("<doc>").unwrap()..listing.find("</body>").unwrap()];
    let listing = roxmltree::Document::parse(listing).unwrap();
    let page_height_pt = report["page"][1].as_f64().unwrap();
    for label in labels(&report).iter().filter(|label| label["corners"].is_array()) {
        let name = label["shown"]["text"].as_str().or(label["text"].as_str()).unwrap();
        let corner = |axis: usize| label["corners"][0][axis].as_f64().unwrap();
        let reach_pt = 8.0 * name.len() as f64 + 20.0;
        let is_there = |node: roxmltree::Node, word: &str| {
            let at = |attribute| node.attribute(attribute).unwrap().parse::<f64>().unwrap();
            node.text() == Some(word)
                && (at("xMin") - corner(0)).hypot(page_height_pt - at("yMax") - corner(1))
                    < reach_pt
        };
        for word in name.split(' ').filter(|word| !word.contains('-')) {
            let mut found = listing.descendants().filter(|node| node.has_tag_name("word"));
            assert!(found.any(|node| is_there(node, word)), "{word} of {name}");
        }
    }
}

#[test]
fn a_pdf_is_searchable_in_other_scripts() {
    let desk = Desk::with(&[("in.csv", "name,lat,lon\nالقاهرة,30,31\nחיפה,40,35\nदिल्ली,20,77\n")]);
    desk.label("in.csv -o map.pdf");
    let found = desk.tool("pdftotext map.pdf -");
    assert!(["القاهرة", "חיפה", "दिल्ली"].iter().all(|name| found.contains(name)), "{found}");
}

#[test]
fn a_saved_style_gives_other_data_the_same_look() {
    let desk = Desk::with(&[
        ("towns.csv", TOWNS),
        ("ports.csv", "name,lat,lon\nSaint Malo,48.6,-2\n"),
        ("bad.style", "{"),
    ]);
    desk.label("towns.csv --style dark --font-size 11 --set towns.color=#ff8800 --set towns.capitals=yes -o night.style");
    desk.label("ports.csv --style night.style -o map.svg");
    let svg = desk.text("map.svg");
    assert!(
        ["#14171c", "#ff8800", "font-size=\"11\"", ">SAINT MALO<"]
            .iter()
            .all(|it| svg.contains(it))
    );
    assert!(
        desk.run("label ports.csv --style bad.style")
            .complaints
            .contains("bad.style: this is not a Placewise style")
    );
}

#[test]
fn a_wrong_setting_is_named() {
    let desk = Desk::with(&[("towns.csv", TOWNS)]);
    for (setting, cause) in [
        ("roads.size=9", "\"Towns\""),
        ("towns.weight=9", "no setting \"weight\""),
        ("towns.obstacle=99", "from 1 to 20"),
        ("towns.text=x", "no column \"x\""),
    ] {
        let outcome = desk.run(&format!("label towns.csv --set {setting}"));
        assert!(
            outcome.status == 2 && outcome.complaints.contains(cause),
            "{}",
            outcome.complaints
        );
    }
}
