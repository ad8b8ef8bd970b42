//! The tabs under a network's map. Their tables are those of the exports.

use std::cmp::Ordering;
use std::sync::Arc;

use eframe::egui::Ui;
use serde_json::Value;

use crate::export::NetworkTables;
use crate::scenario::NetworkFinding;
use crate::studio::app::Studio;
use crate::studio::grid::{Grid, Sorting};
use crate::studio::panels::tabs;
use crate::studio::plots;
use crate::words::{amount, capitalized};

const COLUMNS: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Tab {
    Nodes,
    Links,
    Progress,
}

#[derive(Default)]
pub struct Dock {
    open: Option<Tab>,
    sorting: Sorting,
    /// The rows in order, and what they were sorted for.
    order: Option<(Arc<NetworkFinding>, Tab, Sorting, Vec<usize>)>,
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let networker = &mut studio.networker;
    let Some(picture) = networker.engine.picture.clone() else { return };
    let (finding, dock) = (&picture.finding, &mut networker.dock);
    if let Some(tab) = dock.open {
        tabs::contents(ui, |ui| match (tab, finding.outcome.answer()) {
            (_, None) => _ = ui.weak("There are no regions to list. Choose a fix on the left."),
            (Tab::Progress, _) => {
                let axis = super::inspector::measure(finding.case.problem.question.analysis).0;
                plots::progress(
                    ui,
                    &networker.engine.progress.trace,
                    [axis, "Best answer", "No answer is better"],
                );
            }
            (_, Some(answer)) => table(
                ui,
                dock,
                tab,
                finding,
                &NetworkTables { case: &finding.case, answer },
                &mut networker.picked,
            ),
        });
    }
    let names = [
        (Tab::Nodes, "Nodes", "Every node, with its part in the answer"),
        (Tab::Links, "Links", "Every link, with its part in the answer"),
        (Tab::Progress, "Progress", "The best answer and its bound during the search"),
    ];
    tabs::row(ui, &mut dock.open, &names);
}

fn table(
    ui: &mut Ui,
    dock: &mut Dock,
    tab: Tab,
    finding: &Arc<NetworkFinding>,
    tables: &NetworkTables<'_>,
    picked: &mut Option<String>,
) {
    let (problem, of_nodes) = (&finding.case.problem, tab == Tab::Nodes);
    // A node's name stands for its id.
    let fields = |row: usize| {
        if of_nodes { tables.node(row) } else { tables.link(row) }
            .into_iter()
            .skip(usize::from(of_nodes))
    };
    let headings: Vec<String> = fields(0).map(|it| capitalized(&it.0.replace('_', " "))).collect();
    let grid = Grid::<COLUMNS>::new(
        ui,
        std::array::from_fn(|it| {
            headings.get(it).map_or(("", 0.0), |name| (&**name, 1.0 / headings.len() as f32))
        }),
    );
    grid.headings(ui, Some(&mut dock.sorting));
    dock.order.take_if(|it| !Arc::ptr_eq(&it.0, finding) || (it.1, it.2) != (tab, dock.sorting));
    let (.., order) = dock.order.get_or_insert_with(|| {
        let cell = |row: usize| {
            dock.sorting.column.and_then(|column| fields(row).nth(column)).unwrap_or_default().1
        };
        let cells: Vec<Value> =
            (0..if of_nodes { problem.nodes.len() } else { problem.links.len() })
                .map(cell)
                .collect();
        let mut rows: Vec<usize> = (0..cells.len()).collect();
        rows.sort_by(|&a, &b| compare(&cells[a], &cells[b]));
        (finding.clone(), tab, dock.sorting, dock.sorting.directed(rows))
    });
    grid.rows(ui, order.len(), |index, row| {
        let id = &problem.nodes
            [if of_nodes { order[index] } else { problem.links[order[index]].ends[0] }]
        .id;
        let mut cells = fields(order[index]).map(|it| shown(it.1));
        if row.selectable(&cells.next().unwrap_or_default(), picked.as_ref() == Some(id)).is_some()
        {
            *picked = Some(id.clone());
        }
        cells.for_each(|cell| row.text(&cell));
    });
}

fn compare(a: &Value, b: &Value) -> Ordering {
    let number = |value: &Value| value.as_f64().unwrap_or(f64::NEG_INFINITY);
    number(a).total_cmp(&number(b)).then((a.as_bool(), a.as_str()).cmp(&(b.as_bool(), b.as_str())))
}

fn shown(value: Value) -> String {
    match value {
        Value::String(text) => text,
        Value::Bool(true) => "Yes".into(),
        other => other.as_f64().map(amount).unwrap_or_default(),
    }
}
