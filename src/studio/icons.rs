//! The icons in use, from the Phosphor set. `scripts/make-assets` cuts the font down to these.

pub const ADD: &str = "\u{e3d4}";
pub const CLOSE: &str = "\u{e4f6}";
pub const DOWN: &str = "\u{e03e}";
pub const EXPORT: &str = "\u{eaf0}";
pub const FIT: &str = "\u{e1d0}";
pub const INFO: &str = "\u{e2ce}";
pub const LINES: &str = "\u{e6d4}";
pub const MAP: &str = "\u{e31a}";
pub const OPEN: &str = "\u{e256}";
pub const POINTS: &str = "\u{e316}";
pub const POLYGONS: &str = "\u{e6d0}";
pub const PROVEN: &str = "\u{e606}";
pub const REMOVE: &str = "\u{e4a6}";
pub const STOP: &str = "\u{e46c}";
pub const UP: &str = "\u{e08e}";
pub const WARNING: &str = "\u{e4e0}";
pub const ZOOM_IN: &str = "\u{e310}";
pub const ZOOM_OUT: &str = "\u{e30e}";
