//! The figures of `docs/benchmarks.md`.

mod program;

const REPEATS: usize = 9;

fn main() {
    println!("| Sample | First answer, median | Labels after 10 s | Bound | Peak memory |");
    println!("|---|---|---|---|---|");
    for sample in ["murcia", "spain", "world"] {
        let run =
            |limit_s| program::label(None, &format!("--sample {sample} --time-limit {limit_s}"));
        let mut first_s: Vec<f64> =
            (0..REPEATS).map(|_| run(0).number("first_answer_seconds")).collect();
        first_s.sort_by(f64::total_cmp);
        let (first_ms, whole) = (1000.0 * first_s[REPEATS / 2], run(10));
        let (labeled, bound) = (whole.number("labeled"), whole.number("labeled_bound"));
        println!("| {sample} | {first_ms:.0} ms | {labeled} | {bound} | {:.0} MB |", whole.peak_mb);
    }
}
