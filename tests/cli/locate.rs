use serde_json::{Value, json};

use super::Desk;

const CLIENTS: &str = "id,name,x,y,demand\n007,=Mill,0,0,5\n7,Quay,3,4,2\nfar,Far,30,4,1\n";
const SITES: &str = "id,x,y,cost\nwest,0,0,10\neast,30,0,20\n";

fn desk(more: &[(&str, &str)]) -> Desk {
    Desk::with(&[&[("clients.csv", CLIENTS), ("sites.csv", SITES)], more].concat())
}

const BOTH: &str = "locate --clients clients.csv --sites sites.csv";

fn report(desk: &Desk, options: &str) -> Value {
    desk.report(&format!("{BOTH} {options}"))
}

#[test]
fn the_report_and_the_tables_tell_the_same_plan() {
    let desk = desk(&[]);
    let report = report(&desk, "-o plan.csv -o plan.geojson --sites-output open.csv");
    assert_eq!(
        (&report["status"], &report["objective"], &report["bound"]),
        (&json!("optimal"), &json!(44.0), &json!(44.0))
    );
    assert_eq!(report["open"], json!(["west", "east"]));
    assert_eq!(
        report["costs"],
        json!({ "opening": 30.0, "setup": 0.0, "service": 14.0, "fixed": 0.0, "lost_revenue": 0.0 })
    );
    assert_eq!(
        desk.text("plan.csv"),
        "\u{feff}client,site,share,demand,distance,cost\n007,west,1.0,5.0,0.0,0.0\n7,west,1.0,2.0,5.0,10.0\nfar,east,1.0,1.0,4.0,4.0\n"
    );
    assert!(desk.text("open.csv").contains("\nwest,west,true,2,7.0,,\n"));
    let features: Value = serde_json::from_str(&desk.text("plan.geojson")).unwrap();
    assert_eq!(features["features"].as_array().unwrap().len(), 2 + 3 + 3);
    assert_eq!(
        features["features"][7]["geometry"]["coordinates"],
        json!([[30.0, 4.0], [30.0, 0.0]])
    );
}

#[test]
fn a_sweep_writes_its_best_count_and_saves_every_count_as_a_scenario() {
    let desk = desk(&[]);
    let report =
        report(&desk, "--sweep 1-3 --sweep-output sweep.csv -o plans.placewise -o best.svg");
    let statuses: Vec<&Value> =
        report["sweep"].as_array().unwrap().iter().map(|it| &it["status"]).collect();
    assert_eq!(
        (json!(statuses), &report["objective"]),
        (json!(["optimal", "optimal", "infeasible"]), &json!(44.0))
    );
    assert!(desk.text("sweep.csv").contains("\n2,optimal,44.0,44.0,"));
    assert_eq!(
        desk.report("render plans.placewise -o again.svg")["assignments"],
        report["assignments"]
    );
    assert_eq!(desk.text("again.svg"), desk.text("best.svg"));
    let outcome = desk.run("render plans.placewise --scenario none -o map.svg");
    assert!(outcome.status == 1 && outcome.complaints.contains("It has \"1 site\", \"2 sites\""));
}

#[test]
fn a_name_like_a_formula_stays_text() {
    let desk = desk(&[]);
    desk.report("locate --clients clients.csv --open 1 --sites-output sites-out.csv");
    assert!(desk.text("sites-out.csv").contains("007,'=Mill,true"));
}

#[test]
fn costs_read_alike_in_long_form_and_as_either_matrix() {
    let desk = desk(&[
        (
            "long.csv",
            "Road km\nClient;Site;Distance\n007;west;1,5\n7;west;2\n7;east;1\nfar;east;3\n",
        ),
        ("wide.csv", ",west,east\n007,1.5,\n7,2,1\nfar,,3\n"),
        ("tall.csv", "site,far,7,007\nwest,,2,1.5\neast,3,1,\n"),
    ]);
    for costs in ["long", "wide", "tall"] {
        assert_eq!(
            report(&desk, &format!("--costs {costs}.csv --rate 2"))["objective"],
            55.0,
            "{costs}"
        );
    }
}

#[test]
fn degrees_give_geodesic_kilometres() {
    let desk = Desk::with(&[("ends.csv", "id,lat,lon\nequator,0,0\npole,90,0\n")]);
    let quadrant_km =
        desk.report("locate --clients ends.csv --open 1")["objective"].as_f64().unwrap();
    assert!((quadrant_km - 10_001.965_729).abs() < 1e-6);
}

#[test]
fn products_pay_for_their_set_up() {
    let desk = Desk::with(&[
        ("clients.csv", "id,x,y,product\na,0,0,tea\nb,0,0,coal\n"),
        ("sites.csv", "id,x,y\nnear,0,0\nfar,0,10\n"),
        ("setups.csv", "product,site,cost\ntea,,1\ncoal,,2\ntea,near,50\n"),
    ]);
    let report = report(&desk, "--products setups.csv");
    assert_eq!(
        (&report["objective"], &report["sites"][0]["product"]),
        (&json!(13.0), &json!("coal"))
    );
}

#[test]
fn pairs_may_lack_a_header() {
    let desk = desk(&[("pairs.csv", "007,7\n")]);
    assert_eq!(report(&desk, "--incompatible pairs.csv")["assignments"][1]["site"], "east");
}

#[test]
fn faults_name_the_file_the_row_and_the_cause() {
    for (option, table, complaint) in [
        ("--clients", "id,x,y\na,0,0\na,1,1\n", "bad.csv, row 3: id \"a\" is already in row 2"),
        ("--clients", "id,x,y,demand\na,0,0,-1\n", "bad.csv, row 2: demand \"-1\" is negative"),
        ("--clients", "id,x,y,demand\na,0,0,1\nb,1,1,\n", "bad.csv, row 3: demand is missing"),
        ("--clients", "id,x,y\na,0,0\nb,,1\n", "bad.csv, row 3: the position is missing"),
        ("--clients", "id,demand\na,1\n", "bad.csv: no coordinate columns"),
        (
            "--clients clients.csv --sites",
            "id,x,y,status\na,0,0,shut\n",
            "row 2: status \"shut\" is not",
        ),
        ("--clients clients.csv --sites", "id,lat,lon\na,0,0\n", "its x and y are on a plane"),
        (
            "--clients clients.csv --twins",
            "a,b\n7,07\n",
            "row 2: client \"07\" is not in clients.csv. Ids are text",
        ),
        (
            "--clients clients.csv --twins",
            "a,b\n7,7\n",
            "row 2: client \"7\" is paired with itself",
        ),
        (
            "--clients clients.csv --costs",
            "client,site,cost\n7,7,1\n7,7,2\n",
            "row 3: client \"7\" and site \"7\" are already in row 2",
        ),
        (
            "--clients clients.csv --costs",
            "id,7,moon\n7,1,2\n",
            "column 3: site \"moon\" is not in",
        ),
    ] {
        let outcome = desk(&[("bad.csv", table)]).run(&format!("locate {option} bad.csv"));
        assert!(
            outcome.status == 1 && outcome.complaints.contains(complaint),
            "{}",
            outcome.complaints
        );
    }
}

#[test]
fn options_with_no_meaning_together_are_refused_by_name() {
    let desk = desk(&[("pairs.csv", "a,b\n007,7\n")]);
    for (options, complaint) in [
        ("--rank-weights 1", "--rank-weights has no meaning with --objective total"),
        ("--objective ordered", "needs --rank-weights"),
        ("--objective coverage --open 1", "needs --radius"),
        ("--objective worst", "needs --open"),
        ("--objective sites --open 1", "--open has no meaning"),
        ("--twins pairs.csv --split", "--split has no meaning with twins"),
    ] {
        let outcome = desk.run(&format!("{BOTH} {options}"));
        assert!(
            outcome.status == 2 && outcome.complaints.contains(complaint),
            "{}",
            outcome.complaints
        );
    }
}

#[test]
fn a_scenario_with_no_plan_exits_with_3_and_leaves_the_output() {
    let desk = desk(&[("plan.csv", "old")]);
    let outcome = desk.run(&format!("{BOTH} --radius 4.5 -o plan.csv"));
    assert!(
        outcome.status == 3 && outcome.complaints.contains("client \"7\""),
        "{}",
        outcome.complaints
    );
    assert_eq!(desk.text("plan.csv"), "old");
}

#[test]
fn every_sample_is_proven_and_its_map_names_the_open_sites() {
    for sample in ["depots", "rivals", "backups"] {
        let desk = Desk::with(&[]);
        let report = desk.report(&format!("locate --sample {sample} --time-limit 600 -o map.svg"));
        assert_eq!(report["status"], "optimal");
        let svg = desk.text("map.svg");
        let document = roxmltree::Document::parse(&svg).unwrap();
        let group =
            |id| document.descendants().find(|node| node.attribute("id") == Some(id)).unwrap();
        let names: Vec<_> = group("Site_labels")
            .children()
            .filter_map(|node| node.has_tag_name("text").then(|| node.text())?)
            .collect();
        assert_eq!(json!(names), report["open"]);
        assert!(group("Assignments").children().any(|node| node.has_tag_name("path")));
    }
}
