//! What is under the pointer.

use geo::Intersects;
use kurbo::{Point, Rect};

use crate::label::LabelBox;
use crate::studio::selection::Selection;
use crate::studio::solving::Picture;

// On the screen, in its points.
pub const REACH: f64 = 5.0;
const HANDLE_GAP: f64 = 14.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hit {
    Label(usize),
    Symbol(usize),
    /// The knob that turns the selected label.
    Handle(usize),
    Area(usize),
    /// A piece of furniture.
    Panel(usize),
}

impl Hit {
    pub fn place(self) -> Option<usize> {
        match self {
            Self::Label(place) | Self::Symbol(place) | Self::Handle(place) => Some(place),
            Self::Area(_) | Self::Panel(_) => None,
        }
    }
}

impl Picture {
    pub fn label_box(&self, place: usize) -> Option<LabelBox> {
        self.answer.labeling.outcomes[place].label().map(|label| label.footprint.area)
    }
}

/// The one selected label, and where its knob is above it.
pub fn handle(
    picture: &Picture,
    selection: &Selection,
    pt_per_unit: f64,
) -> Option<(usize, Point)> {
    let &[key] = selection.places() else { return None };
    let place = picture.layout.find(key)?;
    let area = picture.label_box(place)?;
    Some((place, area.at((area.local.center().x, area.local.y1 + HANDLE_GAP * pt_per_unit))))
}

pub fn at(picture: &Picture, selection: &Selection, point: Point, pt_per_unit: f64) -> Option<Hit> {
    let (problem, reach_pt) = (&picture.layout.problem, REACH * pt_per_unit);
    if let Some((place, _)) =
        handle(picture, selection, pt_per_unit).filter(|it| it.1.distance(point) < reach_pt)
    {
        return Some(Hit::Handle(place));
    }
    let sheet = picture.layout.map_sheet()?;
    if let Some(panel) = sheet.panels.iter().rposition(|it| it.bounds.contains(point)) {
        return Some(Hit::Panel(panel));
    }
    let (mut label, mut symbol) = (None, (reach_pt, None));
    for (index, (place, outcome)) in
        problem.places().iter().zip(&picture.answer.labeling.outcomes).enumerate()
    {
        // A selected place is marked on the map even if its symbol is not drawn.
        let is_selected = || selection.has(picture.layout.entries[index].key);
        let gap_pt = place.point.distance_squared(point).sqrt() - place.symbol_radius;
        if gap_pt < symbol.0
            && place.symbol_radius > 0.0
            && (outcome.is_symbol_shown() || is_selected())
        {
            symbol = (gap_pt, Some(index));
        }
        if outcome.label().is_some_and(|it| {
            it.footprint
                .text_boxes()
                .iter()
                .any(|area| area.nearest_to(point).distance_squared(point) < 1e-12)
        }) && (label.is_none() || is_selected())
        {
            label = Some(index);
        }
    }
    let area = || {
        problem.rules().keep_out[..sheet.project.keep_out.len()]
            .iter()
            .rposition(|it| it.intersects(&geo::Point::new(point.x, point.y)))
    };
    let symbol = symbol.1.filter(|_| label.is_none() || symbol.0 < 0.0).map(Hit::Symbol);
    symbol.or(label.map(Hit::Label)).or_else(|| area().map(Hit::Area))
}

/// The places whose symbol, or the centre of whose label, is drawn in the rectangle.
pub fn within(picture: &Picture, rect: Rect) -> impl Iterator<Item = usize> {
    let places = picture.layout.problem.places();
    (0..places.len()).filter(move |&place| {
        (picture.answer.labeling.outcomes[place].is_symbol_shown()
            && places[place].symbol_radius > 0.0
            && rect.contains(places[place].point))
            || picture.label_box(place).is_some_and(|area| rect.contains(area.centre()))
    })
}
