use std::io::Write;

use super::*;
use crate::data::Dataset;
use crate::label;
use crate::layout::Layout;
use crate::project::{Edit, PlaceKey, Placement};
use crate::scenario::{Builder, NetworkCase};
use crate::solve::{Budget, Settings, StopSignal};

/// One file of each format version. None may ever be changed or removed.
const SAVED: [&[u8]; 2] = [
    include_bytes!("../../tests/projects/version-1.placewise"),
    include_bytes!("../../tests/projects/version-2.placewise"),
];

fn json_of(bytes: &[u8]) -> String {
    std::io::read_to_string(GzDecoder::new(bytes)).unwrap()
}

fn packed(json: &str) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(json.as_bytes()).unwrap();
    packed.finish().unwrap()
}

#[test]
fn every_format_version_opens_whole() {
    for bytes in SAVED {
        let Document { project, labels, plans, network_answer, .. } =
            Document::parse(bytes).unwrap();
        let locations = project.locations.as_ref().unwrap();
        let scenario = Builder::default()
            .scenario(&locations.tables, &locations.scenarios[1].choices)
            .unwrap();
        let finding = plans[1].as_ref().unwrap().restore(&scenario.into()).unwrap();
        assert_eq!(finding.answer().unwrap().plan.open, [true, true, false, true]);
        let titles = [Workspace::Labels, Workspace::Locations, Workspace::Networks]
            .map(|it| &*project.framing_in(it).title);
        assert_eq!(titles, ["Ports", "Depots", "Trips"]);
        let case = NetworkCase::read(project.network.as_ref().unwrap()).unwrap();
        assert!(network_answer.unwrap().restore(&case.problem).unwrap().is_proven());

        let layout = Layout::of_map_after(&project, None, labels.as_deref()).unwrap();
        let answer = layout.restore(&labels.unwrap()).unwrap().unwrap();
        let names: Vec<&str> = layout.entries.iter().map(|entry| &*entry.name).collect();
        assert_eq!(names, ["Vigo", "Gades", "Roses", "Atlantis"]);
        let pins = layout.problem.places().iter().filter(|place| place.pin.is_some()).count();
        assert_eq!((answer.labeling.totals.labeled, pins, project.keep_out.len()), (3, 2, 1));
        assert_eq!(layout.map_sheet().unwrap().styles[1].font, crate::text::Font::SerifItalic);
    }
}

#[test]
fn saving_what_was_opened_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map.placewise");
    let saved_again = |bytes: &[u8]| {
        Document::parse(bytes).unwrap().write(&path).unwrap();
        std::fs::read(&path).unwrap()
    };
    for bytes in SAVED {
        let once = saved_again(bytes);
        assert_eq!(json_of(&saved_again(&once)), json_of(&once));
    }
}

#[test]
fn a_saved_label_that_is_none_of_the_positions_stays_where_it_was_and_voids_the_proof() {
    let data = Dataset::parse("towns.csv", b"name,lat,lon\nVigo,42,-8\nRoses,42,3\n").unwrap();
    let project = Project::new(vec![data]).unwrap();
    let layout = Layout::of_map(&project).unwrap();
    let budget = Budget::new(20.0, StopSignal::default());
    let mut saved = layout
        .arrangement(&label::solve(&layout.problem, Settings::default(), &budget, |_| {}).unwrap())
        .unwrap();
    let mut area = saved.labels[0].footprint.area;
    area.anchor.y += 1.5;
    saved.labels[0].footprint = area.into();
    saved.verdict.as_mut().unwrap().1.labeled_bound = 99;

    let layout = Layout::of_map_after(&project, None, Some(&saved)).unwrap();
    let answer = layout.restore(&saved).unwrap().unwrap();
    assert_eq!(answer.labeling.outcomes[0].label().unwrap().footprint.area, area);
    assert_eq!(answer.verdict.labeled_bound, 2);
}

#[test]
fn a_damaged_or_newer_project_is_named_and_never_overwritten() {
    let (folder, json) = (tempfile::tempdir().unwrap(), json_of(SAVED[0]));
    let (path, document) =
        (folder.path().join("map.placewise"), Document::parse(SAVED[0]).unwrap());
    for (bytes, cause) in [
        (SAVED[0][..SAVED[0].len() - 9].to_vec(), "damaged: it is cut short"),
        (b"name,x,y".to_vec(), "not a Placewise project"),
        (packed(r#"{"placewise": 99, "document": []}"#), "a newer Placewise saved it in format 99"),
        (
            packed(&json.replace(r#""text_column":0"#, r#""text_column":70"#)),
            "a layer's settings cannot be used",
        ),
        (
            packed(&json.replace(r#""points":[[0,"#, r#""points":[[70,"#)),
            "shapes do not fit its table",
        ),
    ] {
        std::fs::write(&path, &bytes).unwrap();
        for error in [Document::read(&path).err(), document.write(&path).err()] {
            let message = error.unwrap().to_string();
            assert!(message.contains("map.placewise: ") && message.contains(cause), "{message}");
        }
        assert_eq!(std::fs::read(&path).unwrap(), bytes);
    }
}

#[test]
fn reloading_keeps_the_edits_of_the_points_that_are_still_there() {
    let data = |text: &str| Dataset::parse("towns.csv", text.as_bytes()).unwrap();
    let mut project =
        Project::new(vec![data("name,lat,lon\nmoved,1,1\nrenamed,1,2\ngone,1,3\n")]).unwrap();
    let hidden = Edit { placement: Placement::Hidden, ..Edit::default() };
    (0..3).for_each(|point| {
        project.edit(PlaceKey { layer: 0, point }, |edit| *edit = hidden.clone())
    });
    project.add_point((2.0, 2.0).into(), "added");
    let layer = &mut project.layers[0];
    let lost =
        layer.reload(data("lon,lat,name\n5,5,new\n6,6,newer\n2,1,other name\n1.5,1,moved\n"));
    let edited: Vec<&str> = layer.edits.keys().map(|&point| layer.name_of(point)).collect();
    assert_eq!((lost, edited), (vec!["gone".to_owned()], vec!["other name", "moved", "added"]));
}
