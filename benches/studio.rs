//! The studio's figures of `docs/benchmarks.md`. Its argument is the folder that holds `places` and `maps`.

fn main() {
    let data = std::env::args_os().nth(1).expect("the data folder is the first argument");
    placewise::measure_studio(std::path::Path::new(&data));
}
