use super::{Desk, TOWNS, Value, labels};

#[test]
fn a_project_renders_as_it_was_labeled_with_its_data_gone() {
    let desk = Desk::with(&[("towns.csv", TOWNS)]);
    let report =
        desk.label("towns.csv --title Ports -o map.placewise -o first.svg -o first.png --dpi 40");
    std::fs::remove_file(desk.0.path().join("towns.csv")).unwrap();
    assert_eq!(desk.report("render map.placewise -o again.svg -o again.png --dpi 40"), report);
    assert!(
        desk.bytes("again.svg") == desk.bytes("first.svg")
            && desk.bytes("again.png") == desk.bytes("first.png")
    );
}

#[test]
fn a_damaged_project_is_neither_rendered_nor_replaced() {
    let desk = Desk::with(&[("towns.csv", TOWNS), ("map.placewise", "scraps")]);
    for command in ["render map.placewise -o map.svg", "label towns.csv -o map.placewise"] {
        let outcome = desk.run(command);
        assert!(outcome.status == 1 && outcome.complaints.contains("map.placewise: this is not"));
    }
    assert_eq!(desk.text("map.placewise"), "scraps");
}

#[test]
fn curved_names_key_numbers_and_lists_are_saved_as_they_stand() {
    let desk =
        Desk::with(&[("shops.csv", "name,lat,lon\nDentist,1,1\nNotary,1,1\nStation,1.1,1.1\n")]);
    for input in ["--sample europe", "shops.csv"] {
        let report = desk.label(&format!("{input} --time-limit 0 -o map.placewise -o first.svg"));
        assert_eq!(desk.report("render map.placewise -o again.svg"), report);
        assert!(desk.bytes("again.svg") == desk.bytes("first.svg"));
    }
}
