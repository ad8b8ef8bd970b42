//! Which polygon of a layer lies at each point of the page, as a raster.
//!
//! A label is judged by dozens of points, at hundreds of positions. Filling the polygons once, by
//! scan lines, makes each of those tests a single look-up.

use kurbo::{Line, Point, Rect};

use crate::layout::ground::{Patch, bounds, crossing_x};

const FINEST_CELL_PT: f64 = 0.4;
const MAX_CELLS: f64 = 3e6;
const NOBODY: u32 = u32::MAX;

pub struct Owners {
    origin: Point,
    cells_per_pt: f64,
    columns: usize,
    /// Row by row from the bottom, the record of each cell.
    records: Vec<u32>,
}

impl Owners {
    /// Where polygons overlap, the smallest owns the cell.
    pub fn new(patches: &[Patch], frame: Rect) -> Self {
        let mut patches: Vec<(Rect, &Patch)> = patches
            .iter()
            .filter_map(|patch| Some((bounds(patch.rings.iter().flatten().copied())?, patch)))
            .collect();
        patches.sort_by(|a, b| b.0.area().total_cmp(&a.0.area()));
        let covered = patches.iter().map(|&(bounds, _)| bounds).reduce(|a, b| a.union(b));
        let covered = covered.unwrap_or_default().intersect(frame);
        let cells_per_pt = 1.0 / (covered.area() / MAX_CELLS).sqrt().max(FINEST_CELL_PT);
        let [columns, rows] =
            [covered.width(), covered.height()].map(|side| (side * cells_per_pt) as usize + 1);
        let mut owners = Self {
            origin: covered.origin(),
            cells_per_pt,
            columns,
            records: vec![NOBODY; columns * rows],
        };
        for (_, patch) in patches {
            owners.fill(patch, rows);
        }
        owners
    }

    fn fill(&mut self, patch: &Patch, rows: usize) {
        let in_cells = |point: Point| ((point - self.origin) * self.cells_per_pt).to_point();
        let mut crossings: Vec<(usize, usize)> = Vec::new();
        for ring in &patch.rings {
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let edge = Line::new(in_cells(from), in_cells(to));
                let first_row = (edge.p0.y.min(edge.p1.y) - 0.5) as usize;
                let last_row = (edge.p0.y.max(edge.p1.y) as usize).min(rows - 1);
                for row in first_row..=last_row {
                    if let Some(x) = crossing_x(edge, row as f64 + 0.5) {
                        crossings.push((row, ((x + 0.5) as usize).min(self.columns)));
                    }
                }
            }
        }
        crossings.sort_unstable();
        for &[(row, from), (_, to)] in crossings.as_chunks().0 {
            self.records[row * self.columns..][from..to].fill(patch.record as u32);
        }
    }

    /// The record of the polygon at this point.
    pub fn at(&self, point: Point) -> Option<usize> {
        let cell = (point - self.origin) * self.cells_per_pt;
        if cell.x < 0.0 || cell.y < 0.0 || cell.x as usize >= self.columns {
            return None;
        }
        let row_start = (cell.y as usize).checked_mul(self.columns)?;
        let record = *self.records.get(row_start.checked_add(cell.x as usize)?)?;
        (record != NOBODY).then_some(record as usize)
    }
}
