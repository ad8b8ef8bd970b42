//! The thesis's test bed, against the printed formulations.

use std::path::PathBuf;

use crate::boxes::BoxMap;
use crate::printed::{self, Model};
use crate::program::{files_in, name_of};
use crate::{Setup, label};

const COMMON: &str = "--boxes --positions slanted --class-weights 1,2,3,4,5";
const MP1_LIMIT_S: f64 = 300.0;
const MP2_LIMIT_S: f64 = 15.0;
/// The printed MP2 is compared only where it needs longer than this.
const SLOW_S: f64 = 10.0;

/// The smallest first.
fn maps(setup: &Setup) -> Vec<PathBuf> {
    let mut maps = files_in(&setup.data.join("towns"), "towns-");
    maps.sort_by_key(|path| {
        name_of(path).split('-').nth(1).and_then(|count| count.parse::<u32>().ok())
    });
    maps
}

fn shown_printed(seconds: Option<f64>, limit_s: f64) -> String {
    seconds.map_or(format!("over {limit_s}"), |seconds| format!("{seconds:.2}"))
}

pub fn mp1(setup: &Setup) {
    println!(
        "| Map | Labels | Placewise, s | Printed, s | Heuristic's labels in 1 s |\n|---|---|---|---|---|"
    );
    let (mut ours_s, mut printed_s, mut both, mut worst_loss) = (0.0, 0.0, 0, 0f64);
    for path in maps(setup) {
        let ours = label(Some(&path), &format!("{COMMON} --time-limit {MP1_LIMIT_S}"));
        let quick = label(Some(&path), &format!("{COMMON} --solver heuristic --time-limit 1"))
            .number("labeled");
        let printed =
            printed::seconds_to_prove(&BoxMap::read(&path), Model::Mp1, setup.printed_limit_s);
        let (labels, theirs) =
            (ours.number("labeled"), shown_printed(printed, setup.printed_limit_s));
        println!("| {} | {labels} | {} | {theirs} | {quick} |", name_of(&path), ours.shown());
        worst_loss = worst_loss.max(1.0 - quick / labels);
        if let Some(seconds) = printed {
            (ours_s, printed_s, both) =
                (ours_s + ours.number("seconds"), printed_s + seconds, both + 1);
        }
    }
    println!(
        "\nOver the {both} maps that both prove: {ours_s:.1} s against {printed_s:.1} s, {:.1}× faster.",
        printed_s / ours_s
    );
    println!("The heuristic is at most {:.2}% short.", 100.0 * worst_loss);
}

pub fn mp2(setup: &Setup) {
    ordered(setup, Model::Mp2, "");
}

pub fn mp2_label_all(setup: &Setup) {
    ordered(setup, Model::Mp2LabelAll, "--label-all");
}

fn ordered(setup: &Setup, model: Model, options: &str) {
    println!("| Map | Placewise, s | Printed, s | Times faster |\n|---|---|---|---|");
    let (weights, limit_s) = (["1"; printed::WEIGHTED_RANKS].join(","), setup.printed_limit_s);
    let options = format!(
        "{COMMON} {options} --model mp2 --threshold {} --rank-weights {weights} --time-limit {MP2_LIMIT_S}",
        printed::THRESHOLD
    );
    // A time-out says that the larger maps with the same label height would time out too.
    let mut hopeless_heights = Vec::new();
    for path in maps(setup) {
        let (ours, name) = (label(Some(&path), &options), name_of(&path));
        let height = name.rsplit('-').next().map(str::to_owned);
        if hopeless_heights.contains(&height) {
            println!("| {name} | {} | not run | |", ours.shown());
            continue;
        }
        let printed = printed::seconds_to_prove(&BoxMap::read(&path), model, limit_s);
        hopeless_heights.extend(printed.is_none().then_some(height));
        let ratio = Some(printed.unwrap_or(limit_s))
            .filter(|&seconds| seconds > SLOW_S && ours.is_proven());
        let ratio = ratio
            .map_or(String::new(), |seconds| format!("{:.0}", seconds / ours.number("seconds")));
        println!("| {name} | {} | {} | {ratio} |", ours.shown(), shown_printed(printed, limit_s));
    }
}
