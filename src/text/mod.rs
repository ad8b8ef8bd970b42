//! Fonts and shaping: a string into measured glyphs that every output draws alike.

mod face;
mod fallback;
mod shape;
mod subset;

pub use self::face::{Face, Font, Weight};
pub use self::shape::{ShapedText, Shaper};
