//! The studio's figures of `docs/benchmarks.md`, measured with no display.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{self, Context, Event, RawInput};

use super::app::Studio;
use super::command::{Command, Destination};
use super::solving::{Job, Solver, Start};
use super::tools::free;
use crate::project::Sample;
use crate::solve::{Settings, StopSignal};

const POINT_COUNT: usize = 100_000;

/// `places` is a CSV of at least 100,000 places.
pub fn measure_studio(places: &Path) {
    println!("| Work | Median, ms | 95th percentile, ms | Slowest, ms |\n|---|---|---|---|");
    drags();
    frames(places);
}

fn print(name: &str, mut times: Vec<Duration>) {
    times.sort_unstable();
    let at = |percent: usize| 1e3 * times[(times.len() - 1) * percent / 100].as_secs_f64();
    println!("| {name} | {:.1} | {:.1} | {:.1} |", at(50), at(95), at(100));
}

/// Drags each label of the Spain sample a little, from the edit to the scene with its neighbours.
fn drags() {
    let (project, mut solver) =
        (Sample::Spain.project().expect("the sample opens"), Solver::default());
    let settings = Settings { time_limit_s: 2.0, ..Settings::default() };
    let mut run = |project, is_passing| {
        let job =
            Job { project, settings, start: Start::Last, is_passing, stop: StopSignal::default() };
        solver.run(&job, |_| {}).expect("the sample is solved")
    };
    let (base, mut rng) = (run(project.clone(), false), fastrand::Rng::with_seed(1));
    let labeled = (0..base.layout.entries.len()).filter(|&place| base.label_box(place).is_some());
    let drag = |place: usize| {
        let (mut moved, started) = (project.clone(), Instant::now());
        let offset_pt = kurbo::Vec2::from_angle(rng.f64() * std::f64::consts::TAU) * 20.0;
        moved.edit(base.layout.entries[place].key, |edit| edit.placement = free(offset_pt, 0.0));
        assert!(run(moved, true).is_kept, "a drag is a small edit");
        started.elapsed()
    };
    print("A dragged label's neighbours settle", labeled.map(drag).collect());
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
    let mut studio =
        Studio::new(&context, folder.path().into(), Command::Load(vec![path], Destination::NewMap));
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
    while !studio.engine.is_current || studio.engine.is_solving {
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
