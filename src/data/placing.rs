//! A file's contents onto the globe or a plane.

use geo::{BoundingRect, Contains, Coord};

use super::coordinates::{self, Kind};
use super::crs::Crs;
use super::formats::Contents;
use super::{Dataset, SWAP_HINT, Shapes, Space, Table, is_geographic};
use crate::error::{Diagnostic, Result};
use crate::words::{counted, first_few};

const CRS_HINT: &str = "Name the coordinate system, as in --crs EPSG:25830";
const SAMPLED_POINTS: usize = 40;

impl Contents {
    pub fn has_positions(&self) -> Result<bool> {
        Ok(self.shapes.is_some() || coordinates::find(&self.table, &self.reading)?.is_some())
    }

    pub fn has_outlines_only(&self) -> bool {
        self.shapes.as_ref().is_some_and(|it| it.points.is_empty())
    }

    /// Columns named x and y with no system are degrees if they could be, unless `axes_are_plane`.
    pub fn into_dataset(self, axes_are_plane: bool) -> Result<Dataset> {
        let source = self.source.clone();
        let mut data = self.place(axes_are_plane).map_err(|error| error.in_file(&source))?;
        data.warnings = data.warnings.into_iter().map(|it| it.in_file(&source)).collect();
        Ok(data)
    }

    fn place(self, axes_are_plane: bool) -> Result<Dataset> {
        let Contents { source, path, reading, table, shapes, mut crs, mut guesses, mut warnings } =
            self;
        let (mut shapes, columns, kind) = match shapes {
            Some(shapes) => (shapes, None, Kind::Shapes),
            None => {
                let hint = format!(
                    "{}; name two \"latitude\" and \"longitude\", or choose them with --coordinates",
                    table.column_list()
                );
                let (columns, kind) = coordinates::find(&table, &reading)?.ok_or_else(|| {
                    Diagnostic::new("no coordinate columns were found").hint(hint)
                })?;
                let (shapes, code) =
                    coordinates::read(&table, columns, kind, &reading, &mut warnings)?;
                crs = code.map(Crs::of_code).or(crs);
                (shapes, Some(columns), kind)
            }
        };
        if table.record_count() == 0 && columns.is_some() {
            return Err(Diagnostic::new("there are no rows under the header"));
        } else if shapes.vertices().next().is_none() {
            return Err(Diagnostic::new(if columns.is_some() {
                "no row has both coordinates"
            } else {
                "no feature has coordinates"
            }));
        } else if let Some((record, at)) = shapes.vertices().find(|it| !Space::Plane.holds(it.1)) {
            return Err(Diagnostic::new(format!("({:e}, {:e}) is no position", at.x, at.y))
                .at(table.place(record)));
        }
        if reading.swaps_coordinates {
            let _ = shapes.move_each(|at| Some(swapped(at)));
        }
        let could_be_degrees = shapes.vertices().all(|it| is_geographic(it.1));
        let stated = reading.crs.as_deref().map(Crs::named).transpose()?;
        // One --crs serves all the files of a command, of which some may be in degrees.
        let stated =
            stated.filter(|it| it.is_in_degrees() || kind == Kind::Axes || !could_be_degrees);
        let crs = match (crs, stated) {
            (Some(Ok(declared)), stated) if declared.doubt.is_none() || stated.is_none() => {
                Some(declared)
            }
            (Some(Err(unknown)), None) => return Err(unknown.hint(CRS_HINT)),
            (_, stated) => stated,
        };
        let space = match &crs {
            Some(crs) if !crs.is_in_degrees() || could_be_degrees => {
                let outside = |record| {
                    Diagnostic::new(format!("the position is outside {}", crs.name))
                        .at(table.place(record))
                };
                shapes.move_each(|at| crs.to_degrees(at)).map_err(|record| {
                    outside(record).hint("Check the coordinate system, and which is x and which y")
                })?;
                warnings.extend(crs.doubt.clone());
                Space::Geographic
            }
            None if kind == Kind::Axes && (axes_are_plane || !could_be_degrees) => Space::Plane,
            _ if could_be_degrees => Space::Geographic,
            _ => return Err(out_of_range(&table, &shapes, columns.filter(|it| it[0] != it[1]))),
        };
        guesses.crs = Some(crs.map_or(
            if space == Space::Plane { "plane coordinates" } else { "WGS 84" }.into(),
            |it| it.name,
        ));
        if space == Space::Geographic
            && columns.is_some()
            && path.is_some()
            && looks_swapped(&shapes)
        {
            warnings.push(
                Diagnostic::new(
                    "most places are at sea, and would be on land with their coordinates swapped",
                )
                .hint(SWAP_HINT),
            );
        }
        warnings.extend(skipped_warning(&table, &shapes));
        let Shapes { points, lines, polygons } = shapes;
        Ok(Dataset {
            source,
            path,
            space,
            table,
            points,
            lines,
            polygons,
            coordinate_columns: columns,
            reading,
            guesses,
            warnings,
        })
    }
}

fn swapped(at: Coord) -> Coord {
    Coord { x: at.y, y: at.x }
}

fn skipped_warning(table: &Table, shapes: &Shapes) -> Option<Diagnostic> {
    let mut is_placed = vec![false; table.record_count()];
    shapes.vertices().for_each(|(record, _)| is_placed[record] = true);
    let skipped: Vec<usize> = (0..is_placed.len()).filter(|&record| !is_placed[record]).collect();
    let places = first_few(skipped.iter().map(|&record| table.place(record)), 10);
    (!skipped.is_empty()).then(|| {
        Diagnostic::new(format!(
            "skipped {} with no position: {places}",
            counted(skipped.len(), "record")
        ))
    })
}

fn out_of_range(table: &Table, shapes: &Shapes, columns: Option<[usize; 2]>) -> Diagnostic {
    let (record, at) = shapes.vertices().find(|it| !is_geographic(it.1)).unwrap_or_default();
    let fault = match columns {
        Some([_, y]) if at.y.abs() > 90.0 => table.fault(record, y, "is not between -90 and 90"),
        Some([x, _]) => table.fault(record, x, "is not between -360 and 360"),
        None => Diagnostic::new(format!("({}, {}) is not a longitude and a latitude", at.x, at.y))
            .at(table.place(record)),
    };
    let (count, strays) =
        (shapes.vertices().count(), shapes.vertices().filter(|it| !is_geographic(it.1)).count());
    match shapes.vertices().all(|it| is_geographic(swapped(it.1))) {
        true => fault.hint(SWAP_HINT),
        false if 2 * strays > count => {
            fault.hint(format!("They seem not to be degrees. {CRS_HINT}"))
        }
        false => fault.hint("Its decimal mark may have been lost"),
    }
}

fn looks_swapped(shapes: &Shapes) -> bool {
    let step = shapes.points.len().div_ceil(SAMPLED_POINTS).max(1);
    let sample: Vec<Coord> = shapes.points.iter().step_by(step).map(|it| it.shape).collect();
    if sample.len() < 3 || !shapes.points.iter().all(|it| is_geographic(swapped(it.shape))) {
        return false;
    }
    let Ok(countries) = super::countries() else { return false };
    let land: Vec<_> = countries
        .polygons
        .iter()
        .filter_map(|it| Some((it.shape.bounding_rect()?, &it.shape)))
        .collect();
    let share_on_land = |moved: fn(Coord) -> Coord| {
        let is_on_land = |&&at: &&Coord| {
            land.iter()
                .any(|(bounds, shape)| bounds.contains(&moved(at)) && shape.contains(&moved(at)))
        };
        sample.iter().filter(is_on_land).count() as f64 / sample.len() as f64
    };
    let as_given = share_on_land(|at| at);
    as_given < 0.5 && share_on_land(swapped) >= (as_given + 0.45).max(0.7)
}
