//! Tables of links and nodes as a network problem.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Whereabouts;
use super::roster::{Roster, required_amounts};
use crate::data::{Role, Space, Table};
use crate::error::{Diagnostic, Result};
use crate::network::{Analysis, Link, Node, Outcome, Problem, Question};
use crate::project::{Network, TableKind};
use crate::words::{counted, first_few, folded, quoted};

/// Sums of smaller weights would lose all their precision.
const SMALLEST_WEIGHT: f64 = 1e-15;

pub struct NetworkCase {
    pub problem: Problem,
    pub nodes: Vec<Whereabouts>,
    /// Of the positions, if the nodes have them.
    pub space: Option<Space>,
    /// For each table, what was read from it.
    pub readings: Vec<(TableKind, String)>,
    pub warnings: Vec<Diagnostic>,
}

pub struct NetworkFinding {
    pub case: Arc<NetworkCase>,
    pub outcome: Outcome,
}

impl NetworkCase {
    pub fn read(network: &Network) -> Result<Self> {
        let (table, source, question) =
            (&network.links.table, &network.links.source, network.question);
        let mut roster = network.nodes.as_deref().map(|it| Roster::new(it, "node")).transpose()?;
        let mut nodes = roster
            .as_mut()
            .map_or(Ok(Vec::new()), |it| it.nodes(question.analysis == Analysis::Cover))?;
        let columns = Columns::of(network).map_err(|it| it.in_file(source))?;
        let rows = read_rows(table, roster.as_ref(), &mut nodes, columns)
            .map_err(|it| it.in_file(source))?;
        let (links, mut warnings) = merged(table, rows, question);
        if links.is_empty() {
            return Err(Diagnostic::new("no row links two different nodes with a weight above 0")
                .in_file(source));
        }
        warnings.extend(roster.is_none().then(|| look_alikes(&nodes)).flatten());
        warnings.extend(columns.doubt(table).filter(|_| question.analysis != Analysis::Groups));
        let unnamed =
            || nodes.iter().map(|it| Whereabouts { name: it.id.clone(), position: None }).collect();
        let places: Vec<Whereabouts> = roster.as_ref().map_or_else(unnamed, Roster::whereabouts);
        let problem = Problem { nodes, links, question };
        problem.check().map_err(|it| it.in_file(source))?;
        let lonely: Vec<String> = places
            .iter()
            .zip(problem.strengths())
            .filter(|it| it.1 == 0.0)
            .map(|it| quoted(&it.0.name))
            .collect();
        if question.analysis == Analysis::Hubs && !lonely.is_empty() {
            warnings.push(Diagnostic::new(format!(
                "nodes with no link are in no region: {}",
                first_few(lonely.iter(), 5)
            )));
        }
        let of_tables = network.tables().flat_map(|it| it.1.warnings.iter().cloned());
        let of_links = format!(
            "{} among {}, {}",
            counted(problem.links.len(), "link"),
            counted(places.len(), "node"),
            columns.described(table)
        );
        Ok(Self {
            problem,
            nodes: places,
            space: network.positions().map(|it| it.0),
            readings: [(TableKind::Links, of_links)]
                .into_iter()
                .chain(roster.map(|it| (TableKind::Nodes, it.reading())))
                .collect(),
            warnings: of_tables.chain(warnings.into_iter().map(|it| it.in_file(source))).collect(),
        })
    }
}

#[derive(Clone, Copy)]
struct Columns {
    from: usize,
    to: usize,
    weight: Option<usize>,
}

impl Columns {
    fn of(Network { links, columns, question, .. }: &Network) -> Result<Self> {
        let table = &links.table;
        let column = |index: usize, role| {
            columns[index]
                .as_ref()
                .map_or(Ok(table.find(role)), |name| table.required_column(name).map(Some))
        };
        let is_a_and_b = [table.column_named("a"), table.column_named("b")] == [Some(0), Some(1)];
        let ends =
            column(0, Role::Source)?.zip(column(1, Role::Target)?).or(is_a_and_b.then_some((0, 1)));
        let missing = || {
            Diagnostic::new("links need the columns \"source\" and \"target\"").hint(format!(
                "{}. Choose two of them, as in --source A --target B",
                table.column_list()
            ))
        };
        let (from, to) = ends.filter(|(a, b)| a != b).ok_or_else(missing)?;
        Ok(Self {
            from,
            to,
            weight: column(2, Role::Weight)?
                .filter(|it| question.analysis != Analysis::Groups && ![from, to].contains(it)),
        })
    }

    fn described(self, table: &Table) -> String {
        let heading = |column: usize| quoted(&table.columns[column]);
        let weights = self
            .weight
            .map_or("with no weights".into(), |it| format!("weight from {}", heading(it)));
        format!("from {} to {}, {weights}", heading(self.from), heading(self.to))
    }

    /// A column of numbers may have been meant for the weights.
    fn doubt(self, table: &Table) -> Option<Diagnostic> {
        let mut unused = (0..table.columns.len())
            .filter(|it| self.weight.is_none() && ![self.from, self.to].contains(it));
        let name = quoted(&table.columns[unused.find(|&it| table.number(0, it).is_some())?]);
        Some(
            Diagnostic::new(format!("each link has weight 1, and the column {name} is not used"))
                .hint(format!("Choose it as the weight if it is one, as in --weight {name}")),
        )
    }
}

/// A link for each row. With no roster, new ids join the nodes.
fn read_rows(
    table: &Table,
    roster: Option<&Roster<'_>>,
    nodes: &mut Vec<Node>,
    Columns { from, to, weight }: Columns,
) -> Result<Vec<Link>> {
    let weights = weight
        .map_or(Ok(vec![1.0; table.record_count()]), |column| required_amounts(table, column))?;
    let mut index_of = FxHashMap::default();
    let mut end = |record: usize, column: usize| match (roster, table.text(record, column)) {
        (_, "") => Err(table.fault(record, column, "is missing")),
        (Some(roster), _) => roster.named_in(table, record, column),
        (None, id) => Ok(*index_of.entry(id.nfc().collect::<String>()).or_insert_with(|| {
            nodes.push(Node { id: id.to_owned(), cost: 1.0, is_whole: false });
            nodes.len() - 1
        })),
    };
    let link = |(record, amount): (usize, f64)| match weight {
        Some(column) if amount > 0.0 && amount < SMALLEST_WEIGHT => {
            Err(table.fault(record, column, "is too small"))
        }
        _ => Ok(Link { ends: [end(record, from)?, end(record, to)?], weight: amount }),
    };
    weights.into_iter().enumerate().map(link).collect()
}

/// With no table of nodes, a slip in an id would silently make another node.
fn look_alikes(nodes: &[Node]) -> Option<Diagnostic> {
    let (mut first_of, plain) = (FxHashMap::default(), |id: &str| {
        folded(id.trim_end_matches('.')).nfkc().collect::<String>()
    });
    let pairs = nodes
        .iter()
        .filter_map(|node| Some([first_of.insert(plain(&node.id), &node.id)?, &node.id]));
    let pairs: Vec<String> = pairs.map(|ids| ids.map(|id| quoted(id)).join(" and ")).collect();
    (!pairs.is_empty()).then(|| {
        Diagnostic::new(format!(
            "ids that look alike are different nodes: {}",
            first_few(pairs.iter(), 3)
        ))
    })
}

/// Without self-links, repeats and weights of 0, and with a warning for each of the first two.
fn merged(table: &Table, rows: Vec<Link>, question: Question) -> (Vec<Link>, Vec<Diagnostic>) {
    let (combine, treatment): (fn(f64, f64) -> f64, _) = match question.analysis {
        Analysis::Hubs => (|a, b| a + b, "their weights are added"),
        Analysis::Groups => (f64::max, "each link counts once"),
        Analysis::Cover => (f64::max, "the largest need counts"),
    };
    let (mut links, mut index_of, mut loops, mut repeats) =
        (Vec::<Link>::new(), FxHashMap::default(), Vec::new(), Vec::new());
    for (record, row) in rows.into_iter().enumerate().filter(|it| it.1.weight > 0.0) {
        let [a, b] = row.ends;
        match index_of.entry(if question.is_directed() { [a, b] } else { [a.min(b), a.max(b)] }) {
            _ if a == b => loops.push(record),
            Entry::Vacant(place) => {
                place.insert(links.len());
                links.push(row);
            }
            Entry::Occupied(place) => {
                let earlier = &mut links[*place.get()];
                earlier.weight = combine(earlier.weight, row.weight);
                // Flows there and back are usual.
                repeats.extend(
                    (earlier.ends == row.ends || question.analysis != Analysis::Hubs)
                        .then_some(record),
                );
            }
        }
    }
    let causes = [
        (loops, "links from a node to itself are left out".into()),
        (repeats, format!("links are repeated, and {treatment}")),
    ];
    let warning = |(records, cause): (Vec<usize>, String)| {
        (!records.is_empty()).then(|| {
            Diagnostic::new(format!(
                "{cause}: {}",
                first_few(records.iter().map(|&it| table.place(it)), 3)
            ))
        })
    };
    (links, causes.into_iter().filter_map(warning).collect())
}
