//! The linked nodes, with the weights of both directions added up.

use crate::network::regions::MIXING_TOLERANCE;
use crate::network::{Problem, Regions};

pub struct Web<'a> {
    pub problem: &'a Problem,
    pub count: usize,
    /// The problem's number for each node.
    originals: Vec<usize>,
    pub links_of: Vec<Vec<(usize, f64)>>,
    pub strengths: Vec<f64>,
}

/// A region for each node of the web, as the evaluator finds it.
#[derive(Clone)]
pub struct Partition {
    pub labels: Vec<usize>,
    pub mixing: f64,
    pub value: f64,
}

impl Partition {
    /// Rounded up, to be typed.
    pub fn rounded_mixing(&self) -> f64 {
        (1e3 * (self.mixing - MIXING_TOLERANCE / 2.0)).ceil() / 1e3
    }
}

impl<'a> Web<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut strengths = problem.strengths();
        let originals: Vec<usize> =
            (0..strengths.len()).filter(|&node| strengths[node] > 0.0).collect();
        strengths.retain(|&strength| strength > 0.0);
        let mut links_of = vec![Vec::new(); originals.len()];
        for link in &problem.links {
            let [a, b] = link.ends.map(|end| originals.partition_point(|&it| it < end));
            links_of[a].push((b, link.weight));
            links_of[b].push((a, link.weight));
        }
        for links in &mut links_of {
            links.sort_by_key(|link| link.0);
            links.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
        }
        Self { problem, count: problem.question.count, originals, links_of, strengths }
    }

    pub fn len(&self) -> usize {
        self.strengths.len()
    }

    /// The work of going through it once.
    pub fn size(&self) -> u64 {
        (self.len() + 2 * self.problem.links.len()) as u64
    }

    /// The work of evaluating a partition.
    pub fn evaluation_work(&self) -> u64 {
        let cube = (self.len() as u64).saturating_pow(3) / (10 * self.count as u64);
        2 * self.size() + if self.problem.question.directed { cube } else { 0 }
    }

    /// For the problem's nodes, with the regions numbered in the order of their first nodes.
    pub fn region_of(&self, labels: &[usize]) -> Vec<Option<usize>> {
        let (mut region_of, mut numbers, mut unused) =
            (vec![None; self.problem.nodes.len()], vec![None; self.count], 0..);
        for (&node, &label) in self.originals.iter().zip(labels) {
            numbers[label] = numbers[label].or_else(|| unused.next());
            region_of[node] = numbers[label];
        }
        region_of
    }

    pub fn partition(&self, labels: Vec<usize>) -> Option<Partition> {
        let regions = Regions::of(self.problem, &self.region_of(&labels))?;
        Some(Partition { labels, mixing: regions.mixing(), value: regions.value() })
    }

    pub fn is_allowed(&self, partition: &Partition) -> bool {
        partition.mixing <= self.mixing_to_keep(partition) + MIXING_TOLERANCE
    }

    /// The mixing that an answer must keep to, once this partition is known.
    pub fn mixing_to_keep(&self, known: &Partition) -> f64 {
        self.problem.question.mixing.unwrap_or(known.mixing)
    }

    /// By mixing, as far as that is too large, and then by value.
    pub fn prefers(&self, new: &Partition, old: &Partition) -> bool {
        let [own, theirs] =
            [new, old].map(|it| it.mixing.max(self.problem.question.mixing.unwrap_or(0.0)));
        if (own - theirs).abs() > MIXING_TOLERANCE {
            own < theirs
        } else {
            new.value > old.value + 1e-12
        }
    }
}
