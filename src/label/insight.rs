//! The structure that the solver sees, for drawing.

use super::contest::Openings;
use super::{LabelBox, Problem};

/// More lines than this would paint the page solid.
const MOST_CONFLICTS: usize = 200_000;

pub struct Insight {
    pub candidates: Vec<LabelBox>,
    /// Pairs of places some of whose candidates exclude each other.
    pub conflicts: Vec<[usize; 2]>,
    /// The places of each independent area.
    pub areas: Vec<Vec<usize>>,
}

impl Insight {
    pub fn of(problem: &Problem) -> Self {
        let contest = Openings::new(problem).contest().0;
        let place_of = |vertex: u32| contest.candidates.list[vertex as usize].place as usize;
        let distinct = |mut places: Vec<usize>| {
            places.sort_unstable();
            places.dedup();
            places
        };
        let rivals = |place: usize| {
            let others =
                contest.candidates.of(place).flat_map(|vertex| contest.graph.neighbours(vertex));
            let later = others.map(|&vertex| place_of(vertex)).filter(|&other| other > place);
            distinct(later.collect()).into_iter().map(move |other| [place, other])
        };
        let positions =
            contest.candidates.list.chunk_by(|a, b| (a.place, a.position) == (b.place, b.position));
        let label = |it: &[super::candidates::Candidate]| {
            problem.rules().label_box(&problem.places()[it[0].place as usize], it[0].position)
        };
        Self {
            candidates: positions.filter_map(label).flat_map(|it| it.boxes().to_vec()).collect(),
            conflicts: (0..problem.places().len()).flat_map(rivals).take(MOST_CONFLICTS).collect(),
            areas: contest
                .areas
                .iter()
                .map(|area| distinct(area.iter().map(|&it| place_of(it)).collect()))
                .collect(),
        }
    }
}
