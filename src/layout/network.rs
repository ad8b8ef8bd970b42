//! A network on its page, with the nodes' names placed by the labeling engine.

use std::sync::Arc;

use geo::Coord;
use kurbo::{Line, Point};

use super::plan::{labeled, shortened};
use super::{Form, MapSheet, Panel, SiteLabel, TierStyle};
use crate::error::Result;
use crate::label::{self, Place, Symbols};
use crate::network::Plan;
use crate::scenario::NetworkFinding;
use crate::text::{Font, Shaper};
use crate::words::amount;

/// With more nodes, only the leading ones are named and kept clear of.
const MOST_NAMED: usize = 1_500;
/// What a name pays for lying on its node's links, of the ten points that a clear label scores.
const MOST_LINK_COST: f64 = 4.0;

pub struct NetworkLayout {
    pub sheet: Arc<MapSheet>,
    /// For each node, in the sheet's coordinates.
    pub positions: Arc<[Coord]>,
    /// `None` where the projection does not reach.
    pub points: Vec<Option<Point>>,
    /// What each node's area shows: its stock, or the weight of its links.
    pub sizes: Vec<f64>,
    /// Whether it is a hub or holds stock.
    pub is_leading: Vec<bool>,
    /// Of the leading nodes, and of the others.
    pub styles: [TierStyle; 2],
    pub radii_pt: Vec<f64>,
}

impl NetworkLayout {
    pub fn new(
        sheet: Arc<MapSheet>,
        positions: Arc<[Coord]>,
        finding: &NetworkFinding,
        font_size_pt: f64,
    ) -> Self {
        let (problem, answer) = (&finding.case.problem, finding.outcome.answer());
        let (sizes, mut is_leading) = match answer.map(|it| &it.plan) {
            Some(Plan::Stock(stock)) => {
                (stock.clone(), stock.iter().map(|&held| held > 0.0).collect())
            }
            Some(Plan::Groups(_)) => (vec![0.0; positions.len()], vec![false; positions.len()]),
            _ => (problem.strengths(), vec![false; positions.len()]),
        };
        let hubs = answer.iter().flat_map(|it| &it.evaluation.regions).flat_map(|it| &it.hubs);
        hubs.clone().for_each(|&hub| is_leading[hub] = true);
        let room_pt = (sheet.frame.map_pt.area() / positions.len() as f64).sqrt();
        let (largest_pt, most) = (
            (0.8 * font_size_pt).min(0.17 * room_pt),
            sizes.iter().copied().fold(f64::MIN_POSITIVE, f64::max),
        );
        let mut radii_pt: Vec<f64> =
            sizes.iter().map(|size| largest_pt * (size / most).sqrt().max(0.36)).collect();
        let (palette, growth) =
            (sheet.project.palette(), if hubs.clone().count() > 0 { 1.25 } else { 1.0 });
        hubs.for_each(|&hub| radii_pt[hub] = radii_pt[hub].max(0.6 * font_size_pt));
        let styles = [
            TierStyle {
                font: Font::SansBold,
                ..TierStyle::new(palette, 0, 1, growth * font_size_pt)
            },
            TierStyle::new(palette, 0, 1, font_size_pt),
        ];
        Self {
            points: positions.iter().map(|&at| sheet.frame.page_point(at)).collect(),
            sheet,
            positions,
            sizes,
            is_leading,
            styles,
            radii_pt,
        }
    }

    /// Each with its style. A node's stock follows its name.
    pub fn place_labels(
        &self,
        finding: &NetworkFinding,
        panels: &[Panel],
        limit_s: f64,
    ) -> Result<Vec<(SiteLabel, &TierStyle)>> {
        let is_shown = |it: &(usize, Point)| self.sheet.frame.map_pt.contains(it.1);
        let mut shown: Vec<(usize, Point)> = self
            .points
            .iter()
            .enumerate()
            .filter_map(|(node, at)| Some((node, (*at)?)))
            .filter(is_shown)
            .collect();
        shown.sort_by(|a, b| self.sizes[b.0].total_cmp(&self.sizes[a.0]));
        if shown.len() > MOST_NAMED {
            shown.retain(|it| self.is_leading[it.0]);
            shown.truncate(MOST_NAMED);
        }
        let has_stock = matches!(finding.outcome.answer().map(|it| &it.plan), Some(Plan::Stock(_)));
        let (mut shaper, mut texts, mut places) = (Shaper::default(), Vec::new(), Vec::new());
        let (rules, graph) = (
            label::Rules { symbols: Symbols::All, ..self.sheet.rules(panels) },
            finding.case.problem.graph(),
        );
        for (node, point) in shown {
            let (tier, mut name) =
                (u8::from(!self.is_leading[node]), shortened(&finding.case.nodes[node].name));
            name.extend(
                (has_stock && tier == 0).then(|| format!(": {}", amount(self.sizes[node]))),
            );
            let style = &self.styles[usize::from(tier)];
            let text = Arc::new(shaper.shape(&name, style.font));
            let size = (text.advance_em > 0.0).then(|| style.label_size_pt(&text));
            let mut place = Place {
                tier,
                priority: self.sizes[node],
                ..Place::new(point, size, self.radii_pt[node])
            };
            let links = graph
                .neighbours(node as u32)
                .iter()
                .filter_map(|&other| Some(Line::new(point, self.points[other as usize]?)));
            for (position, label) in rules.boxes(&place.clone()) {
                let covered_pt: f64 =
                    links.clone().map(|link| label.area.length_within(link)).sum();
                place.costs[usize::from(position)] =
                    (covered_pt / label.line_height()).ceil().min(MOST_LINK_COST) as u8;
            }
            places.push(place);
            texts.push((text, style));
        }
        let labeling = labeled(places, rules, limit_s)?;
        let placed =
            texts.into_iter().zip(&labeling.outcomes).filter_map(|((text, style), outcome)| {
                let form = Form::straight(text, style.font_size_pt);
                Some((SiteLabel { form, area: outcome.label()?.footprint.area }, style))
            });
        Ok(placed.collect())
    }
}
