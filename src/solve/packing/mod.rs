//! Set packing: choosing vertices, no two of them adjacent, for goals in strict order.

mod anneal;
mod cliques;
mod dual;
mod graph;
mod reduce;
mod small;
#[cfg(test)]
mod tests;
mod windows;

pub use self::anneal::{Annealer, Cooling};
pub use self::cliques::{clique_cover, maximal_clique};
pub use self::dual::Dual;
pub use self::graph::{Graph, GraphBuilder};
pub use self::reduce::undominated;
pub use self::small::{MOST_VERTICES, Table, solve_small};
pub use self::windows::improve_by_windows;

/// A graph whose vertices each add something to every goal. An earlier goal always comes first.
#[derive(Debug, Clone)]
pub struct Packing {
    pub graph: Graph,
    pub goal_count: usize,
    /// Vertex by vertex, so that two vertices compare as slices.
    gains: Vec<i32>,
}

/// The total for each goal. Larger is better.
pub type Value = Vec<i64>;

impl Packing {
    pub fn new(graph: Graph, goal_count: usize, gains: Vec<i32>) -> Self {
        debug_assert_eq!(gains.len(), graph.len() * goal_count);
        Self { graph, goal_count, gains }
    }

    pub fn gains(&self, vertex: u32) -> &[i32] {
        &self.gains[vertex as usize * self.goal_count..][..self.goal_count]
    }

    /// Each vertex's gain towards one goal.
    pub fn weights(&self, goal: usize) -> Vec<i64> {
        self.graph.vertices().map(|vertex| self.gains(vertex)[goal].into()).collect()
    }

    pub fn value(&self, vertices: impl IntoIterator<Item = u32>) -> Value {
        let mut value = vec![0; self.goal_count];
        for vertex in vertices {
            for (total, &gain) in value.iter_mut().zip(self.gains(vertex)) {
                *total += i64::from(gain);
            }
        }
        value
    }

    /// The packing in which nothing counts towards this goal.
    pub fn without_goal(mut self, goal: usize) -> Self {
        self.gains.iter_mut().skip(goal).step_by(self.goal_count).for_each(|gain| *gain = 0);
        self
    }

    /// The packing on these vertices, which are in ascending order and get numbered from 0.
    pub fn induced(&self, vertices: &[u32]) -> Self {
        let gains = vertices.iter().flat_map(|&vertex| self.gains(vertex)).copied().collect();
        Self::new(self.graph.induced(vertices), self.goal_count, gains)
    }
}

/// The vertices that a choice holds.
pub fn members(chosen: &[bool]) -> impl Iterator<Item = u32> {
    (0..).zip(chosen).filter_map(|(vertex, &chosen)| chosen.then_some(vertex))
}

/// The positions of the set bits.
pub fn ones(mut mask: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// The entries of `values` at these indices.
pub fn pick<T: Copy>(values: &[T], indices: &[u32]) -> Vec<T> {
    indices.iter().map(|&index| values[index as usize]).collect()
}
