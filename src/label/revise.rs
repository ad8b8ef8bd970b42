//! Answering a small edit by solving only the places around it. All other labels stay as they are.

use kurbo::Rect;
use rstar::RTree;
use rstar::primitives::Rectangle;

use super::contest::Prospect;
use super::evaluate::Label;
use super::geometry::envelope;
use super::{Answer, Footprint, Labeling, Place, Problem, Rules, Verdict, solve};
use crate::solve::{Budget, Settings, Strategy};

/// An edit that changes more places than this is no small one.
const MOST_CHANGES: usize = 100;
/// So many of the unlabeled places around an edit get another try, the most important first.
const MOST_RETRIES: usize = 25;

struct Region(RTree<Rectangle<[f64; 2]>>);

impl Region {
    fn new(rects: impl IntoIterator<Item = Rect>) -> Self {
        Self(RTree::bulk_load(
            rects.into_iter().map(|it| Rectangle::from_aabb(envelope(it))).collect(),
        ))
    }

    fn meets(&self, rect: Rect) -> bool {
        self.0.locate_in_envelope_intersecting(envelope(rect)).next().is_some()
    }
}

/// `earlier_index` finds each place in the earlier problem. `None` if the edit is not small.
///
/// The answer is valid, but its bound is trivial, and its penalty and index know nothing of areas.
pub fn revise(
    problem: &Problem,
    (earlier, labeling): (&Problem, &Labeling),
    earlier_index: &[Option<usize>],
    settings: Settings,
    budget: &Budget,
) -> Option<Answer> {
    let (places, rules) = (problem.places(), problem.rules());
    let (areas, earlier_areas) = (&rules.keep_out, &earlier.rules().keep_out);
    if *rules != (Rules { keep_out: areas.clone(), ..earlier.rules().clone() }) {
        return None;
    }
    let same =
        |index: usize| earlier_index[index].filter(|&old| earlier.places()[old] == places[index]);
    let mut is_gone = vec![true; earlier.places().len()];
    (0..places.len()).filter_map(same).for_each(|old| is_gone[old] = false);
    let held = |old: usize| labeling.outcomes[old].label();
    let footprint = |old: usize| {
        let place = &earlier.places()[old];
        held(old).map_or(place.symbol_bounds(), |label| rules.reach(place, &label.footprint))
    };
    let bounds = |area: &geo::Polygon| {
        geo::BoundingRect::bounding_rect(area)
            .map(|it| Rect::new(it.min().x, it.min().y, it.max().x, it.max().y))
    };
    let claimed: Vec<Rect> = (0..places.len())
        .filter(|&index| same(index).is_none())
        .map(|index| rules.span(&places[index]))
        .chain(areas.iter().filter(|area| !earlier_areas.contains(area)).filter_map(bounds))
        .collect();
    let vacated: Vec<Rect> = (0..is_gone.len())
        .filter(|&old| is_gone[old])
        .map(footprint)
        .chain(earlier_areas.iter().filter(|area| !areas.contains(area)).filter_map(bounds))
        .collect();
    if claimed.len().max(vacated.len()) > MOST_CHANGES {
        return None;
    }

    // Labels in the way are free to move, and so are those that they could push aside.
    let (claimed, vacated) = (Region::new(claimed), Region::new(vacated));
    let kept = |index: usize| same(index).and_then(held);
    let is_hit =
        |region: &Region, index: usize| same(index).is_some_and(|old| region.meets(footprint(old)));
    let changed: Vec<&Place> =
        (0..places.len()).filter(|&it| same(it).is_none()).map(|it| &places[it]).collect();
    let is_evicted = |index: usize| {
        let clashes = |label: &Footprint, other: &Place| match &other.pin {
            Some(pin) => rules.clash((&places[index], label), (other, pin)),
            None => rules.displaces(label, other),
        };
        kept(index).filter(|_| is_hit(&claimed, index)).is_some_and(|it| {
            !rules.allows(&it.footprint)
                || changed.iter().any(|other| clashes(&it.footprint, other))
        })
    };
    // The positions of a line or an area lie far apart, and would stir up much of the map.
    let has_ring = |index: usize| places[index].has_symbol;
    let pushing =
        (0..places.len()).filter(|&it| has_ring(it) && kept(it).is_some() && is_hit(&claimed, it));
    let pushed = Region::new(pushing.map(|index| rules.span(&places[index])));
    let is_free = |index: usize| match kept(index) {
        _ if places[index].pin.is_some() || places[index].label_size.is_none() => false,
        _ if places[index].is_listed() => false,
        _ if same(index).is_none() => true,
        Some(_) if !has_ring(index) => is_evicted(index),
        Some(_) => is_hit(&pushed, index) || is_hit(&vacated, index),
        None => is_hit(&pushed, index) || vacated.meets(rules.span(&places[index])),
    };
    let mut is_free: Vec<bool> = (0..places.len()).map(is_free).collect();
    let is_retry =
        |&index: &usize| is_free[index] && same(index).is_some() && kept(index).is_none();
    let mut retries: Vec<usize> =
        (0..places.len()).filter(is_retry).filter(|_| !rules.objective.labels_all()).collect();
    retries.sort_by(|&a, &b| places[b].priority.total_cmp(&places[a].priority));
    retries.into_iter().skip(MOST_RETRIES).for_each(|index| is_free[index] = false);
    let labels: Vec<_> = (0..places.len()).map(kept).collect();
    let settings = Settings { strategy: Strategy::Heuristic, ..settings };
    // So short a search may do worse than moving only what must move.
    let must_move: Vec<bool> =
        (0..places.len()).map(|it| is_free[it] && (same(it).is_none() || is_evicted(it))).collect();
    let least = (!rules.objective.labels_all())
        .then(|| relabel(problem, &labels, &must_move, settings, budget))
        .flatten();
    let merit = |labeling: &Labeling| {
        let mut counts =
            vec![0; usize::from(places.iter().map(|it| it.tier).max().unwrap_or(0)) + 1];
        places
            .iter()
            .zip(&labeling.outcomes)
            .filter(|it| it.1.label().is_some())
            .for_each(|it| counts[usize::from(it.0.tier)] += 1);
        (counts, labeling.totals.score - labeling.totals.deductions)
    };
    let both = least.into_iter().chain(relabel(problem, &labels, &is_free, settings, budget));
    let labeling =
        both.reduce(|least, wider| if merit(&wider) > merit(&least) { wider } else { least })?;
    let verdict = Verdict::unproven(problem, &labeling, budget.elapsed_s());
    Some(Answer { labeling, verdict })
}

/// Solves the free places among the other labels, which stay.
pub(super) fn relabel(
    problem: &Problem,
    labels: &[Option<&Label>],
    is_free: &[bool],
    settings: Settings,
    budget: &Budget,
) -> Option<Labeling> {
    let (places, rules) = (problem.places(), problem.rules());
    let around =
        Region::new((0..places.len()).filter(|&it| is_free[it]).map(|it| rules.span(&places[it])));
    let in_window = |index: usize| match labels[index] {
        _ if places[index].is_listed() => None,
        _ if is_free[index] || places[index].pin.is_some() => Some(places[index].clone()),
        // Where overlaps are allowed, a label that stays is no obstacle but a cost.
        Some(label) if rules.objective.labels_all() => {
            Some(Place { closed: !(1 << label.position?), ..places[index].clone() })
        }
        Some(label) => Some(Place { pin: Some(label.footprint.clone()), ..places[index].clone() }),
        None => (!rules.is_optional(&places[index]))
            .then(|| Place { label_size: None, ..places[index].clone() }),
    };
    let near = (0..places.len()).filter_map(|index| Some((index, in_window(index)?)));
    let (indices, window): (Vec<usize>, Vec<Place>) =
        near.filter(|(_, it)| around.meets(rules.span(it))).unzip();

    let mut positions: Vec<Option<u8>> = labels.iter().map(|label| (*label)?.position).collect();
    if !window.is_empty() {
        let local = solve(&Problem::new(window, rules.clone()), settings, budget, |_| {}).ok()?;
        let solved = indices.into_iter().zip(local.labeling.positions());
        solved.filter(|&(index, _)| is_free[index]).for_each(|(index, at)| positions[index] = at);
    }
    let survey = vec![Prospect { area: 0, least: 0.0, most: 0.0 }; places.len()];
    Labeling::of(problem, &survey, &positions).ok()
}
