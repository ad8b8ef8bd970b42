//! Finding an installed font for a character that the built-in ones lack.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontique::{
    Attributes, Collection, CollectionOptions, FamilyId, FontWeight, QueryFont, QueryStatus,
    SourceCache,
};
use skrifa::{FontRef, MetadataProvider};
use unicode_script::UnicodeScript;

use super::{Face, Weight};

/// Listing the installed fonts is slow, so it waits for the first character that needs them.
static INSTALLED: LazyLock<Mutex<Installed>> = LazyLock::new(|| Mutex::new(Installed::list()));

pub fn installed_face(character: char, weight: Weight) -> Option<&'static Face> {
    let mut installed = INSTALLED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = installed.by_character.get(&(character, weight)) {
        return known;
    }
    let face = installed.search(character, weight).and_then(|font| installed.load(font, weight));
    installed.by_character.insert((character, weight), face);
    face
}

struct Installed {
    collection: Collection,
    sources: SourceCache,
    /// Every family, sans-serif ones first, for when the system's own suggestion fails.
    families: Vec<String>,
    loaded: HashMap<(FamilyId, usize), &'static Face>,
    by_character: HashMap<(char, Weight), Option<&'static Face>>,
}

impl Installed {
    fn list() -> Self {
        let mut collection = Collection::new(CollectionOptions::default());
        let mut families: Vec<String> = collection.family_names().map(str::to_owned).collect();
        families.sort_by_key(|name| (!name.contains("Sans"), name.clone()));
        let (sources, loaded, by_character) = Default::default();
        Self { collection, sources, families, loaded, by_character }
    }

    fn search(&mut self, character: char, weight: Weight) -> Option<QueryFont> {
        let mut query = self.collection.query(&mut self.sources);
        let weight = if weight == Weight::Bold { FontWeight::BOLD } else { FontWeight::NORMAL };
        query.set_attributes(Attributes { weight, ..Attributes::default() });
        if let Ok(script) = fontique::Script::parse(character.script().short_name()) {
            query.set_fallbacks(script);
        }
        first_match(&mut query, character).or_else(|| {
            query.set_families(self.families.iter().map(String::as_str));
            first_match(&mut query, character)
        })
    }

    fn load(&mut self, font: QueryFont, weight: Weight) -> Option<&'static Face> {
        if let Some(&face) = self.loaded.get(&font.family) {
            return Some(face);
        }
        let family = self.collection.family_name(font.family.0)?;
        let weight = if font.synthesis.any() { Weight::Regular } else { weight };
        let bytes = Box::leak(Box::new(font.blob)).data();
        let face = &*Box::leak(Box::new(Face::new(family, weight, bytes, font.index)?));
        self.loaded.insert(font.family, face);
        Some(face)
    }
}

fn first_match(query: &mut fontique::Query<'_>, character: char) -> Option<QueryFont> {
    let mut found = None;
    query.matches_with(|font| {
        // Colour emoji fonts map the character but have no outline to print.
        let draws = FontRef::from_index(font.blob.data(), font.index).ok().and_then(|font| {
            let glyph = font.charmap().map(character).filter(|glyph| glyph.to_u32() != 0)?;
            font.outline_glyphs().get(glyph).filter(|_| font.color_glyphs().get(glyph).is_none())
        });
        if draws.is_none() {
            return QueryStatus::Continue;
        }
        found = Some(font.clone());
        QueryStatus::Stop
    });
    found
}
