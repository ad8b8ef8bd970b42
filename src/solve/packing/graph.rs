//! An undirected graph in compressed rows.

const DENSE_DEGREE: usize = 50;

#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

/// Takes the vertices in order, each with its neighbours in ascending order.
pub struct GraphBuilder(Graph);

impl Default for GraphBuilder {
    fn default() -> Self {
        Self(Graph { starts: vec![0], neighbours: Vec::new() })
    }
}

impl GraphBuilder {
    pub fn push(&mut self, neighbours: impl IntoIterator<Item = u32>) {
        self.0.neighbours.extend(neighbours);
        self.0.starts.push(self.0.neighbours.len());
    }

    /// One graph from builders that each took a consecutive share of the vertices.
    pub fn join(shares: Vec<Self>) -> Graph {
        let mut whole = Self::default().0;
        whole.neighbours.reserve_exact(shares.iter().map(|share| share.0.neighbours.len()).sum());
        for Self(share) in shares {
            let offset = whole.neighbours.len();
            whole.starts.extend(share.starts[1..].iter().map(|start| start + offset));
            whole.neighbours.extend(share.neighbours);
        }
        whole
    }
}

impl Graph {
    /// Edges may repeat, and go both ways.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Self {
        let mut arcs: Vec<[u32; 2]> = edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let start = |vertex: usize| arcs.partition_point(|arc| (arc[0] as usize) < vertex);
        let starts = (0..=vertex_count).map(start).collect();
        Self { starts, neighbours: arcs.iter().map(|arc| arc[1]).collect() }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn vertices(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    /// In ascending order.
    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    pub fn degree(&self, vertex: u32) -> usize {
        self.neighbours(vertex).len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    /// Whether work for each edge takes too long to do freely.
    pub fn is_dense(&self) -> bool {
        self.neighbours.len() > DENSE_DEGREE * self.len()
    }

    pub fn is_independent(&self, chosen: &[bool]) -> bool {
        let alone = |vertex| self.neighbours(vertex).iter().all(|&other| !chosen[other as usize]);
        super::members(chosen).all(alone)
    }

    /// The graph on these vertices, which are in ascending order and get numbered from 0.
    pub fn induced(&self, vertices: &[u32]) -> Self {
        let mut builder = GraphBuilder::default();
        // A table of new numbers pays only if it is not much larger than the result.
        if vertices.len() * 64 < self.len() {
            for &vertex in vertices {
                let found = self.neighbours(vertex).iter().map(|old| vertices.binary_search(old));
                builder.push(found.flatten().map(|new| new as u32));
            }
        } else {
            let mut renumbered = vec![None; self.len()];
            (0..).zip(vertices).for_each(|(new, &old)| renumbered[old as usize] = Some(new));
            for &vertex in vertices {
                builder
                    .push(self.neighbours(vertex).iter().filter_map(|&v| renumbered[v as usize]));
            }
        }
        builder.0
    }

    /// The connected components among the included vertices, each in ascending order.
    pub fn components(&self, mut included: Vec<bool>) -> Vec<Vec<u32>> {
        let mut components = Vec::new();
        for root in self.vertices() {
            if !std::mem::take(&mut included[root as usize]) {
                continue;
            }
            let (mut component, mut visited) = (vec![root], 0);
            while let Some(&vertex) = component.get(visited) {
                let fresh = |&&other: &&u32| std::mem::take(&mut included[other as usize]);
                component.extend(self.neighbours(vertex).iter().filter(fresh));
                visited += 1;
            }
            component.sort_unstable();
            components.push(component);
        }
        components
    }
}
