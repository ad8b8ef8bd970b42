//! Font faces, and the ones that are built in.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use kurbo::{BezPath, Rect, Shape};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Bold,
}

/// The built-in fonts for labels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Font {
    Sans,
    SansBold,
    SansItalic,
    Serif,
    SerifBold,
    SerifItalic,
}

impl Font {
    pub fn weight(self) -> Weight {
        if matches!(self, Self::SansBold | Self::SerifBold) {
            Weight::Bold
        } else {
            Weight::Regular
        }
    }

    pub fn is_italic(self) -> bool {
        matches!(self, Self::SansItalic | Self::SerifItalic)
    }
}

/// A loaded font. Faces live as long as the program, so shaped text can refer to them freely.
pub struct Face {
    pub family: String,
    pub weight: Weight,
    pub bytes: &'static [u8],
    pub index: u32,
    pub(super) font: FontRef<'static>,
    pub(super) shaping: harfrust::ShaperData,
    charmap: skrifa::charmap::Charmap<'static>,
    outlines: RwLock<HashMap<u32, Arc<Outline>>>,
}

/// A glyph's shape in ems, with y up.
pub struct Outline {
    pub path: BezPath,
    pub ink: Rect,
}

macro_rules! face {
    ($family:literal, $weight:ident, $file:literal) => {
        Face::new(
            $family,
            Weight::$weight,
            include_bytes!(concat!("../../assets/fonts/", $file, ".ttf")),
            0,
        )
    };
}

/// In the order of [`Font`].
static PRIMARY: LazyLock<Vec<Face>> = LazyLock::new(|| {
    let faces = [
        face!("Noto Sans", Regular, "NotoSans-Regular"),
        face!("Noto Sans", Bold, "NotoSans-Bold"),
        face!("Noto Sans", Regular, "NotoSans-Italic"),
        face!("Noto Serif", Regular, "NotoSerif-Regular"),
        face!("Noto Serif", Bold, "NotoSerif-Bold"),
        face!("Noto Serif", Regular, "NotoSerif-Italic"),
    ];
    faces.into_iter().flatten().collect()
});

static OTHER_SCRIPTS: LazyLock<Vec<Face>> = LazyLock::new(|| {
    let faces = [
        face!("Noto Sans Arabic", Regular, "NotoSansArabic-Regular"),
        face!("Noto Sans Arabic", Bold, "NotoSansArabic-Bold"),
        face!("Noto Sans Hebrew", Regular, "NotoSansHebrew-Regular"),
        face!("Noto Sans Hebrew", Bold, "NotoSansHebrew-Bold"),
        face!("Noto Sans Devanagari", Regular, "NotoSansDevanagari-Regular"),
        face!("Noto Sans Devanagari", Bold, "NotoSansDevanagari-Bold"),
    ];
    faces.into_iter().flatten().collect()
});

impl Face {
    pub(super) fn new(
        family: &str,
        weight: Weight,
        bytes: &'static [u8],
        index: u32,
    ) -> Option<Self> {
        let font = FontRef::from_index(bytes, index).ok()?;
        Some(Self {
            family: family.to_owned(),
            weight,
            bytes,
            index,
            shaping: harfrust::ShaperData::new(&font),
            charmap: font.charmap(),
            font,
            outlines: RwLock::default(),
        })
    }

    /// The face in which text is set wherever it has the letters.
    pub fn primary(font: Font) -> &'static Self {
        &PRIMARY[font as usize]
    }

    pub(super) fn built_in(font: Font) -> impl Iterator<Item = &'static Self> {
        let others = OTHER_SCRIPTS.iter().filter(move |face| face.weight == font.weight());
        std::iter::once(Self::primary(font)).chain(others)
    }

    pub fn is_italic(&self) -> bool {
        self.font.attributes().style != skrifa::attribute::Style::Normal
    }

    pub(super) fn has(&self, character: char) -> bool {
        self.charmap.map(character).is_some_and(|glyph| glyph != GlyphId::NOTDEF)
    }

    pub fn outline(&self, glyph: u32) -> Arc<Outline> {
        let cached =
            self.outlines.read().unwrap_or_else(PoisonError::into_inner).get(&glyph).cloned();
        cached.unwrap_or_else(|| {
            let outline = Arc::new(self.draw(glyph));
            let mut outlines = self.outlines.write().unwrap_or_else(PoisonError::into_inner);
            outlines.insert(glyph, Arc::clone(&outline));
            outline
        })
    }

    fn draw(&self, glyph: u32) -> Outline {
        let (size, location) = (Size::unscaled(), LocationRef::default());
        let mut pen = Pen(BezPath::new());
        let outline = self.font.outline_glyphs().get(GlyphId::new(glyph));
        if outline.is_some_and(|outline| outline.draw((size, location), &mut pen).is_err()) {
            pen.0.truncate(0);
        }
        let units_per_em = self.font.metrics(size, location).units_per_em.max(1);
        let path = kurbo::Affine::scale(1.0 / f64::from(units_per_em)) * pen.0;
        Outline { ink: path.bounding_box(), path }
    }
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

struct Pen(BezPath);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
