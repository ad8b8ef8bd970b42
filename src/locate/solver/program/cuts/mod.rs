//! Valid rows that a fractional point violates. Equations are numbered as in the thesis, whose y
//! means closed where ours means open.

mod cjpr;
mod holes;
mod odd_cycles;
mod partitions;
mod paths;
mod rivals;
mod rounding;
mod support;
mod three_clients;

use self::rounding::Rounding;
use self::support::Support;
use super::assignment::Formulation;
use crate::solve::{Constraint, Linear};

const LEAST_VIOLATION: f64 = 0.01;
/// For the families that describe a polytope whole.
const LEAST_EXACT_VIOLATION: f64 = 1e-6;
const MOST_PLANT_CUTS: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum CutFamily {
    /// Of mutually incompatible clients
    Cliques,
    /// Three kinds of lifted odd holes among incompatible clients
    Holes,
    /// The three-index formulation of twins, with its partition cuts
    Partitions,
    /// Path-modular inequalities, for fixed charges on links
    Paths,
    /// CJPR inequalities until none is violated, where the links have no fork
    ForkFree,
    /// CJPR inequalities on any links
    Cjpr,
    /// Odd cycles of sites and clients
    OddCycles,
    /// 3-client inequalities
    ThreeClients,
    /// (p, q) inequalities
    Pq,
    /// Generalized (p, q) inequalities
    GeneralPq,
    /// Assignment-MIR inequalities
    Amir,
    /// Generalized assignment-MIR inequalities
    GeneralAmir,
}

impl CutFamily {
    pub const USUAL: [Self; 5] =
        [Self::Cliques, Self::Holes, Self::Partitions, Self::Paths, Self::ForkFree];

    /// Whether it cuts plain plant location, whatever its links.
    pub fn is_for_plants(self) -> bool {
        !matches!(
            self,
            Self::Cliques | Self::Holes | Self::Partitions | Self::Paths | Self::ForkFree
        )
    }
}

/// The rows that the program still lacks, and the cuts of these families.
pub fn separate(
    formulation: &Formulation<'_>,
    linear: &Linear,
    families: &[CutFamily],
    point: &[f64],
) -> [Vec<Constraint>; 2] {
    let rows = formulation.links_to_sites(linear, |row| row.violation(point) > 1e-6);
    let families = families.iter().filter(|_| rows.len() < formulation.task.clients().len());
    let cuts = families.flat_map(|&family| of_family(formulation, linear, family, point)).collect();
    [rows, cuts]
}

pub fn of_family(
    formulation: &Formulation<'_>,
    linear: &Linear,
    family: CutFamily,
    point: &[f64],
) -> Vec<Constraint> {
    let support = || Support::at(formulation, point);
    let rounded =
        |is_amir, is_general| Rounding { is_amir, is_general }.separate(&support(), linear);
    let mut cuts = match family {
        CutFamily::Cliques => rivals::cliques(formulation, point),
        CutFamily::Holes => {
            [rivals::five_holes(formulation, point), holes::across_sites(formulation, point)]
                .concat()
        }
        CutFamily::Partitions => partitions::separate(formulation, point),
        CutFamily::Paths => paths::separate(formulation, point),
        CutFamily::ForkFree => Vec::new(),
        CutFamily::Cjpr => cjpr::separate(&support()),
        CutFamily::OddCycles => odd_cycles::separate(&support()),
        CutFamily::ThreeClients => three_clients::separate(&support()),
        CutFamily::Pq => rounded(false, false),
        CutFamily::GeneralPq => rounded(false, true),
        CutFamily::Amir => rounded(true, false),
        CutFamily::GeneralAmir => rounded(true, true),
    };
    let is_exact = matches!(family, CutFamily::Paths | CutFamily::Cjpr | CutFamily::OddCycles);
    cuts.retain(|cut| {
        cut.violation(point) > if is_exact { LEAST_EXACT_VIOLATION } else { LEAST_VIOLATION }
    });
    if family.is_for_plants() || is_exact {
        // The deepest first. Equal cuts end up side by side.
        let depth = |cut: &Constraint| {
            cut.violation(point) / cut.terms.iter().map(|term| term.1.powi(2)).sum::<f64>().sqrt()
        };
        cuts.sort_by_cached_key(|cut| {
            (
                std::cmp::Reverse(depth(cut).to_bits()),
                cut.terms.iter().map(|term| term.0).collect::<Vec<_>>(),
            )
        });
        cuts.dedup_by(|a, b| a.terms == b.terms);
        cuts.truncate(MOST_PLANT_CUTS);
    }
    cuts
}
