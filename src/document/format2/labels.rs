//! The labels that were placed, as geometry in page points.

use std::sync::Arc;

use kurbo::{Line, Point, Rect, Vec2};
use serde::{Deserialize, Serialize};

use super::map::Font;
use super::mirror::{Loaded, Mirror, mirror_enum, mirror_struct};
use super::studies::Status;
use crate::label::{self, Footprint};
use crate::layout::{self, Baseline, Form, SavedLabel};
use crate::project::{FONT_SIZES_PT, PlaceKey, Treatment};
use crate::text::Shaper;

/// Nothing on a page is farther from its corner.
const MAX_COORDINATE_PT: f64 = 1e7;
/// Text whose width differs by more from the saved one was shaped with another font.
const WIDTH_TOLERANCE_EM: f64 = 0.01;
const MISFIT: &str = "a saved label cannot be used";

#[derive(Serialize, Deserialize)]
pub struct Arrangement {
    font_size_pt: f64,
    /// Left, bottom, right and top.
    key_room: Option<[f64; 4]>,
    coverage: Coverage,
    labels: Vec<Label>,
    verdict: Option<Verdict>,
}

mirror_enum!(Coverage for layout::Coverage { Everything, Points, Pins });
mirror_enum!(LabelKind for label::LabelKind { Symbol, List, Shape });

#[derive(Serialize, Deserialize)]
struct Label {
    /// The layer's id, and the key of the place's edits in it.
    layer: u32,
    point: usize,
    kind: LabelKind,
    boxes: Vec<LabelBox>,
    line_height_pt: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    leader: Option<[[f64; 2]; 2]>,
    /// From other lines and areas, in line heights.
    #[serde(skip_serializing_if = "Option::is_none")]
    clearance: Option<f64>,
    lines: Vec<String>,
    font: Font,
    size_pt: f64,
    spacing_em: f64,
    width_em: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    baseline: Option<Vec<[f64; 2]>>,
    is_key_number: bool,
}

#[derive(Serialize, Deserialize)]
struct LabelBox {
    anchor: [f64; 2],
    /// The unit vector along the text.
    axis: [f64; 2],
    /// Left, bottom, right and top as seen from the anchor.
    edges: [f64; 4],
}

#[derive(Serialize, Deserialize)]
struct Verdict {
    /// In hexadecimal, since not every reader of JSON keeps 64 bits.
    fingerprint: String,
    status: Status,
    seconds: f64,
    first_answer_seconds: f64,
    labeled_bound: usize,
    tiers: Vec<TierBound>,
    overlap_bound: usize,
}

mirror_struct!(TierBound for label::TierBound {
    tier: usize,
    names: usize,
    labeled: usize,
    bound: usize,
});

impl Mirror<Arc<layout::Arrangement>> for Arrangement {
    fn store(saved: &Arc<layout::Arrangement>) -> Self {
        Self {
            font_size_pt: saved.font_size_pt,
            key_room: saved.key_room.map(edges_of),
            coverage: Coverage::store(&saved.coverage),
            labels: saved.labels.iter().map(Label::store).collect(),
            verdict: Mirror::store(&saved.verdict),
        }
    }

    fn load(self) -> Loaded<Arc<layout::Arrangement>> {
        if !FONT_SIZES_PT.contains(&self.font_size_pt)
            || !are_on_page(self.key_room.iter().flatten())
        {
            return Err(MISFIT);
        }
        let mut shaper = Shaper::default();
        Ok(Arc::new(layout::Arrangement {
            font_size_pt: self.font_size_pt,
            key_room: self.key_room.map(rect_of),
            labels: self
                .labels
                .into_iter()
                .map(|label| label.load(&mut shaper))
                .collect::<Loaded<_>>()?,
            coverage: self.coverage.load()?,
            verdict: self.verdict.load()?,
        }))
    }
}

impl Label {
    fn store(SavedLabel { key, footprint, form, .. }: &SavedLabel) -> Self {
        let pair = |Point { x, y }| [x, y];
        let label_box = |area: &label::LabelBox| LabelBox {
            anchor: pair(area.anchor),
            axis: pair(area.axis.to_point()),
            edges: edges_of(area.local),
        };
        Self {
            layer: key.layer,
            point: key.point,
            kind: LabelKind::store(&footprint.kind()),
            boxes: footprint.text_boxes().iter().map(label_box).collect(),
            line_height_pt: footprint.line_height(),
            leader: footprint.leader().map(|leader| [leader.p0, leader.p1].map(pair)),
            clearance: Some(footprint.clearance()).filter(|clearance| clearance.is_finite()),
            lines: form.text.line_texts().into_iter().map(String::from).collect(),
            font: Font::store(&form.text.font),
            size_pt: form.size_pt,
            spacing_em: form.text.spacing_em,
            width_em: form.text.advance_em,
            baseline: form
                .baseline
                .as_ref()
                .map(|curve| curve.points.iter().copied().map(pair).collect()),
            is_key_number: form.is_key_number,
        }
    }

    fn is_sound(&self) -> bool {
        let is_box = |LabelBox { anchor, axis, edges }: &LabelBox| {
            are_on_page(anchor.iter().chain(edges))
                && (axis[0].hypot(axis[1]) - 1.0).abs() < 1e-6
                && edges[0] < edges[2]
                && edges[1] < edges[3]
        };
        let vertices = self.leader.iter().flatten().chain(self.baseline.iter().flatten());
        (1..=usize::from(u8::MAX)).contains(&self.boxes.len())
            && self.boxes.iter().all(is_box)
            && are_on_page(vertices.flatten())
            && self.baseline.as_ref().is_none_or(|points| !points.is_empty())
            && !self.lines.is_empty()
            && [self.line_height_pt, self.size_pt]
                .iter()
                .all(|size| (0.01..MAX_COORDINATE_PT).contains(size))
            && self.clearance.is_none_or(|clearance| clearance >= 0.0)
            && Treatment::LETTER_SPACINGS_EM.contains(&self.spacing_em)
    }

    fn load(self, shaper: &mut Shaper) -> Loaded<SavedLabel> {
        if !self.is_sound() {
            return Err(MISFIT);
        }
        let point = |[x, y]: [f64; 2]| Point::new(x, y);
        let label_box = |LabelBox { anchor, axis: [x, y], edges }| label::LabelBox {
            anchor: point(anchor),
            axis: Vec2::new(x, y),
            local: rect_of(edges),
        };
        let boxes = self.boxes.into_iter().map(label_box).collect();
        let leader = self.leader.map(|[from, to]| Line::new(point(from), point(to)));
        let footprint = Footprint::new(self.kind.load()?, boxes, self.line_height_pt, leader)
            .with_clearance(self.clearance.unwrap_or(f64::INFINITY));
        let lines: Vec<&str> = self.lines.iter().map(String::as_str).collect();
        let form = Form {
            baseline: self
                .baseline
                .map(|points| Arc::new(Baseline::new(points.into_iter().map(point).collect()))),
            is_key_number: self.is_key_number,
            ..Form::of_lines(&lines, self.font.load()?, self.size_pt, self.spacing_em, shaper)
        };
        let is_stale = (form.text.advance_em - self.width_em).abs() > WIDTH_TOLERANCE_EM;
        Ok(SavedLabel {
            key: PlaceKey { layer: self.layer, point: self.point },
            footprint,
            form,
            is_stale,
        })
    }
}

impl Mirror<(u64, label::Verdict)> for Verdict {
    fn store((fingerprint, verdict): &(u64, label::Verdict)) -> Self {
        Self {
            fingerprint: format!("{fingerprint:016x}"),
            status: Status::store(&verdict.status),
            seconds: verdict.seconds,
            first_answer_seconds: verdict.first_answer_seconds,
            labeled_bound: verdict.labeled_bound,
            tiers: Mirror::store(&verdict.tiers),
            overlap_bound: verdict.overlap_bound,
        }
    }

    fn load(self) -> Loaded<(u64, label::Verdict)> {
        let verdict = label::Verdict {
            status: self.status.load()?,
            seconds: self.seconds,
            first_answer_seconds: self.first_answer_seconds,
            labeled_bound: self.labeled_bound,
            tiers: self.tiers.load()?,
            overlap_bound: self.overlap_bound,
            doubts: None,
            warnings: Vec::new(),
        };
        Ok((u64::from_str_radix(&self.fingerprint, 16).map_err(|_| MISFIT)?, verdict))
    }
}

fn are_on_page<'a>(mut coordinates: impl Iterator<Item = &'a f64>) -> bool {
    coordinates.all(|coordinate| coordinate.abs() < MAX_COORDINATE_PT)
}

fn edges_of(Rect { x0, y0, x1, y1 }: Rect) -> [f64; 4] {
    [x0, y0, x1, y1]
}

fn rect_of([x0, y0, x1, y1]: [f64; 4]) -> Rect {
    Rect { x0, y0, x1, y1 }
}
