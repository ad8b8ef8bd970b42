//! What is drawn over the page while one works on it. The colours suit any paper.

use eframe::egui::{Color32, Pos2, Shape, Stroke};
use kurbo::{Point, Rect};

use super::Gesture;
use super::hit::{self, Hit};
use crate::label::{Choice, Footprint, LabelKind, Outcome, Reason};
use crate::studio::app::Studio;
use crate::studio::canvas::Surface;
use crate::studio::selection::Selection;
use crate::studio::solving::Picture;
use crate::studio::theme::ACCENT;

pub const FREE: Color32 = Color32::from_rgb(0x00, 0x9e, 0x73);
const COSTLY: Color32 = Color32::from_rgb(0xe0, 0x8a, 0x00);
pub const TROUBLE: Color32 = Color32::from_rgb(0xc6, 0x28, 0x1e);
pub const MARKED: Color32 = Color32::from_rgb(0xaa, 0x44, 0x99);
/// More marks of one kind would slow the frame, and could not be told apart.
pub const MOST_MARKS: usize = 1500;
/// The fitted positions of a label overlap each other, so only the best few are shown.
const MOST_CHOICES: usize = 8;

struct Marker<'a> {
    surface: &'a Surface,
    picture: &'a Picture,
}

pub fn draw(studio: &mut Studio, surface: &Surface, picture: &Picture, hit: Option<Hit>) {
    let (marker, layout) = (Marker { surface, picture }, &picture.layout);
    for (index, area) in layout
        .problem
        .rules()
        .keep_out
        .iter()
        .enumerate()
        .take(layout.map_sheet().map_or(0, |it| it.project.keep_out.len()))
    {
        let points: Vec<Pos2> =
            area.exterior().coords().map(|at| surface.on_screen(Point::new(at.x, at.y))).collect();
        let stroke = if studio.selection == Selection::Area(index) {
            Stroke::new(2.0, ACCENT)
        } else {
            Stroke::new(1.2, TROUBLE)
        };
        surface.painter.extend(Shape::dashed_line(&points, stroke, 6.0, 4.0));
    }
    marker.pins();
    std::mem::take(&mut studio.tools.marked)
        .into_iter()
        .take(MOST_MARKS)
        .for_each(|it| marker.place(it, MARKED));
    let selected = studio.selection.places().iter().filter_map(|&key| layout.find(key));
    for place in selected.take(MOST_MARKS) {
        marker.place(place, ACCENT);
        if let (Outcome::Unplaced { reason, .. }, [_]) =
            (&picture.answer.labeling.outcomes[place], studio.selection.places())
            && let Reason::BlockedBy(blockers) | Reason::CoversSymbols(blockers) = reason
        {
            blockers.iter().for_each(|&blocker| marker.place(blocker, COSTLY));
        }
    }
    if let Some(choice) = studio.tools.preview.take() {
        choice.displaced.iter().chain(&choice.covered).for_each(|&it| marker.place(it, TROUBLE));
        marker.outline(&choice.footprint, FREE, 2.0, 70);
    }
    match &studio.tools.gesture {
        Some(Gesture::Label { key, .. } | Gesture::Turn { key, .. }) => {
            layout.find(*key).inspect(|&place| marker.choices(&picture.choices(place)));
            studio.tools.ghost.iter().for_each(|it| marker.outline(it, ACCENT, 1.5, 30));
        }
        Some(Gesture::Box(rect) | Gesture::Panel { outline: rect, .. }) => {
            marker.path(corners(*rect))
        }
        Some(Gesture::Lasso(points)) => marker.path(points.iter().copied()),
        Some(_) => {}
        None => {
            if let Some((place, knob)) =
                hit::handle(picture, &studio.selection, surface.pt_per_unit())
            {
                picture.label_box(place).inspect(|area| marker.path([area.nearest_to(knob), knob]));
                surface.painter.circle(surface.on_screen(knob), 4.0, Color32::WHITE, (1.5, ACCENT));
            }
            marker.hover(hit);
        }
    }
}

fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

impl Marker<'_> {
    fn outline(&self, label: &Footprint, color: Color32, width: f32, fill_opacity: u8) {
        let (fill, painter) =
            (color.gamma_multiply(f32::from(fill_opacity) / 255.0), &self.surface.painter);
        let boxes: Vec<_> = label
            .text_boxes()
            .iter()
            .map(|area| area.corners().map(|corner| self.surface.on_screen(corner)))
            .collect();
        painter.extend(
            boxes.iter().map(|corners| Shape::convex_polygon(corners.to_vec(), fill, Stroke::NONE)),
        );
        // The boxes of a curved name follow each other, but the rows of a list stand alone.
        let run_length = if label.kind() == LabelKind::List { 1 } else { boxes.len() };
        for run in boxes.chunks(run_length) {
            let lower = run.iter().flat_map(|corners| [corners[0], corners[1]]);
            let upper = run.iter().rev().flat_map(|corners| [corners[2], corners[3]]);
            painter.add(Shape::closed_line(lower.chain(upper).collect(), (width, color)));
        }
    }

    fn path(&self, points: impl IntoIterator<Item = Point>) {
        let points = points.into_iter().map(|point| self.surface.on_screen(point)).collect();
        self.surface.painter.add(Shape::closed_line(points, (1.5, ACCENT)));
    }

    /// Its label's box and a ring around its symbol.
    fn place(&self, index: usize, color: Color32) {
        let place = &self.picture.layout.problem.places()[index];
        let radius = (place.symbol_radius / self.surface.pt_per_unit()) as f32 + 2.5;
        let label = self.picture.answer.labeling.outcomes[index].label();
        if place.symbol_radius > 0.0 || label.is_none() {
            self.surface.painter.circle_stroke(
                self.surface.on_screen(place.point),
                radius,
                (1.5, color),
            );
        }
        label.inspect(|it| self.outline(&it.footprint, color, 1.5, 28));
    }

    /// Each has a dot at its corner. Those that clash are red.
    fn pins(&self) {
        let labels = self.picture.answer.labeling.outcomes.iter().filter_map(Outcome::label);
        for label in labels.filter(|label| label.position.is_none()).take(MOST_MARKS) {
            let color = if label.overlaps > 0 { TROUBLE } else { ACCENT };
            self.surface.painter.circle_filled(
                self.surface.on_screen(label.footprint.area.corners()[2]),
                2.5,
                color,
            );
            if label.overlaps > 0 {
                self.outline(&label.footprint, TROUBLE, 1.5, 45);
            }
        }
    }

    fn choices(&self, choices: &[Choice]) {
        for choice in choices.iter().take(MOST_CHOICES) {
            self.outline(&choice.footprint, cost_color(choice).gamma_multiply(0.75), 1.0, 0);
        }
    }

    fn hover(&self, hit: Option<Hit>) {
        let response = self.surface.response.clone();
        let Some(Hit::Label(place) | Hit::Symbol(place)) = hit else {
            match hit {
                Some(Hit::Handle(_)) => {
                    _ = response.on_hover_text_at_pointer("Drag to turn the label")
                }
                Some(Hit::Panel(_)) => {
                    _ = response
                        .on_hover_text_at_pointer("Drag it onto the map, or out into the margin")
                }
                Some(Hit::Area(_)) => {
                    _ = response.on_hover_text_at_pointer("Labels keep out of this area")
                }
                _ => {}
            }
            return;
        };
        let (choices, layout) = (self.picture.choices(place), &self.picture.layout);
        self.choices(&choices);
        self.place(place, ACCENT);
        let current =
            self.picture.answer.labeling.outcomes[place].label().and_then(|it| it.position);
        response.on_hover_ui_at_pointer(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.spacing_mut().interact_size.y = 0.0;
            ui.strong(layout.names(&[place]));
            // Fitted positions have no names to tell them apart by.
let is_named = |it: &&Choice| it.position < crate::label::FIRST_SPOT || Some(it.position) == current;
for choice in choices.iter().filter(is_named) { let name = layout.problem.rules().positions.name(choice.position);
                let now = if Some(choice.position) == current { " (now)" } else { "" };
                ui.horizontal(|ui| {
                    crate::studio::widgets::swatch(ui, cost_color(choice));
                    ui.label(format!("{name}{now}: {}", self.picture.cost_of(choice)));
                });
            }
if !choices.iter().all(|it| is_named(&it)) {
    ui.weak("Of its other positions, green ones are free and orange ones displace something");
}
        });
    }
}

pub fn cost_color(choice: &Choice) -> Color32 {
    match choice.displaced.len() + choice.covered.len() {
        _ if choice.is_barred => TROUBLE,
        0 => FREE,
        _ => COSTLY,
    }
}
