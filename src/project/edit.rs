//! What the user has changed about single points, and how a layer's points look.

use crate::color::Color;
use crate::label::Positions;
use crate::text::Font;

/// Names a label's feature for as long as its layer is on the map.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlaceKey {
    pub layer: u32,
    /// Points that the user has added come after the file's, and lines and areas after all points.
    pub point: usize,
}

impl PlaceKey {
    pub const FIRST_SHAPE: usize = 1 << 31;
    pub const MOST_LABELS_OF_A_SHAPE: usize = 256;

    /// The `point` of a record's label: 0 for that of its area, and from 1 for those along its lines.
    pub fn point_of_shape(record: usize, label: usize) -> usize {
        Self::FIRST_SHAPE + record * Self::MOST_LABELS_OF_A_SHAPE + label
    }

    /// The reverse.
    pub fn shape_of(point: usize) -> Option<(usize, usize)> {
        let index = point.checked_sub(Self::FIRST_SHAPE)?;
        Some((index / Self::MOST_LABELS_OF_A_SHAPE, index % Self::MOST_LABELS_OF_A_SHAPE))
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Edit {
    /// In the data's coordinates, for a point that was moved or added.
    pub position: Option<[f64; 2]>,
    pub is_deleted: bool,
    pub text: Option<String>,
    pub look: Look,
    pub placement: Placement,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Placement {
    #[default]
    Automatic,
    Hidden,
    /// Pinned to a candidate, which it keeps to as the text changes.
    At(Positions, u8),
    /// Pinned to the fitted position whose centre is nearest to this offset from its point.
    Near {
        offset_pt: [f64; 2],
    },
    /// Pinned with its centre this far from its point, and turned anticlockwise.
    Free {
        offset_pt: [f64; 2],
        angle_deg: f64,
    },
}

/// Each setting that is `None` is left to the class, the layer or the tier.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Look {
    pub font: Option<Font>,
    pub size_pt: Option<f64>,
    pub color: Option<Color>,
    pub halo_pt: Option<f64>,
    pub symbol: Option<Symbol>,
    pub symbol_size_pt: Option<f64>,
    pub symbol_color: Option<Color>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Symbol {
    Circle,
    Square,
    Diamond,
    Triangle,
}

impl Look {
    pub const HALOS_PT: std::ops::RangeInclusive<f64> = 0.0..=10.0;
    pub const SYMBOL_SIZES_PT: std::ops::RangeInclusive<f64> = 0.5..=100.0;

    pub fn is_sound(&self) -> bool {
        self.size_pt.is_none_or(|it| super::FONT_SIZES_PT.contains(&it))
            && self.halo_pt.is_none_or(|it| Self::HALOS_PT.contains(&it))
            && self.symbol_size_pt.is_none_or(|it| Self::SYMBOL_SIZES_PT.contains(&it))
    }

    /// This look, with the other's settings where it has none.
    pub fn over(self, other: Self) -> Self {
        Self {
            font: self.font.or(other.font),
            size_pt: self.size_pt.or(other.size_pt),
            color: self.color.or(other.color),
            halo_pt: self.halo_pt.or(other.halo_pt),
            symbol: self.symbol.or(other.symbol),
            symbol_size_pt: self.symbol_size_pt.or(other.symbol_size_pt),
            symbol_color: self.symbol_color.or(other.symbol_color),
        }
    }
}
