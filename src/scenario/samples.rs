//! The scenarios and networks that are built into the program. `sample_maps/README.md` has their credits.

use crate::data::Records;
use crate::error::Result;
use crate::network::{Analysis, Question};
use crate::project::{Framing, Locations, Network, Project, Sample, TableKind, Tables};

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
    /// Every lane costs a lorry, however little it carries
    Shipments,
}

impl ScenarioSample {
    pub fn title(self) -> &'static str {
        match self {
            Self::Depots => "Depots for Spain",
            Self::Rivals => "Rival shops in Murcia",
            Self::Backups => "Backup data centres",
            Self::Shipments => "Shipments by lorry",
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
            Self::Shipments => (
                embedded!("sample_maps/shipments/clients.csv", true)?,
                embedded!("sample_maps/shipments/sites.csv", true)?,
                Some((TableKind::Costs, embedded!("sample_maps/shipments/costs.csv", false)?)),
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
        let project = land(if self == Self::Rivals { Sample::Murcia } else { Sample::Spain })?;
        let credit = format!("{} Costs and rules are invented.", project.framing.credit);
        let mut locations = Locations::first_look(self.tables()?);
        (locations.choices_mut().rules.split, locations.shows_service_areas) =
            (self.splits_demand(), !self.splits_demand());
        locations.framing = Framing::captioned(self.title(), &credit);
        Ok(Project { locations: Some(locations), ..project })
    }

    pub fn splits_demand(self) -> bool {
        self == Self::Shipments
    }
}

impl Analysis {
    pub fn sample_title(self) -> &'static str {
        ["Commuting in Murcia", "Who shares a depot?", "Spares for the routes"][self as usize]
    }

    pub fn sample(self) -> Result<Project> {
        let (links, nodes) = match self {
            Self::Hubs => (
                embedded!("sample_maps/commuting/links.csv", false)?,
                Some(embedded!("sample_maps/commuting/nodes.csv", true)?),
            ),
            Self::Groups => (embedded!("sample_maps/sharing/links.csv", false)?, None),
            Self::Cover => (
                embedded!("sample_maps/spares/links.csv", false)?,
                Some(embedded!("sample_maps/spares/nodes.csv", true)?),
            ),
        };
        let project =
            if nodes.is_some() { land(Sample::Murcia)? } else { Project::new(Vec::new())? };
        let credit = format!("{} The links are synthetic.", project.framing.credit);
        let mut network = Network::new(links, nodes, Question { count: 7, ..Question::new(self) });
        network.framing = Framing::captioned(self.sample_title(), credit.trim());
        Ok(Project { network: Some(network), ..project })
    }
}

fn land(sample: Sample) -> Result<Project> {
    let mut project = sample.project()?;
    project.layers.retain(|layer| layer.data.points.is_empty());
    project.framing.title.clear();
    Ok(project)
}
