//! `placewise locate`.

mod arguments;
mod summary;

pub use self::arguments::Arguments;
use super::{Failure, complain, progress, say};
use crate::data::Dataset;
use crate::error::{Diagnostic, Result};
use crate::export::{Format, Sheets};
use crate::layout::{Frame, PlanLayout};
use crate::locate::{self, Answer, Method, Outcome};
use crate::project::Project;
use crate::scenario::Scenario;
use crate::scene::plan_scene;
use crate::words::amount;

const FONT_SIZE_PT: f64 = 9.0;

pub fn run(arguments: &Arguments) -> std::result::Result<(), Failure> {
    if arguments.output.has(Format::Project) {
        return Err(Failure::Arguments(Diagnostic::new(
            "a location plan cannot be saved as a project",
        )));
    }
    for output in arguments.output.outputs.iter().chain(&arguments.sites_output) {
        output.check(arguments.input_paths())?;
    }
    arguments.solver.start_threads();
    let scenario = arguments.read_inputs()?.scenario()?;
    scenario.problem.check().map_err(Failure::Arguments)?;
    let backdrop = backdrop(arguments, &scenario)?;
    scenario.warnings.iter().for_each(|warning| complain("warning", warning));
    scenario.readings.iter().for_each(say);

    let method = Method::new(arguments.solver.settings(), arguments.cuts.clone());
    let bar = progress::time_bar(method.settings.time_limit_s);
    let outcome =
        locate::solve(&scenario.problem, &method, &arguments.solver.budget(), |best, bound| {
            bar.set_message(format!("best {}, bound {}", amount(best), amount(bound)));
        });
    drop(bar);
    let answer = match outcome {
        Outcome::Solved(answer) => answer,
        Outcome::Impossible(clash) => return Err(Failure::Impossible(clash)),
        Outcome::Undecided => {
            let cause = "the search ended before it found a plan that keeps every rule, or proved that there is none";
            return Err(Failure::Undecided(
                Diagnostic::new(cause).hint("Raise --time-limit, or loosen a rule"),
            ));
        }
    };
    answer.warnings.iter().for_each(|warning| complain("warning", warning));
    summary::lines(&scenario, &answer).iter().for_each(say);
    Ok(write(arguments, &scenario, &answer, backdrop.as_ref())?)
}

/// The page and the land, if a map is wanted. Whatever would keep an output from being written
/// comes to light here, before the solve.
fn backdrop(arguments: &Arguments, scenario: &Scenario) -> Result<Option<Project>> {
    let mut outputs = arguments.output.outputs.iter().chain(&arguments.sites_output);
    let Some(space) = scenario.space else {
        let cause = "it needs coordinates of one kind for both clients and sites";
        let needy = outputs.find(|it| it.format.is_picture() || it.format == Format::GeoJson);
        return needy.map_or(Ok(None), |it| Err(Diagnostic::new(cause).in_file(it.path.display())));
    };
    if !outputs.any(|output| output.format.is_picture()) {
        return Ok(None);
    }
    let positions = scenario.clients.iter().chain(&scenario.sites).filter_map(|it| it.position);
    let extent = Dataset::of_points("the table of clients", space, positions);
    let mut project = match arguments.sample {
        Some(sample) => {
            let mut project = sample.backdrop()?;
            project.add(vec![extent]).map(|()| project)?
        }
        None => {
            let layers = arguments.layers.iter().map(|path| Dataset::read(path));
            Project::new(layers.chain([Ok(extent)]).collect::<Result<_>>()?)?
        }
    };
    // Hidden points still decide the extent.
    project.layers.iter_mut().for_each(|layer| layer.visible = layer.data.points.is_empty());
    (project.page, project.labels.font_size_pt) = (arguments.page.or(project.page), FONT_SIZE_PT);
    arguments.map.apply(&mut project)?;
    Frame::fit(&project).map(|_| Some(project))
}

fn write(
    arguments: &Arguments,
    scenario: &Scenario,
    answer: &Answer,
    backdrop: Option<&Project>,
) -> Result<()> {
    let layout =
        backdrop.map(|project| PlanLayout::new(project, scenario, &answer.plan)).transpose()?;
    let scene = layout.map(|layout| plan_scene(&layout, scenario, answer));
    let all = arguments.output.outputs.iter().map(|output| (output, Sheets::All));
    for (output, sheets) in all.chain(arguments.sites_output.iter().map(|it| (it, Sheets::Sites))) {
        match scene.as_ref().filter(|_| output.format.is_picture()) {
            Some(scene) => output.write_scene(scene, arguments.output.options())?,
            None => output.write_plan(scenario, answer, sheets)?,
        }
        say(format_args!("Wrote {}", output.path.display()));
    }
    Ok(())
}
