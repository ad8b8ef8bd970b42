//! Renumbering places along a space-filling curve, so that neighbours on the map are neighbours in
//! memory. Without that, a large map spends most of its time waiting for the cache.

use kurbo::Rect;

use super::Problem;

/// A smaller map fits in the cache as it is.
const FEWEST_PLACES: usize = 5_000;

pub struct Curve {
    /// For each place of the renumbered problem, its index in the original.
    order: Vec<usize>,
}

impl Curve {
    /// The curve, and the problem in its order.
    pub fn through(problem: &Problem) -> (Self, Problem) {
        let places = problem.places();
        let mut order: Vec<usize> = (0..places.len()).collect();
        let spots = places.iter().map(|place| Rect::from_points(place.point, place.point));
        if let Some(bounds) =
            spots.reduce(|a, b| a.union(b)).filter(|_| places.len() >= FEWEST_PLACES)
        {
            let cells = f64::from(u32::MAX) / bounds.size().max_side();
            order.sort_by_cached_key(|&index| {
                let cell = (places[index].point - bounds.origin()) * cells;
                spread(cell.x as u32) | spread(cell.y as u32) << 1
            });
        }
        let sorted = order.iter().map(|&index| places[index].clone()).collect();
        (Self { order }, Problem::new(sorted, problem.rules().clone()))
    }

    pub fn original(&self, place: usize) -> usize {
        self.order[place]
    }

    /// Values for the renumbered places, in the original order.
    pub fn restore<T: Copy>(&self, values: &[T]) -> Vec<T> {
        let mut restored = values.to_vec();
        self.order.iter().zip(values).for_each(|(&index, &value)| restored[index] = value);
        restored
    }
}

/// The bits, with a zero before each. Two of these interleave to Morton's order.
fn spread(bits: u32) -> u64 {
    [16, 8, 4, 2, 1].into_iter().fold(bits.into(), |bits: u64, shift| {
        (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1))
    })
}
