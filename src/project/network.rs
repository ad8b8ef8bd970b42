//! The tables of a network, and what is asked of it.

use std::sync::Arc;

use super::{Framing, Project, TableKind};
use crate::data::{Dataset, Records, Space};
use crate::error::{Diagnostic, Result};
use crate::network::Question;

/// So few leave room for larger names.
const FEW_LINKS: usize = 100;

#[derive(Debug, Clone)]
pub struct Network {
    pub links: Arc<Records>,
    /// With none, the nodes are those that the links name.
    pub nodes: Option<Arc<Records>>,
    pub question: Question,
    /// The links' source, target and weight, where they are not to be detected.
    pub columns: [Option<String>; 3],
    pub framing: Framing,
    pub font_size_pt: f64,
}

impl Project {
    pub fn require_network(&self) -> Result<&Network> {
        self.network.as_ref().ok_or_else(|| Diagnostic::new("the project has no network"))
    }
}

impl Network {
    pub fn new(links: Records, nodes: Option<Records>, question: Question) -> Self {
        let font_size_pt =
            if nodes.is_none() && links.table.record_count() <= FEW_LINKS { 11.0 } else { 8.0 };
        Self {
            links: Arc::new(links),
            nodes: nodes.map(Arc::new),
            question,
            columns: Default::default(),
            framing: Framing::default(),
            font_size_pt,
        }
    }

    pub fn tables(&self) -> impl Iterator<Item = (TableKind, &Records)> {
        let nodes = self.nodes.as_deref().map(|nodes| (TableKind::Nodes, nodes));
        std::iter::once((TableKind::Links, &*self.links)).chain(nodes)
    }

    /// Other kinds are not a network's.
    pub fn set(&mut self, kind: TableKind, records: Records) {
        match kind {
            TableKind::Links => {
                self.columns.iter_mut().for_each(|it| {
                    _ = it.take_if(|name| records.table.column_named(name).is_none())
                });
                self.links = Arc::new(records);
            }
            TableKind::Nodes => self.nodes = Some(Arc::new(records)),
            _ => {}
        }
    }

    pub fn positions(&self) -> Option<&(Space, Vec<geo::Coord>)> {
        self.nodes.as_ref()?.positions.as_ref()
    }

    /// On a page with these layers and the land that suits its nodes.
    pub fn into_project(self, layers: Vec<Dataset>) -> Result<Project> {
        let map = match self.positions() {
            Some((space, points)) => Project::around(*space, points.iter().copied(), layers),
            None => Project::new(layers),
        };
        Ok(Project { network: Some(self), ..map? })
    }

    /// Whether an answer to one is an answer to the other.
    pub fn asks_the_same(&self, other: &Self) -> bool {
        let addresses = |of: &Self| (Arc::as_ptr(&of.links), of.nodes.as_ref().map(Arc::as_ptr));
        addresses(self) == addresses(other)
            && self.question == other.question
            && self.columns == other.columns
    }
}

impl PartialEq for Network {
    fn eq(&self, other: &Self) -> bool {
        self.asks_the_same(other)
            && self.font_size_pt == other.font_size_pt
            && self.framing == other.framing
    }
}
