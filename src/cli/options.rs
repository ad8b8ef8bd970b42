//! The options that every solving command takes.

use std::ops::RangeInclusive;

use crate::error::Diagnostic;
use crate::export::{self, Format, Output};
use crate::solve::{Budget, Settings, StopSignal, Strategy};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputOptions {
    /// A file to write; its extension picks the format: .svg, .png, .pdf, .csv, .xlsx, .geojson,
    /// .json for the report, .placewise for a project, or .style for a labeled map's look. May be repeated
    #[arg(short, long = "output", value_name = "OUT", value_parser = output)]
    pub outputs: Vec<Output>,
    /// The resolution of a PNG, in pixels per inch
    #[arg(long, default_value_t = export::Options::default().dpi, value_parser = number_in(export::Options::DPI))]
    dpi: f64,
    /// Draw the text of an SVG or a PDF as outlines, which look the same in every program but cannot be edited
    #[arg(long)]
    outlines: bool,
}

impl OutputOptions {
    pub fn has(&self, format: Format) -> bool {
        self.outputs.iter().any(|output| output.format == format)
    }

    pub fn refuse_style(&self) -> crate::error::Result<()> {
        let refusal = |it: &Output| {
            Diagnostic::new("only `placewise label` saves a style").in_file(it.path.display())
        };
        self.outputs.iter().find(|it| it.format == Format::Style).map(refusal).map_or(Ok(()), Err)
    }

    pub fn options(&self) -> export::Options {
        export::Options { dpi: self.dpi, outlines: self.outlines }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverOptions {
    #[arg(long, default_value = "auto")]
    solver: Strategy,
    /// The time for the whole solve. Ctrl-C ends it sooner and writes the best answer so far
    #[arg(long, value_name = "SECONDS", default_value_t = Settings::default().time_limit_s, value_parser = number_in(0.0..=1e9))]
    time_limit: f64,
    /// The seed of the local search
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// [default: one for each core]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
}

impl SolverOptions {
    pub fn settings(&self) -> Settings {
        let threads = self.threads.map_or(Settings::default().threads, usize::from);
        Settings { strategy: self.solver, time_limit_s: self.time_limit, seed: self.seed, threads }
    }

    pub fn start_threads(&self) {
        // Failing here only means that the default pool is already in place.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(self.settings().threads).build_global();
    }

    /// The clock starts now.
    pub fn budget(&self) -> Budget {
        Budget::new(self.time_limit, stop_on_ctrl_c())
    }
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

pub fn output(path: &str) -> Result<Output, String> {
    Output::new(path.into()).map_err(|error| error.to_string())
}

pub fn number_in(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
    }
}
