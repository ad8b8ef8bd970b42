//! Choosing cliques with no common link, at most two at each node (Krausz 1943).

use rustc_hash::{FxHashMap, FxHashSet};

use super::Formulation;
use crate::solve::cuts::{WHOLE, zero_half_cuts};
use crate::solve::packing::Graph;
use crate::solve::{Constraint, Linear, Row};

/// Of all the cliques together.
const MOST_LINKS: usize = 1_000_000;
/// A clique of this size has more smaller ones than that allows.
const LARGEST_CLIQUE: usize = 16;
const MOST_CUTS: usize = 300;

pub struct Cliques<'a> {
    graph: &'a Graph,
    /// Those of two nodes or more, each in ascending order.
    all: Vec<Vec<u32>>,
    at_node: Vec<Vec<u32>>,
}

impl<'a> Cliques<'a> {
    /// `None` if there are too many.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let later = |node: u32| {
            &graph.neighbours(node)[graph.neighbours(node).partition_point(|&it| it < node)..]
        };
        let mut stack: Vec<(Vec<u32>, Vec<u32>)> =
            graph.vertices().map(|node| (vec![node], later(node).to_vec())).collect();
        let (mut all, mut at_node, mut links) = (Vec::new(), vec![Vec::new(); graph.len()], 0);
        while let Some((clique, candidates)) = stack.pop() {
            for &node in &candidates {
                let larger = [&clique[..], &[node]].concat();
                links += pairs(larger.len());
                (links <= MOST_LINKS && larger.len() < LARGEST_CLIQUE).then_some(())?;
                larger.iter().for_each(|&member| at_node[member as usize].push(all.len() as u32));
                all.push(larger.clone());
                stack.push((
                    larger,
                    later(node)
                        .iter()
                        .copied()
                        .filter(|it| candidates.binary_search(it).is_ok())
                        .collect(),
                ));
            }
        }
        Some(Self { graph, all, at_node })
    }

    /// Within a set of nodes the groups are the vertices of a simple graph, with an edge for each
    /// node. So few of them can have many members there. This counts the members beyond a threshold.
    pub fn crowding_row(&self, set: &[u32], threshold: usize) -> Row {
        let mut counts = FxHashMap::<u32, usize>::default();
        set.iter()
            .flat_map(|&node| &self.at_node[node as usize])
            .for_each(|&clique| *counts.entry(clique).or_default() += 1);
        let terms = counts
            .into_iter()
            .map(|(clique, count)| (clique, count.saturating_sub(threshold) as i64));
        Row::new(terms, crowding_limit(set.len(), threshold) as i64)
    }

    /// From each clique in use, adds the nodes that crowd the set most.
    fn crowding_cuts(&self, point: &[f64]) -> Vec<(f64, Row)> {
        let is_used = |clique: &u32| point[*clique as usize] > WHOLE;
        let used_at: Vec<Vec<u32>> =
            self.at_node.iter().map(|all| all.iter().copied().filter(is_used).collect()).collect();
        let (mut cuts, mut seen) = (Vec::new(), FxHashSet::default());
        for (start, _) in
            self.all.iter().zip(point).filter(|(_, share)| (WHOLE..1.0 - WHOLE).contains(*share))
        {
            for threshold in 2..start.len().min(6) {
                let (mut set, mut counts, mut total, mut best) =
                    (Vec::new(), FxHashMap::<u32, usize>::default(), 0.0, (0.02, 0));
                while set.len() < (2 * threshold * threshold + 4).min(20) {
                    let gain = |node: u32, least: usize| -> f64 {
                        let crowded = used_at[node as usize]
                            .iter()
                            .filter(|it| counts.get(it).is_some_and(|&count| count >= least));
                        crowded.map(|&clique| point[clique as usize]).sum()
                    };
                    let near = counts
                        .keys()
                        .flat_map(|&clique| &self.all[clique as usize])
                        .filter(|node| !set.contains(*node));
                    let merits = near.map(|&node| {
                        ((gain(node, threshold) + 0.2 * gain(node, threshold - 1)).to_bits(), node)
                    });
                    let Some(node) =
                        start.get(set.len()).copied().or_else(|| Some(merits.max()?.1))
                    else {
                        break;
                    };
                    total += gain(node, threshold);
                    set.push(node);
                    used_at[node as usize]
                        .iter()
                        .for_each(|&clique| *counts.entry(clique).or_default() += 1);
                    let excess = total - crowding_limit(set.len(), threshold) as f64;
                    best = if excess > best.0 { (excess, set.len()) } else { best };
                }
                set.truncate(best.1);
                set.sort_unstable();
                if !set.is_empty() && seen.insert((set.clone(), threshold)) {
                    cuts.push((best.0, self.crowding_row(&set, threshold)));
                }
            }
        }
        cuts
    }
}

fn pairs(size: usize) -> usize {
    size * size.saturating_sub(1) / 2
}

/// Some number of groups pass the threshold, and any two of them share at most one node.
fn crowding_limit(size: usize, threshold: usize) -> usize {
    (1..=size)
        .map(|groups| (size + pairs(groups).min(size)).saturating_sub(groups * threshold))
        .max()
        .unwrap_or(0)
}

impl Formulation for Cliques<'_> {
    fn linear(&self) -> Linear {
        let (mut linear, mut at_link) = (
            Linear { offset: self.graph.edge_count() as f64, ..Linear::default() },
            std::collections::BTreeMap::<_, Vec<u32>>::new(),
        );
        for clique in &self.all {
            let column = linear.add_choice(-(pairs(clique.len()) as f64));
            for (place, &a) in clique.iter().enumerate() {
                clique[..place]
                    .iter()
                    .for_each(|&b| at_link.entry([a, b]).or_default().push(column));
            }
        }
        let limits =
            self.at_node.iter().map(|it| (2, it)).chain(at_link.values().map(|it| (1, it)));
        let binding = limits.filter(|(most, columns)| columns.len() > *most);
        linear.rows.extend(binding.map(|(most, columns)| {
            Row::at_most(most as i64, columns.iter().copied()).constraint()
        }));
        linear
    }

    fn cuts(&self, linear: &Linear, point: &[f64]) -> Vec<Constraint> {
        let mut cuts = self.crowding_cuts(point);
        if cuts.len() < MOST_CUTS / 10 {
            let whole = |row: &Constraint| {
                Row::new(
                    row.terms.iter().map(|&(column, factor)| (column, factor as i64)),
                    row.upper as i64,
                )
            };
            let rows: Vec<Row> = linear.rows.iter().map(whole).collect();
            cuts.extend(zero_half_cuts(
                rows.iter(),
                point,
                &mut fastrand::Rng::with_seed(rows.len() as u64),
            ));
        }
        cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut seen = FxHashSet::default();
        cuts.iter()
            .filter(|(depth, row)| *depth > 0.01 && seen.insert(row))
            .take(MOST_CUTS)
            .map(|it| it.1.constraint())
            .collect()
    }

    fn groups(&self, point: &[f64]) -> Vec<[usize; 2]> {
        let (mut numbers, mut unused) = (FxHashMap::default(), 0..);
        let pair = |cliques: &Vec<u32>| {
            let mut chosen = cliques.iter().filter(|&&clique| point[clique as usize] > 0.5);
            [(); 2].map(|()| {
                match chosen.next() {
                    Some(&clique) => *numbers.entry(clique).or_insert_with(|| unused.next()),
                    None => unused.next(),
                }
                .unwrap_or_default()
            })
        };
        self.at_node.iter().map(pair).collect()
    }
}
