//! `placewise label`.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::sync::Arc;

use super::options::{OutputOptions, SolverOptions, number_in};
use super::{Failure, complain, progress, say};
use crate::data::{self, Dataset, Table};
use crate::error::{Diagnostic, Result};
use crate::label::{self, Answer, Classes, Positions, Rules, Symbols};
use crate::layout::{Layout, Sheet};
use crate::project::{FONT_SIZES_PT, Orientation, POINTS_PER_MM, Page, Project, Sample};
use crate::projection::ProjectionKind;
use crate::scene::Stage;
use crate::solve::{Budget, StopSignal};
use crate::words::{grouped, quoted};

const EXAMPLES: &str = "\
Examples:
  placewise label towns.csv -o map.svg -o map.png
  placewise label borders.geojson towns.csv --priority population --page A3 -o map.svg
  placewise label --sample spain --font-size 7 -o spain.png --dpi 150
  placewise label boxes.csv --boxes --positions corners -o report.json";

/// Label the points of a map so that no labels overlap and few can be misread
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// CSV or GeoJSON files. Each is a layer, and points with names are labeled
    #[arg(value_name = "FILE", required_unless_present = "sample")]
    files: Vec<PathBuf>,
    /// Label a built-in map instead
    #[arg(long, conflicts_with_all = ["files", "boxes"])]
    sample: Option<Sample>,
    /// The one file gives x, y, width and height on a plane with y up. Points have no size, boxes
    /// no padding, and the page no edge
    #[arg(long, conflicts_with = "MapOptions")]
    boxes: bool,
    /// The column with the labels' text [default: detected]
    #[arg(long, value_name = "COLUMN")]
    text: Option<String>,
    /// The column with the places' importance, larger first [default: a population or priority
    /// column, except with --boxes]
    #[arg(long, value_name = "COLUMN")]
    priority: Option<String>,
    /// Treat all places alike
    #[arg(long, conflicts_with = "priority")]
    no_priority: bool,
    /// A5 to A0, Letter, Legal, Tabloid, or WxH in millimetres [default: A4]
    #[arg(long)]
    page: Option<Page>,
    /// [default: whichever suits the map]
    #[arg(long)]
    orientation: Option<Orientation>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    map: MapOptions,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Map")]
struct MapOptions {
    /// The size of the least important labels [default: 7 to 9, by the number of places]
    #[arg(long, value_name = "PT", value_parser = number_in(FONT_SIZES_PT))]
    font_size: Option<f64>,
    /// [default: whichever distorts the extent least]
    #[arg(long)]
    projection: Option<ProjectionKind>,
    /// A heading above the map
    #[arg(long)]
    title: Option<String>,
    /// A line under the map that names the sources
    #[arg(long)]
    credit: Option<String>,
    /// Draw the built-in countries [default: yes, under a wide map with no polygons]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    basemap: Option<bool>,
    /// Draw water wherever there is no polygon
    #[arg(long)]
    sea: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Model {
    /// The most labels, then the best ambiguity classes
    Mp1,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
struct ModelOptions {
    #[arg(long, default_value = "mp1")]
    model: Model,
    /// Where a label may stand
    #[arg(long, default_value = "around")]
    positions: Positions,
    /// Which symbols are drawn [default: labeled on a crowded map, otherwise all]
    #[arg(long)]
    symbols: Option<Symbols>,
    /// The clearances that divide the ambiguity classes, in line heights
    /// [default: 0.283,0.4,0.566,0.8]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    class_limits: Option<Vec<f64>>,
    /// What a label in each class scores, the most ambiguous first [default: 1,4,8,9,10]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    class_weights: Option<Vec<f64>>,
}

impl ModelOptions {
    fn classes(&self) -> Result<Classes> {
        let default = Classes::default();
        let or = |given: &Option<Vec<f64>>, default: &[f64]| {
            given.as_deref().unwrap_or(default).to_vec()
        };
        Classes::new(
            or(&self.class_limits, default.limits()),
            or(&self.class_weights, default.weights()),
        )
    }
}

pub fn run(arguments: &Arguments) -> std::result::Result<(), Failure> {
    let classes = arguments.model.classes().map_err(Failure::Arguments)?;
    if arguments.boxes && arguments.files.len() > 1 {
        return Err(Failure::Arguments(Diagnostic::new("--boxes takes one file")));
    }
    for output in &arguments.output.outputs {
        output.check(arguments.files.iter().map(PathBuf::as_path))?;
    }
    let settings = arguments.solver.settings();
    // Failing here only means that the default pool is already in place.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(settings.threads).build_global();

    let lay_out = if arguments.boxes {
        read_boxes(arguments, classes)?
    } else {
        read_map(arguments, classes)?
    };
    let budget = Budget::new(settings.time_limit_s, stop_on_ctrl_c());
    let layout = Arc::new(lay_out()?);
    layout.warnings.iter().for_each(|warning| complain("warning", warning));
    let bar = progress::time_bar(settings.time_limit_s);
    let answer = label::solve(&layout.problem, settings, &budget, |progress| {
        bar.set_message(format!(
            "{} labeled, at most {}",
            grouped(progress.labeled),
            grouped(progress.labeled_bound)
        ));
    })?;
    drop(bar);
    answer.warnings.iter().for_each(|warning| complain("warning", warning));
    summarize(&layout, &answer);

    let scene = LazyCell::new(|| Stage::new(layout.clone()).scene(&answer.labeling));
    for output in &arguments.output.outputs {
        output.write(&layout, &answer, || &scene, arguments.output.options())?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}

/// Input that has been read. Laying it out counts towards the time limit.
type Loaded = Box<dyn FnOnce() -> Result<Layout>>;

fn read_boxes(arguments: &Arguments, classes: Classes) -> Result<Loaded> {
    let input = data::read_boxes(&arguments.files[0])?;
    let source = arguments.files[0].display().to_string();
    let column = |name: &Option<String>| {
        name.as_deref().map(|name| required_column(&input.table, name, &source)).transpose()
    };
    let (text, priority) =
        (column(&arguments.text)?.or(input.table.name_column()), column(&arguments.priority)?);
    let symbols = arguments.model.symbols.unwrap_or(Symbols::All);
    let rules = Rules { positions: arguments.model.positions, symbols, frame: Vec::new(), classes };
    let page = page(arguments, Page::default());
    Ok(Box::new(move || {
        Layout::of_boxes(input, text, priority, rules, page).map_err(|error| error.in_file(source))
    }))
}

fn read_map(arguments: &Arguments, classes: Classes) -> Result<Loaded> {
    let mut project = match arguments.sample {
        Some(sample) => sample.project()?,
        None => Project::new(
            arguments.files.iter().map(|path| Dataset::read(path)).collect::<Result<_>>()?,
        )?,
    };
    choose_columns(arguments, &mut project)?;
    let (map, labels) = (&arguments.map, &mut project.labels);
    labels.font_size_pt = map.font_size.unwrap_or(labels.font_size_pt);
    (labels.positions, labels.symbols, labels.classes) =
        (arguments.model.positions, arguments.model.symbols, classes);
    project.page = page(arguments, project.page);
    project.projection = map.projection;
    project.title = map.title.clone().unwrap_or(project.title);
    project.credit = map.credit.clone().unwrap_or(project.credit);
    match map.basemap {
        Some(true) if !project.has_basemap() => project.add_basemap()?,
        Some(false) => project.remove_basemap(),
        _ => {}
    }
    project.sea |= map.sea;
    project.require_names().map_err(|error| error.hint("Name the column of labels with --text"))?;
    Ok(Box::new(move || Layout::of_map(&project)))
}

fn page(arguments: &Arguments, default: Page) -> Page {
    let page = arguments.page.unwrap_or(default);
    Page { orientation: arguments.orientation.or(page.orientation), ..page }
}

/// A named column applies to every point layer that has it, and at least one must.
fn choose_columns(arguments: &Arguments, project: &mut Project) -> Result<()> {
    let mut layers: Vec<_> =
        project.layers.iter_mut().filter(|layer| !layer.data.points.is_empty()).collect();
    for name in [&arguments.text, &arguments.priority].into_iter().flatten() {
        if let Some(first) = layers
            .first()
            .filter(|_| layers.iter().all(|l| l.data.table.column_named(name).is_none()))
        {
            required_column(&first.data.table, name, &first.data.source)?;
        }
    }
    for layer in &mut layers {
        let named =
            |name: &Option<String>| name.as_deref().map(|name| layer.data.table.column_named(name));
        let (text, priority) = (named(&arguments.text), named(&arguments.priority));
        layer.text_column = text.flatten().or(layer.text_column);
        layer.priority_column =
            priority.unwrap_or(layer.priority_column).filter(|_| !arguments.no_priority);
    }
    Ok(())
}

fn required_column(table: &Table, name: &str, source: &str) -> Result<usize> {
    let missing = || {
        Diagnostic::new(format!("there is no column {}", quoted(name)))
            .in_file(source)
            .hint(table.column_list())
    };
    table.column_named(name).ok_or_else(missing)
}

/// The first Ctrl-C stops the search, and a second one the program.
fn stop_on_ctrl_c() -> StopSignal {
    let stop = StopSignal::default();
    let signal = stop.clone();
    // Without a handler, Ctrl-C still ends the program.
    let _ = ctrlc::set_handler(move || {
        if signal.is_raised() {
            crate::solve::exit_at_once(130);
        }
        signal.raise();
    });
    stop
}

fn summarize(layout: &Layout, answer: &Answer) {
    if let Sheet::Map(sheet) = &layout.sheet {
        for layer in sheet.project.layers.iter().filter(|layer| !layer.is_basemap) {
            say(format_args!("{}: {}", layer.data.source, layer.summary()));
        }
        let page_mm = (sheet.frame.page_pt / POINTS_PER_MM).round();
        let symbols = match layout.problem.rules().symbols {
            Symbols::All => "",
            Symbols::Labeled => ", symbols only with their labels",
        };
        let (projection, size) =
            (sheet.frame.projection.kind.title(), sheet.project.labels.font_size_pt);
        say(format_args!(
            "Page: {} × {} mm, projection: {projection}, text from {size} pt{symbols}",
            page_mm.width, page_mm.height
        ));
    }
    say(answer.summary(&layout.problem).join(" · "));
}
