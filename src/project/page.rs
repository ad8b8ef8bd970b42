//! The sheet of paper.

use std::str::FromStr;

use kurbo::Size;

pub const POINTS_PER_MM: f64 = 72.0 / 25.4;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Orientation {
    Portrait,
    Landscape,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Page {
    /// The shorter side, then the longer.
    pub sides_mm: [f64; 2],
    /// `None` turns the page to suit the map.
    pub orientation: Option<Orientation>,
}

impl Page {
    pub const SIDES_MM: std::ops::RangeInclusive<f64> = 30.0..=5000.0;
    pub const NAMED: [(&str, [f64; 2]); 9] = [
        ("A5", [148.0, 210.0]),
        ("A4", [210.0, 297.0]),
        ("A3", [297.0, 420.0]),
        ("A2", [420.0, 594.0]),
        ("A1", [594.0, 841.0]),
        ("A0", [841.0, 1189.0]),
        ("Letter", [215.9, 279.4]),
        ("Legal", [215.9, 355.6]),
        ("Tabloid", [279.4, 431.8]),
    ];

    pub fn exactly(width_mm: f64, height_mm: f64) -> Self {
        let orientation =
            if width_mm > height_mm { Orientation::Landscape } else { Orientation::Portrait };
        Self {
            sides_mm: [width_mm.min(height_mm), width_mm.max(height_mm)],
            orientation: Some(orientation),
        }
    }

    pub fn name(&self) -> Option<&'static str> {
        Self::NAMED.iter().find(|(_, sides)| *sides == self.sides_mm).map(|&(name, _)| name)
    }

    /// The page's size when it holds something of this shape.
    pub fn size_pt(&self, content: Size) -> Size {
        let [short, long] = self.sides_mm.map(|side| side * POINTS_PER_MM);
        let is_wide = self
            .orientation
            .map_or(content.width >= content.height, |o| o == Orientation::Landscape);
        if is_wide { Size::new(long, short) } else { Size::new(short, long) }
    }
}

impl Default for Page {
    fn default() -> Self {
        Self { sides_mm: Self::NAMED[1].1, orientation: None }
    }
}

impl FromStr for Page {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(&(_, sides_mm)) =
            Self::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text))
        {
            return Ok(Self { sides_mm, orientation: None });
        }
        let side =
            |text: &str| text.trim().parse().ok().filter(|side| Self::SIDES_MM.contains(side));
        let sides = text
            .split_once(['x', 'X', '×'])
            .and_then(|(width, height)| side(width).zip(side(height)));
        sides.map(|(width, height)| Self::exactly(width, height)).ok_or_else(|| {
            let names = Self::NAMED.map(|(name, _)| name).join(", ");
            let (least, most) = Self::SIDES_MM.into_inner();
            format!("expected {names}, or WxH with sides of {least} to {most} mm")
        })
    }
}
