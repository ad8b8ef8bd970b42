//! Joining the segments of one name into long lines.

use kurbo::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Baseline;

/// Ends this close together meet.
const GAP_PT: f64 = 0.75;

/// The longest first. Where several segments meet, a line goes on as straight as it can.
pub fn join(segments: Vec<Vec<Point>>) -> Vec<Baseline> {
    let mut segments: Vec<Baseline> =
        segments.into_iter().map(Baseline::new).filter(|it| it.length() > 0.0).collect();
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
                let straightness = |&(index, is_last): &(usize, bool)| {
                    let (next, sign) = (&segments[index], if is_last { -1.0 } else { 1.0 });
                    sign * next.at(if is_last { next.length() } else { 0.0 }).1.dot(end - before)
                };
                let free = ends
                    .locate_within_distance(end.into(), GAP_PT.powi(2))
                    .map(|it| it.data)
                    .filter(|it| !is_used[it.0]);
                let Some((index, is_last)) =
                    free.max_by(|a, b| straightness(a).total_cmp(&straightness(b)))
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

    #[test]
    fn segments_join_in_any_direction_and_a_branch_stays_apart() {
        let segments =
            [[(10, 0), (30, 0)], [(10, 0), (0, 0)], [(40, 0), (30, 0)], [(30, 0), (30, 5)]];
        let chains = join(
            segments.map(|ends| ends.map(|(x, y)| Point::new(x.into(), y.into())).into()).into(),
        );
        assert_eq!(chains.iter().map(Baseline::length).collect::<Vec<_>>(), [40.0, 5.0]);
    }
}
