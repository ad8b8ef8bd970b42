//! What is guessed of a user's own data, and what is said about it.

use super::*;

const SHOPS: &str = "name,state,size,lat,lon\nAlpha,CO,1,39,-105\nBravo,CO,5,39.5,-104.5\nCharlie,CO,7,38.7,-104.2\nFar,GU,9,13.5,144.8\n";

#[test]
fn two_filters_both_apply_and_the_frame_follows_them() {
    let desk = Desk::with(&[("shops.csv", SHOPS)]);
    let report = desk.label("shops.csv --set shops.filter=state=CO --set shops.filter=size>=5");
    let [bravo, charlie] = labels(&report) else { panic!("{report}") };
    assert_eq!((&bravo["text"], &charlie["text"]), (&"Bravo".into(), &"Charlie".into()));
    assert!(bravo["point"][1].as_f64().unwrap() - charlie["point"][1].as_f64().unwrap() > 400.0);
}

#[test]
fn a_cell_keeps_its_line_break_and_a_placeholder_is_no_name() {
    let desk =
        Desk::with(&[("peaks.csv", "name,lat,lon\n\"High Pike\n812 m\",52,-3\nNULL,52.1,-3.2\n")]);
    let report = desk.label("peaks.csv");
    let [peak, null] = labels(&report) else { panic!("{report}") };
    assert_eq!(peak["shown"]["lines"], 2);
    assert!(
        null["symbol_shown"] == true && null["reason"].as_str().unwrap().contains("placeholder")
    );
}

#[test]
fn a_topology_is_named_by_its_ids_and_may_lack_a_geometry() {
    let topology = r#"{"type": "Topology", "arcs": [[[0, 0], [1, 0], [1, 1], [0, 0]]], "objects": {"wards": {"type": "GeometryCollection",
        "geometries": [{"type": "Polygon", "arcs": [[0]], "id": "Northfield"}, {"type": null, "id": "Southfield"}]}}}"#;
    let report = Desk::with(&[("wards.json", topology)]).label("wards.json");
    let [north, south] = labels(&report) else { panic!("{report}") };
    assert!(
        north["corners"].is_array() && south["text"] == "Southfield" && south["kind"] == "none"
    );
}

#[test]
fn an_option_with_no_effect_gets_a_warning() {
    let desk = Desk::with(&[("shops.csv", SHOPS)]);
    for (options, cause) in [
        ("--set shops.fill=#ff0000", "no polygons"),
        ("--set shops.filter=size>=0", "every feature passes"),
        ("--fit none --min-font-size 6", "no layer may shrink"),
        ("--title-at top-left", "no --title"),
        ("--dpi 100", "no PNG"),
    ] {
        let outcome = desk.run(&format!("label shops.csv {options}"));
        assert!(
            outcome.status == 0
                && outcome.complaints.contains("has no effect")
                && outcome.complaints.contains(cause),
            "{options}"
        );
    }
    assert_eq!(desk.run("label shops.csv --set *.size=8").complaints, "");
}

#[test]
fn the_summary_says_what_was_chosen_and_what_would_help() {
    let row = |cell: u16| {
        format!(
            "Market Street {cell},{},{}\n",
            50.0 + f64::from(cell / 14) / 500.0,
            f64::from(cell % 14) / 300.0
        )
    };
    let desk = Desk::with(&[(
        "shops.csv",
        &format!("name,lat,lon\n{}", (0..196).map(row).collect::<String>()),
    )]);
    let said =
        desk.run("label shops.csv --page A5 --set shops.size=9 --time-limit 0.3 -o map.svg").said;
    for phrase in ["to suit the names (--font-size)", "A4 would name about", "Add streets"] {
        assert!(said.contains(phrase), "{said}");
    }
    assert!(desk.text("map.svg").contains("inkscape:label=\"Ground\""));
}

#[test]
fn a_page_too_small_for_any_name_still_draws_the_points() {
    let desk = Desk::with(&[("shops.csv", SHOPS)]);
    let outcome =
        desk.run("label shops.csv --page 30x30 --font-size 60 --fit none --basemap no -o map.svg");
    assert!(
        outcome.status == 0 && outcome.complaints.contains("No name fits"),
        "{}",
        outcome.complaints
    );
    assert_eq!(desk.text("map.svg").matches("<circle").count(), 4);
}

#[test]
fn data_with_no_names_is_drawn_with_a_warning() {
    let desk = Desk::with(&[("in.csv", "name,lat,lon\n,1,2\n ,2,2\n")]);
    let outcome = desk.run("label in.csv -o map.svg");
    assert!(outcome.status == 0 && outcome.complaints.contains("in.csv: no feature has a name"));
    assert_eq!(desk.text("map.svg").matches("<circle").count(), 2);
}
