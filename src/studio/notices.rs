//! Errors, warnings and confirmations, as cards over the desk.

use std::time::Duration;

use eframe::egui::{self, Align2, Color32, Context, Rect, RichText, Ui, vec2};

use super::theme::GRID;
use super::{icons, widgets};
use crate::error::Diagnostic;

const SUCCESS_SHOWN_S: f64 = 6.0;
const MOST_CARDS: usize = 4;

#[derive(PartialEq)]
pub enum Notice {
    Success(String),
    Failure(Diagnostic),
}

#[derive(Default)]
pub struct Notices {
    /// Each with the time at which it was first drawn.
    events: Vec<(Notice, Option<f64>)>,
    /// Warnings come with every answer, so those that were closed are remembered.
    dismissed: Vec<Diagnostic>,
}

impl Notices {
    pub fn push(&mut self, notice: Notice) {
        self.events.retain(|(other, _)| *other != notice);
        self.events.insert(0, (notice, None));
        self.events.truncate(MOST_CARDS);
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn show(
        &mut self,
        context: &Context,
        desk: Rect,
        failure: Option<Diagnostic>,
        warnings: &[Diagnostic],
    ) {
        let area = egui::Area::new(egui::Id::unique("notices")).pivot(Align2::CENTER_TOP);
        area.fixed_pos(desk.center_top() + vec2(0.0, 3.0 * GRID)).show(context, |ui| {
            ui.set_width((desk.width() - 12.0 * GRID).min(140.0 * GRID));
            let (now, visuals) = (ui.input(|input| input.time), ui.visuals().clone());
            if let Some(failure) = &failure {
                card(ui, icons::WARNING, visuals.error_fg_color, &failure.to_string(), false);
            }
            self.events.retain_mut(|(notice, since)| match notice {
                Notice::Failure(error) => {
                    !card(ui, icons::WARNING, visuals.error_fg_color, &error.to_string(), true)
                }
                Notice::Success(text) => {
                    let left_s = *since.get_or_insert(now) + SUCCESS_SHOWN_S - now;
                    context.request_repaint_after(Duration::from_secs_f64(left_s.max(0.0)));
                    left_s > 0.0 && !card(ui, icons::PROVEN, visuals.hyperlink_color, text, true)
                }
            });
            let open: Vec<_> = warnings
                .iter()
                .filter(|warning| !self.dismissed.contains(warning))
                .take(MOST_CARDS)
                .collect();
            let closed = open.into_iter().filter(|warning| {
                card(ui, icons::WARNING, visuals.warn_fg_color, &warning.for_window(), true)
            });
            self.dismissed.extend(closed.cloned());
        });
    }
}

/// Returns whether the card was closed.
fn card(ui: &mut Ui, icon: &str, color: Color32, text: &str, can_close: bool) -> bool {
    let frame = egui::Frame::popup(ui.style()).inner_margin(2.0 * GRID).stroke((1.0, color));
    let contents = |ui: &mut Ui| {
        ui.label(RichText::new(icon).size(17.0).color(color));
        ui.vertical(|ui| {
            ui.set_width(ui.available_width() - 10.0 * GRID);
            ui.add_space(0.75 * GRID);
            ui.add(egui::Label::new(text).wrap().selectable(true));
        });
        can_close && widgets::icon_button(ui, icons::CLOSE, "Dismiss").clicked()
    };
    frame.show(ui, |ui| ui.horizontal_top(contents).inner).inner
}
