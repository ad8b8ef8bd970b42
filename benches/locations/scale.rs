//! Large problems from coordinates: the world's largest places, with their people as demand.

use crate::Setup;
use crate::cases::locate;
use crate::program::Run;

/// The first places are the clients, and the very first the sites too.
fn solve(
    setup: &Setup,
    client_count: usize,
    site_count: usize,
    opening: f64,
    options: &str,
) -> Run {
    let mut reader =
        csv::Reader::from_path(setup.data.join("places/world.csv")).expect("the table opens");
    let places =
        reader.deserialize().take(client_count).map(|row| row.expect("a name and three numbers"));
    let places: Vec<(String, f64, f64, f64)> = places.collect();
    let rows = |count: usize, last: &dyn Fn(f64) -> f64| -> Vec<String> {
        let numbered = places.iter().take(count).enumerate();
        numbered.map(|(id, (_, y, x, people))| format!("{id},{y},{x},{}", last(*people))).collect()
    };
    let tables = [
        ("clients", "id,latitude,longitude,demand", rows(client_count, &|people| people / 1000.0)),
        ("sites", "id,latitude,longitude,cost", rows(site_count, &|_| opening)),
    ];
    locate(&tables, options)
}

const SCENARIOS: [(&str, f64); 5] =
    [("--open 10", 0.0), ("--open 50", 0.0), ("--open 200", 0.0), ("", 3e7), ("", 1e6)];

fn title(options: &str, opening: f64) -> String {
    if options.is_empty() { format!("opening cost {opening:e}") } else { format!("`{options}`") }
}

pub fn first_answer(setup: &Setup) {
    println!(
        "| Scenario | Sites | First answer, s | Above the optimum in 0.3 s | Proof, s |\n|---|---|---|---|---|"
    );
    for (options, opening) in SCENARIOS {
        let run = |limit_s: f64| {
            solve(setup, 1000, 1000, opening, &format!("{options} --time-limit {limit_s}"))
        };
        let (quick, full) = (run(0.3), run(60.0));
        println!(
            "| {} | {} | {:.2} | {:.3}% | {} |",
            title(options, opening),
            full.report["open"].as_array().map_or(0, Vec::len),
            quick.number("first_answer_seconds"),
            100.0 * (quick.number("objective") / full.number("bound") - 1.0),
            full.shown()
        );
    }
}

pub fn large(setup: &Setup) {
    println!(
        "| Scenario | Sites | First answer, s | Gap | Seconds | Memory, MB |\n|---|---|---|---|---|---|"
    );
    for (options, opening) in [SCENARIOS[0], SCENARIOS[2], SCENARIOS[3]] {
        let run = solve(setup, 100_000, 2000, opening, &format!("{options} --time-limit 60"));
        println!(
            "| {} | {} | {:.1} | {:.3}% | {} | {:.0} |",
            title(options, opening),
            run.report["open"].as_array().map_or(0, Vec::len),
            run.number("first_answer_seconds"),
            100.0 * run.number("gap"),
            run.shown(),
            run.peak_mb
        );
    }
}
