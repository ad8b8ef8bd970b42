//! The JSON report. Scripts rely on its fields, which `docs/command-line.md` lists.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use crate::label::{Answer, GraphAnswer, LabelBox, Outcome, Totals, Verdict};
use crate::layout::{KeyList, Layout, Sheet};

#[derive(Serialize)]
struct Report<'a, Row> {
    #[serde(flatten)]
    verdict: &'a Verdict,
    #[serde(flatten)]
    totals: Totals,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    font_size: Option<f64>,
    labels: Vec<Row>,
}

/// What every table of results says about a place.
#[derive(Serialize)]
pub struct LabelRow<'a> {
    pub text: &'a str,
    pub kind: &'static str,
    pub point: [f64; 2],
    /// Counted from 1, as is the position.
    pub tier: u8,
    pub symbol_shown: bool,
    pub position: Option<u8>,
    pub pinned: bool,
    pub corners: Option<[[f64; 2]; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pieces: Option<Vec<[[f64; 2]; 4]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leader: Option<[[f64; 2]; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shown: Option<Shown>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_number: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clearance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// How a label is set, where that is not its name on one line at its own size.
#[derive(Serialize)]
pub struct Shown {
    text: String,
    lines: usize,
    size: f64,
}

fn corners(area: &LabelBox) -> [[f64; 2]; 4] {
    area.corners().map(|at| [at.x, at.y])
}

fn shown(layout: &Layout, place: usize, outcome: &Outcome, keys: &KeyList) -> Option<Shown> {
    let sheet = layout.map_sheet()?;
    let form = sheet.form(place, outcome.label()?.position)?;
    let text = keys.numbers.get(&place).map_or_else(|| form.text.text.clone(), usize::to_string);
    let is_plain = form.text.lines.is_empty()
        && text == layout.entries[place].name
        && form.size_pt == sheet.styles[place].font_size_pt;
    (!is_plain).then(|| Shown { text, lines: form.text.lines.len().max(1), size: form.size_pt })
}

pub fn rows<'a>(layout: &'a Layout, answer: &'a Answer) -> impl Iterator<Item = LabelRow<'a>> {
    let places = layout.problem.places().iter().zip(&layout.entries);
    let keys = KeyList::new(layout, &answer.labeling);
    places.zip(&answer.labeling.outcomes).enumerate().map(
        move |(index, ((place, entry), outcome))| LabelRow {
            kind: entry.kind(),
            text: &entry.name,
            point: [place.point.x, place.point.y],
            tier: place.tier + 1,
            symbol_shown: entry.is_drawn() && outcome.is_symbol_shown(),
            position: outcome.label().and_then(|label| Some(label.position? + 1)),
            pinned: place.pin.is_some(),
            corners: outcome.label().map(|label| corners(&label.footprint.area)),
            pieces: outcome
                .label()
                .map(|label| label.footprint.name_boxes())
                .filter(|it| it.len() > 1)
                .map(|it| it.iter().map(corners).collect()),
            leader: outcome
                .label()
                .and_then(|it| it.footprint.leader())
                .map(|it| [it.p0, it.p1].map(|at| [at.x, at.y])),
            shown: shown(layout, index, outcome, &keys),
            key_number: keys.numbers.get(&index).copied(),
            clearance: outcome.label().map(|label| label.clearance),
            reason: match outcome {
                Outcome::Placed(_) => None,
                Outcome::Unplaced { reason, .. } => Some(layout.explain(entry, reason)),
            },
        },
    )
}

pub fn write(out: &mut dyn Write, layout: &Layout, answer: &Answer) -> io::Result<()> {
    let page = match &layout.sheet {
        Sheet::Map(sheet) => Some([sheet.frame.page_pt.width, sheet.frame.page_pt.height]),
        Sheet::Plane(_) => None,
    };
    let font_size = layout.map_sheet().map(|sheet| sheet.font_size_pt);
    let labels = rows(layout, answer).collect();
    Report { verdict: &answer.verdict, totals: answer.labeling.totals, page, font_size, labels }
        .write(out)
}

/// A graph's points have numbers for names, and no geometry.
pub fn write_for_graph(out: &mut dyn Write, answer: &GraphAnswer) -> io::Result<()> {
    let row = |(number, position): (usize, &Option<u8>)| {
        let mut row = json!({ "text": number.to_string(), "point": null, "position": position.map(|at| at + 1), "corners": null });
        if position.is_none() {
            row["reason"] = "its positions are taken by other labels".into();
        }
        row
    };
    let labels = (1..).zip(&answer.positions).map(row).collect();
    Report { verdict: &answer.verdict, totals: answer.totals, page: None, font_size: None, labels }
        .write(out)
}

impl<Row: Serialize> Report<'_, Row> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }
}
