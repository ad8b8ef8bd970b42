//! Speed and memory on the samples, the benchmark graphs, and large or crowded maps.

use std::collections::HashSet;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::program::files_in;
use crate::{Setup, label};

const CORNERS: &str = "--boxes --positions corners";

fn median_first_answer_s(file: Option<&Path>, options: &str, repeats: usize) -> f64 {
    let once = |_| label(file, &format!("{options} --time-limit 0")).number("first_answer_seconds");
    let mut seconds: Vec<f64> = (0..repeats).map(once).collect();
    seconds.sort_by(f64::total_cmp);
    seconds[repeats / 2]
}

fn table(boxes: impl Iterator<Item = [f64; 4]>) -> NamedTempFile {
    let file = NamedTempFile::new().expect("a temporary file");
    let rows: String =
        boxes.map(|[x, y, width, height]| format!("{x},{y},{width},{height}\n")).collect();
    std::fs::write(&file, format!("x,y,width,height\n{rows}")).expect("the table is written");
    file
}

pub fn samples(_: &Setup) {
    println!(
        "| Sample | First answer, ms | Labels in 10 s | Bound | Memory, MB |\n|---|---|---|---|---|"
    );
    for sample in ["murcia", "spain", "europe", "world"] {
        let options = format!("--sample {sample}");
        let (first_ms, run) =
            (1000.0 * median_first_answer_s(None, &options, 9), label(None, &options));
        println!(
            "| {sample} | {first_ms:.0} | {} | {} | {:.0} |",
            run.number("labeled"),
            run.number("labeled_bound"),
            run.peak_mb
        );
    }
}

pub fn europe(setup: &Setup) {
    let layers = [
        "ne_50m_admin_0_countries/ne_50m_admin_0_countries.shp",
        "ne_50m_rivers_lake_centerlines.geojson",
        "ne_50m_lakes.geojson",
        "ne_10m_populated_places.zip",
    ];
    let paths = layers.map(|name| setup.data.join("natural-earth").join(name));
    let run = crate::program::run(
        "label",
        paths.iter().map(|it| it.as_os_str()),
        "--extent=-10,36,38,66 --font-size 6",
    );
    let [first_s, labeled, bound] =
        ["first_answer_seconds", "labeled", "labeled_bound"].map(|field| run.number(field));
    println!("First answer in {first_s:.2} s, and {labeled} labels of at most {bound} in 10 s.");
}

pub fn reading(_: &Setup) {
    println!("| Rows | Seconds to read |\n|---|---|");
    for count in [100_000, 1_000_000] {
        let (folder, mut rng) =
            (tempfile::tempdir().expect("a temporary folder"), fastrand::Rng::with_seed(1));
        let rows: String = (0..count)
            .map(|it| format!("Town {it},{:.5},{:.5},{it}\n", 80.0 * rng.f64(), 170.0 * rng.f64()))
            .collect();
        std::fs::write(folder.path().join("in.csv"), format!("name,lat,lon,population\n{rows}"))
            .expect("the table is written");
        let (started, mut convert) = (
            std::time::Instant::now(),
            std::process::Command::new(env!("CARGO_BIN_EXE_placewise")),
        );
        let output = convert.args(["convert", "in.csv"]).current_dir(&folder).output();
        assert!(output.expect("the program starts").status.success());
        println!("| {count} | {:.2} |", started.elapsed().as_secs_f64());
    }
}

pub fn graphs(setup: &Setup) {
    let solve = |path: &std::path::PathBuf| {
        label(Some(path), "--conflicts --label-all --count labels --time-limit 5")
    };
    let runs: Vec<_> = files_in(&setup.data.join("lorena"), "d1000_").iter().map(solve).collect();
    let mean = |field| runs.iter().map(|run| run.number(field)).sum::<f64>() / runs.len() as f64;
    let (free, proven) = (
        mean("labeled") - mean("overlapped_labels"),
        runs.iter().filter(|run| run.is_proven()).count(),
    );
    println!(
        "{free:.2} conflict-free labels on average, in {:.2} s each; {proven} of {} proven.",
        mean("seconds"),
        runs.len()
    );
}

/// The world's places, with boxes 0.02° high and half that wide for each letter.
pub fn world(setup: &Setup) {
    let mut reader =
        csv::Reader::from_path(setup.data.join("places/world.csv")).expect("the table opens");
    let mut seen = HashSet::new();
    let places = reader
        .deserialize::<(String, f64, f64, f64)>()
        .map(|row| row.expect("a name and three numbers"));
    let distinct = places.filter(|(_, y, x, _)| seen.insert((x.to_bits(), y.to_bits())));
    let file =
        table(distinct.map(|(name, y, x, _)| [x, y, 0.01 * name.chars().count() as f64, 0.02]));
    let run = label(Some(file.path()), &format!("{CORNERS} --time-limit 10"));
    let (labeled, bound) = (run.number("labeled"), run.number("labeled_bound"));
    let gap = 100.0 * (1.0 - labeled / bound);
    println!(
        "{labeled} labels, bound {bound}, gap {gap:.2}%, {:.1} s, {:.0} MB.",
        run.number("seconds"),
        run.peak_mb
    );
}

/// Uniform random points at one density, and then crowds of 50,000.
pub fn growth(_: &Setup) {
    println!("| Points | First answer, s | Memory, MB |\n|---|---|---|");
    let mut rng = fastrand::Rng::with_seed(1);
    let mut measure = |name: &str, count: usize, side: f64| {
        let file = table(
            (0..count).map(|_| [side * rng.f64(), side * rng.f64(), 2.0 + 4.0 * rng.f64(), 1.0]),
        );
        let first_s = median_first_answer_s(Some(file.path()), CORNERS, 5);
        let peak_mb = label(Some(file.path()), &format!("{CORNERS} --time-limit 3")).peak_mb;
        println!("| {name} | {first_s:.3} | {peak_mb:.0} |");
        (first_s, peak_mb)
    };
    let [small, large] = [20_000, 200_000]
        .map(|count| measure(&format!("{count}, spread out"), count, (10.0 * count as f64).sqrt()));
    measure("50000 at one address", 50_000, 0.0);
    measure("50000 within one line height", 50_000, 1.0);
    println!(
        "\nTen times the points: {:.1}× the time, {:.1}× the memory.",
        large.0 / small.0,
        large.1 / small.1
    );
}
