//! Journeys through the Networks workspace.

use super::journeys::{drag, export};
use super::locations::{press, set};
use super::*;
use crate::network::{Analysis, Answer};

fn answer(window: &mut Window) -> Answer {
    settle(window);
    window
        .state()
        .networker
        .engine
        .picture
        .as_ref()
        .unwrap()
        .finding
        .outcome
        .answer()
        .unwrap()
        .clone()
}

#[test]
fn regions_follow_the_slider_and_survive_undo_and_saving() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenNetwork(Analysis::Hubs));
    let seven = answer(&mut window);
    set(&mut window, "Regions", 3.0);
    step_until_shown(&mut window, "3 regions  ·");
    press(&mut window, "Undo");
    assert_eq!(answer(&mut window).saved(), seven.saved());

    let (svg, path) =
        (export(&mut window, folder.path().join("a.svg")), folder.path().join("a.placewise"));
    export(&mut window, path.clone());
    let mut reopened = open_in(folder.path(), Command::Load(vec![path], Destination::NewMap));
    assert_eq!(answer(&mut reopened).saved(), seven.saved());
    assert_eq!(export(&mut reopened, folder.path().join("b.svg")), svg);
    assert!(!reopened.state().has_unsaved_work());
}

#[test]
fn an_impossible_question_has_a_fix_one_click_away() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenNetwork(Analysis::Hubs));
    settle(&mut window);
    window.get_by_role_and_label(Role::CheckBox, "Mixing").click();
    settle(&mut window);
    set(&mut window, "At most", 0.05);
    step_until_shown(&mut window, "No such regions exist");
    press(&mut window, "Find the smallest mixing");
    step_until_shown(&mut window, "proven optimal");
}

#[test]
fn dropped_links_are_laid_out_and_a_node_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenNetwork(Analysis::Groups));
    settle(&mut window);
    drop_file(&mut window, folder.path().join("star.csv"), "source,target\nhub,a\nhub,b\nhub,c\n");
    accept(&mut window);
    step_until_shown(&mut window, "1 of 3 links deleted");
    settle(&mut window);
    for (tab, heading) in [("Links", "Sort by Deleted"), ("Nodes", "Sort by Second group")] {
        press(&mut window, tab);
        press(&mut window, heading);
    }
    press(&mut window, "Progress");
    let centre =
        window.state().networker.engine.picture.as_ref().unwrap().map.layout.points[0].unwrap();
    drag(&mut window, &[centre]);
    step_until_shown(&mut window, "No group explains its link to");
}

#[test]
fn a_network_has_its_own_title_and_frame() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_in(folder.path(), Command::OpenNetwork(Analysis::Cover));
    settle(&mut window);
    window.key_press(Key::F);
    drag(&mut window, &[(200.0, 200.0).into(), (300.0, 300.0).into(), (400.0, 400.0).into()]);
    let project = window.state().project.as_ref().unwrap();
    let framing = &project.network.as_ref().unwrap().framing;
    assert!(project.framing.view.is_none() && framing.view.is_some_and(|it| it.zoom > 2.0));
    assert_eq!((&*project.framing.title, &*framing.title), ("", "Spares for the routes"));
}
