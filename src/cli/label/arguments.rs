//! The arguments of `placewise label`.

use std::path::PathBuf;

use super::lettering::{LetteringOptions, SETTINGS};
use crate::cli::map_options::{MapOptions, PageOptions};
use crate::cli::options::{OutputOptions, SolverOptions, number_in};
use crate::cli::read_options::ReadOptions;
use crate::error::{Diagnostic, Result};
use crate::export::Format;
use crate::label::{Classes, Model, Objective, Overlaps, Positions, RankWeights, Ranking, Symbols};
use crate::project::Sample;

const EXAMPLES: &str = "\
Examples:
  placewise label towns.csv -o map.svg -o map.png
  placewise label borders.geojson towns.csv --priority population --page A3 -o map.svg
  placewise label countries.shp rivers.shp cities.csv --set countries.fill-by=region -o map.pdf
  placewise label --sample spain --font-size 7 -o spain.png --dpi 150
  placewise label towns.csv --model mp2 --rank-weights worst --label-all -o map.svg
  placewise label boxes.csv --boxes --positions corners -o report.json";

/// Label a map so that no labels overlap and few can be misread
#[derive(clap::Args)]
#[command(after_help = format!("{SETTINGS}\n\n{EXAMPLES}"))]
pub struct Arguments {
    /// Tables, workbooks, GeoJSON, shapefiles and more. Each is a layer, and features with names are labeled
    #[arg(value_name = "FILE", required_unless_present = "sample")]
    pub files: Vec<PathBuf>,
    /// Label a built-in map instead
    #[arg(long, conflicts_with_all = ["files", "boxes"])]
    pub sample: Option<Sample>,
    /// The one file gives x, y, width and height on a plane with y up. Points have no size, boxes
    /// no padding, and the page no edge
    #[arg(long, conflicts_with_all = ["MapOptions", "LetteringOptions"])]
    pub boxes: bool,
    /// The one file is a conflict graph with no geometry: the number of points, the positions per
    /// point, then for each candidate its number of conflicts and those candidates, counted from 1
    #[arg(long, conflicts_with_all = ["MapOptions", "LetteringOptions", "boxes", "sample", "text", "priority", "page", "orientation", "positions", "symbols"])]
    pub conflicts: bool,
    /// The column with the labels' text [default: detected]
    #[arg(long, value_name = "COLUMN")]
    pub text: Option<String>,
    /// The column with the places' importance, larger first [default: a population or priority
    /// column, except with --boxes]
    #[arg(long, value_name = "COLUMN")]
    pub priority: Option<String>,
    /// Treat all places alike
    #[arg(long, conflicts_with = "priority")]
    pub no_priority: bool,
    #[command(flatten)]
    pub page: PageOptions,
    #[command(flatten)]
    pub output: OutputOptions,
    #[command(flatten)]
    pub map: MapOptions,
    #[command(flatten)]
    pub lettering: LetteringOptions,
    #[command(flatten)]
    pub model: ModelOptions,
    #[command(flatten)]
    pub read: ReadOptions,
    #[command(flatten)]
    pub solver: SolverOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Count {
    /// Each two labels that overlap
    Pairs,
    /// Each label that overlaps any other
    Labels,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct ModelOptions {
    #[arg(long, default_value = "mp1")]
    pub model: Model,
    /// Label every point that has a position, with the fewest overlaps (MP1′ or MP2′)
    #[arg(long)]
    label_all: bool,
    /// Which overlaps are minimized [default: pairs]
    #[arg(long, requires = "label_all")]
    count: Option<Count>,
    /// Where a label may stand
    #[arg(long, default_value = "around")]
    pub positions: Positions,
    /// Which symbols are drawn [default: all, but labeled in the crowded samples]
    #[arg(long)]
    pub symbols: Option<Symbols>,
    /// The clearances that divide the ambiguity classes, in line heights
    /// [default: 0.283,0.4,0.566,0.8]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    class_limits: Option<Vec<f64>>,
    /// What a label in each class scores, the most ambiguous first [default: 1,4,8,9,10]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    class_weights: Option<Vec<f64>>,
    /// The clearance below which a label is penalized, in line heights
    #[arg(long, default_value_t = Ranking::default().threshold, value_parser = number_in(Ranking::THRESHOLDS))]
    threshold: f64,
    /// The penalty's weights, the worst label of an area first; or worst, worst-five or all
    /// [default: 5,4,3,2,1]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    rank_weights: Option<RankWeights>,
}

impl Arguments {
    /// The objective, if the arguments go together.
    pub fn checked_objective(&self) -> Result<Objective> {
        if (self.boxes || self.conflicts) && self.files.len() > 1 {
            return Err(Diagnostic::new("--boxes and --conflicts take one file"));
        }
        if self.conflicts
            && self.output.outputs.iter().any(|output| output.format != Format::Report)
        {
            return Err(Diagnostic::new(
                "a conflict graph has no geometry, so only a .json report can be written",
            ));
        }
        if self.boxes && (self.output.has(Format::Project) || self.output.has(Format::Style)) {
            return Err(Diagnostic::new(
                "a table of boxes is no map, so it cannot be saved as a project or a style",
            ));
        }
        let (options, default) = (&self.model, Objective::default());
        let or = |given: &Option<Vec<f64>>, default: &[f64]| {
            given.as_deref().unwrap_or(default).to_vec()
        };
        let (limits, weights) = (default.classes.limits(), default.classes.weights());
        Ok(Objective {
            overlaps: match (options.label_all, options.count) {
                (false, _) => Overlaps::Forbidden,
                (true, None | Some(Count::Pairs)) => Overlaps::FewestPairs,
                (true, Some(Count::Labels)) => Overlaps::FewestLabels,
            },
            model: options.model,
            classes: Classes::new(
                or(&options.class_limits, limits),
                or(&options.class_weights, weights),
            )?,
            ranking: Ranking {
                threshold: options.threshold,
                weights: options.rank_weights.clone().unwrap_or(default.ranking.weights),
            },
        })
    }
}
