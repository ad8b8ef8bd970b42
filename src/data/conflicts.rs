//! A conflict graph in the format of the labeling literature, as `label --conflicts` takes it.
//!
//! Whole numbers: the points, the positions per point, and then for each candidate the number of
//! its conflicts and those candidates, counted from 1.

use std::path::Path;

use super::{decode, read_bytes};
use crate::error::{Diagnostic, Result};
use crate::words::quoted;

const MOST_POSITIONS: usize = 64;

pub struct ConflictGraph {
    pub position_count: u8,
    /// For each candidate, counted from 0 and in ascending order. A conflict goes both ways even
    /// if the file gives one, and a point's candidates always exclude each other.
    pub neighbours: Vec<Vec<u32>>,
}

pub fn read_conflicts(path: &Path) -> Result<ConflictGraph> {
    let read = || parse(&decode::text(&read_bytes(path)?, None)?.text);
    read().map_err(|error| error.in_file(path.display()))
}

fn parse(text: &str) -> Result<ConflictGraph> {
    let mut words = text
        .lines()
        .zip(1..)
        .flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)));
    let mut next = |what: &str, least: usize, most: usize| {
        let (word, line): (_, usize) =
            words.next().ok_or_else(|| Diagnostic::new(format!("the file ends before {what}")))?;
        let fault = || {
            Diagnostic::new(format!("{what} must be from {least} to {most}, not {}", quoted(word)))
                .at(format!("line {line}"))
        };
        word.parse().ok().filter(|number| (least..=most).contains(number)).ok_or_else(fault)
    };
    // Every candidate takes two bytes of the file, which keeps a wrong header from taking memory.
    let point_count = next("the number of points", 1, text.len() / 2)?;
    let position_count =
        next("the number of positions", 1, MOST_POSITIONS.min(text.len() / 2 / point_count))?;
    let count = point_count * position_count;
    let mut neighbours = vec![Vec::new(); count];
    for candidate in 0..count {
        let first_sibling = candidate - candidate % position_count;
        neighbours[candidate].extend(first_sibling as u32..(first_sibling + position_count) as u32);
        for _ in 0..next("a candidate's number of conflicts", 0, count)? {
            let other = next("a conflicting candidate", 1, count)? - 1;
            neighbours[candidate].push(other as u32);
            neighbours[other].push(candidate as u32);
        }
    }
    if let Some((word, line)) = words.next() {
        return Err(Diagnostic::new(format!("{} follows the last candidate", quoted(word)))
            .at(format!("line {line}")));
    }
    for (candidate, others) in (0..).zip(&mut neighbours) {
        others.sort_unstable();
        others.dedup();
        others.retain(|&other| other != candidate);
    }
    Ok(ConflictGraph { position_count: position_count as u8, neighbours })
}
