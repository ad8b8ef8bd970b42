//! Ways into the cuts for the tests.

use super::assignment::Formulation;
use super::cuts::{CutFamily, of_family, separate};
use crate::locate::Plan;
use crate::locate::solver::Task;
use crate::solve::{Budget, Constraint, Linear, Root};

/// The cuts of a family at many fractional points, and the point that stands for a plan.
pub fn cuts_at_random_points<'a>(
    task: &'a Task,
    family: CutFamily,
    rng: &mut fastrand::Rng,
) -> (Vec<Constraint>, impl Fn(&Plan) -> Vec<f64> + use<'a>) {
    let (mut formulation, mut linear) = Formulation::new(task, None, f64::INFINITY).unwrap();
    formulation.add_pairs(&mut linear, |_| true);
    let mut cuts: Vec<Constraint> = Vec::new();
    for _ in 0..60 {
        let mut point: Vec<f64> =
            linear.columns.iter().map(|_| f64::from(rng.u8(..4)) / 4.0).collect();
        task.sites().for_each(|site| {
            point[site] = if family.is_for_plants() { f64::from(rng.u8(1..4)) / 4.0 } else { 1.0 }
        });
        cuts.extend(of_family(&formulation, &linear, family, &point));
    }
    cuts.sort_by_key(|cut| cut.terms.iter().map(|term| term.0).collect::<Vec<_>>());
    cuts.dedup_by(|a, b| a.terms == b.terms);
    let point_of = move |plan: &Plan| {
        let mut point = vec![0.0; linear.columns.len()];
        formulation
            .start(plan)
            .into_iter()
            .for_each(|(column, value)| point[column as usize] = value);
        for each in &plan.assignments {
            let way = formulation.ways[each.client].iter().find(|way| way.site == each.site);
            way.inspect(|way| point[way.share as usize] = each.share);
        }
        for (client, pairs) in (0..).zip(&formulation.pairs.0) {
            for &(sites, column) in pairs {
                let value = |site| point[formulation.used(client, site).unwrap() as usize];
                point[column as usize] = value(sites[0]) * value(sites[1]);
            }
        }
        point
    };
    (cuts, point_of)
}

/// The value of the relaxation once these families find no more cuts.
pub fn relaxed_optimum(task: &Task, families: &[CutFamily], budget: &Budget) -> f64 {
    let (formulation, mut linear) = Formulation::new(task, None, f64::INFINITY).unwrap();
    loop {
        let root = Root::cut(
            &mut linear,
            100.0,
            f64::INFINITY,
            budget,
            |_: &Linear, _| Vec::new(),
            |_| {},
        )
        .unwrap()
        .unwrap();
        let cuts = separate(&formulation, &linear, families, &root.point).concat();
        if cuts.is_empty() {
            return root.bound;
        }
        linear.rows.extend(cuts);
    }
}
