//! The public benchmarks, read from their own formats and written as Placewise's tables.

use std::ffi::OsString;
use std::fmt::Write;
use std::path::Path;

use crate::program::{self, Run, name_of};

#[derive(Clone, Default)]
pub struct Case {
    pub name: String,
    pub opening: Vec<f64>,
    /// For each client, the cost at each site.
    pub costs: Vec<Vec<f64>>,
    pub open_count: Option<usize>,
    pub incompatible: Vec<[usize; 2]>,
    pub twins: Vec<[usize; 2]>,
}

/// Words such as "capacity" count as 0.
fn numbers(path: &Path, skipped_lines: usize) -> Vec<f64> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let words = text.lines().skip(skipped_lines).flat_map(|line| line.split([' ', '\t', ',']));
    words.filter(|word| !word.is_empty()).map(|word| word.parse().unwrap_or(0.0)).collect()
}

impl Case {
    /// A graph whose shortest paths are the costs. Of repeated edges, the last counts.
    pub fn p_median(path: &Path) -> Self {
        let numbers = numbers(path, 0);
        let count = numbers[0] as usize;
        let mut costs = vec![vec![f64::INFINITY; count]; count];
        for edge in numbers[3..].chunks(3) {
            let (a, b) = (edge[0] as usize - 1, edge[1] as usize - 1);
            (costs[a][b], costs[b][a]) = (edge[2], edge[2]);
        }
        for via in 0..count {
            costs[via][via] = 0.0;
            let onwards = costs[via].clone();
            for row in &mut costs {
                let first = row[via];
                row.iter_mut()
                    .zip(&onwards)
                    .for_each(|(cost, next)| *cost = cost.min(first + next));
            }
        }
        let (name, open_count) = (name_of(path), Some(numbers[2] as usize));
        Self { name, opening: vec![0.0; count], costs, open_count, ..Self::default() }
    }

    pub fn or_library(path: &Path) -> Self {
        let numbers = numbers(path, 0);
        let site_count = numbers[0] as usize;
        let (sites, clients) = numbers[2..].split_at(2 * site_count);
        let costs = clients.chunks(site_count + 1).map(|row| row[1..].to_vec()).collect();
        let opening = sites.chunks(2).map(|site| site[1]).collect();
        Self { name: name_of(path), opening, costs, ..Self::default() }
    }

    pub fn ufllib(path: &Path, pairs: Option<&Path>) -> Self {
        let sites = numbers(path, 1);
        let client_count = sites[1] as usize;
        let sites: Vec<&[f64]> = sites[3..].chunks(client_count + 2).collect();
        let costs =
            (0..client_count).map(|client| sites.iter().map(|site| site[client + 2]).collect());
        let pair = |pair: &[f64]| [pair[0] as usize - 1, pair[1] as usize - 1];
        Self {
            opening: sites.iter().map(|site| site[1]).collect(),
            costs: costs.collect(),
            incompatible: pairs
                .map(|it| numbers(it, 1))
                .unwrap_or_default()
                .chunks(2)
                .map(pair)
                .collect(),
            ..Self::default()
        }
    }

    /// The first nodes of a p-median case, with the twins of the thesis's Table 3.2.
    pub fn twinned(&self, count: usize, opening: f64) -> Self {
        let edges = |i: usize| {
            let (mirror, before) = (count - i + 1, count - i);
            [[i, mirror], [i, 2 * i], [2 * i, mirror], [before, mirror], [i, before]]
        };
        let edges = (1..=count / 2).flat_map(edges).filter(|[a, b]| a != b);
        let mut twins: Vec<_> = edges.map(|[a, b]| [a.min(b) - 1, a.max(b) - 1]).collect();
        twins.sort_unstable();
        twins.dedup();
        Self {
            name: format!("{}, n = {count}, f = {opening}", self.name),
            opening: vec![opening; count],
            costs: self.costs[..count].iter().map(|row| row[..count].to_vec()).collect(),
            twins,
            ..Self::default()
        }
    }

    pub fn matrix(&self) -> String {
        let mut text =
            (0..self.opening.len()).fold("id".to_owned(), |text, site| format!("{text},{site}"));
        for (client, row) in self.costs.iter().enumerate() {
            _ = write!(text, "\n{client}");
            row.iter().for_each(|cost| _ = write!(text, ",{cost}"));
        }
        text
    }

    pub fn solve(&self, options: &str) -> Run {
        let pairs = |pairs: &[[usize; 2]]| pairs.iter().map(|[a, b]| format!("{a},{b}")).collect();
        let clients = (0..self.costs.len()).map(|client| client.to_string()).collect();
        let sites = (0..).zip(&self.opening).map(|(site, cost)| format!("{site},{cost}")).collect();
        let tables = [
            ("clients", "id", clients),
            ("sites", "id,cost", sites),
            ("costs", "", vec![self.matrix()]),
            ("incompatible", "a,b", pairs(&self.incompatible)),
            ("twins", "a,b", pairs(&self.twins)),
        ];
        let count = self.open_count.map_or(String::new(), |count| format!("--open {count}"));
        locate(&tables, &format!("{count} {options}"))
    }
}

/// `placewise locate` on tables given by their option, header and rows.
pub fn locate(tables: &[(&str, &str, Vec<String>)], options: &str) -> Run {
    let (folder, mut files) =
        (tempfile::tempdir().expect("a temporary folder"), Vec::<OsString>::new());
    for (name, header, rows) in tables.iter().filter(|table| !table.2.is_empty()) {
        let path = folder.path().join(name);
        std::fs::write(&path, format!("{header}\n{}\n", rows.join("\n")))
            .expect("the table is written");
        files.extend([format!("--{name}").into(), path.into()]);
    }
    program::run("locate", files.iter().map(OsString::as_os_str), options)
}
