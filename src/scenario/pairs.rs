//! A table of pairs of clients.

use super::roster::Roster;
use crate::data::Records;
use crate::error::{Diagnostic, Result};
use crate::words::{counted, quoted};

/// The first two columns, without repeats, and how they were read.
pub fn read(
    records: &Records,
    clients: &Roster<'_>,
    noun: &str,
) -> Result<(Vec<[u32; 2]>, String)> {
    let [first, second, ..] = &records.table.columns[..] else {
        let error = Diagnostic::new("pairs need two columns of client ids");
        return Err(error.in_file(&records.source).hint(records.table.column_list()));
    };
    // "a" and "b" are the usual headings, even where they are clients too.
    let is_headless = [first, second].iter().all(|id| clients.index_of(id).is_some())
        && !(first.eq_ignore_ascii_case("a") && second.eq_ignore_ascii_case("b"));
    let whole = is_headless.then(|| records.table.with_headings_as_record());
    let table = whole.as_ref().unwrap_or(&records.table);
    let pair = |record: usize| {
        let [a, b] = [clients.named_in(table, record, 0)?, clients.named_in(table, record, 1)?];
        if a == b {
            let cause = format!("client {} is paired with itself", quoted(table.text(record, 0)));
            return Err(Diagnostic::new(cause).at(table.place(record)));
        }
        Ok([a.min(b) as u32, a.max(b) as u32])
    };
    let pairs: Result<Vec<_>> = (0..table.record_count()).map(pair).collect();
    let mut pairs = pairs.map_err(|error| error.in_file(&records.source))?;
    pairs.sort_unstable();
    pairs.dedup();
    let header = if is_headless { ", with no header" } else { "" };
    let reading = counted(pairs.len(), noun) + header;
    Ok((pairs, reading))
}
