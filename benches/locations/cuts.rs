//! What each family of plant-location cuts does to the root bound and to the time, on UflLib.

use crate::Setup;
use crate::cases::Case;
use crate::program::files_in;

const FAMILIES: [&str; 7] =
    ["cjpr", "odd-cycles", "three-clients", "pq", "general-pq", "amir", "general-amir"];
/// A folder, and how the name of its first case starts.
const CLASSES: [(&str, &str); 6] = [
    ("BildeKrarup", "C"),
    ("BildeKrarup", "D1"),
    ("BildeKrarup", "E5"),
    ("Uniform", ""),
    ("Fpp11", ""),
    ("GapA", ""),
];

pub fn families(setup: &Setup) {
    println!(
        "| Case | Root gap | No cuts | {} |\n|---|---|---|{}",
        FAMILIES.join(" | "),
        "---|".repeat(FAMILIES.len())
    );
    for (folder, prefix) in CLASSES {
        let case =
            Case::ufllib(&files_in(&setup.data.join("ufllib").join(folder), prefix)[0], None);
        let solve = |families: &str| {
            case.solve(&format!(
                "--time-limit {} --cuts {families}",
                10.0 * setup.patience.max(0.1)
            ))
        };
        let (plain, runs) = (solve(""), FAMILIES.map(solve));
        let best = runs
            .iter()
            .fold(plain.number("objective"), |best, run| best.min(run.number("objective")));
        let cells = runs.each_ref().map(|run| {
            let before = run.number("root_bound");
            format!(
                "{:.1}%, {}",
                100.0 * (run.number("root_bound_with_cuts") - before) / (best - before).max(1e-9),
                run.shown()
            )
        });
        let gap = 100.0 * (1.0 - runs[0].number("root_bound") / best);
        println!("| {folder} {prefix} | {gap:.1}% | {} | {} |", plain.shown(), cells.join(" | "));
    }
}
