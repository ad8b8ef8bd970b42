//! The sizes of a layer's areas, and of their names. A layer has at most three sizes of text.

use super::Region;
use crate::layout::MapSheet;
use crate::project::{Layer, Nature};

/// The large areas start somewhere between these multiples of the median area, and the small ones
/// between their inverses.
const CLASS_RATIOS: [f64; 2] = [3.0, 7.0];
const LARGE_GROWTH: f64 = 1.3;
/// A large area has larger type only if it is as large as a square of so many ems of that type.
const ROOMY_AREA_EM: f64 = 5.0;
/// A name in capitals or on a sea grows by the font's size for each so many ems of its area's width.
const WIDE_AREA_EM: f64 = 36.0;
const MAX_GROWTH: f64 = 1.6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SizeClass {
    Large,
    Medium,
    Small,
}

pub struct AreaClasses {
    large_from_pt2: f64,
    medium_from_pt2: f64,
    /// The areas from this size up have the first of the sizes of text.
    roomy_from_pt2: f64,
    /// Of the names of roomy areas, of the others, and of those that must shrink.
    sizes_pt: [f64; 3],
}

impl AreaClasses {
    /// `regions` are those that have a name.
    pub fn new(sheet: &MapSheet, layer: &Layer, regions: &[&Region], font_size_pt: f64) -> Self {
        let mut areas: Vec<f64> = regions.iter().map(|region| region.area_pt2.max(1e-9)).collect();
        areas.sort_by(f64::total_cmp);
        let median = areas.get(areas.len() / 2).copied().unwrap_or_default();
        let large_from_pt2 = widest_gap(&areas, CLASS_RATIOS.map(|ratio| median * ratio));
        let medium_from_pt2 =
            widest_gap(&areas, [median / CLASS_RATIOS[1], median / CLASS_RATIOS[0]]);

        let base_pt = layer.look.size_pt.unwrap_or(font_size_pt);
        let grows = layer.treatment.capitals || layer.treatment.nature == Nature::Sea;
        let growth = |area_pt2: f64| {
            if grows {
                (0.9 + area_pt2.sqrt() / base_pt / WIDE_AREA_EM).clamp(1.0, MAX_GROWTH)
            } else {
                1.0
            }
        };
        let size_pt = |growth: f64| base_pt + (base_pt * (growth - 1.0) * 2.0).round() / 2.0;
        let medium_pt = size_pt(growth(median));
        let smallest_pt = sheet.project.labels.smallest_size_pt(base_pt).min(medium_pt);
        // Larger type that must shrink again would make a large area look smaller than its peers.
        let least_pt2 = (ROOMY_AREA_EM * LARGE_GROWTH * medium_pt).powi(2);
        let roomy_from_pt2 = if large_from_pt2 >= least_pt2 {
            large_from_pt2
        } else {
            widest_gap(&areas, [least_pt2, 1.5 * least_pt2])
        };
        let roomy = &areas[areas.partition_point(|&area| area < roomy_from_pt2)..];
        // One or two larger names among many would pass for a rank that they do not have.
        let is_a_class = roomy.len() >= 3 || areas.len() < 30;
        let Some(&typical_pt2) = roomy.get(roomy.len() / 2).filter(|_| is_a_class) else {
            // With no roomy area, the third size is spent on a gentler step down.
            let halfway_pt = (medium_pt + smallest_pt).round() / 2.0;
            let between_pt = if smallest_pt < 0.75 * medium_pt { halfway_pt } else { smallest_pt };
            let sizes_pt = [medium_pt, between_pt, smallest_pt];
            return Self { large_from_pt2, medium_from_pt2, roomy_from_pt2: 0.0, sizes_pt };
        };
        let large_pt = size_pt(growth(typical_pt2).max(LARGE_GROWTH * growth(median)));
        Self {
            large_from_pt2,
            medium_from_pt2,
            roomy_from_pt2,
            sizes_pt: [large_pt, medium_pt, smallest_pt],
        }
    }

    pub fn class_of(&self, region: &Region) -> SizeClass {
        if region.area_pt2 >= self.large_from_pt2 {
            SizeClass::Large
        } else if region.area_pt2 >= self.medium_from_pt2 {
            SizeClass::Medium
        } else {
            SizeClass::Small
        }
    }

    /// The size of the region's name, and then those that it may shrink to.
    pub fn sizes_pt(&self, region: &Region) -> Vec<f64> {
        let mut sizes_pt =
            self.sizes_pt[usize::from(region.area_pt2 < self.roomy_from_pt2)..].to_vec();
        sizes_pt.dedup();
        sizes_pt
    }
}

/// The middle of the widest gap between the sorted areas in this range, so that no limit between two
/// classes parts areas that look equal.
fn widest_gap(areas: &[f64], [low, high]: [f64; 2]) -> f64 {
    let within = areas.iter().copied().filter(|area| (low..high).contains(area));
    let marks: Vec<f64> = [low].into_iter().chain(within).chain([high]).collect();
    let widest = marks.windows(2).max_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0])));
    widest.map_or(low, |gap| (gap[0] * gap[1]).sqrt())
}
