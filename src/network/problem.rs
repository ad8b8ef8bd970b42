//! A network, and what is asked of it.

use crate::error::{Diagnostic, Result};
use crate::solve::packing::Graph;
use crate::words::grouped;

/// A directed centrality takes time in the cube of its region's size.
const MOST_DIRECTED_NODES: usize = 2_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Analysis {
    /// Which towns lead Murcia's labour markets? Synthetic flows
    Hubs,
    /// Recover the depots from who shares with whom. Synthetic
    Groups,
    /// The least stock at the two ends of each route. Synthetic
    Cover,
}

/// All but the analysis are for hubs alone.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Question {
    pub analysis: Analysis,
    pub count: usize,
    /// The share of its weight that a node may have outside its region. `None` is the smallest.
    pub mixing: Option<f64>,
    pub directed: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Node {
    pub id: String,
    /// Of a unit of stock.
    pub cost: f64,
    pub is_whole: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Link {
    pub ends: [usize; 2],
    pub weight: f64,
}

/// No link has one node at both ends or repeats another, and every weight is positive.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    pub question: Question,
}

impl Question {
    /// At 1, a node could be a region by itself, and have no centrality.
    pub const MIXINGS: std::ops::RangeInclusive<f64> = 0.0..=0.99;

    pub fn new(analysis: Analysis) -> Self {
        Self { analysis, count: 2, mixing: None, directed: false }
    }

    pub fn is_directed(&self) -> bool {
        self.directed && self.analysis == Analysis::Hubs
    }
}

impl Problem {
    pub fn check(&self) -> Result<()> {
        if self.question.is_directed() && self.nodes.len() > MOST_DIRECTED_NODES {
            let cause =
                format!("directed hubs take at most {} nodes", grouped(MOST_DIRECTED_NODES));
            return Err(Diagnostic::new(cause).hint("Treat the links as undirected"));
        }
        Ok(())
    }

    /// With no directions and no weights.
    pub fn graph(&self) -> Graph {
        let edges: Vec<_> = self.links.iter().map(|link| link.ends.map(|end| end as u32)).collect();
        Graph::from_edges(self.nodes.len(), &edges)
    }

    /// For each node, the weight of its links in both directions.
    pub fn strengths(&self) -> Vec<f64> {
        let mut strengths = vec![0.0; self.nodes.len()];
        for link in &self.links {
            link.ends.iter().for_each(|&end| strengths[end] += link.weight);
        }
        strengths
    }
}
