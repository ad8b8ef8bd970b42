//! A project's points, projected and with their names measured, as a problem.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use kurbo::Point;
use rayon::prelude::*;

use super::{Entry, Frame, Layout, Sheet, TierStyle};
use crate::error::{Diagnostic, Result};
use crate::label::{Place, Problem, Rules, Symbols, Tiers};
use crate::project::{Layer, Project};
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
    pub styles: Vec<TierStyle>,
    /// For each layer, the indices of its places.
    pub places_of_layer: Vec<Range<usize>>,
    /// For each place.
    pub texts: Vec<Option<Arc<ShapedText>>>,
}

impl Layout {
    pub fn of_map(project: &Project) -> Result<Self> {
        let frame = Frame::fit(project)?;
        let priorities = project.layers.iter().map(priorities_of).collect::<Result<Vec<_>>>()?;
        let tiers = Tiers::new(priorities.iter().flatten().flatten().copied());
        let style = |tier| TierStyle::new(tier, tiers.count(), project.labels.font_size_pt);
        let styles = (0..tiers.count()).map(style).collect();
        let (places_of_layer, texts) = Default::default();
        let mut sheet =
            MapSheet { project: project.clone(), frame, tiers, styles, places_of_layer, texts };

        let (mut places, mut entries, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        for (layer, priorities) in project.layers.iter().zip(priorities) {
            let first = places.len();
            let set =
                |shaper: &mut Shaper, (index, priority)| sheet.set(layer, index, priority, shaper);
            let settings: Vec<_> =
                priorities.into_par_iter().enumerate().map_init(Shaper::default, set).collect();
            for (place, entry, text) in settings {
                places.push(place);
                entries.push(entry);
                sheet.texts.push(text);
            }
            warnings.extend(layer_warnings(layer, &places[first..], &sheet.texts[first..]));
            sheet.places_of_layer.push(first..places.len());
        }

        let settings = &project.labels;
        let mut rules = Rules {
            positions: settings.positions,
            symbols: settings.symbols.unwrap_or(Symbols::All),
            frame: sheet.frame.edge(),
            objective: settings.objective.clone(),
        };
        if settings.symbols.is_none() && Problem::is_crowded(&places, &rules) {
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
    fn set(
        &self,
        layer: &Layer,
        index: usize,
        priority: Option<f64>,
        shaper: &mut Shaper,
    ) -> (Place, Entry, Option<Arc<ShapedText>>) {
        let feature = &layer.data.points[index];
        let tier = self.tiers.tier_of(priority);
        let style = &self.styles[usize::from(tier)];
        let name =
            layer.text_column.map_or("", |column| layer.data.table.text(feature.record, column));
        let end =
            name.char_indices().nth(LONGEST_NAME_CHARACTERS).map_or(name.len(), |(end, _)| end);
        let text =
            Some(shaper.shape(&name[..end], style.weight)).filter(|text| text.advance_em > 0.0);
        let place = Place {
            point: self.frame.page_point(feature.shape).unwrap_or(OFF_THE_PAGE),
            label_size: text.as_ref().map(|text| style.label_size_pt(text)),
            symbol_radius: style.symbol_radius_pt,
            tier,
            priority: priority.unwrap_or(f64::MIN),
        };
        (place, Entry { name: name.to_owned(), source: feature.shape }, text.map(Arc::new))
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
    texts: &[Option<Arc<ShapedText>>],
) -> Vec<Diagnostic> {
    let mut warnings = layer.data.warnings.clone();
    let mut warn = |cause: &str, hint: &str, applies: &dyn Fn(usize) -> bool| {
        let points: Vec<usize> = (0..places.len()).filter(|&index| applies(index)).collect();
        if !points.is_empty() {
            let rows =
                points.iter().map(|&index| layer.data.table.place(layer.data.points[index].record));
            let cause =
                format!("{} {cause}: {}", counted(points.len(), "point"), first_few(rows, 5));
            warnings.push(Diagnostic::new(cause).in_file(&layer.data.source).hint(hint));
        }
    };
    let is_nameless = |index: usize| layer.text_column.is_some() && texts[index].is_none();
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
