//! Taking the two carriageways of a road for one line, so that it gets one name.

use kurbo::Point;
use rstar::RTree;

use crate::layout::Baseline;

/// A line is the twin of a longer one if this share of it runs beside that.
const MIN_TWIN_SHARE: f64 = 0.8;
/// Shorter twins, such as slip roads, do not move the name.
const MIN_DUAL_SHARE: f64 = 0.3;

/// A line that carries a name.
pub struct Route {
    /// The first record with that name.
    pub record: usize,
    pub line: Baseline,
    /// The distance between its carriageways, if it has two. The line then runs between them.
    pub spread_pt: f64,
}

/// `chains` have one name, the longest first. Twins are at most `reach_pt` apart.
pub fn merge_carriageways(record: usize, chains: Vec<Baseline>, reach_pt: f64) -> Vec<Route> {
    if chains.len() < 2 || reach_pt == 0.0 {
        return chains.into_iter().map(|line| Route { record, line, spread_pt: 0.0 }).collect();
    }
    let step_pt = reach_pt / 4.0;
    let tree_of =
        |points: &[Point]| RTree::bulk_load(points.iter().map(|at| [at.x, at.y]).collect());
    let samples: Vec<Vec<Point>> =
        chains.iter().map(|chain| chain.between(0.0, chain.length(), step_pt)).collect();
    let mut is_twin = vec![false; chains.len()];
    let mut routes = Vec::new();
    for (index, line) in chains.into_iter().enumerate() {
        if is_twin[index] {
            continue;
        }
        let own = tree_of(&samples[index]);
        let is_beside = |at: &&Point| {
            own.locate_within_distance([at.x, at.y], reach_pt.powi(2)).next().is_some()
        };
        let mut twin_points = Vec::new();
        for (other, points) in samples.iter().enumerate().skip(index + 1) {
            let runs_beside = is_beside(&&points[points.len() / 2])
                && points.iter().filter(is_beside).count() as f64
                    >= MIN_TWIN_SHARE * points.len() as f64;
            if runs_beside && !is_twin[other] {
                is_twin[other] = true;
                twin_points.extend(points);
            }
        }
        routes.push(if twin_points.len() as f64 >= MIN_DUAL_SHARE * samples[index].len() as f64 {
            between(record, &samples[index], &tree_of(&twin_points), reach_pt)
        } else {
            Route { record, line, spread_pt: 0.0 }
        });
    }
    routes
}

/// The route halfway between a line, given as evenly spaced points, and its twins.
fn between(record: usize, points: &[Point], twins: &RTree<[f64; 2]>, reach_pt: f64) -> Route {
    let mut middles = Vec::new();
    let mut spreads_pt = Vec::new();
    for (index, &point) in points.iter().enumerate() {
        let way = points[(index + 1).min(points.len() - 1)] - points[index.saturating_sub(1)];
        let across = way.normalize().turn_90();
        let nearest = twins.nearest_neighbor([point.x, point.y]).map(|&[x, y]| Point::new(x, y));
        let offset_pt = nearest
            .filter(|twin| twin.distance(point) <= reach_pt && across.is_finite())
            .map(|twin| across.dot(twin - point));
        middles.push(offset_pt.map_or(point, |offset_pt| point + across * offset_pt / 2.0));
        spreads_pt.extend(offset_pt.map(f64::abs));
    }
    spreads_pt.sort_by(f64::total_cmp);
    let spread_pt = spreads_pt.get(spreads_pt.len() * 4 / 5).copied().unwrap_or_default();
    Route { record, line: Baseline::new(middles), spread_pt }
}
