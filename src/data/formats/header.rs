//! Finding a table's header under its titles and notes.

use crate::data::columns;

/// The header is looked for among so many rows that hold something.
pub const SEARCHED_ROWS: usize = 50;

/// A row's number in a spreadsheet, and its cells without their spaces.
pub type Row = (usize, Vec<String>);

fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// The index of the first row that names coordinates in short headings.
pub fn naming_coordinates(rows: &[Row]) -> Option<usize> {
    let is_heading = |cell: &String| cell.split_whitespace().count() <= 5;
    let names = |(_, cells): &Row| {
        columns::find_coordinates(cells)
            .is_some_and(|pair| pair.iter().all(|&it| is_heading(&cells[it])))
    };
    // Nodes may be called x and y, so it must stand above every row of numbers.
    let has_numbers =
        |(_, cells): &Row| cells.iter().filter(|it| it.parse::<f64>().is_ok()).count() > 1;
    let first = rows.iter().take_while(|it| !has_numbers(it)).position(names)?;
    let is_followed_by_numbers = rows
        .get(first + 1)
        .is_none_or(|(_, cells)| cells.iter().any(|it| it.contains(|c: char| c.is_ascii_digit())));
    let is_lone_letters = first > 0
        && rows[first].1.iter().all(|it| it.len() < 2 || it.parse::<f64>().is_ok())
        && filled(&rows[0].1) >= filled(&rows[first].1);
    // A note such as "Towns, with lat, lon" is followed by the real header.
    match rows.get(first + 1).filter(|next| !is_followed_by_numbers && names(next)) {
        Some(_) => Some(first + 1),
        None => (!is_lone_letters).then_some(first),
    }
}

/// That or, with none, the first row that is about as full as any.
pub fn find(rows: &[Row], stated: Option<usize>) -> Option<usize> {
    let widest = rows.iter().map(|row| filled(&row.1)).max()?;
    // A matrix has no heading in its corner.
    let is_full = |(_, cells): &Row| {
        2 * (filled(cells)
            + usize::from(
                cells.first().is_some_and(String::is_empty) && filled(cells) + 1 >= widest,
            ))
            > widest
    };
    let is_comment = |row: &Row| row.1.first().is_some_and(|it| it.starts_with("# "));
    match stated {
        Some(number) => rows.iter().position(|row| row.0 >= number),
        None => naming_coordinates(rows)
            .or(rows.iter().position(|row| is_full(row) && !is_comment(row))),
    }
}
