//! The ways in which format 1 set a name: as it was, and after each fallback.

use kurbo::{Line, Point, Rect, Size, Vec2};

use crate::label::LabelBox;
use crate::layout::feature::Feature;
use crate::layout::obstacles::Obstacles;
use crate::layout::{Form, MapSheet, TierStyle};
use crate::project::{Fallback, Layer};
use crate::text::{Shaper, wrap};

const LEADER_ANGLES_DEG: [f64; 12] =
    [45.0, 135.0, -45.0, -135.0, 15.0, 165.0, -15.0, -165.0, 75.0, 105.0, -75.0, -105.0];

/// One layer of a map.
pub struct Lettering<'a> {
    pub sheet: &'a MapSheet,
    pub obstacles: &'a Obstacles<'a>,
    pub layer: usize,
}

#[derive(Clone)]
pub struct Wording {
    name: String,
    pub line_count: usize,
    size_pt: f64,
    spacing_em: f64,
    /// How many fallbacks have been tried.
    pub step: usize,
    /// How many changes have been made.
    pub changes: usize,
    pub has_leader: bool,
}

impl Wording {
    pub fn plain(feature: &Feature) -> Self {
        Self {
            name: feature.entry.name.chars().take(500).collect(),
            line_count: 1,
            size_pt: feature.style.font_size_pt,
            spacing_em: feature.style.spacing_em,
            step: 0,
            changes: 0,
            has_leader: false,
        }
    }

    pub fn form(&self, style: &TierStyle, shaper: &mut Shaper) -> Form {
        let lines = wrap(&self.name, self.line_count).unwrap_or(vec![&self.name]);
        let cased = |line: &str| if style.capitals { line.to_uppercase() } else { line.to_owned() };
        let lines: Vec<String> = lines.into_iter().map(cased).collect();
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        Form::of_lines(&lines, style.font, self.size_pt, self.spacing_em, shaper)
    }
}

impl Lettering<'_> {
    pub fn layer(&self) -> &Layer {
        &self.sheet.project.layers[self.layer]
    }

    /// The plain one, and what each fallback in turn makes of all before it.
    pub fn wordings(&self, feature: &Feature) -> Vec<Wording> {
        let mut all = vec![Wording::plain(feature)];
        let known = self
            .layer()
            .treatment
            .fallbacks
            .iter()
            .filter(|&&fallback| fallback != Fallback::Overrun);
        for (step, &fallback) in (1..).zip(known) {
            let unled = all.iter().filter(|wording| !wording.has_leader);
            let changed: Vec<Wording> =
                unled.flat_map(|wording| self.after(wording, fallback)).collect();
            let fitting = changed.into_iter().filter(|wording| {
                wording.line_count == 1 || wrap(&wording.name, wording.line_count).is_some()
            });
            all.extend(fitting.map(|wording| Wording { step, ..wording }));
        }
        all
    }

    fn after(&self, wording: &Wording, fallback: Fallback) -> Vec<Wording> {
        let settings = &self.sheet.project.labels;
        let next =
            |changes: usize| Wording { changes: wording.changes + changes, ..wording.clone() };
        let mut changed = Vec::new();
        match fallback {
            Fallback::Wrap => changed
                .extend([2, 3].map(|line_count| Wording { line_count, ..next(line_count - 1) })),
            Fallback::Shrink => {
                let least_pt =
                    settings.smallest_size_pt(self.sheet.font_size_pt).min(wording.size_pt);
                let spacing_em = wording.spacing_em.min(0.04);
                let halfway_pt = (least_pt < 0.78 * wording.size_pt)
                    .then(|| (wording.size_pt + least_pt).round() / 2.0);
                for size_pt in halfway_pt.into_iter().chain([least_pt]) {
                    if size_pt < wording.size_pt || spacing_em < wording.spacing_em {
                        changed.push(Wording { size_pt, spacing_em, ..next(changed.len() + 1) });
                    }
                }
            }
            Fallback::Abbreviate => {
                let name = settings.abbreviated(&wording.name);
                if name != wording.name && !name.trim().is_empty() {
                    changed.push(Wording { name, ..next(1) });
                }
            }
            Fallback::Leader => changed.push(Wording { has_leader: true, ..next(0) }),
            _ => {}
        }
        changed
    }
}

/// Boxes all round a point, each with a leader that runs between these distances from it.
pub fn led_out(size: Size, point: Point, [from, to]: [f64; 2]) -> [(LabelBox, Line); 12] {
    LEADER_ANGLES_DEG.map(|angle_deg| {
        let way = Vec2::from_angle(angle_deg.to_radians());
        let [x, y] = if way.x.abs() < 0.5 { [0.0, way.y.signum()] } else { [way.x.signum(), 0.0] };
        let local = Rect::from_origin_size(
            ((x - 1.0) / 2.0 * size.width, (y - 1.0) / 2.0 * size.height),
            size,
        );
        let anchor = point + way * to;
        (
            LabelBox { anchor, axis: Vec2::new(1.0, 0.0), local },
            Line::new(point + way * from, anchor),
        )
    })
}
