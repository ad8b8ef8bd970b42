//! The scenarios that are built into the program. `sample_maps/README.md` has their credits.

use super::Inputs;
use crate::data::Records;
use crate::error::Result;
use crate::project::{Project, Sample};

macro_rules! embedded {
    ($path:literal, $wants_positions:expr) => {
        Records::parse($path, include_bytes!(concat!("../../", $path)), $wants_positions)
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum ScenarioSample {
    /// How many depots should supply 200 towns of mainland Spain, and where?
    Depots,
    /// Rival shops in Murcia's towns will not be supplied from the same warehouse
    Rivals,
    /// Each of 60 towns needs two data centres, and partner towns must have one in common
    Backups,
}

impl ScenarioSample {
    pub fn inputs(self) -> Result<Inputs> {
        Ok(match self {
            Self::Depots => Inputs {
                sites: Some(embedded!("sample_maps/depots/sites.csv", true)?),
                ..Inputs::of(embedded!("sample_maps/depots/clients.csv", true)?)
            },
            Self::Rivals => Inputs {
                sites: Some(embedded!("sample_maps/rivals/sites.csv", true)?),
                incompatible: Some(embedded!("sample_maps/rivals/incompatible.csv", false)?),
                ..Inputs::of(embedded!("sample_maps/rivals/clients.csv", true)?)
            },
            Self::Backups => Inputs {
                sites: Some(embedded!("sample_maps/backups/sites.csv", true)?),
                twins: Some(embedded!("sample_maps/backups/twins.csv", false)?),
                ..Inputs::of(embedded!("sample_maps/backups/clients.csv", true)?)
            },
        })
    }

    /// The land under it, with its title and credit.
    pub fn backdrop(self) -> Result<Project> {
        let (map, title) = match self {
            Self::Depots => (Sample::Spain, "Depots for the towns of Spain"),
            Self::Rivals => (Sample::Murcia, "Warehouses for rival shops in Murcia"),
            Self::Backups => (Sample::Spain, "Data centres and their backups"),
        };
        let mut project = map.project()?;
        project.layers.retain(|layer| layer.data.points.is_empty());
        let credit = format!("{} Costs and rules are invented.", project.credit);
        Ok(Project { title: title.into(), credit, ..project })
    }
}
