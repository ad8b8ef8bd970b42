//! What makes a labeling good, and what a label may do to other places' symbols.

use geo::Intersects;
use kurbo::{Point, Rect};

use super::{Classes, Footprint, LabelBox, Model, Place, Positions, Ranking};

/// With [`Symbols::Labeled`], the room between a label and any other symbol, in line heights.
const CROWDING: f64 = 0.35;

/// Which symbols are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Symbols {
    /// Every symbol. Those with no label are small and quiet
    All,
    /// Only those that get their label
    Labeled,
}

/// What is done about labels that do not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overlaps {
    /// As many labels as fit.
    Forbidden,
    /// Every label, with the fewest overlapping pairs.
    FewestPairs,
    /// Every label, with the fewest that overlap another.
    FewestLabels,
}

/// What makes one labeling better than another.
#[derive(Debug, Clone, PartialEq)]
pub struct Objective {
    pub overlaps: Overlaps,
    /// Which measure of ambiguity is optimized. Both are reported.
    pub model: Model,
    pub classes: Classes,
    pub ranking: Ranking,
}

impl Default for Objective {
    fn default() -> Self {
        let (classes, ranking) = Default::default();
        Self { overlaps: Overlaps::Forbidden, model: Model::Mp1, classes, ranking }
    }
}

impl Objective {
    pub fn labels_all(&self) -> bool {
        self.overlaps != Overlaps::Forbidden
    }

    /// What a cost takes off the score.
    pub(super) fn deduction(&self, cost: u8) -> f64 {
        f64::from(cost) * self.classes.weights().iter().copied().fold(0.0, f64::max) / 10.0
    }

    /// More clearance than this makes no difference to the model.
    pub(super) fn horizon(&self) -> f64 {
        match self.model {
            Model::Mp1 => self.classes.clear_from(),
            Model::Mp2 => self.ranking.threshold,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Rules {
    pub positions: Positions,
    pub symbols: Symbols,
    /// Whether a symbol under a more important label is left out. On a map it is drawn.
    pub hides_covered: bool,
    /// Labels stay inside this convex polygon, given anticlockwise. Empty for no edge.
    pub frame: Vec<Point>,
    /// Labels stay out of these.
    pub keep_out: Vec<geo::Polygon>,
    pub objective: Objective,
}

impl Rules {
    /// The place's label at each position, closed or not.
    pub fn boxes(&self, place: &Place) -> impl Iterator<Item = (u8, Footprint)> {
        place.labels(self.positions)
    }

    pub fn label_box(&self, place: &Place, position: u8) -> Option<Footprint> {
        place.label_at(self.positions, position)
    }

    /// Whether the label is in the frame, and in no area that labels keep out of.
    pub fn allows(&self, label: &Footprint) -> bool {
        let is_kept_out = |part: &LabelBox| {
            let outline = geo::Polygon::new(
                part.corners().map(|at| (at.x, at.y)).to_vec().into(),
                Vec::new(),
            );
            self.keep_out.iter().any(|area| area.intersects(&outline))
        };
        self.is_in_frame(label)
            && (self.keep_out.is_empty() || !label.boxes().iter().any(is_kept_out))
    }

    /// Whether two places cannot both have these labels.
    pub(super) fn clash(
        &self,
        (a, label_a): (&Place, &Footprint),
        (b, label_b): (&Place, &Footprint),
    ) -> bool {
        label_a.overlaps(label_b)
            || self.displaces(label_a, b)
            || self.displaces(label_b, a)
            || self.symbols_clash(a, b)
    }

    pub(super) fn is_in_frame(&self, label: &Footprint) -> bool {
        label.boxes().iter().map(LabelBox::corners).all(|corners| {
            let mut edges = self.frame.iter().zip(self.frame.iter().cycle().skip(1));
            edges.all(|(&from, &to)| {
                corners.iter().all(|&corner| (to - from).cross(corner - from) >= 0.0)
            })
        })
    }

    /// Whether the symbol is drawn only with its label.
    pub(super) fn is_optional(&self, place: &Place) -> bool {
        self.symbols == Symbols::Labeled
            && !self.objective.labels_all()
            && place.label_size.is_some()
    }

    /// Whether a label may cover any symbol, at the cost of an overlap with that symbol's label.
    pub(super) fn may_cover_all(&self) -> bool {
        self.symbols == Symbols::Labeled && self.objective.labels_all()
    }

    /// Whether the label leaves no room for the other place's symbol.
    pub(super) fn displaces(&self, label: &Footprint, other: &Place) -> bool {
        let room = if self.is_optional(other) { CROWDING * label.line_height() } else { 0.0 };
        other.has_symbol && label.covers(other.point, other.symbol_radius + room)
    }

    /// Whether two places are too close for both to be labeled, for their symbols or their one name.
    pub(super) fn symbols_clash(&self, a: &Place, b: &Place) -> bool {
        let is_optional = |it: &Place| it.has_symbol && self.is_optional(it);
        let symbols = if is_optional(a) && is_optional(b) {
            1.5 * (a.symbol_radius + b.symbol_radius)
        } else {
            0.0
        };
        let names = a.namesake.filter(|_| a.namesake == b.namesake).map_or(0.0, |it| it.distance);
        a.point.distance_squared(b.point) < symbols.max(names).powi(2)
    }

    /// The label's clearance if this were the only other point.
    pub(super) fn clearance_from(&self, label: &Footprint, point: Point) -> f64 {
        let squared = label.sight_points(self.positions).map(|sight| sight.distance_squared(point));
        squared.fold(f64::INFINITY, f64::min).sqrt() / label.line_height()
    }

    /// A region that meets the region of every place with which this label or its symbol interacts.
    pub(super) fn reach(&self, place: &Place, label: &Footprint) -> Rect {
        let line_heights =
            if self.is_optional(place) { CROWDING.max(self.objective.horizon()) } else { 0.0 };
        let room = line_heights * label.line_height();
        label.bounds().inflate(room, room).union(place.symbol_bounds())
    }

    /// The reach of the place's pin, or of all its positions.
    pub(super) fn span(&self, place: &Place) -> Rect {
        let labels = self.boxes(place).map(|(_, label)| label).filter(|_| place.pin.is_none());
        labels
            .chain(place.pin.clone())
            .fold(place.symbol_bounds(), |span, it| span.union(self.reach(place, &it)))
    }
}
