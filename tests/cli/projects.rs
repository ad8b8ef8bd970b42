use super::{Desk, TOWNS};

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
