//! A coordinate system's well-known text as a tree: Esri's, and OGC's first and second versions.

use crate::data::limits;
use crate::error::{Diagnostic, Result};

#[derive(Debug, Default)]
pub struct Node<'a> {
    pub keyword: &'a str,
    /// Texts without their quotes, and numbers.
    pub values: Vec<&'a str>,
    pub children: Vec<Node<'a>>,
}

const SYSTEMS: &str = "PROJCS PROJCRS PROJECTEDCRS GEOGCS GEOGCRS GEODCRS GEOGRAPHICCRS";

impl<'a> Node<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        limits::check_brackets(text)?;
        let root = Self::rest(&mut { text }, "", 0).and_then(|top| top.children.into_iter().next());
        root.ok_or_else(|| {
            Diagnostic::new("the coordinate system's definition is cut short or damaged")
        })
    }

    /// Up to the bracket that closes this node or, at the top, to the end of the first.
    fn rest(text: &mut &'a str, keyword: &'a str, depth: usize) -> Option<Self> {
        let mut node = Self { keyword, ..Self::default() };
        while depth <= limits::DEEPEST_NESTING && (depth > 0 || node.children.is_empty()) {
            *text = text.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
            if let Some(quoted) = text.strip_prefix('"') {
                let (value, after) = quoted.split_once('"')?;
                node.values.push(value);
                *text = after;
                continue;
            }
            let (word, after) = text.split_at(text.find([',', '[', '(', ']', ')'])?);
            *text = &after[1..];
            if after.starts_with(['[', '(']) {
                node.children.push(Self::rest(text, word.trim(), depth + 1)?);
            } else {
                node.values.extend(Some(word.trim()).filter(|it| !it.is_empty()));
                if !after.starts_with(',') {
                    break;
                }
            }
        }
        Some(node)
    }

    /// The keywords have spaces between them.
    pub fn is(&self, keywords: &str) -> bool {
        keywords.split(' ').any(|it| self.keyword.eq_ignore_ascii_case(it))
    }

    pub fn child(&self, keywords: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The first at any depth, this one included.
    pub fn find(&self, keywords: &str) -> Option<&Self> {
        if self.is(keywords) {
            Some(self)
        } else {
            self.children.iter().find_map(|child| child.find(keywords))
        }
    }

    /// The horizontal system, which a compound one holds beside that of heights.
    pub fn system(&self) -> &Self {
        self.find(SYSTEMS).unwrap_or(self)
    }

    pub fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or_default()
    }

    pub fn number(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok().filter(|it: &f64| it.is_finite())
    }

    pub fn epsg_code(&self) -> Option<u32> {
        self.child("AUTHORITY ID")
            .filter(|it| it.name().eq_ignore_ascii_case("EPSG"))?
            .values
            .get(1)?
            .parse()
            .ok()
    }
}
