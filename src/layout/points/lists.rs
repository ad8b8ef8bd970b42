//! Stacked lists for the points at one spot.
//!
//! The most important of them heads the list. It has the list among its positions, where it counts
//! for all the names in it. The others have no positions of their own.

use std::hash::BuildHasher;

use kurbo::{Rect, Size};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Setting;
use super::rescue::{LENGTH_COST, LONG_LEADER};
use crate::label::{Footprint, LabelBox, LabelKind, ListRow, Spot, Symbols};
use crate::layout::MapSheet;
use crate::layout::feature::Feature;
use crate::layout::fitter::STEP_COST;
use crate::layout::forms::{Offer, keep_cheapest};
use crate::project::{Fallback, Placement, Project};

const MAX_ROWS: usize = 12;
/// A long list may also stand with only its first rows.
const SHORT_ROWS: usize = 3;
/// Symbols of one tier look like one if their centres are within this share of a radius.
const ONE_SPOT: f64 = 0.5;
/// On a layer with more points, nearly every spot is shared by chance.
const MAX_POINTS_FOR_NEAR_SPOTS: usize = 1_000;
const MAX_POINTS: usize = 20_000;
const MAX_OFFERS: usize = 18;

fn placement(project: &Project, feature: &Feature) -> Placement {
    let key = feature.entry.key;
    let edit = project.layer(key.layer).and_then(|layer| layer.edits.get(&key.point));
    edit.map_or(Placement::Automatic, |edit| edit.placement)
}

/// Puts the points at one spot into lists, and returns the members of each with its head first.
pub fn stack(sheet: &MapSheet, features: &mut [Feature]) -> Vec<Vec<usize>> {
    let project = &sheet.project;
    let mut lists = Vec::new();
    if project.labels.symbols == Symbols::Labeled || project.labels.objective.labels_all() {
        return lists;
    }
    for (layer, own) in project.layers.iter().zip(&sheet.places_of_layer) {
        if !layer.treatment.fallbacks.contains(&Fallback::Stack) || own.len() > MAX_POINTS {
            continue;
        }
        let is_shown = |&index: &usize| {
            let feature = &features[index];
            feature.is_named_point()
                && sheet.frame.map_pt.contains(feature.place.point)
                && placement(project, feature) != Placement::Hidden
        };
        lists.extend(groups(features, own.clone().filter(is_shown).collect()));
    }
    for members in &lists {
        join(features, members);
    }
    lists
}

/// Takes each pinned name out of its list, whose other rows close up. A pin on the head moves the
/// whole list instead.
pub fn unstack_pins(project: &Project, features: &mut [Feature]) {
    for index in 0..features.len() {
        let Some(ListRow { list, row }) = features[index].place.list_row else { continue };
        if row == 0 || placement(project, &features[index]) == Placement::Automatic {
            continue;
        }
        features[index].place.list_row = None;
        features[index].place.has_symbol = true;
        for place in features.iter_mut().map(|feature| &mut feature.place) {
            match &mut place.list_row {
                Some(other) if other.list == list && other.row > row => other.row -= 1,
                Some(other) if other.list == list && other.row == 0 => {
                    let shortened = |spot: &Spot| Spot {
                        footprint: without_row(&spot.footprint, row.into()),
                        ..*spot
                    };
                    place.spots = Some(place.spots().iter().map(shortened).collect());
                }
                _ => {}
            }
        }
    }
}

/// The list shrinks towards its anchor, so it stays within the room that it had.
fn without_row(list: &Footprint, row: usize) -> Footprint {
    if row >= list.name_count() {
        return list.clone();
    }
    let boxes = list.text_boxes();
    let whole = boxes.iter().fold(boxes[0].local, |all, area| all.union(area.local));
    let mut rows: Vec<Size> = boxes.iter().map(|area| area.local.size()).collect();
    rows.remove(row);
    let size = block_size(&rows);
    let origin = (whole.x0 / whole.width() * size.width, whole.y0 / whole.height() * size.height);
    let block = LabelBox { local: Rect::from_origin_size(origin, size), ..list.area };
    Footprint::new(LabelKind::List, cut(block, &rows), list.line_height(), list.leader())
}

/// Each starts with its most important point.
fn groups(features: &[Feature], mut points: Vec<usize>) -> Vec<Vec<usize>> {
    let place = |index: usize| &features[index].place;
    points.sort_by(|&a, &b| {
        place(a).tier.cmp(&place(b).tier).then(place(b).priority.total_cmp(&place(a).priority))
    });
    let entries = points
        .iter()
        .enumerate()
        .map(|(rank, &index)| GeomWithData::new(<(f64, f64)>::from(place(index).point), rank));
    let mut waiting = RTree::bulk_load(entries.collect());
    let mut is_taken = vec![false; points.len()];
    let share = if points.len() <= MAX_POINTS_FOR_NEAR_SPOTS { ONE_SPOT } else { 1e-6 };
    let mut groups = Vec::new();
    for (rank, &head) in points.iter().enumerate() {
        if is_taken[rank] {
            continue;
        }
        // Draining keeps thousands of points at one address from being visited by each other.
        let reach_pt = share * place(head).symbol_radius;
        let near = waiting.drain_within_distance(place(head).point.into(), reach_pt.powi(2));
        let mut ranks: Vec<usize> =
            near.map(|entry| entry.data).filter(|&other| other > rank).collect();
        ranks.retain(|&other| {
            place(points[other]).tier == place(head).tier
                || place(points[other]).point == place(head).point
        });
        ranks.sort_unstable();
        ranks.truncate(MAX_ROWS - 1);
        for &other in &ranks {
            is_taken[other] = true;
        }
        if !ranks.is_empty() {
            groups.push([rank].into_iter().chain(ranks).map(|rank| points[rank]).collect());
        }
    }
    groups
}

/// The head's symbol stands for all those of the list.
fn join(features: &mut [Feature], members: &[usize]) {
    let head = features[members[0]].place.clone();
    let key = features[members[0]].entry.key;
    let list = rustc_hash::FxBuildHasher.hash_one((key.layer, key.point));
    let reach_pt = |&index: &usize| {
        features[index].place.point.distance(head.point) + features[index].place.symbol_radius
    };
    features[members[0]].place.symbol_radius = members.iter().map(reach_pt).fold(0.0, f64::max);
    for (row, &index) in (0..).zip(members) {
        let place = &mut features[index].place;
        place.list_row = Some(ListRow { list, row });
        place.has_symbol = row == 0;
        place.tier = head.tier;
    }
}

impl Setting<'_> {
    pub(super) fn list_offers(&self, features: &[Feature], members: &[usize]) -> Vec<Offer> {
        let head = &features[members[0]];
        let Some(form) = head.plain_form() else { return Vec::new() };
        let height_pt = form.line_height_pt(&head.style);
        let rows: Vec<Size> =
            members.iter().filter_map(|&index| features[index].place.label_size).collect();
        let size = block_size(&rows);
        let reach_pt =
            size.width + size.height + head.place.symbol_radius + LONG_LEADER * height_pt;
        let rescue = self.rescue_of(members[0], head, reach_pt);
        let list = |block: LabelBox, rows: &[Size], leader| {
            Footprint::new(LabelKind::List, cut(block, rows), height_pt, leader)
        };

        let mut offers = Vec::new();
        for block in rescue.ring(size) {
            // A list reads best level with its symbol, flush on the side that faces it.
            let is_centred = block.local.x0 < 0.0 && block.local.x1 > 0.0;
            let cost = f64::from(block.local.center().y != 0.0) + f64::from(is_centred);
            offers.extend(rescue.offer(list(block, &rows, None), &form, cost));
        }
        if self.sheet.project.layers[self.sheet.layer_of(head)]
            .treatment
            .fallbacks
            .contains(&Fallback::Leader)
        {
            for callout in self.callouts(members[0], size, height_pt, LONG_LEADER) {
                let cost = 3.0 * STEP_COST + LENGTH_COST * callout.leader.length() / height_pt;
                offers.extend(rescue.offer(
                    list(callout.area, &rows, Some(callout.leader)),
                    &form,
                    cost,
                ));
            }
        }
        keep_cheapest(&mut offers, MAX_OFFERS);
        if rows.len() > SHORT_ROWS + 1 {
            for block in rescue.ring(block_size(&rows[..SHORT_ROWS])) {
                offers.extend(rescue.offer(
                    list(block, &rows[..SHORT_ROWS], None),
                    &form,
                    STEP_COST,
                ));
            }
        }
        for offer in &mut offers {
            // As a makeshift, a whole list would rank below its first name alone.
            offer.is_makeshift = false;
        }
        offers
    }
}

fn block_size(rows: &[Size]) -> Size {
    Size::new(
        rows.iter().map(|row| row.width).fold(0.0, f64::max),
        rows.iter().map(|row| row.height).sum(),
    )
}

/// The block's rows from the top, each flush with the side at its anchor.
fn cut(block: LabelBox, rows: &[Size]) -> Vec<LabelBox> {
    let alignment = -block.local.x0 / block.local.width();
    let mut top = block.local.y1;
    let mut boxes = Vec::new();
    for &row in rows {
        top -= row.height;
        boxes.push(LabelBox {
            local: Rect::from_origin_size((-alignment * row.width, top), row),
            ..block
        });
    }
    boxes
}
