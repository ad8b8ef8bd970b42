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

    pub const fn with_opacity(self, opacity: u8) -> Self {
        Self { opacity, ..self }
    }
}
