//! How much of a label is on its own area, and how much on others.

use kurbo::{Line, ParamCurve, Point};

use super::{Owners, Region};
use crate::label::LabelBox;
use crate::layout::MapSheet;
use crate::project::Nature;

/// The spacing of the points by which a box is judged, in line heights.
const PROBE_STEP: f64 = 0.25;
const MAX_PROBES_ALONG: usize = 32;
/// An overrunning name has at least this share at home, and at most this on its neighbours.
const MIN_HOME_SHARE: f64 = 0.58;
const MAX_FOREIGN_SHARE: f64 = 0.3;
/// With more on its neighbours, a name counts as ambiguous.
const CLEAR_FOREIGN_SHARE: f64 = 0.2;
/// In line heights: the clearance of an ambiguous name, which is in the second best of the usual classes.
const DOUBTFUL_CLEARANCE: f64 = 0.6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Terrain {
    Home,
    /// Another area, for whose name a reader would take this one.
    Foreign,
    /// The sea, or land that is off the subject.
    Open,
}

/// The shares of a box, from 0 to 1. The rest is open.
#[derive(Debug, Clone, Copy)]
pub struct Shares {
    pub home: f64,
    pub foreign: f64,
}

/// One area among the others of its map.
pub struct Home<'a> {
    pub region: &'a Region,
    owners: &'a Owners,
    /// The land that lies over this layer, such as the subject over its surroundings or over a sea.
    above: Vec<&'a Owners>,
    /// Whether other polygons hide nearly all of it, so that it has no ground of its own.
    is_buried: bool,
}

impl Shares {
    pub fn is_mostly_home(self) -> bool {
        self.home >= MIN_HOME_SHARE && self.foreign <= MAX_FOREIGN_SHARE
    }
}

impl<'a> Home<'a> {
    pub fn new(sheet: &'a MapSheet, layer: usize, region: &'a Region) -> Self {
        let layers = &sheet.project.layers;
        let lies_above = |&other: &usize| match layers[layer].treatment.nature {
            Nature::Sea => layers[other].is_land(),
            Nature::Surroundings => other > layer && layers[other].is_land(),
            _ => false,
        };
        let above =
            (0..layers.len()).filter(lies_above).map(|other| sheet.ground.owners(other)).collect();
        let mut home = Self { region, owners: sheet.ground.owners(layer), above, is_buried: false };
        // A sample near the outline may fall into a neighbour's cell.
        let inner = || region.samples.iter().filter(|sample| sample.depth_pt > 1.0);
        let own_count = inner().filter(|sample| home.at(sample.point) == Terrain::Home).count();
        home.is_buried = layers[layer].is_land() && 10 * own_count < inner().count();
        home
    }

    pub fn at(&self, point: Point) -> Terrain {
        if self.is_buried && self.region.contains(point) {
            return Terrain::Home;
        }
        match self.owners.at(point) {
            _ if self.above.iter().any(|owners| owners.at(point).is_some()) => Terrain::Foreign,
            Some(record) if record == self.region.record => Terrain::Home,
            Some(_) => Terrain::Foreign,
            None => Terrain::Open,
        }
    }

    pub fn holds(&self, area: &LabelBox, line_height_pt: f64) -> bool {
        let is_home = |point: Point| self.at(point) == Terrain::Home;
        area.corners().into_iter().all(is_home) && probes(area, line_height_pt).all(is_home)
    }

    pub fn meets(&self, terrain: Terrain, area: &LabelBox, line_height_pt: f64) -> bool {
        probes(area, line_height_pt).any(|point| self.at(point) == terrain)
    }

    pub fn shares(&self, boxes: &[LabelBox], line_height_pt: f64) -> Shares {
        let mut counts = [0.0; 3];
        for point in boxes.iter().flat_map(|area| probes(area, line_height_pt)) {
            counts[self.at(point) as usize] += 1.0;
        }
        let total: f64 = counts.iter().sum();
        Shares {
            home: counts[Terrain::Home as usize] / total,
            foreign: counts[Terrain::Foreign as usize] / total,
        }
    }

    /// The clearance of a name with these shares, in line heights.
    pub fn clearance(&self, shares: Shares) -> f64 {
        if shares.foreign > shares.home.max(CLEAR_FOREIGN_SHARE) {
            0.0
        } else if self.is_buried || shares.foreign > CLEAR_FOREIGN_SHARE {
            DOUBTFUL_CLEARANCE
        } else {
            f64::INFINITY
        }
    }

    /// Whether no other area touches it.
    pub fn is_island(&self) -> bool {
        const REACH_PT: f64 = 1.0;
        !self.region.outline.iter().any(|edge| {
            let across = (edge.p1 - edge.p0).normalize().turn_90() * REACH_PT;
            [across, -across]
                .into_iter()
                .any(|step| self.at(edge.midpoint() + step) == Terrain::Foreign)
        })
    }

    /// How far a leader runs over other areas.
    pub fn foreign_length_pt(&self, leader: Line) -> f64 {
        const STEPS: u8 = 24;
        let points = (0..STEPS).map(|step| leader.eval((f64::from(step) + 0.5) / f64::from(STEPS)));
        let foreign = points.filter(|&point| self.at(point) == Terrain::Foreign).count();
        leader.length() * foreign as f64 / f64::from(STEPS)
    }
}

/// A grid over the box, with its edges.
fn probes(area: &LabelBox, line_height_pt: f64) -> impl Iterator<Item = Point> {
    let local = area.local;
    let [along, across] = [local.width(), local.height()].map(|side| {
        ((side / (PROBE_STEP * line_height_pt)).ceil() as usize).clamp(2, MAX_PROBES_ALONG)
    });
    (0..=along).flat_map(move |column| {
        let x = local.x0 + local.width() * column as f64 / along as f64;
        (0..=across)
            .map(move |row| area.at((x, local.y0 + local.height() * row as f64 / across as f64)))
    })
}
