//! Layers, their looks and edits, the page, and the settings of the labels.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::mirror::{Loaded, Mirror, mirror_enum, mirror_struct};
use super::tables::Dataset;
use crate::{color, label, project, projection, text};

mirror_struct!(Layer for project::Layer {
    id: u32,
    name: String,
    data: Dataset,
    path: Option<PathBuf>,
    visible: bool,
    text_column: Option<usize>,
    short_column: Option<usize>,
    priority_column: Option<usize>,
    fill_column: Option<usize>,
    treatment: Treatment,
    is_basemap: bool,
    filters: Vec<Filter>,
    look: Look,
    class_column: Option<usize>,
    class_looks: BTreeMap<String, Look>,
    edits: BTreeMap<usize, Edit>,
});

mirror_struct!(Filter for project::Filter { column: usize, test: Test, value: String });
mirror_enum!(Test for project::Test { Is, IsNot, Contains, AtLeast, AtMost });

mirror_struct!(Treatment for project::Treatment {
    nature: Nature,
    fill: Option<Color>,
    stroke: Option<Color>,
    stroke_width_pt: Option<f64>,
    class_fills: BTreeMap<String, Color>,
    is_in_legend: bool,
    fallbacks: Vec<Fallback>,
    capitals: bool,
    letter_spacing_em: f64,
    is_curved: bool,
    joins_gaps: bool,
    repeat_mm: Option<f64>,
    tier: Option<u8>,
    obstacle: Obstacle,
    is_solid: bool,
    divides: bool,
});

mirror_enum!(Nature for project::Nature { Subject, Surroundings, Water, Sea, Borders });
mirror_enum!(Fallback for project::Fallback {
    Slide,
    Stack,
    Wrap,
    Shrink,
    Overrun,
    Abbreviate,
    Leader,
    Number,
});
mirror_enum!(Obstacle for project::Obstacle { Ignored, Weighted(weight: u8), Hard });

mirror_struct!(Look for project::Look {
    font: Option<Font>,
    size_pt: Option<f64>,
    color: Option<Color>,
    halo_pt: Option<f64>,
    symbol: Option<Symbol>,
    symbol_size_pt: Option<f64>,
    symbol_color: Option<Color>,
});

mirror_struct!(Color for color::Color { rgb: [u8; 3], opacity: u8 });
mirror_enum!(Font for text::Font { Sans, SansBold, SansItalic, Serif, SerifBold, SerifItalic });
mirror_enum!(Symbol for project::Symbol { Circle, Square, Diamond, Triangle });

mirror_struct!(Edit for project::Edit {
    position: Option<[f64; 2]>,
    is_deleted: bool,
    text: Option<String>,
    look: Look,
    placement: Placement,
});

mirror_enum!(Placement for project::Placement {
    Automatic,
    Hidden,
    At(positions: Positions, position: u8),
    Near { offset_pt: [f64; 2] },
    Free { offset_pt: [f64; 2], angle_deg: f64 },
});

mirror_struct!(Page for project::Page { sides_mm: [f64; 2], orientation: Option<Orientation> });
mirror_enum!(Orientation for project::Orientation { Portrait, Landscape });
mirror_enum!(Theme for project::Theme { Atlas, Light, Dark, BlackAndWhite });
mirror_struct!(Furniture for project::Furniture { stations: [Station; 5], graticule: bool });
mirror_enum!(Station for project::Station { Hidden, Margin, OnMap(shares: [f64; 2]) });

mirror_enum!(ProjectionKind for projection::ProjectionKind {
    EqualEarth,
    Azimuthal,
    Conic,
    TransverseMercator,
    Mercator,
    None,
});

mirror_struct!(Framing for project::Framing {
    title: String,
    credit: String,
    extent: Option<[f64; 4]>,
    view: Option<View>,
    ignores_filters: bool,
});

mirror_struct!(View for project::View { zoom: f64, shift: [f64; 2] });

mirror_struct!(LabelSettings for project::LabelSettings {
    font_size_pt: Option<f64>,
    positions: Positions,
    symbols: Symbols,
    shares_tiers: bool,
    objective: Objective,
    smallest_size_pt: Option<f64>,
    abbreviations: Vec<[String; 2]>,
    duplicates_mm: Option<f64>,
});

mirror_enum!(Positions for label::Positions { Around, Corners, Slanted });
mirror_enum!(Symbols for label::Symbols { All, Labeled });

mirror_struct!(Objective for label::Objective {
    overlaps: Overlaps,
    model: Model,
    classes: Classes,
    ranking: Ranking,
});

mirror_enum!(Overlaps for label::Overlaps { Forbidden, FewestPairs, FewestLabels });
mirror_enum!(Model for label::Model { Mp1, Mp2 });
mirror_struct!(Ranking for label::Ranking { threshold: f64, weights: RankWeights });
mirror_enum!(RankWeights for label::RankWeights { Listed(weights: Vec<f64>), AllAlike });

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Classes {
    limits: Vec<f64>,
    weights: Vec<f64>,
}

impl Mirror<label::Classes> for Classes {
    fn store(classes: &label::Classes) -> Self {
        Self { limits: classes.limits().to_vec(), weights: classes.weights().to_vec() }
    }

    fn load(self) -> Loaded<label::Classes> {
        label::Classes::new(self.limits, self.weights)
            .map_err(|_| "its classes of ambiguity cannot be used")
    }
}

mirror_struct!(Style for project::Style {
    theme: Theme,
    sea: bool,
    furniture: Furniture,
    font_size_pt: Option<f64>,
    smallest_size_pt: Option<f64>,
    abbreviations: Vec<[String; 2]>,
    duplicates_mm: Option<f64>,
    layers: Vec<LayerStyle>,
});

mirror_struct!(LayerStyle for project::LayerStyle {
    name: String,
    shapes: [bool; 3],
    is_labeled: bool,
    treatment: Treatment,
    look: Look,
    fill_column: Option<String>,
    class_column: Option<String>,
    class_looks: BTreeMap<String, Look>,
});
