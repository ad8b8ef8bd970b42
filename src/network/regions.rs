//! The centralities and the mixing of a partition (Pelegrín 2019, section 6.2).

use super::{Link, Problem};

/// Mixings this close are the same.
pub const MIXING_TOLERANCE: f64 = 1e-10;
/// The weight that every pair in a region gets, as a share of the lightest link's.
const EPSILON: f64 = 1e-12;

#[derive(Debug, Clone)]
pub struct Regions {
    /// For each node. One with no link is in none.
    pub region_of: Vec<Option<usize>>,
    pub members: Vec<Vec<usize>>,
    /// For each region, its most central node.
    pub hubs: Vec<usize>,
    /// For each node. A region's add up to 1.
    pub centralities: Vec<f64>,
    /// For each node, the share of its weight that leaves its region.
    pub mixings: Vec<f64>,
}

impl Regions {
    /// `None` unless all the regions are used, and each linked node has a link within its own.
    pub(super) fn of(problem: &Problem, region_of: &[Option<usize>]) -> Option<Self> {
        let (strengths, count) = (problem.strengths(), problem.question.count);
        (region_of.len() == strengths.len() && count <= strengths.len()).then_some(())?;
        let (mut members, mut links) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let [mut inside, mut outside] = [(); 2].map(|()| vec![0.0; strengths.len()]);
        for link in &problem.links {
            let [from, to] = [region_of[link.ends[0]]?, region_of[link.ends[1]]?];
            let sums = if from == to { &mut inside } else { &mut outside };
            link.ends.iter().for_each(|&end| sums[end] += link.weight);
            links.get_mut(from)?.extend((from == to).then_some(*link));
        }
        for (node, region) in
            region_of.iter().enumerate().filter_map(|(node, it)| Some((node, (*it)?)))
        {
            members.get_mut(region).filter(|_| inside[node] > 0.0)?.push(node);
        }
        let (mut centralities, mut hubs) = (vec![0.0; strengths.len()], Vec::new());
        for (members, links) in members.iter().zip(&links) {
            let visits = match problem.question.directed {
                true => visits(members, links),
                false => members.iter().map(|&node| inside[node]).collect(),
            };
            let total: f64 = visits.iter().sum();
            members.iter().zip(visits).for_each(|(&node, it)| centralities[node] = it / total);
            hubs.push(
                *members
                    .iter()
                    .rev()
                    .max_by(|&&a, &&b| centralities[a].total_cmp(&centralities[b]))?,
            );
        }
        let mixings =
            outside.iter().zip(strengths).map(|(out, all)| out / all.max(f64::MIN_POSITIVE));
        Some(Self {
            region_of: region_of.to_vec(),
            members,
            hubs,
            centralities,
            mixings: mixings.collect(),
        })
    }

    pub fn value(&self) -> f64 {
        self.hubs.iter().map(|&hub| self.centralities[hub]).sum()
    }

    /// The largest of any node.
    pub fn mixing(&self) -> f64 {
        self.mixings.iter().copied().fold(0.0, f64::max)
    }
}

/// A multiple of a random walk's stationary distribution. The elimination of Grassmann, Taksar and
/// Heyman never subtracts, so it stays exact where only ε joins two parts.
fn visits(members: &[usize], links: &[Link]) -> Vec<f64> {
    let (size, weights) = (members.len(), links.iter().map(|link| link.weight));
    let heaviest = weights.clone().fold(0.0, f64::max);
    let epsilon = EPSILON * (weights.fold(heaviest, f64::min) / heaviest).max(1e-40);
    let mut steps = vec![vec![epsilon; size]; size];
    for link in links {
        let [from, to] = link.ends.map(|end| members.partition_point(|&it| it < end));
        steps[from][to] += link.weight / heaviest;
    }
    for row in &mut steps {
        let total: f64 = row.iter().sum();
        row.iter_mut().for_each(|step| *step /= total);
    }
    for last in (1..size).rev() {
        let (rows, rest) = steps.split_at_mut(last);
        let exits = &rest[0][..last];
        let leaving: f64 = exits.iter().sum();
        for row in rows {
            row[last] /= leaving;
            let through = row[last];
            row.iter_mut().zip(exits).for_each(|(step, exit)| *step += through * exit);
        }
    }
    let mut visits = vec![1.0; size];
    for node in 1..size {
        visits[node] = (0..node).map(|from| visits[from] * steps[from][node]).sum();
    }
    visits
}
