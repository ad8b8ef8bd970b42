//! Every place in a table that can be sorted, and that shares the map's selection.

use std::sync::Arc;

use eframe::egui::{self, Align2, Rect, Response, ScrollArea, Sense, TextStyle, Ui, vec2};

use crate::label::Outcome;
use crate::project::PlaceKey;
use crate::studio::app::Studio;
use crate::studio::grid::{Grid, ROW_HEIGHT, Sorting};
use crate::studio::solving::Picture;
use crate::studio::theme::GRID;
use crate::words::{decimal, folded};

/// Each with its share of the width.
const COLUMNS: [(&str, f32); 5] =
    [("Name", 0.32), ("Layer", 0.17), ("Priority", 0.17), ("Label", 0.18), ("Clearance", 0.16)];

#[derive(Default)]
pub struct Order {
    sorting: Sorting,
    rows: Option<(Arc<Picture>, Vec<usize>)>,
    /// The selected place that has been scrolled to.
    shown: Option<PlaceKey>,
}

fn layer_name(picture: &Picture, place: usize) -> &str {
    let layer = picture
        .layout
        .map_sheet()
        .and_then(|it| it.project.layer(picture.layout.entries[place].key.layer));
    layer.map_or("", |layer| &layer.name)
}

fn state(picture: &Picture, place: usize) -> &'static str {
    match &picture.answer.labeling.outcomes[place] {
        Outcome::Placed(label) if label.overlaps > 0 => "Clashes",
        Outcome::Placed(label) if label.position.is_none() => "Pinned",
        Outcome::Placed(label)
            if label.clearance < picture.layout.problem.rules().objective.classes.clear_from() =>
        {
            "Ambiguous"
        }
        Outcome::Placed(_) => "Clear",
        outcome if !picture.layout.entries[place].lacks_label(outcome) => "None",
        Outcome::Unplaced { .. } => "Unplaced",
    }
}

fn clearance(picture: &Picture, place: usize) -> f64 {
    picture.answer.labeling.outcomes[place].label().map_or(f64::INFINITY, |label| label.clearance)
}

fn sorted(picture: &Picture, order: &Order) -> Vec<usize> {
    let (places, mut rows) =
        (picture.layout.problem.places(), (0..picture.layout.entries.len()).collect::<Vec<_>>());
    match order.sorting.column {
        None => {}
        Some(0) => rows.sort_by_cached_key(|&place| folded(&picture.layout.entries[place].name)),
        Some(1) => rows.sort_by_cached_key(|&place| layer_name(picture, place)),
        Some(2) => rows.sort_by(|&a, &b| places[a].priority.total_cmp(&places[b].priority)),
        Some(3) => rows.sort_by_cached_key(|&place| state(picture, place)),
        Some(_) => rows.sort_by(|&a, &b| clearance(picture, a).total_cmp(&clearance(picture, b))),
    }
    order.sorting.directed(rows)
}

pub fn show(studio: &mut Studio, ui: &mut Ui, picture: &Arc<Picture>) {
    let (mut order, grid) = (std::mem::take(&mut studio.dock.table), Grid::new(ui, COLUMNS));
    let before = order.sorting;
    grid.headings(ui, Some(&mut order.sorting));
    order.rows.take_if(|_| order.sorting != before);
    // Rows do not change places in the middle of a drag.
    let is_usable = |(of, rows): &(Arc<Picture>, Vec<usize>)| {
        Arc::ptr_eq(of, picture)
            || (studio.tools.is_dragging() && rows.len() == picture.layout.entries.len())
    };
    let (of, rows) = order
        .rows
        .take()
        .filter(is_usable)
        .unwrap_or_else(|| (picture.clone(), sorted(picture, &order)));
    let (mut area, first) =
        (ScrollArea::vertical().auto_shrink(false), studio.selection.places().first().copied());
    if order.shown != first {
        let row = rows.iter().position(|&place| Some(picture.layout.entries[place].key) == first);
        area = row.into_iter().fold(area, |area, row| {
            area.vertical_scroll_offset(row.saturating_sub(1) as f32 * ROW_HEIGHT)
        });
    }
    area.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
        for &place in &rows[shown] {
            let (priority, clearance) =
                (picture.layout.problem.places()[place].priority, clearance(picture, place));
            let priority = if priority > f64::MIN { decimal(priority) } else { String::new() };
            let clearance =
                if clearance.is_finite() { format!("{clearance:.2}") } else { String::new() };
            let cells = [
                &picture.layout.entries[place].name,
                layer_name(picture, place),
                &priority,
                state(picture, place),
                &clearance,
            ];
            row(studio, ui, picture, place, cells.into_iter().zip(grid.widths()).collect());
        }
    });
    // A row that has just been clicked is in view already.
    let shown = studio.selection.places().first().copied();
    studio.dock.table = Order { rows: Some((of, rows)), shown, ..order };
}

/// Cells with their widths. A click selects the place, and a double click goes to it.
pub fn row(
    studio: &mut Studio,
    ui: &mut Ui,
    picture: &Picture,
    place: usize,
    cells: Vec<(&str, f32)>,
) -> Response {
    let (entry, width) = (&picture.layout.entries[place], cells.iter().map(|cell| cell.1).sum());
    let (area, response) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::click());
    let (is_selected, visuals) = (studio.selection.has(entry.key), ui.visuals());
    response
        .widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Row, true, &entry.name));
    if is_selected || response.hovered() || response.has_focus() {
        let fill = if is_selected {
            visuals.selection.bg_fill
        } else {
            visuals.widgets.inactive.weak_bg_fill
        };
        ui.painter().rect_filled(area, GRID, fill);
    }
    let mut corner = area.min;
    for (text, width) in cells {
        let cell =
            Rect::from_min_size(corner, vec2(width, ROW_HEIGHT)).shrink2(vec2(2.0 * GRID, 0.0));
        let font = TextStyle::Body.resolve(ui.style());
        let painter = ui.painter().with_clip_rect(cell.intersect(ui.clip_rect()));
        painter.text(
            cell.left_center(),
            Align2::LEFT_CENTER,
            text.replace('\n', " "),
            font,
            visuals.text_color(),
        );
        corner.x += width;
    }
    let point = picture.layout.problem.places()[place].point;
    if response.double_clicked() {
        studio.canvas.look_at(point, picture.scene.page_pt);
    } else if response.clicked() {
        studio
            .selection
            .click(entry.key, ui.input(|input| input.modifiers.command || input.modifiers.shift));
        studio.canvas.reveal(point, picture.scene.page_pt);
    }
    response
}
