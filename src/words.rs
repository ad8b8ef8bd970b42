//! Numbers and lists as they are written for people.

/// 1234567 as "1,234,567".
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// 1234.5 as "1,234.5", with no more decimals than it needs.
pub fn decimal(number: f64) -> String {
    let text = number.abs().to_string();
    let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
    match whole.parse() {
        Ok(whole) if fraction.len() < 8 => {
            format!("{}{}{fraction}", if number < 0.0 { "−" } else { "" }, grouped(whole))
        }
        _ => format!("{number:.3e}"),
    }
}

/// A cost or a distance, to two decimals or, under 10, to four digits.
pub fn amount(number: f64) -> String {
    let decimals = (3.0 - number.abs().log10().floor()).clamp(2.0, 15.0) as usize;
    decimal(format!("{number:.decimals$}").parse().unwrap_or(number))
}

/// An amount with no more decimals than a glance takes in.
pub fn headline(number: f64) -> String {
    match number.abs() {
        1000.0.. => amount(number.round()),
        10.0.. => amount((10.0 * number).round() / 10.0),
        _ => amount(number),
    }
}

/// Exactly so many finite numbers, with commas between.
pub fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let number = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
    text.split(',').map(number).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

/// "1 row" or "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// In lower case and without accents, for searching.
pub fn folded(text: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
    text.nfd().filter(|c| !is_accent(c)).flat_map(char::to_lowercase).collect()
}

/// The first few items, then how many were left out.
pub fn first_few<T: ToString>(items: impl ExactSizeIterator<Item = T>, most: usize) -> String {
    let left_out = items.len().saturating_sub(most);
    let listed = items.take(most).map(|item| item.to_string()).collect::<Vec<_>>().join(", ");
    if left_out == 0 { listed } else { format!("{listed} and {} more", grouped(left_out)) }
}

/// "a, b and c", or the first few.
pub fn listed(items: &[String], most: usize) -> String {
    match items {
        [first @ .., last] if (2..=most).contains(&items.len()) => {
            format!("{} and {last}", first.join(", "))
        }
        _ => first_few(items.iter(), most),
    }
}

/// A user's text inside a message: in quotes, on one line, and short.
pub fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(MOST_CHARACTERS).map(printable).collect();
    let ellipsis = if text.chars().nth(MOST_CHARACTERS).is_some() { "…" } else { "" };
    format!("\"{start}{ellipsis}\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_naturally() {
        assert_eq!(grouped(999), "999");
        assert_eq!(decimal(-1234.5), "−1,234.5");
        assert_eq!(counted(1_234_567, "row"), "1,234,567 rows");
        assert_eq!(first_few([1, 2, 3].iter(), 2), "1, 2 and 1 more");
        assert_eq!(
            [amount(1234.5678), amount(0.012345), amount(0.0)],
            ["1,234.57", "0.01235", "0"]
        );
        assert_eq!(quoted("a\nb"), "\"a b\"");
    }
}
