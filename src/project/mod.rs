//! The document: layers, the page, and how labels are to be placed.

mod layer;
mod page;
mod samples;

use std::sync::Arc;

pub use self::layer::{Layer, ShapeStyle};
pub use self::page::{Orientation, POINTS_PER_MM, Page};
pub use self::samples::Sample;
use crate::data::{Dataset, Space};
use crate::error::{Diagnostic, Result};
use crate::label::{Objective, Positions, Symbols};
use crate::projection::{Extent, ProjectionKind};

pub const FONT_SIZES_PT: std::ops::RangeInclusive<f64> = 1.0..=200.0;
/// The built-in coasts are too coarse for a smaller map.
const SMALLEST_BASEMAP_DEG: f64 = 3.0;

#[derive(Debug, Clone, PartialEq)]
pub struct Project {
    /// From the bottom up.
    pub layers: Vec<Layer>,
    pub page: Page,
    /// `None` picks one that fits the extent.
    pub projection: Option<ProjectionKind>,
    /// Whether what no polygon covers is drawn as water.
    pub sea: bool,
    pub title: String,
    pub credit: String,
    pub labels: LabelSettings,
}

#[derive(Debug, Clone, PartialEq)]
pub struct LabelSettings {
    /// Of the lowest tier.
    pub font_size_pt: f64,
    pub positions: Positions,
    /// `None` decides by how crowded the map is.
    pub symbols: Option<Symbols>,
    pub objective: Objective,
}

impl Project {
    /// A map of these files that needs no further setting.
    pub fn new(datasets: Vec<Dataset>) -> Result<Self> {
        let points: usize = datasets.iter().map(|data| data.points.len()).sum();
        let font_size_pt = [(60, 9.0), (200, 8.0)].into_iter().find(|&(most, _)| points <= most);
        let labels = LabelSettings {
            font_size_pt: font_size_pt.map_or(7.0, |(_, size)| size),
            positions: Positions::Around,
            symbols: None,
            objective: Objective::default(),
        };
        let (layers, page, title, credit) = Default::default();
        let mut project =
            Self { layers, page, projection: None, sea: false, title, credit, labels };
        project.add(datasets)?;
        if project.wants_basemap() {
            project.add_basemap()?;
        }
        Ok(project)
    }

    /// Adds all the files as layers or, if one cannot go on this map, none.
    pub fn add(&mut self, datasets: Vec<Dataset>) -> Result<()> {
        let all = || self.layers.iter().map(|layer| &*layer.data).chain(&datasets);
        let first_in = |space| all().find(|data| data.space == space);
        if let (Some(plane), Some(globe)) = (first_in(Space::Plane), first_in(Space::Geographic)) {
            let cause = format!(
                "its x and y are not degrees, so it cannot share a map with {}",
                globe.source
            );
            return Err(Diagnostic::new(cause)
                .in_file(&plane.source)
                .hint("Give it latitude and longitude"));
        }
        for data in datasets {
            self.insert(Layer::new(Arc::new(data)));
        }
        Ok(())
    }

    /// Polygons go under lines and lines under points. The top polygons are the map's subject.
    fn insert(&mut self, layer: Layer) {
        let height =
            |layer: &Layer| (!layer.data.points.is_empty(), layer.data.polygons.is_empty());
        let above = self.layers.iter().position(|other| height(other) > height(&layer));
        if !layer.data.polygons.is_empty() {
            let subjects =
                self.layers.iter_mut().filter(|other| other.style == ShapeStyle::SUBJECT);
            subjects.for_each(|other| other.style = ShapeStyle::SURROUNDINGS);
        }
        self.layers.insert(above.unwrap_or(self.layers.len()), layer);
    }

    /// Fails if there is nothing to label.
    pub fn require_names(&self) -> Result<()> {
        let has_names = |layer: &Layer| {
            let (points, table) = (&layer.data.points, &layer.data.table);
            layer.text_column.is_some_and(|column| {
                points.iter().any(|p| !table.text(p.record, column).is_empty())
            })
        };
        match self.layers.iter().rfind(|layer| !layer.is_basemap) {
            Some(top) if !self.layers.iter().any(has_names) => {
                let cause = if top.data.points.is_empty() {
                    "there are no points to label"
                } else {
                    "no point has a name"
                };
                Err(Diagnostic::new(cause).in_file(&top.data.source))
            }
            _ => Ok(()),
        }
    }

    pub fn space(&self) -> Space {
        self.layers.first().map_or(Space::Geographic, |layer| layer.data.space)
    }

    fn wants_basemap(&self) -> bool {
        let points =
            self.layers.iter().flat_map(|layer| &layer.data.points).map(|point| point.shape);
        let suits = |extent: Extent| {
            let size_deg = extent.width_deg().max(extent.height_deg());
            size_deg == 0.0 || size_deg >= SMALLEST_BASEMAP_DEG
        };
        self.space() == Space::Geographic
            && self.layers.iter().all(|layer| layer.data.polygons.is_empty())
            && Extent::of(points).is_some_and(suits)
    }

    pub fn has_basemap(&self) -> bool {
        self.layers.iter().any(|layer| layer.is_basemap)
    }

    /// Puts the built-in countries and lakes under everything else.
    pub fn add_basemap(&mut self) -> Result<()> {
        if self.space() == Space::Plane {
            return Err(Diagnostic::new("the countries cannot go under plane coordinates"));
        }
        let has_subject = self.layers.iter().any(|layer| !layer.data.polygons.is_empty());
        let land = if has_subject { ShapeStyle::SURROUNDINGS } else { ShapeStyle::SUBJECT };
        self.layers.splice(0..0, samples::basemap(land)?);
        self.sea = true;
        Ok(())
    }

    pub fn remove_basemap(&mut self) {
        self.sea &= !self.has_basemap();
        self.layers.retain(|layer| !layer.is_basemap);
    }
}
