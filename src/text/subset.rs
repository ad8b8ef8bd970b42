//! Cutting a font down to the characters that one map uses.

use skera::{DEFAULT_DROP_TABLES, DEFAULT_LAYOUT_FEATURES, Plan, SubsetFlags};
use write_fonts::read::FontRef;
use write_fonts::read::collections::IntSet;
use write_fonts::types::NameId;

use super::Face;

impl Face {
    /// A font file with these characters and the rules that shape them, if the font allows it.
    pub fn subset(&self, characters: impl Iterator<Item = char>) -> Option<Vec<u8>> {
        let font = FontRef::from_index(self.bytes, self.index).ok()?;
        // The copyright, the names and the licence.
        let names = (0..=6).chain(13..=14).map(NameId::new).collect();
        let plan = Plan::new(
            &IntSet::empty(),
            &characters.map(u32::from).collect(),
            &font,
            SubsetFlags::SUBSET_FLAGS_NO_HINTING | SubsetFlags::SUBSET_FLAGS_NOTDEF_OUTLINE,
            &DEFAULT_DROP_TABLES.iter().copied().collect(),
            &IntSet::all(),
            &DEFAULT_LAYOUT_FEATURES.iter().copied().collect(),
            &names,
            &IntSet::all(),
        );
        skera::subset_font(&font, &plan).ok()
    }
}

#[cfg(test)]
mod tests {
    use crate::text::{Face, Font};

    #[test]
    fn a_subset_is_a_small_font_with_just_those_letters() {
        let bytes = Face::primary(Font::Sans).subset("Lorca".chars()).unwrap();
        assert!(bytes.len() < 10_000);
        let subset = Face::new("subset", Font::Sans.weight(), bytes.leak(), 0).unwrap();
        assert!(subset.has('L') && !subset.has('z'));
    }
}
