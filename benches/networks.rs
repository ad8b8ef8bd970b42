//! The network figures of `docs/benchmarks.md`, as Markdown. The argument is the folder that holds
//! `graphs`.

#[path = "common/program.rs"]
mod program;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Nodes, communities, and each node's links within its own and to any other.
const PLANTED: [[usize; 4]; 5] =
    [[500, 5, 12, 2], [500, 10, 12, 4], [500, 20, 10, 5], [500, 5, 12, 4], [5000, 50, 12, 2]];

/// Random rings within each community and random pairs across them, in a shuffled table.
fn planted([size, count, inside, outside]: [usize; 4]) -> String {
    let (mut rng, mut links, mut nodes) =
        (fastrand::Rng::with_seed(1), BTreeSet::new(), (0..size).collect::<Vec<_>>());
    let mut link = |a: usize, b: usize| links.insert([a.min(b), a.max(b)]);
    for community in nodes.chunks_mut(size / count) {
        for _ in 0..inside / 2 {
            rng.shuffle(community);
            community
                .iter()
                .zip(community.iter().cycle().skip(1))
                .for_each(|(&a, &b)| _ = link(a, b));
        }
    }
    for _ in 0..outside {
        rng.shuffle(&mut nodes);
        nodes
            .chunks(2)
            .filter(|it| it[0] * count / size != it[1] * count / size)
            .for_each(|it| _ = link(it[0], it[1]));
    }
    let mut rows: Vec<String> = links.iter().map(|[a, b]| format!("{a},{b}\n")).collect();
    rng.shuffle(&mut rows);
    format!("source,target\n{}", rows.concat())
}

fn row(name: &str, analysis: &str, links: &Path, options: &str) {
    let run = program::run(
        "network",
        [analysis.as_ref(), links.as_os_str()],
        &format!("{options} --time-limit 60"),
    );
    let mixing = run.report["mixing"].as_f64().map(|it| format!("{it:.3}")).unwrap_or_default();
    println!(
        "| {analysis} | {name} | {mixing} | {:.4} | {} | {:.0} |",
        run.number("objective"),
        run.shown(),
        run.peak_mb
    );
}

fn main() {
    let data = PathBuf::from(std::env::args_os().nth(1).expect("the folder of data is given"));
    println!(
        "| Analysis | Network | Mixing | Objective | Seconds | Memory, MB |\n|---|---|---|---|---|---|"
    );
    for path in program::files_in(&data.join("graphs"), "")
        .iter()
        .filter(|it| !program::name_of(it).starts_with("cover"))
    {
        row(&program::name_of(path), "groups", path, "");
        row(&program::name_of(path), "hubs", path, "--count 4");
    }
    for shape @ [size, count, inside, outside] in PLANTED {
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        std::fs::write(&file, planted(shape)).expect("the table is written");
        let name =
            format!("{size} nodes, {count} communities, {inside} links in and {outside} out");
        row(&name, "hubs", file.path(), &format!("--count {count}"));
    }
}
