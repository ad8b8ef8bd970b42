//! A picture of a table of boxes: the points, the chosen boxes, and each name fitted into its box.

use std::sync::Arc;

use kurbo::{Affine, Circle, Rect};

use super::{Group, Item, Paint, Pen, Scene, Text, places, polyline};
use crate::color::Color;
use crate::label::{LabelBox, Labeling};
use crate::layout::Layout;
use crate::project::Page;
use crate::text::{Font, Shaper};

const INK: Color = Color::hex(0x1f1e1c);
const UNLABELED: Color = Color::hex(0xd55e00);

pub fn scene(layout: &Layout, labeling: &Labeling, page: &Page) -> Scene {
    let places = layout.problem.places();
    let placed = || {
        labeling
            .outcomes
            .iter()
            .enumerate()
            .filter_map(|(index, o)| Some((index, o.label()?.footprint.area)))
    };
    let reach = |place: &crate::label::Place| {
        Rect::from_center_size(place.point, place.label_size.unwrap_or_default())
    };
    let content = places
        .iter()
        .map(reach)
        .chain(placed().map(|(_, area)| area.bounds()))
        .reduce(|a, b| a.union(b));
    let content = content.unwrap_or_default();
    let page_pt = page.size_pt(content.size());
    let scale = 0.92 * (page_pt.width / content.width()).min(page_pt.height / content.height());
    let to_page = Affine::translate(-content.center().to_vec2())
        .then_scale(scale)
        .then_translate(page_pt.to_vec2() / 2.0);

    let outline = |(_, area): (usize, LabelBox)| {
        let stroke = Some(Pen {
            dashes_pt: None,
            color: Color::hex(0x8fa9bd),
            width_pt: (0.03 * area.height() * scale).min(0.5),
        });
        let corners = area.corners().map(|corner| to_page * corner);
        Item::path(polyline(corners, true), Paint { fill: Some(Color::hex(0xeef4f8)), stroke })
    };
    let dot = |(place, outcome): (&crate::label::Place, &crate::label::Outcome)| {
        let radius_pt = (0.16 * place.label_size.unwrap_or_default().height * scale).min(3.0);
        let paint = Paint::filled(if outcome.label().is_some() { INK } else { UNLABELED });
        outcome
            .is_symbol_shown()
            .then(|| Item::Dot { circle: Circle::new(to_page * place.point, radius_pt), paint })
    };
    let mut shaper = Shaper::default();
    let name = |(index, area): (usize, LabelBox)| {
        let shaped = Some(shaper.shape(&layout.entries[index].name, Font::Sans))
            .filter(|s| s.advance_em > 0.0)?;
        let size = (0.9 * area.local.width() / shaped.bounds_em.width())
            .min(0.8 * area.height() / shaped.bounds_em.height());
        let origin = to_page
            * area.at((area.local.center() - shaped.bounds_em.center().to_vec2() * size).into());
        let fixed_side = places::side_at_symbol(&area);
        Some(Item::Text(Text {
            axis: area.axis,
            fixed_side,
            ..Text::plain(shaped, origin, size * scale, INK)
        }))
    };
    let group = |name: &str, items| Arc::new(Group { name: name.into(), clip: None, items });
    let groups = vec![
        group("Boxes", placed().map(outline).collect()),
        group("Points", places.iter().zip(&labeling.outcomes).filter_map(dot).collect()),
        group("Labels", placed().filter_map(name).collect()),
    ];
    Scene { page_pt, title: String::new(), paper: Color::WHITE, groups }
}
