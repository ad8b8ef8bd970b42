//! Colours as every output takes them.

/// sRGB, with an opacity that is not multiplied in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub opacity: u8,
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
