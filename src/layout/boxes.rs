//! A table of ready-measured boxes as a problem.

use geo::Coord;
use kurbo::{Point, Size};

use super::{Entry, Layout, Sheet};
use crate::data::BoxTable;
use crate::error::Result;
use crate::label::{Place, Problem, Rules, Tiers};
use crate::project::{Page, PlaceKey};

impl Layout {
    pub fn of_boxes(
        input: BoxTable,
        text: Option<usize>,
        priority: Option<usize>,
        rules: Rules,
        page: Page,
    ) -> Result<Self> {
        let priorities = input.table.amounts_or_none(priority)?;
        let tiers = Tiers::new(priorities.iter().flatten().copied());
        let place = |(&[x, y, width, height], &priority): (&[f64; 4], &Option<f64>)| Place {
            tier: tiers.tier_of(priority),
            priority: priority.unwrap_or(f64::MIN),
            ..Place::new(Point::new(x, y), Some(Size::new(width, height)), 0.0)
        };
        let entry = |(record, &[x, y, ..]): (usize, &[f64; 4])| Entry {
            name: text.map_or("", |column| input.table.text(record, column)).to_owned(),
            source: Coord { x, y },
            key: PlaceKey { layer: 0, point: record },
            omission: None,
        };
        Ok(Self {
            problem: Problem::new(input.boxes.iter().zip(&priorities).map(place).collect(), rules),
            entries: input.boxes.iter().enumerate().map(entry).collect(),
            sheet: Sheet::Plane(page),
            warnings: input.warnings,
        })
    }
}
