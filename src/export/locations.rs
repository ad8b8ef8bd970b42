//! A location plan as the JSON report, CSV, GeoJSON and a workbook. Scripts rely on the names of the fields,
//! which `docs/locations.md` lists.

use std::io::{self, Write};

use geo::Coord;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use super::comparison::{self, Named, SweepRow, sweep_rows};
use super::table::{as_text, csv_writer, write_features};
use super::workbook::Sheet;
use crate::locate::{Answer, CostSplit, Effort, Goal};
use crate::scenario::{Scenario, Whereabouts};
use crate::solve::Status;

/// What goes into a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sheets {
    /// The assignments and, where the format can hold them too, the sites and clients.
    All,
    Sites,
}

pub struct PlanTables<'a> {
    scenario: &'a Scenario,
    answer: &'a Answer,
    /// With this one among them.
    scenarios: &'a [Named],
    index: usize,
    /// Whether they differ only in the number of sites.
    pub is_sweep: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    status: Status,
    seconds: f64,
    first_answer_seconds: f64,
    goal: Goal,
    objective: f64,
    bound: f64,
    gap: f64,
    #[serde(flatten)]
    effort: Effort,
    costs: CostSplit,
    served_demand: f64,
    unserved_demand: f64,
    mean_distance: f64,
    largest_distance: f64,
    open: Vec<&'a str>,
    sites: Vec<SiteRow<'a>>,
    assignments: Vec<AssignmentRow<'a>>,
    unserved: Vec<AssignmentRow<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sweep: Option<Vec<SweepRow>>,
}

#[derive(Serialize)]
struct SiteRow<'a> {
    id: &'a str,
    name: &'a str,
    open: bool,
    clients: usize,
    load: f64,
    capacity: Option<f64>,
    product: Option<&'a str>,
}

/// With no site, it is what a client goes without.
#[derive(Serialize)]
struct AssignmentRow<'a> {
    client: &'a str,
    site: Option<&'a str>,
    share: f64,
    demand: f64,
    distance: Option<f64>,
    cost: f64,
}

impl<'a> PlanTables<'a> {
    /// `None` if that scenario has no plan.
    pub fn new(scenarios: &'a [Named], index: usize) -> Option<Self> {
        let finding = &scenarios[index].1;
        Some(Self {
            scenario: &finding.scenario,
            answer: finding.answer()?,
            scenarios,
            index,
            is_sweep: false,
        })
    }

    pub(super) fn workbook(&self) -> [Sheet; 4] {
        let mut sites: Vec<SiteRow<'_>> =
            (0..self.scenario.sites.len()).map(|site| self.site(site)).collect();
        sites.sort_by(|a, b| b.open.cmp(&a.open).then(b.load.total_cmp(&a.load)));
        let name_of = |ids: Vec<&'a str>, places: &'a [Whereabouts]| -> FxHashMap<&str, &str> {
            ids.into_iter()
                .zip(places.iter().map(|it| &*it.name))
                .filter(|(id, name)| id != name)
                .collect()
        };
        let problem = &self.scenario.problem;
        let client_names =
            name_of(problem.clients.iter().map(|it| &*it.id).collect(), &self.scenario.clients);
        let site_names =
            name_of(problem.sites.iter().map(|it| &*it.id).collect(), &self.scenario.sites);
        let assignments = self.assignments().chain(self.unserved()).map(|row| {
            let mut record = json!(row);
            if !client_names.is_empty() || !site_names.is_empty() {
                record["client_name"] = json!(client_names.get(row.client).unwrap_or(&row.client));
                record["site_name"] = json!(row.site.map(|id| *site_names.get(id).unwrap_or(&id)));
            }
            record
        });
        [
            comparison::sheet("Summary", &self.scenarios[self.index..=self.index]),
            Sheet::of("Sites", sites.into_iter()),
            Sheet::of("Assignments", assignments),
            comparison::sheet("Comparison", self.scenarios),
        ]
    }

    fn site(&self, site: usize) -> SiteRow<'a> {
        let (problem, evaluation) = (&self.scenario.problem, &self.answer.evaluation);
        SiteRow {
            id: &problem.sites[site].id,
            name: &self.scenario.sites[site].name,
            open: self.answer.plan.open[site],
            clients: evaluation.client_counts[site],
            load: evaluation.loads[site],
            capacity: problem.sites[site].capacity,
            product: evaluation.products[site].map(|product| &*problem.products[product].name),
        }
    }

    fn assignments(&self) -> impl Iterator<Item = AssignmentRow<'a>> {
        let (problem, answer) = (&self.scenario.problem, self.answer);
        answer.plan.assignments.iter().zip(&answer.evaluation.distances).map(|(each, &distance)| {
            let demand = each.share * problem.clients[each.client].demand;
            AssignmentRow {
                client: &problem.clients[each.client].id,
                site: Some(&problem.sites[each.site].id),
                share: each.share,
                demand,
                distance: Some(distance),
                cost: demand * distance * problem.costs.rate
                    + problem.costs.charge(each.client, each.site),
            }
        })
    }

    fn unserved(&self) -> impl Iterator<Item = AssignmentRow<'a>> {
        let clients = self.scenario.problem.clients.iter().zip(&self.answer.evaluation.lacks);
        clients.filter(|(_, lack)| **lack > 0.0).map(|(client, &share)| {
            let demand = share * client.demand;
            let cost = demand * client.revenue.unwrap_or_default();
            AssignmentRow { client: &client.id, site: None, share, demand, distance: None, cost }
        })
    }

    pub fn write_report(&self, out: &mut dyn Write) -> io::Result<()> {
        let (answer, evaluation) = (self.answer, &self.answer.evaluation);
        let sites: Vec<_> = answer.plan.open_sites().map(|site| self.site(site)).collect();
        let report = Report {
            status: answer.status,
            seconds: answer.seconds,
            first_answer_seconds: answer.first_answer_seconds,
            goal: self.scenario.problem.rules.goal,
            objective: evaluation.objective,
            bound: answer.bound,
            gap: answer.gap(),
            effort: answer.effort,
            costs: evaluation.costs,
            served_demand: evaluation.served_demand,
            unserved_demand: evaluation.unserved_demand,
            mean_distance: evaluation.mean_distance,
            largest_distance: evaluation.largest_distance,
            open: sites.iter().map(|site| site.id).collect(),
            sites,
            assignments: self.assignments().collect(),
            unserved: self.unserved().collect(),
            sweep: self.is_sweep.then(|| sweep_rows(self.scenarios).collect()),
        };
        serde_json::to_writer(&mut *out, &report)?;
        writeln!(out)
    }

    pub fn write_csv(&self, out: &mut dyn Write, sheets: Sheets) -> io::Result<()> {
        let mut table = csv_writer(out)?;
        if sheets == Sheets::Sites {
            for row in (0..self.scenario.sites.len()).map(|site| self.site(site)) {
                let (id, name, product) =
                    (as_text(row.id), as_text(row.name), row.product.map(as_text));
                table.serialize(SiteRow {
                    id: &id,
                    name: &name,
                    product: product.as_deref(),
                    ..row
                })?;
            }
        } else {
            for row in self.assignments().chain(self.unserved()) {
                let (client, site) = (as_text(row.client), row.site.map(as_text));
                table.serialize(AssignmentRow { client: &client, site: site.as_deref(), ..row })?;
            }
        }
        table.flush()
    }

    pub fn write_geojson(&self, out: &mut dyn Write, sheets: Sheets) -> io::Result<()> {
        let Scenario { problem, clients, sites, .. } = self.scenario;
        let point = |at: Option<Coord>| {
            json!(at.map(|at| json!({ "type": "Point", "coordinates": [at.x, at.y] })))
        };
        let of_kind = |kind: &str, mut properties: Value| {
            properties["kind"] = kind.into();
            properties
        };
        let site =
            |site: usize| (of_kind("site", json!(self.site(site))), point(sites[site].position));
        let client = |index: usize| {
            let (client, unserved) = (&problem.clients[index], self.answer.evaluation.lacks[index]);
            let row = json!({ "id": client.id, "name": clients[index].name, "demand": client.demand, "unserved": unserved });
            (of_kind("client", row), point(clients[index].position))
        };
        let lines = self.assignments().zip(&self.answer.plan.assignments).map(|(row, each)| {
            let ends = clients[each.client].position.zip(sites[each.site].position);
            let line = ends.map(
                |(a, b)| json!({ "type": "LineString", "coordinates": [[a.x, a.y], [b.x, b.y]] }),
            );
            (of_kind("assignment", json!(row)), json!(line))
        });
        let rest =
            (0..clients.len()).map(client).chain(lines).take_while(|_| sheets == Sheets::All);
        write_features(out, (0..sites.len()).map(site).chain(rest))
    }
}
