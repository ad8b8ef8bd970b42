//! An analyst's journeys.

use calamine::{Data, Reader, Xlsx};

use super::journeys::{drag, export};
use super::*;
use crate::locate::Answer;
use crate::scenario::ScenarioSample;

fn depots(folder: &Path) -> Window {
    let mut window = open_in(folder, Command::OpenScenario(ScenarioSample::Depots));
    settle(&mut window);
    window
}

fn answer(window: &mut Window) -> Answer {
    settle(window);
    window.state().planner.engine.picture.as_ref().unwrap().finding.answer().unwrap().clone()
}

pub fn press(window: &mut Window, name: &str) {
    step_until(window, |window| window.query_by_label(name).is_some());
    window.run_steps(3);
    window.get_by_label(name).click();
    settle(window);
}

pub fn set(window: &mut Window, slider: &str, value: f64) {
    window.get_by_role_and_label(Role::Slider, slider).set_value_accesskit(value);
    settle(window);
}

/// Clicks the clients on the map, with Shift held for all but the first.
fn pick(window: &mut Window, names: &[&str]) {
    let picture = window.state().planner.engine.picture.clone().unwrap();
    for (index, name) in names.iter().enumerate() {
        let client =
            picture.finding.scenario.clients.iter().position(|it| it.name == *name).unwrap();
        window.event(egui::Event::ModifiersChanged(if index > 0 {
            Modifiers::SHIFT
        } else {
            Modifiers::NONE
        }));
        drag(window, &[picture.map.as_ref().unwrap().layout.clients[client].unwrap()]);
    }
    window.event(egui::Event::ModifiersChanged(Modifiers::NONE));
    window.run_steps(3);
}

fn cost(window: &mut Window) -> f64 {
    answer(window).evaluation.objective
}

#[test]
fn four_depots_or_five_and_the_cost_of_keeping_two_customers_apart() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = depots(folder.path());
    set(&mut window, "Sites to open", 4.0);
    let four = cost(&mut window);
    press(&mut window, "Duplicate");
    press(&mut window, "How many sites?");
    press(&mut window, "Adopt 5 sites");
    let five = answer(&mut window);
    assert_eq!(five.plan.open_sites().count(), 5);

    pick(&mut window, &["Sevilla", "Cadiz"]);
    press(&mut window, "Never together");
    let apart = cost(&mut window);
    assert!(apart > five.evaluation.objective);
    let saving = crate::words::amount(apart - five.evaluation.objective);
    step_until_shown(&mut window, &format!("Dropping the rule lowers the total cost by {saving}"));
    press(&mut window, "Compare");
    step_until_shown(&mut window, "served from elsewhere");
    assert_eq!(window.get_all_by_role_and_label(Role::Image, "Map").count(), 2);

    let svg = String::from_utf8(export(&mut window, folder.path().join("plan.svg"))).unwrap();
    assert!(svg.contains("Incompatible_pairs") && svg.contains("Scenario 2"));
    let mut book =
        Xlsx::new(std::io::Cursor::new(export(&mut window, folder.path().join("plan.xlsx"))))
            .unwrap();
    assert_eq!(book.sheet_names(), ["Summary", "Sites", "Assignments", "Comparison"]);
    let comparison = book.worksheet_range("Comparison").unwrap();
    let totals = comparison.rows().find(|row| row[0] == "Total cost").unwrap();
    assert_eq!(totals[1..], [Data::Float(four), Data::Float(apart)]);
}

#[test]
fn an_infeasible_scenario_is_fixed_with_one_click() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = depots(folder.path());
    set(&mut window, "Sites to open", 2.0);
    pick(&mut window, &["Sevilla", "Cadiz", "Almería"]);
    press(&mut window, "Never together");
    step_until_shown(&mut window, "No plan exists");
    assert_eq!(
        window
            .state()
            .planner
            .engine
            .picture
            .as_ref()
            .unwrap()
            .finding
            .clash()
            .unwrap()
            .clients
            .len(),
        3
    );
    assert!(!window.state().can(Action::Export));
    press(&mut window, "Open 3 sites");
    assert_eq!(answer(&mut window).plan.open_sites().count(), 3);
    window.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    step_until_shown(&mut window, "No plan exists");
}

#[test]
fn three_scenarios_are_saved_and_reopen_with_their_plans() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = depots(folder.path());
    let mut answers = vec![answer(&mut window)];
    press(&mut window, "Duplicate");
    set(&mut window, "Radius", 150.0);
    answers.push(answer(&mut window));
    press(&mut window, "Duplicate");
    pick(&mut window, &["Zaragoza"]);
    press(&mut window, "Force closed");
    answers.push(answer(&mut window));
    assert!(answers.is_sorted_by(|a, b| a.evaluation.objective < b.evaluation.objective));
    let path = folder.path().join("depots.placewise");
    window.key_press_modifiers(Modifiers::COMMAND, Key::S);
    type_path(&mut window, "Save as", &path);
    step_until(&mut window, |window| !window.state().has_unsaved_work());

    let mut again = open_in(folder.path(), Command::Load(vec![path], Destination::NewMap));
    assert_eq!(
        export(&mut again, folder.path().join("again.svg")),
        export(&mut window, folder.path().join("first.svg"))
    );
    for (name, saved) in
        ["Show Base", "Show Scenario 2", "Show Scenario 3"].into_iter().zip(answers)
    {
        press(&mut again, name);
        let opened = answer(&mut again);
        assert_eq!(
            (opened.plan, opened.seconds),
            (saved.plan, saved.seconds),
            "{name} was solved anew"
        );
    }
}

#[test]
fn dropped_tables_are_told_apart_and_places_are_added_and_moved() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = depots(folder.path());
    drop_file(
        &mut window,
        folder.path().join("a.csv"),
        "id,x,y,cost\n=west,0,0,10\neast,90,50,20\n",
    );
    drop_file(
        &mut window,
        folder.path().join("b.csv"),
        "id,x,y,demand\nmill,0,3,5\nquay,90,46,2\n",
    );
    accept(&mut window);
    step_until_shown(&mut window, "total cost 53");
    let on_page = |window: &Window, x, y| {
        let map = window.state().planner.engine.picture.as_ref().unwrap().map.clone().unwrap();
        map.layout.sheet.frame.page_point(geo::Coord { x, y }).unwrap()
    };
    window.key_press(Key::C);
    window.run_steps(2);
    let way = [40.0, 30.0, 20.0].map(|y| on_page(&window, 0.0, y));
    drag(&mut window, &way[..1]);
    assert!((cost(&mut window) - (53.0 + 3.5 * 40.0)).abs() < 0.01);
    drag(&mut window, &way);
    assert!((cost(&mut window) - (53.0 + 3.5 * 20.0)).abs() < 0.01);

    let mut book =
        Xlsx::new(std::io::Cursor::new(export(&mut window, folder.path().join("plan.xlsx"))))
            .unwrap();
    assert_eq!(book.worksheet_range("Sites").unwrap()[(1, 0)], "=west");
    assert!(book.worksheet_formula("Sites").unwrap().is_empty());
}

#[test]
fn a_layer_becomes_the_clients_and_looking_at_them_changes_nothing() {
    let mut window = open(Sample::Murcia);
    settle(&mut window);
    window.get_by_label("Locations workspace").click();
    press(&mut window, "Use the layer Towns");
    assert_eq!(answer(&mut window).plan.open_sites().count(), 5);
    let project = window.state().project.clone();
    for name in [
        "Clients",
        "Sites",
        "Rules (1)",
        "Compare",
        "How many sites?",
        "Distances",
        "Loads",
        "Progress",
        "Table of clients",
    ] {
        press(&mut window, name);
    }
    step_until_shown(&mut window, "demand from \"population\"");
    assert!(window.state().project == project);
}

#[test]
fn a_plan_has_its_own_title_and_frame() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = depots(folder.path());
    window.key_press(Key::F);
    drag(&mut window, &[(200.0, 200.0).into(), (300.0, 300.0).into(), (400.0, 400.0).into()]);
    let project = window.state().project.as_ref().unwrap();
    let framing = &project.locations.as_ref().unwrap().framing;
    assert!(project.framing.view.is_none() && framing.view.is_some_and(|it| it.zoom > 2.0));
    assert_eq!((&*project.framing.title, &*framing.title), ("", "Depots for Spain"));
}

#[test]
fn no_two_sites_share_a_colour_while_another_is_free() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenScenario(ScenarioSample::Rivals));
    let answer = answer(&mut window);
    let picture = window.state().planner.engine.picture.clone().unwrap();
    let colors = crate::scene::site_colors(&picture.map.as_ref().unwrap().layout, Some(&answer));
    let used: std::collections::BTreeSet<_> =
        answer.plan.open_sites().map(|it| colors[it].rgb).collect();
    assert_eq!((used.len(), answer.plan.open_sites().count()), (7, 7));
}
