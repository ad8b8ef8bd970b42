//! Putting a changed file under a layer, and finding the edited points in it.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::{Layer, PlaceKey};
use crate::data::Dataset;

impl Layer {
    /// Returns the names of the edited points that are no longer there.
    ///
    /// A point is found by its name and position, or else by its name or its position alone, if
    /// that fits just one. A line or an area is found by its name.
    pub fn reload(&mut self, data: Dataset) -> Vec<String> {
        let old = self.clone();
        let column =
            |old_column: usize| data.table.column_named(&old.data.table.columns[old_column]);
        let detected = Layer::new(Arc::new(data.clone()));
        self.text_column = old.text_column.and_then(|it| column(it).or(detected.text_column));
        self.priority_column = old.priority_column.and_then(column);
        self.fill_column = old.fill_column.and_then(column);
        self.class_column = old.class_column.and_then(column);
        self.short_column = old.short_column.and_then(column);
        self.filters
            .retain_mut(|filter| column(filter.column).map(|new| filter.column = new).is_some());
        (self.data, self.edits) = (detected.data, BTreeMap::new());

        let identities = |layer: &Layer, point: usize| {
            let (name, at) = (layer.given_name(point).to_owned(), layer.data.points[point].shape);
            let at = [at.x, at.y].map(f64::to_bits);
            [(Some(name.clone()), Some(at)), (Some(name), None), (None, Some(at))]
        };
        let census = |layer: &Layer| {
            let mut points_of: HashMap<_, Vec<usize>> = HashMap::new();
            for point in 0..layer.data.points.len() {
                identities(layer, point)
                    .into_iter()
                    .for_each(|it| points_of.entry(it).or_default().push(point));
            }
            points_of
        };
        let (before, now, mut lost) = (census(&old), census(self), Vec::new());
        for (&point, edit) in &old.edits {
            let found = match point.checked_sub(old.data.points.len()) {
                _ if let Some((_, label)) = PlaceKey::shape_of(point) => {
                    let mut points = (0..self.data.table.record_count())
                        .map(|it| PlaceKey::point_of_shape(it, label));
                    let is_same = |&other: &usize| self.given_name(other) == old.given_name(point);
                    Some(point).filter(is_same).or_else(|| points.find(is_same))
                }
                Some(added) => Some(self.data.points.len() + added),
                None => identities(&old, point).iter().enumerate().find_map(|(kind, identity)| {
                    let (earlier, points) = (&before[identity], now.get(identity)?);
                    // Exact doubles are matched in their order.
                    let rank = earlier.iter().position(|&other| other == point)?;
                    points
                        .get(rank)
                        .copied()
                        .filter(|_| kind == 0 || earlier.len() + points.len() == 2)
                }),
            };
            match found.filter(|found| !self.edits.contains_key(found)) {
                Some(found) => _ = self.edits.insert(found, edit.clone()),
                None => lost.extend((!edit.is_deleted).then(|| old.name_of(point).to_owned())),
            }
        }
        lost
    }
}
