//! GeoJSON, whole or a feature a line, and plain lists of records. It takes what other programs
//! write beyond the standard: empty geometries, missing members and a `crs`.

use geo::Coord;
use serde::Deserialize;
use serde::de::{self, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::keyed::KeyedTable;
use super::{Contents, Request, topojson};
use crate::data::crs::Crs;
use crate::data::{Shapes, limits};
use crate::error::{Diagnostic, Result};
use crate::words::quoted;

/// Any object of GeoJSON or TopoJSON.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Object {
    /// Empty for a feature of TopoJSON that has no geometry.
    #[serde(rename = "type", deserialize_with = "text_or_null")]
    pub kind: String,
    id: Value,
    properties: Value,
    crs: Value,
    features: Option<Vec<Object>>,
    geometry: Option<Box<Object>>,
    pub geometries: Vec<Object>,
    pub coordinates: Option<Nest>,
    pub arcs: Option<Box<Value>>,
    pub transform: Option<Box<topojson::Transform>>,
    pub objects: Option<Box<Map<String, Value>>>,
}

fn text_or_null<'de, D: de::Deserializer<'de>>(input: D) -> std::result::Result<String, D::Error> {
    Ok(Option::deserialize(input)?.unwrap_or_default())
}

/// Coordinates at any depth, in far less memory than as general values.
#[derive(Clone)]
pub enum Nest {
    Number(f64),
    Position(Coord),
    List(Vec<Nest>),
}

impl<'de> Deserialize<'de> for Nest {
    fn deserialize<D: de::Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        input.deserialize_any(NestVisitor)
    }
}

struct NestVisitor;

impl<'de> Visitor<'de> for NestVisitor {
    type Value = Nest;

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("coordinates")
    }

    fn visit_f64<E>(self, number: f64) -> std::result::Result<Nest, E> {
        Ok(Nest::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> std::result::Result<Nest, E> {
        Ok(Nest::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> std::result::Result<Nest, E> {
        Ok(Nest::Number(number as f64))
    }

    fn visit_unit<E>(self) -> std::result::Result<Nest, E> {
        Ok(Nest::List(Vec::new()))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Nest, E> {
        text.trim()
            .parse()
            .map(Nest::Number)
            .map_err(|_| E::custom(format!("{} is not a number", quoted(text))))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Nest, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            list.push(item);
        }
        Ok(if let [Nest::Number(x), Nest::Number(y), ..] = list[..] {
            Nest::Position(Coord { x, y })
        } else {
            Nest::List(list)
        })
    }
}

impl Nest {
    pub fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    pub fn line(&self) -> Option<Vec<Coord>> {
        self.items()?
            .iter()
            .map(|it| if let Self::Position(at) = it { Some(*at) } else { None })
            .collect()
    }

    fn is_empty(&self) -> bool {
        self.items().is_some_and(|items| items.iter().all(Self::is_empty))
    }

    /// `None` if it is not nested as that kind is.
    fn add(&self, shapes: &mut Shapes, record: usize, kind: &str) -> Option<()> {
        match (kind, self) {
            _ if self.is_empty() => {}
            ("Point", &Self::Position(at)) => shapes.add_point(record, at),
            ("LineString", _) => shapes.add_line(record, self.line()?),
            ("Polygon", _) => shapes
                .add_polygon(record, self.items()?.iter().map(Self::line).collect::<Option<_>>()?),
            _ => self
                .items()?
                .iter()
                .try_for_each(|part| part.add(shapes, record, kind.strip_prefix("Multi")?))?,
        }
        Some(())
    }
}

impl Object {
    fn add(&self, shapes: &mut Shapes, record: usize) -> Result<()> {
        let misfit = || {
            Diagnostic::new(format!("the coordinates do not fit the type {}", quoted(&self.kind)))
        };
        self.coordinates
            .iter()
            .try_for_each(|it| it.add(shapes, record, &self.kind))
            .ok_or_else(misfit)?;
        self.geometry
            .as_deref()
            .into_iter()
            .chain(&self.geometries)
            .try_for_each(|part| part.add(shapes, record))
    }

    fn declared_system(&self) -> Option<Result<Crs>> {
        let properties = self.crs.as_object()?.get("properties").unwrap_or(&Value::Null);
        Some(Crs::named(
            &["name", "code", "href"]
                .iter()
                .find_map(|key| properties.get(key))
                .map(cell)
                .unwrap_or_default(),
        ))
    }
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

pub fn syntax_error(error: serde_json::Error) -> Diagnostic {
    let message = error.to_string();
    let diagnostic = match message.split(" at line ").next().unwrap_or_default() {
        _ if error.is_eof() => Diagnostic::new("not valid GeoJSON: the file is cut short"),
        "recursion limit exceeded" => limits::too_deep(),
        cause => Diagnostic::new(format!("not valid GeoJSON: {cause}")),
    };
    if error.line() == 0 {
        diagnostic
    } else {
        diagnostic.at(format!("line {}, column {}", error.line(), error.column()))
    }
}

pub fn add_geometry(shapes: &mut Shapes, record: usize, text: &str) -> Result<()> {
    serde_json::from_str::<Object>(text).map_err(syntax_error)?.add(shapes, record)
}

pub(super) fn read(text: &str, request: Request<'_>) -> Result<Contents> {
    let text = if text.contains('\u{1e}') {
        text.replace('\u{1e}', " ").into()
    } else {
        std::borrow::Cow::from(text)
    };
    if !text.contains("\"coordinates\"")
        && !text.contains("\"features\"")
        && !text.contains("\"arcs\"")
    {
        return records(&text);
    }
    let mut objects: Vec<Object> = match text.trim_start().starts_with('[') {
        true => serde_json::from_str(&text),
        false => serde_json::Deserializer::from_str(&text).into_iter().collect(),
    }
    .map_err(syntax_error)?;
    request.gauge.set(1, 2);
    let crs = objects.iter().find_map(Object::declared_system);
    let contents = match objects.pop_if(|it| it.objects.is_some()) {
        Some(topology) => topojson::read(topology, request)?,
        None => features(
            "GeoJSON",
            objects.into_iter().flat_map(|mut it| it.features.take().unwrap_or_else(|| vec![it])),
        )?,
    };
    Ok(Contents { crs, ..contents })
}

pub(super) fn features(
    format: &'static str,
    features: impl Iterator<Item = Object>,
) -> Result<Contents> {
    let (mut table, mut shapes) = (KeyedTable::new(), Shapes::default());
    for feature in features {
        let fields = feature
            .properties
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, value)| (key.clone(), cell(value)));
        let record = table.push(
            fields.chain((!feature.id.is_null()).then(|| ("id".into(), cell(&feature.id)))),
        )?;
        feature.add(&mut shapes, record).map_err(|error| error.at(table.place(record)))?;
    }
    Ok(Contents::new(format, table.finish(), Some(shapes)))
}

fn records(text: &str) -> Result<Contents> {
    let mut table = KeyedTable::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<Value>() {
        let value = value.map_err(syntax_error)?;
        for record in value.as_array().map_or(std::slice::from_ref(&value), |list| list) {
            let fields = record
                .as_object()
                .ok_or_else(|| Diagnostic::new("it is neither GeoJSON nor a list of records"))?;
            table.push(fields.iter().map(|(key, value)| (key.clone(), cell(value))))?;
        }
    }
    Ok(Contents::new("JSON", table.finish(), None))
}
