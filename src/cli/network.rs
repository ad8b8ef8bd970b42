//! `placewise network`.

use std::path::PathBuf;
use std::sync::Arc;

use super::map_options::{MapOptions, PageOptions};
use super::options::{OutputOptions, SolverOptions, number_in};
use super::read_options::ReadOptions;
use super::{Failure, complain, progress, say};
use crate::data::{Dataset, Records};
use crate::document::Document;
use crate::error::{Diagnostic, Result};
use crate::export::{Format, NetworkTables};
use crate::network::{self, Analysis, Answer, Outcome, Question};
use crate::project::{Network, Project, Workspace};
use crate::scenario::{NetworkCase, NetworkFinding};
use crate::scene::{NetworkStage, PlanStage};
use crate::words::{amount, counted, first_few, quoted};

const MOST_LISTED_REGIONS: usize = 30;

const EXAMPLES: &str = "\
Examples:
  placewise network hubs --sample -o regions.png
  placewise network hubs trips.csv --nodes towns.csv --count 6 --directed -o regions.pdf -o regions.csv
  placewise network groups pairs.csv -o groups.svg -o groups.json
  placewise network cover routes.csv --nodes stations.csv -o stock.xlsx";

/// Find the regions, the shared groups or the stock of a table of links
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Split the nodes into regions whose leading nodes are the most central
    Hubs {
        /// The number of regions
        #[arg(long, value_name = "P", required_unless_present = "sample", value_parser = clap::value_parser!(u32).range(1..))]
        count: Option<u32>,
        /// The share of its weight that a node may have outside its region [default: the smallest possible]
        #[arg(long, value_name = "MU", allow_negative_numbers = true, value_parser = number_in(Question::MIXINGS))]
        mixing: Option<f64>,
        /// Centrality flows from each link's source to its target
        #[arg(long)]
        directed: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Delete the fewest links so that each node is in two groups, and shares one with each neighbour
    Groups(Common),
    /// Find the cheapest stock such that each link has its weight at its two ends together
    Cover(Common),
}

#[derive(clap::Args)]
struct Common {
    /// Columns: source, target, and optionally weight
    #[arg(required_unless_present = "sample")]
    links: Option<PathBuf>,
    /// Columns: id, and optionally name, coordinates and, for a cover, cost and whole. With no
    /// coordinates, the nodes are laid out by their links
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    /// The links' column of sources [default: source or from]
    #[arg(long, value_name = "COLUMN")]
    source: Option<String>,
    /// Their column of targets [default: target or to]
    #[arg(long, value_name = "COLUMN")]
    target: Option<String>,
    /// Their column of weights [default: weight, flow or the like, or else 1 for each link]
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// Solve the built-in network instead, whose links are synthetic
    #[arg(long, conflicts_with_all = ["links", "nodes", "layers"])]
    sample: bool,
    /// Lines or polygons to draw under the network. May be repeated
    #[arg(long = "layer", value_name = "FILE", requires = "nodes")]
    layers: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    page: PageOptions,
    #[command(flatten)]
    map: MapOptions,
    #[command(flatten)]
    read: ReadOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

impl Command {
    fn parts(&self) -> (&Common, Analysis) {
        match self {
            Self::Hubs { common, .. } => (common, Analysis::Hubs),
            Self::Groups(common) => (common, Analysis::Groups),
            Self::Cover(common) => (common, Analysis::Cover),
        }
    }

    fn read(&self) -> Result<Project> {
        let (common, analysis) = self.parts();
        let mut project = if common.sample { analysis.sample()? } else { common.read(analysis)? };
        if let Some(network) = &mut project.network {
            network.columns = [&common.source, &common.target, &common.weight].map(Clone::clone);
            network.font_size_pt = common.map.font_size.unwrap_or(network.font_size_pt);
            if let Self::Hubs { count, mixing, directed, .. } = *self {
                let count = count.map_or(network.question.count, |it| it as usize);
                network.question = Question { analysis, count, mixing, directed };
            }
        }
        project.page = common.page.or(project.page);
        common.map.apply(&mut project, Workspace::Networks).map(|()| project)
    }
}

impl Common {
    fn read(&self, analysis: Analysis) -> Result<Project> {
        let reading = self.read.reading();
        let links = Records::read(&self.links.clone().unwrap_or_default(), &reading, false)?;
        let nodes = self.nodes.as_ref().map(|path| Records::read(path, &reading, true));
        Network::new(links, nodes.transpose()?, Question::new(analysis))
            .into_project(Dataset::read_all(&self.layers, &reading)?)
    }
}

pub fn run(arguments: &Arguments) -> std::result::Result<(), Failure> {
    let (common, _) = arguments.command.parts();
    let inputs =
        || common.links.iter().chain(&common.nodes).chain(&common.layers).map(PathBuf::as_path);
    common.output.outputs.iter().try_for_each(|it| it.check(inputs()))?;
    common.output.refuse_style().map_err(Failure::Arguments)?;
    common.solver.start_threads();
    let project = arguments.command.read()?;
    let network = project.require_network()?;
    let case = Arc::new(NetworkCase::read(network)?);
    if let Some(needy) =
        common.output.outputs.iter().find(|it| it.format == Format::GeoJson && case.space.is_none())
    {
        return Err(Diagnostic::new("it needs nodes with coordinates")
            .in_file(needy.path.display())
            .hint("Give them with --nodes")
            .into());
    }
    case.warnings.iter().for_each(|warning| complain("warning", warning));
    network
        .tables()
        .zip(&case.readings)
        .for_each(|(table, reading)| say(format_args!("{}: {}", table.1.source, reading.1)));
    let (settings, budget) = (common.solver.settings(), common.solver.budget());
    let bar = progress::time_bar(settings.time_limit_s);
    let outcome = network::solve(&case.problem, None, settings, &budget, |board| {
        if let Some(answer) =
            (!bar.is_hidden()).then(|| board.outcome()).as_ref().and_then(Outcome::answer)
        {
            bar.set_message(format!(
                "best {}, bound {}",
                amount(answer.evaluation.objective),
                amount(answer.bound)
            ));
        }
    });
    drop(bar);
    deliver(&project, &NetworkFinding { case, outcome }, &common.output)
}

/// Tells of the answer and writes it.
pub fn deliver(
    project: &Project,
    finding: &NetworkFinding,
    output: &OutputOptions,
) -> std::result::Result<(), Failure> {
    let (case, options) = (&*finding.case, output.options());
    let answer = match &finding.outcome {
        Outcome::Solved(answer) => answer,
        Outcome::Unsolved(impasse) if finding.outcome.is_proven() => {
            return Err(Failure::Impossible(impasse.message(&case.problem)));
        }
        Outcome::Unsolved(impasse) => {
            return Err(Failure::Undecided(impasse.message(&case.problem)));
        }
    };
    answer.warnings.iter().for_each(|warning| complain("warning", warning));
    details(case, answer).iter().for_each(say);
    say(answer.summary(&case.problem).join(" · "));
    let has_picture = output.outputs.iter().any(|it| it.format.is_picture());
    let map = has_picture
        .then(|| NetworkStage::default().draw(project, finding, PlanStage::AMPLE_S))
        .transpose()?;
    if map.as_ref().is_some_and(|map| {
        !map.layout.points.iter().flatten().any(|&at| map.layout.sheet.frame.map_pt.contains(at))
    }) {
        complain(
            "warning",
            &Diagnostic::new("no node is within the map's extent")
                .hint("It is west, south, east and north"),
        );
    }
    for output in &output.outputs {
        match &map {
            Some(map) if output.format.is_picture() => output.write_scene(&map.scene, options)?,
            _ if output.format == Format::Project => Document {
                network_answer: Some(answer.saved()),
                ..Document::new(project.clone(), Workspace::Networks)
            }
            .write(&output.path)?,
            _ => output.write_network(&NetworkTables { case, answer })?,
        }
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}

/// The hubs, or the first of the deleted links.
fn details(case: &NetworkCase, answer: &Answer) -> Vec<String> {
    let name = |node: usize| quoted(&case.nodes[node].name);
    let regions = answer.evaluation.regions.iter().flat_map(|all| {
        all.hubs.iter().zip(&all.members).map(|(&hub, members)| {
            format!(
                "{} leads {}, with centrality {}",
                name(hub),
                counted(members.len(), "node"),
                amount(all.centralities[hub])
            )
        })
    });
    let loose = case
        .problem
        .links
        .iter()
        .zip(&answer.evaluation.is_loose)
        .filter(|it| *it.1 && case.problem.question.analysis == Analysis::Groups);
    let deleted: Vec<String> = loose.map(|(link, _)| link.ends.map(name).join("–")).collect();
    regions
        .take(MOST_LISTED_REGIONS)
        .chain((!deleted.is_empty()).then(|| format!("Deleted: {}", first_few(deleted.iter(), 5))))
        .collect()
}
