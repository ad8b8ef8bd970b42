//! One file's data, and how it is shown.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use geo::Coord;

use super::{Edit, Filter, Look, Nature, PlaceKey, Treatment, guess};
use crate::data::{Dataset, Records, Role};

#[derive(Debug, Clone)]
pub struct Layer {
    /// No other layer of the project has it.
    pub id: u32,
    pub name: String,
    pub data: Arc<Dataset>,
    /// Where the data can be read again.
    pub path: Option<PathBuf>,
    pub visible: bool,
    /// The column that names the features.
    pub text_column: Option<usize>,
    /// The column with abbreviations or codes, for names that do not fit.
    pub short_column: Option<usize>,
    pub priority_column: Option<usize>,
    /// The column whose classes fill the polygons.
    pub fill_column: Option<usize>,
    pub treatment: Treatment,
    /// Built-in land, which has no say in the map's extent.
    pub is_basemap: bool,
    /// A feature is shown if it passes them all.
    pub filters: Vec<Filter>,
    /// Of the symbols and the labels.
    pub look: Look,
    /// The points with one of these values in the column have that look.
    pub class_column: Option<usize>,
    pub class_looks: BTreeMap<String, Look>,
    /// By [`PlaceKey::point`].
    pub edits: BTreeMap<usize, Edit>,
}

impl Layer {
    /// Detects the columns. A column of importance is taken up only if all of it is numbers.
    pub fn new(data: Arc<Dataset>) -> Self {
        let has_points = !data.points.is_empty();
        let is_numeric = |&column: &usize| data.table.amounts(column).is_ok();
        let name = title_of(
            data.guesses
                .part
                .as_ref()
                .filter(|_| data.guesses.parts.len() > 1)
                .unwrap_or(&data.source),
        );
        let chosen = data.reading.name_column.as_deref().and_then(|it| data.table.column_named(it));
        Self {
            treatment: Treatment::suiting(guess::nature(&name, &data), &data),
            name,
            visible: true,
            text_column: chosen.or_else(|| guess::name_column(&data)),
            short_column: guess::short_name_column(&data),
            priority_column: data
                .table
                .find(Role::Priority)
                .filter(|_| has_points)
                .filter(is_numeric),
            fill_column: None,
            is_basemap: false,
            id: 0,
            path: data.path.clone(),
            filters: Vec::new(),
            look: Look::default(),
            class_column: None,
            class_looks: BTreeMap::new(),
            edits: BTreeMap::new(),
            data,
        }
    }

    /// For each record, whether it passes the filters.
    pub fn shown_records(&self) -> Vec<bool> {
        let mut is_shown = vec![true; self.data.table.record_count()];
        for filter in &self.filters {
            for (is_shown, passes) in is_shown.iter_mut().zip(filter.passes(&self.data.table)) {
                *is_shown &= passes;
            }
        }
        is_shown
    }

    /// The points that are on the map, with where they are.
    pub fn shown_points(&self) -> Vec<(usize, Coord)> {
        let (is_shown, count) = (self.shown_records(), self.data.points.len());
        let given = self.data.points.iter().enumerate().filter(|(_, point)| is_shown[point.record]);
        let added = self.edits.range(count..PlaceKey::FIRST_SHAPE).map(|(&point, _)| (point, None));
        let place = |(point, at): (usize, Option<Coord>)| match self.edits.get(&point) {
            Some(edit) if edit.is_deleted => None,
            edit => Some((point, edit.and_then(|edit| edit.position).map(Coord::from).or(at)?)),
        };
        let all = given.map(|(point, feature)| (point, Some(feature.shape))).chain(added);
        all.filter(|_| self.visible).filter_map(place).collect()
    }

    pub fn has_only_points(&self) -> bool {
        self.data.lines.is_empty() && self.data.polygons.is_empty()
    }

    pub fn is_land(&self) -> bool {
        !self.data.polygons.is_empty() && !self.treatment.nature.is_water()
    }

    /// The record of a [`PlaceKey::point`]. An added point has none.
    pub fn record_of(&self, point: usize) -> Option<usize> {
        match PlaceKey::shape_of(point) {
            Some((record, _)) => Some(record).filter(|&it| it < self.data.table.record_count()),
            None => Some(self.data.points.get(point)?.record),
        }
    }

    /// Starts again from the settings that suit this nature.
    pub fn set_nature(&mut self, nature: Nature) {
        self.treatment = Treatment::suiting(nature, &self.data);
    }

    pub fn cell(&self, point: usize, column: Option<usize>) -> Option<&str> {
        Some(self.data.table.text(self.record_of(point)?, column?))
    }

    /// As the file has it.
    pub fn given_name(&self, point: usize) -> &str {
        self.cell(point, self.text_column).unwrap_or_default()
    }

    pub fn name_of(&self, point: usize) -> &str {
        let edited = self.edits.get(&point).and_then(|edit| edit.text.as_deref());
        edited.unwrap_or(self.given_name(point))
    }

    /// The look of the point's class and layer, without its own.
    pub fn shared_look(&self, point: usize) -> Look {
        let class =
            self.cell(point, self.class_column).and_then(|value| self.class_looks.get(value));
        class.map_or(self.look, |class| class.over(self.look))
    }

    /// Its points that are on the map, as a table of clients or sites. Where the file has no ids, the
    /// names stand in, numbered if they repeat.
    pub fn as_records(&self) -> Records {
        let (table, mut uses) = (&self.data.table, BTreeMap::new());
        let (id_column, width) = (table.find(Role::Id), table.columns.len());
        let kept = || (0..width).filter(|&it| ![id_column, self.text_column].contains(&Some(it)));
        let row = |(point, at): (usize, Coord)| {
            let name = self.name_of(point);
            let id = [self.cell(point, id_column).unwrap_or_default(), name, "Point"]
                .into_iter()
                .find(|it| !it.is_empty());
            let (id, count) =
                (id.unwrap_or_default(), *uses.entry(id).and_modify(|it| *it += 1).or_insert(1));
            let id = if count == 1 { id.to_owned() } else { format!("{id} ({count})") };
            // An added point has no cells of its own.
            let blank = |column| if Some(column) == self.priority_column { "0" } else { "" };
            let cells = kept()
                .map(|column| self.cell(point, Some(column)).unwrap_or(blank(column)).to_owned());
            ([id, name.to_owned()].into_iter().chain(cells).collect(), at)
        };
        let columns = ["id", "name"]
            .map(String::from)
            .into_iter()
            .chain(kept().map(|it| table.columns[it].clone()));
        let rows =
            Self { visible: true, ..self.clone() }.shown_points().into_iter().map(row).collect();
        Records::of_rows(&self.name, (columns.collect(), table), self.data.space, rows)
    }

    /// Whether the other layer shows the same lines and polygons.
    pub fn has_shapes_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.data, &other.data)
            && (self.visible, &self.filters) == (other.visible, &other.filters)
    }

    /// Whether it draws them alike too.
    pub fn has_drawing_of(&self, other: &Self) -> bool {
        self.has_shapes_of(other)
            && (&self.name, &self.treatment, self.fill_column)
                == (&other.name, &other.treatment, other.fill_column)
    }

    /// What was read from the file and which columns are used, in one line.
    pub fn summary(&self) -> String {
        let data = &self.data;
        let shapes = [
            (data.points.len(), "point"),
            (data.lines.len(), "line"),
            (data.polygons.len(), "polygon"),
        ];
        let counts = shapes.into_iter().filter(|&(count, _)| count > 0);
        let mut parts: Vec<String> =
            counts.map(|(count, noun)| crate::words::counted(count, noun)).collect();
        let heading = |column: usize| crate::words::quoted(&data.table.columns[column]);
        parts.extend(data.coordinate_columns.map(|[x, y]| {
            if x == y {
                format!("from {}", heading(x))
            } else {
                format!("at {} and {}", heading(x), heading(y))
            }
        }));
        parts.extend(self.text_column.map(|column| format!("named by {}", heading(column))));
        if self.text_column.is_some() {
            parts.extend(
                self.short_column.map(|column| format!("abbreviated by {}", heading(column))),
            );
        }
        parts.extend(self.priority_column.map(|column| format!("ranked by {}", heading(column))));
        parts.join(", ")
    }

    /// Whether the two differ in nothing but their edits.
    pub fn has_settings_of(&self, other: &Self) -> bool {
        let columns = |layer: &Self| {
            [layer.text_column, layer.short_column, layer.priority_column, layer.class_column]
        };
        self.has_drawing_of(other)
            && columns(self) == columns(other)
            && self.id == other.id
            && self.is_basemap == other.is_basemap
            && self.path == other.path
            && self.look == other.look
            && self.class_looks == other.class_looks
    }
}

impl PartialEq for Layer {
    fn eq(&self, other: &Self) -> bool {
        self.has_settings_of(other) && self.edits == other.edits
    }
}

/// "data/spanish_towns.csv" as "Spanish towns".
fn title_of(source: &str) -> String {
    let stem = Path::new(source).file_stem().unwrap_or_default().to_string_lossy();
    crate::words::capitalized(&stem.replace('_', " "))
}
