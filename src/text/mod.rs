//! Fonts and shaping: a string into measured glyphs that every output draws alike.

mod capitals;
mod face;
mod fallback;
mod shape;
mod shaped;
mod subset;
mod wrap;

pub use self::capitals::{capitals, is_surely_turkish};
pub use self::face::{Face, Font, Weight};
pub use self::shape::Shaper;
pub use self::shaped::{Glyph, ShapedText};
pub use self::wrap::wrap;
