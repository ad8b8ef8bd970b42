//! The best of two choices, region by region (partition crossover; Whitley, Hains and Howe, 2009).
//!
//! Where two choices differ, the vertices fall into groups that no edge joins, and each group can
//! be taken from either choice. Linear in the edges of the differing vertices.

use super::Packing;

/// Takes from `other` whatever improves `best`. Returns whether anything did.
pub fn merge(packing: &Packing, best: &mut [bool], other: &[bool]) -> bool {
    let differs = best.iter().zip(other).map(|(a, b)| a != b).collect();
    let mut improved = false;
    for group in packing.graph.components(differs) {
        let value = |chosen: &[bool]| {
            packing.value(group.iter().copied().filter(|&vertex| chosen[vertex as usize]))
        };
        if value(other) > value(best) {
            group.iter().for_each(|&vertex| best[vertex as usize] ^= true);
            improved = true;
        }
    }
    improved
}
