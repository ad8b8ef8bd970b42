//! `placewise render`.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::sync::Arc;

use super::options::OutputOptions;
use super::{Failure, complain, say};
use crate::document::Document;
use crate::error::{Diagnostic, Result};
use crate::export::{Format, Sheets};
use crate::label;
use crate::layout::Layout;
use crate::locate::{self, Method, Outcome};
use crate::project::Workspace;
use crate::scenario::{Builder, Finding, NetworkCase, NetworkFinding};
use crate::scene::Stage;
use crate::solve::{Budget, Settings, StopSignal};
use crate::words::{listed, quoted};

const EXAMPLES: &str = "\
Examples:
  placewise render map.placewise -o map.svg -o map.png
  placewise render depots.placewise --scenario 'Five depots' -o five.svg -o five.xlsx";

/// Export a saved project as it was saved, with no solving
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A .placewise file
    project: PathBuf,
    /// Export this part of it [default: the one that was shown when it was saved]
    #[arg(long)]
    workspace: Option<Workspace>,
    /// Export the location scenario with this name
    #[arg(long, value_name = "NAME", conflicts_with = "workspace")]
    scenario: Option<String>,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(arguments: &Arguments) -> std::result::Result<(), Failure> {
    for output in &arguments.output.outputs {
        output.check(std::iter::once(arguments.project.as_path()))?;
    }
    let document = Document::read(&arguments.project)?;
    let of_scenario = arguments.scenario.as_ref().map(|_| Workspace::Locations);
    match of_scenario.or(arguments.workspace).unwrap_or(document.workspace) {
        Workspace::Labels => Ok(labels(arguments, document)?),
        Workspace::Locations => scenario(arguments, document),
        Workspace::Networks => network(arguments, document),
    }
}

impl Arguments {
    fn fault(&self, cause: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(cause).in_file(self.project.display())
    }
}

fn usual_budget() -> Budget {
    Budget::new(Settings::default().time_limit_s, StopSignal::default())
}

fn labels(arguments: &Arguments, document: Document) -> Result<()> {
    let saved = document.labels.as_deref();
    let layout = Layout::of_map_after(&document.project, None, saved);
    let layout = Arc::new(layout.map_err(|error| error.in_file(arguments.project.display()))?);
    layout.warnings.iter().for_each(|warning| complain("warning", warning));
    let answer = match saved.map(|saved| layout.restore(saved)).transpose()?.flatten() {
        Some(answer) => answer,
        None => {
            complain(
                "warning",
                &arguments.fault("its labels were not saved, so they are placed anew"),
            );
            label::solve(&layout.problem, Settings::default(), &usual_budget(), |_| {})?
        }
    };
    for warning in &answer.verdict.warnings {
        complain("warning", &warning.clone().in_file(arguments.project.display()));
    }
    say(layout.summary(&answer).join(" · "));
    let scene = LazyCell::new(|| Stage::new(layout.clone()).scene(&answer.labeling));
    for output in &arguments.output.outputs {
        output.write(&layout, &answer, || &scene, arguments.output.options())?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}

fn scenario(
    arguments: &Arguments,
    Document { mut project, plans, .. }: Document,
) -> std::result::Result<(), Failure> {
    let locations =
        project.locations.as_mut().ok_or_else(|| arguments.fault("it has no location scenario"))?;
    if let Some(name) = &arguments.scenario {
        let names: Vec<String> = locations.scenarios.iter().map(|it| quoted(&it.name)).collect();
        let missing = || {
            arguments
                .fault(format!("it has no scenario {}", quoted(name)))
                .hint(format!("It has {}", listed(&names, 20)))
        };
        locations.current =
            locations.scenarios.iter().position(|it| it.name == *name).ok_or_else(missing)?;
    }
    super::locate::require_coordinates(locations, arguments.output.outputs.iter())?;
    let (mut builder, mut findings) = (Builder::default(), Vec::new());
    for (index, named) in locations.scenarios.iter().enumerate() {
        let scenario = Arc::new(builder.scenario(&locations.tables, &named.choices)?);
        let finding = plans
            .get(index)
            .and_then(|plan| plan.as_ref()?.restore(&scenario))
            .unwrap_or_else(|| {
                let mut outcome = Outcome::Undecided;
                if scenario.problem.check().is_ok()
                    && (index == locations.current || arguments.output.has(Format::Xlsx))
                {
                    let cause = format!(
                        "no plan was saved for {}, so it is solved anew",
                        quoted(&named.name)
                    );
                    complain("warning", &arguments.fault(cause));
                    outcome = locate::solve(
                        &scenario.problem,
                        &Method::usual(Settings::default()),
                        &usual_budget(),
                        |_| {},
                    );
                }
                Finding { scenario, outcome }
            });
        findings.push((named.name.clone(), Arc::new(finding)));
    }
    findings[locations.current]
        .1
        .scenario
        .problem
        .check()
        .map_err(|it| it.in_file(arguments.project.display()))?;
    let outputs = arguments.output.outputs.iter().map(|output| (output, Sheets::All));
    super::locate::deliver(&project, &findings, false, outputs, arguments.output.options())
}

fn network(
    arguments: &Arguments,
    Document { project, network_answer, .. }: Document,
) -> std::result::Result<(), Failure> {
    let network =
        project.require_network().map_err(|it| it.in_file(arguments.project.display()))?;
    let case = Arc::new(NetworkCase::read(network)?);
    let outcome = network_answer.and_then(|it| it.restore(&case.problem)).unwrap_or_else(|| {
        complain(
            "warning",
            &arguments.fault("no answer was saved for its network, so it is solved anew"),
        );
        crate::network::solve(&case.problem, None, Settings::default(), &usual_budget(), |_| {})
    });
    super::network::deliver(&project, &NetworkFinding { case, outcome }, &arguments.output)
}
