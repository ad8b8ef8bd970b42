//! Numbers as people write them, with either decimal mark and with thousands set apart.

use super::DecimalMark;

impl DecimalMark {
    fn characters(self) -> (char, char) {
        if self == Self::Point { ('.', ',') } else { (',', '.') }
    }
}

/// What one cell says of the decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    None,
    Certain(DecimalMark),
    /// Such as 1,234, with the mark that it has.
    Either(DecimalMark),
}

pub fn is_missing(text: &str) -> bool {
    let markers = ["na", "n/a", "#n/a", "null", "none", "-", "–", "—", "?"];
    text.is_empty() || (text.len() <= 4 && markers.iter().any(|it| text.eq_ignore_ascii_case(it)))
}

fn bare(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "€$£¥+-−".contains(c))
}

pub fn evidence(text: &str) -> Evidence {
    let text = bare(text);
    let Some(last) = text.rfind(['.', ',']).filter(|_| {
        text.chars().all(|c| c.is_ascii_digit() || ".,'’".contains(c) || c.is_whitespace())
    }) else {
        return Evidence::None;
    };
    let [own, other] = if text.as_bytes()[last] == b'.' {
        [DecimalMark::Point, DecimalMark::Comma]
    } else {
        [DecimalMark::Comma, DecimalMark::Point]
    };
    let (head, tail) = (&text[..last], &text[last + 1..]);
    match head.contains(own.characters().0) {
        // A date or a version is no number.
        true if tail.len() != 3 || !is_grouped(head, own.characters().0) => Evidence::None,
        true => Evidence::Certain(other),
        false if tail.len() == 3 && (1..=3).contains(&head.len()) && !head.starts_with('0') => {
            Evidence::Either(own)
        }
        false => Evidence::Certain(own),
    }
}

/// The mark on which all cells that settle it agree.
pub fn agreed_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<DecimalMark> {
    let mut marks = cells.filter_map(|cell| {
        if let Evidence::Certain(mark) = evidence(cell) { Some(mark) } else { None }
    });
    let first = marks.next()?;
    marks.all(|mark| mark == first).then_some(first)
}

/// In threes, or in twos before the last three as in India.
fn is_grouped(whole: &str, mark: char) -> bool {
    let groups: Vec<&str> = whole.split(mark).collect();
    groups.len() == 1
        || ((1..=3).contains(&groups[0].len())
            && groups[groups.len() - 1].len() == 3
            && groups[1..].iter().all(|it| (2..=3).contains(&it.len())))
}

/// The mark decides only what the text itself leaves open.
pub fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    let mark = if let Evidence::Certain(own) = evidence(text) { own } else { mark };
    if let Some(number) =
        text.parse::<f64>().ok().filter(|_| mark == DecimalMark::Point || text.contains(['e', 'E']))
    {
        return number.is_finite().then_some(number);
    }
    let (digits, (decimal, thousands)) = (bare(text), mark.characters());
    let plain = if digits.contains(['e', 'E']) {
        digits.replace(',', ".")
    } else {
        let digits =
            digits.replace(|c: char| c.is_whitespace() || "'’".contains(c), &thousands.to_string());
        is_grouped(digits.split(decimal).next()?, thousands).then_some(())?;
        digits.replace(thousands, "").replace(decimal, ".")
    };
    let sign = if text.replacen(digits, "", 1).contains(['-', '−']) { -1.0 } else { 1.0 };
    plain.parse::<f64>().ok().filter(|number| number.is_finite()).map(|number| sign * number)
}
