//! A task with rules on its way through HiGHS: the root's cut loop, then branching.

use std::cell::Cell;

use super::assignment::Formulation;
use super::{CutFamily, cuts, search, settings};
use crate::error::Result;
use crate::locate::solver::lagrange::Dual;
use crate::locate::solver::{Run, Searcher};
use crate::solve::cuts::WHOLE;
use crate::solve::{Linear, Report, Root, Search, branch};

/// Cutting to the end gives up after so many loops.
const MOST_LOOPS: usize = 100;
const MOST_NODES_NEAR_ROOT: i32 = 50;
/// The compact formulation of twins gets so many nodes before the three-index one is tried.
const MOST_COMPACT_NODES: i32 = 300;
/// That is kept if it closes this share of the gap.
const WORTHWHILE_SHARE: f64 = 0.3;

#[derive(Clone)]
pub struct Tightened<'a> {
    formulation: Formulation<'a>,
    linear: Linear,
    root: Root,
}

impl<'a> Tightened<'a> {
    /// `None` if the task is too large, or the run is over.
    pub fn new(run: &mut Run<'a>, dual: Option<&Dual<'_>>) -> Result<Option<Self>> {
        let program = Formulation::new(run.task, dual, run.record.ceiling());
        program.map_or(Ok(None), |(formulation, linear)| Self::tighten(run, formulation, linear))
    }

    /// As [`Self::new`], with the cuts of plant location. To be exhaustive is to go on while any CJPR
    /// inequality is violated, which leaves a fork-free task with a whole optimum.
    pub fn of_plain(
        run: &mut Run<'a>,
        dual: Option<&Dual<'_>>,
        is_exhaustive: bool,
    ) -> Result<Option<Self>> {
        let Some((formulation, mut linear)) =
            Formulation::new(run.task, dual, run.record.ceiling())
        else {
            return Ok(None);
        };
        let mut exhaust = |families: &[CutFamily]| -> Result<Option<Root>> {
            let (mut root, mut loops) = (None, 0..MOST_LOOPS);
            while loops.next().is_some() && !run.is_over() {
                root = Self::cut(run, &formulation, &mut linear, families, !families.is_empty())?;
                if root.as_ref().is_none_or(|it| {
                    cuts::separate(&formulation, &linear, families, &it.point).concat().is_empty()
                }) {
                    break;
                }
            }
            Ok(root)
        };
        // With no cuts at first, so that the report can tell what they add.
        let mut root = exhaust(&[])?;
        if is_exhaustive {
            root = exhaust(&[CutFamily::OddCycles, CutFamily::Cjpr])?.or(root);
        }
        run.record.offer(root.map(|root| formulation.plan(&root.point)));
        if run.is_over() { Ok(None) } else { Self::tighten(run, formulation, linear) }
    }

    /// One cut loop. The program may have cuts from an earlier one.
    fn cut(
        run: &mut Run<'_>,
        formulation: &Formulation<'_>,
        linear: &mut Linear,
        families: &[CutFamily],
        has_cuts: bool,
    ) -> Result<Option<Root>> {
        let (record, has_cuts) = (&mut run.record, Cell::new(has_cuts));
        let (scale, target) = (record.value, record.target());
        let separate = |linear: &Linear, point: &[f64]| {
            let [rows, cuts] = cuts::separate(formulation, linear, families, point);
            has_cuts.set(has_cuts.get() || !cuts.is_empty());
            [rows, cuts].concat()
        };
        // The record's plan is in the program, so with one, "no solution" is a numerical failure.
        let bounded = |bound: f64| {
            record.news.note(&|effort| effort.note_root(bound, has_cuts.get()));
            record.raise(if bound.is_finite() || record.plan.is_none() { bound } else { 0.0 })
        };
        Root::cut(linear, scale, target, run.budget, separate, bounded)
    }

    /// The three-index formulation, if it is not too large and the run is not over with its root.
    pub fn with_pairs(&self, run: &mut Run<'_>) -> Result<Option<Self>> {
        let (Self { mut formulation, mut linear, root }, limit) =
            (self.clone(), run.record.ceiling());
        root.fix(&mut linear, limit);
        match formulation.add_pairs(&mut linear, |both| root.bound_with(&both) <= limit) {
            true => Self::tighten(run, formulation, linear),
            false => Ok(None),
        }
    }

    /// Runs the cut loop, searches around its optimum, and fixes what its bound rules out.
    fn tighten(
        run: &mut Run<'_>,
        formulation: Formulation<'a>,
        mut linear: Linear,
    ) -> Result<Option<Self>> {
        let (families, has_cuts) =
            (&run.method.cuts, run.task.is_plain() || !formulation.pairs.0.is_empty());
        let root = Self::cut(run, &formulation, &mut linear, families, has_cuts)?;
        let Some(root) = root else { return Ok(None) };
        run.record.offer(Some(formulation.plan(&root.point)));
        if !run.is_over() {
            run.record
                .offer(run.searcher.try_sites(&formulation.likely_sites(&root.point), run.budget));
        }
        let mut this = Self { formulation, linear, root };
        if !run.is_over() {
            this.search_near_root(run)?;
        }
        if let Some(plan) = &run.record.plan {
            run.searcher = Searcher::at(run.task, plan, run.method.settings.seed);
        }
        run.search(2);
        this.root.fix(&mut this.linear, run.record.ceiling());
        Ok(Some(this).filter(|_| !run.is_over()))
    }

    /// Branches briefly among the choices that the root or the best plan makes.
    fn search_near_root(&self, run: &mut Run<'_>) -> Result<()> {
        let mut near = self.linear.clone();
        let start = run.record.plan.as_ref().map(|plan| self.formulation.start(plan));
        let mut is_used: Vec<bool> = self.root.point.iter().map(|&value| value > WHOLE).collect();
        start.iter().flatten().for_each(|&(column, _)| is_used[column as usize] = true);
        let unused = near
            .columns
            .iter_mut()
            .zip(is_used)
            .filter(|(column, is_used)| column.is_whole && !is_used);
        unused.for_each(|(column, _)| column.fix(column.lower));
        near.rows.extend(self.formulation.links_to_sites(&near, |_| true));
        let search = Search { most_nodes: Some(MOST_NODES_NEAR_ROOT), ..settings(run, start) };
        let record = &mut run.record;
        let mut hear = |report: Report<'_>| {
            if let Report::Point(point) = report {
                record.offer(Some(self.formulation.plan(point)));
            }
            !record.is_settled()
        };
        branch(&near, search, run.budget, &mut hear).map(drop)
    }

    pub fn prove(self, run: &mut Run<'_>) -> Result<()> {
        // The compact formulation is weak only where twins form triangles.
        let around = |client: u32| run.task.twins.neighbours(client);
        let has_triangle = |&[a, b]: &[u32; 2]| around(a).iter().any(|it| around(b).contains(it));
        if run.method.cuts.contains(&CutFamily::Partitions)
            && run.task.problem.twins.iter().any(has_triangle)
        {
            self.branch(run, Some(MOST_COMPACT_NODES))?;
            let extended = if run.is_over() { None } else { self.with_pairs(run)? };
            let worthwhile =
                self.root.bound + WORTHWHILE_SHARE * (run.record.value - self.root.bound);
            if let Some(extended) = extended.filter(|it| it.root.bound > worthwhile) {
                return extended.branch(run, None);
            }
        }
        self.branch(run, None)
    }

    pub fn branch(&self, run: &mut Run<'_>, most_nodes: Option<i32>) -> Result<()> {
        let mut linear = self.linear.clone();
        self.root.fix(&mut linear, run.record.ceiling());
        linear.rows.extend(self.formulation.links_to_sites(&linear, |_| true));
        let start = run.record.plan.as_ref().map(|plan| self.formulation.start(plan));
        let settings = Search { most_nodes, ..settings(run, start) };
        search(run, &linear, settings, |point| self.formulation.plan(point)).map(drop)
    }
}
