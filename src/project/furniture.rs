//! Where the title, legend, scale bar, north arrow and credit stand.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fixture {
    Title,
    Legend,
    ScaleBar,
    NorthArrow,
    Credit,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Station {
    Hidden,
    /// Above or below the map's frame.
    Margin,
    /// In the frame, from 0 at its left or lower edge to 1 at the other.
    OnMap([f64; 2]),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Furniture {
    /// In the order of [`Fixture`].
    pub stations: [Station; 5],
    pub graticule: bool,
}

impl Fixture {
    pub const ALL: [Self; 5] =
        [Self::Title, Self::Legend, Self::ScaleBar, Self::NorthArrow, Self::Credit];

    pub fn title(self) -> &'static str {
        ["Title", "Legend", "Scale bar", "North arrow", "Credit"][self as usize]
    }
}

impl Station {
    /// Each with its name on the command line and in the studio.
    pub const NAMED: [(Self, &str, &str); 6] = [
        (Self::Hidden, "none", "Hidden"),
        (Self::Margin, "margin", "In the margin"),
        (Self::OnMap([0.0, 1.0]), "top-left", "Top left"),
        (Self::OnMap([1.0, 1.0]), "top-right", "Top right"),
        (Self::OnMap([0.0, 0.0]), "bottom-left", "Bottom left"),
        (Self::OnMap([1.0, 0.0]), "bottom-right", "Bottom right"),
    ];
}

impl std::str::FromStr for Station {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let share =
            |text: &str| text.trim().parse().ok().filter(|it: &f64| (0.0..=1.0).contains(it));
        let given =
            text.split_once(',').and_then(|(x, y)| Some(Self::OnMap([share(x)?, share(y)?])));
        let names = || Self::NAMED.map(|it| it.1).join(", ");
        (Self::NAMED.iter().find(|it| it.1 == text).map(|it| it.0).or(given))
            .ok_or_else(|| format!("expected {}, or X,Y from 0 to 1", names()))
    }
}

impl Default for Furniture {
    fn default() -> Self {
        let station = |fixture| {
            if fixture == Fixture::NorthArrow { Station::Hidden } else { Station::Margin }
        };
        Self { stations: Fixture::ALL.map(station), graticule: false }
    }
}

impl std::ops::Index<Fixture> for Furniture {
    type Output = Station;

    fn index(&self, fixture: Fixture) -> &Station {
        &self.stations[fixture as usize]
    }
}

impl std::ops::IndexMut<Fixture> for Furniture {
    fn index_mut(&mut self, fixture: Fixture) -> &mut Station {
        &mut self.stations[fixture as usize]
    }
}
