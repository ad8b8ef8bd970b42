//! Colours as every output takes them.

/// sRGB, with an opacity that is not multiplied in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub opacity: u8,
}

/// After the palettes of Okabe and Ito and of Tol, which colour-blind readers can tell apart.
pub const PALETTE: [Color; 8] = [
    Color::hex(0x0072b2),
    Color::hex(0xd55e00),
    Color::hex(0x009e73),
    Color::hex(0xaa4499),
    Color::hex(0xc99700),
    Color::hex(0x5546ad),
    Color::hex(0x3f9fd8),
    Color::hex(0x882255),
];

impl std::str::FromStr for Color {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let digits = Some(text.trim_start_matches('#')).filter(|it| it.len() == 6);
        digits
            .and_then(|it| u32::from_str_radix(it, 16).ok())
            .map(Self::hex)
            .ok_or("expected a colour such as #d3e4ee")
    }
}

impl Color {
    pub const WHITE: Self = Self::hex(0xffffff);

    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self { rgb: [red, green, blue], opacity: u8::MAX }
    }

    /// From 0 for black to 1 for white, as the luma of Rec. 709.
    pub fn lightness(self) -> f64 {
        let [red, green, blue] = self.rgb.map(f64::from);
        (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255.0
    }

    /// The opaque colour that this one gives on top of `ground`.
    pub fn over(self, ground: Self) -> Self {
        let share = f64::from(self.opacity) / 255.0;
        let rgb = std::array::from_fn(|channel| {
            let [top, below] = [self, ground].map(|color| f64::from(color.rgb[channel]));
            (share * top + (1.0 - share) * below).round() as u8
        });
        Self { rgb, opacity: u8::MAX }
    }

    pub const fn with_opacity(self, opacity: u8) -> Self {
        Self { opacity, ..self }
    }
}
