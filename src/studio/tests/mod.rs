mod journeys;
mod locations;
mod networks;
mod publishing;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::accesskit::Role;
use eframe::egui::{self, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::command::Destination;
use super::*;

type Window = Harness<'static, Studio>;

/// The folder is for its autosaves.
fn open_in(folder: &Path, first: Command) -> Window {
    let create = |creation: &mut eframe::CreationContext<'_>| {
        Studio::new(&creation.egui_ctx, folder.into(), first)
    };
    Harness::builder().with_size([1280.0, 800.0]).build_eframe(create)
}

/// The window holds its own folder, which goes when the window does.
fn open(sample: Sample) -> Window {
    let folder = Arc::new(tempfile::tempdir().unwrap());
    let window = open_in(folder.path(), Command::OpenSample(sample));
    window.ctx.data_mut(|data| data.insert_temp(egui::Id::unique("folder"), folder));
    window
}

/// The Murcia sample, with some towns left unnamed.
fn open_with_no_fallbacks() -> Window {
    let mut window = open(Sample::Murcia);
    settle(&mut window);
    let project = window.state_mut().project.as_mut().unwrap();
    project.labels.font_size_pt = Some(8.0);
    project.layers[2].treatment.fallbacks.clear();
    window
}

fn step_until(window: &mut Window, is_done: impl Fn(&Window) -> bool) {
    let patience = Instant::now() + Duration::from_secs(30);
    window.run_steps(2);
    while !is_done(window) {
        assert!(Instant::now() < patience, "the window never got there");
        std::thread::sleep(Duration::from_millis(10));
        window.step();
    }
}

fn step_until_shown(window: &mut Window, text: &str) {
    step_until(window, |window| window.query_by_label_contains(text).is_some());
}

fn settle(window: &mut Window) {
    step_until(window, |window| {
        let studio = window.state();
        studio.progress().is_current
            && !studio.progress().is_solving
            && studio.running_job().is_none()
    });
}

/// The number of labels, once the search has ended.
fn settled_count(window: &mut Window) -> usize {
    settle(window);
    window.state().engine.picture.as_ref().unwrap().answer.labeling.totals.labeled
}

fn type_path(window: &mut Window, caption: &str, path: &Path) {
    step_until_shown(window, "Cancel");
    window.get_by_role_and_label(Role::TextInput, caption).focus();
    window.step();
    window.key_press_modifiers(Modifiers::COMMAND, Key::A);
    window.event(egui::Event::Text(path.display().to_string()));
    window.key_press(Key::Enter);
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> std::result::Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

/// Accepts the import dialog as it stands.
fn accept(window: &mut Window) {
    step_until(
        window,
        |window| matches!(&window.state().dialog, Some(dialogs::Dialog::Import(it)) if it.is_ready()),
    );
    window.run_steps(3);
    window.get_by_label("Use the data").click();
    window.run_steps(3);
}

fn drop_file(window: &mut Window, path: PathBuf, text: &str) {
    std::fs::write(&path, text).unwrap();
    window.input_mut().dropped_files.push(Arc::new(Dropped(path)));
}

#[test]
fn a_larger_font_changes_the_map_and_its_export() {
    let mut window = open(Sample::Murcia);
    let before = settled_count(&mut window);
    step_until_shown(&mut window, &format!("{before} of 45 labeled"));

    window.get_by_role_and_label(Role::Slider, "Font size").set_value_accesskit(15.0);
    let after = settled_count(&mut window);
    assert!(after < before);
    step_until_shown(&mut window, &format!("{after} of 45 labeled"));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map.svg");
    window.get_by_label("Export…").click();
    type_path(&mut window, "Save as", &path);
    step_until_shown(&mut window, "Exported");
    let svg = std::fs::read_to_string(path).unwrap();
    let drawing = roxmltree::Document::parse(&svg).unwrap();
    let labels =
        drawing.descendants().find(|node| node.attribute("id") == Some("Towns_labels")).unwrap();
    assert_eq!(labels.children().filter(|node| node.has_tag_name("text")).count(), after);
    assert!(labels.children().any(|node| node.attribute("font-size") == Some("15")));
}

#[test]
fn the_inspector_switches_between_the_four_models() {
    let mut window = open(Sample::Murcia);
    let fitting = settled_count(&mut window);
    for (caption, option, model) in [
        ("Ambiguity", "Avoid the worst first", "Model MP2"),
        ("Goal", "Label every point", "Model MP2′"),
        ("Ambiguity", "Keep most labels clear", "Model MP1′"),
    ] {
        window.get_by_role_and_label(Role::ComboBox, caption).click();
        step_until_shown(&mut window, option);
        window.get_by_label(option).click();
        step_until_shown(&mut window, model);
        assert_eq!(settled_count(&mut window), if model.ends_with('′') { 45 } else { fitting });
    }
}

#[test]
fn a_dropped_file_replaces_the_sample_and_a_bad_one_only_gets_a_notice() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open(Sample::Murcia);
    settled_count(&mut window);
    drop_file(
        &mut window,
        folder.path().join("ports.csv"),
        "name,lat,lon\nVigo,42.2,-8.7\nCádiz,36.5,-6.3\n",
    );
    accept(&mut window);
    step_until_shown(&mut window, "2 of 2 labeled");

    drop_file(&mut window, folder.path().join("bad.csv"), "name,lat,lon\nVigo,north,-8.7\n");
    step_until_shown(&mut window, "bad.csv, row 2: lat \"north\" is not a number");
    window.key_press(Key::Escape);
    assert_eq!(settled_count(&mut window), 2);

    window.get_by_label("Show Ports").click();
    assert_eq!(settled_count(&mut window), 0);
}

#[test]
fn a_file_opens_by_its_typed_path() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("one.csv");
    std::fs::write(&path, "name,lat,lon\nVigo,42.2,-8.7\n").unwrap();
    let mut window = open(Sample::Murcia);
    settled_count(&mut window);
    window.key_press_modifiers(Modifiers::COMMAND, Key::L);
    type_path(&mut window, "Path", &path);
    accept(&mut window);
    step_until_shown(&mut window, "1 of 1 labeled");
}

#[test]
fn stop_keeps_the_answer_and_zooming_leaves_it_alone() {
    let mut window = open(Sample::Spain);
    window.state_mut().solver = crate::solve::Settings {
        time_limit_s: 3600.0,
        strategy: crate::solve::Strategy::Heuristic,
        ..Default::default()
    };
    step_until_shown(&mut window, " labeled  ·  ");
    window.get_by_label("Stop").click();
    assert!(settled_count(&mut window) > 100);

    let picture = window.state().engine.picture.clone().unwrap();
    window.get_by_label("Zoom in").click();
    settled_count(&mut window);
    assert!(Arc::ptr_eq(&picture, window.state().engine.picture.as_ref().unwrap()));
}

#[test]
fn pasted_rows_are_previewed_and_a_guess_can_be_changed() {
    let mut window = open(Sample::Murcia);
    settle(&mut window);
    window.event(egui::Event::Paste("Ort\tBreite\tLänge\nPerth\t115,86\t-31,95\n".into()));
    step_until_shown(&mut window, "may be swapped");
    window.run_steps(3);
    window.get_by_label("Perth");
    window.get_by_role_and_label(Role::CheckBox, "Order").click();
    accept(&mut window);
    step_until_shown(&mut window, "1 of 1 labeled");
    assert_eq!(
        window.state().project.as_ref().unwrap().layers.last().unwrap().data.points[0].shape.y,
        -31.95
    );
}
