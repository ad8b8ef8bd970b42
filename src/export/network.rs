//! A network's answer as the JSON report, CSV, GeoJSON and a workbook. Scripts rely on the names of
//! the fields, which `docs/networks.md` lists.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::table::{as_text, csv_writer, write_features};
use super::workbook::Sheet;
use crate::network::{Answer, Plan};
use crate::scenario::NetworkCase;

type Fields = Map<String, Value>;

pub struct NetworkTables<'a> {
    pub case: &'a NetworkCase,
    pub answer: &'a Answer,
}

/// The fields of the objects, in order.
fn joined<const N: usize>(objects: [Value; N]) -> Fields {
    objects
        .into_iter()
        .flat_map(|it| if let Value::Object(fields) = it { fields } else { Fields::new() })
        .collect()
}

fn group_name(group: usize) -> String {
    format!("g{}", group + 1)
}

impl NetworkTables<'_> {
    fn id(&self, node: usize) -> &str {
        &self.case.problem.nodes[node].id
    }

    pub fn node(&self, node: usize) -> Fields {
        let own = match (&self.answer.plan, &self.answer.evaluation.regions) {
            (Plan::Groups(groups), _) => {
                json!({ "first_group": group_name(groups[node][0]), "second_group": group_name(groups[node][1]) })
            }
            (Plan::Stock(stock), _) => {
                let given = &self.case.problem.nodes[node];
                json!({ "stock": stock[node], "cost": given.cost * stock[node], "whole": given.is_whole })
            }
            (_, regions) => {
                let (regions, region) =
                    regions.as_ref().and_then(|it| Some((it, it.region_of[node]?))).unzip();
                json!({
                    "region": region.map(|it| it + 1),
                    "hub": regions.zip(region).map(|(regions, region)| self.id(regions.hubs[region])),
                    "centrality": regions.map(|it| it.centralities[node]),
                    "mixing": regions.map(|it| it.mixings[node]),
                })
            }
        };
        joined([json!({ "id": self.id(node), "name": self.case.nodes[node].name }), own])
    }

    pub fn link(&self, index: usize) -> Fields {
        let (link, is_loose) =
            (&self.case.problem.links[index], self.answer.evaluation.is_loose[index]);
        let [a, b] = link.ends;
        let own = match &self.answer.plan {
            Plan::Regions(region_of) => {
                json!({ "weight": link.weight, "region": region_of[a].filter(|_| !is_loose).map(|it| it + 1) })
            }
            Plan::Groups(groups) => {
                json!({ "group": link.shared_group(groups).map(group_name), "deleted": is_loose })
            }
            Plan::Stock(stock) => json!({ "weight": link.weight, "stock": stock[a] + stock[b] }),
        };
        joined([json!({ "source": self.id(a), "target": self.id(b) }), own])
    }

    fn nodes(&self) -> impl Iterator<Item = Fields> {
        (0..self.case.nodes.len()).map(|node| self.node(node))
    }

    fn links(&self) -> impl Iterator<Item = Fields> {
        (0..self.case.problem.links.len()).map(|index| self.link(index))
    }

    fn summary(&self) -> Value {
        let answer = self.answer;
        let common = json!({
            "analysis": self.case.problem.question.analysis,
            "status": answer.status,
            "seconds": answer.seconds,
            "objective": answer.evaluation.objective,
            "bound": answer.bound,
            "gap": answer.gap(),
        });
        joined([
            common,
            json!(answer.evaluation.regions.as_ref().map(|it| json!({ "mixing": it.mixing() }))),
        ])
        .into()
    }

    pub(super) fn workbook(&self) -> [Sheet; 3] {
        [
            Sheet::of("Summary", std::iter::once(self.summary())),
            Sheet::of("Nodes", self.nodes()),
            Sheet::of("Links", self.links()),
        ]
    }

    pub(super) fn write_report(&self, out: &mut dyn Write) -> io::Result<()> {
        let (problem, evaluation) = (&self.case.problem, &self.answer.evaluation);
        let by_id = |value: &dyn Fn(usize) -> Value| {
            (0..problem.nodes.len())
                .map(|node| (self.id(node).to_owned(), value(node)))
                .collect::<Fields>()
        };
        let own = match &self.answer.plan {
            Plan::Regions(_) => {
                let regions = evaluation.regions.iter().flat_map(|all| all.hubs.iter().zip(&all.members).map(|(&hub, members)| {
                    let members: Vec<&str> = members.iter().map(|&node| self.id(node)).collect();
                    json!({ "hub": self.id(hub), "centrality": all.centralities[hub], "members": members })
                }));
                json!({ "regions": regions.collect::<Vec<_>>() })
            }
            Plan::Groups(groups) => {
                let deleted = problem
                    .links
                    .iter()
                    .zip(&evaluation.is_loose)
                    .filter(|it| *it.1)
                    .map(|it| it.0.ends.map(|end| self.id(end)));
                json!({ "groups": by_id(&|node| json!(groups[node].map(group_name))), "deleted": deleted.collect::<Vec<_>>() })
            }
            Plan::Stock(stock) => json!({ "stock": by_id(&|node| stock[node].into()) }),
        };
        serde_json::to_writer(&mut *out, &joined([self.summary(), own]))?;
        writeln!(out)
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let cell = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text) => as_text(text),
            other => other.to_string(),
        };
        let mut table = csv_writer(out)?;
        table.write_record(self.node(0).keys())?;
        self.nodes().try_for_each(|row| table.write_record(row.values().map(cell)))?;
        table.flush()
    }

    pub(super) fn write_geojson(&self, out: &mut dyn Write) -> io::Result<()> {
        self.case.space.ok_or_else(|| io::Error::other("it needs nodes with coordinates"))?;
        let at = |node: usize| self.case.nodes[node].position.map(|at| [at.x, at.y]);
        let of_kind =
            |kind: &str, fields: Fields| joined([json!({ "kind": kind }), fields.into()]).into();
        let nodes = self.nodes().enumerate().map(|(node, row)| {
            (of_kind("node", row), json!({ "type": "Point", "coordinates": at(node) }))
        });
        let links = self.links().zip(&self.case.problem.links);
        let links = links.map(|(row, link)| {
            (
                of_kind("link", row),
                json!({ "type": "LineString", "coordinates": link.ends.map(at) }),
            )
        });
        write_features(out, nodes.chain(links))
    }
}
