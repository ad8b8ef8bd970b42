//! A project's features, projected and with their names measured, as a problem.

use std::sync::Arc;

use super::arrangement::Holdings;
use super::feature::Feature;
use super::{Arrangement, Layout, MapSheet, Sheet, namesakes, points, warnings};
use crate::error::Result;
use crate::label::Problem;
use crate::project::Project;

/// With more, keeping the features for the next layout would cost too much memory.
const MAX_KEPT_FEATURES: usize = 20_000;

impl Layout {
    pub fn of_map(project: &Project) -> Result<Self> {
        Self::of_map_after(project, None, None)
    }

    /// Takes over from an earlier sheet whatever still holds. So an edit of single places changes
    /// neither the font size nor the room for key numbers. With saved labels, both are as they were
    /// saved, and each of those labels is among its place's positions.
    pub fn of_map_after(
        project: &Project,
        earlier: Option<&MapSheet>,
        saved: Option<&Arrangement>,
    ) -> Result<Self> {
        let mut sheet = MapSheet::bare(project, earlier)?;
        let alike = earlier.filter(|earlier| sheet.has_lettering_of(earlier));
        if let Some(saved) = saved {
            sheet.font_size_pt = project.labels.font_size_pt.unwrap_or(saved.font_size_pt);
            sheet.key_room = saved.key_room;
            sheet.holdings = Arc::new(Holdings::new(project, saved));
        } else if let Some(earlier) = alike {
            sheet.font_size_pt = earlier.font_size_pt;
            sheet.key_room = earlier.key_room.filter(|_| {
                earlier.project.keep_out == project.keep_out
                    && earlier.project.furniture == project.furniture
            });
            sheet.holdings = earlier.holdings.clone();
        }
        let is_size_settled =
            project.labels.font_size_pt.is_some() || saved.is_some() || alike.is_some();
        let draft = match earlier.and_then(|earlier| sheet.redraft(earlier)) {
            Some(draft) => draft,
            None => Arc::new(sheet.draft(is_size_settled, earlier)?),
        };
        sheet.draft = Some(draft.clone()).filter(|draft| draft.len() <= MAX_KEPT_FEATURES);
        let mut features = Arc::unwrap_or_clone(draft);
        points::unstack_pins(project, &mut features);

        let warnings = warnings::of_map(&sheet, &features);
        let holdings = sheet.holdings.clone();
        let mut needed = Holdings::default();
        for (index, feature) in features.iter_mut().enumerate() {
            let held = holdings.offer(project, feature, &mut needed);
            sheet.pin(index, feature, held);
        }
        sheet.holdings = Arc::new(needed);
        namesakes::mark(&mut features, project);

        let mut places = Vec::with_capacity(features.len());
        let mut entries = Vec::with_capacity(features.len());
        for (index, Feature { place, entry, style, own_tier, text, forms, .. }) in
            features.into_iter().enumerate()
        {
            places.push(place);
            entries.push(entry);
            sheet.styles.push(style);
            sheet.own_tiers.push(own_tier);
            sheet.texts.push(text);
            sheet.forms.extend(forms.map(|forms| (index, forms)));
        }
        let problem = Problem::new(places, sheet.rules(&sheet.panels));
        Ok(Self { problem, entries, sheet: Sheet::Map(Box::new(sheet)), warnings })
    }
}

impl MapSheet {
    /// Whether the two set their names alike, but for edits of single places.
    fn has_lettering_of(&self, earlier: &Self) -> bool {
        let mut layers = earlier.project.layers.iter().zip(&self.project.layers);
        Arc::ptr_eq(&earlier.ground, &self.ground)
            && earlier.project.labels == self.project.labels
            && earlier.project.theme == self.project.theme
            && layers.all(|(old, new)| old.has_settings_of(new))
    }
}
