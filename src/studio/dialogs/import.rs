//! The import dialog: the first rows, and every guess with a way to change it.

use eframe::egui::{self, RichText, Ui};

use super::confirm;
use crate::data::DecimalMark;
use crate::project::{TableKind, Workspace};
use crate::studio::command::Command;
use crate::studio::import::{Import, Item, Preview, Purpose};
use crate::studio::locations::table_name;
use crate::studio::notices::Notice;
use crate::studio::theme::GRID;
use crate::studio::worker::Mailer;
use crate::studio::{icons, widgets};
use crate::words::capitalized;

const SEPARATORS: [(u8, &str); 5] =
    [(b',', "Comma"), (b';', "Semicolon"), (b'\t', "Tab"), (b'|', "Bar"), (b' ', "Spaces")];
const MARKS: [(DecimalMark, &str); 2] =
    [(DecimalMark::Point, "1,234.5"), (DecimalMark::Comma, "1.234,5")];
const ENCODINGS: &str = "UTF-8 windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256 \
    windows-1257 ISO-8859-2 ISO-8859-15 macintosh CP437 CP850 CP852 IBM866 KOI8-R Shift_JIS GBK Big5 EUC-KR";
const PREVIEWED_COLUMNS: usize = 40;

pub fn show(ui: &mut Ui, import: &mut Import, commands: &Mailer<Command>) {
    ui.set_width(190.0 * GRID);
    import.follow(ui.ctx());
    ui.horizontal_wrapped(|ui| {
        ui.heading("Import");
        for (index, item) in import.items.iter().enumerate() {
            let sign = if item.preview.failure.is_some() { icons::WARNING } else { "" };
            ui.selectable_value(&mut import.shown, index, format!("{sign} {}", item.name()).trim());
        }
    });
    let Some(item) = import.items.get_mut(import.shown) else { return ui.close() };
    ui.push_id(import.shown, |ui| {
        rows(ui, &item.preview);
        ui.spacing_mut().item_spacing.x = 4.0 * GRID;
        ui.columns_const(|[left, right]| {
            let mut plain = |ui: &mut Ui, fill: &dyn Fn(&mut Ui, &mut Item)| {
                _ = ui.with_layout(egui::Layout::default(), |ui| fill(ui, item))
            };
            plain(left, &|ui, item| format(ui, item, import.workspace));
            plain(right, &positions);
        });
        outcome(ui, item);
    });
    let is_entered =
        !ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    let (is_ready, is_settled) =
        (import.is_ready(), import.items.iter().all(|item| !item.is_reading()));
    if confirm(ui, "Use the data", is_ready, is_entered || import.is_trusting) {
        commands
            .send(import.finish().unwrap_or_else(|error| Command::Notify(Notice::Failure(error))));
        ui.close();
    }
    import.is_trusting &= !is_settled;
}

/// The columns that give the names and positions stand out.
fn rows(ui: &mut Ui, preview: &Preview) {
    let is_used = |column| {
        preview.name_column == Some(column)
            || preview.coordinate_columns.is_some_and(|it| it.contains(&column))
    };
    let (accent, height) =
        (ui.visuals().hyperlink_color, (0.25 * ui.ctx().content_rect().height()).min(44.0 * GRID));
    egui::Frame::group(ui.style()).fill(ui.visuals().extreme_bg_color).show(ui, |ui| {
        ui.set_height(height);
        ui.spacing_mut().interact_size.y = 0.0;
        egui::ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            egui::Grid::new("rows").spacing([4.0 * GRID, GRID]).striped(true).show(ui, |ui| {
                let cell = |ui: &mut Ui, text: &str, style: &dyn Fn(RichText) -> RichText| {
                    ui.add(
                        egui::Label::new(style(
                            text.chars().take(28).collect::<String>().replace('\n', " ").into(),
                        ))
                        .extend(),
                    );
                };
                ui.label("");
                for (column, heading) in preview.columns.iter().enumerate().take(PREVIEWED_COLUMNS)
                {
                    cell(ui, heading, &|text| {
                        if is_used(column) { text.color(accent).underline() } else { text.strong() }
                    });
                }
                for row in &preview.rows {
                    ui.end_row();
                    cell(ui, &row[0], &RichText::weak);
                    row[1..]
                        .iter()
                        .take(PREVIEWED_COLUMNS)
                        .for_each(|text| cell(ui, text, &|it| it));
                }
                ui.end_row();
            });
        });
    });
}

/// A choice whose first option is to go by the guess, which it names.
fn guessed<T: PartialEq>(
    ui: &mut Ui,
    words: (&str, &str),
    value: &mut Option<T>,
    guess: Option<T>,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
) {
    let options: Vec<(Option<T>, String)> =
        options.into_iter().map(|(option, name)| (Some(option), name.into())).collect();
    let found = options
        .iter()
        .find(|it| it.0 == guess && value.is_none())
        .map_or("Auto".into(), |it| format!("Auto: {}", it.1));
    widgets::choice(ui, words, value, [(None, found)].into_iter().chain(options));
}

fn format(ui: &mut Ui, Item { reading, purpose, preview, .. }: &mut Item, workspace: Workspace) {
    let guesses = &preview.guesses;
    if workspace != Workspace::Labels {
        let kinds: &[TableKind] = if workspace == Workspace::Networks {
            &TableKind::OF_NETWORKS
        } else {
            &TableKind::OF_LOCATIONS
        };
        let tables = kinds.iter().map(|&kind| (Purpose::Table(kind), table_name(kind)));
        guessed(
            ui,
            ("Use as", "What this file is"),
            purpose,
            preview.purpose,
            tables.chain([(Purpose::Layer, "A layer of the map")]),
        );
    }
    if guesses.parts.len() > 1 {
        let parts = guesses.parts.iter().map(|it| (it.clone(), it));
        guessed(
            ui,
            ("Sheet or layer", "The file has several"),
            &mut reading.part,
            guesses.part.clone(),
            parts,
        );
    }
    if guesses.encoding.is_some() || reading.encoding.is_some() {
        let own = guesses.encoding.as_deref().filter(|it| !ENCODINGS.contains(it));
        let names = own.into_iter().chain(ENCODINGS.split(' ')).map(|it| (it.to_owned(), it));
        guessed(
            ui,
            ("Encoding", "Change it if accents look wrong"),
            &mut reading.encoding,
            guesses.encoding.clone(),
            names,
        );
    }
    // A file that failed early may be text that was cut up wrongly.
    if guesses.separator.is_some() || (guesses.format.is_empty() && preview.failure.is_some()) {
        guessed(
            ui,
            ("Separator", "What stands between the cells"),
            &mut reading.separator,
            guesses.separator,
            SEPARATORS,
        );
    }
    if guesses.header_row.is_some() || (guesses.format.is_empty() && preview.failure.is_some()) {
        let rows =
            (1..=guesses.header_row.unwrap_or(0).max(20)).map(|it| (it, format!("row {it}")));
        guessed(
            ui,
            ("Header", "The row with the columns' names"),
            &mut reading.header_row,
            guesses.header_row,
            rows,
        );
        guessed(
            ui,
            ("Numbers", "Which mark stands before the decimals"),
            &mut reading.decimal_mark,
            preview.decimal_mark,
            MARKS,
        );
    }
    widgets::field(ui, "Format", "It is told from the content", |ui| {
        ui.label(capitalized(guesses.format))
    });
}

fn positions(ui: &mut Ui, Item { reading, preview, .. }: &mut Item) {
    if matches!(preview.purpose, Some(Purpose::Table(kind)) if !kind.has_positions()) {
        return;
    }
    let (columns, heading) = (
        || preview.columns.iter().map(|it| (it.clone(), it)),
        |column: usize| preview.columns[column].clone(),
    );
    if preview.purpose == Some(Purpose::Layer) {
        guessed(
            ui,
            ("Names", "The column with the labels' text"),
            &mut reading.name_column,
            preview.name_column.map(heading),
            columns(),
        );
    }
    if preview.guesses.header_row.is_some() || preview.coordinate_columns.is_some() {
        for (axis, caption) in ["Longitude or x", "Latitude or y"].into_iter().enumerate() {
            let (guess, before) = (
                preview.coordinate_columns.map(|it| it.map(heading)),
                reading.coordinates.as_ref().map(|it| it[axis].clone()),
            );
            let mut chosen = before.clone();
            guessed(
                ui,
                (caption, "For WKT or a pair in one column, choose it twice"),
                &mut chosen,
                guess.as_ref().map(|it| it[axis].clone()),
                columns(),
            );
            if chosen != before {
                reading.coordinates = chosen.map(|name| {
                    let mut both = reading
                        .coordinates
                        .take()
                        .or(guess)
                        .unwrap_or([name.clone(), name.clone()]);
                    both[axis] = name;
                    both
                });
            }
        }
    }
    let mut crs = reading.crs.clone().unwrap_or_default();
    widgets::field(
        ui,
        "System",
        "The coordinate system of a file that declares none, such as EPSG:25830",
        |ui| {
            ui.add(
                widgets::text_line(&mut crs)
                    .hint_text(preview.guesses.crs.as_deref().unwrap_or("Such as EPSG:25830")),
            )
        },
    );
    reading.crs = Some(crs).filter(|it| !it.is_empty());
    widgets::field(ui, "Order", "Take latitude for longitude and the reverse", |ui| {
        ui.checkbox(&mut reading.swaps_coordinates, "Swap coordinates")
    });
}

fn outcome(ui: &mut Ui, item: &Item) {
    ui.add_space(GRID);
    if item.is_reading() {
        ui.add(
            egui::ProgressBar::new(item.gauge.share()).text("Reading…").desired_height(5.0 * GRID),
        );
        return ui.ctx().request_repaint_after_secs(0.1);
    }
    match &item.preview.failure {
        Some(failure) => ui.colored_label(ui.visuals().error_fg_color, failure.for_window()),
        None => ui.label(format!("{}  {}", icons::PROVEN, item.preview.summary)),
    };
    item.preview
        .warnings
        .iter()
        .for_each(|warning| _ = ui.colored_label(ui.visuals().warn_fg_color, warning.for_window()));
}
