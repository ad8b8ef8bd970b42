//! The cheapest stock that covers every link (Conforti, Gerards and Zambelli 2006).

use petgraph::unionfind::UnionFind;

use super::board::Board;
use super::{Plan, Problem};
use crate::error::Result;
use crate::solve::{
    Budget, Column, Constraint, Linear, Report, Root, Search, Settings, Strategy, branch,
};

pub fn pursue(board: &Board, settings: Settings, budget: &Budget) -> Result<()> {
    let problem = &board.problem;
    let (bound, paid_up) = packed(problem);
    let stock = completed(problem, paid_up);
    let cost: f64 = problem.nodes.iter().zip(&stock).map(|(node, held)| node.cost * held).sum();
    board.bounded(bound);
    board.found(Plan::Stock(stock));
    if bound >= cost {
        return Ok(());
    }
    let offer = |stock: &[f64]| board.found(Plan::Stock(completed(problem, stock.to_vec())));
    let is_exact = has_exact_relaxation(problem);
    let mut linear = if is_exact { extended(problem) } else { plain(problem) };

    let Some(root) = Root::cut(
        &mut linear,
        cost,
        cost,
        budget,
        |_, _| Vec::new(),
        |bound| board.bounded(bound),
    )?
    else {
        return Ok(());
    };
    if is_exact {
        offer(
            &root
                .point
                .chunks(2)
                .map(|it| (it[0].round() + it[1].round()) / 2.0)
                .collect::<Vec<_>>(),
        );
        return Ok(());
    }
    offer(&root.point);
    if settings.strategy == Strategy::Heuristic {
        return Ok(());
    }
    let search = Search {
        start: None,
        cutoff: cost,
        is_strict: true,
        wants_heuristics: true,
        most_nodes: None,
    };
    let end = branch(&linear, search, budget, &mut |report| {
        match report {
            Report::Point(point) => offer(point),
            Report::Bound(bound) => board.bounded(bound.min(cost)),
            Report::Nodes(_) => {}
        }
        true
    })?;
    if let Some((value, point)) = end {
        point.inspect(|point| offer(point));
        board.bounded(value.min(cost));
    }
    Ok(())
}

/// Whether the network is bipartite and every need a multiple of ½.
fn has_exact_relaxation(problem: &Problem) -> bool {
    // A node has a copy for each side, and only an odd cycle joins the two.
    let mut sides = UnionFind::new(2 * problem.nodes.len());
    for [a, b] in problem.links.iter().map(|link| link.ends) {
        sides.union(2 * a, 2 * b + 1);
        sides.union(2 * a + 1, 2 * b);
    }
    problem.links.iter().all(|link| (2.0 * link.weight).fract() == 0.0)
        && (0..problem.nodes.len()).all(|node| !sides.equiv(2 * node, 2 * node + 1))
}

fn columns(problem: &Problem) -> Vec<Column> {
    let mut columns: Vec<Column> = problem
        .nodes
        .iter()
        .map(|node| Column { cost: node.cost, lower: 0.0, upper: 0.0, is_whole: node.is_whole })
        .collect();
    for link in &problem.links {
        link.ends
            .iter()
            .for_each(|&end| columns[end].upper = columns[end].upper.max(link.weight.ceil()));
    }
    columns
}

fn plain(problem: &Problem) -> Linear {
    let row = |link: &super::Link| {
        let is_whole = link.ends.iter().all(|&end| problem.nodes[end].is_whole);
        Constraint::at_least(
            if is_whole { link.weight.ceil() } else { link.weight },
            link.ends.map(|end| (end as u32, 1.0)),
        )
    };
    Linear { columns: columns(problem), rows: problem.links.iter().map(row).collect(), offset: 0.0 }
}

/// The paper's (10)–(13). A node's two columns are its stock rounded down and up. With one side's
/// signs turned, every row is a difference, so every vertex is whole.
pub(super) fn extended(problem: &Problem) -> Linear {
    let halves = columns(problem)
        .into_iter()
        .flat_map(|it| [Column { cost: it.cost / 2.0, is_whole: false, ..it }; 2]);
    let mut linear = Linear { columns: halves.collect(), ..Linear::default() };
    for (down, node) in (0..).step_by(2).zip(&problem.nodes) {
        linear.rows.push(Constraint {
            terms: vec![(down, -1.0), (down + 1, 1.0)],
            lower: 0.0,
            upper: f64::from(!node.is_whole),
        });
    }
    for link in &problem.links {
        let ([a, b], need) = (link.ends.map(|end| 2 * end as u32), link.weight);
        let pairs =
            if need.fract() == 0.0 { [[a, b + 1], [a + 1, b]] } else { [[a, b], [a + 1, b + 1]] };
        let rows = [need.floor(), need.ceil()].into_iter().zip(pairs);
        linear
            .rows
            .extend(rows.map(|(need, pair)| Constraint::at_least(need, pair.map(|it| (it, 1.0)))));
    }
    linear
}

/// Each link, the neediest first, takes what is left of its ends' costs as its price. Returns the
/// bound that the prices give, and ample stock at the nodes whose costs they use up.
fn packed(problem: &Problem) -> (f64, Vec<f64>) {
    let (mut links, mut bound) = (problem.links.clone(), 0.0);
    links.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut left: Vec<f64> = problem.nodes.iter().map(|node| node.cost).collect();
    for link in links {
        let price = left[link.ends[0]].min(left[link.ends[1]]);
        link.ends.iter().for_each(|&end| left[end] -= price);
        bound += price * link.weight;
    }
    (
        bound,
        columns(problem)
            .iter()
            .zip(left)
            .map(|(column, left)| if left > 0.0 { 0.0 } else { column.upper })
            .collect(),
    )
}

/// Gives each node, the dearest first, just what its links need beside their other ends.
fn completed(problem: &Problem, mut stock: Vec<f64>) -> Vec<f64> {
    let mut links_of = vec![Vec::new(); stock.len()];
    for link in &problem.links {
        links_of[link.ends[0]].push((link.ends[1], link.weight));
        links_of[link.ends[1]].push((link.ends[0], link.weight));
    }
    let (nodes, mut order) = (&problem.nodes, (0..stock.len()).collect::<Vec<_>>());
    for (held, node) in stock.iter_mut().zip(nodes) {
        *held = if node.is_whole { (*held - 1e-6).ceil() } else { *held }.max(0.0);
    }
    // Nodes of any stock go first, so that a rounding error does not cost a whole unit.
    order.sort_by(|&a, &b| {
        nodes[a].is_whole.cmp(&nodes[b].is_whole).then(nodes[b].cost.total_cmp(&nodes[a].cost))
    });
    for &node in order.iter().chain(&order) {
        let lacks = links_of[node].iter().map(|&(other, need)| {
            if nodes[node].is_whole {
                (need - stock[other] - 1e-13 * need.min(1e9)).ceil()
            } else {
                need - stock[other]
            }
        });
        stock[node] = lacks.filter(|&lack| lack > 0.0).fold(0.0, f64::max);
    }
    stock
}
