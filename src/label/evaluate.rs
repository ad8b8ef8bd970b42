//! The one evaluator: it checks a choice of positions against the geometry, and scores it.

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashMap;

use super::contest::{Prospect, Survey};
use super::geometry::{envelope, spot};
use super::symbols::SymbolIndex;
use super::{Footprint, ListRow, Model, Objective, Place, Problem, Rules, Totals};
use crate::error::{Diagnostic, Result};

#[derive(Debug, Clone, PartialEq)]
pub struct Labeling {
    /// One for each place.
    pub outcomes: Vec<Outcome>,
    pub totals: Totals,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Outcome {
    Placed(Label),
    Unplaced { reason: Reason, symbol_shown: bool },
}

#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    /// Counted from 0. A pinned label has none.
    pub position: Option<u8>,
    pub footprint: Footprint,
    /// In line heights; infinite if there is no other symbol.
    pub clearance: f64,
    /// The place that this label is most easily mistaken for.
    pub nearest: Option<usize>,
    /// How many other labels it overlaps.
    pub overlaps: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Reason {
    NoName,
    /// The line is too short or too winding for its name, or the area too small.
    NoRoom,
    /// Every position meets a layer or a piece of furniture that labels must keep off.
    Obstructed,
    /// Every position leaves the frame.
    OutsideFrame,
    /// Every position within the frame enters an area that labels keep out of.
    KeptOut,
    /// Every position within the frame covers the symbol of one of these places.
    CoversSymbols(Vec<usize>),
    /// Every allowed position is taken by the label or symbol of one of these places.
    BlockedBy(Vec<usize>),
    /// It shares its spot with this place, and their list has no room for it.
    NotInList(usize),
    /// A position is free, but the search ended or the place was set aside in a crowd.
    NotTried,
}

impl Outcome {
    pub fn label(&self) -> Option<&Label> {
        match self {
            Self::Placed(label) => Some(label),
            Self::Unplaced { .. } => None,
        }
    }

    pub fn is_symbol_shown(&self) -> bool {
        !matches!(self, Self::Unplaced { symbol_shown: false, .. })
    }
}

impl Labeling {
    pub fn positions(&self) -> Vec<Option<u8>> {
        self.outcomes.iter().map(|outcome| outcome.label()?.position).collect()
    }

    /// The places whose labels break a rule at these positions.
    pub(super) fn offenders(problem: &Problem, positions: &[Option<u8>]) -> Vec<usize> {
        let map = Map::new(problem, positions);
        let breaks_a_rule =
            |&index: &usize| positions[index].is_some() && map.outcome(index, positions).is_err();
        (0..positions.len()).filter(breaks_a_rule).collect()
    }

    /// Fails if a label breaks a rule, which would be a fault in the solver.
    pub(super) fn of(problem: &Problem, survey: &Survey, positions: &[Option<u8>]) -> Result<Self> {
        let map = Map::new(problem, positions);
        let outcome = |index| map.outcome(index, positions);
        let outcomes: Vec<Outcome> =
            (0..positions.len()).into_par_iter().map(outcome).collect::<Result<_>>()?;
        let labels: Vec<_> = outcomes
            .iter()
            .zip(survey)
            .filter_map(|(outcome, prospect)| Some((outcome.label()?, prospect)))
            .collect();
        // Pins are no choice of the solver's, so they are no part of its goals. A list scores once.
        let chosen = || {
            let all = problem.places().iter().zip(&outcomes).zip(survey);
            all.filter(|((place, _), _)| !place.is_listed())
                .filter_map(|((_, outcome), prospect)| Some((outcome.label()?, prospect)))
                .filter(|(label, _)| label.position.is_some())
        };
        let Objective { classes, ranking, model, .. } = &problem.rules().objective;
        type Pick<'a> = &'a dyn Fn(&Label, &Prospect) -> f64;
        let score = |pick: Pick<'_>| {
            chosen()
                .fold(0.0, |sum, (label, prospect)| sum + classes.weight_of(pick(label, prospect)))
        };
        let penalty = |pick: Pick<'_>| {
            ranking
                .penalty(chosen().map(|(label, prospect)| (prospect.area, pick(label, prospect))))
        };
        let merit =
            |pick: Pick<'_>| if *model == Model::Mp1 { score(pick) } else { -penalty(pick) };
        let actual: Pick<'_> = &|label, _| label.clearance;
        // The thesis's index (5.4.3), over the places that are labeled.
        let (best, worst) =
            (merit(&|_, prospect| prospect.most), merit(&|_, prospect| prospect.least));
        let index = if best == worst { 0.0 } else { (best - merit(actual)) / (best - worst) };
        let totals = Totals {
            ambiguous: labels
                .iter()
                .filter(|(label, _)| label.clearance < classes.clear_from())
                .count(),
            score: score(actual),
            deductions: problem
                .places()
                .iter()
                .zip(&outcomes)
                .filter(|(place, _)| !place.is_listed())
                .filter_map(|(place, it)| Some(place.cost_at(it.label()?.position?)))
                .fold(0.0, |sum, cost| sum + problem.rules().objective.deduction(cost)),
            penalty: penalty(actual),
            ambiguity_index: index.clamp(0.0, 1.0),
            ..Totals::counting(labels.iter().map(|(label, _)| label.overlaps))
        };
        Ok(Self { outcomes, totals })
    }
}

/// The chosen labels, indexed for the questions that the evaluator asks.
struct Map<'a> {
    places: &'a [Place],
    rules: &'a Rules,
    labels: Vec<Option<Footprint>>,
    reaches: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    /// The symbols that do not depend on a label.
    fixed: SymbolIndex<'a>,
    /// The optional symbols that have their label.
    selected: SymbolIndex<'a>,
    /// The place in the first row of each stacked list.
    list_heads: FxHashMap<u64, usize>,
}

impl<'a> Map<'a> {
    fn new(problem: &'a Problem, positions: &[Option<u8>]) -> Self {
        let (places, rules) = (problem.places(), problem.rules());
        let label = |(place, &position): (&Place, &Option<u8>)| {
            place.pin.clone().or_else(|| rules.label_box(place, position?))
        };
        let labels: Vec<_> = places.iter().zip(positions).map(label).collect();
        let reaches = labels.iter().enumerate().filter_map(|(index, label)| {
            let reach = envelope(rules.reach(&places[index], label.as_ref()?));
            Some(GeomWithData::new(Rectangle::from_aabb(reach), index))
        });
        let is_optional = |index: usize| rules.is_optional(&places[index]);
        let (reaches, fixed) = rayon::join(
            || RTree::bulk_load(reaches.collect()),
            || SymbolIndex::new(places, |index| !is_optional(index)),
        );
        let selected =
            SymbolIndex::new(places, |index| is_optional(index) && labels[index].is_some());
        let mut list_heads = FxHashMap::default();
        for (index, place) in places.iter().enumerate() {
            if let Some(ListRow { list, row: 0 }) = place.list_row {
                list_heads.insert(list, index);
            }
        }
        Self { places, rules, labels, reaches, fixed, selected, list_heads }
    }

    /// A listed name stands in its row if the head of its list has a position with that row.
    fn listed_outcome(&self, ListRow { list, row }: ListRow, positions: &[Option<u8>]) -> Outcome {
        let Some(&head) = self.list_heads.get(&list) else {
            return Outcome::Unplaced { reason: Reason::NoRoom, symbol_shown: true };
        };
        match &self.labels[head] {
            Some(whole) if usize::from(row) < whole.name_count() => Outcome::Placed(Label {
                position: positions[head].filter(|_| self.places[head].pin.is_none()),
                footprint: whole.text_boxes()[usize::from(row)].into(),
                clearance: f64::INFINITY,
                nearest: None,
                overlaps: 0,
            }),
            _ => Outcome::Unplaced { reason: Reason::NotInList(head), symbol_shown: true },
        }
    }

    fn outcome(&self, index: usize, positions: &[Option<u8>]) -> Result<Outcome> {
        if let Some(list_row) = self.places[index].list_row.filter(|list_row| list_row.row > 0) {
            return Ok(self.listed_outcome(list_row, positions));
        }
        let position = positions[index].filter(|_| self.places[index].pin.is_none());
        let Some(area) = self.labels[index].clone() else {
            return Ok(Outcome::Unplaced {
                reason: self.reason(index),
                symbol_shown: self.shows_bare(index),
            });
        };
        let overlaps = self.blockers(index, &area).count();
        let is_free = self.fixed.obstacle(self.rules, index, &area).is_none()
            && (overlaps == 0 || self.rules.objective.labels_all());
        if position.is_some_and(|at| {
            !(is_free && self.places[index].is_open_at(at) && self.rules.allows(&area))
        }) {
            let cause = format!("internal error: the solver broke a rule with label {}", index + 1);
            return Err(Diagnostic::new(cause));
        }
        let [fixed, selected] = [&self.fixed, &self.selected]
            .map(|symbols| symbols.clearance(self.rules, index, &area));
        let (clearance, nearest) = if selected.0 < fixed.0 { selected } else { fixed };
        Ok(Outcome::Placed(Label { position, footprint: area, clearance, nearest, overlaps }))
    }

    fn labels_near(&self, region: kurbo::Rect) -> impl Iterator<Item = (usize, &Footprint)> {
        let found = self.reaches.locate_in_envelope_intersecting(envelope(region));
        found.filter_map(|entry| Some((entry.data, self.labels[entry.data].as_ref()?)))
    }

    /// The labeled places that are in conflict with this label.
    fn blockers(&self, index: usize, label: &Footprint) -> impl Iterator<Item = usize> {
        let (rules, place) = (self.rules, &self.places[index]);
        let blocks = move |&(other, theirs): &(usize, &Footprint)| {
            other != index && rules.clash((place, label), (&self.places[other], theirs))
        };
        self.labels_near(rules.reach(place, label)).filter(blocks).map(|(other, _)| other)
    }

    /// Whether the symbol of a place with no label is drawn.
    fn shows_bare(&self, index: usize) -> bool {
        let place = &self.places[index];
        let symbol = spot(place.point).inflate(place.symbol_radius, place.symbol_radius);
        let is_covered =
            || self.labels_near(symbol).any(|(_, label)| self.rules.displaces(label, place));
        self.rules.objective.labels_all()
            || !(self.rules.is_optional(place) || (self.rules.hides_covered && is_covered()))
    }

    fn reason(&self, index: usize) -> Reason {
        let place = &self.places[index];
        let importance = |&other: &usize| (self.places[other].tier, other);
        let (mut covered, mut blockers) = (Vec::new(), Vec::new());
        let open = || self.rules.boxes(place).filter(|it| place.is_open_at(it.0));
        for (_, label) in open().filter(|(_, label)| self.rules.allows(label)) {
            if let Some(symbol) = self.fixed.obstacle(self.rules, index, &label) {
                covered.push(symbol);
            } else if let Some(blocker) = self.blockers(index, &label).min_by_key(importance) {
                blockers.push(blocker);
            } else {
                return Reason::NotTried;
            }
        }
        let by_importance = |mut places: Vec<usize>| {
            places.sort_unstable_by_key(importance);
            places.dedup();
            places
        };
        match (covered.is_empty(), blockers.is_empty()) {
            _ if place.label_size.is_none() => Reason::NoName,
            (true, true) if self.rules.boxes(place).next().is_none() => Reason::NoRoom,
            (true, true) if open().next().is_none() => Reason::Obstructed,
            (true, true) if open().any(|it| self.rules.is_in_frame(&it.1)) => Reason::KeptOut,
            (true, true) => Reason::OutsideFrame,
            (false, true) => Reason::CoversSymbols(by_importance(covered)),
            (_, false)
                if self.rules.objective.labels_all()
                    && blockers.iter().all(|&it| self.places[it].pin.is_none()) =>
            {
                Reason::NotTried
            }
            (_, false) => Reason::BlockedBy(by_importance(blockers)),
        }
    }
}
