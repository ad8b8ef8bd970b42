//! The options of every command that draws a map.

use super::options::number_in;
use crate::error::Result;
use crate::project::{FONT_SIZES_PT, Orientation, Page, Project};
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
    /// The size of the least important labels [default: 7 to 9, by the number of places]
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
    basemap: Option<bool>,
    /// Draw water wherever there is no polygon
    #[arg(long)]
    sea: bool,
}

impl MapOptions {
    pub fn apply(&self, project: &mut Project) -> Result<()> {
        project.labels.font_size_pt = self.font_size.unwrap_or(project.labels.font_size_pt);
        project.projection = self.projection;
        self.title.as_ref().inspect(|title| project.title.clone_from(title));
        self.credit.as_ref().inspect(|credit| project.credit.clone_from(credit));
        match self.basemap {
            Some(true) if !project.has_basemap() => project.add_basemap()?,
            Some(false) => project.remove_basemap(),
            _ => {}
        }
        project.sea |= self.sea;
        Ok(())
    }
}
