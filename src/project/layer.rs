//! One file's data, and how it is shown.

use std::path::Path;
use std::sync::Arc;

use crate::color::Color;
use crate::data::{Dataset, Role};

#[derive(Debug, Clone)]
pub struct Layer {
    pub name: String,
    pub data: Arc<Dataset>,
    pub visible: bool,
    /// The column that labels the points.
    pub text_column: Option<usize>,
    pub priority_column: Option<usize>,
    pub style: ShapeStyle,
    /// Built-in land, which has no say in the map's extent.
    pub is_basemap: bool,
}

/// How lines and polygons are drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShapeStyle {
    pub fill: Color,
    pub stroke: Color,
    pub stroke_width_pt: f64,
}

impl ShapeStyle {
    pub const SUBJECT: Self = Self::new(0xfcf9f0, 0xc6bba6, 0.4);
    pub const SURROUNDINGS: Self = Self::new(0xebeae5, 0xbdbdb8, 0.4);
    pub const WATER: Self = Self::new(0xd3e4ee, 0xa9c3d3, 0.25);
    const LINES: Self = Self::new(0xfcf9f0, 0x8fa9bd, 0.6);

    const fn new(fill: u32, stroke: u32, stroke_width_pt: f64) -> Self {
        Self { fill: Color::hex(fill), stroke: Color::hex(stroke), stroke_width_pt }
    }
}

impl Layer {
    /// Detects the columns. A column of importance is taken up only if all of it is numbers.
    pub fn new(data: Arc<Dataset>) -> Self {
        let has_points = !data.points.is_empty();
        let is_numeric = |&column: &usize| data.table.amounts(column).is_ok();
        Self {
            name: title_of(&data.source),
            visible: true,
            text_column: data.table.name_column().filter(|_| has_points),
            priority_column: data
                .table
                .find(Role::Priority)
                .filter(|_| has_points)
                .filter(is_numeric),
            style: if data.polygons.is_empty() { ShapeStyle::LINES } else { ShapeStyle::SUBJECT },
            is_basemap: false,
            data,
        }
    }

    /// What was read from the file and which columns are used, in one line.
    pub fn summary(&self) -> String {
        let data = &self.data;
        let shapes = [
            (data.points.len(), "point"),
            (data.lines.len(), "line"),
            (data.polygons.len(), "polygon"),
        ];
        let counts = shapes.into_iter().filter(|&(count, _)| count > 0);
        let mut parts: Vec<String> =
            counts.map(|(count, noun)| crate::words::counted(count, noun)).collect();
        let heading = |column: usize| crate::words::quoted(&data.table.columns[column]);
        parts.extend(
            data.coordinate_columns.map(|[x, y]| format!("at {} and {}", heading(x), heading(y))),
        );
        parts.extend(self.text_column.map(|column| format!("named by {}", heading(column))));
        parts.extend(self.priority_column.map(|column| format!("ranked by {}", heading(column))));
        parts.join(", ")
    }
}

impl PartialEq for Layer {
    fn eq(&self, other: &Self) -> bool {
        let settings =
            |of: &Self| (of.visible, of.text_column, of.priority_column, of.style, of.is_basemap);
        Arc::ptr_eq(&self.data, &other.data)
            && self.name == other.name
            && settings(self) == settings(other)
    }
}

/// "data/spanish_towns.csv" as "Spanish towns".
fn title_of(source: &str) -> String {
    let stem = Path::new(source).file_stem().unwrap_or_default().to_string_lossy();
    crate::words::capitalized(&stem.replace('_', " "))
}
