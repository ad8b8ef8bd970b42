//! The one evaluator. It shares no state with the solvers.

use rustc_hash::FxHashMap;

use super::regions::MIXING_TOLERANCE;
use super::{Analysis, Link, Problem, Regions};

/// The share of a link's need that rounding may take.
const STOCK_TOLERANCE: f64 = 1e-12;

/// Each has an entry for every node.
#[derive(Debug, Clone, PartialEq)]
pub enum Plan {
    Regions(Vec<Option<usize>>),
    Groups(Vec<[usize; 2]>),
    Stock(Vec<f64>),
}

#[derive(Debug, Clone)]
pub struct Evaluation {
    pub objective: f64,
    /// For each link, whether it runs between regions, is deleted, or has stock to spare.
    pub is_loose: Vec<bool>,
    pub regions: Option<Regions>,
}

impl Evaluation {
    /// `None` if the plan breaks a rule.
    pub fn of(problem: &Problem, plan: &Plan) -> Option<Self> {
        let (links, node_count) = (problem.links.iter(), problem.nodes.len());
        match (plan, problem.question.analysis) {
            (Plan::Regions(region_of), Analysis::Hubs) => {
                let most = problem.question.mixing.unwrap_or(1.0) + MIXING_TOLERANCE;
                let regions = Regions::of(problem, region_of).filter(|it| it.mixing() <= most)?;
                let is_loose =
                    links.map(|it| region_of[it.ends[0]] != region_of[it.ends[1]]).collect();
                Some(Self { objective: regions.value(), is_loose, regions: Some(regions) })
            }
            (Plan::Groups(groups), Analysis::Groups) if groups.len() == node_count => {
                let is_loose: Vec<bool> =
                    links.map(|link| link.shared_group(groups).is_none()).collect();
                let deleted = is_loose.iter().filter(|&&it| it).count();
                let sizes = group_sizes(groups)?;
                // Each pair within a group must be a kept link of its own.
                let pairs: usize = sizes.iter().map(|size| size * size.saturating_sub(1) / 2).sum();
                (pairs + deleted == is_loose.len()).then_some(Self {
                    objective: deleted as f64,
                    is_loose,
                    regions: None,
                })
            }
            (Plan::Stock(stock), Analysis::Cover) if stock.len() == node_count => {
                let spare =
                    |link: &Link| (stock[link.ends[0]] + stock[link.ends[1]]) / link.weight - 1.0;
                let held = problem.nodes.iter().zip(stock);
                let is_sound = links.clone().all(|link| spare(link) >= -STOCK_TOLERANCE)
                    && held
                        .clone()
                        .all(|(node, &it)| it >= 0.0 && (!node.is_whole || it.fract() == 0.0));
                is_sound.then(|| Self {
                    objective: held.map(|(node, it)| node.cost * it).sum(),
                    is_loose: links.map(|link| spare(link) > 1e-9).collect(),
                    regions: None,
                })
            }
            _ => None,
        }
    }

    /// Less is better. Where the smallest mixing is wanted, that comes first.
    pub(super) fn is_no_worse_than(&self, other: &Self, problem: &Problem) -> bool {
        match self.regions.as_ref().zip(other.regions.as_ref()) {
            Some((own, theirs))
                if problem.question.mixing.is_none()
                    && (own.mixing() - theirs.mixing()).abs() > MIXING_TOLERANCE =>
            {
                own.mixing() < theirs.mixing()
            }
            Some(_) => self.objective >= other.objective,
            None => self.objective <= other.objective,
        }
    }
}

/// `None` if a node is in one group twice, or there are more groups than nodes could fill.
fn group_sizes(groups: &[[usize; 2]]) -> Option<Vec<usize>> {
    let mut sizes = vec![0; 2 * groups.len()];
    for &[first, second] in groups {
        *sizes.get_mut(first).filter(|_| first != second)? += 1;
        *sizes.get_mut(second)? += 1;
    }
    Some(sizes)
}

impl Link {
    pub fn shared_group(&self, groups: &[[usize; 2]]) -> Option<usize> {
        groups[self.ends[0]].into_iter().find(|group| groups[self.ends[1]].contains(group))
    }
}

impl Plan {
    /// Numbers the groups from 0, the largest first.
    pub(super) fn of_groups(groups: &[[usize; 2]]) -> Self {
        let mut found = FxHashMap::<usize, (usize, usize)>::default();
        for (place, &group) in groups.iter().flatten().enumerate() {
            found.entry(group).or_insert((0, place)).0 += 1;
        }
        let mut order: Vec<_> = found.into_iter().collect();
        order.sort_unstable_by_key(|&(_, (size, first))| (std::cmp::Reverse(size), first));
        let number: FxHashMap<usize, usize> = order.into_iter().map(|it| it.0).zip(0..).collect();
        let renumbered = groups.iter().map(|pair| pair.map(|group| number[&group]));
        Self::Groups(renumbered.map(|[a, b]| [a.min(b), a.max(b)]).collect())
    }

    /// For each group, its nodes. Other plans have none.
    pub fn group_members(&self) -> Vec<Vec<usize>> {
        let Self::Groups(groups) = self else { return Vec::new() };
        let mut members =
            vec![Vec::new(); groups.iter().flatten().max().map_or(0, |last| last + 1)];
        for (node, pair) in groups.iter().enumerate() {
            pair.iter().for_each(|&group| members[group].push(node));
        }
        members
    }
}
