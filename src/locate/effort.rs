//! How a proof went.

/// The fields are those of the report.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
pub struct Effort {
    /// The relaxation's bound before any cut. `None` if the goal or the time allowed for none.
    pub root_bound: Option<f64>,
    pub root_bound_with_cuts: Option<f64>,
    /// Those below the root, in every tree of the proof.
    pub nodes: u64,
    /// Whether the links that an optimum could use have no fork, so that no branching is needed.
    pub fork_free: bool,
}

impl Effort {
    pub(super) fn note_root(&mut self, bound: f64, has_cuts: bool) {
        let raised = |known: Option<f64>| Some(known.map_or(bound, |known| known.max(bound)));
        if bound.is_finite() {
            self.root_bound = if has_cuts { self.root_bound } else { raised(self.root_bound) };
            self.root_bound_with_cuts = raised(self.root_bound_with_cuts);
        }
    }
}
