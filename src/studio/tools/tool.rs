//! What a click or a drag on the map does.

use crate::project::Workspace;
use crate::studio::icons;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    AddPoint,
    KeepOut,
    Reframe,
    Switch,
    AddClient,
    AddSite,
}

impl Tool {
    pub fn icon(self) -> &'static str {
        match self {
            Self::Select => icons::SELECT,
            Self::AddPoint => icons::ADD_POINT,
            Self::KeepOut => icons::KEEP_OUT,
            Self::Reframe => icons::REFRAME,
            Self::Switch => icons::SWITCH,
            Self::AddClient => icons::ADD_CLIENT,
            Self::AddSite => icons::SITE,
        }
    }

    /// What to do with it, in one line.
    pub fn hint(self, workspace: Workspace) -> &'static str {
        match (self, workspace) {
            (Self::Select, Workspace::Labels) => {
                "Drag a label to pin it, or the page to pan. Shift-drag selects with a box"
            }
            (Self::Select, Workspace::Locations) => {
                "Click a site to force it open or closed. Shift-click clients to keep them apart or together"
            }
            (Self::Select, Workspace::Networks) => {
                "Click a node to see its part in the answer, or drag the page to pan"
            }
            (Self::AddPoint, _) => "Click where the point goes",
            (Self::KeepOut, _) => "Draw around the area that labels must keep out of",
            (Self::Reframe, _) => "Drag a box around the part that should fill the page",
            (Self::Switch, _) => {
                "Click a site to open or close it, and again to leave it to the solver"
            }
            (Self::AddClient, _) => "Click where the client is",
            (Self::AddSite, _) => "Click where the site could be",
        }
    }
}
