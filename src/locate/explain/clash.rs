//! What cannot hold together, and the changes that would part it.

use crate::error::Diagnostic;

#[derive(Debug, Clone)]
pub struct Clash {
    /// Names what clashes, and a fix.
    pub message: Diagnostic,
    pub clients: Vec<usize>,
    pub sites: Vec<usize>,
    /// The mildest first. Another clash may lie behind this one.
    pub fixes: Vec<Fix>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fix {
    OpenCount(Option<usize>),
    Radius(Option<f64>),
    Assignments(usize),
    Split,
    DropIncompatible([u32; 2]),
    DropTwins([u32; 2]),
    /// Leave it to the solver whether the site opens.
    Release(usize),
    Capacity(usize, Option<f64>),
    LeaveOut(usize),
}

impl Clash {
    pub(super) fn new(message: Diagnostic, fixes: impl IntoIterator<Item = Fix>) -> Self {
        Self { message, clients: Vec::new(), sites: Vec::new(), fixes: fixes.into_iter().collect() }
    }

    pub(super) fn among(self, clients: Vec<usize>, sites: Vec<usize>) -> Self {
        Self { clients, sites, ..self }
    }
}
