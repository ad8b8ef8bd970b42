//! What a layer stands for, how its names are set, and how other names treat it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Palette, ShapeStyle};
use crate::color::Color;
use crate::data::Dataset;

/// Spaced capitals suit a few large regions. A layer with more is set in mixed case.
const MAX_AREAS_IN_CAPITALS: usize = 24;

/// It picks the layer's colours and fonts from the theme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Nature {
    /// Places, regions, roads: what the map is about
    Subject,
    /// Land around the subject
    Surroundings,
    /// Rivers and lakes
    Water,
    /// Named parts of the sea, which have no outline
    Sea,
    /// Lines between regions
    Borders,
}

/// What is tried when a name does not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Fallback {
    /// A point's name slides along its symbol
    Slide,
    /// Points at one spot share a list of their names
    Stack,
    /// Onto more lines
    Wrap,
    /// Down to the smallest size
    Shrink,
    /// A little over an area's outline or a line's ends
    Overrun,
    /// From the table of abbreviations or the column of short names
    Abbreviate,
    /// Move it out, with a line to its feature
    Leader,
    /// A number on the map, and the name in a list on the page
    Number,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// Symbols still keep off the labels of their own tier and those below.
    Ignored,
    /// What crossing it costs a label, of the ten points that a clear label scores.
    Weighted(u8),
    Hard,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Treatment {
    pub nature: Nature,
    /// Each that is `None` is left to the theme.
    pub fill: Option<Color>,
    pub stroke: Option<Color>,
    pub stroke_width_pt: Option<f64>,
    /// By the class's caption in the legend.
    pub class_fills: BTreeMap<String, Color>,
    pub is_in_legend: bool,
    /// In the order in which they are tried.
    pub fallbacks: Vec<Fallback>,
    pub capitals: bool,
    pub letter_spacing_em: f64,
    pub is_curved: bool,
    /// Whether the pieces of one name are joined across gaps and dual carriageways.
    pub joins_gaps: bool,
    /// Between the labels of one line. With none, it is named once.
    pub repeat_mm: Option<f64>,
    /// The tier of places with which its lines, areas and unranked points rank, from 0. Ranked points
    /// rank no lower. `None` goes by their size, number or priority.
    pub tier: Option<u8>,
    pub obstacle: Obstacle,
    /// Whether all of a polygon is the obstacle, and not just its outline.
    pub is_solid: bool,
    /// Whether a point's label stays on that point's side of it.
    pub divides: bool,
}

impl Fallback {
    /// In their usual order.
    pub const ALL: [Self; 8] = [
        Self::Slide,
        Self::Stack,
        Self::Wrap,
        Self::Shrink,
        Self::Overrun,
        Self::Abbreviate,
        Self::Leader,
        Self::Number,
    ];

    /// Whether it can do anything for features of these kinds.
    pub fn suits(self, data: &Dataset) -> bool {
        let has_points = !data.points.is_empty();
        let has_areas = !data.polygons.is_empty();
        match self {
            Self::Slide | Self::Stack => has_points,
            Self::Wrap | Self::Leader | Self::Number => has_points || has_areas,
            Self::Overrun => has_areas || !data.lines.is_empty(),
            Self::Shrink | Self::Abbreviate => true,
        }
    }
}

impl Obstacle {
    pub const WEIGHTS: RangeInclusive<u8> = 1..=20;
}

impl Nature {
    pub fn is_water(self) -> bool {
        matches!(self, Self::Water | Self::Sea)
    }
}

impl Treatment {
    pub const LETTER_SPACINGS_EM: RangeInclusive<f64> = 0.0..=2.0;
    pub const REPEATS_MM: RangeInclusive<f64> = 10.0..=5000.0;
    pub const STROKE_WIDTHS_PT: RangeInclusive<f64> = 0.0..=100.0;
    pub const TIERS: RangeInclusive<u8> = 0..=7;

    pub fn suiting(nature: Nature, data: &Dataset) -> Self {
        let (has_points, has_areas) = (!data.points.is_empty(), !data.polygons.is_empty());
        let is_land = has_areas && !has_points && !nature.is_water();
        let has_capitals = is_land && data.table.record_count() <= MAX_AREAS_IN_CAPITALS;
        let is_usual = |fallback: &Fallback| match fallback {
            Fallback::Leader => nature != Nature::Sea,
            Fallback::Number => nature == Nature::Subject,
            _ => true,
        };
        let fallbacks =
            Fallback::ALL.into_iter().filter(|fallback| fallback.suits(data)).filter(is_usual);
        Self {
            nature,
            fill: None,
            stroke: None,
            stroke_width_pt: None,
            class_fills: BTreeMap::new(),
            is_in_legend: true,
            fallbacks: fallbacks.collect(),
            capitals: has_capitals,
            letter_spacing_em: match nature {
                Nature::Sea => 0.2,
                _ if has_capitals => 0.14,
                _ if !has_points && !has_areas => 0.04,
                _ => 0.0,
            },
            is_curved: true,
            joins_gaps: true,
            repeat_mm: Some(90.0),
            tier: None,
            obstacle: match nature {
                _ if has_points => Obstacle::Ignored,
                Nature::Sea => Obstacle::Ignored,
                Nature::Borders => Obstacle::Weighted(3),
                _ => Obstacle::Weighted(2),
            },
            is_solid: false,
            divides: is_land || nature == Nature::Borders,
        }
    }

    /// The style of its polygons, or else of its lines.
    pub fn style(&self, palette: &Palette, of_polygons: bool) -> ShapeStyle {
        let line = |stroke, stroke_width_pt| ShapeStyle { stroke, stroke_width_pt, ..palette.land };
        let themed = match (self.nature, of_polygons) {
            (Nature::Subject | Nature::Borders, true) => palette.land,
            (Nature::Surroundings, _) => palette.surroundings,
            (Nature::Water, true) => palette.water,
            (Nature::Sea, _) => ShapeStyle { stroke_width_pt: 0.0, ..palette.water },
            (Nature::Water, false) => line(palette.water.stroke, 0.5),
            (Nature::Borders, false) => line(palette.land.stroke, 0.6),
            (Nature::Subject, false) => line(palette.line, 0.7),
        };
        ShapeStyle {
            fill: self.fill.unwrap_or(themed.fill),
            stroke: self.stroke.unwrap_or(themed.stroke),
            stroke_width_pt: self.stroke_width_pt.unwrap_or(themed.stroke_width_pt),
        }
    }

    pub fn is_sound(&self) -> bool {
        self.stroke_width_pt.is_none_or(|it| Self::STROKE_WIDTHS_PT.contains(&it))
            && Self::LETTER_SPACINGS_EM.contains(&self.letter_spacing_em)
            && self.repeat_mm.is_none_or(|it| Self::REPEATS_MM.contains(&it))
            && self.tier.is_none_or(|it| Self::TIERS.contains(&it))
            && !matches!(self.obstacle, Obstacle::Weighted(it) if !Obstacle::WEIGHTS.contains(&it))
            && Fallback::ALL
                .iter()
                .all(|kind| self.fallbacks.iter().filter(|it| *it == kind).count() < 2)
    }
}
