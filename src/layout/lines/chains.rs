//! Joining the segments of one name into long lines.

use kurbo::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::layout::Baseline;

/// Ends this close together meet.
const TOUCHING_PT: f64 = 0.75;
/// Across a gap, a line goes on only if the cosine of its turn is at least this.
const MIN_STRAIGHTNESS: f64 = 0.7;
/// A sharper turn leads into the other carriageway.
const U_TURN: f64 = -0.85;

/// The longest first. Where several segments meet, a line goes on as straight as it can. Where
/// none does, it goes straight on across a gap of up to `gap_pt`. With no gap, it takes any turn.
pub fn join(segments: Vec<Vec<Point>>, gap_pt: f64) -> Vec<Baseline> {
    let mut segments: Vec<Baseline> =
        segments.into_iter().map(Baseline::new).filter(|line| line.length() > 0.0).collect();
    segments.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let ends = segments.iter().enumerate().flat_map(|(index, it)| {
        [false, true].map(|is_last| {
            GeomWithData::new(
                <(f64, f64)>::from(it.points[if is_last { it.points.len() - 1 } else { 0 }]),
                (index, is_last),
            )
        })
    });
    let (ends, mut is_used, mut chains) =
        (RTree::bulk_load(ends.collect()), vec![false; segments.len()], Vec::new());
    for first in 0..segments.len() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        let mut chain = segments[first].points.clone();
        for _both_ways in 0..2 {
            while let [.., before, end] = chain[..] {
                let way = end - before;
                let mut touching = Vec::new();
                let mut across_gap = Vec::new();
                for entry in
                    ends.locate_within_distance(end.into(), gap_pt.max(TOUCHING_PT).powi(2))
                {
                    let (index, is_last) = entry.data;
                    let next = &segments[index];
                    let onward = if is_last { -next.at(next.length()).1 } else { next.at(0.0).1 };
                    let gap = Point::from(*entry.geom()) - end;
                    if is_used[index] {
                        continue;
                    } else if gap.hypot2() <= TOUCHING_PT.powi(2) {
                        if gap_pt == 0.0 || onward.dot(way) >= U_TURN * way.length() {
                            touching.push((onward.dot(way), entry.data));
                        }
                    } else if onward.dot(way).min(gap.normalize().dot(way))
                        > MIN_STRAIGHTNESS * way.length()
                    {
                        across_gap.push((-gap.length(), entry.data));
                    }
                }
                let options = if touching.is_empty() { across_gap } else { touching };
                let Some((_, (index, is_last))) =
                    options.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))
                else {
                    break;
                };
                is_used[index] = true;
                let start = chain.len();
                chain.extend(&segments[index].points);
                if is_last {
                    chain[start..].reverse();
                }
            }
            chain.reverse();
        }
        chains.push(Baseline::new(chain));
    }
    chains.sort_by(|a, b| b.length().total_cmp(&a.length()));
    chains
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lengths(segments: &[[(i32, i32); 2]], gap_pt: f64) -> Vec<f64> {
        let points =
            |ends: &[(i32, i32); 2]| ends.map(|(x, y)| Point::new(x.into(), y.into())).into();
        join(segments.iter().map(points).collect(), gap_pt).iter().map(Baseline::length).collect()
    }

    #[test]
    fn segments_join_in_any_direction_and_a_branch_stays_apart() {
        let segments =
            [[(10, 0), (30, 0)], [(10, 0), (0, 0)], [(40, 0), (30, 0)], [(30, 0), (30, 5)]];
        assert_eq!(lengths(&segments, 0.0), [40.0, 5.0]);
    }

    #[test]
    fn a_gap_is_bridged_only_straight_ahead() {
        let segments =
            [[(0, 0), (20, 0)], [(24, 0), (30, 0)], [(33, 0), (33, 9)], [(50, 0), (55, 0)]];
        assert_eq!(lengths(&segments, 8.0), [30.0, 9.0, 5.0]);
    }
}
