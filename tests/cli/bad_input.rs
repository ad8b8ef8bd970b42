use super::*;

#[test]
fn a_bad_file_gets_one_message_and_leaves_the_output_alone() {
    for (text, message) in [
        ("", "in.csv: the file is empty"),
        ("name,size\na,1\n", "in.csv: no coordinate columns were found"),
        ("name,lat,lon\na,1,2\nb,NaN,2\n", "in.csv, row 3: lat \"NaN\" is not a number"),
    ] {
        let desk = Desk::with(&[("in.csv", text), ("map.svg", "old")]);
        let outcome = desk.run("label in.csv -o map.svg");
        assert_eq!((outcome.status, outcome.complaints.lines().count()), (1, 1));
        assert!(outcome.complaints.contains(message), "{}", outcome.complaints);
        assert_eq!(desk.text("map.svg"), "old");
    }
}

#[test]
fn bad_outputs_and_columns_are_named() {
    let desk = Desk::with(&[("in.csv", TOWNS), ("big.png", "old")]);
    for (arguments, message) in [
        ("-o nowhere/map.svg", "nowhere/map.svg: cannot write it: its folder does not exist"),
        ("-o in.csv", "in.csv: this is an input"),
        (
            "-o big.png --page A0 --dpi 2400",
            "big.png: cannot write it: the picture would be too large",
        ),
        ("--text nombre", "in.csv: there is no column \"nombre\". Its columns are \"name\""),
        ("--priority name", "in.csv, row 2: name \"Vigo\" is not a number"),
        ("missing.csv", "missing.csv: cannot read it"),
    ] {
        let outcome = desk.run(&format!("label in.csv {arguments}"));
        assert!(
            outcome.status == 1 && outcome.complaints.contains(message),
            "{}",
            outcome.complaints
        );
    }
    assert_eq!((desk.text("in.csv").as_str(), desk.text("big.png").as_str()), (TOWNS, "old"));
}

#[test]
fn wrong_arguments_exit_with_2() {
    let desk = Desk::with(&[("in.csv", TOWNS)]);
    for arguments in [
        "-o map.bmp",
        "--page B7",
        "--font-size NaN",
        "--class-limits 2,1,3,4",
        "--class-weights 1,2",
        "--boxes --font-size 9",
        "--threads 0",
        "--rank-weights 1,-1",
        "--count labels",
        "--extent 0,50,10,40",
    ] {
        assert_eq!(desk.run(&format!("label in.csv {arguments}")).status, 2, "{arguments}");
    }
}

#[test]
fn empty_names_and_missing_glyphs_are_warnings() {
    let desk = Desk::with(&[("in.csv", "name,lat,lon\nVigo,42,-8\n,41,-7\nA\u{10fffd},40,-6\n")]);
    let outcome = desk.run("label in.csv");
    assert!(outcome.status == 0 && outcome.said.contains("2 of 2 labeled"));
    assert!(outcome.complaints.contains("in.csv: 1 point with no name: row 3"));
    assert!(outcome.complaints.contains("row 4") && outcome.complaints.contains("U+10FFFD"));
}

#[test]
fn the_studio_without_a_display_points_to_the_command() {
    if cfg!(target_os = "linux") {
        let outcome = Desk::with(&[]).run("");
        assert!(
            outcome.status == 1 && outcome.complaints.contains("placewise label"),
            "{}",
            outcome.complaints
        );
    }
}
