//! A point, a line or an area on its way to becoming a place of the problem.

use std::sync::Arc;

use geo::Coord;
use kurbo::{Point, Rect};

use super::forms::{Form, Offer, POOR_FROM, Wording, keep_cheapest};
use super::{Entry, Omission, TierStyle};
use crate::label::{FIRST_SPOT, MOST_SPOTS, Place, Spot};
use crate::project::{Layer, Name, PlaceKey};
use crate::text::{ShapedText, Shaper};

/// Where a feature goes that the projection cannot show.
pub const OFF_THE_PAGE: Point = Point::new(-1e6, -1e6);
/// The rest of a place's spots are kept for key numbers and a saved label.
pub const MAX_NAME_SPOTS: usize = MOST_SPOTS - 8;
/// The far end of a longer line no longer seems to belong to its point.
const LONGEST_LINE_EM: f64 = 14.0;

#[derive(Clone)]
pub struct Feature {
    pub place: Place,
    pub entry: Entry,
    pub style: TierStyle,
    /// Among the points of its own layer.
    pub own_tier: u8,
    pub text: Option<Arc<ShapedText>>,
    /// One for each of the place's spots.
    pub forms: Option<Arc<[Form]>>,
    /// What the best position of a point's ring costs. Its other costs count from there.
    pub base_cost: f64,
    /// Of an area.
    pub extent: Option<Rect>,
    /// Where a key number could stand. These become spots if the page has room for its list.
    pub key_offers: Vec<Offer>,
}

impl Feature {
    /// With no name yet. `point` is a [`PlaceKey::point`].
    pub fn new(layer: &Layer, point: usize, source: Coord, place: Place, style: TierStyle) -> Self {
        let name = layer.name_of(point).to_owned();
        let entry =
            Entry { name, source, key: PlaceKey { layer: layer.id, point }, omission: None };
        Self {
            place,
            entry,
            style,
            own_tier: 0,
            text: None,
            forms: None,
            base_cost: 0.0,
            extent: None,
            key_offers: Vec::new(),
        }
    }

    /// A named feature that the map leaves out, but the report lists.
    pub fn omitted(mut self, omission: Omission) -> Self {
        self.entry.omission = Some(omission);
        self.place.has_symbol = false;
        self
    }

    /// With `may_wrap`, a very long name is set on two lines from the start.
    pub fn set_name(&mut self, name: &Name, may_wrap: bool, shaper: &mut Shaper) {
        let plain = Wording::plain(name, &self.style);
        let mut text = plain.form(&self.style, shaper).text;
        if may_wrap
            && text.advance_em > LONGEST_LINE_EM
            && let Some(wrapped) = plain.wrapped(2)
        {
            text = wrapped.form(&self.style, shaper).text;
        }
        self.text = Some(text).filter(|text| text.advance_em > 0.0);
        self.set_style(self.style);
    }

    /// The style must have the font in which the name was shaped.
    pub fn set_style(&mut self, style: TierStyle) {
        self.style = style;
        self.place.label_size = self.text.as_ref().map(|text| style.label_size_pt(text));
        let wrapped = self.plain_form().filter(|form| !form.text.lines.is_empty());
        self.place.line_height = wrapped.map(|form| form.line_height_pt(&style));
        if self.entry.key.point < PlaceKey::FIRST_SHAPE {
            self.place.symbol_radius = style.symbol_radius_pt;
        }
    }

    /// Appends positions, as far as there is room for them.
    pub fn add(&mut self, offers: impl IntoIterator<Item = Offer>) {
        let mut spots = self.place.spots().to_vec();
        let mut forms = self.forms().to_vec();
        for offer in offers.into_iter().take(MOST_SPOTS - spots.len()) {
            self.place.makeshifts |=
                u64::from(offer.is_makeshift) << (usize::from(FIRST_SPOT) + spots.len());
            spots.push(Spot { footprint: offer.footprint, cost: offer.cost.round() as u8 });
            forms.push(offer.form);
        }
        if !spots.is_empty() {
            self.place.spots = Some(spots.into());
            self.forms = Some(forms.into());
        }
    }

    /// For a line or an area, whose best position costs nothing.
    pub fn add_for_shape(&mut self, mut offers: Vec<Offer>) {
        keep_cheapest(&mut offers, MAX_NAME_SPOTS);
        let least = offers.first().map_or(0.0, |offer| offer.cost);
        for offer in &mut offers {
            offer.cost -= least;
            offer.is_makeshift = offer.cost >= POOR_FROM;
        }
        self.add(offers);
    }

    pub fn forms(&self) -> &[Form] {
        self.forms.as_deref().unwrap_or_default()
    }

    pub fn plain_form(&self) -> Option<Form> {
        Some(Form::straight(self.text.clone()?, self.style.font_size_pt))
    }

    pub fn is_line(&self) -> bool {
        PlaceKey::shape_of(self.entry.key.point).is_some_and(|(_, label)| label > 0)
    }

    /// Whether it is a point whose name needs a position of its own.
    pub fn is_named_point(&self) -> bool {
        self.place.has_symbol && self.text.is_some()
    }
}
