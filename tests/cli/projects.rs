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

/// The release of format 1 wrote both files. The project has names on leaders, a filter, two layers of
/// points, and pins on a river and an area.
#[test]
fn a_project_of_format_1_keeps_its_pins_and_the_labels_of_its_points() {
    let desk = Desk::with(&[]);
    std::fs::write(
        desk.0.path().join("old.placewise"),
        include_bytes!("../projects/version-1-map.placewise"),
    )
    .unwrap();
    let expected: Vec<(String, [f64; 4])> =
        serde_json::from_str(include_str!("../projects/version-1-map.json")).unwrap();
    assert_eq!(desk.run("render old.placewise -o new.placewise").complaints, "");
    for project in ["old", "new"] {
        let report = desk.report(&format!("render {project}.placewise"));
        for (name, corners) in &expected {
            let stands_there = |label: &Value| {
                let found = [(0, 0), (0, 1), (2, 0), (2, 1)]
                    .map(|(corner, axis)| label["corners"][corner][axis].as_f64());
                label["text"] == **name
                    && found
                        .iter()
                        .zip(corners)
                        .all(|(at, old)| at.is_some_and(|at| (at - old).abs() < 0.01))
            };
            assert!(labels(&report).iter().any(stands_there), "{name} in {project}");
        }
    }
}

/// Its release set the enclave's name on the area around it, whose edge is over 20 pt to the east.
#[test]
fn a_name_that_format_1_led_onto_a_neighbour_is_placed_again_with_a_notice() {
    let desk = Desk::with(&[]);
    let saved = include_bytes!("../projects/version-1-enclave.placewise");
    std::fs::write(desk.0.path().join("old.placewise"), saved).unwrap();
    assert!(desk.run("render old.placewise -o map.svg").complaints.contains("placed again"));
    let report = desk.report("render old.placewise");
    let enclave = labels(&report).iter().find(|label| label["text"] == "Little Enclave").unwrap();
    let east = |point: &Value| point[0].as_f64().unwrap();
    assert!(east(&enclave["corners"][0]) > east(&enclave["point"]) + 20.0);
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
