//! What the charts have in common.

use eframe::egui::{Color32, Ui};
use egui_plot::{AxisHints, Corner, GridInput, GridMark, Legend, Line, Plot, Points};

use super::theme::{self, GRID};
use crate::scene::overlays::UNPROVEN;
use crate::words::amount;

/// Its numbers stay legible however small the chart is.
pub fn x_axis<'a>(caption: &str) -> AxisHints<'a> {
    let axis = AxisHints::new_x().label(caption.to_owned()).label_spacing(5.0 * GRID..=8.0 * GRID);
    axis.formatter(|mark, _| amount(mark.value))
}

/// A chart that stays as it is drawn.
pub fn chart<'a>(ui: &Ui, name: &str, x: &str, y: &str) -> Plot<'a> {
    let y_axis = AxisHints::new_y()
        .label(y.to_owned())
        .min_thickness(8.0 * GRID)
        .label_spacing(3.0 * GRID..=3.5 * GRID);
    let y_axis = y_axis.formatter(|mark, _| amount(mark.value));
    let plot = Plot::new(name).custom_x_axes(vec![x_axis(x)]).custom_y_axes(vec![y_axis]);
    let plot = plot.x_grid_spacer(round_marks(8.0)).y_grid_spacer(round_marks(5.0));
    let plot = plot.allow_zoom(false).allow_scroll(false).allow_drag(false).allow_boxed_zoom(false);
    plot.allow_axis_zoom_drag(false)
        .show_crosshair(false)
        .grid_fade(0.2)
        .grid_color(ui.visuals().widgets.noninteractive.bg_stroke.color)
}

/// At most so many, at 1, 2 or 5 times a power of ten.
fn round_marks(most: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |input| {
        let least =
            ((input.bounds.1 - input.bounds.0) / most).max(1e-9 * input.bounds.1.abs()).max(1e-12);
        let power = 10f64.powf(least.log10().floor());
        marks_every(
            [1.0, 2.0, 5.0]
                .map(|digit| digit * power)
                .into_iter()
                .find(|&it| it >= least)
                .unwrap_or(10.0 * power),
        )(input)
    }
}

pub fn marks_every(step_size: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |input| {
        let values = ((input.bounds.0 / step_size).ceil().max(0.0) as u64..)
            .take(200)
            .map(|count| count as f64 * step_size);
        values
            .take_while(|&value| value <= input.bounds.1)
            .map(|value| GridMark { value, step_size })
            .collect()
    }
}

pub fn line<'a>(name: &str, points: Vec<[f64; 2]>, color: Color32) -> Line<'a> {
    // With bands, two points in one column of pixels fill the area up to their neighbours.
    Line::new(name, points).color(color).width(2.0).allow_band(false)
}

/// A search's value and bound over time. The names are those of the axis and of the two lines.
pub fn progress(ui: &mut Ui, trace: &[[f64; 3]], [axis, value, bound]: [&str; 3]) {
    let series = |value: usize| trace.iter().map(|it| [it[0], it[value]]).collect::<Vec<_>>();
    let lines = [(value, 1, ui.visuals().hyperlink_color), (bound, 2, theme::of_page(UNPROVEN))];
    let plot = chart(ui, "progress", "Seconds since the last change", axis).include_x(0.0);
    // The lines end at the right, and meet there.
    plot.legend(Legend::default().position(Corner::LeftBottom)).show(ui, |plot| {
        for (name, value, color) in lines {
            plot.line(line(name, steps(&series(value)), color));
            plot.points(Points::new(name, series(value)).color(color).radius(2.5));
        }
    });
}

/// Each value holds until the next is found.
fn steps(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let later = points.windows(2).flat_map(|pair| [[pair[1][0], pair[0][1]], pair[1]]);
    points.first().copied().into_iter().chain(later).collect()
}
