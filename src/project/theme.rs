//! The colours and fonts of a whole map.

use crate::color::Color;
use crate::text::Font;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Theme {
    /// Warm land, a blue sea and serif names for regions and water
    #[default]
    Atlas,
    /// Pale and quiet, to carry other data
    Light,
    /// For screens and slides
    Dark,
    /// For printing in one ink
    BlackAndWhite,
}

/// How lines and polygons are drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShapeStyle {
    pub fill: Color,
    pub stroke: Color,
    pub stroke_width_pt: f64,
}

pub struct Palette {
    pub paper: Color,
    /// Behind a map that has neither land nor sea.
    pub ground: Color,
    pub land: ShapeStyle,
    pub surroundings: ShapeStyle,
    pub water: ShapeStyle,
    /// Of roads, routes and the like.
    pub line: Color,
    /// A band of water along the coast.
    pub shallows: Option<Color>,
    pub graticule: Color,
    pub ink: Color,
    /// Of the least important names.
    pub minor_ink: Color,
    pub faint_ink: Color,
    pub halo: Color,
    /// Of the most important places, and of the others.
    pub symbols: [Color; 2],
    pub region_names: (Font, Color),
    pub water_names: (Font, Color),
    /// For kinds of polygons.
    pub tints: [Color; 8],
    /// For amounts, the largest first.
    pub ramp: [Color; 5],
}

const fn shapes(fill: u32, stroke: u32, stroke_width_pt: f64) -> ShapeStyle {
    ShapeStyle { fill: Color::hex(fill), stroke: Color::hex(stroke), stroke_width_pt }
}

const fn colors<const N: usize>(codes: [u32; N]) -> [Color; N] {
    let (mut colors, mut index) = ([Color::WHITE; N], 0);
    while index < N {
        colors[index] = Color::hex(codes[index]);
        index += 1;
    }
    colors
}

const ATLAS: Palette = Palette {
    paper: Color::WHITE,
    ground: Color::hex(0xf6f3ea),
    land: shapes(0xfcf9f0, 0xb9aa94, 0.4),
    surroundings: shapes(0xebeae5, 0xbdbdb8, 0.4),
    water: shapes(0xd6e7f1, 0x7fb0d0, 0.25),
    line: Color::hex(0xc48a6a),
    shallows: Some(Color::hex(0xc3dcec)),
    graticule: Color::hex(0x6f9fc0).with_opacity(110),
    ink: Color::hex(0x1f1e1c),
    minor_ink: Color::hex(0x45433f),
    faint_ink: Color::hex(0x6f6c67),
    halo: Color::hex(0xfffefa).with_opacity(170),
    symbols: colors([0xb5382a, 0x4c4a47]),
    region_names: (Font::SerifBold, Color::hex(0x856a78)),
    water_names: (Font::SerifItalic, Color::hex(0x2b6c9e)),
    tints: colors([0xfbf3d5, 0xe6efd4, 0xfae3d3, 0xebe2f0, 0xf8e0e2, 0xdcede2, 0xf1e6d0, 0xe9e9e2]),
    ramp: colors([0xe69a5c, 0xf1b878, 0xf8d39b, 0xfce8c2, 0xfff8e6]),
};

const LIGHT: Palette = Palette {
    ground: Color::hex(0xf6f7f8),
    land: shapes(0xffffff, 0xc2c5ca, 0.35),
    surroundings: shapes(0xf3f4f5, 0xd4d6d9, 0.35),
    water: shapes(0xe3ebf1, 0xa9c3d6, 0.2),
    line: Color::hex(0xa4a9b1),
    shallows: None,
    graticule: Color::hex(0x9aa8b5).with_opacity(90),
    ink: Color::hex(0x24292f),
    minor_ink: Color::hex(0x50575f),
    faint_ink: Color::hex(0x767d86),
    halo: Color::WHITE.with_opacity(190),
    symbols: colors([0x0b5fa5, 0x6a727c]),
    region_names: (Font::Sans, Color::hex(0x7c838d)),
    water_names: (Font::SansItalic, Color::hex(0x4c7ea6)),
    tints: colors([0xfdfaf0, 0xf0f6ec, 0xfcf0ea, 0xf3f0f8, 0xfbeff2, 0xebf5f3, 0xf6f2e8, 0xf2f2f2]),
    ramp: colors([0x8cc4ae, 0xaed7bf, 0xcce7d0, 0xe4f3e2, 0xf8fcf4]),
    ..ATLAS
};

const DARK: Palette = Palette {
    paper: Color::hex(0x14171c),
    ground: Color::hex(0x22262d),
    land: shapes(0x2b3038, 0x5d6673, 0.4),
    surroundings: shapes(0x22262d, 0x3d444e, 0.4),
    water: shapes(0x121d2a, 0x3d6a8f, 0.25),
    line: Color::hex(0x9a7d5a),
    shallows: Some(Color::hex(0x172738)),
    graticule: Color::hex(0x6d8aa6).with_opacity(70),
    ink: Color::hex(0xf3f1ec),
    minor_ink: Color::hex(0xc3c6cb),
    faint_ink: Color::hex(0x949ba5),
    halo: Color::hex(0x1d2128).with_opacity(170),
    symbols: colors([0xffb648, 0xb9bec6]),
    region_names: (Font::Sans, Color::hex(0xa3a0b8)),
    water_names: (Font::SerifItalic, Color::hex(0x79b0dc)),
    tints: colors([0x37362f, 0x2c3832, 0x3b3130, 0x32303f, 0x3a2e37, 0x2a373b, 0x35322b, 0x30343a]),
    ramp: colors([0x8a5a2e, 0x6f4d33, 0x574136, 0x413737, 0x2d2f35]),
};

const BLACK_AND_WHITE: Palette = Palette {
    paper: Color::WHITE,
    ground: Color::hex(0xf5f5f5),
    land: shapes(0xffffff, 0x666666, 0.4),
    surroundings: shapes(0xf5f5f5, 0x999999, 0.3),
    water: shapes(0xd2d2d2, 0x8c8c8c, 0.25),
    line: Color::hex(0x444444),
    shallows: Some(Color::hex(0xbebebe)),
    graticule: Color::hex(0x000000).with_opacity(50),
    ink: Color::hex(0x000000),
    minor_ink: Color::hex(0x222222),
    faint_ink: Color::hex(0x444444),
    halo: Color::WHITE.with_opacity(190),
    symbols: colors([0x000000, 0x333333]),
    region_names: (Font::SerifBold, Color::hex(0x555555)),
    water_names: (Font::SerifItalic, Color::hex(0x3a3a3a)),
    tints: colors([0xffffff, 0xf0f0f0, 0xe4e4e4, 0xf8f8f8, 0xeaeaea, 0xf4f4f4, 0xdfdfdf, 0xfbfbfb]),
    ramp: colors([0xa0a0a0, 0xbcbcbc, 0xd4d4d4, 0xededed, 0xffffff]),
};

impl Theme {
    pub fn title(self) -> &'static str {
        ["Atlas", "Light", "Dark", "Black and white"][self as usize]
    }

    pub fn palette(self) -> &'static Palette {
        [&ATLAS, &LIGHT, &DARK, &BLACK_AND_WHITE][self as usize]
    }
}
