//! Controls that always have an accessible name and a tooltip.

use std::ops::RangeInclusive;

use eframe::egui::{self, Align, Button, Color32, Layout, Response, RichText, Ui, vec2};

use super::app::Studio;
use super::command::{Action, Command};
use super::icons;
use super::theme::{ACCENT, GRID};

const CAPTION_WIDTH: f32 = 23.5 * GRID;

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(GRID);
    ui.label(RichText::new(title.to_uppercase()).small().weak().extra_letter_spacing(0.8));
}

/// A control with its caption to the left.
pub fn field(ui: &mut Ui, caption: &str, tooltip: &str, control: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal(|ui| {
        let size = vec2(CAPTION_WIDTH, ui.spacing().interact_size.y);
        let label = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(size);
            ui.label(caption).on_hover_text(tooltip)
        });
        ui.push_id(caption, control).inner.labelled_by(label.inner.id).on_hover_text(tooltip);
    });
}

pub fn choice<T: PartialEq>(
    ui: &mut Ui,
    (caption, tooltip): (&str, &str),
    value: &mut T,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
) {
    field(ui, caption, tooltip, |ui| list(ui, value, options));
}

pub fn check(ui: &mut Ui, (caption, tooltip): (&str, &str), is_on: &mut bool, text: &str) {
    field(ui, caption, tooltip, |ui| ui.checkbox(is_on, text));
}

/// A length in millimetres that can be switched off.
pub fn switched_length(
    ui: &mut Ui,
    (caption, tooltip): (&str, &str),
    length_mm: &mut Option<f64>,
    usual_mm: f64,
    range: RangeInclusive<f64>,
) {
    field(ui, caption, tooltip, |ui| {
        let mut is_on = length_mm.is_some();
        let response = ui.checkbox(&mut is_on, "");
        *length_mm = length_mm.or(Some(usual_mm)).filter(|_| is_on);
        if let Some(length_mm) = length_mm {
            ui.add(number(length_mm, range, 0.5).max_decimals(0).suffix(" mm"))
                .accessible_name(format!("{caption} distance"))
                .on_hover_text(tooltip);
        }
        response
    });
}

/// A drop-down list with no caption.
pub fn list<T: PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> Response {
    let options: Vec<(T, String)> =
        options.into_iter().map(|(option, name)| (option, name.into())).collect();
    let current = options.iter().find(|(option, _)| option == value).map(|(_, name)| name.clone());
    let list = egui::ComboBox::from_id_salt("choice").width(ui.available_width()).truncate();
    let show_options = |ui: &mut Ui| {
        options.into_iter().for_each(|(option, name)| _ = ui.selectable_value(value, option, name))
    };
    list.selected_text(current.unwrap_or_default()).show_ui(ui, show_options).response
}

/// A number as the studio shows it, with commas between thousands, or with a decimal comma.
pub fn typed_number(text: &str) -> Option<f64> {
    let text = text.replace(char::is_whitespace, "");
    let is_grouped = !text.starts_with('0')
        && text.split(',').skip(1).all(|it| it.split('.').next().is_some_and(|it| it.len() == 3));
    text.replace(',', if is_grouped { "" } else { "." })
        .parse()
        .ok()
        .filter(|it: &f64| it.is_finite())
}

/// A line that is read as it is typed. Returns its value if that has changed and is valid.
pub fn parsed_line<T>(
    ui: &mut Ui,
    (caption, tooltip): (&str, &str),
    text: String,
    hint: &str,
    parse: impl Fn(&str) -> Result<T, String>,
) -> Option<T> {
    // What is being typed is kept while the field has the focus.
    let id = ui.make_persistent_id(caption);
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or(text.clone());
    field(ui, caption, tooltip, |ui| {
        let response = ui.add(text_line(&mut typed).hint_text(hint));
        if response.has_focus() {
            ui.data_mut(|data| data.insert_temp(id, typed.clone()));
        }
        response
    });
    let parsed =
        parse(&typed).inspect_err(|error| _ = ui.colored_label(ui.visuals().error_fg_color, error));
    parsed.ok().filter(|_| typed != text)
}

/// A name at the left and its value at the right.
pub fn figure(ui: &mut Ui, name: RichText, value: RichText) -> Response {
    egui::Sides::new().show(ui, |ui| ui.label(name), |ui| ui.label(value)).0
}

/// The figure that matters most, in larger type.
pub fn chief_figure(ui: &mut Ui, name: &str, value: String) -> Response {
    let value = RichText::new(value).size(17.0).strong();
    egui::Sides::new().height(6.0 * GRID).show(ui, |ui| ui.label(name), |ui| ui.label(value)).0
}

/// One way out of a question that has no answer.
pub fn fix_button(ui: &mut Ui, text: String) -> Response {
    let button = Button::new(text).wrap().min_size(vec2(ui.available_width(), 0.0));
    ui.add(button).on_hover_text("Make this change. Undo takes it back")
}

/// One line of a list, as wide as there is room.
pub fn list_row(ui: &Ui, text: String) -> Button<'static> {
    Button::new(text)
        .right_text("")
        .truncate()
        .frame_when_inactive(false)
        .min_size(vec2(ui.available_width(), 0.0))
}

/// What `--help` says of a sample.
pub fn story(sample: impl clap::ValueEnum) -> String {
    sample
        .to_possible_value()
        .and_then(|it| it.get_help().map(ToString::to_string))
        .unwrap_or_default()
}

pub fn sample_row(ui: &mut Ui, icon: &str, title: &str, sample: impl clap::ValueEnum) -> Response {
    ui.add(list_row(ui, format!("{icon}  {title}")))
        .accessible_name(title)
        .on_hover_text(story(sample))
}

/// What an empty desk says.
pub fn invitation(ui: &mut Ui, heading: &str, text: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.vertical_centered(|ui| {
        ui.add_space(0.36 * ui.available_height());
        ui.heading(heading);
        ui.label(text);
        ui.add_space(2.0 * GRID);
        buttons(ui);
    });
}

/// A button that shows whether it is pressed.
pub fn toggle(
    ui: &mut Ui,
    (icon, name, tooltip): (&str, &str, &str),
    is_on: bool,
    is_enabled: bool,
) -> Response {
    let response =
        ui.add_enabled(is_enabled, Button::new(format!("{icon} {name}")).selected(is_on));
    response.accessible_name(name).on_hover_text(tooltip)
}

pub fn number<'a>(
    value: &'a mut f64,
    range: RangeInclusive<f64>,
    speed: f64,
) -> egui::DragValue<'a> {
    egui::DragValue::new(value)
        .range(range)
        .clamp_existing_to_range(false)
        .speed(speed)
        .update_while_editing(false)
}

pub fn text_line(text: &mut String) -> egui::TextEdit<'_> {
    egui::TextEdit::singleline(text)
        .desired_width(f32::INFINITY)
        .margin(vec2(1.5 * GRID, 0.75 * GRID))
}

pub fn icon_button(ui: &mut Ui, icon: &str, name: &str) -> Response {
    ui.add(self::icon(icon)).accessible_name(name).on_hover_text(name)
}

/// With its icon, name and tooltip.
pub fn button(
    ui: &mut Ui,
    (icon, name, tooltip): (&str, &str, &str),
    is_enabled: bool,
) -> Response {
    let response = ui.add_enabled(is_enabled, Button::new(format!("{icon} {name}")));
    response.accessible_name(name).on_hover_text(tooltip)
}

/// The inspector's heading. Returns whether it was closed.
pub fn closable_heading(ui: &mut Ui, title: &str) -> bool {
    let close = |ui: &mut Ui| icon_button(ui, icons::CLOSE, "Back to the map's settings").clicked();
    egui::Sides::new().shrink_left().truncate().show(ui, |ui| ui.heading(title), close).1
}

/// A dot that keys a colour on the map.
pub fn swatch(ui: &mut Ui, color: Color32) {
    let (area, _) = ui.allocate_exact_size(vec2(2.0 * GRID, 4.0 * GRID), egui::Sense::hover());
    ui.painter().circle_filled(area.center(), GRID, color);
}

pub fn icon(icon: &str) -> Button<'static> {
    Button::new(RichText::new(icon).size(15.0)).frame_when_inactive(false)
}

pub fn primary(text: impl Into<String>) -> Button<'static> {
    Button::new(RichText::new(text).color(Color32::WHITE)).fill(ACCENT)
}

/// Adds a button that sends the action.
pub fn action(studio: &Studio, ui: &mut Ui, action: Action, button: Button<'_>) {
    let (name, tooltip) = action.words();
    let keys = action.shortcut().map(|keys| format!(" ({})", ui.ctx().format_shortcut(&keys)));
    let response = ui.add_enabled(studio.can(action), button).accessible_name(name);
    if response.on_hover_text(format!("{tooltip}{}", keys.unwrap_or_default())).clicked() {
        studio.commands.send(Command::Act(action));
    }
}

/// The action's name after an icon.
pub fn captioned(icon: &str, action: Action) -> String {
    format!("{icon}  {}", action.words().0)
}
