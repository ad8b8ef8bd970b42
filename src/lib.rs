//! Placewise places map labels and facilities optimally.
//!
//! The stable interface is the command line and its reports, which [`run`] offers to a program.
//! `docs/architecture.md` describes the modules.

mod atomic;
mod cli;
mod color;
mod data;
mod document;
mod error;
mod export;
mod label;
mod layout;
mod locate;
mod network;
mod project;
mod projection;
mod scenario;
mod scene;
mod solve;
mod studio;
#[cfg(test)]
mod testing;
mod text;
mod words;

/// Runs the program with this process's arguments, and ends the process with its exit status.
pub fn run() -> ! {
    solve::exit_at_once(cli::run(std::env::args_os()))
}

/// For `benches/studio.rs`, which needs the window's insides. It is no part of the stable interface.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use studio::bench::measure_studio;
