//! Finding the labels that repeat a name.

use rustc_hash::FxHashMap;

use super::feature::Feature;
use crate::label::Namesake;
use crate::project::{POINTS_PER_MM, Project};
use crate::words::folded;

/// In a larger group all are marked, since comparing every pair would take too long.
const MOST_NAMESAKES: usize = 300;

/// Marks the places that have another of their name within the map's distance. Without one, only the
/// branches of a line keep apart, by half its interval.
pub fn mark(features: &mut [Feature], project: &Project) {
    let distance_mm = |feature: &Feature| {
        let of_line = || {
            project
                .layer(feature.entry.key.layer)?
                .treatment
                .repeat_mm
                .filter(|_| feature.is_line())
                .map(|it| it / 2.0)
        };
        project.labels.duplicates_mm.into_iter().chain(of_line()).reduce(f64::max)
    };
    let mut groups: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (index, feature) in features.iter().enumerate() {
        if feature.text.is_none()
            || feature.place.list_row.is_some()
            || project.labels.objective.labels_all()
        {
            continue;
        }
        distance_mm(feature).inspect(|mm| {
            groups.entry((folded(&feature.entry.name), mm.to_bits())).or_default().push(index)
        });
    }
    for ((_, mm), group) in groups {
        let namesake =
            Namesake { name: group[0] as u32, distance: f64::from_bits(mm) * POINTS_PER_MM };
        for &index in &group {
            let is_near = |&other: &usize| {
                other != index
                    && features[other].place.point.distance(features[index].place.point)
                        < namesake.distance
            };
            if group.len() > MOST_NAMESAKES || group.iter().any(is_near) {
                features[index].place.namesake = Some(namesake);
            }
        }
    }
}
