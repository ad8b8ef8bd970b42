//! Placewise beside the printed formulations, and beside spopt.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::cases::Case;
use crate::program::files_in;
use crate::{Setup, printed};

/// The other side's seconds and optimum, or `None` at its time limit.
type Rival<'a> = &'a dyn Fn(&Case, f64) -> Option<(f64, f64)>;

/// A row for each case, and the geometric mean of the ratios. A time-out counts as its limit.
fn table(cases: impl Iterator<Item = Case>, rival: Rival<'_>, limit_s: impl Fn(&Case) -> f64) {
    println!("| Case | Optimum | Placewise, s | Other, s | Times faster |\n|---|---|---|---|---|");
    let (mut ratios, mut slowest_s) = (Vec::new(), 0f64);
    for case in cases {
        let (ours, limit_s) = (case.solve("--time-limit 120"), limit_s(&case));
        let (optimum, seconds) = (ours.number("objective"), ours.number("seconds"));
        slowest_s = slowest_s.max(seconds);
        let mut theirs = "not run |".to_owned();
        if limit_s > 0.0 {
            let proof = rival(&case, limit_s);
            proof.inspect(|it| {
                assert!((it.1 - optimum).abs() < 1e-6 * optimum, "{} differs", case.name)
            });
            let ratio = proof.map_or(limit_s, |it| it.0) / seconds;
            let time = proof.map_or(format!("over {limit_s}"), |it| format!("{:.2}", it.0));
            theirs = format!("{time} | {ratio:.1}");
            ratios.push(ratio);
        }
        println!("| {} | {optimum:.2} | {} | {theirs} |", case.name, ours.shown());
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("\n{mean:.1}× faster in the geometric mean. Placewise's slowest: {slowest_s:.2} s.");
}

fn p_median(setup: &Setup, number: usize) -> Case {
    Case::p_median(&setup.data.join(format!("orlib-pmed/pmed{number}.txt")))
}

pub fn or_library(setup: &Setup) {
    let plants = files_in(&setup.data.join("orlib-uncap"), "cap");
    let cases = (1..=40).map(|number| p_median(setup, number));
    table(cases.chain(plants.iter().map(|path| Case::or_library(path))), &printed::prove, |_| {
        5.0 * setup.patience
    });
}

pub fn twins(setup: &Setup) {
    let sizes = [10, 20, 30].into_iter().flat_map(|count| [(count, 50.0), (count, 100.0)]);
    let cases = (1..=4).flat_map(|number| {
        let whole = p_median(setup, number);
        sizes.clone().map(move |(count, opening)| whole.twinned(count, opening))
    });
    table(
        cases,
        &printed::prove,
        |case| if case.costs.len() == 30 { 40.0 * setup.patience } else { 0.0 },
    );
}

pub fn incompatible(setup: &Setup) {
    let bases = [
        ("BildeKrarup/D1.1", 80),
        ("BildeKrarup/B1.1", 100),
        ("Euclid/111EuclS.txt", 100),
        ("Uniform/123UnifS.txt", 100),
    ];
    let case = |(base, clients): (&str, usize), percent: usize| {
        let pairs = setup.data.join(format!("pairs/random-{clients}-{percent}.csv"));
        let name = format!("{base}, {percent}%");
        Case { name, ..Case::ufllib(&setup.data.join("ufllib").join(base), Some(&pairs)) }
    };
    let cases = bases.into_iter().flat_map(|base| [2, 5, 10].map(|percent| case(base, percent)));
    table(cases, &printed::prove, |_| 45.0 * setup.patience);
}

pub fn spopt(setup: &Setup) {
    let prove = |case: &Case, limit_s: f64| {
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/locations/run_spopt.py");
        let mut python = Command::new(&setup.python);
        python.arg(script).arg(case.open_count?.to_string()).arg(limit_s.to_string());
        let mut child =
            python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("Python starts");
        let mut input = child.stdin.take().expect("the input is piped");
        input.write_all(case.matrix().as_bytes()).expect("spopt reads the costs");
        drop(input);
        let output = child.wait_with_output().expect("Python ends");
        serde_json::from_slice::<Option<(f64, f64)>>(&output.stdout)
            .expect("spopt runs; is it installed?")
    };
    table([1, 2, 6, 10, 16].into_iter().map(|number| p_median(setup, number)), &prove, |_| {
        30.0 * setup.patience
    });
}
