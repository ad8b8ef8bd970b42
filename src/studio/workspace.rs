//! What the parts that all workspaces share need to know of the one that is shown.

use std::sync::Arc;

use super::app::Studio;
use super::engine::Progress;
use super::tools::Tool;
use crate::error::Diagnostic;
use crate::export::Format;
use crate::layout::Frame;
use crate::project::Workspace;
use crate::scene::Scene;
use crate::solve::Status;

/// The status line's view of an answer.
pub struct Standing {
    pub phrases: Vec<String>,
    pub is_proven: bool,
    /// Whether solving afresh could better it.
    pub could_improve: bool,
}

impl Workspace {
    pub const ALL: [(Self, &str, &str); 3] = [
        (Self::Labels, "Labels", "Place the labels of a map"),
        (Self::Locations, "Locations", "Choose sites, and the clients that they serve"),
        (Self::Networks, "Networks", "Find the regions, groups or stock of a table of links"),
    ];

    pub(super) fn tools(self) -> &'static [Tool] {
        match self {
            Self::Labels => &[Tool::Select, Tool::AddPoint, Tool::KeepOut, Tool::Reframe],
            Self::Locations => {
                &[Tool::Select, Tool::Switch, Tool::AddClient, Tool::AddSite, Tool::Reframe]
            }
            Self::Networks => &[Tool::Select, Tool::Reframe],
        }
    }

    /// What it exports, with the dialog's words for each.
    pub(super) fn formats(self) -> Vec<(Format, &'static str)> {
        let tables = match self {
            Self::Labels => [
                "XLSX, a workbook of the labels",
                "CSV, a table of the labels",
                "GeoJSON, the places with their labels",
            ],
            Self::Locations => [
                "XLSX, a workbook of the plan and all scenarios",
                "CSV, the assignments",
                "GeoJSON, sites, clients and assignments",
            ],
            Self::Networks => [
                "XLSX, a workbook of nodes and links",
                "CSV, the nodes",
                "GeoJSON, nodes and links",
            ],
        };
        [
            (Format::Svg, "SVG, to edit"),
            (Format::Pdf, "PDF, to print"),
            (Format::Png, "PNG, a picture"),
        ]
        .into_iter()
        .chain([Format::Xlsx, Format::Csv, Format::GeoJson].into_iter().zip(tables))
        .chain([(Format::Report, "JSON, the full report")])
        .chain((self == Self::Labels).then_some((Format::Style, "Style, the look for other maps")))
        .collect()
    }
}

impl Studio {
    pub fn show_workspace(&mut self, workspace: Workspace) {
        if std::mem::replace(&mut self.workspace, workspace) != workspace {
            (self.tools, self.search) = Default::default();
            self.canvas.fit();
        }
    }

    /// Fills the shown map's frame with this part of its page, which ends the Reframe tool's work.
    pub fn reframe(&mut self, frame: &Frame, part_pt: kurbo::Rect) {
        if let Some(project) = &mut self.project {
            let view = &mut project.framing_in_mut(self.workspace).view;
            (*view, self.tools.tool) = (Some(frame.view_of(part_pt, *view)), Tool::Select);
            self.canvas.fit();
        }
    }

    pub fn progress(&self) -> &Progress {
        match self.workspace {
            Workspace::Labels => &self.engine.progress,
            Workspace::Locations => &self.planner.engine.progress,
            Workspace::Networks => &self.networker.engine.progress,
        }
    }

    pub fn is_dragging(&self) -> bool {
        self.tools.is_dragging() || self.planner.gesture.is_some()
    }

    pub fn scene(&self) -> Option<Arc<Scene>> {
        match self.workspace {
            Workspace::Labels => Some(self.engine.picture.as_ref()?.scene.clone()),
            Workspace::Locations => {
                Some(self.planner.engine.picture.as_ref()?.map.as_ref()?.scene.clone())
            }
            Workspace::Networks => Some(self.networker.engine.picture.as_ref()?.map.scene.clone()),
        }
    }

    pub fn can_export(&self) -> bool {
        self.progress().is_current
            && match self.workspace {
                Workspace::Labels => {
                    self.engine.picture.as_ref().is_some_and(|it| !it.is_provisional)
                }
                Workspace::Locations => self
                    .planner
                    .engine
                    .picture
                    .as_ref()
                    .is_some_and(|it| it.finding.answer().is_some()),
                Workspace::Networks => self.networker.objective().is_some(),
            }
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let lists = match self.workspace {
            Workspace::Labels => self
                .engine
                .picture
                .as_ref()
                .map(|it| [&it.layout.warnings[..], &it.answer.verdict.warnings]),
            Workspace::Locations => self.planner.engine.picture.as_ref().map(|it| {
                [
                    &it.finding.scenario.warnings[..],
                    it.finding.answer().map_or(&[], |it| &it.warnings),
                ]
            }),
            Workspace::Networks => self.networker.engine.picture.as_ref().map(|it| {
                [
                    &it.finding.case.warnings[..],
                    it.finding.outcome.answer().map_or(&[], |it| &it.warnings),
                ]
            }),
        };
        lists.unwrap_or_default().concat()
    }

    pub fn standing(&self) -> Option<Standing> {
        (self.progress().is_current || self.tools.is_dragging()).then_some(())?;
        match self.workspace {
            Workspace::Labels => self.label_standing(),
            Workspace::Locations => {
                Some(self.planner.engine.picture.as_ref()?.standing(self.progress().is_solving))
            }
            Workspace::Networks => {
                Some(self.networker.engine.picture.as_ref()?.standing(self.progress().is_solving))
            }
        }
    }

    fn label_standing(&self) -> Option<Standing> {
        let picture = self.engine.picture.as_ref()?;
        let mut phrases = picture.layout.summary(&picture.answer);
        let verdict = &picture.answer.verdict;
        let is_proven = verdict.status == Status::Optimal;
        // The last two are the proof and its time.
        if picture.is_kept && !is_proven && verdict.first_gap().is_none() {
            phrases.splice(
                phrases.len() - 2..,
                ["held in place".into(), "a better map may exist".into()],
            );
        }
        phrases.truncate(phrases.len() - if picture.is_provisional { 2 } else { 0 });
        Some(Standing { phrases, is_proven, could_improve: picture.is_kept && !is_proven })
    }
}
