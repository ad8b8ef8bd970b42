//! A map's look without its data, to be saved and put on other maps.

use std::collections::BTreeMap;

use super::{Furniture, LabelSettings, Layer, Look, Project, Theme, Treatment};

#[derive(Debug, Clone)]
pub struct Style {
    pub theme: Theme,
    pub sea: bool,
    pub furniture: Furniture,
    pub font_size_pt: Option<f64>,
    pub smallest_size_pt: Option<f64>,
    pub abbreviations: Vec<[String; 2]>,
    pub duplicates_mm: Option<f64>,
    pub layers: Vec<LayerStyle>,
}

/// Columns go by their headings.
#[derive(Debug, Clone)]
pub struct LayerStyle {
    pub name: String,
    /// Whether it has points, lines and polygons.
    pub shapes: [bool; 3],
    pub is_labeled: bool,
    pub treatment: Treatment,
    pub look: Look,
    pub fill_column: Option<String>,
    pub class_column: Option<String>,
    pub class_looks: BTreeMap<String, Look>,
}

fn shapes_of(layer: &Layer) -> [bool; 3] {
    [layer.data.points.len(), layer.data.lines.len(), layer.data.polygons.len()]
        .map(|count| count > 0)
}

impl Style {
    pub fn of(project: &Project) -> Self {
        let layer = |layer: &Layer| {
            let heading = |column: usize| layer.data.table.columns[column].clone();
            LayerStyle {
                name: layer.name.clone(),
                shapes: shapes_of(layer),
                is_labeled: layer.text_column.is_some(),
                treatment: layer.treatment.clone(),
                look: layer.look,
                fill_column: layer.fill_column.map(heading),
                class_column: layer.class_column.map(heading),
                class_looks: layer.class_looks.clone(),
            }
        };
        let Project { theme, sea, furniture, .. } = *project;
        let LabelSettings { font_size_pt, smallest_size_pt, abbreviations, duplicates_mm, .. } =
            project.labels.clone();
        Self {
            theme,
            sea,
            furniture,
            font_size_pt,
            smallest_size_pt,
            abbreviations,
            duplicates_mm,
            layers: project.layers.iter().map(layer).collect(),
        }
    }

    /// A layer takes the style of its name, or else the top one with its kind of shapes and its nature.
    pub fn apply(&self, project: &mut Project) {
        (project.theme, project.sea, project.furniture) = (self.theme, self.sea, self.furniture);
        project.labels = self.over(project.labels.clone());
        for layer in &mut project.layers {
            let alike = || self.layers.iter().rev().filter(|it| it.shapes == shapes_of(layer));
            let of_nature = || {
                alike()
                    .find(|it| !layer.is_basemap && it.treatment.nature == layer.treatment.nature)
            };
            let Some(style) = alike().find(|it| it.name == layer.name).or_else(of_nature) else {
                continue;
            };
            let table = &layer.data.table;
            let column = |heading: &Option<String>| table.column_named(heading.as_ref()?);
            (layer.fill_column, layer.class_column) =
                (column(&style.fill_column), column(&style.class_column));
            layer.text_column =
                layer.text_column.or(table.name_column()).filter(|_| style.is_labeled);
            (layer.treatment, layer.look, layer.class_looks) =
                (style.treatment.clone(), style.look, style.class_looks.clone());
        }
    }

    fn over(&self, labels: LabelSettings) -> LabelSettings {
        let Self { font_size_pt, smallest_size_pt, duplicates_mm, .. } = *self;
        LabelSettings {
            font_size_pt,
            smallest_size_pt,
            duplicates_mm,
            abbreviations: self.abbreviations.clone(),
            ..labels
        }
    }

    pub fn is_sound(&self) -> bool {
        let is_sound = |it: &LayerStyle| {
            it.treatment.is_sound() && it.class_looks.values().chain([&it.look]).all(Look::is_sound)
        };
        self.over(LabelSettings::default()).is_sound() && self.layers.iter().all(is_sound)
    }
}
