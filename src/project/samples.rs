//! The maps and land that are built into the program. `sample_maps/README.md` has their credits.

use std::sync::Arc;

use super::{Fixture, Layer, Nature, Page, Project, Station, Theme};
use crate::data::Dataset;
use crate::error::Result;
use crate::label::Symbols;
use crate::text::Font;

macro_rules! embedded {
    ($path:literal) => {
        Dataset::parse($path, include_bytes!(concat!("../../", $path)))
    };
}

macro_rules! layers {
    ($($path:literal),*) => {
        Project::new(vec![$(embedded!($path)?),*])?
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Sample {
    /// The 45 largest towns of the Region of Murcia
    Murcia,
    /// 1,200 towns, with regions, rivers and seas
    Spain,
    /// Countries, cities, rivers, lakes and seas
    Europe,
    /// Names in Arabic, Hebrew, Devanagari and CJK
    Asia,
    /// 600 large cities
    World,
}

const SPANISH_CREDIT: &str =
    "Places: GeoNames (CC BY 4.0). Borders: Instituto Geográfico Nacional (CC BY 4.0)";
const WORLD_CREDIT: &str = "Places: GeoNames (CC BY 4.0). Borders and waters: Natural Earth.";

impl Sample {
    pub fn title(self) -> &'static str {
        [
            "Region of Murcia",
            "Towns of Spain",
            "Europe",
            "Asia in its own scripts",
            "Cities of the world",
        ][self as usize]
    }

    pub fn project(self) -> Result<Project> {
        let mut project = match self {
            Self::Murcia => murcia()?,
            Self::Spain => selecting(spain()?, 6.0),
            Self::Europe => selecting(europe()?, 6.0),
            Self::Asia => asia()?,
            Self::World => selecting(world()?, 6.0),
        };
        project.sea = true;
        (project.framing.title, project.framing.credit) = (self.title().into(), self.credit());
        Ok(project)
    }

    fn credit(self) -> String {
        match self {
            Self::Murcia => format!("{SPANISH_CREDIT}."),
            Self::Spain => format!("{SPANISH_CREDIT} and Natural Earth."),
            Self::Europe | Self::Asia | Self::World => WORLD_CREDIT.into(),
        }
    }
}

/// A general map, which shows only the towns that it has room to name.
fn selecting(mut project: Project, font_size_pt: f64) -> Project {
    project.labels.symbols = Symbols::Labeled;
    project.labels.font_size_pt = Some(font_size_pt);
    project
}

fn murcia() -> Result<Project> {
    let mut project = layers!(
        "sample_maps/murcia/provinces.geojson",
        "sample_maps/murcia/municipalities.geojson",
        "sample_maps/murcia/towns.csv"
    );
    // The towns' names are the municipalities' too, and are wider than most of them.
    (project.layers[1].text_column, project.layers[1].treatment.divides) = (None, false);
    project.layers[0].text_column = None;
    project.labels.font_size_pt = Some(6.5);
    Ok(Project { page: Page::exactly(220.0, 220.0), ..project })
}

fn spain() -> Result<Project> {
    Ok(layers!(
        "sample_maps/spain/seas.geojson",
        "sample_maps/spain/neighbours.geojson",
        "sample_maps/spain/regions.geojson",
        "sample_maps/spain/rivers.geojson",
        "sample_maps/spain/towns.csv"
    ))
}

fn europe() -> Result<Project> {
    let mut project = layers!(
        "sample_maps/europe/seas.geojson",
        "sample_maps/europe/countries.geojson",
        "sample_maps/europe/rivers.geojson",
        "sample_maps/europe/lakes.geojson",
        "sample_maps/europe/cities.csv",
        "sample_maps/europe/capitals.csv"
    );
    let countries = &mut project.layers[1];
    countries.fill_column = countries.data.table.column_named("tint");
    countries.treatment.is_in_legend = false;
    // A capital is sized by its population like any city, but gives way to none.
    project.labels.shares_tiers = true;
    let capitals = &mut project.layers[5];
    capitals.treatment.tier = Some(0);
    capitals.look.font = Some(Font::SansBold);
    capitals.look.symbol_color = Some(project.theme.palette().symbols[0]);
    project.layers[4].look.symbol_color = Some(project.theme.palette().symbols[1]);
    project.layers[4].look.font = Some(Font::Sans);
    project.furniture.graticule = true;
    project.furniture[Fixture::Legend] = Station::OnMap([0.0, 0.5]);
    project.framing.extent = Some([-10.0, 36.0, 38.0, 66.0]);
    Ok(project)
}

fn asia() -> Result<Project> {
    Ok(Project { theme: Theme::Light, ..layers!("sample_maps/asia/cities.csv") })
}

fn world() -> Result<Project> {
    let project = layers!("sample_maps/world/seas.geojson", "sample_maps/world/cities.csv");
    Ok(Project { page: Page::exactly(420.0, 236.0), ..project })
}

/// The countries and the lakes, with no labels.
pub fn basemap(land: Nature) -> Result<[Layer; 2]> {
    let mut layers =
        [crate::data::countries()?, Arc::new(embedded!("assets/basemap/lakes.geojson")?)].map(
            |data| Layer {
                is_basemap: true,
                text_column: None,
                short_column: None,
                ..Layer::new(data)
            },
        );
    layers[0].treatment.nature = land;
    Ok(layers)
}
