use super::*;

#[test]
fn boxes_are_reported_in_the_input_units_and_order() {
    let report =
        Desk::with(&[("in.csv", "name,x,y,width,height\nLorca,10,10,10,2\nMula,10,44,4,2\n")])
            .label("in.csv --boxes");
    assert_eq!(
        (&report["status"], &report["labeled"], &report["labeled_bound"]),
        (&"optimal".into(), &2.into(), &2.into())
    );
    let lorca = &labels(&report)[0];
    assert_eq!(
        (&lorca["text"], &lorca["position"], &lorca["clearance"]),
        (&"Lorca".into(), &1.into(), &16.0.into())
    );
    assert_eq!(lorca["corners"].to_string(), "[[10.0,10.0],[20.0,10.0],[20.0,12.0],[10.0,12.0]]");
}

#[test]
fn the_largest_cities_of_spain_are_labeled_even_with_no_time() {
    let report = Desk::with(&[]).label("--sample spain --time-limit 0");
    let towns: Vec<_> = labels(&report).iter().filter(|label| label["kind"] == "point").collect();
    assert_eq!(towns[0]["text"], "Madrid");
    assert!(towns[..5].iter().all(|label| label["position"].is_u64()));
    assert!(
        labels(&report)
            .iter()
            .all(|label| label["position"].is_u64() != label["reason"].is_string())
    );
}

#[test]
fn a_single_point_and_coincident_points_make_maps() {
    let desk = Desk::with(&[
        ("one.csv", "name,lat,lon\nVigo,42,-8\n"),
        ("many.csv", &format!("name,x,y\n{}", "Depot,500,500\n".repeat(9))),
    ]);
    assert_eq!(desk.label("one.csv -o one.png --dpi 30")["labeled"], 1);
    let report = desk.label("many.csv --fit none --positions corners -o many.svg");
    assert_eq!((&report["status"], &report["labeled"]), (&"optimal".into(), &4.into()));
    assert!(labels(&report).iter().any(|label| {
        label["reason"].as_str().is_some_and(|reason| reason.contains("taken by Depot"))
    }));
}

#[test]
fn a_map_runs_across_the_antimeridian_in_every_projection() {
    let desk = Desk::with(&[("in.csv", "name,lat,lon\nSuva,-18.1,178.4\nApia,-13.8,-171.8\n")]);
    for projection in
        ["equal-earth", "azimuthal", "conic", "transverse-mercator", "mercator", "none"]
    {
        let report = desk.label(&format!("in.csv --projection {projection} -o map.svg"));
        let x = |index: usize| labels(&report)[index]["point"][0].as_f64().unwrap();
        assert!(report["labeled"] == 2 && x(0) < x(1), "{projection}");
    }
}

#[test]
fn a_proven_map_is_the_same_on_any_number_of_threads() {
    let desk = Desk::with(&[]);
    let [one, four] = [1, 4]
        .map(|threads| desk.label(&format!("--sample murcia --time-limit 60 --threads {threads}")));
    assert_eq!(one["status"], "optimal");
    assert_eq!(labels(&one), labels(&four));
}

#[test]
fn a_conflict_graph_is_labeled_by_its_numbers() {
    // Three points with two positions; the first positions all clash, and so do the second ones.
    let graph = "3 2\n3 2 3 5\n3 1 4 6\n3 1 4 5\n3 2 3 6\n3 1 3 6\n3 2 4 5\n";
    let desk = Desk::with(&[("graph.dat", graph), ("bad.dat", "2 2\n1 2\n1 9\n")]);
    assert_eq!(desk.label("graph.dat --conflicts")["labeled"], 2);
    let report = desk.label("graph.dat --conflicts --label-all --count labels");
    let counts = ["labeled", "overlapping_pairs", "overlapped_labels", "overlap_bound"]
        .map(|field| report[field].as_u64().unwrap());
    assert_eq!((counts, &report["status"]), ([3, 1, 2, 2], &"optimal".into()));
    assert!(
        desk.run("label bad.dat --conflicts")
            .complaints
            .contains("bad.dat, line 3: a conflicting candidate must be from 1 to 4")
    );
    assert_eq!(desk.run("label graph.dat --conflicts -o map.svg").status, 2);
}

#[test]
fn the_rank_weights_set_the_penalty() {
    let desk = Desk::with(&[("in.csv", "x,y,width,height\n0,0,4,1\n0,0,4,1\n")]);
    let penalty = |weights: &str| {
        desk.label(&format!(
            "in.csv --boxes --positions corners --model mp2 --rank-weights {weights}"
        ))["penalty"]
            .as_f64()
    };
    assert_eq!([penalty("worst"), penalty("all"), penalty("0,3")], [0.5, 1.0, 1.5].map(Some));
}
