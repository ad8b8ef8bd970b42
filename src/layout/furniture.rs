//! Measuring the title, legend, scale bar, north arrow and credit, and putting each at its station.

use std::sync::Arc;

use kurbo::{Insets, Point, Rect, Vec2};

use super::legend::{Section, section_count};
use super::{Frame, MapSheet};
use crate::project::{Fixture, MIN_PRINT_SIZE_PT, Project, Station};
use crate::text::{Font, ShapedText, Shaper};
use crate::words::decimal;

// In the frame's furniture unit.
const TITLE_SIZE: f64 = 17.0;
const KEY_SIZE: f64 = 7.5;
const CREDIT_SIZE: f64 = 6.0;
const TITLE_RISE: f64 = 11.0;
const FIRST_ROW_DROP: f64 = 15.0;
const ROW_HEIGHT: f64 = 12.0;
/// For the graticule's degrees, left of the frame and under it.
const DEGREES_ROOM: [f64; 2] = [14.0, 7.0];
/// On the map, within a panel's edge and between that and the frame.
const PADDING: f64 = 6.0;
const ARROW_LENGTH: f64 = 20.0;

#[derive(Clone)]
pub struct Panel {
    pub fixture: Fixture,
    pub bounds: Rect,
    pub is_on_map: bool,
    pub captions: Vec<Caption>,
    /// The centre of each of a legend's keys, or the ends of a scale bar or an arrow.
    pub marks: Vec<Point>,
}

#[derive(Clone)]
pub struct Caption {
    pub text: Arc<ShapedText>,
    pub origin: Point,
    pub size_pt: f64,
}

/// The rows under the frame that the legend and the scale bar take.
fn row_count(project: &Project) -> f64 {
    let is_in_margin = |fixture| project.furniture[fixture] == Station::Margin;
    let legend = if is_in_margin(Fixture::Legend) { section_count(project).max(1) } else { 0 };
    legend.max(is_in_margin(Fixture::ScaleBar).into()) as f64
}

/// What the furniture needs around the frame, in its unit.
pub fn margins(project: &Project) -> Insets {
    let has = |fixture, text: &str| {
        f64::from(project.furniture[fixture] == Station::Margin && !text.trim().is_empty())
    };
    let [left, below] = DEGREES_ROOM.map(|room| room * f64::from(project.furniture.graticule));
    let rows = row_count(project) + has(Fixture::Credit, &project.framing.credit);
    Insets::new(
        left,
        below + rows * ROW_HEIGHT + rows.min(1.0) * 7.0,
        0.0,
        27.0 * has(Fixture::Title, &project.framing.title),
    )
}

/// Those that are shown and have something to show.
pub fn arrange<Symbol>(sheet: &MapSheet, title: &str, legend: &[Section<Symbol>]) -> Vec<Panel> {
    let (project, frame) = (&sheet.project, &sheet.frame);
    let (map, unit) = (frame.map_pt, frame.furniture_unit_pt);
    let row_y = |row: f64| {
        map.y0
            - unit
                * (FIRST_ROW_DROP
                    + DEGREES_ROOM[1] * f64::from(project.furniture.graticule)
                    + ROW_HEIGHT * row)
    };
    let line = |fixture, text: &str, font, y, size: f64| {
        let (mut panel, text) = (Panel::new(fixture), Shaper::default().shape(text, font));
        let size_pt = (size * unit).min((map.width() - 4.0 * PADDING * unit) / text.advance_em);
        panel.write(text, Point::new(map.x0, y), size_pt);
        panel
    };
    let bar = scale_bar(frame, row_y(0.0));
    let has_bar_beside =
        project.furniture[Fixture::ScaleBar] == Station::Margin && !bar.marks.is_empty();
    let room_pt = if has_bar_beside { bar.bounds.x0 - 10.0 * unit } else { map.x1 } - map.x0;
    let legend = match project.furniture[Fixture::Legend] {
        Station::Margin => legend_rows(legend, Point::new(map.x0, row_y(0.0)), room_pt, unit),
        _ => legend_column(legend, map.height() - 4.0 * PADDING * unit, unit),
    };
    let credit_size = match project.furniture[Fixture::Credit] {
        Station::Margin => CREDIT_SIZE.max(MIN_PRINT_SIZE_PT / unit),
        _ => CREDIT_SIZE,
    };
    let panels = [
        line(Fixture::Title, title, Font::SansBold, map.y1 + TITLE_RISE * unit, TITLE_SIZE),
        legend,
        bar,
        north_arrow(unit),
        line(
            Fixture::Credit,
            &project.framing.credit,
            Font::Sans,
            row_y(row_count(project)) - unit,
            credit_size,
        ),
    ];
    let station = |mut panel: Panel| {
        match project.furniture[panel.fixture] {
            Station::Hidden => return None,
            Station::Margin if panel.fixture != Fixture::NorthArrow => {}
            Station::Margin => panel.put_on(frame, [1.0, 1.0]),
            Station::OnMap(shares) => panel.put_on(frame, shares),
        }
        Some(panel)
    };
    panels.into_iter().filter(|it| !it.captions.is_empty()).filter_map(station).collect()
}

impl Panel {
    fn new(fixture: Fixture) -> Self {
        let nothing = Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN);
        Self { fixture, bounds: nothing, is_on_map: false, captions: Vec::new(), marks: Vec::new() }
    }

    /// Returns its width.
    fn write(&mut self, text: ShapedText, origin: Point, size_pt: f64) -> f64 {
        let width_pt = text.advance_em * size_pt;
        if width_pt > 0.0 {
            self.bounds =
                self.bounds.union(text.bounds_em.scale_from_origin(size_pt) + origin.to_vec2());
            self.captions.push(Caption { text: Arc::new(text), origin, size_pt });
        }
        width_pt
    }

    fn mark(&mut self, at: Point, width_pt: f64) {
        self.bounds = self.bounds.union(Rect::from_center_size(at, (width_pt, 0.0)));
        self.marks.push(at);
    }

    /// The lower left corners that keep it on the map.
    fn play(&self, frame: &Frame) -> Rect {
        let inner = frame.map_pt.inset(-PADDING * frame.furniture_unit_pt);
        inner.with_size((inner.size() - self.on_map(frame).size()).max((1.0, 1.0).into()))
    }

    fn on_map(&self, frame: &Frame) -> Rect {
        self.bounds.inset(if self.is_on_map { 0.0 } else { PADDING * frame.furniture_unit_pt })
    }

    /// The station at which it has this centre. Outside the frame, that is the margin.
    pub fn station_at(&self, frame: &Frame, centre: Point) -> Station {
        let (play, corner) = (self.play(frame), centre - self.on_map(frame).size().to_vec2() / 2.0);
        let shares = [(corner.x - play.x0) / play.width(), (corner.y - play.y0) / play.height()];
        if frame.map_pt.contains(centre) {
            Station::OnMap(shares.map(|it| it.clamp(0.0, 1.0)))
        } else {
            Station::Margin
        }
    }

    fn put_on(&mut self, frame: &Frame, shares: [f64; 2]) {
        let (play, bounds, [x, y]) =
            (self.play(frame), self.on_map(frame), shares.map(|it| it.clamp(0.0, 1.0)));
        let shift = play.origin() + (x * play.width(), y * play.height()) - bounds.origin();
        (self.bounds, self.is_on_map) = (bounds + shift, true);
        self.captions
            .iter_mut()
            .map(|it| &mut it.origin)
            .chain(&mut self.marks)
            .for_each(|at| *at += shift);
        if let (Fixture::NorthArrow, [tail, tip]) = (self.fixture, &mut self.marks[..]) {
            let (middle, half_pt) = (self.bounds.center(), tail.distance(*tip) / 2.0);
            let (north, letter) = (frame.north_at(middle), &mut self.captions[0]);
            let centre = middle - north * 0.6 * letter.size_pt;
            (*tail, *tip) = (centre - north * half_pt, centre + north * half_pt);
            letter.origin = *tip
                + (north * 0.7 - Vec2::new(letter.text.advance_em / 2.0, 0.36)) * letter.size_pt;
        }
    }
}

/// A row for each section, in smaller type if it would not fit.
fn legend_rows<Symbol>(
    sections: &[Section<Symbol>],
    start: Point,
    room_pt: f64,
    unit: f64,
) -> Panel {
    let (mut panel, mut shaper, (gap_em, space_em)) =
        (Panel::new(Fixture::Legend), Shaper::default(), (1.3, 0.4));
    for (row, section) in sections.iter().enumerate() {
        let heading = shaper.shape(&section.heading, Font::SansBold);
        let texts: Vec<_> =
            section.keys.iter().map(|key| shaper.shape(&key.text, Font::Sans)).collect();
        let width_em = heading.advance_em
            + texts.iter().map(|it| gap_em + space_em + it.advance_em).sum::<f64>();
        let size_pt = (KEY_SIZE * unit)
            .min((room_pt - section.keys.iter().map(|it| it.width_pt).sum::<f64>()) / width_em);
        if size_pt < 2.0 {
            return Panel::new(Fixture::Legend);
        }
        let mut pen = start - (0.0, ROW_HEIGHT * unit * row as f64);
        if !section.heading.is_empty() {
            pen.x += panel.write(heading, pen, size_pt) + gap_em * size_pt;
        }
        for (text, key) in texts.into_iter().zip(&section.keys) {
            panel.mark(pen + (key.width_pt / 2.0, 0.35 * size_pt), key.width_pt);
            pen.x += key.width_pt + space_em * size_pt;
            pen.x += panel.write(text, pen, size_pt) + gap_em * size_pt;
        }
    }
    panel
}

fn legend_column<Symbol>(sections: &[Section<Symbol>], room_pt: f64, unit: f64) -> Panel {
    let (mut panel, mut shaper, mut y, leading_em) =
        (Panel::new(Fixture::Legend), Shaper::default(), 0.0, 1.45);
    let rows: f64 = sections.iter().map(|it| it.keys.len() as f64 + 1.4).sum();
    let size_pt = (KEY_SIZE * unit).min(room_pt / rows / leading_em);
    let width_pt =
        sections.iter().flat_map(|it| &it.keys).map(|it| it.width_pt).fold(0.0, f64::max);
    for section in sections {
        panel.write(shaper.shape(&section.heading, Font::SansBold), Point::new(0.0, y), size_pt);
        if section.heading.is_empty() {
            y += leading_em * size_pt;
        }
        for key in &section.keys {
            y -= leading_em * size_pt;
            panel.mark(Point::new(width_pt / 2.0, y + 0.35 * size_pt), width_pt);
            panel.write(
                shaper.shape(&key.text, Font::Sans),
                Point::new(width_pt + 0.6 * size_pt, y),
                size_pt,
            );
        }
        y -= 1.4 * leading_em * size_pt;
    }
    panel
}

fn scale_bar(frame: &Frame, y: f64) -> Panel {
    let (mut panel, map, size_pt) =
        (Panel::new(Fixture::ScaleBar), frame.map_pt, KEY_SIZE * frame.furniture_unit_pt);
    let Some(km_per_pt) = frame.km_per_pt else { return panel };
    let longest_m = 0.13 * map.width() * km_per_pt * 1000.0;
    let power = 10f64.powf(longest_m.log10().floor());
    let length_m = [5.0, 2.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&m| m <= longest_m)
        .unwrap_or(power);
    let caption = if length_m < 1000.0 {
        format!("{} m", decimal(length_m))
    } else {
        format!("{} km", decimal(length_m / 1000.0))
    };
    let (caption, left) =
        (Shaper::default().shape(&caption, Font::Sans), map.x1 - length_m / 1000.0 / km_per_pt);
    let origin = Point::new(left - (caption.advance_em + 0.6) * size_pt, y);
    panel.write(caption, origin, size_pt);
    [left, map.x1].into_iter().for_each(|x| panel.mark(Point::new(x, y + 0.35 * size_pt), 0.0));
    panel
}

/// It is turned to the north once its place is known.
fn north_arrow(unit: f64) -> Panel {
    let mut panel = Panel::new(Fixture::NorthArrow);
    panel.write(Shaper::default().shape("N", Font::SansBold), Point::ZERO, KEY_SIZE * unit);
    panel.marks = vec![Point::ZERO, Point::new(0.0, ARROW_LENGTH * unit)];
    panel.bounds = Rect::from_center_size(
        Point::ZERO,
        Vec2::splat((ARROW_LENGTH + 0.5 * KEY_SIZE) * unit).to_size(),
    );
    panel
}
