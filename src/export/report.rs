//! The JSON report. Scripts rely on its fields, which `docs/command-line.md` lists.

use std::io::{self, Write};

use serde::Serialize;

use crate::label::{Answer, Outcome};
use crate::layout::{Layout, Sheet};
use crate::solve::Status;

#[derive(Serialize)]
struct Report<'a> {
    status: Status,
    seconds: f64,
    first_answer_seconds: f64,
    labeled: usize,
    labeled_bound: usize,
    overlapping_pairs: usize,
    overlapped_labels: usize,
    ambiguous: usize,
    score: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<[f64; 2]>,
    labels: Vec<LabelRow<'a>>,
}

/// What every table of results says about a place.
#[derive(Serialize)]
pub struct LabelRow<'a> {
    pub text: &'a str,
    pub point: [f64; 2],
    /// Counted from 1, as is the position.
    pub tier: u8,
    pub symbol_shown: bool,
    pub position: Option<u8>,
    pub corners: Option<[[f64; 2]; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clearance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

pub fn rows<'a>(layout: &'a Layout, answer: &'a Answer) -> impl Iterator<Item = LabelRow<'a>> {
    let places = layout.problem.places().iter().zip(&layout.entries);
    places.zip(&answer.labeling.outcomes).map(|((place, entry), outcome)| LabelRow {
        text: &entry.name,
        point: [place.point.x, place.point.y],
        tier: place.tier + 1,
        symbol_shown: outcome.is_symbol_shown(),
        position: outcome.label().map(|label| label.position + 1),
        corners: outcome
            .label()
            .map(|label| label.area.corners().map(|corner| [corner.x, corner.y])),
        clearance: outcome.label().map(|label| label.clearance),
        reason: match outcome {
            Outcome::Placed(_) => None,
            Outcome::Unplaced { reason, .. } => Some(layout.explain(reason)),
        },
    })
}

pub fn write(out: &mut dyn Write, layout: &Layout, answer: &Answer) -> io::Result<()> {
    let labeling = &answer.labeling;
    let report = Report {
        status: answer.status,
        seconds: answer.seconds,
        first_answer_seconds: answer.first_answer_seconds,
        labeled: labeling.labeled,
        labeled_bound: answer.labeled_bound,
        // The evaluator passes no labeling that has overlaps.
        overlapping_pairs: 0,
        overlapped_labels: 0,
        ambiguous: labeling.ambiguous,
        score: labeling.score,
        page: match &layout.sheet {
            Sheet::Map(sheet) => Some([sheet.frame.page_pt.width, sheet.frame.page_pt.height]),
            Sheet::Plane(_) => None,
        },
        labels: rows(layout, answer).collect(),
    };
    serde_json::to_writer(&mut *out, &report)?;
    writeln!(out)
}
