//! Numbering the features that have a key number, and setting their names as a list.

use std::sync::Arc;

use kurbo::{Point, Rect, Size};
use rustc_hash::FxHashMap;

use crate::label::Labeling;
use crate::layout::feature::Feature;
use crate::layout::furniture::Caption;
use crate::layout::{Layout, MapSheet};
use crate::project::{MIN_PRINT_SIZE_PT, Names};
use crate::text::{Font, Shaper};

const LARGEST_SIZE_PT: f64 = 7.0;
// In ems.
const ROW_HEIGHT: f64 = 1.3;
const NUMBER_WIDTH: f64 = 1.2;
const SPACE: f64 = 0.45;
const COLUMN_GAP: f64 = 0.9;
const PADDING: f64 = 0.7;
/// The numbers run from left to right, in so many bands from the top of the map down.
const BANDS: f64 = 8.0;

/// The measures of a map's list.
pub struct Metrics {
    size_pt: f64,
}

/// The key numbers of one labeling.
#[derive(Default)]
pub struct KeyList {
    /// By place.
    pub numbers: FxHashMap<usize, usize>,
    pub card: Rect,
    pub captions: Vec<Caption>,
}

impl Metrics {
    /// Those that suit the map's type, and then the most compact.
    pub fn all(sheet: &MapSheet) -> [Self; 2] {
        let largest_pt = LARGEST_SIZE_PT * sheet.frame.furniture_unit_pt.max(1.0);
        [sheet.font_size_pt.clamp(MIN_PRINT_SIZE_PT, largest_pt), MIN_PRINT_SIZE_PT]
            .map(|size_pt| Self { size_pt })
    }

    /// With the gap to the next column.
    pub fn column_width_pt<'a>(&self, features: impl Iterator<Item = &'a Feature>) -> f64 {
        let mut shaper = Shaper::default();
        let names =
            features.map(|feature| shaper.shape(&feature.entry.name, Font::Sans).advance_em);
        (NUMBER_WIDTH + SPACE + names.fold(0.0, f64::max) + COLUMN_GAP) * self.size_pt
    }

    pub fn size(&self, rows: usize, columns: usize, column_pt: f64) -> Size {
        Size::new(
            columns as f64 * column_pt + (2.0 * PADDING - COLUMN_GAP) * self.size_pt,
            (rows as f64 * ROW_HEIGHT + 2.0 * PADDING) * self.size_pt,
        )
    }

    fn rows_in(&self, room: Size) -> usize {
        ((room.height / self.size_pt - 2.0 * PADDING) / ROW_HEIGHT + 1e-6) as usize
    }

    pub fn capacity(&self, room: Size, column_pt: f64) -> usize {
        let columns = (room.width - (2.0 * PADDING - COLUMN_GAP) * self.size_pt) / column_pt + 1e-6;
        self.rows_in(room) * columns as usize
    }
}

impl KeyList {
    pub fn new(layout: &Layout, labeling: &Labeling) -> Self {
        let Some((sheet, room)) =
            layout.map_sheet().and_then(|sheet| Some((sheet, sheet.key_room?)))
        else {
            return Self::default();
        };
        let mut keyed: Vec<(usize, Point)> = Vec::new();
        for (place, outcome) in labeling.outcomes.iter().enumerate() {
            if let Some(label) = outcome.label()
                && sheet.form(place, label.position).is_some_and(|form| form.is_key_number)
            {
                keyed.push((place, label.footprint.area.centre()));
            }
        }
        let band = |at: Point| {
            (BANDS * (sheet.frame.map_pt.y1 - at.y) / sheet.frame.map_pt.height()) as i64
        };
        keyed.sort_by(|a, b| band(a.1).cmp(&band(b.1)).then(a.1.x.total_cmp(&b.1.x)));
        let places: Vec<usize> = keyed.into_iter().map(|(place, _)| place).collect();
        let mut list =
            Self { numbers: places.iter().copied().zip(1..).collect(), ..Self::default() };
        for metrics in Metrics::all(sheet).iter().filter(|_| !places.is_empty()) {
            list.set(layout, sheet, &places, room, metrics);
            if room.inset(0.01).contains_rect(list.card) {
                break;
            }
        }
        list
    }

    /// In as few columns as the room allows, evenly filled, in the corner of the room that faces outwards.
    fn set(
        &mut self,
        layout: &Layout,
        sheet: &MapSheet,
        places: &[usize],
        room: Rect,
        metrics: &Metrics,
    ) {
        self.captions.clear();
        let em = metrics.size_pt;
        let column_count = places.len().div_ceil(metrics.rows_in(room.size()).max(1));
        let row_count = places.len().div_ceil(column_count);
        let project = &sheet.project;
        let names: FxHashMap<u32, Names<'_>> = project
            .layers
            .iter()
            .map(|layer| (layer.id, Names::new(layer, &project.labels)))
            .collect();
        let mut shaper = Shaper::default();
        let mut left = PADDING * em;
        for column in places.chunks(row_count) {
            let mut widest_em: f64 = 0.0;
            for (row, place) in column.iter().enumerate() {
                let key = layout.entries[*place].key;
                let name = names[&key.layer]
                    .of(key.point, false)
                    .map(|name| name.text)
                    .unwrap_or_default();
                let name = shaper.shape(&name, Font::Sans);
                let number = shaper.shape(&self.numbers[place].to_string(), Font::SansBold);
                let y = -(PADDING + ROW_HEIGHT * row as f64 + 1.0) * em;
                widest_em = widest_em.max(name.advance_em);
                for (x_em, text) in
                    [(NUMBER_WIDTH - number.advance_em, number), (NUMBER_WIDTH + SPACE, name)]
                {
                    self.captions.push(Caption {
                        text: Arc::new(text),
                        origin: Point::new(left + x_em * em, y),
                        size_pt: em,
                    });
                }
            }
            left += (NUMBER_WIDTH + SPACE + widest_em + COLUMN_GAP) * em;
        }
        let size =
            Size::new(left + (PADDING - COLUMN_GAP) * em, metrics.size(row_count, 1, 0.0).height);
        let middle = sheet.frame.map_pt.center();
        let x = if room.center().x <= middle.x { room.x0 } else { room.x1 - size.width };
        let is_high = (room.center().y > middle.y) != sheet.frame.shows_globe;
        let top = if is_high { room.y1 } else { room.y0 + size.height };
        self.card = Rect::new(x, top - size.height, x + size.width, top);
        for caption in &mut self.captions {
            caption.origin += (x, top);
        }
    }
}
