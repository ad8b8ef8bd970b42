//! The status line: what the answer is worth, Stop, and the zoom buttons.

use eframe::egui::{self, Align, Button, Layout, RichText, Ui};

use crate::studio::app::Studio;
use crate::studio::command::Action;
use crate::studio::workspace::Standing;
use crate::studio::{icons, widgets};

pub fn show(studio: &Studio, ui: &mut Ui) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (action, icon) in [
                (Action::ZoomToPage, icons::FIT),
                (Action::ZoomIn, icons::ZOOM_IN),
                (Action::ZoomOut, icons::ZOOM_OUT),
            ] {
                widgets::action(studio, ui, action, widgets::icon(icon));
            }
            if studio.progress().is_solving {
                widgets::action(
                    studio,
                    ui,
                    Action::Stop,
                    Button::new(widgets::captioned(icons::STOP, Action::Stop)),
                );
            }
            let standing = studio.standing();
            if standing.as_ref().is_some_and(|it| it.could_improve) {
                let button = Button::new(widgets::captioned(icons::AUTOMATIC, Action::SolveAfresh));
                widgets::action(studio, ui, Action::SolveAfresh, button);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| state(studio, ui, standing));
        });
    });
}

fn state(studio: &Studio, ui: &mut Ui, standing: Option<Standing>) {
    let progress = studio.progress();
    if progress.is_solving || studio.running_job().is_some() {
        busy_sign(ui);
    } else {
        let is_proven = standing.as_ref().is_some_and(|it| it.is_proven);
        let icon = RichText::new(if is_proven { icons::PROVEN } else { icons::INFO }).size(16.0);
        ui.label(if is_proven { icon.color(ui.visuals().hyperlink_color) } else { icon.weak() });
    }
    let text = match (studio.running_job(), standing) {
        (Some(job), _) => format!("{job}…"),
        (None, Some(standing)) => standing.phrases.join("  ·  "),
        (None, None) if progress.is_solving => "Solving…".into(),
        (None, None) if progress.failure.is_some() => "The last change could not be applied".into(),
        (None, None) => "Nothing is loaded".into(),
    };
    ui.add(egui::Label::new(text).truncate()).on_hover_ui(|ui| {
        if studio.workspace != crate::project::Workspace::Labels {
            ui.label("Optimal means that no answer that keeps the rules is better.");
            return;
        }
        ui.label(
            "A label is ambiguous when it could be taken for that of a neighbour. Optimal means \
             that no labeling has more labels, tier by tier, or with as many, clearer ones.",
        );
        for line in
            studio.engine.picture.iter().flat_map(|picture| picture.answer.verdict.by_tier())
        {
            ui.label(line);
        }
    });
}

/// Turns a few times a second. egui's spinner repaints without pause, and takes a core from the
/// solver where there is no graphics card.
fn busy_sign(ui: &mut Ui) {
    const DOTS: usize = 8;
    const STEP_S: f64 = 0.15;
    let (area, _) = ui.allocate_exact_size(egui::Vec2::splat(16.0), egui::Sense::hover());
    let step = (ui.input(|input| input.time) / STEP_S) as usize;
    for dot in 0..DOTS {
        let angle = std::f32::consts::TAU * ((step + dot) % DOTS) as f32 / DOTS as f32;
        let color = ui.visuals().hyperlink_color.gamma_multiply((dot + 1) as f32 / DOTS as f32);
        ui.painter().circle_filled(area.center() + 5.5 * egui::Vec2::angled(angle), 1.5, color);
    }
    ui.ctx().request_repaint_after_secs(STEP_S as f32);
}
