//! Sequential lifting (Padberg, 1973): a row on a conflict graph takes in the vertices around it,
//! each with the largest factor that keeps it valid.

use rustc_hash::FxHashMap;

use crate::solve::Row;
use crate::solve::packing::{Graph, MOST_VERTICES, Table};

const MOST_STATES: usize = 3_000;
/// A vertex with fewer neighbours in the row hardly ever gets a factor.
const FEWEST_NEIGHBOURS: usize = 3;

/// A row that is at least as strong. One that is too long, or has other terms than vertices with
/// positive factors, stays as it is.
pub fn lifted(graph: &Graph, mut row: Row, point: &[f64]) -> Row {
    let is_packing =
        row.terms.iter().all(|&(column, factor)| (column as usize) < graph.len() && factor > 0);
    if !is_packing || row.terms.len() >= MOST_VERTICES {
        return row;
    }
    let mut touches: FxHashMap<u32, (usize, f64)> = FxHashMap::default();
    for &(member, _) in &row.terms {
        for &other in graph.neighbours(member) {
            let (count, weight) = touches.entry(other).or_default();
            (*count, *weight) = (*count + 1, *weight + point[member as usize]);
        }
    }
    row.terms.iter().for_each(|(member, _)| _ = touches.remove(member));
    let mut outsiders: Vec<(u32, f64)> = touches
        .into_iter()
        .filter(|(_, touch)| touch.0 >= FEWEST_NEIGHBOURS && touch.1 > 1.0)
        .map(|(v, touch)| (v, touch.1 + 4.0 * point[v as usize]))
        .collect();
    outsiders.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    outsiders.truncate(MOST_VERTICES - row.terms.len());

    let mut vertices: Vec<u32> =
        row.terms.iter().map(|term| term.0).chain(outsiders.iter().map(|each| each.0)).collect();
    vertices.sort_unstable();
    let local = |vertex: u32| vertices.partition_point(|&other| other < vertex) as u32;
    let mut table = Table::new(&graph.induced(&vertices), MOST_STATES);
    row.terms.iter().for_each(|&(member, factor)| table.add(local(member), factor.into()));
    for (outsider, _) in outsiders {
        let Some(rest) = table.best_beside(local(outsider)) else { break };
        let factor = row.limit - rest as i64;
        if factor > 0 {
            table.add(local(outsider), factor.into());
            row.terms.push((outsider, factor));
        }
    }
    Row::new(row.terms, row.limit)
}
