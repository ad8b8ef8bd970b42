//! The options of every command that draws a map.

use clap::ValueEnum;

use super::options::number_in;
use crate::document::style;
use crate::error::Result;
use crate::project::{
    FONT_SIZES_PT, Fixture, Orientation, Page, Project, Station, Theme, Workspace,
};
use crate::projection::ProjectionKind;

#[derive(clap::Args)]
#[command(next_help_heading = "Page")]
pub struct PageOptions {
    /// A5 to A0, Letter, Legal, Tabloid, or WxH in millimetres [default: A4]
    #[arg(long)]
    page: Option<Page>,
    /// [default: whichever suits the map]
    #[arg(long)]
    orientation: Option<Orientation>,
}

impl PageOptions {
    pub fn or(&self, default: Page) -> Page {
        let page = self.page.unwrap_or(default);
        Page { orientation: self.orientation.or(page.orientation), ..page }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Map")]
pub struct MapOptions {
    /// The size of the least important labels [default: the largest that names nearly everything, from 5]
    #[arg(long, value_name = "PT", value_parser = number_in(FONT_SIZES_PT))]
    pub font_size: Option<f64>,
    /// [default: whichever distorts the extent least]
    #[arg(long)]
    projection: Option<ProjectionKind>,
    /// A heading above the map
    #[arg(long)]
    title: Option<String>,
    /// A line under the map that names the sources
    #[arg(long)]
    credit: Option<String>,
    /// Draw the built-in countries [default: yes, under a wide map with no polygons]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub basemap: Option<bool>,
    /// Draw water wherever there is no polygon
    #[arg(long)]
    sea: bool,
    /// atlas, light, dark, black-and-white, or a saved .style file [default: atlas]
    #[arg(long, value_name = "THEME|FILE", value_parser = theme_or_file)]
    style: Option<Look>,
    /// What the map shows, in the data's coordinates [default: all the data]
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", value_parser = extent, allow_hyphen_values = true)]
    extent: Option<[f64; 4]>,
    /// margin, none, top-left, top-right, bottom-left, bottom-right, or X,Y from 0 to 1 in the frame
    /// [default: margin]
    #[arg(long, value_name = "WHERE")]
    legend: Option<Station>,
    /// As --legend
    #[arg(long, value_name = "WHERE")]
    scale_bar: Option<Station>,
    /// As --legend [default: none]
    #[arg(long, value_name = "WHERE")]
    north_arrow: Option<Station>,
    /// As --legend
    #[arg(long, value_name = "WHERE")]
    title_at: Option<Station>,
    /// As --legend
    #[arg(long, value_name = "WHERE")]
    credit_at: Option<Station>,
    /// Draw meridians and parallels
    #[arg(long)]
    graticule: bool,
}

#[derive(Clone)]
enum Look {
    Theme(Theme),
    File(std::path::PathBuf),
}

fn theme_or_file(text: &str) -> std::result::Result<Look, &'static str> {
    let file = || style::is_style(text.as_ref()).then(|| Look::File(text.into()));
    Theme::from_str(text, true)
        .ok()
        .map(Look::Theme)
        .or_else(file)
        .ok_or("expected atlas, light, dark, black-and-white, or a .style file")
}

fn extent(text: &str) -> std::result::Result<[f64; 4], &'static str> {
    match crate::words::numbers(text) {
        Some(sides @ [west, south, east, north]) if south < north && west != east => Ok(sides),
        Some(_) => Err("its south must be below its north, and its west differ from its east"),
        None => Err("expected four numbers with commas between"),
    }
}

impl MapOptions {
    /// Each piece of furniture that the options put somewhere, with its option.
    pub fn placed_furniture(&self) -> impl Iterator<Item = (Fixture, &'static str)> {
        let options = ["--title-at", "--legend", "--scale-bar", "--north-arrow", "--credit-at"];
        let all = Fixture::ALL.into_iter().zip(options).zip(self.stations());
        all.filter(|(_, station)| station.is_some_and(|station| station != Station::Hidden))
            .map(|(placed, _)| placed)
    }

    /// In the order of [`Fixture::ALL`].
    fn stations(&self) -> [Option<Station>; 5] {
        [self.title_at, self.legend, self.scale_bar, self.north_arrow, self.credit_at]
    }

    pub fn apply(&self, project: &mut Project, workspace: Workspace) -> Result<()> {
        match self.basemap {
            Some(true) if !project.has_basemap() => project.add_basemap()?,
            Some(false) => project.remove_basemap(),
            _ => {}
        }
        match &self.style {
            Some(Look::Theme(theme)) => project.theme = *theme,
            Some(Look::File(path)) => style::read(path)?.apply(project),
            None => {}
        }
        project.labels.font_size_pt = self.font_size.or(project.labels.font_size_pt);
        self.extent.map(|it| project.check_extent(it)).transpose()?;
        project.projection = self.projection;
        for (fixture, station) in Fixture::ALL.into_iter().zip(self.stations()) {
            project.furniture[fixture] = station.unwrap_or(project.furniture[fixture]);
        }
        project.furniture.graticule |= self.graticule;
        project.sea |= self.sea;
        let framing = project.framing_in_mut(workspace);
        framing.extent = self.extent.or(framing.extent);
        self.title.as_ref().inspect(|title| framing.title.clone_from(title));
        self.credit.as_ref().inspect(|credit| framing.credit.clone_from(credit));
        Ok(())
    }
}
