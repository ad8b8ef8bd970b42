//! What each of a project's maps has for itself. They share the page, the theme and the land.

use super::{Project, Workspace};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Framing {
    pub title: String,
    pub credit: String,
    /// West, south, east and north of what the map is to show. `None` takes all the data.
    pub extent: Option<[f64; 4]>,
    /// `None` fits the extent.
    pub view: Option<View>,
    /// Whether the frame also holds the features that filters leave out.
    pub ignores_filters: bool,
}

/// What the frame shows, relative to the view that fits the data.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    pub zoom: f64,
    /// From the middle of the data to that of the frame, in lengths of the data's longer side.
    pub shift: [f64; 2],
}

impl Framing {
    pub fn captioned(title: &str, credit: &str) -> Self {
        Self { title: title.into(), credit: credit.into(), ..Self::default() }
    }
}

impl View {
    pub const ZOOMS: std::ops::RangeInclusive<f64> = 0.1..=1000.0;
    pub const FITTING: Self = Self { zoom: 1.0, shift: [0.0; 2] };
}

impl Project {
    /// A workspace with no tables has that of the labels.
    pub fn framing_in(&self, workspace: Workspace) -> &Framing {
        match (workspace, &self.locations, &self.network) {
            (Workspace::Locations, Some(locations), _) => &locations.framing,
            (Workspace::Networks, _, Some(network)) => &network.framing,
            _ => &self.framing,
        }
    }

    pub fn framing_in_mut(&mut self, workspace: Workspace) -> &mut Framing {
        match (workspace, &mut self.locations, &mut self.network) {
            (Workspace::Locations, Some(locations), _) => &mut locations.framing,
            (Workspace::Networks, _, Some(network)) => &mut network.framing,
            _ => &mut self.framing,
        }
    }

    /// The page and the layers as the workspace frames them, with no tables.
    pub fn map_in(&self, workspace: Workspace) -> Self {
        let framing = self.framing_in(workspace).clone();
        Self { framing, locations: None, network: None, ..self.clone() }
    }
}
