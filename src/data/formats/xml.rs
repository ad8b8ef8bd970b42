//! KML and GPX.

use geo::Coord;
use roxmltree::{Document, Node};

use super::Contents;
use super::keyed::KeyedTable;
use crate::data::{Shapes, limits};
use crate::error::{Diagnostic, Result};
use crate::words::quoted;

pub fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&bytes.strip_prefix(b"<?xml")?[..bytes.len().min(200) - 5])
        .into_owned();
    let label = start.split("?>").next()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A file that has been saved again may keep a declaration that no longer holds.
    Some(label.to_owned()).filter(|it| !it.to_lowercase().starts_with("utf"))
}

/// A table's first heading may start with a bracket too.
pub fn is_markup(text: &str) -> bool {
    ["<?xml", "<!", "<kml", "<gpx", "<html", "<Document"]
        .iter()
        .any(|start| text.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start)))
}

pub fn read(text: &str) -> Result<Contents> {
    let document = Document::parse(text).map_err(|error| match error {
        roxmltree::Error::DtdDetected => {
            Diagnostic::new("it is a web page, or XML with a DTD").hint("Download the file itself")
        }
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            Diagnostic::new("not valid XML: the file is cut short")
                .at(format!("line {}", text.lines().count()))
        }
        error => Diagnostic::new(format!("not valid XML: {error}"))
            .at(format!("line {}", error.pos().row)),
    })?;
    if document
        .descendants()
        .any(|node| node.is_element() && node.ancestors().nth(limits::DEEPEST_NESTING).is_some())
    {
        return Err(limits::too_deep());
    }
    let (format, features): (_, &[&str]) = match name(document.root_element()) {
        "kml" | "Document" => ("KML", &["Placemark"]),
        "gpx" => ("GPX", &["wpt", "rte", "trk"]),
        other => {
            return Err(Diagnostic::new(format!(
                "it is XML that starts with {}, and neither KML nor GPX",
                quoted(other)
            )));
        }
    };
    let (mut table, mut shapes) = (KeyedTable::new(), Shapes::default());
    let is_feature = |node: &Node<'_, '_>| features.contains(&name(*node));
    for feature in document
        .descendants()
        .filter(|it| is_feature(it) && !it.ancestors().skip(1).any(|it| is_feature(&it)))
    {
        let record = table.push(fields(feature))?;
        let fault = || {
            Diagnostic::new("its coordinates are not numbers")
                .at(format!("line {}", document.text_pos_at(feature.range().start).row))
        };
        add(&mut shapes, record, feature).ok_or_else(fault)?;
    }
    let mut contents = Contents::new(format, table.finish(), Some(shapes));
    if document.descendants().any(|node| name(node) == "NetworkLink") {
        let warning = Diagnostic::new("it links to other files, which are not read")
            .hint("Export the map with its data in it");
        if contents.table.record_count() == 0 {
            return Err(warning);
        }
        contents.warnings.push(warning);
    }
    Ok(contents)
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

fn text(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect()
}

/// Its plain children, KML's extended data, and the folder that it is in.
fn fields(feature: Node<'_, '_>) -> Vec<(String, String)> {
    let is_plain = |node: &Node<'_, '_>| {
        node.is_element()
            && node.first_element_child().is_none()
            && !["styleUrl", "visibility", "open", "link", "trkseg", "rtept"].contains(&name(*node))
    };
    let plain = feature.children().filter(is_plain).map(|it| (name(it).to_owned(), text(it)));
    let extended = feature
        .descendants()
        .filter(|it| ["Data", "SimpleData"].contains(&name(*it)))
        .filter_map(|it| {
            Some((
                it.attribute("name")?.to_owned(),
                text(it.children().find(|it| name(*it) == "value").unwrap_or(it)),
            ))
        });
    let folder = feature
        .parent()
        .filter(|it| name(*it) == "Folder")
        .and_then(|it| it.first_element_child())
        .filter(|it| name(*it) == "name");
    plain
        .chain(extended)
        .chain(folder.map(|it| ("folder".to_owned(), text(it))).filter(|it| !it.1.is_empty()))
        .collect()
}

fn add(shapes: &mut Shapes, record: usize, node: Node<'_, '_>) -> Option<()> {
    let children = |wanted: &'static str| node.children().filter(move |it| name(*it) == wanted);
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let waypoint = |it: Node<'_, '_>| {
        Some(Coord { x: number(it.attribute("lon")?)?, y: number(it.attribute("lat")?)? })
    };
    let tuple = |text: &str, mark: char| {
        let mut parts = text.split(mark).map(number);
        Some(Coord { x: parts.next()??, y: parts.next()?? })
    };
    // Some writers put spaces after the commas.
    let listed = |node: Node<'_, '_>| -> Option<Vec<Coord>> {
        let all =
            node.descendants().find(|it| name(*it) == "coordinates").map(text).unwrap_or_default();
        all.split(',')
            .map(str::trim)
            .collect::<Vec<_>>()
            .join(",")
            .split_whitespace()
            .map(|it| tuple(it, ','))
            .collect()
    };
    match name(node) {
        "wpt" => shapes.add_point(record, waypoint(node)?),
        "rte" | "trkseg" => shapes.add_line(
            record,
            children("rtept").chain(children("trkpt")).map(waypoint).collect::<Option<_>>()?,
        ),
        "Point" => listed(node)?.into_iter().take(1).for_each(|at| shapes.add_point(record, at)),
        "LineString" | "LinearRing" => shapes.add_line(record, listed(node)?),
        "Track" => shapes.add_line(
            record,
            children("coord").map(|it| tuple(text(it).trim(), ' ')).collect::<Option<_>>()?,
        ),
        "Polygon" => {
            let rings = children("outerBoundaryIs")
                .chain(children("innerBoundaryIs"))
                .flat_map(|it| it.children().filter(Node::is_element));
            shapes.add_polygon(record, rings.map(listed).collect::<Option<_>>()?)
        }
        _ => node.children().try_for_each(|child| add(shapes, record, child))?,
    }
    Some(())
}
