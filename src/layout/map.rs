//! A project's points, projected and with their names measured, as a problem.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use geo::Coord;
use kurbo::Point;
use rayon::prelude::*;

use super::{Entry, Frame, Layout, Sheet, TierStyle};
use crate::error::{Diagnostic, Result};
use crate::label::{LabelBox, Place, Problem, Rules, Symbols, Tiers};
use crate::project::{Layer, Look, PlaceKey, Placement, Project};
use crate::text::{ShapedText, Shaper};
use crate::words::{counted, first_few};

/// Where a point goes that the projection cannot show.
const OFF_THE_PAGE: Point = Point::new(-1e6, -1e6);
/// Longer text is no label, and is not worth shaping.
const LONGEST_NAME_CHARACTERS: usize = 500;

/// What drawing a map needs besides the problem.
pub struct MapSheet {
    pub project: Project,
    pub frame: Frame,
    pub tiers: Tiers,
    /// For each layer, the indices of its places.
    pub places_of_layer: Vec<Range<usize>>,
    /// For each place.
    pub texts: Vec<Option<Arc<ShapedText>>>,
    pub styles: Vec<TierStyle>,
}

impl Layout {
    pub fn of_map(project: &Project) -> Result<Self> {
        let priorities = project.layers.iter().map(priorities_of).collect::<Result<Vec<_>>>()?;
        let tiers = Tiers::new(priorities.iter().flatten().flatten().copied());
        let mut sheet = MapSheet { tiers, ..MapSheet::bare(project)? };
        let (mut places, mut entries, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        for (layer, priorities) in project.layers.iter().zip(priorities) {
            let first = places.len();
            let set = |shaper: &mut Shaper, (point, at): (usize, Coord)| {
                sheet.set(layer, point, at, priorities.get(point).copied().flatten(), shaper)
            };
            let points = layer.shown_points().into_par_iter();
            for (place, entry, text, style) in
                points.map_init(Shaper::default, set).flatten_iter().collect::<Vec<_>>()
            {
                places.push(place);
                entries.push(entry);
                sheet.texts.push(text);
                sheet.styles.push(style);
            }
            warnings.extend(layer_warnings(
                layer,
                &places[first..],
                &entries[first..],
                &sheet.texts[first..],
            ));
            sheet.places_of_layer.push(first..places.len());
        }

        let mut rules = sheet.rules();
        if project.labels.symbols.is_none() && Problem::is_crowded(&places, &rules) {
            rules.symbols = Symbols::Labeled;
        }
        Ok(Self {
            problem: Problem::new(places, rules),
            entries,
            sheet: Sheet::Map(Box::new(sheet)),
            warnings,
        })
    }
}

impl MapSheet {
    /// With no places on it.
    pub fn bare(project: &Project) -> Result<Self> {
        let (frame, tiers) = (Frame::fit(project)?, Tiers::new(std::iter::empty()));
        let (places_of_layer, texts, styles) = Default::default();
        Ok(Self { project: project.clone(), frame, tiers, styles, places_of_layer, texts })
    }

    pub fn rules(&self) -> Rules {
        let settings = &self.project.labels;
        Rules {
            positions: settings.positions,
            symbols: settings.symbols.unwrap_or(Symbols::All),
            frame: self.frame.edge(),
            keep_out: self.project.keep_out.iter().map(|area| self.on_page(area)).collect(),
            objective: settings.objective.clone(),
        }
    }

    pub fn style(&self, tier: usize, look: Look) -> TierStyle {
        TierStyle::shared(tier, self.tiers.count(), self.project.labels.font_size_pt, look)
    }

    fn on_page(&self, outline: &[[f64; 2]]) -> geo::Polygon {
        let points = outline.iter().filter_map(|&at| self.frame.page_point(at.into()));
        geo::Polygon::new(points.map(|point| (point.x, point.y)).collect(), Vec::new())
    }

    /// `None` for a point that the user has left outside the frame.
    fn set(
        &self,
        layer: &Layer,
        index: usize,
        at: Coord,
        priority: Option<f64>,
        shaper: &mut Shaper,
    ) -> Option<(Place, Entry, Option<Arc<ShapedText>>, TierStyle)> {
        let point = self.frame.page_point(at).unwrap_or(OFF_THE_PAGE);
        (self.project.view.is_none() || self.frame.map_pt.contains(point)).then_some(())?;
        let (tier, name) = (self.tiers.tier_of(priority), layer.name_of(index));
        let (look, placement) =
            layer.edits.get(&index).map(|it| (it.look, it.placement)).unwrap_or_default();
        let style = self.style(tier.into(), layer.shared_look(index)).with(look);
        let end =
            name.char_indices().nth(LONGEST_NAME_CHARACTERS).map_or(name.len(), |(end, _)| end);
        let text = Some(shaper.shape(&name[..end], style.font));
        let text = text.filter(|text| text.advance_em > 0.0 && placement != Placement::Hidden);
        let label_size = text.as_ref().map(|text| style.label_size_pt(text));
        let place = Place {
            point,
            label_size,
            symbol_radius: style.symbol_radius_pt,
            tier,
            priority: priority.unwrap_or(f64::MIN),
            pin: None,
            only_position: None,
        };
        let place = Place { pin: pinned_box(&place, placement), ..place };
        let key = PlaceKey { layer: layer.id, point: index };
        Some((place, Entry { name: name.to_owned(), source: at, key }, text.map(Arc::new), style))
    }
}

/// `None` if the placement is no pin, or the place has no label.
pub fn pinned_box(place: &Place, placement: Placement) -> Option<LabelBox> {
    match (placement, place.label_size?) {
        (Placement::At(positions, at), size) => {
            Some(positions.label_box(at, place.point, place.symbol_radius, size))
        }
        (Placement::Free { offset_pt: [x, y], angle_deg }, size) => {
            Some(LabelBox::around(place.point + (x, y), size, angle_deg))
        }
        _ => None,
    }
}

/// For each point of a visible layer.
fn priorities_of(layer: &Layer) -> Result<Vec<Option<f64>>> {
    if !layer.visible {
        return Ok(Vec::new());
    }
    let by_record = layer.data.table.amounts_or_none(layer.priority_column);
    let by_record = by_record.map_err(|error| error.in_file(&layer.data.source))?;
    Ok(layer.data.points.iter().map(|point| by_record[point.record]).collect())
}

fn layer_warnings(
    layer: &Layer,
    places: &[Place],
    entries: &[Entry],
    texts: &[Option<Arc<ShapedText>>],
) -> Vec<Diagnostic> {
    let mut warnings = layer.data.warnings.clone();
    let mut warn = |cause: &str, hint: &str, applies: &dyn Fn(usize) -> bool| {
        let points: Vec<usize> = (0..places.len()).filter(|&index| applies(index)).collect();
        if !points.is_empty() {
            let rows =
                points.iter().map(|&index| match layer.data.points.get(entries[index].key.point) {
                    Some(point) => layer.data.table.place(point.record),
                    None => "an added point".into(),
                });
            let cause =
                format!("{} {cause}: {}", counted(points.len(), "point"), first_few(rows, 5));
            warnings.push(Diagnostic::new(cause).in_file(&layer.data.source).hint(hint));
        }
    };
    let is_nameless = |index: usize| {
        let is_edited = layer.edits.contains_key(&entries[index].key.point);
        layer.text_column.is_some() && texts[index].is_none() && !is_edited
    };
    warn("with no name", "Only the symbol is drawn", &is_nameless);
    warn("beyond this projection", "Choose another to show them", &|index| {
        places[index].point == OFF_THE_PAGE
    });
    let missing_in = |index: usize| texts[index].as_ref().map_or(&[][..], |text| &text.missing);
    let missing: BTreeSet<char> = (0..texts.len()).flat_map(missing_in).copied().collect();
    let characters = first_few(missing.iter().map(|&c| format!("{c} (U+{:04X})", u32::from(c))), 3);
    let hint = format!("Install a font with a glyph for {characters}");
    warn("with letters that no font has", &hint, &|index| !missing_in(index).is_empty());
    warnings
}
