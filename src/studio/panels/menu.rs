//! The menu bar.

use clap::ValueEnum;
use eframe::egui::{self, Align, Button, Layout, ThemePreference, Ui};

use crate::network::Analysis;
use crate::project::{Sample, Workspace};
use crate::scenario::ScenarioSample;
use crate::studio::app::Studio;
use crate::studio::command::{Action, Command, Destination};
use crate::studio::theme::GRID;
use crate::studio::{icons, widgets};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::action(
                studio,
                ui,
                Action::Export,
                widgets::primary(widgets::captioned(icons::EXPORT, Action::Export)),
            );
            widgets::action(studio, ui, Action::Save, Button::new(Action::Save.words().0));
            widgets::action(studio, ui, Action::Redo, widgets::icon(icons::REDO));
            widgets::action(studio, ui, Action::Undo, widgets::icon(icons::UNDO));
            super::search::show(studio, ui);
            egui::MenuBar::new()
                .style(menu_style)
                .config(egui::containers::menu::MenuConfig::new().style(menu_style))
                .ui(ui, |ui| {
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        menus(studio, ui);
                        ui.add_space(10.0 * GRID);
                        for (workspace, name, tooltip) in Workspace::ALL {
                            let button = Button::selectable(studio.workspace == workspace, name)
                                .min_size([22.0 * GRID, 0.0].into());
                            if ui
                                .add(button)
                                .accessible_name(format!("{name} workspace"))
                                .on_hover_text(tooltip)
                                .clicked()
                            {
                                studio.show_workspace(workspace);
                            }
                        }
                    });
                });
        });
    });
}

fn menu_style(style: &mut egui::Style) {
    let padding = style.spacing.button_padding;
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = padding;
    style.spacing.item_spacing /= 3.0;
}

fn menus(studio: &Studio, ui: &mut Ui) {
    ui.menu_button("File", |ui| {
        entries(studio, ui, &[Action::Open, Action::AddData, Action::OpenByPath]);
        ui.add_enabled_ui(!studio.storage.recent.is_empty(), |ui| {
            ui.menu_button("Recent", |ui| {
                for path in &studio.storage.recent {
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    if ui.button(name).on_hover_text(path.display().to_string()).clicked() {
                        studio
                            .commands
                            .send(Command::Load(vec![path.clone()], Destination::NewMap));
                    }
                }
            })
        });
        ui.menu_button("Samples", |ui| {
            for &sample in Sample::value_variants() {
                if ui.button(sample.title()).clicked() {
                    studio.commands.send(Command::OpenSample(sample));
                }
            }
            ui.separator();
            for &sample in ScenarioSample::value_variants() {
                if ui.button(sample.title()).clicked() {
                    studio.commands.send(Command::OpenScenario(sample));
                }
            }
            ui.separator();
            for &analysis in Analysis::value_variants() {
                if ui.button(analysis.sample_title()).clicked() {
                    studio.commands.send(Command::OpenNetwork(analysis));
                }
            }
        });
        ui.separator();
        entries(studio, ui, &[Action::Reload, Action::Save, Action::SaveAs, Action::Export]);
        ui.separator();
        entries(studio, ui, &[Action::LoadStyle, Action::SaveStyle]);
        ui.separator();
        entries(studio, ui, &[Action::Quit]);
    });
    ui.menu_button("Edit", |ui| {
        entries(studio, ui, &[Action::Undo, Action::Redo]);
        ui.separator();
        entries(studio, ui, &[Action::Find, Action::Deselect, Action::Delete]);
        ui.separator();
        entries(
            studio,
            ui,
            &studio.workspace.tools().iter().copied().map(Action::Use).collect::<Vec<_>>(),
        );
        ui.separator();
        entries(studio, ui, &[Action::SolveAfresh, Action::Stop]);
    });
    ui.menu_button("View", |ui| {
        entries(studio, ui, &[Action::ZoomIn, Action::ZoomOut, Action::ZoomToPage]);
        ui.separator();
        let current = ui.ctx().options(|options| options.theme_preference);
        let themes = [
            (ThemePreference::System, "Desktop's theme"),
            (ThemePreference::Light, "Light theme"),
            (ThemePreference::Dark, "Dark theme"),
        ];
        for (theme, name) in themes {
            if ui.radio(theme == current, name).clicked() {
                studio.commands.send(Command::SetTheme(theme));
            }
        }
    });
    ui.menu_button("Help", |ui| entries(studio, ui, &[Action::Welcome, Action::About]));
}

fn entries(studio: &Studio, ui: &mut Ui, actions: &[Action]) {
    for &action in actions {
        let keys = action.shortcut().map(|keys| ui.ctx().format_shortcut(&keys));
        widgets::action(
            studio,
            ui,
            action,
            Button::new(action.words().0).shortcut_text(keys.unwrap_or_default()),
        );
    }
}
