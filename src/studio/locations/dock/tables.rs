//! The clients, the sites and the rules, as tables that can be edited.

use std::sync::Arc;

use eframe::egui::{Button, Ui};

use crate::locate::Fix;
use crate::project::Locations;
use crate::scenario::Finding;
use crate::studio::grid::{Grid, Sorting};
use crate::studio::icons;
use crate::studio::locations::picked::Picked;
use crate::studio::locations::{Planner, inspector, words};
use crate::words::{amount, capitalized, folded, grouped, headline};

#[derive(Default)]
pub struct Order {
    sorting: Sorting,
    rows: Option<(Arc<Finding>, Sorting, Vec<usize>)>,
}

impl Order {
    /// The first column is of names, and the others have a number. Rows keep their places while one is edited.
    fn rows(
        &mut self,
        ui: &Ui,
        finding: &Arc<Finding>,
        places: &[crate::scenario::Whereabouts],
        number: impl Fn(usize, usize) -> f64,
    ) -> Vec<usize> {
        let is_editing = ui.input(|it| it.pointer.any_down()) || ui.ctx().text_edit_focused();
        self.rows.take_if(|(of, sorting, rows)| {
            *sorting != self.sorting
                || rows.len() != places.len()
                || !(is_editing || Arc::ptr_eq(of, finding))
        });
        let sort = || {
            let mut rows: Vec<usize> = (0..places.len()).collect();
            match self.sorting.column {
                Some(0) => rows.sort_by_cached_key(|&row| folded(&places[row].name)),
                Some(column) => {
                    rows.sort_by(|&a, &b| number(a, column).total_cmp(&number(b, column)))
                }
                None => {}
            }
            (finding.clone(), self.sorting, self.sorting.directed(rows))
        };
        self.rows.get_or_insert_with(sort).2.clone()
    }
}

pub fn clients(
    ui: &mut Ui,
    planner: &mut Planner,
    locations: &mut Locations,
    finding: &Arc<Finding>,
) {
    let (scenario, grid) = (
        &finding.scenario,
        Grid::new(
            ui,
            [("Client", 0.3), ("Demand", 0.18), ("Served from", 0.34), ("Distance", 0.18)],
        ),
    );
    // The first of a client's assignments, and their number.
    let served = |client: usize| {
        let answer = finding.answer()?;
        let first = answer.plan.assignments.partition_point(|it| it.client < client);
        let own: Vec<usize> = answer.plan.assignments[first..]
            .iter()
            .take_while(|it| it.client == client)
            .map(|it| it.site)
            .collect();
        Some((*own.first()?, answer.evaluation.distances[first], own))
    };
    let order = &mut planner.dock.orders[0];
    grid.headings(ui, Some(&mut order.sorting));
    let rows = order.rows(ui, finding, &scenario.clients, |client, column| match column {
        1 => scenario.problem.clients[client].demand,
        2 => served(client).map_or(-1.0, |it| it.0 as f64),
        _ => served(client).map_or(f64::INFINITY, |it| it.1),
    });
    grid.rows(ui, rows.len(), |index, row| {
        let (client, name) = (rows[index], &scenario.clients[rows[index]].name);
        if let Some(adds) = row
            .selectable(name, planner.picked.clients.contains(&scenario.problem.clients[client].id))
        {
            planner.picked.click(Picked::of(scenario, &[client], &[]), adds);
            planner.table = None;
        }
        row.control(&format!("Demand of {name}"), |ui| {
            inspector::demand_field(ui, scenario, client, locations.choices_mut())
        });
        let served = served(client);
        row.text(
            &served
                .as_ref()
                .map_or("Not served".into(), |it| scenario.site_names(it.2.iter().copied())),
        );
        row.text(&served.map(|it| headline(it.1) + scenario.distance_unit()).unwrap_or_default());
    });
}

pub fn sites(
    ui: &mut Ui,
    planner: &mut Planner,
    locations: &mut Locations,
    finding: &Arc<Finding>,
) {
    let columns = [
        ("Site", 0.25),
        ("Status", 0.2),
        ("Opening cost", 0.17),
        ("Capacity", 0.14),
        ("Clients", 0.11),
        ("Load", 0.13),
    ];
    let (scenario, grid, order) =
        (&finding.scenario, Grid::new(ui, columns), &mut planner.dock.orders[1]);
    let served = |site: usize| {
        finding
            .answer()
            .filter(|it| it.plan.open[site])
            .map(|it| (it.evaluation.client_counts[site], it.evaluation.loads[site]))
    };
    grid.headings(ui, Some(&mut order.sorting));
    let rows = order.rows(ui, finding, &scenario.sites, |site, column| {
        match (column, &scenario.problem.sites[site]) {
            (1, own) => own.forced.map_or(0.0, |is_open| if is_open { -1.0 } else { 1.0 }),
            (2, own) => own.cost,
            (3, own) => own.capacity.unwrap_or(f64::INFINITY),
            (4, _) => served(site).map_or(-1.0, |it| it.0 as f64),
            _ => served(site).map_or(-1.0, |it| it.1),
        }
    });
    grid.rows(ui, rows.len(), |index, row| {
        let (site, name, choices) =
            (rows[index], &scenario.sites[rows[index]].name, locations.choices_mut());
        if let Some(adds) =
            row.selectable(name, planner.picked.sites.contains(&scenario.problem.sites[site].id))
        {
            planner.picked.click(Picked::of(scenario, &[], &[site]), adds);
            planner.table = None;
        }
        row.control(&format!("Status of {name}"), |ui| {
            inspector::status_field(ui, scenario, site, choices)
        });
        row.control(&format!("Opening cost of {name}"), |ui| {
            inspector::cost_field(ui, scenario, site, choices)
        });
        row.control(&format!("Capacity of {name}"), |ui| {
            inspector::capacity_field(ui, scenario, site, choices)
        });
        row.text(&served(site).map(|it| grouped(it.0)).unwrap_or_default());
        row.text(&served(site).map_or("Not open".into(), |it| amount(it.1)));
    });
}

/// Only the rules in view are worked out.
pub fn rules(
    ui: &mut Ui,
    planner: &mut Planner,
    locations: &mut Locations,
    finding: &Finding,
    rules: &[Fix],
) {
    if rules.is_empty() {
        ui.weak("There are no rules yet. Click a site to force it open or closed, or Shift-click two clients to keep them apart or together.");
        return;
    }
    let (scenario, grid) =
        (&finding.scenario, Grid::new(ui, [("Rule", 0.43), ("Dropping it", 0.45), ("", 0.12)]));
    let is_current = planner.engine.progress.is_current;
    grid.headings(ui, None);
    grid.rows(ui, rules.len(), |index, row| {
        let (fix, text) = (rules[index], scenario.rule_text(rules[index]));
        let concerned = match fix {
            Fix::DropIncompatible(pair) | Fix::DropTwins(pair) => {
                Picked::of(scenario, &pair.map(|it| it as usize), &[])
            }
            Fix::Release(site) => Picked::of(scenario, &[], &[site]),
            _ => Picked::default(),
        };
        if row
            .selectable(&text, !concerned.is_empty() && planner.picked.holds(&concerned))
            .is_some()
        {
            (planner.picked, planner.table) = (concerned, None);
        }
        let changed = is_current
            .then(|| planner.oracle.ask(locations, |it| scenario.apply(fix, it)))
            .flatten();
        row.text(&capitalized(&words::effect(finding, changed)));
        let button = Button::new(format!("{} Drop", icons::REMOVE)).frame_when_inactive(false);
        if row.control(&format!("Drop the rule {text}"), |ui| ui.add(button)).clicked() {
            scenario.apply(fix, locations.choices_mut());
        }
    });
}
