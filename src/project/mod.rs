//! The document: layers, the page, and how labels are to be placed.

mod edit;
mod fills;
mod filter;
mod framing;
mod furniture;
mod guess;
mod label_settings;
mod layer;
mod locations;
mod names;
mod network;
mod page;
mod reload;
mod samples;
mod style;
mod theme;
mod treatment;

use std::sync::Arc;

pub use self::edit::{Edit, Look, PlaceKey, Placement, Symbol};
pub use self::fills::Fills;
pub use self::filter::{Filter, Test};
pub use self::framing::{Framing, View};
pub use self::furniture::{Fixture, Furniture, Station};
pub use self::label_settings::{FONT_SIZES_PT, LabelSettings, MIN_PRINT_SIZE_PT};
pub use self::layer::Layer;
pub use self::locations::{
    Bond, Capacity, Choices, ClientEdit, Locations, NamedChoices, Presence, SiteEdit, SiteStatus,
    TableKind, Tables,
};
pub use self::names::{Name, Names};
pub use self::network::Network;
pub use self::page::{Orientation, POINTS_PER_MM, Page};
pub use self::samples::Sample;
pub use self::style::{LayerStyle, Style};
pub use self::theme::{Palette, ShapeStyle, Theme};
pub use self::treatment::{Fallback, Nature, Obstacle, Treatment};
use crate::color::PALETTE;
use crate::data::{Dataset, Records, Space};
use crate::error::{Diagnostic, Result};
use crate::projection::{Extent, ProjectionKind};

/// The built-in coasts are too coarse for a smaller map.
const SMALLEST_BASEMAP_DEG: f64 = 3.0;
/// What a message calls points that are no layer.
const UNDERLAID: &str = "the table of places";

#[derive(Debug, Clone, PartialEq)]
pub struct Project {
    /// From the bottom up.
    pub layers: Vec<Layer>,
    pub page: Page,
    /// `None` picks one that fits the extent.
    pub projection: Option<ProjectionKind>,
    /// Whether what no polygon covers is drawn as water.
    pub sea: bool,
    /// That of the labels' map.
    pub framing: Framing,
    pub labels: LabelSettings,
    /// `None` suits the page.
    pub margin_mm: Option<f64>,
    pub theme: Theme,
    pub furniture: Furniture,
    /// The outlines of the areas that labels keep out of, in the data's coordinates.
    pub keep_out: Vec<Vec<[f64; 2]>>,
    pub locations: Option<Locations>,
    pub network: Option<Network>,
}

/// The jobs that a project can hold, each with its own part of the window.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Workspace {
    #[default]
    Labels,
    Locations,
    Networks,
}

impl Project {
    pub const MARGINS_MM: std::ops::RangeInclusive<f64> = 0.0..=100.0;

    /// Changes one point, if it is still there.
    pub fn edit(&mut self, key: PlaceKey, change: impl FnOnce(&mut Edit)) {
        if let Some(layer) = self.layers.iter_mut().find(|layer| layer.id == key.layer) {
            let mut edit = layer.edits.remove(&key.point).unwrap_or_default();
            let is_there = layer.record_of(key.point).is_some() || edit.position.is_some();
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
        let after_edits =
            layer.edits.range(..PlaceKey::FIRST_SHAPE).next_back().map_or(0, |last| last.0 + 1);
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
        let (layers, page, framing, margin_mm, theme, furniture, keep_out) = Default::default();
        let mut project = Self {
            layers,
            page,
            projection: None,
            sea: false,
            framing,
            labels: LabelSettings::default(),
            margin_mm,
            theme,
            furniture,
            keep_out,
            locations: None,
            network: None,
        };
        project.add(datasets)?;
        project.sea = project.has_all_land();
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
        let mut project = self.clone();
        project.layers.retain(|layer| layer.data.points.is_empty() && layer.data.space == space);
        project.projection.take_if(|_| space == Space::Plane);
        let extent = Layer::new(Arc::new(Dataset::of_points(UNDERLAID, space, points)));
        project.layers.push(Layer { id: project.next_id(), visible: false, ..extent });
        project
    }

    /// Those of its location study and of its network.
    pub fn tables(&self) -> impl Iterator<Item = (TableKind, &Records)> {
        self.locations
            .iter()
            .flat_map(|it| it.tables.all())
            .chain(self.network.iter().flat_map(Network::tables))
    }

    /// The files that it was read from.
    pub fn paths(&self) -> impl Iterator<Item = &std::path::Path> {
        let tables = self.tables().map(|it| &it.1.path);
        self.layers.iter().map(|layer| &layer.path).chain(tables).filter_map(Option::as_deref)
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
                .hint("Name its coordinate system, as in --crs EPSG:25830"));
        }
        for data in datasets {
            self.insert(Layer { id: self.next_id(), ..Layer::new(Arc::new(data)) });
        }
        Ok(())
    }

    /// From the bottom: seas, land, lines, lakes and points. The top land is the map's subject, and each
    /// further layer of points gets a symbol of its own.
    fn insert(&mut self, mut layer: Layer) {
        let point_layers = self.layers.iter().filter(|other| !other.data.points.is_empty()).count();
        if point_layers > 0 && !layer.data.points.is_empty() {
            const SYMBOLS: [Symbol; 3] = [Symbol::Square, Symbol::Triangle, Symbol::Diamond];
            layer.look.symbol = Some(SYMBOLS[(point_layers - 1) % SYMBOLS.len()]);
            layer.look.symbol_color = Some(PALETTE[(point_layers - 1) % PALETTE.len()]);
        }
        let height = |layer: &Layer| match (layer.treatment.nature, layer.data.polygons.is_empty())
        {
            _ if !layer.data.points.is_empty() => 4,
            (Nature::Sea, _) => 0,
            (Nature::Water, false) => 3,
            (_, true) => 2,
            (_, false) => 1,
        };
        let above = self.layers.iter().position(|other| height(other) > height(&layer));
        for other in self.layers.iter_mut().filter(|other| layer.is_land() && other.is_land()) {
            other.treatment.nature = Nature::Surroundings;
            other.treatment.fallbacks.retain(|&fallback| fallback != Fallback::Number);
        }
        self.layers.insert(above.unwrap_or(self.layers.len()), layer);
    }

    /// Whether the polygons go round the globe, or come with seas, so that what they leave is water.
    fn has_all_land(&self) -> bool {
        let is_worldwide = |layer: &Layer| {
            Extent::of(layer.data.outline_vertices()).is_some_and(|it| it.width_deg() > 340.0)
        };
        self.layers.iter().any(|it| {
            it.treatment.nature == Nature::Sea
                || (it.is_land() && it.data.space == Space::Geographic && is_worldwide(it))
        })
    }

    /// Fails for an extent that is empty, or not in the data's coordinates.
    pub fn check_extent(&self, [west, south, east, north]: [f64; 4]) -> Result<()> {
        let is_held =
            [[west, south], [east, north]].into_iter().all(|at| self.space().holds(at.into()));
        let is_sound = is_held
            && south < north
            && (west < east || (west > east && self.space() == Space::Geographic));
        is_sound.then_some(()).ok_or_else(|| {
            Diagnostic::new("an extent is west, south, east and north, in the data's coordinates")
        })
    }

    pub fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    pub fn space(&self) -> Space {
        let of_tables = || self.locations.as_ref()?.tables.space();
        self.layers
            .first()
            .map(|layer| layer.data.space)
            .or_else(of_tables)
            .or_else(|| Some(self.network.as_ref()?.positions()?.0))
            .unwrap_or(Space::Geographic)
    }

    fn wants_basemap(&self) -> bool {
        let own = || self.layers.iter().filter(|layer| !layer.is_basemap);
        let mut vertices = Vec::new();
        for layer in own() {
            let is_shown = layer.shown_records();
            let points = layer.data.points.iter().filter(|point| is_shown[point.record]);
            vertices.extend(points.map(|point| point.shape));
        }
        if vertices.is_empty() {
            vertices.extend(own().flat_map(|layer| layer.data.outline_vertices()));
        }
        let suits = |extent: Extent| {
            let size_deg = extent.width_deg().max(extent.height_deg());
            size_deg == 0.0 || size_deg >= SMALLEST_BASEMAP_DEG
        };
        self.space() == Space::Geographic
            && !own().any(Layer::is_land)
            && Extent::of(vertices.into_iter()).is_some_and(suits)
    }

    /// Removes the built-in countries if the filters leave too small a region for their coarse coasts.
    pub fn suit_basemap_to_filters(&mut self) {
        let has_filters = self.layers.iter().any(|layer| !layer.filters.is_empty());
        if has_filters && self.framing.extent.is_none() && !self.wants_basemap() {
            self.remove_basemap();
        }
    }

    /// Whether it shows part of the Earth with neither land nor sea to stand on.
    pub fn lacks_ground(&self) -> bool {
        self.space() == Space::Geographic
            && !self.sea
            && !self.layers.iter().any(|layer| layer.visible && layer.is_land())
    }

    pub fn has_basemap(&self) -> bool {
        self.layers.iter().any(|layer| layer.is_basemap)
    }

    /// Puts the built-in countries and lakes under everything else.
    pub fn add_basemap(&mut self) -> Result<()> {
        if self.space() == Space::Plane {
            return Err(Diagnostic::new("the countries cannot go under plane coordinates"));
        }
        let has_subject = self.layers.iter().any(Layer::is_land);
        let land = if has_subject { Nature::Surroundings } else { Nature::Subject };
        let layers = samples::basemap(land)?.into_iter().zip(self.next_id()..);
        let above_seas =
            self.layers.iter().take_while(|it| it.treatment.nature == Nature::Sea).count();
        let has_lakes = self
            .layers
            .iter()
            .any(|it| it.treatment.nature == Nature::Water && !it.data.polygons.is_empty());
        let layers =
            layers.take(if has_lakes { 1 } else { 2 }).map(|(layer, id)| Layer { id, ..layer });
        self.layers.splice(above_seas..above_seas, layers);
        self.sea = true;
        Ok(())
    }

    pub fn remove_basemap(&mut self) {
        self.sea &= !self.has_basemap();
        self.layers.retain(|layer| !layer.is_basemap);
    }
}
