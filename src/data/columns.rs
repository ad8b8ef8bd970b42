//! Recognizing a column by its heading.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Name,
    Latitude,
    Longitude,
    X,
    Y,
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
}

impl Role {
    /// Known headings in lower case, the most telling first.
    fn headings(self) -> &'static str {
        match self {
            Self::Name => {
                "name label text nombre nom nome naam nazwa namn navn title city town place \
                 municipio ciudad ville commune ort stadt gemeinde"
            }
            Self::Latitude => "latitude lat latitud latitudine breitengrad breite breedtegraad",
            Self::Longitude => {
                "longitude lon lng long longitud longitudine längengrad länge lengtegraad"
            }
            Self::X => "x easting xcoord",
            Self::Y => "y northing ycoord",
            Self::Width => "width",
            Self::Height => "height",
            Self::Priority => {
                "priority importance population popmax pop población poblacion habitantes \
                 einwohner popolazione inhabitants"
            }
            Self::Id => "id code key código codigo",
            Self::Demand => "demand demanda demande nachfrage bedarf domanda",
            Self::Assignments => "assignments",
            Self::Revenue => "revenue",
            Self::Product => "product producto produit produkt prodotto",
            Self::Cost => "cost costs coste costo coût kosten",
            Self::Capacity => "capacity capacidad capacité kapazität capacità",
            Self::Status => "status",
            Self::Client => "client customer cliente kunde",
            Self::Site => "site facility depot store standort",
            Self::Distance => "distance distancia km time minutes duration",
            Self::Fixed => "fixed",
        }
    }
}

/// A heading that is a known one wins over a heading that only contains one, like "Lat (deg)".
pub fn find(columns: &[String], role: Role) -> Option<usize> {
    let lowered: Vec<String> = columns.iter().map(|column| column.to_lowercase()).collect();
    let first = |matches: &dyn Fn(&str, &str) -> bool| {
        let mut known = role.headings().split(' ');
        known.find_map(|known| lowered.iter().position(|heading| matches(heading, known)))
    };
    first(&|heading, known| words(heading).collect::<String>() == known)
        .or_else(|| first(&|heading, known| words(heading).any(|word| word == known)))
}

/// The columns of x and y, and whether their headings say that they are degrees.
pub fn find_coordinates(columns: &[String]) -> Option<([usize; 2], bool)> {
    let pair = |x, y| Some([find(columns, x)?, find(columns, y)?]).filter(|[x, y]| x != y);
    let degrees = pair(Role::Longitude, Role::Latitude).map(|pair| (pair, true));
    degrees.or_else(|| pair(Role::X, Role::Y).map(|pair| (pair, false)))
}

fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphanumeric())
}
