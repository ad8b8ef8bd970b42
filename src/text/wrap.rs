//! Breaking a name into lines of about equal length.

/// A shorter line looks like a name of its own.
const SHORTEST_LINE_CHARACTERS: usize = 3;

/// The name on so many lines, broken at spaces and after hyphens, if it can be.
pub fn wrap(name: &str, line_count: usize) -> Option<Vec<&str>> {
    let name = name.trim();
    let is_long_enough = |line: &&str| line.chars().count() >= SHORTEST_LINE_CHARACTERS;
    if line_count == 1 {
        return Some(name).filter(is_long_enough).map(|line| vec![line]);
    }
    let broken_at = |(at, _)| {
        let first = Some(name[..=at].trim()).filter(is_long_enough)?;
        Some([vec![first], wrap(&name[at + 1..], line_count - 1)?].concat())
    };
    let longest = |lines: &Vec<&str>| lines.iter().map(|line| line.chars().count()).max();
    name.match_indices([' ', '-']).take(12).filter_map(broken_at).min_by_key(longest)
}

#[cfg(test)]
mod tests {
    use super::wrap;

    #[test]
    fn lines_are_balanced_and_none_is_tiny() {
        assert_eq!(wrap("Bosnia and Herzegovina", 2).unwrap(), ["Bosnia and", "Herzegovina"]);
        assert_eq!(wrap("Castilla-La Mancha", 2).unwrap(), ["Castilla-", "La Mancha"]);
        assert_eq!([wrap("A Coruña", 2), wrap("Madrid", 2)], [None, None]);
    }
}
