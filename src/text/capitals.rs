//! Capital letters as each language writes them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};

const DIAERESIS: char = '\u{308}';

/// Whether the text has a letter that only Turkish and its close relatives use.
pub fn is_surely_turkish(text: &str) -> bool {
    text.contains(['ı', 'İ', 'ğ', 'Ğ'])
}

/// Turkish keeps the dot on its i, and Greek drops its accents.
pub fn capitals(text: &str, is_turkish: bool) -> String {
    let text = if is_turkish { text.replace('i', "İ") } else { text.to_owned() };
    if !text.chars().any(|letter| letter.script() == Script::Greek) {
        return text.to_uppercase();
    }
    let mut upper = String::new();
    let mut base = ' ';
    let mut has_lost_accent = false;
    for letter in text.nfd() {
        if !is_combining_mark(letter) {
            upper.extend(letter.to_uppercase());
            // The accent showed that the two vowels are spoken apart, which a diaeresis now must.
            let pair: String =
                [base, letter].iter().flat_map(|vowel| vowel.to_lowercase()).collect();
            if has_lost_accent && ["αι", "ει", "οι", "υι", "αυ", "ευ", "ου"].contains(&&*pair)
            {
                upper.push(DIAERESIS);
            }
            base = letter;
            has_lost_accent = false;
        } else if base.script() == Script::Greek && letter != DIAERESIS {
            has_lost_accent = true;
        } else if !upper.ends_with(letter) {
            upper.push(letter);
        }
    }
    upper.nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::capitals;

    #[test]
    fn each_language_has_its_own_capitals() {
        assert_eq!(capitals("Diyarbakır", true), "DİYARBAKIR");
        assert_eq!(capitals("Gießen", false), "GIESSEN");
        assert_eq!(capitals("Θεσσαλία (Thessalía)", false), "ΘΕΣΣΑΛΙΑ (THESSALÍA)");
        assert_eq!(capitals("Αχαΐα", false), "ΑΧΑΪΑ");
        assert_eq!(capitals("Μάιος", false), "ΜΑΪΟΣ");
    }
}
