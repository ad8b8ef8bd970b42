//! Deciding which points get further positions.
//!
//! Leaders help a small crowd with free room around it. In a large one they would bury the map, so
//! there only the most important points get them.

use kurbo::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Setting;
use crate::label::Footprint;
use crate::layout::feature::Feature;

/// A map is overcrowded if the trial leaves this many names out, and that is over a third of them.
const OVERCROWDED_FROM: usize = 120;
/// How many points get leaders on a map that is not overcrowded, and on one that is.
const MAX_LED: [usize; 2] = [160, 30];
/// Likewise, the most unnamed points of its own tier or above that such a point may have around it.
const MAX_CROWD: [usize; 2] = [70, 8];
const MAX_SHIFTED: usize = 500;
// In line heights.
/// Unnamed points this close together are one crowd.
const CROWD_REACH: f64 = 5.0;
/// A named point this close to one that needs a leader may have to make way.
const NEIGHBOUR_REACH: f64 = 3.0;
/// A label that costs this much is worth the search for a better position.
const COSTLY_FROM: u8 = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Help {
    None,
    /// Positions that touch the symbol: slid along it, wrapped, smaller or abbreviated.
    Beside,
    ShortLeaders,
    /// Long leaders, and key numbers.
    Everything,
}

pub struct Plan {
    /// For each feature.
    pub help: Vec<Help>,
    /// Whether many points go unnamed anyway. Then a changed name or a leader only fills the room that
    /// plain labels leave, and no leader is long. Otherwise naming everything comes first.
    pub is_sparing: bool,
}

type PointTree = RTree<GeomWithData<[f64; 2], usize>>;

/// `labels` are those of the trial.
pub fn plan(
    setting: &Setting<'_>,
    features: &[Feature],
    labels: &[Option<(u8, Footprint)>],
) -> Plan {
    let is_open = |&index: &usize| {
        let feature = &features[index];
        feature.is_named_point()
            && feature.place.closed != u64::MAX
            && setting.sheet.frame.map_pt.contains(feature.place.point)
    };
    let mut points: Vec<usize> = (0..features.len()).filter(is_open).collect();
    points.sort_by(|&a, &b| {
        let [a, b] = [a, b].map(|index| &features[index].place);
        a.tier.cmp(&b.tier).then(b.priority.total_cmp(&a.priority))
    });
    let unnamed: Vec<usize> =
        points.iter().copied().filter(|&index| labels[index].is_none()).collect();
    let is_overcrowded = unnamed.len() >= OVERCROWDED_FROM && 3 * unnamed.len() > points.len();
    let is_sparing = is_overcrowded || setting.is_selecting();
    let mut help = vec![Help::None; features.len()];

    let is_worth_helping = |index: usize| {
        !(is_overcrowded && setting.is_selecting())
            || setting.sheet.tiers.is_important(features[index].place.tier)
    };
    let is_in_trouble = |index: usize| match &labels[index] {
        None => true,
        Some(_) if setting.is_selecting() => false,
        Some((position, label)) => {
            features[index].place.cost_at(*position) >= COSTLY_FROM
                || setting.symbols.clearance(setting.rules, index, label).0
                    < setting.rules.objective.classes.clear_from()
        }
    };
    let troubled =
        points.iter().copied().filter(|&index| is_worth_helping(index) && is_in_trouble(index));
    for index in troubled.take(MAX_SHIFTED) {
        help[index] = if is_sparing { Help::Beside } else { Help::ShortLeaders };
    }

    let reach_pt =
        |index: usize, line_heights: f64| line_heights * 1.2 * features[index].style.font_size_pt;
    let unnamed_tree = tree_of(features, &unnamed);
    let is_in_small_crowd = |&index: &usize| {
        let place = &features[index].place;
        let around = within(&unnamed_tree, place.point, reach_pt(index, CROWD_REACH));
        let mut peers = around.filter(|&other| features[other].place.tier <= place.tier);
        peers.nth(MAX_CROWD[usize::from(is_sparing)]).is_none()
    };
    let led =
        unnamed.iter().copied().filter(|&index| is_worth_helping(index)).filter(is_in_small_crowd);
    let all_tree = tree_of(features, &points);
    for index in led.take(MAX_LED[usize::from(is_sparing)]) {
        help[index] = if setting.is_selecting() { Help::ShortLeaders } else { Help::Everything };
        if is_sparing {
            continue;
        }
        // A neighbour's plain label may stand where the only leader could pass.
        for other in
            within(&all_tree, features[index].place.point, reach_pt(index, NEIGHBOUR_REACH))
        {
            help[other] = Help::Everything;
        }
    }
    Plan { help, is_sparing }
}

fn tree_of(features: &[Feature], indices: &[usize]) -> PointTree {
    let entry = |&index: &usize| {
        let Point { x, y } = features[index].place.point;
        GeomWithData::new([x, y], index)
    };
    RTree::bulk_load(indices.iter().map(entry).collect())
}

fn within(tree: &PointTree, centre: Point, radius_pt: f64) -> impl Iterator<Item = usize> {
    tree.locate_within_distance([centre.x, centre.y], radius_pt.powi(2)).map(|entry| entry.data)
}
