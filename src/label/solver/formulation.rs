//! A piece as a binary program. Its first columns are the vertices.
//!
//! With no overlaps, the rows are cliques. To count pairs, each two places in conflict get a column
//! that is 1 if their labels overlap. To count labels, each vertex gets a second column that is 1
//! if it is chosen and overlaps nothing. Both use one row for each maximal biclique of two places.

use std::collections::{BTreeMap, BTreeSet};

use super::piece::Piece;
use crate::label::Overlaps;
use crate::solve::cuts::{WHOLE, violated_cliques};
use crate::solve::packing::{clique_cover, members};
use crate::solve::{Budget, Row};

pub struct Formulation<'a> {
    pub piece: &'a Piece,
    /// The column of each two places in conflict, the lower place first.
    pair_columns: BTreeMap<(u32, u32), u32>,
    /// The tier that each of those overlaps counts in.
    pair_tiers: Vec<u8>,
}

impl<'a> Formulation<'a> {
    pub fn new(piece: &'a Piece) -> Self {
        let (mut pair_columns, mut pair_tiers) = (BTreeMap::new(), Vec::new());
        let vertices =
            piece.graph().vertices().filter(|_| piece.overlaps() == Overlaps::FewestPairs);
        for (a, b) in vertices.flat_map(|a| {
            piece.rivals(a).filter(move |&b| a < b).map(move |b| (a as usize, b as usize))
        }) {
            pair_columns.entry((piece.places[a], piece.places[b])).or_insert_with(|| {
                pair_tiers.push(piece.tiers[a].min(piece.tiers[b]));
                (piece.len() + pair_tiers.len() - 1) as u32
            });
        }
        Self { piece, pair_columns, pair_tiers }
    }

    pub fn column_count(&self) -> usize {
        self.piece.len()
            + if self.piece.overlaps() == Overlaps::FewestLabels {
                self.piece.len()
            } else {
                self.pair_tiers.len()
            }
    }

    /// The weights of a tier's goal, or of the ambiguity where that is a sum.
    pub fn weights(&self, goal: usize) -> Vec<i64> {
        let own = self.piece.packing.weights(goal);
        let mut weights = match self.piece.overlaps() {
            _ if goal == self.piece.ambiguity_goal() => own,
            Overlaps::Forbidden => own,
            Overlaps::FewestPairs => {
                let pairs =
                    self.pair_tiers.iter().map(|&tier| -i64::from(usize::from(tier) == goal));
                std::iter::repeat_n(0, own.len()).chain(pairs).collect()
            }
            Overlaps::FewestLabels => {
                own.iter().map(|gain| -gain).chain(own.iter().copied()).collect()
            }
        };
        weights.resize(self.column_count(), 0);
        weights
    }

    /// All the columns of a choice of vertices.
    pub fn columns(&self, chosen: &[bool]) -> Vec<bool> {
        let mut columns = chosen.to_vec();
        columns.resize(self.column_count(), false);
        for vertex in members(chosen) {
            let mut overlapped = self.piece.rivals(vertex).filter(|&rival| chosen[rival as usize]);
            match self.piece.overlaps() {
                Overlaps::Forbidden => break,
                Overlaps::FewestPairs => overlapped
                    .for_each(|rival| columns[self.pair_column(vertex, rival) as usize] = true),
                Overlaps::FewestLabels => {
                    columns[self.free_column(vertex) as usize] = overlapped.next().is_none()
                }
            }
        }
        columns
    }

    pub fn is_valid(&self, chosen: &[bool]) -> bool {
        match self.piece.overlaps() {
            Overlaps::Forbidden => self.piece.graph().is_independent(chosen),
            _ => self
                .piece
                .by_place()
                .all(|own| own.filter(|&vertex| chosen[vertex as usize]).count() == 1),
        }
    }

    pub fn rows(&self, budget: &Budget) -> Vec<Row> {
        let piece = self.piece;
        if piece.overlaps() == Overlaps::Forbidden {
            return clique_cover(piece.graph(), budget)
                .into_iter()
                .map(|clique| Row::at_most(1, clique))
                .collect();
        }
        let mut rows = Vec::new();
        for own in piece.by_place() {
            rows.extend([
                Row::at_most(1, own.clone()),
                Row::new(own.clone().map(|vertex| (vertex, -1)), -1),
            ]);
            for (ours, theirs) in self.bicliques(own.clone()) {
                if piece.overlaps() == Overlaps::FewestLabels {
                    rows.push(Row::at_most(
                        1,
                        ours.into_iter().map(|vertex| self.free_column(vertex)).chain(theirs),
                    ));
                } else if ours[0] < theirs[0] {
                    let overlap = (self.pair_column(ours[0], theirs[0]), -1);
                    rows.push(Row::new(
                        ours.into_iter().chain(theirs).map(|vertex| (vertex, 1)).chain([overlap]),
                        1,
                    ));
                }
            }
            if piece.overlaps() == Overlaps::FewestLabels {
                rows.extend(
                    own.map(|vertex| Row::new([(self.free_column(vertex), 1), (vertex, -1)], 0)),
                );
            }
        }
        rows
    }

    pub fn cuts(&self, point: &[f64]) -> Vec<Row> {
        let piece = self.piece;
        let values =
            if piece.overlaps() == Overlaps::FewestLabels { &point[piece.len()..] } else { point };
        let cut = |mut clique: Vec<u32>| {
            clique.sort_unstable();
            let places: Vec<&[u32]> = clique
                .chunk_by(|&a, &b| piece.places[a as usize] == piece.places[b as usize])
                .collect();
            match piece.overlaps() {
                Overlaps::Forbidden => Row::at_most(1, clique),
                Overlaps::FewestPairs => self.pair_cut(&places, point),
                Overlaps::FewestLabels => self.free_cut(&places, point),
            }
        };
        let cuts = violated_cliques(piece.graph(), values).into_iter().map(cut);
        cuts.filter(|cut| cut.slack(point) < -0.01).collect()
    }

    /// k labels of a clique make k(k − 1)/2 pairs, which is at least tk − t(t + 1)/2 for any t.
    fn pair_cut(&self, places: &[&[u32]], point: &[f64]) -> Row {
        let share = |own: &[u32]| own.iter().map(|&vertex| point[vertex as usize]).sum::<f64>();
        let mut places: Vec<&[u32]> =
            places.iter().copied().filter(|own| share(own) > WHOLE).collect();
        loop {
            let slope = places.iter().map(|own| share(own)).sum::<f64>().floor().max(1.0);
            let paid = |own: &[u32]| {
                let others = places.iter().filter(|other| other[0] != own[0]);
                others.map(|other| point[self.pair_column(own[0], other[0]) as usize]).sum::<f64>()
            };
            // A place that pays for its overlaps anyway only weakens the cut.
            let surplus = places
                .iter()
                .enumerate()
                .map(|(index, own)| (paid(own) - slope * share(own), index));
            match surplus.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(surplus, _)| surplus > WHOLE)
            {
                Some((_, index)) => _ = places.remove(index),
                None => {
                    let slope = slope as i64;
                    let labels =
                        places.iter().flat_map(|own| own.iter().map(|&vertex| (vertex, slope)));
                    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
                    let pairs =
                        pairs.map(|(a, b)| (self.pair_column(places[a][0], places[b][0]), -1));
                    return Row::new(labels.chain(pairs), slope * (slope + 1) / 2);
                }
            }
        }
    }

    /// A free label in a clique leaves no room for another label there, free or not.
    fn free_cut(&self, places: &[&[u32]], point: &[f64]) -> Row {
        let overlapped = |own: &[u32]| {
            own.iter()
                .map(|&v| point[v as usize] - point[self.free_column(v) as usize])
                .sum::<f64>()
        };
        let lifted = (0..places.len())
            .max_by(|&a, &b| overlapped(places[a]).total_cmp(&overlapped(places[b])));
        let columns =
            places.iter().enumerate().flat_map(|(index, own)| {
                own.iter().map(move |&vertex| {
                    if Some(index) == lifted { vertex } else { self.free_column(vertex) }
                })
            });
        Row::at_most(1, columns)
    }

    /// For each other place, the largest sets of our vertices and its own that all conflict.
    fn bicliques(&self, own: std::ops::Range<u32>) -> Vec<(Vec<u32>, Vec<u32>)> {
        let piece = self.piece;
        let mut sides: BTreeMap<u32, BTreeSet<Vec<u32>>> = BTreeMap::new();
        for vertex in own.clone() {
            let rivals: Vec<u32> = piece.rivals(vertex).collect();
            for theirs in
                rivals.chunk_by(|&a, &b| piece.places[a as usize] == piece.places[b as usize])
            {
                let known = sides.entry(piece.places[theirs[0] as usize]).or_default();
                let shared = |other: &Vec<u32>| {
                    other.iter().copied().filter(|v| theirs.contains(v)).collect::<Vec<_>>()
                };
                // Geometry gives few; the limit is for graphs with many arbitrary positions.
                let shared: Vec<_> =
                    known.iter().take(64).map(shared).filter(|side| !side.is_empty()).collect();
                known.extend(shared.into_iter().chain([theirs.to_vec()]));
            }
        }
        let meets_all = |vertex: u32, theirs: &[u32]| {
            theirs.iter().all(|v| piece.graph().neighbours(vertex).binary_search(v).is_ok())
        };
        let biclique = |theirs: Vec<u32>| {
            (own.clone().filter(|&vertex| meets_all(vertex, &theirs)).collect(), theirs)
        };
        sides.into_values().flatten().map(biclique).collect()
    }

    fn pair_column(&self, a: u32, b: u32) -> u32 {
        let (a, b) = (self.piece.places[a as usize], self.piece.places[b as usize]);
        self.pair_columns[&(a.min(b), a.max(b))]
    }

    fn free_column(&self, vertex: u32) -> u32 {
        self.piece.len() as u32 + vertex
    }
}
