//! The figures of several scenarios beside each other.

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use super::table::csv_writer;
use super::workbook::Sheet;
use crate::scenario::{FIGURES, Finding};

pub type Named = (String, Arc<Finding>);

/// One number of sites in a sweep.
#[derive(Serialize)]
pub struct SweepRow {
    sites: Option<usize>,
    status: &'static str,
    objective: Option<f64>,
    bound: Option<f64>,
    total_cost: Option<f64>,
    mean_distance: Option<f64>,
    largest_distance: Option<f64>,
    served_demand: Option<f64>,
}

pub fn sweep_rows(sweep: &[Named]) -> impl Iterator<Item = SweepRow> {
    sweep.iter().map(|(_, finding)| {
        let evaluation = finding.answer().map(|it| &it.evaluation);
        SweepRow {
            sites: finding.scenario.problem.rules.open_count,
            status: finding.verdict(),
            objective: evaluation.map(|it| it.objective),
            bound: finding.answer().map(|it| it.bound),
            total_cost: evaluation.map(|it| it.costs.total()),
            mean_distance: evaluation.map(|it| it.mean_distance),
            largest_distance: evaluation.map(|it| it.largest_distance),
            served_demand: evaluation.map(|it| it.served_demand),
        }
    })
}

pub fn write_sweep(out: &mut dyn Write, sweep: &[Named]) -> io::Result<()> {
    let mut table = csv_writer(out)?;
    sweep_rows(sweep).try_for_each(|row| table.serialize(row))?;
    table.flush()
}

/// A column for each scenario. With several, it goes on to how they differ from the first.
pub fn sheet(name: &'static str, scenarios: &[Named]) -> Sheet {
    let mut rows = Vec::new();
    let mut add = |caption: String, cell: &dyn Fn(&Finding) -> Value| {
        rows.push(
            [json!(caption)].into_iter().chain(scenarios.iter().map(|it| cell(&it.1))).collect(),
        );
    };
    let (first_name, first) = &scenarios[0];
    add("Status".into(), &|it| json!(it.verdict()));
    add("Goal".into(), &|it| json!(it.scenario.problem.rules.goal));
    add("Objective".into(), &|it| json!(it.answer().map(|it| it.evaluation.objective)));
    add("Bound".into(), &|it| json!(it.answer().map(|it| it.bound)));
    for (caption, figure) in FIGURES {
        let unit = first.scenario.distance_unit();
        let unit = if caption.ends_with("distance") && !unit.is_empty() {
            format!(",{unit}")
        } else {
            String::new()
        };
        add(format!("{caption}{unit}"), &|it| json!(it.answer().map(figure)));
    }
    add("Rate".into(), &|it| json!(it.scenario.problem.costs.rate));
    add("Radius".into(), &|it| json!(it.scenario.problem.rules.radius));
    add("Incompatible pairs".into(), &|it| json!(it.scenario.problem.incompatible.len()));
    add("Twins".into(), &|it| json!(it.scenario.problem.twins.len()));
    if let Some(base) = first.answer().filter(|_| scenarios.len() > 1) {
        let total = base.evaluation.costs.total();
        add(format!("Total cost against {first_name}"), &|it| {
            json!(it.answer().map(|it| it.evaluation.costs.total() - total))
        });
        add(format!("Clients reassigned from {first_name}"), &|it| {
            json!(it.answer().map(|_| it.beyond(first).reassigned.len()))
        });
        let mut sites = std::collections::BTreeMap::new();
        for (_, finding) in scenarios {
            let open = finding.answer().into_iter().flat_map(|it| it.plan.open_sites());
            sites.extend(open.map(|site| {
                (&finding.scenario.problem.sites[site].id, &finding.scenario.sites[site].name)
            }));
        }
        for (id, name) in sites {
            add(format!("Load of {name}"), &|it| {
                let found = it
                    .answer()
                    .zip(it.scenario.site_index(id))
                    .filter(|(answer, site)| answer.plan.open[*site]);
                json!(found.map(|(answer, site)| answer.evaluation.loads[site]))
            });
        }
    }
    let headings =
        ["Figure".to_owned()].into_iter().chain(scenarios.iter().map(|it| it.0.clone())).collect();
    Sheet { name, headings, rows }
}
