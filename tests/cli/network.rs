use serde_json::json;

use super::Desk;

const TRIANGLES: &str = "from,to,trips\na,b,2\nb,c,2\nc,a,2\nc,=d,1\n=d,e,2\ne,f,2\nf,=d,2\n";

#[test]
fn hubs_find_the_smallest_mixing_and_export_as_saved() {
    let desk = Desk::with(&[("links.csv", TRIANGLES)]);
    let report = desk.report(
        "network hubs links.csv --count 2 -o a.svg -o a.csv -o a.xlsx -o a.pdf -o a.placewise",
    );
    assert_eq!((&report["status"], &report["mixing"]), (&json!("optimal"), &json!(0.2)));
    assert_eq!(report["regions"][1]["members"], json!(["=d", "e", "f"]));
    assert!(desk.text("a.csv").contains("\n'=d,'=d,2,'=d,0.333"));
    assert_eq!(desk.report("render a.placewise -o b.svg"), report);
    assert_eq!(desk.text("a.svg"), desk.text("b.svg"));
    assert!(desk.text("a.svg").contains(">=d</text>"));
}

#[test]
fn an_impossible_count_or_mixing_says_what_would_do() {
    let desk = Desk::with(&[("links.csv", TRIANGLES)]);
    for (options, advice) in
        [("--count 4", "at most 3"), ("--count 2 --mixing 0.1", "A mixing of 0.2 is enough")]
    {
        let outcome = desk.run(&format!("network hubs links.csv {options}"));
        assert!(
            outcome.status == 3 && outcome.complaints.contains(advice),
            "{}",
            outcome.complaints
        );
    }
}

#[test]
fn self_links_repeats_and_lonely_nodes_get_their_stated_treatment() {
    let nodes = "id,cost,whole\na,1,1\nb,3,0\nlonely,1,0\n";
    let desk = Desk::with(&[
        ("links.csv", "source,target,weight\na,a,9\na,b,1\na,b,1.5\n"),
        ("nodes.csv", nodes),
    ]);
    let complaints = desk.run("network hubs links.csv --nodes nodes.csv --count 1").complaints;
    for warning in
        ["itself are left out: row 2", "weights are added: row 4", "no region: \"lonely\""]
    {
        assert!(complaints.contains(warning), "{complaints}");
    }
    assert_eq!(
        desk.report("network cover links.csv --nodes nodes.csv")["stock"],
        json!({ "a": 2.0, "b": 0.0, "lonely": 0.0 })
    );
    let groups = &desk.report("network groups links.csv --nodes nodes.csv")["groups"];
    assert_eq!(groups, &json!({ "a": ["g1", "g2"], "b": ["g1", "g3"], "lonely": ["g4", "g5"] }));
}

#[test]
fn bad_links_are_named_by_file_and_row() {
    for (links, cause) in [
        ("source,target\na,z\n", "links.csv, row 2: node \"z\" is not in nodes.csv"),
        ("source,target,weight\na,b,-1\n", "links.csv, row 2: weight \"-1\" is negative"),
        ("source,target\na,b\nb,\n", "links.csv, row 3: target is missing"),
        ("one,other\na,b\n", "links need the columns"),
        ("source,target\na,a\n", "no row links two different nodes"),
    ] {
        let outcome = Desk::with(&[("links.csv", links), ("nodes.csv", "id\na\nb\n")])
            .run("network cover links.csv --nodes nodes.csv");
        assert!(
            outcome.status == 1 && outcome.complaints.contains(cause),
            "{}",
            outcome.complaints
        );
    }
}

#[test]
fn every_sample_is_proven_and_drawn() {
    let desk = Desk::with(&[]);
    for command in [
        "network hubs --sample",
        "network groups --sample",
        "network cover --sample",
        "locate --sample shipments",
    ] {
        assert_eq!(
            desk.report(&format!("{command} --time-limit 100 -o map.svg"))["status"],
            "optimal"
        );
        assert!(
            desk.text("map.svg").contains("synthetic") || desk.text("map.svg").contains("Flow of")
        );
    }
}

#[test]
fn ids_match_however_their_accents_are_encoded_and_look_alikes_get_a_warning() {
    let desk = Desk::with(&[
        ("links.csv", "source,target\nCádiz,Vigo\nCa\u{301}diz,VIGO\n"),
        ("nodes.csv", "id\nCádiz\nVigo\nVIGO\n"),
    ]);
    let outcome = desk.run("network groups links.csv");
    assert!(
        outcome.said.contains("among 3 nodes")
            && outcome.complaints.contains(r#""Vigo" and "VIGO""#)
    );
    assert_eq!(desk.report("network cover links.csv --nodes nodes.csv")["objective"], 1.0);
}

#[test]
fn columns_can_be_named_and_unused_numbers_get_a_warning() {
    let desk = Desk::with(&[("trade.csv", "Exporter,Importer,Tonnes\na,b,200\n")]);
    let command = "network cover trade.csv --source exporter --target importer";
    assert!(desk.run(command).complaints.contains("\"Tonnes\" is not used"));
    assert_eq!(desk.report(&format!("{command} --weight tonnes"))["objective"], 200.0);
}
