//! Finding the symbols under a label and the symbol nearest to it.
//!
//! The searches descend the R-tree themselves and prune ties, so that thousands of points at one
//! address cost no more than one.

use kurbo::{Point, Rect};
use rstar::primitives::GeomWithData;
use rstar::{ParentNode, RTree, RTreeNode, RTreeObject};

use super::geometry::spot;
use super::{LabelBox, Place, Rules};

type Entry = GeomWithData<[f64; 2], usize>;

pub struct SymbolIndex<'a> {
    places: &'a [Place],
    /// For each tier: its symbols, and the largest radius among them.
    tiers: Vec<(RTree<Entry>, f64)>,
}

impl<'a> SymbolIndex<'a> {
    pub fn new(places: &'a [Place], included: impl Fn(usize) -> bool) -> Self {
        let mut tiers: Vec<(Vec<Entry>, f64)> = Vec::new();
        for (index, place) in places.iter().enumerate().filter(|&(index, _)| included(index)) {
            tiers.resize(tiers.len().max(usize::from(place.tier) + 1), (Vec::new(), 0.0));
            let (entries, radius) = &mut tiers[usize::from(place.tier)];
            entries.push(Entry::new([place.point.x, place.point.y], index));
            *radius = radius.max(place.symbol_radius);
        }
        let load = |(entries, radius)| (RTree::bulk_load(entries), radius);
        Self { places, tiers: tiers.into_iter().map(load).collect() }
    }

    /// A symbol under the label that is at least as important as the label's own.
    pub fn obstacle(&self, owner: usize, label: &LabelBox) -> Option<usize> {
        let mut peers = self.tiers.iter().take(usize::from(self.places[owner].tier) + 1);
        peers.find_map(|(tree, radius)| self.covered(tree.root(), *radius, owner, label))
    }

    pub fn covers_any(&self, owner: usize, label: &LabelBox) -> bool {
        self.tiers
            .iter()
            .any(|(tree, radius)| self.covered(tree.root(), *radius, owner, label).is_some())
    }

    fn covered(
        &self,
        node: &ParentNode<Entry>,
        radius: f64,
        owner: usize,
        label: &LabelBox,
    ) -> Option<usize> {
        node.children().iter().find_map(|child| match child {
            RTreeNode::Leaf(entry) => {
                Some(entry.data).filter(|&i| i != owner && self.is_under(label, i))
            }
            RTreeNode::Parent(parent) => {
                let (low, high) = (parent.envelope().lower(), parent.envelope().upper());
                let near = label.is_within(radius, Rect::new(low[0], low[1], high[0], high[1]));
                near.then(|| self.covered(parent, radius, owner, label))?
            }
        })
    }

    fn is_under(&self, label: &LabelBox, index: usize) -> bool {
        label.is_within(self.places[index].symbol_radius, spot(self.places[index].point))
    }

    /// The label's clearance in line heights (thesis, Definition 5.3), and the place that sets it.
    /// A symbol that the label hides does not count.
    pub fn clearance(&self, rules: &Rules, owner: usize, label: &LabelBox) -> (f64, Option<usize>) {
        let mut nearest = Nearest { squared_distance: f64::INFINITY, place: None };
        let counts = |index| index != owner && !self.is_under(label, index);
        for sight in label.sight_points(rules.positions) {
            self.tiers.iter().for_each(|(tree, _)| nearest.improve(tree.root(), sight, &counts));
        }
        (nearest.squared_distance.sqrt() / label.height(), nearest.place)
    }
}

struct Nearest {
    squared_distance: f64,
    place: Option<usize>,
}

impl Nearest {
    fn improve(&mut self, node: &ParentNode<Entry>, from: Point, counts: &impl Fn(usize) -> bool) {
        let distance = |child: &RTreeNode<Entry>| child.envelope().distance_2(&[from.x, from.y]);
        let children = node.children();
        // The closest child goes first, which prunes most of the others.
        let distances = children.iter().map(distance).enumerate();
        let Some((closest, _)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        for child in children[closest..].iter().chain(&children[..closest]) {
            let squared_distance = distance(child);
            match child {
                _ if squared_distance >= self.squared_distance => {}
                RTreeNode::Parent(parent) => self.improve(parent, from, counts),
                RTreeNode::Leaf(entry) if counts(entry.data) => {
                    *self = Self { squared_distance, place: Some(entry.data) };
                }
                RTreeNode::Leaf(_) => {}
            }
        }
    }
}
