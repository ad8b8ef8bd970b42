//! `placewise render`.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::sync::Arc;

use super::options::OutputOptions;
use super::{complain, say};
use crate::document::Document;
use crate::error::{Diagnostic, Result};
use crate::label;
use crate::layout::Layout;
use crate::scene::Stage;
use crate::solve::{Budget, Settings, StopSignal};

/// Export a saved project as it was saved, with no solving
#[derive(clap::Args)]
#[command(after_help = "Example:\n  placewise render map.placewise -o map.svg -o map.png")]
pub struct Arguments {
    /// A .placewise file
    project: PathBuf,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(Arguments { project: path, output: options }: &Arguments) -> Result<()> {
    for output in &options.outputs {
        output.check(std::iter::once(path.as_path()))?;
    }
    let document = Document::read(path)?;
    let layout = Arc::new(Layout::of_map(&document.project)?);
    layout.warnings.iter().for_each(|warning| complain("warning", warning));
    let answer = match document.solution.and_then(|it| label::restore(&layout.problem, &it)) {
        Some(answer) => answer,
        None => {
            let cause = "its labels were not saved, or do not fit this machine's fonts, so they are placed anew";
            complain("warning", &Diagnostic::new(cause).in_file(path.display()));
            let budget = Budget::new(Settings::default().time_limit_s, StopSignal::default());
            label::solve(&layout.problem, Settings::default(), &budget, |_| {})?
        }
    };
    say(answer.summary(&layout.problem).join(" · "));
    let scene = LazyCell::new(|| Stage::new(layout.clone()).scene(&answer.labeling));
    for output in &options.outputs {
        output.write(&layout, &answer, || &scene, options.options())?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}
