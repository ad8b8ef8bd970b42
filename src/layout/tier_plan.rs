//! How the tiers of the layers rank against each other.
//!
//! Each layer of points is cut into its own tiers, which set its sizes. For the contest over room,
//! those are stretched over the tiers of the layer that has most. Lines and areas fit in between.

use super::areas::SizeClass;
use crate::label::Tiers;
use crate::project::{Layer, Nature, Project};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct TierPlan {
    by_layer: Vec<Tiers>,
    /// For each layer, the rank of each of its own tiers.
    ranks: Vec<Vec<u8>>,
    last_rank: u8,
    /// 1 where the names of regions go before points that are all alike, and otherwise 0.
    offset: u8,
    pub has_point_names: bool,
}

impl TierPlan {
    /// `priorities` has an entry for each point on the map, layer by layer.
    pub fn new(project: &Project, priorities: &[Vec<Option<f64>>]) -> Self {
        let tiers_of =
            |layers: &[Vec<Option<f64>>]| Tiers::new(layers.iter().flatten().flatten().copied());
        let by_layer: Vec<Tiers> = if project.labels.shares_tiers {
            vec![tiers_of(priorities); priorities.len()]
        } else {
            priorities.chunks(1).map(tiers_of).collect()
        };
        let last_rank = by_layer.iter().map(Tiers::count).max().unwrap_or(1) - 1;
        let mut ranks = Vec::new();
        let mut ranked_counts = vec![0; last_rank + 1];
        for (tiers, own) in by_layer.iter().zip(priorities) {
            let steps = (tiers.count() - 1).max(1);
            let own_ranks: Vec<u8> = (0..tiers.count())
                .map(|tier| ((2 * tier * last_rank + steps) / (2 * steps)) as u8)
                .collect();
            for &priority in own.iter().filter(|_| tiers.count() > 1) {
                ranked_counts[usize::from(own_ranks[usize::from(tiers.tier_of(priority))])] += 1;
            }
            ranks.push(own_ranks);
        }
        for (index, layer) in project.layers.iter().enumerate() {
            let set = layer.treatment.tier.map(|tier| tier.min(last_rank as u8));
            if by_layer[index].count() == 1 {
                // A few points with no priority matter as much as the same number of ranked ones.
                let is_enough = |&rank: &usize| {
                    ranked_counts[..=rank].iter().sum::<usize>() >= priorities[index].len()
                };
                ranks[index][0] =
                    set.unwrap_or((0..last_rank).find(is_enough).unwrap_or(last_rank) as u8);
            } else if let Some(lowest) = set.filter(|_| layer.has_only_points()) {
                for rank in &mut ranks[index] {
                    *rank = lowest.min(*rank);
                }
            }
        }
        let is_named = |layer: &Layer| layer.visible && layer.text_column.is_some();
        let has_point_names = project
            .layers
            .iter()
            .zip(priorities)
            .any(|(layer, own)| is_named(layer) && !own.is_empty());
        let has_regions = project.layers.iter().any(|layer| is_named(layer) && layer.is_land());
        let offset = u8::from(has_point_names && has_regions && last_rank == 0);
        Self { by_layer, ranks, last_rank: last_rank as u8, offset, has_point_names }
    }

    pub fn of_layer(&self, layer: usize) -> &Tiers {
        &self.by_layer[layer]
    }

    /// The number of ranks that points have.
    pub fn count(&self) -> usize {
        usize::from(self.last_rank) + 1
    }

    /// The tier in the problem of a point of this tier of its layer.
    pub fn of_point(&self, layer: usize, own_tier: u8) -> u8 {
        self.offset + self.ranks[layer][usize::from(own_tier)]
    }

    /// Whether a point's tier is in the upper half.
    pub fn is_important(&self, tier: u8) -> bool {
        usize::from(tier.saturating_sub(self.offset)) < self.count() / 2
    }

    /// Any name may stand over a point that has none.
    pub fn of_nameless(&self) -> u8 {
        self.offset + self.last_rank.max(2) + 2
    }

    pub fn of_area(&self, layer: &Layer, class: SizeClass, needs_leader: bool) -> u8 {
        let is_subject = layer.treatment.nature == Nature::Subject;
        let last = self.last_rank;
        let tier = if !self.has_point_names {
            class as u8 + u8::from(!is_subject)
        } else if last == 0 {
            let is_minor = needs_leader || (class == SizeClass::Small && !layer.is_land());
            if is_minor {
                self.offset + 1
            } else if is_subject && class != SizeClass::Small {
                0
            } else {
                self.offset
            }
        } else if needs_leader && layer.treatment.nature == Nature::Water {
            last
        } else if needs_leader {
            // A name on a leader takes room from others, so it comes after the larger towns.
            last.min(last.div_ceil(2) + 1)
        } else if is_subject {
            u8::from(last >= 2) + u8::from(class == SizeClass::Small)
        } else {
            last.div_ceil(2)
        };
        self.unless_set(layer, tier)
    }

    /// For an area in this tier of a column of priorities.
    pub fn of_ranked_area(&self, layer: &Layer, own_tier: u8) -> u8 {
        self.unless_set(layer, own_tier)
    }

    /// A major name is the first of a long line.
    pub fn of_line(&self, layer: &Layer, is_major: bool) -> u8 {
        let last = self.last_rank;
        let tier = match (self.has_point_names, last) {
            (false, _) => u8::from(!is_major),
            (true, 0) => self.offset + u8::from(!(is_major && layer.treatment.nature.is_water())),
            (true, _) if is_major => last.div_ceil(2),
            (true, _) => last,
        };
        self.unless_set(layer, tier)
    }

    fn unless_set(&self, layer: &Layer, tier: u8) -> u8 {
        layer.treatment.tier.map_or(tier, |set| self.offset + set.min(self.last_rank + 1))
    }
}
