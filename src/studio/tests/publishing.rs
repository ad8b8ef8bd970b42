//! Themes, furniture, obstacles and the names of shapes.

use super::journeys::{drag, export};
use super::locations::press;
use super::*;
use crate::label::Symbols;
use crate::project::{Fixture, Obstacle, Station, Theme};

fn choose(window: &mut Window, caption: &str, option: &str) {
    window.get_by_role_and_label(Role::ComboBox, caption).click();
    press(window, option);
}

#[test]
fn a_theme_and_a_dragged_legend_reach_the_project_and_the_pdf() {
    let (mut window, folder) = (open(Sample::Murcia), tempfile::tempdir().unwrap());
    settle(&mut window);
    choose(&mut window, "Theme", "Dark");
    let layout = window.state().engine.picture.as_ref().unwrap().layout.clone();
    let sheet = layout.map_sheet().unwrap();
    let (from, to) = (
        sheet.panels.iter().find(|it| it.fixture == Fixture::Legend).unwrap().bounds.center(),
        sheet.frame.map_pt.center(),
    );
    drag(&mut window, &[from, from.midpoint(to), to]);
    assert!(export(&mut window, folder.path().join("map.pdf")).starts_with(b"%PDF"));
    let project = window.state().project.as_ref().unwrap();
    assert!(
        project.theme == Theme::Dark
            && matches!(project.furniture[Fixture::Legend], Station::OnMap(_))
    );
}

#[test]
fn a_hard_obstacle_costs_labels() {
    let mut window = open_with_no_fallbacks();
    let before = settled_count(&mut window);
    window.state_mut().selection = selection::Selection::Layer(1);
    window.run_steps(3);
    window.get_by_role_and_label(Role::ComboBox, "Labels").scroll_to_me();
    window.run_steps(30);
    choose(&mut window, "Labels", "Never cross it");
    assert_eq!(
        window.state().project.as_ref().unwrap().layer(1).unwrap().treatment.obstacle,
        Obstacle::Hard
    );
    assert!(settled_count(&mut window) < before);
}

#[test]
fn pinning_a_name_where_it_stands_costs_no_other_label() {
    let mut window = open(Sample::Europe);
    window.state_mut().solver.time_limit_s = 1.5;
    let before = settled_count(&mut window);
    let picture = window.state().engine.picture.clone().unwrap();
    let hungary = picture.layout.entries.iter().find(|it| it.name == "Hungary").unwrap();
    window.state_mut().selection = selection::Selection::of([hungary.key]);
    press(&mut window, "Pin");
    assert!(settled_count(&mut window) + 1 >= before);
}

#[test]
fn a_crowded_map_offers_selection_with_one_click() {
    let mut window = open(Sample::World);
    window.state_mut().solver.time_limit_s = 0.3;
    settle(&mut window);
    window.state_mut().project.as_mut().unwrap().labels.symbols = Symbols::All;
    step_until_shown(&mut window, "Draw only named places");
    press(&mut window, "Draw only named places");
    assert_eq!(window.state().project.as_ref().unwrap().labels.symbols, Symbols::Labeled);
}
