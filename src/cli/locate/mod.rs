//! `placewise locate`.

mod arguments;
mod summary;

use std::sync::Arc;

pub use self::arguments::Arguments;
use super::{Failure, complain, progress, say};
use crate::document::Document;
use crate::error::{Diagnostic, Result};
use crate::export::{self, Format, Named, Output, PlanTables, Sheets};
use crate::layout::Frame;
use crate::locate::{self, Method, Outcome};
use crate::project::{Locations, Project, Workspace};
use crate::scenario::{Builder, Finding, Scenario};
use crate::scene::PlanStage;
use crate::solve::Budget;
use crate::words::amount;

type Run = std::result::Result<(), Failure>;

pub fn run(arguments: &Arguments) -> Run {
    let outputs = || arguments.output.outputs.iter().chain(&arguments.sites_output);
    outputs()
        .chain(&arguments.sweep_output)
        .try_for_each(|it| it.check(arguments.input_paths()))?;
    arguments.output.refuse_style().map_err(Failure::Arguments)?;
    arguments.solver.start_threads();
    let (mut locations, mut builder, mut scenarios) =
        (arguments.read_locations()?, Builder::default(), Vec::new());
    for named in &locations.scenarios {
        let scenario = builder.scenario(&locations.tables, &named.choices)?;
        scenario.problem.check().map_err(Failure::Arguments)?;
        scenarios.push(scenario);
    }
    // Whatever would keep an output from being written comes to light before the solve.
    require_coordinates(&locations, outputs())?;
    let needs_map = outputs().any(|it| it.format.is_picture() || it.format == Format::Project);
    let map = match needs_map {
        true => arguments.read_project(locations.clone())?,
        false => Project::new(Vec::new())?,
    };
    if let Some(space) = locations.tables.space().filter(|_| needs_map) {
        Frame::fit(&map.map_in(Workspace::Locations).under(space, locations.tables.positions()))?;
    }
    scenarios[0].warnings.iter().for_each(|warning| complain("warning", warning));
    for (kind, reading) in scenarios[0].readings.iter() {
        locations
            .tables
            .get(*kind)
            .inspect(|table| say(format_args!("{}: {reading}", table.source)));
    }

    let method = Method::new(arguments.solver.settings(), arguments.cuts.clone());
    let findings = solve_each(scenarios, &method, &arguments.solver.budget());
    let findings: Vec<Named> =
        locations.scenarios.iter().map(|it| it.name.clone()).zip(findings).collect();
    let loss = |index: usize| {
        let finding = &findings[index].1;
        finding
            .answer()
            .map_or(f64::INFINITY, |it| it.evaluation.loss(finding.scenario.problem.rules.goal))
    };
    locations.current =
        (0..findings.len()).min_by(|&a, &b| loss(a).total_cmp(&loss(b))).unwrap_or_default();
    if arguments.sweep.is_some() {
        summary::sweep(&findings).iter().for_each(say);
    }
    locations.framing = map.framing_in(Workspace::Locations).clone();
    let project = Project { locations: Some(locations), ..map };
    let all = arguments.output.outputs.iter().map(|output| (output, Sheets::All));
    let all = all.chain(arguments.sites_output.iter().map(|it| (it, Sheets::Sites)));
    deliver(&project, &findings, arguments.sweep.is_some(), all, arguments.output.options())?;
    for output in &arguments.sweep_output {
        output.write_sweep(&findings)?;
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}

/// Each gets an equal share of the time that is left, and starts from the plan before it.
fn solve_each(scenarios: Vec<Scenario>, method: &Method, budget: &Budget) -> Vec<Arc<Finding>> {
    let (bar, count) = (progress::time_bar(method.settings.time_limit_s), scenarios.len());
    let mut findings: Vec<Arc<Finding>> = Vec::new();
    for scenario in scenarios {
        let method =
            method.clone().starting_at(findings.last().and_then(|it| it.plan_for(&scenario)));
        let later_share = 1.0 - 1.0 / (count - findings.len()) as f64;
        let budget = budget.less_s(later_share * budget.left().as_secs_f64());
        let outcome = locate::solve(&scenario.problem, &method, &budget, |board| {
            board.standing().inspect(|&(best, bound)| {
                bar.set_message(format!("best {}, bound {}", amount(best), amount(bound)))
            });
        });
        findings.push(Arc::new(Finding { scenario: Arc::new(scenario), outcome }));
    }
    findings
}

pub fn require_coordinates<'a>(
    locations: &Locations,
    mut outputs: impl Iterator<Item = &'a Output>,
) -> Result<()> {
    let cause = "it needs coordinates of one kind for both clients and sites";
    match outputs.find(|it| it.format.needs_coordinates()) {
        Some(needy) if locations.tables.space().is_none() => {
            Err(Diagnostic::new(cause).in_file(needy.path.display()))
        }
        _ => Ok(()),
    }
}

/// Tells of the project's current scenario and writes it. There is a finding for each scenario.
pub fn deliver<'a>(
    project: &Project,
    findings: &[Named],
    is_sweep: bool,
    outputs: impl Iterator<Item = (&'a Output, Sheets)>,
    options: export::Options,
) -> Run {
    let current = project.locations.as_ref().map_or(0, |it| it.current);
    let finding = &findings[current].1;
    let (Some(mut tables), Some(answer)) = (PlanTables::new(findings, current), finding.answer())
    else {
        let cause = "the search ended before it found a plan that keeps every rule, or proved that there is none";
        return Err(match &finding.outcome {
            Outcome::Impossible(clash)
                if findings.iter().all(|it| !is_sweep || it.1.is_proven()) =>
            {
                Failure::Impossible(clash.message.clone())
            }
            _ => Failure::Undecided(
                Diagnostic::new(cause).hint("Raise --time-limit, or loosen a rule"),
            ),
        });
    };
    tables.is_sweep = is_sweep;
    answer.warnings.iter().for_each(|warning| complain("warning", warning));
    summary::lines(&finding.scenario, answer).iter().for_each(say);
    let mut map = None;
    for (output, sheets) in outputs {
        if output.format.is_picture() && map.is_none() {
            map = PlanStage::default().draw(project, finding, PlanStage::AMPLE_S)?;
        }
        match &map {
            Some(map) if output.format.is_picture() => output.write_scene(&map.scene, options)?,
            _ if output.format == Format::Project => {
                let plans = findings.iter().map(|it| it.1.saved()).collect();
                Document { plans, ..Document::new(project.clone(), Workspace::Locations) }
                    .write(&output.path)?
            }
            _ => output.write_plan(&tables, sheets)?,
        }
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}
