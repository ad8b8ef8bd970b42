//! Improving a choice by solving small windows of it exactly, with the rest held still.

use super::small::MOST_VERTICES;
use super::{Packing, members, pick, solve_small};
use crate::solve::Budget;

const MOST_STATES: usize = 6_000;
/// The most chosen vertices that one window frees.
const MOST_FREED: usize = 48;

/// One pass, in which every chosen vertex is near the middle of some window. Returns whether it
/// improved anything.
pub fn improve_by_windows(
    packing: &Packing,
    chosen: &mut [bool],
    rng: &mut fastrand::Rng,
    budget: &Budget,
) -> bool {
    let mut search = Search { packing, blockers: vec![0; chosen.len()], chosen };
    let mut centres: Vec<u32> = members(search.chosen).collect();
    centres.iter().for_each(|&vertex| search.block(vertex, 1));
    rng.shuffle(&mut centres);
    let (mut is_served, mut improved) = (vec![false; packing.graph.len()], false);
    for centre in centres {
        if is_served[centre as usize] || !search.chosen[centre as usize] || budget.is_spent() {
            continue;
        }
        let mut most_vertices = MOST_VERTICES;
        loop {
            let (freed, window) = search.open(centre, most_vertices);
            let local = packing.induced(&window);
            let solved = solve_small(&local, MOST_STATES)
                .map(|best| pick(&window, &members(&best).collect::<Vec<_>>()));
            let is_solved = solved.is_some();
            let better = solved.filter(|found| {
                packing.value(found.iter().copied()) > packing.value(freed.iter().copied())
            });
            improved |= better.is_some();
            better.as_ref().unwrap_or(&freed).iter().for_each(|&vertex| search.set(vertex, true));
            if is_solved || most_vertices < 32 {
                freed[..freed.len().div_ceil(4)]
                    .iter()
                    .for_each(|&vertex| is_served[vertex as usize] = true);
                break;
            }
            most_vertices = most_vertices * 2 / 3;
        }
    }
    improved
}

struct Search<'a> {
    packing: &'a Packing,
    chosen: &'a mut [bool],
    /// For each vertex, its chosen neighbours.
    blockers: Vec<i32>,
}

impl Search<'_> {
    fn block(&mut self, vertex: u32, change: i32) {
        self.packing
            .graph
            .neighbours(vertex)
            .iter()
            .for_each(|&other| self.blockers[other as usize] += change);
    }

    fn set(&mut self, vertex: u32, is_chosen: bool) {
        self.chosen[vertex as usize] = is_chosen;
        self.block(vertex, if is_chosen { 1 } else { -1 });
    }

    /// Frees chosen vertices outwards from the centre. Returns them, and all that can then be taken.
    fn open(&mut self, centre: u32, most_vertices: usize) -> (Vec<u32>, Vec<u32>) {
        let graph = &self.packing.graph;
        let (mut queue, mut freed, mut window) = (vec![centre], Vec::new(), Vec::new());
        while let Some(&vertex) = queue.get(freed.len()).filter(|_| freed.len() < MOST_FREED) {
            let only_blocked_here = graph
                .neighbours(vertex)
                .iter()
                .filter(|&&other| self.blockers[other as usize] == 1);
            let opened: Vec<u32> = only_blocked_here.chain([&vertex]).copied().collect();
            if window.len() + opened.len() > most_vertices {
                break;
            }
            self.set(vertex, false);
            freed.push(vertex);
            window.extend(opened);
            // Next come the vertices that are now the last to block something.
            for &other in
                graph.neighbours(vertex).iter().filter(|&&other| self.blockers[other as usize] == 1)
            {
                let blocker =
                    graph.neighbours(other).iter().find(|&&next| self.chosen[next as usize]);
                queue.extend(blocker.filter(|blocker| !queue.contains(blocker)));
            }
        }
        window.sort_unstable();
        (freed, window)
    }
}
