//! Valid rows that a fractional point violates. Equations are numbered as in the thesis, whose y
//! means closed where ours means open.

mod holes;
mod partitions;
mod rivals;

use super::assignment::Formulation;
use crate::solve::{Constraint, Linear};

const LEAST_VIOLATION: f64 = 0.01;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum CutFamily {
    /// Of mutually incompatible clients
    Cliques,
    /// Three kinds of lifted odd holes among incompatible clients
    Holes,
    /// The three-index formulation of twins, with its partition cuts
    Partitions,
}

impl CutFamily {
    pub const USUAL: [Self; 3] = [Self::Cliques, Self::Holes, Self::Partitions];
}

/// The rows that the program still lacks, and the cuts of these families.
pub fn separate(
    formulation: &Formulation<'_>,
    linear: &Linear,
    families: &[CutFamily],
    point: &[f64],
) -> Vec<Constraint> {
    let mut cuts = formulation.links_to_sites(linear, |row| row.violation(point) > 1e-6);
    let is_settling = cuts.len() < formulation.task.clients().len();
    for &family in families.iter().filter(|_| is_settling) {
        cuts.extend(of_family(formulation, family, point));
    }
    cuts
}

pub fn of_family(
    formulation: &Formulation<'_>,
    family: CutFamily,
    point: &[f64],
) -> Vec<Constraint> {
    let mut cuts = match family {
        CutFamily::Cliques => rivals::cliques(formulation, point),
        CutFamily::Holes => {
            [rivals::five_holes(formulation, point), holes::across_sites(formulation, point)]
                .concat()
        }
        CutFamily::Partitions => partitions::separate(formulation, point),
    };
    cuts.retain(|cut| cut.violation(point) > LEAST_VIOLATION);
    cuts
}
