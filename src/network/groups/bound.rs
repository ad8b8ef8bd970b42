//! A quick bound on the links that must go.

use rustc_hash::FxHashSet;

use crate::solve::Budget;
use crate::solve::packing::Graph;

/// A star is sought among so many of a node's neighbours.
const MOST_TRIED: usize = 200;

/// A node keeps at most two of any neighbours that are not linked to each other, so such stars with
/// no common link add up. Each is grown from a link that the groups delete, since in a best answer
/// every star has one.
pub fn least_deleted(graph: &Graph, groups: &[[usize; 2]], budget: &Budget) -> usize {
    let is_kept =
        |a: u32, b: u32| groups[a as usize].iter().any(|group| groups[b as usize].contains(group));
    let (mut used, mut bound) = (FxHashSet::default(), 0);
    let key = |a: u32, b: u32| (a.min(b), a.max(b));
    let mut centres: Vec<u32> = graph.vertices().collect();
    centres.sort_by_key(|&centre| std::cmp::Reverse(graph.degree(centre)));
    for centre in centres.into_iter().take_while(|_| !budget.is_spent()) {
        let free = graph.neighbours(centre).iter().filter(|&&it| !used.contains(&key(centre, it)));
        let (mut kept, mut deleted): (Vec<u32>, Vec<u32>) =
            free.partition(|&&it| is_kept(centre, it));
        for _ in 0..MOST_TRIED.min(deleted.len()) {
            let mut leaves = FxHashSet::default();
            for &leaf in deleted.iter().chain(kept.iter().take(MOST_TRIED)) {
                let is_apart = match graph.neighbours(leaf) {
                    others if others.len() < leaves.len() => {
                        others.iter().all(|it| !leaves.contains(it))
                    }
                    others => leaves.iter().all(|it| others.binary_search(it).is_err()),
                };
                leaves.extend(is_apart.then_some(leaf));
            }
            if leaves.len() < 3 {
                break;
            }
            bound += leaves.len() - 2;
            used.extend(leaves.iter().map(|&leaf| key(centre, leaf)));
            [&mut kept, &mut deleted]
                .into_iter()
                .for_each(|list| list.retain(|it| !leaves.contains(it)));
            if deleted.is_empty() {
                break;
            }
        }
    }
    bound
}
