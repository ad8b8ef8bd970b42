//! The arguments of `placewise locate`.

use std::path::{Path, PathBuf};

use crate::cli::map_options::{MapOptions, PageOptions};
use crate::cli::options::{OutputOptions, SolverOptions, number_in, output};
use crate::data::Records;
use crate::error::Result;
use crate::export::{Format, Output};
use crate::locate::{CutFamily, Goal, Rules};
use crate::scenario::{Inputs, MOST_ASSIGNMENTS, ScenarioSample};

const EXAMPLES: &str = "\
Examples:
  placewise locate --sample depots -o depots.png
  placewise locate --clients shops.csv --sites depots.csv --rate 0.4 -o plan.svg -o plan.csv
  placewise locate --clients towns.csv --demand population --open 5 -o plan.geojson
  placewise locate --clients homes.csv --sites schools.csv --costs minutes.csv --objective sites --radius 20
  placewise locate --clients shops.csv --sites depots.csv --incompatible rivals.csv --twins partners.csv";

/// Choose the sites to open, and the clients that each of them serves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Columns: id, coordinates, and optionally name, demand, assignments, revenue and product
    #[arg(long, value_name = "FILE", required_unless_present = "sample")]
    clients: Option<PathBuf>,
    /// Columns: id, coordinates, and optionally name, cost, capacity and status [default: the clients]
    #[arg(long, value_name = "FILE")]
    sites: Option<PathBuf>,
    /// Costs per unit of demand, such as road distances: the columns client, site and cost, or a
    /// matrix. A missing pair is forbidden [default: geodesic kilometres, or straight on x and y]
    #[arg(long, value_name = "FILE")]
    costs: Option<PathBuf>,
    /// Two columns of clients that share no site
    #[arg(long, value_name = "FILE")]
    incompatible: Option<PathBuf>,
    /// Two columns of clients that share at least one site
    #[arg(long, value_name = "FILE")]
    twins: Option<PathBuf>,
    /// Set-up costs, paid at each site that makes a product. Columns: product, cost, and optionally site
    #[arg(long, value_name = "FILE")]
    products: Option<PathBuf>,
    /// The clients' column of demand [default: demand]
    #[arg(long, value_name = "COLUMN")]
    demand: Option<String>,
    /// Solve a built-in scenario instead
    #[arg(long, conflicts_with_all = ["clients", "sites"])]
    pub sample: Option<ScenarioSample>,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    pub output: OutputOptions,
    /// A .csv or .geojson file of the sites alone, with their loads. A .csv after -o has the assignments
    #[arg(long, value_name = "OUT", value_parser = table_output)]
    pub sites_output: Vec<Output>,
    #[command(flatten)]
    pub page: PageOptions,
    #[command(flatten)]
    pub map: MapOptions,
    /// Lines or polygons to draw under the plan. May be repeated
    #[arg(long = "layer", value_name = "FILE", conflicts_with = "sample")]
    pub layers: Vec<PathBuf>,
    #[command(flatten)]
    pub solver: SolverOptions,
    /// The families of cuts to separate; none if the list is empty
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 0..=1, default_values = CutFamily::DEFAULT)]
    pub cuts: Vec<CutFamily>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
struct ModelOptions {
    #[arg(long, default_value = "total")]
    objective: Goal,
    /// Open exactly so many sites, those forced open included
    #[arg(long, value_name = "P", value_parser = clap::value_parser!(u32).range(1..))]
    open: Option<u32>,
    /// How many different sites a client uses, unless its row says [default: 1, or 2 with twins]
    #[arg(long, value_name = "R", value_parser = clap::value_parser!(u8).range(1..=MOST_ASSIGNMENTS as i64))]
    assignments: Option<u8>,
    /// The cost of a unit of demand over a unit of distance
    #[arg(long, default_value_t = 1.0, allow_negative_numbers = true, value_parser = number_in(1e-9..=1e9))]
    rate: f64,
    /// Forbid pairs with a larger unit cost, which is the distance times --rate
    #[arg(long, allow_negative_numbers = true, value_parser = number_in(0.0..=1e18))]
    radius: Option<f64>,
    /// The weights of the costliest assignment, the second costliest, and so on
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = number_in(0.0..=1e9))]
    rank_weights: Vec<f64>,
    /// Let several sites share a client's demand
    #[arg(long)]
    split: bool,
}

fn table_output(path: &str) -> std::result::Result<Output, String> {
    let is_table = |output: &Output| matches!(output.format, Format::Csv | Format::GeoJson);
    output(path).ok().filter(is_table).ok_or_else(|| "the name must end in .csv or .geojson".into())
}

impl Arguments {
    pub fn input_paths(&self) -> impl Iterator<Item = &Path> {
        let tables = [
            &self.clients,
            &self.sites,
            &self.costs,
            &self.incompatible,
            &self.twins,
            &self.products,
        ];
        tables.into_iter().flatten().chain(&self.layers).map(PathBuf::as_path)
    }

    pub fn read_inputs(&self) -> Result<Inputs> {
        let base = match (self.sample, self.clients.clone()) {
            (Some(sample), _) => sample.inputs()?,
            (None, path) => Inputs::of(Records::read(&path.unwrap_or_default(), true)?),
        };
        let read = |path: &Option<PathBuf>, wants_positions| {
            path.as_deref().map(|path| Records::read(path, wants_positions)).transpose()
        };
        let model = &self.model;
        Ok(Inputs {
            clients: base.clients,
            sites: read(&self.sites, true)?.or(base.sites),
            costs: read(&self.costs, false)?,
            products: read(&self.products, false)?,
            incompatible: read(&self.incompatible, false)?.or(base.incompatible),
            twins: read(&self.twins, false)?.or(base.twins),
            demand_column: self.demand.clone(),
            assignments: model.assignments.map(usize::from),
            rate: model.rate,
            rules: Rules {
                goal: model.objective,
                rank_weights: model.rank_weights.clone(),
                open_count: model.open.map(|count| count as usize),
                radius: model.radius,
                split: model.split,
            },
        })
    }
}
