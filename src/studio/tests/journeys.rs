//! Whole journeys through editing, saving and recovering.

use eframe::egui::{Event, PointerButton, Pos2};
use kurbo::Point;

use super::locations::press;
use super::*;
use crate::project::Placement;
use crate::studio::solving::Picture;

const PORTS: &str =
    "name,lat,lon\nVigo,42.2,-8.7\nMarín,42.39,-8.7\nCádiz,36.5,-6.3\nRoses,42.3,3.2\n";

fn picture(window: &mut Window) -> Arc<Picture> {
    settled_count(window);
    window.state().engine.picture.clone().unwrap()
}

fn place_of(picture: &Picture, name: &str) -> usize {
    picture.layout.entries.iter().position(|entry| entry.name == name).unwrap()
}

/// Presses at the first point of the page, passes through the others and lets go.
pub fn drag(window: &mut Window, points: &[Point]) {
    let on_screen = |point: &Point| window.state().canvas.last.0 * *point;
    let points: Vec<Pos2> =
        points.iter().map(on_screen).map(|it| Pos2::new(it.x as f32, it.y as f32)).collect();
    let button = |pos, pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    let moves = points[1..].iter().map(|&point| Event::PointerMoved(point));
    let events = [Event::PointerMoved(points[0]), button(points[0], true)].into_iter().chain(moves);
    for event in events.chain([button(points[points.len() - 1], false), Event::PointerGone]) {
        window.event(event);
        window.run_steps(2);
    }
}

fn drag_label(window: &mut Window, name: &str, by: (f64, f64)) {
    let picture = picture(window);
    let from = picture.label_box(place_of(&picture, name)).unwrap().centre();
    drag(window, &[from, from + (by.0 / 2.0, by.1 / 2.0), from + by]);
}

fn with_ports(folder: &Path) -> Window {
    let mut window = open_in(folder, Command::OpenSample(Sample::Murcia));
    settled_count(&mut window);
    drop_file(&mut window, folder.join("ports.csv"), PORTS);
    accept(&mut window);
    step_until_shown(&mut window, "4 of 4 labeled");
    window
}

pub fn export(window: &mut Window, path: PathBuf) -> Vec<u8> {
    settle(window);
    window.key_press_modifiers(Modifiers::COMMAND, Key::E);
    type_path(window, "Save as", &path);
    step_until(window, |_| path.exists());
    std::fs::read(path).unwrap()
}

#[test]
fn import_drag_undo_save_reopen_and_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_ports(folder.path());
    let before = picture(&mut window);
    let (cadiz, roses) = (place_of(&before, "Cádiz"), place_of(&before, "Roses"));
    drag_label(&mut window, "Cádiz", (60.0, 50.0));
    let after = picture(&mut window);
    let moved =
        after.label_box(cadiz).unwrap().centre() - before.label_box(cadiz).unwrap().centre();
    assert!((moved - kurbo::Vec2::new(60.0, 50.0)).length() < 0.1);
    assert_eq!(after.label_box(roses), before.label_box(roses));
    assert!(after.scene.groups.iter().any(|group| group.name == "Leaders"));

    window.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    assert_eq!(picture(&mut window).answer.labeling, before.answer.labeling);
    window.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(picture(&mut window).answer.labeling, after.answer.labeling);

    let project = folder.path().join("ports.placewise");
    window.key_press_modifiers(Modifiers::COMMAND, Key::S);
    type_path(&mut window, "Save as", &project);
    step_until(&mut window, |window| !window.state().has_unsaved_work());
    let first = export(&mut window, folder.path().join("first.svg"));

    std::fs::remove_file(folder.path().join("ports.csv")).unwrap();
    let mut again =
        open_in(folder.path(), Command::Load(vec![project.clone()], Destination::NewMap));
    assert_eq!(export(&mut again, folder.path().join("again.svg")), first);
    assert_eq!(again.state().storage.recent, [project]);
}

#[test]
fn an_unplaced_label_is_forced_in() {
    let mut window = open_with_no_fallbacks();
    let before = picture(&mut window);
    let unplaced = (0..45).find(|&place| before.label_box(place).is_none()).unwrap();
    let displaced = before.forced(unplaced).unwrap().displaced;
    window.get_by_label_contains("Unplaced (").click();
    let button = format!("Force in {}", before.layout.entries[unplaced].name);
    step_until_shown(&mut window, &button);
    window.get_by_label(&button).click();
    let after = picture(&mut window);
    assert!(
        after.label_box(unplaced).is_some() && after.answer.labeling.totals.overlapping_pairs == 0
    );
    assert!(displaced.iter().all(|&place| after.label_box(place) != before.label_box(place)));
    let yecla = place_of(&before, "Yecla");
    assert_eq!(after.label_box(yecla), before.label_box(yecla));
}

#[test]
fn unsaved_work_is_recovered_after_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_ports(folder.path());
    drag_label(&mut window, "Roses", (-50.0, -40.0));
    let edited = picture(&mut window);
    let is_autosaved = |_: &Window| {
        let files = folder.path().read_dir().unwrap().map(|entry| entry.unwrap().path());
        files
            .filter_map(|it| crate::document::Document::read(&it).ok())
            .any(|document| document.labels.is_some())
    };
    step_until(&mut window, is_autosaved);
    let other = open_in(folder.path(), Command::OpenSample(Sample::Murcia));
    assert!(other.state().storage.orphans.is_empty(), "a running studio's work is its own");
    // Like a kill, this runs none of the studio's closing code.
    drop((window, other));

    let mut window = open_in(folder.path(), Command::OpenSample(Sample::Murcia));
    settled_count(&mut window);
    window.get_by_label("Recover").click();
    step_until_shown(&mut window, "4 of 4 labeled");
    assert_eq!(picture(&mut window).answer.labeling, edited.answer.labeling);
    assert!(window.state().has_unsaved_work());
}

#[test]
fn looking_at_a_project_changes_nothing_in_it() {
    let (folder, mut project) = (tempfile::tempdir().unwrap(), Sample::Murcia.project().unwrap());
    project.labels.font_size_pt = Some(3.27);
    let mut window = open_in(folder.path(), Command::unsolved(project, command::Source::Data));
    settled_count(&mut window);
    for name in ["Advanced", "Towns", "Municipalities"] {
        window.get_by_label(name).click();
        window.run_steps(3);
        assert!(!window.state().has_unsaved_work(), "{name}");
    }
}

#[test]
fn leaving_unsaved_work_asks_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_ports(folder.path());
    drag_label(&mut window, "Vigo", (40.0, -40.0));
    for (answer, status) in [("Cancel", "4 of 4 labeled"), ("Discard changes", "of 45 labeled")] {
        window.get_by_label(Sample::Murcia.title()).click();
        step_until_shown(&mut window, "Save your changes?");
        window.run_steps(3);
        window.get_by_label(answer).click();
        step_until(&mut window, |window| window.state().dialog.is_none());
        step_until_shown(&mut window, status);
    }
}

#[test]
fn points_are_added_moved_hidden_and_deleted_and_areas_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_ports(folder.path());
    let middle = picture(&mut window).scene.page_pt.to_rect().center();
    window.key_press(Key::P);
    window.run_steps(2);
    drag(&mut window, &[middle]);
    step_until_shown(&mut window, "5 of 5 labeled");
    window.event(Event::Text("Toledo".into()));
    window.key_press(Key::Enter);
    let toledo = place_of(&picture(&mut window), "Toledo");
    let to = middle + (-30.0, 20.0);
    drag(&mut window, &[middle, middle + (-15.0, 10.0), to]);
    assert!(picture(&mut window).layout.problem.places()[toledo].point.distance(to) < 0.1);

    window.get_by_label("Hide").click();
    step_until_shown(&mut window, "4 of 4 labeled");
    window.get_by_label("Automatic").click();
    step_until_shown(&mut window, "5 of 5 labeled");
    let edits = &window.state().project.as_ref().unwrap().layers.last().unwrap().edits;
    assert_eq!(edits[&4].placement, Placement::Automatic);

    window.key_press(Key::K);
    window.run_steps(2);
    drag(
        &mut window,
        &[(-70.0, -40.0), (70.0, -40.0), (70.0, 40.0), (-70.0, 40.0)].map(|it| to + it),
    );
    step_until_shown(&mut window, "4 of 5 labeled");
    window.key_press(Key::Delete);
    step_until_shown(&mut window, "5 of 5 labeled");
    drag(&mut window, &[to]);
    window.key_press(Key::Delete);
    step_until_shown(&mut window, "4 of 4 labeled");
}

#[test]
fn the_exported_png_has_the_pixels_of_the_canvas() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open(Sample::Murcia);
    settled_count(&mut window);
    window.state_mut().canvas.last.1 = None;
    window.state_mut().canvas.zoom_by(0.9);
    let is_drawn = |window: &Window| {
        let (to_screen, drawn) = &window.state().canvas.last;
        drawn.as_ref().is_some_and(|it| it.0 == to_screen.as_coeffs()[0])
    };
    step_until(&mut window, is_drawn);
    let (px_per_pt, _, canvas) = window.state().canvas.last.1.clone().unwrap();
    window.state_mut().export.options.dpi = 72.0 * px_per_pt;
    let png = export(&mut window, folder.path().join("map.png"));
    let exported = eframe::icon_data::from_png_bytes(&png).unwrap();
    assert_eq!([exported.width as usize, exported.height as usize], canvas.size);
    let differences = exported.rgba.iter().zip(canvas.as_raw()).map(|(a, b)| a.abs_diff(*b));
    assert!(differences.max().unwrap() <= 2);
}

#[test]
fn every_tab_and_overlay_draws_and_the_table_shares_the_selection() {
    let mut window = open(Sample::Murcia);
    let lorca = place_of(&picture(&mut window), "Lorca");
    for name in
        ["Candidates", "Conflicts", "Areas", "Clearances", "Progress", "Text sizes", "Compare"]
    {
        window.get_by_label(name).click();
        window.run_steps(3);
    }
    step_until_shown(&mut window, "marked in purple");
    window.get_by_label("Table").click();
    step_until_shown(&mut window, "Sort by Name");
    window.run_steps(3);
    window.get_by_label("Lorca").click();
    window.run_steps(2);
    let key = picture(&mut window).layout.entries[lorca].key;
    assert_eq!(window.state().selection.places(), [key]);
}

#[test]
fn the_theme_is_remembered_at_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenSample(Sample::Murcia));
    settle(&mut window);
    ["View", "Light theme"].into_iter().for_each(|name| press(&mut window, name));
    let next = egui::Context::default();
    let _studio = Studio::new(&next, folder.path().into(), Command::Act(Action::Welcome));
    assert_eq!(next.options(|it| it.theme_preference), egui::ThemePreference::Light);
}
