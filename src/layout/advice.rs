//! What would make a map better, for the summary and the window to suggest.

use geo::Coord;
use kurbo::Point;

use super::{Layout, MapSheet};
use crate::data::Space;
use crate::label::{self, Answer, Outcome, Symbols};
use crate::project::{Nature, Page, Project};
use crate::projection::Extent;
use crate::solve::{Budget, Settings, StopSignal, Strategy};
use crate::words::{counted, grouped};

/// A larger map would take too long to lay out a second time.
const MAX_PLACES_FOR_TRIAL: usize = 6_000;
const TRIAL_LIMIT_S: f64 = 0.4;
/// Selection is suggested if so many points have no name, and that is over a quarter of them.
const MIN_UNNAMED_FOR_SELECTION: usize = 40;
/// A map that shows less is of a town.
const CITY_SCALE_KM: f64 = 80.0;
/// Features in touching cells of a grid with so many along the frame's longer side belong together.
const CLUSTER_CELLS: usize = 48;
/// The main body has this share of the features, on less than this share of the area that all take.
const MIN_BODY_SHARE: f64 = 0.88;
const MAX_BODY_AREA: f64 = 0.4;

#[derive(Debug, Clone, PartialEq)]
pub enum Advice {
    NothingFits,
    /// West, south, east and north of all but a few far features.
    Extent {
        extent: [f64; 4],
        outliers: usize,
    },
    LargerPage {
        page: Page,
        more_names: usize,
    },
    Selection {
        unnamed: usize,
    },
    Streets,
}

impl Advice {
    /// It may label the map again on a larger page, which takes a fraction of a second.
    pub fn for_map(layout: &Layout, answer: &Answer, stop: &StopSignal) -> Vec<Self> {
        let Some(sheet) = layout.map_sheet() else { return Vec::new() };
        let project = &sheet.project;
        let places = layout.problem.places();
        let outcomes = &answer.labeling.outcomes;
        let is_unnamed = |&index: &usize| {
            places[index].label_size.is_some() && outcomes[index].label().is_none()
        };
        let unnamed: Vec<usize> = (0..places.len()).filter(is_unnamed).collect();
        let mut advice = Vec::new();
        if !unnamed.is_empty() && answer.labeling.totals.labeled == 0 {
            advice.push(Self::NothingFits);
        }
        advice.extend(main_body(sheet));
        if !unnamed.is_empty() && places.len() <= MAX_PLACES_FOR_TRIAL {
            advice.extend(larger_page(layout, project, outcomes, stop));
        }
        let unnamed_points =
            unnamed.iter().filter(|&&index| layout.entries[index].is_drawn()).count();
        let points = layout.entries.iter().filter(|entry| entry.is_drawn()).count();
        if project.labels.symbols == Symbols::All
            && unnamed_points >= MIN_UNNAMED_FOR_SELECTION
            && 4 * unnamed_points > points
        {
            advice.push(Self::Selection { unnamed: unnamed_points });
        }
        let width_km =
            sheet.frame.km_per_pt.map(|km_per_pt| km_per_pt * sheet.frame.map_pt.width());
        let line_count: usize = project.layers.iter().map(|layer| layer.data.lines.len()).sum();
        if project.lacks_ground()
            && width_km.is_some_and(|width_km| width_km < CITY_SCALE_KM)
            && line_count < 100
        {
            advice.push(Self::Streets);
        }
        advice
    }

    pub fn describe(&self) -> String {
        match self {
            Self::NothingFits => "No name fits on this page, so only the features are drawn".into(),
            Self::Extent { outliers, .. } => {
                format!("The map could be much larger without {}", counted(*outliers, "far feature"))
            }
            Self::LargerPage { page, more_names } => {
                format!("{} would name about {} more", page.name().unwrap_or_default(), grouped(*more_names))
            }
            Self::Selection { unnamed } => format!(
                "{} are drawn with no name. A general map reads better with only the named ones",
                counted(*unnamed, "point")
            ),
            Self::Streets => {
                "There is no land behind this map. Add streets or districts as another file, such as a \
                 GeoJSON export from OpenStreetMap"
                    .into()
            }
        }
    }

    /// Changes the project as advised, where that takes no further input.
    pub fn follow(&self, project: &mut Project) {
        match *self {
            Self::Extent { extent, .. } => project.framing.extent = Some(extent),
            Self::LargerPage { page, .. } => project.page = page,
            Self::Selection { .. } => project.labels.symbols = Symbols::Labeled,
            Self::NothingFits | Self::Streets => {}
        }
    }
}

fn larger_page(
    layout: &Layout,
    project: &Project,
    outcomes: &[Outcome],
    stop: &StopSignal,
) -> Option<Advice> {
    let area = |sides_mm: [f64; 2]| sides_mm[0] * sides_mm[1];
    let is_american = ["Letter", "Legal"].contains(&project.page.name().unwrap_or_default());
    let mut larger = Page::NAMED.into_iter().filter(|&(name, sides_mm)| {
        area(sides_mm) >= 1.4 * area(project.page.sides_mm)
            && if is_american { name == "Tabloid" } else { name.starts_with('A') }
    });
    let page = Page { sides_mm: larger.next()?.1, ..project.page };
    let trial = Layout::of_map(&Project { page, ..project.clone() }).ok()?;
    let settings = Settings { strategy: Strategy::Heuristic, ..Settings::default() };
    let answer =
        label::solve(&trial.problem, settings, &Budget::new(TRIAL_LIMIT_S, stop.clone()), |_| {})
            .ok()?;
    // A line that is named again on the larger page is no further name.
    let named = |layout: &Layout, outcomes: &[Outcome]| {
        let placed =
            layout.entries.iter().zip(outcomes).filter(|(_, outcome)| outcome.label().is_some());
        let keys = placed.map(|(entry, _)| {
            (
                entry.key.layer,
                project.layer(entry.key.layer).and_then(|layer| layer.record_of(entry.key.point)),
            )
        });
        keys.collect::<rustc_hash::FxHashSet<_>>().len()
    };
    let more_names =
        named(&trial, &answer.labeling.outcomes).saturating_sub(named(layout, outcomes));
    (more_names > 0).then_some(Advice::LargerPage { page, more_names })
}

/// The extent of the largest cluster of the subject, if a few far features make that small on the page.
fn main_body(sheet: &MapSheet) -> Option<Advice> {
    let project = &sheet.project;
    if project.space() != Space::Geographic
        || project.framing.extent.is_some()
        || project.framing.view.is_some()
    {
        return None;
    }
    let map = sheet.frame.map_pt;
    let cell_pt = map.size().max_side() / CLUSTER_CELLS as f64;
    let cell_of = |at: Point| {
        let [column, row] = [at.x - map.x0, at.y - map.y0]
            .map(|offset| ((offset / cell_pt) as usize).min(CLUSTER_CELLS - 1));
        row * CLUSTER_CELLS + column
    };
    // Each vertex, where it is on the page, and whether it is the first of its record.
    let mut vertices: Vec<(Coord, Point, bool)> = Vec::new();
    for layer in project
        .layers
        .iter()
        .filter(|layer| !layer.is_basemap && layer.treatment.nature == Nature::Subject)
    {
        let is_shown = layer.shown_records();
        let mut is_new = is_shown.clone();
        let data = &layer.data;
        let points =
            data.points.iter().map(|point| (point.record, std::slice::from_ref(&point.shape)));
        let lines = data.lines.iter().map(|line| (line.record, &line.shape.0[..]));
        let rings = data.polygons.iter().map(|area| (area.record, &area.shape.exterior().0[..]));
        for (record, own) in
            points.chain(lines).chain(rings).filter(|&(record, _)| is_shown[record])
        {
            for &vertex in own {
                if let Some(at) = sheet.frame.page_point(vertex) {
                    vertices.push((vertex, at, std::mem::take(&mut is_new[record])));
                }
            }
        }
    }
    let mut is_filled = vec![false; CLUSTER_CELLS * CLUSTER_CELLS];
    for &(_, at, _) in &vertices {
        is_filled[cell_of(at)] = true;
    }
    let clusters = clusters(&is_filled);
    let mut counts = vec![0; is_filled.len()];
    for &(_, at, is_first) in &vertices {
        counts[clusters[cell_of(at)]] += usize::from(is_first);
    }
    let largest = (0..counts.len()).max_by_key(|&cluster| counts[cluster])?;
    let total: usize = counts.iter().sum();
    let body = || vertices.iter().filter(|&&(_, at, _)| clusters[cell_of(at)] == largest);
    let body_pt = super::ground::bounds(body().map(|&(_, at, _)| at))?;
    let scale = (map.width() / body_pt.width()).min(map.height() / body_pt.height());
    if (counts[largest] as f64) < MIN_BODY_SHARE * total as f64
        || counts[largest] < 30
        || scale.powi(2) * MAX_BODY_AREA < 1.0
    {
        return None;
    }
    let extent = Extent::of(body().map(|&(vertex, _, _)| vertex))?.rounded_outwards();
    project.check_extent(extent).ok()?;
    (total > counts[largest])
        .then_some(Advice::Extent { extent, outliers: total - counts[largest] })
}

/// For each cell of the grid, a cell that stands for all the filled ones that it is connected with.
fn clusters(is_filled: &[bool]) -> Vec<usize> {
    let mut sets = petgraph::unionfind::UnionFind::new(is_filled.len());
    for cell in (0..is_filled.len()).filter(|&cell| is_filled[cell]) {
        for step in [1, CLUSTER_CELLS - 1, CLUSTER_CELLS, CLUSTER_CELLS + 1] {
            let other = cell + step;
            if is_filled.get(other) == Some(&true)
                && (cell % CLUSTER_CELLS).abs_diff(other % CLUSTER_CELLS) <= 1
            {
                sets.union(cell, other);
            }
        }
    }
    sets.into_labeling()
}
