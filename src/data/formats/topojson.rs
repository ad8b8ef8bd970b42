//! TopoJSON, whose shapes are turned into GeoJSON's.

use geo::Coord;
use serde::Deserialize;
use serde_json::Value;

use super::json::{self, Nest, Object};
use super::{Contents, Request};
use crate::data::limits::MOST_VERTICES;
use crate::error::{Diagnostic, Result};

#[derive(Deserialize)]
pub struct Transform {
    scale: [f64; 2],
    translate: [f64; 2],
}

struct Topology {
    arcs: Vec<Vec<Coord>>,
    transform: Option<Box<Transform>>,
    /// A small file can name a long arc very often.
    vertices_left: usize,
}

pub fn read(whole: Object, request: Request<'_>) -> Result<Contents> {
    let arcs = whole
        .arcs
        .map_or(Ok(Nest::List(Vec::new())), |it| Nest::deserialize(*it))
        .map_err(json::syntax_error)?;
    let arcs =
        arcs.items().and_then(|arcs| arcs.iter().map(Nest::line).collect::<Option<Vec<_>>>());
    let mut arcs = arcs.ok_or_else(|| Diagnostic::new("its arcs are not lists of positions"))?;
    if let Some(transform) = &whole.transform {
        for arc in &mut arcs {
            let mut sum = Coord::zero();
            for step in arc {
                sum = sum + *step;
                *step = transform.apply(sum);
            }
        }
    }
    let objects = *whole.objects.unwrap_or_default();
    let names: Vec<String> = objects.keys().cloned().collect();
    let index = request.chosen(&names)?.unwrap_or(0);
    let object = objects
        .into_values()
        .nth(index)
        .ok_or_else(|| Diagnostic::new("the topology has no objects"))?;
    let mut object = Object::deserialize(object).map_err(json::syntax_error)?;
    let mut features = if object.kind == "GeometryCollection" {
        std::mem::take(&mut object.geometries)
    } else {
        vec![object]
    };
    let mut topology = Topology { arcs, transform: whole.transform, vertices_left: MOST_VERTICES };
    for (feature, number) in features.iter_mut().zip(1..) {
        let fault = || {
            Diagnostic::new(
                "it names an arc that is not there, or the shapes have too many vertices",
            )
            .at(format!("feature {number}"))
        };
        topology.resolve(feature).ok_or_else(fault)?;
    }
    Ok(json::features("TopoJSON", features.into_iter())?.among(names, index, request))
}

impl Transform {
    fn apply(&self, at: Coord) -> Coord {
        Coord {
            x: at.x * self.scale[0] + self.translate[0],
            y: at.y * self.scale[1] + self.translate[1],
        }
    }

    fn apply_within(&self, nest: &mut Nest) {
        match nest {
            Nest::Position(at) => *at = self.apply(*at),
            Nest::List(items) => items.iter_mut().for_each(|it| self.apply_within(it)),
            Nest::Number(_) => {}
        }
    }
}

impl Topology {
    fn resolve(&mut self, object: &mut Object) -> Option<()> {
        self.transform
            .iter()
            .zip(&mut object.coordinates)
            .for_each(|(transform, nest)| transform.apply_within(nest));
        if let Some(arcs) = object.arcs.take() {
            object.coordinates = Some(self.joined(&arcs)?);
        }
        object.geometries.iter_mut().try_for_each(|part| self.resolve(part))
    }

    /// A list of numbers is one line. A negative number is an arc run backwards.
    fn joined(&mut self, arcs: &Value) -> Option<Nest> {
        let items = arcs.as_array()?;
        if !items.first().is_some_and(Value::is_number) {
            return items.iter().map(|it| self.joined(it)).collect::<Option<_>>().map(Nest::List);
        }
        let mut line = Vec::new();
        for index in items {
            let index = index.as_i64()?;
            let arc =
                self.arcs.get(usize::try_from(if index < 0 { !index } else { index }).ok()?)?;
            self.vertices_left = self.vertices_left.checked_sub(arc.len())?;
            line.pop();
            let start = line.len();
            line.extend(arc.iter().copied().map(Nest::Position));
            if index < 0 {
                line[start..].reverse();
            }
        }
        Some(Nest::List(line))
    }
}
