//! Finding a free rectangle of the page for the list of key numbers.
//!
//! What the map shows is marked on a coarse grid, whose summed-area table tells in constant time
//! whether a rectangle is free.

use std::ops::RangeInclusive;

use geo::BoundingRect;
use kurbo::{Point, Rect, Size};

use super::list::Metrics;
use crate::label::{Footprint, Rules};
use crate::layout::MapSheet;
use crate::layout::feature::Feature;
use crate::project::Nature;

/// Along the page's longer side.
const CELL_COUNT: f64 = 220.0;
/// Between the list and the frame or the map's content, in the furniture's unit.
const GAP: f64 = 5.0;
const MAX_COLUMNS: usize = 12;

struct Grid {
    cell_pt: f64,
    columns: usize,
    rows: usize,
    is_taken: Vec<bool>,
}

/// The room for as many entries as there is, within these counts. The list stands as close to a
/// corner of the frame as it can, in few columns.
pub fn find(
    sheet: &MapSheet,
    features: &[Feature],
    labels: &[Option<(u8, Footprint)>],
    rules: &Rules,
    metrics: &Metrics,
    column_pt: f64,
    counts: RangeInclusive<usize>,
) -> Option<Rect> {
    let frame = &sheet.frame;
    let gap_pt = GAP * frame.furniture_unit_pt;
    // A globe leaves free page above and below itself.
    let allowed = if frame.shows_globe {
        frame.page_pt.to_rect().inset(-frame.map_pt.x0.min(frame.map_pt.y0))
    } else {
        frame.map_pt.inset(-gap_pt)
    };
    let mut grid = Grid::new(frame.page_pt);
    if frame.shows_globe {
        grid.take(frame.map_pt.inset(gap_pt));
    }
    grid.take_content(sheet, gap_pt);
    for (feature, label) in features.iter().zip(labels) {
        let place = &feature.place;
        if place.has_symbol {
            let room_pt = gap_pt + place.symbol_radius + 2.0 * feature.style.font_size_pt;
            grid.take(Rect::from_center_size(place.point, Size::ZERO).inset(room_pt));
        }
        if let Some((_, label)) = label {
            grid.take(label.bounds().inset(gap_pt));
        }
    }
    for panel in &sheet.panels {
        grid.take(panel.bounds.inset(gap_pt));
    }
    for area in rules.keep_out.iter().filter_map(BoundingRect::bounding_rect) {
        grid.take(Rect::new(area.min().x, area.min().y, area.max().x, area.max().y));
    }

    let sums = grid.summed();
    let mut count = *counts.end();
    while counts.contains(&count) {
        let of_columns = |columns: usize| {
            let size = metrics.size(count.div_ceil(columns), columns, column_pt);
            let (room, distance_pt) = grid.nearest_to_corner(&sums, allowed, size)?;
            // A list that is wider than high is harder to scan.
            Some((room, distance_pt + 0.1 * size.width + 0.04 * size.height))
        };
        let best =
            (1..=MAX_COLUMNS.min(count)).filter_map(of_columns).min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((room, _)) = best {
            return Some(room);
        }
        count -= count.div_ceil(8);
    }
    None
}

impl Grid {
    fn new(page_pt: Size) -> Self {
        let cell_pt = page_pt.max_side() / CELL_COUNT;
        let [columns, rows] =
            [page_pt.width, page_pt.height].map(|side| (side / cell_pt) as usize + 1);
        Self { cell_pt, columns, rows, is_taken: vec![false; columns * rows] }
    }

    /// The first column and row under a rectangle, and those just past it.
    fn span(&self, area: Rect) -> [usize; 4] {
        let first = |edge: f64, count: usize| ((edge / self.cell_pt) as usize).min(count);
        let past = |edge: f64, count: usize| ((edge / self.cell_pt).ceil() as usize).min(count);
        [
            first(area.x0, self.columns),
            first(area.y0, self.rows),
            past(area.x1, self.columns),
            past(area.y1, self.rows),
        ]
    }

    fn take(&mut self, area: Rect) {
        let [left, bottom, right, top] = self.span(area);
        for row in bottom..top {
            self.is_taken[row * self.columns..][left..right.max(left)].fill(true);
        }
    }

    /// The subject's lines, and its areas if they are named or coloured by class.
    fn take_content(&mut self, sheet: &MapSheet, gap_pt: f64) {
        let around = |point: Point| Rect::from_center_size(point, Size::ZERO).inset(gap_pt);
        for (index, layer) in sheet.project.layers.iter().enumerate() {
            if layer.is_basemap || layer.treatment.nature != Nature::Subject {
                continue;
            }
            let shapes = &sheet.ground.layers[index];
            let rings = shapes.patches.iter().flat_map(|patch| &patch.rings);
            let is_telling = layer.text_column.is_some() || layer.fill_column.is_some();
            let lines =
                shapes.lines.iter().map(|(_, line)| line).chain(rings.filter(|_| is_telling));
            for ends in lines.flat_map(|line| line.windows(2)) {
                let steps = (ends[0].distance(ends[1]) / self.cell_pt).ceil().max(1.0);
                for step in 0..steps as usize {
                    self.take(around(ends[0].lerp(ends[1], step as f64 / steps)));
                }
            }
            if is_telling && !shapes.patches.is_empty() {
                let owners = sheet.ground.owners(index);
                for (cell, is_taken) in self.is_taken.iter_mut().enumerate() {
                    let centre = Point::new(
                        (cell % self.columns) as f64 + 0.5,
                        (cell / self.columns) as f64 + 0.5,
                    );
                    *is_taken |= owners.at((centre.to_vec2() * self.cell_pt).to_point()).is_some();
                }
            }
        }
    }

    /// For each corner of a cell, the number of taken cells below and left of it.
    fn summed(&self) -> Vec<u32> {
        let stride = self.columns + 1;
        let mut sums = vec![0; stride * (self.rows + 1)];
        for row in 0..self.rows {
            let mut in_row = 0;
            for column in 0..self.columns {
                in_row += u32::from(self.is_taken[row * self.columns + column]);
                sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1] + in_row;
            }
        }
        sums
    }

    /// The free rectangle of this size that is nearest a corner of the allowed one, and how far that is.
    fn nearest_to_corner(&self, sums: &[u32], allowed: Rect, size: Size) -> Option<(Rect, f64)> {
        let play = allowed.size() - size;
        if play.width < 0.0 || play.height < 0.0 {
            return None;
        }
        let offsets = |play_pt: f64| {
            let steps = (play_pt / self.cell_pt).ceil().max(1.0);
            (0..=steps as usize).map(move |step| play_pt * step as f64 / steps)
        };
        let sum = |column: usize, row: usize| sums[row * (self.columns + 1) + column];
        let mut best: Option<(Rect, f64)> = None;
        for y in offsets(play.height) {
            for x in offsets(play.width) {
                let distance_pt = x.min(play.width - x) + y.min(play.height - y);
                if best.is_some_and(|(_, least_pt)| least_pt <= distance_pt) {
                    continue;
                }
                let room = Rect::from_origin_size(allowed.origin() + (x, y), size);
                let [left, bottom, right, top] = self.span(room);
                if sum(right, top) + sum(left, bottom) == sum(left, top) + sum(right, bottom) {
                    best = Some((room, distance_pt));
                }
            }
        }
        best
    }
}
