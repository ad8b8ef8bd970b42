//! The charts of a plan: the sweep over the number of sites, distances, and loads.

use eframe::egui::{self, Sense, Ui};
use egui_plot::{Bar, BarChart, Line, LineStyle, Points, VLine};

use crate::locate::{Answer, Goal};
use crate::project::Locations;
use crate::scenario::{Finding, Scenario};
use crate::scene::site_colors;
use crate::studio::locations::solving::PlanPicture;
use crate::studio::locations::{Planner, words};
use crate::studio::plots::{self, chart, marks_every, x_axis};
use crate::studio::theme::{self, GRID};
use crate::words::{capitalized, counted, headline};

/// To either side of the present number of sites.
const SWEEP_REACH: usize = 5;
const DISTANCE_STEPS: usize = 200;
const MOST_BARS: usize = 200;

pub fn sweep(ui: &mut Ui, planner: &mut Planner, locations: &mut Locations, finding: &Finding) {
    let problem = &finding.scenario.problem;
    if problem.rules.goal == Goal::Sites {
        ui.weak("This goal settles the number of sites itself. Choose another to see what each number costs.");
        return;
    }
    let present = problem
        .rules
        .open_count
        .or(finding.answer().map(|it| it.plan.open_sites().count()))
        .unwrap_or(1)
        .clamp(1, problem.sites.len());
    let [first, last] = &mut planner.dock.sweep;
    if !(*first + 1..*last).contains(&present) || *last > problem.sites.len() {
        *first = present.saturating_sub(SWEEP_REACH).max(1);
        *last = (*first + 2 * SWEEP_REACH).min(problem.sites.len());
    }
    let (first, last) = (*first, *last);
    let mut counts: Vec<usize> = (first..=last).collect();
    counts.sort_by_key(|count| count.abs_diff(present));
    let ask = |count: usize| {
        let found = planner.oracle.ask(locations, |it| it.rules.open_count = Some(count))?.ok()?;
        Some((count, found.answer()?.evaluation.objective, found.is_proven()))
    };
    let mut found: Vec<(usize, f64, bool)> = counts.into_iter().filter_map(ask).collect();
    found.sort_by_key(|it| it.0);
    let points = |wanted: &dyn Fn(bool) -> bool| {
        found.iter().filter(|it| wanted(it.2)).map(|it| [it.0 as f64, it.1]).collect::<Vec<_>>()
    };
    let (color, ink, measure) = (
        ui.visuals().hyperlink_color,
        ui.visuals().text_color(),
        words::measure(problem.rules.goal),
    );
    let plot = chart(
        ui,
        "sweep",
        "Sites open. Click a point to adopt it; a hollow one is not proven",
        &capitalized(measure),
    );
    let plot = plot
        .include_x(first as f64)
        .include_x(last as f64)
        .x_grid_spacer(marks_every(1.0))
        .show_x(false)
        .show_y(false);
    let shown = plot.set_margin_fraction([0.03, 0.12].into()).show(ui, |plot| {
        plot.vline(
            VLine::new("Now", present as f64)
                .color(ink)
                .style(LineStyle::dashed_dense())
                .allow_hover(false),
        );
        plot.line(plots::line("", points(&|_| true), color).allow_hover(false));
        for is_proven in [true, false] {
            plot.points(
                Points::new("", points(&|it| it == is_proven))
                    .color(color)
                    .radius(4.5)
                    .filled(is_proven)
                    .allow_hover(false),
            );
        }
    });
    for (count, value, _) in found {
        let (centre, name) = (
            shown.transform.position_from_point(&[count as f64, value].into()),
            counted(count, "site"),
        );
        let response = ui.interact(
            egui::Rect::from_center_size(centre, egui::Vec2::splat(8.0 * GRID)),
            ui.make_persistent_id(count),
            Sense::click(),
        );
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::accesskit::Role::Button, true, format!("Adopt {name}"))
        });
        if response.hovered() || response.has_focus() {
            ui.painter().circle_stroke(centre, 2.0 * GRID, (1.5, color));
        }
        if response
            .on_hover_cursor(egui::CursorIcon::PointingHand)
            .on_hover_text(format!("{name}: {measure} {}", headline(value)))
            .clicked()
        {
            locations.choices_mut().rules.open_count = Some(count);
        }
    }
}

pub fn distances(ui: &mut Ui, scenario: &Scenario, answer: &Answer) {
    let evaluation = &answer.evaluation;
    let step = evaluation.largest_distance.max(1e-9) / DISTANCE_STEPS as f64;
    let (mut demands, wanted) = (
        [0.0; DISTANCE_STEPS + 1],
        (evaluation.served_demand + evaluation.unserved_demand).max(f64::MIN_POSITIVE),
    );
    for (each, distance) in answer.plan.assignments.iter().zip(&evaluation.distances) {
        demands[((distance / step).ceil() as usize).min(DISTANCE_STEPS)] +=
            each.share * scenario.problem.clients[each.client].demand;
    }
    let within = demands.iter().zip(0..).scan(0.0, |total, (demand, index)| {
        *total += demand;
        Some([f64::from(index) * step, 100.0 * *total / wanted])
    });
    let (line, ink) = (
        plots::line("Demand within", within.collect(), ui.visuals().hyperlink_color),
        ui.visuals().text_color(),
    );
    let unit = Some(scenario.distance_unit())
        .filter(|it| !it.is_empty())
        .map(|it| format!(" in{it}"))
        .unwrap_or_default();
    let plot = chart(
        ui,
        "distances",
        &format!("Distance{unit}. The dashed line is the mean"),
        "Demand within, %",
    );
    plot.include_y(0.0).include_y(100.0).y_grid_spacer(marks_every(25.0)).show(ui, |plot| {
        plot.vline(
            VLine::new("Mean", evaluation.mean_distance)
                .color(ink)
                .style(LineStyle::dashed_dense()),
        );
        plot.line(line.fill(0.0));
    });
}

pub fn loads(ui: &mut Ui, picture: &PlanPicture, answer: &Answer) {
    let (scenario, loads) = (&picture.finding.scenario, &answer.evaluation.loads);
    let mut sites: Vec<usize> = answer.plan.open_sites().collect();
    sites.sort_by(|&a, &b| loads[b].total_cmp(&loads[a]));
    sites.truncate(MOST_BARS);
    let (colors, ink, accent) = (
        picture.map.as_ref().map(|it| site_colors(&it.layout, Some(answer))),
        ui.visuals().text_color(),
        ui.visuals().hyperlink_color,
    );
    let bar = |(rank, &site): (usize, &usize)| {
        let color = colors.as_ref().map_or(accent, |colors| theme::of_page(colors[site]));
        Bar::new(rank as f64, loads[site])
            .name(&scenario.sites[site].name)
            .width(0.7)
            .fill(color)
            .stroke((0.0, color))
    };
    let bars = BarChart::new("Load", sites.iter().enumerate().map(bar).collect())
        .element_formatter(Box::new(|bar, _| format!("{}: {}", bar.name, headline(bar.value))));
    let letters = (ui.available_width() / sites.len().max(1) as f32 / 8.0) as usize;
    let name = |mark: egui_plot::GridMark, _: &_| {
        let site = sites.get(mark.value as usize).filter(|_| letters > 2);
        site.map(|&site| scenario.sites[site].name.chars().take(letters).collect())
            .unwrap_or_default()
    };
    let caption = if scenario.problem.has_capacities() {
        "Open sites, the busiest first. A line marks the capacity"
    } else {
        "Open sites, the busiest first"
    };
    let plot = chart(ui, "loads", caption, "Load")
        .x_grid_spacer(marks_every(1.0))
        .custom_x_axes(vec![x_axis(caption).formatter(name)])
        .show_grid([false, true]);
    plot.show(ui, |plot| {
        plot.bar_chart(bars);
        for (rank, capacity) in sites.iter().zip(0..).filter_map(|(&site, rank)| {
            Some((f64::from(rank), scenario.problem.sites[site].capacity?))
        }) {
            plot.line(
                Line::new("Capacity", vec![[rank - 0.42, capacity], [rank + 0.42, capacity]])
                    .color(ink)
                    .width(2.0),
            );
        }
    });
}
