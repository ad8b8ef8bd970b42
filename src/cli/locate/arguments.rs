//! The arguments of `placewise locate`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use crate::cli::map_options::{MapOptions, PageOptions};
use crate::cli::options::{OutputOptions, SolverOptions, number_in, output};
use crate::cli::read_options::ReadOptions;
use crate::data::{Dataset, Records};
use crate::error::Result;
use crate::export::{Format, Output};
use crate::locate::{CutFamily, Goal, Rules};
use crate::project::{Choices, Locations, NamedChoices, Project, TableKind, Tables, Workspace};
use crate::scenario::{LARGEST_NUMBER, MOST_ASSIGNMENTS, ScenarioSample};
use crate::words::counted;

const LONGEST_SWEEP: usize = 200;

const EXAMPLES: &str = "\
Examples:
  placewise locate --sample depots -o depots.png
  placewise locate --clients shops.csv --sites depots.csv --rate 0.4 -o plan.svg -o plan.csv
  placewise locate --clients towns.csv --demand population --open 5 -o plan.geojson
  placewise locate --sample depots --sweep 2-8 -o depots.xlsx -o depots.placewise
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
    /// Costs per unit of demand, such as road distances: the columns client, site, cost and optionally
    /// a fixed charge for using the link, or a matrix. A missing pair is forbidden [default: geodesic kilometres, or straight on x and y]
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
    /// Solve for each number of sites in this range, such as 2-8, and write the best of them
    #[arg(long, value_name = "FROM-TO", conflicts_with = "open", value_parser = sweep)]
    pub sweep: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    pub output: OutputOptions,
    /// A .csv or .geojson file of the sites alone, with their loads. A .csv after -o has the assignments
    #[arg(long, value_name = "OUT", value_parser = table_output)]
    pub sites_output: Vec<Output>,
    /// A .csv file with a row for each number of sites in the sweep
    #[arg(long, value_name = "OUT", requires = "sweep", value_parser = csv_output)]
    pub sweep_output: Vec<Output>,
    #[command(flatten)]
    pub page: PageOptions,
    #[command(flatten)]
    pub map: MapOptions,
    /// Lines or polygons to draw under the plan. May be repeated
    #[arg(long = "layer", value_name = "FILE", conflicts_with = "sample")]
    layers: Vec<PathBuf>,
    /// Draw no tinted area around each site's clients
    #[arg(long)]
    no_service_areas: bool,
    #[command(flatten)]
    pub read: ReadOptions,
    #[command(flatten)]
    pub solver: SolverOptions,
    /// The families of cuts to separate; none if the list is empty
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 0..=1, value_enum, default_values_t = CutFamily::USUAL)]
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
    #[arg(long, default_value_t = 1.0, allow_negative_numbers = true, value_parser = number_in(Choices::RATES))]
    rate: f64,
    /// Scale the sites' opening costs to this mean or, if they have none, give each this cost
    #[arg(long, value_name = "COST", allow_negative_numbers = true, value_parser = number_in(0.0..=LARGEST_NUMBER))]
    opening_cost: Option<f64>,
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

fn csv_output(path: &str) -> std::result::Result<Output, String> {
    output(path)
        .ok()
        .filter(|it| it.format == Format::Csv)
        .ok_or_else(|| "the name must end in .csv".into())
}

fn sweep(text: &str) -> std::result::Result<RangeInclusive<usize>, String> {
    let ends = text.split_once("..").or(text.split_once('-'));
    let range =
        ends.and_then(|(from, to)| Some(from.trim().parse().ok()?..=to.trim().parse().ok()?));
    let fits = |it: &RangeInclusive<usize>| {
        *it.start() > 0 && !it.is_empty() && it.end() - it.start() < LONGEST_SWEEP
    };
    range
        .filter(fits)
        .ok_or_else(|| format!("expected a range such as 2-8, of at most {LONGEST_SWEEP} numbers"))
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

    /// One scenario, or one for each number in the sweep.
    pub fn read_locations(&self) -> Result<Locations> {
        let reading = self.read.reading();
        let mut tables = match (self.sample, self.clients.clone()) {
            (Some(sample), _) => sample.tables()?,
            (None, path) => Tables::of(Records::read(&path.unwrap_or_default(), &reading, true)?),
        };
        for (kind, path) in [
            (TableKind::Sites, &self.sites),
            (TableKind::Costs, &self.costs),
            (TableKind::Products, &self.products),
            (TableKind::Incompatible, &self.incompatible),
            (TableKind::Twins, &self.twins),
        ] {
            if let Some(path) = path {
                tables.set(kind, Records::read(path, &reading, kind.has_positions())?);
            }
        }
        tables.demand_column = self.demand.clone();
        let (model, usual) = (&self.model, Choices::for_tables(&tables));
        let choices = Choices {
            assignments: model.assignments.map_or(usual.assignments, usize::from),
            rate: model.rate,
            opening_cost: model.opening_cost,
            rules: Rules {
                goal: model.objective,
                rank_weights: model.rank_weights.clone(),
                open_count: model.open.map(|count| count as usize),
                radius: model.radius,
                split: model.split || self.sample.is_some_and(ScenarioSample::splits_demand),
            },
            ..usual
        };
        let mut locations = Locations::new(tables, "Base", choices.clone());
        if let Some(counts) = self.sweep.clone() {
            let named = |count| NamedChoices {
                name: counted(count, "site"),
                choices: choices.with(|it| it.rules.open_count = Some(count)),
            };
            locations.scenarios = counts.map(named).collect();
        }
        locations.font_size_pt = self.map.font_size.unwrap_or(locations.font_size_pt);
        locations.shows_service_areas =
            !self.no_service_areas && !self.sample.is_some_and(ScenarioSample::splits_demand);
        Ok(locations)
    }

    /// The locations on their page and their land.
    pub fn read_project(&self, mut locations: Locations) -> Result<Project> {
        let layers = Dataset::read_all(&self.layers, &self.read.reading())?;
        let map = match (self.sample, locations.tables.space()) {
            (Some(sample), _) => sample.project()?,
            (None, Some(space)) => Project::around(space, locations.tables.positions(), layers)?,
            (None, None) => Project::new(layers)?,
        };
        locations.framing = map.framing_in(Workspace::Locations).clone();
        let mut project =
            Project { page: self.page.or(map.page), locations: Some(locations), ..map };
        self.map.apply(&mut project, Workspace::Locations).map(|()| project)
    }
}
