//! `placewise label`.

mod arguments;
mod idle;
mod input;
mod lettering;
mod summary;

use std::cell::LazyCell;
use std::path::PathBuf;
use std::sync::Arc;

pub use self::arguments::Arguments;
use super::{Failure, complain, progress, say};
use crate::document::is_project;
use crate::error::{Diagnostic, Result};
use crate::label::{self, Objective};
use crate::scene::Stage;
use crate::words::grouped;

pub fn run(arguments: &Arguments) -> std::result::Result<(), Failure> {
    let objective = arguments.checked_objective().map_err(Failure::Arguments)?;
    for output in &arguments.output.outputs {
        output.check(
            arguments.files.iter().chain(&arguments.lettering.abbreviations).map(PathBuf::as_path),
        )?;
    }
    if let Some(path) = arguments.files.iter().find(|it| is_project(it)) {
        return Err(Failure::Arguments(
            Diagnostic::new("this is a project")
                .in_file(path.display())
                .hint("`placewise render` exports it"),
        ));
    }
    arguments.solver.start_threads();
    if arguments.conflicts {
        Ok(label_graph(arguments, objective)?)
    } else {
        label_places(arguments, objective)
    }
}

fn label_places(arguments: &Arguments, objective: Objective) -> std::result::Result<(), Failure> {
    let read = if arguments.boxes { input::read_boxes } else { input::read_map };
    let (lay_out, settings) = (read(arguments, objective)?, arguments.solver.settings());
    let budget = arguments.solver.budget();
    let layout = Arc::new(lay_out()?);
    layout.warnings.iter().for_each(|warning| complain("warning", warning));
    for warning in layout.map_sheet().iter().flat_map(|sheet| idle::of_sheet(arguments, sheet)) {
        complain("warning", &warning);
    }
    let bar = progress::time_bar(settings.time_limit_s);
    let answer = label::solve(&layout.problem, settings, &budget, |progress| {
        bar.set_message(format!(
            "{} labeled, at most {}",
            grouped(progress.labeled()),
            grouped(progress.labeled_bound())
        ));
    })?;
    drop(bar);
    answer.verdict.warnings.iter().for_each(|warning| complain("warning", warning));
    summary::summarize(&layout, &answer);

    let scene = LazyCell::new(|| Stage::new(layout.clone()).scene(&answer.labeling));
    for output in &arguments.output.outputs {
        output.write(&layout, &answer, || &scene, arguments.output.options())?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    summary::advise(&layout, &answer);
    Ok(())
}

fn label_graph(arguments: &Arguments, objective: Objective) -> Result<()> {
    let (graph, settings) =
        (crate::data::read_conflicts(&arguments.files[0])?, arguments.solver.settings());
    let (budget, overlaps) = (arguments.solver.budget(), objective.overlaps);
    let bar = progress::time_bar(settings.time_limit_s);
    let answer =
        label::solve_graph(&graph.neighbours, graph.position_count, objective, settings, &budget)?;
    drop(bar);
    answer.verdict.warnings.iter().for_each(|warning| complain("warning", warning));
    say(answer.verdict.summary(&answer.totals, answer.positions.len(), overlaps).join(" · "));
    for output in &arguments.output.outputs {
        output.write_for_graph(&answer)?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}
