//! Reading a network's tables into the project, and exporting its answer.

use crate::document::Document;
use crate::error::{Diagnostic, Result};
use crate::export::{NetworkTables, Output};
use crate::network::{Analysis, Question};
use crate::project::{Network, TableKind, Workspace};
use crate::studio::app::Studio;
use crate::studio::command::{Command, Source};
use crate::studio::locations::Loaded;

impl Studio {
    /// Links replace a sample. Otherwise the tables join the project.
    pub fn take_network(
        &mut self,
        Loaded { tables, layers, starts_project, .. }: Loaded,
    ) -> Result<()> {
        let links = tables.iter().find(|it| it.0 == TableKind::Links).map(|it| it.1.clone());
        let is_new = starts_project || (self.is_sample && links.is_some());
        let earlier = self.project.as_ref().and_then(|it| it.network.clone());
        let question =
            Question::new(earlier.as_ref().map_or(Analysis::Hubs, |it| it.question.analysis));
        let network =
            earlier.filter(|_| !is_new).or(links.map(|links| Network::new(links, None, question)));
        let mut network = network.ok_or_else(|| {
            Diagnostic::new("The links come first").hint("Load them, or drop both tables at once")
        })?;
        tables.into_iter().for_each(|(kind, records)| network.set(kind, records));
        let keeps_project = !starts_project && (!is_new || self.has_unsaved_work());
        match self.project.as_mut().filter(|_| keeps_project) {
            Some(project) if project.layers.is_empty() => {
                let map = network.into_project(layers)?;
                (project.layers, project.sea, project.network, self.is_sample) =
                    (map.layers, map.sea, map.network, false);
            }
            Some(project) => {
                project.add(layers)?;
                // The land under it keeps its credit.
                if network.positions().is_some() && network.framing.credit.is_empty() {
                    network.framing.credit.clone_from(&project.framing.credit);
                }
                (project.network, self.is_sample) = (Some(network), false);
            }
            None => {
                let project = network.into_project(layers)?;
                self.replace(Document::new(project, Workspace::Networks), Source::Data);
            }
        }
        self.show_workspace(Workspace::Networks);
        Ok(())
    }

    pub fn export_network(&mut self, output: Output) {
        let (Some(picture), options) = (self.networker.engine.picture.clone(), self.export.options)
        else {
            return;
        };
        self.start_job("Exporting", move || {
            match picture.finding.outcome.answer() {
                Some(answer) if !output.format.is_picture() => {
                    output.write_network(&NetworkTables { case: &picture.finding.case, answer })?
                }
                _ => output.write_scene(&picture.map.scene, options)?,
            }
            Ok(Command::exported(&output))
        });
    }
}
