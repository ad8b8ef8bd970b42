//! Reading the files that the arguments name.

use super::Arguments;
use crate::cli::{Failure, complain};
use crate::data::{self, Dataset};
use crate::error::Result;
use crate::label::{Objective, Rules, Symbols};
use crate::layout::Layout;
use crate::project::{Page, Project, Workspace};

/// Input that has been read. Laying it out counts towards the time limit.
pub type Loaded = Box<dyn FnOnce() -> Result<Layout>>;

pub fn read_boxes(
    arguments: &Arguments,
    objective: Objective,
) -> std::result::Result<Loaded, Failure> {
    let input = data::read_boxes(&arguments.files[0], &arguments.read.reading())?;
    let source = arguments.files[0].display().to_string();
    let column = |name: &Option<String>| {
        let column = name.as_deref().map(|name| input.table.required_column(name));
        column.transpose().map_err(|error| error.in_file(&source))
    };
    let (text, priority) =
        (column(&arguments.text)?.or(input.table.name_column()), column(&arguments.priority)?);
    let symbols = arguments.model.symbols.unwrap_or(Symbols::All);
    let rules = Rules {
        positions: arguments.model.positions,
        symbols,
        hides_covered: true,
        frame: Vec::new(),
        keep_out: Vec::new(),
        objective,
    };
    let page = arguments.page.or(Page::default());
    Ok(Box::new(move || {
        Layout::of_boxes(input, text, priority, rules, page).map_err(|error| error.in_file(source))
    }))
}

pub fn read_map(
    arguments: &Arguments,
    objective: Objective,
) -> std::result::Result<Loaded, Failure> {
    let mut project = match arguments.sample {
        Some(sample) => sample.project()?,
        None => Project::new(Dataset::read_all(&arguments.files, &arguments.read.reading())?)?,
    };
    let labels = &mut project.labels;
    labels.positions = arguments.model.positions;
    labels.symbols = arguments.model.symbols.unwrap_or(labels.symbols);
    labels.objective = objective;
    project.page = arguments.page.or(project.page);
    arguments.map.apply(&mut project, Workspace::Labels)?;
    choose_columns(arguments, &mut project)?;
    arguments.lettering.read_abbreviations(&mut project)?;
    for warning in arguments.lettering.apply(&mut project).map_err(Failure::Arguments)? {
        complain("warning", &warning);
    }
    if arguments.map.basemap.is_none() {
        project.suit_basemap_to_filters();
    }
    Ok(Box::new(move || Layout::of_map(&project)))
}

/// A named column applies to every layer that has it, and at least one must.
fn choose_columns(arguments: &Arguments, project: &mut Project) -> Result<()> {
    let mut layers: Vec<_> =
        project.layers.iter_mut().rev().filter(|layer| !layer.is_basemap).collect();
    for name in [&arguments.text, &arguments.priority].into_iter().flatten() {
        if let Some(first) = layers
            .first()
            .filter(|_| layers.iter().all(|l| l.data.table.column_named(name).is_none()))
        {
            first
                .data
                .table
                .required_column(name)
                .map_err(|error| error.in_file(&first.data.source))?;
        }
    }
    // Where points have the column, areas that happen to have it too keep their order by size.
    let is_for_points = layers.iter().any(|layer| {
        let has_column = arguments
            .priority
            .as_deref()
            .is_some_and(|name| layer.data.table.column_named(name).is_some());
        has_column && !layer.data.points.is_empty()
    });
    for layer in &mut layers {
        let has_points = !layer.data.points.is_empty();
        let named =
            |name: &Option<String>| name.as_deref().map(|name| layer.data.table.column_named(name));
        let (text, priority) = (named(&arguments.text), named(&arguments.priority));
        layer.text_column = text.flatten().or(layer.text_column);
        layer.priority_column = priority
            .unwrap_or(layer.priority_column)
            .filter(|_| !arguments.no_priority && (has_points || !is_for_points));
    }
    Ok(())
}
