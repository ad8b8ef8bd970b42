//! Placewise beside QGIS, which `run_qgis.py` drives.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::boxes::read_rows;
use crate::program::{files_in, name_of};
use crate::{Setup, label};

/// A label with less clearance is ambiguous, in line heights.
const CLEAR_FROM: f64 = 0.8;

pub fn compare(setup: &Setup) {
    println!("| Map | Program | Labels | Over a point | Ambiguous | Seconds |");
    println!("|---|---|---|---|---|---|");
    for path in files_in(&setup.data.join("qgis"), "") {
        let reports = [
            ("QGIS, strict obstacles", qgis(&path, "strict")),
            ("QGIS, default obstacles", qgis(&path, "default")),
            ("Placewise", label(Some(&path), "--boxes --positions corners").report),
        ];
        for (program, report) in reports {
            let faults = faults(&path, &report);
            let covering = faults.iter().filter(|faults| faults.covers_a_point).count();
            let ambiguous = faults.iter().filter(|faults| faults.is_ambiguous).count();
            println!(
                "| {} | {program} | {} | {covering} | {:.1}% | {:.2} |",
                name_of(&path),
                faults.len(),
                100.0 * ambiguous as f64 / faults.len() as f64,
                report["seconds"].as_f64().unwrap_or(f64::NAN),
            );
        }
    }
}

fn qgis(table: &Path, obstacles: &str) -> Value {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/labels/run_qgis.py");
    // Debian's QGIS is a module of the system's Python.
    let output = Command::new("/usr/bin/python3").arg(script).arg(table).arg(obstacles).output();
    serde_json::from_slice(&output.expect("Python starts").stdout)
        .expect("QGIS runs; is python3-qgis installed?")
}

struct Faults {
    covers_a_point: bool,
    is_ambiguous: bool,
}

/// For each label. Both programs' positions get the table's boxes.
fn faults(path: &Path, report: &Value) -> Vec<Faults> {
    let rows = read_rows(path);
    let faults_of = |index: usize, position: u64| {
        let (_, x, y, width, height) = rows[index];
        let dx = if position <= 2 { width } else { -width };
        let dy = if matches!(position, 1 | 4) { height } else { -height };
        let corners = [(x + dx, y), (x + dx, y + dy), (x, y + dy)];
        let others = || rows.iter().enumerate().filter(|&(other, _)| other != index);
        let is_within = |share: f64| 0.0 < share && share < 1.0;
        Faults {
            covers_a_point: others()
                .any(|(_, row)| is_within((row.1 - x) / dx) && is_within((row.2 - y) / dy)),
            is_ambiguous: others().any(|(_, row)| {
                corners.iter().any(|(x, y)| (x - row.1).hypot(y - row.2) < CLEAR_FROM * height)
            }),
        }
    };
    let labels = report["labels"].as_array().expect("the report lists the labels").iter();
    let placed =
        labels.enumerate().map(|(index, label)| Some((index, label["position"].as_u64()?)));
    placed.flatten().map(|(index, position)| faults_of(index, position)).collect()
}
