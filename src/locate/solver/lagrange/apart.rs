//! The bids with the most surplus among which no two are rivals: a heaviest independent set.

use super::loaded::Bid;
use crate::solve::packing::{Graph, ones};

/// Where the search is cut off it keeps all that are left, so the surplus stays an upper bound.
const MOST_BRANCHES: usize = 300;
const MOST_BIDS: usize = u128::BITS as usize;

/// `slots` has an entry for each client, and is all `None` between calls.
pub fn keep_apart(rivals: &Graph, bids: &mut Vec<Bid>, slots: &mut [Option<u8>]) {
    let count = bids.len().min(MOST_BIDS);
    let mut search = Search { bids, rivals: [0; MOST_BIDS], branches: 0 };
    let mut contested = 0;
    for (slot, bid) in bids[..count].iter().enumerate() {
        for other in
            rivals.neighbours(bid.client as u32).iter().filter_map(|&it| slots[it as usize])
        {
            search.rivals[slot] |= 1 << other;
            search.rivals[usize::from(other)] |= 1 << slot;
            contested |= 1 << other | 1 << slot;
        }
        slots[bid.client] = Some(slot as u8);
    }
    bids[..count].iter().for_each(|bid| slots[bid.client] = None);
    let losers = contested & !search.best(contested).1;
    let mut slot = 0..;
    bids.retain(|_| slot.next().is_some_and(|slot| slot >= count || losers >> slot & 1 == 0));
}

struct Search<'a> {
    bids: &'a [Bid],
    rivals: [u128; MOST_BIDS],
    branches: usize,
}

impl Search<'_> {
    fn surplus(&self, set: u128) -> f64 {
        ones(set).map(|slot| self.bids[slot].surplus).sum()
    }

    fn best(&mut self, mut left: u128) -> (f64, u128) {
        let (mut taken, mut before) = (0, 0);
        while std::mem::replace(&mut before, left) != left {
            for slot in ones(left) {
                // A bid that outweighs its rivals together is in some best set.
                let is_left = left >> slot & 1 == 1;
                if is_left && self.bids[slot].surplus >= self.surplus(self.rivals[slot] & left) {
                    (taken, left) = (taken | 1 << slot, left & !(self.rivals[slot] | 1 << slot));
                }
            }
        }
        while left != 0 && self.branches < MOST_BRANCHES {
            self.branches += 1;
            let group = self.group(left);
            let degree = |&slot: &usize| (self.rivals[slot] & group).count_ones();
            let slot = ones(group).max_by_key(degree).unwrap_or_default();
            let without = self.best(group & !(1 << slot));
            let with = self.best(group & !(self.rivals[slot] | 1 << slot));
            let is_in = with.0 + self.bids[slot].surplus > without.0;
            (taken, left) =
                (taken | if is_in { with.1 | 1 << slot } else { without.1 }, left & !group);
        }
        (self.surplus(taken | left), taken | left)
    }

    /// The bids that rivalries connect to the first.
    fn group(&self, left: u128) -> u128 {
        let (mut group, mut fresh) = (0, 1 << left.trailing_zeros());
        while fresh != 0 {
            group |= fresh;
            fresh = ones(fresh).fold(0, |all, slot| all | self.rivals[slot]) & left & !group;
        }
        group
    }
}
