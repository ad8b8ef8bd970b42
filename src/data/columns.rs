//! Recognizing a column by its heading.

use crate::words::folded;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Name,
    Latitude,
    Longitude,
    X,
    Y,
    /// Both coordinates.
    Position,
    /// Both, with x first.
    Axes,
    Width,
    Height,
    Priority,
    Id,
    Demand,
    Assignments,
    Revenue,
    Product,
    Cost,
    Capacity,
    Status,
    Client,
    Site,
    Distance,
    Fixed,
    Node,
    Source,
    Target,
    Weight,
    Whole,
}

impl Role {
    /// The column with one of its headings.
    pub fn among(self, columns: &[String]) -> Option<usize> {
        find(columns, self)
    }

    /// Known headings in lower case and without accents, the most telling first.
    fn headings(self) -> &'static str {
        match self {
            Self::Name => {
                "name label text nombre nom nome naam nazwa namn navn nazev nimi название title city town place \
                 municipio ciudad ville commune ort stadt gemeinde comune citta cidade plaats"
            }
            Self::Latitude => {
                "latitude lat latitud latitudine decimallatitude breitengrad breite breedtegraad breedte \
                 szerokosc sirka breddegrad leveysaste szelesseg enlem широта πλατος"
            }
            Self::Longitude => {
                "longitude lon lng long longitud longitudine decimallongitude langengrad laengengrad lange laenge \
                 lengtegraad lengte długosc dlugosc delka lengdegrad længdegrad pituusaste hosszusag boylam долгота μηκος"
            }
            Self::X => "x easting xcoord coordx utmx east rechtswert ostwert este",
            Self::Y => "y northing ycoord coordy utmy north hochwert nordwert norte",
            Self::Position => {
                "coordinates coordinate coords coord coordenadas coordonnees koordinaten coordinaten position posicion \
                 location geolocation latlon latlng latlong lonlat lnglat lat latitude gps geopoint geo point xy"
            }
            Self::Axes => "xy utm",
            Self::Width => "width",
            Self::Height => "height",
            Self::Priority => {
                "priority importance population popmax pop habitantes poblacion einwohner popolazione populacao inwoners inhabitants \
                 magnitude mag"
            }
            Self::Id => "id code key codigo",
            Self::Demand => "demand demanda demande nachfrage bedarf domanda",
            Self::Assignments => "assignments",
            Self::Revenue => "revenue",
            Self::Product => "product producto produit produkt prodotto",
            Self::Cost => "cost costs coste costo cout kosten",
            Self::Capacity => "capacity capacidad capacite kapazitat capacita",
            Self::Status => "status",
            Self::Client => "client customer cliente kunde",
            Self::Site => "site facility depot store standort",
            Self::Distance => "distance distancia km time minutes duration",
            Self::Fixed => "fixed",
            Self::Node => "node",
            Self::Source => "source from origin origen origine von",
            Self::Target => "target to destination destino destinazione nach",
            Self::Weight => {
                "weight flow volume trips commuters need count value peso poids gewicht"
            }
            Self::Whole => "whole",
        }
    }
}

/// A heading that is a known one wins over a heading that only contains one, like "Lat (deg)".
pub fn find(columns: &[String], role: Role) -> Option<usize> {
    let lowered: Vec<String> = columns.iter().map(|column| folded(column)).collect();
    let first = |matches: &dyn Fn(&str, &str) -> bool| {
        let mut known = role.headings().split(' ');
        known.find_map(|known| lowered.iter().position(|heading| matches(heading, known)))
    };
    first(&|heading, known| words(heading).collect::<String>() == known)
        .or_else(|| first(&|heading, known| words(heading).any(|word| word == known)))
}

/// The columns of x and y, by their headings.
pub fn find_coordinates(columns: &[String]) -> Option<[usize; 2]> {
    let pair = |x, y| Some([find(columns, x)?, find(columns, y)?]).filter(|[x, y]| x != y);
    // "Länge" and "Breite" alone are just as well a length and a width.
    let is_doubtful = |&[_, y]: &[usize; 2]| {
        ["breite", "breedte", "sirka", "szerokosc"].contains(&&*folded(&columns[y]))
    };
    let (degrees, axes) = (pair(Role::Longitude, Role::Latitude), pair(Role::X, Role::Y));
    degrees.filter(|it| axes.is_none() || !is_doubtful(it)).or(axes)
}

/// Whether a column so many after an angle's holds its minutes, its seconds or its hemisphere.
pub fn continues_angle(first: &str, heading: &str, distance: usize) -> bool {
    let (first, heading) = (folded(first), folded(heading));
    let has = |heading: &str, known: &str| {
        words(heading).any(|word| known.split(' ').any(|it| it == word))
    };
    let is_in_parts = has(&first, "d deg degree degrees grad grados gradi degres");
    let part = [
        "m min minute minutes minuten minutos minuti",
        "s sec second seconds sek sekunden seg segundos secondi secondes",
    ]
    .get(distance - 1);
    (is_in_parts && part.is_some_and(|known| has(&heading, known)))
        || ["ns", "ew", "we"].contains(&&*words(&heading).collect::<String>())
        || has(&heading, "hemisphere hem hemi hemisferio ns ew")
        || (has(&heading, "dir direction ref") && words(&first).next() == words(&heading).next())
}

fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphanumeric())
}
