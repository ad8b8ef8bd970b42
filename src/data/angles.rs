//! Latitudes and longitudes in their usual spellings.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hemisphere {
    North,
    South,
    East,
    West,
    /// East in German and Dutch, but west in French, Spanish, Italian and Portuguese.
    LetterO,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Angle {
    /// Negative in the south and the west, but as written with the letter O.
    pub degrees: f64,
    pub hemisphere: Option<Hemisphere>,
}

impl Hemisphere {
    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "n" | "north" | "nord" | "norte" | "noord" | "nb" => Self::North,
            "s" | "z" | "south" | "sud" | "süd" | "sur" | "sul" | "zuid" | "zb" => Self::South,
            "e" | "l" | "ø" | "ö" | "east" | "est" | "este" | "leste" | "ost" | "oost" | "ol" => {
                Self::East
            }
            "w" | "v" | "west" | "ouest" | "oeste" | "ovest" | "wl" => Self::West,
            "o" => Self::LetterO,
            _ => return None,
        })
    }

    pub fn is_of_latitude(self) -> bool {
        matches!(self, Self::North | Self::South)
    }
}

/// Such as -6.29, 6,29 W, 6°17′20.8″W, W 6 17.35, 6:17:21, 6d17m21s or 0061721W.
pub fn parse(text: &str) -> Option<Angle> {
    if let Ok(degrees) = text.parse::<f64>() {
        return degrees.is_finite().then_some(Angle { degrees, hemisphere: None });
    }
    let text = text
        .to_lowercase()
        .replace(['−', '–'], "-")
        .replace(',', ".")
        .replace(['º', '˚'], "°")
        .replace('ʹ', "'")
        .replace('ʺ', "\"");
    if let Ok(degrees) = text.parse::<f64>() {
        return degrees.is_finite().then_some(Angle { degrees, hemisphere: None });
    }
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let (mut numbers, mut hemisphere, mut is_negative, mut last_unit) =
        (Vec::new(), None, false, "");
    let mut rest = text.trim();
    while let Some(first) = rest.chars().next() {
        let is_alike = |c: char| {
            if is_digit(first) { is_digit(c) } else { first.is_alphabetic() && c.is_alphabetic() }
        };
        let (token, after) =
            rest.split_at(rest.find(|c| !is_alike(c)).unwrap_or(rest.len()).max(first.len_utf8()));
        match token {
            _ if is_digit(first) => numbers.push(token),
            "d" | "deg" | "m" | "min" | "sec" if !numbers.is_empty() => last_unit = token,
            // The s of seconds may run into the hemisphere's letter.
            _ if first == 's' && last_unit == "m" && numbers.len() == 3 && token.len() <= 2 => {
                (last_unit, hemisphere) = ("s", hemisphere.or(Hemisphere::named(&token[1..])))
            }
            _ if first.is_alphabetic() => {
                hemisphere.replace(Hemisphere::named(token)?).is_none().then_some(())?
            }
            // Some accounting programs put the sign last.
            "-" => is_negative |= numbers.is_empty() || after.is_empty(),
            _ => (first.is_whitespace() || "+°'\"′″’‘”“´`:*".contains(first)).then_some(())?,
        }
        rest = after;
    }
    if let (&[packed], Some(_)) = (&numbers[..], hemisphere) {
        numbers = match packed.find('.').unwrap_or(packed.len()) {
            digits @ 4..=5 => vec![&packed[..digits - 2], &packed[digits - 2..]],
            digits @ 6..=7 => {
                vec![&packed[..digits - 4], &packed[digits - 4..digits - 2], &packed[digits - 2..]]
            }
            _ => numbers,
        };
    }
    let parts: Vec<f64> = numbers.iter().map(|it| it.parse().ok()).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last()?;
    (parts.len() <= 3
        && leading.iter().all(|it| it.fract() == 0.0)
        && parts[1..].iter().all(|&it| it <= 60.0))
    .then_some(())?;
    let size: f64 =
        parts.iter().zip([1.0, 60.0, 3600.0]).map(|(part, per_degree)| part / per_degree).sum();
    // A minus beside N or E contradicts it.
    (!is_negative || !matches!(hemisphere, Some(Hemisphere::North | Hemisphere::East)))
        .then_some(())?;
    let is_negative =
        is_negative || matches!(hemisphere, Some(Hemisphere::South | Hemisphere::West));
    Some(Angle { degrees: if is_negative { -size } else { size }, hemisphere })
}

/// Two in one cell, in the order in which they are written.
pub fn parse_pair(text: &str) -> Option<[Angle; 2]> {
    let text = text.trim_matches(['(', ')', '[', ']', ' ']);
    let split =
        |at: usize, gap: usize| Some([parse(text[..at].trim())?, parse(text[at + gap..].trim())?]);
    let only = |mark: &str| {
        text.find(mark)
            .filter(|_| text.matches(mark).count() == 1)
            .and_then(|at| split(at, mark.len()))
    };
    let by_letters = || {
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
        let is_in_number =
            |at: usize| text[..at].ends_with(is_numeric) && text[at..].starts_with(is_numeric);
        let starts = text.char_indices().take(60).map(|it| it.0);
        let mut cuts = starts.filter(|&at| !is_in_number(at)).filter_map(|at| split(at, 0));
        cuts.find(|[a, b]| {
            a.hemisphere
                .zip(b.hemisphere)
                .is_some_and(|(a, b)| a.is_of_latitude() != b.is_of_latitude())
        })
    };
    let middle_comma = || {
        text.match_indices(',')
            .nth(1)
            .filter(|_| text.matches(',').count() == 3)
            .and_then(|(at, _)| split(at, 1))
    };
    // A lone comma between whole numbers is a decimal mark.
    let comma = || only(",").filter(|_| text.contains(['.', '°', 'º', ' ']));
    [";", "/", "|", ", "]
        .into_iter()
        .find_map(only)
        .or_else(by_letters)
        .or_else(|| only(" "))
        .or_else(comma)
        .or_else(middle_comma)
}
