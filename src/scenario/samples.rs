//! The scenarios that are built into the program. `sample_maps/README.md` has their credits.

use crate::data::Records;
use crate::error::Result;
use crate::project::{Locations, Project, Sample, TableKind, Tables};

macro_rules! embedded {
    ($path:literal, $wants_positions:expr) => {
        Records::parse($path, include_bytes!(concat!("../../", $path)), $wants_positions)
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum ScenarioSample {
    /// How many depots should supply 200 towns, and where?
    Depots,
    /// Rivals will not share a warehouse
    Rivals,
    /// Each town needs two, and partners share one
    Backups,
}

impl ScenarioSample {
    pub fn title(self) -> &'static str {
        match self {
            Self::Depots => "Depots for Spain",
            Self::Rivals => "Rival shops in Murcia",
            Self::Backups => "Backup data centres",
        }
    }

    pub fn tables(self) -> Result<Tables> {
        let (clients, sites, pairs) = match self {
            Self::Depots => (
                embedded!("sample_maps/depots/clients.csv", true)?,
                embedded!("sample_maps/depots/sites.csv", true)?,
                None,
            ),
            Self::Rivals => (
                embedded!("sample_maps/rivals/clients.csv", true)?,
                embedded!("sample_maps/rivals/sites.csv", true)?,
                Some((
                    TableKind::Incompatible,
                    embedded!("sample_maps/rivals/incompatible.csv", false)?,
                )),
            ),
            Self::Backups => (
                embedded!("sample_maps/backups/clients.csv", true)?,
                embedded!("sample_maps/backups/sites.csv", true)?,
                Some((TableKind::Twins, embedded!("sample_maps/backups/twins.csv", false)?)),
            ),
        };
        let mut tables = Tables::of(clients);
        pairs
            .into_iter()
            .chain([(TableKind::Sites, sites)])
            .for_each(|(kind, records)| tables.set(kind, records));
        Ok(tables)
    }

    /// With the land under it, a title and a credit.
    pub fn project(self) -> Result<Project> {
        let mut project =
            if self == Self::Rivals { Sample::Murcia } else { Sample::Spain }.project()?;
        project.layers.retain(|layer| layer.data.points.is_empty());
        let credit = format!("{} Costs and rules are invented.", project.credit);
        let locations = Some(Locations::first_look(self.tables()?));
        Ok(Project { title: self.title().into(), credit, locations, ..project })
    }
}
