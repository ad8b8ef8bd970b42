//! The studio's figures of `docs/benchmarks.md`, measured with no display.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{self, Context, Event, RawInput};

use super::app::Studio;
use super::command::Command;
use super::engine::{Job, Solver, Start};
use super::locations::PlanSolver;
use super::solving::LabelSolver;
use super::tools::free;
use crate::data::{Dataset, Reading, Records, Space};
use crate::project::{Locations, Project, Sample, SiteStatus, TableKind, Tables};
use crate::solve::{Settings, StopSignal};

const POINT_COUNT: usize = 100_000;

/// Other people's data, with no option given.
const MAPS: [&[&str]; 13] = [
    &["maps/airports.csv"],
    &["maps/boroughs.json"],
    &["maps/communes.geojson"],
    &["maps/counties.gpkg"],
    &["maps/departements.geojson"],
    &["maps/earthquakes.json"],
    &["maps/lake-district.geojson", "maps/fells.csv"],
    &["maps/metro-lines.geojson", "maps/metro-stations.geojson"],
    &["maps/states.json"],
    &["maps/us-10m.json"],
    &["maps/zion-contours.geojson"],
    &["natural-earth/world.gpkg"],
    &["places/spain.csv"],
];
const FIRST_ANSWER_RUNS: usize = 5;

/// `data` holds the maps, and `places/world.csv` with at least 100,000 places.
pub fn measure_studio(data: &Path) {
    own_maps(data);
    println!("\n| Work | Median, ms | 95th percentile, ms | Slowest, ms |\n|---|---|---|---|");
    print(
        "A dragged label's neighbours settle",
        drags(&Sample::Spain.project().expect("the sample opens")).1,
    );
    let places = data.join("places/world.csv");
    toggles(&places);
    frames(&places);
}

fn own_maps(data: &Path) {
    println!(
        "| Map | Labeled in 2 s | First answer, ms | Median drag, ms | Slowest drag, ms |\n|---|---|---|---|---|"
    );
    for files in MAPS {
        let paths: Vec<_> = files.iter().map(|file| data.join(file)).collect();
        let datasets = Dataset::read_all(&paths, &Reading::default()).expect("the files open");
        let project = Project::new(datasets).expect("they make a map");
        let first_ms =
            percentile_ms((0..FIRST_ANSWER_RUNS).map(|_| first_answer(&project)).collect(), 50);
        let (labeled, times) = drags(&project);
        let [median_ms, slowest_ms] =
            [50, 100].map(|percent| percentile_ms(times.clone(), percent));
        println!(
            "| {} | {labeled} | {first_ms:.0} | {median_ms:.0} | {slowest_ms:.0} |",
            files.join(", ")
        );
    }
}

/// From the data as it was read to the first scene.
fn first_answer(project: &Project) -> Duration {
    let stop = StopSignal::default();
    let job = Job {
        project: project.clone(),
        settings: Settings::default(),
        start: Start::Afresh,
        is_passing: false,
        stop,
    };
    let started = Instant::now();
    let first = std::cell::OnceCell::new();
    let note = |_| {
        first.get_or_init(|| started.elapsed());
        job.stop.raise();
    };
    LabelSolver::default().run(&job, note).expect("the map is solved");
    first.into_inner().unwrap_or(started.elapsed())
}

fn percentile_ms(mut times: Vec<Duration>, percent: usize) -> f64 {
    times.sort_unstable();
    times
        .get(times.len().saturating_sub(1) * percent / 100)
        .map_or(0.0, |time| 1e3 * time.as_secs_f64())
}

fn print(name: &str, times: Vec<Duration>) {
    let [median, high, slowest] =
        [50, 95, 100].map(|percent| percentile_ms(times.clone(), percent));
    println!("| {name} | {median:.1} | {high:.1} | {slowest:.1} |");
}

/// Drags each label a little, from the edit to the scene with its neighbours. Also returns the first
/// phrase of the status line.
fn drags(project: &Project) -> (String, Vec<Duration>) {
    let mut solver = LabelSolver::default();
    let settings = Settings { time_limit_s: 2.0, ..Settings::default() };
    let mut run = |project, is_passing| {
        let job =
            Job { project, settings, start: Start::Last, is_passing, stop: StopSignal::default() };
        solver.run(&job, |_| {}).expect("the map is solved")
    };
    let base = run(project.clone(), false);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut times = Vec::new();
    for place in (0..base.layout.entries.len()).filter(|&place| base.label_box(place).is_some()) {
        let mut moved = project.clone();
        let started = Instant::now();
        let offset_pt = kurbo::Vec2::from_angle(rng.f64() * std::f64::consts::TAU) * 20.0;
        moved.edit(base.layout.entries[place].key, |edit| edit.placement = free(offset_pt, 0.0));
        assert!(run(moved, true).is_kept, "a drag is a small edit");
        times.push(started.elapsed());
    }
    (base.layout.summary(&base.answer).remove(0), times)
}

/// Forces each of 100 sites to be as it is not, from the edit to the pixels of a valid plan for 1,000 clients.
fn toggles(places: &Path) {
    let text = std::fs::read_to_string(places).expect("the places open");
    let table = |count: usize, heading: &str| {
        let rows =
            text.lines().skip(1).take(count).zip(1..).map(|(row, id)| format!("{id},{row}\n"));
        let text = format!("id,name,latitude,longitude,{heading}\n{}", rows.collect::<String>());
        Records::parse("places", text.as_bytes(), true).expect("the places are a table")
    };
    let mut tables = Tables::of(table(1000, "demand"));
    tables.set(TableKind::Sites, table(100, "people"));
    let mut locations = Locations::first_look(tables);
    locations.choices_mut().rules.open_count = Some(15);
    let map = Project::around(Space::Geographic, locations.tables.positions(), Vec::new())
        .expect("a map");
    let mut solver = PlanSolver::new(Default::default());
    let mut run = |locations: Locations| {
        let (project, stop) =
            (Project { locations: Some(locations), ..map.clone() }, StopSignal::default());
        let job = Job {
            project,
            settings: Settings::default(),
            start: Start::Last,
            is_passing: false,
            stop,
        };
        let (started, first) = (Instant::now(), std::cell::OnceCell::new());
        let last = solver
            .run(&job, |picture| _ = first.set((started.elapsed(), picture)))
            .expect("it is solved");
        let (elapsed, picture) = first.into_inner().unwrap_or((started.elapsed(), last.clone()));
        let (started, scene) = (Instant::now(), &picture.map.as_ref().expect("it has a map").scene);
        assert!(picture.finding.answer().is_some());
        std::hint::black_box(crate::export::rasterize(scene, 1.6, kurbo::Vec2::ZERO, [1350, 950]));
        (elapsed + started.elapsed(), last)
    };
    let base = run(locations.clone()).1;
    let toggle = |(site, &is_open): (usize, &bool)| {
        let mut toggled = locations.clone();
        toggled.choices_mut().site(&(site + 1).to_string()).status =
            Some(SiteStatus::of(Some(!is_open)));
        run(toggled).0
    };
    let open = &base.finding.answer().expect("a plan").plan.open;
    print("A toggled site's new plan is drawn", open.iter().enumerate().map(toggle).collect());
}

/// Pans and hovers at each zoom, and times each frame up to its triangles.
fn frames(places: &Path) {
    let (folder, context) = (tempfile::tempdir().expect("a temporary folder"), Context::default());
    let (text, path) = (
        std::fs::read_to_string(places).expect("the places open"),
        folder.path().join("places.csv"),
    );
    std::fs::write(&path, text.split_inclusive('\n').take(POINT_COUNT + 1).collect::<String>())
        .expect("written");
    let mut studio = Studio::new(&context, folder.path().into(), Command::Start(vec![path]));
    let frame = |studio: &mut Studio, events| {
        let screen_rect =
            Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0)));
        let started = Instant::now();
        let mut output = context
            .run_ui(RawInput { screen_rect, events, ..RawInput::default() }, |ui| studio.show(ui));
        std::hint::black_box(
            context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point),
        );
        output.textures_delta.clear();
        let elapsed = started.elapsed();
        std::thread::sleep(Duration::from_millis(16).saturating_sub(elapsed));
        elapsed
    };
    while !studio.engine.progress.is_current || studio.engine.progress.is_solving {
        frame(&mut studio, Vec::new());
    }
    let (picture, mut times) = (studio.engine.picture.clone().expect("a picture"), Vec::new());
    for step in 0..400 {
        studio.canvas.zoom_by(1.011);
        let pointer = egui::pos2(500.0 + 2.0 * step as f32, 400.0);
        times.push(frame(&mut studio, vec![Event::PointerMoved(pointer)]));
    }
    assert!(studio.engine.picture.as_ref().is_some_and(|it| Arc::ptr_eq(it, &picture)));
    print("A frame, zooming from 1× to 64× on 100,000 points", times);
}
