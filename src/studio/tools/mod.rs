//! Working on the map with the pointer.

mod hit;
mod marks;
mod tool;

use eframe::egui::{self, CursorIcon, PointerButton, Ui};
use geo::Simplify;
use kurbo::{Point, Rect, Vec2};

use self::hit::Hit;
pub use self::hit::REACH;
pub use self::marks::{FREE, MARKED, MOST_MARKS, TROUBLE, cost_color};
pub use self::tool::Tool;
use super::app::Studio;
use super::canvas::Surface;
use super::notices::Notice;
use super::selection::Selection;
use super::solving::Picture;
use crate::error::Diagnostic;
use crate::label::{Choice, Footprint, LabelBox};
use crate::layout::Frame;
use crate::project::{Fixture, PlaceKey, Placement};

// On the screen, in its points.
const SNAP_DISTANCE: f64 = 5.0;
pub const SMALLEST_SHAPE: f64 = 8.0;
/// A label that is turned to within this of level is level.
const LEVEL_DEG: f64 = 3.0;

/// A drag that is under way. Positions are on the page.
enum Gesture {
    Pan,
    /// With the way from the pointer to the label's centre.
    Label {
        key: PlaceKey,
        grip: Vec2,
        angle_deg: f64,
    },
    Turn {
        key: PlaceKey,
        centre: Point,
    },
    Point {
        key: PlaceKey,
        grip: Vec2,
    },
    /// It moves when it is let go, since the frame may change with it.
    Panel {
        fixture: Fixture,
        grip: Vec2,
        outline: Rect,
    },
    Box(Rect),
    Lasso(Vec<Point>),
}

#[derive(Default)]
pub struct Tools {
    pub tool: Tool,
    gesture: Option<Gesture>,
    /// Where a dragged label is. It follows the pointer at once, ahead of the picture.
    ghost: Option<Footprint>,
    /// A position that a panel wants shown in this frame, with what it would displace.
    pub preview: Option<Choice>,
    /// Places that a panel wants marked in this frame.
    pub marked: Vec<usize>,
    /// Whether the inspector is to put the cursor in the label's text.
    pub wants_text: bool,
}

impl Tools {
    pub fn is_dragging(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn is_panning(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Pan))
    }
}

/// Acts on the pointer, and draws what is selected, hovered and dragged.
pub fn work(studio: &mut Studio, ui: &Ui, surface: &Surface, picture: &Picture) {
    let Some(frame) = picture.layout.map_sheet().map(|sheet| &sheet.frame) else { return };
    let (response, modifiers) = (&surface.response, ui.input(|input| input.modifiers));
    let hit_at =
        |studio: &Studio, point| hit::at(picture, &studio.selection, point, surface.pt_per_unit());
    let pointer =
        response.interact_pointer_pos().or(response.hover_pos()).map(|it| surface.on_page(it));
    let hit = pointer.filter(|_| studio.tools.tool == Tool::Select && !studio.tools.is_dragging());
    let hit = hit.and_then(|point| hit_at(studio, point));
    if let Some(origin) =
        ui.input(|it| it.pointer.press_origin()).filter(|_| response.drag_started())
    {
        let origin = surface.on_page(origin);
        studio.tools.gesture = Some(match studio.tools.tool {
            _ if !response.dragged_by(PointerButton::Primary) => Gesture::Pan,
            Tool::KeepOut => Gesture::Lasso(vec![origin]),
            Tool::Reframe => Gesture::Box(Rect::from_points(origin, origin)),
            Tool::Select if modifiers.shift => Gesture::Box(Rect::from_points(origin, origin)),
            Tool::Select => grab(hit_at(studio, origin), origin, &mut studio.selection, picture),
            _ => Gesture::Pan,
        });
    }
    if let Some(point) = pointer {
        if response.dragged() {
            let snap_pt = if modifiers.alt { 0.0 } else { SNAP_DISTANCE * surface.pt_per_unit() };
            drag(studio, picture, frame, point, snap_pt);
        } else if response.clicked() {
            click(studio, picture, frame, point, hit, modifiers.shift || modifiers.command);
            studio.tools.wants_text |= response.double_clicked();
        }
    }
    if let Some(gesture) = studio.tools.gesture.take_if(|_| !response.dragged()) {
        release(studio, picture, frame, gesture, surface.pt_per_unit());
    }
    if response.hovered() || response.dragged() {
        ui.ctx().set_cursor_icon(match (&studio.tools.gesture, hit) {
            (Some(Gesture::Box(_) | Gesture::Lasso(_)), _) => CursorIcon::Crosshair,
            (Some(_), _) => CursorIcon::Grabbing,
            (None, _) if studio.tools.tool != Tool::Select => CursorIcon::Crosshair,
            (None, Some(Hit::Label(_) | Hit::Handle(_) | Hit::Panel(_))) => CursorIcon::Grab,
            (None, Some(_)) => CursorIcon::PointingHand,
            (None, None) => egui::CursorIcon::Default,
        });
    }
    marks::draw(studio, surface, picture, hit);
}

/// A symbol moves only once it is selected, so that panning cannot shift a town by accident.
fn grab(hit: Option<Hit>, origin: Point, selection: &mut Selection, picture: &Picture) -> Gesture {
    let (key, area) = (|it: usize| picture.layout.entries[it].key, |it| picture.label_box(it));
    match hit {
        Some(Hit::Label(place)) if let Some(area) = area(place) => {
            *selection = Selection::of([key(place)]);
            Gesture::Label {
                key: key(place),
                grip: area.centre() - origin,
                angle_deg: area.axis.angle().to_degrees(),
            }
        }
        Some(Hit::Handle(place)) if let Some(area) = area(place) => {
            Gesture::Turn { key: key(place), centre: area.centre() }
        }
        Some(Hit::Panel(index))
            if let Some(panel) = picture.layout.map_sheet().map(|it| &it.panels[index]) =>
        {
            Gesture::Panel {
                fixture: panel.fixture,
                grip: panel.bounds.center() - origin,
                outline: panel.bounds,
            }
        }
        Some(Hit::Symbol(place)) if selection.has(key(place)) => Gesture::Point {
            key: key(place),
            grip: picture.layout.problem.places()[place].point - origin,
        },
        _ => Gesture::Pan,
    }
}

fn drag(studio: &mut Studio, picture: &Picture, frame: &Frame, pointer: Point, snap_pt: f64) {
    let (Some(gesture), Some(project)) = (&mut studio.tools.gesture, &mut studio.project) else {
        return;
    };
    let (layout, ghost) = (&picture.layout, &mut studio.tools.ghost);
    let set_free = |index: usize, centre: Point, angle_deg| {
        let place = &layout.problem.places()[index];
        let size = picture
            .label_box(index)
            .filter(|_| layout.entries[index].kind() == "area")
            .map(|it| it.local.size());
        (
            free(centre - place.point, angle_deg),
            size.or(place.label_size).map(|it| LabelBox::around(centre, it, angle_deg).into()),
        )
    };
    match *gesture {
        Gesture::Label { key, grip, angle_deg } if let Some(index) = layout.find(key) => {
            let Point { x, y } = pointer + grip;
            let centre =
                Point::new(x.clamp(0.0, frame.page_pt.width), y.clamp(0.0, frame.page_pt.height));
            let gap_pt = |it: &(u8, Footprint)| it.1.area.centre().distance(centre);
            let nearest = layout
                .problem
                .rules()
                .boxes(&layout.problem.places()[index])
                .min_by(|a, b| gap_pt(a).total_cmp(&gap_pt(b)));
            // The name of a line slides along it.
            let snap_pt = snap_pt * if layout.entries[index].kind() == "line" { 6.0 } else { 1.0 };
            let placement;
            (placement, *ghost) = match nearest.filter(|it| gap_pt(it) < snap_pt) {
                Some((position, label)) => (picture.pin_at(index, position), Some(label)),
                None => set_free(index, centre, angle_deg),
            };
            project.edit(key, |edit| edit.placement = placement);
        }
        Gesture::Turn { key, centre } if let Some(index) = layout.find(key) => {
            let angle_deg = (centre - pointer).turn_90().angle().to_degrees().round();
            let placement;
            (placement, *ghost) =
                set_free(index, centre, if angle_deg.abs() <= LEVEL_DEG { 0.0 } else { angle_deg });
            project.edit(key, |edit| edit.placement = placement);
        }
        Gesture::Panel { grip, ref mut outline, .. } => {
            *outline = Rect::from_center_size(pointer + grip, outline.size())
        }
        Gesture::Point { key, grip } => {
            if let Some(at) =
                frame.data_point(pointer + grip).filter(|_| frame.map_pt.contains(pointer + grip))
            {
                project.edit(key, |edit| edit.position = Some(at.into()));
            }
        }
        Gesture::Box(ref mut rect) => (rect.x1, rect.y1) = (pointer.x, pointer.y),
        Gesture::Lasso(ref mut points) if points.last() != Some(&pointer) => points.push(pointer),
        _ => {}
    }
}

pub fn free(offset_pt: Vec2, angle_deg: f64) -> Placement {
    Placement::Free { offset_pt: [offset_pt.x, offset_pt.y], angle_deg }
}

fn click(
    studio: &mut Studio,
    picture: &Picture,
    frame: &Frame,
    point: Point,
    hit: Option<Hit>,
    adds: bool,
) {
    match (studio.tools.tool, hit, &mut studio.project) {
        (Tool::AddPoint, _, Some(project)) if frame.map_pt.contains(point) => {
            match frame.data_point(point).map(|at| project.add_point(at, "New place")) {
                Some(Some(key)) => {
                    studio.selection = Selection::of([key]);
                    (studio.tools.tool, studio.tools.wants_text) = (Tool::Select, true);
                }
                Some(None) => {
                    let error = Diagnostic::new("A point needs a layer of points to go in");
                    studio
                        .notices
                        .push(Notice::Failure(error.hint("Show one, or add a table of places")));
                }
                None => {}
            }
        }
        (_, Some(Hit::Area(index)), _) => studio.selection = Selection::Area(index),
        (_, Some(hit), _) => hit
            .place()
            .into_iter()
            .for_each(|it| studio.selection.click(picture.layout.entries[it].key, adds)),
        (Tool::Select, None, _) if !adds => studio.selection = Selection::Map,
        _ => {}
    }
}

fn release(
    studio: &mut Studio,
    picture: &Picture,
    frame: &Frame,
    gesture: Gesture,
    pt_per_unit: f64,
) {
    let (Some(project), smallest_pt) = (&mut studio.project, SMALLEST_SHAPE * pt_per_unit) else {
        return;
    };
    studio.tools.ghost = None;
    match gesture {
        Gesture::Panel { fixture, outline, .. } => {
            let panel = picture
                .layout
                .map_sheet()
                .and_then(|it| it.panels.iter().find(|it| it.fixture == fixture));
            panel.inspect(|panel| {
                project.furniture[fixture] = panel.station_at(frame, outline.center())
            });
        }
        Gesture::Box(rect) if rect.abs().size().min_side() < smallest_pt => {}
        Gesture::Box(rect) if studio.tools.tool == Tool::Reframe => {
            studio.selection = Selection::Map;
            studio.reframe(frame, rect.abs());
        }
        Gesture::Box(rect) => {
            let inside =
                hit::within(picture, rect.abs()).map(|place| picture.layout.entries[place].key);
            studio.selection =
                Selection::of(inside.chain(studio.selection.places().iter().copied()));
        }
        Gesture::Lasso(points) => {
            let line: geo::LineString = points.iter().map(|point| (point.x, point.y)).collect();
            let outline = geo::Polygon::new(line.simplify(1.5 * pt_per_unit), Vec::new());
            let corners = outline.exterior().coords().skip(1);
            let corners: Vec<_> = corners
                .filter_map(|at| Some(frame.data_point(Point::new(at.x, at.y))?.into()))
                .collect();
            if corners.len() > 2 && geo::Area::unsigned_area(&outline) > smallest_pt.powi(2) {
                (studio.selection, studio.tools.tool) =
                    (Selection::Area(project.keep_out.len()), Tool::Select);
                project.keep_out.push(corners);
            }
        }
        _ => {}
    }
}
