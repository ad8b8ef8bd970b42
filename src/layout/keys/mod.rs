//! Key numbers: a number on the map, and its name in a list on the page.
//!
//! The list's room is set aside before the search, and only as many features as it holds are offered
//! a number. So the list needs no rule of its own in the problem, and always fits.

mod list;
mod room;

use kurbo::{Point, Rect};

pub use self::list::KeyList;
use self::list::Metrics;
use super::MapSheet;
use super::feature::Feature;
use super::points::trial;
use crate::label::{FIRST_SPOT, Rules, Spot};

/// A number has at most two digits.
const MAX_KEYS: usize = 99;
/// So many more than the trial leaves out are offered a number, beside half as many again.
const SPARE_KEYS: usize = 16;
/// With more names left out, numbers for some of them would look arbitrary.
const MAX_UNNAMED: usize = 200;

/// Gives key numbers as further positions to the features that need them most, and returns the room
/// of the list. `settled` is a room that was chosen earlier.
pub fn offer(
    sheet: &MapSheet,
    features: &mut [Feature],
    rules: &Rules,
    settled: Option<Rect>,
) -> Option<Rect> {
    for feature in features.iter_mut().filter(|feature| !feature.key_offers.is_empty()) {
        // Among names that are numbers, a key number would be read as one of them.
        if feature.entry.name.trim().parse::<f64>().is_ok_and(f64::is_finite) {
            feature.key_offers.clear();
        }
    }
    if rules.objective.labels_all() || features.iter().all(|feature| feature.key_offers.is_empty())
    {
        return settled;
    }
    let labels = trial(features, rules)?;
    let (mut unnamed, mut named): (Vec<usize>, Vec<usize>) = (0..features.len())
        .filter(|&index| !features[index].key_offers.is_empty())
        .partition(|&index| labels[index].is_none());
    if unnamed.is_empty() || unnamed.len() > MAX_UNNAMED {
        return settled;
    }
    unnamed.sort_by(|&a, &b| {
        let [a, b] = [a, b].map(|index| &features[index].place);
        a.tier.cmp(&b.tier).then(b.priority.total_cmp(&a.priority))
    });
    // The optimum may leave out other names than the trial did, but they will be nearby.
    let centres: Vec<Point> = unnamed.iter().map(|&index| features[index].place.point).collect();
    let gap_pt = |index: usize| {
        centres
            .iter()
            .map(|centre| centre.distance(features[index].place.point))
            .fold(f64::INFINITY, f64::min)
    };
    named.sort_by_cached_key(|&index| gap_pt(index).to_bits());
    named.truncate(unnamed.len() / 2 + SPARE_KEYS);
    let least_count = (unnamed.len().min(MAX_KEYS) / 2).max(1);
    let mut wanting: Vec<usize> = unnamed.into_iter().chain(named).take(MAX_KEYS).collect();

    let mut best: Option<(Rect, usize)> = None;
    for metrics in Metrics::all(sheet) {
        if best.is_some_and(|(_, capacity)| capacity >= wanting.len()) {
            break;
        }
        let column_pt = metrics.column_width_pt(wanting.iter().map(|&index| &features[index]));
        let find = || {
            room::find(
                sheet,
                features,
                &labels,
                rules,
                &metrics,
                column_pt,
                least_count..=wanting.len(),
            )
        };
        if let Some(room) = settled.or_else(find) {
            best = Some((room, metrics.capacity(room.size(), column_pt)));
        }
    }
    let (room, capacity) = best?;
    wanting.truncate(capacity);
    for index in wanting {
        let feature = &mut features[index];
        let is_shape = !feature.place.has_symbol;
        let mut offers = std::mem::take(&mut feature.key_offers);
        if is_shape {
            // Were a poor name a makeshift like the number, it would give way to any town of a lower tier.
            let has_leader = |(_, spot): &(u8, &Spot)| spot.footprint.leader().is_some();
            let led = (FIRST_SPOT..).zip(feature.place.spots()).filter(has_leader);
            feature.place.makeshifts &= led.map(|(position, _)| 1 << position).sum::<u64>();
            for offer in &mut offers {
                offer.is_makeshift = true;
            }
        }
        feature.add(offers);
    }
    Some(room)
}
