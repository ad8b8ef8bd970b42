//! The charts: clearances, and labels against font size.

use eframe::egui::{CursorIcon, Ui};
use egui_plot::{Bar, BarChart, LineStyle, Points, VLine};

use crate::label::{self, Classes, Outcome};
use crate::layout::Layout;
use crate::project::Workspace;
use crate::scene::overlays::class_color;
use crate::solve::{Budget, Settings, Strategy};
use crate::studio::app::Studio;
use crate::studio::panels::model_settings::LIMIT_STEP;
use crate::studio::plots::{self, chart, marks_every};
use crate::studio::solving::Picture;
use crate::studio::theme::{self, GRID};

const BINS: usize = 40;
const SIZES_PT: [f64; 12] = [8.0, 6.0, 10.0, 5.0, 12.0, 7.0, 9.0, 4.0, 11.0, 14.0, 16.0, 20.0];
const LIMIT_PER_SIZE_S: f64 = 0.25;

pub fn clearances(studio: &mut Studio, ui: &mut Ui, picture: &Picture) {
    let Some(project) = &mut studio.project else { return };
    let (classes, held) = (&mut project.labels.objective.classes, &mut studio.dock.held_limit);
    let end = (picture.layout.problem.rules().objective.classes.clear_from() + 0.2).ceil().max(2.0);
    let (width, mut counts) = (end / BINS as f64, [0.0; BINS]);
    for label in picture.answer.labeling.outcomes.iter().filter_map(Outcome::label) {
        counts
            .get_mut((label.clearance / width) as usize)
            .into_iter()
            .for_each(|count| *count += 1.0);
    }
    let bar = |(bin, count): (usize, f64)| {
        let middle = (bin as f64 + 0.5) * width;
        let color = theme::of_page(class_color(classes.class_of(middle), classes.weights().len()));
        Bar::new(middle, count).width(0.9 * width).fill(color).stroke((0.0, color))
    };
    let (bars, ink) =
        (counts.into_iter().enumerate().map(bar).collect(), ui.visuals().text_color());
    let mut limits = classes.limits().to_vec();
    let plot = chart(
        ui,
        "clearances",
        "Clearance in line heights. Drag a line to move a class limit",
        "Labels",
    );
    let shown = plot.include_x(0.0).include_x(end).x_grid_spacer(marks_every(end / 10.0)).show(
        ui,
        |plot| {
            plot.bar_chart(BarChart::new("Labels", bars).allow_hover(false));
            limits.iter().for_each(|&limit| {
                plot.vline(VLine::new("Limit", limit).color(ink).width(1.5).allow_hover(false))
            });
        },
    );
    let (response, origin) = (&shown.response, ui.input(|input| input.pointer.press_origin()));
    let limit_near = |x: f32| {
        let gap = |index: usize| (shown.transform.position_from_point_x(limits[index]) - x).abs();
        (0..limits.len())
            .filter(|&index| gap(index) < 2.0 * GRID)
            .min_by(|&a, &b| gap(a).total_cmp(&gap(b)))
    };
    *held = if response.drag_started() {
        origin.and_then(|at| limit_near(at.x))
    } else {
        held.filter(|_| response.dragged())
    };
    if held.or(response.hover_pos().and_then(|at| limit_near(at.x))).is_some() {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
    }
    if let Some((index, pointer)) = held.zip(response.interact_pointer_pos()) {
        let least = index.checked_sub(1).map_or(0.0, |before| limits[before]) + LIMIT_STEP;
        let most = limits.get(index + 1).map_or(end, |next| next - LIMIT_STEP);
        limits[index] = ((shown.transform.value_from_position(pointer).x * 100.0).round() / 100.0)
            .min(most)
            .max(least);
        Classes::new(limits, classes.weights().to_vec())
            .into_iter()
            .for_each(|moved| *classes = moved);
    }
}

pub fn sizes(studio: &mut Studio, ui: &mut Ui) {
    let Some(project) = &mut studio.project else { return };
    let mut subject = project.map_in(Workspace::Labels);
    subject.labels.font_size_pt = None;
    studio.dock.sizes.follow(ui.ctx(), subject, |mut project, stop, report| {
        let settings = Settings { strategy: Strategy::Heuristic, ..Settings::default() };
        for size_pt in SIZES_PT.into_iter().take_while(|_| !stop.is_raised()) {
            project.labels.font_size_pt = Some(size_pt);
            let budget = Budget::new(LIMIT_PER_SIZE_S, stop.clone());
            let answer = Layout::of_map(&project)
                .and_then(|it| label::solve(&it.problem, settings, &budget, |_| {}));
            answer
                .into_iter()
                .for_each(|answer| report([size_pt, answer.labeling.totals.labeled as f64]));
        }
    });
    let (mut points, color) = (studio.dock.sizes.findings.clone(), ui.visuals().hyperlink_color);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let sheet = studio.engine.picture.as_ref().and_then(|picture| picture.layout.map_sheet());
    let current_pt =
        project.labels.font_size_pt.or(sheet.map(|sheet| sheet.font_size_pt)).unwrap_or_default();
    let ink = ui.visuals().text_color();
    let plot = chart(ui, "sizes", "Font size in points. Click to use a size", "Labels")
        .include_x(4.0)
        .include_x(20.0);
    let shown = plot.include_y(0.0).x_grid_spacer(marks_every(2.0)).show(ui, |plot| {
        plot.vline(
            VLine::new("Now", current_pt)
                .color(ink)
                .style(LineStyle::dashed_dense())
                .allow_hover(false),
        );
        plot.line(plots::line("Labels", points.clone(), color));
        plot.points(Points::new("Labels", points).color(color).radius(3.5));
    });
    if let Some(pointer) =
        shown.response.interact_pointer_pos().filter(|_| shown.response.clicked())
    {
        let size_pt = (2.0 * shown.transform.value_from_position(pointer).x).round() / 2.0;
        project.labels.font_size_pt = Some(size_pt.clamp(4.0, 20.0));
    }
}
