//! Finding the symbols under a label and the symbol nearest to it.
//!
//! The searches descend the R-tree themselves and prune ties, so that thousands of points at one
//! address cost no more than one.

use std::cell::Cell;

use kurbo::{Point, Rect};
use rstar::primitives::GeomWithData;
use rstar::{ParentNode, RTree, RTreeNode};

use super::geometry::envelope;
use super::{Footprint, LabelKind, Place, Rules};

type Entry = GeomWithData<[f64; 2], usize>;

pub struct SymbolIndex<'a> {
    places: &'a [Place],
    /// For each tier: its symbols, and the largest radius among them.
    tiers: Vec<(RTree<Entry>, f64)>,
}

impl<'a> SymbolIndex<'a> {
    pub fn new(places: &'a [Place], included: impl Fn(usize) -> bool) -> Self {
        let mut tiers: Vec<(Vec<Entry>, f64)> = Vec::new();
        for (index, place) in
            places.iter().enumerate().filter(|&(index, place)| place.has_symbol && included(index))
        {
            tiers.resize(tiers.len().max(usize::from(place.tier) + 1), (Vec::new(), 0.0));
            let (entries, radius) = &mut tiers[usize::from(place.tier)];
            entries.push(Entry::new([place.point.x, place.point.y], index));
            *radius = radius.max(place.symbol_radius);
        }
        let load = |(entries, radius)| (RTree::bulk_load(entries), radius);
        Self { places, tiers: tiers.into_iter().map(load).collect() }
    }

    /// A symbol under the label that is at least as important as the label's own.
    pub fn obstacle(&self, rules: &Rules, owner: usize, label: &Footprint) -> Option<usize> {
        if rules.may_cover_all() {
            return None;
        }
        let mut peers = self.tiers.iter().take(usize::from(self.places[owner].tier) + 1);
        peers.find_map(|tier| self.covered(tier, owner, label))
    }

    /// How many symbols below this tier the label stands over, counting no further than `most`.
    pub fn lesser_covered(&self, tier: u8, label: &Footprint, most: usize) -> usize {
        let count = Cell::new(0);
        for (tree, radius) in self.tiers.iter().skip(usize::from(tier) + 1) {
            let reach = label.bounds().inflate(*radius, *radius);
            let is_last = |index: usize| {
                count.set(count.get() + usize::from(self.is_under(label, index)));
                count.get() >= most
            };
            if find(tree.root(), &|region| region.overlaps(reach), &is_last).is_some() {
                break;
            }
        }
        count.get()
    }

    /// The symbols of this tier and those above it whose centres are in the region.
    pub fn peers_within(&self, tier: u8, region: Rect) -> impl Iterator<Item = usize> {
        let peers = self.tiers.iter().take(usize::from(tier) + 1);
        peers
            .flat_map(move |(tree, _)| tree.locate_in_envelope(envelope(region)))
            .map(|entry| entry.data)
    }

    pub fn covers_any(&self, owner: usize, label: &Footprint) -> bool {
        self.tiers.iter().any(|tier| self.covered(tier, owner, label).is_some())
    }

    fn covered(
        &self,
        (tree, radius): &(RTree<Entry>, f64),
        owner: usize,
        label: &Footprint,
    ) -> Option<usize> {
        let reach = label.bounds().inflate(*radius, *radius);
        let is_near = |region: Rect| region.overlaps(reach) && label.is_within(*radius, region);
        find(tree.root(), &is_near, &|index| index != owner && self.is_under(label, index))
    }

    fn is_under(&self, label: &Footprint, index: usize) -> bool {
        label.covers(self.places[index].point, self.places[index].symbol_radius)
    }

    /// The label's clearance in line heights (thesis, Definition 5.3), and the place that sets it.
    /// A symbol that the label hides does not count.
    pub fn clearance(
        &self,
        rules: &Rules,
        owner: usize,
        label: &Footprint,
    ) -> (f64, Option<usize>) {
        if label.kind() == LabelKind::Shape {
            return (label.clearance(), None);
        }
        let hides = |index| !rules.objective.labels_all() && self.is_under(label, index);
        let mut nearest = Nearest {
            sights: label.sight_points(rules.positions).collect(),
            counts: |index| index != owner && !hides(index),
            squared_distance: f64::INFINITY,
            place: None,
        };
        self.tiers.iter().for_each(|(tree, _)| nearest.improve(tree.root()));
        (nearest.squared_distance.sqrt() / label.line_height(), nearest.place)
    }
}

fn region(node: &RTreeNode<Entry>) -> Rect {
    let ([x0, y0], [x1, y1]) = match node {
        RTreeNode::Leaf(entry) => (*entry.geom(), *entry.geom()),
        RTreeNode::Parent(parent) => (parent.envelope().lower(), parent.envelope().upper()),
    };
    Rect { x0, y0, x1, y1 }
}

fn find(
    node: &ParentNode<Entry>,
    is_near: &impl Fn(Rect) -> bool,
    is_wanted: &impl Fn(usize) -> bool,
) -> Option<usize> {
    node.children().iter().filter(|child| is_near(region(child))).find_map(|child| match child {
        RTreeNode::Leaf(entry) => is_wanted(entry.data).then_some(entry.data),
        RTreeNode::Parent(parent) => find(parent, is_near, is_wanted),
    })
}

struct Nearest<Counts> {
    sights: Vec<Point>,
    counts: Counts,
    squared_distance: f64,
    place: Option<usize>,
}

impl<Counts: Fn(usize) -> bool> Nearest<Counts> {
    fn improve(&mut self, node: &ParentNode<Entry>) {
        // The closest children go first, which prunes most of the others.
        for children in node.children().chunks(8) {
            let mut distances = [f64::INFINITY; 8];
            children
                .iter()
                .zip(&mut distances)
                .for_each(|(child, distance)| *distance = self.squared_distance_to(region(child)));
            loop {
                let closest = (1..children.len())
                    .fold(0, |best, i| if distances[i] < distances[best] { i } else { best });
                let squared_distance = std::mem::replace(&mut distances[closest], f64::INFINITY);
                match &children[closest] {
                    _ if squared_distance >= self.squared_distance => break,
                    RTreeNode::Parent(parent) => self.improve(parent),
                    RTreeNode::Leaf(entry) if (self.counts)(entry.data) => {
                        (self.squared_distance, self.place) = (squared_distance, Some(entry.data))
                    }
                    RTreeNode::Leaf(_) => {}
                }
            }
        }
    }

    fn squared_distance_to(&self, region: Rect) -> f64 {
        // Comparisons compile to single instructions, which `f64::max` and its care for NaN do not.
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let gap = |at: f64, low: f64, high: f64| larger(larger(low - at, at - high), 0.0).powi(2);
        let each = self
            .sights
            .iter()
            .map(|at| gap(at.x, region.x0, region.x1) + gap(at.y, region.y0, region.y1));
        each.fold(f64::INFINITY, |least, next| if next < least { next } else { least })
    }
}
