//! The maps and land that are built into the program. `sample_maps/README.md` has their credits.

use std::sync::Arc;

use super::{Layer, Page, Project, ShapeStyle};
use crate::data::Dataset;
use crate::error::Result;

macro_rules! embedded {
    ($path:literal) => {
        Dataset::parse($path, include_bytes!(concat!("../../", $path)))
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Sample {
    /// The 45 largest towns of the Region of Murcia
    Murcia,
    /// The 1,200 largest towns of mainland Spain and the Balearics
    Spain,
    /// 600 large cities
    World,
}

const SPANISH_CREDIT: &str =
    "Places: GeoNames (CC BY 4.0). Borders: Instituto Geográfico Nacional (CC BY 4.0)";

impl Sample {
    pub fn title(self) -> &'static str {
        match self {
            Self::Murcia => "Region of Murcia",
            Self::Spain => "Towns of Spain",
            Self::World => "Cities of the world",
        }
    }

    pub fn project(self) -> Result<Project> {
        let (datasets, credit) = match self {
            Self::Murcia => {
                let provinces = embedded!("sample_maps/murcia/provinces.geojson")?;
                let municipalities = embedded!("sample_maps/murcia/municipalities.geojson")?;
                let towns = embedded!("sample_maps/murcia/towns.csv")?;
                (vec![provinces, municipalities, towns], format!("{SPANISH_CREDIT}."))
            }
            Self::Spain => {
                let neighbours = embedded!("sample_maps/spain/neighbours.geojson")?;
                let provinces = embedded!("sample_maps/spain/provinces.geojson")?;
                let towns = embedded!("sample_maps/spain/towns.csv")?;
                (vec![neighbours, provinces, towns], format!("{SPANISH_CREDIT} and Natural Earth."))
            }
            Self::World => {
                let credit = "Places: GeoNames (CC BY 4.0). Borders: Natural Earth.";
                (vec![embedded!("sample_maps/world/cities.csv")?], credit.to_owned())
            }
        };
        let mut project =
            Project { sea: true, title: self.title().into(), credit, ..Project::new(datasets)? };
        match self {
            Self::Murcia => {
                (project.page, project.labels.font_size_pt) = (Page::exactly(220.0, 220.0), 7.0)
            }
            Self::Spain => project.labels.font_size_pt = 6.0,
            Self::World => {
                (project.page, project.labels.font_size_pt) = (Page::exactly(420.0, 236.0), 6.0)
            }
        }
        Ok(project)
    }
}

pub fn basemap(land: ShapeStyle) -> Result<[Layer; 2]> {
    let layer = |data, style| Layer { style, is_basemap: true, ..Layer::new(Arc::new(data)) };
    Ok([
        layer(embedded!("assets/basemap/countries.geojson")?, land),
        layer(embedded!("assets/basemap/lakes.geojson")?, ShapeStyle::WATER),
    ])
}
