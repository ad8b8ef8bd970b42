//! The document: layers, the page, and how labels are to be placed.

mod edit;
mod filter;
mod layer;
mod locations;
mod page;
mod reload;
mod samples;

use std::sync::Arc;

pub use self::edit::{Edit, Look, PlaceKey, Placement, Symbol};
pub use self::filter::{Filter, Test};
pub use self::layer::{Layer, ShapeStyle};
pub use self::locations::{
    Bond, Capacity, Choices, Locations, NamedChoices, Presence, SiteStatus, TableKind, Tables,
};
pub use self::page::{Orientation, POINTS_PER_MM, Page};
pub use self::samples::Sample;
use crate::data::{Dataset, Space};
use crate::error::{Diagnostic, Result};
use crate::label::{Objective, Positions, Symbols};
use crate::projection::{Extent, ProjectionKind};

pub const FONT_SIZES_PT: std::ops::RangeInclusive<f64> = 1.0..=200.0;
/// The built-in coasts are too coarse for a smaller map.
const SMALLEST_BASEMAP_DEG: f64 = 3.0;
/// What a message calls points that are no layer.
const UNDERLAID: &str = "the table of places";

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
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
    /// `None` suits the page.
    pub margin_mm: Option<f64>,
    /// `None` fits the data.
    pub view: Option<View>,
    /// The outlines of the areas that labels keep out of, in the data's coordinates.
    pub keep_out: Vec<Vec<[f64; 2]>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub locations: Option<Locations>,
}

/// The jobs that a project can hold, each with its own part of the window.
#[derive(
    Debug,
    Clone,
    Copy,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
pub enum Workspace {
    #[default]
    Labels,
    Locations,
}

/// What the frame shows, relative to the view that fits the data.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct View {
    pub zoom: f64,
    /// From the middle of the data to that of the frame, in lengths of the data's longer side.
    pub shift: [f64; 2],
}

impl View {
    pub const ZOOMS: std::ops::RangeInclusive<f64> = 0.1..=1000.0;
    pub const FITTING: Self = Self { zoom: 1.0, shift: [0.0; 2] };
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct LabelSettings {
    /// Of the lowest tier.
    pub font_size_pt: f64,
    pub positions: Positions,
    /// `None` decides by how crowded the map is.
    pub symbols: Option<Symbols>,
    pub objective: Objective,
}

impl Project {
    pub const MARGINS_MM: std::ops::RangeInclusive<f64> = 0.0..=100.0;

    /// Changes one point, if it is still there.
    pub fn edit(&mut self, key: PlaceKey, change: impl FnOnce(&mut Edit)) {
        if let Some(layer) = self.layers.iter_mut().find(|layer| layer.id == key.layer) {
            let mut edit = layer.edits.remove(&key.point).unwrap_or_default();
            let is_there = key.point < layer.data.points.len() || edit.position.is_some();
            change(&mut edit);
            layer.edits.extend((is_there && edit != Edit::default()).then_some((key.point, edit)));
        }
    }

    pub fn layer(&self, id: u32) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.id == id)
    }

    /// To the top layer of points that is shown, if there is one.
    pub fn add_point(&mut self, at: geo::Coord, name: &str) -> Option<PlaceKey> {
        let layer = self.layers.iter_mut().rfind(|it| it.visible && !it.data.points.is_empty())?;
        let after_edits = layer.edits.keys().next_back().map_or(0, |last| last + 1);
        let point = after_edits.max(layer.data.points.len());
        layer.edits.insert(
            point,
            Edit { position: Some(at.into()), text: Some(name.into()), ..Edit::default() },
        );
        Some(PlaceKey { layer: layer.id, point })
    }

    fn next_id(&self) -> u32 {
        self.layers.iter().map(|layer| layer.id + 1).max().unwrap_or_default()
    }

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
        let (layers, page, title, credit, margin_mm, view, keep_out) = Default::default();
        let mut project = Self {
            layers,
            page,
            projection: None,
            sea: false,
            title,
            credit,
            labels,
            margin_mm,
            view,
            keep_out,
            locations: None,
        };
        project.add(datasets)?;
        if project.wants_basemap() {
            project.add_basemap()?;
        }
        Ok(project)
    }

    /// A map of these layers, with the land that suits points that are no layer.
    pub fn around(
        space: Space,
        points: impl Iterator<Item = geo::Coord>,
        mut layers: Vec<Dataset>,
    ) -> Result<Self> {
        layers.push(Dataset::of_points(UNDERLAID, space, points));
        let mut project = Self::new(layers)?;
        project.layers.retain(|layer| layer.data.source != UNDERLAID);
        Ok(project)
    }

    /// Its page and its land, framed around points that are drawn by other means.
    pub fn under(&self, space: Space, points: impl Iterator<Item = geo::Coord>) -> Self {
        let mut project = self.map_alone();
        project.layers.retain(|layer| layer.data.points.is_empty() && layer.data.space == space);
        project.projection.take_if(|_| space == Space::Plane);
        let extent = Layer::new(Arc::new(Dataset::of_points(UNDERLAID, space, points)));
        project.layers.push(Layer { id: project.next_id(), visible: false, ..extent });
        project
    }

    /// The files that it was read from.
    pub fn paths(&self) -> impl Iterator<Item = &std::path::Path> {
        let tables = self.locations.iter().flat_map(|it| it.tables.all()).map(|it| &it.1.path);
        self.layers.iter().map(|layer| &layer.path).chain(tables).filter_map(Option::as_deref)
    }

    /// What the labels depend on.
    pub fn map_alone(&self) -> Self {
        Self { locations: None, ..self.clone() }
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
            self.insert(Layer { id: self.next_id(), ..Layer::new(Arc::new(data)) });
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
        let of_tables = || self.locations.as_ref()?.tables.space();
        self.layers
            .first()
            .map(|layer| layer.data.space)
            .or_else(of_tables)
            .unwrap_or(Space::Geographic)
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
        let layers = samples::basemap(land)?.into_iter().zip(self.next_id()..);
        self.layers.splice(0..0, layers.map(|(layer, id)| Layer { id, ..layer }));
        self.sea = true;
        Ok(())
    }

    pub fn remove_basemap(&mut self) {
        self.sea &= !self.has_basemap();
        self.layers.retain(|layer| !layer.is_basemap);
    }
}
